"""For the step bar on the floor: the steps of a call in a row."""

from skontro.core.market.terms import PriceKind, Stage
from skontro.core.market.views import InstrumentView

from .panel import Row

STEPS = {Stage.CALLED: "Aufruf", Stage.TAXE: "Taxe", Stage.SPANNE: "Spanne"}


def call_steps(instrument: InstrumentView, step: str | None, marks_next: bool = True) -> Row:
    """`step` is the one that is due here."""
    reached = list(Stage).index(instrument.stage)
    # A trader's request is answered without an Aufruf.
    uncalled = {"spanne": len(STEPS) - 1, "taxe": None, "unlock": None} if not instrument.is_called else {}
    current = len(STEPS) if step == "fix" else uncalled.get(step or "", reached)
    row: Row = [(" ", "")]
    for place, name in enumerate((*STEPS.values(), "Kurs")):
        if name == "Taxe" and instrument.kind is PriceKind.VARIABLE:
            continue
        if marks_next and place == current and (instrument.is_called or step):
            row.append((f" {'+ ./.' if step == 'announce' else name} ", "accent bold reverse"))
        else:
            row.append((f"{name} ✓", "up") if place < reached else (name, "muted"))
        row.append((" ── ", "faint"))
    return row[:-1]
