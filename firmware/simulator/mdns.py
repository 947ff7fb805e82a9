"""Announces the simulated controller as the ESP32 announces itself."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from zeroconf.asyncio import AsyncServiceInfo, AsyncZeroconf

from .board import Board

SERVICE = "_pixelwire._tcp.local."


def txt_record(board: Board) -> dict[str, str]:
    """Return what the announcement says of the controller."""
    record = {"id": board.controller_id, "board": board.name}
    return record | {"ble": board.bluetooth.address} if board.bluetooth else record


@asynccontextmanager
async def announce(board: Board, host: str, port: int) -> AsyncIterator[None]:
    """Answer mDNS queries, only on the interface that has this address."""
    name = f"pixelwire-{board.controller_id[-6:]}"
    info = AsyncServiceInfo(
        SERVICE,
        f"{name}.{SERVICE}",
        port=port,
        parsed_addresses=[host],
        server=f"{name}.local.",
        properties=txt_record(board),
    )
    async with AsyncZeroconf(interfaces=[host]) as zeroconf:
        await (await zeroconf.async_register_service(info))
        yield
