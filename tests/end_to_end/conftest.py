import asyncio
import json
import socket
import subprocess
from contextlib import suppress

import psutil
import pytest
import pytest_socket

from tests.common import ROOT
from tests.vcd import Capture
from tools.demo.api import Api

PIXELS = 20


def kill_with_children(process):
    """An orderly stop takes seconds. test_demo.py checks it."""
    if process.returncode is None:
        with suppress(psutil.NoSuchProcess):
            for each in [parent := psutil.Process(process.pid), *parent.children(recursive=True)]:
                with suppress(psutil.NoSuchProcess):
                    each.kill()


class Demo:
    """A run of scripts/demo."""

    def __init__(self, http, folder):
        self.http, self.folder = http, folder
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port = probe.getsockname()[1]
        self.command = [ROOT / "scripts/demo", "--dir", folder, "--port", str(self.port)]

    async def launch(self, *arguments):
        self.process = await asyncio.create_subprocess_exec(
            *self.command,
            *arguments,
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

    async def kill(self):
        kill_with_children(self.process)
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


def flag_for(strip):
    if strip.startswith("--"):
        return strip
    return f"--strip={strip}" if ":" in strip else f"--strip={strip}:{PIXELS}"


@pytest.fixture(scope="module")
def shared_demo(request, tmp_path_factory):
    """A running demo, if the module has SHARED_STRIPS. Each is a chip, what --strip takes, or a whole flag."""
    if not (strips := getattr(request.module, "SHARED_STRIPS", None)):
        yield None
        return
    pytest_socket.enable_socket()
    demo = Demo(None, tmp_path_factory.mktemp("demo"))
    with subprocess.Popen([*demo.command, *map(flag_for, strips)], stdout=subprocess.PIPE) as process:
        try:
            assert any(b"Ctrl+C" in line for line in process.stdout)
            yield demo
        finally:
            kill_with_children(process)


@pytest.fixture
async def demo(shared_demo, http, tmp_path):
    """The module's shared demo, or else one that the test starts."""
    if shared_demo:
        shared_demo.http = http
        shared_demo.attach()
        yield shared_demo
        assert not shared_demo.complaints()
    else:
        yield (own := Demo(http, tmp_path / "demo"))
        await own.kill()
