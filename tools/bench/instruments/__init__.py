"""An integration that takes the measurements which can only be taken inside Home Assistant."""

import asyncio
import time
from typing import Any

from homeassistant.core import HomeAssistant, ServiceCall, SupportsResponse
from homeassistant.helpers.aiohttp_client import async_get_clientsession

PAUSE_SECONDS = 0.05


async def _latencies(call: ServiceCall) -> dict[str, Any]:
    """Time the three kinds of trip by turns. Every process on a machine has the same monotonic clock."""
    hass, http = call.hass, async_get_clientsession(call.hass)
    times: dict[str, list[float]] = {"nothing": [], "echo": [], "frame": []}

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


async def _player_timers(call: ServiceCall) -> dict[str, Any]:
    handles = call.hass.loop._scheduled  # type: ignore[attr-defined]
    return {"count": sum("Player" in repr(handle) for handle in handles if not handle.cancelled())}


async def async_setup(hass: HomeAssistant, config: Any) -> bool:
    """Offer the measurements as actions."""
    for name, handler in (("latencies", _latencies), ("turns", _turns), ("player_timers", _player_timers)):
        hass.services.async_register("instruments", name, handler, supports_response=SupportsResponse.ONLY)
    return True
