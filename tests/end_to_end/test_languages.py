"""The card for users with other languages and number formats, on a Home Assistant that is in English."""

import re
from contextlib import asynccontextmanager

import pytest
from playwright.async_api import expect

from .browser import browser_page, screenshot
from .card import PHONE, Card

SHARED_STRIPS = ["ws2818b:100:1200"]


@asynccontextmanager
async def card_in(demo, language, number_format="language", **options):
    profile = {"language": language, "number_format": number_format}
    await demo.api.command("frontend/set_user_data", key="language", value=profile)
    async with browser_page(demo.info["url"], demo.info["token"], **options) as page:
        await page.goto(demo.info["url"])
        card = Card(demo, page, 0)
        await card.command(color_name="white", brightness=255, effect="off")
        yield card


async def test_in_german_it_reads_and_writes_a_decimal_comma(demo):
    async with card_in(demo, "de", **PHONE) as card:
        await expect(card.slider("Helligkeit")).to_have_attribute("aria-valuetext", "100 %")
        await expect(card.root.get_by_text("Das Strombudget von 1.200 mA begrenzt die Helligkeit.")).to_be_visible()
        await card.button(re.compile("^Voreinstellung ")).tap()
        await card.button("Neue Wiedergabeliste").tap()
        await card.root.get_by_label("Schritt hinzufügen").select_option(label="Kaminfeuer")
        step, time = card.root.get_by_role("listitem"), card.root.get_by_role("spinbutton", name="Dauer")
        await step.get_by_role("button").tap()
        await time.fill("1.5")
        await time.press("ArrowUp")
        await expect(time).to_have_value("2,5")
        await card.root.get_by_role("spinbutton", name="Übergang").fill("0,25")
        await expect(step).to_contain_text("2,5 Sek., Übergang 0,25 Sek.")
        await screenshot(card.page, "card_german")
        await card.root.get_by_role("textbox", name="Name").fill("Custom 3")
        await card.button("Speichern").tap()
        await expect(card.root.get_by_role("alert")).to_contain_text("Wähle einen anderen")
        await card.root.get_by_role("textbox", name="Name").fill("Abend")
        await card.button("Speichern").tap()
        await expect(card.button("Abend")).to_be_visible()
    backup = (await demo.api.post("/api/services/pixelwire/export_backup?return_response", {}))["service_response"]
    (saved,) = backup["lights"][card.strip["entity_id"]]["playlists"][0]["steps"]
    assert (saved["effect"], saved["duration"], saved["transition"]) == ("fireplace", 2.5, 0.25)


async def test_effects_are_sorted_and_found_by_their_french_names(demo):
    async with card_in(demo, "fr") as card:
        await card.button("Effet Aucun effet").click()
        await card.button("Géométriques").click()
        tiles = card.root.get_by_role("group", name="Effet", exact=True).locator("button[value]")
        await expect(tiles.nth(0)).to_have_text("Courbes de niveau")
        await expect(tiles.nth(1)).to_have_text("Échiquier")
        await card.root.get_by_role("searchbox").fill("coeur")
        await card.button("Battement de cœur").click()
        await card.reports(effect="heartbeat")


@pytest.mark.parametrize(
    ("language", "number_format", "words"),
    [("de", "comma_decimal", "Strombudget von 1,200 mA"), ("it", "language", "The supply budget of 1200 mA")],
)
async def test_the_number_format_is_the_users_and_other_languages_get_english(demo, language, number_format, words):
    async with card_in(demo, language, number_format) as card:
        await expect(card.root.get_by_text(words)).to_be_visible()


async def test_the_picker_names_the_card_in_the_users_language(demo):
    await demo.api.command("lovelace/dashboards/create", url_path="mis-luces", title="Luces")
    await demo.api.command("lovelace/config/save", url_path="mis-luces", config={"views": [{"cards": []}]})
    await demo.api.command("frontend/set_user_data", key="language", value={"language": "es"})
    async with browser_page(demo.info["url"], demo.info["token"]) as page:
        await page.goto(f"{demo.info['url']}/mis-luces/0?edit=1")
        await page.wait_for_function("window.customCards?.length")
        await page.get_by_role("button", name="Añadir tarjeta").first.click()
        await page.get_by_text("Por tarjeta", exact=True).click()
        await page.get_by_placeholder("Buscar tarjetas").fill("pixelwire")
        await expect(page.locator("hui-card-picker .card", has_text="Tira Pixelwire")).to_be_visible()
