"""The card's commands, over a real WebSocket."""

from base64 import b64decode
from io import BytesIO

import numpy as np
import pytest
from homeassistant.const import MATCH_ALL
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from PIL import Image

from custom_components.pixelwire.card.files import fingerprint
from custom_components.pixelwire.render.effects import EFFECTS
from custom_components.pixelwire.render.palettes import PALETTES
from tests.common import until
from tests.home.rig import DESK, strip

from .client import LEFT

RED, WHITE, DARK = (255, 0, 0), (255, 255, 255), (0, 0, 0)


async def test_the_preview_follows_the_strip_and_is_silent_while_that_is_still(desk, card):
    await card.ask("preview", LEFT)
    await desk.call("pixelwire.set_effect", LEFT, effect="off", color="red", speed=7)
    await card.catch_up()
    assert card.pixels == [RED] * 2 + [DARK] * 4
    assert card.latest["strip"]["whole"]["entity_id"] == DESK
    assert [(each["entity_id"], each["length"], each["speed"]) for each in card.segments] == [(LEFT, 2, 7)]
    card.events.clear()
    await desk.wait(10)
    await card.catch_up()
    assert not card.events


@pytest.mark.parametrize("chip", ["b1818ic", "ws2818b"])
async def test_the_dimmest_light_is_visible_and_brighter_is_brighter(rig, open_card, chip):
    await rig.set_up(strip(chip, 1))
    card = await open_card()
    await card.ask("preview")
    seen = []
    for brightness in (1, 100, 255):
        await rig.on(color_name="blue", brightness=brightness)
        await card.catch_up()
        seen += card.pixels
    assert [pixel[:2] for pixel in seen] == [(0, 0)] * 3
    assert 60 < seen[0][2] < seen[1][2] < seen[2][2] == 255


async def test_the_preview_shows_a_white_led_in_its_own_colour(rig, open_card):
    await rig.set_up(strip("sk6812_rgbw", 1, white_kelvin=3000))
    card = await open_card()
    await card.ask("preview")
    seen = []
    for rgbw, brightness in (((0, 0, 0, 255), 255), ((0, 0, 255, 255), 255), ((0, 0, 0, 255), 1)):
        await rig.on(rgbw_color=rgbw, brightness=brightness)
        await card.catch_up()
        seen += card.pixels
    assert seen[:2] == [(255, 177, 110), (239, 166, 255)]
    assert min(seen[2]) > 60


async def test_the_preview_shows_the_power_limit(rig, open_card):
    await rig.set_up(strip(pixels=100, budget_ma=500))
    card = await open_card()
    await card.ask("preview")
    await rig.on(color_name="white")
    await card.catch_up()
    on_the_wire = rig.light()[0, 0]
    assert on_the_wire < 0.5
    assert card.pixels[0][0] == pytest.approx(255 * (0.25 + 0.75 * on_the_wire ** (1 / 2.2)), abs=4)


async def test_the_preview_is_bounded_in_size_and_loses_no_lit_pixel(rig, open_card):
    await rig.set_up(strip(pixels=4096))
    card = await open_card()
    await card.ask("preview")
    await rig.call("pixelwire.paint", DESK, ranges=[{"first": 4094, "color": "red"}])
    await card.catch_up()
    assert card.pixels == [DARK] * 1023 + [RED]


async def test_the_preview_is_bounded_in_rate_and_touches_no_state(hass, desk, card, monkeypatch):
    await desk.on(effect="rainbow")
    await card.ask("preview")
    await card.catch_up()
    monkeypatch.setattr("custom_components.pixelwire.card.subscription.MESSAGES_PER_SECOND", 1 / 3600)
    fired, frames = [], desk.frames()
    hass.bus.async_listen(MATCH_ALL, fired.append)
    card.events.clear()
    for _ in range(10):
        await desk.wait(0.1)
    await card.catch_up()
    assert desk.frames() - frames == 10
    assert [list(event) for event in card.events] == [["pixels"]]
    assert not [event for event in fired if not event.data.get("entity_id", "").startswith("sensor")]


async def test_a_preview_that_has_ended_leaves_nothing_behind(hass, desk, card):
    player = desk.entry.runtime_data.strips[0].player
    listeners = hass.bus.async_listeners()
    subscription = (await card.ask("preview"))["id"]
    assert player.watchers
    await card.send("unsubscribe_events", subscription=subscription)
    assert (player.watchers, hass.bus.async_listeners()) == ([], listeners)
    await card.ask("preview")
    await card.socket.close()
    await until(lambda: not player.watchers)


async def test_segments_are_added_changed_and_removed_under_one_subscription(hass, desk, card):
    await card.ask("preview")
    assert (await card.ask("segment/save", name=" Far  end", first=5, last=6))["success"]
    await card.until(lambda: len(card.segments) == 2)
    added = card.segments[1]
    assert (added["entity_id"], added["name"]) == ("light.desk_far_end", "Far end")
    await desk.settle()
    await desk.on(added["entity_id"], color_name="red")
    await card.until(lambda: card.pixels == [DARK] * 4 + [RED] * 2)

    await card.ask("segment/save", segment_id=added["id"], name="Right", first=4, last=6, mirror=True)
    await card.until(lambda: card.pixels == [DARK] * 3 + [RED] * 3)
    changed = {"name": "Right", "label": "Right", "start": 3, "length": 3, "mirror": True, "rgb": [255, 0, 0]}
    assert card.segments[1] == added | changed

    dr.async_get(hass).async_update_child_device(er.async_get(hass).async_get(LEFT).device_id, name_by_user="Door")
    await card.until(lambda: card.segments[0]["label"] == "Door")
    er.async_get(hass).async_update_entity(LEFT, name="Window", new_entity_id="light.window")
    await card.until(lambda: (card.segments[0]["label"], card.segments[0]["entity_id"]) == ("Window", "light.window"))

    await card.ask("segment/remove", segment_id=added["id"])
    await card.until(lambda: len(card.segments) == 1)
    assert not hass.states.get(added["entity_id"])


@pytest.mark.parametrize(
    ("change", "error"),
    [
        ({"first": 2}, "These pixels overlap the segment Left (1-2)."),
        ({"last": 7}, "The strip's pixels run from 1 to 6."),
        ({"first": 5}, "The last pixel cannot come before the first. To turn effects around, use Reverse."),
        ({"first": 3.5}, "This must be a whole number."),
        ({"first": "nan"}, "This must be a whole number."),
        ({"name": "left"}, "Another one already has this name."),
        ({"name": " ", "language": "de"}, "Ein Name braucht 1 bis 64 Zeichen."),
        ({"segment_id": "strip"}, "This segment has been removed in the meantime."),
        ({"entity_id": "light.other"}, "This strip has been removed in the meantime."),
    ],
)
async def test_a_bad_segment_gets_the_forms_reason(desk, card, change, error):
    before = [each.data for each in desk.entry.subentries.values()]
    answer = await card.ask("segment/save", **{"name": "New", "first": 3, "last": 4} | change)
    assert answer["error"]["message"] == error
    assert [each.data for each in desk.entry.subentries.values()] == before


async def test_there_is_no_65th_segment(rig, open_card):
    await rig.set_up(strip(pixels=65, segments=[(f"S{index}", index, 1) for index in range(64)]))
    card = await open_card()
    answer = await card.ask("segment/save", name="New", first=65, last=65)
    assert answer["error"]["message"] == "A strip can have up to 64 segments."


async def test_the_leds_show_the_dragged_edge_until_it_is_dropped_or_forgotten(desk, card):
    await desk.on(color_name="red")
    for edge, pixel in (("first", 2), ("last", 4)):
        await card.ask("segment/mark", first=3, last=5, edge=edge)
        await desk.settle()
        assert [each != DARK for each in desk.pixels()] == [False, False, True, True, True, False]
        assert [index for index, each in enumerate(desk.pixels()) if each == WHITE] == [pixel]
    assert (await card.ask("segment/mark", first=3, last=7))["error"]["code"] == "segment_outside"
    await card.ask("segment/mark")
    await desk.settle()
    assert desk.pixels() == [RED] * 6
    await card.ask("segment/mark", first=1, last=1)
    await desk.wait(6)
    assert desk.pixels() == [RED] * 6


@pytest.mark.parametrize(
    ("command", "fields"),
    [
        ("segment/save", {"name": "New", "first": 3, "last": 4}),
        ("segment/remove", {"segment_id": "id_Left"}),
        ("segment/mark", {"first": 3, "last": 4}),
    ],
)
async def test_only_an_admin_changes_the_layout(desk, guest, command, fields):
    assert (await guest.ask(command, **fields))["error"]["code"] == "unauthorized"


async def test_a_user_sees_only_what_they_may_read(desk, guest, hass_read_only_user):
    def allow(*lights):
        hass_read_only_user.mock_policy({"entities": {"entity_ids": {light: {"read": True} for light in lights}}})

    allow(LEFT)
    assert (await guest.ask("preview"))["error"]["code"] == "unauthorized"
    await guest.ask("preview", LEFT)
    await guest.catch_up()
    assert guest.events == [{"strip": None}]

    allow(DESK)
    await desk.on(color_name="red")
    await guest.catch_up()
    assert (guest.pixels, guest.segments) == ([RED] * 6, [])

    allow()
    guest.events.clear()
    await desk.on(color_name="blue")
    await guest.catch_up()
    assert guest.events == [{"strip": None}]


@pytest.mark.parametrize("entity_id", ["light.other", "sensor.desk_estimated_power", ""])
async def test_only_a_pixelwire_light_has_a_preview(desk, card, entity_id):
    assert (await card.ask("preview", entity_id))["error"]["code"] == "not_found"


async def test_a_light_that_is_off_says_what_will_return(desk, card):
    await card.ask("preview")

    async def when_on():
        await desk.call("light.turn_off", DESK)
        await card.catch_up()
        return [each["effect_when_on"] for each in (card.latest["strip"]["whole"], *card.segments)]

    await desk.on(effect="chase")
    assert await when_on() == ["chase", "chase"]
    await desk.on()
    await desk.on(LEFT, effect="off")
    assert await when_on() == [None, "off"]


async def test_favourites_that_are_no_colours_are_left_out(hass, desk, card):
    good = {"rgbww_color": [255, 0, 0, 0, 40]}
    bad = [None, "red", {}, {"rgb_color": [1]}, {"brightness": 3}, {"color_temp_kelvin": "x"}, good | {"effect": "a"}]
    er.async_get(hass).async_update_entity_options(DESK, "light", {"favorite_colors": [*bad, good]})
    await card.ask("preview")
    await card.catch_up()
    assert card.latest["strip"]["whole"]["favorite_colors"] == [{"color": good, "rgb": [255, 40, 40]}]
    assert card.segments[0]["favorite_colors"] is None


async def test_every_effect_and_palette_has_a_picture_of_its_own(desk, guest):
    catalog = (await guest.send("pixelwire/catalog"))["result"]
    assert (set(catalog["effects"]), set(catalog["palettes"])) == (set(EFFECTS), set(PALETTES))
    pictures = {name: effect["picture"] for name, effect in catalog["effects"].items()}
    assert len({*pictures.values(), *catalog["palettes"].values()}) == len(EFFECTS) + len(PALETTES)
    rows = {name: np.array(Image.open(BytesIO(b64decode(url.split(",")[1])))) for name, url in pictures.items()}
    assert all(picture.max() > 128 for picture in rows.values())

    await desk.on(effect="gradient")
    ends = 255 * desk.light()[[0, -1]] ** (1 / 2.2)
    assert np.allclose(rows["gradient"][0, [3, -4]], ends, atol=12)


def test_a_change_to_any_module_changes_the_address_of_all(tmp_path):
    (tmp_path / "register.js").write_text("import './part.js'")
    prints = set()
    for text in ("one", "two"):
        (tmp_path / "part.js").write_text(text)
        prints.add(fingerprint(tmp_path))
    assert len(prints) == 2


async def test_a_connection_has_at_most_100_previews(desk, open_card):
    card = await open_card()
    answers = [await card.ask("preview") for _ in range(101)]
    assert [answer["success"] for answer in answers] == [True] * 100 + [False]
    await card.send("unsubscribe_events", subscription=answers[0]["id"])
    assert (await card.ask("preview"))["success"]
