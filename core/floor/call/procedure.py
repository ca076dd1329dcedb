"""The stages of a call, and which step may follow which (§ 6.2)."""

from msgspec import Struct

from ...market.band import Band
from ...market.commands import Call, Fix, Inform, Ration, Spanne, Step, Taxe, Unlock
from ...market.moment import Moment
from ...market.price import Price
from ...market.reasons import Reason, Refusal
from ...market.terms import PriceKind, Side, Stage

# A Reason in place of a stage refuses the step. An announcement may come at any stage, and ends the call.
TRANSITIONS: dict[type[Step], tuple[Stage | Reason, Stage | Reason, Stage | Reason, Stage | Reason]] = {
    #        from IDLE          from CALLED            from TAXE              from SPANNE
    Call:   (Stage.CALLED,      Reason.ALREADY_CALLED, Reason.ALREADY_CALLED, Reason.ALREADY_CALLED),
    Taxe:   (Reason.NOT_CALLED, Stage.TAXE,            Stage.TAXE,            Stage.TAXE),
    Ration: (Reason.NOT_CALLED, Stage.TAXE,            Stage.TAXE,            Stage.TAXE),
    Inform: (Reason.NOT_CALLED, Stage.CALLED,          Stage.TAXE,            Stage.SPANNE),
    Spanne: (Reason.NOT_CALLED, Reason.NO_TAXE,        Stage.SPANNE,          Stage.SPANNE),
    Fix:    (Reason.NOT_CALLED, Stage.IDLE,            Stage.IDLE,            Stage.IDLE),
    Unlock: (Reason.NOT_CALLED, Stage.IDLE,            Stage.IDLE,            Stage.IDLE),
}  # fmt: skip


def stage_after(stage: Stage, step: Step) -> Stage:
    outcome = TRANSITIONS[type(step)][list(Stage).index(stage)]
    if isinstance(outcome, Reason):
        raise Refusal(outcome)
    return outcome


class OpenCall(Struct):
    kind: PriceKind
    stage: Stage
    last_step_at: Moment
    taxe: Band | None = None
    spanne: Band | None = None
    ready_at: Moment = 0
    """When the floor has had its time to react to the Spanne."""
    rationing: bool = False
    within: Band | None = None
    is_optional: bool = False
    """Not in the timetable: without turnover there is no notation."""
    owed: dict[Side, int] = {}
    """What the Spanne still makes the Skontroführer supply himself, by the side that accepts."""
    accepted: Price | None = None
    """Where a trader has evened out a side, so that not even Zurufe enter (§ 6.2.4.5)."""
