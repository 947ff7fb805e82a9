"""Live input for a segment, set up in a real browser."""

import socket

from playwright.async_api import expect

from tests.common import until
from tests.home.senders import free_port, is_open
from tests.live.packets import ddp

from .browser import browser_page, choose, field, screenshot

expect.set_options(timeout=60_000)


async def test_a_segment_takes_a_picture_that_is_sent_once(demo):
    await demo.start("--strip", "ws2818b:4", "--segments", "2")
    (strip,), port = demo.info["strips"], free_port()

    async with browser_page(demo.info["url"], demo.info["token"], 1100, 1200) as page:
        await page.goto(f"{demo.info['url']}/config/integrations/integration/pixelwire")
        await page.locator("ha-config-sub-entry-row").get_by_role("button", name="Change strip").first.click()
        dialog = page.locator("dialog-data-entry-flow")
        await dialog.get_by_text("Live input for one segment").first.click()
        await choose(dialog, "Segment", "Segment 2 (3-4)")
        await screenshot(page, "live_segment")
        await dialog.get_by_role("button", name="Next").click()

        await expect(dialog.get_by_text("with 2 pixels")).to_be_visible()
        await dialog.get_by_text("Accept DDP").first.click()
        await field(dialog, "Senders").locator("input").fill("127.0.0.1")
        await field(dialog, "Timeout").locator("input").fill("600")
        await screenshot(page, "live_form")
        await dialog.get_by_text("DDP port and channel").first.click()
        await dialog.get_by_role("spinbutton", name="Port").fill(str(port))
        await dialog.get_by_text("Art-Net universes").first.click()
        await screenshot(page, "live_sections")
        await dialog.get_by_role("button", name="Submit").click()
        await expect(dialog.get_by_text("Live input for one segment").first).to_be_visible()

    await until(lambda: is_open(port))
    with socket.socket(type=socket.SOCK_DGRAM) as sender:
        sender.sendto(ddp(b"\x11" * 3 + b"\x22" * 3), ("127.0.0.1", port))
    await demo.shows(strip["capture_url"], ["000000", "000000", "111111", "222222"])
