"""Numbers, with a decimal point or comma, and perhaps a percent sign."""

import math
import re
from contextlib import suppress
from typing import Any

from ...settings.user_input import LONGEST_TEXT, invalid, quote
from ...state.look import FULL_BRIGHTNESS

_PERCENT_SIGN = re.compile(r"(%|％|per ?cent)$", re.IGNORECASE)  # noqa: RUF001 (the wide sign is meant)
# A thousand in some countries, and one in others.
_COMMA_BEFORE_THREE_DIGITS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")


class Percentage(float):
    """A number that was typed with a percent sign."""


def to_float(value: Any) -> float:
    """Return the number, or NaN for what is none."""
    # A template makes a tuple of "1,5", which still prints as it was written.
    if isinstance(value, str | tuple) and len(typed := str(value).strip()) <= LONGEST_TEXT:
        if _COMMA_BEFORE_THREE_DIGITS.fullmatch(typed):
            point, none = typed.replace(",", "."), typed.replace(",", "")
            raise invalid("ambiguous_number", value=typed, small=f"{float(point):g}", large=none)
        value = typed.replace(",", ".").replace("\N{MINUS SIGN}", "-")
    with suppress(TypeError, ValueError, OverflowError):
        return float(value)
    return math.nan


def _float_or_percentage(value: Any) -> float:
    if isinstance(value, str) and (sign := _PERCENT_SIGN.search(value.strip())):
        return Percentage(to_float(value.strip()[: sign.start()]))
    return to_float(value)


def _whole_within(found: float, low: int, high: int) -> bool:
    """Drop a fraction, as Home Assistant's own actions do."""
    return math.isfinite(found) and low <= int(found) <= high


def number(value: Any) -> float:
    """Read any finite number."""
    if not math.isfinite(found := _float_or_percentage(value)):
        raise invalid("not_a_number", value=quote(value))
    return found


def pixel(value: Any) -> int:
    """Read a pixel's number. Whether a light has that pixel is for the action to say."""
    if not math.isfinite(found := to_float(value)):
        raise invalid("not_a_pixel", value=quote(value))
    return int(found)


def percent(value: Any) -> int:
    """Read 0 to 100."""
    if not _whole_within(found := _float_or_percentage(value), 0, 100):
        raise invalid("not_a_percentage", value=quote(value))
    return int(found)


def brightness(value: Any) -> int:
    """Read 1 to 255, or a percentage with its sign."""
    found = _float_or_percentage(value)
    if isinstance(found, Percentage):
        return brightness_pct(value)
    if not _whole_within(found, 1, FULL_BRIGHTNESS):
        raise invalid("not_a_brightness", value=quote(value))
    return int(found)


def brightness_pct(value: Any) -> int:
    """Read a percentage as a brightness from 1 to 255."""
    if not 0 < (found := _float_or_percentage(value)) <= 100:
        raise invalid("not_a_brightness_pct", value=quote(value))
    return max(round(FULL_BRIGHTNESS * found / 100), 1)
