"""The ways that people ask, and the sentences for other devices that sound like them."""

import re

from homeassistant.const import EVENT_CALL_SERVICE
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import async_capture_events, async_mock_service

from tests.common import ROOT
from tests.home.rig import DESK

from .conftest import BED, COUNTER, HOB, LEFT, PATIO, ROOMS, SINK, WINDOW


def sentences(text):
    return [sentence.strip() for sentence in re.split("[;\n]", text)]


PARTS = {DESK: [DESK, LEFT], COUNTER: [COUNTER, SINK, HOB, WINDOW]}
LIGHTS = [DESK, LEFT, COUNTER, SINK, HOB, WINDOW, BED, PATIO]
# Every light starts with the effect chase. A sentence that starts with @ is said in the bedroom.
# Each row: the lights that change, what they then have, and the sentences.
OURS = [
    (
        [DESK],
        {"effect": "rainbow"},
        """turn on the rainbow effect on the desk; set the desk to rainbow; play rainbow on the desk
        make the desk rainbow; switch my desk strip to the rainbow effect; start the rainbow animation on the desk
        could you please set the desk lights to rainbow; set the desk to rainbow, please; put rainbow on the desk
        set the effect to rainbow on the desk; change the effect on the desk to Rain Bow; set the office to rainbow
        set the desk in the study to rainbow; activate the effect rainbow for the desk; run rainbow on the desk LEDs
        turn the rainbow effect on in the study; set the desk to rainbow mode; desk rainbow; desk effect rainbow
        turn on the desk with the rainbow effect; turn on the desk to rainbow; turn on the desk in rainbow mode
        turn on the desk rainbow effect; turn the desk on with rainbow; set the desk's effect to rainbow
        I'd like the rainbow effect on the desk; give the desk the rainbow effect; set the desk pattern to rainbow""",
    ),
    (
        [DESK],
        {"effect": "ocean", "brightness": 128},
        """set the desk to ocean at 50%; set the desk effect to ocean at 50 percent
        turn on the ocean effect on the desk at 50% brightness""",
    ),
    ([DESK, HOB], {"effect": "ocean"}, "set the desk and the hob to ocean; start the ocean effect on the desk and hob"),
    ([DESK], {"effect": "fireplace"}, "play fireplace on the desk; show the fireplace on the desk"),
    ([DESK], {"effect": "color_waves"}, "set the desk to colour waves; set the desk to color-waves"),
    ([DESK], {"effect": "chessboard"}, "next effect on the desk; try another effect in the study"),
    (
        [BED],
        {"effect": "ocean"},
        """set the bedroom effect to ocean; set the bedroom to ocean; set the bedroom lights to ocean
        set the lights in the bedroom to ocean; play the ocean effect in the bedroom; play ocean on the bedroom lights
        @set the effect to ocean; @set the lights to ocean; @start the ocean effect; @play the ocean effect in here""",
    ),
    ([BED], {"effect": "fireplace"}, "turn on the fireplace effect in the bedroom"),
    ([PATIO], {"effect": "rain"}, "set the patio to rain; play rain on the patio lights"),
    ([DESK, BED], {"effect": "comet"}, "set the upstairs effect to comet; set the accents to comet"),
    (list(ROOMS), {"effect": "disco"}, "set all the lights to disco; start the disco effect in the whole house"),
    ([SINK], {"effect": "ocean"}, "set the sink to ocean; play ocean on the counter sink"),
    ([WINDOW], {"effect": "rain"}, "set the window effect to rain"),
    (
        [DESK],
        {"effect": "off"},
        """turn off the desk effect; stop the effect on the desk; turn the desk effect off; stop the desk animation
        turn off the chase effect on the desk; stop the chase on the desk; set the desk effect to none
        turn the effect off in the study; stop all effects in the office; turn off the effect on the desk please
        turn off the desk chase effect; desk effect off; no effect on the desk; turn off the desk light's effect""",
    ),
    ([BED], {"effect": "off"}, "@stop the effect; @turn off the light effects; @turn off the chase effect"),
    (
        [DESK],
        {"speed": 60},
        """make the desk faster; speed up the desk; speed the desk effect up; make the effect on the desk go faster
        increase the speed of the desk; make the effect faster in the study; set the desk speed to 60
        set the speed of the desk to 60%; set the desk effect speed to sixty percent; turn up the desk speed""",
    ),
    ([BED], {"speed": 40}, "slow down the bedroom lights; make the bedroom effect slower; @slow the effect down"),
    ([SINK], {"speed": 45}, "make the sink a bit slower"),
    ([DESK], {"speed": 100}, "set the desk speed to maximum"),
    ([DESK], {"intensity": 80}, "set the desk effect intensity to 80"),
    (
        [DESK],
        {"palette": "ocean"},
        """set the desk palette to ocean; use the ocean palette on the desk; set the desk to the ocean palette
        change the colour palette of the desk to ocean; set the study palette to ocean""",
    ),
    ([BED], {"palette": "day_of_the_dead"}, "@set the palette to Day of the Dead, please"),
    ([HOB], {"palette": "fire"}, "set the hob palette to fire"),
    ([DESK], {"kelvin": 2700}, "turn on the desk in warm white; set the colour of the desk to soft white"),
    ([DESK], {"kelvin": 2700}, "set desk to warm white; make the desk warm white; set the desk to 2700K"),
    ([COUNTER], {"kelvin": 6500}, "set the kitchen to daylight; set the lights in the kitchen to 6500 kelvin"),
    ([SINK], {"on": False}, "turn off the sink; turn the sink light off; Sink off; turn off the sink in the kitchen"),
    ([SINK], {"brightness": 128}, "set the sink to 50%; set the brightness of the sink to 50 percent"),
    ([HOB], {"rgb": (255, 0, 0)}, "make the hob red; set the hob to red"),
]
# These change nothing.
REPLIES = {
    "which effects are there": r"There are \d\d effects: alternating, aurora, .* lava lamp, .* wipe",
    "what effects does the desk have?": "There are .* fireplace",
    "list the palettes": r"There are \d\d palettes: default, .* ocean",
    "what presets does the desk have": "There are no presets yet",
    "what effect is playing on the desk": "Desk: chase",
    "what's the bedroom palette": "Headboard: default",
    "is the sink on": "Yes",
    "turn on the polka effect on the desk": "Sorry, that light has no such effect$",
    "set the desk effect to fire place two": r"Sorry, that light has no such effect\. Did you mean fireplace\?",
    "set the desk palette to mud": "Sorry, there is no such palette",
    "set the desk speed to 200": "Sorry, say a number from 0 to 100",
    "turn on the desk effect": "Say which one",
    "set the effect to ocean": "Sorry, I don't know which room",
    "set the desk in the kitchen to ocean": "Sorry, there is no light strip there",
}
# With the action that Assist then calls, where it has one.
NOT_OURS = {
    "turn on the bedroom fireplace": "switch.turn_on",
    "turn on the washing machine": "switch.turn_on",
    "turn on the washing machine in the kitchen": "switch.turn_on",
    "turn on the sink disposal": "switch.turn_on",
    "turn on the ripple effect": "script.turn_on",
    "set the desk fan speed to 60": "fan.turn_on",
    "turn off the desk fan": "fan.turn_off",
    "set the thermostat to 20 degrees": "climate.set_temperature",
    "pause the kitchen speaker": "media_player.media_pause",
    "open the skylight": "cover.open_cover",
} | dict.fromkeys(
    sentences(
        """play rain in the bedroom; play disco in the kitchen; play rain on the patio; play disco in the patio
    play rainbow on the kitchen speaker; play fireplace on the bedroom TV
    play fireplace on the TV; play ocean
    play jazz on the desk
    play the butterfly effect in the bedroom; play mass effect; play the party playlist in the kitchen; stop the music
    play rain sounds in the bedroom; start the disco playlist in the kitchen; what playlists are there; next track
    stop the rain; stop the music in the kitchen; what is playing in the kitchen; turn on the fireplace in the bedroom
    turn on the fireplace; turn off the fireplace in the bedroom; start the washing machine in the kitchen
    stop the washing machine; set the kitchen to washing machine; turn on the television in the bedroom
    make the desk fan faster; slow down the fan; make the bedroom faster; set the bedroom speed to 30; speed up
    set the bedroom preset to eco; set the bedroom to 21 degrees; set the bedroom to heat; which presets are there
    make the bedroom warmer; turn up the kitchen speaker; set the desk lamp to rainbow; set the desk lamp to warm white
    set the desk lamp effect to ocean; set the headboard light to ocean; set the pendant to warm white
    set the hall to daylight; set the hall effect to ocean; turn off the window; open the window; raise the desk
    turn the sink disposal off; set a timer for sunset; add popcorn to my shopping list; will it rain; when is sunrise
    what are the side effects of aspirin; turn on the kitchen television
    turn on the patio disco ball; kitchen popcorn
    turn off the bedroom fireplace flame effect; set the effect of the desk lamp to ocean; I want rain in the bedroom
    set the bedroom mode to heat; pause the rain in the bedroom; turn on the desk fan and the desk lamp; faster
    set the desk lamp to 50%; turn on the kitchen washing machine; I'd like popcorn
    set the desk fan mode to breeze; change the desk palette; raise the desk effect intensity; animation"""
    )
)


def looks(rig):
    """Return what each light has been asked to show."""
    found = {}
    for entity_id in LIGHTS:
        light = rig.hass.data["light"].get_entity(entity_id)
        look, tuning = light.strip.state.looks[light.part], light.strip.state.tuning(light.part)
        color = {"rgb": look.color.rgb, "kelvin": look.color.kelvin}
        found[entity_id] = {"on": look.on, "brightness": look.level, "effect": look.effect} | vars(tuning) | color
    return found


async def start_over(rig):
    controls = {"speed": 50, "intensity": 50, "palette": "default", "color": "lime", "brightness": 255}
    await rig.call("pixelwire.set_effect", list(ROOMS), effect="chase", **controls)
    return looks(rig)


def test_there_are_enough_sentences_and_a_third_are_for_other_devices():
    ours = sum(len(sentences(text)) for *_, text in OURS) + len(REPLIES)
    assert 2 * len(NOT_OURS) >= ours >= 100


async def misunderstood(home, rows, bedroom, **request):
    """Return the sentences that do not change what they name, or change more."""
    rig, wrong = home.rig, {}
    for lights, expected, text in rows:
        reached = {part for light in lights for part in PARTS.get(light, [light])}
        for sentence in sentences(text):
            before = await start_over(rig)
            reply = await home.say(sentence.lstrip("@"), **(bedroom if sentence.startswith("@") else {}), **request)
            after = looks(rig)
            changed = {light for light in LIGHTS if after[light] != before[light]}
            wanted = ({"on": True} | expected).items()
            if changed != reached or "Sorry" in reply or any(not wanted <= after[each].items() for each in reached):
                wrong[sentence] = reply, changed
    return wrong


async def test_each_sentence_changes_what_it_names_and_nothing_else(home):
    assert not await misunderstood(home, OURS, home.speaker_in("Bedroom"))


async def test_questions_and_refusals(rig, home):
    before = await start_over(rig)
    said = {sentence: await home.say(sentence) for sentence in REPLIES}
    assert not {sentence: reply for sentence, reply in said.items() if not re.match(REPLIES[sentence], reply)}
    assert looks(rig) == before


async def test_sentences_for_other_devices_and_for_music_are_left_to_them(hass, rig, home):
    before, bedroom = await start_over(rig), home.speaker_in("Bedroom")
    assert await home.is_ours("set the desk to rainbow")
    assert not [sentence for sentence in NOT_OURS if await home.is_ours(sentence)]
    for domain in ("fan", "climate", "media_player", "cover"):
        assert await async_setup_component(hass, domain, {})
    await hass.async_block_till_done()
    for action in set(filter(None, NOT_OURS.values())):
        async_mock_service(hass, *action.split("."))
    calls = async_capture_events(hass, EVENT_CALL_SERVICE)
    for sentence, action in NOT_OURS.items():
        calls.clear()
        await home.say(sentence, **bedroom)
        assert not action or action in [f"{call.data['domain']}.{call.data['service']}" for call in calls], sentence
        assert looks(rig) == before, sentence


async def test_every_sentence_in_the_manual_is_taken(home):
    english = (ROOT / "docs/guide/voice.md").read_text().partition("## In other languages")[0]
    english += (ROOT / "docs/reference/voice.md").read_text().partition("## Languages")[0]
    table = [line for line in english.splitlines() if line.startswith("|")]
    documented = re.findall(r'"([^"]+)"', "".join(table))
    assert len(documented) > 15
    assert not [sentence for sentence in documented if not await home.is_ours(sentence)]
