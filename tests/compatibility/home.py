"""Starts Home Assistant from stored files, and acts in it as a recording says."""

import socket

from homeassistant import bootstrap
from homeassistant.helpers import (
    area_registry,
    category_registry,
    device_registry,
    entity_registry,
    floor_registry,
    issue_registry,
    label_registry,
    restore_state,
)
from homeassistant.setup import async_setup_component

from custom_components.pixelwire.live import e131
from tests.common import until
from tests.home.senders import free_port

REGISTRIES = (area_registry, category_registry, device_registry, entity_registry, floor_registry, issue_registry)


async def read_registries(hass):
    device_registry.async_setup(hass)
    for module in (*REGISTRIES, label_registry, restore_state):
        await module.async_load(hass)
    hass.data[bootstrap.DATA_REGISTRIES_LOADED] = None


async def start_from(hass, hass_storage, storage, port, wled):
    """Return the controller's entry. Only the ports, and the address of any WLED, differ from the stored ones."""
    stored, *further = storage["core.config_entries"]["data"]["entries"]
    stored["data"]["port"] = port
    for strip in stored["subentries"]:
        strip["data"]["live"]["ddp_port"] = free_port()
    for each in further:
        if "wled" in each["data"]:
            each["data"] |= {"host": wled.address.host, "port": wled.address.port}
    hass_storage.update(storage)
    await read_registries(hass)
    await hass.config_entries.async_initialize()
    assert await async_setup_component(hass, "pixelwire", {})
    entry, *others = hass.config_entries.async_loaded_entries("pixelwire")
    assert len(others) == len(further)
    return entry


async def stream(rig, protocol, strip, packet):
    """Send one packet, and wait until the strip's light follows it."""
    (settings,) = (each.data["live"] for each in rig.entry.subentries.values() if each.title == strip)
    with socket.socket(type=socket.SOCK_DGRAM) as sender:
        sender.sendto(bytes.fromhex(packet), ("127.0.0.1", settings["ddp_port"] if protocol == "ddp" else e131.PORT))
    await until(lambda: rig.attribute("effect", f"light.{strip.lower()}") == "live")
    await rig.wait(0)


async def act(rig, step):
    if "stream" in step:
        await stream(rig, **step["stream"])
    else:
        await rig.call(step["action"], **step["data"])
