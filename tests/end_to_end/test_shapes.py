"""A matrix and a map in a browser: their forms, their card, and the simulator's page."""

import math
import re

from playwright.async_api import expect

from tools.demo import api

from .browser import screenshot
from .card import DARK, PHONE, RED, dashboard, place

WIDTH, HEIGHT, TREE = 16, 8, 120
# The colour at a point of a canvas, given as shares of its sides.
COLOR_AT = """(canvas, [across, down]) =>
    [...canvas.getContext("2d").getImageData(across * canvas.width, down * canvas.height, 1, 1).data]"""
SHARED_STRIPS = [f"--matrix=ws2818b:{WIDTH}x{HEIGHT}", f"b1414ic:{TREE}"]


def wired(cells):
    """Return the wire's pixels with these columns and rows red. Every second row runs backwards."""
    order = [(x if y % 2 == 0 else WIDTH - 1 - x, y) for y in range(HEIGHT) for x in range(WIDTH)]
    return [RED if cell in cells else DARK for cell in order]


async def drag(card, *cells):
    for index, (x, y) in enumerate(cells):
        await card.page.mouse.move(*await place(card.root.locator(".track"), (x + 0.5) / WIDTH, (y + 0.5) / HEIGHT))
        if not index:
            await card.page.mouse.down()
    await card.page.mouse.up()


async def is_red(canvas, across, down):
    async def look():
        red, green, _, _ = await canvas.evaluate(COLOR_AT, [across, down])
        return red > 200 > 100 > green

    await api.until("a red pixel", look)


async def shape_menu(demo, page, strip):
    await page.goto(f"{demo.info['url']}/config/integrations/integration/pixelwire")
    row = page.locator("ha-config-sub-entry-row").filter(has_text=strip)
    await row.get_by_role("button", name="Change strip").first.click()
    dialog = page.locator("dialog-data-entry-flow")
    await dialog.get_by_text("Shape: line").click()
    return dialog


async def test_the_guide_finds_the_demos_matrix(demo):
    async with dashboard(demo, 0) as card:
        dialog = await shape_menu(demo, card.page, "WS2818B")
        await dialog.get_by_text("find its wiring").click()
        for number, seen in enumerate(("No", "Yes", "Yes", "Yes", "Yes", "Rows, across", "Top left"), 1):
            await expect(dialog.get_by_text(f"{number}.", exact=True)).to_be_visible()
            await dialog.get_by_text(seen, exact=True).click()
            if number == 1:
                await screenshot(card.page, "matrix_guide")
            await dialog.get_by_role("button", name="Submit").click()
        await expect(dialog.get_by_text("16 pixels wide and 8 high")).to_be_visible()
        await screenshot(card.page, "matrix_preview")
        await dialog.get_by_text("Change its size").click()
        await expect(dialog.get_by_text("Width in pixels")).to_be_visible()
        await screenshot(card.page, "matrix_form")
        await dialog.get_by_role("button", name="Submit").click()
        await dialog.get_by_text("Yes, save it").click()
        await card.leds_show(wired(()))


async def test_a_rectangle_is_drawn_and_painted_on_the_card(demo):
    async with dashboard(demo, 0, **PHONE) as card:
        await card.button("Edit segments").click()
        await drag(card, (11, 5), (4, 2))
        for edge, value in {"Left": "5", "Right": "12", "Top": "3", "Bottom": "6"}.items():
            await expect(card.root.get_by_label(edge, exact=True)).to_have_value(value)
        await screenshot(card.page, "matrix_segment")
        await card.root.get_by_label("Right", exact=True).fill("17")
        await card.button("Save").click()
        await expect(card.root.get_by_role("alert")).to_have_text("Columns run from 1 to 16, and rows from 1 to 8.")
        await card.root.get_by_label("Right", exact=True).fill("12")
        await card.button("Save").click()
        await expect(card.button("Segment 1")).to_be_visible()
        await card.button("Stop editing").click()
        await drag(card, (5, 3))
        await expect(card.button("Segment 1")).to_have_attribute("aria-pressed", "true")
        await card.button("Paint pixels").click()
        await expect(card.root.get_by_text("Tap or drag to paint.")).to_be_visible()
        await drag(card, (6, 0), (6, 3), (15, 3))
        await card.leds_show(wired({(6, 2), *((x, 3) for x in range(6, 12))}))
        await card.root.get_by_role("button", name="The arrow keys move").focus()
        for key in ("ArrowUp", "ArrowDown", "ArrowDown", "ArrowLeft", "ArrowRight", "Enter"):
            await card.page.keyboard.press(key)
        await card.leds_show(wired({(6, 2), (5, 4), *((x, 3) for x in range(6, 12))}))
        await is_red(card.root.locator("canvas.sharp"), 11.5 / WIDTH, 3.5 / HEIGHT)
        await screenshot(card.page, "matrix_painting")
        await card.page.goto(demo.info["power_cycle_url"].removesuffix("power-cycle"))
        # The page is 30 pitches wide, with the matrix in its middle.
        await is_red(card.page.locator("canvas").first, (7 + 11.5) / 30, 3.75 / (HEIGHT + 0.5))
        await screenshot(card.page, "matrix_simulator")


async def test_a_direction_is_chosen_on_the_card_and_stays_for_the_next_effect(demo):
    def rows(pixels):
        return [set(pixels[start : start + WIDTH]) for start in range(0, len(pixels), WIDTH)]

    async with dashboard(demo, 0) as card:
        await card.command(effect="rainbow")
        await card.button(re.compile("^Direction")).click()
        await card.button("Up").click()
        await card.leds_show(lambda pixels: {len(row) for row in rows(pixels)} == {1} and len(set(pixels)) > 2)
        await screenshot(card.page, "matrix_direction")
        await card.button(re.compile("^Effect Rainbow")).click()
        await card.choose_effect("Comet")
        await card.reports(effect="comet")
        await expect(card.button("Direction Up")).to_be_visible()
        light = card.strip["entity_id"]
        await demo.api.post("/api/services/pixelwire/show_text", {"entity_id": light, "text": "Good morning"})
        await expect(card.button("Direction Up")).to_be_hidden()
        await expect(card.slider("Speed")).to_be_visible()
        device = (await demo.api.command("config/entity_registry/get", entity_id=light))["device_id"]
        await card.page.goto(f"{demo.info['url']}/config/devices/device/{device}")
        await expect(card.page.locator("hui-select-entity-row").filter(has_text="Outwards")).to_contain_text("Up")
        await screenshot(card.page, "matrix_device")


async def test_a_map_is_uploaded_previewed_and_drawn(demo, tmp_path):
    turns = [(led / TREE, 1 - led / TREE, led * 0.4) for led in range(TREE)]
    rows = [
        f"{radius * math.cos(angle):.4f};{radius * math.sin(angle):.4f};{3 * up:.4f}" for up, radius, angle in turns
    ]
    (tmp_path / "tree.csv").write_text("\r\n".join(["x;y;z", *rows]).replace(".", ","), encoding="utf-16")
    async with dashboard(demo, 1) as card:
        page = card.page
        dialog = await shape_menu(demo, page, "B1414IC")
        await dialog.get_by_text("A map from a file").click()
        await dialog.locator("input[type=file]").set_input_files(tmp_path / "tree.csv")
        await expect(dialog.get_by_text("tree.csv")).to_be_visible()
        await dialog.get_by_role("button", name="Submit").click()
        await dialog.get_by_text("Use z as the height").click()
        picture = dialog.locator("ha-markdown svg")

        async def stands():
            box = await picture.bounding_box()
            return box and box["height"] > 1.3 * box["width"]

        await api.until("the tree to stand", stands)
        await screenshot(page, "map_preview")
        await dialog.get_by_text("Yes, save it").click()
        await expect(dialog.get_by_text("Add a segment")).to_be_visible()
        await page.goto(demo.info["url"])
        await expect(card.root.locator(".board.plane")).to_be_visible()
        await demo.api.post(
            "/api/services/pixelwire/show_bar", {"entity_id": card.strip["entity_id"], "value": 50, "color": "red"}
        )
        await card.leds_show(lambda pixels: set(pixels[:50]) == {RED} and set(pixels[70:]) == {DARK})
        await screenshot(page, "map_card")
    assert not demo.complaints()
