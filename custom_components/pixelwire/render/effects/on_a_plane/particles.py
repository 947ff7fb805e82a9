"""Those that are made of dots."""

import math

import numpy as np

from ....state.look import Direction
from ...color import Light, linear
from ..brushes import specks, tiling
from ..noise import chance, noise, traits, turns
from ..shapes import (
    GOLDEN_RATIO,
    blend,
    bouncing,
    clamp,
    ease,
    fraction,
    never_empty,
    over_backdrop,
    shine,
    spot,
    streak,
    wave,
)
from ..sheet import Sheet
from ..spreads import painted
from ..stage import Stage

_WHITE = linear((255, 255, 255))
# The angles of a shell's sparks, and how far each flies: an outer ring and an inner one.
_SPARK_ANGLES = np.concatenate((np.arange(14) / 14, np.arange(7) / 7 + 0.03)) * math.tau
_SPARK_REACH = np.repeat([1, 0.5], [14, 7])


@painted(Direction.DOWN)
def snowfall(stage: Stage, sheet: Sheet) -> Light:
    """Let flakes sway from side to side as they fall."""
    count = max(2, round(sheet.room * (0.03 + 0.12 * stage.intensity)))
    numbers = np.arange(count)
    nearness = traits(count, 88)
    # They start and finish out of sight.
    path = sheet.height / sheet.grain + 4
    clock = stage.time * (1 + 2 * nearness) / path + numbers * GOLDEN_RATIO
    sway = (wave(stage.time / 3.1 + traits(count, 11)) - 0.5) * 1.5 * sheet.grain / sheet.width
    across = chance(np.floor(clock) * count + numbers, 63) + sway
    up = ((1 - fraction(clock)) * path - 2) * sheet.grain / sheet.height
    lights = shine(0.45 + 0.55 * nearness, stage.palette.ramp(0.85 + 0.15 * nearness))
    return over_backdrop(stage, specks(sheet, across, up, 0.7 * sheet.grain, lights))


@painted(Direction.DOWN)
def rain(stage: Stage, sheet: Sheet) -> Light:
    """Let streaks fall down the columns."""
    height = sheet.height / sheet.grain
    fallen = (stage.time * (9 + 5 * traits(sheet.width, 64)) + sheet.y) / (height + 6) + traits(sheet.width, 65)
    falls = (
        chance(np.floor(fallen) * sheet.width + sheet.column, 66) < (0.25 + 0.7 * stage.intensity) / sheet.grain**0.5
    )
    drop = streak(fraction(fallen) * (height + 6), 0.9, 3.5) * falls
    return over_backdrop(stage, shine(0.9 * drop, stage.palette.ramp(drop)))


@painted()
def fireflies(stage: Stage, sheet: Sheet) -> Light:
    """Wander both ways."""
    count = max(2, round(sheet.room * (0.02 + 0.07 * stage.intensity)))
    clock = stage.time / 4.5 + np.arange(count) / count
    key = np.floor(clock) * count + np.arange(count)
    across, up = (
        clamp(chance(key, salt) + (noise(stage.time * 0.6 + 200 * traits(count, salt)) - 0.5) * 4 * sheet.grain / cells)
        for salt, cells in ((67, sheet.width), (68, sheet.height))
    )
    lights = shine(1.2 * wave(clock + 0.5), stage.palette.ramp(0.6 + 0.3 * chance(key, 1)))
    return specks(sheet, across, up, sheet.grain, lights)


@painted()
def flock(stage: Stage, sheet: Sheet) -> Light:
    """Wheel about the sky."""
    birds = 3 + round(min(30, sheet.room / 8) * stage.intensity)
    rank = np.arange(birds) / birds
    flown = stage.time - (1.6 + 2 * stage.intensity) * rank
    across = 0.02 + 0.6 * wave(flown / 10) + 0.16 * wave(flown / 5.9) + 0.2 * noise(stage.time * 0.8 + 99 * rank)
    up = 0.02 + 0.6 * wave(flown / 7.3 + 0.25) + 0.16 * wave(flown / 4.1) + 0.2 * noise(stage.time * 0.7 + 171 * rank)
    return specks(sheet, across, up, 0.8 * sheet.grain, shine(1 - 0.3 * rank, stage.palette.ramp(1 - rank)))


@painted(Direction.UP)
def fireworks(stage: Stage, sheet: Sheet) -> Light:
    """Burst round shells, whose sparks sink as they fade."""
    shells = np.arange(max(2, round(sheet.room / 80)))
    clock = stage.time / 3.4 + shells / len(shells)
    key, age = np.floor(clock) * len(shells) + shells, fraction(clock)[:, None]
    flown = (2.5 + 5 * stage.intensity) * sheet.grain * _SPARK_REACH * (1 - (1 - age) ** 3)
    across = 0.15 + 0.7 * chance(key)[:, None] + flown * np.sin(_SPARK_ANGLES) / sheet.width
    up = 0.4 + 0.4 * chance(key, 69)[:, None] + flown * np.cos(_SPARK_ANGLES) / sheet.height - 0.2 * age * age
    level = streak(age, 0.16, 0.84) ** 0.7 * (1 - age * wave(stage.time * 1.4 + traits(len(_SPARK_ANGLES), 14)))
    lights = shine(level.ravel(), stage.palette.pick(key).repeat(len(_SPARK_ANGLES), axis=0))
    return never_empty(specks(sheet, across, up, 0.6 * sheet.grain, lights), stage.palette.ramp(0))


@painted(Direction.UP)
def spooky_eyes(stage: Stage, sheet: Sheet) -> Light:
    """Give each pair a patch of its own."""
    columns, rows = tiling(sheet, 9 - 4 * stage.intensity)
    row, column = np.divmod(np.arange(columns * rows), columns)
    age, key = turns(columns * rows, stage.time / 6)
    luck = chance(key, 40)
    middles = (column + 0.4 + 0.2 * luck - 0.4 * spot(age - 0.33, 0.18) * (luck - 0.5)) / columns
    across = middles[:, None] + np.array([-1, 1]) * max(1.5, 1.1 * sheet.grain) / sheet.width
    up = (row + 0.2 + 0.6 * chance(key, 70)) / rows
    opened = streak(age, 0.12, 0.12, hold=0.66) * (1 - spot(age - 0.6, 0.035))
    lights = shine(opened, stage.palette.pick(1000 * luck)).repeat(2, axis=0)
    return never_empty(specks(sheet, across, up.repeat(2), 1.1 * sheet.grain, lights), stage.palette.ramp(0))


@painted(Direction.UP)
def bounce(stage: Stage, sheet: Sheet) -> Light:
    """Bounce off the walls too."""
    balls = np.arange(1 + round(6 * stage.intensity))
    heights = bouncing(fraction(stage.time / (13 + 0.7 * balls) + balls / len(balls)))
    across = np.abs(2 * fraction(stage.time / (11 + 1.9 * balls) + balls * GOLDEN_RATIO) - 1)
    return specks(sheet, 0.06 + 0.88 * across, 0.06 + 0.88 * heights, 0.15 * sheet.side, stage.palette.pick(balls))


@painted(Direction.RIGHT)
def pendulum(stage: Stage, sheet: Sheet) -> Light:
    """Hang each pendulum lower than the one before."""
    weights = np.arange(2 + min(round(14 * stage.intensity), sheet.height // 2))
    swing = np.cos(stage.time / 60 % 1 * math.tau * (7 + weights))
    up = 1 - (weights + 0.5) / len(weights)
    return specks(sheet, 0.5 + 0.45 * swing, up, 0.12 * sheet.side, stage.palette.ramp(weights / weights[-1]))


@painted(Direction.UP)
def popcorn(stage: Stage, sheet: Sheet) -> Light:
    """Pop kernels in arcs, from all along the pan."""
    age, key = turns(3 + round(sheet.room / 6 * stage.intensity), stage.time / 3)
    vigour = 0.4 + 0.6 * chance(key, 23)
    flight = clamp(age / vigour)
    across = chance(key, 71) + (chance(key, 72) - 0.5) * flight * sheet.side / sheet.width
    kernels = shine(streak(flight, 0.1, 0.45, hold=0.45), stage.palette.ramp(1.3 - flight))
    popped = specks(sheet, across, 3.8 * vigour * vigour * flight * (1 - flight), 0.9 * sheet.grain, kernels)
    return np.maximum(popped, shine(0.5 * spot(sheet.row, 1 + 0.1 * sheet.height), stage.palette.pick(0)))


@painted()
def starburst(stage: Stage, sheet: Sheet) -> Light:
    """Send rays out all round."""
    burst, age = divmod(stage.time / 3.6, 1)
    # From 0 in the middle to 1 at the rays' tips.
    out = sheet.out / (0.1 + 2 / sheet.side + 1.5 * age)
    rays = 4 + round(min(10, sheet.side / 2) * stage.intensity)
    at = (sheet.angle + float(chance(burst, 29)[0])) * rays
    parted = ease(3.5 * age - 0.35)
    level = clamp(3 - 3 * out) * (1 - parted * (1 - (1 - wave(at)) * clamp(2.5 * out - 0.6)))
    colors = blend(_WHITE, stage.palette.loop(np.floor(at) / rays), np.atleast_1d(parted))
    return never_empty(shine(level * ease(streak(np.array(age), 0.08, 0.25, hold=0.67)), colors), stage.palette.ramp(0))


@painted()
def sparkler(stage: Stage, sheet: Sheet) -> Light:
    """Spit each spark from where the tip was."""
    age, key = turns(round(12 + sheet.room / 6), stage.time / 0.55)
    # The first is the tip itself.
    age[0] = 0
    spat, angle = stage.time - 0.55 * age, chance(key, 31) * math.tau
    flown = age * (2 - age) * (0.2 + 0.5 * stage.intensity) * sheet.side * (0.4 + 0.6 * chance(key, 73))
    across = 0.15 + 0.5 * wave(spat / 13) + 0.2 * wave(spat / 4.7) + flown * np.sin(angle) / sheet.width
    up = 0.25 + 0.5 * wave(spat / 5.9 + 0.25) + flown * np.cos(angle) / sheet.height
    heat = 0.8 * streak(age, 0.12, 0.88)
    heat[0] = 1
    return specks(sheet, across, up, 0.6 * sheet.grain, shine(heat, stage.palette.ramp(1 - age)))
