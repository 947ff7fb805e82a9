"""Serves a simulated controller for each id that it is given, in one process, and prints their URLs on a line.

Each runs the firmware's real core. Their flash is in memory, and no waveform is worked out unless it is asked for.
"""

import asyncio
import os
import sys
import time
from contextlib import AsyncExitStack

from firmware.simulator.board import Board
from firmware.simulator.server import serve

CATCH_UP_SECONDS = 0.01
_SHORTEST_STEP_SECONDS = 1e-6


class PunctualBoard(Board):
    """Polls its core for the very moments that the core asks for, if afterwards.

    With timers, a board would drop frames whenever this process was busy with the others, which a real one never is.
    A message counts as having arrived only when this process reads it.
    """

    def __init__(self, controller_id: str) -> None:
        """Start its clock."""
        self._time = self._due = time.monotonic()
        super().__init__(controller_id=controller_id)

    def now(self) -> float:
        """Return the moment that it has got to."""
        return self._time

    def catch_up(self) -> None:
        """Go through all that has come due."""
        present = time.monotonic()
        while self._due <= present and self.powered:
            self._time = self._due
            self._poll()
        self._time = present

    def receive(self, connection: int, message: bytes) -> None:
        """Hand a message to the core, at the present moment."""
        self.catch_up()
        super().receive(connection, message)

    def _poll_after(self, seconds: float) -> None:
        self._due = self._time + seconds + _SHORTEST_STEP_SECONDS


async def _run(controller_ids: list[str]) -> None:
    boards = [PunctualBoard(each) for each in controller_ids]
    async with AsyncExitStack() as stack:
        ports = [await stack.enter_async_context(serve(board)) for board in boards]
        print(*(f"http://127.0.0.1:{port}" for port in ports), flush=True)
        while True:
            await asyncio.sleep(CATCH_UP_SECONDS)
            for board in boards:
                board.catch_up()


if __name__ == "__main__":
    # A real controller takes none of the host's CPU, so these give way.
    os.nice(10)
    asyncio.run(_run(sys.argv[1:]))
