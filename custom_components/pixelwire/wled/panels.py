"""The panels of a WLED's matrix, and which LED each of its pixels has."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..state.shapes import DARK, Grid, Numbers


@dataclass(frozen=True)
class Panel:
    """Part of a matrix."""

    x: int
    y: int
    grid: Grid


def matrix_size(panels: Sequence[Panel]) -> tuple[int, int]:
    """Return the width and the height. Panels that make a single row or column are no matrix, and have neither."""
    width = max((each.x + each.grid.width for each in panels), default=0)
    height = max((each.y + each.grid.height for each in panels), default=0)
    return (width, height) if min(width, height) > 1 else (0, 0)


def matrix_leds(panels: Sequence[Panel], gaps: Sequence[int]) -> Numbers:
    """Return each pixel's LED, or DARK. In the gaps, 1 is a pixel, 0 an LED that stays dark, and -1 no LED."""
    width, height = matrix_size(panels)
    area = width * height
    kinds = np.sign(gaps[:area]) if len(gaps) >= area else np.ones(area)
    leds, first = np.full(area, DARK, np.intp), 0
    for panel in panels if area else ():
        x, y, _ = panel.grid.walk()
        cells = (panel.y + y) * width + panel.x + x
        cells = cells[kinds[cells] >= 0]
        leds[cells] = np.where(kinds[cells] > 0, first + np.arange(len(cells)), DARK)
        first += len(cells)
    return leds
