"""The actions that save, rename, share and delete a light's presets and playlists. A call changes all or nothing."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from homeassistant.const import ATTR_NAME
from homeassistant.core import HomeAssistant, ServiceCall, callback

from ..library.contents import SHARED, Contents
from ..library.items import LONGEST_STEP_SECONDS, MOST_STEPS, SHORTEST_STEP_SECONDS, Item, Playlist, Preset, Step
from ..light import PixelwireLight
from ..runtime.shared_library import async_editing
from ..settings.user_input import invalid, naming, parse_effect, quote
from ..state.commands import NotePreset
from ..state.layout import WHOLE
from ..state.look import LIVE
from ..state.saved_look import take
from . import fields
from .effect_fields import EFFECT_FIELDS, colors_in, tuning_in
from .fields import Fields, Values, default, required
from .register import async_register_for_lights

_NAME: Fields = {ATTR_NAME: required(fields.text)}
_STEP: Fields = {
    "effect": required(fields.text),
    "duration": default(fields.duration(SHORTEST_STEP_SECONDS, LONGEST_STEP_SECONDS), 30),
    "transition": default(fields.duration(0, LONGEST_STEP_SECONDS), 1),
    **EFFECT_FIELDS,
}
_SAVE_PLAYLIST: Fields = {
    **_NAME,
    "steps": required(
        fields.list_of(
            lambda step: fields.record(_STEP)({"effect": step} if isinstance(step, str) else step), MOST_STEPS
        )
    ),
    "repeat": default(fields.on_off, True),
    "shuffle": default(fields.on_off, False),
    "shared": fields.on_off,
}


def _own(light: PixelwireLight) -> str:
    return light.strip.library.owners[light.part]


def _owner(draft: Contents, light: PixelwireLight, values: Values) -> str:
    """Unless the call says otherwise, what is saved over something shared stays shared."""
    return SHARED if values.get("shared", draft.named(values[ATTR_NAME], SHARED)) else _own(light)


def _save(draft: Contents, light: PixelwireLight, values: Values, item: Item) -> None:
    draft.save(_owner(draft, light, values), item, also_replacing=(_own(light), SHARED))


def _preset(light: PixelwireLight, name: str) -> Preset:
    state, part = light.strip.showing(), light.part
    if not state.light(part).on:
        raise invalid("nothing_to_save")
    if any(state.looks[each].effect == LIVE for each in state.lit if part in {WHOLE, each}):
        raise invalid("stream_not_saved")
    return Preset(name=name, saved=take(state, part), level=state.light(part).level)


def _playlist(draft: Contents, light: PixelwireLight, values: Values) -> Playlist:
    steps = []
    for number, step in enumerate(values["steps"], 1):
        with naming("steps"), naming(f"#{number}"):
            steps.append(_step(draft, light, step))
    return Playlist(name=values[ATTR_NAME], steps=tuple(steps), repeat=values["repeat"], shuffle=values["shuffle"])


def _step(draft: Contents, light: PixelwireLight, values: Values) -> Step:
    step = Step(seconds=values["duration"], fade_seconds=min(values["transition"], values["duration"]))
    if item := draft.find(values["effect"], _own(light), SHARED):
        if isinstance(item, Playlist):
            raise invalid("playlist_in_playlist", name=item.name)
        if given := [name for name in EFFECT_FIELDS if name in values]:
            raise invalid("preset_takes_no_controls", name=item.name, field=given[0])
        return replace(step, preset=item.id)
    effect = parse_effect(values["effect"])
    color, effect_colors = colors_in(values, effect)
    return replace(step, effect=effect, color=color, tuning=tuning_in(values, draft), effect_colors=effect_colors)


async def _async_save_playlist(lights: list[PixelwireLight], values: Values, call: ServiceCall) -> None:
    async with async_editing(call.hass, call.context) as draft:
        for light in lights:
            with naming(light.label):
                _save(draft, light, values, _playlist(draft, light, values))


async def _async_save_preset(lights: list[PixelwireLight], values: Values, call: ServiceCall) -> None:
    """Of several lights, those that are off are passed over."""
    lights = [light for light in lights if light.is_on] or lights
    async with async_editing(call.hass, call.context) as draft:
        if len(lights) > 1 and _owner(draft, lights[0], values) == SHARED:
            raise invalid("shared_from_one_light", name=quote(values[ATTR_NAME]))
        for light in lights:
            with naming(light.label):
                _save(draft, light, values, _preset(light, values[ATTR_NAME]))
    for light in lights:
        if preset := light.strip.library.find(light.part, values[ATTR_NAME]):
            light.async_set_context(call.context)
            await light.strip.post(call.context.id, NotePreset(light.part, preset.id))


async def _async_change(
    kind: type[Item],
    change: Callable[[Contents, Item, str, Values], None],
    lights: list[PixelwireLight],
    values: Values,
    call: ServiceCall,
) -> None:
    """Change each item of that name once. Of several lights, those that have none are passed over."""
    async with async_editing(call.hass, call.context) as draft:
        found = ((draft.named(values[ATTR_NAME], _own(light), SHARED), light) for light in lights)
        items = {item.id: (item, light) for item, light in found if isinstance(item, kind)}
        if lights and not items:
            with naming(lights[0].label):
                raise invalid(f"no_such_{kind.kind}", name=quote(values[ATTR_NAME]))
        for item, light in items.values():
            with naming(light.label):
                change(draft, item, _own(light), values)


def _rename(draft: Contents, item: Item, _light: str, values: Values) -> None:
    draft.rename(item, values["new_name"])


def _share(draft: Contents, item: Item, light: str, values: Values) -> None:
    draft.put(SHARED if values["shared"] else light, item)


def _delete(draft: Contents, item: Item, _light: str, _values: Values) -> None:
    draft.delete(item)


@callback
def async_register_preset_actions(hass: HomeAssistant) -> None:
    """Offer the actions."""
    async_register_for_lights(hass, "save_preset", {**_NAME, "shared": fields.on_off}, _async_save_preset)
    async_register_for_lights(hass, "save_playlist", _SAVE_PLAYLIST, _async_save_playlist)
    sharing = {**_NAME, "shared": default(fields.on_off, True)}
    async_register_for_lights(hass, "share_preset", sharing, partial(_async_change, Preset, _share))
    for kind in (Preset, Playlist):
        renaming = {**_NAME, "new_name": required(fields.text)}
        async_register_for_lights(hass, f"rename_{kind.kind}", renaming, partial(_async_change, kind, _rename))
        async_register_for_lights(hass, f"delete_{kind.kind}", _NAME, partial(_async_change, kind, _delete))
