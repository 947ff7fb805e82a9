"""Builds a renderer from a strip's settings."""

from collections.abc import Callable

from ..chips.strip_encoder import StripEncoder
from ..library.strip_library import StripLibrary
from ..playback import clock
from ..render.budget import Budget
from ..render.color import Light
from ..render.compositor import Compositor
from ..render.renderer import Renderer
from ..render.sweeps import Sweeps
from ..render.timelines import PartTimelines, Timelines
from ..settings.strip_config import StripConfig
from ..state.strip_state import StripState
from .playlists import Playlists

_A_WHILE_SECONDS = 10


def new_renderer(
    config: StripConfig, encoder: Callable[[], StripEncoder], state: StripState, timelines: PartTimelines, now: float
) -> Renderer:
    """Return one that shows the state. It asks for the encoder each time, since that depends on the controller."""
    layout = state.layout
    compositor = Compositor(
        layout,
        dimmest=lambda: encoder().dimmest,
        white_balance=config.white_balance,
        white_kelvins=config.white_kelvins,
    )
    share_that_fits = None if config.budget_ma is None else lambda light: encoder().share_that_fits(light)
    budget = Budget(layout, compositor, share_that_fits, whole_slider=not config.rules_of_0_2)
    sweeps = Sweeps(layout, config.sweep if config.sweep_seconds else None)
    return Renderer(state, compositor, timelines, budget, sweeps, now)


def light_after_a_while(config: StripConfig, encoder: StripEncoder, library: StripLibrary, state: StripState) -> Light:
    """Return what a strip would show if it were given this state now. Some effects begin in the dark."""
    now, playlists = clock.now(), Playlists(library, {}, 0, lambda: None)
    drawn, _ = playlists.advance(state, now)
    playlists.stop()
    renderer = new_renderer(
        config, lambda: encoder, drawn, PartTimelines(Timelines(), drawn.layout.parts, {}, now), now
    )
    renderer.fit_budget(now)
    return renderer.render(now + _A_WHILE_SECONDS)
