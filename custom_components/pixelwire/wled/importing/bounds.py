"""Gives every segment of a preset its place, since a preset need not say where its segments are."""

from collections import Counter
from dataclasses import replace

from .canvas import Canvas
from .files import Setup
from .presets import Bounds, Look

type BoundsById = dict[int | None, Bounds]


def usual_bounds(setup: Setup) -> list[BoundsById]:
    """Return the segments that WLED has now, and then those that presets set, the most used first."""
    now, saved = (
        Counter(tuple((each.id, each.bounds) for each in look.segments if each.bounds) for look in looks)
        for looks in ([setup.state] if setup.state else [], setup.looks)
    )
    return [dict(layout) for layout, _ in (*now.most_common(), *saved.most_common()) if layout]


def with_bounds(look: Look, usual: list[BoundsById], canvas: Canvas) -> Look:
    """Return the look with the first usual bounds that have its segments. If none do, those share all pixels evenly."""
    missing = dict.fromkeys(each.id for each in look.segments if not each.bounds and each.id is not None)
    found = next((each for each in usual if missing.keys() <= each.keys()), {})
    if not found and (count := len(missing)) > 1:
        size = canvas.width or len(canvas.leds)
        found = {each: Bounds(size * at // count, size * (at + 1) // count) for at, each in enumerate(missing)}
        look = replace(look, is_partial=True)
    segments = (
        each if each.id is None else replace(each, bounds=each.bounds or found.get(each.id)) for each in look.segments
    )
    return replace(look, segments=tuple(segments))
