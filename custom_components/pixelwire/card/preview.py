"""The subscription through which a card sees a strip."""

from base64 import b64encode
from contextlib import ExitStack
from typing import Any

import voluptuous as vol
from homeassistant.components import websocket_api
from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er

from ..const import DOMAIN
from ..library.items import Playlist
from ..render.screen import preview_pixels
from ..runtime.devices import light_entity_id
from ..runtime.joined_strip import AnyStrip, JoinedStrip
from ..state.layout import WHOLE
from ..state.look import NO_EFFECT, is_drawn, is_playlist
from ..state.named_looks import is_uniform
from ..state.strip_state import StripState
from .favorite_colors import favorite_colors, on_screen
from .joined import joined_pixels, members_as_segments
from .shape import describe_shape
from .subscription import Subscription


@websocket_api.websocket_command({vol.Required("type"): f"{DOMAIN}/preview", vol.Required(ATTR_ENTITY_ID): cv.string})
@callback
def websocket_preview(hass: HomeAssistant, connection: websocket_api.ActiveConnection, message: dict[str, Any]) -> None:
    """Subscribe to the strip that a light belongs to."""
    Preview.open(hass, connection, message)


class Preview(Subscription):
    """Sends `strip`, `pixels`, and `limited_to_ma`, which is the budget while that dims the strip.

    `strip` is None while the strip is not running, and for a user who may not read its own light.
    """

    _description: dict[str, Any] | None = None

    def _watch(self, strip: AnyStrip, watching: ExitStack) -> None:
        self._description = None
        watching.callback(strip.watch(self._send_soon))
        watching.callback(strip.listen(WHOLE, self._strip_changed))
        watching.callback(self._hass.bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, self._strip_changed))
        watching.callback(self._hass.bus.async_listen(dr.EVENT_DEVICE_REGISTRY_UPDATED, self._strip_changed))

    @callback
    def _strip_changed(self, _: Event[Any] | None = None) -> None:
        self._description = None
        self._send_soon()

    def _present(self, strip: AnyStrip | None) -> dict[str, Any]:
        if not (strip and (light := light_entity_id(self._hass, strip, WHOLE)) and self._may(light)):
            return {"strip": None}
        self._description = self._description or self._describe(strip)
        now: dict[str, Any] = {"strip": self._description}
        if isinstance(strip, JoinedStrip):
            return now | self._joined_pixels(strip)
        if (asked := strip.player.light) is not None:
            encoder = strip.player.encoder
            share = encoder.share_that_fits(asked)
            pixels = preview_pixels(
                encoder.as_rgb(asked * share), encoder.dimmest, on_a_plane="plane" in self._description
            )
            now["pixels"] = b64encode(pixels).decode()
            now["limited_to_ma"] = strip.config.budget_ma if share < 1 or strip.scaled_to_budget else None
        if strip.player.ahead:
            self._send_soon()
        return now

    def _joined_pixels(self, joined: JoinedStrip) -> dict[str, Any]:
        if any(strip.player.ahead for strip in joined.running.values()):
            self._send_soon()
        return {"pixels": b64encode(joined_pixels(joined)).decode()}

    def _describe(self, strip: AnyStrip) -> dict[str, Any]:
        parts = (
            members_as_segments(strip)
            if isinstance(strip, JoinedStrip)
            else [(strip, each.id, each) for each in strip.config.segments]
        )
        segments = [
            light | vars(segment)
            for owner, part, segment in parts
            if (light := self._describe_light(owner, part, segment.name))
        ]
        whole = self._describe_light(strip, WHOLE, strip.name)
        joined = {"joined": True} if isinstance(strip, JoinedStrip) else {}
        return describe_shape(strip.state.layout) | {"whole": whole, "segments": segments} | joined

    def _describe_light(self, strip: AnyStrip, part: str, name: str) -> dict[str, Any] | None:
        """Label a light with this name, unless the user has renamed it or its device."""
        entity_id = light_entity_id(self._hass, strip, part)
        if not entity_id or not self._may(entity_id):
            return None
        entity = er.async_get(self._hass).entities[entity_id]
        device = dr.async_get(self._hass).async_get(entity.device_id or "")
        label = entity.name or (device and device.name_by_user) or name
        tuning, look = strip.state.tuning(part), strip.state.light(part)
        return {
            "entity_id": entity_id,
            "label": label,
            "effect": _tunable_effect(strip.state, part),
            "effect_when_on": _effect_when_on(strip, part),
            "is_uniform": part != WHOLE or is_uniform(strip.state, look),
            "rgb": on_screen(look.color),
            "favorite_colors": favorite_colors(entity),
            **look.effect_colors.as_dict(),
            **vars(tuning),
            "palette": strip.library.palette_option(tuning.palette),
        }


def _effect_when_on(strip: AnyStrip, part: str) -> str | None:
    """Return the effect that a light shows, or would if it were turned on. None if its parts differ in that."""
    state = strip.state
    effect, *others = {state.looks[each].effect for each in (state.active if part == WHOLE else [part])}
    if is_playlist(effect):
        effect = Playlist.kind if strip.library.contents.get(Playlist, effect) else NO_EFFECT
    return None if others else effect


def _tunable_effect(state: StripState, part: str) -> str | None:
    """Return the effect whose controls a light offers. For the strip, that is the first that any of its parts shows."""
    effects = (state.looks[each].effect for each in state.lit if part in {WHOLE, each})
    return next(filter(is_drawn, effects), None)
