"""The table by which WLED moves each pixel to an LED: from a ledmap, or from its matrix's panels."""

import json
import re
from collections.abc import Iterator, Mapping
from typing import Any

from .defaults import Json

HOLE = 0xFFFF


def matrix_size(cfg: Json) -> tuple[int, int] | None:
    """Return the width and height of the rectangle around the panels."""
    if not (panels := cfg["hw"]["led"].get("matrix", {}).get("panels")):
        return None
    return max(each["x"] + each["w"] for each in panels), max(each["y"] + each["h"] for each in panels)


def load(generation: int, number: int, cfg: Json, files: Mapping[str, bytes], present: list[int]) -> list[int]:
    """Return the table after WLED is told to load a map. Before 0.15, one that is missing changes nothing."""
    if (content := files.get(f"/ledmap{number or ''}.json")) is None:
        if number:
            return present if generation < 15 else []
        return _from_panels(cfg, files) if generation >= 14 else []
    if not isinstance(parsed := _parsed(content), dict):
        return (present if number else _from_panels(cfg, files)) if generation < 15 else []
    if generation >= 16:
        # It searches for these very bytes, and reads numbers from there on.
        found = re.search(rb'"map":\[([^\]]*)', content)
        entries = [int(each) for each in re.findall(rb"-?\d+", found[1])] if found else []
    else:
        entries = parsed.get("map", [])
    # 0.13 reads a number that does not fit 16 bits without a sign as 0.
    return [led if led >= 0 else (HOLE if generation >= 14 else 0) for led in entries]


def _parsed(content: bytes) -> Any:
    try:
        return json.JSONDecoder().raw_decode(content.decode().lstrip())[0]
    except ValueError:
        return None


def _from_panels(cfg: Json, files: Mapping[str, bytes]) -> list[int]:
    if not (size := matrix_size(cfg)):
        return []
    table, led = [HOLE] * (size[0] * size[1]), 0
    gaps = _parsed(files.get("/2d-gaps.json", b""))
    if not isinstance(gaps, list) or len(gaps) < len(table):
        gaps = [1] * len(table)
    for panel in cfg["hw"]["led"]["matrix"]["panels"]:
        for x, y in _wire(panel):
            cell = (panel["y"] + y) * size[0] + panel["x"] + x
            if gaps[cell] > 0:
                table[cell] = led
            led += gaps[cell] >= 0
    return table


def _wire(panel: Json) -> Iterator[tuple[int, int]]:
    columns = list(range(panel["w"]))[:: -1 if panel.get("r") else 1]
    rows = list(range(panel["h"]))[:: -1 if panel.get("b") else 1]
    lines, along = (columns, rows) if panel.get("v") else (rows, columns)
    for number, line in enumerate(lines):
        for place in reversed(along) if panel.get("s") and number % 2 else along:
            yield (line, place) if panel.get("v") else (place, line)
