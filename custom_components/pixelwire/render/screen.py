"""Light, as a screen should show it."""

import numpy as np
from numpy.typing import NDArray

from ..state.color import GAMMA
from .color import Light, brightest_channel

MAX_PREVIEW_PIXELS = 1024
# A lit LED is seen in a dark room however dim it is. On a screen it needs this share of full brightness.
_FAINTEST = 0.25


def as_seen(light: Light) -> NDArray[np.uint8]:
    """Return colours from 0 to 255."""
    return np.asarray(np.rint(255 * light ** (1 / GAMMA)), np.uint8)


def preview_pixels(light: Light, dimmest: float, *, on_a_plane: bool = False) -> bytes:
    """Return red, green and blue for a strip's pixels. Whatever its chip would light is visible, in its own hue.

    On a longer line than a preview holds, the brightest of each few pixels stands for them.
    """
    if len(light) > MAX_PREVIEW_PIXELS and not on_a_plane:
        light = np.maximum.reduceat(light, np.arange(MAX_PREVIEW_PIXELS) * len(light) // MAX_PREVIEW_PIXELS)
    light = np.where(light < dimmest / 2, 0, light)
    peak = brightest_channel(light)
    lifted = (_FAINTEST + (1 - _FAINTEST) * peak ** (1 / GAMMA)) ** GAMMA
    return as_seen(light * (lifted / np.maximum(peak, dimmest / 2))).tobytes()
