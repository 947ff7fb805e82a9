import asyncio
from pathlib import Path

ROOT = Path(__file__).parents[1]


async def until(condition):
    """Wait for something that happens across a socket. The limit only ends a test that would hang."""
    async with asyncio.timeout(30):
        while not condition():  # noqa: ASYNC110
            await asyncio.sleep(0.005)
