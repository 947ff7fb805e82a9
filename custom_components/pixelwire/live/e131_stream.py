"""Turns one source's E1.31 packets into a strip's frames."""

import math

from .drops import BadPacketError
from .e131 import DEFAULT_PRIORITY, Data, Sync
from .settings import SILENCE_SECONDS, LiveSettings
from .universe_frames import LATE, UniverseFrames

# Sync packets are counted apart from every universe's data.
_SYNC_COUNTER = 0


class E131Stream:
    """A frame ends with a sync packet while those arrive, and otherwise with its last universe."""

    def __init__(self, settings: LiveSettings, pixels: int) -> None:
        """Expect every universe of the strip."""
        self._frames = UniverseFrames(settings.e131_patch(pixels))
        self.assembly = self._frames.assembly
        self.priority = DEFAULT_PRIORITY
        self.sync_universe = 0
        self._synced = -math.inf
        self._sequences: dict[int, int] = {}

    def concerns(self, packet: Data | Sync) -> bool:
        """Return whether a packet has channels of this strip."""
        return isinstance(packet, Data) and packet.universe in self._frames.universes

    def take(self, packet: Data | Sync, now: float) -> bytes | None:
        """Return the frame that a packet completes, if it does."""
        if isinstance(packet, Sync):
            return self._sync(packet, now)
        if not self.concerns(packet):
            return None
        self._count(packet.universe, packet.sequence)
        self.priority, self.sync_universe = packet.priority, packet.sync_universe
        awaits_sync = bool(self.sync_universe) and now - self._synced < SILENCE_SECONDS
        written = self._frames.write(packet.universe, packet.data, in_order=not awaits_sync)
        return self.assembly.show_if_whole(now) if written and not awaits_sync else None

    def forget_sequence(self) -> None:
        """Take any number next."""
        self._sequences.clear()

    def _sync(self, packet: Sync, now: float) -> bytes | None:
        if not self.sync_universe or packet.universe != self.sync_universe:
            return None
        self._count(_SYNC_COUNTER, packet.sequence)
        self._synced = now
        frame = self.assembly.show_if_whole(now)
        self.assembly.begin_frame()
        return frame

    def _count(self, counter: int, sequence: int) -> None:
        if counter in self._sequences and (self._sequences[counter] - sequence) % 256 < LATE:
            raise BadPacketError("it is out of order")
        self._sequences[counter] = sequence
