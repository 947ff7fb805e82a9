"""Checks for the fields of a stored look. What passes can be rendered."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import voluptuous as vol

from ..library.items import MOST_COLORS
from ..render.content import LONGEST_TEXT
from ..render.effects import DEFAULT_PALETTE, EFFECTS
from ..render.palettes import PALETTES
from ..settings.validators import number, whole_number
from ..state.frames import MOST_PACKED_BYTES, unpacked
from ..state.look import DIRECTIONS, IMAGE, KEPT_EFFECTS, NO_EFFECT, PICTURE_EFFECTS, TEXT

PERCENT = whole_number(0, 100)
MOMENT = number(-1e12, 1e12)
RGB = vol.All([whole_number(0, 255)], vol.Length(3, 3))
WHITES = vol.All([whole_number(0, 255)], vol.Length(1, 2))
KELVIN = vol.Maybe(whole_number(1000, 40000))
PICTURE = vol.All(str, bytes.fromhex)
CONTENT = {
    TEXT: vol.All(PICTURE, bytes.decode, vol.Length(0, LONGEST_TEXT)),
    IMAGE: vol.All(PICTURE, vol.Length(0, MOST_PACKED_BYTES), lambda packed: packed and unpacked(packed)),
}
DIRECTION = vol.In(DIRECTIONS)
EFFECT = vol.In([NO_EFFECT, *EFFECTS, *KEPT_EFFECTS])
PALETTE = vol.In([None, DEFAULT_PALETTE, *PALETTES])


def positions_fit(positions: Sequence[float], colors: int) -> bool:
    """Return whether a gradient has no positions, or one for each colour and in order."""
    return not positions or (len(positions) == colors and all(a <= b for a, b in pairwise(positions)))


def _with_fitting_positions(gradient: dict[str, Any]) -> dict[str, Any]:
    if not positions_fit(gradient.get("positions", ()), len(gradient["colors"])):
        raise vol.Invalid("positions do not fit the colours")
    return gradient


GRADIENT = vol.All(
    {vol.Required("colors"): vol.All([RGB], vol.Length(1, MOST_COLORS)), vol.Optional("positions"): [number(0, 100)]},
    _with_fitting_positions,
)
EFFECT_COLORS = {"gradient": GRADIENT, "background": RGB}

# With built-in effects and palettes only.
LOOK = {
    "on": bool,
    "brightness": vol.All(number(0, 255), vol.Range(0, min_included=False)),
    "rgb": RGB,
    "kelvin": KELVIN,
    "effect": EFFECT,
    "speed": vol.Maybe(PERCENT),
    "intensity": vol.Maybe(PERCENT),
    "palette": PALETTE,
    "pictures": {
        vol.Optional(effect): check for effect, check in (dict.fromkeys(PICTURE_EFFECTS, PICTURE) | CONTENT).items()
    },
}
LOOK_AT_TIMES = {"whites": WHITES, "direction": DIRECTION, **EFFECT_COLORS}
