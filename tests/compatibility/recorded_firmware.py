"""A controller that says only what a release's firmware was recorded saying, under fresh Noise keys."""

from contextlib import asynccontextmanager

from aiohttp import web

from . import exchange
from .exchange import ACCEPT, OK, REQUEST, RESULT, STATUS, UNSUPPORTED, Driven, fields, message, number


class RecordedFirmware:
    def __init__(self, connections):
        self.driven = Driven()
        self.key = None
        self._greeting = connections[0].greeting
        self._info = next(each.info for each in connections if each.info)
        # By the type of the request.
        self._results = {}
        for request, result in (pair for each in connections for pair in each.requests if pair[1]):
            if (status := number(fields(result), STATUS)) == OK:
                self._results[request[0]] = result
            elif status == UNSUPPORTED:
                self._unsupported = result

    @asynccontextmanager
    async def serving(self):
        """Yield the port."""
        app = web.Application()
        app.router.add_get("/pixelwire", self._talk)
        runner = web.AppRunner(app, shutdown_timeout=0.1)
        await runner.setup()
        try:
            await web.TCPSite(runner, "127.0.0.1", 0).start()
            yield runner.addresses[0][1]
        finally:
            await runner.cleanup()

    async def _talk(self, request):
        socket = web.WebSocketResponse(max_msg_size=4097)
        await socket.prepare(request)
        hello = noise = None
        async for received in socket:
            if not hello:
                hello = received.data
                await socket.send_bytes(self._greeting)
            elif not noise:
                pairing = exchange.is_pairing(received.data)
                noise = exchange.start_noise(hello, self._greeting, pairing=pairing, initiator=False)
                noise.read_message(fields(received.data)[1])
                await socket.send_bytes(message(ACCEPT, {1: bytes(noise.write_message(self._info))}))
            elif answer := self._answer(noise.decrypt(received.data)):
                await socket.send_bytes(noise.encrypt(answer))
        return socket

    def _answer(self, request):
        found = fields(request)
        self.driven.take(request)
        if request[0] == exchange.PAIR:
            self.key = found[1]
        if not number(found, REQUEST):
            return None
        return message(RESULT, fields(self._results.get(request[0], self._unsupported)) | {REQUEST: found[REQUEST]})
