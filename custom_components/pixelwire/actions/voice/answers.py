"""What each kind of sentence does, and what Assist then says."""

import re
from collections.abc import Awaitable, Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

from homeassistant.components import conversation
from homeassistant.components.light.intent import INTENT_SET
from homeassistant.core import Context, HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import intent

from ...const import DOMAIN
from ...light import PixelwireLight
from ...render.effects import EFFECTS
from ...state.look import DEFAULT_PALETTE, NO_EFFECT, Tuning
from .control import Lights, choose, tuning_of
from .grammar import Heard, spoken_percent
from .home import Home
from .language import Control, Kind, Language, RefusalError
from .names import as_markdown, find, unaccented
from .targets import Target, find_target

SPEED_STEP = 10
# A satellite reads its reply aloud.
MOST_NAMES_SPOKEN = 10
_LIGHT_SLOTS = ("place", "light", "player", "sole", "lamp", "segment")
_VALUE_SLOTS = ("look", "effect", "free_look", "palette", "value")


@dataclass(frozen=True, kw_only=True)
class Request:
    """A sentence, and who said it where."""

    hass: HomeAssistant
    language: Language
    home: Home
    text: str
    context: Context
    device_id: str | None
    satellite_id: str | None
    area_id: str | None


def _said(heard: Heard, *slots: str) -> str | None:
    return next((heard.slots[slot] for slot in slots if slot in heard.slots), None)


def _meaning(heard: Heard, *slots: str, otherwise: Any = None) -> Any:
    """Return what the word in one of these slots means."""
    meanings = {word: meaning for slot in slots for word, meaning in heard.language.words.get(slot, {}).items()}
    word = find(_said(heard, *slots) or "", meanings)
    return meanings[word] if word else otherwise


def _target(request: Request, heard: Heard) -> Target:
    return find_target(
        request.home, request.language, _said(heard, *_LIGHT_SLOTS), _said(heard, "area"), request.area_id
    )


def _lights(request: Request, heard: Heard) -> Lights:
    lights = _target(request, heard).lights
    if also := _said(heard, "also"):
        lights += find_target(request.home, request.language, also, None, request.area_id).lights
    return Lights(request.hass, request.language, dict.fromkeys(lights), request.context)


def _trimmed[T](language: Language, said: str, read: Callable[[str], T]) -> T:
    """Read a value, if need be without "the" before it and "please" after it: a preset may be called "The End"."""
    *longer, shortest = language.trimmings(said)
    for attempt in longer:
        with suppress(RefusalError):
            return read(attempt)
    return read(shortest)


def _percent(language: Language, said: str) -> int:
    if (percent := spoken_percent(language, said)) is None:
        raise language.refusal("not_a_percentage")
    return percent


def _number(said: str) -> int:
    return int(re.sub(r"\D", "", said))


def _tuned(request: Request, lights: Lights, control: Control, reply: str, **values: object) -> str:
    done = request.language.reply(reply, **values)
    return request.language.reply("overruled", done=done) if lights.are_overruled(control) else done


async def _async_show(request: Request, lights: Lights, effect: str, brightness_pct: int | None = None) -> str:
    await lights.async_show(effect, brightness_pct)
    return request.language.reply("effect_set", name=request.language.spoken(Control.EFFECT, effect))


async def _async_change(request: Request, heard: Heard) -> str:
    language, lights, said = request.language, _lights(request, heard), _said(heard, *_VALUE_SLOTS)
    implied = Control.PALETTE if "palette" in heard.slots else Control.EFFECT
    control = _meaning(heard, "control", "shared_control", "dial", otherwise=implied)
    # The verb goes before its particle: "spiel … ab" starts, and "schalte … ab" stops.
    if not _meaning(heard, "start", "play", "on", otherwise=True):
        if control in {Control.EFFECT, Control.PRESET}:
            await lights.async_stop()
            return language.reply("stopped")
        said = DEFAULT_PALETTE
    if said is None:
        raise language.refusal("which_one", light=_name(lights.each[0]))
    if control in {Control.EFFECT, Control.PRESET}:
        effect = _trimmed(language, said, lambda name: lights.effect_called(name, control))
        level = _said(heard, "level")
        return await _async_show(request, lights, effect, _number(level) if level else None)
    if "level" in heard.slots:
        raise language.refusal("not_understood")
    if control is Control.PALETTE:
        palette = _trimmed(language, said, lambda name: choose(language, control, name, request.home.palettes))
        await lights.async_tune(Tuning(palette=palette))
        reply = "palette_set" if lights.use_a_palette else "palette_unseen"
        return _tuned(request, lights, control, reply, name=language.spoken(control, palette))
    # The first number in words reads its language's rules from a file.
    percent = await request.hass.async_add_executor_job(_trimmed, language, said, partial(_percent, language))
    await lights.async_tune(Tuning(speed=percent) if control is Control.SPEED else Tuning(intensity=percent))
    return _tuned(request, lights, control, f"{control}_set", percent=percent)


async def _async_pace(request: Request, heard: Heard) -> str:
    step = _meaning(heard, "faster", "hurry", "raise") * _meaning(heard, "step", otherwise=SPEED_STEP)
    lights = _lights(request, heard)
    return _tuned(request, lights, Control.SPEED, "speed_set", percent=await lights.async_hurry(step))


async def _async_next(request: Request, heard: Heard) -> str:
    lights, effects = _lights(request, heard), sorted(EFFECTS)
    showing = lights.each[0].effect or ""
    effect = effects[(effects.index(showing) + 1) % len(effects) if showing in effects else 0]
    return await _async_show(request, lights, effect)


async def _async_white(request: Request, heard: Heard) -> str:
    """Leave it to Assist's own intent, so that the other lights of an area or a group change too."""
    target, said = _target(request, heard), heard.slots["white"]
    white = find(said, heard.language.whites)
    slots: dict[str, Any] = {"temperature": heard.language.whites[white] if white else _number(said)}
    if target.device:
        slots["name"] = target.device.entity_id
    elif target.place and target.place.slot != "home":
        slots[target.place.slot] = target.place.id
    await Lights(request.hass, request.language, target.lights, request.context).async_check()
    try:
        await intent.async_handle(
            request.hass,
            DOMAIN,
            INTENT_SET,
            {name: {"value": value} for name, value in slots.items()},
            context=request.context,
            assistant=conversation.DOMAIN,
        )
    except HomeAssistantError as err:
        raise request.language.refusal("no_answer") from err
    return request.language.reply("white_set", name=said)


def _listed(request: Request, control: Control, names: Iterable[str]) -> str:
    reply, words = request.language.reply, [request.language.spoken(control, name) for name in names]
    if control is Control.EFFECT:
        words.sort(key=unaccented)
    text = ", ".join(words)
    if request.satellite_id and len(words) > MOST_NAMES_SPOKEN:
        text = reply("and_more", names=", ".join(words[:MOST_NAMES_SPOKEN]), count=len(words) - MOST_NAMES_SPOKEN)
    return reply(f"{control}_list", count=len(words), names=text)


async def _async_list(request: Request, heard: Heard) -> str:
    control = _meaning(heard, "controls", "shared_controls", otherwise=Control.PRESET)
    if control is Control.PALETTE:
        return _listed(request, control, request.home.palettes)
    is_named = _said(heard, *_LIGHT_SLOTS, "area")
    presets = _lights(request, heard).presets() if is_named else request.home.presets
    yours = [_listed(request, Control.PRESET, presets)] if presets else []
    if control is Control.PRESET:
        return yours[0] if yours else request.language.reply("no_presets")
    return ". ".join([_listed(request, control, EFFECTS), *yours])


def _name(light: PixelwireLight) -> str:
    state = light.hass.states.get(light.entity_id)
    return state.name if state else light.entity_id


def _showing(language: Language, light: PixelwireLight, control: Control) -> str:
    if control is not Control.EFFECT:
        return language.spoken(control, str(getattr(tuning_of(light), control)))
    if not light.is_on:
        return language.reply("is_off")
    if light.effect in {None, NO_EFFECT}:
        return language.reply("no_effect")
    return language.spoken(control, str(light.effect))


async def _async_status(request: Request, heard: Heard) -> str:
    language, control, lights = request.language, _meaning(heard, "control"), _lights(request, heard)
    return ". ".join(
        language.reply("status", light=_name(light), value=_showing(language, light, control)) for light in lights.each
    )


async def _async_built_in(request: Request, heard: Heard) -> str:
    """Say it again to Assist, with the name that Assist knows."""
    segment = _target(request, heard).device
    words = r"\W*".join(map(re.escape, re.findall(r"\w+", heard.slots["segment"])))
    if not (segment and (found := re.search(rf"(?<=\W){words}(?!\w)|^{words}(?!\w)", request.text, re.IGNORECASE))):
        raise request.language.refusal("not_understood")
    result = await conversation.async_converse(
        request.hass,
        request.text[: found.start()] + segment.names[0] + request.text[found.end() :],
        None,
        request.context,
        language=heard.language.code,
        agent_id=conversation.HOME_ASSISTANT_AGENT,
        device_id=request.device_id,
        satellite_id=request.satellite_id,
    )
    return str(result.response.speech.get("plain", {}).get("speech", ""))


_ANSWERS: dict[Kind, Callable[[Request, Heard], Awaitable[str]]] = {
    Kind.WHITE: _async_white,
    Kind.CHANGE: _async_change,
    Kind.PACE: _async_pace,
    Kind.NEXT: _async_next,
    Kind.LIST: _async_list,
    Kind.STATUS: _async_status,
    Kind.BUILT_IN: _async_built_in,
}


async def async_answer(request: Request, heard: Heard | None) -> str:
    """Carry out a sentence, and return what to say."""
    if not heard:
        return request.language.reply("not_understood")
    try:
        answer = await _ANSWERS[heard.kind](request, heard)
    except RefusalError as err:
        answer = str(err)
    # Assist's dialog reads a reply as Markdown.
    return answer if request.satellite_id else as_markdown(answer)
