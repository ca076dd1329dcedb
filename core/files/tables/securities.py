"""Which instrument a row means, by its symbol, name, WKN or ISIN."""

import re
from collections.abc import Sequence

from ...market.instrument import Instrument
from ..faults import Fault
from ..values import parse_isin
from .sheet import Cells

COLUMNS = ("symbol", "wkn", "isin")
WKN_LENGTH = 6

_ISIN_SHAPE = re.compile(r"[A-Z]{2}[A-Z0-9]{9}\d", re.ASCII | re.IGNORECASE)


class Securities:
    def __init__(self, instruments: Sequence[Instrument]) -> None:
        self._instruments = instruments
        self._by_word: dict[str, list[Instrument]] = {}
        for instrument in instruments:
            for word in {instrument.name, instrument.wkn, instrument.isin}:
                if word:
                    self._by_word.setdefault(word.casefold(), []).append(instrument)
        self._by_word |= {instrument.symbol.casefold(): [instrument] for instrument in instruments}
        self._known: dict[tuple[str, ...], Instrument] = {}

    def meant_by(self, row: Cells) -> Instrument:
        words = tuple(row.get(column, "") for column in COLUMNS)
        if words not in self._known:
            self._known[words] = self._find(*words)
        return self._known[words]

    def _find(self, name: str, wkn: str, isin: str) -> Instrument:
        wkn = wkn.zfill(WKN_LENGTH) if wkn.isdigit() else wkn  # Excel drops leading zeros.
        isin = isin and parse_isin(isin)
        if _ISIN_SHAPE.fullmatch(name) and name.casefold() not in self._by_word:
            parse_isin(name)
        words = [word for word in (name, wkn, isin) if word]
        if len(self._instruments) == 1 and not self._instruments[0].symbol:
            return self._the_nameless(words)
        matches = [found for word in words if (found := self._by_word.get(word.casefold()))]
        if words and not matches:
            known = (word for i in self._instruments for word in (i.symbol, i.name, i.wkn, i.isin) if word)
            raise Fault("unknown-symbol", word=words[0]).suggesting(words[0], known)
        meant = [
            instrument
            for instrument in (matches[0] if matches else self._instruments)
            if all(instrument in found for found in matches)
            and all(
                not own or word.upper() in ("", own)
                for word, own in ((wkn, instrument.wkn), (isin, instrument.isin))
            )
        ]
        if not meant:
            raise Fault("securities-differ", words=", ".join(words))
        if len(meant) > 1:
            raise Fault("missing-symbol")
        return meant[0]

    def _the_nameless(self, words: list[str]) -> Instrument:
        """A single price is for one instrument, whatever it is called."""
        before = {word.casefold(): word for earlier in self._known for word in earlier if word}
        if words and before and not any(word.casefold() in before for word in words):
            raise Fault("several-securities", word=words[0], first=next(iter(before.values())))
        return self._instruments[0]
