"""Today's firmware, booted from the flash that a release left in a controller."""

import pytest

from custom_components.pixelwire.link.client import connect

from .flash import board_with
from .releases import KEY
from .seen import assert_same_strips


@pytest.fixture
async def board(start_board, release):
    return await start_board(board_with(release.read("controller")))


async def test_it_lights_the_strips_with_no_client(board, release):
    controller = release.read("controller")
    assert_same_strips(board, controller["power_on"]["strips"])
    assert board.wires.levels[controller["relay_pin"]] == controller["power_on"]["relay"]


async def test_it_joins_wifi_and_takes_its_key(board, dial):
    assert (board.pairing, board.wifi.online) == ("paired", True)
    async with connect(dial, board.controller_id, KEY) as session:
        assert session.info.storage_state == 0
