"""The effects and palettes, each with a picture that its own code has drawn."""

import math
from base64 import b64encode
from functools import cache
from io import BytesIO
from typing import Any

import numpy as np
import voluptuous as vol
from homeassistant.components import websocket_api
from homeassistant.core import HomeAssistant
from PIL import Image

from ..const import DOMAIN
from ..render.color import Light
from ..render.effects import DEFAULT_TUNING, EFFECTS, Effect
from ..render.effects.sample import sample_stage
from ..render.palettes import PALETTES
from ..render.screen import as_seen

PIXELS = 36
# The card plays an effect's picture row by row.
ROWS = 90
SECONDS = 6


@websocket_api.websocket_command({vol.Required("type"): f"{DOMAIN}/catalog"})
@websocket_api.async_response
async def websocket_catalog(
    hass: HomeAssistant, connection: websocket_api.ActiveConnection, message: dict[str, Any]
) -> None:
    """Answer with the catalog."""
    connection.send_result(message["id"], await hass.async_add_executor_job(_catalog))


@cache
def _catalog() -> dict[str, Any]:
    across = np.linspace(0, 1, PIXELS)[None]
    return {
        "effects": {name: _describe(effect) for name, effect in EFFECTS.items()},
        "palettes": {name: as_png(palette.ramp(across)) for name, palette in PALETTES.items()},
        # A picture is of a line, and so shows no direction.
        "pictured_tuning": {key: value for key, value in vars(DEFAULT_TUNING).items() if key != "direction"},
        "rows_per_second": ROWS / SECONDS,
    }


def _describe(effect: Effect) -> dict[str, Any]:
    """In the picture, pixels run across and time runs down. It spans all of an effect that ends.

    An effect that takes the light's colour is drawn in white, for the card to tint.
    """
    seconds = effect.seconds if math.isfinite(effect.seconds) else SECONDS
    stages = (sample_stage(effect, PIXELS, time) for time in np.linspace(0, seconds, ROWS).tolist())
    return {
        "picture": as_png(np.stack([effect.draw(stage) for stage in stages])),
        "group": effect.draw.__module__.rpartition(".")[2],
        "uses_speed": effect.uses_speed and effect.seconds > 0,
        "uses_intensity": effect.uses_intensity,
        "uses_color": effect.uses_color,
        "takes_background": effect.on_black,
        "takes_direction": effect.heading is not None,
        "palette": effect.palette,
    }


def as_png(rows: Light) -> str:
    """Return a data URL."""
    png = BytesIO()
    Image.fromarray(as_seen(rows)).save(png, "PNG")
    return f"data:image/png;base64,{b64encode(png.getvalue()).decode()}"
