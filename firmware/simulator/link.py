"""The controller's WebSocket, as the ESP32's HTTP server offers it."""

import asyncio
from contextlib import suppress

from aiohttp import WSMsgType, web

from .board import Board

PATH = "/pixelwire"
# Above the protocol's limit, so that it is the core that refuses a long message.
MAX_MESSAGE_SIZE = 65536


class _Peer:
    """Lets the core, which cannot await, write to a WebSocket."""

    def __init__(self, request: web.Request, socket: web.WebSocketResponse) -> None:
        self._request = request
        self._socket = socket
        self._outbox: asyncio.Queue[bytes | None] = asyncio.Queue()

    def send(self, message: bytes) -> None:
        self._outbox.put_nowait(message)

    def close(self) -> None:
        self._outbox.put_nowait(None)

    def cut(self) -> None:
        if self._request.transport:
            self._request.transport.abort()

    async def write(self) -> None:
        with suppress(ConnectionError):
            while (message := await self._outbox.get()) is not None:
                await self._socket.send_bytes(message)
        await self._socket.close()


async def serve_link(board: Board, request: web.Request) -> web.StreamResponse:
    """Carry one connection's messages to and from the core."""
    socket = web.WebSocketResponse(max_msg_size=MAX_MESSAGE_SIZE, compress=False, timeout=1)
    await socket.prepare(request)
    peer = _Peer(request, socket)
    if not board.powered:
        peer.cut()
        return socket
    connection = board.connect(peer)
    writer = asyncio.create_task(peer.write())
    try:
        async for message in socket:
            if message.type is not WSMsgType.BINARY:
                break
            board.receive(connection, message.data)
    finally:
        board.disconnect(connection)
        peer.close()
        await writer
    return socket
