"""The form for the live input of a strip or a segment."""

import re
from collections.abc import Mapping
from dataclasses import replace
from ipaddress import IPv6Address, ip_address
from typing import Any

import voluptuous as vol
from homeassistant.data_entry_flow import section
from homeassistant.helpers.selector import BooleanSelector, TextSelector

from ..link.address import visible
from ..live import artnet, e131, network
from ..live.ports import Listener, Ports
from ..live.settings import LONGEST_TIMEOUT_SECONDS, RGB, LiveSettings, Patch
from ..settings.strip_config import StripConfig
from ..settings.user_input import quote
from .fields import COUNT, number
from .form import FormError

MAX_SENDERS = 16
SHORTEST_TIMEOUT_SECONDS = 0.5
_LONGEST_SENDERS_TEXT = 100 * MAX_SENDERS
# Each key is a field of LiveSettings, with its least and its greatest value.
_NUMBERS = {
    "ddp_options": {"ddp_port": (1024, 65535), "ddp_channel": (1, 2**32 - 1)},
    "e131_options": {
        "e131_universe": (1, e131.MAX_UNIVERSE),
        "e131_channel": (1, e131.MAX_CHANNELS),
        "e131_universe_size": (50 * RGB, e131.MAX_CHANNELS),
    },
    "artnet_options": {
        "artnet_universe": (0, artnet.MAX_UNIVERSE),
        "artnet_channel": (1, artnet.MAX_CHANNELS),
        "artnet_universe_size": (50 * RGB, artnet.MAX_CHANNELS),
    },
}


def schema(settings: LiveSettings) -> vol.Schema:
    """Return the form."""
    fields: dict[Any, Any] = {
        vol.Required("ddp", default=settings.ddp): BooleanSelector(),
        vol.Required("e131", default=settings.e131): BooleanSelector(),
        vol.Required("artnet", default=settings.artnet): BooleanSelector(),
        # Suggested and not a default, so that it can be emptied.
        vol.Optional("senders", description={"suggested_value": ", ".join(settings.senders)}): TextSelector(),
        vol.Required("timeout_seconds", default=settings.timeout_seconds): number("s", step=0.1),
        vol.Required("rgbw", default=settings.rgbw): BooleanSelector(),
        vol.Required("gamma", default=settings.gamma): BooleanSelector(),
    }
    for name, numbers in _NUMBERS.items():
        inner = {vol.Required(field, default=getattr(settings, field)): COUNT for field in numbers}
        fields[vol.Optional(name)] = section(vol.Schema(inner), {"collapsed": True})
    return vol.Schema(fields)


def read(user_input: Mapping[str, Any], config: StripConfig, part: str, ports: Ports) -> StripConfig:
    """Return the strip with these settings for a part, if their ports can be opened."""
    if part not in config.layout.parts:
        raise FormError("segment_gone")
    numbers: dict[str, Any] = {
        field: _read_number(user_input[name], field, *limits)
        for name, fields in _NUMBERS.items()
        for field, limits in fields.items()
        if name in user_input
    }
    settings = replace(
        config.live_of(part),
        **{field: user_input[field] for field in ("ddp", "e131", "artnet", "rgbw", "gamma")},
        timeout_seconds=_read_timeout(user_input["timeout_seconds"]),
        senders=_read_senders(user_input.get("senders", "")),
        **numbers,
    )
    if settings.enabled and not settings.senders:
        raise FormError("no_senders", "senders")
    if settings.ddp_port == e131.PORT or (settings.ddp and settings.ddp_port == artnet.PORT):
        raise FormError("port_in_use", port=settings.ddp_port)
    _check_patch("e131", settings.e131_patch(config.stream_pixels(part)))
    _check_patch("artnet", settings.artnet_patch(config.stream_pixels(part)))
    _try_ports(settings, ports)
    return config.with_live(part, settings)


def _read_timeout(seconds: float) -> float:
    if seconds and not SHORTEST_TIMEOUT_SECONDS <= seconds <= LONGEST_TIMEOUT_SECONDS:
        raise FormError("live_timeout", "timeout_seconds", low=SHORTEST_TIMEOUT_SECONDS, high=LONGEST_TIMEOUT_SECONDS)
    return seconds


def _check_patch(protocol: str, patch: Patch) -> None:
    if patch.first_channel > patch.universe_size:
        raise FormError(f"{protocol}_channel", low=1, high=patch.universe_size)
    low, high = _NUMBERS[f"{protocol}_options"][f"{protocol}_universe"]
    if patch.universes[-1] > high:
        raise FormError(f"{protocol}_universe", low=low, high=high - len(patch.universes) + 1)


def _read_number(values: Mapping[str, Any], field: str, low: int, high: int) -> int:
    """Each has an error of its own, since a form shows none under a field of a section."""
    if not (float(values[field]).is_integer() and low <= values[field] <= high):
        raise FormError(field, low=low, high=high)
    return int(values[field])


def _read_senders(text: str) -> tuple[str, ...]:
    if len(text) > _LONGEST_SENDERS_TEXT:
        raise FormError("too_many_senders", "senders", limit=MAX_SENDERS)
    words = re.findall(r"[^\s,;]+", visible(text))
    senders = tuple(dict.fromkeys(map(_read_sender, words)))
    if len(senders) > MAX_SENDERS:
        raise FormError("too_many_senders", "senders", limit=MAX_SENDERS)
    return senders


def _read_sender(word: str) -> str:
    """Return the address as a socket reports it."""
    error = FormError("invalid_sender", "senders", sender=quote(word))
    try:
        address = ip_address(word.strip("[]").partition("%")[0])
    except ValueError:
        raise error from None
    if isinstance(address, IPv6Address):
        address = address.ipv4_mapped or address
    if address.is_multicast or address.is_unspecified:
        raise error
    return str(address)


def _try_ports(settings: LiveSettings, ports: Ports) -> None:
    nobody = Listener(settings.senders, lambda *_: None)
    for wanted, port, listening in (
        (settings.ddp, settings.ddp_port, network.listening_for_ddp(ports, settings.ddp_port, nobody)),
        (settings.e131, e131.PORT, network.listening_for_e131(ports, nobody)),
        (settings.artnet, artnet.PORT, network.listening_for_artnet(ports, nobody)),
    ):
        if wanted:
            try:
                with listening:
                    pass
            except OSError as err:
                raise FormError("port_in_use", port=port) from err
