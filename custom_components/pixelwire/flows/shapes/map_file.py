"""Makes a map of an uploaded file, and turns it to face the user."""

import re
from dataclasses import replace

import numpy as np
from homeassistant.core import HomeAssistant
from numpy.typing import NDArray

from ...settings.stored_shapes import LARGEST_AREA, LONGEST_SIDE
from ...settings.text_files import without_comments
from ...state.shapes import Map
from ..form import FormError
from ..uploaded_files import read_uploaded
from . import map_lists, map_table
from .map_text import decoded

LARGEST_FILE_KB = 1024
# Places that are all this near to the points of a grid were only rounded when they were saved.
_OFF_THE_GRID = 0.15

type _Values = NDArray[np.float64]


def read_upload(hass: HomeAssistant, file_id: str, leds: int) -> Map:
    """Return the map for a strip of this length. It blocks."""
    _, data = read_uploaded(hass, file_id, 1024 * LARGEST_FILE_KB)
    if len(data) > 1024 * LARGEST_FILE_KB:
        raise FormError("map_too_large", limit=LARGEST_FILE_KB)
    return read_map(data, leds)


def read_map(data: bytes, leds: int) -> Map:
    """Tell the kind of file by what is in it, whatever its name."""
    text = decoded(data)
    code = without_comments(text)
    if re.match(r"\s*\{", code):
        return map_lists.read_ledmap(code, leds)
    if re.match(r"\s*function\b[^(\n]*\(", code):
        raise FormError("map_is_a_program")
    is_list = re.match(r"\s*\[\s*[\[\]\d.+-]", code)
    points = _in_pitches(np.array(map_lists.read_pixelblaze(code, leds) if is_list else map_table.read(text, leds)))
    x, y, *z = (tuple(axis) for axis in points.T.tolist())
    return Map(leds=tuple(range(leds)), x=x, y=y, z=z[0] if z and any(z[0]) else None)


def upside_down(shape: Map) -> Map:
    """Return it with its top at the bottom."""
    return replace(shape, y=_flipped(shape.y, shape.cells[1] - 1 if shape.cells else max(shape.y)))


def mirrored(shape: Map) -> Map:
    """Return it with its left on the right."""
    return replace(shape, x=_flipped(shape.x, shape.cells[0] - 1 if shape.cells else max(shape.x)))


def stood_up(shape: Map) -> Map:
    """Return it with z as its height, as in many scans of trees."""
    return replace(shape, y=_flipped(shape.z, max(shape.z)), z=shape.y if any(shape.y) else None) if shape.z else shape


def _flipped(axis: tuple[float, ...], last: float) -> tuple[float, ...]:
    return tuple(round(last - value, 2) for value in axis)


def _in_pitches(points: _Values) -> _Values:
    """Scale a map so that the usual distance from a pixel to its nearest neighbour is 1, as far as its size allows."""
    points = points - points.min(axis=0)
    if len(distinct := np.unique(points, axis=0)) < 2:
        raise FormError("map_one_place")
    nearest = [np.partition(np.linalg.norm(distinct - point, axis=1), 1)[1] for point in distinct]
    sides = np.sort(points.max(axis=0))
    points /= max(
        float(np.median(nearest)), sides[-1] / (LONGEST_SIDE - 1), np.sqrt(sides[-1] * sides[-2] / LARGEST_AREA)
    )
    on_grid = _on_grid(points)
    return on_grid if on_grid is not None else np.round(points, 2)


def _on_grid(points: _Values) -> _Values | None:
    """Return whole numbers for places that are evenly spaced on each axis, if by slightly different amounts."""
    whole = np.zeros_like(points)
    for axis, values in enumerate(points.T):
        steps = np.rint(np.diff(np.unique(values))).sum()
        scaled = values * (steps / values.max()) if steps else values
        whole[:, axis] = np.rint(scaled)
        if np.abs(scaled - whole[:, axis]).max() > _OFF_THE_GRID or abs(steps - values.max()) > _OFF_THE_GRID * (
            steps + 1
        ):
            return None
    return whole if whole.max() < LONGEST_SIDE else None
