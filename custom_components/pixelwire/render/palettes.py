"""The ranges of colour that effects draw from."""

import numpy as np
from numpy.typing import ArrayLike

from .color import Light, linear

_STEPS = 1024


class Palette:
    """Colours, evenly spaced and blended."""

    def __init__(self, *colors: int) -> None:
        """Take colours as 0xRRGGBB."""
        self._ramp = _table(colors)
        self._loop = _table((*colors, colors[0]))

    def ramp(self, at: ArrayLike) -> Light:
        """Return the light at places from 0, the first colour, to 1, the last."""
        return self._ramp.take((np.asarray(at) * _STEPS).astype(np.intp), axis=0, mode="clip")

    def loop(self, at: ArrayLike) -> Light:
        """Return the light at any places. The last colour blends into the first, which returns at every whole number."""
        return self._loop.take((np.asarray(at) * _STEPS).astype(np.intp) & (_STEPS - 1), axis=0)


def _table(colors: tuple[int, ...]) -> Light:
    stops, at = np.linspace(0, 1, len(colors)), np.linspace(0, 1, _STEPS)
    channels = zip(*(color.to_bytes(3) for color in colors), strict=True)
    return linear(np.column_stack([np.interp(at, stops, channel) for channel in channels]))


PALETTES = {
    "rainbow": Palette(0xFF0000, 0xFFFF00, 0x00FF00, 0x00FFFF, 0x0000FF, 0xFF00FF),
}
