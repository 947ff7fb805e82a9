"""The actions that show a text or an image."""

import unicodedata
from collections.abc import Mapping
from typing import Any

from homeassistant.components.light import ATTR_BRIGHTNESS, ATTR_TRANSITION
from homeassistant.core import HomeAssistant, ServiceCall, callback

from ..light import PixelwireLight
from ..render.content import LONGEST_TEXT
from ..render.effects.sheet import Sheet, project
from ..render.lettering import lettered
from ..render.scaling import CONTAIN, FITS
from ..settings.user_input import invalid, naming
from ..state.color import EffectColors
from ..state.commands import Alert, Command, TurnOn
from ..state.look import IMAGE, TEXT, Tuning
from . import fields
from .fields import Fields, Values, default, required
from .images.decoding import decode
from .images.fetching import async_from_entity, async_from_file
from .lights import LONGEST_ALERT_SECONDS, TURNING_ON
from .register import async_post_to_each, async_register_command, async_register_for_lights

# With fewer, letters cannot be told apart.
FEWEST_ROWS_FOR_TEXT = 5


def _line_of_text(value: Any) -> str:
    text = unicodedata.normalize("NFC", " ".join(fields.text(value)[: 16 * LONGEST_TEXT].split()))
    if len(text) > LONGEST_TEXT or len(fields.text(value)) > 16 * LONGEST_TEXT:
        raise invalid("text_too_long", most=LONGEST_TEXT)
    if not lettered(text).any():
        raise invalid("text_empty")
    return text


def _file_name(value: Any) -> str:
    """Take what the editor's media picker gives too."""
    return fields.text(value.get("media_content_id") if isinstance(value, Mapping) else value).strip()


_SHOWING: Fields = {"duration": fields.duration(0.1, LONGEST_ALERT_SECONDS), **TURNING_ON}
_SHOW_TEXT: Fields = {
    "text": required(_line_of_text),
    "color": fields.light_color,
    "background": fields.rgb,
    "speed": fields.percent,
    **_SHOWING,
}
_SHOW_IMAGE: Fields = {
    "file": _file_name,
    "entity": fields.text,
    "fit": default(fields.one_of(*FITS), CONTAIN),
    **_SHOWING,
}


def _sheet(light: PixelwireLight) -> Sheet:
    return project(light.strip.state.layout.places(light.part)).sheet


def _showing(light: PixelwireLight, values: Values, effect: str, content: bytes) -> Command:
    """With a duration it is an alert, and otherwise the light's look."""
    tuning, background = Tuning(speed=values.get("speed")), values.get("background")
    effect_colors = EffectColors(background=background if background and any(background) else None)
    if "duration" not in values:
        return TurnOn(
            light.part,
            values.get(ATTR_TRANSITION),
            values.get(ATTR_BRIGHTNESS),
            color=values.get("color"),
            effect=effect,
            tuning=tuning,
            effect_colors=effect_colors,
            painter=lambda _: content,
        )
    look = light.strip.state.light(light.part)
    return Alert(
        part=light.part,
        effect=effect,
        color=values.get("color", look.color),
        brightness=values.get(ATTR_BRIGHTNESS, look.level),
        seconds=values["duration"],
        tuning=tuning,
        effect_colors=effect_colors,
        content=content,
    )


def _show_text(light: PixelwireLight, values: Values) -> Command:
    if (rows := _sheet(light).height) < FEWEST_ROWS_FOR_TEXT:
        raise invalid("text_needs_rows", rows=rows, least=FEWEST_ROWS_FOR_TEXT)
    return _showing(light, values, TEXT, values["text"].encode())


async def _async_show_image(lights: list[PixelwireLight], values: Values, call: ServiceCall) -> None:
    """Fetch and decode it once for all the lights."""
    given = [name for name in ("file", "entity") if name in values]
    if len(given) != 1:
        raise invalid("image_source")
    sheets = {light: _sheet(light) for light in lights}
    with naming(field := given[0]):
        fetch = async_from_file if field == "file" else async_from_entity
        file = await fetch(call.hass, call.context, values[field])
        frames = await call.hass.async_add_executor_job(decode, file, set(sheets.values()), values["fit"])
    await async_post_to_each(lambda light, _: _showing(light, values, IMAGE, frames[sheets[light]]), lights, {}, call)


@callback
def async_register_content_actions(hass: HomeAssistant) -> None:
    """Offer the actions."""
    async_register_command(hass, "show_text", _SHOW_TEXT, _show_text)
    async_register_for_lights(hass, "show_image", _SHOW_IMAGE, _async_show_image)
