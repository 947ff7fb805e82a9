"""A fresh demo, with a browser that is logged in to it."""

import asyncio
import json
import shutil
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import aiohttp
from PIL import Image
from playwright.async_api import Locator, Page, async_playwright

from tools.demo import processes
from tools.demo.api import Api
from tools.demo.options import ROOT, DemoError

IMAGES = ROOT / "docs" / "images"
_ANIMATIONS_MS = 1500
_SQUARE_CORNERS = "dialog { border-radius: 0 !important }"
_MARGIN = 12
_BACKDROP = (229, 229, 229)


@dataclass(frozen=True)
class Stage:
    """What a set of pictures is taken on."""

    api: Api
    page: Page
    folder: Path
    # The strips' entity ids.
    lights: list[str]

    async def open(self, path: str) -> None:
        """Go to a page of Home Assistant."""
        await self.page.goto(self.api.url + path)

    async def picture(self, part: Locator) -> Image.Image:
        """Photograph a part of the page, once it has stopped sliding in."""
        await part.wait_for()
        await self.page.mouse.move(0, 0)
        await self.page.wait_for_timeout(_ANIMATIONS_MS)
        return Image.open(BytesIO(await part.screenshot(style=_SQUARE_CORNERS)))

    async def dialog_picture(self) -> Image.Image:
        """Photograph the dialog that is open."""
        return await self.picture(self.page.locator("dialog[open]").last)


def save(name: str, *pictures: Image.Image) -> None:
    """Write pictures side by side into one file."""
    width = sum(picture.width + _MARGIN for picture in pictures) + _MARGIN
    sheet = Image.new("RGB", (width, max(picture.height for picture in pictures) + 2 * _MARGIN), _BACKDROP)
    left = _MARGIN
    for picture in pictures:
        sheet.paste(picture, (left, _MARGIN))
        left += picture.width + _MARGIN
    sheet.save(IMAGES / f"{name}.png", optimize=True)


@asynccontextmanager
async def _demo(folder: Path, flags: list[str]) -> AsyncIterator[dict[str, Any]]:
    command = [str(ROOT / "scripts" / "demo"), "--dir", str(folder), *flags]
    async with processes.stopping(
        await asyncio.create_subprocess_exec(*command, stdout=asyncio.subprocess.PIPE)
    ) as demo:
        assert demo.stdout
        while b"Ctrl+C" not in (line := await demo.stdout.readline()):
            if not line:
                raise DemoError("the demo did not start")
        yield json.loads((folder / "demo.json").read_text())


@asynccontextmanager
async def new_stage(flags: list[str], **page_options: Any) -> AsyncIterator[Stage]:
    """Start the demo with these flags."""
    with TemporaryDirectory() as name:
        async with _demo(Path(name), flags) as demo, aiohttp.ClientSession() as http, async_playwright() as playwright:
            browser = await playwright.chromium.launch(
                executable_path=shutil.which("chromium-headless-shell") or shutil.which("chromium")
            )
            page = await browser.new_page(**page_options)
            page.set_default_timeout(60_000)
            login = {"access_token": demo["token"], "hassUrl": demo["url"], "expires": (time.time() + 86400) * 1000}
            await page.add_init_script(f"localStorage.hassTokens = {json.dumps(json.dumps(login))}")
            lights = [strip["entity_id"] for strip in demo["strips"]]
            yield Stage(Api(http, demo["url"], demo["token"]), page, Path(name), lights)
