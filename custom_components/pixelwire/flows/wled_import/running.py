"""The form for a running WLED."""

from typing import Any

import voluptuous as vol
from homeassistant.const import CONF_ADDRESS
from homeassistant.core import HomeAssistant
from homeassistant.helpers.selector import (
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
    TextSelector,
)

from ...link.address import Address
from ...link.errors import UnreachableError
from ...wled.client import WledClient
from ...wled.found import async_found_wleds
from ...wled.importing.fetching import async_fetch
from ...wled.importing.files import Setup
from ..fields import unanswered
from ..form import FormError


def schema(hass: HomeAssistant) -> vol.Schema:
    """Return the form: a choice of those that Home Assistant has found, into which any address can be typed."""
    names = {str(each.address): each.name for each in reversed(async_found_wleds(hass))}
    options = [SelectOptionDict(value=address, label=f"{name} ({address})") for address, name in names.items()]
    config = SelectSelectorConfig(options=options, custom_value=True, sort=True, mode=SelectSelectorMode.DROPDOWN)
    return vol.Schema({unanswered(CONF_ADDRESS): SelectSelector(config) if options else TextSelector()})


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
