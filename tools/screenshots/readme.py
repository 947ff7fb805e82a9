"""Films four cards for the README.

A screenshot takes longer than a frame. So Home Assistant's events are recorded while the lights play, and are then
handed to the cards one frame's worth at a time.
"""

import asyncio
import time
from io import BytesIO
from typing import Any

from PIL import Image
from playwright.async_api import WebSocketRoute

from tools.demo.pixelwire import DASHBOARD

from .stage import IMAGES, Stage, new_stage

SECONDS = 10
FRAMES_PER_SECOND = 12
LIGHTS = {
    "Living room": "--strip=ws2812b:48",
    "Kitchen": "--strip=ws2812b:48",
    "Stairs": "--strip=ws2812b:48",
    "Hall": "--matrix=ws2812b:48x8",
}
SEGMENTS = {"Counter": (1, 16), "Sink": (17, 32), "Dishwasher": (33, 48)}
# The second at which a light gets an action. Those before 0 set the scene.
SCRIPT: list[tuple[float, str, str, dict[str, Any]]] = [
    (-3, "Living room", "pixelwire/set_effect", {"effect": "aurora", "speed": 65}),
    (-3, "Kitchen", "light/turn_on", {"color_temp_kelvin": 2700}),
    (-3, "Hall", "pixelwire/show_text", {"text": "21.5°C", "color": "orange"}),
    (-2, "Dishwasher", "pixelwire/show_bar", {"value": 25, "color": "lime"}),
    (0.3, "Stairs", "pixelwire/sweep", {"turn": "on", "duration": 3, "color": "warm white"}),
    (1.5, "Dishwasher", "pixelwire/show_bar", {"value": 50, "color": "lime", "transition": 1}),
    (2, "Hall", "pixelwire/set_effect", {"effect": "plasma", "transition": 1}),
    (3, "Sink", "light/turn_on", {"color_name": "dodgerblue", "transition": 1}),
    (4.5, "Living room", "pixelwire/set_effect", {"effect": "fireplace", "speed": 50, "transition": 1}),
    (5, "Dishwasher", "pixelwire/show_bar", {"value": 75, "color": "lime", "transition": 1}),
    (6, "Hall", "pixelwire/show_text", {"text": "Dinner!", "color": "hotpink", "transition": 0.5}),
    (6.3, "Stairs", "pixelwire/sweep", {"turn": "off", "duration": 3}),
    (8, "Dishwasher", "pixelwire/show_bar", {"value": 100, "color": "lime", "transition": 1}),
]


class Recorder:
    """Stands between the page and Home Assistant."""

    def __init__(self) -> None:
        """Let everything through at first."""
        self.is_holding = False
        self._held: list[tuple[float, WebSocketRoute, str | bytes]] = []

    def attach(self, socket: WebSocketRoute) -> None:
        """Take over a connection of the page."""

        def receive(message: str | bytes) -> None:
            if self.is_holding and '"type":"event"' in str(message):
                self._held.append((time.monotonic(), socket, message))
            else:
                socket.send(message)

        socket.connect_to_server().on_message(receive)

    def release(self, until: float) -> None:
        """Give the page the events that had come by this time."""
        while self._held and self._held[0][0] <= until:
            _, socket, message = self._held.pop(0)
            socket.send(message)


async def _furnish(stage: Stage) -> dict[str, str]:
    """Make the segments and the dashboard, and return every light's entity id."""
    lights = dict(zip(LIGHTS, stage.lights, strict=True))
    cards = [
        {"type": "custom:pixelwire-card", "entity": entity_id, "name": name, "hide_controls": True}
        for name, entity_id in lights.items()
    ]
    columns = [{"type": "vertical-stack", "cards": column} for column in (cards[:2], cards[2:])]
    view = {"type": "panel", "cards": [{"type": "horizontal-stack", "cards": columns}]}
    await stage.api.command("lovelace/config/save", url_path=DASHBOARD, config={"views": [view]})
    for name, (first, last) in SEGMENTS.items():
        await stage.api.command(
            "pixelwire/segment/save", entity_id=lights["Kitchen"], name=name, first=first, last=last
        )
        lights[name] = f"{lights['Kitchen']}_{name.lower()}"
    return lights


async def _play(stage: Stage, lights: dict[str, str], start: float) -> None:
    for second, light, action, data in SCRIPT:
        await asyncio.sleep(start + second - time.monotonic())
        await stage.api.post(f"/api/services/{action}", {"entity_id": lights[light], **data})
    await asyncio.sleep(start + SECONDS - time.monotonic())
    await stage.api.post("/api/services/light/turn_off", {"entity_id": stage.lights})


async def take() -> None:
    """Write the animation."""
    async with new_stage([*LIGHTS.values()], viewport={"width": 820, "height": 352}, color_scheme="dark") as stage:
        lights, recorder = await _furnish(stage), Recorder()
        await stage.page.route_web_socket("**/api/websocket", recorder.attach)
        await stage.open(f"/{DASHBOARD}")
        await stage.page.get_by_role("button", name="Dishwasher").wait_for()
        cards = stage.page.locator("hui-horizontal-stack-card")
        await stage.picture(cards)
        recorder.is_holding = True
        await _play(stage, lights, start := time.monotonic() - SCRIPT[0][0])
        recorder.release(start)
        await stage.picture(cards)
        frames = []
        for number in range(SECONDS * FRAMES_PER_SECOND):
            recorder.release(start + number / FRAMES_PER_SECOND)
            frames.append(Image.open(BytesIO(await cards.screenshot())).convert("RGB"))
    frames[0].save(
        IMAGES / "home.webp",
        save_all=True,
        append_images=frames[1:],
        duration=1000 // FRAMES_PER_SECOND,
        quality=60,
        method=6,
    )
