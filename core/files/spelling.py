"""A command as one would type it: the way back from the command language."""

import re
from collections.abc import Callable
from datetime import date
from typing import Any

from ..market import commands as c
from ..market.moment import date_of, time_text
from ..market.price import Price, decimal_text
from ..market.terms import Side
from .language import VERB_BY_WORD
from .number_style import is_ambiguous

Part = str | Price | None
"""A word, a price, or nothing."""

SYMBOL = " "
"""Stands where the symbol goes. No word is like it, as a blank is always quoted."""

_BARE = re.compile(r'[^\s"#]+')
GERMAN = {
    "by": "von",
    "for": "für",
    "only": "nur",
    "until": "bis",
    "own": "eigen",
    "qty": "menge",
    "hidden": "versteckt",
    "arranged": "abgesprochen",
    "accept-surplus": "überhang",
    "peak": "spitze",
    "trail": "abstand",
    "on": "bei",
    "executor": "ausführer",
    "via": "verbund",
    "at": "um",
    "holiday": "feiertag",
    "payable": "fällig",
    "minutes": "minuten",
    "buy": "kauf",
    "sell": "verkauf",
    "opening": "eröffnung",
    "closing": "schluss",
    "auction": "auktion",
    "main": "haupt",
    "main-auctions": "hauptauktionen",
    "quiet": "ruhig",
    "ordinary": "normal",
    "lively": "lebhaft",
    "nervous": "nervös",
    "panic": "panik",
}
"""The words after the verb that German has its own for."""


class _Keyword(str):
    """A word of the language, perhaps with `=` and a value. Unlike a name or an id, it is translated."""

    def in_german(self) -> str:
        name, equals, value = self.partition("=")
        return GERMAN.get(name, name) + equals + (GERMAN.get(value, value) if name == "only" else value)


def spell(command: c.Command, german: bool = False) -> str:
    if isinstance(command, c.NextDay):
        return date_of(command.at).isoformat()
    english, *parts = _SPELLINGS[type(command)](command)
    verb = VERB_BY_WORD[str(english)]
    words = [verb.german if german else verb.english]
    for part in parts:
        word = spell_price(part, german) if isinstance(part, int) else part
        word = word.in_german() if german and isinstance(word, _Keyword) else word
        words.append(command.symbol if word == SYMBOL else word or "")
    return " ".join(word for word in words if word)


def quoted(text: str) -> str:
    """As one word that `split_words` gives back, whatever it holds."""
    return text if _BARE.fullmatch(text) else '"' + text.replace('"', '""') + '"'


def spell_price(price: Price, german: bool = False) -> str:
    text = decimal_text(price).removesuffix(".00")
    text += "0" * is_ambiguous(text)  # Or 1.234 could be read as a thousand times as much.
    return text.replace(".", ",") if german else text


def _set(**settings: object) -> list[Part]:
    def text(value: object) -> str:
        return value.isoformat() if isinstance(value, date) else quoted(str(value))

    return [_Keyword(f"{name}={text(value)}") for name, value in settings.items() if value is not None]


def _flags(**flags: bool) -> list[Part]:
    return [_Keyword(name) for name, is_set in flags.items() if is_set]


def _order(order: c.Enter) -> list[Part]:
    o = order.options
    flags = _flags(iw=o.iw, ca=o.ca, kt=o.kt, fest=o.fest, zuruf=o.zuruf)
    flags += _flags(
        ioc=o.ioc,
        fok=o.fok,
        mtl=o.mtl,
        hidden=o.hidden,
        arranged=o.arranged,
        midpoint=o.midpoint,
        block=o.block,
    )
    flags += _flags(**{"accept-surplus": o.accept_surplus})
    prices = {"stop": o.stop, "oco": o.oco, "oco-limit": o.oco_limit, "discover": o.discover}
    settings = _set(
        **{name: price and spell_price(price) for name, price in prices.items()},
        peak=o.peak,
        maq=o.maq,
        executor=o.best,
        trail=o.trail and spell_price(o.trail.amount) + "%" * o.trail.relative,
        on=o.on and f"{o.on.name}{'>' if o.on.direction > 0 else '<'}={spell_price(o.on.level)}",
    )
    settings += _set(only=o.only, until=o.until, id=order.id, by=order.by, **{"for": order.client})
    return [order.side, str(order.qty), SYMBOL, order.limit, _Keyword(o.dealing or ""), *flags, *settings]


def _amendment(a: c.Amend) -> list[Part]:
    return [
        "amend",
        quoted(a.id),
        *_set(qty=a.qty, limit="market" if a.unlimited else a.limit and spell_price(a.limit)),
        *_set(stop=a.stop and spell_price(a.stop)),
    ]


def _acceptance(a: c.Accept) -> list[Part]:
    cry = "von-dir" if a.side is Side.BUY else "an-dich"
    return [cry, str(a.qty or ""), SYMBOL, *_flags(order=a.as_order), *_set(id=a.id, by=a.by)]


def _plainly(verb: str) -> Callable[[Any], list[Part]]:
    return lambda _: [verb, SYMBOL]


def _with_quote(verb: str) -> Callable[[Any], list[Part]]:
    return lambda q: [verb, SYMBOL, q.bid, q.ask]


_SPELLINGS: dict[type[c.Command], Callable[[Any], list[Part]]] = {
    c.Enter: _order,
    c.Amend: _amendment,
    c.Cancel: lambda x: ["cancel", quoted(x.id)],
    c.Confirm: lambda x: ["confirm", quoted(x.id)],
    c.Compensate: lambda x: ["cross", str(x.qty), SYMBOL, x.limit, *_set(only=x.only, id=x.id, by=x.by)],
    c.Request: lambda x: ["request", SYMBOL, *_set(by=x.by)],
    c.AskSize: lambda x: ["size", SYMBOL, "brief" if x.side is Side.BUY else "geld", *_set(by=x.by)],
    c.Accept: _acceptance,
    c.Call: _plainly("call"),
    c.Taxe: _with_quote("taxe"),
    c.Inform: _plainly("info"),
    c.Spanne: lambda x: ["spanne", SYMBOL, x.bid or "-", x.ask or "-", *_flags(besserung=x.besserung)],
    c.Insist: lambda x: ["insist", SYMBOL, str(x.qty or "")],
    c.Fix: lambda x: ["fix", SYMBOL, x.price, x.suffix],
    c.Announce: lambda x: ["announce", SYMBOL, x.sign, x.bid, x.ask],
    c.Ration: _with_quote("ration"),
    c.Unlock: _plainly("unlock"),
    c.Indicate: lambda x: ["indicate", SYMBOL, x.bid, str(x.bid_qty), x.ask, str(x.ask_qty)],
    c.Quote: lambda x: ["quote", SYMBOL, x.bid, str(x.bid_qty), x.ask, str(x.ask_qty), *_set(by=x.by)],
    c.SetExecutor: lambda x: [
        "executor",
        quoted(x.by),
        SYMBOL,
        x.improvement,
        str(x.largest or ""),
        str(x.total or ""),
    ],
    c.Withdraw: lambda x: ["withdraw", SYMBOL, str(x.number)],
    c.Objection: lambda x: ["object", SYMBOL, str(x.number), *_set(by=x.by)],
    c.Decide: lambda x: ["annul" if x.annuls else "uphold", SYMBOL, str(x.number)],
    c.Connect: lambda x: ["reconnect" if x.is_connected else "disconnect", quoted(x.by)],
    c.IssuerQuote: lambda x: ["issuer-quote", SYMBOL, x.bid, str(x.bid_qty), x.ask, str(x.ask_qty)],
    c.Decline: _plainly("no-quote"),
    c.AskIssuer: _plainly("ask-issuer"),
    c.Freeze: _plainly("freeze"),
    c.Correct: lambda x: ["correct", SYMBOL, x.price],
    c.Guidance: lambda x: ["guidance", SYMBOL, x.price],
    c.NameBank: lambda x: ["name", quoted(x.id), quoted(x.bank), x.price, *_set(via=x.via)],
    c.Hinweis: lambda x: ["hinweis", SYMBOL, quoted(x.text)],
    c.Consent: lambda x: ["consent" if x.given else "withhold", SYMBOL],
    c.Permit: lambda x: ["permit" if x.given else "forbid", SYMBOL],
    c.Waive: _plainly("waive"),
    c.CutOff: _plainly("cutoff"),
    c.CrashPrice: _plainly("crash"),
    c.Halt: lambda x: [x.how, SYMBOL],
    c.Resume: lambda x: [
        "resume",
        SYMBOL,
        *_set(at=x.not_before and time_text(x.not_before)),
        *_flags(kassa=x.with_kassa),
    ],
    c.Outage: _plainly("outage"),
    c.Restore: _plainly("restore"),
    c.CancelAll: lambda x: ["cancel-all", quoted(x.by), SYMBOL],
    c.ChangeLot: lambda x: ["lot", SYMBOL, str(x.lot)],
    c.Reprice: lambda x: ["reprice", SYMBOL, x.price],
    c.FloorPrice: lambda x: ["floor-price", SYMBOL, x.price],
    c.IndexLevel: lambda x: ["index", quoted(x.name), x.level],
    c.AdmitToVariable: _plainly("variable"),
    c.GoEx: lambda x: ["ex", SYMBOL, x.note, x.value],
    c.GeneralMeeting: lambda x: [
        "meeting",
        SYMBOL,
        x.dividend,
        *_flags(holiday=x.local_holiday),
        *_set(payable=x.payable),
    ],
    c.ClearBook: lambda x: ["paid-up" if x.paid_up else "offer", SYMBOL],
    c.Undeliverable: lambda x: ["deliverable", SYMBOL, str(x.unit)],
    c.Reference: _with_quote("reference"),
    c.News: lambda x: [
        "news",
        SYMBOL,
        f"{'+' if x.move >= 0 else ''}{spell_price(x.move)}%",
        x.text and quoted(x.text),
    ],
    c.ChangeMood: lambda x: ["mood", _Keyword(x.mood)],
    c.ClientOrder: lambda x: [
        "client",
        _Keyword(x.side),
        str(x.qty),
        SYMBOL,
        x.limit,
        *_set(minutes=x.minutes and str(x.minutes)),
    ],
    c.Rumour: lambda x: ["rumour", SYMBOL, x.price],
    c.ParallelPrice: lambda x: ["parallel", SYMBOL, x.price],
    c.Press: lambda x: ["press", SYMBOL, x.grievance, *_set(by=x.by)],
}
