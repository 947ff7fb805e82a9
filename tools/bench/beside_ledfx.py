"""The benchmarks that compare the CPU time of a frame with LedFx's."""

import time
from contextlib import AsyncExitStack
from dataclasses import replace

import numpy as np

from custom_components.pixelwire.render.effects import EFFECTS, Effect
from custom_components.pixelwire.render.effects.sample import sample_stage
from custom_components.pixelwire.state.places import Places

from ..demo.options import StripOption
from ..demo.pixelwire import ENTRY_FLOW, STRIP_FLOW
from ..gallery import cost_us
from .bench import THOUSAND, Bench
from .home import Home, Strip, server
from .rounds import Count, Result
from .table import row, spread

CHIPS = ("b1818ic", "ws2818b")
LIVE_ADDRESS = ("127.0.0.1", 14048)
# WLED takes DDP on no other port.
WLED_ADDRESS = ("127.0.0.2", 4048)


def _compare(what: str, ours: Result, theirs: Result, most: float | None = None) -> None:
    ratio = ours.cpu_a_frame / theirs.cpu_a_frame
    costs = (
        f"{spread(each.cpu_a_frame, 0, 'µs')} at {np.median(each.arrived_a_second):.0f} a second"
        for each in (ours, theirs)
    )
    measured = f"{spread(ratio, 2, 'of LedFx')}: {' against '.join(costs)}"
    row(f"CPU a frame, {what}", measured, f"{most} or less" if most else "", ratio <= most if most else None)


async def against_ledfx(bench: Bench) -> None:
    """Compare a rainbow, on both kinds of chip."""
    lengths = (300, 1000)
    async with bench.home.controllers(*(StripOption(chip, each) for each in lengths for chip in CHIPS)) as strips:
        ours = [await bench.home.showing("rainbow", strip) for strip in strips]
        short, long = [await bench.ledfx.showing(pixels) for pixels in lengths]
        results = await bench.rounds.interleave(ours[0], short, ours[1], ours[2], long, ours[3])
    for pixels, (clocked, theirs, single_wire) in zip(lengths, (results[:3], results[3:]), strict=True):
        for chip, result in zip(CHIPS, (clocked, single_wire), strict=True):
            _compare(f"rainbow, {pixels:,} × {chip.upper()}", result, theirs, 0.25)


async def plasma(bench: Bench) -> None:
    """Compare a plasma on a matrix."""
    async with bench.home.controllers(*(StripOption(chip, 32 * 32, width=32) for chip in CHIPS)) as strips:
        first, second = [await bench.home.showing("plasma", strip) for strip in strips]
        clocked, theirs, single_wire = await bench.rounds.interleave(first, await bench.ledfx.showing(1024, 32), second)
    for chip, result in zip(CHIPS, (clocked, single_wire), strict=True):
        _compare(f"plasma, 32 × 32 of {chip.upper()}", result, theirs, 0.5)


def _always_moves(effect: Effect) -> bool:
    def frame(moment: float) -> bytes:
        return effect.draw(sample_stage(effect, THOUSAND.pixels, min(moment, effect.seconds))).tobytes()

    return all(frame(each) != frame(each + 1 / 60) for each in np.linspace(1, 9999, 20).tolist())


async def effects(bench: Bench) -> None:
    """Rank the effects by their drawing alone, and then measure the whole cost of the middle one and the last."""
    line = Places.line(THOUSAND.pixels)
    ranked = sorted(filter(_always_moves, EFFECTS.values()), key=lambda effect: cost_us(effect, line))
    names = (ranked[len(ranked) // 2].id, ranked[-1].id, "rainbow")
    async with bench.home.controllers(*[THOUSAND] * len(names)) as strips:
        ours = [await bench.home.showing(name, strip) for name, strip in zip(names, strips, strict=True)]
        theirs, middle, dearest, rainbow = await bench.rounds.interleave(await bench.ledfx.showing(1000), *ours)
    what = (
        f"`{names[0]}`, the median of the {len(ranked)} effects that always move, 1,000 pixels, against LedFx's rainbow"
    )
    _compare(what, middle, theirs, 0.4)
    ratio = dearest.cpu_a_second / rainbow.cpu_a_second
    what = f"CPU, the dearest effect, `{names[1]}`, against rainbow, 1,000 pixels"
    row(what, spread(ratio, 1, "times"), "3 or less", ratio <= 3)


async def _listen_for_ddp(home: Home, strip: Strip) -> None:
    (subentry,) = await home.api.command("config_entries/subentries/list", entry_id=strip["entry_id"])
    start = {"handler": [strip["entry_id"], "strip"], "subentry_id": subentry["subentry_id"]}
    flow = f"{STRIP_FLOW}/{(await home.api.post(STRIP_FLOW, start))['flow_id']}"
    await home.api.post(flow, {"next_step_id": "live"})
    # With no timeout, the light's state stays the same between rounds.
    sender, port = LIVE_ADDRESS
    await home.api.post(flow, {"ddp": True, "senders": sender, "timeout_seconds": 0, "ddp_options": {"ddp_port": port}})
    await home.api.post(flow, {"next_step_id": "done"})


async def live(bench: Bench) -> None:
    """Compare passing LedFx's rainbow on to a strip with making it."""
    home = bench.home
    async with home.controllers(THOUSAND) as strips:
        await _listen_for_ddp(home, strips[0])
        streaming = await bench.ledfx.sending(LIVE_ADDRESS, lambda: home.counts(strips), 1000)
        ours, theirs = await bench.rounds.interleave(replace(streaming, pid=home.pid), await bench.ledfx.showing(1000))
    _compare("live input of LedFx's rainbow, 1,000 pixels, against making it", ours, theirs)


async def _add_wled(home: Home, url: str) -> str:
    flow = f"{ENTRY_FLOW}/{(await home.api.post(ENTRY_FLOW, {'handler': 'pixelwire'}))['flow_id']}"
    await home.api.post(flow, {"address": url})
    return str((await home.api.post(flow, {"name": "WLED"}))["result"]["entry_id"])


async def wled(bench: Bench) -> None:
    """Compare a rainbow that both send to the same stand-in for a WLED."""
    home, pixels = bench.home, 300
    async with AsyncExitStack() as stack:
        stand_in = server("tools.wled_stand_in", "--host", WLED_ADDRESS[0], "--pixels", str(pixels))
        (url,) = await stack.enter_async_context(stand_in)
        stack.push_async_callback(home.remove, entry_id := await _add_wled(home, url))

        async def counts() -> list[Count]:
            async with home.http.get(f"{url}/stand-in/stats") as response:
                frames = (await response.json())["frames"]
            return [Count(frames, frames, time.monotonic())]

        rainbow = replace(await home.showing("rainbow", await home.strip_of(entry_id, url)), counts=counts)
        # Pixelwire repeats its last frame meanwhile, once a second, which counts in LedFx's favour.
        ours, theirs = await bench.rounds.interleave(rainbow, await bench.ledfx.sending(WLED_ADDRESS, counts, pixels))
    _compare(f"rainbow to a WLED, {pixels} pixels", ours, theirs)
