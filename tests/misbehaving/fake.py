"""A controller on a loopback socket that holds the key, and does whatever a test's script says."""

import asyncio
import base64
import hashlib
import re
from contextlib import asynccontextmanager, suppress
from itertools import cycle

from custom_components.pixelwire.link.address import Address
from custom_components.pixelwire.link.fields import pack
from custom_components.pixelwire.link.protocol import MessageType
from tests.link.responder import GREETING, INFO, Responder

CONTINUATION, TEXT, BINARY, CLOSE, PING, PONG = 0, 1, 2, 8, 9, 10
FINAL, COMPRESSED = 0x80, 0x40
# In the order in which a connection passes them.
STAGES = ("requested", "upgraded", "greeted", "configured")


def frame(payload=b"", first=FINAL | BINARY):
    size = len(payload)
    return bytes([first]) + (bytes([size]) if size < 126 else b"\x7e" + size.to_bytes(2)) + payload


class Peer:
    """One connection."""

    def __init__(self, fake, reader, writer):
        self.fake, self.reader, self.writer = fake, reader, writer
        self.write = writer.write
        self.pongs = []

    async def reach(self, stage):
        """Behave well up to a stage. Home Assistant then waits for an answer, unless it is the last."""
        self.request = await self.reader.readuntil(b"\r\n\r\n")
        if stage == "requested":
            return
        key = re.search(rb"Sec-WebSocket-Key: (\S+)", self.request, re.IGNORECASE)[1]
        accept = base64.b64encode(hashlib.sha1(key + b"258EAFA5-E914-47DA-95CA-C5AB0DC85B11").digest())
        self.write(b"HTTP/1.1 101 OK\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n")
        self.write(b"Sec-WebSocket-Extensions: permessage-deflate\r\nSec-WebSocket-Accept: " + accept + b"\r\n\r\n")
        self.responder = Responder(await self.receive())
        if stage == "upgraded":
            return
        self.send(GREETING)
        initiate = await self.receive()
        if stage == "greeted":
            return
        self.send(self.responder.accept(initiate, pack(*self.fake.info.items())))
        await self.answer_one()

    async def receive(self):
        while True:
            first, second = await self.reader.readexactly(2)
            size = second & 0x7F if second != 0xFE else int.from_bytes(await self.reader.readexactly(2))
            mask = await self.reader.readexactly(4)
            payload = bytes(a ^ b for a, b in zip(await self.reader.readexactly(size), cycle(mask)))
            if first == FINAL | CLOSE:
                raise EOFError
            if first == FINAL | BINARY:
                return payload
            self.pongs.append(payload)

    def send(self, message):
        self.write(frame(message))

    def answer(self, request, *fields):
        self.send(self.responder.result(request, *fields))

    async def answer_one(self):
        kind, request = self.responder.read(await self.receive())
        if request:
            self.answer(request, *(self.fake.health.items() if kind == MessageType.HEALTH else ()))

    async def answer_all(self):
        while True:
            await self.answer_one()

    async def repeat(self, data):
        """Send it until the connection is dropped, or 20 MB have left."""
        with suppress(OSError):
            for _ in range(20_000_000 // len(data)):
                self.write(data)
                await self.writer.drain()
                await asyncio.sleep(0)


async def behave(peer):
    await peer.reach("configured")
    await peer.answer_all()


class Fake:
    def __init__(self):
        self.script = behave
        self.info, self.health = dict(INFO), {}
        self.peers = []
        # How many of those connections are over.
        self.ended = 0

    @asynccontextmanager
    async def serving(self):
        tasks = []

        def accept(reader, writer):
            tasks.append(asyncio.create_task(self._run(Peer(self, reader, writer))))

        async with await asyncio.start_server(accept, "127.0.0.1", 0) as server:
            self.address = Address(*server.sockets[0].getsockname())
            try:
                yield self
            finally:
                server.close()
                server.abort_clients()
                for task in tasks:
                    task.cancel()
                outcomes = await asyncio.gather(*tasks, return_exceptions=True)
        assert not [outcome for outcome in outcomes if isinstance(outcome, Exception)]

    async def _run(self, peer):
        """After its script, a connection stays open until Home Assistant ends it."""
        self.peers.append(peer)
        with suppress(EOFError, OSError):
            await self.script(peer)
            while await peer.reader.read(65536):
                pass
        peer.writer.close()
        self.ended += 1
