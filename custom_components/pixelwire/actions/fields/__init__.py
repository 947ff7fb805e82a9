"""The kinds of field that actions take. A kind is a function that reads what people type, or says what is wrong."""

from .colors import color_list, light_color, rgb, rgb_list
from .durations import duration, transition
from .numbers import Percentage, brightness, number, percent, pixel
from .reading import Fields, Values, default, list_of, read_fields, record, required
from .words import on_off, one_of, text

__all__ = [
    "Fields",
    "Percentage",
    "Values",
    "brightness",
    "color_list",
    "default",
    "duration",
    "light_color",
    "list_of",
    "number",
    "on_off",
    "one_of",
    "percent",
    "pixel",
    "read_fields",
    "record",
    "required",
    "rgb",
    "rgb_list",
    "text",
    "transition",
]
