"""Damaged and newer files, on a real disk."""

import asyncio
import copy
import json
import shutil
from functools import partial

import pytest
from homeassistant.config_entries import ConfigEntryState
from homeassistant.helpers import issue_registry as ir

from custom_components.pixelwire.playback.pacer import Pacer
from custom_components.pixelwire.render.timelines import Timelines
from custom_components.pixelwire.runtime.indicators import Indicators
from custom_components.pixelwire.runtime.strip import Strip
from custom_components.pixelwire.settings.strip_config import StripConfig
from custom_components.pixelwire.state.commands import TurnOn
from custom_components.pixelwire.state.indicators import Binding
from custom_components.pixelwire.state.look_memory import LookMemory, Numbering
from custom_components.pixelwire.storage.recovery import StateRecovery
from tests.common import until
from tests.home.rig import strip
from tests.home.senders import DdpSender
from tests.live.packets import ddp

from .home import BLUE, DARK, GREEN, RED

LEFT = "light.desk_left"
MISSING = object()
JUNK = [MISSING, None, "zz", -1, 0, 0.5, 1e300, [], [[]], {}, {"zz": 1}]


def changed(data, path, value):
    data = inner = copy.deepcopy(data)
    for key in path[:-1]:
        inner = inner[key]
    if value is MISSING:
        del inner[path[-1]]
    else:
        inner[path[-1]] = value
    return data


def paths(data):
    for key, value in data.items() if isinstance(data, dict) else enumerate(data) if isinstance(data, list) else ():
        yield (key,)
        yield from ((key, *rest) for rest in paths(value))


def copies(rig):
    return sorted(rig.file.parent.glob(f"{rig.file.name}.*"))


def repairs(hass):
    return list(ir.async_get(hass).issues.values())


@pytest.fixture
async def desk(rig):
    """A stopped strip that was red, with a blue segment."""
    await rig.set_up(strip(pixels=4, segments=[("Left", 0, 2)]))
    await rig.on(color_name="red")
    await rig.on(LEFT, color_name="blue")
    await rig.stop()
    (rig.strip_id,) = rig.entry.subentries
    return rig


def damage(desk, path, value):
    path = ("data", "strips", desk.strip_id, *path)
    desk.file.write_text(json.dumps(changed(desk.stored(), path, value)))


async def start_and_find_it_kept(desk, log):
    found = desk.file.read_bytes()
    await desk.start()
    (kept,) = copies(desk)
    assert kept.read_bytes() == found
    (repair,) = repairs(desk.hass)
    assert str(kept) in repair.translation_placeholders.values()
    assert repair.is_persistent
    assert sum(str(kept) in line for line in log()) == 1
    pixels = desk.pixels()
    await desk.reload()
    assert (copies(desk), desk.pixels()) == ([kept], pixels), "it is reported once"


async def test_a_file_of_the_first_release_loads_whole(hass, desk, log):
    look = {"on": True, "brightness": 255, "rgb": [0, 255, 0], "kelvin": None, "effect": "off", "speed": None}
    look |= {"intensity": None, "palette": None, "tuned_apart": False, "pictures": {}}
    painted = look | {"effect": "painted", "speed": 7, "palette": "ice", "pictures": {"painted": "ff00000000ff"}}
    state = {"looks": {"strip": look, "id_Left": painted}, "left_off": [], "timelines": {}}
    released = {"version": 1, "minor_version": 1, "key": desk.file.name, "data": {"strips": {desk.strip_id: state}}}
    desk.file.write_text(json.dumps(released))
    await desk.start()
    assert desk.pixels() == [RED, BLUE, GREEN, GREEN]
    await desk.on(LEFT)
    await desk.stop()
    for each in state["looks"].values():
        del each["tuned_apart"]
    assert desk.stored()["minor_version"] == 2
    assert desk.stored()["data"]["strips"][desk.strip_id].items() >= state.items()
    assert (copies(desk), repairs(hass), log()) == ([], [], [])


@pytest.mark.parametrize(
    "content",
    [
        b"",
        b'{"version": 1, "da',
        b"\xff\0\0",
        b"{}",
        b"[]",
        b"null",
        b"7",
        b'{"version": "1", "data": {}}',
        b'{"version": 0, "data": []}',
        b'{"version": 1}',
        b'{"version": 1, "data": null}',
        b'{"version": 1, "data": {}}',
        b'{"version": 1, "data": {"strips": []}}',
    ],
)
async def test_with_nothing_to_read_the_file_is_kept_and_the_lights_start_off(desk, log, content):
    desk.file.write_bytes(content)
    await start_and_find_it_kept(desk, log)
    assert (desk.state(), desk.pixels()) == ("off", [DARK] * 4)
    await desk.on(color_name="lime")
    assert desk.pixels() == [GREEN] * 4


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("on", "no"),
        ("brightness", 9000),
        ("brightness", "255"),
        ("kelvin", "warm"),
        ("whites", [256]),
        ("effect", "from_the_future"),
        ("effect", "live"),
        ("speed", 1e6),
        ("palette", "from_the_future"),
        ("pictures", {"painted": "xyz"}),
        ("intensity", MISSING),
    ],
)
async def test_a_bad_value_turns_only_its_own_light_off_and_costs_only_itself(desk, log, field, value):
    damage(desk, ("looks", "id_Left", field), value)
    await start_and_find_it_kept(desk, log)
    assert (desk.state(LEFT), desk.pixels()) == ("off", [DARK, DARK, RED, RED])
    assert f"looks.id_Left.{field}" in log()[0]
    await desk.on(LEFT)
    assert desk.pixels() == [BLUE, BLUE, RED, RED]


@pytest.mark.parametrize(
    ("path", "value"),
    [
        (("fades",), "soon"),
        (("fades",), {"sources": [], "parts": {"strip": {"starts": 0}}}),
        (("timelines",), {"strip": {"effect_id": "rainbow", "rate": 0, "origin": 0}}),
        (("during_stream",), {"id_Left": {}}),
        (("left_off",), 3),
        (("from_the_future",), 1),
        (("looks", "strip", "from_the_future"), 1),
    ],
)
async def test_damage_beside_the_looks_does_not_cost_them(desk, log, path, value):
    damage(desk, path, value)
    frames = desk.record()
    await start_and_find_it_kept(desk, log)
    assert frames
    assert all((255 * frame == [BLUE, BLUE, RED, RED]).all() for frame in frames)


async def test_a_newer_minor_version_is_kept_and_used(desk, log):
    desk.file.write_text(json.dumps(desk.stored() | {"minor_version": 99}))
    await start_and_find_it_kept(desk, log)
    assert desk.pixels() == [BLUE, BLUE, RED, RED]
    assert "version 1.99" in log()[0]


@pytest.mark.parametrize("fault", ["newer", "no_room_for_a_copy"])
async def test_a_file_that_must_not_be_replaced_stops_the_setup(hass, desk, monkeypatch, fault):
    def full(*_):
        raise OSError("No space left on device")

    sound = desk.file.read_text()
    desk.file.write_text(found := json.dumps(desk.stored() | ({"version": 2} if fault == "newer" else {"data": 1})))
    if fault == "no_room_for_a_copy":
        monkeypatch.setattr(shutil, "copyfile", full)
    await hass.config_entries.async_setup(desk.entry.entry_id)
    await asyncio.sleep(5)
    assert desk.entry.state is ConfigEntryState.SETUP_ERROR
    assert str(desk.file) in desk.entry.reason
    assert (desk.file.read_text(), desk.pixels()) == (found, [BLUE, BLUE, RED, RED])
    desk.file.write_text(sound)
    await desk.reload()
    assert desk.attribute("rgb_color", LEFT) == BLUE


async def test_a_file_that_cannot_be_opened_stops_the_setup(hass, desk):
    desk.file.unlink()
    desk.file.mkdir()
    await hass.config_entries.async_setup(desk.entry.entry_id)
    assert desk.entry.state is ConfigEntryState.SETUP_ERROR
    assert "Nothing was overwritten" in desk.entry.reason


async def test_a_damaged_place_stays_text_in_the_repair(hass, desk):
    stored = desk.stored()
    stored["data"]["`![a](b)`"] = 1
    desk.file.write_text(json.dumps(stored))
    await desk.start()
    assert [repair.translation_placeholders["places"] for repair in repairs(hass)] == ["data.'![a](b)'"]


async def test_removing_the_controller_withdraws_the_repair_and_leaves_the_copy(hass, desk, log):
    damage(desk, ("left_off",), 3)
    await start_and_find_it_kept(desk, log)
    await hass.config_entries.async_remove(desk.entry.entry_id)
    assert (repairs(hass), len(copies(desk)), desk.file.exists()) == ([], 1, False)


def recall_all(built):
    for name, named in built.as_dict().get("named_looks", {}).items():
        if (part := named["part"]) in built.state.looks:
            built._apply([[TurnOn(part, named_look=built.memory.recall(part, name))]])
            built.report(part)


@pytest.mark.parametrize(("tuned_apart", "speed"), [(True, 7), (False, None)])
async def test_a_segment_of_0_2_keeps_the_controls_that_were_in_force(desk, log, tuned_apart, speed):
    stored = desk.stored() | {"minor_version": 1}
    looks = stored["data"]["strips"][desk.strip_id]["looks"]
    looks["strip"] |= {"effect": "rainbow", "tuned_apart": False}
    looks["id_Left"] |= {"effect": "rainbow", "speed": 7, "tuned_apart": tuned_apart}
    desk.file.write_text(json.dumps(stored))
    await desk.start()
    await desk.stop()
    assert (desk.stored()["data"]["strips"][desk.strip_id]["looks"]["id_Left"]["speed"], log()) == (speed, [])


async def test_no_value_anywhere_in_the_file_fails_later(rig, log):
    """Whatever passes is rendered, by a strip that is built as at a start."""
    sender = DdpSender(rig)
    await rig.set_up(strip(pixels=4, segments=[("Left", 0, 2)], budget_ma=60, live=sender.settings()))
    await rig.call("pixelwire.paint", LEFT, gradient=["red", "blue"])
    await rig.on(LEFT, effect="breathe", color_temp_kelvin=2700, transition=100)
    await rig.on(LEFT, color_name="red", effect="off", transition=100)
    await rig.on(LEFT, effect="sunrise", transition=100)
    controller = rig.entry.runtime_data
    await rig.call("pixelwire.indicate", LEFT, name="door", color="2700K", effect="blink", duration=100)
    (indicators,) = controller.indicators.values()
    indicators.set_bindings([Binding(id="a", entity_id="sensor.tank", kind="bar", start=2, stop=4, colors={})])
    rig.hass.states.async_set("sensor.tank", "50")
    sound = controller.strips[0].as_dict() | indicators.as_dict() | {"clock_lag": 0}
    sender.post(ddp(bytes(12)))
    await rig.settle()
    sound["during_stream"] = controller.strips[0].as_dict()["during_stream"]
    assert len(sound["fades"]["sources"]) == 3
    (subentry,) = rig.entry.subentries.values()
    config = StripConfig.from_subentry(subentry)
    assert not StateRecovery({"strips": {"id": sound}}).unreadable
    tried = set()
    for path in paths(sound):
        for junk in JUNK:
            stored = StateRecovery({"strips": {"id": changed(sound, path, junk)}}).strips["id"]
            # Most kinds of damage leave the same to be recovered.
            if repr(stored) in tried:
                continue
            tried.add(repr(stored))
            memory, library = LookMemory(stored, Numbering(), set), controller.strips[0].library
            pacer = Pacer(asyncio.get_running_loop())
            built = Strip(subentry, config, stored, memory, library, Timelines(), pacer, controller.link, 0)
            built.close()
            built.player.commanded = lambda: None
            indicators = Indicators(rig.hass, built, stored, lambda: None)
            indicators.start()
            indicators.stop()
            for then in (lambda: None, partial(built.show_stream, bytes(12)), partial(recall_all, built)):
                then()
                light = built._renderer.render(rig.hass.loop.time())
                assert 0 <= light.min() <= light.max() < 1.002, (path, junk)
                assert not StateRecovery({"strips": {"id": built.as_dict()}}).unreadable, (path, junk)


def change_strip(hass, entry, path, value):
    (subentry,) = entry.subentries.values()
    hass.config_entries.async_update_subentry(entry, subentry, data=changed(dict(subentry.data), path, value))


@pytest.mark.parametrize(
    ("path", "value", "reason"),
    [
        (("chip_id",), "ws9999", "no chip called 'ws9999'"),
        (("chip_id",), "apa102", "no clock pin"),
        (("timing",), "warp", "no timing called 'warp'"),
        (("custom_timing",), {"t0h_ns": 300}, "t0l_ns"),
        (("pixels",), "4", "pixels"),
        (("pixels",), 1, "pass its end"),
        (("color_order",), "rgw", "color_order"),
        (("red_percent",), 900, "red_percent"),
        (("segments",), MISSING, "segments"),
        (("segments", 0, "id"), "strip", "same id"),
        (("segments", 0, "length"), 0, "length"),
        (("segments", 0, "from_the_future"), 1, "from_the_future"),
        (("live", "ddp_port"), 99999, "ddp_port"),
        (("live", "senders"), ["nobody"], "senders"),
    ],
)
async def test_a_strip_that_cannot_run_is_named_and_nothing_is_lost(hass, desk, path, value, reason):
    (subentry,) = desk.entry.subentries.values()
    sound, state = dict(subentry.data), desk.file.read_bytes()
    change_strip(hass, desk.entry, path, value)
    found = copy.deepcopy(desk.entry.as_dict())
    await hass.config_entries.async_setup(desk.entry.entry_id)
    await asyncio.sleep(5)
    assert desk.entry.state is ConfigEntryState.SETUP_ERROR
    assert "the strip Desk" in desk.entry.reason
    assert reason in desk.entry.reason
    assert (desk.entry.as_dict(), desk.file.read_bytes()) == (found, state)
    hass.config_entries.async_update_subentry(desk.entry, subentry, data=sound)
    await desk.reload()
    assert (desk.attribute("rgb_color", LEFT), desk.pixels()) == (BLUE, [BLUE, BLUE, RED, RED])


@pytest.mark.parametrize(
    ("data", "options"), [({"port": 99999}, {}), ({"host": "no host"}, {}), ({}, {"relay": {"pin": "two"}})]
)
async def test_a_controller_that_cannot_run_is_named(hass, desk, log, data, options):
    hass.config_entries.async_update_entry(desk.entry, data=desk.entry.data | data, options=options)
    await hass.config_entries.async_setup(desk.entry.entry_id)
    await asyncio.sleep(30)
    assert desk.entry.state is ConfigEntryState.SETUP_ERROR
    assert "The settings of Pixelwire 000001 are damaged" in desk.entry.reason
    assert len(log()) == 1


@pytest.mark.parametrize("key", ["xyz", "00ff", None])
async def test_a_damaged_key_is_mended_by_pairing_again(hass, desk, log, key):
    hass.config_entries.async_update_entry(desk.entry, data=desk.entry.data | {"key": key})
    await hass.config_entries.async_setup(desk.entry.entry_id)
    await asyncio.sleep(30)
    assert len(log()) == 1
    desk.board.press_button(6)
    (flow,) = hass.config_entries.flow.async_progress()
    await hass.config_entries.flow.async_configure(flow["flow_id"], {})
    await until(lambda: desk.state() == "on")
    await desk.settle()
    assert desk.pixels() == [BLUE, BLUE, RED, RED]


async def test_an_entry_of_a_newer_major_version_is_left_alone(hass, desk, log):
    hass.config_entries.async_update_entry(desk.entry, version=2)
    found = desk.entry.as_dict(), desk.file.read_bytes()
    await hass.config_entries.async_setup(desk.entry.entry_id)
    assert desk.entry.state is ConfigEntryState.MIGRATION_ERROR
    assert (desk.entry.as_dict(), desk.file.read_bytes()) == found
    assert "has version 2" in log()[0]


async def test_newer_settings_are_reported_and_outlast_a_change_to_the_strip(hass, desk, log):
    hass.config_entries.async_update_entry(desk.entry, minor_version=99)
    change_strip(hass, desk.entry, ("from_the_future",), [1])
    await desk.start()
    (line,) = log()
    assert line.endswith("kept but not used: from_the_future, version 1.99")
    flows = hass.config_entries.subentries
    step = await desk.entry.start_subentry_reconfigure_flow(hass, desk.strip_id)
    await flows.async_configure(step["flow_id"], {"next_step_id": "remove_segment"})
    await flows.async_configure(step["flow_id"], {"segment": "id_Left"})
    await hass.async_block_till_done()
    await desk.settle()
    assert desk.pixels() == [RED] * 4
    assert (desk.entry.subentries[desk.strip_id].data["from_the_future"], desk.entry.minor_version) == ([1], 99)
