"""What helps with a bug report. The key is never part of it."""

from dataclasses import asdict
from typing import Any

from homeassistant.components.diagnostics import async_redact_data
from homeassistant.core import HomeAssistant

from .const import CONF_KEY
from .runtime.controller import PixelwireConfigEntry
from .settings.join_config import is_join
from .settings.strip_config import strip_subentries


async def async_get_config_entry_diagnostics(hass: HomeAssistant, entry: PixelwireConfigEntry) -> dict[str, Any]:
    """Return the settings, and if the entry is running, the controller's capabilities and the lights' state."""
    report: dict[str, Any] = {
        "data": async_redact_data(entry.data, {CONF_KEY}),
        "options": dict(entry.options),
        "strips": {strip.subentry_id: dict(strip.data) for strip in strip_subentries(entry)},
    }
    if controller := getattr(entry, "runtime_data", None):
        report["available"] = controller.available
        if not is_join(entry):
            report["controller"] = controller.info and asdict(controller.info)
            report["link"] = controller.link.diagnostics()
        report["state"] = {strip.id: strip.as_dict() for strip in controller.strips}
    return report
