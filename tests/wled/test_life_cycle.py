"""Taking hold of a WLED, keeping it, losing it and giving it back."""

import asyncio

import pytest
from homeassistant.config_entries import ConfigEntryDisabler, ConfigEntryState
from homeassistant.exceptions import HomeAssistantError

from tests.common import until
from tests.home.dialogs import Dialog
from tools.wled_stand_in.defaults import VERSIONS, output

from .home import BLUE, DARK, RED, cfg, shows

each_version = pytest.mark.parametrize("version", VERSIONS)
EMPTY_FRAME = bytes([0x41, 0, 0x0B, 1, 0, 0, 0, 0, 0, 0])


async def red(home, **options):
    wled = await home.add(**options)
    await home.on(color_name="red")
    await shows(wled, [RED] * 6)
    return wled


@each_version
@pytest.mark.parametrize("lit", [True, False])
async def test_when_home_assistant_stops_the_leds_stay_as_they_are(hass, home, version, lit):
    wled = await red(home, version=version)
    await home.call("pixelwire.indicate", name="door", color="blue", first=1, last=1)
    await until(lambda: wled.leds()[0][2])
    # Another program ends live mode, and our next frame starts one that times out.
    wled.command({"live": False})
    wled.datagram(EMPTY_FRAME)
    await (home.on() if lit else home.off())
    await hass.async_stop()
    wled.skip(3600)
    await shows(wled, [RED if lit else DARK] * 6)


@each_version
async def test_a_still_light_outlasts_the_timeout_even_if_home_assistant_dies(home, version):
    wled = await red(home, version=version)
    wled.skip(3600)
    assert wled.leds() == [RED] * 6


@each_version
@pytest.mark.parametrize("command", [{"on": False}, {"bri": 20}, {"lor": 1}, {"lor": 2}, {"live": False}], ids=str)
async def test_what_others_tell_it_is_undone(home, version, command):
    wled = await red(home, version=version)
    wled.command(command)
    assert wled.leds() != [RED] * 6
    await shows(wled, [RED] * 6)


async def test_a_dark_wled_is_switched_off_for_its_relay_and_a_command_wakes_it(home, monkeypatch):
    wled = await red(home)
    await home.off()
    await shows(wled, [DARK] * 6)
    assert wled.brightness, "not at once, or a blinking effect would work the relay"
    monkeypatch.setattr("custom_components.pixelwire.wled.session.DARK_SECONDS", 0)
    await until(lambda: not wled.brightness)
    await home.on(color_name="blue")
    assert wled.brightness == 255
    await shows(wled, [BLUE] * 6)


async def test_a_steady_wled_is_told_nothing(home):
    wled = await red(home)
    told = len(wled.commands)
    for name in ("blue", "red"):
        await home.on(color_name=name)
    assert len(wled.commands) == told


@each_version
@pytest.mark.parametrize("state", [{"bri": 40, "ps": 3, "lor": 2}, {"on": False, "bri": 77, "ps": 3}], ids=str)
async def test_removal_leaves_it_as_found_also_after_restarts(hass, home, version, state):
    wled = await home.start_wled(version=version, cfg=cfg(), state=state)
    found, own_look = wled.state(), wled.leds()
    await home.add(wled)
    await home.on(color_name="blue")
    assert await hass.config_entries.async_reload(home.entry.entry_id)
    wled.boot()
    await shows(wled, [BLUE] * 6)
    seen = []
    wled.watchers.append(lambda: seen.append(wled.leds()[0][0]))
    await hass.config_entries.async_remove(home.entry.entry_id)
    await asyncio.sleep(0.15)
    assert (wled.state(), wled.leds(), wled.live, wled.synced) == (found, own_look, False, 0)
    assert max(seen) == own_look[0][0], "its own look never flashed at our brightness"


async def test_a_disabled_entry_gives_it_back_and_its_removal_changes_nothing(hass, home):
    wled = await red(home)
    await hass.config_entries.async_set_disabled_by(home.entry.entry_id, ConfigEntryDisabler.USER)
    assert (wled.live, wled.state()["bri"]) == (False, 128)
    wled.command({"bri": 5})
    await hass.config_entries.async_remove(home.entry.entry_id)
    assert wled.state()["bri"] == 5


async def test_removal_while_it_is_away_says_what_to_do(hass, home, caplog):
    await (await home.add()).unplug()
    await hass.config_entries.async_remove(home.entry.entry_id)
    assert "If it stays in live mode, restart it" in caplog.text


async def test_it_is_unavailable_while_away_and_returns_by_itself(home):
    wled = await red(home)
    await wled.unplug()
    with pytest.raises(HomeAssistantError, match="WLED 000002"):
        await home.on(color_name="blue")
    await home.becomes("unavailable")
    wled.boot()
    await home.start_wled(wled, at=wled.address)
    await home.becomes("on")
    await shows(wled, [BLUE] * 6)


async def test_a_restart_that_no_check_saw_is_noticed(home):
    wled = await red(home, state={"bri": 255})
    wled.skip(60)
    await home.on()
    told = len(wled.commands)
    wled.boot()
    wled.datagram(EMPTY_FRAME)
    await until(lambda: len(wled.commands) > told)
    await shows(wled, [RED] * 6)
    wled.skip(3600)
    assert wled.live


async def test_another_wled_at_its_address_is_not_driven_and_its_announcement_finds_it(hass, home):
    wled = await red(home)
    old = wled.address
    await wled.unplug()
    await home.becomes("unavailable")
    other = await home.start_wled(at=old, mac="020000000077")
    await home.start_wled(wled)
    assert (await home.announce(wled)).step["type"] == "abort"
    await until(lambda: home.entry.data["host"] == wled.address.host)
    await home.settle()
    await home.on(color_name="blue")
    await shows(wled, [BLUE] * 6)
    assert (other.frames, other.commands) == (0, [])


async def test_the_address_can_be_changed_by_hand_but_not_to_another_wled(hass, home):
    wled = await red(home)
    other = await home.start_wled(mac="020000000077")
    await wled.unplug()
    await home.start_wled(wled)
    dialog = await Dialog.for_controller(hass, "reconfigure", entry_id=home.entry.entry_id)
    assert "different controller" in (await dialog.submit(address=str(other.address))).error
    assert (await dialog.submit(address=str(wled.address))).ending == "The address is saved."
    await home.settle()
    await home.on(color_name="blue")
    await shows(wled, [BLUE] * 6)


async def test_changed_settings_are_followed(home, monkeypatch):
    wled = await red(home)
    monkeypatch.setattr("custom_components.pixelwire.wled.session.SETTINGS_SECONDS", 0)
    wled.cfg["if"]["live"]["offset"] = -3
    await home.on(color_name="blue")
    await shows(wled, [BLUE] * 6)


async def test_a_longer_output_is_reported_and_the_strips_form_takes_it_up(hass, home):
    wled = await red(home)
    wled.cfg["hw"]["led"]["ins"] = [output(length=8)]
    wled.boot()
    await shows(wled, [RED] * 6 + [DARK] * 2)
    assert home.repairs == {"wled_outputs_changed"}
    await (await (await Dialog.for_strip(hass, home.entry, "Desk")).choose("output")).press()
    await shows(wled, [RED] * 8)
    assert not home.repairs


@each_version
async def test_main_segment_only_works_with_one_whole_segment_and_is_else_reported(home, version):
    wled = await red(home, version=version, cfg=cfg(live={"mso": True}))
    wled.command({"seg": [{"id": 0, "stop": 3}]})
    await home.becomes("unavailable")
    assert (home.repairs, wled.live, wled.state()["bri"]) == ({"wled_main_segment"}, False, 128)
    wled.command({"seg": [{"id": 0, "stop": 6}]})
    await shows(wled, [RED] * 6)
    assert not home.repairs


@pytest.mark.parametrize("damage", [{"wled": None}, {"wled": {"on": True}}], ids=str)
async def test_a_damaged_entry_says_so_and_can_be_removed(hass, home, damage):
    await home.add()
    hass.config_entries.async_update_entry(home.entry, data=home.entry.data | damage)
    await hass.async_block_till_done()
    assert home.entry.state is ConfigEntryState.SETUP_ERROR
    assert home.entry.error_reason_translation_key == "unreadable_controller"
    await hass.config_entries.async_remove(home.entry.entry_id)
    assert not hass.config_entries.async_entries("pixelwire")
