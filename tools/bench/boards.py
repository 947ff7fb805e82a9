"""Serves a simulated controller for each id that it is given, in one process, and prints their URLs on a line.

Each runs the firmware's real core. Their flash is in memory, and no waveform is worked out unless it is asked for.
"""

import asyncio
import os
import sys
from contextlib import AsyncExitStack

from firmware.simulator.board import Board
from firmware.simulator.server import serve


async def _run(controller_ids: list[str]) -> None:
    async with AsyncExitStack() as stack:
        ports = [await stack.enter_async_context(serve(Board(controller_id=each))) for each in controller_ids]
        print(*(f"http://127.0.0.1:{port}" for port in ports), flush=True)
        await asyncio.Future()


if __name__ == "__main__":
    # A real controller takes none of the host's CPU, so these give way.
    os.nice(10)
    asyncio.run(_run(sys.argv[1:]))
