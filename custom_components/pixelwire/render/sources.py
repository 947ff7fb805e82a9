"""What a part can show at full brightness: a colour, an effect, a picture or a stream."""

import math
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

import numpy as np

from ..state.color import NO_EFFECT_COLORS, WHITE, Color, EffectColors
from ..state.layout import WHOLE
from ..state.look import Direction
from ..state.pictures import fit
from ..state.places import Places
from ..state.window import Window
from .color import Light, brightest_channel, light_of, linear, with_channels
from .effects import Effect, Stage
from .feed import Feed
from .palettes import PALETTES, Palette, palette_of
from .timelines import Timeline

# A colour with less light than this does not hide a background.
_FAINTEST_COVER = 0.01


@dataclass(frozen=True)
class Solid:
    """One colour. In a fade, several merge into one."""

    light: tuple[float, ...]
    # How much of it is a colour temperature that is made of red, green and blue.
    whiteness: float

    moves_until = -math.inf

    @classmethod
    def of(cls, color: Color) -> Solid:
        """Return the source for a colour."""
        return cls(tuple(light_of(color).tolist()), float(color.kelvin is not None and not color.whites))


@dataclass(frozen=True, kw_only=True)
class Animation:
    """An effect with all that it depends on, so that equal ones are drawn once."""

    canvas: str
    effect: Effect
    timeline: Timeline
    intensity: int
    color: Color | None
    palette: str | None
    effect_colors: EffectColors = NO_EFFECT_COLORS
    # If it runs across joined strips.
    window: Window | None = None
    direction: str = Direction.DEFAULT
    content: bytes = field(default=b"", repr=False)
    # For an effect that tells the time: what turns its timeline's time into seconds since midnight.
    time_of_day: Callable[[float], float] | None = None

    @property
    def whiteness(self) -> float:
        """Whether its only colour is a temperature that is made of red, green and blue."""
        white = self.color is not None and self.color.kelvin is not None and not self.color.whites
        return float(white and not self.effect_colors.background)

    @property
    def moves_until(self) -> float:
        """When it comes to rest."""
        return self.timeline.when(self.effect.seconds)

    @cached_property
    def likeness(self) -> Hashable:
        """What it has in common with those that draw the same on any canvas with the same places."""
        # It is looked up in every frame, and a frozenset remembers its hash.
        return frozenset([replace(self, canvas=WHOLE)])

    @cached_property
    def _without_window(self) -> Animation:
        return replace(self, window=None)

    @cached_property
    def _palette(self) -> Palette:
        gradient = self.effect_colors.gradient
        return palette_of(gradient) if gradient else PALETTES[self.palette or "rainbow"]

    @cached_property
    def _color_light(self) -> Light:
        light = light_of(self.color or WHITE)
        light.flags.writeable = False
        return light

    def draw(self, places: Places, now: float) -> Light:
        """Return the light of each pixel."""
        if self.window:
            return self.window.cut(_drawn_for_all_members(self._without_window, self.window.places, now))
        return self._draw(places, now)

    def _draw(self, places: Places, now: float) -> Light:
        time = min(self.timeline.at(now), self.effect.seconds)
        stage = Stage(
            places=places,
            time=self.time_of_day(time) if self.time_of_day else time,
            intensity=self.intensity / 100,
            color=self._color_light,
            palette=self._palette,
            direction=self.direction,
            content=self.content,
        )
        light = self.effect.draw(stage)
        if not (background := self.effect_colors.background):
            return light
        # The background shows as far as a pixel falls short of the effect's full light.
        full = max(stage.palette.faintest if self.effect.palette else float(stage.color.max()), _FAINTEST_COVER)
        uncovered = np.maximum(1 - brightest_channel(light) / full, 0)
        return np.asarray(light + uncovered * with_channels(linear(background), light.shape[1]), np.float32)


# Members of a joined light render the same moments, but each as much as a controller's queue ahead of another.
@lru_cache(maxsize=32)
def _drawn_for_all_members(animation: Animation, places: Places, now: float) -> Light:
    return animation.draw(places, now)


@dataclass(frozen=True, kw_only=True)
class Picture:
    """Pixels that an action painted."""

    canvas: str
    rgb: bytes

    whiteness = 0.0
    moves_until = -math.inf

    def draw(self, places: Places, _now: float) -> Light:
        """Return the light of each pixel."""
        return linear(fit(self.rgb, places.count))


type Source = Solid | Animation | Picture | Feed
