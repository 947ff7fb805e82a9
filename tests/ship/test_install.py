"""Installing, updating and removing, in a real Home Assistant that has to fetch our requirements itself."""

import json
import os
import posixpath
import re
import shutil

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from PIL import Image

from tests.common import ROOT
from tests.common import until as until_true
from tests.end_to_end.conftest import Demo
from tools.demo import pixelwire
from tools.demo.api import Api, until
from tools.demo.folder import prepare_bare_config
from tools.demo.options import StripOption
from tools.wled_stand_in.device import Wled
from tools.wled_stand_in.server import serve

from .sources import copy_as_hacs_does, unpack_the_zip

pytestmark = pytest.mark.skipif("PIXELWIRE_ISOLATED" not in os.environ, reason="Home Assistant would use the network")
MANIFEST = json.loads((ROOT / "custom_components/pixelwire/manifest.json").read_text())
OURS = {canonicalize_name(each.name): each for each in map(Requirement, MANIFEST["requirements"])}
BLUEPRINTS = {f"pixelwire/{path.name}" for path in ROOT.glob("custom_components/pixelwire/blueprints/*.yaml")}
# Green, red and blue, as a WS2812B takes them.
LOOK = ["00ff00"] * 2 + ["0000ff"] * 2
ACTIONS = {
    "set_effect": {"effect": "rainbow", "palette": "ocean"},
    "show_bar": {"value": 40},
    "alert": {"duration": 0.1},
    "paint": {"ranges": [{"first": 1, "last": 2, "color": "red"}, {"first": 3, "last": 4, "color": "blue"}]},
}


class Home(Demo):
    """A configuration outside the checkout, and a controller."""

    def __init__(self, http, folder, hass, board):
        super().__init__(http, folder)
        self.hass, self.board = hass, board
        self.config = folder / "config"
        self.api = Api(http, f"http://127.0.0.1:{self.port}", "")
        self.simulator_url = f"http://{board.address}"
        prepare_bare_config(self.config, self.port)
        (self.config / "www").mkdir()

    def running(self):
        return self.hass.running(self.config, self.folder / "hass.log")

    async def strip(self):
        await until("Home Assistant", self.api.is_running)
        (strip,) = await pixelwire.describe(self.api, self.config, self.simulator_url)
        return strip

    async def light_a_strip(self):
        await self.api.onboard("a test password")
        await until("Home Assistant", self.api.is_running)
        assert (await self.api.get("/api/config"))["version"] == self.hass.version
        self.entry_id = await pixelwire.add_controller(self.api, self.simulator_url, [StripOption("ws2812b", 4)], 2)
        strip = await self.strip()
        for action, data in ACTIONS.items():
            await self.api.post(f"/api/services/pixelwire/{action}", {"entity_id": strip["entity_id"], **data})
        await self.shows(strip["capture_url"], LOOK)
        return strip

    async def show_a_picture(self, strip):
        Image.new("RGB", (4, 1), "blue").save(self.config / "www/blue.png")
        data = {"entity_id": strip["entity_id"], "file": "www/blue.png"}
        await self.api.post("/api/services/pixelwire/show_image", data)
        await self.shows(strip["capture_url"], ["0000ff"] * 4)

    async def ask_for_an_effect(self, strip):
        async def understood():
            await self.api.post("/api/conversation/process", {"text": "play fireplace on the WS2812B"})
            return (await self.api.get(f"/api/states/{strip['entity_id']}"))["attributes"]["effect"] == "fireplace"

        await until("Assist", understood)

    async def light_a_wled(self):
        """Home Assistant installs the library for it now, in the version that it pins itself."""
        async with serve(wled := Wled(), "127.0.0.1", 0) as port:
            flow = await self.api.post(pixelwire.ENTRY_FLOW, {"handler": "pixelwire"})
            for answers in ({"address": f"127.0.0.1:{port}"}, {"name": "Porch"}):
                flow = await self.api.post(f"{pixelwire.ENTRY_FLOW}/{flow['flow_id']}", answers)
                assert not flow.get("errors")

            async def is_blue():
                blue = {"entity_id": "light.porch", "color_name": "blue", "brightness": 255}
                await self.api.post("/api/services/light/turn_on", blue)
                return set(wled.leds(0)) == {(0, 0, 255)}

            await until("blue LEDs", is_blue)
            await self.api.delete(f"/api/config/config_entries/entry/{flow['result']['entry_id']}")

    async def assert_offers_its_blueprints(self):
        async def offered():
            found = await self.api.command("blueprint/list", domain="automation")
            return {name for name, each in found.items() if "metadata" in each} >= BLUEPRINTS

        assert BLUEPRINTS
        await until("the blueprints", offered)

    async def assert_serves_its_files(self):
        folder, url = self.config / "custom_components/pixelwire", self.api.url
        (base,) = set(re.findall(r"(/pixelwire/\w+)/register\.js", await self.get(url)))
        modules, waiting = set(), {"register.js"}
        while waiting:
            modules.add(name := waiting.pop())
            async with self.http.get(f"{url}{base}/{name}", raise_for_status=True) as response:
                assert "javascript" in response.content_type
                source = await response.read()
            assert source == (folder / "frontend" / name).read_bytes()
            imported = re.findall(r'"(\.[\w./-]+\.js)"', source.decode())
            waiting |= {posixpath.normpath(f"{name}/../{each}") for each in imported} - modules
        assert modules == {str(path.relative_to(folder / "frontend")) for path in folder.glob("frontend/**/*.js")}
        assert await self.api.command("pixelwire/catalog")

        login = {"Authorization": f"Bearer {self.api.token}"}
        async with self.http.get(f"{url}/api/brands/integration/pixelwire/icon.png", headers=login) as response:
            assert await response.read() == (folder / "brand/icon.png").read_bytes()


@pytest.fixture
def home(http, tmp_path, installed_hass, board):
    installed_hass.uv_pip("uninstall", *OURS, "wled")
    assert not {*OURS, "wled"} & set(installed_hass.packages())
    home = Home(http, tmp_path, installed_hass, board)
    assert not any(installed_hass.can_import(name, home.config) for name in ("custom_components", "firmware", "tools"))
    return home


def assert_nothing_is_amiss(home):
    assert not home.complaints()
    assert "Unable to install" not in (home.folder / "hass.log").read_text()
    # Every package has what it asks for, so ours have displaced nothing.
    home.hass.uv_pip("check")


async def test_the_folder_that_hacs_copies(home, tmp_path):
    copy_as_hacs_does(home.config, tmp_path)
    async with home.running():
        strip = await home.light_a_strip()
        await home.assert_serves_its_files()
        await home.assert_offers_its_blueprints()
        await home.show_a_picture(strip)
        await home.ask_for_an_effect(strip)
        await home.light_a_wled()
        assert (await home.api.get(f"/api/diagnostics/config_entry/{home.entry_id}"))["data"]
    assert_nothing_is_amiss(home)


async def test_the_zip_and_then_an_update_and_a_removal(home, tmp_path):
    unpack_the_zip(home.config, tmp_path)
    async with home.running():
        strip = await home.light_a_strip()
        await home.assert_serves_its_files()
        await home.assert_offers_its_blueprints()

    shutil.rmtree(home.config / "custom_components/pixelwire")
    unpack_the_zip(home.config, tmp_path)
    home.board.flash.raw.clear()
    home.board.power_cycle()
    await home.shows(strip["capture_url"], ["000000"] * 4)
    async with home.running():
        assert await home.strip() == strip
        await home.shows(strip["capture_url"], LOOK)

        await home.api.delete(f"/api/config/config_entries/entry/{home.entry_id}")
        await until_true(lambda: home.board.pairing == "open")
        await home.shows(strip["capture_url"], ["000000"] * 4)
    assert not list(home.config.glob(".storage/pixelwire*"))
    assert_nothing_is_amiss(home)


def test_our_requirements_allow_every_version_that_home_assistant_pins(installed_hass):
    core = installed_hass.site_packages / "homeassistant"
    lines = re.findall(r"^\w[^#\s]*", (core / "package_constraints.txt").read_text(), re.MULTILINE)
    for path in core.glob("components/*/manifest.json"):
        lines += json.loads(path.read_text()).get("requirements", ())
    pins = {(canonicalize_name(name), pin) for name, _, pin in (line.partition("==") for line in lines) if pin}
    assert "numpy" in dict(pins)
    for name, pin in pins:
        if ours := OURS.get(name):
            assert pin in ours.specifier
            assert {each.operator for each in ours.specifier} == {">="}, "it must follow when that pin moves"
    own = {canonicalize_name(Requirement(each).name) for each in installed_hass.packages()["homeassistant"].requires}
    assert not own & set(OURS), "hassfest refuses a package that Home Assistant itself depends on"
