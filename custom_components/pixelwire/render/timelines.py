"""The time that effects run on. All strips share it, so the same effect at the same speed keeps step."""

import math
from dataclasses import dataclass

from .effects import Effect

# The speed control doubles the rate in this many steps, so its ends are about 8 times slower and faster.
_STEPS_TO_DOUBLE = 16.7
# Timelines that are this near, in the clock's seconds, came from commands that were meant as one.
_SAME_MOMENT = 0.05


@dataclass(frozen=True)
class Timeline:
    """An effect's time, which passes at a rate and was 0 at an origin."""

    rate: float
    origin: float

    def at(self, now: float) -> float:
        """Return the effect's time."""
        return max(now - self.origin, 0) * self.rate

    def when(self, time: float) -> float:
        """Return the clock's time at which the effect gets there."""
        return self.origin + time / self.rate


class Timelines:
    """The latest timeline of each effect at each speed."""

    def __init__(self) -> None:
        """Start with none."""
        self._latest: dict[tuple[str, float], Timeline] = {}

    def start(self, effect: Effect, speed: int, now: float) -> Timeline:
        """Join the effect where it is, unless it is one that has a beginning."""
        rate = _rate(speed)
        if effect.from_start:
            return self._near(effect, Timeline(rate, now))
        return self._latest.setdefault((effect.id, rate), Timeline(rate, now))

    def resume(self, effect: Effect, speed: int, now: float) -> Timeline:
        """Join the effect where it is. If it ends and nobody knows when it began, it has ended."""
        rate = _rate(speed)
        origin = now - effect.seconds / rate if math.isfinite(effect.seconds) else now
        return self._latest.setdefault((effect.id, rate), Timeline(rate, origin))

    def retime(self, effect: Effect, running: Timeline, speed: int, now: float) -> Timeline:
        """Go on from where a running effect is, at this speed."""
        rate = _rate(speed)
        if rate == running.rate:
            return running
        return self._near(effect, Timeline(rate, now - running.at(now) / rate))

    def _near(self, effect: Effect, wanted: Timeline) -> Timeline:
        latest = self._latest.get((effect.id, wanted.rate))
        if latest and abs(latest.origin - wanted.origin) < _SAME_MOMENT:
            return latest
        self._latest[effect.id, wanted.rate] = wanted
        return wanted


def _rate(speed: int) -> float:
    return float(2 ** ((speed - 50) / _STEPS_TO_DOUBLE))
