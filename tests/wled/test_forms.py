"""Adding a WLED, what it is offered afterwards, and flashing it."""

import json
from functools import partial

import pytest
from aiohttp import web
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.requirements import RequirementsNotFound
from pytest_homeassistant_custom_component.components.diagnostics import get_diagnostics_for_config_entry

from tests.common import until
from tests.home.dialogs import Dialog
from tests.home.rig import Rig, strip
from tools.wled_stand_in import server
from tools.wled_stand_in.defaults import output

from .home import BLUE, DARK, DESK, RED, SIX, announcement, cfg, shows


def entity_ids(home):
    return {each.entity_id for each in er.async_entries_for_config_entry(er.async_get(home.hass), home.entry.entry_id)}


async def open_menu(home, choice, name="Desk"):
    return await (await Dialog.for_strip(home.hass, home.entry, name)).choose(choice)


@pytest.mark.parametrize("on", [True, False])
async def test_from_an_address_to_strips(hass, home, on):
    outputs = output(0, 6, 16), output(6, 1, 5, type=41), output(7, 2, 4)
    wled = await home.start_wled(cfg=cfg(*outputs) | {"id": {"name": "*Porch*"}}, state={"on": on})
    dialog = await home.offer(wled)
    for words in (
        "*Porch*",
        "WLED 0.15.3",
        "Pixels: 6, 2.",
        "stay dark",
        "Encryption",
        "timing",
        "Dithering",
        "B1818IC",
    ):
        assert words in dialog.description
    assert (wled.commands, wled.frames, dialog.suggested["name"]) == ([], 0, "*Porch*")
    area = ar.async_get(hass).async_create("Garden")
    home.entry = (await dialog.press(name="Porch", area=area.id)).step["result"]
    await home.settle()
    assert home.entry.unique_id == wled.mac
    assert [hass.states.get(f"light.porch_{number}").state for number in (1, 2)] == ["on" if on else "off"] * 2
    await home.call("light.turn_on", [], area_id=area.id, color_name="blue", brightness=255)
    await shows(wled, [BLUE] * 2, output=2)
    assert (await home.offer(wled)).ending == "This controller is already set up."


async def test_an_announced_wled_raises_no_prompt_and_is_offered_by_choice(hass, home):
    wled = await home.start_wled(version="0.13.3", cfg=cfg())
    assert list((await Dialog.for_controller(hass)).suggested) == ["address"]
    assert (await home.announce(wled)).step["type"] == "abort"
    dialog = await Dialog.for_controller(hass)
    assert dialog.labels("wled") == [f"wled-000002 ({wled.address})"]
    assert "not a host name" in (await dialog.submit()).error
    await (await dialog.submit(wled=str(wled.address))).press()
    assert list((await Dialog.for_controller(hass)).suggested) == ["address"]


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ({"version": "0.12.0"}, "older than 0.13"),
        ({"cfg": cfg(output(type=44))}, "no output with addressable"),
        ({"cfg": cfg(live={"mso": True}), "state": {"seg": [{"id": 0, "start": 0, "stop": 2}]}}, "Use main segment"),
        ({"cfg": cfg(output(type=30, rgbwm=9))}, "its LED settings"),
        ({"cfg": cfg(live={"offset": "two"})}, "its LED settings"),
        ({"info": {"mac": None}}, "not a Pixelwire controller or a WLED"),
        ({"info": {"leds": {"count": 10**9}}}, "not a Pixelwire controller or a WLED"),
    ],
)
async def test_one_that_cannot_be_used_is_explained_and_left_alone(home, options, reason):
    wled = await home.start_wled(**options)
    assert reason in (await home.offer(wled)).error
    assert not wled.commands


async def test_one_that_refuses_its_settings_is_still_called_a_wled(home, monkeypatch):
    wled, answer = await home.start_wled(), server._Site._json
    refusal = partial(web.json_response, {"error": 1}, status=401)
    monkeypatch.setattr(server._Site, "_json", lambda site, path: refusal() if "cfg" in path else answer(site, path))
    assert (await home.offer(wled)).error.startswith("This WLED does not hand over its LED settings")


async def test_a_library_that_cannot_be_installed_is_explained(home, monkeypatch):
    async def fail(hass, domain):
        raise RequirementsNotFound(domain, [domain])

    monkeypatch.setattr("custom_components.pixelwire.wled.library.async_get_integration_with_requirements", fail)
    assert "could not install" in (await home.offer(await home.start_wled())).error


async def test_only_what_it_can_do_is_offered(hass, home):
    wled = await home.add()
    # As the import leaves them, for the day that it is flashed.
    inputs = [{"id": "a", "name": "Door", "kind": "switch", "pin": 5}]
    hass.config_entries.async_update_entry(home.entry, options={"board": "dig_uno", "inputs": inputs})
    await home.settle()
    own = {each.replace("wled_000002_", "") for each in entity_ids(home) if "wled_000002" in each}
    assert own == {"button.restart", "button.identify", "sensor.wi_fi_signal", "sensor.uptime", "sensor.free_memory"}
    await until(lambda: hass.states.get("sensor.wled_000002_wi_fi_signal").state == "-55")
    cog = await hass.config_entries.options.async_init(home.entry.entry_id)
    assert (cog["type"], cog["reason"]) == ("abort", "settings_elsewhere")
    menu = (await Dialog.for_strip(hass, home.entry, "Desk")).step["menu_options"]
    assert menu == ["output", "shape", "add_segment", "live", "behaviour", "done"]
    assert set((await open_menu(home, "output")).suggested) == {"name", "output", "chip", "supply_amps", "fine"}
    await home.call("button.press", "button.wled_000002_restart")
    assert any(each.get("rb") for each in wled.commands)


async def test_a_deleted_strip_goes_dark_and_can_be_added_again(hass, home):
    wled = await home.add(cfg=cfg(output(0, 6, 16), output(6, 2, 4, type=30)))
    assert "has its strip already" in (await Dialog.for_strip(hass, home.entry)).ending
    await until(lambda: any(wled.leds(1)[0]))
    hass.config_entries.async_remove_subentry(home.entry, list(home.entry.subentries)[1])
    await shows(wled, [(*DARK, 0)] * 2, output=1)
    dialog = await Dialog.for_strip(hass, home.entry)
    assert (dialog.labels("output"), dialog.chosen("chip")) == (["GPIO 4. Pixels: 2"], "SK6812 RGBW")
    await dialog.press(name="Shelf", supply_amps="2")
    await home.settle()
    await home.on("light.shelf", color_name="red")
    await shows(wled, [(*RED, 0)] * 2, output=1)


async def test_a_chip_must_fit_its_output(hass, home):
    await home.add(cfg=cfg(output(0, 6, 16), output(6, 2, 4, type=30)))
    hass.config_entries.async_remove_subentry(home.entry, list(home.entry.subentries)[1])
    dialog = await open_menu(home, "output", "Desk 1")
    assert "like WS2812B" in (await dialog.press(chip="ws2814")).error
    await dialog.press(name="Desk", chip="ws2815")
    (saved,) = home.entry.subentries.values()
    assert (saved.title, saved.data["chip_id"], saved.data["supply_volts"]) == ("Desk", "ws2815", 12)


async def test_a_matrix_is_previewed_on_the_leds(home):
    wled = await home.add(cfg=cfg(output(length=6, order=2)), state={"on": False})
    dialog = await (await open_menu(home, "shape")).choose("matrix")
    await dialog.press(width=3, height=2)
    await until(lambda: wled.leds()[1:3] == [(8, 0, 0)] * 2 and wled.leds()[5] == (0, 8, 0))
    await dialog.choose("save_shape")
    await home.settle()
    await home.paint(SIX)
    await shows(wled, SIX[:3] + SIX[:2:-1])


async def test_it_joins_a_strip_on_our_firmware(hass, home, rig):
    await rig.set_up(strip(pixels=2, name="Shelf"))
    wled = await home.add(cfg=cfg(output(length=4)))
    await (await Dialog.for_join(hass, home.entry)).submit(name="Run", strips=["light.shelf", DESK], reversed=[DESK])
    await home.settle()
    await home.paint(SIX, "light.run")
    await rig.settle()
    assert rig.pixels() == SIX[:2]
    await shows(wled, SIX[:1:-1])


async def test_diagnostics_say_what_it_does_to_frames_and_hold_no_network_name(hass, hass_client, home):
    await home.add(cfg=cfg(live={"no-gc": False}) | {"nw": {"ins": [{"ssid": "Our network"}]}})
    report = await get_diagnostics_for_config_entry(hass, hass_client, home.entry)
    assert (report["controller"]["firmware"], report["link"]["gamma"]) == ("0.15.3", 2.8)
    assert "Our network" not in json.dumps(report)


async def flash(home, wled, start_board):
    await wled.unplug()
    board = await start_board(controller_id=wled.mac)
    return board, announcement("_pixelwire._tcp.local.", "pixelwire-000002", board.address, id=wled.mac)


@pytest.mark.parametrize("way", ["zeroconf", "user"])
async def test_after_flashing_it_keeps_strips_entities_and_presets(hass, home, start_board, clock, way):
    wled = await home.add(cfg=cfg(output(length=6, pin=4, order=1, rev=True, skip=1)))
    await (await open_menu(home, "add_segment")).press(name="Left", first=1, last=2)
    await home.settle()
    await home.on(color_name="blue")
    await home.on("light.desk_left", color_name="red")
    await home.call("pixelwire.save_preset", name="Cosy")
    await shows(wled, look := [DARK] + [BLUE] * 4 + [RED] * 2)
    await home.off()
    before = entity_ids(home)
    # As the page of integrations does, whose answer Home Assistant keeps.
    _ = home.entry.supports_options

    board, info = await flash(home, wled, start_board)
    dialog = await Dialog.for_controller(hass, way, info if way == "zeroconf" else None)
    if way == "user":
        await dialog.submit(address=str(board.address))
    assert "Pair only if you have flashed" in dialog.description
    assert board.pairing != "paired"
    assert "kept its strips" in (await dialog.submit()).ending
    rig = Rig(hass, board, clock)
    rig.entry = home.entry
    await rig.settle()
    await rig.on(effect="Cosy")
    assert rig.pixels() == look
    assert entity_ids(home) > before
    device = dr.async_get(hass).async_get_device_by_identifier(("pixelwire", wled.mac), home.entry.entry_id)
    assert (device.name, device.manufacturer, device.model) == ("Pixelwire 000002", "Pixelwire", "ESP32")
    assert set(home.entry.data) == {"host", "port", "key"}
    assert home.entry.supports_options
    assert "relay" in (await hass.config_entries.options.async_init(home.entry.entry_id))["menu_options"]


@pytest.mark.parametrize("second", [output(6, 5000, 5), output(6, 6, 9)], ids=["too long", "pin"])
async def test_after_flashing_a_strip_that_our_firmware_cannot_drive_is_named(hass, home, start_board, second):
    _, info = await flash(home, await home.add(cfg=cfg(output(0, 6, 4), second)), start_board)
    dialog = await (await Dialog.for_controller(hass, "zeroconf", info)).submit()
    assert "cannot drive **Desk 2**" in dialog.ending
    assert "key" in home.entry.data


@pytest.mark.parametrize("second", [output(6, 5000, 5), output(6, 6, 9)], ids=["too long", "pin"])
async def test_after_flashing_two_refused_strips_can_be_mended_in_turn(hass, home, start_board, second):
    _, info = await flash(home, await home.add(cfg=cfg(output(0, 6, 10), second)), start_board)
    await (await Dialog.for_controller(hass, "zeroconf", info)).submit()
    for name, pin in (("Desk 1", "4"), ("Desk 2", "5")):
        dialog = await (await open_menu(home, "strip", name)).press()
        assert (await dialog.press(pixels=6, data_pin=pin)).step["step_id"] == "menu"
    await home.becomes("on", "light.desk_1")


async def test_ignoring_the_offer_to_pair_keeps_the_entry(hass, home, start_board):
    _, info = await flash(home, await home.add(), start_board)
    await Dialog.for_controller(hass, "zeroconf", info)
    await Dialog.for_controller(hass, "zeroconf", info)
    (offer,) = hass.config_entries.flow.async_progress_by_handler("pixelwire")
    await Dialog.for_controller(hass, "ignore", {"unique_id": offer["context"]["unique_id"], "title": "Ignored"})
    assert hass.config_entries.async_get_entry(home.entry.entry_id).subentries
    assert (await Dialog.for_controller(hass, "zeroconf", info)).step["type"] == "abort"
