"""Which LED a WLED gives each pixel of a frame to: by its ledmap, or by its matrix's panels."""

import json
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..state.shapes import DARK, Numbers
from .importing.config import Panel
from .reading import reading, whole

# 16 finds the list by these very bytes, and has no map if white space comes between them.
_LIST_BEGINS = b'"map":['


def pixel_map(
    generation: int, pixels: int, panels: Sequence[Panel], ledmap: bytes | None, gaps: bytes | None
) -> tuple[int, ...]:
    """Return each pixel's LED, or DARK. Takes the content of the ledmap in use and of 2d-gaps.json, if they exist."""
    with reading("map"):
        parsed = _parse(ledmap)
        if isinstance(parsed, dict):
            assert ledmap
            listed = _numbers(parsed.get("map")) if generation < 16 or _LIST_BEGINS in ledmap else []
            # 0.13 has no holes, and takes each for the first LED.
            table = [led if 0 <= led <= 0xFFFF else DARK if generation > 13 else 0 for led in listed]
        else:
            # From 0.15, even a ledmap that cannot be read keeps the panels from being used.
            table = _from_panels(panels, _numbers(_parse(gaps))) if ledmap is None or generation < 15 else []
    return (*table[:pixels], *range(len(table), pixels))


def _parse(content: bytes | None) -> Any:
    """Read as WLED does, which stops at the end of the first value."""
    try:
        return json.JSONDecoder().raw_decode((content or b"").decode(errors="replace").lstrip())[0]
    except ValueError, RecursionError:
        return None


def _numbers(listed: object) -> list[int]:
    return [int(each) if isinstance(each, int | float) else 0 for each in listed] if isinstance(listed, list) else []


def _from_panels(panels: Sequence[Panel], gaps: list[int]) -> list[int]:
    """In the gaps, 1 is a pixel, 0 an LED that stays dark, and -1 no LED."""
    width = max((each.x + each.grid.width for each in panels), default=0)
    height = max((each.y + each.grid.height for each in panels), default=0)
    if min(width, height) < 2:
        return []
    size = whole(width * height)
    cells = np.concatenate([_cells(each, width) for each in panels])
    uses = np.sign(gaps[:size]).astype(np.intp) if len(gaps) >= size else np.ones(size, np.intp)
    wired = cells[uses[cells] >= 0]
    table = np.full(size, DARK)
    table[wired] = np.arange(len(wired))
    return [int(led) for led in np.where(uses > 0, table, DARK)]


def _cells(panel: Panel, width: int) -> Numbers:
    """Return a panel's cells in the order of its wire, each by its number in the whole matrix."""
    x, y, _ = panel.grid.walk()
    return (panel.y + y) * width + panel.x + x
