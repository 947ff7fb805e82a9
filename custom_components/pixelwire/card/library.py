"""Tells the card of a light's presets, playlists and palettes. It changes them through the actions."""

from contextlib import ExitStack
from typing import Any

import voluptuous as vol
from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.components import websocket_api
from homeassistant.const import ATTR_ENTITY_ID, ATTR_NAME
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import config_validation as cv

from ..const import DOMAIN
from ..library.contents import PALETTES, SHARED
from ..library.items import Item, OwnPalette, Playlist, Preset, Step
from ..library.strip_library import StripLibrary
from ..runtime.devices import light_entity_id
from ..runtime.joined_strip import AnyStrip
from .favorite_colors import on_screen
from .lookup import running_light
from .subscription import Subscription


@websocket_api.websocket_command({vol.Required("type"): f"{DOMAIN}/library", vol.Required(ATTR_ENTITY_ID): cv.string})
@callback
def websocket_library(hass: HomeAssistant, connection: websocket_api.ActiveConnection, message: dict[str, Any]) -> None:
    """Subscribe to what a light can use."""
    LibraryFeed.open(hass, connection, message)


@websocket_api.websocket_command(
    {
        vol.Required("type"): f"{DOMAIN}/library/existing",
        vol.Required(ATTR_ENTITY_ID): cv.string,
        vol.Required("kind"): vol.In((Preset.kind, Playlist.kind, OwnPalette.kind)),
        vol.Required(ATTR_NAME): cv.string,
    }
)
@callback
def websocket_existing(
    hass: HomeAssistant, connection: websocket_api.ActiveConnection, message: dict[str, Any]
) -> None:
    """Answer with the name of what saving under a name would replace, so that the card can ask first."""
    if not (light := running_light(hass, connection, message)):
        return
    library = light.strip.library
    owners = [PALETTES] if message["kind"] == OwnPalette.kind else [library.owners[light.part], SHARED]
    item = library.contents.named(message[ATTR_NAME], *owners)
    connection.send_result(message["id"], item.name if item and item.kind == message["kind"] else None)


class LibraryFeed(Subscription):
    """Sends the lists, and a `revision` that changes whenever a picture may have. They stay through a reload."""

    _revision = 0

    def _watch(self, strip: AnyStrip, watching: ExitStack) -> None:
        watching.callback(strip.library.listen(self._send_soon))

    def _present(self, strip: AnyStrip | None) -> dict[str, Any]:
        if not strip:
            return {}
        self._revision += 1
        entity_id, library = self._message[ATTR_ENTITY_ID], strip.library
        parts = (part for part in library.owners if light_entity_id(self._hass, strip, part) == entity_id)
        part = next(parts, None) if self._may(entity_id) else None
        return {
            "presets": [_preset(each, library) for each in library.presets(part)] if part else [],
            "playlists": [_playlist(each, library) for each in library.playlists(part)] if part else [],
            "palettes": [{"name": each.name, **each.gradient.as_dict()} for each in library.palettes()] if part else [],
            "may_change": bool(part) and self._may(entity_id, POLICY_CONTROL),
            "revision": self._revision,
        }


def _item(item: Item, library: StripLibrary) -> dict[str, Any]:
    return {"kind": item.kind, "id": item.id, "name": item.name, "shared": library.is_shared(item)}


def _preset(preset: Preset, library: StripLibrary) -> dict[str, Any]:
    return _item(preset, library) | {"has_segments": bool(preset.saved.segments)}


def _playlist(playlist: Playlist, library: StripLibrary) -> dict[str, Any]:
    steps = [_step(step, library) for step in playlist.steps]
    return _item(playlist, library) | {"steps": steps, "repeat": playlist.repeat, "shuffle": playlist.shuffle}


def _step(step: Step, library: StripLibrary) -> dict[str, Any]:
    """Return it as the save_playlist action takes it, but with a white's temperature beside its colour."""
    preset, gradient = library.contents.get(Preset, step.preset), step.effect_colors.gradient
    fields = {
        "effect": preset.name if preset else step.effect,
        "duration": step.seconds,
        "transition": step.fade_seconds,
        "color": step.color and on_screen(step.color),
        "kelvin": step.color and step.color.kelvin,
        "colors": gradient and gradient.colors,
        "background": step.effect_colors.background,
        "speed": step.tuning.speed,
        "intensity": step.tuning.intensity,
        "direction": step.tuning.direction,
        "palette": library.palette_option(step.tuning.palette) if step.tuning.palette and not gradient else None,
    }
    return {name: value for name, value in fields.items() if value is not None}
