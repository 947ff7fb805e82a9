"""Checks a config entry and its strips before they run. Nothing here changes them."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from ipaddress import ip_address

import voluptuous as vol
from homeassistant.config_entries import HANDLERS, ConfigEntry, ConfigSubentry
from homeassistant.const import CONF_HOST, CONF_PORT
from homeassistant.exceptions import ConfigEntryError

from ..chips.table import CHIPS
from ..const import DOMAIN, LOGGER, SUBENTRY_STRIP
from ..link.address import Address
from ..link.protocol import is_controller_id
from ..live import artnet, e131
from ..live.settings import LONGEST_TIMEOUT_SECONDS
from ..state.layout import MAX_SEGMENTS, WHOLE
from ..state.sweep import LONGEST_SWEEP_SECONDS, ORIGINS, STEPS
from .board_config import KEY as BOARD_KEY
from .input_config import KEY as INPUTS_KEY
from .relay_config import KEY as RELAY_KEY
from .stored_shapes import check_shape
from .strip_config import (
    COLD_KELVINS,
    CUSTOM_TIMING,
    POWER_ON_CHOICES,
    STANDARD_TIMING,
    WARM_KELVINS,
    StripConfig,
    strip_subentries,
)
from .validators import number, record, whole_number
from .wled_config import KEY as WLED_KEY
from .wled_config import is_wled

# Within what the link can carry, the controller says what it can do.
_FIELD = whole_number(0, 0xFFFFFFFF)
_POSITIVE = whole_number(1, 0xFFFFFFFF)
_PIXEL = whole_number(0, 0xFFFF)
_PORT = whole_number(1, 0xFFFF)
_PERCENT = number(0, 100)

_ADDRESS = record({CONF_HOST: vol.All(str, Address.parse), CONF_PORT: _PORT})
_AS_FOUND = {"on": bool, "brightness": _FIELD, "live_override": _FIELD, "preset": _FIELD, "ledmap": _FIELD}
_WLED = vol.Schema({CONF_HOST: str, WLED_KEY: _AS_FOUND}, required=True, extra=vol.ALLOW_EXTRA)
_INPUT = vol.Schema(
    {
        vol.Required("id"): str,
        vol.Required("name"): str,
        vol.Required("kind"): str,
        vol.Required("pin"): _FIELD,
        "active_high": bool,
        "double_press": bool,
        "strip": vol.Maybe(str),
    },
    extra=vol.ALLOW_EXTRA,
)


def _each_its_own(inputs: list[dict[str, object]]) -> list[dict[str, object]]:
    for key in ("id", "pin"):
        if len({each[key] for each in inputs}) < len(inputs):
            raise vol.Invalid(f"two inputs have the same {key}")
    return inputs


_OPTIONS = vol.Schema(
    {
        BOARD_KEY: str,
        INPUTS_KEY: vol.All([_INPUT], _each_its_own),
        RELAY_KEY: vol.Maybe(record({"pin": _FIELD, "active_low": bool, "settle_ms": _FIELD})),
    },
    extra=vol.ALLOW_EXTRA,
)
_SEGMENT = {
    "id": str,
    "name": str,
    "start": _PIXEL,
    "length": vol.All(_PIXEL, _POSITIVE),
    "rows": vol.All(_PIXEL, _POSITIVE),
    "reverse": bool,
    "mirror": bool,
}
_LIVE = {
    vol.Required("senders"): [vol.All(str, ip_address)],
    "gamma": bool,
    "rgbw": bool,
    "timeout_seconds": number(0, LONGEST_TIMEOUT_SECONDS),
    "ddp": bool,
    "ddp_port": _PORT,
    "ddp_channel": _POSITIVE,
    "e131": bool,
    "e131_universe": whole_number(1, e131.MAX_UNIVERSE),
    "e131_channel": whole_number(1, e131.MAX_CHANNELS),
    "e131_universe_size": whole_number(1, e131.MAX_CHANNELS),
    "artnet": bool,
    "artnet_universe": whole_number(0, artnet.MAX_UNIVERSE),
    "artnet_channel": whole_number(1, artnet.MAX_CHANNELS),
    "artnet_universe_size": whole_number(1, artnet.MAX_CHANNELS),
}
_STRIP = vol.Schema(
    {
        vol.Required("chip_id"): str,
        vol.Required("data_pin"): _FIELD,
        "clock_pin": vol.Maybe(_FIELD),
        vol.Required("pixels"): vol.All(_PIXEL, _POSITIVE),
        vol.Required("color_order"): str,
        "budget_ma": vol.Maybe(number(0, float("inf"))),
        "power_on": vol.In(POWER_ON_CHOICES),
        "supply_volts": number(0, 1000),
        "fade_seconds": number(0, 3600),
        "red_percent": _PERCENT,
        "green_percent": _PERCENT,
        "blue_percent": _PERCENT,
        "timing": str,
        "custom_timing": vol.Maybe({str: _POSITIVE}),
        "linear": bool,
        "dither": bool,
        "adaptive_lighting": bool,
        "rules_of_0_2": bool,
        "sweep_seconds": number(0, LONGEST_SWEEP_SECONDS),
        "sweep_from": vol.In(ORIGINS),
        "sweep_by": vol.In(STEPS),
        "fed_at_backup": bool,
        "white_kelvin": number(2000, 40000),
        "cold_kelvin": number(*COLD_KELVINS),
        "warm_kelvin": number(*WARM_KELVINS),
        "shape": check_shape,
        vol.Required("segments"): vol.All([vol.Schema(_SEGMENT)], vol.Length(max=MAX_SEGMENTS)),
        "live": vol.Schema(_LIVE, extra=vol.PREVENT_EXTRA),
        "segment_live": {str: vol.Schema(_LIVE, extra=vol.PREVENT_EXTRA)},
    },
    extra=vol.ALLOW_EXTRA,
)


def checked_strips(entry: ConfigEntry) -> dict[str, StripConfig]:
    """Return the strips' settings by subentry id, or raise the error that says which cannot be used.

    One bad strip stops them all: to run without it would darken it, and remove its segments' devices.
    """
    with _reporting("unreadable_controller", entry.title):
        if not is_controller_id(str(entry.unique_id)):
            raise ValueError("its id is damaged")
        if address := {key: entry.data[key] for key in (CONF_HOST, CONF_PORT) if key in entry.data}:
            _ADDRESS(address)
        if is_wled(entry):
            _WLED(dict(entry.data))
        _OPTIONS(dict(entry.options))
    configs = {subentry.subentry_id: checked_strip(subentry) for subentry in strip_subentries(entry)}
    _report_newer(entry, configs)
    return configs


def checked_strip(subentry: ConfigSubentry) -> StripConfig:
    """Return one strip's settings, or raise the error that says why they cannot be used."""
    with _reporting("unreadable_strip", subentry.title):
        _STRIP(dict(subentry.data))
        config = StripConfig.from_subentry(subentry)
        _check_chip(config)
        _check_layout(config)
    return config


@contextmanager
def _reporting(key: str, name: str) -> Iterator[None]:
    try:
        yield
    except (vol.Invalid, TypeError, ValueError) as err:
        raise ConfigEntryError(
            translation_domain=DOMAIN, translation_key=key, translation_placeholders={"name": name, "error": str(err)}
        ) from err


def _check_chip(config: StripConfig) -> None:
    if config.chip_id not in CHIPS:
        raise ValueError(f"there is no chip called {config.chip_id!r}")
    if config.timing not in {STANDARD_TIMING, CUSTOM_TIMING, *config.chip.other_timings}:
        raise ValueError(f"its chip has no timing called {config.timing!r}")
    if sorted(config.channels) != sorted(config.chip.channels):
        raise ValueError(f"its chip has no color_order {config.color_order!r}")
    if config.chip.clocked and config.clock_pin is None:
        raise ValueError("it has no clock pin")


def _check_layout(config: StripConfig) -> None:
    if config.shape.least_leds > config.pixels:
        raise ValueError("its shape needs more pixels than it has")
    layout = config.layout
    if len({WHOLE, *layout.by_id}) <= len(config.segments):
        raise ValueError("two of its parts have the same id")
    if not all(map(layout.fits, config.segments)) or sum(len(span.numbers) for span in layout.spans) > layout.pixels:
        raise ValueError("its segments overlap, or pass its end")


def _report_newer(entry: ConfigEntry, configs: Mapping[str, StripConfig]) -> None:
    unknown = {name for config in configs.values() for name in config.unknown}
    unknown |= {subentry.subentry_type for subentry in entry.subentries.values()} - {SUBENTRY_STRIP}
    if entry.minor_version > HANDLERS[DOMAIN].MINOR_VERSION:
        unknown.add(f"version {entry.version}.{entry.minor_version}")
    if unknown:
        LOGGER.warning(
            "%r has settings from a newer Pixelwire, which are kept but not used: %s",
            entry.title,
            ", ".join(sorted(unknown)),
        )
