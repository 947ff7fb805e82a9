"""A simulated controller on a real socket, for any test."""

from contextlib import AsyncExitStack
from functools import partial

import aiohttp
import pytest
import pytest_socket

from custom_components.pixelwire.link.address import Address
from custom_components.pixelwire.link.websocket import WebSocketTransport
from firmware.simulator.board import Board
from firmware.simulator.server import serve


@pytest.fixture(autouse=True)
def loopback_only(socket_enabled):
    pytest_socket.socket_allow_hosts(["127.0.0.1", "::1"], allow_unix_socket=True)


@pytest.fixture
async def start_board():
    """Return a function that powers a board and serves it, at `board.address`."""
    async with AsyncExitStack() as stack:

        async def start(board=None, host="127.0.0.1", port=0, **options):
            board = board or Board(**options)
            own = await stack.enter_async_context(AsyncExitStack())
            board.address = Address(host, await own.enter_async_context(serve(board, host, port)))
            board.unplug = own.aclose
            return board

        yield start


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
