"""A simulated controller on a real socket, a Home Assistant to use it from, and the settings of Hypothesis."""

import asyncio
import gc
import os
from contextlib import AsyncExitStack
from functools import partial

import aiohttp
import pytest
import pytest_socket
from homeassistant.components import file_upload
from homeassistant.setup import async_setup_component
from hypothesis import HealthCheck, configuration, settings

from custom_components.pixelwire.link.address import Address
from custom_components.pixelwire.link.websocket import WebSocketTransport
from firmware.simulator.board import Board
from firmware.simulator.server import serve
from tests.common import ROOT
from tests.fuzz import SECONDS
from tests.home.rig import Clock, Rig

configuration.set_hypothesis_home_dir(ROOT / "build/hypothesis")
settings.register_profile(
    "pixelwire",
    derandomize=not SECONDS,
    max_examples=2000 if SECONDS else 150,
    database=None,
    print_blob=True,
    # Both would fail a test for being slow.
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("pixelwire")


def pytest_configure(config):
    # Home Assistant's plugin freezes the garbage collector, which hides what refers to Hypothesis's own generator.
    config.addinivalue_line("filterwarnings", "ignore:It looks like `register_random`")
    # Starting Home Assistant makes many objects that last for the test. Looking at them again and again finds nothing.
    gc.set_threshold(50_000)
    # Each Home Assistant empties this folder when it starts and stops, and would take another process's uploads.
    file_upload.TEMP_DIR_NAME += f"-{os.getpid()}"


@pytest.fixture(autouse=True)
async def enable_event_loop_debug(monkeypatch):
    """Replace the plugin's fixture. The loop still checks its callers, as for a call from the wrong thread.

    But it does not record where each future, callback and coroutine was made, which doubles a test's time.
    PYTHONASYNCIODEBUG=1 brings that back.
    """
    if not (loop := asyncio.get_running_loop()).get_debug():
        monkeypatch.setattr("asyncio.constants.DEBUG_STACK_DEPTH", 0)
        loop.set_debug(True)
        loop.get_debug = lambda: False


@pytest.fixture(autouse=True)
def loopback_only(socket_enabled):
    pytest_socket.socket_allow_hosts(["127.0.0.1", "::1"], allow_unix_socket=True)


@pytest.fixture
async def start_board():
    """Return a function that powers a board and serves it, at `board.address`."""
    boards = []
    async with AsyncExitStack() as stack:

        async def start(board=None, host="127.0.0.1", port=0, **options):
            board = board or Board(**options)
            own = await stack.enter_async_context(AsyncExitStack())
            board.address = Address(host, await own.enter_async_context(serve(board, host, port)))
            board.unplug = own.aclose
            boards.append(board)
            return board

        yield start
    assert not [glitch for board in boards for glitch in board.wires.glitches]


@pytest.fixture
async def board(start_board):
    return await start_board()


@pytest.fixture
async def http():
    async with aiohttp.ClientSession(connector=aiohttp.TCPConnector(resolver=aiohttp.ThreadedResolver())) as session:
        yield session


@pytest.fixture
def dial(http, board):
    return partial(WebSocketTransport.dial, http, board.address)


@pytest.fixture
def clock(monkeypatch):
    monkeypatch.setattr("custom_components.pixelwire.playback.clock.now", manual := Clock())
    # Or the controller, whose time goes on, would show frames for moments that this clock never reaches.
    monkeypatch.setattr("custom_components.pixelwire.playback.frames_ahead.MOST_SECONDS_AHEAD", 0)
    return manual


@pytest.fixture
async def rig(enable_custom_integrations, board, hass, clock):
    yield Rig(hass, board, clock)
    await hass.async_block_till_done()  # a form may have left a reload running
    for entry in hass.config_entries.async_loaded_entries("pixelwire"):
        await hass.config_entries.async_unload(entry.entry_id)


@pytest.fixture
async def scenes(hass):
    assert await async_setup_component(hass, "scene", {})
    await hass.async_block_till_done()
