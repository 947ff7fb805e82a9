"""WLED's one space of pixels, and each strip's place and shape in it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np
from numpy.typing import NDArray

from ...settings.stored_shapes import LARGEST_AREA, LONGEST_SIDE
from ...settings.strip_config import StripConfig
from ...state.shapes import CORNERS, LINES, STRAIGHT, Grid, Map, Matrix, Numbers
from ..panels import matrix_leds, matrix_size
from .files import Setup
from .home import SEGMENT_PREFIX
from .presets import Bounds
from .report import Finding, added, already_here, left_out, phrase
from .strips import Wired

# In place of a pixel's or an LED's number.
NOWHERE = -1
_LONGEST_WLED_SIDE = 255

type Mask = NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Canvas:
    """WLED numbers its pixels row by row. Those of outputs that are no part of its matrix follow, as a line."""

    # For each pixel: its LED, counted through all outputs.
    leds: Numbers
    # Of the matrix, or 0.
    width: int = 0
    height: int = 0

    @property
    def area(self) -> int:
        """The pixels of the matrix."""
        return self.width * self.height

    def locate(self, bounds: Bounds | None, pixels: Numbers) -> tuple[Numbers, Numbers, int, int]:
        """Return the column and the row that pixels have in a segment, and its width and height. None is all."""
        if not (bounds and bounds.start < self.area):
            start, stop = (bounds.start, min(bounds.stop, len(self.leds))) if bounds else (0, len(self.leds))
            return pixels - start, np.zeros_like(pixels), stop - start, 1
        right, bottom = min(bounds.stop, self.width), min(bounds.bottom or self.height, self.height)
        y, x = np.divmod(pixels, self.width)
        return x - bounds.start, y - bounds.top, right - bounds.start, bottom - bounds.top

    def covers(self, bounds: Bounds | None, pixels: Numbers) -> Mask:
        """Return whether each pixel is in a segment."""
        x, y, width, height = self.locate(bounds, pixels)
        return np.asarray((x >= 0) & (x < width) & (y >= 0) & (y < height))

    def pixels_of(self, wired: Wired) -> Numbers:
        """Return WLED's pixel for each LED on a strip's wire."""
        output, along = wired.output, np.arange(wired.strip.config.pixels) - wired.output.skip
        leds = output.start + (output.length - 1 - along if output.reverse else along)
        shown = self._pixel_of_led.take(leds, mode="clip")
        return np.where((along >= 0) & (along < output.length), shown, NOWHERE)

    @cached_property
    def _pixel_of_led(self) -> Numbers:
        """Its last is for every LED beyond. An LED that is named twice keeps its first pixel."""
        leds, firsts = np.unique(self.leds, return_index=True)
        pixels = np.full(leds[-1] + 2, NOWHERE, np.intp)
        pixels[leds[leds >= 0]] = firsts[leds >= 0]
        return pixels


@dataclass(frozen=True, eq=False)
class Placed:
    """A strip, with WLED's pixel for each of its own."""

    wired: Wired
    pixels: Numbers


def place(setup: Setup, wired: Sequence[Wired]) -> tuple[Canvas, list[Placed], list[Finding]]:
    """Give the strips WLED's shape, unless they have one of their own, and find their pixels in WLED's."""
    unused = [left_out(phrase("ledmap", number=each), phrase("one_shape")) for each in setup.ledmaps if each]
    panels = setup.config.panels if setup.config else ()
    if setup.gaps and (0 in setup.ledmaps or len(setup.gaps) < math.prod(matrix_size(panels)) or not panels):
        unused.append(left_out(phrase("gaps"), phrase("gaps_unused")))
    if not wired:
        missed = [left_out(phrase("shape"), phrase("no_strip"))] * (0 in setup.ledmaps or bool(panels))
        return Canvas(np.arange(1)), [], unused + missed
    if not setup.outputs and 0 not in setup.ledmaps:
        return *_as_the_strips_are(setup, wired), unused
    canvas = _canvas(setup, wired)
    shaped = [_shaped(each, canvas) for each in wired]
    placed = [Placed(each, _by_pixel(each, canvas.pixels_of(each))) for each, _ in shaped]
    return canvas, placed, [finding for _, finding in shaped if finding] + unused


def _canvas(setup: Setup, wired: Sequence[Wired]) -> Canvas:
    """Use the ledmap, or else the panels. Pixels that neither names have the LED of their own number."""
    config, ledmap = setup.config, setup.ledmaps.get(0)
    outputs = [*setup.outputs, *(each.output for each in wired)]
    width, height = matrix_size(panels := config.panels if config else ())
    if ledmap and ledmap.width:
        width, height = ledmap.width, -(-len(ledmap.leds) // ledmap.width)
    width, height = (width, height) if height > 1 else (0, 0)
    named = np.array(ledmap.leds, np.intp) if ledmap else matrix_leds(panels, setup.gaps)
    leds = np.arange(max(len(named), width * height, *(each.start + each.length for each in outputs)))
    leds[: len(named)] = named
    return Canvas(leds, width, height)


def _by_pixel(wired: Wired, by_led: Numbers) -> Numbers:
    arrangement = wired.strip.config.arrangement
    if arrangement.shown is None:
        return by_led
    pixels, lit = np.full(arrangement.places.count, NOWHERE, np.intp), arrangement.shown >= 0
    pixels[arrangement.shown[lit]] = by_led[lit]
    return pixels


def _shaped(wired: Wired, canvas: Canvas) -> tuple[Wired, Finding | None]:
    """Return the strip with WLED's matrix or map, if there is one. A line that only says how it is wired gives way."""
    config, output, pixels = wired.strip.config, wired.output, canvas.pixels_of(wired)
    used = pixels[output.skip : output.skip + output.length]
    in_a_matrix = bool(((used >= 0) & (used < canvas.area)).any())
    if not in_a_matrix and (used >= 0).all() and (np.diff(used) == (-1 if output.reverse else 1)).all():
        return wired, None
    thing, shape = phrase("shape_of", name=wired.strip.name), _shape(pixels, canvas, in_a_matrix=in_a_matrix)
    if shape == config.shape:
        return wired, already_here(thing)
    if not shape or config.shape not in {STRAIGHT, output.line} or _moves_segments(shape, config):
        return wired, left_out(thing, phrase("shape_stays" if shape else "shape_unusable"))
    config = replace(config, shape=shape)
    dark = len(used) - config.layout.pixels
    finding = added(thing, [phrase("dark_leds", count=dark)] * (dark > 0))
    return replace(wired, strip=replace(wired.strip, config=config)), finding


def _moves_segments(shape: Matrix | Map, config: StripConfig) -> bool:
    """Return whether it would. Those of an earlier import count in WLED's order, as a map with no holes does."""
    pixels = len(shape.leds) if isinstance(shape, Map) and shape.cells == (len(shape.leds), 1) else 0
    return not all(each.id.startswith(SEGMENT_PREFIX) and each.stop <= pixels for each in config.segments)


def _shape(pixels: Numbers, canvas: Canvas, *, in_a_matrix: bool) -> Matrix | Map | None:
    """Return a matrix if one panel is wired just so, since that can be changed in a form, and else a map."""
    leds = np.flatnonzero((pixels >= 0) & (pixels < (canvas.area if in_a_matrix else len(canvas.leds))))
    if not len(leds):
        return None
    leds = leds[np.argsort(pixels[leds])]
    y, x = (axis - axis.min() for axis in np.divmod(pixels[leds], canvas.width if in_a_matrix else len(canvas.leds)))
    width, height = int(x.max()) + 1, int(y.max()) + 1
    if max(width, height) > LONGEST_SIDE or width * height > LARGEST_AREA:
        return None
    for corner, lines, serpentine in product(CORNERS, LINES, (False, True)) if height > 1 else ():
        panel = Grid(width=width, height=height, corner=corner, lines=lines, serpentine=serpentine)
        across, down, _ = panel.walk()
        if np.array_equal(np.argsort(down * width + across), leds - leds.min()):
            return Matrix(panel=panel, skipped=int(leds.min()))
    return Map(leds=tuple(leds.tolist()), x=tuple(x.tolist()), y=tuple(y.tolist()), cells=(width, height))


def _as_the_strips_are(setup: Setup, wired: Sequence[Wired]) -> tuple[Canvas, list[Placed]]:
    """With only presets to go by: WLED's pixels are ours, stretched if it had more or always used them all."""
    known = {each.bounds for look in setup.looks for each in look.segments if each.bounds}
    ours, first = [], 0
    for config in (each.strip.config for each in wired):
        streamed = config.arrangement.streamed
        ours.append(first + (np.arange(config.layout.pixels) if streamed is None else streamed))
        first += config.arrangement.stream_length or config.layout.pixels
    places = wired[0].strip.config.layout.canvas if len(wired) == 1 else None
    width, height = max((each.stop for each in known), default=0), max((each.bottom or 1 for each in known), default=1)
    if height > 1:
        width, height = min(width, _LONGEST_WLED_SIDE), min(height, _LONGEST_WLED_SIDE)
    if places and height > 1:
        x, y = (_stretched(axis, axis.max() + 1, side) for axis, side in ((places.x, width), (places.y, height)))
        return Canvas(np.arange(width * height), width, height), [Placed(wired[0], y * width + x)]
    size = width * height if width * height > first or len(known) == 1 or height > 1 else first
    canvas = Canvas(np.arange(size), *((width, height) if height > 1 else ()))
    return canvas, [Placed(each, _stretched(own, first, size)) for each, own in zip(wired, ours, strict=True)]


def _stretched(places: NDArray[np.number], size: float, to: int) -> Numbers:
    return np.asarray((places + 0.5) * to / size, np.intp)
