"""Stored settings, state, the library and backups. Whatever passes their checks is started and shown."""

import json
from contextlib import suppress
from functools import partial
from types import SimpleNamespace

import pytest
from homeassistant.config_entries import ConfigEntryState
from homeassistant.exceptions import ConfigEntryError
from hypothesis import strategies as st

from custom_components.pixelwire.library.contents import PALETTES, SHARED, Contents
from custom_components.pixelwire.library.items import Item, Playlist
from custom_components.pixelwire.library.library import LIBRARY
from custom_components.pixelwire.runtime.shared_library import async_export, async_import
from custom_components.pixelwire.settings.checks import checked_strip
from custom_components.pixelwire.state.indicators import Binding
from custom_components.pixelwire.state.look import is_playlist
from custom_components.pixelwire.storage.backup import restore
from custom_components.pixelwire.storage.library_document import entries
from custom_components.pixelwire.storage.library_store import _sound_part, async_load_library
from custom_components.pixelwire.storage.recovery import StateRecovery
from tests.home.contacts import strip_id

from .home import LIGHTS, in_the_home
from .refusals import clearly_refused
from .strategies import EXOTIC, altered, damaged, mostly, slipping_past


@pytest.fixture
async def backup(home):
    return await async_export(home.hass)


def is_a_sound_backup(document):
    with clearly_refused():
        return restore(document, Contents(), {light: light for light in LIGHTS}, overwrite=True)
    return False


@in_the_home(quick_examples=8)
async def test_a_backup_is_shown_or_changes_nothing(home, backup, data):
    documents = altered(backup, EXOTIC) | slipping_past(is_a_sound_backup, backup, EXOTIC)
    files = documents.map(lambda document: json.dumps(document).encode())
    file, library = (
        data.draw(files | files | damaged(st.just(json.dumps(backup).encode()), 5000)),
        home.hass.data[LIBRARY],
    )
    before, report = library.contents, None
    with clearly_refused():
        report = await async_import(home.hass, file, overwrite=True)
    if not report:
        assert library.contents is before
        return
    await home.show_all()
    await home.check()
    again = await async_import(home.hass, await async_export(home.hass), overwrite=False)
    assert not again["added"]


@pytest.fixture
async def library(home):
    return json.loads(home.file("library").read_text())["data"]


@in_the_home(quick_examples=100)
async def test_each_item_in_the_library_file_is_read_or_reported(home, library, data):
    contents, unreadable = _sound_part(changed := data.draw(altered(library)))
    if unreadable != ["data"]:
        read = (
            contents.owned(Item, PALETTES),
            contents.owned(Item, SHARED),
            *(contents.owned(Item, each) for each in contents.lights),
        )
        assert sum(map(len, read)) + len(unreadable) >= len(list(entries(changed)))
    assert all(is_playlist(each.id) for each in contents.owned(Playlist, SHARED, *contents.lights))


@pytest.fixture
async def files(home):
    """Stop in the middle of fades, a playlist and a stream, and return each file's contents."""
    rig = home.rig
    await rig.on("light.ceiling", effect="Party")
    await rig.on(effect="Evening")
    await rig.call("pixelwire.paint", "light.tree", gradient="red, blue")
    await rig.on("light.tree", color_name="red", transition=600)
    await rig.on("light.panel", effect="sunrise", transition=600)
    binding = Binding(id="a", entity_id="sensor.tank", kind="bar", start=2, stop=4, colors={"on": [1, 2, 3]})
    rig.entry.runtime_data.indicators[strip_id(rig)].set_bindings([binding])
    home.hass.states.async_set("sensor.tank", "50")
    rig.entry.runtime_data.strips[0].show_stream(bytes(8), "id_Left")
    await home.stop()
    names = [*(entry.entry_id for entry in home.entries), "library"]
    return {name: json.loads(home.file(name).read_text()) for name in names}


async def start_with(home, files):
    await home.stop()
    for name, contents in files.items():
        home.file(name).write_text(json.dumps(contents))
    home.hass.data[LIBRARY] = await async_load_library(home.hass)
    await home.start()


@in_the_home(quick_examples=4)
async def test_the_lights_start_from_any_state_file(home, files, data):
    name = data.draw(st.sampled_from([0, 0, 1]).map(list(files).__getitem__))
    unnoticed = slipping_past(lambda each: not StateRecovery(each).unreadable, files[name]["data"], tries=60)
    changed = data.draw(mostly(unnoticed, altered(files[name]["data"])))
    await start_with(home, files | {name: files[name] | {"data": changed}})
    assert all(entry.state is ConfigEntryState.LOADED for entry in home.entries), home.complaints.lines
    home.forget_errors_with_no_traceback()
    await home.check()
    home.rig.entry.runtime_data.strips[0].show_stream(bytes(8), "id_Left")
    await home.show_all(most_names=2)


@in_the_home(quick_examples=3)
async def test_the_lights_start_from_any_library_file(home, files, data):
    library = files["library"]
    unnoticed = slipping_past(lambda each: not _sound_part(each)[1], library["data"])
    changed = data.draw(mostly(unnoticed.map(lambda each: library | {"data": each}), altered(library)))
    await start_with(home, files | {"library": changed})
    assert all(entry.state is ConfigEntryState.LOADED for entry in home.entries), home.complaints.lines
    home.forget_errors_with_no_traceback()
    await home.show_all()
    await async_export(home.hass)
    home.file("library").unlink(missing_ok=True)


@pytest.fixture
async def settings(home, files):
    controller, joined = home.entries
    strips = {key: dict(each.data) for key, each in controller.subentries.items()}
    return {"strips": strips, "options": dict(controller.options), "joined": dict(joined.data)}


def is_a_sound_strip(others, shape):
    with suppress(ConfigEntryError):
        return checked_strip(SimpleNamespace(title="", data=others | shape))
    return False


@in_the_home(quick_examples=5)
async def test_shapes_inputs_and_joins_run_or_are_explained(home, files, settings, data):
    (controller, joined), manager = home.entries, home.hass.config_entries
    await home.stop()
    part = data.draw(st.sampled_from(["options", "joined", 0, 1, 2]))
    stored = {key: data.draw(altered(each)) if key == part else each for key, each in settings.items()}
    for number, (key, sound) in enumerate(settings["strips"].items()):
        # Not the senders and ports, so that no socket is opened for an address that a fuzzer chose.
        shape = {name: sound[name] for name in ("shape", "segments", "pixels")}
        others = {name: value for name, value in sound.items() if name not in shape}
        shapes = mostly(slipping_past(partial(is_a_sound_strip, others), shape, tries=10), altered(shape))
        changed = others | (data.draw(shapes) if number == part else shape)
        manager.async_update_subentry(controller, controller.subentries[key], data=changed)
    manager.async_update_entry(controller, options=stored["options"])
    manager.async_update_entry(joined, data=stored["joined"] or settings["joined"])
    await start_with(home, files)
    for entry in home.entries:
        assert entry.state is ConfigEntryState.LOADED or entry.error_reason_translation_key, home.complaints.lines
    home.complaints.lines = [line for line in home.complaints.lines if "ConfigEntryError" not in line]
    await home.show_all(most_names=2)
