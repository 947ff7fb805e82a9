import logging
from types import SimpleNamespace

import pytest

from .home import FaultyRig
from .virtual_time import virtual_time

NOTICES_AT_START = ("has not been tested by Home Assistant", "falling back to zlib")


@pytest.fixture
def hass_storage():
    """Leave Home Assistant's Store as it is, on real files."""
    return {}


@pytest.fixture
def hass_config_dir(tmp_path):
    return str(tmp_path)


@pytest.fixture
async def loop(monkeypatch, enable_event_loop_debug):
    """Run everything in virtual time."""
    with virtual_time() as loop:
        loop.set_debug(False)
        monkeypatch.setattr("custom_components.pixelwire.clock.now", loop.time)
        monkeypatch.setattr("firmware.simulator.board.time", SimpleNamespace(monotonic=loop.time))
        yield loop


@pytest.fixture
async def add_rig(loop, start_board, hass, enable_custom_integrations):
    rigs = []

    async def add():
        rigs.append(FaultyRig(hass, await start_board(controller_id=f"02000000000{len(rigs) + 1}")))
        return rigs[-1]

    yield add
    for entry in hass.config_entries.async_loaded_entries("pixelwire"):
        await hass.config_entries.async_unload(entry.entry_id)
    for rig in rigs:
        await rig.relay.close()


@pytest.fixture
async def rig(add_rig):
    return await add_rig()


@pytest.fixture
def log(caplog):
    """Return a function for the lines of every logger that users see."""
    caplog.set_level(logging.WARNING)
    return lambda: [line for line in caplog.messages if not any(notice in line for notice in NOTICES_AT_START)]
