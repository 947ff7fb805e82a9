"""The form for a segment. People count pixels from 1, and name the first and the last, or on a matrix its edges."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import count
from typing import Any

import numpy as np
import voluptuous as vol
from homeassistant.const import CONF_NAME
from homeassistant.helpers.selector import BooleanSelector, TextSelector
from homeassistant.util.uuid import random_uuid_hex

from ..settings.strip_config import StripConfig
from ..state.layout import MAX_SEGMENTS, WHOLE, Layout, Segment
from ..state.shapes import Shape
from .fields import COUNT, dropdown, read_name, read_whole_number, unanswered
from .form import FormError

_EDGES = ("left", "right", "top", "bottom")


def schema(layout: Layout) -> vol.Schema:
    """Return the form."""
    return vol.Schema(
        {
            vol.Required(CONF_NAME): TextSelector(),
            **{vol.Required(end): COUNT for end in (_EDGES if layout.is_matrix else ("first", "last"))},
            vol.Required("reverse", default=False): BooleanSelector(),
            vol.Required("mirror", default=False): BooleanSelector(),
        }
    )


def label(segment: Segment, layout: Layout) -> str:
    """Return a segment's name and place."""
    place = "{left}-{right}, {top}-{bottom}" if layout.is_matrix else "{first}-{last}"
    return f"{segment.name} ({place.format(**_place(segment, layout))})"


def _place(segment: Segment, layout: Layout) -> dict[str, int]:
    if not layout.is_matrix:
        return {"first": segment.start + 1, "last": segment.stop}
    row, column = divmod(segment.start, layout.row_length)
    return {"left": column + 1, "right": column + segment.length, "top": row + 1, "bottom": row + segment.rows}


def choice_schema(config: StripConfig) -> vol.Schema:
    """Return the form that picks one of a strip's segments."""
    return vol.Schema(
        {unanswered("segment"): dropdown({each.id: label(each, config.layout) for each in config.segments})}
    )


def values(segment: Segment, layout: Layout) -> dict[str, Any]:
    """Return a segment as the form shows it."""
    return {
        CONF_NAME: segment.name,
        **_place(segment, layout),
        "reverse": segment.reverse,
        "mirror": segment.mirror,
    }


def suggest(config: StripConfig) -> dict[str, Any]:
    """Return the first free pixels, for a new segment."""
    layout = config.layout
    free = {pixel for span in layout.spans if span.part == WHOLE for pixel in span.numbers.tolist()}
    if not free:
        return {}
    start, row = min(free), layout.row_length
    length = next((more for more in range(1, row - start % row) if start + more not in free), row - start % row)
    rows = next(
        rows for rows in count(1) if not free.issuperset(range(start + rows * row, start + rows * row + length))
    )
    return _place(Segment(id="", name="", start=start, length=length, rows=rows), layout)


def without(config: StripConfig, segment_id: str | None) -> StripConfig:
    """Return the strip without a segment."""
    return replace(config, segments=tuple(segment for segment in config.segments if segment.id != segment_id))


def read_range(user_input: Mapping[str, Any], config: StripConfig) -> tuple[int, int]:
    """Return the first pixel and the last. On a matrix they are opposite corners."""
    if "first" not in user_input:
        return _read_edges(user_input, config.layout)
    first, last = read_whole_number(user_input, "first"), read_whole_number(user_input, "last")
    for field, pixel in (("first", first), ("last", last)):
        if not 1 <= pixel <= config.layout.pixels:
            raise FormError("segment_outside", field, pixels=config.layout.pixels)
    if last < first:
        raise FormError("segment_backwards", "last")
    return first, last


def _read_edges(user_input: Mapping[str, Any], layout: Layout) -> tuple[int, int]:
    width, height = layout.row_length, layout.pixels // layout.row_length
    edges = [read_whole_number(user_input, edge) for edge in _EDGES]
    for field, edge, most in zip(_EDGES, edges, (width, width, height, height), strict=True):
        if not 1 <= edge <= most:
            raise FormError("from_one_to", field, most=most)
    (left, right), (top, bottom) = sorted(edges[:2]), sorted(edges[2:])
    return (top - 1) * width + left, (bottom - 1) * width + right


def read(user_input: Mapping[str, Any], config: StripConfig, segment_id: str | None) -> StripConfig:
    """Return the strip with this segment changed, or with a new one. An id is never used twice."""
    others = without(config, segment_id).segments
    if segment_id and segment_id not in config.layout.by_id:
        raise FormError("segment_gone")
    if len(others) >= MAX_SEGMENTS:
        raise FormError("too_many_segments", limit=MAX_SEGMENTS)
    name = read_name(user_input, (other.name for other in others))
    first, last = read_range(user_input, config)
    layout = config.layout
    start, stop, (left, right) = layout.rectangle(first - 1, last - 1)
    segment = Segment(
        id=segment_id or random_uuid_hex(),
        name=name,
        start=start,
        length=right - left,
        rows=(stop - 1 - start) // layout.row_length + 1,
        reverse=user_input["reverse"],
        mirror=user_input["mirror"],
    )
    own = layout.between(start, stop, (left, right)).numbers
    for other in others:
        if np.isin(layout.span(other.id).numbers, own).any():
            raise FormError("segment_overlaps", segment=label(other, layout))
    return replace(config, segments=tuple(sorted((*others, segment), key=lambda each: each.start)))


def reshaped(config: StripConfig, shape: Shape) -> StripConfig:
    """Return the strip in another shape. Segments keep their pixels' numbers, or between matrices their edges."""
    if shape.least_leds > config.pixels:
        raise FormError("shape_cut_off", least=shape.least_leds)
    bare = replace(config, shape=shape, segments=())
    return replace(bare, segments=tuple(_moved(each, config.layout, bare.layout) for each in config.segments))


def _moved(segment: Segment, before: Layout, after: Layout) -> Segment:
    span, row = before.span(segment.id), after.row_length
    moved = None
    if before.is_matrix and after.is_matrix:
        top, left = divmod(segment.start, before.row_length)
        moved = replace(segment, start=top * row + left) if left < row else None
    elif not span.broken_into:
        rows, rest = divmod(span.stop - span.start, row)
        moved = (
            replace(segment, length=span.stop - span.start, rows=1) if rest else replace(segment, length=row, rows=rows)
        )
    if not (moved and after.fits(moved)):
        raise FormError("segment_in_the_way", segment=label(segment, before))
    return moved
