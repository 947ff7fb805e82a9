"""Tells the user of the faults that a controller reports: in its flash, and in its Bluetooth."""

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback

from ..settings.repairs import async_set_repair

# By the state that the controller reports.
_DAMAGED = 1
_STORAGE_ISSUES = {_DAMAGED: "storage_damaged", 2: "storage_newer", 3: "storage_newer_frames"}


@callback
def async_report_storage(hass: HomeAssistant, entry: ConfigEntry, state: int) -> None:
    """Raise the repair for the state of a controller's flash, or withdraw it."""
    _async_set_repair(hass, entry, "storage", _STORAGE_ISSUES.get(state))


@callback
def async_report_working_storage(hass: HomeAssistant, entry: ConfigEntry, state: int) -> None:
    """Report on the flash of a controller that has just proved the key.

    Until it restarts, it goes on saying that its settings were damaged. The key shows that they have been replaced.
    """
    async_report_storage(hass, entry, 0 if state == _DAMAGED else state)


@callback
def async_report_bluetooth(hass: HomeAssistant, entry: ConfigEntry, fault: str | None) -> None:
    """Raise the repair for one of BLUETOOTH_FAULTS, or withdraw it."""
    _async_set_repair(hass, entry, "bluetooth", fault and f"bluetooth_{fault}")


@callback
def async_withdraw_controller_repairs(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Withdraw them all."""
    for kind in ("storage", "bluetooth"):
        _async_set_repair(hass, entry, kind, None)


def _async_set_repair(hass: HomeAssistant, entry: ConfigEntry, kind: str, translation_key: str | None) -> None:
    async_set_repair(hass, f"{kind}_{entry.entry_id}", translation_key, controller=entry.title)
