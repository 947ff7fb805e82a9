"""A joined light's settings. It has a config entry of its own, so that it outlasts any of its controllers."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass
from typing import Any

import voluptuous as vol
from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import ConfigEntryError

from ..const import DOMAIN
from ..state.layout import Layout, Segment
from ..state.sweep import FIRST, PIXELS, Sweep
from .strip_config import strip_subentries

_KEY = "members"
_MEMBERS = vol.Schema(
    [vol.Schema({"strip_id": str, "name": str, "reverse": bool}, required=True, extra=vol.REMOVE_EXTRA)]
)


@dataclass(frozen=True, kw_only=True)
class MemberConfig:
    """One of the strips."""

    strip_id: str
    # As it was when it joined, for saying which strip has been deleted.
    name: str
    reverse: bool


@dataclass(frozen=True)
class JoinedConfig:
    """What a joined light has in the place of a strip's settings. Whites, streams and budgets are its members'."""

    layout: Layout
    segments: tuple[Segment, ...] = ()
    white_kelvins: tuple[float, ...] = ()
    live_parts: tuple[str, ...] = ()
    sweep: Sweep = Sweep(origin=FIRST, by=PIXELS, seconds=0)  # noqa: RUF009

    @property
    def pixels(self) -> int:
        """Those of all its members."""
        return self.layout.pixels


def is_join(entry: ConfigEntry) -> bool:
    """Return whether an entry is a joined light's, and not a controller's."""
    return _KEY in entry.data


def join_entries(hass: HomeAssistant) -> list[ConfigEntry]:
    """Return the entries of all joined lights, running or not."""
    return list(filter(is_join, hass.config_entries.async_entries(DOMAIN)))


def entry_members(entry: ConfigEntry) -> list[MemberConfig]:
    """Return a joined light's strips in their order, or raise the error that says why they cannot be read."""
    try:
        return [MemberConfig(**member) for member in _MEMBERS(entry.data[_KEY])]
    except vol.Invalid as err:
        raise ConfigEntryError(
            translation_domain=DOMAIN,
            translation_key="unreadable_controller",
            translation_placeholders={"name": entry.title, "error": str(err)},
        ) from err


def members_as_data(members: Iterable[MemberConfig]) -> dict[str, Any]:
    """Return the entry's data."""
    return {_KEY: [asdict(member) for member in members]}


def all_strips(hass: HomeAssistant) -> dict[str, ConfigSubentry]:
    """Return the strips of every controller by id, running or not."""
    entries = hass.config_entries.async_entries(DOMAIN)
    return {strip.subentry_id: strip for entry in entries for strip in strip_subentries(entry)}
