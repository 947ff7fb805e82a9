"""Reads the maps that are written with brackets: Pixelblaze's list of places, and WLED's ledmap."""

import json
import math
import re
from collections.abc import Iterator
from typing import Any

from ...settings.stored_shapes import LARGEST_AREA, LONGEST_SIDE
from ...settings.text_files import without_last_commas
from ...state.shapes import Map
from ..form import FormError
from .map_text import Row, check_count, numbers, quoted

_POINT = re.compile(r"\[([^\[\]]*+)\]")


def read_pixelblaze(text: str, leds: int) -> list[list[float]]:
    """Return x, y and perhaps z for each LED. The list is JavaScript, which allows more than JSON does."""
    rest = _POINT.sub(_line_ends, text)
    if stray := re.search(r"[^\s\[\],;]+", rest):
        raise FormError("map_not_a_number", line=_line_at(rest, stray.start()), value=quoted(stray[0]))
    if rest.count("[") != rest.count("]") or rest.count("[") > 1:
        raise FormError("map_brackets", line=_line_at(text, len(text.rstrip())))
    rows = [
        Row(line, [cell.strip() for cell in found[1].strip().rstrip(",").split(",")])
        for line, found in _found(_POINT, text)
    ]
    if not any(cell for row in rows for cell in row.cells):
        raise FormError("map_empty")
    for line, cells in rows:
        if len(cells) not in {2, 3}:
            raise FormError("map_not_a_place", line=line, count=len(cells))
        if len(cells) != len(rows[0].cells):
            raise FormError("map_uneven", line=line, count=len(cells), other=rows[0].line, wanted=len(rows[0].cells))
    points = numbers(rows)
    check_count(rows, leds)
    return points


def read_ledmap(text: str, leds: int) -> Map:
    """Return the map. Its list has an LED's number for each cell of a grid, or a negative one for a hole."""
    document = _document(text)
    cells: dict[int, int] = {}
    for cell, led in enumerate(document["map"]):
        if type(led) is not int:
            raise FormError("map_not_an_led", line=_line_of_cell(text, cell), value=quoted(json.dumps(led)))
        if led >= leds or led in cells:
            key = "map_led_twice" if led in cells else "map_led_outside"
            raise FormError(key, line=_line_of_cell(text, cell), value=quoted(str(led)), pixels=leds, last=leds - 1)
        if led >= 0:
            cells[led] = cell
    if not cells:
        raise FormError("map_empty")
    width, height = _size(document, text)
    y, x = zip(*(divmod(cell, width) for cell in cells.values()), strict=True)
    return Map(leds=tuple(cells), x=x, y=y, cells=(width, height))


def _document(text: str) -> dict[str, Any]:
    try:
        document: dict[str, Any] = json.loads(without_last_commas(text), parse_float=_whole_if_it_is)
    except (ValueError, RecursionError) as err:
        raise FormError("map_not_json", line=getattr(err, "lineno", 1)) from err
    if not isinstance(document.get("map"), list):
        raise FormError("map_not_a_ledmap")
    return document


def _whole_if_it_is(written: str) -> float:
    return int(number) if (number := float(written)).is_integer() else number


def _size(document: dict[str, Any], text: str) -> tuple[int, int]:
    """With neither a width nor a height, it is one row."""
    count, width, height = len(document["map"]), document.get("width") or 0, document.get("height") or 0
    line = _line_at(text, found.start()) if (found := re.search(r'"(?:width|height)"', text)) else 1
    if all(type(side) is int and 0 <= side <= LONGEST_SIDE for side in (width, height)):
        width = width or math.ceil(count / (height or 1))
        height = height or math.ceil(count / width)
        if max(width, height) <= LONGEST_SIDE and count <= width * height <= LARGEST_AREA:
            return width, height
    raise FormError("map_size", line=line, count=count, side=LONGEST_SIDE, area=LARGEST_AREA)


def _line_of_cell(text: str, cell: int) -> int:
    start = found.end() if (found := re.search(r'"map"\s*:\s*\[', text)) else 0
    rest = text[start:].split(",", cell)[-1].lstrip()
    return _line_at(text, len(text) - len(rest))


def _found(pattern: re.Pattern[str], text: str) -> Iterator[tuple[int, re.Match[str]]]:
    """Yield each match with its line."""
    line, at = 1, 0
    for found in pattern.finditer(text):
        line, at = line + text.count("\n", at, found.start()), found.start()
        yield line, found


def _line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


def _line_ends(found: re.Match[str]) -> str:
    return "\n" * found[0].count("\n")
