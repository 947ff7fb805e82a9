"""Patterns that were made for a matrix or a map."""

import math

import numpy as np

from ...state.look import Direction
from ..color import Light
from .brushes import patches, specks, tiling
from .noise import noise, traits
from .shapes import blend, clamp, ease, fraction, never_dark, never_empty, shine, spot, streak, wave
from .sheet import Sheet
from .stage import Stage, plane_effect


@plane_effect(palette="holi", on_black=True)
def spiral(stage: Stage, sheet: Sheet) -> Light:
    """Turn two arms that wind out from the middle. Intensity is how tightly."""
    winding = sheet.out * (0.4 + 2 * stage.intensity) * min(sheet.side / 16, 1.5)
    arms = wave(2 * sheet.angle - winding + stage.time / 2.5)
    return shine(never_dark(arms), stage.palette.loop(sheet.out / 2 - stage.time / 15 % 1 + 1))


@plane_effect(palette="neon", on_black=True)
def tunnel(stage: Stage, sheet: Sheet) -> Light:
    """Fly through square frames that grow out of the distance. Intensity is how many."""
    right, above = sheet.offsets(0.4 + 0.2 * wave(stage.time / 11), 0.4 + 0.2 * wave(stage.time / 7))
    near = np.maximum(np.abs(right), np.abs(above)) * (2 / max(sheet.width, sheet.height))
    depth = (0.6 + 1.6 * stage.intensity) * min(sheet.side / 20, 1.3) / (near + 0.35) + stage.time / 1.6
    frames = wave(depth + 0.5)
    return shine(never_dark(frames * clamp(0.1 + 1.8 * near)), stage.palette.pick(np.floor(depth)))


@plane_effect(palette="aurora", on_black=True)
def radar(stage: Stage, sheet: Sheet) -> Light:
    """Sweep a beam round a screen, and light the blips that it passes. Intensity is its afterglow."""
    age = fraction(stage.time / 4 % 1 - sheet.angle)
    beam = streak(age, max(0.03, min(1.2 / sheet.side, 0.3) * sheet.is_line), 0.1 + 0.5 * stage.intensity)
    blips = ease(8 * patches(sheet.x / 1.5, sheet.y / 1.5, stage.time / 20, 74) - 6.2) * streak(age, 0.04, 0.96)
    rings = 0.2 + 0.15 * wave(2 * sheet.out) ** 4
    return shine(never_dark(np.maximum(np.maximum(0.85 * beam, blips), rings)), stage.palette.ramp(blips))


@plane_effect(palette="easter")
def pinwheel(stage: Stage, sheet: Sheet) -> Light:
    """Spin coloured blades, faster and slower as the wind blows. Intensity is how many."""
    blades = 3 + round(min(8, sheet.side / 3) * stage.intensity)
    turned = stage.time / 9 + 0.25 * float(wave(stage.time / 11)[0])
    at = fraction(sheet.angle - turned % 1 + 0.1 * sheet.out) * blades
    blade = np.floor(at)
    past = at - blade
    colors = blend(stage.palette.loop(blade / blades), stage.palette.loop((blade + 1) / blades), ease(3 * past))
    return shine(0.55 + 0.45 * streak(past, 0.35, 0.65), colors)


@plane_effect(uses_color=True)
def chessboard(stage: Stage, sheet: Sheet) -> Light:
    """Turn a board of squares, and zoom in and out. Intensity is their size."""
    size = (2.5 + 5 * stage.intensity) * sheet.grain * (0.8 + 0.5 * float(wave(stage.time / 13)[0]))
    turn = stage.time / 40 % 1 * math.tau
    cosine, sine = math.cos(turn) / size / 2, math.sin(turn) / size / 2
    right, above = sheet.offsets()
    one = wave(right * cosine + above * sine + stage.time / 9 % 1) - 0.5
    other = wave(above * cosine - right * sine + 0.1) - 0.5
    sharpness = min(size, 4)
    return shine(
        never_dark(0.5 + 2 * (one * sharpness).clip(-0.5, 0.5) * (other * sharpness).clip(-0.5, 0.5)), stage.color
    )


@plane_effect(palette="valentine", on_black=True)
def moire(stage: Stage, sheet: Sheet) -> Light:
    """Cross the rings from two wandering points. Intensity is how close the rings are."""
    spacing = (6.5 - 4 * stage.intensity) * sheet.grain
    # On a long line the points would race.
    roaming = min(1, 12 * sheet.grain / max(sheet.width, sheet.height))
    one, other = (
        sheet.distance(0.5 + roaming * (wave(stage.time / across + start) - 0.5), 0.2 + 0.6 * wave(stage.time / up))
        for across, up, start in ((19, 13, 0), (23, 17, 0.4))
    )
    crests = (wave(one / spacing - stage.time / 3) + wave(other / spacing - stage.time / 3.7)) / 2
    return shine(never_dark(crests), stage.palette.ramp(crests * crests))


@plane_effect(palette="mardi_gras", on_black=True)
def lissajous(stage: Stage, sheet: Sheet) -> Light:
    """Trace a looping figure that slowly changes. Intensity is the length of the trace."""
    behind = np.linspace(0, 1, 60 if sheet.is_line else 40 + 4 * min(sheet.side, 40))
    at = stage.time / 14 - behind * (0.15 + 0.7 * stage.intensity)
    across = 0.5 + 0.43 * np.sin(fraction(2 * at) * math.tau)
    up = 0.5 + 0.43 * np.sin(fraction(3 * at + stage.time / 47) * math.tau)
    lights = shine((0.45 if sheet.is_line else 0.75) * (1 - 0.75 * behind), stage.palette.ramp(1 - behind))
    return never_empty(
        specks(sheet, across, up, (1.5 if sheet.is_line else 0.7) * sheet.grain, lights), stage.palette.ramp(0)
    )


@plane_effect(palette="day_of_the_dead")
def stained_glass(stage: Stage, sheet: Sheet) -> Light:
    """Shift uneven panes with dark lead between them. Intensity is how many."""
    columns, rows = tiling(sheet, 8 - 4.5 * stage.intensity)
    x, y = sheet.across * columns, sheet.up * rows
    panes = (columns + 2) * (rows + 2)
    sideways, upwards = (0.2 + 0.6 * noise(stage.time / 4 + 256 * traits(panes, salt)) for salt in (75, 76))
    # A cell is in the pane whose middle is nearest, of the four around it.
    left, low = np.floor(x - 0.5), np.floor(y - 0.5)
    first = ((low + 1) * (columns + 2) + left + 1).astype(np.intp)
    pane, (nearest, second) = first, np.full((2, 1), np.inf)
    for right, above in ((0, 0), (0, 1), (1, 0), (1, 1)):
        number = first + (above * (columns + 2) + right)
        away = np.square(left + right + sideways.take(number) - x) + np.square(low + above + upwards.take(number) - y)
        pane = np.where(away < nearest, number, pane)
        nearest, second = np.minimum(nearest, away), np.minimum(second, np.maximum(nearest, away))
    level = (second - nearest) * min(max(sheet.width / columns, sheet.height / rows) / 1.5, 6)
    light = shine(level, stage.palette.pick(1000 * traits(panes, 77)).take(pane, axis=0))
    return never_empty(light, stage.palette.ramp(0))


@plane_effect(Direction.RIGHT, palette="red_white_blue", on_black=True)
def helix(stage: Stage, sheet: Sheet) -> Light:
    """Twist two strands round each other, with rungs between them. Intensity is how tightly."""
    twist = fraction(sheet.x / (26 - 16 * stage.intensity) - stage.time / 5 % 1) * math.tau
    height, depth = 0.36 * sheet.height * np.sin(twist) * (sheet.height > 1), np.cos(twist)
    above = sheet.offsets()[1]
    # On a line the strands would lie on each other, so the far one goes dark.
    far = 0.5 if sheet.is_line else 0.35
    thickness = 1.2 + 0.07 * sheet.height
    one, other = (
        shine(spot(above - side * height, thickness) * (1 - far + far * side * depth), stage.palette.pick(number))
        for side, number in ((1, 0), (-1, 2))
    )
    rungs = 0.4 * clamp(np.abs(height) - np.abs(above)) * wave(sheet.x / 2.5) ** 2
    return np.asarray(np.maximum(np.maximum(one, other), shine(rungs, stage.palette.pick(1))))


@plane_effect(Direction.RIGHT, palette="autumn", on_black=True)
def contours(stage: Stage, sheet: Sheet) -> Light:
    """Draw the lines of height on a map of shifting hills. Intensity is how many."""
    hills = patches(sheet.x / 7 - stage.time / 12, sheet.y / 7, 0, 78)
    height = 0.7 * hills + 0.15 * (wave(sheet.x / 13) + wave(sheet.y / 11 + stage.time / 37))
    lines = wave(height * (2 + 4 * stage.intensity) - stage.time / 6 % 1)
    return shine(never_dark(lines * lines), stage.palette.ramp(1.4 * height - 0.2))
