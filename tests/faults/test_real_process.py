"""A real Home Assistant is killed, restarted and reloaded, and every frame on the wire is looked at."""

import asyncio
import json
import socket
import time
from collections import defaultdict
from contextlib import asynccontextmanager, suppress

import pytest
from aiohttp import ClientError
from homeassistant.const import RESTART_EXIT_CODE

from firmware.simulator.leds import light
from tests.common import until
from tools.demo import api as demo_api
from tools.demo import pixelwire, processes
from tools.demo.folder import prepare_config
from tools.demo.options import StripOption

FADE_SECONDS = 600
# The chip's steps, in the fade's time.
SLACK_SECONDS = 5


class Installation:
    def __init__(self, http, folder):
        with socket.create_server(("127.0.0.1", 0)) as probe:
            port = probe.getsockname()[1]
        self.config, self.log = folder / "config", folder / "hass.log"
        self.api = demo_api.Api(http, f"http://127.0.0.1:{port}", "")
        prepare_config(self.config, port)
        (self.config / "configuration.yaml").write_text("config:\n")

    @asynccontextmanager
    async def running(self):
        async with processes.home_assistant(self.config, self.log) as process:
            if not self.api.token:
                await self.api.onboard("password")
            await demo_api.until("Home Assistant", self.api.is_running)
            yield process
        assert "custom_components" not in self.log.read_text()

    async def turn_on(self, strip, **data):
        await self.api.post("/api/services/light/turn_on", {"entity_id": strip["entity_id"]} | data)

    async def looks(self):
        """Wait until the lights are available, and return their states."""

        async def attempt():
            lights = [each for each in await self.api.get("/api/states") if each["entity_id"].startswith("light.")]
            looks = {each["entity_id"]: (each["state"], each["attributes"]) for each in lights}
            return None if any(state == "unavailable" for state, _ in looks.values()) else looks

        return await demo_api.until("the lights", attempt)

    def has_stored(self, name, text):
        file = self.config / ".storage" / name
        return file.exists() and text in json.dumps(json.loads(file.read_text()))


@pytest.mark.timeout(600)
async def test_a_still_light_an_effect_and_a_fade_outlast_a_kill_a_restart_and_a_reload(http, board, tmp_path):
    asyncio.get_running_loop().set_debug(False)
    home, frames = Installation(http, tmp_path), defaultdict(list)

    async def check():
        assert await home.looks() == looks
        await until(
            lambda: frames[still_pin] and frames[fade_pin] and len({each.frame for each in frames[effect_pin]}) > 9
        )
        assert {each.frame for each in frames[still_pin]} == {still_frame}
        for each in frames[fade_pin]:
            # It was rendered between the start of this round and the moment at which it went out.
            seconds_in = FADE_SECONDS * (255 * light(each).max() ** (1 / 2.2) - 1) / 254
            assert (
                round_began - fade_given[1] - SLACK_SECONDS < seconds_in < each.started - fade_given[0] + SLACK_SECONDS
            )

    def begin_round():
        assert {each.frame for each in frames[still_pin]} <= {still_frame}
        frames.clear()
        return time.monotonic()

    async with home.running() as process:
        options = [StripOption(chip, 8) for chip in ("ws2818b", "b1414ic", "b1818ic")]
        entry_id = await pixelwire.add_controller(home.api, str(board.address), options, 2)
        still, effect, fade = await pixelwire.describe(home.api, home.config, "", entry_id)
        still_pin, effect_pin, fade_pin = (int(each["stats_url"].split("/")[2]) for each in (still, effect, fade))
        await home.turn_on(effect, effect="rainbow")
        await home.turn_on(still, color_temp_kelvin=2700, brightness=150)
        began = time.monotonic()
        await home.turn_on(fade, transition=FADE_SECONDS)
        fade_given = began, time.monotonic()
        # Home Assistant's own files, which it writes later than Pixelwire does.
        await until(lambda: home.has_stored("auth", "long_lived_access_token"))
        await asyncio.sleep(2.1)  # so that the next command is saved as a lone one
        began = time.monotonic()
        await home.turn_on(still["segments"][1], rgb_color=[0, 0, 251], brightness=255)
        await until(lambda: home.has_stored(f"pixelwire.{entry_id}", "[0, 0, 251]"))
        print(f"\na command was on disk after {time.monotonic() - began:.2f} s")
        await until(lambda: light(board.wires.latest[still_pin])[-1, 2] > 0.9)
        looks, still_frame = await home.looks(), board.wires.latest[still_pin].frame
        board.wires.listeners.append(lambda sent: frames[sent.setup.data_pin].append(sent))
        process.kill()
        await process.wait()

    round_began = begin_round()
    async with home.running() as process:
        await check()
        round_began = begin_round()
        await home.api.post(f"/api/config/config_entries/entry/{entry_id}/reload", {})
        await check()
        with suppress(ClientError):  # it may stop before it answers
            await home.api.post("/api/services/homeassistant/restart", {})
        assert await process.wait() == RESTART_EXIT_CODE

    round_began = begin_round()
    async with home.running() as process:
        await check()
        process.kill()
