import asyncio
from datetime import timedelta

import pytest
from homeassistant.config_entries import ConfigEntryState
from homeassistant.util.dt import utcnow
from pytest_homeassistant_custom_component.common import async_fire_time_changed

from tests.common import until

from .rig import DESK, strip

LEFT = "light.desk_left"


async def test_a_reload_keeps_the_state_and_does_not_blink(hass, rig):
    await rig.set_up(strip(segments=[("Left", 0, 6)]))
    await rig.on(color_temp_kelvin=2700, brightness=77)
    await rig.call("pixelwire.set_effect", LEFT, effect="fireplace", speed=10, intensity=90, palette="ocean")
    before, states = rig.light(), [hass.states.get(light).attributes for light in (DESK, LEFT)]
    frames = rig.record()
    await rig.reload()
    assert [hass.states.get(light).attributes for light in (DESK, LEFT)] == states
    assert frames
    assert all((frame == before).all() for frame in frames)


async def test_state_is_saved_within_seconds_in_case_of_a_crash(hass, rig, hass_storage):
    await rig.set_up()
    await rig.on(brightness=77)
    async_fire_time_changed(hass, utcnow() + timedelta(seconds=3))
    await hass.async_block_till_done()
    (saved,) = hass_storage[f"pixelwire.{rig.entry.entry_id}"]["data"]["strips"].values()
    assert saved["looks"]["strip"]["brightness"] == 77


@pytest.mark.parametrize("change", [{"version": 99}, {"data": {"other": 1}}])
async def test_a_file_that_cannot_be_read_is_kept_and_reported(hass, rig, hass_storage, change):
    await rig.set_up()
    await rig.on()
    await hass.config_entries.async_unload(rig.entry.entry_id)
    name = f"pixelwire.{rig.entry.entry_id}"
    hass_storage[name] = stored = hass_storage[name] | change
    await hass.config_entries.async_setup(rig.entry.entry_id)
    assert rig.entry.state is ConfigEntryState.SETUP_ERROR
    assert "Nothing was overwritten" in rig.entry.reason
    assert hass_storage[name] == stored


async def test_an_outage_is_unavailable_logs_twice_and_ends_with_the_same_light(rig, board, caplog):
    await rig.set_up()
    await rig.on(color_name="red")
    board.power_off()
    await until(lambda: rig.state() == "unavailable")
    await asyncio.sleep(0.8)  # long enough for an attempt that fails
    board.power_on()
    await rig.settle()
    assert (rig.state(), rig.pixels()) == ("on", [(255, 0, 0)] * 12)
    ours = [record.message for record in caplog.records if record.name == "custom_components.pixelwire"]
    assert len(ours) == 2
    assert "is unavailable" in ours[0]
    assert "is back" in ours[1]


async def test_a_controller_that_is_away_at_start_is_picked_up(hass, rig, board):
    await rig.set_up()
    await rig.on(effect="rainbow")
    board.power_off()
    await hass.config_entries.async_reload(rig.entry.entry_id)
    assert (rig.entry.state, rig.state()) == (ConfigEntryState.LOADED, "unavailable")
    board.power_on()
    await rig.settle()
    first = rig.pixels()
    await rig.wait(1)
    assert rig.pixels() != first


async def test_without_home_assistant_the_last_frame_holds(hass, rig, board):
    await rig.set_up()
    await rig.on(color_name="red")
    await hass.config_entries.async_unload(rig.entry.entry_id)
    board.skip(24 * 3600)
    assert rig.pixels() == [(255, 0, 0)] * 12


async def test_without_bluetooth_an_entry_that_has_no_address_says_so(hass, rig, caplog):
    await rig.set_up()
    hass.config_entries.async_update_entry(rig.entry, data={"key": rig.entry.data["key"]})
    await hass.async_block_till_done()
    assert (rig.entry.state, rig.state()) == (ConfigEntryState.LOADED, "unavailable")
    assert "no Bluetooth adapter or proxy hears it" in caplog.text
    assert "bluetooth" not in hass.config.components
