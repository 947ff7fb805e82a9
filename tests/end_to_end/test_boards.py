"""What the owner of a ready-made board does, in a real browser."""

from playwright.async_api import expect

from firmware.simulator import leds
from tests.common import until
from tools.demo import api

from .browser import browser_page, choose, field, screenshot

expect.set_options(timeout=60_000)


async def test_a_dig_uno_from_its_address_to_a_lit_strip_and_then_another_board(demo, start_board):
    await demo.start("--strip", "ws2818b:1")
    board = await start_board(controller_id="020000a1b2c3")

    async with browser_page(demo.info["url"], demo.info["token"]) as page:
        await page.goto(f"{demo.info['url']}/config/integrations/integration/pixelwire")
        await page.get_by_role("button", name="Add controller").click()
        dialog = page.locator("dialog-data-entry-flow")
        await dialog.locator("input").fill(str(board.address))
        await dialog.get_by_role("button", name="Connect").click()

        await field(dialog, "Name").locator("input").fill("Porch")
        await choose(dialog, "Chip", "WS2812B (Worldsemi)")
        await dialog.get_by_role("button", name="Next").click()
        await expect(dialog.get_by_text("Not all required fields")).to_be_visible()
        await choose(dialog, "Controller board", "QuinLED Dig-Uno v3")
        await screenshot(page, "board_chosen")
        await dialog.get_by_role("button", name="Next").click()

        await expect(dialog.get_by_text("How is Porch (WS2812B) connected?")).to_be_visible()
        await screenshot(page, "board_wiring")
        await field(dialog, "Pixels").locator("input").fill("30")
        await dialog.get_by_text("Turn it on now").first.click()
        await field(dialog, "Data pin").locator("ha-selector-select").click()
        await screenshot(page, "board_outputs")
        await dialog.get_by_text("LED2 (GPIO 3)").last.click()
        await dialog.get_by_role("button", name="Submit").click()
        await until(lambda: [setup.data_pin for setup in board.wires.setups] == [3])

        async def porch():
            states = await demo.api.get("/api/states")
            return any(each["entity_id"] == "light.porch" and each["state"] == "off" for each in states) or None

        await api.until("the light", porch)
        assert board.wires.levels == {15: False}
        await demo.api.post("/api/services/light/turn_on", {"entity_id": "light.porch", "color_name": "red"})
        await until(lambda: 3 in board.wires.latest and leds.light(board.wires.latest[3], "grb")[0, 0] == 1)
        assert board.wires.levels == {15: True}

        await page.reload()
        row = page.locator("ha-config-entry-row").filter(has_text="Pixelwire a1b2c3")
        await row.get_by_role("button", name="Configure").first.click()
        await dialog.get_by_text("Choose the board").first.click()
        await choose(dialog, "Board", "QuinLED dig2go")
        await screenshot(page, "board_changed")
        await dialog.get_by_role("button", name="Submit").click()
        await expect(dialog.get_by_text("Its relay, on GPIO 12, switches")).to_be_visible()
        await screenshot(page, "board_saved")
        await until(lambda: board.wires.levels.get(12))
    assert not demo.complaints()
