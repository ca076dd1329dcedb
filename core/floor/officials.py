"""What the Handelsüberwachungsstelle and the management have to agree to."""

from ..market.commands import Consent, Permit
from ..market.events import ConsentAnswered, ConsentAsked, PermitDecided
from ..market.reasons import Reason, Refusal
from ..market.terms import Matter
from .skontro import Petition, Skontro


def petition(skontro: Skontro, matter: Matter) -> None:
    skontro.today.petitions[matter] = Petition(skontro.now)
    skontro.emit(ConsentAsked(skontro.now, skontro.symbol, matter))


def consent(skontro: Skontro, command: Consent) -> None:
    matters = [matter for matter in skontro.today.petitions if not skontro.agreed(matter)]
    if not matters:
        raise Refusal(Reason.NOTHING_ASKED)
    for matter in matters:
        skontro.today.petitions[matter].answer = command.given
        skontro.emit(ConsentAnswered(skontro.now, skontro.symbol, matter, command.given))


def permit(skontro: Skontro, command: Permit) -> None:
    skontro.today.permitted = command.given
    skontro.emit(PermitDecided(skontro.now, skontro.symbol, command.given))
