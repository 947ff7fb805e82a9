"""Turns one sender's DDP packets into a strip's frames."""

from .assembly import Assembly
from .channels import Channels
from .ddp import Packet
from .drops import BadPacketError
from .e131 import DEFAULT_PRIORITY
from .settings import LiveSettings

_SEQUENCES = 15
# A number this little behind the latest is a late packet. Any other is taken to be ahead, after a loss.
_LATE = 5


class DdpStream:
    """A frame ends with a push. Some senders number each packet, and LedFx each frame."""

    priority = DEFAULT_PRIORITY

    def __init__(self, settings: LiveSettings, pixels: int, pixel_channels: int) -> None:
        """Expect nothing of the first frame, since DDP may write any part of a strip."""
        self.pixel_channels = pixel_channels
        self._channels = Channels(pixels * pixel_channels)
        self.assembly = Assembly(self._channels)
        self._first = settings.ddp_channel - 1
        self._latest: Packet | None = None
        self._sequence = 0
        # The offset at which the present frame began.
        self._start = 0
        # Whether this sender has ever sent a push.
        self._pushes = False

    def concerns(self, packet: Packet) -> bool:
        """Return whether a packet has channels of this strip."""
        return self._channels.reached_by(packet.offset - self._first, packet.data)

    def take(self, packet: Packet, now: float) -> bytes | None:
        """Return the frame that a packet completes, if it does."""
        # From a sender that neither counts nor pushes, a repeat is the only sign that a still frame has ended.
        if packet == self._latest and (packet.sequence or self._pushes):
            return None
        self._count(packet.sequence)
        self._latest = packet
        self._pushes |= packet.push
        if not self._pushes:
            earlier = self._end_frame(now) if self._begins_next_frame(packet) else None
            self._add(packet)
            return earlier
        if self._begins_next_frame(packet):
            # The push of the earlier frame was lost.
            self.assembly.begin_frame()
        self._add(packet)
        return self._end_frame(now) if packet.push else None

    def forget_sequence(self) -> None:
        """Take any number next, and any packet."""
        self._sequence, self._latest = 0, None

    def _count(self, sequence: int) -> None:
        if sequence and self._sequence and 0 < (self._sequence - sequence) % _SEQUENCES <= _LATE:
            raise BadPacketError("it is out of order")
        self._sequence = sequence or self._sequence

    def _begins_next_frame(self, packet: Packet) -> bool:
        went_back = not self._pushes and packet.offset < self._start
        return self.concerns(packet) and (packet.offset in self.assembly.arrived or went_back)

    def _add(self, packet: Packet) -> None:
        if not self.concerns(packet):
            return
        if not self.assembly.arrived:
            self._start = packet.offset
        self._channels.write(packet.offset - self._first, packet.data)
        self.assembly.add(packet.offset)

    def _end_frame(self, now: float) -> bytes | None:
        assembly, frame = self.assembly, None
        # A first frame that lacks the strip's first channel may have begun before the port was open.
        if assembly.arrived and not assembly.expected and min(assembly.arrived) > self._first:
            assembly.hold(now)
        else:
            frame = assembly.show_if_whole(now)
        assembly.begin_frame()
        return frame
