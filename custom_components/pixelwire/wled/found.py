"""The WLEDs that Home Assistant knows of. Only an answer with the MAC address shows that one is really there."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from homeassistant.const import CONF_HOST
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.service_info.zeroconf import ZeroconfServiceInfo
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from ..link.address import DEFAULT_PORT, Address
from ..link.protocol import is_controller_id
from .library import NAME as WLED_DOMAIN

SERVICE = "_wled._tcp.local."


@dataclass(frozen=True)
class Found:
    """A WLED, and where it is said to be."""

    mac: str
    name: str
    address: Address


# By MAC address.
_ANNOUNCED: HassKey[dict[str, Found]] = HassKey(f"{DOMAIN}_announced_wleds")


@callback
def async_note_announcement(hass: HomeAssistant, info: ZeroconfServiceInfo) -> None:
    """Remember it. Home Assistant's own integration forgets those that are ignored, and those that run 0.13."""
    if is_controller_id(mac := str(info.properties.get("mac")).lower()):
        address = Address(info.host, info.port or DEFAULT_PORT)
        hass.data.setdefault(_ANNOUNCED, {})[mac] = Found(mac, info.name.removesuffix(f".{SERVICE}"), address)


@callback
def async_found_wleds(hass: HomeAssistant) -> list[Found]:
    """Return them all. One may come more than once, and then has its best name first."""
    found = []
    for unique_id, name, host in _of_home_assistant(hass):
        with suppress(ValueError):
            found.append(Found(str(unique_id).replace(":", "").lower(), name, Address.parse(host)))
    return [*found, *hass.data.get(_ANNOUNCED, {}).values()]


def _of_home_assistant(hass: HomeAssistant) -> Iterator[tuple[str | None, str, str]]:
    """Yield the id, the name and the address of each that its own integration has, or offers."""
    for entry in hass.config_entries.async_entries(WLED_DOMAIN, include_ignore=False):
        yield entry.unique_id, entry.title, entry.data.get(CONF_HOST, "")
    for flow in hass.config_entries.flow.async_progress_by_handler(WLED_DOMAIN):
        context = flow["context"]
        name = context.get("title_placeholders", {}).get("name", "")
        yield context.get("unique_id"), name, context.get("configuration_url", "")
