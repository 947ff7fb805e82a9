"""A strip's settings, as its subentry stores them."""

import zlib
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, fields, replace
from functools import cached_property
from typing import Any, Self

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.util.color import color_temperature_to_rgb

from ..chips.channel_order import LEDS, spelled_out
from ..chips.dithering import dither_bits
from ..chips.encoders import Dithered, EightBit
from ..chips.strip_encoder import StripEncoder
from ..chips.table import CHIPS, Chip
from ..const import SUBENTRY_STRIP
from ..link.protocol import Output
from ..live.settings import LiveSettings
from ..render.color import linear
from ..state.layout import WHOLE, Layout, Segment
from ..state.shapes import STRAIGHT, Arrangement, Shape, arrangement
from ..state.sweep import FIRST, PIXELS, Sweep
from .stored_shapes import shape_as_data, shape_from_data

STANDARD_TIMING = "standard"
CUSTOM_TIMING = "custom"
# The temperature at which a white LED counts as equal red, green and blue.
NEUTRAL_KELVIN = 6600
# Of two white LEDs: the least and the most for each, which keeps them apart.
COLD_KELVINS = (4500, NEUTRAL_KELVIN)
WARM_KELVINS = (2000, 4000)
LAST_FRAME = "last_frame"
POWER_ON_CHOICES = (LAST_FRAME, "dark")


@dataclass(frozen=True, kw_only=True)
class StripConfig:
    """Each field is a key of the subentry's data, so a new one needs a default."""

    chip_id: str
    data_pin: int
    clock_pin: int | None = None
    # The LEDs on the wire. Its shape may make fewer pixels of them, and its layout has those.
    pixels: int
    color_order: str
    budget_ma: int | None = None
    power_on: str = LAST_FRAME
    supply_volts: float = 5
    fade_seconds: float = 0
    red_percent: int = 100
    green_percent: int = 100
    blue_percent: int = 100
    timing: str = STANDARD_TIMING
    # The fields of the chip's kind of signal.
    custom_timing: dict[str, int] | None = None
    linear: bool = False
    dither: bool = False
    fed_at_backup: bool = False
    # Of its white LED, or else of its two.
    white_kelvin: float = NEUTRAL_KELVIN
    cold_kelvin: float = 6500
    warm_kelvin: float = 2700
    # A brightness or a white then lights no part and stops nothing. See state/rules.py.
    adaptive_lighting: bool = False
    # See state/release_0_2.py.
    rules_of_0_2: bool = False
    # How plain on and off sweep. With 0 seconds they do not.
    sweep_seconds: float = 0
    sweep_from: str = FIRST
    sweep_by: str = PIXELS
    shape: Shape = STRAIGHT
    segments: tuple[Segment, ...] = ()
    live: LiveSettings = LiveSettings()  # noqa: RUF009 (it is frozen)
    # By segment id.
    segment_live: Mapping[str, LiveSettings] = field(default_factory=dict)
    # Not a key: the keys of a newer release, which a change to the other settings must not drop.
    unknown: Mapping[str, Any] = field(default_factory=dict, compare=False)

    @classmethod
    def from_subentry(cls, subentry: ConfigSubentry) -> Self:
        """Read what as_data() returned."""
        known = {each.name for each in fields(cls)} - {"unknown"}
        data = {name: value for name, value in subentry.data.items() if name in known}
        data["segments"] = tuple(Segment(**segment) for segment in data["segments"])
        if "shape" in data:
            data["shape"] = shape_from_data(data["shape"])
        if live := data.get("live"):
            data["live"] = LiveSettings.from_data(live)
        data["segment_live"] = {key: LiveSettings.from_data(each) for key, each in data.get("segment_live", {}).items()}
        return cls(**data, unknown={name: value for name, value in subentry.data.items() if name not in known})

    def as_data(self) -> dict[str, Any]:
        """Return the subentry's data."""
        # Release 0.2 refuses a segment that has rows.
        segments = [
            {key: value for key, value in vars(each).items() if (key, value) != ("rows", 1)} for each in self.segments
        ]
        data = asdict(replace(self, shape=STRAIGHT)) | {"segments": segments, "live": self.live.as_data()}
        del data["unknown"], data["shape"], data["segment_live"]
        if live := {
            each.id: self.segment_live[each.id].as_data() for each in self.segments if each.id in self.segment_live
        }:
            data["segment_live"] = live
        if self.shape != STRAIGHT:
            data["shape"] = shape_as_data(self.shape)
        return {**self.unknown, **data}

    @property
    def chip(self) -> Chip:
        """The strip's chip, with the timing and the curve that it is set to."""
        chip = CHIPS[self.chip_id]
        signal = chip.other_timings.get(self.timing, chip.signal)
        if self.custom_timing:
            signal = type(signal)(**self.custom_timing)
        return replace(chip, signal=signal, encoder=(self.linear and chip.linear_encoder) or chip.encoder)

    @property
    def plain_chip(self) -> Chip:
        """Its chip for a controller that does the encoding: a byte for each LED, in light's own order."""
        chip = self.chip
        return replace(chip, encoder=EightBit(3 + chip.whites), color_order=LEDS[chip.whites])

    def for_chip(self, chip: Chip) -> StripConfig:
        """Return these settings, with those that belong to a chip at their defaults for another."""
        own = {"timing", "custom_timing", "linear", "dither", "fed_at_backup", "clock_pin"}
        own |= {"white_kelvin", "cold_kelvin", "warm_kelvin"}
        defaults: dict[str, Any] = {each.name: each.default for each in fields(self) if each.name in own}
        return replace(self, chip_id=chip.id, color_order=chip.color_order, supply_volts=chip.volts, **defaults)

    @property
    def channels(self) -> str:
        """A letter for each of a pixel's channels, in the wire's order."""
        return spelled_out(self.color_order, self.chip.whites)

    @property
    def white_kelvins(self) -> tuple[float, ...]:
        """The temperature of its white LED, or of its cold and its warm one."""
        return ((), (self.white_kelvin,), (self.cold_kelvin, self.warm_kelvin))[CHIPS[self.chip_id].whites]

    @property
    def least_ma(self) -> float:
        """What the strip draws with every LED at its dimmest."""
        chip = self.chip
        return self.pixels * (chip.idle_ma + (3 + chip.whites) * chip.channel_ma * chip.encoder.dimmest)

    @property
    def full_ma(self) -> float:
        """The most that it can draw."""
        chip = self.chip
        return self.pixels * (chip.idle_ma + (3 + chip.whites) * chip.channel_ma)

    def encoder(self, dither_bits: int = 0, *, plain: bool = False) -> StripEncoder:
        """Return what turns its light into bytes: the chip's own, or plain ones."""
        chip = self.plain_chip if plain else self.chip
        return StripEncoder(
            replace(chip, encoder=Dithered(dither_bits, len(chip.encoder.dark_pixel))) if dither_bits else chip,
            pixels=self.pixels,
            color_order=chip.color_order if plain else self.color_order,
            budget_ma=self.budget_ma,
            white_leds=[linear([*map(round, color_temperature_to_rgb(each))]).tolist() for each in self.white_kelvins],
            shown=self.arrangement.shown,
        )

    @property
    def pins(self) -> set[int]:
        """The pins that it occupies."""
        return {pin for pin in (self.data_pin, self.clock_pin) if pin is not None}

    @cached_property
    def arrangement(self) -> Arrangement:
        """Where its pixels are, and which LED shows which."""
        return arrangement(self.shape, self.pixels)

    @cached_property
    def layout(self) -> Layout:
        """Its pixels and segments."""
        places = self.arrangement.places
        return Layout(places.count, self.segments, None if places.is_line else places)

    def live_of(self, part: str) -> LiveSettings:
        """Return what the whole strip or a segment listens to."""
        return self.live if part == WHOLE else self.segment_live.get(part, LiveSettings())

    def with_live(self, part: str, live: LiveSettings) -> StripConfig:
        """Return the strip with other settings for that."""
        return (
            replace(self, live=live) if part == WHOLE else replace(self, segment_live={**self.segment_live, part: live})
        )

    @cached_property
    def live_parts(self) -> tuple[str, ...]:
        """The parts that take a stream of their own."""
        return tuple(part for part in self.layout.parts if self.live_of(part).enabled)

    def stream_pixels(self, part: str) -> int:
        """Return how many pixels a live stream has for a part."""
        return (part == WHOLE and self.arrangement.stream_length) or self.layout.drawn_length(part)

    @property
    def sweep(self) -> Sweep:
        """The sweep of plain on and off."""
        return Sweep(origin=self.sweep_from, by=self.sweep_by, seconds=self.sweep_seconds)

    @property
    def output(self) -> Output:
        """What the controller needs to know."""
        output = self.chip.output(
            pixels=self.pixels, data_pin=self.data_pin, clock_pin=self.clock_pin, fed_at_backup=self.fed_at_backup
        )
        # All else that a frame's bytes depend on.
        kelvins = map(float, self.white_kelvins or (self.white_kelvin,))
        encoding = repr((self.chip_id, self.color_order, self.budget_ma, self.white_balance, self.linear, *kelvins))
        return replace(
            output,
            keep_frame=self.power_on == LAST_FRAME,
            frame_tag=zlib.crc32(encoding.encode()),
            dither_bits=dither_bits(output) if self.dither else 0,
        )

    @property
    def white_balance(self) -> tuple[float, float, float]:
        """Each channel's share of full light."""
        return self.red_percent / 100, self.green_percent / 100, self.blue_percent / 100


def strip_subentries(entry: ConfigEntry) -> list[ConfigSubentry]:
    """Return a controller's strips."""
    return [subentry for subentry in entry.subentries.values() if subentry.subentry_type == SUBENTRY_STRIP]
