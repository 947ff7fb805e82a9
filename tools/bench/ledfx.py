"""LedFx on the same work: a rainbow, or a plasma on a matrix, to one DDP device on loopback."""

import asyncio
import time
from asyncio.subprocess import DEVNULL
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import AsyncExitStack, asynccontextmanager
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

import aiohttp

from ..demo.api import Api, until
from ..demo.processes import stopping
from .rounds import Count, Workload

PORT = 18888
# At this speed its rainbow is drawn anew 60 times a second, as ours is.
RAINBOW = {"type": "rainbow", "config": {"speed": 6}}
PLASMA = {"type": "plasma2d", "config": {}}


class _Frames(asyncio.DatagramProtocol):
    count = 0

    def datagram_received(self, data: bytes, _: object) -> None:
        self.count += data[0] & 1  # the push flag ends a frame

    async def counts(self) -> list[Count]:
        return [Count(self.count, self.count, time.monotonic())]


@dataclass
class LedFx:
    """It starts when it is first needed, and then stays. A device with no effect costs it nothing."""

    http: aiohttp.ClientSession
    command: Path
    folder: Path
    stack: AsyncExitStack
    _pid: int = 0
    _numbers: count[int] = field(default_factory=lambda: count(1))

    async def showing(self, pixels: int, rows: int = 1) -> Workload:
        """Add a device that only counts its frames. Several rows get the plasma."""
        udp, frames = await asyncio.get_running_loop().create_datagram_endpoint(_Frames, local_addr=("127.0.0.1", 0))
        self.stack.callback(udp.close)
        return await self.sending(udp.get_extra_info("sockname"), frames.counts, pixels, rows)

    async def sending(
        self, address: tuple[str, int], counts: Callable[[], Awaitable[list[Count]]], pixels: int, rows: int = 1
    ) -> Workload:
        """Add a device at an address."""
        api, name = await self._api(), f"strip{next(self._numbers)}"
        device = {"name": name, "ip_address": address[0], "port": address[1], "pixel_count": pixels, "refresh_rate": 60}
        await api.post("/api/devices", {"type": "ddp", "config": device})
        # With a transition, it would draw two effects for a while.
        await api.post("/api/virtuals", {"id": name, "config": {"name": name, "rows": rows, "transition_time": 0}})

        @asynccontextmanager
        async def running() -> AsyncIterator[None]:
            await api.post(f"/api/virtuals/{name}/effects", PLASMA if rows > 1 else RAINBOW)
            try:
                yield
            finally:
                await api.delete(f"/api/virtuals/{name}/effects")

        return Workload(self._pid, running, counts)

    async def _api(self) -> Api:
        api = Api(self.http, f"http://127.0.0.1:{PORT}", "")
        if not self._pid:
            arguments = ["--offline", "--no-tray", "--host", "127.0.0.1", "--port", str(PORT), "--config", self.folder]
            process = await asyncio.create_subprocess_exec(
                self.command, *map(str, arguments), stdout=DEVNULL, stderr=DEVNULL
            )
            self._pid = (await self.stack.enter_async_context(stopping(process))).pid
            await until("LedFx", lambda: api.get("/api/info"))
        return api
