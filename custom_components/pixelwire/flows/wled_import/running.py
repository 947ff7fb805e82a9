"""The form for a running WLED."""

from typing import Any

import voluptuous as vol
from homeassistant.const import CONF_ADDRESS
from homeassistant.core import HomeAssistant

from ...link.address import Address
from ...link.errors import UnreachableError
from ...wled.client import WledClient
from ...wled.errors import LibraryError, NotWledError
from ...wled.importing.fetching import async_fetch
from ...wled.importing.files import Setup
from ..form import FormError


async def async_schema(hass: HomeAssistant) -> vol.Schema:
    """Return the form."""
    return vol.Schema({vol.Required(CONF_ADDRESS): str})


def read_address(user_input: dict[str, Any]) -> Address:
    """Return the address."""
    try:
        return Address.parse(user_input[CONF_ADDRESS])
    except ValueError:
        raise FormError("invalid_address", CONF_ADDRESS) from None


async def async_read(hass: HomeAssistant, address: Address) -> Setup:
    """Return its setup. An error says that it is about the WLED, and not about the controller."""
    try:
        return await async_fetch(hass, WledClient(hass, address))
    except UnreachableError:
        raise FormError("wled_silent") from None
    except NotWledError:
        raise FormError("not_wled") from None
    except LibraryError:
        raise FormError("wled_library") from None
