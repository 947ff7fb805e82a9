"""An integration that takes the measurements which can only be taken inside Home Assistant."""

import asyncio
import gc
import sys
import time
import tracemalloc
from collections import defaultdict
from contextlib import ExitStack
from typing import Any

from homeassistant.core import HomeAssistant, ServiceCall, SupportsResponse
from homeassistant.helpers.aiohttp_client import async_get_clientsession

# Four of these stay under the 0.2 s after which a controller repeats a still frame, and so occupies its wire.
PAUSE_SECONDS = 0.035


async def _latencies(call: ServiceCall) -> dict[str, Any]:
    """Time the three kinds of trip by turns. Every process on a machine has the same monotonic clock."""
    hass, http = call.hass, async_get_clientsession(call.hass)
    times: dict[str, list[float]] = {"nothing": [], "echo": [], "call": [], "frame": []}

    async def turn_on(entity_id: str, turn: int) -> float:
        await asyncio.sleep(PAUSE_SECONDS)
        started = time.monotonic()
        data = {"entity_id": entity_id, "rgb_color": (255, 100 + turn % 2 * 100, 0)}
        await hass.services.async_call("light", "turn_on", data, blocking=True)
        return started

    async with http.ws_connect(call.data["echo_url"]) as echo:
        for turn in range(call.data["turns"]):
            started = await turn_on("light.nothing", turn)
            times["nothing"].append(time.monotonic() - started)

            await asyncio.sleep(PAUSE_SECONDS)
            started = time.monotonic()
            await echo.send_bytes(bytes(40))
            await echo.receive()
            times["echo"].append(time.monotonic() - started)

            started = await turn_on(call.data["light"], turn)
            times["call"].append(time.monotonic() - started)
            await asyncio.sleep(PAUSE_SECONDS)
            async with http.get(call.data["timing_url"]) as response:
                times["frame"].append((await response.json())["started"] - started)
    return dict(times)


async def _turns(call: ServiceCall) -> dict[str, Any]:
    """Time every turn of the event loop, from one wait for sockets to the next."""
    selector = call.hass.loop._selector  # type: ignore[attr-defined]
    select, turns, woke = selector.select, [], time.monotonic()

    def timed_select(timeout: float | None = None) -> Any:
        nonlocal woke
        turns.append(time.monotonic() - woke)
        events = select(timeout)
        woke = time.monotonic()
        return events

    selector.select = timed_select
    await asyncio.sleep(call.data["seconds"])
    del selector.select
    return {"turns": turns}


async def _profile(call: ServiceCall) -> dict[str, Any]:
    """Add up the CPU time inside some functions, each given as module, class and name."""
    totals: dict[str, float] = defaultdict(float)

    def timed(label: str, function: Any) -> Any:
        def run(*args: Any, **kwargs: Any) -> Any:
            started = time.thread_time()
            result = function(*args, **kwargs)
            totals[label] += time.thread_time() - started
            return result

        return run

    with ExitStack() as stack:
        for label, (module, owner, name) in call.data["functions"].items():
            cls = getattr(sys.modules[module], owner)
            stack.callback(setattr, cls, name, getattr(cls, name))
            setattr(cls, name, timed(label, getattr(cls, name)))
        await asyncio.sleep(call.data["seconds"])
    return dict(totals)


async def _floor(call: ServiceCall) -> dict[str, Any]:
    """Return the CPU time of only waking 60 times a second, and of also sending a frame's worth of bytes."""
    costs = {}
    async with async_get_clientsession(call.hass).ws_connect(call.data["url"]) as socket:
        for label, size in (("waking", 0), ("sending", call.data["size"])):
            started = time.process_time()
            for _ in range(call.data["frames"]):
                await asyncio.sleep(1 / 60)
                if size:
                    await socket.send_bytes(bytes(size))
            costs[label] = (time.process_time() - started) / call.data["frames"]
    return costs


async def _memory(call: ServiceCall) -> dict[str, Any]:
    """Return what has been allocated since tracing began, and is still in use. The process's size is too coarse."""
    gc.collect()
    used, _ = tracemalloc.get_traced_memory()
    if call.data["trace"]:
        tracemalloc.start()
    else:
        tracemalloc.stop()
    return {"mb": used / 1e6}


async def _player_timers(call: ServiceCall) -> dict[str, Any]:
    handles = call.hass.loop._scheduled  # type: ignore[attr-defined]
    return {"count": sum("Pacer" in repr(handle) for handle in handles if not handle.cancelled())}


async def _play(call: ServiceCall) -> dict[str, Any]:
    """Stop or start the players of some controllers. No light's state changes."""
    for entry_id in call.data["entry_ids"]:
        for strip in call.hass.config_entries.async_get_known_entry(entry_id).runtime_data.strips:
            if call.data["playing"]:
                strip.player.send_again()
            else:
                strip.player.stop()
    return {}


async def async_setup(hass: HomeAssistant, config: Any) -> bool:
    """Offer the measurements as actions."""
    for handler in (_latencies, _turns, _profile, _floor, _memory, _player_timers, _play):
        name = handler.__name__.lstrip("_")
        hass.services.async_register("instruments", name, handler, supports_response=SupportsResponse.ONLY)
    return True
