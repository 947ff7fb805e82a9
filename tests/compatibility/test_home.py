"""Today's integration, started from the files that a release left in Home Assistant."""

from datetime import timedelta

import pytest
from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.util.dt import utcnow
from pytest_homeassistant_custom_component.common import async_fire_time_changed

from custom_components.pixelwire.connection.sessions import may_use_bluetooth
from custom_components.pixelwire.state.look_memory import parse_name
from tests.common import until

from .flash import board_with
from .home import act, start_from
from .seen import assert_same_entities, assert_same_strips


@pytest.fixture
async def board(start_board, release):
    """Paired, but with no saved frames, so that all its light comes from Home Assistant."""
    board = board_with(release.read("controller"))
    board.flash.raw.clear()
    return await start_board(board)


@pytest.fixture
async def home(hass, hass_storage, wled, rig, release):
    rig.clock.time = release.read("home")["clock"]
    rig.entry = await start_from(hass, hass_storage, release.storage(), rig.board.address.port, wled)
    await rig.settle()
    return rig


async def assert_same_light(home, recorded):
    """Reconnect first. That brings the frame for the clock's very moment, even if others are sent ahead of time."""
    link, passed = home.entry.runtime_data.link, []
    session = link.session
    home.board._cut_connections()
    home.board.skip(1)
    home.board.wires.listeners.append(passed.append)
    await until(lambda: link.session not in (None, session))
    await home.settle()
    home.board.wires.listeners.remove(passed.append)
    assert_same_strips(home.board, recorded, passed)


async def test_the_same_entities_have_the_same_states_and_light(hass, home, release):
    recorded = release.read("home")
    assert_same_entities(hass, recorded["entities"])
    await assert_same_light(home, recorded["strips"])


async def test_the_registries_keep_every_id(hass, home, release):
    storage = release.storage()
    entities, devices = er.async_get(hass), dr.async_get(hass)
    for stored in storage["core.entity_registry"]["data"]["entities"]:
        assert entities.async_get(stored["id"]).entity_id == stored["entity_id"]
        # What an entity gets if its unique id has changed.
        assert not entities.async_get(f"{stored['entity_id']}_2")
    stored_devices = storage["core.device_registry"]["data"]
    for stored in (*stored_devices["devices"], *stored_devices["child_devices"]):
        assert devices.async_get(stored["id"]).identifiers >= set(map(tuple, stored["identifiers"]))


async def test_what_was_stored_and_did_not_show_is_still_there(home, release):
    for step in release.read("home")["later"]:
        await act(home, step)
        await home.wait(0.25)
        await assert_same_light(home, step["strips"])


async def test_the_relay_and_the_choice_of_bluetooth_are_kept(home, release):
    controller = release.read("controller")
    assert home.board.wires.levels[controller["relay_pin"]] == controller["power_on"]["relay"]
    assert may_use_bluetooth(home.entry)


async def test_a_wled_is_given_back_as_the_release_found_it(hass, home, wled):
    if not (entry := hass.config_entries.async_entry_for_domain_unique_id("pixelwire", wled.mac)):
        pytest.skip("this release drove no WLED")
    await until(lambda: wled.live)
    await hass.config_entries.async_set_disabled_by(entry.entry_id, ConfigEntryDisabler.USER)
    assert (wled.live, wled.state()["bri"], wled.state()["lor"]) == (False, 77, 2)


async def test_the_releases_commands_are_still_taken(home, release):
    for light in home.hass.states.async_entity_ids("light"):
        await home.on(light, color_name="red", brightness=255)
    for command in release.read("commands"):
        await act(home, command)
        await home.wait(2)
    for entity_id, then in release.read("home")["entities"].items():
        if entity_id.startswith("light."):
            effects = home.attribute("effect", entity_id), then["attributes"]["effect"]
            assert home.state(entity_id) == then["state"]
            # The red that lies beneath makes other looks, with other names.
            assert effects[0] == effects[1] or all(parse_name(effect or "") for effect in effects), entity_id
    # A deleted preset takes its scene along, and Home Assistant tidies its devices later, and then rests.
    for _ in range(2):
        async_fire_time_changed(home.hass, utcnow() + timedelta(seconds=11))
        await home.hass.async_block_till_done()


async def test_the_releases_effects_and_palettes_are_still_taken(home, release):
    names = release.read("names")
    for effect in names["effects"]:
        await home.call("pixelwire.set_effect", "light.kitchen", effect=effect)
        assert home.attribute("effect", "light.kitchen") == effect
    for palette in names["palettes"]:
        await home.call("pixelwire.set_effect", "light.kitchen", effect="plasma", palette=palette)
        assert home.state("select.kitchen_effect_palette") == palette


async def test_the_releases_backup_holds_what_its_stored_library_does(home, release):
    if not (release.folder / "backup.json").exists():
        pytest.skip("this release had no presets")
    data = {"backup": release.read("backup")}
    report = await home.hass.services.async_call(
        "pixelwire", "import_backup", data, blocking=True, return_response=True
    )
    assert [outcome for outcome, items in report.items() if items] == ["same"]
