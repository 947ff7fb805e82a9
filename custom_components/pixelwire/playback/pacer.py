"""Shares the event loop between all players and the rest of Home Assistant. Times are the event loop's.

Players that are due take turns, the most overdue first, a few milliseconds at a time. Commands get through between
the turns. If players are kept waiting for most of the time, all get the same longer period, until they fit.
"""

import asyncio
import math
from collections.abc import Callable
from dataclasses import dataclass
from operator import attrgetter

FRAMES_PER_SECOND = 60
# The strips of one controller may render ahead for this long.
_AHEAD_SECONDS = 0.003
# After this long, further controllers wait until the host has had half as long for its own work.
_SLICE_SECONDS = 0.0015
# A timer that is this late finds the host in the middle of other work, such as a command. That gets as long again.
_GIVE_WAY_SECONDS = 0.003
# For this share of the time, some player may be due. What exceeds it adds up to the strain, in seconds.
_BUSY_SHARE = 0.75
# This much strain slows nothing, and each further step of it doubles the period, down to 4 frames a second.
_HARMLESS_STRAIN = 0.05
_STRAIN_TO_DOUBLE = 0.25
_MOST_DOUBLINGS = 4
# Frames lie on multiples of the period, so each change of it shifts one. It changes by no less than this share.
_LEAST_CHANGE = 0.15
# A longer wait was a stall, which fewer frames would not have prevented.
_LONGEST_WAIT_SECONDS = 0.1


@dataclass(frozen=True, eq=False, slots=True)
class Tick:
    """A player's next turn. The ticks of one controller that are due run together, so that they share a write."""

    due: float
    controller: object
    # It is given the time by which it should have finished.
    play: Callable[[float], None]


class Pacer:
    """Has a timer only while some tick is to come."""

    def __init__(self, loop: asyncio.AbstractEventLoop) -> None:
        """Start at the full frame rate."""
        # The least time between two frames of any strip.
        self.period = 1 / FRAMES_PER_SECOND
        self._loop = loop
        self._ticks: list[Tick] = []
        self._timer: asyncio.TimerHandle | None = None
        self._strain = 0.0
        self._last_slice_ended = loop.time()
        # No tick runs before this. It is infinite during a slice.
        self._rests_until = -math.inf

    def replace(self, earlier: Tick | None, tick: Tick | None) -> None:
        """Add a tick in place of another, which may have run already."""
        if self._strain and not self._ticks and self._rests_until != math.inf:
            # While every strip was still, no slice has eased the strain.
            self._note_strain(time := self._loop.time(), time)
        if earlier in self._ticks:
            self._ticks.remove(earlier)
        if tick:
            self._ticks.append(tick)
        self._set_timer()

    def _set_timer(self) -> None:
        if self._rests_until == math.inf:
            return
        when = max(self._first().due, self._rests_until) if self._ticks else None
        if self._timer and self._timer.when() == when:
            return
        if self._timer:
            self._timer.cancel()
        self._timer = None if when is None else self._loop.call_at(when, self._wake, when)

    def _wake(self, when: float) -> None:
        time = self._loop.time()
        if time < when + _GIVE_WAY_SECONDS:
            self._run_slice()
        else:
            self._rests_until = time + _GIVE_WAY_SECONDS
            self._timer = self._loop.call_at(self._rests_until, self._run_slice)

    def _first(self) -> Tick:
        return min(self._ticks, key=attrgetter("due"))

    def _run_slice(self) -> None:
        self._timer, self._rests_until = None, math.inf
        began, due = self._loop.time(), self._first().due
        try:
            self._play_first_controller()
            while self._loop.time() < began + _SLICE_SECONDS and self._is_due(began):
                self._play_first_controller()
        finally:
            ended = self._loop.time()
            self._rests_until = ended + min(ended - began, _LONGEST_WAIT_SECONDS) / 2 if self._is_due(ended) else ended
            self._note_strain(due, ended)
            self._set_timer()

    def _is_due(self, time: float) -> bool:
        return any(tick.due <= time for tick in self._ticks)

    def _play_first_controller(self) -> None:
        first, time = self._first(), self._loop.time()
        due = max(first.due, time)
        for tick in [each for each in self._ticks if each.controller is first.controller and each.due <= due]:
            self._ticks.remove(tick)
            tick.play(time + _AHEAD_SECONDS)

    def _note_strain(self, due: float, ended: float) -> None:
        busy = min(ended - max(due, self._last_slice_ended), _LONGEST_WAIT_SECONDS)
        strain = self._strain + busy - _BUSY_SHARE * (ended - self._last_slice_ended)
        self._strain = min(max(strain, 0), _HARMLESS_STRAIN + _MOST_DOUBLINGS * _STRAIN_TO_DOUBLE)
        self._last_slice_ended = ended
        wanted = math.pow(2, max(self._strain - _HARMLESS_STRAIN, 0) / _STRAIN_TO_DOUBLE) / FRAMES_PER_SECOND
        if self._strain <= _HARMLESS_STRAIN or abs(wanted / self.period - 1) > _LEAST_CHANGE:
            self.period = wanted
