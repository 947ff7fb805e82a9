"""The real wled library, and Home Assistant's own WLED integration on the same device. Both know only port 80."""

import json
import os

import pytest
from homeassistant.config_entries import ConfigEntryState
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from wled import WLED, Releases, WLEDUnsupportedVersionError

from tests.common import ROOT, until
from tests.home.dialogs import Dialog
from tools import hass_requirements
from tools.wled_stand_in.defaults import VERSIONS

from .home import BLUE, RED, announcement, cfg, shows

needs_port_80 = pytest.mark.skipif(os.geteuid() != 0, reason="needs scripts/isolated, to listen on port 80")


@pytest.fixture(autouse=True)
def no_github(monkeypatch):
    async def releases(self):
        return Releases.from_dict({"beta": None, "stable": None, "nightly": None, "repo": "wled/WLED"})

    monkeypatch.setattr("wled.WLEDReleases.releases", releases)


async def discover(hass, wled):
    info = announcement("_wled._tcp.local.", "wled-000002", wled.address, mac=wled.mac)
    return await hass.config_entries.flow.async_init("wled", context={"source": "zeroconf"}, data=info)


def test_only_home_assistants_integration_pins_the_library_and_setup_installs_it():
    manifest = json.loads((ROOT / "custom_components/pixelwire/manifest.json").read_text())
    assert not [each for each in manifest["requirements"] + manifest["after_dependencies"] if "wled" in each]
    assert [each for each in hass_requirements.requirements() if each.startswith("wled==")]


@needs_port_80
@pytest.mark.parametrize("version", VERSIONS)
async def test_the_library_accepts_the_stand_in(start_wled, http, version):
    wled = await start_wled(version=version, port=80)
    client = WLED(wled.address.host, session=http)
    if version == "0.13.3":
        with pytest.raises(WLEDUnsupportedVersionError):
            await client.update()
        return
    await client.master(brightness=51)
    device = await client.update()
    assert (device.info.mac_address, str(device.info.version), device.state.brightness) == (wled.mac, version, 51)
    assert len(device.led_config.outputs) == 1


@needs_port_80
async def test_the_stand_in_notes_every_write(start_wled, http):
    wled = await start_wled(port=80)
    for path, body in (("/json/cfg", {}), ("/json/state", {"psave": 1}), ("/upload", {})):
        await http.post(f"http://{wled.address}{path}", json=body)
    assert wled.writes == ["POST /json/cfg", "psave", "POST /upload"]
    wled.writes.clear()


@needs_port_80
async def test_both_integrations_have_it_at_once(hass, home):
    wled = await home.start_wled(port=80, cfg=cfg() | {"id": {"name": "Desk"}})
    offer = await discover(hass, wled)
    assert (await Dialog.for_controller(hass)).labels("wled") == [f"Desk ({wled.address})"]
    theirs = (await hass.config_entries.flow.async_configure(offer["flow_id"], {}))["result"]
    await hass.async_block_till_done()
    dialog = await (await Dialog.for_controller(hass)).submit(wled=str(wled.address))
    home.entry = (await dialog.press()).step["result"]
    await home.settle()

    entities = er.async_get(hass)
    assert [entities.async_get(each).platform for each in ("light.desk", "light.desk_strip")] == ["wled", "pixelwire"]
    devices = [dr.async_entries_for_config_entry(dr.async_get(hass), each.entry_id) for each in (theirs, home.entry)]
    assert [{(each.name, each.model) for each in own} for own in devices] == [
        {("Desk", "FOSS")},
        {("WLED 000002", "WLED ESP32"), ("Desk strip", "WS2812B")},
    ]
    await home.on("light.desk_strip", color_name="red")
    await home.on("light.desk", color_name="lime", brightness=30)
    await shows(wled, [RED] * 6)

    # Its integration hears of a new address, and ours follows.
    await wled.unplug()
    await home.start_wled(wled, port=80)
    await discover(hass, wled)
    await until(lambda: home.entry.data["host"] == wled.address.host)
    await home.settle()
    await home.on("light.desk_strip", color_name="blue")
    await shows(wled, [BLUE] * 6)

    await hass.config_entries.async_remove(home.entry.entry_id)
    assert theirs.state is ConfigEntryState.LOADED
    assert dr.async_get(hass).async_get(devices[0][0].id)
    await until(lambda: hass.states.get("light.desk").attributes.get("brightness") == 128)
    await hass.config_entries.async_unload(theirs.entry_id)
