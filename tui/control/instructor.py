"""The instructor's desk: things that happen at a key, and what the room gets to see."""

from skontro.core.market.price import decimal_text, round_up

from ..actions import typed_word
from .display import Display

NEWS_MOVE = 8
LARGE_LOTS = 40


def desk_lines(display: Display, german: bool) -> dict[str, tuple[str, str]]:
    """For each key, its name in the catalogue and the line that it types."""
    symbol = display.selected
    instrument = display.board.listings[symbol].instrument
    large = LARGE_LOTS * max(display.instrument.lot, 50)
    dividend = decimal_text(round_up((display.instrument.last or 0) // 30 + 1, instrument.tick))
    dividend = dividend.replace(".", ",") if german else dividend
    lines = {
        "g": ("good-news", f"news {symbol} +{NEWS_MOVE}%"),
        "b": ("bad-news", f"news {symbol} -{NEWS_MOVE}%"),
        "k": ("large-buy", f"buy {large} {symbol}"),
        "v": ("large-sell", f"sell {large} {symbol}"),
        "p": ("panic", "panic"),
        "m": ("calm", f"mood {'normal' if german else 'ordinary'}"),
        "s": ("suspend", f"suspend {symbol}"),
        "w": ("resume", f"resume {symbol}"),
        "f": ("outage", "outage"),
        "r": ("restore", "restore"),
        "d": ("dividend", f"ex {symbol} D {dividend}"),
        "y": ("consent", "consent"),
        "n": ("withhold", "withhold"),
        "h": ("book", "book"),
        "a": ("answer", "answer"),
        "o": ("projector", "projector"),
    }
    return {key: (name, _in_language(line, german)) for key, (name, line) in lines.items()}


def _in_language(line: str, german: bool) -> str:
    first, *rest = line.split()
    return " ".join((typed_word(first, german), *rest))
