"""Effects that travel along the strip."""

import math

import numpy as np

from ..color import Light
from ..palettes import PALETTES
from .noise import noise, traits
from .shapes import Values, along, blend, clamp, dots, fraction, from_middle, never_dark, shine, streak, wave
from .stage import Stage, effect

_FILL_SECONDS = 4
# The grains and the seconds from one meteor to the next.
_SHOWERS = ((37, 2.9), (53, 6.7))


@effect()
def rainbow(stage: Stage) -> Light:
    """Slide every hue along the strip. Intensity is how many rainbows fit on it: one at half."""
    return PALETTES["rainbow"].loop(stage.position * 4 ** (2 * stage.intensity - 1) - stage.time / 8 % 1 + 1)


@effect(uses_color=True)
def chase(stage: Stage) -> Light:
    """March bands of the colour along the strip. Intensity is their width."""
    period = 12
    from_centre = np.abs(fraction((along(stage) - stage.time * 10) / period + 0.5) - 0.5) * period
    return shine(never_dark(clamp(1.2 + 3 * stage.intensity - from_centre)), stage.color)


@effect(uses_color=True)
def comet(stage: Stage) -> Light:
    """Fly one bright head with a long tail round and round. Intensity is the tail's length."""
    age = fraction(stage.time / 5 - stage.position)
    head = min(max(0.02, 1.2 / stage.pixels), 0.15)
    tail = 0.62 * streak(age, head, 0.12 + 0.7 * stage.intensity)
    return shine(never_dark(tail + 0.38 * streak(age, head, 3 * head)), stage.color)


@effect(uses_color=True)
def scanner(stage: Stage) -> Light:
    """Sweep a beam from end to end and back. Intensity is the length of its trail."""
    lap, reached = stage.time / 5, stage.position / 2
    head = min(max(0.025, 0.6 / stage.pixels), 0.14)
    trail = 1.5 * head + 0.2 * stage.intensity
    since_passed = fraction(np.stack((lap - reached, lap + reached)))
    # Each pixel stays lit until the next is, or the beam would pulse on a short strip.
    level = streak(since_passed, head, trail, hold=min(0.5 / stage.pixels, 0.17)).max(axis=0)
    return shine(never_dark(level), stage.color)


@effect(uses_color=True)
def meteor(stage: Stage) -> Light:
    """Shower meteors towards the first pixel, with trails that crumble. Intensity is how long those last."""
    at, grit = along(stage), traits(stage.pixels, 13)
    level = np.zeros(stage.pixels)
    # Two showers would flash a short strip twice in quick succession.
    for spacing, seconds in _SHOWERS[: 1 if stage.pixels < 10 else 2]:
        clock = stage.time / seconds + at / spacing
        age = fraction(clock) * seconds
        head = streak(age, 0.14, 0.3)
        trail = streak(age, 0.14, 0.5 + 1.8 * stage.intensity) * (0.15 + 0.75 * grit * grit)
        flare = 0.65 + 0.5 * noise(at / 12 + np.floor(clock) * 7.3)
        level = np.maximum(level, np.maximum(head, trail) * flare)
    return shine(never_dark(level), stage.color)


def _front(stage: Stage, progress: float) -> Values:
    """Return how covered each pixel is by an edge that crosses the strip. Intensity is its softness."""
    edge = max(0.03, 1 / stage.pixels) + 0.5 * stage.intensity**2
    return clamp((progress * (1 + edge) - stage.position) / edge)


@effect(palette="party")
def wipe(stage: Stage) -> Light:
    """Push each colour of the palette over the one before. Intensity is how soft the edge is."""
    turn, progress = divmod(stage.time / 3.5, 1)
    return blend(stage.palette.pick(turn), stage.palette.pick(turn + 1), _front(stage, progress))


@effect(uses_color=True, seconds=_FILL_SECONDS, from_start=True)
def fill(stage: Stage) -> Light:
    """Run the colour from the first pixel to the last, and stay lit. Intensity is how soft the edge is."""
    level = _front(stage, stage.time / _FILL_SECONDS)
    level[:1] = never_dark(level[:1])
    return shine(level, stage.color)


@effect(uses_color=True)
def ripple(stage: Stage) -> Light:
    """Spread rings from the middle, which weaken towards the ends. Intensity is how many."""
    out = from_middle(stage)
    rings = min(0.7 + 3.6 * stage.intensity, stage.pixels / 8)
    level = (0.1 + 0.9 * wave(out * (0.6 + 0.4 * out) * rings - stage.time / 2.2)) * (1 - 0.55 * out)
    return shine(never_dark(level), stage.color)


def _bounces() -> Values:
    """Return the heights of a thrown ball, at even steps of time until it has nearly settled."""
    flights = [np.linspace(0, 1, round(1000 * 0.75**bounce), endpoint=False) for bounce in range(5)]
    return np.concatenate([4 * flight * (1 - flight) * (len(flight) / 1000) ** 2 for flight in flights] + [[0]])


_HEIGHTS = _bounces()
_MOMENTS = np.linspace(0, 1, len(_HEIGHTS))


@effect(palette="party")
def bounce(stage: Stage) -> Light:
    """Throw balls up from the first pixel, to bounce lower and lower. Intensity is how many."""
    balls = np.arange(1 + round(4 * stage.intensity))
    heights = np.interp(fraction(stage.time / (13 + 0.7 * balls) + balls / len(balls)), _MOMENTS, _HEIGHTS)
    return dots(stage, 0.03 + 0.94 * heights, 0.055 * stage.pixels, stage.palette.pick(balls))


@effect(palette="neon")
def pendulum(stage: Stage) -> Light:
    """Swing a row of pendulums that drift apart, and line up again each minute. Intensity is how many."""
    weights = np.arange(2 + min(round(6 * stage.intensity), stage.pixels // 4))
    swing = np.cos(stage.time / 60 % 1 * math.tau * (7 + weights))
    return dots(stage, 0.5 + 0.47 * swing, 0.06 * stage.pixels, stage.palette.ramp(weights / weights[-1]))


@effect(palette="autumn")
def stack(stage: Stage) -> Light:
    """Drop blocks that pile up from the first pixel until the strip is full. Intensity is how many fit."""
    blocks = min(3 + round(8 * stage.intensity), max(1, stage.pixels // 3))
    # The full pile rests for one turn, and fades as the next one's first block falls.
    turn, age = divmod(stage.time / 2, 1)
    pile, landed = divmod(turn, blocks + 1)
    at = stage.position * blocks
    slot = np.floor(at)
    sharpness = max(min(stage.pixels, 50) / blocks, 2)

    def block(start: Values | float) -> Values:
        return clamp((0.5 - np.abs(at - start - 0.5)) * sharpness)

    if landed == 0:
        light = shine(block(slot) * (1 - age**3), stage.palette.pick(slot + pile - 1))
    else:
        light = shine(block(slot) * (slot < landed), stage.palette.pick(slot + pile))
    falling = block(blocks + (landed - blocks) * age)
    return np.maximum(light, shine(falling, stage.palette.pick(landed + pile)))
