"""Runs benchmarks, and prints their table as Markdown. Each row is printed when it is done."""

import argparse
import asyncio
import signal
import sys
import tempfile
import time
import traceback
from collections.abc import Awaitable, Callable
from contextlib import AsyncExitStack
from pathlib import Path

import aiohttp

from . import beside_ledfx, one_strip, scaling, table
from .bench import Bench
from .home import run_home
from .ledfx import LedFx
from .rounds import Rounds

BENCHMARKS: dict[str, Callable[[Bench], Awaitable[None]]] = {
    each.__name__: each
    for each in (
        beside_ledfx.against_ledfx,
        beside_ledfx.plasma,
        beside_ledfx.effects,
        beside_ledfx.live,
        beside_ledfx.wled,
        one_strip.matrix,
        one_strip.wire,
        one_strip.latency,
        one_strip.still,
        scaling.segments,
        scaling.unlike_segments,
        scaling.controllers,
        scaling.quarter_core,
        one_strip.profile,
    )
}
# A benchmark that hangs is given up after this, and ten times what one workload's rounds take.
PATIENCE_SECONDS = 180


async def _try(name: str, bench: Bench) -> bool:
    """Return whether a benchmark ran to its end. One that fails gets a row that says so."""
    started = time.monotonic()
    try:
        async with asyncio.timeout(PATIENCE_SECONDS + 10 * bench.rounds.count * bench.rounds.seconds):
            await BENCHMARKS[name](bench)
    except Exception as err:
        traceback.print_exc()
        table.row(f"`{name}`", f"failed with {type(err).__name__}")
        return False
    if not sys.stdout.isatty():
        print(f"{name} took {time.monotonic() - started:.0f} s", file=sys.stderr)
    return True


async def _run(names: list[str], ledfx: Path, rounds: Rounds) -> bool:
    # So that the processes and the cgroup are cleared away, as after Ctrl-C.
    asyncio.get_running_loop().add_signal_handler(signal.SIGTERM, signal.raise_signal, signal.SIGINT)
    async with AsyncExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        http = await stack.enter_async_context(aiohttp.ClientSession())
        home = await stack.enter_async_context(run_home(http, folder))
        bench = Bench(home, LedFx(http, ledfx, folder / "ledfx", stack), rounds)
        table.heading()
        finished = [await _try(name, bench) for name in names]
    return all(finished)


def main() -> None:
    """Read the arguments and run."""
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("names", nargs="*", choices=BENCHMARKS, help="default: all")
    parser.add_argument("--ledfx", type=Path, required=True, help="LedFx's command, which scripts/bench installs")
    parser.add_argument("--rounds", type=int, default=5, help="how often each thing is measured (%(default)s)")
    parser.add_argument("--seconds", type=float, default=2, help="for how long each time (%(default)s)")
    args = parser.parse_args()
    if not (args.rounds >= 1 and args.seconds >= 0.5):
        parser.error("--rounds must be at least 1, and --seconds at least 0.5")
    sys.exit(not asyncio.run(_run(args.names or list(BENCHMARKS), args.ledfx, Rounds(args.rounds, args.seconds))))


if __name__ == "__main__":
    main()
