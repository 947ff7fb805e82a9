"""What is done with the config entry of a WLED, beside driving it."""

from contextlib import suppress

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_HOST, CONF_PORT
from homeassistant.core import HomeAssistant

from ..const import LOGGER
from ..link.address import Address
from ..link.errors import LinkError
from ..settings.address_config import address_data
from ..settings.wled_config import entry_as_found
from .client import WledClient
from .found import async_found_wleds
from .hold import give_back
from .status import read_status


def entry_client(hass: HomeAssistant, entry: ConfigEntry) -> WledClient:
    """Return a client for the entry's address."""
    return WledClient(hass, Address(entry.data[CONF_HOST], entry.data[CONF_PORT]))


async def async_move(hass: HomeAssistant, entry: ConfigEntry, address: Address) -> None:
    """Store an address, or raise the reason why this WLED is not there."""
    await read_status(WledClient(hass, address), entry.unique_id)
    hass.config_entries.async_update_entry(entry, data=entry.data | address_data(address))


async def async_follow_move(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Look for a WLED wherever Home Assistant has seen it. A host name that still leads to it is kept."""
    own = entry_client(hass, entry)
    seen_at = {each.address for each in async_found_wleds(hass) if each.mac == entry.unique_id} - {own.address}
    for address in seen_at:
        if await _is_there(WledClient(hass, address), entry) and not await _is_there(own, entry):
            with suppress(LinkError):
                await async_move(hass, entry, address)
                return


async def async_give_back(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Leave a WLED as it was found, or say in the log that this has failed."""
    try:
        client, found = entry_client(hass, entry), entry_as_found(entry)
        status = await read_status(client, entry.unique_id)
        # A disabled entry has given it back already, and it may have been used since.
        if status.live or not entry.disabled_by:
            await give_back(client, status, found)
    except (LinkError, KeyError, TypeError) as err:
        LOGGER.warning(
            "%r could not be given back to WLED (%s). If it stays in live mode, restart it", entry.title, err
        )


async def _is_there(client: WledClient, entry: ConfigEntry) -> bool:
    with suppress(LinkError):
        await read_status(client, entry.unique_id)
        return True
    return False
