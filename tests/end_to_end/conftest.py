import asyncio
import json
import socket
from contextlib import suppress

import pytest

from tests.common import ROOT
from tests.vcd import Capture
from tools.demo.api import Api


class Demo:
    """A run of scripts/demo."""

    def __init__(self, http, folder):
        self.http, self.folder = http, folder
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port = probe.getsockname()[1]

    async def launch(self, *arguments):
        self.process = await asyncio.create_subprocess_exec(
            *(ROOT / "scripts/demo", "--dir", self.folder, "--port", str(self.port), *arguments),
            stdout=asyncio.subprocess.PIPE,
            stderr=asyncio.subprocess.STDOUT,
        )
        return self.process

    async def start(self, *arguments):
        output = b""
        await self.launch(*arguments)
        while b"Ctrl+C" not in output:
            line = await self.process.stdout.readline()
            assert line, output.decode()
            output += line
        self.attach()

    def attach(self):
        self.info = json.loads((self.folder / "demo.json").read_text())
        self.api = Api(self.http, self.info["url"], self.info["token"])

    async def refusal(self, *arguments):
        output, _ = await (await self.launch(*arguments)).communicate()
        assert self.process.returncode != 0
        assert b"Traceback" not in output
        return output.decode()

    async def stop(self):
        with suppress(ProcessLookupError):
            self.process.terminate()
        await self.process.communicate()

    async def get(self, url):
        async with self.http.get(url, raise_for_status=True) as response:
            return await response.text()

    async def pixels(self, capture_url):
        """Decode a single-wire strip."""
        edges = Capture.parse(await self.get(capture_url)).edges["data"]
        bits = "".join("01"[int(high > 500)] for high in edges[1::2] - edges[::2])
        return [f"{int(bits[at : at + 24], 2):06x}" for at in range(0, len(bits), 24)]

    async def shows(self, capture_url, expected):
        """Wait until the strip shows these pixels, or pixels for which this function is true."""
        for _ in range(600):
            pixels = await self.pixels(capture_url)
            if expected(pixels) if callable(expected) else pixels == expected:
                return
            await asyncio.sleep(0.05)
        pytest.fail(f"the strip shows {pixels}")

    def complaints(self):
        """Return Home Assistant's log entries about Pixelwire, but for the notice that it is custom."""
        entries = ("\n" + (self.folder / "hass.log").read_text()).split("\n20")
        ours = ("custom_components", "integration 'pixelwire'")
        return [entry for entry in entries if any(word in entry for word in ours)]


@pytest.fixture
async def demo(http, tmp_path):
    demo = Demo(http, tmp_path / "demo")
    yield demo
    await demo.stop()
