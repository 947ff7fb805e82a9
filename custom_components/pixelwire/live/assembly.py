"""Puts a frame together from its pieces."""

from dataclasses import dataclass

# How long a frame that lacks a piece waits for a whole one to replace it.
GRACE_SECONDS = 0.1


@dataclass(frozen=True)
class _Held:
    frame: bytes
    pieces: frozenset[int]
    since: float


class Assembly:
    """A piece is a packet's share of the strip, known by any number.

    A missing piece was either lost, or left out because it had not changed. After a loss a whole frame soon
    follows. If none does, the held frame was all there is, and no more is expected of later ones.
    """

    def __init__(self, channels: int, expected: set[int]) -> None:
        """Start dark."""
        self._buffer = bytearray(channels)
        self.expected = expected
        self.fresh: set[int] = set()
        self._held: _Held | None = None

    def reaches(self, offset: int, data: bytes) -> bool:
        """Return whether any of these channels are the strip's. The offset is from its first, and may be negative."""
        return max(offset, 0) < min(offset + len(data), len(self._buffer))

    def write(self, offset: int, data: bytes) -> bool:
        """Take the channels that are the strip's, and return whether they changed it."""
        if not self.reaches(offset, data):
            return False
        start, stop = max(offset, 0), min(offset + len(data), len(self._buffer))
        ours = data[start - offset : stop - offset]
        changed = self._buffer[start:stop] != ours
        self._buffer[start:stop] = ours
        return changed

    def finish(self, now: float, *, doubtful: bool = False) -> bytes | None:
        """Return the frame if it is whole, and otherwise hold it."""
        if not self.fresh:
            return None
        if doubtful or self.fresh < self.expected:
            self._held = _Held(bytes(self._buffer), frozenset(self.fresh), self._held.since if self._held else now)
            return None
        self.expected, self._held = set(self.fresh), None
        return bytes(self._buffer)

    def overdue(self, now: float) -> bytes | None:
        """Return the held frame, once it has waited long enough."""
        if not (held := self._held) or now - held.since < GRACE_SECONDS:
            return None
        self.expected, self._held = set(held.pieces), None
        return held.frame
