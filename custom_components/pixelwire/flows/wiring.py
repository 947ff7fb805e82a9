"""The form for a strip's pins, length, supply and fine settings."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import voluptuous as vol
from homeassistant.data_entry_flow import section
from homeassistant.helpers.selector import (
    BooleanSelector,
    NumberSelector,
    NumberSelectorConfig,
    NumberSelectorMode,
    SelectSelector,
    SelectSelectorConfig,
)

from ..chips.table import COLOR_ORDERS, Chip
from ..link.protocol import ControllerInfo
from ..strip_config import POWER_ON_CHOICES, StripConfig
from .fields import COUNT, dropdown, number, read_whole_number
from .form import FormError

DEFAULT_PIXELS = 30
LONGEST_FADE_SECONDS = 60
# On most boards the pins below this one affect booting, so they are suggested last.
_FIRST_PLAIN_PIN = 4

# The name and the settings of each of the controller's other strips.
type OtherStrips = list[tuple[str, StripConfig]]


# Each is a field of StripConfig.
_FINE_SETTINGS = {
    "fade_seconds": number(0, LONGEST_FADE_SECONDS, 0.1, "s"),
    "supply_volts": number(3, 48, 0.1, "V"),
    "red_percent": number(10, 100, 1, "%"),
    "green_percent": number(10, 100, 1, "%"),
    "blue_percent": number(10, 100, 1, "%"),
}


def suggest(chip: Chip, earlier: StripConfig | None, info: ControllerInfo, others: OtherStrips) -> StripConfig:
    """Return the settings that the form starts from."""
    if earlier and earlier.chip_id == chip.id:
        return earlier
    used = {pin for _, other in others for pin in other.pins}
    pins = sorted(info.pins, key=lambda pin: (pin in used, pin < _FIRST_PLAIN_PIN))
    config = earlier or StripConfig(chip_id=chip.id, data_pin=pins[0], pixels=DEFAULT_PIXELS, color_order="rgb")
    clock_pin = next((pin for pin in pins if pin != config.data_pin), None) if chip.clocked else None
    return replace(config.for_chip(chip), clock_pin=clock_pin)


def pin_fields(config: StripConfig, info: ControllerInfo) -> dict[Any, Any]:
    """Return the fields for the pins, which offer only the board's own."""
    pins = dropdown({str(pin): f"GPIO {pin}" for pin in info.pins})
    fields = {vol.Required("data_pin", default=str(config.data_pin)): pins}
    if config.chip.clocked:
        fields[vol.Required("clock_pin", default=str(config.clock_pin))] = pins
    return fields


def budget_field(budget_ma: int | None) -> dict[Any, Any]:
    """Return the field for the budget. Its value is suggested and not a default, so that it can be emptied."""
    box = NumberSelector(NumberSelectorConfig(step=1, unit_of_measurement="mA", mode=NumberSelectorMode.BOX))
    return {vol.Optional("budget_ma", description={"suggested_value": budget_ma}): box}


def schema(config: StripConfig, info: ControllerInfo, *, offer_segments: bool) -> vol.Schema:
    """Return the form."""
    fields = pin_fields(config, info)
    fields[vol.Required("pixels", default=config.pixels)] = COUNT
    fields[vol.Required("color_order", default=config.color_order)] = dropdown(
        {order: order.upper() for order in COLOR_ORDERS}
    )
    fields |= budget_field(config.budget_ma)
    fields[vol.Required("power_on", default=config.power_on)] = SelectSelector(
        SelectSelectorConfig(options=list(POWER_ON_CHOICES), translation_key="power_on")
    )
    if offer_segments:
        fields[vol.Required("add_segments", default=False)] = BooleanSelector()
    fine = {vol.Required(name, default=getattr(config, name)): field for name, field in _FINE_SETTINGS.items()}
    fields[vol.Optional("fine")] = section(vol.Schema(fine), {"collapsed": True})
    return vol.Schema(fields)


def read_pins(user_input: Mapping[str, Any], config: StripConfig, others: OtherStrips) -> StripConfig:
    """Return the settings with these pins, which no other strip may have."""
    pins: dict[str, Any] = {field: int(user_input[field]) for field in ("data_pin", "clock_pin") if field in user_input}
    for name, other in others:
        for field, pin in pins.items():
            if pin in other.pins:
                raise FormError("pin_taken", field, value=pin, strip=name)
    return replace(config, **pins)


def read_budget(user_input: Mapping[str, Any], config: StripConfig) -> StripConfig:
    """Return the settings with this budget, which must let the strip light up at all."""
    budget_ma = read_whole_number(user_input, "budget_ma") if "budget_ma" in user_input else None
    if budget_ma is not None and budget_ma < config.least_ma:
        idle_ma = round(config.pixels * config.chip.idle_ma)
        key = "budget_below_idle" if idle_ma else "budget_too_low"
        raise FormError(key, "budget_ma", idle=idle_ma, least=math.ceil(config.least_ma))
    return replace(config, budget_ma=budget_ma)


def read(user_input: Mapping[str, Any], config: StripConfig, info: ControllerInfo, others: OtherStrips) -> StripConfig:
    """Return the new settings. The board has its say later."""
    config = replace(
        read_pins(user_input, config, others),
        pixels=read_whole_number(user_input, "pixels"),
        color_order=user_input["color_order"],
        power_on=user_input["power_on"],
        **user_input.get("fine", {}),
    )
    if not 1 <= config.pixels <= info.max_pixels:
        raise FormError("pixel_count", "pixels", value=info.max_pixels)
    for segment in config.segments:
        if segment.stop > config.pixels:
            raise FormError("segment_cut_off", "pixels", segment=segment.name, last=segment.stop)
    return read_budget(user_input, config)
