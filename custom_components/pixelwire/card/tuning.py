"""Lets the card set an effect's controls.

The entities for them are disabled on a segment, and the set_effect action would start a sunrise again.
"""

from typing import Any

import voluptuous as vol
from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.components import websocket_api
from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv

from ..const import DOMAIN
from ..settings.user_input import PERCENT, InputError
from ..state.commands import Tune
from ..state.look import DIRECTIONS, Tuning
from .lookup import running_light


@websocket_api.websocket_command(
    {
        vol.Required("type"): f"{DOMAIN}/tune",
        vol.Required(ATTR_ENTITY_ID): cv.string,
        vol.Optional("speed"): PERCENT,
        vol.Optional("intensity"): PERCENT,
        vol.Optional("palette"): cv.string,
        vol.Optional("direction"): vol.In(DIRECTIONS),
    }
)
@websocket_api.async_response
async def websocket_tune(
    hass: HomeAssistant, connection: websocket_api.ActiveConnection, message: dict[str, Any]
) -> None:
    """Set the controls of a light. A strip's reach its segments too."""
    if not (light := running_light(hass, connection, message, POLICY_CONTROL)):
        return
    try:
        palette = light.strip.library.palette_id(message["palette"]) if "palette" in message else None
    except InputError as err:
        connection.send_error(message["id"], websocket_api.ERR_INVALID_FORMAT, str(err))
        return
    tuning = Tuning(
        speed=message.get("speed"),
        intensity=message.get("intensity"),
        palette=palette,
        direction=message.get("direction"),
    )
    light.async_set_context(connection.context(message))
    await light.async_post(Tune(light.part, tuning, overrules_segments=True))
    connection.send_result(message["id"])
