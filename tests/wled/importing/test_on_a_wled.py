"""The import on a controller that runs WLED."""

import pytest
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er

from tests.home.dialogs import STRINGS, Dialog
from tests.wled.home import DESK, shows

from .conftest import Importer, sections
from .samples import BLUE, GREEN, cfg, look, matrix, output, panel, playlist, presets, seg

R, G, B, DARK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (0, 0, 0)


async def added_with_its_offer(home, wled):
    """Add the WLED, and return the dialog that follows."""
    added = (await (await home.offer(wled)).press(name="Porch")).step
    home.entry, manager = added["result"], home.hass.config_entries.subentries
    return Dialog(
        manager, STRINGS["config_subentries"]["wled_import"], await manager.async_configure(added["next_flow"][1])
    )


async def show(home, preset):
    await home.settle()
    await home.hass.services.async_call("light", "turn_on", {"entity_id": "light.porch", "effect": preset}, True)


@pytest.mark.parametrize("version", ["0.13.3", "0.15.3", "16.0.1"])
async def test_adding_a_wled_goes_on_to_its_presets(home, start_wled, version):
    settings = {"hw": cfg(output(0, 3, 16), output(3, 3, 2, rev=True), hw={"relay": {"pin": 12}})["hw"]}
    file = presets(look("Flag", seg(0, 2), seg(2, 4, GREEN), seg(4, 6, BLUE)))
    wled = await start_wled(version=version, cfg=settings, files={"/presets.json": file})
    dialog = await (await added_with_its_offer(home, wled)).choose("itself")
    assert "Relay on GPIO 12" in sections(dialog)["Left out"]
    assert "effect list of **Porch**" in (await dialog.choose("save")).ending
    await show(home, "Flag")
    await shows(wled, [R, R, G])
    await shows(wled, [B, B, G], 1)
    manager = home.hass.config_entries.subentries
    step = await manager.async_init((home.entry.entry_id, "wled_import"), context={"source": "user"})
    assert "nothing to add" in (await Dialog(manager, dialog.strings, step).choose("itself")).description


@pytest.mark.parametrize(
    ("led", "files", "expected"),
    [
        (matrix(panel(2, 2, b=True, v=True)), {}, [R, DARK, DARK, DARK]),
        ({}, {"/ledmap.json": b'{"map":[3,1,2,0]}'}, [DARK, DARK, DARK, R]),
    ],
    ids=["matrix", "ledmap"],
)
async def test_its_shape_is_applied_once(home, start_wled, led, files, expected):
    file = presets(look("Corner", seg(0, 1, **({"startY": 1, "stopY": 2} if led else {}))))
    wled = await start_wled(cfg={"hw": cfg(output(0, 4), led=led)["hw"]}, files={"/presets.json": file, **files})
    await (await (await added_with_its_offer(home, wled)).choose("itself")).choose("save")
    await show(home, "Corner")
    await shows(wled, expected)


async def test_another_that_was_found_is_offered(home, start_wled):
    other = await start_wled(mac="0200000000aa", files={"/presets.json": presets(look("Borrowed", seg(0, 30, BLUE)))})
    await home.announce(other)
    wled = await start_wled(cfg={"hw": cfg(output(0, 2, 4))["hw"]})
    dialog = await (await added_with_its_offer(home, wled)).choose("running")
    assert dialog.labels("address") == [f"wled-0000aa ({other.address})"]
    await dialog.submit(address=str(other.address))
    assert "This controller has no such output" in sections(dialog)["Left out"]
    await (await dialog.choose("own_strips")).choose("save")
    await show(home, "Borrowed")
    await shows(wled, [B, B])


@pytest.mark.parametrize("since", ["renamed", "moved", "divided in WLED", "nothing"])
async def test_what_came_from_files_does_not_come_again_from_the_device(hass, hass_client, home, since):
    dim = look("Dim", seg(color=[200, 90, 0]), seg(8, 12, fx=2, pal=255))
    file = presets(look("Flag", seg(0, 4), seg(4, 12, GREEN, fx=2)), dim, playlist("All", [1, 2]))
    files = {"/presets.json": file, "/palette0.json": {"palette": [0, "c85a00", 255, "0000ff"]}}
    state = {"seg": [seg(0, 2, id=0, fx=2)]} if since == "divided in WLED" else {}
    # The files alone do not tell of this gamma.
    settings = {"hw": cfg(output(0, 6, 4), output(6, 6, 5))["hw"], "light": {"gc": {"col": 2.4, "val": 2.4}}}
    await home.add(cfg=settings, files=files, state=state)
    importer = Importer(home, hass_client)
    await importer.run(file, ("palette0.json", files["/palette0.json"]))
    if change := {"renamed": {"name": "Shelf"}, "moved": {"last": 3}}.get(since):
        dialog = await (await Dialog.for_strip(hass, home.entry, "Desk 1")).choose("choose_segment")
        await (await dialog.press(segment=dialog.first_option("segment"))).press(**change)
        await home.settle()
    shown = sections(dialog := await importer.open("itself"))
    assert "Preset **Flag** · Preset **Dim**" in dialog.description.partition("Already here")[2]
    assert not [word for word in ("Preset", "Playlist", "alette") if word in shown["Exact"] + shown["Approximate"]]


async def test_a_preset_comes_again_with_the_palette_that_it_lacked(hass_client, home):
    await home.add()
    importer, file = Importer(home, hass_client), presets(look("Own", seg(fx=65, pal=255)))
    assert "palette is missing" in (await importer.run(file))["Approximate"]
    shown = await importer.run(file, ("palette0.json", {"palette": [0, "00ff00", 255, "0000ff"]}))
    assert "Own (WLED)" in shown["Approximate"]


@pytest.mark.parametrize("order", [1, -1])
async def test_an_area_shows_an_imported_preset_and_a_scene_brings_it_back(hass, hass_client, home, scenes, order):
    wled = await home.add()
    await Importer(home, hass_client).run(presets(look("Flag", seg(0, 2), seg(2, 4, GREEN), seg(4, 6, BLUE))))
    await home.settle()
    lights, area = hass.states.async_entity_ids("light")[::order], ar.async_get(hass).async_create("Garden")
    assert len(lights) == 4
    dr.async_get(hass).async_update_device(er.async_get(hass).async_get(DESK).device_id, area_id=area.id)
    await home.on([], area_id=area.id, effect="Flag")
    await shows(wled, [R, R, G, G, B, B])
    await hass.services.async_call("scene", "create", {"scene_id": "saved", "snapshot_entities": lights}, True)
    await home.on([], area_id=area.id, color_name="blue")
    await shows(wled, [B] * 6)
    await home.call("light.turn_off", [], area_id=area.id)
    await shows(wled, [DARK] * 6)
    await home.call("scene.turn_on", "scene.saved")
    await shows(wled, [R, R, G, G, B, B])
