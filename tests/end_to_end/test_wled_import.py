"""An import of WLED's files, from the integration's page to the LEDs, in a real browser."""

from playwright.async_api import expect

from tests.wled.importing.samples import BLUE, GREEN, as_bytes, cfg, look, output, playlist, presets, seg

from .browser import browser_page, screenshot

expect.set_options(timeout=60_000)
NAME = "<b>Film</b> *night*"
FILES = {
    "wled_presets.json": presets(
        look(NAME, seg(0, 4, n="Shelf"), seg(4, 10, BLUE, n="Screen")),
        look("Hearth", seg(0, 10, fx=66, pal=35)),
        look("Garden", seg(0, 10, GREEN, fx=17)),
        playlist("Evening", [2, 3]),
        {"n": "Toggle", "win": "T=2"},
    ),
    "wled_cfg.json": cfg(output(0, 10), hw={"relay": {"pin": 19}}, timers={"ins": [{"en": 1, "macro": 2}]}),
}


async def test_from_backup_files(demo):
    await demo.start("--strip", "ws2818b:10")
    url, (strip,) = demo.info["url"], demo.info["strips"]
    async with browser_page(url, demo.info["token"]) as page:
        await page.goto(f"{url}/config/integrations/integration/pixelwire")
        dialog = page.locator("dialog-data-entry-flow")
        await page.get_by_role("button", name="Import from WLED").click()
        await dialog.get_by_text("From backup files").click()
        for place, (name, content) in enumerate(FILES.items()):
            file = {"name": name, "mimeType": "application/json", "buffer": as_bytes(content)}
            async with page.expect_response("**/api/file_upload"):
                await dialog.locator("ha-selector-file").nth(place).locator("input[type=file]").set_input_files(file)
            await expect(dialog.get_by_text(name)).to_be_visible()
        await dialog.get_by_role("button", name="Next").click()
        for heading in ("Exact", "Approximate", "Left out"):
            await dialog.locator("summary", has_text=heading).click()
        await expect(dialog.get_by_text(NAME, exact=True)).to_be_visible()
        await screenshot(page, "wled_import")
        await dialog.get_by_text("Import", exact=True).click()
        await expect(dialog.get_by_text("setup is imported")).to_be_visible()
    await demo.api.post("/api/services/light/turn_on", {"entity_id": strip["entity_id"], "effect": NAME})
    await demo.shows(strip["capture_url"], ["ff0000"] * 4 + ["0000ff"] * 6)
    assert not demo.complaints()
