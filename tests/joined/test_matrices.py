"""Matrices of one height make one wider matrix."""

import numpy as np
import pytest

from custom_components.pixelwire.render.lettering import lettered
from custom_components.pixelwire.runtime.controller import TIMELINES
from custom_components.pixelwire.state.shapes import Matrix
from tests.content.panels import saved, speckles
from tests.home.dialogs import Dialog
from tests.home.rig import strip
from tests.shapes.wirings import grid, seen

LEFT, RIGHT, WIDE = Matrix(panel=grid(6, 8)), Matrix(panel=grid(10, 8, "top_right")), Matrix(panel=grid(16, 8))
BOTH = ["light.wall", "light.wide"]


@pytest.fixture
async def wall(rig):
    """Its right half hangs upside down."""
    await rig.set_up(
        strip(pixels=48, name="One", shape=LEFT, segments=[("Corner", 0, 2)]),
        strip(pixels=80, name="Two", pin=18, shape=RIGHT),
        strip(pixels=128, name="Wide", pin=19, shape=WIDE),
    )
    dialog = await Dialog.for_join(rig.hass, rig.entry)
    await dialog.submit(name="Wall", strips=["light.one", "light.two"], reversed=["light.two"])
    await rig.settle()
    return rig


def assert_like_one_matrix(wall):
    picture = np.hstack((seen(wall, LEFT), seen(wall, RIGHT, 18)[::-1, ::-1]))
    assert len(np.unique(picture.reshape(-1, 3), axis=0)) > 1
    assert np.array_equal(picture, seen(wall, WIDE, 19))


async def test_actions_run_across_both(wall):
    for action, data in [
        ("sweep", {"turn": "on", "duration": 2}),
        ("set_effect", {"effect": "plasma"}),
        ("show_bar", {"value": 60}),
        ("indicate", {"name": "Door", "left": 5, "right": 9, "top": 2, "bottom": 3, "color": "red"}),
    ]:
        await wall.call(f"pixelwire.{action}", BOTH, **data)
        await wall.wait(1)
        assert_like_one_matrix(wall)


async def test_text_pictures_and_the_direction_run_across_both(wall, tmp_path):
    wall.hass.config.allowlist_external_dirs = {str(tmp_path)}
    (file := tmp_path / "a.png").write_bytes(saved(speckles()))
    for action, data in [
        ("set_effect", {"effect": "fireplace", "direction": "left"}),
        ("set_effect", {"effect": "clock"}),
        ("show_image", {"file": str(file)}),
        ("show_text", {"text": "Hello there", "speed": 60}),
        ("show_text", {"text": "For a while", "duration": 2}),
    ]:
        await wall.call(f"pixelwire.{action}", BOTH, **data)
        await wall.wait(1.5)
        assert_like_one_matrix(wall)


async def test_a_members_own_text_stands_beside_the_joined_lights(wall, scenes):
    await wall.call("pixelwire.show_text", BOTH, text="5°C")
    await wall.call("pixelwire.save_preset", "light.wall", name="Cold")
    await wall.call("pixelwire.show_text", "light.two", text="7")
    both = seen(wall, LEFT), seen(wall, RIGHT, 18)
    assert np.array_equal(both[0], seen(wall, WIDE, 19)[:, :6])
    assert np.array_equal(both[1].any(axis=2)[:, 3:7], lettered("7"))
    await wall.call("scene.create", scene_id="before", snapshot_entities="light.wall")
    await wall.call("pixelwire.show_text", "light.wall", text="no")
    await wall.call("scene.turn_on", "scene.before")
    for entry in wall.hass.config_entries.async_entries("pixelwire"):
        assert await wall.hass.config_entries.async_reload(entry.entry_id)
    await wall.settle()
    assert np.array_equal(np.hstack(both), np.hstack((seen(wall, LEFT), seen(wall, RIGHT, 18))))
    await wall.on("light.wall", effect="Cold")
    assert_like_one_matrix(wall)


async def test_the_clock_keeps_local_time_when_the_joined_light_starts_first(wall):
    hass = wall.hass
    await wall.on("light.wide", effect="clock")
    local = seen(wall, WIDE, 19)
    entries = hass.config_entries.async_entries("pixelwire")
    for entry in entries:
        await hass.config_entries.async_unload(entry.entry_id)
    del hass.data[TIMELINES]
    for entry in reversed(entries):
        await hass.config_entries.async_setup(entry.entry_id)
    await wall.on(BOTH, effect="clock")
    assert np.array_equal(seen(wall, WIDE, 19), local)
    assert_like_one_matrix(wall)


async def test_a_member_that_showed_the_text_is_still_lit_after_the_joined_light_is_deleted(wall):
    await wall.call("pixelwire.show_text", "light.wall", text="Hi", color="red")
    (joined,) = (each for each in wall.hass.config_entries.async_entries("pixelwire") if not each.unique_id)
    await wall.hass.config_entries.async_remove(joined.entry_id)
    await wall.settle()
    assert wall.state("light.two") == "on"
    assert set(wall.pixels(18)) == {(255, 0, 0)}
