"""Effects for holidays and parties."""

import numpy as np

from ..color import Light
from .noise import chance, traits, turns
from .shapes import along, blend, dots, ease, fraction, grain, never_dark, never_empty, shine, streak, wave
from .stage import Stage, effect

# How far each spark of a shell flies, and which way.
_SPARKS = np.linspace(-1, 1, 12)


@effect(palette="christmas")
def fairy_lights(stage: Stage) -> Light:
    """Hang coloured bulbs that glow in three groups by turns. Intensity is how far they dim."""
    bulb = np.floor(stage.index / 2)
    level = 1 - (0.3 + 0.7 * stage.intensity) * wave(stage.time / 4 + bulb / 3)
    return shine(never_dark(level * (stage.index == 2 * bulb)), stage.palette.pick(bulb))


@effect(palette="peppermint")
def candy_cane(stage: Stage) -> Light:
    """Wind stripes slowly along the strip, like a barber's pole. Intensity is their width."""
    width = 2 + 6 * stage.intensity
    at = along(stage) / width - stage.time / 1.6
    stripe = np.floor(at)
    return blend(stage.palette.pick(stripe), stage.palette.pick(stripe + 1), ease((at - stripe) * width / 1.5))


@effect(palette="party")
def confetti(stage: Stage) -> Light:
    """Pop single pixels in every colour, and let them fade. Intensity is how many."""
    age, key = turns(stage.pixels, stage.time / 2.4)
    luck = chance(key) / (0.15 + 0.85 * stage.intensity)
    light = shine(streak(age, 0.05, 0.95) * (luck < 1), stage.palette.loop(luck))
    return never_empty(light, stage.palette.ramp(0))


@effect(palette="party")
def fireworks(stage: Stage) -> Light:
    """Burst shells into sparks that fly apart and glitter out. Intensity is the size of the bursts."""
    size = grain(stage)
    shells = np.arange(max(2, round(stage.pixels / size / 22)))
    # Evenly spaced turns leave no moment with an empty sky.
    clock = stage.time / 3.4 + shells / len(shells)
    key, age = np.floor(clock) * len(shells) + shells, fraction(clock)[:, None]
    reach = min((4 + 12 * stage.intensity) * size / stage.pixels, 0.5)
    centres = reach / 2 + (1 - reach) * chance(key)[:, None]
    positions = centres + reach * _SPARKS * (1 - (1 - age) ** 3)
    glitter = wave(stage.time * 1.4 + traits(len(_SPARKS), 14))
    # On a few pixels the sparks all overlap, so each is dimmer.
    level = streak(age, 0.16, 0.84) ** 0.7 * (1 - age * glitter) * min(1, 0.3 + stage.pixels / 30)
    lights = shine(level.ravel(), stage.palette.pick(key).repeat(len(_SPARKS), axis=0))
    return never_empty(dots(stage, positions.ravel(), 0.7 * size, lights), stage.palette.ramp(0))


@effect(palette="rainbow")
def disco(stage: Stage) -> Light:
    """Change tiles of colour on a steady beat, like a dance floor. Intensity is how many tiles."""
    tiles = max(1, round(stage.pixels / grain(stage) / (12 - 9 * stage.intensity)))
    beat, age = divmod(stage.time / 0.7, 1)
    numbers = np.arange(tiles)

    def colors(beat: float) -> Light:
        dimmed = (numbers + beat) % 2
        return shine(1 - 0.6 * dimmed, stage.palette.loop(chance(numbers + beat * tiles)))

    # Mixed as light, not by blend(), whose dip between two colours would be a second flash on each beat.
    share = np.float32(ease(age * 4))
    lights = np.minimum(colors(beat) * (1 - share) + colors(beat + 1) * share, 1)
    return lights.take((stage.position * tiles).astype(np.intp), axis=0)
