"""Puts a stand-in on the network: HTTP with its WebSocket, and DDP."""

import asyncio
import json
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from pathlib import Path
from typing import Any

from aiohttp import web

from .device import Wled

DDP_PORT = 4048
_PAGE = (Path(__file__).parent / "page.html").read_text()


class _Site:
    def __init__(self, wled: Wled) -> None:
        self._wled = wled
        self._sockets: set[web.WebSocketResponse] = set()

    async def handle(self, request: web.Request) -> web.StreamResponse:
        path, wled = request.path, self._wled
        if request.method != "GET" and path.startswith("/json") and "cfg" not in path:
            return await self._command(request)
        if request.method != "GET" or path.startswith(("/win", "/edit", "/settings", "/update")):
            wled.writes.append(f"{request.method} {path}")
            raise web.HTTPForbidden
        if path.startswith("/json"):
            return self._json(path)
        if path in wled.files and "sec" not in path:
            return web.Response(body=wled.files[path], content_type="application/json")
        return await self._other(request)

    async def close(self, _: web.Application) -> None:
        for socket in list(self._sockets):
            await socket.close()

    async def _other(self, request: web.Request) -> web.StreamResponse:
        wled = self._wled
        match request.path:
            case "/ws":
                return await self._socket(request)
            case "/cfg.json":
                return web.json_response(wled.cfg)
            case "/":
                return web.Response(text=_PAGE, content_type="text/html")
            case "/stand-in/leds":
                return web.json_response([wled.leds(each) for each in range(len(wled.cfg["hw"]["led"]["ins"]))])
            case "/stand-in/stats":
                return web.json_response({"frames": wled.frames, "writes": wled.writes})
        raise web.HTTPNotFound

    def _state_and_info(self) -> dict[str, Any]:
        return {"state": self._wled.state(), "info": self._wled.info()}

    def _json(self, path: str) -> web.Response:
        """WLED looks for each of these words anywhere in the path."""
        wled, both = self._wled, self._state_and_info()
        parts = {**both, "si": both, "eff": wled.effects}
        if wled.generation >= 14:
            parts["fxda"] = [""] * len(wled.effects)
        parts |= {"pal": wled.palettes, "cfg": wled.cfg}
        for word, part in parts.items():
            if word in path:
                return web.json_response(part)
        if len(path) > len("/json/"):
            return web.json_response({"error": 4}, status=501)
        return web.json_response(both | {"effects": wled.effects, "palettes": wled.palettes})

    async def _command(self, request: web.Request) -> web.Response:
        try:
            command = await request.json()
        except ValueError:
            return web.json_response({"error": 9}, status=400)
        self._wled.command(command)
        for socket in list(self._sockets):
            with suppress(ConnectionError):
                await socket.send_json(self._state_and_info())
        return self._json(request.path) if command.get("v") else web.json_response({"success": True})

    async def _socket(self, request: web.Request) -> web.WebSocketResponse:
        await (socket := web.WebSocketResponse()).prepare(request)
        self._sockets.add(socket)
        try:
            await socket.send_json(self._state_and_info())
            async for message in socket:
                self._wled.command(json.loads(message.data))
                await socket.send_json(self._state_and_info())
        finally:
            self._sockets.discard(socket)
        return socket


class _Ddp(asyncio.DatagramProtocol):
    def __init__(self, wled: Wled) -> None:
        self._wled = wled

    def datagram_received(self, data: bytes, addr: object) -> None:
        self._wled.datagram(data)


@asynccontextmanager
async def serve(wled: Wled, host: str, port: int = 0) -> AsyncIterator[int]:
    """Serve, and give HTTP's port. DDP's is fixed, so each stand-in needs an address of its own, such as 127.0.0.2."""
    site, app = _Site(wled), web.Application()
    app.router.add_route("*", "/{path:.*}", site.handle)
    app.on_shutdown.append(site.close)
    runner = web.AppRunner(app, access_log=None, shutdown_timeout=0.1)
    await runner.setup()
    udp, _ = await asyncio.get_running_loop().create_datagram_endpoint(lambda: _Ddp(wled), (host, DDP_PORT))
    try:
        await web.TCPSite(runner, host, port).start()
        yield runner.addresses[0][1]
    finally:
        udp.close()
        await runner.cleanup()
