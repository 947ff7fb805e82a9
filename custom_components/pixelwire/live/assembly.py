"""Decides whether a frame that came in several packets may be shown.

A piece is one packet's share of the strip. It is known by a number: its offset in DDP, and otherwise its universe.
A piece can be missing because it was lost, or because the sender leaves out what has not changed. So:

1. A frame is expected to have the pieces of the last frame that was shown.
2. A frame that has only some of those, and no others, is held back. Any other is shown at once.
3. After a loss, a whole frame soon follows and replaces the held one. If none does, the held one is shown.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from .channels import Channels

# How long a held frame waits for a whole one.
GRACE_SECONDS = 0.1


@dataclass(frozen=True)
class _Frame:
    channels: bytes
    pieces: frozenset[int]


@dataclass(frozen=True)
class _Held:
    frame: _Frame
    # When the first of the frames that were held in a row ended.
    since: float


class Assembly:
    """Its owner knows where the protocol's frames begin and end, and writes each piece into the channels."""

    def __init__(self, channels: Channels, expected: Iterable[int] = ()) -> None:
        """Take the pieces that the first frame is expected to have."""
        self._channels = channels
        self._expected = frozenset(expected)
        self._arrived: frozenset[int] = frozenset()
        self._held: _Held | None = None

    @property
    def expected(self) -> frozenset[int]:
        """The pieces of a whole frame."""
        return self._expected

    @property
    def arrived(self) -> frozenset[int]:
        """The pieces of the present frame."""
        return self._arrived

    def begin_frame(self) -> None:
        """Start a frame with no pieces. The channels keep their values."""
        self._arrived = frozenset()

    def add(self, piece: int) -> None:
        """Note a piece of the present frame."""
        self._arrived |= {piece}

    def expect(self, piece: int) -> None:
        """Count a piece as part of a whole frame, though the last frame did not have it."""
        self._expected |= {piece}

    def show_if_whole(self, now: float) -> bytes | None:
        """Return the present frame, or hold it back."""
        if not self._arrived:
            return None
        if self._arrived < self._expected:
            self.hold(now)
            return None
        return self._show(self._present())

    def hold(self, now: float) -> None:
        """Hold the present frame back, in place of an earlier one."""
        self._held = _Held(self._present(), since=self._held.since if self._held else now)

    def overdue(self, now: float) -> bytes | None:
        """Return the held frame, once it has waited long enough."""
        if self._held and now - self._held.since >= GRACE_SECONDS:
            return self._show(self._held.frame)
        return None

    def _present(self) -> _Frame:
        return _Frame(bytes(self._channels), self._arrived)

    def _show(self, frame: _Frame) -> bytes:
        self._expected, self._held = frame.pieces, None
        return frame.channels
