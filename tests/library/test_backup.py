"""The library as a file: in a backup, and in Home Assistant's storage."""

import json
from copy import deepcopy
from unittest.mock import patch

import pytest
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.storage import Store
from homeassistant.util.file import WriteError

from custom_components.pixelwire.library.library import LIBRARY
from tests.common import ROOT
from tests.home.rig import DESK
from tests.library.helpers import (
    BLUE,
    LEFT,
    RED,
    RIGHT,
    SHELF,
    change_strip,
    listed,
    refused,
    restart,
    save,
    save_colors,
)

URL = "/api/pixelwire/backup"
KEY = "pixelwire.library"


@pytest.fixture
async def home(desk):
    await desk.call("pixelwire.save_palette", name="Café", colors="red, gold, blue", positions=[0, 20, 100])
    await desk.call("pixelwire.set_effect", LEFT, effect="confetti", palette="Café", background="navy", brightness=90)
    await desk.call("pixelwire.paint", RIGHT, gradient="red, blue")
    desk.saved = await save(desk, "夕焼け")
    await desk.on(SHELF, color_temp_kelvin=2700)
    await save(desk, "Warm", SHELF, shared=True)
    steps = [
        "夕焼け",
        "Warm",
        {"effect": "plasma", "palette": "Café", "speed": 0},
        {"effect": "chase", "color": "3000K"},
    ]
    await desk.call("pixelwire.save_playlist", DESK, name="Show", steps=steps, shuffle=True)
    return desk


async def export(rig):
    return await rig.hass.services.async_call("pixelwire", "export_backup", blocking=True, return_response=True)


async def bring_in(rig, backup, **data):
    report = await rig.hass.services.async_call(
        "pixelwire", "import_backup", {"backup": backup, **data}, blocking=True, return_response=True
    )
    return {outcome: items for outcome, items in report.items() if items}


async def forget_all(rig, hass_storage):
    del hass_storage[KEY]
    await restart(rig)
    assert not listed(rig, SHELF)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
async def test_a_file_brings_everything_to_a_new_installation(home, hass_client, hass_storage, encoding):
    client = await hass_client()
    text = await (await client.get(URL)).text()
    await forget_all(home, hass_storage)
    segments = next(iter(home.entry.subentries.values())).data["segments"]
    await change_strip(home, segments=[each | {"id": f"other_{each['name']}"} for each in segments])
    answer = await client.post(URL, data=text.replace("\n", "\r\n").encode(encoding))
    assert len((await answer.json())["added"]) == 4
    await home.on(rgb_color=RED)
    await home.on(effect="夕焼け")
    assert home.pixels() == home.saved
    assert await export(home) == json.loads(text)
    assert list(await bring_in(home, text)) == ["same"]


async def test_what_exists_is_kept_unless_told_otherwise(home):
    backup = await export(home)
    backup["lights"]["light.gone"] = {"presets": deepcopy(backup["shared"]["presets"])}
    await save_colors(home, Warm=BLUE)
    report = await bring_in(home, backup)
    assert (report["kept"], report["skipped"]) == (["preset Warm"], ["light.gone, preset Warm"])
    await home.on(effect="Warm")
    assert home.pixels()[0] == BLUE
    assert (await bring_in(home, backup, overwrite=True))["replaced"] == ["preset Warm"]
    await home.on(effect="Warm")
    assert home.attribute("color_temp_kelvin") == 2700


async def test_a_bad_file_changes_nothing_and_says_why(home, hass_client, hass_storage):
    text = json.dumps(await export(home), ensure_ascii=False)
    await forget_all(home, hass_storage)
    client = await hass_client()
    for file, reason in (
        (text[:-9], "cut off"),
        ("", "cut off"),
        ("[" * 10**6, "not a Pixelwire backup"),
        ('{"0": {}, "1": {"on": true}}', "not a Pixelwire backup"),
        (text.replace('"version": 1', '"version": 2'), "Update Pixelwire"),
        (text.replace('"plasma"', '"warp"'), 'light.desk, playlist Show: The backup is damaged at "steps.2'),
        (text.replace('"brightness": 255', '"brightness": NaN'), "damaged"),
        (text.replace('"preset": "Warm"', '"preset": "Cold"'), 'no preset called "Cold"'),
        (text.replace('"Show"', '"Rainbow"'), "name of an effect"),
        (text.replace('"Left"', '"\\ud800"'), "damaged"),
        (text.encode("cp1252", "replace"), "save it as UTF-8"),
        (b" " * (2**25 + 1), "larger than 32 MB"),
    ):
        answer = await client.post(URL, data=file)
        assert (answer.status, reason in (await answer.json())["message"]) == (400, True), reason
    assert KEY not in hass_storage
    assert not listed(home, SHELF)


def damaged(data):
    """Return the data once for each value in it, with that value replaced by each of some wrong ones."""
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        inner = damaged(value) if isinstance(value, dict | list) else ()
        for wrong in (None, -1, 0.5, "", [], {}, *inner):
            yield data | {key: wrong} if isinstance(data, dict) else [*data[:key], wrong, *data[key + 1 :]]


async def test_any_damage_is_refused_or_can_be_shown(home):
    library, accepted = home.hass.data[LIBRARY], 0
    sound = library.contents
    for backup in damaged(await export(home)):
        library.contents = sound
        try:
            report = await bring_in(home, backup, overwrite=True)
        except ServiceValidationError:
            assert library.contents is sound
            continue
        if "replaced" in report:
            accepted += 1
            for name in ("夕焼け", "Warm", "Show"):
                await home.hass.services.async_call(
                    "light", "turn_on", {"entity_id": DESK, "effect": name}, blocking=True
                )
    assert accepted


async def test_only_an_admin_has_the_backup(home, hass_client, hass_read_only_access_token):
    client = await hass_client(hass_read_only_access_token)
    assert ((await client.get(URL)).status, (await client.post(URL, data="{}")).status) == (401, 401)


async def test_the_manuals_example_imports(desk):
    example = (ROOT / "docs/reference/presets.md").read_text().split("```json")[1].split("```")[0]
    assert list(await bring_in(desk, example)) == ["added"]
    await desk.on(effect="Evening")
    assert desk.light().any()


async def test_damaged_storage_keeps_what_is_sound_and_a_copy(home, hass_storage):
    hass_storage[KEY]["data"]["shared"]["presets"][0]["brightness"] = "bright"
    with patch("shutil.copyfile") as copy:
        await restart(home)
        await restart(home)
    assert (copy.call_count, listed(home)) == (1, ["夕焼け"])
    assert (
        "preset Warm"
        in ir.async_get(home.hass).async_get_issue("pixelwire", "library").translation_placeholders["places"]
    )


async def test_a_stored_item_with_the_id_of_another_replaces_nothing(home, hass_storage):
    before, presets = listed(home), hass_storage[KEY]["data"]["shared"]["presets"]
    presets.append(presets[0] | {"name": "Zest"})
    with patch("shutil.copyfile"):
        await restart(home)
    assert set(listed(home)) == {*before, "Zest"}


async def test_newer_storage_is_left_alone_and_the_lights_work(home, hass_storage):
    hass_storage[KEY]["version"] = 2
    found = deepcopy(hass_storage[KEY])
    await restart(home)
    await home.on(rgb_color=RED, brightness=255)
    assert "Nothing was changed" in await refused(home, "save_preset", DESK, name="New")
    assert (home.pixels(), hass_storage[KEY]) == ([RED] * 8, found)
    assert ir.async_get(home.hass).async_get_issue("pixelwire", "library_locked")


async def test_a_full_disk_fails_the_call(home):
    with patch.object(Store, "_async_write_data", side_effect=WriteError("No space left")):
        assert "No space left" in await refused(home, "save_preset", DESK, name="New")
    assert "New" not in listed(home)
