"""The forms for the points that a chip's datasheet leaves open, and for custom timing."""

from collections.abc import Mapping
from dataclasses import asdict, replace
from typing import Any

import voluptuous as vol
from homeassistant.helpers.selector import BooleanSelector

from ..chips.dithering import can_dither
from ..settings.strip_config import (
    COLD_KELVINS,
    CUSTOM_TIMING,
    NEUTRAL_KELVIN,
    STANDARD_TIMING,
    WARM_KELVINS,
    StripConfig,
)
from .fields import COUNT, number, radio_buttons, read_whole_number
from .form import FormError

# What the link can carry. Within it, the controller says what it can do.
_LARGEST = 0xFFFFFFFF


def schema(config: StripConfig) -> vol.Schema:
    """Return the form, with only the choices that this chip has. Each field is one of StripConfig's."""
    chip = config.chip
    timings = [STANDARD_TIMING, *chip.other_timings, CUSTOM_TIMING]
    fields: dict[str, Any] = {"timing": radio_buttons(timings, "timing")}
    if can_dither(config.output):
        fields["dither"] = BooleanSelector()
    if chip.linear_encoder:
        fields["linear"] = BooleanSelector()
    if chip.has_backup_input:
        fields["fed_at_backup"] = BooleanSelector()
    fields |= whites(config)
    return vol.Schema({vol.Required(name, default=getattr(config, name)): field for name, field in fields.items()})


def whites(config: StripConfig) -> dict[str, Any]:
    """Return the fields for the temperatures of its white LEDs."""
    if config.chip.whites == 1:
        return {"white_kelvin": number("K", step=100, low=2400, high=NEUTRAL_KELVIN)}
    limits = {"warm_kelvin": WARM_KELVINS, "cold_kelvin": COLD_KELVINS} if config.chip.whites else {}
    return {name: number("K", step=100, low=low, high=high) for name, (low, high) in limits.items()}


def read(user_input: Mapping[str, Any], config: StripConfig) -> StripConfig:
    """Return the new settings. The timing in force stays until custom timing has been given."""
    if user_input["timing"] == CUSTOM_TIMING:
        return replace(config, **{**user_input, "timing": config.timing})
    return replace(config, **user_input, custom_timing=None)


def _timing(config: StripConfig) -> dict[str, int]:
    """Return the figures of the timing in force. Most clocked chips have no latch, and no step fits all timings."""
    return {name: value for name, value in asdict(config.chip.signal).items() if value and name != "step_ns"}


def timing_schema(config: StripConfig) -> vol.Schema:
    """Return the form for custom timing."""
    return vol.Schema({vol.Required(name, default=value): COUNT for name, value in _timing(config).items()})


def read_timing(user_input: Mapping[str, Any], config: StripConfig) -> StripConfig:
    """Return the settings with this custom timing."""
    timing = {name: read_whole_number(user_input, name) for name in user_input}
    if not all(0 < value <= _LARGEST for value in timing.values()):
        raise FormError("clock_out_of_range" if config.chip.clocked else "timing_out_of_range")
    return replace(config, timing=CUSTOM_TIMING, custom_timing=timing)
