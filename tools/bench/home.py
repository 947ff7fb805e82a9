"""A Home Assistant to measure."""

import asyncio
import json
import secrets
import shutil
import sys
from asyncio.subprocess import DEVNULL, PIPE
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path
from typing import Any

import aiohttp

from ..demo import pixelwire, processes
from ..demo.api import Api, until
from ..demo.folder import CONFIGURATION, prepare_config
from ..demo.options import ROOT, DemoError, StripOption
from .rounds import Count, Workload

PORT = 18123

# As demo.json has it, with its controller's `entry_id`.
type Strip = dict[str, Any]


@dataclass
class Home:
    """Controllers come and go. The process stays, so that ratios are within one run."""

    api: Api
    http: aiohttp.ClientSession
    pid: int
    folder: Path
    _numbers: count[int] = field(default_factory=lambda: count(1))

    @asynccontextmanager
    async def controllers(self, *strips: StripOption, segments: int = 0) -> AsyncIterator[list[Strip]]:
        """Add a simulated controller for each strip, for a while."""
        async with AsyncExitStack() as stack:
            ids = [f"{next(self._numbers):012x}" for _ in strips]
            urls = await stack.enter_async_context(server("tools.bench.boards", *ids))
            entry_ids = []
            for url, strip in zip(urls, strips, strict=True):
                entry_ids.append(await pixelwire.add_controller(self.api, url, [strip], segments))
                stack.push_async_callback(self.remove, entry_ids[-1])
            yield [await self.strip_of(entry_id, url) for url, entry_id in zip(urls, entry_ids, strict=True)]

    async def strip_of(self, entry_id: str, url: str) -> Strip:
        """Return a controller's only strip, once its light is available."""
        (strip,) = await pixelwire.describe(self.api, self.folder / "config", url, entry_id)
        return strip | {"entry_id": entry_id}

    async def remove(self, entry_id: str) -> None:
        """Remove a controller."""
        await self.api.delete(f"/api/config/config_entries/entry/{entry_id}")

    async def turn_on(self, lights: list[dict[str, Any]], **data: Any) -> None:
        """Turn on strips or segments."""
        await self.api.post(
            "/api/services/light/turn_on", {"entity_id": [each["entity_id"] for each in lights], **data}
        )

    async def instrument(self, name: str, **data: Any) -> Any:
        """Take a measurement inside the process."""
        return (await self.api.post(f"/api/services/instruments/{name}?return_response", data))["service_response"]

    async def timing(self, strip: Strip) -> Any:
        """Return the simulator's counts and times for a strip."""
        async with self.http.get(timing_url(strip)) as response:
            return await response.json()

    async def counts(self, strips: list[Strip]) -> list[Count]:
        """Ask the simulators."""
        timings = await asyncio.gather(*map(self.timing, strips))
        return [Count(each["received"], each["sent"], each["started"]) for each in timings]

    async def showing(self, effect: str, *strips: Strip) -> Workload:
        """Give strips an effect, which stands still until its workload runs."""
        await self.turn_on(list(strips), effect=effect)
        return await self.paused(*strips)

    async def paused(self, *strips: Strip) -> Workload:
        """Stop the players of strips, and return what runs them. A command would add Home Assistant's work on it."""
        entry_ids = [each["entry_id"] for each in strips]

        @asynccontextmanager
        async def running() -> AsyncIterator[None]:
            await self.instrument("play", entry_ids=entry_ids, playing=True)
            yield
            await self.instrument("play", entry_ids=entry_ids, playing=False)

        await self.instrument("play", entry_ids=entry_ids, playing=False)
        return Workload(self.pid, running, lambda: self.counts(list(strips)))


def timing_url(strip: Strip) -> str:
    """Return where the simulator reports on a strip's wire."""
    return str(strip["stats_url"]).removesuffix("stats") + "timing"


@asynccontextmanager
async def server(module: str, *arguments: str) -> AsyncIterator[list[str]]:
    """Run a module that prints a line of URLs when it is ready, and yield those."""
    command = (sys.executable, "-m", module, *arguments)
    started = await asyncio.create_subprocess_exec(*command, cwd=ROOT, stdin=DEVNULL, stdout=PIPE)
    async with processes.stopping(started) as process:
        assert process.stdout
        if not (urls := (await process.stdout.readline()).decode().split()):
            raise DemoError(f"{module} did not start")
        yield urls


@asynccontextmanager
async def run_home(http: aiohttp.ClientSession, folder: Path) -> AsyncIterator[Home]:
    """Start one."""
    prepare_config(config := folder / "config", PORT)
    (config / "configuration.yaml").write_text(CONFIGURATION + "instruments:\nlight:\n  - platform: instruments\n")
    installed = shutil.copytree(Path(__file__).with_name("instruments"), config / "custom_components" / "instruments")
    # Written only here: hassfest and HACS take every manifest.json in the repository for an integration to ship.
    (installed / "manifest.json").write_text(
        json.dumps({"domain": "instruments", "name": "Instruments", "version": "1.0.0"})
    )
    async with processes.home_assistant(config, folder / "hass.log") as hass:
        api = Api(http, f"http://127.0.0.1:{PORT}", "")
        await api.onboard(secrets.token_urlsafe())
        await until("Home Assistant", api.is_running)
        yield Home(api, http, hass.pid, folder)
