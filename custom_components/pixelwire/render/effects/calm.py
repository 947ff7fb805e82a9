"""Effects to live with."""

import math

import numpy as np

from ..color import GAMMA, Light
from .stage import Stage, effect


@effect(uses_color=True)
def breathe(stage: Stage) -> Light:
    """Swell and sink every five seconds. Intensity is how deep it sinks."""
    sunk = (0.5 - 0.5 * math.cos(stage.time * math.tau / 5)) * (0.4 + 0.55 * stage.intensity)
    return np.broadcast_to(stage.color * (1 - sunk) ** GAMMA, (stage.pixels, 3))
