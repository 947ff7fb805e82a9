"""Tells the user when a controller could not read its own settings."""

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from .const import DOMAIN

# By the state that the controller reports.
_ISSUES = {1: "storage_damaged", 2: "storage_newer"}


@callback
def async_report_storage(hass: HomeAssistant, entry: ConfigEntry, state: int) -> None:
    """Raise the repair for this state, or withdraw it."""
    issue_id = f"storage_{entry.entry_id}"
    if state not in _ISSUES:
        ir.async_delete_issue(hass, DOMAIN, issue_id)
        return
    ir.async_create_issue(
        hass,
        DOMAIN,
        issue_id,
        is_fixable=False,
        severity=ir.IssueSeverity.WARNING,
        translation_key=_ISSUES[state],
        translation_placeholders={"controller": entry.title},
    )
