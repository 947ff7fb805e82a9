"""Cuts a frame into messages."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .fields import Field
from .protocol import MAX_MESSAGE_SIZE, MESSAGE_OVERHEAD

_OUTPUT, _FIRST_PIXEL, _RAW, _RUNS, _SENT_MS, _DELAY_MS = range(1, 7)
_COUNT_SIZE = 2
_EDGE = np.array([True])

# The fields of each Frame message.
type Parts = list[tuple[Field, ...]]


def frame_parts(output: int, pixels: NDArray[np.uint8], message_size: int = MAX_MESSAGE_SIZE) -> Parts:
    """Return a frame raw or run-length coded, whichever is shorter."""
    count, pixel_size = pixels.shape
    # Numbers are compared sooner than strings.
    whole = np.ascontiguousarray(pixels).view(np.uint32 if pixel_size == 4 else f"S{pixel_size}").ravel()
    changes = whole[1:] != whole[:-1]
    starts: Sequence[int] | NDArray[np.intp]
    if (np.count_nonzero(changes) + 1) * (_COUNT_SIZE + pixel_size) < pixels.size:
        tag, (starts, rows) = _RUNS, _runs(whole, changes)
    else:
        tag, starts, rows = _RAW, range(count), whole
    step = (message_size - MESSAGE_OVERHEAD) // rows.itemsize
    return [
        ((_OUTPUT, output), (_FIRST_PIXEL, int(starts[at])), (tag, rows[at : at + step].tobytes()))
        for at in range(0, len(rows), step)
    ]


def _runs(pixels: NDArray[Any], changes: NDArray[np.bool]) -> tuple[NDArray[np.intp], NDArray[Any]]:
    """Return where each run starts, and its length and its pixel."""
    (edges,) = np.concatenate((_EDGE, changes, _EDGE)).nonzero()
    starts = edges[:-1]
    runs = np.empty(len(starts), [("length", "<u2"), ("pixel", pixels.dtype)])
    runs["length"], runs["pixel"] = edges[1:] - starts, pixels.take(starts)
    return starts, runs


def timed(parts: Parts, now: float, moment: float) -> Parts:
    """Return a frame that the controller keeps until a moment."""
    sent_ms = round(1000 * now)
    times = (_SENT_MS, sent_ms % 2**32), (_DELAY_MS, max(round(1000 * moment) - sent_ms, 0))
    return [(*part, *times) for part in parts]
