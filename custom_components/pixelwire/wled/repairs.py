"""Tells the user of the settings of a WLED that keep frames from its LEDs. We never change them ourselves."""

from collections.abc import Collection, Sequence

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback

from ..link.protocol import Output
from ..settings.repairs import async_set_repair
from .live_setup import LiveSetup
from .outputs import overlapping

_KEYS = ("wled_too_old", "wled_main_segment", "wled_offset", "wled_outputs_changed", "wled_overlap")


def problems(setup: LiveSetup, outputs: Sequence[Output]) -> list[str]:
    """Return those with which the WLED can still be driven."""
    lengths = {each.strip.data_pin: each.strip.pixels for each in setup.outputs}
    pins = {each.data_pin for each in outputs}
    found = {
        "wled_offset": setup.shift > 0,
        "wled_outputs_changed": any(lengths.get(each.data_pin) != each.pixels for each in outputs),
        "wled_overlap": overlapping(each for each in setup.outputs if each.strip.data_pin in pins),
    }
    return [key for key, applies in found.items() if applies]


@callback
def async_report(hass: HomeAssistant, entry: ConfigEntry, keys: Collection[str]) -> None:
    """Raise these repairs, and withdraw the others."""
    for key in _KEYS:
        async_set_repair(hass, f"{key}_{entry.entry_id}", key if key in keys else None, controller=entry.title)
