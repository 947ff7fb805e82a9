"""How a strip that has just been added begins: its area and its first look.

Home Assistant gives a strip its id only once its dialog has ended, so the dialog leaves these under the strip's name.
"""

from dataclasses import dataclass

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from ..settings.strip_config import StripConfig, strip_subentries
from ..settings.user_input import white_of
from ..state.color import GAMMA
from ..state.look import FULL_BRIGHTNESS, Look, level_of
from ..state.stored_state import state_as_dict
from ..state.strip_state import StripState
from ..storage.recovery import StoredStrips

FIRST_KELVIN = 2700
# What any supply can give, even a USB port.
UNKNOWN_SUPPLY_MA = 500


@dataclass(frozen=True, kw_only=True)
class NewStrip:
    """What its dialog was told, beside its settings."""

    area_id: str | None
    lit: bool


# By entry id and name. For strips that come with their entry, which has no id before that, by controller id and name.
NEW_STRIPS: HassKey[dict[tuple[str, str], NewStrip]] = HassKey(f"{DOMAIN}_new_strips")


def first_brightness(config: StripConfig) -> int:
    """Return the brightness at which a strip may light up by itself. With no budget, its supply may be a weak one."""
    if config.budget_ma is not None:
        return FULL_BRIGHTNESS
    share = min(UNKNOWN_SUPPLY_MA / config.full_ma, 1)
    return level_of(int(FULL_BRIGHTNESS * share ** (1 / GAMMA)))


@callback
def async_begin_new_strips(hass: HomeAssistant, entry: ConfigEntry) -> StoredStrips:
    """Put the new strips in their areas, and return their first state."""
    states, waiting = {}, hass.data.get(NEW_STRIPS, {})
    for subentry in strip_subentries(entry):
        name = subentry.title
        if new := waiting.pop((entry.entry_id, name), None) or waiting.pop((str(entry.unique_id), name), None):
            registry = dr.async_get(hass)
            device = registry.async_get_or_create(
                config_entry_id=entry.entry_id,
                config_subentry_id=subentry.subentry_id,
                identifiers={(DOMAIN, subentry.subentry_id)},
                name=subentry.title,
            )
            registry.async_update_device(device.id, area_id=new.area_id)
            states[subentry.subentry_id] = state_as_dict(_first_state(StripConfig.from_subentry(subentry), lit=new.lit))
    return states


def _first_state(config: StripConfig, *, lit: bool) -> StripState:
    brightness = first_brightness(config) if lit else FULL_BRIGHTNESS
    look = Look(on=lit, brightness=brightness, color=white_of(FIRST_KELVIN))
    return StripState(config.layout, dict.fromkeys(config.layout.parts, look))
