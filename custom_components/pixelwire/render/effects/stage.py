"""What an effect is, and what it is given."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache, partial, wraps
from typing import TypedDict, Unpack

import numpy as np
from numpy.typing import NDArray

from ...state.look import Direction
from ...state.places import Places
from ..color import Light
from ..palettes import Palette
from .sheet import UPRIGHT, Sheet, project


# Not frozen, which would make it several times as dear to build.
@dataclass(kw_only=True, slots=True)
class Stage:
    """All that a frame depends on. Effects keep no state, so any frame can be drawn at any time."""

    places: Places
    # Seconds at the default speed. It grows without bound: keep it out of float32.
    time: float
    # From 0 to 1.
    intensity: float
    # With white LEDs it may have more than three channels: scale it, and mix it with no other light.
    color: Light
    palette: Palette
    # Which way it heads on a plane.
    direction: str = Direction.DEFAULT
    # The text or the image, for the effects that show one.
    content: bytes = b""

    @property
    def pixels(self) -> int:
        """How many there are."""
        return self.places.count

    @property
    def index(self) -> NDArray[np.float64]:
        """Each pixel's number. Read-only."""
        return _axes(self.places.count)[0]

    @property
    def position(self) -> NDArray[np.float64]:
        """Each pixel's centre, between 0 and 1. Read-only."""
        return _axes(self.places.count)[1]

    def on_line(self, draw: Draw, pixels: int, later: float = 0) -> Light:
        """Return what a function draws with these controls on a line, perhaps at a later time."""
        return draw(replace(self, places=Places.line(pixels), time=self.time + later))

    def painted(self, paint: Paint, heading: Direction | None = None) -> Light:
        """Return each pixel's light from a sheet, which is turned so that its heading is the stage's direction."""
        projection = project(self.places, heading, self.direction)
        return projection.onto_pixels(paint(self, projection.sheet))


@lru_cache(maxsize=256)
def _axes(pixels: int) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    index = np.arange(pixels, dtype=np.float64)
    position = (index + 0.5) / pixels
    index.flags.writeable = position.flags.writeable = False
    return index, position


# Returns float32 from 0 to 1, with a row for each pixel: 3 channels, or the colour's. Callers do not write to it.
type Draw = Callable[[Stage], Light]
# Returns the same for the rows and columns of a sheet, or anything that broadcasts to them.
type Paint = Callable[[Stage, Sheet], Light]


@dataclass(frozen=True)
class Spread:
    """How an effect that was made for a line fills a plane."""

    # Which way it goes until the user picks a direction. None if it has none.
    heading: Direction | None
    # It is given the effect's function for a line.
    draw: Callable[[Draw, Stage], Light]


def through_line(heading: Direction | None, paint: Callable[[Draw, Stage, Sheet], Light]) -> Spread:
    """Return the spread that paints a sheet with the help of the effect's function for a line."""
    return Spread(heading, lambda line, stage: stage.painted(partial(paint, line), heading))


def bands(heading: Direction) -> Spread:
    """Stretch each pixel of the line from side to side. The first is at the left, or at the bottom."""

    def paint(line: Draw, stage: Stage, sheet: Sheet) -> Light:
        return stage.on_line(line, sheet.height)[:, None] if heading in UPRIGHT else stage.on_line(line, sheet.width)

    return through_line(heading, paint)


_BANDS = bands(Direction.RIGHT)


@dataclass(frozen=True, kw_only=True, eq=False)
class Effect:
    """A function that draws, and the controls that it uses."""

    id: str
    draw: Draw
    uses_color: bool = False
    uses_intensity: bool = True
    # It leaves pixels dark or nearly so, and a background can show there. One that uses the colour does.
    on_black: bool = False
    # Its own, until the user picks one. None if it uses none.
    palette: str | None = None
    # After this much of its time it holds still: 0 for one that never moves.
    seconds: float = math.inf
    # It starts at its time 0, instead of joining other strips that show it.
    from_start: bool = False
    # Which way it goes on a plane until the user picks a direction. None if it has none.
    heading: Direction | None = None
    # Without this, its time passes as a clock's does.
    uses_speed: bool = True
    # Its time is the time of day, in seconds since midnight.
    tells_time: bool = False


class Traits(TypedDict, total=False):
    """What an effect says of itself, where it differs from an Effect's defaults."""

    uses_color: bool
    uses_intensity: bool
    on_black: bool
    palette: str
    seconds: float
    from_start: bool
    uses_speed: bool
    tells_time: bool


EFFECTS: dict[str, Effect] = {}


def effect(*, plane: Spread = _BANDS, **traits: Unpack[Traits]) -> Callable[[Draw], Draw]:
    """Make a function that draws a line an effect. Its name is the id, which users' automations rely on."""

    def register(line: Draw) -> Draw:
        def draw(stage: Stage) -> Light:
            return line(stage) if stage.places.is_line else plane.draw(line, stage)

        _register(wraps(line)(draw), plane.heading, traits)
        return line

    return register


def plane_effect(heading: Direction | None = None, **traits: Unpack[Traits]) -> Callable[[Paint], Paint]:
    """Do the same for a function that paints a sheet. A line is one row, or one column if it goes up or down."""

    def register(paint: Paint) -> Paint:
        def draw(stage: Stage) -> Light:
            return stage.painted(paint, heading)

        _register(wraps(paint)(draw), heading, traits)
        return paint

    return register


def _register(draw: Draw, heading: Direction | None, traits: Traits) -> None:
    traits = traits | {"on_black": traits.get("on_black", traits.get("uses_color", False))}
    EFFECTS[draw.__name__] = Effect(id=draw.__name__, draw=draw, heading=heading, **traits)
