"""Every verb of the command language, and how the rest of its line is read."""

from collections.abc import Callable
from functools import partial

from msgspec import Struct

from ..floor.price.notation import WITH_TURNOVER, WITHOUT_TURNOVER
from ..market import commands
from ..market.commands import Command
from ..market.moment import DAY
from ..market.terms import ExNote, Grievance, Halting, Mood, Side, Sign
from .faults import Fault
from .line import Line, Syntax
from .order_syntax import SIDES, read_acceptance, read_amendment, read_compensation, read_order
from .values import choice, parse_date, parse_move, parse_qty, parse_qty_or_zero, parse_time

_BY = Syntax(settings={"by": ("by", str), "von": ("by", str)})
_PATIENCE = Syntax(settings={"minutes": ("minutes", parse_qty), "minuten": ("minutes", parse_qty)})
_GRIEVANCES = {grievance.value: grievance for grievance in Grievance} | dict(
    zip(("überfällig", "wartet", "weit", "beschwerde"), Grievance, strict=True)
)
_MOODS = {mood.value: mood for mood in Mood} | dict(
    zip(("ruhig", "normal", "lebhaft", "nervös", "panik"), Mood, strict=True)
)
_ASKED_SIDES = {"brief": Side.BUY, "ask": Side.BUY, "geld": Side.SELL, "bid": Side.SELL}
SUFFIXES = (*WITH_TURNOVER, *WITHOUT_TURNOVER)
SIGNS = {sign.value: sign for sign in Sign} | {
    spelling: Sign("-" * count)
    for count in (1, 2, 3)
    for spelling in ("./." * count, "./" * count + ".", "−" * count)
}


class Verb(Struct, frozen=True):
    english: str
    german: str
    read: Callable[[Line], Command]


def _suffix(word: str) -> str:
    # "b" is bezahlt and "B" is Brief: the one place where case matters.
    if word in SUFFIXES:
        return word
    if suffix := next((suffix for suffix in SUFFIXES if suffix.casefold() == word.casefold()), None):
        return suffix
    raise Fault("unknown-suffix", word=word, known=" ".join(SUFFIXES))


def _sign(word: str) -> Sign:
    if word not in SIGNS:
        raise Fault("unknown-sign", word=word)
    return SIGNS[word]


def _fix(line: Line) -> Command:
    symbol, price = line.symbol(), line.take_any_price()
    return commands.Fix(line.at, symbol, price, line.take("suffix", _suffix) if line.words else None)


def _announce(line: Line) -> Command:
    return commands.Announce(line.at, line.symbol(), line.take("sign", _sign), *line.two_sided_quote())


def _spanne(line: Line) -> Command:
    options = Syntax(flags={"besserung": ("besserung", True), "besserungsschein": ("besserung", True)})
    return commands.Spanne(line.at, line.symbol(), *line.quote(), **line.options(options))


def _aussuchen(line: Line) -> Command:
    symbol, price = line.symbol(), line.take_price()
    return commands.Spanne(line.at, symbol, price, price)


def _ask_size(line: Line) -> Command:
    symbol, side = line.symbol(), line.take("quote-side", choice(_ASKED_SIDES))
    return commands.AskSize(line.at, symbol, line.options(_BY).get("by"), side)


def _name_bank(line: Line) -> Command:
    aufgabe, bank, price = line.take("aufgabe", str), line.take("bank", str), line.take_any_price()
    options = Syntax(settings={"via": ("via", str), "verbund": ("via", str)})
    return commands.NameBank(line.at, "", aufgabe, bank, price, **line.options(options))


def _hinweis(line: Line) -> Command:
    symbol, words = line.symbol(), [line.take("text", str), *line.words]
    line.words.clear()
    return commands.Hinweis(line.at, symbol, " ".join(words))


def _resume(line: Line) -> Command:
    start = ("not_before", lambda text: line.at - line.at % DAY + parse_time(text))
    options = Syntax({"kassa": ("with_kassa", True)}, {"at": start, "um": start})
    return commands.Resume(line.at, line.symbol(""), **line.options(options))


def _go_ex(line: Line) -> Command:
    symbol, note = line.symbol(), line.take("note", choice({note.value: note for note in ExNote}))
    return commands.GoEx(line.at, symbol, note, line.take_any_price())


def _meeting(line: Line) -> Command:
    holiday, payable = ("local_holiday", True), ("payable", parse_date)
    options = Syntax({"holiday": holiday, "feiertag": holiday}, {"payable": payable, "fällig": payable})
    return commands.GeneralMeeting(line.at, line.symbol(), line.take_price(), **line.options(options))


def _news(line: Line) -> Command:
    symbol, move, text = line.symbol(""), line.take("move", parse_move), " ".join(line.words)
    line.words.clear()
    return commands.News(line.at, symbol, move, text)


def _client(line: Line) -> Command:
    patience = [word for word in line.words if word.casefold().startswith(_PATIENCE.words)]
    line.words = [word for word in line.words if word not in patience]
    order = read_order(line, line.take("side", choice(SIDES)))
    line.words = patience
    return commands.ClientOrder(
        line.at, order.symbol, order.side, order.qty, order.limit, **line.options(_PATIENCE)
    )


def _press(line: Line) -> Command:
    symbol, grievance = line.symbol(), line.take("text", choice(_GRIEVANCES))
    return commands.Press(line.at, symbol, grievance, **line.options(_BY))


def _cancel_all(line: Line) -> Command:
    owner = line.take("bank", str)
    return commands.CancelAll(line.at, line.symbol(""), owner)


def _executor(line: Line) -> Command:
    bank, symbol, improvement = line.take("bank", str), line.symbol(), line.take_any_price()
    sizes = [line.take("qty", parse_qty) for _ in range(2 if improvement else 0)]
    return commands.SetExecutor(line.at, symbol, bank, improvement, *sizes)


def _objection(line: Line) -> Command:
    symbol, number = line.symbol(), line.take("qty", parse_qty)
    return commands.Objection(line.at, symbol, line.options(_BY).get("by"), number)


def _about_trade(command: Callable[..., Command], *values: object) -> Callable[[Line], Command]:
    return lambda line: command(line.at, line.symbol(), line.take("qty", parse_qty), *values)


def _connection(line: Line, is_connected: bool) -> Command:
    return commands.Connect(line.at, "", line.take("bank", str), is_connected)


def _index(line: Line) -> Command:
    return commands.IndexLevel(line.at, "", line.take("text", str), line.take_price())


def _with_price(command: Callable[..., Command]) -> Callable[[Line], Command]:
    return lambda line: command(line.at, line.symbol(), line.take_price())


def _with_sizes(command: Callable[..., Command]) -> Callable[[Line], Command]:
    def read(line: Line) -> Command:
        symbol = line.symbol()
        if len(line.words) < 4:
            raise Fault("missing-sizes")
        bid, ask = ((line.take_price(side), line.take("qty", parse_qty_or_zero)) for side in ("bid", "ask"))
        return command(
            line.at, symbol, *bid, *ask, **line.options(_BY if command is commands.Quote else Syntax())
        )

    return read


def _with_qty(command: Callable[..., Command]) -> Callable[[Line], Command]:
    return lambda line: command(line.at, line.symbol(), line.take("qty", parse_qty))


def _for_one(command: Callable[..., Command], *values: object) -> Callable[[Line], Command]:
    return lambda line: command(line.at, line.symbol(), *values)


def _for_one_or_all(command: Callable[..., Command], *values: object) -> Callable[[Line], Command]:
    return lambda line: command(line.at, line.symbol(""), *values)


def _quoted(command: Callable[..., Command]) -> Callable[[Line], Command]:
    return lambda line: command(line.at, line.symbol(), *line.two_sided_quote())


VERBS_BY_SPEAKER = {
    "orders": (
        Verb("buy", "kauf", partial(read_order, side=Side.BUY)),
        Verb("sell", "verkauf", partial(read_order, side=Side.SELL)),
        Verb("cancel", "storno", lambda line: commands.Cancel(line.at, "", line.take("id", str))),
        Verb("amend", "ändern", read_amendment),
        Verb("confirm", "bestätigen", lambda line: commands.Confirm(line.at, "", line.take("id", str))),
        Verb("cross", "kompensation", read_compensation),
    ),
    "traders": (
        Verb(
            "request",
            "anfrage",
            lambda line: commands.Request(line.at, line.symbol(), line.options(_BY).get("by")),
        ),
        Verb("von-dir", "von-dir", partial(read_acceptance, side=Side.BUY)),
        Verb("an-dich", "an-dich", partial(read_acceptance, side=Side.SELL)),
        Verb("object", "einwendung", _objection),
        Verb("size", "wieviel", _ask_size),
        Verb("press", "drängen", _press),
    ),
    "skontrofuehrer": (
        Verb("call", "aufruf", _for_one(commands.Call)),
        Verb("taxe", "taxe", _quoted(commands.Taxe)),
        Verb("info", "info", _for_one(commands.Inform)),
        Verb("spanne", "spanne", _spanne),
        Verb("aussuchen", "aussuchen", _aussuchen),
        Verb("fix", "kurs", _fix),
        Verb("announce", "ankündigung", _announce),
        Verb("ration", "rationierung", _quoted(commands.Ration)),
        Verb("unlock", "entsperren", _for_one(commands.Unlock)),
        Verb(
            "insist",
            "verlangen",
            lambda line: commands.Insist(line.at, line.symbol(), line.take_number(parse_qty)),
        ),
        Verb("ask-issuer", "quote-anfrage", _for_one(commands.AskIssuer)),
        Verb(
            "correct",
            "berichtigen",
            lambda line: commands.Correct(line.at, line.symbol(), line.take_any_price()),
        ),
        Verb("name", "benennen", _name_bank),
        Verb("hinweis", "hinweis", _hinweis),
    ),
    "quoters": (
        Verb("indicate", "indikation", _with_sizes(commands.Indicate)),
        Verb("freeze", "sperren", _for_one(commands.Freeze)),
        Verb("quote", "quote", _with_sizes(commands.Quote)),
        Verb("withdraw", "rücktritt", _about_trade(commands.Withdraw)),
        Verb("issuer-quote", "emittentenquote", _with_sizes(commands.IssuerQuote)),
        Verb("no-quote", "kein-quote", _for_one(commands.Decline)),
        Verb("executor", "ausführer", _executor),
    ),
    "officials": (
        Verb("consent", "zustimmung", _for_one_or_all(commands.Consent, True)),
        Verb("withhold", "verweigern", _for_one_or_all(commands.Consent, False)),
        Verb("permit", "zulassen", _for_one_or_all(commands.Permit, True)),
        Verb("forbid", "untersagen", _for_one_or_all(commands.Permit, False)),
        Verb("waive", "sofort", _for_one_or_all(commands.Waive)),
        Verb("cutoff", "annahmeschluss", _for_one_or_all(commands.CutOff)),
        Verb("crash", "crashkurs", _for_one_or_all(commands.CrashPrice)),
        Verb("suspend", "aussetzen", _for_one(commands.Halt, Halting.SUSPEND)),
        Verb("interrupt", "unterbrechen", _for_one_or_all(commands.Halt, Halting.INTERRUPT)),
        Verb("discontinue", "einstellen", _for_one(commands.Halt, Halting.DISCONTINUE)),
        Verb("resume", "wiederaufnahme", _resume),
        Verb("outage", "ausfall", _for_one_or_all(commands.Outage)),
        Verb("restore", "wiederanlauf", _for_one_or_all(commands.Restore)),
        Verb("variable", "variabel", _for_one(commands.AdmitToVariable)),
        Verb("cancel-all", "alle-löschen", _cancel_all),
        Verb("annul", "aufheben", _about_trade(commands.Decide, True)),
        Verb("uphold", "belassen", _about_trade(commands.Decide, False)),
        Verb("disconnect", "trennen", partial(_connection, is_connected=False)),
        Verb("reconnect", "verbinden", partial(_connection, is_connected=True)),
        Verb("lot", "mindestschluss", _with_qty(commands.ChangeLot)),
        Verb("reprice", "referenzpreis", _with_price(commands.Reprice)),
    ),
    "world": (
        Verb("ex", "ex", _go_ex),
        Verb("meeting", "hauptversammlung", _meeting),
        Verb("offer", "erwerbsangebot", _for_one(commands.ClearBook, False)),
        Verb("paid-up", "einzahlung", _for_one(commands.ClearBook, True)),
        Verb("deliverable", "lieferbar", _with_qty(commands.Undeliverable)),
        Verb("news", "nachricht", _news),
        Verb(
            "mood",
            "stimmung",
            lambda line: commands.ChangeMood(line.at, "", line.take("mood", choice(_MOODS))),
        ),
        Verb("panic", "panik", lambda line: commands.ChangeMood(line.at, "", Mood.PANIC)),
        Verb("client", "kunde", _client),
        Verb("reference", "referenz", _quoted(commands.Reference)),
        Verb("rumour", "gerücht", _with_price(commands.Rumour)),
        Verb("parallel", "parallelkurs", _with_price(commands.ParallelPrice)),
        Verb("guidance", "vorgabe", _with_price(commands.Guidance)),
        Verb("floor-price", "präsenzkurs", _with_price(commands.FloorPrice)),
        Verb("index", "index", _index),
    ),
}
VERBS = tuple(verb for verbs in VERBS_BY_SPEAKER.values() for verb in verbs)
