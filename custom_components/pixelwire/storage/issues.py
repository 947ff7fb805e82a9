"""Tells the user when the lights' saved state, or the library, could not be read."""

from collections.abc import Sequence

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from ..const import DOMAIN, LOGGER

_MOST_PLACES = 3
_LONGEST_PLACE = 100


@callback
def async_report_state(hass: HomeAssistant, entry: ConfigEntry, copy: str, unreadable: Sequence[str]) -> None:
    """Say what could not be read of the lights' state, and where the copy is. The repair stays until it is seen."""
    places = _listed(unreadable)
    LOGGER.warning("The saved state of %r is damaged or newer (%r). It is kept as %s", entry.title, places, copy)
    _report_copy(hass, f"state_{entry.entry_id}", "state_unreadable", controller=entry.title, places=places, copy=copy)


@callback
def async_withdraw_state_report(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Withdraw that repair."""
    ir.async_delete_issue(hass, DOMAIN, f"state_{entry.entry_id}")


@callback
def async_report_library(hass: HomeAssistant, copy: str, unreadable: Sequence[str]) -> None:
    """Say what could not be read of the library, and where the copy is."""
    places = _listed(unreadable)
    LOGGER.warning("The saved presets are damaged or newer (%r). They are kept as %s", places, copy)
    _report_copy(hass, "library", "library_unreadable", places=places, copy=copy)


@callback
def async_report_locked_library(hass: HomeAssistant, path: str, error: str) -> None:
    """Say that the library cannot be used until the next start."""
    LOGGER.error("The saved presets in %s cannot be opened: %s", path, error)
    ir.async_create_issue(
        hass,
        DOMAIN,
        "library_locked",
        is_fixable=False,
        severity=ir.IssueSeverity.ERROR,
        translation_key="library_locked",
        translation_placeholders={"path": path, "error": error},
    )


def _report_copy(hass: HomeAssistant, issue_id: str, key: str, **placeholders: str) -> None:
    ir.async_create_issue(
        hass,
        DOMAIN,
        issue_id,
        is_fixable=True,
        is_persistent=True,
        severity=ir.IssueSeverity.WARNING,
        translation_key=key,
        translation_placeholders=placeholders,
    )


def _listed(places: Sequence[str]) -> str:
    """Return them for a repair, which shows them between backticks."""
    return ", ".join(place[:_LONGEST_PLACE] for place in places[:_MOST_PLACES]).replace("`", "'")
