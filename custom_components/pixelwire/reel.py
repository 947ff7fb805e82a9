"""Renders a strip's next few frames in one go.

Most of a frame's cost is the CPU's caches being cold after 16 ms of sleep, so a frame that is rendered
straight after another costs a fraction of the first. Until the next command, light depends on time alone.
"""

from collections.abc import Callable
from dataclasses import dataclass

from .link.frames import Parts
from .render.color import Light

MOST_AHEAD = 16
# A tick that is further than this from a frame's moment gets a frame of its own.
_TOLERANCE_SECONDS = 0.003


@dataclass(frozen=True, slots=True)
class Frame:
    """All that there is to do for a frame before it is sent."""

    light: Light
    parts: Parts
    milliamps: float
    # Whether a later one may differ.
    moving: bool


class Reel:
    """Frames a period apart. It looks further ahead the longer the strip is left alone, so little is thrown away."""

    def __init__(self, make: Callable[[float], Frame], period: float) -> None:
        """Take what makes the frame for a moment."""
        self._make = make
        self._period = period
        self._frames: list[Frame] = []
        self._first_moment = 0.0

    def clear(self) -> None:
        """Forget the frames, since something has changed."""
        self._frames = []

    def ready(self, now: float) -> Frame | None:
        """Return the frame for a moment, if it is there."""
        index = round((now - self._first_moment) / self._period)
        near = abs(now - self._first_moment - index * self._period) < _TOLERANCE_SECONDS
        return self._frames[index] if near and 0 <= index < len(self._frames) else None

    def render(self, now: float, may_go_on: Callable[[], bool]) -> Frame:
        """Return the frame for a moment, and render those after it while there is time."""
        wanted = min(2 * len(self._frames), MOST_AHEAD)
        frames = self._frames = [self._make(now)]
        self._first_moment = now
        while len(frames) < wanted and frames[-1].moving and may_go_on():
            frames.append(self._make(now + len(frames) * self._period))
        return frames[0]
