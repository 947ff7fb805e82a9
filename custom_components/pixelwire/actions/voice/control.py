"""Changes and reads our lights for an assistant, with its user's permissions. What cannot be done is refused."""

import asyncio
import random
from collections.abc import Callable, Iterable
from dataclasses import replace
from difflib import get_close_matches

from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.components.light import ATTR_BRIGHTNESS_PCT, ATTR_EFFECT
from homeassistant.components.light.const import DATA_COMPONENT
from homeassistant.const import ATTR_ENTITY_ID, SERVICE_TURN_ON, Platform
from homeassistant.core import Context, HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.translation import async_get_translations

from ...const import DOMAIN
from ...light import PixelwireLight, outermost
from ...render.effects import EFFECTS
from ...state.commands import Command, Tune, TurnOn
from ...state.layout import WHOLE
from ...state.look import NO_EFFECT, Tuning
from .home import presets_of
from .language import Control, Language, RefusalError
from .languages.english import ENGLISH
from .names import find, key

_SIMILAR = 0.75


def choose(language: Language, control: Control, said: str, names: Iterable[str]) -> str:
    """Return the effect, preset or palette that was said, or refuse with the nearest."""
    sayable = language.sayable(control, names)
    if name := find(said, sayable):
        return sayable[name]
    by_key, wanted = {key(spoken): name for spoken, name in sayable.items()}, key(said)
    near = get_close_matches(wanted, by_key, 1, _SIMILAR) or [each for each in by_key if each.startswith(wanted)]
    refused = language.reply(f"no_such_{control}")
    if wanted and near:
        raise language.refusal("did_you_mean", refusal=refused, name=language.spoken(control, by_key[near[0]]))
    raise RefusalError(refused)


def tuning_of(light: PixelwireLight) -> Tuning:
    """Return a light's controls, with the palette by its name."""
    tuning = light.strip.state.tuning(light.part)
    return replace(tuning, palette=light.strip.library.palette_option(tuning.palette))


def _running_parts(light: PixelwireLight) -> list[str]:
    state = light.strip.state
    lit = (part for part in state.layout.reached_by(light.part) if part in state.lit)
    return [part for part in lit if state.looks[part].effect != NO_EFFECT]


class Lights:
    """The lights of one request. A strip stands for its segments."""

    def __init__(self, hass: HomeAssistant, language: Language, entity_ids: Iterable[str], context: Context) -> None:
        """Leave out those that are unavailable."""
        self._hass = hass
        self._language = language
        self._context = context
        entities = map(hass.data[DATA_COMPONENT].get_entity, entity_ids) if DATA_COMPONENT in hass.data else ()
        self.available = [light for light in entities if isinstance(light, PixelwireLight) and light.available]
        if not self.available:
            raise self._language.refusal("unavailable")
        self.each = outermost(self.available)

    def presets(self) -> list[str]:
        """Return the presets and playlists that any of the lights has."""
        return list(dict.fromkeys(name for light in self.available for name in self.presets_of(light)))

    def presets_of(self, light: PixelwireLight) -> list[str]:
        """Return those of one light."""
        return presets_of(self._hass.states.get(light.entity_id))

    def effect_called(self, said: str, control: Control = Control.EFFECT) -> str:
        """Return the effect, preset or playlist with this name."""
        language, names = self._language, [*self.presets(), *sorted(EFFECTS)]
        if not find(said, language.sayable(control, names)):
            if find(said, (*language.no_effect_words, *ENGLISH.no_effect_words)):
                return NO_EFFECT
            if find(said, (*language.random_words, *ENGLISH.random_words)):
                return random.choice(sorted(EFFECTS))
        return choose(language, control, said, names)

    @property
    def use_a_palette(self) -> bool:
        """Whether any of them shows an effect that has a palette."""
        running = (light.strip.showing().looks[part].effect for light in self.each for part in _running_parts(light))
        return any(effect in EFFECTS and EFFECTS[effect].palette for effect in running)

    def are_overruled(self, control: str) -> bool:
        """Return whether a playlist's step shows another value of a control than its light has."""
        return any(
            getattr(light.strip.showing().tuning(part), control) != getattr(light.strip.state.tuning(part), control)
            for light in self.each
            for part in _running_parts(light)
        )

    async def async_show(self, effect: str, brightness_pct: int | None = None) -> None:
        """Turn on those that have this effect."""
        is_built_in = effect == NO_EFFECT or effect in EFFECTS
        lights = [light for light in self.available if is_built_in or effect in self.presets_of(light)]
        lights = outermost(lights)
        await self.async_check(lights)
        data: dict[str, object] = {ATTR_ENTITY_ID: [light.entity_id for light in lights], ATTR_EFFECT: effect}
        if brightness_pct:
            data[ATTR_BRIGHTNESS_PCT] = brightness_pct
        try:
            await self._hass.services.async_call(Platform.LIGHT, SERVICE_TURN_ON, data, True, self._context)
        except HomeAssistantError as err:
            raise await self._async_refusal(err) from err

    async def _async_refusal(self, err: HomeAssistantError) -> RefusalError:
        """Home Assistant gives an error's text in English only."""
        if err.translation_domain != DOMAIN or err.translation_key == "not_confirmed":
            return self._language.refusal("no_answer")
        texts = await async_get_translations(self._hass, self._language.of_replies.code, "exceptions", [DOMAIN])
        text = texts[f"component.{DOMAIN}.exceptions.{err.translation_key}.message"]
        return RefusalError(text.rstrip(".").format(**err.translation_placeholders or {}))

    async def async_stop(self) -> None:
        """End every effect, and leave lit what is lit and dark what is dark."""

        def stop(light: PixelwireLight) -> list[Command]:
            state = light.strip.state
            if all(state.looks[part].on for part in state.layout.reached_by(light.part)):
                return [TurnOn(light.part, effect=NO_EFFECT)]
            return [TurnOn(part, effect=NO_EFFECT, own_pixels=part == WHOLE) for part in _running_parts(light)]

        await self._async_post(self._running(), stop)

    async def async_tune(self, tuning: Tuning) -> None:
        """Set the controls of effects, and turn nothing on. The palette is given by its name."""
        if tuning.palette:
            tuning = replace(tuning, palette=self.each[0].strip.library.palette_id(tuning.palette))
        await self._async_post(self.each, lambda light: [Tune(light.part, tuning, overrules_segments=True)])

    async def async_hurry(self, step: int) -> int:
        """Add to the speed of every running effect. Returns that of the first."""

        def hurry(light: PixelwireLight) -> list[Command]:
            state = light.strip.state
            own = [part for part in state.layout.reached_by(light.part) if state.looks[part].tuning.speed is not None]
            speeds = {part: state.tuning(part).speed or 0 for part in (light.part, *own)}
            return [Tune(part, Tuning(speed=min(max(speed + step, 0), 100))) for part, speed in speeds.items()]

        lights = self._running()
        part = _running_parts(lights[0])[0]
        await self._async_post(lights, hurry)
        return lights[0].strip.state.tuning(part).speed or 0

    def _running(self) -> list[PixelwireLight]:
        if not (lights := [light for light in self.each if _running_parts(light)]):
            raise self._language.refusal("nothing_running")
        return lights

    async def async_check(self, lights: Iterable[PixelwireLight] = ()) -> None:
        """Refuse unless the user may control these lights, or all of them."""
        entity_ids = [light.entity_id for light in lights or self.each]
        if user_id := self._context.user_id:
            user = await self._hass.auth.async_get_user(user_id)
            if not (user and all(user.permissions.check_entity(each, POLICY_CONTROL) for each in entity_ids)):
                raise self._language.refusal("not_allowed")

    async def _async_post(self, lights: list[PixelwireLight], make: Callable[[PixelwireLight], list[Command]]) -> None:
        """No action will do: a segment's controls have no entities, and set_effect would start a sunrise again."""
        await self.async_check(lights)
        for light in lights:
            light.async_set_context(self._context)
        try:
            await asyncio.gather(*[light.async_post(*make(light)) for light in lights])
        except HomeAssistantError as err:
            raise self._language.refusal("no_answer") from err
