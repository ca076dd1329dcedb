"""The warnings of `skontro check`."""

from skontro.core.market.events import Priced, Ruling
from skontro.core.room.rehearsal import Mishap

from .narration import ruling
from .words import Words, plain


def mishap_text(mishap: Mishap, words: Words) -> str:
    event, values = mishap.event, {}
    if isinstance(event, Ruling):
        values = {"ruling": ruling(event, words)}
    elif isinstance(event, Priced):
        values = {"kind": words.term(event.kind), "symbol": event.symbol, "time": words.time(event.at)}
    cause = words(f"cli.check.{mishap.kind}", **values)
    return f"{plain(str(mishap.place))}: {words('cli.check.warning', cause=cause)}"
