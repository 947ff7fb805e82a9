"""Follows docs/guide/getting-started.md step by step, and then opens the forms that other pages show."""

import re

from playwright.async_api import Locator

from tools.demo import processes

from .stage import Stage, new_stage, save

SENTENCES = {"Set the desk to fireplace": "Effect set to fireplace", "Make the desk slower": "Speed set to 40"}
PIXELWIRE_PAGE = "/config/integrations/integration/pixelwire"


def _field(stage: Stage, label: str) -> Locator:
    has_label = stage.page.get_by_text(re.compile(rf"^\s*{label}"))
    return stage.page.locator("dialog-data-entry-flow ha-selector").filter(has=has_label).first


async def _press(stage: Stage, button: str) -> None:
    await stage.page.get_by_role("button", name=button, exact=True).last.click()


async def _tap(stage: Stage, text: str) -> None:
    await stage.page.locator("dialog-data-entry-flow").get_by_text(text).last.click()


async def _choose(stage: Stage, label: str, option: str) -> None:
    await _field(stage, label).locator("ha-selector-select, ha-area-picker").click()
    await _tap(stage, option)


async def _pair(stage: Stage) -> None:
    await stage.open("/config/integrations/dashboard")
    discovered = await stage.picture(stage.page.locator("ha-config-flow-card"))
    await _press(stage, "Add")
    await stage.page.get_by_text("Pair with").wait_for()
    save("pairing", discovered, await stage.dialog_picture())
    await _press(stage, "Pair")


async def _add_strip(stage: Stage) -> None:
    await _choose(stage, "Controller board", "A plain ESP32 module")
    await _field(stage, "Name").locator("input").fill("Desk")
    await _choose(stage, "Area", "Office")
    await _choose(stage, "Chip", "WS2812B")
    first_form = await stage.dialog_picture()
    await _press(stage, "Next")
    await _field(stage, "Pixels").locator("input").fill("60")
    await _field(stage, "Amps").locator("input").fill("3")
    save("setup", first_form, await stage.dialog_picture())
    await _press(stage, "Submit")
    await _press(stage, "Finish")


async def _add_card(stage: Stage) -> None:
    page = stage.page
    await stage.open("/config/lovelace/dashboards")
    await _press(stage, "Add dashboard")
    await page.get_by_text("from scratch").first.click()
    await page.get_by_role("textbox", name="Title").fill("My lights")
    await _press(stage, "Create")
    await page.locator("ha-sidebar").get_by_text("My lights").click()
    await _press(stage, "Edit dashboard")
    await _press(stage, "Add card")
    await page.get_by_placeholder("Search entities").fill("Desk")
    await page.locator("hui-dialog-create-card").get_by_text("Desk", exact=True).first.click()
    await page.locator("pixelwire-card").evaluate("card => card.scrollIntoView({block: 'center'})")
    save("add_card", await stage.dialog_picture())
    await page.get_by_text("Pixelwire strip").click(force=True)
    await _press(stage, "Done")


async def _play_and_talk(stage: Stage) -> None:
    page = stage.page
    await page.get_by_role("button", name=re.compile("^Effect")).click()
    await _press(stage, "Nature")
    await _press(stage, "Aurora")
    save("first_effect", await stage.picture(page.locator("pixelwire-card")))
    await _press(stage, "Assist (A)")
    chat = page.locator("ha-assist-chat")
    for sentence, answer in SENTENCES.items():
        await chat.get_by_role("textbox").fill(sentence)
        await page.keyboard.press("Enter")
        await chat.get_by_text(answer).wait_for()
    save("assist", await stage.dialog_picture())


async def _open_strip_menu(stage: Stage) -> None:
    await stage.open(PIXELWIRE_PAGE)
    await stage.page.get_by_role("button", name="Change strip and segments").first.click()
    await stage.page.get_by_text("Add a segment").wait_for()


async def _strip_forms(stage: Stage) -> None:
    await stage.open(PIXELWIRE_PAGE)
    rows = await stage.picture(stage.page.locator("ha-config-entry-row").first)
    await _open_strip_menu(stage)
    save("settings", rows, await stage.dialog_picture())
    await _tap(stage, "Change name, chip or wiring")
    await _tap(stage, "Light it up")
    await _press(stage, "Next")
    await _press(stage, "Light it")
    await stage.page.get_by_text("Which colour do you see?").wait_for()
    save("light_it_up", await stage.dialog_picture())
    await _press(stage, "Close")


async def _other_forms(stage: Stage) -> None:
    page = stage.page
    await stage.open("/config/integrations/dashboard")
    await _press(stage, "Add integration")
    await page.locator("dialog-add-integration").get_by_role("textbox").fill("Pixelwire")
    found = await stage.dialog_picture()
    save("installed", found.crop((0, 0, found.width, 200)))
    await page.set_viewport_size({"width": 1000, "height": 1100})
    await stage.open("/config/blueprint/dashboard")
    await page.get_by_text("Pixelwire: Staircase").click()
    save("blueprint", await stage.picture(page.locator("blueprint-automation-editor ha-card").first))


async def take() -> None:
    """Pair a second simulated controller with the demo's home, as a new user would."""
    async with (
        new_stage([], viewport={"width": 1000, "height": 860}) as stage,
        processes.simulator(stage.folder / "second_flash.json", 0, "--mdns"),
    ):
        await stage.api.post("/api/services/light/turn_off", {"entity_id": stage.lights})
        for step in (_pair, _add_strip, _add_card, _play_and_talk, _strip_forms, _other_forms):
            await step(stage)
