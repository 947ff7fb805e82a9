"""What a stored indicator must be like to be shown."""

import math
from typing import Any

import voluptuous as vol
from homeassistant.helpers import config_validation as cv

from ..render.effects import EFFECTS
from ..settings.validators import record, whole_number
from ..state.indicators import KINDS
from ..state.look import FULL_BRIGHTNESS, NO_EFFECT
from .look_checks import KELVIN, MOMENT, RGB

BRIGHTNESS = whole_number(1, FULL_BRIGHTNESS)
_PLACE = {"start": whole_number(0, 0xFFFF), "stop": whole_number(1, 0xFFFF), "brightness": BRIGHTNESS}


def _has_pixels(stored: dict[str, Any]) -> dict[str, Any]:
    if stored["start"] >= stored["stop"]:
        raise vol.Invalid("an indicator has no pixels")
    return stored


def _has_a_scale(stored: dict[str, Any]) -> dict[str, Any]:
    if not 0 < stored["maximum"] - stored["minimum"] < math.inf:
        raise vol.Invalid("a bar has no scale")
    return stored


_NAMED: dict[Any, Any] = {
    "name": str,
    "part": str,
    "ends": vol.Maybe(MOMENT),
    "effect": vol.In([NO_EFFECT, *EFFECTS]),
    "since": MOMENT,
    vol.Optional("columns"): vol.All([whole_number(0, 0xFFFF)], vol.Length(2, 2)),
    "rgb": RGB,
    "kelvin": KELVIN,
}
_BOUND = {
    "id": str,
    "entity_id": vol.All(str, cv.entity_id),
    "kind": vol.In(KINDS),
    "colors": {vol.Optional(str): RGB},
    "color": RGB,
    "reverse": bool,
    "minimum": vol.Any(int, float),
    "maximum": vol.Any(int, float),
}
# By their keys in a strip's state, each of which holds a list.
INDICATOR_LISTS = {
    "indicators": vol.Schema(vol.All(record(_PLACE | _NAMED), _has_pixels)),
    "bindings": vol.Schema(vol.All(record(_PLACE | _BOUND), _has_pixels, _has_a_scale)),
}
