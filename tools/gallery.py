"""Draws the pictures in docs/reference/effects.md. With --costs, prints what a frame of each effect takes instead."""

import argparse
import math
import timeit
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from custom_components.pixelwire.render import screen
from custom_components.pixelwire.render.color import Light
from custom_components.pixelwire.render.effects import EFFECTS, Effect
from custom_components.pixelwire.render.effects.sample import sample_stage
from custom_components.pixelwire.render.palettes import PALETTES
from custom_components.pixelwire.state.places import Places

IMAGES = Path(__file__).parent.parent / "docs" / "images"
PIXELS = 120
SECONDS = 15
ROWS = 180
COLUMNS = 4
TILE_WIDTH = 240
MARGIN = 10
BACKGROUND = "#24262b"
LABEL_HEIGHT = 22
MATRIX = Places.grid(24, 24)
# 10:08 on a clock.
MATRIX_SECONDS = 36481.2


def as_seen(light: Light, height: int) -> Image.Image:
    """Return rows of linear light as a tile for a screen."""
    image = Image.fromarray(screen.as_seen(light))
    scaling = Image.Resampling.NEAREST if image.width <= TILE_WIDTH else Image.Resampling.BOX
    return image.resize((TILE_WIDTH, height), scaling)


def effect_tile(effect: Effect, pixels: int) -> tuple[str, Image.Image]:
    """Return a label, and a picture in which pixels run across and time runs down."""
    label, seconds = effect.id, float(SECONDS)
    if SECONDS < effect.seconds < math.inf:
        label, seconds = f"{effect.id} ({effect.seconds / 60:g} minutes)", effect.seconds
    times = np.linspace(0, seconds, ROWS, endpoint=False).tolist()
    return label, as_seen(np.stack([effect.draw(sample_stage(effect, pixels, time)) for time in times]), ROWS)


def matrix_tile(effect: Effect) -> Image.Image:
    """Return two moments on a matrix, side by side."""
    endless = math.isinf(effect.seconds)
    times = (MATRIX_SECONDS, MATRIX_SECONDS + 0.8) if endless else (0.3 * effect.seconds, 0.7 * effect.seconds)
    side = (TILE_WIDTH - MARGIN) // 2
    tile = Image.new("RGB", (TILE_WIDTH, side), BACKGROUND)
    for left, time in zip((0, side + MARGIN), times, strict=True):
        rgb = screen.as_seen(effect.draw(sample_stage(effect, MATRIX, time))).reshape(MATRIX.height, MATRIX.width, 3)
        tile.paste(Image.fromarray(rgb).resize((side, side), Image.Resampling.NEAREST), (left, 0))
    return tile


def above(top: Image.Image, bottom: Image.Image) -> Image.Image:
    """Return two tiles as one."""
    both = Image.new("RGB", (TILE_WIDTH, top.height + MARGIN + bottom.height), BACKGROUND)
    both.paste(top)
    both.paste(bottom, (0, top.height + MARGIN))
    return both


def sheet(tiles: Sequence[tuple[str, Image.Image]]) -> Image.Image:
    """Lay labelled tiles of one size out in a grid."""
    across, down = TILE_WIDTH + MARGIN, tiles[0][1].height + LABEL_HEIGHT + MARGIN
    image = Image.new("RGB", (MARGIN + COLUMNS * across, MARGIN + math.ceil(len(tiles) / COLUMNS) * down), BACKGROUND)
    pen, font = ImageDraw.Draw(image), ImageFont.load_default(15)
    for number, (label, tile) in enumerate(tiles):
        left, top = MARGIN + number % COLUMNS * across, MARGIN + number // COLUMNS * down
        pen.text((left, top), label, "white", font)
        image.paste(tile, (left, top + LABEL_HEIGHT))
    return image


def write_sheets(folder: Path, pixels: int) -> None:
    """Write a sheet for each module of effects, and one of the palettes."""
    families = defaultdict(list)
    for effect in EFFECTS.values():
        label, line = effect_tile(effect, pixels)
        families[effect.draw.__module__.rpartition(".")[2]].append((label, above(line, matrix_tile(effect))))
    folder.mkdir(parents=True, exist_ok=True)
    for family, tiles in families.items():
        sheet(tiles).save(folder / f"effects_{family}.png", optimize=True)
    at = np.linspace(0, 1, TILE_WIDTH)[None]
    ramps = [(name, as_seen(palette.ramp(at), 28)) for name, palette in PALETTES.items()]
    sheet(ramps).save(folder / "palettes.png", optimize=True)


def cost_us(effect: Effect, places: Places) -> float:
    """Return a frame's mean cost over the least disturbed of several runs."""
    stages = [sample_stage(effect, places, frame / 7) for frame in range(100)]
    runs = timeit.repeat(lambda: all(effect.draw(stage).size for stage in stages), number=1, repeat=15)
    return min(runs) / len(stages) * 1e6


def main() -> None:
    """Run from the command line."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pixels", type=int, default=PIXELS, help="the strip's length")
    parser.add_argument("--rows", type=int, default=1, help="with --costs: a matrix of so many such rows")
    parser.add_argument("--output", type=Path, default=IMAGES, help="the folder for the pictures")
    parser.add_argument("--costs", action="store_true", help="measure instead of drawing")
    arguments = parser.parse_args()
    if min(arguments.pixels, arguments.rows) < 1:
        parser.error("--pixels and --rows must be at least 1")
    if arguments.costs:
        for effect in EFFECTS.values():
            print(f"{effect.id:<16}{cost_us(effect, Places.grid(arguments.pixels, arguments.rows)):6.0f} µs")
    else:
        write_sheets(arguments.output, arguments.pixels)


if __name__ == "__main__":
    main()
