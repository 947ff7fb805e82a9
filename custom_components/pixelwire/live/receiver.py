"""Decides whose stream a light shows, and when that has stopped."""

from collections.abc import Callable
from typing import Protocol

from ..link.allowance import Allowance
from . import artnet, ddp, e131
from .artnet_stream import ArtNetStream
from .ddp_stream import DdpStream
from .drops import BadPacketError
from .e131_stream import E131Stream
from .settings import SILENCE_SECONDS, LiveSettings

# The start and the end of a stream each write the state of every light of the strip.
STARTS_PER_SECOND = 1
STARTS_AT_ONCE = 5

type _Stream = DdpStream | E131Stream | ArtNetStream


class Display(Protocol):
    """Whatever shows a stream."""

    def show_stream(self, frame: bytes) -> None:
        """Show red, green and blue for each pixel, or those and white."""

    def end_stream(self) -> None:
        """Go back to what showed before."""


class Receiver:
    """The first sender keeps the light until it falls silent, or until a sender with a higher E1.31 priority starts.

    Its last frame stays until the timeout. The take_ methods raise BadPacketError for a datagram that they drop.
    """

    def __init__(self, settings: LiveSettings, pixels: int, display: Display, clock: Callable[[], float]) -> None:
        """Start with no stream."""
        self._settings = settings
        self._pixels = pixels
        self._display = display
        self._clock = clock
        self._stream: _Stream | None = None
        # The sender's address, and for E1.31 its id as well.
        self._source: tuple[str, bytes] | None = None
        self._heard = clock()
        self._starts = Allowance(per_second=STARTS_PER_SECOND, at_once=STARTS_AT_ONCE, clock=clock)
        # Whether tick() has nothing to do. False at first, to end a stream from before a restart that does not return.
        self.idle = False

    @property
    def sync_universe(self) -> int:
        """The universe on which the stream's sync packets come, or 0."""
        return self._stream.sync_universe if isinstance(self._stream, E131Stream) else 0

    def take_ddp(self, datagram: bytes, sender: str) -> None:
        """Take a datagram from the DDP port."""
        if not (packet := ddp.parse(datagram)):
            return
        stream = self._stream
        pixel_channels = packet.pixel_channels or self._settings.pixel_channels
        if not isinstance(stream, DdpStream) or self._source != (sender, b""):
            stream = DdpStream(self._settings, self._pixels, pixel_channels)
            if not stream.concerns(packet):
                return
            self._claim(stream, (sender, b""), stream.priority)
        elif pixel_channels != stream.pixel_channels and stream.concerns(packet):
            stream = self._stream = DdpStream(self._settings, self._pixels, pixel_channels)
        self._took(stream.take(packet, self._clock()), alive=stream.concerns(packet))

    def take_artnet(self, datagram: bytes, sender: str) -> None:
        """Take a datagram from the Art-Net port."""
        if not (packet := artnet.parse(datagram)):
            return
        stream = self._stream
        if not isinstance(stream, ArtNetStream) or self._source != (sender, b""):
            stream = ArtNetStream(self._settings, self._pixels)
            if not stream.concerns(packet):
                return
            self._claim(stream, (sender, b""), stream.priority)
        self._took(stream.take(packet, self._clock()), alive=stream.concerns(packet))

    def take_e131(self, datagram: bytes, sender: str) -> None:
        """Take a datagram from the E1.31 port."""
        if not (packet := e131.parse(datagram)):
            return
        stream = self._stream
        if not isinstance(stream, E131Stream) or self._source != (sender, packet.source):
            stream = E131Stream(self._settings, self._pixels)
            if isinstance(packet, e131.Sync) or packet.terminated or not stream.concerns(packet):
                return
            self._claim(stream, (sender, packet.source), packet.priority)
        frame = stream.take(packet, self._clock())
        if isinstance(packet, e131.Data) and packet.terminated and stream.concerns(packet):
            self.stop()
        else:
            self._took(frame, alive=stream.concerns(packet))

    def tick(self) -> None:
        """Notice what has not come."""
        now, stream, timeout = self._clock(), self._stream, self._settings.timeout_seconds
        if timeout and now - self._heard >= timeout:
            self.stop()
            return
        if stream and (frame := stream.assembly.overdue(now)):
            self._display.show_stream(frame)
        if self._silent:
            self.idle = not timeout
            if stream:
                # Its sender may be started again, and count from the beginning.
                stream.forget_sequence()

    def stop(self) -> None:
        """End the stream, if there is one."""
        self._stream, self._source, self.idle = None, None, True
        self._display.end_stream()

    @property
    def _silent(self) -> bool:
        return self._clock() - self._heard >= SILENCE_SECONDS

    def _claim(self, stream: _Stream, source: tuple[str, bytes], priority: int) -> None:
        if self._stream and priority <= self._stream.priority and not self._silent:
            raise BadPacketError("another stream has the strip")
        if not self._stream and not self._starts.spend():
            raise BadPacketError("streams start and stop too often")
        self._stream, self._source, self.idle = stream, source, False

    def _took(self, frame: bytes | None, *, alive: bool) -> None:
        if alive:
            self._heard, self.idle = self._clock(), False
        if frame:
            self._display.show_stream(frame)
