"""A strip's settings, as its subentry stores them."""

import zlib
from dataclasses import asdict, dataclass, fields, replace
from typing import Any, Self

from homeassistant.config_entries import ConfigEntry, ConfigSubentry

from .chips.table import CHIPS, Chip
from .const import SUBENTRY_STRIP
from .link.protocol import Output
from .render.layout import Layout, Segment

LAST_FRAME = "last_frame"
POWER_ON_CHOICES = (LAST_FRAME, "dark")


@dataclass(frozen=True, kw_only=True)
class StripConfig:
    """Each field is a key of the subentry's data, so a new one needs a default."""

    chip_id: str
    data_pin: int
    clock_pin: int | None = None
    pixels: int
    color_order: str
    budget_ma: int | None = None
    power_on: str = LAST_FRAME
    supply_volts: float = 5
    fade_seconds: float = 0
    red_percent: int = 100
    green_percent: int = 100
    blue_percent: int = 100
    segments: tuple[Segment, ...] = ()

    @classmethod
    def from_subentry(cls, subentry: ConfigSubentry) -> Self:
        """Read what as_data() returned."""
        data = {field.name: subentry.data[field.name] for field in fields(cls) if field.name in subentry.data}
        data["segments"] = tuple(Segment(**segment) for segment in data["segments"])
        return cls(**data)

    def as_data(self) -> dict[str, Any]:
        """Return the subentry's data."""
        return asdict(self) | {"segments": [asdict(segment) for segment in self.segments]}

    @property
    def chip(self) -> Chip:
        """The strip's chip."""
        return CHIPS[self.chip_id]

    @property
    def pins(self) -> set[int]:
        """The pins that it occupies."""
        return {pin for pin in (self.data_pin, self.clock_pin) if pin is not None}

    @property
    def layout(self) -> Layout:
        """Its length and segments."""
        return Layout(self.pixels, self.segments)

    @property
    def output(self) -> Output:
        """What the controller needs to know."""
        output = self.chip.output(pixels=self.pixels, data_pin=self.data_pin, clock_pin=self.clock_pin)
        # All else that a frame's bytes depend on.
        encoding = repr((self.chip_id, self.color_order, self.budget_ma, self.white_balance))
        return replace(output, keep_frame=self.power_on == LAST_FRAME, frame_tag=zlib.crc32(encoding.encode()))

    @property
    def white_balance(self) -> tuple[float, float, float]:
        """Each channel's share of full light."""
        return self.red_percent / 100, self.green_percent / 100, self.blue_percent / 100


def strip_subentries(entry: ConfigEntry) -> list[ConfigSubentry]:
    """Return a controller's strips."""
    return [subentry for subentry in entry.subentries.values() if subentry.subentry_type == SUBENTRY_STRIP]
