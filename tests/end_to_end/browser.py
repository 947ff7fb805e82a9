"""Chromium, on its own or logged in to a Home Assistant."""

import json
import os
import re
import shutil
import time
from contextlib import asynccontextmanager
from pathlib import Path

from playwright.async_api import async_playwright

# The first is Chromium without its windows and menus, and takes a third less time.
BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


@asynccontextmanager
async def chromium_page(width=1100, height=900, **options):
    executable = next(filter(None, map(shutil.which, BROWSERS)))
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(executable_path=executable, args=QUIET)
        page = await browser.new_page(viewport={"width": width, "height": height}, **options)
        page.set_default_timeout(60_000)
        try:
            yield page
        finally:
            await browser.close()


@asynccontextmanager
async def browser_page(url, token, *size, **options):
    tokens = {"access_token": token, "token_type": "Bearer", "hassUrl": url, "expires": (time.time() + 86400) * 1000}
    async with chromium_page(*size, **options) as page:
        await page.add_init_script(f"localStorage.hassTokens = {json.dumps(json.dumps(tokens))}")
        yield page


def field(dialog, label):
    return dialog.locator("ha-selector").filter(has=dialog.page.get_by_text(re.compile(rf"^\s*{label}", re.I))).first


async def choose(dialog, label, option):
    """Pick an option of the dropdown with this label."""
    await field(dialog, label).locator("ha-selector-select").click()
    await dialog.get_by_text(option, exact=True).last.click()


async def screenshot(page, name, **options):
    """Keep a picture, if PIXELWIRE_SCREENSHOTS names a folder for them."""
    if folder := os.environ.get("PIXELWIRE_SCREENSHOTS"):
        await page.wait_for_timeout(700)
        await page.screenshot(path=Path(folder) / f"{name}.png", **options)
