"""Renders a strip's next few frames in one go, for the controller to show at their times.

Most of a frame's cost is waking up with cold caches, so a frame that is rendered and sent straight after another
costs a fraction of the first. Until the next command, light depends on time alone.
"""

from collections.abc import Callable
from dataclasses import dataclass

from ..link.frames import Parts
from ..render.color import Light

MOST_SECONDS_AHEAD = 0.4
# The controller's queue is filled again when this share of it is left, which covers for a late host or network.
_RESERVE = 1 / 3
# The controller counts in whole milliseconds, so a frame that is this near has as good as left its queue.
_ROUNDING_SECONDS = 0.001


@dataclass(frozen=True, slots=True)
class Frame:
    """What a strip shows from a moment on."""

    moment: float
    # Before the power limit.
    light: Light
    parts: Parts
    milliamps: float
    # Whether a later frame may differ.
    moving: bool


class FramesAhead:
    """The present frame and those after it. It reaches further the longer the strip is left alone."""

    def __init__(self, make: Callable[[float], Frame]) -> None:
        """Take what makes the frame for a moment."""
        self._make = make
        self._frames: list[Frame] = []
        # How many frames ahead the last extend() aimed for.
        self._reach = 0
        # Set when a command or a stream changes the light. Only restart() helps then.
        self.outdated = True

    @property
    def moving(self) -> bool:
        """Whether a frame after the last one may differ from it."""
        return bool(self._frames) and self._frames[-1].moving

    def at(self, now: float) -> Frame | None:
        """Return the frame that is showing."""
        return next((frame for frame in reversed(self._frames) if frame.moment <= now), None)

    def waiting(self, now: float) -> int:
        """Return how many frames are for later."""
        return sum(frame.moment > now + _ROUNDING_SECONDS for frame in self._frames)

    def spare_seconds(self, now: float, period: float, queue_length: int) -> float:
        """Return how long it is until only the reserve is left."""
        reserve = int(_RESERVE * _most_waiting(period, queue_length))
        return self._frames[-1].moment - reserve * period - now if self.waiting(now) else 0

    def fell_short(self, now: float) -> bool:
        """Return whether fewer frames are waiting than the last extend() aimed for."""
        return self.waiting(now) < self._reach

    def slow_down(self) -> None:
        """Reach no further than at the start."""
        self._reach = 0

    def restart(self, now: float) -> list[Frame]:
        """Return a frame for now, in place of all others."""
        self._reach, self.outdated = 0, False
        self._frames = [self._make(now)]
        return self._frames[:]

    def extend(self, now: float, period: float, queue_length: int, may_go_on: Callable[[], bool]) -> list[Frame]:
        """Return the next frames, while there is time. If they had run out, the first is for now."""
        self._reach = min(max(2 * self._reach, 2), _most_waiting(period, queue_length))
        ran_out = not self._reach or not self._frames or self._frames[-1].moment + period < now
        # The frame that is showing is kept too, which within the rounding may be either of two.
        kept = [] if ran_out else self._frames[-2 - self.waiting(now) :]
        frames = self._frames = kept[:] or [self._make(now)]
        for _ in range(self._reach - self.waiting(now)):
            if not frames[-1].moving or (len(frames) > len(kept) and not may_go_on()):
                break
            # On multiples of the period, so that joined strips draw the same moments and can share the work.
            frames.append(self._make((round(frames[-1].moment / period) + 1) * period))
        return frames[len(kept) :]


def _most_waiting(period: float, queue_length: int) -> int:
    return min(queue_length, int(MOST_SECONDS_AHEAD / period))
