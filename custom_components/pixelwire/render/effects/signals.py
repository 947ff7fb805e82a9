"""Effects that ask to be noticed."""

from ..color import Light
from .shapes import ease, everywhere, fraction, from_middle, shine, streak
from .stage import Stage, effect


@effect(uses_color=True)
def heartbeat(stage: Stage) -> Light:
    """Send a resting pulse, strong and then soft, out from the middle. Intensity is how dark it is between beats."""
    age = fraction((stage.time - 0.35 * from_middle(stage)) / 1.5)
    pulse = ease(streak(age, 0.1, 0.2)) + 0.33 * ease(streak(age - 0.26, 0.1, 0.3))
    rest = 0.15 + 0.4 * (1 - stage.intensity) ** 2
    return shine(rest + (1 - rest) * pulse, stage.color)


@effect(uses_color=True, from_start=True)
def blink(stage: Stage) -> Light:
    """Go on and off once a second. Intensity is how much of it is on."""
    return everywhere(stage, stage.color * (stage.time % 1 < 0.1 + 0.8 * stage.intensity))
