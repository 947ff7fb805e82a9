"""Gives every segment of a preset its place, since a preset need not say where its segments are."""

from collections import Counter
from dataclasses import replace

from .canvas import Canvas
from .files import Setup
from .presets import Bounds, Look

type BoundsById = dict[int | None, Bounds]


def usual_bounds(setup: Setup) -> BoundsById:
    """Return the segments that WLED has now, or else those that most presets set."""
    layouts = Counter(
        tuple((each.id, each.bounds) for each in look.segments if each.bounds)
        for look in ([setup.state] if setup.state else setup.looks)
    )
    return next((dict(layout) for layout, _ in layouts.most_common() if layout), {})


def with_bounds(look: Look, usual: BoundsById, canvas: Canvas) -> Look:
    """Return the look with the usual bounds. If those are not known, its segments share all pixels evenly."""
    missing = [each for each in look.segments if not each.bounds and each.id is not None]
    found = {each.id: usual.get(each.id) for each in missing}
    if None in found.values():
        size, count = canvas.width or len(canvas.leds), len(found)
        shares = (Bounds(size * place // count, size * (place + 1) // count) for place in range(count))
        found = dict(zip(found, shares, strict=True)) if count > 1 else {}
    segments = tuple(replace(each, bounds=each.bounds or found.get(each.id)) for each in look.segments)
    return replace(look, segments=segments, is_partial=look.is_partial or (bool(missing) and len(found) > 1 > len(usual)))
