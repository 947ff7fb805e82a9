"""Runs the demo until it is interrupted."""

import asyncio
import signal
import sys
from asyncio.subprocess import Process
from contextlib import suppress
from typing import Any

import aiohttp
from homeassistant.const import RESTART_EXIT_CODE
from yarl import URL

from . import pixelwire, processes, shapes
from .api import USERNAME, Api, until
from .assistants import add_assistants
from .folder import Installation, locked, prepare_config, turn_on_discovery, write_private
from .options import DemoError, Options, parse


class Demo:
    """One run."""

    def __init__(self, options: Options) -> None:
        """Open the installation."""
        self._folder = options.folder
        self._config = options.folder / "config"
        self._log = options.folder / "hass.log"
        self._summary = options.folder / "demo.json"
        self._port = options.port
        self._url = f"http://127.0.0.1:{options.port}"
        self._installation = Installation.open(options)

    async def run(self) -> None:
        """Keep both programs running, and start Home Assistant again when it asks for that."""
        self._summary.unlink(missing_ok=True)
        if not processes.is_free(self._port):
            raise DemoError(f"port {self._port} is in use. Choose another with --port.")
        prepare_config(self._config, self._port)
        if self._installation.show_off:
            turn_on_discovery(self._config)
        flash = self._folder / "flash.json"
        if not self._installation.complete:
            flash.unlink(missing_ok=True)  # it may hold the key of an interrupted run
        own_id = ["--id", self._installation.controller_id] if self._installation.controller_id else []
        async with processes.simulator(flash, self._installation.simulator_port, *own_id) as (simulator, simulator_url):
            try:
                while await self._run_home_assistant(simulator, simulator_url) == RESTART_EXIT_CODE:
                    print("Home Assistant is restarting.", flush=True)
                print(f"Home Assistant has stopped: see {self._log}. The simulator runs on until Ctrl+C.", flush=True)
                await simulator.wait()
            finally:
                self._summary.unlink(missing_ok=True)

    async def _run_home_assistant(self, simulator: Process, simulator_url: str) -> int:
        async with processes.home_assistant(self._config, self._log) as hass:
            ready = asyncio.create_task(self._get_ready(simulator_url))
            tasks: list[asyncio.Task[Any]] = [ready, asyncio.create_task(hass.wait())]
            try:
                await asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED)
                if not ready.done():
                    raise DemoError(f"Home Assistant stopped while it was starting: see {self._log}")
                self._announce(ready.result(), hass, simulator, simulator_url)
                tasks.append(asyncio.create_task(shapes.follow(self._config, simulator_url, self._installation.strips)))
                return await hass.wait()
            finally:
                for task in tasks:
                    task.cancel()

    async def _get_ready(self, simulator_url: str) -> dict[str, Any]:
        """Return the lights, as demo.json lists them."""
        installation = self._installation
        installation.save(self._folder)
        async with aiohttp.ClientSession() as http:
            api = Api(http, self._url, installation.token)
            strips = await (self._resume if installation.complete else self._install)(api, simulator_url)
            joined = {"joined": await pixelwire.join(api, strips)} if installation.join else {}
            if not installation.complete:
                await pixelwire.make_dashboard(api, [*joined.values(), *strips])
            await pixelwire.attach_leds(http, strips)
        installation.token, installation.simulator_port = api.token, URL(simulator_url).port or 0
        installation.complete, installation.show_off = True, False
        installation.save(self._folder)
        return {"strips": strips, **joined}

    async def _install(self, api: Api, simulator_url: str) -> list[dict[str, Any]]:
        await api.onboard(self._installation.password)
        await until("Home Assistant", api.is_running)
        await add_assistants(api)
        await pixelwire.install(api, self._installation, simulator_url)
        strips = await pixelwire.describe(api, self._config, simulator_url)
        if self._installation.show_off:
            await pixelwire.show_off(api, strips)
        return strips

    async def _resume(self, api: Api, simulator_url: str) -> list[dict[str, Any]]:
        await until("Home Assistant", api.is_running)
        if URL(simulator_url).port != self._installation.simulator_port:
            await pixelwire.move(api, simulator_url)
        return await pixelwire.describe(api, self._config, simulator_url)

    def _announce(self, lights: dict[str, Any], hass: Process, simulator: Process, simulator_url: str) -> None:
        summary = {
            "url": self._url,
            "token": self._installation.token,
            "hass_pid": hass.pid,
            "simulator_pid": simulator.pid,
            "power_cycle_url": f"{simulator_url}/power-cycle",
            **lights,
        }
        write_private(self._summary, summary)
        print(f"Home Assistant: {self._url} (user {USERNAME}, password {self._installation.password})")
        print(f"The strips:     {simulator_url}")
        print(f"For scripts:    {self._summary}")
        print("Ctrl+C stops both.", flush=True)


async def _main(options: Options) -> None:
    with locked(options.folder), suppress(asyncio.CancelledError):
        task = asyncio.create_task(Demo(options).run())
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            # Only the first: a second would cut short the wait for the two programs.
            asyncio.get_running_loop().add_signal_handler(number, lambda: task.cancelling() or task.cancel())
        print("Starting Home Assistant and the simulator...", flush=True)
        await task


if __name__ == "__main__":
    try:
        asyncio.run(_main(parse()))
    except (DemoError, OSError, aiohttp.ClientError) as err:
        sys.exit(f"demo: {err}")
