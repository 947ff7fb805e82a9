"""Stand-ins for WLED on real sockets. A test fails if anything tries to change one's settings or files."""

import os
from contextlib import AsyncExitStack

import pytest
import pytest_socket

from custom_components.pixelwire.link.address import Address
from tests.wled.home import Home
from tools.wled_stand_in.device import Wled
from tools.wled_stand_in.server import serve

# DDP's port is fixed, so each stand-in has a loopback address of its own, which no other test process uses.
HOSTS = [f"127.{1 + os.getpid() // 256 % 250}.{os.getpid() % 256}.{number}" for number in range(1, 9)]


@pytest.fixture
async def start_wled(loopback_only):
    """Return a function that serves a stand-in, at `wled.address`, until `wled.unplug()`."""
    pytest_socket.socket_allow_hosts(["127.0.0.1", "::1", *HOSTS], allow_unix_socket=True)
    started, hosts = [], iter(HOSTS)
    async with AsyncExitStack() as stack:

        async def start(wled=None, *, at=None, port=0, **options):
            wled = wled or Wled(**options)
            host, port = (at.host, at.port) if at else (next(hosts), port)
            own = await stack.enter_async_context(AsyncExitStack())
            wled.address = Address(host, await own.enter_async_context(serve(wled, host, port)))
            wled.unplug = own.aclose
            started.append(wled)
            return wled

        yield start
    assert not [write for wled in started for write in wled.writes]


@pytest.fixture
async def home(enable_custom_integrations, start_wled, hass, clock, monkeypatch):
    """A Home Assistant that checks its WLEDs, and tries them again, without making a test wait."""
    monkeypatch.setattr("custom_components.pixelwire.wled.link.CHECK_SECONDS", 0.05)
    monkeypatch.setattr("custom_components.pixelwire.wled.link.RETRY_SECONDS", 0.05)
    monkeypatch.setattr("custom_components.pixelwire.wled.client.ANSWER_SECONDS", 2)
    yield Home(hass, start_wled)
    await hass.async_block_till_done()
    for entry in hass.config_entries.async_loaded_entries("pixelwire"):
        await hass.config_entries.async_unload(entry.entry_id)
