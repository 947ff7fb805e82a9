"""Presets, playlists and palettes, from a tap to the LEDs. The tests share one demo, with a strip each."""

import json
import re

from playwright.async_api import expect

from tools.demo import api

from .browser import browser_page, screenshot
from .card import DARK, PHONE, PIXELS, RED, WHITE, dashboard, guest_token

NAME = "<img src=x onerror=alert(1)> 夜"
BLUE, GREEN = "0000ff", "00ff00"
PRESETS = re.compile("^(Preset|Playlist) ")
MIDDLE = "canvas => [...canvas.getContext('2d').getImageData(canvas.width / 2, 0, 1, 1).data].slice(0, 3)"
SHARED_STRIPS = ["ws2818b"] * 4


async def act(demo, action, index=None, **data):
    target = {} if index is None else {"entity_id": demo.info["strips"][index]["entity_id"]}
    await demo.api.post(f"/api/services/pixelwire/{action}", target | data)


async def save(demo, index, name, color, **fields):
    await act(demo, "set_effect", index, effect="off", color=color, brightness=255)
    await act(demo, "save_preset", index, name=name, **fields)


async def pictured(button, rgb):
    async def drawn():
        return await button.locator("canvas").evaluate(MIDDLE) == rgb

    await api.until(f"a picture of {rgb}", drawn)


async def test_a_preset_is_saved_in_two_taps_and_changed_only_after_a_question(demo):
    async with dashboard(demo, 0, **PHONE) as card:
        name, form = card.root.get_by_role("textbox", name="Name"), card.root.locator("form")
        await expect(card.button("Save as a preset")).to_be_disabled()
        await card.button("Red").tap()
        await card.reports(effect="off")
        await card.button("Save as a preset").tap()
        await screenshot(card.page, "card_save")
        await card.button("Save").tap()
        await card.reports(effect="Red 1")
        await expect(card.button("Red")).to_have_attribute("aria-pressed", "true")

        await card.command(effect="chase", color_name="blue")
        await expect(card.button("Effect Chase")).to_be_visible()
        await card.button("Save as a preset").tap()
        await expect(name).to_have_value("Chase 1")
        await name.fill("Rainbow")
        await name.press("Enter")
        await expect(form.get_by_role("alert")).to_contain_text("effect")
        await name.fill("red-1")
        await name.press("Enter")
        await expect(card.root.get_by_role("alertdialog")).to_contain_text("“Red 1”")
        await card.button("Cancel").tap()
        await name.fill(NAME)
        await name.press("Enter")
        await card.button(f"Preset {NAME}").tap()
        await expect(card.button("Effect Chase")).to_be_visible()
        await expect(card.slider("Speed")).to_be_visible()
        await pictured(card.button("Red 1"), [255, 0, 0])
        await screenshot(card.page, "card_presets")
        await card.button("Red 1").tap()
        await card.leds_show([RED] * PIXELS)

        await card.command(color_name="lime")
        await card.button("Change Red 1").tap()
        await card.button("Use the present look").tap()
        await screenshot(card.page, "card_question")
        await card.button("Replace").tap()
        await pictured(card.button("Red 1"), [0, 255, 0])
        await card.button("Change Red 1").tap()
        await name.fill("Meadow")
        await form.get_by_label("Share with every light").check()
        await card.button("Save").tap()
        await expect(card.button("Meadow")).to_have_attribute("title", re.compile("every light"))
        await act(demo, "set_effect", 1, effect="Meadow")
        await demo.shows(demo.info["strips"][1]["capture_url"], [GREEN] * PIXELS)

        for deleted in ("Meadow", NAME):
            await card.button(f"Change {deleted}").tap()
            await card.button("Delete").tap()
            await card.root.get_by_role("alertdialog").get_by_role("button", name="Delete").tap()
        await expect(card.button("Preset None yet")).to_be_visible()


async def test_a_playlist_is_made_played_and_changed_with_nothing_lost(demo):
    await save(demo, 1, "Alarm", "red")
    await save(demo, 1, "Sea", "blue")
    async with dashboard(demo, 1, **PHONE) as card:
        steps = card.root.get_by_role("listitem")
        await card.button(PRESETS).tap()
        await card.button("New playlist").tap()
        await card.button("Save").tap()
        await expect(card.root.get_by_role("alert")).to_have_text("Add at least one step.")
        await card.root.get_by_label("Add a step").select_option("Alarm")
        await steps.first.get_by_role("button").tap()
        await card.root.get_by_role("spinbutton", name="Time").fill("1")
        await card.root.get_by_role("spinbutton", name="Fade in").fill("0")
        for label in ("Sea", "Plain colour"):
            await card.root.get_by_label("Add a step").select_option(label=label)
        await expect(card.root.get_by_role("alert")).to_be_hidden()
        await steps.last.get_by_role("button").tap()
        await steps.last.get_by_role("button", name="White", exact=True).tap()
        await screenshot(card.page, "card_playlist")
        await card.button("Move up").tap()
        await card.root.get_by_label("Repeat").uncheck()
        await card.button("Save").tap()
        await card.command(color_name="lime")
        await card.button("Playlist 1").tap()
        await card.leds_show([BLUE] * PIXELS)
        await expect(card.button("Playlist Playlist 1")).to_be_visible()

        await card.button("Change Playlist 1").tap()
        await expect(steps).to_contain_text(["Alarm", "Plain colour", "Sea"])
        await steps.last.get_by_role("button").tap()
        await card.button("Remove this step").tap()
        await card.root.get_by_role("textbox", name="Name").fill("Evening")
        await card.button("Save").tap()
        await card.reports(effect="Evening")
        await card.leds_show([WHITE] * PIXELS)

        rich = [
            {"effect": "confetti", "colors": ["red", "gold"], "background": "navy", "speed": 0, "duration": 5400},
            {"effect": "chase", "color": "2700 K", "intensity": 80, "duration": 0.5, "transition": 0.25},
        ]
        await act(demo, "save_playlist", 1, name="Rich", steps=rich, shuffle=True)
        before = await demo.api.get("/api/pixelwire/backup")
        await card.button("Change Rich").tap()
        for step in await steps.all():
            await step.get_by_role("button").first.tap()
        await card.button("Save").tap()
        await expect(card.button("Rich")).to_be_visible()
        assert await demo.api.get("/api/pixelwire/backup") == before


async def test_a_palette_and_a_background_reach_the_leds(demo):
    async with dashboard(demo, 2, **PHONE) as card:
        form = card.root.locator("form")
        await card.command(effect="gradient", brightness=255)
        await card.button("Palette Default").tap()
        await card.button("New palette").tap()
        await card.button("Remove this colour").tap()
        await expect(card.button("Remove this colour")).to_be_disabled()
        await form.get_by_role("button", name="Red").tap()
        await card.button("Colour 2").tap()
        await form.get_by_role("button", name="White", exact=True).tap()
        await card.button("Save").tap()
        await card.leds_show(lambda pixels: pixels[0][:3] == "ff0" and pixels[-1] > "fff" and len(set(pixels)) > 15)

        await card.button("Change Palette 1").tap()
        await card.button("Add a colour").tap()
        await card.slider("Position").press("PageUp")
        await screenshot(card.page, "card_palette")
        await card.root.get_by_role("textbox", name="Name").fill(NAME)
        await card.button("Save").tap()
        await card.leds_show(lambda pixels: pixels[:12] == [RED] * 12 and pixels[-1] > "ffb")
        await expect(card.button(f"Palette {NAME}")).to_be_visible()
        await expect(card.button(re.compile("^Background"))).to_be_hidden()

        await act(demo, "set_effect", 2, effect="confetti", colors=["lime", "lime"])
        await card.button("Background Black").tap()
        backgrounds = card.root.get_by_role("group", name="Background")
        await backgrounds.get_by_role("button", name="Red").tap()
        await card.leds_show(lambda pixels: "220000" in pixels and all(each[4:] == "00" for each in pixels))
        await expect(card.button("Effect Confetti")).to_be_visible()
        await expect(card.button("Palette Custom")).to_be_visible()
        await screenshot(card.page, "card_background")
        await backgrounds.get_by_role("button", name="Black").tap()
        await card.leds_show(lambda pixels: DARK in pixels and any(each[2:4] != "00" for each in pixels))


async def test_a_backup_goes_down_and_up_and_250_presets_stay_usable(demo, tmp_path):
    await save(demo, 3, "Look 000", "red")
    async with dashboard(demo, 3, **PHONE) as card:
        tiles, outcome = (
            card.root.get_by_role("group", name="Presets").locator("[value]"),
            card.root.locator(".outcome"),
        )

        async def upload(text):
            async with card.page.expect_file_chooser() as choosing:
                await card.button("Restore").tap()
            await (await choosing.value).set_files(
                {"name": "a.json", "mimeType": "text/plain", "buffer": text.encode()}
            )

        await card.button(PRESETS).tap()
        async with card.page.expect_download() as downloading:
            await card.button("Back up").tap()
        await (await downloading.value).save_as(tmp_path / "backup.json")
        backup = json.loads((tmp_path / "backup.json").read_text())
        await upload(json.dumps(backup)[:-9])
        await expect(outcome).to_contain_text("line 1")

        presets = backup["lights"][card.strip["entity_id"]]["presets"]
        blue = presets[0] | {"look": {"on": True, "rgb": [0, 0, 255]}}
        presets[:] = [presets[0] | {"name": f"Look {number:03}"} for number in range(1, 250)] + [blue]
        await upload(json.dumps(backup))
        await expect(outcome).to_contain_text("and 241 more")
        await expect(tiles).to_have_count(12)
        await expect(outcome).to_be_in_viewport()
        await pictured(card.button("Look 000"), [255, 0, 0])
        await screenshot(card.page, "card_restored")
        await card.button("Replace them with the file's").tap()
        await pictured(card.button("Look 000"), [0, 0, 255])
        await card.button("Look 000").tap()
        await card.leds_show([BLUE] * PIXELS)
        await card.button("Next page").tap()
        await expect(tiles.first).to_have_text("Look 012")
        await card.root.get_by_role("searchbox", name="Search presets").fill("249")
        await tiles.tap()
        await card.leds_show([RED] * PIXELS)
        asked = {each for message in card.page.sent for each in message.get("ids", [])}
        assert len(asked) < 60


async def test_another_user_changes_a_lights_own_but_nothing_shared(demo):
    await save(demo, 0, "Ours", "blue", shared=True)
    await act(demo, "save_palette", name="Team", colors=["red", "red"])
    async with dashboard(demo, 0, await guest_token(demo)) as card:
        await card.command(effect="gradient")
        await card.button(re.compile("^Palette ")).click()
        await card.button("Team").click()
        await card.leds_show([RED] * PIXELS)
        await expect(card.button(re.compile("^(New palette|Change Team)"))).to_have_count(0)
        await card.button("Save as a preset").click()
        await expect(card.root.get_by_role("checkbox")).to_have_count(0)
        await card.button("Save").click()
        await card.button("Preset Gradient 1").click()
        await expect(card.button("Change Gradient 1")).to_be_visible()
        await expect(card.button(re.compile("^(Change Ours|Back up|Restore)"))).to_have_count(0)
        await card.button("Ours").click()
        await card.leds_show([BLUE] * PIXELS)


async def test_a_tile_offers_presets_and_its_editor_chooses_them(demo):
    strip = demo.info["strips"][2]
    for number, color in enumerate(["red", "lime", "white", "gold", "pink", "blue"]):
        await save(demo, 2, f"A{number} {color}", color)
    await demo.api.command("lovelace/dashboards/create", url_path="my-tiles", title="Tiles")
    views = [
        {"type": "sections", "sections": [{"type": "grid", "cards": [{"type": "tile", "entity": strip["entity_id"]}]}]}
    ]
    views[0]["sections"][0]["cards"][0]["grid_options"] = {"columns": 12}
    await demo.api.command("lovelace/config/save", url_path="my-tiles", config={"views": views})
    async with browser_page(demo.info["url"], demo.info["token"], width=1400) as page:
        await page.goto(f"{demo.info['url']}/my-tiles/0?edit=1")
        await page.locator("hui-card-edit-mode").first.click()
        dialog = page.locator("hui-dialog-edit-card")
        await dialog.get_by_text("Features", exact=True).click()
        await dialog.get_by_text("Add feature").click()
        await dialog.get_by_text("Pixelwire presets").click()
        await expect(dialog.locator("pixelwire-presets").get_by_role("button", name="A0 red")).to_be_visible()
        await dialog.get_by_role("button", name="Save").click()
        await expect(dialog).to_be_hidden()
        # A dialog that closes goes back in the history, which would cut short the next page.
        await page.wait_for_function("!history.state?.dialog")

        await page.set_viewport_size({"width": 390, "height": 844})
        await page.goto(f"{demo.info['url']}/my-tiles/0")
        feature = page.locator("pixelwire-presets")
        await expect(feature.get_by_role("button", pressed=True)).to_have_text("A5 blue")
        await pictured(feature.get_by_role("button", name="A1 lime"), [0, 255, 0])
        await feature.get_by_role("button", name="A1 lime").click()
        await demo.shows(strip["capture_url"], [GREEN] * PIXELS)
        await screenshot(page, "tile")
        await feature.get_by_label("All presets").select_option("A5 blue")
        await demo.shows(strip["capture_url"], [BLUE] * PIXELS)

        await page.set_viewport_size({"width": 1400, "height": 900})
        await page.goto(f"{demo.info['url']}/my-tiles/0?edit=1")
        await page.locator("hui-card-edit-mode").first.click()
        await dialog.get_by_text("Features", exact=True).click()
        await dialog.locator("hui-card-features-editor").get_by_role("button", name="Edit").click()
        await dialog.locator("pixelwire-presets-editor").get_by_role("button", name="Presets").click()
        await dialog.locator("pixelwire-presets-editor").get_by_text("A2 white").click()
        await expect(dialog.locator("pixelwire-presets").get_by_role("button")).to_have_text(["A2 white"])
        await screenshot(page, "tile_editor")
