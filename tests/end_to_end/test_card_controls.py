"""What you tap on the card is what the LEDs show. The tests share one demo."""

import re
import time
from itertools import pairwise

from playwright.async_api import expect

from custom_components.pixelwire.card.files import FOLDER, fingerprint
from custom_components.pixelwire.render.effects import EFFECTS

from .browser import screenshot
from .card import DARK, PHONE, PIXELS, RED, calls, dashboard, finger, place

EFFECT = re.compile("^Effect (?!colour)")
ROW = "canvas => [...canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data]"
# Resolves to how often any effect's picture is drawn in a second.
DRAWS = """() => new Promise((resolve) => {
    const pens = CanvasRenderingContext2D.prototype, drawImage = pens.drawImage;
    let count = 0;
    pens.drawImage = function (...all) { count += this.canvas.matches(".picture"); drawImage.apply(this, all); };
    setTimeout(() => { pens.drawImage = drawImage; resolve(count); }, 1000);
})"""
SHARED_STRIPS = ["ws2818b", "ws2818b", "sk6812_rgbw", "ws2805"]


async def test_a_colour_is_one_tap_from_any_effect_and_an_effect_is_as_pictured(demo):
    async with dashboard(demo, 0) as card:
        await card.command(effect="chase", color_name="green", brightness=255)
        await expect(card.button("Effect Chase")).to_be_visible()
        await card.root.get_by_role("switch").click()
        await expect(card.button("Effect when on Chase")).to_be_visible()
        await card.button("Red").click()
        await card.leds_show([RED] * PIXELS)

        await card.button("Effect No effect").click()
        await card.choose_effect("Fireplace")
        await card.button("Palette Default").click()
        await card.button("Ice").click()
        await card.leds_show(lambda pixels: all(each[:2] <= each[4:] for each in pixels))
        await card.slider("Intensity").press("Home")
        await card.button("Warm white").click()
        await card.reports(effect="off", color_temp_kelvin=2700)
        await card.leds_show(lambda pixels: len(set(pixels)) == 1 and pixels[0][:2] == "ff" != pixels[0][4:])
        await card.button("Effect No effect").click()
        await card.choose_effect("Fireplace")
        await expect(card.slider("Intensity")).to_have_value("50")
        await card.leds_show(lambda pixels: len(set(pixels)) > 5 and all(each[:2] > each[4:] for each in pixels))

        await card.button("Red").click()
        await card.reports(rgb_color=[255, 0, 0])
        await card.choose_effect("Chase")
        await expect(card.button("Effect colour Red")).to_be_visible()
        picture = await card.button("Chase").locator("canvas").evaluate(ROW)
        assert (max(picture[0::4]) > 200, max(picture[1::4]), max(picture[2::4])) == (True, 0, 0)
        await card.button("Effect colour Red").click()
        await card.root.get_by_role("group", name="Effect colour").get_by_role("button", name="Blue").click()
        await card.reports(effect="chase", rgb_color=[0, 110, 255])
        await card.leds_show(lambda pixels: DARK in pixels and any(each[::4] == "0f" for each in pixels))
        await screenshot(card.page, "card_effect_colour")


async def test_brightness_follows_a_finger_at_a_bounded_rate_and_a_scroll_leaves_it(demo):
    async with dashboard(demo, 0, **PHONE) as card:
        await card.command(effect="off", color_name="red", brightness=255)
        await card.leds_show([RED] * PIXELS)
        touch, slider = await finger(card), card.slider("Brightness")
        (left, y), (middle, _), (right, _) = [await place(slider, across) for across in (-0.03, 0.495, 0.95)]
        began = time.monotonic()
        await touch("Start", right, y)
        for step in range(1, 61):
            await touch("Move", right + (middle - right) * step / 60, y)
        await card.leds_show(["380000"] * PIXELS)
        assert 1 < len(calls(card)) <= 1 + 5 * (time.monotonic() - began)
        await touch("Move", left, y)
        await touch("End")
        await card.reports(brightness=3)

        card.page.sent.clear()
        await touch("Start", middle, y)
        for step in range(1, 20):
            await touch("Move", middle + step / 4, y - 5 * step)
        await touch("End")
        await card.page.wait_for_timeout(500)
        assert not calls(card)

        # No key is lost to a late report, and no late step turns the light on again.
        for _ in range(9):
            await slider.press("ArrowRight")
        await card.root.get_by_role("switch").press("Space")
        await card.leds_show([DARK] * PIXELS)
        await card.page.wait_for_timeout(500)
        assert [each.get("brightness_pct") for each in calls(card)[-2:]] == [10, None]


async def test_the_wheel_works_by_touch_mouse_and_keys(demo):
    async with dashboard(demo, 0, **PHONE) as card:
        await card.command(effect="fireplace", brightness=255)
        await card.button("Another colour").tap()
        touch, wheel = await finger(card), card.root.locator(".wheel").first
        await touch("Start", *await place(wheel, 0.5, 0.3))
        await touch("Move", *await place(wheel, 0.5, 1.05))
        await card.leds_show(["00ffff"] * PIXELS)
        await touch("End")
        await screenshot(card.page, "card_wheel")
        await card.page.mouse.move(*await place(wheel, 0.4, 0.4))
        await card.page.mouse.down()
        await card.page.mouse.move(*await place(wheel, 0.5, -0.05))
        await card.leds_show([RED] * PIXELS)
        await card.page.mouse.up()
        for _ in range(24):
            await card.slider("Hue").press("ArrowRight")
        await card.leds_show(["00ff00"] * PIXELS)
        await card.slider("Saturation").press("Home")
        await card.leds_show(["ffffff"] * PIXELS)


async def test_whites_and_favourite_colours_reach_white_leds(demo):
    def each_pixel(wanted):
        """The decoder reads three bytes at a time, so it garbles the last of these wider pixels."""
        return lambda pixels: re.match(f"({wanted}){{{PIXELS - 1}}}", "".join(pixels))

    async with dashboard(demo, 2) as card:
        light = card.strip["entity_id"]
        favorites = [{"rgbw_color": [0, 0, 0, 255]}, {"hs_color": [240, 100]}, {"color_temp_kelvin": 2700}]
        stored = {"options_domain": "light", "options": {"favorite_colors": favorites}}
        await demo.api.command("config/entity_registry/update", entity_id=light, **stored)
        await expect(card.root.locator(".swatches").first.get_by_role("button")).to_have_count(5)
        for name, shown in (("Favourite colour 1", "000000ff"), ("Favourite colour 2", "0000ff00")):
            await card.button(name).click()
            await card.leds_show(each_pixel(shown))
            await expect(card.button(name)).to_have_attribute("aria-pressed", "true")
        await card.button("Another colour").click()
        await card.button("Keep as a favourite").click()
        await expect(card.button("Favourite colour 2")).to_have_count(0)
        await card.slider("White").press("End")
        await card.leds_show(each_pixel("......[^0]."))
        await card.slider("White").press("ArrowLeft")
        await card.reports(color_temp_kelvin=6450)
        await expect(card.button("Cool white")).to_have_attribute("aria-pressed", "false")
        await card.button("Keep as a favourite").click()
        await expect(card.button("Favourite colour 3")).to_have_attribute("aria-pressed", "true")
        options = (await demo.api.command("config/entity_registry/get", entity_id=light))["options"]
        assert options["light"]["favorite_colors"] == [favorites[0], favorites[2], {"color_temp_kelvin": 6450}]

    async with dashboard(demo, 3) as card:
        await card.button("Another colour").click()
        await card.slider("White").press("Home")
        await card.leds_show(each_pixel("000000ff00"))
        await card.page.mouse.click(*await place(card.slider("White"), 0.998))
        await card.leds_show(each_pixel("00000000ff"))


async def test_effects_are_grouped_searched_and_starred_and_move_only_in_view(demo):
    async with dashboard(demo, 0, **PHONE) as card:
        page, tiles = card.page, card.root.locator(".effects [value]")
        await card.command(effect="chase", color_name="orange")
        await card.button("Effect Chase").tap()
        await expect(card.button("Moving")).to_have_attribute("aria-pressed", "true")
        await screenshot(page, "card_effects")
        seen = []
        for _ in range(4):
            seen.append(await card.button("Chase").locator("canvas").evaluate(ROW))
            await page.wait_for_timeout(300)
        assert any(one != other for one, other in pairwise(seen))
        assert await page.evaluate(DRAWS) > 0
        await page.emulate_media(reduced_motion="reduce")
        await screenshot(page, "card_effects_still")
        await page.evaluate(DRAWS)
        assert await page.evaluate(DRAWS) == 0
        await page.emulate_media(reduced_motion="no-preference")

        listed = []
        for group in await card.root.get_by_role("group", name="Kinds of effect").get_by_role("button").all():
            await group.tap()
            listed += await tiles.evaluate_all("tiles => tiles.map((tile) => tile.value)")
            assert await card.root.locator("*").evaluate_all(
                "all => all.every((each) => !(each.scrollTop += 9, each.scrollTop))"
            )
        assert sorted(listed) == sorted(EFFECTS)

        await card.root.get_by_role("searchbox").fill("<b>")
        await expect(card.root.get_by_role("status")).to_have_text("No effect has that name.")
        await card.root.get_by_role("searchbox").fill("FIRE pl")
        await expect(tiles).to_have_text(["Fireplace"])
        await card.button("Fireplace").press("Tab")
        await page.keyboard.press("Enter")
        await expect(card.button("Favourite: Fireplace")).to_have_attribute("aria-pressed", "true")
        await page.keyboard.press("Escape")
        await page.evaluate(DRAWS)
        assert await page.evaluate(DRAWS) == 0
        await card.reports(effect="chase")

    async with dashboard(demo, 3) as card:
        await card.button(EFFECT).click()
        await expect(card.root.locator(".effects [value]")).to_have_text(["Fireplace"])
        await card.button("Favourite: Fireplace").click()
        await expect(card.root.get_by_role("status")).to_contain_text("star")


async def test_a_group_with_no_translation_goes_by_its_modules_name(demo):
    async with dashboard(demo, 0) as card:
        strings = f"/pixelwire/{fingerprint(FOLDER)}/strings.js"
        name = await card.page.evaluate("async (url) => (await import(url)).groupName('night_sky')", strings)
        assert name == "Night sky"


async def test_no_segment_can_be_taken_for_the_whole_strip_or_for_another(demo):
    async with dashboard(demo, 1) as card:
        chips = card.root.get_by_role("group", name="What to control").get_by_role("button")
        await card.add_segment("All", 1, 5)
        await expect(chips).to_have_count(2)
        await card.add_segment("Shelf", 6, 10)
        await expect(chips).to_have_text(["All", "All (1-5)", "Shelf"])
        await card.button("All (1-5)").click()
        await card.button("Red").click()
        await card.leds_show([RED] * 5 + [DARK] * 15)
        await demo.api.command("config/entity_registry/update", entity_id="light.ws2818b_2_all", name="shelf")
        await expect(chips).to_have_text(["All", "shelf (1-5)", "Shelf (6-10)"])
        await card.button("All").click()
        await card.button("Red").click()
        await card.leds_show([RED] * PIXELS)
