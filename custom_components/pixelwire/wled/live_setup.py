"""All that a WLED does to a frame on its way to the LEDs, as its settings have it."""

import asyncio
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from .client import WledClient
from .errors import UnusableError
from .importing.config import read_config
from .importing.values import Fields
from .outputs import WledOutput, read_outputs
from .pixel_map import pixel_map
from .reading import reading, whole
from .status import Status

_OLDEST_GENERATION = 13
_GAMMA_OF_0_13 = 2.8


@dataclass(frozen=True, kw_only=True)
class LiveSetup:
    """A session lasts while this stays the same."""

    outputs: list[WledOutput]
    # How many of its outputs cannot be strips.
    other_outputs: int
    # Of each pixel in DDP. 0.13 reads every packet as RGB.
    channels: int
    # It moves a frame on by this many pixels, and then gives each pixel to the LED that `leds` has for it.
    shift: int
    leds: tuple[int, ...]
    gamma: float
    # What its brightness factor leaves of 255.
    brightness: int


async def read_live_setup(client: WledClient, status: Status) -> LiveSetup:
    """Ask, or raise UnusableError."""
    if status.generation < _OLDEST_GENERATION:
        raise UnusableError("wled_too_old", f"WLED {status.version} is too old")
    if status.confines_frames:
        raise UnusableError("wled_main_segment", "WLED is set to show frames on its main segment only")
    cfg = await client.json("/json/cfg")
    outputs = read_outputs(cfg)
    channels = 4 if status.generation > 13 and any(each.strip.chip.whites for each in outputs) else 3
    with reading("live settings"):
        live, led = cfg["if"]["live"], cfg["hw"]["led"]
        shift = whole(live.get("offset", 0), -0x8000) + whole(live.get("dmx", {}).get("addr", 1)) // channels
        gamma = 1 if live.get("no-gc", True) else _gamma(cfg["light"]["gc"], status.generation)
        brightness = min(255 * whole(cfg.get("light", {}).get("scale-bri", 100)) // 100, 255)
        # Before 0.15 there is no such setting, and frames always go through the map.
        mapped = status.generation < 15 or live.get("rlm", True)
        panels = read_config(Fields(cfg)).panels if mapped else ()
        others = len(led["ins"]) - len(outputs)
    ledmap = await client.file(f"/ledmap{status.state.ledmap or ''}.json") if mapped else None
    gaps = await client.file("/2d-gaps.json") if panels else None
    leds = await asyncio.to_thread(pixel_map, status.generation, status.pixels, panels, ledmap, gaps)
    return LiveSetup(
        outputs=outputs,
        other_outputs=others,
        channels=channels,
        shift=shift,
        leds=leds,
        gamma=gamma,
        brightness=brightness,
    )


def _gamma(settings: Mapping[str, Any], generation: int) -> float:
    """Return the exponent for colours. Only 16 takes one below 1."""
    gamma = float(settings.get("val", _GAMMA_OF_0_13))
    return gamma if settings["col"] != 1 and (0.1 if generation >= 16 else 1) <= gamma <= 3 else 1
