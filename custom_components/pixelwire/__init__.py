"""Pixelwire: addressable LED strips as first-class lights."""

from functools import partial

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import ConfigType

from .actions.backup import async_register_backup_actions
from .actions.content import async_register_content_actions
from .actions.editor_lists import async_setup_editor_lists
from .actions.indicators import async_register_indicator_actions
from .actions.lights import async_register_actions
from .actions.palettes import async_register_palette_actions
from .actions.presets import async_register_preset_actions
from .actions.sweep import async_register_sweep_action
from .actions.voice import async_setup_voice
from .card import async_setup_card
from .connection.kinds import kind_of
from .const import DOMAIN
from .runtime.controller import Controller, PixelwireConfigEntry, async_forget
from .runtime.joins import JOINS, async_setup_joins
from .runtime.shared_library import async_setup_library
from .runtime.uploads import async_set_upload
from .settings.checks import checked_strips
from .settings.join_config import is_join
from .settings.migration import async_migrate
from .storage.blueprints import async_offer_blueprints
from .storage.issues import async_withdraw_state_report
from .storage.store import StateStore

CONFIG_SCHEMA = cv.config_entry_only_config_schema(DOMAIN)
PLATFORMS = [
    Platform.BINARY_SENSOR,
    Platform.BUTTON,
    Platform.EVENT,
    Platform.LIGHT,
    Platform.NUMBER,
    Platform.SCENE,
    Platform.SELECT,
    Platform.SENSOR,
    Platform.SWITCH,
    Platform.UPDATE,
]
JOIN_PLATFORMS = [Platform.LIGHT, Platform.NUMBER, Platform.SCENE, Platform.SELECT]


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Set up what all controllers share."""
    await async_setup_library(hass)
    await async_setup_joins(hass)
    async_register_actions(hass)
    async_register_indicator_actions(hass)
    async_register_sweep_action(hass)
    async_register_content_actions(hass)
    async_register_preset_actions(hass)
    async_register_palette_actions(hass)
    async_register_backup_actions(hass)
    await async_setup_editor_lists(hass)
    async_setup_card(hass)
    async_offer_blueprints(hass)
    async_setup_voice(hass)
    return True


async def async_migrate_entry(hass: HomeAssistant, entry: ConfigEntry) -> bool:
    """Bring an earlier release's settings up to date."""
    async_migrate(hass, entry)
    return True


async def async_setup_entry(hass: HomeAssistant, entry: PixelwireConfigEntry) -> bool:
    """Set up a controller, or a joined light."""
    if is_join(entry):
        return await _async_setup_join(hass, entry)
    # Before the settings are read, so that no change to them is missed.
    _reload_on_change(entry)
    store = StateStore(hass, entry)
    stored = await store.async_load()
    entry.runtime_data = Controller(hass, entry, checked_strips(entry), store, stored)
    hass.data[JOINS].add(entry.runtime_data)
    # Also if the setup fails later on.
    entry.async_on_unload(partial(hass.data[JOINS].remove, entry.runtime_data))
    await entry.runtime_data.async_start()
    await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)
    return True


async def async_unload_entry(hass: HomeAssistant, entry: PixelwireConfigEntry) -> bool:
    """Let go of a controller, or of a joined light."""
    if is_join(entry):
        return await _async_unload_join(hass, entry)
    if unloaded := await hass.config_entries.async_unload_platforms(entry, PLATFORMS):
        # Before its state is saved, so that a later call to a joined light is kept for it.
        hass.data[JOINS].remove(entry.runtime_data)
        await entry.runtime_data.async_stop()
    return unloaded


async def async_remove_entry(hass: HomeAssistant, entry: PixelwireConfigEntry) -> None:
    """Forget a controller, and let go of it."""
    async_forget(hass, entry)
    # A joined light may run even though its entry was never set up.
    if JOINS in hass.data:
        await hass.data[JOINS].async_stop(entry)
    await StateStore(hass, entry).async_remove()
    async_set_upload(hass, entry.entry_id, None)
    async_withdraw_state_report(hass, entry)
    if not is_join(entry):
        await kind_of(entry).async_removed(hass, entry)


async def _async_setup_join(hass: HomeAssistant, entry: ConfigEntry) -> bool:
    entry.runtime_data = await hass.data[JOINS].async_start(entry)
    await hass.config_entries.async_forward_entry_setups(entry, JOIN_PLATFORMS)
    return True


async def _async_unload_join(hass: HomeAssistant, entry: ConfigEntry) -> bool:
    if unloaded := await hass.config_entries.async_unload_platforms(entry, JOIN_PLATFORMS):
        await hass.data[JOINS].async_stop(entry)
    return unloaded


def _settings(entry: ConfigEntry) -> object:
    return entry.title, entry.data, entry.options, [subentry.as_dict() for subentry in entry.subentries.values()]


def _reload_on_change(entry: ConfigEntry) -> None:
    """Reload once, however many changes follow each other: the next setup reads them all."""
    loaded, scheduled = _settings(entry), False

    async def changed(hass: HomeAssistant, entry: ConfigEntry) -> None:
        nonlocal scheduled
        # Home Assistant also updates an entry to note a new way in which it was discovered.
        if not scheduled and _settings(entry) != loaded:
            scheduled = True
            hass.config_entries.async_schedule_reload(entry.entry_id)

    entry.async_on_unload(entry.add_update_listener(changed))
