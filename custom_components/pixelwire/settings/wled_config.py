"""What the entry of a controller that runs WLED stores, beside its address."""

from dataclasses import dataclass, fields

from homeassistant.config_entries import ConfigEntry

KEY = "wled"


@dataclass(frozen=True, kw_only=True)
class AsFound:
    """The parts of WLED's state that driving it changes, as they were when it was added."""

    on: bool
    brightness: int
    live_override: int = 0
    # 0 for none.
    preset: int = 0
    ledmap: int = 0


def is_wled(entry: ConfigEntry) -> bool:
    """Return whether the controller runs WLED."""
    return KEY in entry.data


def entry_as_found(entry: ConfigEntry) -> AsFound:
    """Return the state to give a WLED back in."""
    return AsFound(**{each.name: entry.data[KEY][each.name] for each in fields(AsFound)})
