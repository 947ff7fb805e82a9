"""Paints the segments that stand still, pixel for pixel as WLED does."""

import numpy as np
from numpy.typing import NDArray

from ...state.shapes import Numbers
from .canvas import Canvas, Mask
from .effects import PATTERN, PERCENT, THREE_COLORS, Translator, opacity
from .presets import Segment


def painted(
    segment: Segment, canvas: Canvas, pixels: Numbers, translator: Translator
) -> tuple[Mask, NDArray[np.float64]]:
    """Return which pixels it has, and its red, green and blue for each of those."""
    x, y, width, height = canvas.locate(segment.bounds, pixels)
    step = segment.group + segment.spacing
    x = np.where(canvas.covers(segment.bounds, pixels), (x - segment.offset * (height == 1)) % max(width, 1), -1)
    x = np.where((x >= 0) & segment.reverse, width - 1 - x, x)
    x = np.minimum(x, width - 1 - x) if segment.mirror else x
    mask = (x >= 0) & (x % step < segment.group) & (y % step < segment.group) & (pixels >= 0)
    columns, rows = -(-((width + 1) // 2 if segment.mirror else width) // step), -(-height // step)
    drawn = _drawn(segment, max(columns, 0) * max(rows, 0), translator)
    return mask, drawn[y[mask] // step * columns + x[mask] // step] * opacity(segment)


def _drawn(segment: Segment, count: int, translator: Translator) -> NDArray[np.float64]:
    if segment.painted:
        drawn = np.zeros((count, 3))
        for start, stop, color in segment.painted:
            drawn[start:stop] = translator.rgb(color)
        return drawn
    row, index = translator.effect(segment), np.arange(count)
    lit = round(count * abs(100 - abs(100 - min(segment.intensity, 200))) / 100)
    choices = {
        PATTERN: index % (segment.speed + segment.intensity + 2) > segment.speed,
        THREE_COLORS: index // (segment.intensity // 32 + 1) % 3,
        PERCENT: (index if segment.intensity <= 100 else index[::-1]) >= lit,
    }
    colors = np.array([translator.rgb(color) for color in segment.colors], float)
    return np.asarray(colors[choices.get(row.name if row else "", 0 * index).astype(np.intp)])
