"""Takes hold of a WLED, and gives it back. All of this is running state, which a restart of WLED forgets."""

import json
from contextlib import suppress
from dataclasses import replace

from ..settings.wled_config import AsFound
from .client import WledClient
from .reading import whole
from .status import Status

_FULL = 255
# Before it, WLED does not say which ledmap it uses.
_NAMES_ITS_LEDMAP = 15


async def as_found(client: WledClient, status: Status) -> AsFound:
    """Return what give_back() needs. A ledmap that WLED does not name is the one that its preset has loaded."""
    found = status.state
    if status.generation < _NAMES_ITS_LEDMAP and found.preset and (presets := await client.file("/presets.json")):
        with suppress(LookupError, RecursionError, TypeError, ValueError):
            return replace(found, ledmap=whole(json.loads(presets)[str(found.preset)]["ledmap"]))
    return found


async def use_first_ledmap(client: WledClient, status: Status) -> None:
    """Make sure of the map, on a WLED that does not name it."""
    if status.generation < _NAMES_ITS_LEDMAP:
        await client.set_state({"ledmap": 0})


async def hold(client: WledClient, *, on: bool) -> None:
    """Show only our frames, at full brightness. Live mode that is asked for in this way has no timeout."""
    await client.set_state({"on": on, "bri": _FULL, "tt": 0, "lor": 0, "live": True})


def is_held(status: Status, *, on: bool) -> bool:
    """Return whether WLED is as hold() leaves it."""
    state = status.state
    return status.live and not state.live_override and state.on == on and (not on or state.brightness == _FULL)


async def give_back(client: WledClient, status: Status, found: AsFound) -> None:
    """End live mode, but first put the brightness back, or WLED's own look would flash at full brightness."""
    state = {"on": found.on, "bri": found.brightness, "tt": 0}
    if found.preset and not status.state.preset:
        # Names the preset as the present one, without loading it.
        state["pd"] = found.preset
    if found.ledmap and status.generation < _NAMES_ITS_LEDMAP:
        state["ledmap"] = found.ledmap
    await client.set_state(state)
    # WLED goes on without fades after `tt`, until it is given its own time again.
    await client.set_state({"live": False, "lor": found.live_override, "transition": status.fade_tenths})
