"""Carries a plan out. Each stage only adds, so after a failure another import adds the rest."""

from dataclasses import asdict, replace
from types import MappingProxyType

from homeassistant.config_entries import SOURCE_IMPORT, ConfigEntry, ConfigSubentry
from homeassistant.core import HomeAssistant

from ...const import DOMAIN, SUBENTRY_STRIP
from ...library.library import LIBRARY
from ...runtime.new_strips import NEW_STRIPS, NewStrip
from ...settings.board_config import entry_inputs
from ...settings.input_config import with_inputs
from ...settings.join_config import MemberConfig, members_as_data
from ...settings.relay_config import KEY as RELAY_KEY
from ...wled.importing.files import Setup
from ...wled.importing.home import Home, Join
from ...wled.importing.plan import Plan, make_plan
from ..form import async_wait_for_reload
from .planning import current_home


async def async_save(hass: HomeAssistant, entry: ConfigEntry, setup: Setup, plan: Plan, home: Home) -> None:
    """Add the lights, and then their presets. Those are planned again, now that the lights have their ids."""
    ids = _save_settings(hass, entry, plan)
    await async_wait_for_reload(entry)
    if plan.join:
        await _async_join(hass, entry, plan.join, ids)
    async with hass.data[LIBRARY].editing(admin=True) as draft:
        now = replace(current_home(hass, entry), hardware=home.hardware)
        for owner, item in (await hass.async_add_executor_job(make_plan, setup, now)).items:
            draft.put(owner, item)


def _save_settings(hass: HomeAssistant, entry: ConfigEntry, plan: Plan) -> dict[str, str]:
    """Return the id of each new strip, by its stand-in."""
    ids, options = {}, dict(entry.options)
    if plan.inputs:
        options = with_inputs(options, [*entry_inputs(entry), *plan.inputs])
    if plan.relay:
        options[RELAY_KEY] = asdict(plan.relay)
    for wired in plan.strips:
        strip, data = wired.strip, MappingProxyType(wired.strip.config.as_data())
        if not wired.is_new:
            hass.config_entries.async_update_subentry(entry, entry.subentries[strip.id], data=data)
            continue
        hass.data.setdefault(NEW_STRIPS, {})[entry.entry_id, strip.name] = NewStrip(area_id=None, lit=False)
        subentry = ConfigSubentry(data=data, subentry_type=SUBENTRY_STRIP, title=strip.name, unique_id=strip.origin)
        hass.config_entries.async_add_subentry(entry, subentry)
        ids[strip.id] = subentry.subentry_id
    hass.config_entries.async_update_entry(entry, options=options)
    return ids


async def _async_join(hass: HomeAssistant, entry: ConfigEntry, join: Join, ids: dict[str, str]) -> None:
    strips = (entry.subentries[ids.get(each, each)] for each in join.members)
    members = members_as_data(
        MemberConfig(strip_id=each.subentry_id, name=each.title, reverse=False) for each in strips
    )
    await hass.config_entries.flow.async_init(
        DOMAIN, context={"source": SOURCE_IMPORT}, data={"title": join.name, "data": members}
    )
