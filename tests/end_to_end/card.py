"""The card of one of a demo's strips."""

import json
from contextlib import asynccontextmanager

from playwright.async_api import expect

from tools.demo import api

from .browser import browser_page
from .conftest import PIXELS

PHONE = {"width": 390, "height": 844, "has_touch": True, "is_mobile": True}
DARK, RED, WHITE = "000000", "ff0000", "ffffff"
# The colour in the middle of each LED that the card has drawn.
DRAWN = f"""canvas => Array.from({{length: {PIXELS}}}, (_, index) => [...canvas.getContext("2d")
    .getImageData((index + 0.5) * canvas.width / {PIXELS}, canvas.height / 2, 1, 1).data].slice(0, 3))"""
expect.set_options(timeout=60_000)


class Card:
    """The card of one of the demo's strips."""

    def __init__(self, demo, page, index):
        self.demo, self.page, self.strip = demo, page, demo.info["strips"][index]
        self.root = page.locator("pixelwire-card").nth(index)

    def button(self, name):
        return self.root.get_by_role("button", name=name, exact=isinstance(name, str))

    def slider(self, name):
        return self.root.get_by_role("slider", name=name)

    async def command(self, **data):
        await self.demo.api.post("/api/services/light/turn_on", {"entity_id": self.strip["entity_id"], **data})

    async def leds_show(self, expected):
        await self.demo.shows(self.strip["capture_url"], expected)

    async def draws(self, condition):
        async def drawn():
            return condition(await self.root.locator("canvas.sharp").evaluate(DRAWN))

        await api.until("the card's pixels", drawn)

    async def point(self, pixel):
        box = await self.root.get_by_role("img", name=f"{PIXELS} pixels").bounding_box()
        return box["x"] + box["width"] * (pixel - 0.5) / PIXELS, box["y"] + box["height"] / 2

    async def reports(self, **wanted):
        async def reported():
            state = await self.demo.api.get(f"/api/states/{self.strip['entity_id']}")
            return wanted.items() <= state["attributes"].items()

        await api.until(f"the light to report {wanted}", reported)

    async def choose_effect(self, name):
        """The list must be open."""
        await self.root.get_by_role("searchbox").fill(name)
        await self.button(name).click()

    async def add_segment(self, name, first, last):
        fields = {"entity_id": self.strip["entity_id"], "name": name, "first": first, "last": last}
        await self.demo.api.command("pixelwire/segment/save", **fields)


@asynccontextmanager
async def dashboard(demo, index, token=None, **options):
    async with browser_page(demo.info["url"], token or demo.info["token"], **options) as page:
        faults, page.sent = [], []
        page.on("pageerror", lambda error: "/pixelwire/" in (error.stack or "") and faults.append(error))
        page.on("dialog", lambda dialog: faults.append(dialog))
        page.on("websocket", lambda socket: socket.on("framesent", lambda text: page.sent.append(json.loads(text))))
        await page.goto(demo.info["url"])
        card = Card(demo, page, index)
        await card.root.scroll_into_view_if_needed()
        await expect(card.slider("Brightness")).to_be_visible()
        yield card
        assert not faults


async def finger(card):
    session = await card.page.context.new_cdp_session(card.page)

    async def touch(kind, *point):
        points = [dict(zip("xy", point, strict=True))] if point else []
        await session.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})

    return touch


async def place(control, across, down=0.5):
    await control.scroll_into_view_if_needed()
    box = await control.bounding_box()
    return box["x"] + box["width"] * across, box["y"] + box["height"] * down


def calls(card):
    return [each["service_data"] for each in card.page.sent if each["type"] == "call_service"]


async def guest_token(demo):
    """Add a user who is no admin."""
    login, url = {"username": "guest", "password": demo.info["token"][-12:]}, f"{demo.info['url']}/"
    user = await demo.api.command("config/auth/create", name="Guest", group_ids=["system-users"])
    await demo.api.command("config/auth_provider/homeassistant/create", user_id=user["user"]["id"], **login)
    client = {"client_id": url}
    flow = await demo.api.post("/auth/login_flow", client | {"handler": ["homeassistant", None], "redirect_uri": url})
    code = (await demo.api.post(f"/auth/login_flow/{flow['flow_id']}", client | login))["result"]
    async with demo.http.post(
        f"{url}auth/token", data=client | {"grant_type": "authorization_code", "code": code}
    ) as r:
        return (await r.json())["access_token"]
