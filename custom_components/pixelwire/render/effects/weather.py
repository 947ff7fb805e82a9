"""What comes out of clouds."""

import numpy as np

from ..color import Light
from .noise import billow, chance, noise, traits, turns
from .on_a_plane import particles, washes
from .shapes import (
    GOLDEN_RATIO,
    along,
    dots,
    ease,
    fraction,
    grain,
    never_dark,
    over_backdrop,
    shine,
    spot,
    streak,
    wave,
)
from .stage import Stage, effect

# Seconds from the stroke.
_FLICKERS = np.array([-0.3, 0.9, 1.15])
_BOTH_WAYS = np.array([[-1], [1]])


@effect(palette="sky", plane=washes.clouds)
def clouds(stage: Stage) -> Light:
    """Drift white clouds over a blue sky. Intensity is the cloud cover."""
    at = along(stage)
    vapour = 0.72 * noise(at / 9 - stage.time / 9 + 30) + 0.28 * noise(at / 2.9 - stage.time / 2.1)
    return stage.palette.ramp(ease(2.2 * vapour + 1.2 * stage.intensity - 1.35))


@effect(palette="ocean", on_black=True, plane=particles.rain)
def rain(stage: Stage) -> Light:
    """Splash drops that spread and fade on dark water. Intensity is how hard it rains."""
    size = grain(stage)
    age, key = turns(max(1, round(stage.pixels / size * (0.04 + 0.2 * stage.intensity))), stage.time / 1.9)
    landed, spread = chance(key), age * (2 - age) * 3.5 * size / max(stage.pixels, 8)
    lights = shine(0.9 * streak(age, 0.08, 0.92), stage.palette.ramp(1.1 - age)).repeat(2, axis=0)
    splashes = dots(stage, (landed + spread * _BOTH_WAYS).T.ravel(), 0.8 * size, lights)
    return over_backdrop(stage, splashes)


@effect(palette="ice", plane=particles.snowfall)
def snowfall(stage: Stage) -> Light:
    """Let flakes sway down towards the first pixel, the near ones faster. Intensity is how thickly."""
    size = grain(stage)
    count = max(1, round(stage.pixels / size * (0.08 + 0.3 * stage.intensity)))
    nearness = 1 - np.arange(count) / count
    # They start and finish out of sight.
    path = stage.pixels / size + 6
    fallen = stage.time * (0.8 + 2 * nearness) + 1.2 * wave(stage.time / 3.1 + traits(count, 11))
    positions = ((1 - fraction(fallen / path + np.arange(count) * GOLDEN_RATIO)) * path - 3) * size / stage.pixels
    flakes = dots(
        stage, positions, 0.9 * size, shine(0.45 + 0.55 * nearness, stage.palette.ramp(0.85 + 0.15 * nearness))
    )
    return over_backdrop(stage, flakes)


@effect(palette="ice", on_black=True, plane=washes.lightning)
def lightning(stage: Stage) -> Light:
    """Strike now and then in rolling storm clouds. Intensity is how far a strike lights them."""
    strike, age = divmod(stage.time / washes.STRIKE_SECONDS, 1)
    delay, place, power = chance(3 * strike + np.arange(3), 20)
    since = np.array([age * washes.STRIKE_SECONDS - 0.4 - 1.4 * delay])
    near = spot(stage.position - (0.1 + 0.8 * place), (0.3 + 1.5 * stage.intensity) * (0.6 + 0.6 * power))
    cloud = billow(stage.pixels, 4 * grain(stage), stage.time / 2, 21)
    forks = noise(along(stage) / 1.3 + 200 * place)
    # Only the stroke is bright. The flickers around it stay below a tenth of full light, so a strike is one flash.
    stroke = streak(since, 0.05, 0.8, hold=0.12) * (0.75 + 0.45 * forks)
    flickers = 0.35 * streak(since - _FLICKERS, 0.04, 0.14).max() * (0.6 + 0.4 * forks)
    flash = np.maximum(stroke, flickers) * near
    return shine(never_dark(np.maximum(0.06 + 0.22 * cloud, flash)), stage.palette.ramp(0.15 + np.square(flash)))
