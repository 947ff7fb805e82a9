"""The ranges of colour that effects draw from."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..state.color import Gradient
from .color import Light, linear

_STEPS = 1024


class Palette:
    """Colours that blend into each other."""

    def __init__(self, *colors: int, positions: Sequence[float] = ()) -> None:
        """Take colours as 0xRRGGBB, and where each lies from 0 to 1, unless they are evenly spaced."""
        self._colors = linear([tuple(color.to_bytes(3)) for color in colors])
        self._ramp = _table(colors, positions)
        # A loop needs room for the way back.
        squeezed = [position * (1 - 1 / len(colors)) for position in positions]
        self._loop = _table((*colors, colors[0]), [*squeezed, 1] if positions else ())
        # The most light in any channel of its faintest colour.
        self.faintest = float(self._colors.max(axis=1).min())

    def ramp(self, at: ArrayLike) -> Light:
        """Return the light at places from 0, the first colour, to 1, the last."""
        return self._ramp.take(_steps(at), axis=0, mode="clip")

    def loop(self, at: ArrayLike) -> Light:
        """Return the light at any places. The last colour blends into the first, which is at each whole number."""
        return self._loop.take(_steps(at) & (_STEPS - 1), axis=0)

    def pick(self, numbers: ArrayLike) -> Light:
        """Return the light of the colours themselves, unblended. Counting goes round and round them."""
        return self._colors.take(np.asarray(numbers).astype(np.intp) % len(self._colors), axis=0)


def _steps(at: ArrayLike) -> NDArray[np.intp]:
    return np.asarray(np.multiply(at, _STEPS), np.intp)


@lru_cache(maxsize=128)
def palette_of(gradient: Gradient) -> Palette:
    """Return the palette for a user's colours."""
    colors = (int.from_bytes(bytes(color)) for color in gradient.colors)
    return Palette(*colors, positions=[position / 100 for position in gradient.positions])


def _table(colors: tuple[int, ...], positions: Sequence[float]) -> Light:
    stops, at = np.array(positions) if positions else np.linspace(0, 1, len(colors)), np.linspace(0, 1, _STEPS)
    channels = zip(*(color.to_bytes(3) for color in colors), strict=True)
    return linear(np.column_stack([np.interp(at, stops, channel) for channel in channels]))


# Effects do the dimming, so no colour or blend here is dark: each has a channel of 0x78 or more.
# Where a palette runs from deep to bright, the deep end comes first.
PALETTES = {
    "rainbow": Palette(0xFF0000, 0xFFFF00, 0x00FF00, 0x00FFFF, 0x0000FF, 0xFF00FF),
    "pastel": Palette(0xFF8FA8, 0xFFC480, 0xF4F080, 0x88F0A8, 0x80C4FF, 0xC090FF),
    "party": Palette(0xFF0048, 0xFFB000, 0x00E860, 0x0070FF, 0xC000FF),
    "neon": Palette(0xFF00A0, 0x7000FF, 0x0040FF, 0x00FFE0),
    "fire": Palette(0xB00800, 0xFF2800, 0xFF6400, 0xFFA010, 0xFFD860),
    "candlelight": Palette(0xFF5808, 0xFF8420, 0xFFB050),
    "lava": Palette(0x780090, 0xD00050, 0xFF2000, 0xFF8800),
    "dawn": Palette(0xFF1800, 0xFF5008, 0xFF8C28, 0xFFC470, 0xFFECD0),
    "dusk": Palette(0x3018C0, 0x9018A8, 0xFF2858, 0xFF7020, 0xFFC060),
    "sky": Palette(0x0858FF, 0x48A0FF, 0xC0DCFF, 0xFFFFFF),
    "ocean": Palette(0x0018B0, 0x0050E0, 0x00A0D8, 0x10E0C8, 0xD0FFF8),
    "ice": Palette(0x4850FF, 0xB0B0FF, 0x70F0FF, 0xE8FFFF),
    "aurora": Palette(0x00FF40, 0x00F088, 0x00B0D0, 0x7030FF, 0xFF20A0),
    "forest": Palette(0x008020, 0x18A810, 0x70D000, 0xC8F010, 0xFFE860),
    "blossom": Palette(0xFF2878, 0xFF80B0, 0xFFE0E0, 0xC078FF),
    "autumn": Palette(0xA01008, 0xF04800, 0xFFA800, 0x989000),
    "christmas": Palette(0xFF0000, 0xFFB030, 0x00D020, 0xFFE0B0),
    "halloween": Palette(0xFF5800, 0x8800FF, 0xFF8800, 0x50FF00),
    "peppermint": Palette(0xFF0008, 0xFFF0E8),
    "diwali": Palette(0x8800D0, 0xFF0060, 0xFF5000, 0xFFB800, 0xFF7800),
    "holi": Palette(0xFF0090, 0xFF6000, 0xFFE800, 0x20FF20, 0x00C8FF, 0x9000FF),
    "hanukkah": Palette(0x0020FF, 0xF0F4FF, 0xFFC040, 0xF0F4FF, 0x0078FF),
    "eid": Palette(0x00A028, 0xFFB820, 0x00D890, 0xFFF4D8),
    "lunar_new_year": Palette(0xD00000, 0xFF0800, 0xFFB400),
    "kwanzaa": Palette(0xFF0000, 0xFFB000, 0x00F000),
    "day_of_the_dead": Palette(0xFF7000, 0xFF0078, 0x7800F0, 0x00D8C0, 0xFFC000),
    "easter": Palette(0xFFE850, 0xFF78B8, 0xA070FF, 0x58D8FF, 0x80FF68),
    "valentine": Palette(0xFF0010, 0xFF2080, 0xFFB0C8),
    "mardi_gras": Palette(0x8000F0, 0xFFB000, 0x00D030),
    "red_white_blue": Palette(0xFF0000, 0xFFFFFF, 0x0018FF),
}
