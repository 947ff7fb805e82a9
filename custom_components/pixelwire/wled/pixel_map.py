"""Which LED a WLED gives each pixel of a frame to: by its ledmap, or by its matrix's panels."""

import json
import math
from collections.abc import Sequence
from typing import Any

from ..state.shapes import DARK
from .panels import Panel, matrix_leds, matrix_size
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
    """Refuse a matrix with more pixels than WLED can number."""
    whole(math.prod(matrix_size(panels)))
    return [int(led) for led in matrix_leds(panels, gaps)]
