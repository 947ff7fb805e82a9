"""The fields for a strip's length."""

from collections.abc import Mapping
from typing import Any

import voluptuous as vol

from .fields import COUNT, DECIMAL, radio_buttons, read_decimal, read_whole_number
from .form import FormError

# How the user gives it.
PIXELS = "pixels"
METRES = "metres"
FIND = "find"
CHOICE = radio_buttons((PIXELS, METRES, FIND), "length")

_METRE = r"m|m[eè]t(?:re|er|ro)s?"
_A_METRE = rf"(?:leds?|p[ií]xel(?:e?s)?|px)?\s*(?:(?:/|a|per|pro|par|por)\s*(?:{_METRE}))?"


def fields(way: str, pixels: int, *, known: bool) -> dict[Any, Any]:
    """Return the fields. A number of pixels that is not known is left for the user to type."""
    if way == METRES:
        return {vol.Required("metres"): DECIMAL, vol.Required("pixels_a_metre"): DECIMAL}
    return {vol.Required("pixels", default=pixels, description=None if known else {"suggested_value": ""}): COUNT}


def read(user_input: Mapping[str, Any], most: int) -> tuple[str, int]:
    """Return the field that gave the length, and the number of pixels."""
    if "metres" not in user_input:
        if not 1 <= (pixels := read_whole_number(user_input, "pixels")) <= most:
            raise FormError("pixel_count", "pixels", value=most)
        return "pixels", pixels
    metres = read_decimal(user_input, "metres", {_METRE: 1, "cm": 0.01})
    pixels = round(metres * read_decimal(user_input, "pixels_a_metre", {_A_METRE: 1}))
    if not 1 <= pixels <= most:
        raise FormError("pixels_from_metres", "metres", count=pixels, value=most)
    return "metres", pixels
