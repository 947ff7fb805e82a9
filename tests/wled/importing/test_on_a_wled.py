"""The import on a controller that runs WLED."""

import pytest

from tests.home.dialogs import STRINGS, Dialog
from tests.wled.home import shows

from .conftest import sections
from .samples import BLUE, GREEN, cfg, look, matrix, output, panel, presets, seg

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
