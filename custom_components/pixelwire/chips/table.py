"""The chips. Adding one is adding a row; docs/chips.md gives the reason for each figure."""

from dataclasses import dataclass

from ..link.protocol import Clocked, Output, SingleWire
from .encoders import Dimmed, EightBit, Encoder

COLOR_ORDERS = ("rgb", "rbg", "grb", "gbr", "brg", "bgr")


@dataclass(frozen=True, kw_only=True)
class Chip:
    """What a datasheet says."""

    id: str
    maker: str
    name: str
    signal: SingleWire | Clocked
    encoder: Encoder
    color_order: str
    channel_ma: float
    idle_ma: float

    @property
    def clocked(self) -> bool:
        """Whether it needs a clock pin."""
        return isinstance(self.signal, Clocked)

    def output(self, *, pixels: int, data_pin: int, clock_pin: int | None) -> Output:
        """Return the controller's settings for a strip of this chip."""
        return Output(
            signal=self.signal,
            data_pin=data_pin,
            clock_pin=clock_pin,
            pixels=pixels,
            dark_pixel=self.encoder.dark_pixel,
            # A clocked frame starts with 32 zeros, and needs half a clock a pixel to reach the last one.
            lead_bytes=4 if self.clocked else 0,
            tail_bytes=(pixels + 15) // 16 if self.clocked else 0,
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
    ),
    Chip(
        id="ws2818b",
        maker="Worldsemi",
        name="WS2818B",
        signal=SingleWire(300, 950, 950, 300, latch_us=300),
        encoder=EightBit(),
        color_order="rgb",
        channel_ma=16.5,
        idle_ma=0,  # not given
    ),
    Chip(
        id="bb_hrgb1818_b",
        maker="Bright LED",
        name="BB-HRGB1818-B",
        signal=SingleWire(300, 600, 600, 300, latch_us=100),
        encoder=EightBit(),
        color_order="rgb",
        channel_ma=6,
        idle_ma=0.5,
    ),
    Chip(
        id="b1414ic",
        maker="Everlight",
        name="B1414IC",
        signal=SingleWire(300, 900, 900, 300, latch_us=300),
        encoder=EightBit(),
        color_order="rgb",
        channel_ma=12,
        idle_ma=1.2,
    ),
    Chip(
        id="b3010ic",
        maker="Everlight",
        name="B3010IC",
        signal=SingleWire(300, 900, 900, 300, latch_us=300),
        encoder=EightBit(),
        color_order="rgb",
        channel_ma=12,
        idle_ma=1.2,
    ),
)
CHIPS = {chip.id: chip for chip in _ROWS}
