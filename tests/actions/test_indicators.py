from datetime import timedelta

import pytest
from homeassistant.exceptions import ServiceValidationError
from homeassistant.util import dt as dt_util

from tests.home.indicators import SWITCH, indicate, pass_time, restart
from tests.home.options import open_options
from tests.home.rig import DESK, strip
from tests.home.rooms import area_with
from tests.home.senders import DdpSender

RED, LIME, BLUE, DARK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (0, 0, 0)
HALVES = [("Left", 0, 3), ("Right", 3, 3, "reverse")]


async def test_it_lies_on_top_of_all_that_the_light_does(rig):
    sender = DdpSender(rig)
    await rig.set_up(strip(pixels=4, live=sender.settings()))
    await indicate(rig, first=2, last=3)
    assert (rig.state(), rig.pixels()) == ("off", [DARK, RED, RED, DARK])
    frames = rig.record()
    for step in (
        lambda: rig.on(effect="rainbow", brightness=40, transition=2),
        lambda: rig.call("pixelwire.alert", DESK, color="blue"),
        lambda: rig.call("pixelwire.sweep", DESK, turn="off"),
        lambda: sender.send([LIME] * 4),
    ):
        await step()
        await rig.wait(0.7)
    assert len(frames) >= 4
    assert all((frame[1:3] == (1, 0, 0)).all() for frame in frames)
    await rig.call("pixelwire.clear_indicator", DESK, name=" Door")
    assert rig.pixels() == [LIME] * 4


async def test_it_is_no_part_of_the_lights_state_or_scenes(rig, scenes):
    await rig.set_up(strip(pixels=2))
    await rig.on(color_name="blue")
    before = rig.hass.states.get(DESK)
    await indicate(rig, first=1)
    assert rig.hass.states.get(DESK) is before
    await rig.call("scene.create", scene_id="saved", snapshot_entities=[DESK])
    await indicate(rig, first=2, color="lime")
    await rig.off()
    await rig.call("scene.turn_on", "scene.saved")
    assert rig.pixels() == [BLUE, LIME]


async def test_segments_count_their_own_pixels_and_an_area_means_the_strip(rig):
    await rig.set_up(strip(pixels=6, segments=HALVES))
    await indicate(rig, ["light.desk_left", "light.desk_right"], first=1)
    assert rig.pixels() == [RED, DARK, DARK, DARK, DARK, RED]
    await rig.call("pixelwire.clear_indicator", "light.desk_left", name="door")
    await indicate(rig, "light.desk_left", name="post", color="blue")
    assert rig.pixels() == [BLUE, BLUE, BLUE, DARK, DARK, RED]
    await indicate(rig, None, area_id=area_with(rig.hass, DESK), first=3, last=4, color="lime")
    assert rig.pixels() == [BLUE, BLUE, LIME, LIME, DARK, DARK]
    await rig.call("pixelwire.clear_indicator", DESK, name="post")
    await rig.call("pixelwire.clear_indicator", DESK, name="never there")
    assert rig.pixels() == [DARK, DARK, LIME, LIME, DARK, DARK]


async def test_an_effect_keeps_its_rhythm_and_a_still_one_costs_no_frames(rig):
    await rig.set_up(strip(pixels=2))
    await indicate(rig, first=1, effect="blink")
    assert rig.pixels() == [RED, DARK]
    await rig.wait(0.75)
    await indicate(rig, first=1, effect="blink", duration=60)
    assert rig.pixels() == [DARK, DARK]
    await indicate(rig, first=1, brightness=1, duration=60)
    frames = rig.frames()
    await rig.wait(5)
    assert (rig.pixels(), rig.frames()) == ([(1, 0, 0), DARK], frames)
    assert not rig.entry.runtime_data.strips[0].moving


async def test_they_and_the_switch_survive_a_restart_and_expire_on_time(rig, monkeypatch):
    await rig.set_up(strip(pixels=3))
    await indicate(rig, first=1)
    await indicate(rig, name="tea", first=2, color="lime", duration="5 min")
    await indicate(rig, name="egg", first=3, color="blue", duration=100)
    await rig.call("switch.turn_off", SWITCH)
    assert rig.pixels() == [DARK] * 3
    later = dt_util.utcnow() + timedelta(seconds=200)
    monkeypatch.setattr(dt_util, "utcnow", lambda: later)
    await restart(rig)
    assert (rig.state(SWITCH), rig.pixels()) == ("off", [DARK] * 3)
    await rig.call("switch.turn_on", SWITCH)
    assert rig.pixels() == [RED, LIME, DARK]
    await pass_time(rig, monkeypatch, 201)
    assert rig.pixels() == [RED, DARK, DARK]


async def test_a_damaged_one_is_reported_and_the_others_stay(rig, hass_storage, monkeypatch):
    monkeypatch.setattr("shutil.copyfile", lambda *_: None)
    await rig.set_up(strip(pixels=2))
    await indicate(rig, first=1)
    await indicate(rig, name="tea", first=2)

    def damage():
        (stored,) = hass_storage[f"pixelwire.{rig.entry.entry_id}"]["data"]["strips"].values()
        stored["indicators"][0]["stop"] = 0

    await restart(rig, damage)
    assert rig.pixels() == [DARK, RED]
    assert any(domain == "pixelwire" for domain, _ in rig.hass.data["issue_registry"].issues)


@pytest.mark.parametrize("rules_of_0_2", [False, True])
async def test_they_stay_within_the_budget(rig, rules_of_0_2):
    await rig.set_up(strip(pixels=300, budget_ma=2000, rules_of_0_2=rules_of_0_2))
    frames = rig.record()
    await indicate(rig, color="white")
    await indicate(rig, first=1, last=100, color="white", effect="blink")
    await rig.on(color_name="red")
    lit = rig.pixels()[-1]
    await rig.wait(0.75)
    assert rig.pixels()[0] == DARK
    assert rules_of_0_2 or rig.pixels()[-1] == lit, "the rest does not pump"
    assert 1900 < max(frame.sum() * 16.5 for frame in frames) <= 2000


async def test_the_relay_is_on_for_an_indicator_and_off_while_it_is_hidden(rig):
    await rig.set_up()
    await (await open_options(rig, "relay")).submit(pin="13", settle_ms=100)
    await rig.settle()
    await indicate(rig)
    rig.board.skip(6)
    assert (rig.board.wires.levels, rig.pixels()) == ({13: True}, [RED] * 12)
    await rig.call("switch.turn_off", SWITCH)
    rig.board.skip(6)
    assert rig.board.wires.levels == {13: False}


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ({"first": 5, "last": 7}, "small.: Pixels 5 to 7 are not a range of this light, whose pixels run from 1 to 6"),
        ({"first": 0}, "Pixels 0 to 0"),
        ({"first": 3, "last": 2}, "Pixels 3 to 2"),
        ({"name": " "}, "name: An indicator's name has 1 to 64 characters"),
        ({"effect": "sparkles"}, "sparkles"),
        ({"duration": 0}, "duration"),
    ],
)
async def test_bad_input_changes_no_light(rig, data, words):
    await rig.set_up(strip(), strip(name="Small", pixels=6, pin=18))
    with pytest.raises(ServiceValidationError, match=words):
        await indicate(rig, [DESK, "light.small"], **data)
    await rig.settle()
    assert not rig.light().any()


async def test_a_strip_has_at_most_32(rig):
    await rig.set_up(strip(pixels=33))
    for number in range(1, 33):
        await indicate(rig, name=number, first=number)
    with pytest.raises(ServiceValidationError, match=r"desk\): A strip has at most 32 indicators"):
        await indicate(rig, first=33)
    await indicate(rig, name=32, first=32, color="blue")
    assert rig.pixels() == [RED] * 31 + [BLUE, DARK]


async def test_a_name_with_halves_of_characters_can_be_stored(rig):
    await rig.set_up()
    await indicate(rig, name="\ud83d\udeaa \ud83d")
    await restart(rig)
    assert rig.pixels()[0] == (255, 0, 0)
    await rig.call("pixelwire.clear_indicator", DESK, name="\N{DOOR} \ud83d")
    assert not rig.light().any()
