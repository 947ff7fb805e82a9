"""What the import says, and what it leaves alone."""

import json
import logging
import re
from unittest.mock import patch

import pytest
from homeassistant.util.file import WriteError

from custom_components.pixelwire.library.library import LIBRARY
from custom_components.pixelwire.storage.library_document import as_document
from custom_components.pixelwire.wled.importing.home import ENGLISH_NAMES
from tests.common import ROOT
from tests.home.dialogs import STRINGS
from tests.home.rig import strip

from .conftest import sections
from .samples import BLUE, GREEN, SECRETS, as_bytes, cfg, look, matrix, output, panel, playlist, presets, seg

PALETTE = {"palette": [0, 255, 0, 0, 255, 0, 0, 255]}
CONTACTS = {"relay": {"pin": 19}, "btn": {"ins": [{"type": 2, "pin": [0]}]}}
PRESETS = presets(
    look("Halves", seg(0, 4), seg(4, 12, GREEN, fx=65, pal=255)), look("Rainbow"), playlist("All", [1, 2])
)


def everything(hass):
    contents = hass.data[LIBRARY].contents
    entries = [each.as_dict() for each in hass.config_entries.async_entries("pixelwire")]
    return entries, as_document(contents, {each: each for each in contents.lights}, ids=True)


@pytest.mark.parametrize(
    "settings",
    [cfg(output(0, 6, 9), output(6, 6, 5), hw=CONTACTS), cfg(led=matrix(panel(6, 2, s=True)))],
    ids=["joined", "matrix"],
)
async def test_a_preview_saves_nothing_and_a_second_import_adds_nothing(hass, rig, importer, settings):
    await importer.set_up()
    before = everything(hass)
    await (await importer.preview(PALETTE, PRESETS, settings)).choose("close")
    assert everything(hass) == before
    await importer.run(PALETTE, PRESETS, settings)
    again = await importer.preview(settings, PRESETS, PALETTE)
    assert "There is nothing to add" in again.description
    assert "save" not in again.step["menu_options"]
    assert not sections(again)["Exact"] + sections(again)["Approximate"]


async def test_a_preset_that_was_changed_since_is_not_imported_again(rig, importer):
    await importer.run(cfg(), presets(look("Evening")))
    await rig.on(rgb_color=BLUE)
    await rig.call("pixelwire.save_preset", "light.desk", name="Evening")
    assert "There is nothing to add" in (await importer.preview(presets(look("Evening")))).description


async def test_what_exists_stays_and_a_taken_name_gives_way(rig, importer):
    await importer.set_up(strip(segments=[("Mine", 2, 4)], budget_ma=5000))
    await rig.on(rgb_color=BLUE, brightness=255)
    await rig.call("pixelwire.save_preset", "light.desk", name="Evening")
    before = dict(rig.entry.subentries).popitem()[1].data
    file = presets(look("evening", seg(0, 4), seg(4, 12, GREEN)), look("Rainbow"), look("Rainbow", seg(color=GREEN)))
    shown = await importer.run(cfg(output(order=0), led={"maxpwr": 850}), file)
    assert dict(rig.entry.subentries).popitem()[1].data == before
    assert "so it is called evening (WLED)" in shown["Approximate"]
    expected = {"Evening": [(0, 0, 255)] * 2, "evening (WLED)": [(255, 0, 0), (0, 255, 0)]}
    for name, ends in (expected | {"Rainbow (WLED)": [(255, 0, 0)] * 2, "Rainbow (WLED 2)": [(0, 255, 0)] * 2}).items():
        await rig.on(effect=name)
        assert rig.pixels()[3:5] == ends


async def test_files_come_one_after_another_and_a_bad_one_loses_none(rig, importer):
    dialog = await importer.preview(PRESETS)
    assert "There is no strip for it" in sections(dialog)["Left out"]
    await importer.upload(await dialog.choose("files"), b"[1, 2", cfg(output(type=24)))
    assert dialog.error.startswith("File 1 is cut off")
    assert "Settings · Presets (3)" in dialog.description
    await (await importer.upload(dialog, PALETTE)).choose("save")
    await rig.on(effect="Halves")
    assert rig.pixels()[0] == (255, 0, 0)


async def test_nothing_is_dropped_silently(importer):
    settings = cfg(
        hw={"ir": {"pin": 5, "type": 1}, "com": [{"start": 2, "len": 2, "order": 0}]},
        timers={"ins": [{"en": 1, "hour": 7, "macro": 1}]},
        um={"AudioReactive": {"enabled": True}, "Temperature": {"enabled": True}, "Unused": {"enabled": False}},
        eth={"type": 4},
        dmx={"chan": 7},
        **{"def": {"ps": 1}},
    )
    odd = look("Odd", seg(fx=132, grp=2), ql="1", transition=30, nl={"on": True})
    shown = await importer.run(settings, presets(odd, {"n": "Next", "ps": "1~5~"}, playlist("Hollow", [2])))
    for words in ("Timers", "Remote controls", "Microphone", "Usermod Temperature", "Ethernet", "Setting dmx"):
        assert words in shown["Left out"]
    for words in ("at power-up", "Next: It is a command", "Hollow: None of", "Quick load", "transition time"):
        assert words in shown["Left out"]
    for words in ("does not react to sound", "grouping", "not used: nl", "one colour order"):
        assert words in shown["Approximate"]
    assert "Unused" not in shown["Left out"]


async def test_a_code_page_gets_a_warning_until_the_file_is_saved_again(importer):
    text = json.dumps(presets(look("Вечер")), ensure_ascii=False)
    dialog = await importer.preview(text.encode("cp1251"))
    assert "not saved as UTF-8" in dialog.description
    await importer.upload(await dialog.choose("files"), text.encode())
    assert "UTF-8" not in dialog.description
    assert "Вечер" in dialog.description


async def test_names_stay_text(rig, importer):
    name = "<img src=x> *a* [b](c) {d} `e`"
    dialog = await importer.preview(cfg(id={"name": name}), presets(look(name, seg(0, 4, n=name)), look("\n\0")))
    await dialog.choose("files")
    await dialog.submit()
    report = dialog.step["description_placeholders"]["report"]
    assert dialog.description.count(name) == 3
    assert not any(mark in report for mark in ("<img", "*a*", "[b]", "{d}", "`"))
    assert "<img" not in (await dialog.choose("save")).ending
    await rig.settle()
    assert any({name, "WLED 2"} <= set(each.attributes["effect_list"]) for each in rig.hass.states.async_all("light"))


async def test_networks_addresses_and_location_go_nowhere(hass, hass_storage, rig, importer, start_wled, caplog):
    caplog.set_level(logging.DEBUG, "custom_components")
    await importer.set_up()
    settings = cfg(output(), output(12, 5, type=80, text="broker.example") | {"pin": [198, 51, 100, 9]})
    command = {"n": "Call", "win": "FX=9&NX=203.0.113.5"}
    whole, shown = as_bytes(settings), []
    for bad in (whole[:-20], whole.replace(b'"Attic-5G"', b"Attic-5G"), {"ap": {"psk": "Fallback-AP"}}):
        dialog = await importer.preview(bad)
        shown += [dialog.error, dialog.step["description_placeholders"]]
    wled = await start_wled(cfg=settings, files={"/presets.json": presets(command)})
    dialog = await (await importer.open("running")).submit(address=str(wled.address))
    shown.append((await dialog.submit(chip="not_sure")).description)
    shown.append((await dialog.choose("save")).ending)
    await rig.reload()
    # The others are the stand-in's own, and the event loop's in its debug mode.
    ours = [record.getMessage() for record in caplog.records if record.name not in {"aiohttp.access", "asyncio"}]
    kept = json.dumps([shown, everything(hass), hass_storage, ours], default=str)
    assert "Call" in kept
    assert not [secret for secret in (*SECRETS, wled.address.host) if secret in kept]


async def test_after_a_failure_half_way_another_try_adds_the_rest(hass, rig, importer):
    dialog = await importer.preview(cfg(), presets(look("Evening")))
    with patch("homeassistant.helpers.storage.Store._async_write_data", side_effect=WriteError("the disk is full")):
        await dialog.choose("save")
    assert "the disk is full" in dialog.error
    await (await dialog.submit()).choose("save")
    await rig.on(effect="Evening")
    assert (len(rig.entry.subentries), rig.pixels()[0]) == (1, (255, 0, 0))


async def test_a_change_meanwhile_is_previewed_again(rig, importer):
    first = await importer.preview(cfg(), presets(look("Evening")))
    await importer.run(cfg())
    assert "changed meanwhile" in (await first.choose("save")).description
    await first.choose("save")
    assert len(rig.entry.subentries) == 1


async def test_a_running_wled_s_own_names_decide(rig, importer, start_wled):
    await importer.set_up()
    files = {
        "/presets.json": presets(look("Fork", seg(fx=1, pal=1)), look("Own", seg(fx=2, sx=0, pal=255))),
        "/palette0.json": {"palette": [0, "0000ff", 255, "0000ff"]},
        "/ledmap.json": b'{"map": [0, 1',
    }
    names = {"effects": ["Solid", "Fire 2012 ☾", "Palette"], "palettes": ["Default", "Ocean"]}
    wled = await start_wled(cfg=cfg(), state={"seg": [seg(0, 4, id=0, n="Shelf")]}, files=files, **names)
    dialog = await (await importer.open("running")).submit(address=str(wled.address))
    shown = sections(await dialog.submit(chip="ws2812b"))
    assert "WLED's Fire 2012 becomes Pixelwire's Fireplace. Its palette Ocean becomes Ocean." in shown["Approximate"]
    assert "File ledmap.json: WLED's own file is damaged" in shown["Left out"]
    assert "Segment Shelf" in shown["Exact"]
    await dialog.choose("save")
    await rig.on(effect="Own")
    assert rig.pixels() == [(0, 0, 255)] * 12
    assert not wled.commands


async def test_an_address_with_no_wled(rig, importer, start_wled):
    await importer.set_up()
    wled, dialog = await start_wled(), await importer.open("running")
    await wled.unplug()
    assert "The WLED does not answer" in (await dialog.submit(address=str(wled.address))).error
    assert "not a WLED" in (await dialog.submit(address=str(rig.board.address))).error
    assert (await dialog.submit(address="no such thing")).step["errors"] == {"address": "invalid_address"}


def test_every_phrase_has_its_words_and_no_others():
    folders = (ROOT / "custom_components/pixelwire" / each for each in ("wled/importing", "flows/wled_import"))
    source = "".join(path.read_text() for folder in folders for path in folder.glob("*.py"))
    keys = {key.removeprefix("import_") for key in STRINGS["common"] if key.startswith("import_")}
    assert set(re.findall(r'phrase\(\s*"(\w+)"', source)) <= keys
    assert not [
        key
        for key in keys - {"palette", *(f"name_{kind}" for kind in ENGLISH_NAMES)}
        if f'"{key}"' not in source and f"'{key}'" not in source
    ]
    errors = STRINGS["config_subentries"]["wled_import"]["error"]
    assert {f"file_{key}" for key in re.findall(r'FileError\("(\w+)"', source)} <= set(errors)
