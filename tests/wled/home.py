"""Acts as a user who has a WLED, and looks at its LEDs."""

from contextlib import suppress
from ipaddress import ip_address

from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.service_info.zeroconf import ZeroconfServiceInfo

from tests.common import until
from tests.home.dialogs import Dialog
from tools.wled_stand_in.defaults import merged, output

DESK = "light.desk"
RED, GREEN, BLUE, DARK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (0, 0, 0)
# Each is shown exactly, and no two are alike.
SIX = [RED, GREEN, BLUE, (255, 255, 0), (0, 255, 255), (255, 0, 255)]


def cfg(*outputs, led=None, live=None, light=None):
    """Return the changes to a new WLED's cfg.json. Without outputs, it has one of 6 LEDs."""
    hardware = merged({"ins": list(outputs) or [output(length=6)]}, led or {})
    return {"hw": {"led": hardware}, "if": {"live": live or {}}, "light": light or {}}


async def shows(wled, expected, output=0):
    """Wait until an output's LEDs have these duties."""
    with suppress(TimeoutError):
        await until(lambda: wled.leds(output) == expected)
    assert wled.leds(output) == expected


def announcement(service, name, address, **properties):
    host = ip_address(address.host)
    return ZeroconfServiceInfo(host, [host], address.port, f"{name}.local.", service, f"{name}.{service}", properties)


class Home:
    def __init__(self, hass, start_wled):
        self.hass = hass
        self.start_wled = start_wled
        self.entry = None

    async def offer(self, wled):
        return await (await Dialog.for_controller(self.hass)).submit(address=str(wled.address))

    async def add(self, wled=None, name="Desk", **options):
        """Add a stand-in through the forms, and return it."""
        wled = wled or await self.start_wled(**{"cfg": cfg()} | options)
        dialog = await (await self.offer(wled)).press(name=name)
        self.entry = dialog.step["result"]
        await self.settle()
        return wled

    async def settle(self):
        await self.hass.async_block_till_done()
        await until(lambda: self.entry.runtime_data.available)

    async def announce(self, wled):
        info = announcement("_wled._tcp.local.", f"wled-{wled.mac[-6:]}", wled.address, mac=wled.mac)
        return await Dialog.for_controller(self.hass, "zeroconf", info)

    async def call(self, action, entity_id=DESK, **data):
        await self.hass.services.async_call(*action.split("."), {"entity_id": entity_id} | data, blocking=True)

    async def on(self, entity_id=DESK, **data):
        await self.call("light.turn_on", entity_id, **{"brightness": 255} | data)

    async def off(self, entity_id=DESK):
        await self.call("light.turn_off", entity_id)

    async def paint(self, colors, entity_id=DESK):
        """Give each pixel its colour, at full brightness."""
        ranges = [{"first": number, "color": list(color)} for number, color in enumerate(colors, 1)]
        await self.call("pixelwire.paint", entity_id, ranges=ranges, brightness=255)

    async def becomes(self, state, entity_id=DESK):
        await until(lambda: self.hass.states.get(entity_id).state == state)

    @property
    def repairs(self):
        return {
            issue.translation_key for issue in ir.async_get(self.hass).issues.values() if issue.domain == "pixelwire"
        }
