"""Which of our chips an output has, and in which order its channels go on the wire."""

from collections.abc import Sequence
from dataclasses import replace

from ...chips.channel_order import shortened
from ...chips.table import CHIPS, Chip
from ...settings.strip_config import StripConfig
from .config import Output

# The type that stands for every three-channel chip with WS2812's timing.
ANY_WS281X = 22
WS281X_CHIPS = ("ws2812b", "ws2811", "ws2815", "ws2818b")
_SLOW_WS2811 = 24
# By WLED's type: our chip, and the order in which WLED's driver sends the channels that it is given.
_TYPES = {
    ANY_WS281X: ("ws2812b", "grb"),
    _SLOW_WS2811: ("ws2811", "grb"),
    28: ("fw1906", "grbcwx"),
    29: ("ucs8904", "rgbw"),
    30: ("sk6812_rgbw", "grbw"),
    32: ("ws2805", "grbwc"),
    50: ("ws2801", "rbg"),
    51: ("apa102", "bgr"),
}
# By the low four bits of `order`: the colours that WLED gives its driver as green, red and blue.
_GIVEN = ("grb", "rgb", "brg", "rbg", "bgr", "gbr")
# By the high four: the two of the driver's channels that then change places.
_SWAPPED = {1: ("w", "b"), 2: ("w", "g"), 3: ("w", "r"), 4: ("w", "c")}
# By what WLED was told that an LED draws.
_BY_CURRENT = {255: "ws2815", 30: "ws2811"}


def is_known(output: Output) -> bool:
    """Return whether we have its chip."""
    return output.type in _TYPES


def likely_chip(output: Output) -> str:
    """Return the chip that its type, its order and its current suggest."""
    if output.type == ANY_WS281X:
        return _BY_CURRENT.get(output.led_ma, "ws2812b" if output.order % 16 == 0 else "ws2811")
    chip_id = _TYPES[output.type][0]
    return "ws2814" if chip_id == "sk6812_rgbw" and color_order(output) == CHIPS["ws2814"].color_order else chip_id


def color_order(output: Output) -> str:
    """Return the order on the wire, as a strip stores it. WLED's name for it is only right for some drivers."""
    sent, (swap, order) = _TYPES[output.type][1], divmod(output.order, 16)
    given = dict(zip("grbwcx", _GIVEN[order if order < len(_GIVEN) else 0] + "wcx", strict=True))
    one, other = _SWAPPED.get(swap, ("w", "w"))
    if one in sent and other in sent:
        given[one], given[other] = given[other], given[one]
    return shortened("".join(given[channel] for channel in sent))


def wired_as(output: Output, chip: Chip, pins: Sequence[int]) -> StripConfig:
    """Return the settings of a strip that has an output's LEDs on these pins. It has no budget."""
    strip = StripConfig(
        chip_id=chip.id,
        data_pin=pins[0],
        clock_pin=pins[1] if chip.clocked else None,
        pixels=output.skip + output.length,
        color_order=color_order(output),
        shape=output.line,
        supply_volts=chip.volts,
    )
    return replace(strip, timing="400_khz") if output.type == _SLOW_WS2811 else strip
