"""A controller's address, as its entry stores it."""

from typing import Any

from homeassistant.const import CONF_HOST, CONF_PORT

from ..link.address import Address


def address_data(address: Address) -> dict[str, Any]:
    """Return it as part of an entry's data."""
    return {CONF_HOST: address.host, CONF_PORT: address.port}
