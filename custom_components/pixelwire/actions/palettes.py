"""The actions that save, rename and delete a user's palettes."""

from typing import Any

from homeassistant.const import ATTR_NAME
from homeassistant.core import HomeAssistant, ServiceCall, callback

from ..library.contents import PALETTES
from ..library.items import FEWEST_COLORS, MOST_COLORS, OwnPalette
from ..runtime.shared_library import async_editing
from ..settings.user_input import invalid, naming
from ..state.color import Gradient, Rgb
from ..storage.look_checks import positions_fit
from . import fields
from .fields import Fields, Values, required
from .register import async_register_without_target


def _colors(value: Any) -> list[Rgb]:
    return [color.rgb for color in fields.color_list(value, MOST_COLORS, least=FEWEST_COLORS)]


def _positions(value: Any) -> list[int]:
    listed = value.replace(",", " ").split(maxsplit=MOST_COLORS) if isinstance(value, str) else value
    return fields.list_of(fields.percent, MOST_COLORS, least=0)(listed)


_NAME: Fields = {ATTR_NAME: required(fields.text)}
_SAVE: Fields = {**_NAME, "colors": required(_colors), "positions": _positions}
_RENAME: Fields = {**_NAME, "new_name": required(fields.text)}


async def _async_save(values: Values, call: ServiceCall) -> None:
    colors, positions = values["colors"], values.get("positions", ())
    if not positions_fit(positions, len(colors)):
        with naming("positions"):
            raise invalid("positions_do_not_fit", count=len(colors))
    async with async_editing(call.hass, call.context) as draft:
        draft.save(PALETTES, OwnPalette(name=values[ATTR_NAME], gradient=Gradient(tuple(colors), tuple(positions))))


async def _async_rename(values: Values, call: ServiceCall) -> None:
    async with async_editing(call.hass, call.context) as draft:
        draft.rename(draft.existing(OwnPalette, values[ATTR_NAME], PALETTES), values["new_name"])


async def _async_delete(values: Values, call: ServiceCall) -> None:
    async with async_editing(call.hass, call.context) as draft:
        draft.delete(draft.existing(OwnPalette, values[ATTR_NAME], PALETTES))


@callback
def async_register_palette_actions(hass: HomeAssistant) -> None:
    """Offer the actions."""
    async_register_without_target(hass, "save_palette", _SAVE, _async_save)
    async_register_without_target(hass, "rename_palette", _RENAME, _async_rename)
    async_register_without_target(hass, "delete_palette", _NAME, _async_delete)
