"""A firmware update, from the file chooser on, in a real browser."""

import re

from playwright.async_api import expect

from tests.firmware.images import image

from .browser import browser_page, screenshot

FIRMWARE = "update.pixelwire_000001_firmware"
expect.set_options(timeout=60_000)


async def choose_file(dialog, data):
    file = {"name": "pixelwire.ota.bin", "mimeType": "application/octet-stream", "buffer": data}
    async with dialog.page.expect_response("**/api/file_upload"):
        await dialog.locator("input[type=file]").set_input_files(file)
    await expect(dialog.get_by_text(file["name"])).to_be_visible()
    await dialog.get_by_role("button", name="Upload", exact=True).click()


async def test_upload_and_install(demo):
    await demo.start("--strip", "ws2818b:10")
    url = demo.info["url"]
    async with browser_page(url, demo.info["token"]) as page:
        await page.goto(f"{url}/config/integrations/integration/pixelwire")
        dialog = page.locator("dialog-data-entry-flow")
        await page.get_by_role("button", name="Configure").first.click()
        await dialog.get_by_text("Set up a supply relay").click()
        await expect(dialog.get_by_text("Settling time")).to_be_visible()
        await screenshot(page, "relay")
        await page.reload()

        await page.get_by_role("button", name="Configure").first.click()
        await dialog.get_by_text("Upload firmware").click()
        await choose_file(dialog, image(board="esp32s3"))
        await expect(dialog.get_by_text("another kind of ESP32")).to_be_visible()
        await screenshot(page, "upload_refused")
        await choose_file(dialog, image("9.0.0", size=1_200_000))
        await expect(dialog.get_by_text("Version 9.0.0 is ready")).to_be_visible()
        await screenshot(page, "uploaded")

        await page.goto(f"{url}/config/dashboard?more-info-entity-id={FIRMWARE}")
        dialog = page.locator("ha-more-info-dialog")
        await expect(dialog).to_contain_text("9.0.0")
        await screenshot(page, "update_offered")
        await dialog.get_by_role("button", name="Update", exact=True).click()
        await screenshot(page, "updating")
        await expect(dialog).to_contain_text(re.compile(r"Installed version\s*9\.0\.0"))
        await expect(dialog).to_contain_text("Up-to-date")

        await page.goto(f"{url}/config/integrations/integration/pixelwire")
        await page.get_by_text("ESP32").first.click()
        await expect(page.get_by_text("Reset reason")).to_be_visible()
        await screenshot(page, "controller")
    assert ["is unavailable" in entry for entry in demo.complaints()] == [True, False], "only the restart is logged"
