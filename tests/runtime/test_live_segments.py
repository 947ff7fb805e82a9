"""Streams to single segments, and what the rest of the strip does meanwhile."""

import itertools

import pytest
from homeassistant.helpers import entity_registry as er

from tests.home.indicators import indicate, restart
from tests.home.rig import DESK, strip
from tests.home.rooms import area_with, arrange_targets
from tests.home.senders import DdpSender, is_open
from tests.library.helpers import play, refused, save_colors

TV, SHELF = "light.desk_tv", "light.desk_shelf"
RED, GREEN, BLUE, DARK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (0, 0, 0)
FILM, MUSIC = [(1, 2, 3), (40, 50, 60)], [(7, 0, 0), (0, 0, 8)]


@pytest.fixture
def tv(rig):
    return DdpSender(rig)


@pytest.fixture
def shelf(rig):
    return DdpSender(rig)


@pytest.fixture
def whole(rig):
    return DdpSender(rig)


@pytest.fixture
async def desk(rig, tv, shelf, whole):
    """Green. Its first two pixels are in no segment. The shelf's stream ends after the TV's."""
    live = {"id_TV": tv.settings(), "id_Shelf": shelf.settings(timeout_seconds=10)}
    segments = [("TV", 2, 2), ("Shelf", 4, 2, "reverse")]
    await rig.set_up(strip(pixels=6, segments=segments, segment_live=live, live=whole.settings(timeout_seconds=5)))
    await rig.on(color_name="lime")
    return rig


async def test_each_segment_shows_its_own_stream_and_returns_by_itself(hass, desk, tv, shelf):
    untouched = hass.states.get(SHELF)
    await tv.send(FILM)
    assert desk.pixels() == [GREEN, GREEN, *FILM, GREEN, GREEN]
    assert (desk.attribute("effect", TV), hass.states.get(SHELF)) == ("live", untouched)
    await desk.on(SHELF, color_name="blue")
    await shelf.send(MUSIC)
    assert desk.pixels() == [GREEN, GREEN, *FILM, *MUSIC[::-1]]
    await tv.fall_silent()
    assert desk.pixels() == [GREEN] * 4 + MUSIC[::-1]
    await shelf.fall_silent(10)
    assert desk.pixels() == [GREEN] * 4 + [BLUE] * 2
    await desk.on(SHELF, color_name="lime")
    assert [desk.attribute("effect", light) for light in (DESK, TV, SHELF)] == ["off"] * 3


@pytest.mark.parametrize("own_first", [False, True])
async def test_a_segments_own_stream_shows_before_the_strips(desk, tv, shelf, whole, own_first):
    for sender, frame in [(whole, [RED] * 6), (tv, FILM), (shelf, MUSIC)][:: -1 if own_first else 1]:
        await sender.send(frame)
    assert desk.pixels() == [RED, RED, *FILM, *MUSIC[::-1]]
    await tv.fall_silent()
    assert desk.pixels() == [RED] * 4 + MUSIC[::-1]
    await whole.fall_silent()
    assert desk.pixels() == [GREEN] * 4 + MUSIC[::-1]
    await shelf.fall_silent(5)
    assert desk.pixels() == [GREEN] * 6


async def test_it_lights_only_its_segment_of_a_dark_strip_which_then_comes_on_as_it_was(desk, tv):
    await desk.off(SHELF)
    await desk.off()
    await tv.send(FILM)
    assert (desk.state(), desk.pixels()) == ("on", [DARK, DARK, *FILM, DARK, DARK])
    await tv.fall_silent()
    assert (desk.state(), desk.pixels()) == ("off", [DARK] * 6)
    await desk.on()
    assert desk.pixels() == [GREEN] * 4 + [DARK] * 2


async def test_an_effect_and_a_fade_go_on_beside_it(desk, tv):
    await desk.on(effect="rainbow", brightness=20)
    await desk.on(SHELF, brightness=255, transition=10)
    await desk.wait(1)
    before = desk.pixels()
    await tv.send(FILM)
    assert desk.pixels() == [*before[:2], *FILM, *before[4:]]
    await tv.fall_silent(20)
    await desk.on(SHELF, brightness=20)
    assert desk.attribute("effect") == "rainbow"


async def test_a_playlist_cross_fades_on_beside_it(desk, tv):
    await save_colors(desk, Red=RED, Blue=BLUE)
    steps = [{"effect": name, "duration": 20, "transition": 10} for name in ("Red", "Blue")]
    await desk.call("pixelwire.save_playlist", DESK, name="Show", steps=steps)
    await desk.on(effect="Show")
    await play(desk, 20)
    await play(desk, 2)
    before = desk.pixels()
    await tv.send(FILM)
    assert before[0] not in {RED, BLUE}
    assert desk.pixels() == [*before[:2], *FILM, *before[4:]]
    await tv.fall_silent(12)
    await desk.wait(0)
    assert (desk.pixels(), desk.attribute("effect")) == ([BLUE] * 6, "Show")


async def test_the_strips_dimmer_scales_it_and_its_segment_returns_in_step(desk, tv):
    await desk.on(brightness=100)
    await tv.send([RED] * 2)
    await desk.on(brightness=128)
    assert desk.pixels() == [(0, 7, 0)] * 2 + [(56, 0, 0)] * 2 + [(0, 7, 0)] * 2
    await tv.fall_silent()
    assert (desk.pixels(), desk.attribute("brightness"), desk.attribute("effect")) == ([(0, 7, 0)] * 6, 50, "off")


@pytest.mark.parametrize("order", [list, reversed])
async def test_an_area_dims_it_switches_it_and_takes_it_over(hass, desk, tv, monkeypatch, order):
    arrange_targets(monkeypatch, order)
    room = {"area_id": area_with(hass, DESK)}
    await tv.send([RED] * 2)
    await desk.call("light.turn_off", **room)
    await tv.send([RED] * 2)
    assert desk.pixels() == [DARK] * 6
    await desk.call("light.turn_on", **room, brightness=128)
    assert desk.pixels() == [(0, 56, 0)] * 2 + [(56, 0, 0)] * 2 + [(0, 56, 0)] * 2
    await desk.call("light.turn_on", **room, color_name="blue", brightness=255)
    await tv.send(FILM)
    assert desk.pixels() == [BLUE] * 6
    await desk.call("light.turn_on", **room, effect="live")
    assert desk.pixels() == [BLUE, BLUE, *FILM, BLUE, BLUE]


async def test_a_scene_brings_back_the_stream_and_its_neighbours_in_any_order(desk, tv, scenes):
    await desk.on(SHELF, color_name="blue")
    await tv.send(FILM)
    saved = desk.pixels()
    for lights in ([DESK], *itertools.permutations([DESK, TV, SHELF])):
        await desk.call("scene.create", scene_id="saved", snapshot_entities=list(lights))
        await desk.on(effect="rainbow", brightness=9)
        await desk.call("scene.turn_on", "scene.saved")
        assert desk.pixels() == saved
    await tv.fall_silent()
    await desk.off()
    await desk.call("scene.turn_on", "scene.saved")
    assert desk.pixels() == [GREEN] * 4 + [BLUE] * 2


async def test_an_indicator_shows_over_it_and_only_its_own_look_cannot_be_saved(desk, tv):
    await tv.send(FILM)
    await indicate(desk, first=4, last=5)
    await tv.send(FILM)
    assert desk.pixels() == [GREEN, GREEN, FILM[0], RED, RED, GREEN]
    await desk.call("pixelwire.save_preset", SHELF, name="Green")
    assert "shows live input" in await refused(desk, "save_preset", DESK, name="Film")


@pytest.mark.parametrize(("chip", "heaviest"), [("ws2818b", (255,) * 3), ("sk6812_rgbw", (255,) * 4)])
async def test_within_a_budget_its_neighbours_do_not_flicker_with_it(rig, tv, chip, heaviest):
    await rig.set_up(strip(chip, 60, budget_ma=600, segments=[("TV", 0, 30)], segment_live={"id_TV": tv.settings()}))
    await rig.on(color_name="lime")
    before, beside = rig.pixels(), set()
    for pixel in (heaviest, (0,) * len(heaviest), (255, *heaviest[1:-1], 0)):
        await tv.send([pixel] * 30, 0x1B if len(pixel) == 4 else 0x0B)
        beside.add(max(rig.pixels()[-1]))
    assert len(beside) == 1
    assert 0 < beside.pop() < max(before[-1])
    await tv.fall_silent()
    assert rig.pixels() == before


async def test_a_restart_keeps_what_was_done_to_each_stream(desk, tv, shelf, whole):
    await tv.send(FILM)
    await shelf.send(MUSIC)
    await desk.off(SHELF)
    await desk.reload()
    assert desk.pixels() == [GREEN, GREEN, *FILM, DARK, DARK]
    await restart(desk)
    assert desk.pixels() == [GREEN] * 4 + [DARK] * 2
    await tv.send(FILM)
    await restart(desk)
    await tv.send(FILM)
    await shelf.send(MUSIC)
    await whole.send([RED] * 6)
    assert desk.pixels() == [RED, RED, *FILM, DARK, DARK]
    await tv.fall_silent(20)
    assert desk.pixels() == [GREEN] * 4 + [DARK] * 2


async def test_a_disabled_segment_takes_no_stream(hass, desk, tv, shelf):
    await tv.send(FILM)
    er.async_get(hass).async_update_entity(TV, disabled_by=er.RegistryEntryDisabler.USER)
    await desk.settle()
    assert (is_open(tv.port), is_open(shelf.port), desk.pixels()) == (False, True, [GREEN] * 6)
