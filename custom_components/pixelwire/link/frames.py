"""Cuts a frame into messages."""

import numpy as np
from numpy.typing import NDArray

from .fields import Field
from .protocol import MAX_MESSAGE_SIZE, MESSAGE_OVERHEAD

_OUTPUT, _FIRST_PIXEL, _RAW, _RUNS, _SENT_MS, _DELAY_MS = range(1, 7)
_COUNT_SIZE = 2

# The fields of each Frame message.
type Parts = list[tuple[Field, ...]]


def frame_parts(output: int, pixels: NDArray[np.uint8], message_size: int = MAX_MESSAGE_SIZE) -> Parts:
    """Return a frame raw or run-length coded, whichever is shorter."""
    count, pixel_size = pixels.shape
    whole = np.ascontiguousarray(pixels).view(f"S{pixel_size}").ravel()
    changes = np.flatnonzero(whole[1:] != whole[:-1])
    if (len(changes) + 1) * (_COUNT_SIZE + pixel_size) < pixels.size:
        starts = np.concatenate(([0], changes + 1))
        lengths = np.diff(starts, append=count).astype("<u2").view(np.uint8).reshape(-1, _COUNT_SIZE)
        tag, rows = _RUNS, np.hstack((lengths, pixels[starts]))
    else:
        tag, rows, starts = _RAW, pixels, np.arange(count)
    step = (message_size - MESSAGE_OVERHEAD) // rows.shape[1]
    return [
        ((_OUTPUT, output), (_FIRST_PIXEL, int(starts[at])), (tag, rows[at : at + step].tobytes()))
        for at in range(0, len(rows), step)
    ]


def timed(parts: Parts, now: float, moment: float) -> Parts:
    """Return a frame that the controller keeps until a moment."""
    sent_ms = round(1000 * now)
    times = (_SENT_MS, sent_ms % 2**32), (_DELAY_MS, max(round(1000 * moment) - sent_ms, 0))
    return [(*part, *times) for part in parts]
