"""What the card is told of presets, playlists and palettes."""

import threading
from base64 import b64decode
from io import BytesIO

import numpy as np
import pytest
from PIL import Image

from custom_components.pixelwire.actions.effect_fields import EFFECT_FIELDS
from custom_components.pixelwire.render.renderer import Renderer
from tests.content.panels import saved
from tests.home.rig import DESK, strip

from .client import LEFT

RED, BLUE = [255, 0, 0], [0, 0, 255]


@pytest.fixture
async def desk(rig):
    return await rig.set_up(strip(pixels=480, segments=[("Left", 0, 120), ("Dot", 300, 1)]))


async def pictures(card, kind="presets", light=DESK):
    await card.catch_up()
    names = {item["id"]: item["name"] for item in card.latest[kind]}
    drawn = (await card.ask("library/pictures", light, ids=[*names, "gone"]))["result"]
    return {names[key]: np.array(Image.open(BytesIO(b64decode(url.split(",")[1])))) for key, url in drawn.items()}


async def test_a_preset_with_an_image_has_its_picture(rig, card, tmp_path):
    await card.ask("library")
    rig.hass.config.allowlist_external_dirs = {str(tmp_path)}
    (file := tmp_path / "a.png").write_bytes(saved(np.array([[RED, BLUE]], np.uint8)))
    await rig.call("pixelwire.show_image", DESK, file=str(file))
    await rig.call("pixelwire.save_preset", DESK, name="Cover")
    assert (await pictures(card))["Cover"][0].tolist() == [RED] * 24 + [BLUE] * 24


async def test_a_picture_has_every_segment_and_painting_in_its_place(rig, card, monkeypatch):
    await card.ask("library")
    await rig.on(color_name="red", brightness=255)
    await rig.on(LEFT, color_name="blue")
    await rig.call("pixelwire.save_preset", DESK, name="Split")
    await rig.call("pixelwire.paint", DESK, gradient="red", ranges=[{"first": 241, "last": 480, "color": "blue"}])
    await rig.call("pixelwire.save_preset", DESK, name="Flag")
    await rig.on(color_name="red", brightness=1)
    await rig.call("pixelwire.save_preset", DESK, name="Night")
    await rig.call("pixelwire.save_palette", name="Blues", colors=["blue", "navy"])
    await rig.call("pixelwire.set_effect", DESK, effect="plasma", palette="Blues", brightness=255)
    await rig.call("pixelwire.save_preset", DESK, name="Sea")
    await rig.call("pixelwire.set_effect", DESK, effect="sunrise", palette="default")
    await rig.call("pixelwire.save_preset", DESK, name="Morning")
    await rig.call("pixelwire.save_playlist", DESK, name="Both", steps=["Split", "Flag"])
    await rig.off()
    threads, render = set(), Renderer.render
    monkeypatch.setattr(Renderer, "render", lambda *args: threads.add(threading.current_thread()) or render(*args))

    drawn = await pictures(card)
    assert threads - {threading.current_thread()} == threads != set()
    assert drawn["Split"][0].tolist() == [BLUE] * 12 + [RED] * 36
    assert drawn["Flag"][0].tolist() == [RED] * 24 + [BLUE] * 24
    assert 80 < drawn["Night"][0, 0, 0] < 128
    assert drawn["Sea"][..., :2].max() == 0
    assert (drawn["Sea"][0] != drawn["Sea"][-1]).any()
    assert drawn["Morning"][-1].mean() > 150 > drawn["Morning"][0].mean()
    both = (await pictures(card, "playlists"))["Both"]
    assert (both[0].tolist(), both[-1].tolist()) == (drawn["Split"][0].tolist(), drawn["Flag"][0].tolist())
    assert rig.state() == "off"


async def test_a_playlist_that_the_card_saves_again_loses_nothing(rig, card):
    async def backup():
        return await rig.hass.services.async_call("pixelwire", "export_backup", blocking=True, return_response=True)

    await card.ask("library")
    steps = [
        {"effect": "plasma", "speed": 1, "intensity": 2, "palette": "ocean", "direction": "up", "transition": 3},
        {"effect": "confetti", "colors": ["red", "lime"], "background": "navy", "duration": 7},
        {"effect": "chase", "color": "gold"},
    ]
    assert {name for step in steps for name in step} >= set(EFFECT_FIELDS)
    await rig.call("pixelwire.save_playlist", DESK, name="Show", steps=steps)
    before = await backup()
    await card.catch_up()
    await rig.call("pixelwire.save_playlist", DESK, name="Show", steps=card.latest["playlists"][0]["steps"])
    assert await backup() == before


async def test_a_segment_has_its_own_and_the_shared_and_they_follow_changes(rig, card):
    await card.ask("library", LEFT)
    await rig.on(color_name="red", brightness=255)
    await rig.call("pixelwire.save_preset", DESK, name="The strip's")
    await rig.call("pixelwire.save_preset", DESK, name="Everyone's", shared=True)
    await rig.call("pixelwire.save_preset", LEFT, name="Mine")
    assert (await pictures(card, light=LEFT))["Mine"][0].tolist() == [RED] * 48
    assert [(each["name"], each["shared"]) for each in card.latest["presets"]] == [
        ("Everyone's", True),
        ("Mine", False),
    ]
    for name, kind, existing in (
        ("MINE ", "preset", "Mine"),
        ("Mine", "palette", None),
        ("The strip's", "preset", None),
    ):
        assert (await card.ask("library/existing", LEFT, kind=kind, name=name))["result"] == existing

    await rig.reload()
    await rig.on(color_name="blue")
    await card.catch_up()
    card.events.clear()
    await rig.call("pixelwire.save_preset", LEFT, name="Mine")
    assert (await pictures(card, light=LEFT))["Mine"][0].tolist() == [BLUE] * 48
    assert [list(event) for event in card.events] == [["revision"]]


async def test_others_see_and_change_only_as_they_may(rig, card, guest, hass_read_only_user):
    await rig.on()
    await rig.call("pixelwire.save_preset", DESK, name="Mine")
    for each, may_change in ((card, True), (guest, False)):
        await each.ask("library")
        await each.catch_up()
        assert (len(each.latest["presets"]), each.latest["may_change"]) == (1, may_change)
    assert (await card.ask("library/pictures", ids=["x"] * 25))["error"]["code"] == "invalid_format"

    hass_read_only_user.mock_policy({"entities": {"entity_ids": {LEFT: True}}})
    await rig.call("pixelwire.save_preset", DESK, name="Secret")
    await guest.catch_up()
    assert guest.latest["presets"] == []
    for command, fields in {"": {}, "/pictures": {"ids": []}, "/existing": {"kind": "preset", "name": "Mine"}}.items():
        assert (await guest.ask(f"library{command}", **fields))["error"]["code"] == "unauthorized"


async def test_the_preview_names_the_effect_behind_a_preset_or_a_playlist(rig, card):
    async def whole():
        await card.catch_up()
        return card.latest["strip"]["whole"]

    await card.ask("preview")
    await rig.call("pixelwire.set_effect", DESK, effect="chase", background="blue")
    await rig.call("pixelwire.save_preset", DESK, name="Mine")
    assert {"effect": "chase", "is_uniform": True, "background": BLUE}.items() <= (await whole()).items()
    await rig.call("pixelwire.save_playlist", DESK, name="Evening", steps=["Mine"])
    await rig.on(effect="Evening")
    await rig.off()
    assert (await whole())["effect_when_on"] == "playlist"
    await rig.call("pixelwire.delete_playlist", DESK, name="Evening")
    assert (await whole())["effect_when_on"] == "off"
