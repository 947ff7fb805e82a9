"""Sends a canvas as DDP. Nothing confirms a packet, so the latest frame is repeated."""

import asyncio
import socket
from contextlib import suppress

from ..link.errors import UnreachableError
from ..live.ddp import frame_packets
from ..live.settings import DDP_PORT
from .canvas import Canvas

FIRST_REPEAT_SECONDS = 0.1
REPEAT_SECONDS = 1


class Sender:
    """Silent until the first send()."""

    def __init__(self, ip_address: str, canvas: Canvas) -> None:
        """Open a socket."""
        try:
            # No name is looked up, so this does not block.
            family, _, _, _, target = socket.getaddrinfo(ip_address, DDP_PORT, flags=socket.AI_NUMERICHOST)[0]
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
            for packet in frame_packets(self._canvas.data(), self._canvas.channels):
                self._socket.sendto(packet, self._target)
        self._next = self._loop.call_later(repeat_seconds, self.send, REPEAT_SECONDS)

    def close(self) -> None:
        """Send no more."""
        if self._next:
            self._next.cancel()
        self._socket.close()
