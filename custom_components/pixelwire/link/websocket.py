"""The transport over Wi-Fi."""

import asyncio
from contextlib import suppress
from typing import Self

import aiohttp
from yarl import URL

from .address import Address
from .errors import ProtocolError, UnreachableError
from .protocol import MAX_MESSAGE_SIZE

PATH = "/pixelwire"
DIAL_TIMEOUT = 5
CLOSE_TIMEOUT = 1


class WebSocketTransport:
    """One binary WebSocket message for each of ours."""

    way = "wifi"
    message_size = MAX_MESSAGE_SIZE
    slow = False

    def __init__(self, socket: aiohttp.ClientWebSocketResponse) -> None:
        """Wrap an open socket."""
        self._socket = socket

    @classmethod
    async def dial(cls, http: aiohttp.ClientSession, address: Address) -> Self:
        """Connect."""
        url = URL.build(scheme="ws", host=address.host, port=address.port, path=PATH)
        try:
            async with asyncio.timeout(DIAL_TIMEOUT):
                return cls(await http.ws_connect(url, max_msg_size=MAX_MESSAGE_SIZE + 1))
        except TimeoutError as err:
            raise UnreachableError(f"no answer within {DIAL_TIMEOUT} s") from err
        except aiohttp.ClientResponseError as err:
            raise ProtocolError(f"{address} is not a Pixelwire controller") from err
        except (aiohttp.ClientError, OSError) as err:
            raise UnreachableError(str(err)) from err

    async def send(self, message: bytes) -> None:
        """Send a message."""
        try:
            await self._socket.send_bytes(message)
        except (aiohttp.ClientError, OSError) as err:
            raise UnreachableError("the connection was lost") from err

    async def receive(self) -> bytes:
        """Wait for a message."""
        message = await self._socket.receive()
        if message.type is aiohttp.WSMsgType.BINARY:
            return bytes(message.data)
        if message.type is aiohttp.WSMsgType.TEXT:
            raise ProtocolError("the other side sent text")
        raise UnreachableError("the connection was closed")

    async def close(self) -> None:
        """End the connection. If the timeout cancels that, aiohttp drops the socket."""
        with suppress(TimeoutError):
            async with asyncio.timeout(CLOSE_TIMEOUT):
                await self._socket.close()
