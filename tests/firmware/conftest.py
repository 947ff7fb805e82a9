from functools import partial

import pytest

from custom_components.pixelwire.link.client import connect, pair


@pytest.fixture
async def open_session(dial, board):
    """Pair, and return a way to connect."""
    return partial(connect, dial, board.controller_id, await pair(dial, board.controller_id))
