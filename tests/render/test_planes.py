"""Every effect on matrices and maps."""

import itertools
import re
from pathlib import Path

import numpy as np
import pytest

from custom_components.pixelwire.render.color import linear
from custom_components.pixelwire.render.effects import EFFECTS
from custom_components.pixelwire.render.effects.sheet import project
from custom_components.pixelwire.render.palettes import PALETTES
from custom_components.pixelwire.state.look import DIRECTIONS
from custom_components.pixelwire.state.places import Places

from .test_effects import (
    DOCS,
    FPS,
    HIGHEST_RATE,
    MONTHS,
    VISIBLE,
    each_effect,
    effects_where,
    film,
    moments,
    most_swings_in_a_second,
    seen,
    strobes,
)

SQUARE = Places.grid(16, 16)
_wound = np.linspace(0, 1, 200)
TREE = Places(12 * _wound * np.sin(50 * _wound), 30 * _wound, 12 * _wound * np.cos(50 * _wound))
HOUSE_FRONT = Places(np.arange(300) * 3.1, np.abs(np.arange(300) - 150) * 1.7)
ODD_SHAPES = (Places.grid(1, 9), Places.grid(2, 2), Places.grid(40, 3), Places([0, 0], [0, 0]), TREE, HOUSE_FRONT)
# What the effects drew before there were planes, on lines of so many pixels, at a time and an intensity.
ON_LINES = np.load(Path(__file__).with_name("line_effects.npz"))
RECORDED = ((7, 1.3, 0), (30, 250.7, 1), (75, 2.2, 0.5))


def pictures(name, times, places=SQUARE, **controls):
    """Return brightness by time, row from the top, and column."""
    return seen(film(EFFECTS[name], places, times, **controls)).max(axis=2).reshape(-1, places.height, places.width)


@pytest.mark.parametrize("name", ON_LINES.files)
@pytest.mark.parametrize("direction", ["default", "left"])
def test_a_line_keeps_its_pixels(name, direction):
    drawn = [film(EFFECTS[name], n, [time], intensity=i, direction=direction)[0] for n, time, i in RECORDED]
    # Processors differ in the last bit of a power.
    assert np.allclose(np.concatenate(drawn), ON_LINES[name], rtol=0, atol=1e-6)


def test_at_least_fifteen_were_made_for_a_plane():
    assert len(set(EFFECTS) - set(ON_LINES.files) - {"clock"}) >= 15


@each_effect
def test_it_draws_light_on_any_shape_in_any_direction(effect):
    directions = itertools.cycle(DIRECTIONS)
    for places, intensity in itertools.product((SQUARE, Places.grid(64, 64), *ODD_SHAPES), (0, 1)):
        frames = film(effect, places, (0, 3.7, 1e10), intensity=intensity, direction=next(directions))
        assert (frames.shape, frames.dtype) == ((3, places.count, 3), np.float32)
        assert 0 <= frames.min() <= frames.max() <= 1, places


@each_effect
def test_light_shows_within_half_a_second(effect):
    for places in (Places.grid(8, 8), Places.grid(32, 8), TREE):
        for start in [0] if effect.from_start else moments(effect, 6, MONTHS):
            assert film(effect, places, start + np.array([0, 0.2, 0.4])).max() >= VISIBLE, (places, start)


@effects_where(lambda effect: effect.seconds > 0)
def test_it_does_not_strobe(effect):
    for places, seconds in ((Places.grid(5, 5), 4), (SQUARE, 2)):
        assert not strobes(film(effect, places, np.arange(seconds * FPS) / FPS)), places


@pytest.mark.parametrize("name", ["lightning", "television"])
def test_what_imitates_flashes_keeps_to_three_a_second_at_the_highest_speed(name):
    for places in (Places.grid(4, 4), SQUARE):
        fastest = film(EFFECTS[name], places, HIGHEST_RATE * np.arange(10 * FPS) / FPS, intensity=1)
        assert 2 <= most_swings_in_a_second(fastest, 0.1) <= 6


@each_effect
def test_it_uses_exactly_the_controls_it_declares(effect):
    for control, one, other, declared in (
        ("color", linear((255, 0, 0)), linear((0, 80, 255)), effect.uses_color),
        ("palette", PALETTES["fire"], PALETTES["ocean"], effect.palette is not None),
        ("intensity", 0, 1, effect.uses_intensity),
        ("direction", "up", "left", effect.heading is not None),
    ):
        first, second = (seen(film(effect, SQUARE, moments(effect, 8), **{control: value})) for value in (one, other))
        change = np.abs(first - second).max(axis=2)
        assert (change > 0.08).mean() > 0.01 if declared else change.max() == 0, control


@effects_where(lambda effect: effect.uses_color)
def test_a_colour_can_name_white_leds(effect):
    color = np.array([0, 0, 0, 0, 0, 0, 1, 0.5], np.float32)
    for places in (SQUARE, TREE, Places.line(20)):
        frames = film(effect, places, moments(effect, 4), color=color)
        assert frames.any()
        assert np.allclose(frames, frames[..., 6:7] * color)


def way_it_moves(name, **controls):
    """Return the step of one pixel that best turns each picture into one that is a little later."""
    times = np.arange(40) * 0.37
    before, after = (pictures(name, times + later, **controls) for later in (0, 0.08))
    steps = {"up": (-1, 0), "down": (1, 0), "left": (0, -1), "right": (0, 1)}
    errors = {way: np.square(np.roll(before, step, (1, 2)) - after)[:, 1:-1, 1:-1].sum() for way, step in steps.items()}
    opposite = {"up": "down", "down": "up", "left": "right", "right": "left"}
    return max(steps, key=lambda way: errors[opposite[way]] - errors[way])


@pytest.mark.parametrize(
    "name", ["fireplace", "snowfall", "rain", "waterfall", "meteor", "comet", "chase", "bubbles", "hills"]
)
def test_it_goes_its_own_way_or_the_users(name):
    assert way_it_moves(name) == EFFECTS[name].heading
    for direction in ("up", "down", "left", "right"):
        assert way_it_moves(name, direction=direction) == direction


def test_fire_burns_from_the_bottom_and_snow_falls():
    rows = pictures("fireplace", np.arange(20.0)).mean(axis=(0, 2))
    assert rows[-1] > 0.7 > 0.2 > rows[0]
    assert (EFFECTS["fireplace"].heading, EFFECTS["snowfall"].heading) == ("up", "down")


def test_outwards_and_inwards_go_from_and_to_the_middle():
    outwards, inwards = (pictures("fill", [1.6], direction=way)[0] for way in ("outwards", "inwards"))
    assert outwards[8, 8] > 0.9 > 0.1 > outwards[0, 0]
    assert inwards[0, 0] > 0.9 > 0.1 > inwards[8, 8]


@pytest.mark.parametrize("name", ["ripple", "halo", "heartbeat"])
def test_rings_are_round_on_an_oblong(name):
    (picture,) = pictures(name, [0.3], Places.grid(31, 11))
    # Each is five pixels from the middle.
    assert np.ptp([picture[5 + down, 15 + across] for down, across in ((0, 5), (5, 0), (3, 4), (-4, -3))]) < 1e-6
    assert np.ptp(picture) > 0.1


@pytest.mark.parametrize("name", ["plasma", "fireplace", "ripple", "comet", "spiral"])
def test_a_pixel_of_a_map_shows_what_is_at_its_place(name):
    some = np.concatenate(([255, 0], np.random.default_rng(1).permutation(256)[:90]))
    on_map = film(EFFECTS[name], Places(SQUARE.x[some], SQUARE.y[some]), [2.5])
    assert np.array_equal(on_map, film(EFFECTS[name], SQUARE, [2.5])[:, some])


def test_a_pixel_between_cells_blends_them():
    left, between, right = film(EFFECTS["gradient"], Places([0, 0.25, 1], [0, 1, 0]), [0])[0]
    assert np.allclose(between, 0.75 * left + 0.25 * right)


def test_a_sparse_map_costs_by_its_pixels_and_not_its_size():
    sheet = project(HOUSE_FRONT).sheet
    assert HOUSE_FRONT.width * HOUSE_FRONT.height > 200_000
    assert sheet.width * sheet.height < 5000


def test_no_two_new_effects_look_alike_in_the_same_colours():
    new = sorted(set(EFFECTS) - set(ON_LINES.files))
    films = {name: pictures(name, np.arange(20) * 0.7, palette=PALETTES["fire"]).ravel() for name in new}
    assert [pair for pair in itertools.combinations(new, 2) if np.corrcoef(*map(films.get, pair))[0, 1] > 0.6] == []


def test_the_docs_give_each_effects_own_direction():
    rows = re.findall(
        r"^\| `(\w+)` \| [^|]+ \| ([^|]+) \| [^|]+ \| [^|]+ \|$", (DOCS / "reference/effects.md").read_text(), re.M
    )
    stated = {name: last if (last := words.split()[-1]) in DIRECTIONS else None for name, words in rows}
    assert stated == {name: effect.heading for name, effect in EFFECTS.items()}


def test_the_clock_on_a_ring_has_its_hands_where_a_dial_does():
    (ring,) = pictures("clock", [3 * 3600 + 30 * 60 + 45], Places.line(60))[0]
    assert ring.argmax() == 30
    assert ring[17] > 0.6 > ring[45] > 0.3
    assert not ring[:12].any()


def test_the_clock_has_hands_where_no_digits_fit():
    (face,) = pictures("clock", [3 * 3600], Places.grid(7, 7))
    assert face[3, 5] > 0.9 > face[0, 3] > 0.5
    assert not face[4:, :3].any()
