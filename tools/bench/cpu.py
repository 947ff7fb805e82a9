"""Measures a process."""

import asyncio
import time
from collections.abc import Awaitable, Callable

SETTLE_SECONDS = 0.5


def cpu_seconds(pid: int) -> float:
    """Return the CPU time of all its threads. This clock counts in ns, where /proc counts in hundredths."""
    return time.clock_gettime(~pid << 3 | 2)  # what clock_getcpuclockid() returns on Linux


async def rates(pid: int, seconds: float, frames: Callable[[], Awaitable[int]]) -> tuple[float, float]:
    """Return its µs of CPU a second, and frames a second."""
    await asyncio.sleep(SETTLE_SECONDS)
    first = await frames()
    started, used = time.monotonic(), cpu_seconds(pid)
    await asyncio.sleep(seconds)
    elapsed, used = time.monotonic() - started, cpu_seconds(pid) - used
    return 1e6 * used / elapsed, (await frames() - first) / elapsed
