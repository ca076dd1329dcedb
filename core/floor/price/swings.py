"""How far a price is from the last one, in the signs of § 8."""

from ...market.band import Band
from ...market.price import Distance, Price, round_down, round_up
from ...market.terms import Sign
from .setting import Setting


def _steps(setting: Setting) -> list[tuple[int, Distance]]:
    """The announcement steps that apply at the last price, as (number of signs, distance)."""
    row = next((row for row in setting.kind_rules.swings if (setting.last or 0) > row.above), None)
    steps = (row.single, row.double, row.triple) if row else ()
    return [(signs, step) for signs, step in enumerate(steps, 1) if step is not None]


def sign_for(price: Price | None, setting: Setting) -> Sign | None:
    last = setting.last
    if price is None or last is None or setting.needs_no_sign:
        return None
    signs = max((signs for signs, step in _steps(setting) if abs(price - last) > step.of(last)), default=0)
    return Sign(("+" if price > last else "-") * signs) if signs else None


def is_near_market(price: Price, setting: Setting) -> bool:
    return price in near_market(setting)


def near_market(setting: Setting) -> Band:
    """Within the first announcement step. That holds also where no sign is needed."""
    last, tick = setting.last, setting.instrument.tick
    if last is None:
        return Band(None, None)
    reach = next((step for _, step in _steps(setting)), setting.rules.near_market).of(last)
    return Band(max(tick, round_up(last - reach, tick)), max(tick, round_down(last + reach, tick)))


def is_beyond_day_limit(price: Price, setting: Setting) -> bool:
    last = setting.last
    if last is None or setting.needs_no_sign or not _steps(setting):
        return False
    return abs(price - last) > setting.rules.day_limit.of(last)
