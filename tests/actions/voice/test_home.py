"""Names, rooms and neighbours as people have them."""

from hassil import Intents, recognize_all
from homeassistant.components.homeassistant.exposed_entities import async_expose_entity
from homeassistant.const import EVENT_CALL_SERVICE
from homeassistant.core import Context
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from hypothesis import example, given
from hypothesis import strategies as st
from pytest_homeassistant_custom_component.common import async_capture_events, async_mock_service

from custom_components.pixelwire.actions.voice.names import any_of, any_of_nested, is_sayable
from tests.home.rig import DESK, strip
from tests.home.rooms import device_of

from .conftest import BED, COUNTER, HOB, LAMP, LEFT, PATIO, PLAYER, SINK


@given(st.text("aZ9 éİ映दिن🎄()[]{}<>|;\\@&.,!?:'\u2019\"-_%#/", min_size=1, max_size=64).filter(is_sayable))
@example("{value}")
@example("<the> (a|b) [c];d\\")
def test_any_name_stays_text_in_a_sentence(name):
    intents = Intents.from_dict(
        {"language": "en", "intents": {"it": {"data": [{"sentences": [f"play {any_of([name, 'other'])} now"]}]}}}
    )
    assert any(recognize_all(f"play {name} now", intents))
    assert not any(recognize_all("play jazz now", intents))
    assert not any(recognize_all("play now", intents))


@given(
    st.lists(st.lists(st.sampled_from(["a", "b.", "(c", "_", "d|"]), min_size=1, max_size=3).map(" ".join), max_size=6)
)
def test_nested_names_match_what_the_plain_list_does(names):
    def matched(template):
        sentences = [f"play {template} now"]
        intents = Intents.from_dict({"language": "en", "intents": {"it": {"data": [{"sentences": sentences}]}}})
        return [any(recognize_all(f"play {name} now", intents)) for name in (*names, "a", "a a", "")]

    assert matched(any_of_nested(names)) == matched(any_of(names))


async def test_stopping_an_effect_lights_nothing(rig, home):
    assert await home.say("stop the effect on the counter") == "No effect is running there"
    assert await home.say("make the counter faster") == "No effect is running there"
    assert rig.state(COUNTER) == "off"
    await rig.on(HOB, color_name="red")
    await rig.on(SINK, color_name="blue", effect="rainbow")
    assert await home.say("stop the effect in the kitchen") == "Effect stopped"
    assert rig.pixels(18) == [(0, 0, 255)] * 4 + [(255, 0, 0)] * 4 + [(0, 0, 0)] * 4


async def test_faster_keeps_the_segments_speeds_apart(rig, home):
    await rig.call("pixelwire.set_effect", SINK, effect="comet", speed=20)
    await rig.call("pixelwire.set_effect", HOB, effect="rain", speed=95)
    await home.say("make the counter faster")
    assert [await home.say(f"what is the {name} effect speed") for name in ("sink", "hob")] == ["Sink: 30", "Hob: 100"]


async def test_a_random_effect(rig, home):
    reply = await home.say("set the desk to a random effect")
    assert (rig.state(), reply) == ("on", f"Effect set to {rig.attribute('effect').replace('_', ' ')}")


async def test_a_palette_that_cannot_be_seen_says_so(rig, home):
    assert "You will see it with an effect" in await home.say("set the desk palette to ice")
    assert (rig.state(), rig.state("select.desk_effect_palette")) == ("off", "ice")


async def test_a_white_for_a_room_is_for_all_its_lights(hass, rig, home):
    calls = async_capture_events(hass, EVENT_CALL_SERVICE)
    assert await home.say("set the bedroom to warm white") == "Color set to warm white"
    assert {call.data["service_data"]["entity_id"] for call in calls} == {BED, "light.headboard_light"}
    assert rig.attribute("color_temp_kelvin", BED) == 2700


async def test_what_is_not_exposed_is_not_reached_by_its_room(hass, rig, home):
    async_expose_entity(hass, "conversation", BED, False)
    await home.say("set the upstairs effect to ocean")
    assert (rig.state(), rig.state(BED)) == ("on", "off")
    assert "no light strip" in await home.say("set the effect to ocean", **home.speaker_in("Bedroom"))
    async_expose_entity(hass, "conversation", SINK, False)
    await home.catch_up()
    assert not await home.is_ours("turn on the sink")


async def test_a_new_device_takes_back_its_sentences(home):
    sentences = ["play rain on the desk", "make the desk faster", "turn off the hob", "set the counter to ocean"]
    assert all([await home.is_ours(sentence) for sentence in sentences])
    home.add_device("media_player.desk", "Desk", attributes=PLAYER)
    home.add_device("switch.hob", "Induction hob")
    home.add_device("light.other_counter", "Counter", "Hall", attributes=LAMP)
    await home.catch_up()
    assert not any([await home.is_ours(sentence) for sentence in sentences])
    assert await home.say("play rain on the desk lights") == "Effect set to rain"
    assert await home.say("set the counter effect to rain") == "Effect set to rain"
    assert "more than one" in await home.say("set the counter effect to ocean", **home.speaker_in("Hall"))


async def test_segments_with_one_name(hass, rig, assist):
    await rig.set_up(strip(segments=[("Left", 0, 6)]), strip(name="Shelf", pin=18, segments=[("Left", 0, 6)]))
    for light, room in ((DESK, "Study"), ("light.shelf", "Hall")):
        dr.async_get(hass).async_update_device(device_of(hass, light), area_id=assist.area(room))
    assert "more than one" in await assist.say("turn on the left")
    await assist.say("turn on the left", **assist.speaker_in("Hall"))
    assert (rig.state(LEFT), rig.state("light.shelf_left")) == ("off", "on")
    await assist.say("turn on the left in the study")
    assert rig.state(LEFT) == "on"


async def test_a_segment_that_is_named_like_an_effect(rig, assist):
    await rig.set_up(strip(segments=[("Halo", 0, 6)]))
    await assist.say("turn on the desk halo")
    assert rig.pixels() == [(255, 255, 255)] * 6 + [(0, 0, 0)] * 6
    await assist.say("turn off the halo")
    assert rig.state() == "off"
    assert await assist.say("set the desk to halo") == "Effect set to halo"


async def test_a_strip_that_is_named_after_its_room(hass, rig, home):
    dr.async_get(hass).async_update_device(device_of(hass, BED), area_id=home.area("Patio"))
    await home.say("set the patio to ocean")
    assert (rig.state(PATIO), rig.state(BED)) == ("on", "off")
    await home.say("set the patio lights to ocean")
    assert rig.state(BED) == "on"


async def test_the_users_own_sentence_goes_first(hass, rig, home):
    calls = async_mock_service(hass, "test", "own")
    trigger = {"trigger": "conversation", "command": "turn on the {effect} effect on the desk light"}
    actions = [{"action": "test.own"}, {"set_conversation_response": "Mine"}]
    assert await async_setup_component(hass, "automation", {"automation": {"triggers": trigger, "actions": actions}})
    assert await home.say("turn on the rainbow effect on the desk light") == "Mine"
    assert (len(calls), rig.state()) == (1, "off")


async def test_a_satellite_reads_a_short_list(hass, home):
    satellite = er.async_get(hass).async_get_or_create("assist_satellite", "test", "one").entity_id
    reply = await home.say("which effects are there", satellite_id=satellite)
    assert (reply.count(","), reply.endswith(" more")) == (10, True)


async def test_no_sentence_gets_round_a_users_permissions(rig, home, hass_read_only_user):
    await rig.on([DESK, COUNTER], effect="chase")
    frames = rig.frames(), rig.frames(18)
    for sentence in ("stop the desk effect", "make the desk faster", "set desk palette to ice", "set desk to daylight"):
        assert (
            await home.say(sentence, Context(user_id=hass_read_only_user.id)) == "Sorry, you may not control that light"
        )
    assert (rig.frames(), rig.frames(18), rig.attribute("effect")) == (*frames, "chase")
