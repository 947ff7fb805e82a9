"""The actions that show an effect, an alert or a picture."""

import math
from dataclasses import replace
from typing import Any

import numpy as np
from homeassistant.components.light import ATTR_BRIGHTNESS, ATTR_EFFECT, ATTR_TRANSITION
from homeassistant.core import HomeAssistant, callback
from numpy.typing import NDArray

from ..light import PixelwireLight
from ..runtime.effect_choice import with_effect
from ..settings.user_input import invalid, naming, parse_effect
from ..state import pictures
from ..state.color import Rgb
from ..state.commands import Alert, Command, TurnOn
from ..state.look import BAR, PAINTED
from ..state.places import Places
from . import fields
from .effect_fields import EFFECT_FIELDS, colors_in, tuning_in
from .fields import Fields, Values, default, required
from .pixel_ranges import RANGE_FIELDS, named_pixels
from .register import async_register_command

LONGEST_ALERT_SECONDS = 3600
MAX_RANGES = 4096

TURNING_ON: Fields = {ATTR_BRIGHTNESS: fields.brightness, ATTR_TRANSITION: fields.transition}


def _turn_on(light: PixelwireLight, values: Values, **others: Any) -> TurnOn:
    return TurnOn(light.part, values.get(ATTR_TRANSITION), values.get(ATTR_BRIGHTNESS), **others)


_SET_EFFECT: Fields = {
    ATTR_EFFECT: required(fields.text),
    **EFFECT_FIELDS,
    **TURNING_ON,
}


def _set_effect(light: PixelwireLight, values: Values) -> Command:
    tuning = tuning_in(values, light.strip.library.contents)
    with naming(ATTR_EFFECT):
        command = with_effect(
            light.hass,
            light.strip,
            _turn_on(light, values, color=values.get("color"), tuning=tuning),
            values[ATTR_EFFECT],
        )
    if not isinstance(command, TurnOn):
        return command
    color, effect_colors = colors_in(values, command.effect)
    return replace(command, color=color, effect_colors=effect_colors)


_ALERT: Fields = {
    "color": default(fields.light_color, "red"),
    "duration": default(fields.duration(0.1, LONGEST_ALERT_SECONDS), 5),
    ATTR_EFFECT: default(lambda value: parse_effect(fields.text(value)), "blink"),
    ATTR_BRIGHTNESS: default(fields.brightness, 255),
}


def _alert(light: PixelwireLight, values: Values) -> Command:
    return Alert(
        part=light.part,
        effect=values[ATTR_EFFECT],
        color=values["color"],
        brightness=values[ATTR_BRIGHTNESS],
        seconds=values["duration"],
    )


_RANGE: Fields = {**RANGE_FIELDS, "color": required(fields.rgb)}
_PAINT: Fields = {
    "gradient": fields.rgb_list,
    "ranges": fields.list_of(fields.record(_RANGE), MAX_RANGES),
    **TURNING_ON,
}


def _range(given: Values, places: Places) -> tuple[NDArray[np.intp], Rgb]:
    if given.keys() <= {"last", "color"}:
        raise invalid("range_without_pixels")
    return named_pixels(given, places), given["color"]


def _paint(light: PixelwireLight, values: Values) -> Command:
    places = light.strip.state.layout.places(light.part)
    with naming("ranges"):
        ranges = [_range(given, places) for given in values.get("ranges", ())]
    colors = values.get("gradient")
    if not (colors or ranges):
        raise invalid("nothing_to_paint")

    def painter(showing: NDArray[np.uint8]) -> bytes:
        return pictures.paint(pictures.gradient(colors, places) if colors else showing, ranges)

    return _turn_on(light, values, effect=PAINTED, painter=painter)


_SHOW_BAR: Fields = {
    "value": required(fields.number),
    "minimum": default(fields.number, 0),
    "maximum": default(fields.number, "100%"),
    "color": default(fields.rgb_list, "lime"),
    "background": default(fields.rgb, "black"),
    **TURNING_ON,
}


def _share_of_scale(value: float, low: float, high: float) -> float:
    scale = {"minimum": f"{low:g}", "maximum": f"{high:g}"}
    if not 0 < high - low < math.inf:
        raise invalid("empty_scale", **scale)
    if isinstance(value, fields.Percentage) and not isinstance(high, fields.Percentage) and (low, high) != (0, 100):
        with naming("value"):
            raise invalid("ambiguous_share", value=f"{value:g}", **scale)
    return (value - low) / (high - low)


def _show_bar(light: PixelwireLight, values: Values) -> Command:
    picture = pictures.bar(
        _share_of_scale(values["value"], values["minimum"], values["maximum"]),
        values["color"],
        values["background"],
        light.strip.state.layout.places(light.part),
    )
    return _turn_on(light, values, effect=BAR, painter=lambda _: picture)


@callback
def async_register_actions(hass: HomeAssistant) -> None:
    """Offer the actions."""
    async_register_command(hass, "set_effect", _SET_EFFECT, _set_effect)
    async_register_command(hass, "alert", _ALERT, _alert)
    async_register_command(hass, "paint", _PAINT, _paint)
    async_register_command(hass, "show_bar", _SHOW_BAR, _show_bar)
