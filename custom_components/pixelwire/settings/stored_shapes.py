"""A strip's shape, as its subentry stores it."""

from collections.abc import Mapping
from typing import Any

import voluptuous as vol

from ..state.shapes import CORNERS, LINES, Grid, Line, Map, Matrix, Shape
from .validators import number, record, whole_number

KINDS: dict[str, type[Shape]] = {"line": Line, "matrix": Matrix, "map": Map}
# Of a map, in the unit of its places.
LONGEST_SIDE = 4096
LARGEST_AREA = 256 * 256

_LED = whole_number(0, 0xFFFF)
_COUNT = whole_number(1, 0xFFFF)
_GRID = record(
    {"width": _COUNT, "height": _COUNT, "corner": vol.In(CORNERS), "lines": vol.In(LINES), "serpentine": bool}
)
_AXIS = [number(0, LONGEST_SIDE)]
_FIELDS: dict[str, dict[str, Any]] = {
    "line": {
        "reverse": bool,
        "skipped": [vol.All([_LED], vol.Length(2, 2))],
        "first_led": vol.Maybe(_LED),
        "group": _COUNT,
    },
    "matrix": {"panel": _GRID, "panels": _GRID, "turned": bool, "skipped": _LED},
    "map": {
        "leds": vol.All([_LED], vol.Length(min=1), vol.Unique()),
        "x": _AXIS,
        "y": _AXIS,
        "z": vol.Maybe(_AXIS),
        "cells": vol.Maybe(vol.All([whole_number(1, LONGEST_SIDE)], vol.Length(2, 2))),
    },
}


def check_shape(stored: Any) -> Any:
    """Raise unless shape_from_data() can make a usable shape of this."""
    kind = vol.Schema({vol.Required("kind"): vol.In(list(KINDS))}, extra=vol.ALLOW_EXTRA)(stored)["kind"]
    record({"kind": str, **_FIELDS[kind]})(stored)
    if isinstance(shape := shape_from_data(stored), Map):
        if any(len(axis) != len(shape.leds) for axis in (shape.x, shape.y, shape.z) if axis is not None):
            raise vol.Invalid("its map does not have one place for each pixel")
        if shape.cells and shape.cells[0] * shape.cells[1] > LARGEST_AREA:
            raise vol.Invalid("its map's grid is too large")
        if shape.cells and (max(shape.x) > shape.cells[0] - 1 or max(shape.y) > shape.cells[1] - 1):
            raise vol.Invalid("its map has a place outside its grid")
    return stored


def shape_from_data(stored: Mapping[str, Any]) -> Shape:
    """Read what shape_as_data() returned."""
    return KINDS[stored["kind"]](**{name: _frozen(value) for name, value in stored.items() if name != "kind"})


def shape_as_data(shape: Shape) -> dict[str, Any]:
    """Return it as JSON can hold it."""
    kind = next(name for name, each in KINDS.items() if isinstance(shape, each))
    return {"kind": kind} | {name: _plain(value) for name, value in vars(shape).items()}


def _frozen(value: Any) -> Any:
    if isinstance(value, list):
        return tuple(map(_frozen, value))
    return Grid(**value) if isinstance(value, Mapping) else value


def _plain(value: Any) -> Any:
    if isinstance(value, tuple):
        return list(map(_plain, value))
    return dict(vars(value)) if isinstance(value, Grid) else value
