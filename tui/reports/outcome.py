"""What came of a day: the money and the score, the turning points, the clients, and who knew what."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from skontro.core.day import Day
from skontro.core.files.spelling import spell
from skontro.core.market.price import UNIT, Money, round_nearest
from skontro.core.market.terms import Side
from skontro.core.players.crowd.cast import CHARACTER_OF, Character
from skontro.core.training.dealings import Fill
from skontro.core.training.result import ClientResult, Result, Secret, TurningPoint

from ..text.coaching import verdicts_text
from ..text.narration import wish_text
from ..text.words import Words, plain
from .tables import cells, heading, styled, table

OTHERS_NAMED = 3
CENT = UNIT // 100


def result_table(
    day: Day, result: Result, automatic: Result | None, is_awaited: bool, words: Words
) -> RenderableType:
    """While the automatic seat's result is awaited, its column is kept free."""
    grid = Table.grid(padding=(0, 3))
    grid.add_column()
    grid.add_column(justify="right")
    others = [automatic] if automatic or is_awaited else []
    if others:
        grid.add_column(justify="right")
        grid.add_row(*cells(("", words("debrief.you"), words("debrief.automatic")), ("muted",) * 3))
    if result.money is not None:
        amounts = (_amount(each.money or 0, day, words) if each else Text("…") for each in (result, *others))
        grid.add_row(Text(words("debrief.money")), *amounts)
    scores = (_score(each, words) if each else "…" for each in (result, *others))
    grid.add_row(*cells((words("debrief.score"), *scores), ("", "bold", "bold")))
    told = Group(grid, *(Text(remark, "warning") for remark in _remarks(result, words)))
    if automatic is None or result.money is None or automatic.money is None:
        return told
    lead = round_nearest(result.money - automatic.money, CENT)
    key = "debrief.ahead" if lead > 0 else "debrief.behind" if lead else "debrief.level"
    return Group(told, Text(words(key, amount=abs(lead), currency=day.currency)))


def _remarks(result: Result, words: Words) -> Iterator[str]:
    if result.is_staged:
        yield words("debrief.staged")
    if result.aids:
        yield words("debrief.aided", count=result.aids, score=result.score_with_help)
    if result.rewinds:
        yield words("debrief.rewound", count=result.rewinds)


def turning_points(points: Sequence[TurningPoint], day: Day, has_crowd: bool, words: Words) -> RenderableType:
    grid = Table.grid(padding=(0, 1))
    grid.add_column(no_wrap=True)
    for number, point in enumerate(points, 1):
        decision = point.decision
        said = spell(decision.command, words.german) if decision.command else decision.symbol
        when = f"  {words.time(decision.at)}  "
        title = Text.assemble(_amount(point.gain, day, words), (when, "muted"), (plain(said), "bold"))
        sentences = list(_dealt(point.fills, has_crowd, words))
        if decision.verdicts:
            sentences.append(Text(f"✗ {plain(verdicts_text(decision, words))}", "warning"))
        grid.add_row(Text(f"[{number}]", "heading"), Group(title, Text(" ").join(sentences)))
    measure = "debrief.against-worth" if has_crowd else "debrief.against-market"
    return Group(heading(words("debrief.turning-points")), grid, Text(words(measure), "muted"))


def who_knew_what(secrets: Sequence[Secret], words: Words) -> RenderableType:
    by_trader: defaultdict[tuple[str, Character], list[Secret]] = defaultdict(list)
    for secret in sorted(secrets, key=lambda secret: (secret.at is None, secret.at)):
        by_trader[secret.name, secret.character].append(secret)
    grid = Table.grid(padding=(0, 2))
    grid.add_column(no_wrap=True)
    for (name, character), own in by_trader.items():
        role = Text(words.term(f"character.{character}"), "muted")
        grid.add_row(Text(plain(name), "bold"), Group(role, *map(Text, _known(own, words))))
    return Group(heading(words("debrief.who-knew")), grid)


def clients_table(clients: Sequence[ClientResult], words: Words) -> RenderableType:
    title = heading(words("debrief.clients"))
    if not clients:
        return Group(title, Text(words("debrief.no-clients"), "muted"))
    listing = table(words, "time order< filled")
    for name in ("average", "days-average", "advantage"):
        listing.add_column(Text(words(f"debrief.column.{name}")), justify="right", no_wrap=True)
    for client in clients:
        order, advantage = client.order, _advantage(client)
        is_done = client.filled == order.qty
        texts = (
            words.time(order.at)[:5],
            wish_text(order, words),
            f"{words.qty(client.filled)} {'✓' if is_done else ' '}",
            *(words.money(price) if price else "–" for price in (client.average, client.days_average)),
            "–" if advantage is None else words.change(advantage),
        )
        styles = "muted", "", "" if is_done else "warning", "", "muted", _style_of(advantage or 0)
        listing.add_row(*cells(texts, styles))
    return Group(title, listing, Text(words("debrief.about-clients"), "muted"))


def _advantage(client: ClientResult) -> int | None:
    """In per cent. A buyer gains below the day's average, and a seller above it."""
    if not (client.average and client.days_average):
        return None
    gained = (client.days_average - client.average) * client.order.side.direction
    return round_nearest(gained * 100 * UNIT // client.days_average, CENT)


def _dealt(fills: Sequence[Fill], has_crowd: bool, words: Words) -> Iterator[Text]:
    for side in Side:
        if not (own := [fill for fill in fills if fill.side is side]):
            continue
        qty = sum(fill.qty for fill in own)
        price = sum(fill.qty * fill.price for fill in own) // qty
        price = price if price == own[0].price else round_nearest(price, CENT)
        worth = sum(fill.qty * (fill.worth or 0) for fill in own) // qty
        deal = words(f"debrief.dealt.{side}", qty=qty, symbol=own[0].symbol, price=price)
        yield Text(f"{deal} {words('debrief.worth', worth=worth)}" if worth else deal)
        yield Text(words(f"debrief.others.{side}", names=_others(own, has_crowd, words)), "muted")


def _others(fills: Sequence[Fill], has_crowd: bool, words: Words) -> str:
    """The largest first, but before them whoever knew more: he is the lesson."""
    dealt: Counter[str] = Counter()
    for fill in fills:
        dealt[fill.other or words("debrief.unnamed")] += fill.qty
    cast = CHARACTER_OF if has_crowd else {}  # A script may use the same names for other people.
    names = sorted(dealt, key=lambda name: (cast.get(name) is not Character.INSIDER, -dealt[name]))
    told = [
        f"{name} {words.qty(dealt[name])}"
        + (f" ({words.term(f'character.{cast[name]}')})" if name in cast else "")
        for name in names[:OTHERS_NAMED]
    ]
    if rest := sum(dealt[name] for name in names[OTHERS_NAMED:]):
        told.append(words("debrief.the-rest", qty=rest))
    return ", ".join(told)


def _known(secrets: Sequence[Secret], words: Words) -> Iterator[str]:
    for secret in secrets:
        if secret.at is not None and secret.move is not None:
            move = words.change(round_nearest(secret.move, CENT))
            yield words("debrief.foresaw", symbol=secret.symbol, time=words.time(secret.at)[:5], move=move)
    for side in Side:
        if symbols := [secret.symbol for secret in secrets if secret.at is None and secret.side is side]:
            yield words(f"debrief.had-to.{side}", symbols=", ".join(symbols))


def _amount(amount: Money, day: Day, words: Words) -> Text:
    amount = round_nearest(amount, CENT)
    text = f"{'+' if amount > 0 else ''}{words.money(amount)} {day.currency}"
    return styled([(plain(text), f"bold {_style_of(amount)}")])


def _score(result: Result, words: Words) -> str:
    return "–" if result.score is None else words("debrief.of-100", score=result.score)


def _style_of(gain: int) -> str:
    return "up" if gain > 0 else "down" if gain else "text"
