"""The benchmarks of one strip: its frame rate, its latency, and where its time goes."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

import numpy as np
from aiohttp import web

from ..demo.options import StripOption
from .bench import NEARLY_60, THOUSAND, Bench
from .home import Home, Strip, timing_url
from .rounds import Result
from .table import row, spread

# A cheap one, and two of the dearest by `tools.gallery --costs --pixels 64 --rows 64`.
ON_A_MATRIX = ("plasma", "stained_glass", "traffic")
CALLS_A_ROUND = 20
# Longer than the keep-alive's period.
STILL_SECONDS = 11
_OURS = "custom_components.pixelwire"
_PROFILED = {
    "rendering": (f"{_OURS}.render.renderer", "Renderer", "render"),
    "encoding": (f"{_OURS}.chips.strip_encoder", "StripEncoder", "encode"),
    "packing and encrypting": (f"{_OURS}.link.session", "Session", "_seal"),
    "the whole player, which renders and encodes": (f"{_OURS}.playback.pacer", "Pacer", "_run_slice"),
}


async def _rates(bench: Bench, effect: str, strip: Strip) -> Result:
    workload = await bench.home.showing(effect, strip)
    async with workload.running():
        return await bench.rounds.repeat(workload)


async def _most_frames_a_second(home: Home, strip: Strip) -> float:
    timing = await home.timing(strip)
    return 1 / float(timing["ends"] - timing["started"])


async def matrix(bench: Bench) -> None:
    """Find the frame rate of the largest matrix, on a wire that is fast enough for it."""
    home = bench.home
    async with home.controllers(StripOption("b1818ic", 64 * 64, width=64, clock_hz=10_000_000)) as (strip,):
        for effect in ON_A_MATRIX:
            result = await _rates(bench, effect, strip)
            rate, most = result.shown_a_second, await _most_frames_a_second(home, strip)
            measured = f"{spread(rate, 1)}, at {spread(result.cpu_a_frame, 0, 'µs')} each; the wire allows {most:.0f}"
            row(f"frames a second, `{effect}`, 64 × 64 of B1818IC at 10 MHz", measured, "60", rate >= NEARLY_60)


async def wire(bench: Bench) -> None:
    """Compare the frame rate with what the wire can carry."""
    async with bench.home.controllers(StripOption("ws2818b", 1024)) as (strip,):
        rate = (await _rates(bench, "rainbow", strip)).shown_a_second
        share = 100 * rate / await _most_frames_a_second(bench.home, strip)
    measured = f"{spread(rate, 1)}: {spread(share, 0, '% of the wire')}"
    row("frames a second, 1,024 × WS2818B", measured, "95% or more", share >= 95)


@asynccontextmanager
async def _server(*, echo: bool) -> AsyncIterator[str]:
    """Run a bare WebSocket server, and yield its URL."""

    async def handle(request: web.Request) -> web.WebSocketResponse:
        await (socket := web.WebSocketResponse()).prepare(request)
        async for message in socket:
            if echo:
                await socket.send_bytes(message.data)
        return socket

    app = web.Application()
    app.router.add_get("/", handle)
    await (runner := web.AppRunner(app)).setup()
    try:
        await web.TCPSite(runner, "127.0.0.1", 0).start()
        yield f"ws://127.0.0.1:{runner.addresses[0][1]}/"
    finally:
        await runner.cleanup()


async def latency(bench: Bench) -> None:
    """Compare a command's way to the wire with the least that it could take."""
    home, turns = bench.home, bench.rounds.count * CALLS_A_ROUND
    async with _server(echo=True) as url, home.controllers(StripOption("ws2818b", 300)) as (strip,):
        times = await home.instrument(
            "latencies", light=strip["entity_id"], turns=turns, echo_url=url, timing_url=timing_url(strip)
        )
    frame, call, nothing, echo = (
        1000 * np.median(np.reshape(times[name], (-1, CALLS_A_ROUND)), axis=1)
        for name in ("frame", "call", "nothing", "echo")
    )
    measured = f"{spread(frame, 2, 'ms')}, confirmed after {np.median(call):.2f}; "
    measured += f"a do-nothing light {spread(nothing, 2)}; a round trip {spread(echo, 2)}"
    row("from a service call to the wire", measured, "twice their sum or less", frame <= 2 * (nothing + echo))


async def still(bench: Bench) -> None:
    """Look for work on a strip that does not change."""
    home = bench.home
    async with home.controllers(THOUSAND) as strips:
        await home.turn_on(strips, color_name="red")
        (before,) = await home.counts(strips)
        await asyncio.sleep(STILL_SECONDS)
        frames = (await home.counts(strips))[0].arrived - before.arrived
        timers = (await home.instrument("player_timers"))["count"]
    measured = f"{frames} frames, {timers} frame timers"
    row(f"a still strip, over {STILL_SECONDS} seconds", measured, "none", not frames and not timers)


async def profile(bench: Bench) -> None:
    """Find where a frame's CPU time goes, and what it would cost only to wake for every frame."""
    home, seconds = bench.home, bench.rounds.seconds
    async with _server(echo=False) as url, home.controllers(StripOption("ws2818b", 300)) as (strip,):
        rainbow, rounds = await home.showing("rainbow", strip), []
        for _ in range(bench.rounds.count):
            async with rainbow.running():
                totals = await home.instrument("profile", functions=_PROFILED, seconds=seconds)
            floor = await home.instrument("floor", url=url, size=940, frames=30)
            rounds.append({label: each / seconds / 60 for label, each in totals.items()} | floor)
    labels = {label: f"a frame of rainbow on 300 × WS2818B: {label}" for label in _PROFILED} | {
        "waking": "for comparison, a task that only wakes 60 times a second",
        "sending": "and one that also writes a frame's worth of zeros to a WebSocket",
    }
    for key, label in labels.items():
        row(label, spread([1e6 * each[key] for each in rounds], 0, "µs"))
