"""Effects that travel along the strip."""

import numpy as np

from ..color import GAMMA, Light
from ..palettes import PALETTES
from .stage import Stage, effect


@effect()
def rainbow(stage: Stage) -> Light:
    """Slide every hue along the strip. Intensity is how many rainbows fit on it: one at half."""
    return PALETTES["rainbow"].loop(stage.position * 4 ** (2 * stage.intensity - 1) - stage.time / 8 % 1 + 1)


@effect(uses_color=True)
def chase(stage: Stage) -> Light:
    """March bands of the colour along the strip. Intensity is their width."""
    period = 12
    from_centre = np.abs((stage.index - stage.time * 10 + period / 2) % period - period / 2)
    lit = np.clip(1.2 + 3 * stage.intensity - from_centre, 0, 1) ** GAMMA
    return lit.astype(np.float32)[:, None] * stage.color


@effect(uses_color=True, from_start=True)
def blink(stage: Stage) -> Light:
    """Go on and off once a second. Intensity is how much of it is on."""
    lit = stage.time % 1 < 0.1 + 0.8 * stage.intensity
    return np.broadcast_to(stage.color * lit, (stage.pixels, 3))
