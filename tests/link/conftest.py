import pytest

from custom_components.pixelwire.link.client import pair


@pytest.fixture
async def key(dial, board):
    return await pair(dial, board.controller_id)
