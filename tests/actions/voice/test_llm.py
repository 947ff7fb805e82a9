"""The tools as an AI conversation agent gets them from Home Assistant."""

import json

import pytest
from homeassistant.components.homeassistant.exposed_entities import async_expose_entity
from homeassistant.core import Context
from homeassistant.helpers import llm
from homeassistant.setup import async_setup_component
from probatio import to_openapi

from custom_components.pixelwire.render.effects import EFFECTS

from .conftest import BED, SINK


@pytest.fixture
async def api(hass, home):
    assert await async_setup_component(hass, "llm", {})

    async def get(user=None, device_id=None, language="en"):
        context = llm.LLMContext("test", Context(user_id=user), language, "conversation", device_id)
        return await llm.async_get_api(hass, llm.LLM_API_ASSIST, context)

    return get


async def call(rig, instance, tool, **arguments):
    result = await instance.async_call_tool(llm.ToolInput(f"pixelwire__{tool}", arguments))
    await rig.settle()
    assert result.error == ("error" in result.data)
    return json.loads(json.dumps(result.data))


async def test_the_tools_are_offered_while_a_strip_is_exposed(hass, api):
    instance = await api()
    tools = {tool.name: tool for tool in instance.tools if tool.integration == "pixelwire"}
    assert list(tools) == ["pixelwire__GetEffects", "pixelwire__SetEffect", "pixelwire__StopEffect"]
    assert "pixelwire__GetEffects" in instance.api_prompt
    schema = to_openapi(tools["pixelwire__SetEffect"].parameters, custom_serializer=instance.custom_serializer)
    assert schema["properties"]["speed"].items() >= {"type": "integer", "minimum": 0, "maximum": 100}.items()
    for light in hass.states.async_entity_ids("light"):
        async_expose_entity(hass, "conversation", light, False)
    assert "pixelwire" not in {tool.integration for tool in (await api()).tools}


async def test_an_agent_in_another_language_may_use_its_names_or_the_ids(rig, api):
    instance = await api(language="de-CH")
    for said, effect in (("Regenbogen", "rainbow"), ("lava_lamp", "lava_lamp"), ("off", "off")):
        await call(rig, instance, "SetEffect", name="Desk", effect=said, palette="Eis")
        assert (rig.attribute("effect"), rig.state("select.desk_effect_palette")) == (effect, "ice")


async def test_list_start_tune_and_stop(hass, rig, home, api):
    instance = await api()
    await call(rig, instance, "SetEffect", name="Desk", area="", effect="Lava Lamp", palette="ice", speed="70%")
    assert len(set(rig.pixels())) > 1
    async_expose_entity(hass, "conversation", SINK, False)
    listed = await call(rig, instance, "GetEffects")
    lights = {light.pop("names"): light for light in listed["lights"]}
    assert lights["Desk"].items() >= {"on": True, "effect": "lava_lamp", "speed": 70, "palette": "ice"}.items()
    assert ("Counter Hob" in lights, "Counter Sink" in lights) == (True, False)
    assert (set(listed["effects"]), "ocean" in listed["palettes"]) == (set(EFFECTS), True)

    await call(rig, instance, "StopEffect", floor="Upstairs")
    assert (rig.pixels(), rig.state(BED)) == ([(255, 255, 255)] * 12, "off")
    await call(rig, await api(**home.speaker_in("Bedroom")), "SetEffect", effect="ocean")
    assert (rig.attribute("effect"), rig.attribute("effect", BED)) == ("off", "ocean")


async def test_an_error_changes_nothing_and_helps_the_agent(rig, api, hass_read_only_user):
    instance = await api()
    for arguments, error in (
        ({"name": "Desk", "effect": "rainbows"}, "Did you mean rainbow?"),
        ({"name": "Desk", "effect": "rainbow", "palette": "mud"}, "no such palette"),
        ({"name": "Desk", "effect": "rainbow", "speed": 500}, "0 to 100"),
        ({"name": "Desk lamp", "effect": "rainbow"}, "no light strip has that name"),
        ({"area": "Hall", "effect": "rainbow"}, "no light strip there"),
        ({"effect": "rainbow"}, "which room"),
        ({"name": "Desk"}, "Give an effect"),
    ):
        result = await call(rig, instance, "SetEffect", **arguments)
        assert error in result["error"]
        assert "Desk" in result["light_strips"]
    refused = await call(rig, await api(hass_read_only_user.id), "SetEffect", name="Desk", effect="rainbow")
    assert ("may not" in refused["error"], rig.state()) == (True, "off")
