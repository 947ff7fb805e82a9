"""Lends a strip's looks to live streams, and takes them back.

A stream is to a part: the whole strip, or one segment. A segment shows its own stream before the strip's.
"""

from collections.abc import Collection
from dataclasses import replace

from .color import NO_EFFECT_COLORS
from .layout import WHOLE
from .look import FULL_BRIGHTNESS, LIVE
from .strip_state import InterruptedStreams, RunningStreams, StripState


def begun(state: StripState, part: str = WHOLE) -> StripState:
    """Give a part to a stream. Commands then work as on any effect."""
    streams = RunningStreams(state.streamed_parts | {part}, beneath(state))
    running = replace(state, streams=streams, interrupted=_without(state.interrupted, part))
    taken = [each for each in state.looks if running.stream_on(each) == part]
    if state.interrupted and part in state.interrupted.parts:
        running = running.with_looks({each: state.interrupted.looks[each] for each in taken})
    else:
        # The parts share a colour, so that the strip reports them as one.
        color = state.light(part).color
        running = running.changing(
            taken, on=True, brightness=FULL_BRIGHTNESS, color=color, effect=LIVE, effect_colors=NO_EFFECT_COLORS
        )
    return replace(running, was_on=frozenset()) if running.lit or part == WHOLE else running


def ended(state: StripState, part: str = WHOLE) -> StripState:
    """Give the parts that still have the stream the looks from beneath it. One that is off stays so."""
    if state.interrupted and part in state.interrupted.parts:
        return replace(state, interrupted=_without(state.interrupted, part))
    if part not in state.streamed_parts:
        return state
    earlier, others = beneath(state), state.streamed_parts - {part}
    after = replace(state, streams=RunningStreams(others, earlier) if others else None)
    returned = {
        # The latest pictures are those that were made during the stream.
        each: replace(
            earlier.looks[each], on=look.on and earlier.looks[each].on, tuning=look.tuning, pictures=look.pictures
        )
        for each, look in state.looks.items()
        if look.effect == LIVE and not after.stream_on(each)
    }
    after = after.with_looks(returned)
    as_earlier = {*returned, *_beside_streams(state)}
    was_on = frozenset() if after.lit else earlier.was_on.intersection(as_earlier) | state.was_on.difference(as_earlier)
    return replace(after, was_on=was_on)


def all_ended(state: StripState) -> StripState:
    """Return the state as if every stream had just ended."""
    for part in sorted(state.streamed_parts):
        state = ended(state, part)
    return replace(state, interrupted=None) if state.interrupted else state


def resumed(state: StripState, parts: Collection[str]) -> StripState:
    """Give these parts of a state that was stored to the streams that are running."""
    for part in sorted(parts, key=lambda each: each == WHOLE):
        state = begun(state, part)
    return state


def beneath(state: StripState) -> StripState:
    """Return what the streams hide, together with the parts that they leave alone."""
    if not state.streams:
        return replace(state, interrupted=None)
    return state.streams.beneath.with_looks({part: state.looks[part] for part in _beside_streams(state)})


def _beside_streams(state: StripState) -> list[str]:
    return [part for part in state.looks if not state.stream_on(part)]


def _without(interrupted: InterruptedStreams | None, part: str) -> InterruptedStreams | None:
    return replace(interrupted, parts=others) if interrupted and (others := interrupted.parts - {part}) else None
