"""What the owner of a WLED does, in a real browser, with the stand-in as a process."""

import asyncio
import json
import sys

import pytest
from playwright.async_api import expect

from tests.common import ROOT
from tools.demo import api

from .browser import browser_page, field, screenshot

expect.set_options(timeout=60_000)


@pytest.fixture
async def wled_url():
    command = ["-m", "tools.wled_stand_in", "--host", "127.0.0.1", "--pixels", "8"]
    process = await asyncio.create_subprocess_exec(sys.executable, *command, cwd=ROOT, stdout=asyncio.subprocess.PIPE)
    yield (await process.stdout.readline()).decode().strip()
    process.terminate()
    await process.communicate()


async def test_a_wled_from_its_address_to_a_light_that_outlasts_home_assistant(demo, wled_url):
    await demo.start("--strip", "ws2818b:1")

    async def is_blue():
        return json.loads(await demo.get(f"{wled_url}/stand-in/leds")) == [[[0, 0, 255]] * 8] or None

    async with browser_page(demo.info["url"], demo.info["token"]) as page:
        await page.goto(f"{demo.info['url']}/config/integrations/integration/pixelwire")
        await page.get_by_role("button", name="Add controller").click()
        dialog = page.locator("dialog-data-entry-flow")
        await dialog.locator("input").fill(wled_url)
        await dialog.get_by_role("button", name="Connect").click()
        await expect(dialog.get_by_text("you give up")).to_be_visible()
        await field(dialog, "Name").locator("input").fill("Porch")
        await screenshot(page, "wled")
        await dialog.get_by_role("button", name="Add", exact=True).click()
        await expect(page.get_by_text("WLED 000002").first).to_be_visible()

    blue = {"entity_id": "light.porch", "color_name": "blue", "brightness": 255}
    await demo.api.post("/api/services/light/turn_on", blue)
    await api.until("blue LEDs", is_blue)
    assert not demo.complaints()
    demo.process.terminate()
    await demo.process.communicate()
    # WLED's timeout.
    await asyncio.sleep(2.6)
    assert await is_blue()
    assert not json.loads(await demo.get(f"{wled_url}/stand-in/stats"))["writes"]
