"""What can be seen of a Skontro."""

from ..market.band import Band
from ..market.events import Announced
from ..market.price import Price
from ..market.reasons import Reason
from ..market.terms import Stage
from ..market.views import Access, Bearings, BookView, Indication, InstrumentView, LadderRow, ladder_rows
from .price.notation import room_for_estimate
from .price.swings import near_market
from .skontro import Skontro


def instrument_view(skontro: Skontro) -> InstrumentView:
    today, standing, stage = skontro.today, skontro.standing, skontro.stage
    call, timetable = today.call, today.timetable
    taxe = call.taxe if call else today.announcement.taxe if today.announcement else None
    spanne = call.spanne if call else standing.band if standing else None
    called_out = spanne or taxe or Band(None, None)
    return InstrumentView(
        symbol=skontro.symbol,
        last=skontro.last,
        kind=skontro.kind,
        is_called=stage is not Stage.IDLE,
        trades_freely=skontro.trades_freely,
        standstill=skontro.standstill,
        upcoming=timetable.upcoming(),
        last_price_at=max(timetable.outstanding.values(), default=None),
        bid=called_out.low,
        ask=called_out.high,
        lot=skontro.instrument.lot,
        has_steps=True,
        stage=stage,
        locked=skontro.locked,
        held=len(skontro.held),
        takes_zurufe=not skontro.takes_nothing and skontro.standstill is None,
        is_asked=today.request is not None,
        taxe=taxe,
        spanne=spanne,
        ready_at=call.ready_at if call else 0,
        announcement=_announcement(skontro),
        best=skontro.best,
        reference=today.reference,
    )


def book_view(skontro: Skontro, access: Access, also: Price | None) -> BookView:
    if not access.book:
        return BookView(is_seen=False)
    best = skontro.calculation()
    rows = ladder_rows(best.ladder, (also, best.price if access.answer else None)) if best.interests else []
    return BookView(
        is_seen=True,
        indication=Indication(best.price, best.volume, None, best.suffix, best.sign)
        if access.answer
        else None,
        waiting=_waiting(skontro, len(best.interests)),
        ladder=tuple(rows if access.answer else (LadderRow(r.price, buy=r.buy, sell=r.sell) for r in rows)),
        alerts=tuple(sorted(skontro.today.open_alerts)),
        zurufe=tuple(
            (each.order.side, each.qty, each.limit)
            for each in (best.interests if best.volume and best.setting.has_plain_prices else ())
            if each.order.options.zuruf and not each.order.options.dealing
        ),
    )


def _waiting(skontro: Skontro, in_ladder: int) -> dict[str, int]:
    book = skontro.book
    stops, guarantees = len(book.stops), len(book.guaranteed)
    others = len(book) - stops - guarantees - in_ladder
    return {"others": others, "stops": stops, "queried": len(skontro.today.queried), "guarantees": guarantees}


def _announcement(skontro: Skontro) -> Announced | None:
    given = skontro.today.announcement
    if given is None or given.taxe.low is None or given.taxe.high is None:
        return None
    rule = skontro.venue.cite(Reason.ANNOUNCEMENT_NEEDED)
    return Announced(
        skontro.now, skontro.symbol, given.sign, given.taxe.low, given.taxe.high, given.until, rule
    )


def bearings(skontro: Skontro) -> Bearings:
    found, best = skontro.calculation(), skontro.best_price()
    inside, near = room_for_estimate(found.ladder), near_market(found.setting)
    room = Band(
        inside.clamp(near.low) if near.low else inside.low,
        inside.clamp(near.high) if near.high else inside.high,
    )
    return Bearings(best.price, best.volume > 0, inside, room)
