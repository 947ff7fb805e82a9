"""Pictures of presets and playlists. A renderer of their own draws them, away from the event loop."""

from dataclasses import replace
from typing import Any

import numpy as np
import voluptuous as vol
from homeassistant.components import websocket_api
from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv

from ..const import DOMAIN
from ..library.items import Playlist, Preset
from ..library.resolution import with_palettes, with_steps
from ..library.strip_library import StripLibrary
from ..render.budget import Budget
from ..render.color import Light
from ..render.compositor import Compositor
from ..render.effects import EFFECTS
from ..render.renderer import Renderer
from ..render.sweeps import Sweeps
from ..render.timelines import PartTimelines, Timelines
from ..state.commands import TurnOn
from ..state.layout import WHOLE, Layout
from ..state.look import FULL_BRIGHTNESS, Look
from ..state.pictures import fit, spread
from ..state.rules import Rules, after_call
from ..state.strip_state import StripState
from .catalog import ROWS, SECONDS, as_png
from .lookup import running_light

MOST_AT_ONCE = 24
# A longer light is drawn as if it had this many pixels.
PIXELS = 48
MOST_STEPS_SHOWN = 6
# The dimmest preset is drawn at this brightness, so that its colours can be seen.
_DIMMEST_LEVEL = 100
# An effect that takes longer than this to end is pictured from beginning to end.
_SLOW_SECONDS = 60


@websocket_api.websocket_command(
    {
        vol.Required("type"): f"{DOMAIN}/library/pictures",
        vol.Required(ATTR_ENTITY_ID): cv.string,
        vol.Required("ids"): vol.All([cv.string], vol.Length(max=MOST_AT_ONCE)),
    }
)
@websocket_api.async_response
async def websocket_pictures(
    hass: HomeAssistant, connection: websocket_api.ActiveConnection, message: dict[str, Any]
) -> None:
    """Answer with a picture for each id that the light has. Like an effect's, it has a row for each moment."""
    if not (light := running_light(hass, connection, message)):
        return
    library, layout, part = light.strip.library, light.strip.state.layout, light.part
    items: list[Preset | Playlist] = [*library.presets(part), *library.playlists(part)]
    pictures = {}
    for item in items:
        if item.id in message["ids"]:
            states = _states(item, library, layout, part)
            pictures[item.id] = await hass.async_add_executor_job(_picture, states, part)
    connection.send_result(message["id"], pictures)


def _states(item: Preset | Playlist, library: StripLibrary, layout: Layout, part: str) -> list[StripState]:
    """Return what a dark strip would show of a preset, or of a playlist's first steps."""
    level = item.level if isinstance(item, Preset) else FULL_BRIGHTNESS
    lifted = round(_DIMMEST_LEVEL + level * (1 - _DIMMEST_LEVEL / FULL_BRIGHTNESS))
    dark = StripState(layout, dict.fromkeys(layout.parts, Look()))
    state = after_call(dark, [library.showing(TurnOn(part, brightness=lifted), item)], Rules(color_effects=()))
    if isinstance(item, Preset):
        return [with_palettes(state, library)]
    stepped = (with_steps(state, {part: (item, step)}, library) for step in item.steps[:MOST_STEPS_SHOWN])
    return [with_palettes(each, library) for each in stepped]


def _picture(states: list[StripState], part: str) -> str:
    return as_png(np.concatenate([_rows(_miniature(state, part), part, ROWS // len(states)) for state in states]))


def _rows(state: StripState, part: str, count: int) -> Light:
    layout = state.layout
    compositor = Compositor(layout, dimmest=lambda: 0, white_balance=(1, 1, 1))
    timelines = PartTimelines(Timelines(), layout.parts, {}, 0)
    renderer = Renderer(
        state, compositor, timelines, Budget(layout, compositor, None, whole_slider=False), Sweeps(layout, None), 0
    )
    ends = [effect.seconds for each in state.lit if (effect := EFFECTS.get(state.looks[each].effect))]
    seconds = min(ends) if ends and min(ends) > _SLOW_SECONDS and max(ends) < np.inf else SECONDS * count / ROWS
    rows = np.stack([renderer.render(time) for time in np.linspace(0, seconds, count).tolist()])
    own = layout.span(part).numbers
    if layout.is_matrix:
        own = own[own // layout.row_length == own[len(own) // 2] // layout.row_length]
    return rows[:, own if layout.canvas is None else own[:: -(-len(own) // PIXELS)]]


def _miniature(state: StripState, part: str) -> StripState:
    """Return the state on a strip that is so much shorter that the light has about PIXELS. Tiny segments drop out.

    A matrix, a map and joined strips have no shorter form, so _rows() picks from their pixels.
    """
    layout = state.layout
    scale = PIXELS / (layout.pixels if part == WHOLE else layout.by_id[part].length)
    if scale >= 1 or layout.canvas is not None:
        return state
    edges = ((each, round(each.start * scale), round(each.stop * scale)) for each in layout.segments)
    segments = tuple(replace(each, start=start, length=stop - start) for each, start, stop in edges if start < stop)
    small = Layout(round(layout.pixels * scale), segments)

    def shrunk(each: str) -> Look:
        look, before, after = state.looks[each], layout.drawn_length(each), small.places(each)
        return look.with_pictures_resized(lambda rgb: spread(fit(rgb, before).tobytes(), None, after))

    return StripState(small, {each: shrunk(each) for each in small.parts})
