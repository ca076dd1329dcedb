"""A trader who stands at the Skontroführer's barrier and answers what he calls."""

from msgspec.structs import replace

from ...floor.variable import checked_zuruf
from ...market.commands import Accept, Command, Compensate, Enter, Request
from ...market.instrument import Model
from ...market.options import Options
from ...market.price import Price
from ...market.reasons import Refusal
from ...market.terms import PriceKind, Side
from .cast import Character
from .plans import Intent, Plan
from .traders import CARELESS, PAYS, Trader

ACCEPTANCES_IN_A_CALL = 2
"""Each may need a new Spanne, and the floor wants its price in the end."""
SAYS_NOTHING = 0.04
"""A Taxe that is wider than this draws nobody."""


class FloorTrader(Trader):
    TAKES = Intent.SPANNE
    WAITS_FOR_A_KEEPER = True

    def come_by(self) -> Command | None:
        view, draw = self.view, self._chance.random()
        if view.trades_freely and view.spanne and draw < 0.75 and (taken := self._take_spanne()):
            return taken
        # He asks again where the Spanne has been taken up, or has gone stale.
        asks = draw < (0.3 if self.character in PAYS else 0.6) and not view.is_asked
        if view.trades_freely and asks and (not view.spanne or self._is_spanne_used_up):
            return Request(*self._here, self.name)
        return None if self.character is Character.ARBITRAGEUR else self._with_terms(self.order())

    def answer(self, plan: Plan) -> Command | None:
        if plan.intent is Intent.TAXE:
            return self._answer_taxe(plan.side)
        if plan.intent is Intent.POUNCE:
            return self._pounce()
        if plan.intent is Intent.SPANNE:
            return self._take_spanne()
        return self._answer_announcement() if plan.intent is Intent.ANNOUNCEMENT else None

    def regrets(self, side: Side, limit: Price | None) -> bool:
        return not self.view.locked and super().regrets(side, limit)

    def _answer_taxe(self, side: Side | None) -> Command | None:
        """A Taxe above the market asks for sellers, and they come. One at the market draws both sides."""
        view, taxe = self.view, self.view.taxe
        if taxe is None or taxe.low is None or taxe.high is None or not (view.locked and view.takes_zurufe):
            return None
        if taxe.high - taxe.low > max(SAYS_NOTHING * self._scene.calm * taxe.low, 2 * self._instrument.tick):
            return None
        middle = (taxe.low + taxe.high) // 2
        side = side or self._side(middle)
        side = side.other if self._edge(side, middle) < -2 * CARELESS else side
        wish = self._on_tick(self._opinion * (1 + side.direction * CARELESS * self._scene.calm))
        return self._enter(side, self._lots(), taxe.clamp(wish), Options(zuruf=True))

    def _take_spanne(self) -> Accept | None:
        view = self.view
        side = self._side_worth_taking(view.spanne) if view.spanne and view.takes_zurufe else None
        if side is None or (view.is_called and self.character in PAYS and self._chance.random() < 0.8):
            return None
        return self._unless_waved_off(Accept(*self._here, self.name, side, self._lots(), self._order_id))

    def _pounce(self) -> Accept | None:
        spanne = self.view.spanne if self.view.takes_zurufe else None
        for side in Side:
            if spanne and (price := spanne.price_for(side)) and self._edge(side, price) > CARELESS:
                return self._unless_waved_off(
                    Accept(*self._here, self.name, side, self._lots(), self._order_id)
                )
        return None

    @property
    def _is_spanne_used_up(self) -> bool:
        return not all(self._unless_waved_off(Accept(*self._here, self.name, side)) for side in Side)

    def _unless_waved_off(self, acceptance: Accept) -> Accept | None:
        """The Skontroführer shakes his head at what he could not take, and the trader saves his breath."""
        skontro = self._scene.model.state
        standing = skontro.standing
        if self.view.is_called and self._scene.memory.acceptances >= ACCEPTANCES_IN_A_CALL:
            return None
        if standing and standing.besserung and skontro.book.guaranteed:
            return None
        if (
            standing
            and standing.asker not in (None, self.name)
            and skontro.now < standing.given_at + skontro.rules.asker_first
        ):
            return None
        try:
            checked_zuruf(skontro, acceptance)
        except Refusal:
            return None
        return acceptance

    def _answer_announcement(self) -> Command | None:
        """The announced move draws the other side, at what the instrument is worth."""
        announcement = self.view.announcement
        if announcement is None:
            return None
        side = Side.SELL if announcement.sign.direction > 0 else Side.BUY
        margin = self._chance.uniform(0, CARELESS) * self._scene.calm
        return self._enter(
            side, 2 * self._lots(), self._on_tick(self._scene.worth * (1 - side.direction * margin))
        )

    def _with_terms(self, order: Enter) -> Command:
        """The floor's own means, each used by the character whom it suits."""
        view, draw, known = self.view, self._chance.random(), self._scene.rules.options
        has_closing = self._instrument.model is Model.VARIABLE and not view.is_called and view.trades_freely
        is_whole = order.limit is not None and not order.qty % view.lot
        if self.character is Character.CUSTOMER and draw < 0.1 and has_closing:
            return self._stop_order()
        if self.character is Character.BANK and draw < 0.06 and is_whole and not view.is_called:
            return Compensate(*self._here, order.qty, self._on_tick(self._opinion), order.id, self.name)
        if (
            self.character in PAYS
            and draw > 0.86
            and has_closing
            and PriceKind.CLOSING in self._scene.rules.restrictions
        ):
            limit = self._on_tick(
                self._opinion * (1 + 2 * order.side.direction * CARELESS * self._scene.calm)
            )
            return replace(order, qty=self._lots(), limit=limit, options=Options(only=PriceKind.CLOSING))
        word, often = {
            Character.CUSTOMER: ("ca", 0.3),
            Character.BANK: ("kt", 0.18),
            Character.WORKER: ("iw", 0.4),
        }.get(self.character, ("", 0))
        options = Options(ca=word == "ca", kt=word == "kt", iw=word == "iw")
        return replace(order, options=options) if is_whole and draw < often and word in known else order

    def _qty(self) -> int:
        view, chance, instrument = self.view, self._chance, self._instrument
        before_kassa = view.upcoming is not None and view.upcoming[0] is not PriceKind.CLOSING
        if not before_kassa or self.character is not Character.CUSTOMER or chance.random() > 0.6:
            return self._lots()
        qty = self._lots() * chance.choice((1, 2, 3, 4, 5, 7, 9, 13)) // 10
        return max(instrument.unit, qty - qty % instrument.unit)
