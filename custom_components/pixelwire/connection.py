"""Reaches the controller of a config entry."""

from contextlib import AbstractAsyncContextManager
from functools import partial

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_HOST, CONF_PORT
from homeassistant.core import HomeAssistant
from homeassistant.helpers.aiohttp_client import async_get_clientsession

from .const import CONF_KEY
from .link.address import Address
from .link.client import connect
from .link.session import Session
from .link.transport import Dial
from .link.websocket import WebSocketTransport


def entry_address(entry: ConfigEntry) -> Address:
    """Return where the controller was last known to be."""
    return Address(entry.data[CONF_HOST], entry.data[CONF_PORT])


def dial(hass: HomeAssistant, address: Address) -> Dial:
    """Return a way to open connections to an address."""
    return partial(WebSocketTransport.dial, async_get_clientsession(hass), address)


def open_session(
    hass: HomeAssistant, entry: ConfigEntry, address: Address | None = None
) -> AbstractAsyncContextManager[Session]:
    """Connect with the entry's key, at its own address unless another is given."""
    assert entry.unique_id
    return connect(dial(hass, address or entry_address(entry)), entry.unique_id, bytes.fromhex(entry.data[CONF_KEY]))
