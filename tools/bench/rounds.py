"""Measures several things by turns, A B A B, so that a change in the machine's mood reaches them all alike."""

import asyncio
import time
from collections.abc import Awaitable, Callable
from contextlib import AbstractAsyncContextManager
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

type Figure = NDArray[np.float64]

# After a workload starts, until it has filled its controllers' queues.
WARM_UP_SECONDS = 0.5
# After the last command, until Home Assistant has saved its files and read its sensors.
SETTLE_SECONDS = 9


class Count(NamedTuple):
    """The frames that have reached one strip's controller, and those that went onto its wire, the last at a time."""

    arrived: int
    shown: int
    shown_at: float


@dataclass(frozen=True)
class Workload:
    """Something that a process does while `running` is entered, and not otherwise."""

    pid: int
    running: Callable[[], AbstractAsyncContextManager[object]]
    counts: Callable[[], Awaitable[list[Count]]]


@dataclass(frozen=True)
class Result:
    """Each has a row for each round. CPU time is in µs, above what the process takes when idle."""

    cpu_a_second: Figure
    # Of all strips together.
    arrived_a_second: Figure
    # With a column for each strip.
    shown_a_second: Figure

    @property
    def cpu_a_frame(self) -> Figure:
        """For each frame that arrived."""
        return self.cpu_a_second / self.arrived_a_second


@dataclass(frozen=True)
class Rounds:
    """How often and for how long each workload runs."""

    count: int
    seconds: float

    async def interleave(self, *workloads: Workload) -> list[Result]:
        """Run each workload alone, in every round. A round starts with all processes idle."""
        await asyncio.sleep(SETTLE_SECONDS)
        idle, samples = [], []
        for _ in range(self.count):
            idle.append(await self._cpu_a_second(*(each.pid for each in workloads)))
            samples.append([await self._run(each) for each in workloads])
        return [
            _result(list(own), idle_cpu)
            for own, idle_cpu in zip(zip(*samples, strict=True), np.median(idle, axis=0), strict=True)
        ]

    async def repeat(self, workload: Workload) -> Result:
        """Measure a workload that is running, for its frame rates. Its CPU time includes the idle process's."""
        await asyncio.sleep(WARM_UP_SECONDS)
        return _result([await self._sample(workload) for _ in range(self.count)], 0)

    async def _run(self, workload: Workload) -> tuple[float, float, Figure]:
        async with workload.running():
            await asyncio.sleep(WARM_UP_SECONDS)
            return await self._sample(workload)

    async def _sample(self, workload: Workload) -> tuple[float, float, Figure]:
        before, started = np.array(await workload.counts()), time.monotonic()
        (cpu,) = await self._cpu_a_second(workload.pid)
        elapsed = time.monotonic() - started
        arrived, shown, seconds = (np.array(await workload.counts()) - before).T
        return cpu, arrived.sum() / elapsed, np.divide(shown, seconds, out=np.zeros(len(shown)), where=seconds > 0)

    async def _cpu_a_second(self, *pids: int) -> Figure:
        started, before = time.monotonic(), _cpu_seconds(pids)
        await asyncio.sleep(self.seconds)
        return 1e6 * (_cpu_seconds(pids) - before) / (time.monotonic() - started)


def _result(samples: list[tuple[float, float, Figure]], idle_cpu: float) -> Result:
    cpu, arrived, shown = map(np.array, zip(*samples, strict=True))
    return Result(cpu - idle_cpu, arrived, shown)


def _cpu_seconds(pids: tuple[int, ...]) -> Figure:
    """Return the CPU time of each process, with all its threads. This clock counts in ns, and /proc in hundredths."""
    return np.array([time.clock_gettime(~pid << 3 | 2) for pid in pids])  # as clock_getcpuclockid() does on Linux
