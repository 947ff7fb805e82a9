"""The controller's WebSocket. aiohttp only accepts the connection: its bytes go through the core's own code."""

import asyncio
import ctypes

from aiohttp import web

from .board import Board
from .native import MESSAGE_CALLBACK, library

PATH = "/pixelwire"
_OUTBOX_SIZE = 2048


class _Connection(asyncio.Protocol):
    """What the ESP32's TCP server does for one client."""

    def __init__(self, board: Board, transport: asyncio.Transport) -> None:
        self.ended: asyncio.Future[None] = asyncio.get_running_loop().create_future()
        self._board = board
        self._transport = transport
        self._http = transport.get_protocol()
        transport.set_protocol(self)
        self._lib = library()
        self._socket = self._lib.pw_socket_create()
        self._on_message = MESSAGE_CALLBACK(lambda data, size: board.receive(self._id, ctypes.string_at(data, size)))
        self._id: int = board.connect(self)

    def data_received(self, data: bytes) -> None:
        if self._lib.pw_socket_receive(self._socket, data, len(data), self._on_message):
            self._flush()
        else:
            self._board.disconnect(self._id)
            self.close()

    def connection_lost(self, exc: Exception | None) -> None:
        self._board.disconnect(self._id)
        self._lib.pw_socket_destroy(self._socket)
        self._http.connection_lost(exc)
        if not self.ended.done():
            self.ended.set_result(None)

    def send(self, message: bytes) -> None:
        self._lib.pw_socket_send(self._socket, message, len(message))
        self._flush()

    def close(self) -> None:
        self._lib.pw_socket_close(self._socket)
        self._flush()
        self._transport.close()

    def cut(self) -> None:
        self._transport.abort()

    def _flush(self) -> None:
        unsent = ctypes.create_string_buffer(_OUTBOX_SIZE)
        size = self._lib.pw_socket_take_unsent(self._socket, unsent, len(unsent))
        if not self._transport.is_closing():
            self._transport.write(unsent.raw[:size])


async def serve_link(board: Board, request: web.Request) -> web.StreamResponse:
    """Take a connection over, and give the core the request that aiohttp has read from it."""
    listening = board.powered and board.reachable and board.wifi.online
    if (transport := request.transport) and listening and not transport.is_closing():
        lines = [f"GET {request.raw_path} HTTP/1.1".encode(), *map(b": ".join, request.raw_headers), b"", b""]
        connection = _Connection(board, transport)
        connection.data_received(b"\r\n".join(lines))
        await connection.ended
    elif transport:
        transport.abort()
    return web.Response()  # which goes nowhere
