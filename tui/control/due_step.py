"""What a step that is due on the floor is about."""

from skontro.core.market.commands import Fix
from skontro.core.market.terms import PriceKind, Stage
from skontro.core.views import DutyView

from .display import Display


def matter_of(duty: DutyView, display: Display) -> str:
    """Its sentence in the catalogue of guidance."""
    step, command, here = duty.step, duty.command, display.view.instruments[duty.symbol]
    is_variable = here.kind is PriceKind.VARIABLE
    if here.ready_at > display.view.now and step in (None, "fix"):
        return "react"
    if isinstance(command, Fix) and (duty.is_mere_notation or command.suffix == "-T"):
        return "note" if duty.is_mere_notation else "taxe-only"
    if here.is_asked and step in ("spanne", "taxe"):
        return "requested" if step == "spanne" else "advance-word"
    if here.spanne and step in ("spanne", "unlock") and not here.is_called:
        return "overtaken"
    if here.spanne and step == "spanne":
        return "new-spanne"
    if step == "call" and is_variable:
        return "call-variable"
    if step == "fix" and command is None:
        step = None  # Its sentence would send them to the reasons, which are help.
    if (
        step is None
        and is_variable
        and here.stage is Stage.SPANNE
        and display.day.rules.plain_variable_prices
    ):
        return "your-variable-price"
    if step is None and is_variable and here.is_called and not here.spanne:
        return "your-variable-call"
    return step or "your-step"
