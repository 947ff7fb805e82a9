"""From a finger on the card to the LEDs. The tests share one demo."""

import time

from playwright.async_api import expect

from .browser import screenshot
from .card import DARK, PHONE, RED, WHITE, calls, dashboard, finger, place

GREEN = "00ff00"
SHARED_STRIPS = ["ws2818b", "ws2818b:600", "ws2818b"]


async def test_the_leds_follow_a_finger_at_a_bounded_rate_and_keep_their_colour_elsewhere(demo):
    async with dashboard(demo, 0, **PHONE) as card:
        await card.command(color_name="lime", brightness=255)
        await card.button("Paint pixels").tap()
        touch = await finger(card)
        (left, y), (right, _) = [await place(card.button(f"Pixel {pixel}"), 0.5) for pixel in (2, 6)]
        began = time.monotonic()
        await touch("Start", left, y)
        for step in range(1, 41):
            await touch("Move", left + (right - left) * step / 40, y)
        await card.leds_show([GREEN] + [RED] * 5 + [GREEN] * 14)
        assert 1 < len(calls(card)) <= 1 + 5 * (time.monotonic() - began)
        await touch("Move", *await place(card.button("Pixel 10"), 3))
        await touch("End")
        stroke = [GREEN] + [RED] * 9 + [GREEN] * 10
        await card.leds_show(stroke)

        await card.button("Black").tap()
        await card.button("Pixel 20").tap()
        await card.leds_show([*stroke[:19], DARK])
        assert calls(card)[-1]["ranges"] == [{"first": 20, "last": 20, "color": "#000000"}]
        await screenshot(card.page, "card_painting")
        await card.button("White").tap()
        await card.button("Fill every pixel").tap()
        await card.leds_show([WHITE] * 20)
        for _ in range(2):
            await card.button("Undo").tap()
        await card.leds_show(stroke)

        await card.root.get_by_role("switch").tap()
        await card.leds_show([DARK] * 20)
        await expect(card.root.get_by_role("switch")).not_to_be_checked()
        await card.button("Pixel 1").press("Enter")
        await card.leds_show([WHITE, *stroke[1:]])
        await card.button("Stop painting").tap()
        await expect(card.slider("Brightness")).to_be_visible()


async def test_every_pixel_of_a_long_strip_can_be_painted_on_a_phone(demo):
    async with dashboard(demo, 1, **PHONE) as card:
        await card.button("Paint pixels").tap()
        await card.button("Pixels 291 to 300").tap()
        wanted = [DARK] * 290 + [RED] * 10 + [DARK] * 300
        await card.leds_show(wanted)
        for _ in range(3):
            await card.button("Zoom in").tap()
        await card.button("White").tap()
        box = await card.button("Pixel 295").bounding_box()
        assert min(box["width"], box["height"]) >= 30
        await card.button("Pixel 295").tap()
        await screenshot(card.page, "card_painting_long")
        await card.slider("Pixels shown").press("End")
        await card.button("Pixel 600").tap()
        wanted[294] = wanted[599] = WHITE
        await card.leds_show(wanted)


async def test_a_reversed_segment_is_painted_as_it_lies_and_the_rest_goes_on(demo):
    async with dashboard(demo, 2) as card:
        fields = {"entity_id": card.strip["entity_id"], "name": "Shelf", "first": 11, "last": 20, "reverse": True}
        await demo.api.command("pixelwire/segment/save", **fields)
        await card.button("Shelf").click()
        await card.command(effect="rainbow", brightness=255)
        await card.reports(effect="rainbow")
        await card.button("Paint pixels").click()
        await card.button("Another colour").click()
        await card.slider("Shade").press("Home")
        await card.slider("Shade").press("End")
        for _ in range(24):
            await card.slider("Hue").press("ArrowRight")
        await card.button("Pixel 1").click()
        await card.leds_show(lambda pixels: pixels[10:] == [GREEN] + [DARK] * 9 and len(set(pixels[:10])) > 5)
