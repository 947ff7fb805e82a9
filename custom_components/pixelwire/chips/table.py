"""The chips. Adding one is adding a row; docs/reference/chips.md gives the reason for each figure."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from ..link.protocol import Clocked, Output, SingleWire
from .channel_order import spelled_out
from .encoders import Dimmed, EightBit, Encoder, SixteenBit

LINEAR_DIMMED = Dimmed(gamma=1, pwm_steps=255)


@dataclass(frozen=True, kw_only=True)
class Framing:
    """The zeros around a clocked chip's pixels."""

    start_bytes: int = 0
    # After the pixels: those that show the frame, and those that carry it to the last pixel.
    latch_bytes: int = 0
    clocks_a_pixel: float = 0

    def tail_bytes(self, pixels: int) -> int:
        """Return how many follow this many pixels."""
        return self.latch_bytes + math.ceil(pixels * self.clocks_a_pixel / 8)


@dataclass(frozen=True, kw_only=True)
class Chip:
    """What a datasheet says."""

    id: str
    maker: str | None
    name: str
    signal: SingleWire | Clocked
    encoder: Encoder
    # In the letters of channel_order.py.
    color_order: str
    channel_ma: float
    idle_ma: float
    volts: float = 5
    # It takes 0.7 of 5 V for a high level, which an ESP32's 3.3 V is not.
    needs_level_shifter: bool = True
    # How many white LEDs a pixel has.
    whites: int = 0
    framing: Framing = Framing()
    # Where its datasheet leaves a choice, each of which is a setting of the strip.
    other_timings: Mapping[str, SingleWire] = field(default_factory=dict)
    linear_encoder: Encoder | None = None
    has_backup_input: bool = False

    @property
    def clocked(self) -> bool:
        """Whether it needs a clock pin."""
        return isinstance(self.signal, Clocked)

    @property
    def channels(self) -> str:
        """A letter for each of a pixel's channels, in its usual order."""
        return spelled_out(self.color_order, self.whites)

    def output(self, *, pixels: int, data_pin: int, clock_pin: int | None, fed_at_backup: bool = False) -> Output:
        """Return the controller's settings for a strip of this chip."""
        return Output(
            signal=self.signal,
            data_pin=data_pin,
            clock_pin=clock_pin,
            pixels=pixels,
            dark_pixel=self.encoder.dark_pixel,
            # A backup input skips one pixel.
            lead_bytes=self.framing.start_bytes + fed_at_backup * len(self.encoder.dark_pixel),
            tail_bytes=self.framing.tail_bytes(pixels),
        )


_ROWS = (
    Chip(
        id="b1818ic",
        maker="Everlight",
        name="B1818IC",
        signal=Clocked(max_clock_hz=5_000_000),
        encoder=Dimmed(gamma=2.8, pwm_steps=8191),
        color_order="bgr",
        channel_ma=20,
        idle_ma=1.2,
        needs_level_shifter=False,
        framing=Framing(start_bytes=4, clocks_a_pixel=0.5),
        linear_encoder=LINEAR_DIMMED,
    ),
    Chip(
        id="ws2818b",
        maker="Worldsemi",
        name="WS2818B",
        signal=SingleWire(300, 950, 950, 300, latch_us=300, step_ns=312),
        encoder=EightBit(),
        color_order="rgb",
        channel_ma=16.5,
        idle_ma=0,  # not given
        other_timings={"fast": SingleWire(300, 625, 625, 300, latch_us=300, step_ns=312)},
        has_backup_input=True,
    ),
    Chip(
        id="bb_hrgb1818_b",
        maker="Bright LED",
        name="BB-HRGB1818-B",
        signal=SingleWire(300, 600, 600, 300, latch_us=100, step_ns=300),
        encoder=EightBit(),
        color_order="rgb",
        channel_ma=6,
        idle_ma=0.5,
        other_timings={"800_khz": SingleWire(300, 950, 600, 650, latch_us=100)},
    ),
    Chip(
        id="b1414ic",
        maker="Everlight",
        name="B1414IC",
        signal=SingleWire(300, 900, 900, 300, latch_us=300, step_ns=300),
        encoder=EightBit(),
        color_order="rgb",
        channel_ma=12,
        idle_ma=1.2,
        needs_level_shifter=False,
        other_timings={"short_latch": SingleWire(300, 900, 900, 300, latch_us=60, step_ns=300)},
    ),
    Chip(
        id="b3010ic",
        maker="Everlight",
        name="B3010IC",
        signal=SingleWire(300, 900, 900, 300, latch_us=300, step_ns=300),
        encoder=EightBit(),
        color_order="rgb",
        channel_ma=12,
        idle_ma=1.2,
        needs_level_shifter=False,
        other_timings={"short_latch": SingleWire(300, 900, 900, 300, latch_us=60, step_ns=300)},
    ),
    Chip(
        id="ws2812b",
        maker="Worldsemi",
        name="WS2812B",
        signal=SingleWire(325, 925, 850, 400, latch_us=300, step_ns=312),
        encoder=EightBit(),
        color_order="grb",
        channel_ma=20,  # neither is given, so both are guesses on the safe side
        idle_ma=1,
    ),
    Chip(
        id="ws2811",
        maker="Worldsemi",
        name="WS2811",
        signal=SingleWire(250, 1000, 650, 600, latch_us=300, step_ns=312),
        encoder=EightBit(),
        color_order="rgb",
        channel_ma=18.5,
        idle_ma=0,  # not given
        other_timings={"400_khz": SingleWire(500, 2000, 1200, 1300, latch_us=300, step_ns=625)},
    ),
    Chip(
        id="ws2815",
        maker="Worldsemi",
        name="WS2815",
        signal=SingleWire(300, 950, 950, 300, latch_us=300, step_ns=312),
        encoder=EightBit(),
        color_order="grb",
        channel_ma=15,
        idle_ma=2.1,
        volts=12,
        has_backup_input=True,
    ),
    Chip(
        id="sk6812_rgbw",
        maker="Normand",
        name="SK6812 RGBW",
        signal=SingleWire(350, 900, 650, 600, latch_us=100, step_ns=312),
        encoder=EightBit(channels=4),
        color_order="grb",
        channel_ma=12,
        idle_ma=1,
        whites=1,
    ),
    Chip(
        id="apa102",
        maker="Shiji",
        name="APA102",
        signal=Clocked(max_clock_hz=5_000_000),
        encoder=LINEAR_DIMMED,
        color_order="bgr",
        channel_ma=24.5,
        idle_ma=0,  # not given
        # The latch is for the SK9822 that is often sold as one.
        framing=Framing(start_bytes=4, latch_bytes=4, clocks_a_pixel=0.5),
    ),
    Chip(
        id="sk9822",
        maker="Normand",
        name="SK9822",
        signal=Clocked(max_clock_hz=5_000_000),
        encoder=LINEAR_DIMMED,
        color_order="bgr",
        channel_ma=20,
        idle_ma=1,
        framing=Framing(start_bytes=4, latch_bytes=4, clocks_a_pixel=0.5),
    ),
    Chip(
        id="ws2814",
        maker="Worldsemi",
        name="WS2814",
        signal=SingleWire(300, 950, 700, 600, latch_us=300, step_ns=312),
        encoder=EightBit(channels=4),
        color_order="wrgb",
        channel_ma=16.5,
        idle_ma=0,  # not given
        volts=24,
        whites=1,
    ),
    Chip(
        id="ws2805",
        maker="Worldsemi",
        name="WS2805",
        signal=SingleWire(300, 950, 700, 600, latch_us=300, step_ns=312),
        encoder=EightBit(channels=5),
        color_order="rgbwc",
        channel_ma=12,
        idle_ma=0.6,
        volts=24,
        whites=2,
    ),
    Chip(
        id="fw1906",
        maker=None,
        name="FW1906",
        signal=SingleWire(350, 975, 725, 600, latch_us=300),
        encoder=EightBit(channels=6),
        color_order="grbcwx",
        channel_ma=18,
        idle_ma=0,  # not given
        volts=24,
        whites=2,
    ),
    Chip(
        id="ucs8904",
        maker="UCS",
        name="UCS8904",
        signal=SingleWire(400, 850, 850, 400, latch_us=300, step_ns=425),
        encoder=SixteenBit(channels=4),
        color_order="rgb",
        channel_ma=18,
        idle_ma=2,
        volts=24,
        whites=1,
    ),
    Chip(
        id="hd108",
        maker="Rose Lighting",
        name="HD108",
        signal=Clocked(max_clock_hz=5_000_000),
        # A start bit, and each channel's five bits of current at their highest.
        encoder=SixteenBit(channels=3, header=b"\xff\xff"),
        color_order="rgb",
        channel_ma=19.04,
        idle_ma=0,  # given as 0
        framing=Framing(start_bytes=16, clocks_a_pixel=1),
    ),
    Chip(
        id="ws2801",
        maker="Worldsemi",
        name="WS2801",
        signal=Clocked(max_clock_hz=2_000_000, latch_us=1000),
        encoder=EightBit(),
        color_order="rgb",
        channel_ma=20,  # the strip's resistors set it, and this is the datasheet's example
        idle_ma=1,
    ),
)
CHIPS = {chip.id: chip for chip in _ROWS}
