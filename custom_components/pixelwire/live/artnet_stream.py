"""Turns one sender's Art-Net packets into a light's frames."""

import math

from .artnet import Dmx, Sync
from .drops import BadPacketError
from .e131 import DEFAULT_PRIORITY
from .settings import LiveSettings
from .universe_frames import LATE, UniverseFrames

# The standard's time after which frames no longer wait for a sync packet.
_SYNC_SECONDS = 4


class ArtNetStream:
    """A frame ends with a sync packet while those arrive, and otherwise with its last universe."""

    priority = DEFAULT_PRIORITY

    def __init__(self, settings: LiveSettings, pixels: int) -> None:
        """Expect every universe of the light."""
        self._frames = UniverseFrames(settings.artnet_patch(pixels))
        self.assembly = self._frames.assembly
        self._synced = -math.inf
        self._just_synced = False
        self._sequences: dict[int, int] = {}

    def concerns(self, packet: Dmx | Sync) -> bool:
        """Return whether a packet has channels of this light."""
        return isinstance(packet, Dmx) and packet.universe in self._frames.universes

    def take(self, packet: Dmx | Sync, now: float) -> bytes | None:
        """Return the frame that a packet completes, if it does."""
        if isinstance(packet, Sync):
            return self._sync(now)
        if not self.concerns(packet):
            return None
        self._count(packet)
        awaits_sync = now - self._synced < _SYNC_SECONDS
        written = self._frames.write(packet.universe, packet.data, in_order=self._just_synced or not awaits_sync)
        self._just_synced = False
        return self.assembly.show_if_whole(now) if written and not awaits_sync else None

    def forget_sequence(self) -> None:
        """Take any number next."""
        self._sequences.clear()

    def _sync(self, now: float) -> bytes | None:
        """Leave a frame that is not whole open, since some senders follow every universe with a sync packet."""
        self._synced, self._just_synced = now, True
        if frame := self.assembly.show_if_whole(now):
            self.assembly.begin_frame()
        return frame

    def _count(self, packet: Dmx) -> None:
        """Let a repeated number pass, since some senders never change theirs."""
        latest = self._sequences.get(packet.universe)
        if packet.sequence and latest and 0 < (latest - packet.sequence) % 256 < LATE:
            raise BadPacketError("it is out of order")
        self._sequences[packet.universe] = packet.sequence
