"""Turns one sender's DDP packets into a strip's frames."""

from .assembly import Assembly
from .ddp import Packet
from .drops import BadPacketError
from .e131 import DEFAULT_PRIORITY
from .settings import CHANNELS_PER_PIXEL, LiveSettings

_SEQUENCES = 15
# A number this little behind the latest is a late packet. Any other is taken to be ahead, after a loss.
_LATE = 5


class DdpStream:
    """A frame ends with a push. Some senders number each packet, and LedFx each frame."""

    priority = DEFAULT_PRIORITY

    def __init__(self, settings: LiveSettings, pixels: int) -> None:
        """Expect nothing of the first frame, since DDP may write any part of a strip."""
        self.assembly = Assembly(pixels * CHANNELS_PER_PIXEL, set())
        self._first = settings.ddp_channel - 1
        self._latest: Packet | None = None
        self._sequence = 0
        # The offset at which the present frame began.
        self._start = 0
        self._pushes = False

    def concerns(self, packet: Packet) -> bool:
        """Return whether a packet has channels of this strip."""
        return self.assembly.reaches(packet.offset - self._first, packet.data)

    def take(self, packet: Packet, now: float) -> bytes | None:
        """Return the frame that a packet completes, if it does."""
        # From a sender that neither counts nor pushes, a repeat is the only sign that a still frame has ended.
        if packet == self._latest and (packet.sequence or self._pushes):
            return None
        if packet.sequence:
            if self._sequence and 0 < (self._sequence - packet.sequence) % _SEQUENCES <= _LATE:
                raise BadPacketError("it is out of order")
            self._sequence = packet.sequence
        self._latest = packet
        self._pushes |= packet.push
        frame = None
        if self.concerns(packet):
            if packet.offset in self.assembly.fresh or (not self._pushes and packet.offset < self._start):
                # The next frame has begun: the push was lost, or this sender has none.
                frame = None if self._pushes else self._finish(now)
                self.assembly.fresh.clear()
            if not self.assembly.fresh:
                self._start = packet.offset
            self.assembly.write(packet.offset - self._first, packet.data)
            self.assembly.fresh.add(packet.offset)
        return self._finish(now) if packet.push else frame

    def _finish(self, now: float) -> bytes | None:
        assembly = self.assembly
        joined_midway = not assembly.expected and all(offset > self._first for offset in assembly.fresh)
        frame = assembly.finish(now, doubtful=joined_midway)
        assembly.fresh.clear()
        return frame
