"""A strip's state, as it is stored."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from . import stream
from .layout import WHOLE, Layout
from .look import Look, Looks, Tuning
from .strip_state import InterruptedStreams, StripState


def state_as_dict(state: StripState) -> dict[str, Any]:
    """Return the state as if any stream had just ended, with the stream's looks beside it.

    A strip that is off stays so, even if a segment then uncovers pixels.
    """
    plain = stream.all_ended(state)
    if not plain.lit:
        plain = plain.changing([WHOLE], on=False)
    left_off = plain.looks.keys() - plain.was_on if plain.was_on else ()
    stored = {"looks": _looks_as_dict(plain.looks), "left_off": sorted(left_off)}
    during = stream.resumed(state, state.interrupted.parts) if state.interrupted else state
    if during.streams:
        stored["during_stream"] = _looks_as_dict(during.looks)
        if during.streams.parts != {WHOLE}:
            stored["streamed_parts"] = sorted(during.streams.parts)
    return stored


def state_from_dict(layout: Layout, stored: Mapping[str, Any]) -> StripState:
    """Read what state_as_dict() returned, or start off. A new segment goes on showing what the strip did."""
    state = StripState(layout, _looks_from_dict(layout, stored.get("looks", {})))
    if stored.get("left_off") and not state.lit:
        state = replace(state, was_on=frozenset(layout.parts).difference(stored["left_off"]))
    streamed = frozenset(layout.parts).intersection(stored.get("streamed_parts", [WHOLE]))
    if streamed and (during := stored.get("during_stream")):
        state = replace(state, interrupted=InterruptedStreams(streamed, _looks_from_dict(layout, during)))
    return state


def _looks_as_dict(looks: Looks) -> dict[str, Any]:
    return {part: look.as_dict() for part, look in looks.items()}


def _looks_from_dict(layout: Layout, stored: Mapping[str, Any]) -> Looks:
    looks = {part: Look.from_dict(look) for part, look in stored.items()}
    new_segment = replace(looks.get(WHOLE, Look()), tuning=Tuning(), pictures={})
    return {part: looks.get(part, new_segment) for part in layout.parts}
