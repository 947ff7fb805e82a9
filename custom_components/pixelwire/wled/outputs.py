"""A WLED's outputs, and the strip that is on each."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Any

from ..chips.channel_order import shortened
from ..chips.table import CHIPS, Chip
from ..settings.strip_config import StripConfig
from ..state.shapes import Line
from .reading import reading, whole

# By WLED's type: our nearest chip. Its other types are white only, not addressable, or not on a pin.
_CHIPS = {
    **dict.fromkeys((22, 23, 25, 26, 27, 33), "ws2812b"),
    24: "ws2811",
    28: "fw1906",
    29: "ucs8904",
    **dict.fromkeys((30, 31), "sk6812_rgbw"),
    **dict.fromkeys((32, 34), "ws2805"),
    50: "ws2801",
    **dict.fromkeys((51, 52, 53, 54), "apa102"),
}
_SLOW_WS2811 = 24
_ORDERS = ("grb", "rgb", "brg", "rbg", "bgr", "gbr")
# By the high four bits of an order: the place on the wire with which white changes places.
_WHITE_SWAPS = {1: 2, 2: 0, 3: 1}
_WHITES_SWAPPED = 4
# In the place of an LED's current.
_WS2815_MODEL = 255
# In the place of the white mode for all outputs.
_EACH_ITS_OWN = 255


class WhiteMode(IntEnum):
    """How WLED lights a white LED."""

    # As it is told.
    MANUAL = 0
    # As much as the weakest colour.
    BRIGHTER = 1
    # The same, and that much is taken from the colours.
    ACCURATE = 2
    # As it is told, but like BRIGHTER if that is 0.
    DUAL = 3
    # As much as the strongest colour.
    MAX = 4


@dataclass(frozen=True, kw_only=True)
class WledOutput:
    """An output with addressable, coloured LEDs."""

    # Among all of WLED's LEDs. The skipped ones come first on the wire, and are not counted there.
    start: int
    length: int
    skipped: int
    reverse: bool
    white_mode: WhiteMode
    # As Pixelwire's firmware would need it, so that flashing that changes nothing.
    strip: StripConfig


def read_outputs(cfg: Any) -> list[WledOutput]:
    """Return the outputs in a cfg.json that can be strips. Raises NotWledError."""
    with reading("LED settings"):
        led = cfg["hw"]["led"]
        usable = (each for each in led["ins"] if each["type"] in _CHIPS and each["len"] and each["pin"][0] >= 0)
        return [_output(each, led) for each in usable]


def _output(item: Mapping[str, Any], led: Mapping[str, Any]) -> WledOutput:
    length, skipped, reverse = whole(item["len"], 1), whole(item.get("skip", 0), 0, 255), bool(item.get("rev"))
    chip, order = CHIPS[_CHIPS[item["type"]]], whole(item.get("order", 0), 0, 255)
    if chip.id == "ws2812b" and item.get("ledma", led.get("ledma")) == _WS2815_MODEL:
        chip = CHIPS["ws2815"]
    elif chip.id == "sk6812_rgbw" and _color_order(order, chip) == CHIPS["ws2814"].color_order:
        chip = CHIPS["ws2814"]
    strip = StripConfig(
        chip_id=chip.id,
        data_pin=whole(item["pin"][0]),
        clock_pin=whole(item["pin"][1]) if chip.clocked else None,
        pixels=whole(skipped + length),
        color_order=_color_order(order, chip),
        supply_volts=chip.volts,
        shape=Line(reverse=reverse, skipped=((0, skipped),) if skipped else ()),
    )
    if item["type"] == _SLOW_WS2811:
        strip = replace(strip, timing="400_khz")
    # WLED's own limit still guards a strip for which it is less than our chip's idle current.
    if (budget_ma := _budget_ma(item, led)) > strip.least_ma:
        strip = replace(strip, budget_ma=budget_ma)
    for_all = led.get("rgbwm", _EACH_ITS_OWN)
    return WledOutput(
        start=whole(item["start"]),
        length=length,
        skipped=skipped,
        reverse=reverse,
        white_mode=WhiteMode(item.get("rgbwm", 0) if for_all == _EACH_ITS_OWN else for_all),
        strip=strip,
    )


def _color_order(order: int, chip: Chip) -> str:
    swap, colors = order >> 4, _ORDERS[order & 15]
    if chip.whites == 2:
        whites = chip.color_order[3:]
        return colors + (whites.translate(str.maketrans("cw", "wc")) if swap == _WHITES_SWAPPED else whites)
    if chip.whites and (place := _WHITE_SWAPS.get(swap)) is not None:
        return shortened(f"{colors[:place]}w{colors[place + 1 :]}{colors[place]}")
    return colors


def _budget_ma(item: Mapping[str, Any], led: Mapping[str, Any]) -> int:
    """Return the output's share of a limit for all, by its length, or else its own limit. 0 is none."""
    if not (for_all := whole(led.get("maxpwr", 0))):
        return whole(item.get("maxpwr", 0))
    return for_all * whole(item["len"]) // sum(whole(each["len"]) for each in led["ins"] if each["type"] in _CHIPS)
