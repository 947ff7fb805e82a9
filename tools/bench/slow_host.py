"""Holds a process to a quarter of a core, as a stand-in for a Raspberry Pi."""

import asyncio
import os
import signal
from collections.abc import AsyncIterator, Iterator
from contextlib import AsyncExitStack, asynccontextmanager, contextmanager
from pathlib import Path

SHARE = 0.25
# Short, since a slow CPU does not stand still for long either. Linux's default of 100 ms would stop it for 75.
PERIOD_SECONDS = 0.01


@contextmanager
def _cgroup(pid: int) -> Iterator[None]:
    """Move it into a new group below its own. This needs root, and version 1 of cgroups."""
    lines = (line.split(":", 2) for line in Path(f"/proc/{pid}/cgroup").read_text().splitlines())
    own = Path("/sys/fs/cgroup/cpu" + next((path for _, kinds, path in lines if "cpu" in kinds.split(",")), ""))
    (group := own / f"pixelwire-bench-{pid}").mkdir()
    try:
        (group / "cpu.cfs_period_us").write_text(str(round(1e6 * PERIOD_SECONDS)))
        (group / "cpu.cfs_quota_us").write_text(str(round(1e6 * PERIOD_SECONDS * SHARE)))
        (group / "cgroup.procs").write_text(str(pid))
        yield
    finally:
        for each in (group / "cgroup.procs").read_text().split():
            (own / "cgroup.procs").write_text(each)
        group.rmdir()


async def _stop_and_continue(pid: int) -> None:
    while True:
        os.kill(pid, signal.SIGSTOP)
        try:
            await asyncio.sleep(PERIOD_SECONDS * (1 - SHARE))
        finally:
            os.kill(pid, signal.SIGCONT)
        await asyncio.sleep(PERIOD_SECONDS * SHARE)


@asynccontextmanager
async def quarter_of_a_core(pid: int) -> AsyncIterator[str]:
    """Yield how it is done. Signals are harsher than a cgroup, since they stop an idle process too."""
    async with AsyncExitStack() as stack:
        try:
            stack.enter_context(_cgroup(pid))
            how = "a cgroup"
        except OSError:
            stack.callback(asyncio.create_task(_stop_and_continue(pid)).cancel)
            how = "stopping it three quarters of the time"
        yield how
