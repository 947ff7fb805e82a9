"""German, French, Spanish and Dutch, each in the same home with names of its own, on an English server."""

import logging
import random
import re
import sys
from string import Formatter
from types import ModuleType

import pytest
from hassil import Intents
from hassil.expression import Alternative, Group, ListReference, RuleReference
from hassil.intents import RangeSlotList, TextSlotList
from hassil.parse_expression import parse_sentence
from home_assistant_intents import get_intents
from homeassistant.components.conversation import agent_manager
from homeassistant.components.conversation.agent_manager import get_agent_manager
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import floor_registry as fr
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import async_mock_service

from custom_components.pixelwire.actions import voice
from custom_components.pixelwire.actions.voice.language import Control, Kind
from custom_components.pixelwire.actions.voice.languages import ENGLISH, LANGUAGES, async_get_language
from custom_components.pixelwire.actions.voice.names import key
from custom_components.pixelwire.render.effects import EFFECTS
from custom_components.pixelwire.settings.user_input import PALETTE_LIST, invalid
from tests.common import ROOT
from tests.home.rig import DESK, strip
from tests.home.rooms import device_of

from . import test_sentences as english
from .conftest import BED, COUNTER, HOB, LEFT, OTHERS, PATIO, ROOMS, SINK, WINDOW
from .languages import dutch, french, german, spanish
from .test_sentences import misunderstood, sentences, start_over

SAID = {"de": german, "fr": french, "es": spanish, "nl": dutch}
# What each language's NAMES are the names of.
OUR_LIGHTS = [DESK, LEFT, COUNTER, SINK, HOB, WINDOW, BED, PATIO]
AREAS = ["Study", "Kitchen", "Bedroom", "Patio", "Hall"]
NAMED = [*OUR_LIGHTS, "light.accents", *AREAS, "Upstairs", *OTHERS]
# What each language's OURS asks for: the lights that change, and what they then have.
MEANINGS = {
    "desk rainbow": ([DESK], {"effect": "rainbow"}),
    "desk ocean at half": ([DESK], {"effect": "ocean", "brightness": 128}),
    "desk and hob ocean": ([DESK, HOB], {"effect": "ocean"}),
    "desk fireplace": ([DESK], {"effect": "fireplace"}),
    "desk next": ([DESK], {"effect": "chessboard"}),
    "bedroom ocean": ([BED], {"effect": "ocean"}),
    "kitchen ocean": ([COUNTER], {"effect": "ocean"}),
    "upstairs comet": ([DESK, BED], {"effect": "comet"}),
    "everywhere disco": (list(ROOMS), {"effect": "disco"}),
    "desk stop": ([DESK], {"effect": "off"}),
    "bedroom stop": ([BED], {"effect": "off"}),
    "desk speed 60": ([DESK], {"speed": 60}),
    "desk speed 100": ([DESK], {"speed": 100}),
    "bedroom speed 40": ([BED], {"speed": 40}),
    "sink speed 45": ([SINK], {"speed": 45}),
    "desk intensity 80": ([DESK], {"intensity": 80}),
    "desk palette christmas": ([DESK], {"palette": "christmas"}),
    "bedroom palette day of the dead": ([BED], {"palette": "day_of_the_dead"}),
    "desk warm white": ([DESK], {"kelvin": 2700}),
    "kitchen daylight": ([COUNTER], {"kelvin": 6500}),
    "sink off": ([SINK], {"on": False}),
    "sink at half": ([SINK], {"brightness": 128}),
    "hob red": ([HOB], {"rgb": (255, 0, 0)}),
}


async def add_assistants(hass, *languages):
    assert await async_setup_component(hass, "assist_pipeline", {})
    store = hass.data["assist_pipeline"].pipeline_store
    default = store.async_items()[0].to_json()
    del default["id"]
    for tag in languages:
        await store.async_create_item(default | {"name": tag, "language": tag, "conversation_language": tag})


async def translate(home, code):
    """Rename all that is in the home, and return the new names by the old names or ids."""
    hass, names = home.hass, dict(zip(NAMED, re.split(r"\s*[,\n]\s*", SAID[code].NAMES), strict=True))
    devices, floors = dr.async_get(hass), fr.async_get(hass)
    for light in OUR_LIGHTS:
        update = devices.async_update_device if light in ROOMS else devices.async_update_child_device
        update(device_of(hass, light), name_by_user=names[light])
    hass.data["light"].get_entity("light.accents")._attr_name = names["light.accents"]
    hass.data["light"].get_entity("light.accents").async_write_ha_state()
    for area in AREAS:
        ar.async_get(hass).async_update(home.area(area), name=names[area], aliases=set())
    floors.async_update(floors.async_get_floor_by_name("Upstairs").floor_id, name=names["Upstairs"])
    for other in OTHERS:
        er.async_get(hass).async_update_entity(other, name=names[other])
    await home.catch_up()
    return names


def documented(code):
    section = (ROOT / "docs/guide/voice.md").read_text().partition("## In other languages")[2].partition("\n## ")[0]
    column = list(SAID).index(code) + 2
    rows = [line.split("|") for line in section.splitlines() if line.startswith("|")]
    return re.findall(r'"([^"]+)"', "".join(row[column] for row in rows))


@pytest.mark.parametrize("code", SAID)
async def test_all_that_can_be_said_in_english(hass, rig, home, code):
    await add_assistants(hass, code)
    names, said = await translate(home, code), SAID[code]
    assert said.OURS.keys() == MEANINGS.keys()
    rows = [(*MEANINGS[meaning], text) for meaning, text in said.OURS.items()]
    wrong = await misunderstood(home, rows, home.speaker_in(names["Bedroom"]), language=code)
    await start_over(rig)
    for sentence, pattern in said.REPLIES.items():
        if not re.match(pattern, reply := await home.say(sentence, language=code)):
            wrong[sentence] = reply
    assert not wrong
    assert len(documented(code)) > 3
    assert not [sentence for sentence in documented(code) if not await home.is_ours(sentence)]


def some_sentence(expression, intents, names, choose):
    """Return one of the sentences that a template of Assist's own matches."""
    if isinstance(expression, Alternative):
        return some_sentence(choose(expression.items), intents, names, choose)
    if isinstance(expression, Group):
        return "".join(some_sentence(item, intents, names, choose) for item in expression.items)
    if isinstance(expression, RuleReference):
        return some_sentence(intents.expansion_rules[expression.rule_name].expression, intents, names, choose)
    if not isinstance(expression, ListReference):
        return expression.text
    values = intents.slot_lists.get(expression.list_name)
    if isinstance(values, TextSlotList):
        return some_sentence(choose(values.values).text_in, intents, names, choose)
    if isinstance(values, RangeSlotList):
        return str(choose(range(values.start, values.stop + 1, values.step)))
    return choose(names.get(expression.list_name, ["Mozart"]))


def assists_own_sentences(code, names):
    """Return one for each of its templates that names something, but for whites, which we hand to its own intent."""
    intents, choose = Intents.from_dict(get_intents(code)), random.Random(0).choice
    lists = {
        "name": [names[each] for each in (*ROOMS, *OTHERS)],
        "area": [names[area] for area in AREAS],
        "floor": [names["Upstairs"]],
    }
    return [
        " ".join(some_sentence(sentence.expression, intents, lists, choose).split())
        for name, intent in intents.intents.items()
        for data in intent.data
        for sentence in data.sentences
        if "Timer" not in name
        and not any("color_temp" in each for each in sentence.list_names(intents.expansion_rules))
    ]


@pytest.mark.parametrize("code", LANGUAGES)
async def test_no_language_takes_a_sentence_for_something_else(hass, rig, home, code):
    """A trigger hears all languages at once, so all are in use."""
    await add_assistants(hass, *SAID)
    if code in SAID:
        names, ordinary = await translate(home, code), sentences(SAID[code].NOT_OURS)
    else:
        names = {each: hass.states.get(each).name if "." in each else each for each in NAMED}
        ordinary = list(english.NOT_OURS)
    await home.catch_up()
    assert await home.is_ours(f"zet {names[DESK]} op regenboog")
    assists = assists_own_sentences(code, names)
    assert min(len(ordinary), len(assists)) > 40
    assert not [sentence for sentence in (*ordinary, *assists) if await home.is_ours(sentence)]


async def test_the_languages_follow_the_server_and_its_assistants(hass, rig, assist):
    await rig.set_up(strip())
    said = {"en": "set the desk to rainbow", "de": "stelle Desk auf Regenbogen", "es": "pon Desk en arcoíris"}

    async def taken():
        await assist.catch_up()
        return [code for code, sentence in said.items() if await assist.is_ours(sentence)]

    assert await taken() == ["en"]
    await hass.config.async_update(language="es-419")
    assert await taken() == ["en", "es"]
    await add_assistants(hass, "de-CH", "it")
    assert await taken() == ["en", "de", "es"]

    assert await assist.say(said["es"]) == "Efecto Arcoíris establecido"
    assert await assist.say(said["de"], language="de-CH") == "Effekt Regenbogen eingestellt"
    assert await assist.say("set the desk lights to rainbow", language="de") == "Effekt Regenbogen eingestellt"
    assert await assist.say(said["de"], language="en-GB") == "Effect set to rainbow"
    assert await assist.say(said["en"], language="it") == "Effect set to rainbow"

    async_mock_service(hass, "light", "turn_on", raise_exception=invalid("image_too_large"))
    replies = [await assist.say(sentence, language=code) for code, sentence in said.items()]
    assert [re.findall("large|groß|grande", reply) for reply in replies] == [["large"], ["groß"], ["grande"]]


async def test_a_french_assistant(hass, rig, assist, hass_ws_client):
    await rig.set_up(strip())
    await add_assistants(hass, "fr")
    await assist.catch_up()
    client, pipeline = await hass_ws_client(hass), hass.data["assist_pipeline"].pipeline_store.async_items()[-1]
    stages = {"start_stage": "intent", "end_stage": "intent", "input": {"text": "mets le desk sur océan"}}
    await client.send_json_auto_id({"type": "assist_pipeline/run", "pipeline": pipeline.id, **stages})
    while (event := (await client.receive_json()).get("event", {})).get("type") not in {"intent-end", "error"}:
        pass
    assert event["data"]["intent_output"]["response"]["speech"]["plain"]["speech"] == "Effet réglé sur Océan"
    assert rig.attribute("effect") == "ocean"


async def test_all_languages_are_in_use_if_the_assistants_cannot_be_read(hass, rig, assist):
    hass.config.components.add("assist_pipeline")
    await rig.set_up(strip())
    assert await assist.say("zet desk op oceaan", language="nl") == "Effect ingesteld op Oceaan"


async def test_users_names_stay_text_and_a_preset_is_not_its_room(hass, rig, home):
    await add_assistants(hass, *SAID)
    for number, name in enumerate(("Kitchen", "Süß {0} <the> *")):
        await rig.on(rgb_color=(255, 50 * number, 0))
        await rig.call("pixelwire.save_preset", DESK, name=name)
    await rig.call("pixelwire.save_palette", name="Été (2)", colors="blue, navy")
    assert await home.say("stelle Desk auf Süß {0} <the> *", language="de") == r"Effekt Süß {0} \<the> \* eingestellt"
    assert (await home.say("mets la palette Été 2 dans le study", language="fr")).startswith(
        "Palette réglée sur Été (2)"
    )
    for sentence in ("turn on the lights in the kitchen", "enciende la luz en la kitchen"):
        assert not await home.is_ours(sentence)


@pytest.mark.parametrize("code", SAID)
async def test_a_language_lacks_nothing(hass, rig, code):
    await rig.set_up(strip())
    language = await async_get_language(hass, code)

    def placeholders(replies):
        return {name: {part[1] for part in Formatter().parse(text)} - {None} for name, text in replies.items()}

    assert placeholders(language.replies) == placeholders(ENGLISH.replies)
    assert not [name for name, text in language.replies.items() if text == ENGLISH.replies[name] and name != "status"]
    assert set(language.sentences) == set(Kind)
    for slot in ENGLISH.words.keys() - {"on"}:
        assert set(language.words[slot].values()) == set(ENGLISH.words[slot].values()), slot
    assert set(language.named_percents.values()) == set(ENGLISH.named_percents.values())
    for control, ids, names in (
        (Control.EFFECT, EFFECTS, language.effect_names),
        (Control.PALETTE, PALETTE_LIST, language.palette_names),
    ):
        by_sound = {key(said): name for said, name in reversed(language.sayable(control, ids).items())}
        assert [by_sound[key(names[name])] for name in ids] == list(ids)
    for rule in language.rules.values():
        assert parse_sentence(rule)


async def test_a_change_in_assist_costs_only_the_sentences(hass, rig, assist, monkeypatch, caplog):
    monkeypatch.delitem(sys.modules, f"{voice.__name__}.trigger", raising=False)
    monkeypatch.setitem(sys.modules, agent_manager.__name__, ModuleType("without get_agent_manager"))
    await rig.set_up(strip())
    await assist.say("turn on the desk")
    assert rig.pixels() == [(255, 255, 255)] * 12
    assert not get_agent_manager(hass).trigger_sentences
    assert [record.levelno for record in caplog.records if "The lights work" in record.message] == [logging.ERROR]
