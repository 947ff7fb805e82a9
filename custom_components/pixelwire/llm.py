"""Gives AI conversation agents the effects, presets, palettes and speed of our lights."""

from abc import abstractmethod
from typing import Any, ClassVar

import voluptuous as vol
from homeassistant.components.llm import LLMTools
from homeassistant.core import Context, HomeAssistant, callback
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers.llm import LLM_API_ASSIST, LLMContext, Tool, ToolAnnotations, ToolInput, ToolResult

from .actions import fields
from .actions.fields import Fields, Values
from .actions.voice.control import Lights, choose, tuning_of
from .actions.voice.home import Home, area_of_speaker, read_home
from .actions.voice.language import Control, Language, RefusalError
from .actions.voice.languages import async_get_language
from .actions.voice.targets import find_target
from .const import DOMAIN
from .render.effects import EFFECTS
from .settings.user_input import PERCENT
from .state.look import NO_EFFECT, Tuning

_TARGET = {
    vol.Optional("name", description="The name of a light strip, a segment or a group of them"): str,
    vol.Optional("area", description="The name of an area"): str,
    vol.Optional("floor", description="The name of a floor"): str,
}
_TARGET_FIELDS: Fields = dict.fromkeys(("name", "area", "floor"), fields.text)
_PROMPT = (
    f"Some lights are LED strips with effects, presets, playlists and palettes. {DOMAIN}__GetEffects tells which, and "
    "what they can show. To end an effect, stop it rather than turning the light off."
)


class _LightsTool(Tool):
    """A tool for the lights that its arguments name, or else those in the user's area."""

    integration = DOMAIN
    parameters = vol.Schema(_TARGET)
    annotations = ToolAnnotations(destructive=False, idempotent=True, open_world=False)
    own_fields: ClassVar[Fields] = {}

    async def async_call(self, hass: HomeAssistant, tool_input: ToolInput, llm_context: LLMContext) -> ToolResult:
        """Return an error as data, so that the agent can try again."""
        # Models fill in blanks for what they mean to leave out.
        given = {name: value for name, value in tool_input.tool_args.items() if value not in (None, "")}
        home = read_home(hass, llm_context.assistant)
        language = await async_get_language(hass, llm_context.language)
        try:
            values = fields.read_fields({**_TARGET_FIELDS, **self.own_fields}, given)
            entity_ids = self.reached(home, language, values, area_of_speaker(hass, llm_context.device_id))
            lights = Lights(hass, language, entity_ids, llm_context.context or Context())
            return ToolResult(await self.async_act(home, language, lights, values))
        except (RefusalError, ServiceValidationError) as err:
            return ToolResult(
                {"error": str(err), "light_strips": [each.names[0] for each in home.ours if each.names]}, True
            )

    def reached(self, home: Home, language: Language, values: Values, speakers_area: str | None) -> tuple[str, ...]:
        """Return the lights that were meant."""
        place = values.get("area") or values.get("floor")
        return find_target(home, language, values.get("name"), place, speakers_area).lights

    @abstractmethod
    async def async_act(self, home: Home, language: Language, lights: Lights, values: Values) -> dict[str, Any]:
        """Do the work, and return what to tell the agent."""


def _describe(home: Home, lights: Lights, *, with_presets: bool = False) -> list[dict[str, Any]]:
    names = {device.entity_id: device.names for device in home.ours}
    described = []
    for light in lights.available:
        # A group's members need not be exposed themselves.
        if light.entity_id in names:
            tuning = tuning_of(light)
            showing = {"names": ", ".join(names[light.entity_id]), "on": light.is_on, "effect": light.effect}
            controls = {"speed": tuning.speed, "intensity": tuning.intensity, "palette": tuning.palette}
            presets = {"presets_and_playlists": lights.presets_of(light)} if with_presets else {}
            described.append(showing | controls | presets)
    return described


class GetEffects(_LightsTool):
    """Lists what there is, and what is showing."""

    name = f"{DOMAIN}__GetEffects"
    title = "Get light strip effects"
    description = (
        "Lists the effects, presets, playlists and palettes of LED light strips, and what each strip shows now. "
        "With no arguments it covers every strip."
    )
    annotations = ToolAnnotations(read_only=True, destructive=False, idempotent=True, open_world=False)

    def reached(self, home: Home, language: Language, values: Values, speakers_area: str | None) -> tuple[str, ...]:
        """Return all the lights, unless some are named."""
        if values:
            return super().reached(home, language, values, speakers_area)
        return tuple(dict.fromkeys(light for device in home.ours for light in device.lights))

    async def async_act(self, home: Home, language: Language, lights: Lights, values: Values) -> dict[str, Any]:
        """Change nothing."""
        return {
            "lights": _describe(home, lights, with_presets=True),
            "effects": sorted(EFFECTS),
            "palettes": list(home.palettes),
        }


class SetEffect(_LightsTool):
    """Starts an effect, or sets its controls."""

    name = f"{DOMAIN}__SetEffect"
    title = "Set light strip effect"
    description = (
        "Turns LED light strips on with an effect, a preset or a playlist, or changes the palette, speed or intensity "
        "of the effect that is running. Not for music. With no name, area or floor it is for the user's area."
    )
    parameters = vol.Schema(
        {
            **_TARGET,
            vol.Optional("effect", description="The name of an effect, a preset or a playlist"): str,
            vol.Optional("palette", description="The name of a palette"): str,
            vol.Optional("speed", description="50 is the natural pace, and 17 more is twice as fast"): PERCENT,
            vol.Optional("intensity", description="The effect's density or size. Not the brightness."): PERCENT,
        }
    )
    own_fields: ClassVar[Fields] = {
        "effect": fields.text,
        "palette": fields.text,
        "speed": fields.percent,
        "intensity": fields.percent,
    }

    async def async_act(self, home: Home, language: Language, lights: Lights, values: Values) -> dict[str, Any]:
        """Check every name before anything changes."""
        effect = lights.effect_called(values["effect"]) if "effect" in values else None
        palette = choose(language, Control.PALETTE, values["palette"], home.palettes) if "palette" in values else None
        tuning = Tuning(speed=values.get("speed"), intensity=values.get("intensity"), palette=palette)
        if not effect and tuning == Tuning():
            raise RefusalError("Give an effect, a palette, a speed or an intensity")
        if effect:
            await (lights.async_stop() if effect == NO_EFFECT else lights.async_show(effect))
        if tuning != Tuning():
            await lights.async_tune(tuning)
        return {"lights": _describe(home, lights)}


class StopEffect(_LightsTool):
    """Ends an effect."""

    name = f"{DOMAIN}__StopEffect"
    title = "Stop light strip effect"
    description = (
        "Stops the effect or playlist on LED light strips, which stay on in a plain colour. "
        "With no name, area or floor it is for the user's area."
    )

    async def async_act(self, home: Home, language: Language, lights: Lights, values: Values) -> dict[str, Any]:
        """Leave dark what is dark."""
        await lights.async_stop()
        return {"lights": _describe(home, lights)}


@callback
def async_get_tools(hass: HomeAssistant, llm_context: LLMContext, api_id: str) -> LLMTools | None:
    """Offer the tools while one of our lights is exposed."""
    if api_id != LLM_API_ASSIST or not llm_context.assistant or not read_home(hass, llm_context.assistant).ours:
        return None
    return LLMTools(tools=[GetEffects(), SetEffect(), StopEffect()], prompt=_PROMPT)
