"""Curves, and the step from them to light. A level is brightness as the eye sees it, from 0 to 1."""

import math

import numpy as np
from numpy.typing import NDArray

from ...state.color import GAMMA
from ..color import Light
from .stage import Stage

type Values = NDArray[np.float64]

# At this level the deepest colour of any palette still gives 2/255 of full light.
GLOW = 0.25
# Its multiples fall evenly between whole numbers, however many there are.
GOLDEN_RATIO = (1 + 5**0.5) / 2

_STEPS = 4096
_LIGHT = (np.linspace(0, 1, _STEPS + 1) ** GAMMA).astype(np.float32)
_WAVE = 0.5 + 0.5 * np.cos(np.arange(_STEPS) * math.tau / _STEPS)


def grain(stage: Stage) -> float:
    """Return the pixels in a unit of size: one up to 30 pixels. Longer strips get more shapes, and larger."""
    return max(1, math.pow(stage.pixels / 30, 0.6))


def along(stage: Stage) -> Values:
    """Return each pixel's distance from the start, in grains."""
    return stage.index / grain(stage)


def from_middle(stage: Stage) -> Values:
    """Return each pixel's distance from the middle: 1 at the ends."""
    return np.abs(2 * stage.position - 1)


def clamp(at: Values | float) -> Values:
    """Keep values between 0 and 1."""
    return np.asarray(np.minimum(np.maximum(at, 0.0), 1.0))


def fraction(at: Values) -> Values:
    """Return `at % 1`, which numpy is slow at."""
    whole: Values = np.floor(at)
    return at - whole


def ease(at: Values | float) -> Values:
    """Rise from 0 to 1 between those places, starting and ending gently."""
    at = clamp(at)
    return at * at * (3 - 2 * at)


def look_up(table: Values, at: Values | float) -> Values:
    """Read a table that repeats. Its length is a power of two."""
    steps: NDArray[np.int64] = np.array(at, ndmin=1, copy=None).astype(np.int64)
    return table.take(steps & (table.size - 1))


def wave(at: Values | float) -> Values:
    """Return a cosine that is 1 at whole numbers and 0 halfway between them."""
    return look_up(_WAVE, at * _STEPS)


def streak(age: Values, rise: float, fall: float, hold: float = 0) -> Values:
    """Rise from 0 to 1 as age does from 0 to `rise`, stay there for `hold`, and take `fall` to return."""
    return clamp(np.minimum(age / rise, 1 - (age - (rise + hold)) / fall))


def spot(offset: Values, radius: Values | float) -> Values:
    """Return a soft hump that is 1 at no offset, and 0 from the radius on."""
    hump: Values = np.maximum(1 - np.square(offset / radius), 0)
    return hump * hump


def _bounces() -> Values:
    """Return the heights of a thrown ball, at even steps of time until it has nearly settled."""
    flights = [np.linspace(0, 1, round(1000 * 0.75**bounce), endpoint=False) for bounce in range(5)]
    return np.concatenate([4 * flight * (1 - flight) * (len(flight) / 1000) ** 2 for flight in flights] + [[0]])


_HEIGHTS = _bounces()
_MOMENTS = np.linspace(0, 1, len(_HEIGHTS))


def bouncing(age: Values) -> Values:
    """Return the height of a ball that is thrown at 0, and has nearly settled at 1."""
    return np.interp(age, _MOMENTS, _HEIGHTS)


def subdued(stage: Stage) -> float:
    """Return a factor for quick changes, below 1 on a few pixels, where they would flash the whole strip."""
    return min(1, 0.3 + stage.pixels / 30)


def never_dark(level: Values) -> Values:
    """Lift levels until the highest glows. On a few pixels a sparse effect often has nothing else to show."""
    return level + max(GLOW - float(level.max()), 0)


def never_empty(light: Light, color: Light) -> Light:
    """Do as never_dark() for light of many colours: a glow of one colour rises as the rest dies away."""
    missing = 1 - float(light.max()) / GLOW**GAMMA
    return np.maximum(light, color * (min(1.25 * missing, 1) * math.pow(GLOW, GAMMA))) if missing > 0 else light


def over_backdrop(stage: Stage, light: Light) -> Light:
    """Lay light over a glow of the palette's first colour."""
    return np.asarray(np.maximum(light, stage.palette.pick(0) * np.float32(GLOW**GAMMA)))


def shine(level: Values, color: Light) -> Light:
    """Return the light of one colour, or of one for each level, at levels. Those beyond 0 to 1 are clipped."""
    return _LIGHT.take((level * _STEPS).astype(np.intp), mode="clip")[..., None] * color


def blend(under: Light, over: Light, share: Values) -> Light:
    """Cross-fade, by a share for each pixel, evenly as the eye sees it."""
    # A square root is near enough to the eye's curve, and far cheaper.
    start = np.sqrt(under)
    return np.asarray(np.square(start + (np.sqrt(over) - start) * share.astype(np.float32)[..., None]).clip(max=1))


def everywhere(stage: Stage, light: Light) -> Light:
    """Show one light on every pixel."""
    return np.broadcast_to(light, (stage.pixels, light.shape[-1]))


def dots(stage: Stage, positions: Values, radius: float, lights: Light) -> Light:
    """Draw a soft dot for each light, at positions from 0 to 1. The radius is in pixels, and they may overlap."""
    # Any narrower, and a dot would pulse as it passes from one pixel to the next.
    radius = max(radius, 1.6)
    centres = positions[:, None] * stage.pixels - 0.5
    covered = np.ceil(centres - radius) + np.arange(math.ceil(2 * radius))
    weights = np.square(np.square(np.maximum(1 - np.square((covered - centres) / radius), 0)))
    # What falls off either end goes to a spare bin there.
    bins = np.minimum(np.maximum(covered + 1, 0), stage.pixels + 1).astype(np.intp).ravel()
    red, green, blue = (
        np.bincount(bins, (weights * channel[:, None]).ravel(), stage.pixels + 2)[1:-1] for channel in lights.T
    )
    # Scaling, unlike clipping, keeps the hue where dots pile up.
    excess = np.maximum(np.maximum(red, green), np.maximum(blue, 1))
    light = np.empty((stage.pixels, 3), np.float32)
    light[:, 0], light[:, 1], light[:, 2] = red / excess, green / excess, blue / excess
    return light
