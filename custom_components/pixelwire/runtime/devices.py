"""The device registry's view: a controller, its strips, and their segments as children."""

from collections.abc import Iterable

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er

from ..connection.kinds import kind_of
from ..const import DOMAIN
from ..link.protocol import ControllerInfo
from ..settings.board_config import entry_board
from ..state.layout import WHOLE
from .joined_strip import AnyStrip
from .strip import Strip

# The end of each light's unique id.
LIGHT_KEY = "light"


def lasting_id(strip_id: str, part: str) -> str:
    """Return the id of a strip or a segment. No name, pin or position goes into it."""
    return strip_id if part == WHOLE else f"{strip_id}_{part}"


def part_id(strip: AnyStrip, part: str) -> str:
    """Return the same for a running strip."""
    return lasting_id(strip.id, part)


def light_entity_id(hass: HomeAssistant, strip: AnyStrip, part: str) -> str | None:
    """Return the entity id of a part's light."""
    return light_with_id(hass, part_id(strip, part))


def light_with_id(hass: HomeAssistant, lasting: str) -> str | None:
    """Return the same from a lasting id, whether or not the light is running."""
    return er.async_get(hass).async_get_entity_id(Platform.LIGHT, DOMAIN, f"{lasting}_{LIGHT_KEY}")


def is_disabled(hass: HomeAssistant, strip: Strip, part: str = WHOLE) -> bool:
    """Return whether a part's light is disabled, as it also is when its device is."""
    light = er.async_get(hass).async_get(light_entity_id(hass, strip, part) or "")
    return light is not None and light.disabled


@callback
def async_register_devices(
    hass: HomeAssistant, entry: ConfigEntry, strips: Iterable[Strip]
) -> dict[str, dr.DeviceInfo | dr.ChildDeviceInfo]:
    """Make the registry match the settings. Returns what entities name their device by, for each id."""
    registry = dr.async_get(hass)
    assert entry.unique_id
    identifiers = {(DOMAIN, entry.unique_id)}
    controller = registry.async_get_or_create(
        config_entry_id=entry.entry_id,
        identifiers=identifiers,
        name=entry.title,
        manufacturer=kind_of(entry).maker,
        serial_number=entry.unique_id,
    )
    infos: dict[str, dr.DeviceInfo | dr.ChildDeviceInfo] = {entry.unique_id: dr.DeviceInfo(identifiers=identifiers)}
    for strip in strips:
        identifiers = {(DOMAIN, strip.id)}
        device = registry.async_get_or_create(
            config_entry_id=entry.entry_id,
            config_subentry_id=strip.id,
            identifiers=identifiers,
            name=strip.name,
            manufacturer=strip.config.chip.maker,
            model=strip.config.chip.name,
            via_device_id=controller.id,
        )
        infos[strip.id] = dr.DeviceInfo(identifiers=identifiers)
        for segment in strip.config.segments:
            key = part_id(strip, segment.id)
            infos[key] = dr.ChildDeviceInfo(identifiers={(DOMAIN, key)}, name=segment.name, parent_device_id=device.id)

    # Home Assistant removes a strip's device with its subentry, but knows nothing of segments.
    for child in dr.async_child_entries_for_config_entry(registry, entry.entry_id):
        if not any(key in infos for _, key in child.identifiers):
            registry.async_remove_device(child.id)
    return infos


@callback
def async_describe_controller(hass: HomeAssistant, entry: ConfigEntry, info: ControllerInfo) -> None:
    """Record what the controller has said of itself."""
    assert entry.unique_id
    dr.async_get(hass).async_get_or_create(
        config_entry_id=entry.entry_id,
        identifiers={(DOMAIN, entry.unique_id)},
        model=board.name if (board := entry_board(entry)) else info.board.upper(),
        sw_version=info.firmware,
    )
