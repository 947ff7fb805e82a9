"""The form for a strip's pins, length, supply and fine settings."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import voluptuous as vol
from homeassistant.config_entries import ConfigEntry
from homeassistant.data_entry_flow import section
from homeassistant.helpers.selector import BooleanSelector

from ..chips.channel_order import likely_orders, spelled_out
from ..chips.table import Chip
from ..link.protocol import ControllerInfo
from ..settings.strip_config import POWER_ON_CHOICES, StripConfig, strip_subentries
from . import length, supply
from .fields import dropdown, number, radio_buttons, unanswered
from .form import FormError
from .pins import Pins

DEFAULT_PIXELS = 30
LONGEST_FADE_SECONDS = 60
# A new strip's data pin while there is none to suggest. No form offers it, so it is never stored.
_NO_PIN = -1

# The name and the settings of each of the controller's other strips.
type OtherStrips = list[tuple[str, StripConfig]]


# Each is a field of StripConfig.
_FINE_SETTINGS = {
    "fade_seconds": number("s", step=0.1, low=0, high=LONGEST_FADE_SECONDS),
    "supply_volts": number("V", step=0.1, low=3, high=48),
    **dict.fromkeys(("red_percent", "green_percent", "blue_percent"), number("%", low=10, high=100)),
}
# The fields of StripConfig that this form and the guide set.
_OWN = ("data_pin", "clock_pin", "pixels", "color_order", "budget_ma", "power_on", "white_kelvin", *_FINE_SETTINGS)


def other_strips(entry: ConfigEntry, but_for: str | None = None) -> OtherStrips:
    """Return a controller's strips, but for the one with this id."""
    others = (subentry for subentry in strip_subentries(entry) if subentry.subentry_id != but_for)
    return [(subentry.title, StripConfig.from_subentry(subentry)) for subentry in others]


def suggest(chip: Chip, earlier: StripConfig | None, pins: Pins, others: OtherStrips) -> StripConfig:
    """Return the settings that the form starts from."""
    if earlier and earlier.chip_id == chip.id:
        return earlier
    taken = {pin for _, other in others for pin in other.pins}
    free = pins.suggest(taken)
    config = earlier or StripConfig(
        chip_id=chip.id, data_pin=_NO_PIN if free is None else free, pixels=DEFAULT_PIXELS, color_order="rgb"
    )
    clock_pin = pins.suggest({*taken, config.data_pin}, clock=True) if config.clock_pin is None else config.clock_pin
    return replace(config.for_chip(chip), clock_pin=clock_pin if chip.clocked else None)


def applied_to(latest: StripConfig, proposed: StripConfig) -> StripConfig:
    """Return the proposed chip and wiring, with all else as another dialog or the card may have set it since."""
    config = latest if latest.chip_id == proposed.chip_id else latest.for_chip(proposed.chip)
    return replace(config, **{name: getattr(proposed, name) for name in _OWN})


def pin_fields(config: StripConfig, pins: Pins) -> dict[Any, Any]:
    """Return the fields for the pins. One that has no pin to start from is left for the user to answer."""
    chosen = {"data_pin": config.data_pin} | ({"clock_pin": config.clock_pin} if config.chip.clocked else {})
    return {
        vol.Required(field, default=str(pin)) if pin in pins.offered else unanswered(field): pins.dropdown()
        for field, pin in chosen.items()
    }


def schema(config: StripConfig, pins: Pins, length_fields: dict[Any, Any], *, new: bool) -> vol.Schema:
    """Return the form."""
    fields = length_fields | supply.field(config.budget_ma) | pin_fields(config, pins)
    chip = config.chip
    orders = (*likely_orders(chip.color_order, chip.whites), config.color_order)
    fields[vol.Required("color_order", default=config.color_order)] = dropdown(
        {order: spelled_out(order, chip.whites).upper() for order in orders}
    )
    fields[vol.Required("power_on", default=config.power_on)] = radio_buttons(POWER_ON_CHOICES, "power_on")
    if new:
        # Suggested and not a default: a script that does not ask for light gets none.
        fields[vol.Optional("turn_on", description={"suggested_value": True})] = BooleanSelector()
        fields[vol.Required("add_shape", default=False)] = BooleanSelector()
        fields[vol.Required("add_segments", default=False)] = BooleanSelector()
    return vol.Schema(fields | fine_section(config))


def fine_section(config: StripConfig) -> dict[Any, Any]:
    """Return the section that starts closed."""
    fine = {vol.Required(name, default=getattr(config, name)): field for name, field in _FINE_SETTINGS.items()}
    return {vol.Optional("fine"): section(vol.Schema(fine), {"collapsed": True})}


def check_length(config: StripConfig, pixels: int, field: str) -> None:
    """Raise an error under a field unless a strip's shape and segments fit this length."""
    if config.shape.least_leds > pixels:
        raise FormError("shape_cut_off", field, least=config.shape.least_leds)
    for segment in config.segments:
        if not replace(config, pixels=pixels).layout.fits(segment):
            raise FormError("segment_cut_off", field, segment=segment.name, last=segment.stop)


def check_pin_is_free(field: str, pin: int, strips: OtherStrips) -> None:
    """Raise an error under a field if one of these strips has the pin."""
    for name, config in strips:
        if pin in config.pins:
            raise FormError("pin_taken", field, value=pin, strip=name)


def read_pins(user_input: Mapping[str, Any], config: StripConfig, others: OtherStrips) -> StripConfig:
    """Return the settings with these pins, which no other strip may have."""
    pins: dict[str, Any] = {field: int(user_input[field]) for field in ("data_pin", "clock_pin") if field in user_input}
    for field, pin in pins.items():
        check_pin_is_free(field, pin, others)
    return replace(config, **pins)


def read(user_input: Mapping[str, Any], config: StripConfig, info: ControllerInfo, others: OtherStrips) -> StripConfig:
    """Return the new settings. The board has its say later."""
    config = read_pins(user_input, config, others)
    field, pixels = length.read(user_input, info.max_pixels)
    check_length(config, pixels, field)
    return replace(
        supply.read(user_input, config),
        pixels=pixels,
        color_order=user_input["color_order"],
        power_on=user_input["power_on"],
        **user_input.get("fine", {}),
    )
