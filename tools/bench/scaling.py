"""The benchmarks of many segments and many controllers."""

import asyncio
import time
from contextlib import AsyncExitStack
from dataclasses import replace

import numpy as np

from .bench import NEARLY_60, THOUSAND, Bench
from .home import Home, Strip
from .rounds import WARM_UP_SECONDS, Result, Workload
from .slow_host import quarter_of_a_core
from .table import row, spread

SEGMENTS = 64
MANY = 40
# Frame rates have fallen evenly if the slowest strip has this share of the fastest's.
EVEN = 0.9
COMMANDS_A_ROUND = 8
# The recorder holds new states for this long.
RECORDER_SECONDS = 5
# Until Home Assistant has saved its new devices, and the frame rate has found its level.
ADAPTING_SECONDS = 14


async def _unlike(home: Home, strip: Strip) -> Workload:
    for intensity, segment in enumerate(strip["segments"]):
        data = {"entity_id": segment["entity_id"], "effect": "rainbow", "intensity": intensity}
        await home.api.post("/api/services/pixelwire/set_effect", data)
    return await home.paused(strip)


def _against_none(how: str, split: Result, plain: Result, most: float) -> None:
    ratio = split.cpu_a_frame / plain.cpu_a_frame
    measured = f"{spread(ratio, 1, 'times')}: {spread(split.cpu_a_frame, 0, 'µs')} a frame"
    row(f"CPU, {SEGMENTS} segments against none, {how}", measured, f"{most} or less", ratio <= most)


async def segments(bench: Bench) -> None:
    """Compare segments that can be drawn as one with none."""
    home = bench.home
    async with home.controllers(THOUSAND) as (one,), home.controllers(THOUSAND, THOUSAND, segments=SEGMENTS) as split:
        await home.turn_on(split[1]["segments"], effect="rainbow")
        workloads = [await home.paused(split[1]), *[await home.showing("rainbow", each) for each in (one, split[0])]]
        in_each, plain, across = await bench.rounds.interleave(*workloads)
    _against_none("one rainbow across them", across, plain, 5)
    _against_none("a rainbow in each", in_each, plain, 5)


async def unlike_segments(bench: Bench) -> None:
    """Compare segments of which no two can be drawn as one with none."""
    home = bench.home
    async with home.controllers(THOUSAND) as (one,), home.controllers(THOUSAND, segments=SEGMENTS) as (split,):
        unlike, plain = await bench.rounds.interleave(await _unlike(home, split), await home.showing("rainbow", one))
    _against_none("each with its own intensity", unlike, plain, 3)


async def _run_briefly(home: Home, strips: list[Strip]) -> None:
    """Fill their queues. Then stop them, since a traced process is too slow to run many, and let the recorder save."""
    await home.turn_on(strips, effect="rainbow")
    await asyncio.sleep(2 * WARM_UP_SECONDS)
    await home.paused(*strips)
    await asyncio.sleep(RECORDER_SECONDS)


async def _add_traced(home: Home, stack: AsyncExitStack, totals: tuple[int, ...]) -> tuple[list[Strip], list[float]]:
    """Add controllers with a rainbow, and return the megabytes that they take at each of these totals."""
    # One more stays out of the count, for all that only the very first controller loads.
    await _run_briefly(home, await stack.enter_async_context(home.controllers(THOUSAND)))
    await home.instrument("memory", trace=True)
    stack.push_async_callback(home.instrument, "memory", trace=False)
    strips: list[Strip] = []
    megabytes = []
    for total in totals:
        added = await stack.enter_async_context(home.controllers(*[THOUSAND] * (total - len(strips))))
        await _run_briefly(home, added)
        strips += added
        megabytes.append((await home.instrument("memory", trace=total != totals[-1]))["mb"])
    return strips, megabytes


async def controllers(bench: Bench) -> None:
    """Compare 10 and 40 controllers with one, and time the event loop under 10."""
    home, totals = bench.home, (1, 10, MANY)
    async with AsyncExitStack() as stack:
        strips, (one_mb, *megabytes) = await _add_traced(home, stack, totals)
        workloads = [await home.paused(*strips[:total]) for total in totals]
        one, *results = await bench.rounds.interleave(*workloads)
        async with workloads[1].running():
            turns = [await home.instrument("turns", seconds=bench.rounds.seconds) for _ in range(bench.rounds.count)]
    for total, many, mb in zip(totals[1:], results, megabytes, strict=True):
        ratio, slowest = many.cpu_a_second / one.cpu_a_second, many.shown_a_second.min(axis=1)
        measured = f"{spread(ratio, 1, 'times')}: {spread(many.cpu_a_second / 1e4, 0, '% of a core')}"
        row(f"CPU, {total} controllers of 1,000 pixels against 1", measured, f"{total} or less", ratio <= total)
        measured = f"{spread(slowest, 1)}; {spread(many.arrived_a_second / total, 1)} arrive at each"
        row(f"frames a second on the wire, the slowest of the {total}", measured, "60", slowest >= NEARLY_60)
        measured = f"{mb / one_mb:.1f} times: {mb:.1f} MB against {one_mb:.2f}"
        row(f"added memory, {total} against 1, measured once", measured, f"{total} or less", mb <= total * one_mb)
    longest = np.array([1000 * np.percentile(each["turns"], 99) for each in turns])
    row("a turn of the event loop under 10, 99th percentile", spread(longest, 1, "ms"), "under 5 ms", longest < 5)


async def _milliseconds_to_the_wire(home: Home, strip: Strip) -> float:
    """Stop a strip's effect through the REST interface, so that the command's frame is its last, and start it again."""
    asked = time.monotonic()
    await home.turn_on([strip], effect="off", color_name="red")
    await asyncio.sleep(0.03)
    shown = (await home.timing(strip))["started"]
    await home.turn_on([strip], effect="rainbow")
    await asyncio.sleep(0.2)
    return 1000 * float(shown - asked)


async def quarter_core(bench: Bench) -> None:
    """Hold Home Assistant to a quarter of a core, under 40 controllers."""
    home, rounds = bench.home, bench.rounds
    async with home.controllers(*[THOUSAND] * MANY) as strips:
        workload = await home.showing("rainbow", *strips)
        async with workload.running(), quarter_of_a_core(home.pid) as how:
            await asyncio.sleep(ADAPTING_SECONDS)
            # Rounds are longer here, since few frames come in each.
            rates = (await replace(rounds, seconds=2 * rounds.seconds).repeat(workload)).shown_a_second
            commanded = (strips[number % MANY] for number in range(rounds.count * COMMANDS_A_ROUND))
            delays = np.array([await _milliseconds_to_the_wire(home, strip) for strip in commanded])
    slowest, fastest = rates.min(axis=1), rates.max(axis=1)
    what = f"frames a second of {MANY} controllers on a quarter of a core, by {how}"
    measured = f"the slowest {spread(slowest, 1)}, the fastest {spread(fastest, 1)}"
    row(what, measured, f"within {1 - EVEN:.0%} of each other", slowest >= EVEN * fastest)
    longest = delays.reshape(rounds.count, -1).max(axis=1)
    measured = f"{spread(longest, 0, 'ms')}; the median command {np.median(delays):.0f} ms"
    what = f"from a REST call to the wire there, the slowest of {COMMANDS_A_ROUND} commands"
    row(what, measured, "50 ms or less", longest <= 50)
