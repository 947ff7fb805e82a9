"""Indicators, placed on the card in a real browser."""

from playwright.async_api import expect

from .browser import screenshot
from .card import DARK, PHONE, PIXELS, WHITE, dashboard, finger

RED, LIME, BLUE = "ff0000", "00ff00", "0000ff"
DOOR = {"friendly_name": "Front <b>door</b>", "device_class": "door"}
SHARED_STRIPS = ["ws2818b", f"ws2818b:{PIXELS}:500"]


async def report(demo, entity_id, state, **attributes):
    await demo.api.post(f"/api/states/{entity_id}", {"state": state, "attributes": attributes})


async def open_indicators(card):
    await card.button("Edit segments").click()
    await card.button("Indicators").click()


async def test_a_door_is_placed_with_a_finger(demo):
    await report(demo, "binary_sensor.front_door", "off", **DOOR)
    async with dashboard(demo, 0, **PHONE) as card:
        await open_indicators(card)
        touch = await finger(card)
        await touch("Start", *await card.point(3))
        for pixel in (4, 6):
            await touch("Move", *await card.point(pixel))
        await card.leds_show(lambda pixels: pixels[5:7] == [WHITE, DARK] and pixels[1] == DARK != pixels[2])
        await touch("End")
        await card.button("Save").tap()
        await expect(card.root.get_by_role("alert")).to_contain_text("Choose an entity")
        await card.root.get_by_label("Entity").fill("door")
        await screenshot(card.page, "indicators_phone_search")
        await card.root.get_by_role("button", name="binary_sensor.front_door").tap()
        await expect(card.root.get_by_role("checkbox", name="Open")).to_be_checked()
        await card.root.get_by_label("Colour for Closed").fill("#0000ff")
        await screenshot(card.page, "indicators_phone_form")
        await card.button("Save").tap()
        await card.leds_show([DARK] * 2 + [BLUE] * 4 + [DARK] * 14)
        await report(demo, "binary_sensor.front_door", "on", **DOOR)
        await card.leds_show([DARK] * 2 + [RED] * 4 + [DARK] * 14)

        await card.button("Front <b>door</b> Pixels 3 to 6").tap()
        await expect(card.root.get_by_label("Colour for Closed")).to_have_value("#0000ff")
        await card.button("Remove").tap()
        await card.button("Remove this indicator?").tap()
        await card.leds_show([DARK] * PIXELS)


async def test_a_bar_is_added_by_keyboard_and_the_card_says_when_the_budget_limits(demo):
    await report(demo, "sensor.printer", "30", friendly_name="Printer progress", unit_of_measurement="%")
    async with dashboard(demo, 1) as card:
        post = {"entity_id": card.strip["entity_id"], "name": "Post", "first": 20, "color": "blue"}
        await demo.api.post("/api/services/pixelwire/indicate", post)
        await open_indicators(card)
        await card.button("Add indicator").press("Enter")
        await card.page.keyboard.type("prog print")
        await card.page.keyboard.press("Enter")
        await card.root.get_by_label("Full at").fill("60")
        await card.root.get_by_label("Last pixel", exact=True).fill("10")
        await screenshot(card.page, "indicators_desktop_form")
        await card.page.keyboard.press("Enter")
        await card.leds_show([LIME] * 5 + [DARK] * 14 + [BLUE])
        await screenshot(card.page, "indicators_desktop_list")
        await card.button("Clear Post").click()
        await card.leds_show([LIME] * 5 + [DARK] * 15)
        await card.button("Stop editing").click()

        notice = card.root.get_by_text("The supply budget of 500 mA limits the brightness.")
        await expect(notice).to_be_hidden()
        await card.command(color_name="white")
        await expect(notice).to_be_visible()
        await screenshot(card.page, "budget_notice")
        await card.button("Red").click()
        await expect(notice).to_be_hidden()
