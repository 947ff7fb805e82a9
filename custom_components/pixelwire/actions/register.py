"""Offers an action, from a table of its fields and a function that gets their values.

A new action also needs its entry in services.yaml, translations/en.json and icons.json.
"""

import asyncio
from collections.abc import Awaitable, Callable, Sequence
from functools import partial
from typing import Any

import voluptuous as vol
from homeassistant.const import (
    ATTR_AREA_ID,
    ATTR_DEVICE_ID,
    ATTR_ENTITY_ID,
    ATTR_FLOOR_ID,
    ATTR_LABEL_ID,
    STATE_UNAVAILABLE,
    Platform,
)
from homeassistant.core import HomeAssistant, ServiceCall, ServiceResponse, SupportsResponse, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.service import async_register_admin_service, async_register_batched_platform_entity_service

from ..const import DOMAIN
from ..light import PixelwireLight, outermost
from ..settings.user_input import naming
from ..state.color import Color
from ..state.commands import Command
from .fields import Fields, Values, read_fields

_OTHER_TARGETS = (ATTR_AREA_ID, ATTR_DEVICE_ID, ATTR_FLOOR_ID, ATTR_LABEL_ID)
_MOST_LIGHTS_NAMED = 3

type MakeCommand = Callable[[PixelwireLight, Values], Command]
type LightsHandler = Callable[[list[PixelwireLight], Values, ServiceCall], Awaitable[None]]
type Handler = Callable[[Values, ServiceCall], Awaitable[ServiceResponse]]


@callback
def async_register_command(hass: HomeAssistant, name: str, fields: Fields, make: MakeCommand) -> None:
    """Offer an action that posts a command to each of its lights."""
    async_register_for_lights(hass, name, fields, partial(async_post_to_each, make))


@callback
def async_register_for_lights(hass: HomeAssistant, name: str, fields: Fields, handler: LightsHandler) -> None:
    """Offer an action that gets all of its lights at once, without those that are a part of another among them."""

    async def handle(reached: list[PixelwireLight], call: ServiceCall) -> None:
        lights = sorted(outermost(reached), key=lambda light: light.entity_id)
        with naming(_names(lights)):
            values = read_fields(fields, call.data)
        await handler(lights, values, call)

    async_register_batched_platform_entity_service(
        hass,
        DOMAIN,
        name,
        entity_domain=Platform.LIGHT,
        schema=vol.All(cv.make_entity_service_schema({}, extra=vol.ALLOW_EXTRA), partial(_reachable, hass)),
        func=handle,
    )


@callback
def async_register_without_target(
    hass: HomeAssistant,
    name: str,
    fields: Fields,
    handler: Handler,
    *,
    response: SupportsResponse = SupportsResponse.NONE,
    admin_only: bool = False,
) -> None:
    """Offer an action that is for no light."""

    async def handle(call: ServiceCall) -> ServiceResponse:
        return await handler(read_fields(fields, call.data), call)

    register = partial(async_register_admin_service, hass) if admin_only else hass.services.async_register
    register(DOMAIN, name, handle, vol.Schema(dict), supports_response=response)


def _names(lights: Sequence[PixelwireLight]) -> str:
    more = ["…"] if len(lights) > _MOST_LIGHTS_NAMED else []
    return ", ".join([*(light.label for light in lights[:_MOST_LIGHTS_NAMED]), *more])


def _reachable(hass: HomeAssistant, data: dict[str, Any]) -> dict[str, Any]:
    """Fail a call whose lights are all unavailable. Home Assistant would skip them, and report success."""
    named = data.get(ATTR_ENTITY_ID)
    if not (isinstance(named, list) and named and data.keys().isdisjoint(_OTHER_TARGETS)):
        return data
    if all(hass.states.is_state(entity_id, STATE_UNAVAILABLE) for entity_id in named):
        raise HomeAssistantError(
            translation_domain=DOMAIN,
            translation_key="unavailable",
            translation_placeholders={"lights": ", ".join(named)},
        )
    return data


async def async_post_to_each(
    make: MakeCommand, lights: list[PixelwireLight], values: Values, call: ServiceCall
) -> None:
    """Post a command to each light. One light's error stops no other."""

    async def post(light: PixelwireLight) -> None:
        colors = {name: light.within_range(value) for name, value in values.items() if isinstance(value, Color)}
        with naming(light.label):
            command = make(light, values | colors)
        light.async_set_context(call.context)
        await light.async_post(command)

    for result in await asyncio.gather(*map(post, lights), return_exceptions=True):
        if result is not None:
            raise result
