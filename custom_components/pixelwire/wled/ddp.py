"""Sends a canvas as DDP. Nothing confirms a packet, so the latest frame is repeated."""

import asyncio
import socket
import struct
from collections.abc import Iterator
from contextlib import suppress

from ..link.errors import UnreachableError
from .canvas import Canvas

PORT = 4048
FIRST_REPEAT_SECONDS = 0.1
REPEAT_SECONDS = 1
# Whole pixels of either kind, in one Ethernet frame.
_CHANNELS_A_PACKET = 1440
_HEADER = struct.Struct("!BBBBIH")
_VERSION_1, _PUSH = 0x40, 0x01
# WLED may drop a numbered packet as late, but never one with no number.
_NOT_NUMBERED = 0
# By channels a pixel: RGB and RGBW, of 8 bits each.
_DATA_TYPES = {3: 0x0B, 4: 0x1B}
_DISPLAY = 1


def packets(data: bytes, channels: int) -> Iterator[bytes]:
    """Cut a frame up. The last packet says to show it."""
    for offset in range(0, len(data), _CHANNELS_A_PACKET):
        part = data[offset : offset + _CHANNELS_A_PACKET]
        flags = _VERSION_1 | (_PUSH if offset + len(part) == len(data) else 0)
        yield _HEADER.pack(flags, _NOT_NUMBERED, _DATA_TYPES[channels], _DISPLAY, offset, len(part)) + part


class Sender:
    """Silent until the first send()."""

    def __init__(self, ip_address: str, canvas: Canvas) -> None:
        """Open a socket."""
        try:
            # No name is looked up, so this does not block.
            family, _, _, _, target = socket.getaddrinfo(ip_address, PORT, flags=socket.AI_NUMERICHOST)[0]
            self._socket = socket.socket(family, socket.SOCK_DGRAM)
        except OSError as err:
            raise UnreachableError(str(err)) from err
        self._socket.setblocking(False)
        self._target = target
        self._canvas = canvas
        self._loop = asyncio.get_running_loop()
        self._next: asyncio.Handle | None = None

    def send_soon(self) -> None:
        """Send at the end of this turn of the event loop, by when the other strips have drawn too."""
        if isinstance(self._next, asyncio.TimerHandle):
            self._next.cancel()
            self._next = self._loop.call_soon(self.send)

    def send(self, repeat_seconds: float = FIRST_REPEAT_SECONDS) -> None:
        """Send now. A frame that the network does not take is not queued, since a newer one or a repeat follows."""
        if self._next:
            self._next.cancel()
        if self._socket.fileno() < 0:
            return
        with suppress(OSError):
            for packet in packets(self._canvas.data(), self._canvas.channels):
                self._socket.sendto(packet, self._target)
        self._next = self._loop.call_later(repeat_seconds, self.send, REPEAT_SECONDS)

    def close(self) -> None:
        """Send no more."""
        if self._next:
            self._next.cancel()
        self._socket.close()
