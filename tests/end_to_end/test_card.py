"""The card in a real browser. The tests share one demo, with a strip each, and each loads the card cold."""

import re

from playwright.async_api import expect

from tests.common import until
from tools.demo import api

from .browser import browser_page, screenshot
from .card import DARK, PIXELS, RED, WHITE, dashboard, guest_token

NAME = "<img src=x onerror=alert(1)>"
SHARED_STRIPS = ["ws2818b"] * 4


async def test_it_shows_the_strip_and_offers_only_the_controls_of_its_effect(demo):
    async with dashboard(demo, 0) as card:
        await card.draws(lambda pixels: max(map(max, pixels)) < 60)
        await card.command(color_name="red")
        await card.draws(lambda pixels: all(red == 255 and green < 60 for red, green, _ in pixels))
        await card.command(brightness=1)
        await card.draws(lambda pixels: all(green + 40 < red < 128 for red, green, _ in pixels))
        await card.slider("Brightness").press("End")
        await card.leds_show([RED] * PIXELS)

        async def offers(*wanted):
            palette = card.button(re.compile("^Palette"))
            controls = {"color": card.button(re.compile("^Effect colour")), "palette": palette}
            for name, control in (controls | {each: card.slider(each) for each in ("speed", "intensity")}).items():
                await expect(control).to_be_visible(visible=name in wanted)

        await offers()
        await card.button("Effect No effect").click()
        await card.button("Still").click()
        await card.button("Gradient").click()
        await offers("palette")
        await screenshot(card.page, "card_light")
        await card.button("Palette Default").click()
        await card.button("Peppermint").click()
        await card.leds_show(lambda pixels: len(set(pixels)) > 10 and all(each[:2] == "ff" for each in pixels))
        await card.page.emulate_media(color_scheme="dark")
        await screenshot(card.page, "card_dark")

        await card.button("Effect Gradient").press("Enter")
        await expect(card.button("Gradient")).to_be_focused()
        await card.root.get_by_role("searchbox").fill("breathe")
        for key in ("Tab", "Tab", "Tab", "Enter", "Escape"):
            await card.page.keyboard.press(key)
        await expect(card.button("Effect Breathe")).to_be_focused()
        await offers("color", "speed", "intensity")
        await card.slider("Speed").press("ArrowRight")

        async def speed_is(value):
            return (await demo.api.get("/api/states/number.ws2818b_effect_speed"))["state"] == value

        await api.until("the speed", lambda: speed_is("51"))
        await card.root.get_by_role("switch").press("Space")
        await card.leds_show([DARK] * PIXELS)

        await card.command(effect="fill", color_name="red")
        await card.leds_show([RED] * PIXELS)
        await card.slider("Speed").press("Home")
        await api.until("the speed", lambda: speed_is("0"))
        assert await demo.pixels(card.strip["capture_url"]) == [RED] * PIXELS, "the effect did not start again"


async def test_an_admin_draws_a_segment_and_then_controls_and_removes_it(demo):
    async with dashboard(demo, 1) as card:
        mouse = card.page.mouse
        await card.button("Edit segments").click()
        await mouse.move(*await card.point(5))
        await mouse.down()
        for pixel in (9, 12):
            await mouse.move(*await card.point(pixel), steps=3)
            await card.leds_show(
                lambda pixels, at=pixel: pixels[at - 1 : at + 1] == [WHITE, DARK] and pixels[4] != DARK
            )
        await mouse.up()
        await card.root.get_by_label("Name").fill(NAME)
        await screenshot(card.page, "card_drawing")
        await card.button("Save").click()
        await expect(card.button(NAME)).to_be_visible()
        await card.leds_show([DARK] * PIXELS)
        light = "/api/states/light.ws2818b_2_img_src_x_onerror_alert_1"
        assert (await demo.api.get(light))["attributes"]["friendly_name"].endswith(NAME)

        await card.button("Add segment").press("Enter")
        for key in ("B", "Tab", "Tab", "ArrowUp", "Enter"):
            await card.page.keyboard.press(key)
        await expect(card.root.get_by_role("alert")).to_have_text(f"These pixels overlap the segment {NAME} (5-12).")
        await expect(card.root.get_by_label("Name")).to_have_value("B")
        await card.button("Stop editing").click()

        await mouse.click(*await card.point(8))
        await expect(card.root.locator(".header")).to_contain_text(f"WS2818B 2 · {NAME}")
        await card.button("Red").click()
        await card.leds_show([DARK] * 4 + [RED] * 8 + [DARK] * 8)
        await card.draws(lambda pixels: [red == 255 for red, _, _ in pixels] == [False] * 4 + [True] * 8 + [False] * 8)
        await expect(card.root.locator("img[src=x]")).to_have_count(0)

        await card.button("Edit segments").click()
        await card.button(NAME).click()
        await card.button("Remove").click()
        await card.button("Remove it and its light?").click()
        await expect(card.button(NAME)).to_have_count(0)
        await card.leds_show([DARK] * PIXELS)


async def test_it_works_by_touch_on_a_phone_and_subscribes_only_in_view(demo):
    async with dashboard(demo, 2, width=340, height=400, has_touch=True, is_mobile=True) as card:
        page = card.page
        session = await page.context.new_cdp_session(page)

        async def swipe(start, end):
            points = [{"x": start[0] + (end[0] - start[0]) * step / 4, "y": start[1]} for step in range(5)]
            for kind, touches in (("Start", points[:1]), *(("Move", [each]) for each in points[1:]), ("End", [])):
                await session.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": touches})

        async def centre(part):
            """The card is taller than this screen, and Home Assistant's bar covers the top."""
            await part.evaluate("part => part.scrollIntoView({block: 'center'})")

        # The cards above may have grown as they loaded, and pushed this one out of view.
        await card.root.evaluate("card => card.scrollIntoView({block: 'start'})")
        await card.add_segment("Shelf", 16, 20)
        await expect(card.button("Shelf")).to_be_visible()
        await card.button("Edit segments").tap()
        await centre(card.root.locator(".board"))
        await swipe(await card.point(3), await card.point(19))
        await expect(card.root.get_by_label("Last pixel")).to_have_value("15")
        await swipe(await card.point(3), await card.point(11))
        await expect(card.root.get_by_label("First pixel")).to_have_value("11")
        await card.button("Save").tap()
        await expect(card.button("Segment 2")).to_be_visible()
        await card.button("Stop editing").tap()
        await centre(card.root.locator(".board"))
        await page.touchscreen.tap(*await card.point(12))
        await card.button("Red").tap()
        await card.leds_show([DARK] * 10 + [RED] * 5 + [DARK] * 5)
        await centre(card.slider("Brightness"))
        box = await card.slider("Brightness").bounding_box()
        await swipe((box["x"] + box["width"] - 9, box["y"] + 20), (box["x"] + box["width"] * 49 / 99, 0))
        await card.leds_show([DARK] * 10 + ["380000"] * 5 + [DARK] * 5)
        assert await card.root.locator("ha-card").evaluate("card => card.scrollWidth <= card.clientWidth")
        await screenshot(page, "card_phone")

        def watched():
            ended = {each["subscription"] for each in page.sent if each["type"] == "unsubscribe_events"}
            previews = [each for each in page.sent if each["type"] == "pixelwire/preview"]
            return [each["entity_id"] for each in previews if each["id"] not in ended]

        assert watched().count(card.strip["entity_id"]) == 1
        await page.locator("pixelwire-card").first.evaluate("card => card.scrollIntoView({block: 'end'})")
        await until(lambda: card.strip["entity_id"] not in watched() and watched())
        await page.evaluate("""() => {
            Object.defineProperty(document, "hidden", {value: true});
            document.dispatchEvent(new Event("visibilitychange"));
        }""")
        await until(lambda: not watched())


async def test_another_user_controls_but_cannot_edit_and_outlasts_a_lost_connection(demo):
    async with dashboard(demo, 3, await guest_token(demo)) as card:
        await expect(card.button("Edit segments")).to_be_hidden()
        await card.button("Red").click()
        await card.leds_show([RED] * PIXELS)
        await card.page.locator("home-assistant").evaluate("root => root.hass.connection.socket.close()")
        await card.command(color_name="blue")
        await card.draws(lambda pixels: all(blue == 255 and red < 60 for red, _, blue in pixels))


async def test_it_is_in_the_card_picker_with_a_visual_editor(demo):
    await demo.api.command("lovelace/dashboards/create", url_path="my-own", title="Own")
    cards = [{"type": "custom:pixelwire-card", "entity": "light.other"}]
    views = [{"type": "sections", "sections": [{"type": "grid", "cards": cards}]}]
    await demo.api.command("lovelace/config/save", url_path="my-own", config={"views": views})
    async with browser_page(demo.info["url"], demo.info["token"]) as page:
        await page.goto(f"{demo.info['url']}/my-own/0?edit=1")
        await expect(page.get_by_text("light.other is not a Pixelwire light")).to_be_visible()
        await page.get_by_role("button", name="Add card").first.click()
        await page.get_by_placeholder("Search entities").fill("light.ws2818b_4")
        await page.locator("hui-suggestion-picker").get_by_text("WS2818B 4", exact=True).first.click()
        suggestion = page.locator("hui-suggestion-picker pixelwire-card")
        await suggestion.scroll_into_view_if_needed()
        await expect(suggestion).to_contain_text("WS2818B 4")
        await screenshot(page, "card_suggested")
        await page.get_by_text("By card", exact=True).click()
        await page.get_by_placeholder("Search cards").fill("pixelwire")
        await expect(page.locator("hui-card-picker").get_by_role("img", name=f"{PIXELS} pixels")).to_be_visible()
        await screenshot(page, "card_picker")
        await page.locator("hui-card-picker .card", has_text="Pixelwire strip").click()
        dialog = page.locator("hui-dialog-edit-card")
        await dialog.get_by_role("textbox", name="Name").fill("Stairs")
        await dialog.get_by_text("Hide the controls").first.click()
        await expect(dialog.locator("pixelwire-card .header")).to_contain_text("Stairs")
        await expect(dialog.get_by_role("slider", name="Brightness")).to_be_hidden()
        await screenshot(page, "card_editor")
        await dialog.get_by_role("button", name="Save").click()
        await expect(dialog.get_by_role("button", name="Save")).to_be_hidden()
    saved = await demo.api.command("lovelace/config", url_path="my-own")
    added = {"type": "custom:pixelwire-card", "entity": "light.ws2818b", "name": "Stairs", "hide_controls": True}
    assert saved["views"][0]["sections"][0]["cards"] == [*cards, added]
