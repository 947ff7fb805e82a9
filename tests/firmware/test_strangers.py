"""Connections that never prove the key, on the simulator's own socket."""

import asyncio
from contextlib import AsyncExitStack

import pytest

from custom_components.pixelwire.link.protocol import MessageType

REQUEST = (
    b"GET /pixelwire HTTP/1.1\r\nHost: strip\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"
    b"Sec-WebSocket-Key: dGhlIHNhbXBsZSBub25jZQ==\r\nSec-WebSocket-Version: 13\r\n\r\n"
)
HALF_A_FRAME = b"\x82\xfe\x0f\x00mask" + bytes(100)


@pytest.mark.parametrize("sent", [b"", HALF_A_FRAME], ids=["idle", "half a frame"])
async def test_they_neither_crowd_out_nor_hold_up_the_key_holder(open_session, board, sent):
    async with AsyncExitStack() as stack:
        driver = await stack.enter_async_context(open_session())
        await driver.configure([])
        readers = []
        for _ in range(12):
            reader, writer = await asyncio.open_connection(board.address.host, board.address.port)
            stack.callback(writer.close)
            writer.write(REQUEST)
            assert b" 101 " in await reader.readuntil(b"\r\n\r\n")
            writer.write(sent)
            readers.append(reader)
            await driver.request(MessageType.PING)
        async with open_session() as newcomer:
            await newcomer.request(MessageType.PING)

        board.skip(10)
        assert [await reader.read() for reader in readers] == [b"\x88\x02\x03\xe8"] * 12
        await driver.request(MessageType.PING)
