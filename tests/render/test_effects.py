"""What every effect and palette promises, checked on the frames that they draw."""

import itertools
import math
import re
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from custom_components.pixelwire.render.color import linear
from custom_components.pixelwire.render.effects import DEFAULT_PALETTE, EFFECTS
from custom_components.pixelwire.render.effects.sample import sample_stage
from custom_components.pixelwire.render.palettes import PALETTES, Palette
from custom_components.pixelwire.state.color import GAMMA
from tools import gallery

DOCS = Path(__file__).parents[2] / "docs"
LENGTHS = (1, 2, 3, 7, 30, 60, 300, 4096)
MONTHS = 200 * 86400 + 0.37
VISIBLE = 2 / 255
FPS = 60
# At speed 100.
HIGHEST_RATE = 8
CLEARLY_DIFFERENT = 0.25
# Its deepest colour is the deepest that a palette may have.
DEEPEST = Palette(0x000078, 0x000078)

each_effect = pytest.mark.parametrize("effect", EFFECTS.values(), ids=EFFECTS)


def effects_where(condition):
    chosen = {name: effect for name, effect in EFFECTS.items() if condition(effect)}
    return pytest.mark.parametrize("effect", chosen.values(), ids=chosen)


def film(effect, pixels, times, **controls):
    """Return light by time, pixel and channel."""
    stage = replace(sample_stage(effect, pixels, 0), **controls)
    return np.stack([effect.draw(replace(stage, time=min(float(time), effect.seconds))) for time in times])


def seen(light):
    return light ** (1 / GAMMA)


def moments(effect, count, start=0):
    """Return times spread over an effect's life, off any beat."""
    if math.isfinite(effect.seconds):
        return np.linspace(0, effect.seconds, count)
    return start + np.arange(count) * 0.6180339


def test_the_promised_effects_and_palettes_exist():
    named = "candle fireplace aurora ocean twinkle sunrise comet scanner wipe meteor rainbow breathe chase blink"
    named += " color_waves color_blend washing_machine lighthouse starburst glitter dissolve theater_chase"
    named += " running_lights lightning drip popcorn television alternating"
    assert set(named.split()) <= set(EFFECTS)
    assert len(EFFECTS) >= 60
    assert {"christmas", "diwali", "hanukkah", "eid", "lunar_new_year", "holi", "kwanzaa"} <= set(PALETTES)
    assert {effect.palette for effect in EFFECTS.values()} <= {None, *PALETTES}


def test_ids_are_plain_words_and_not_reserved():
    for name in (*EFFECTS, *PALETTES):
        assert re.fullmatch("[a-z]+(_[a-z]+)*", name)
        assert name not in {"off", "painted", "bar", "only", "live", DEFAULT_PALETTE}
        assert not name.startswith("segments")


@each_effect
def test_frames_are_light_in_range(effect):
    for pixels, intensity in itertools.product((*LENGTHS, 4, 5, 31, 1001), (0, 0.5, 1)):
        frames = film(effect, pixels, (0, 1e-9, 1, 3.7, 600, MONTHS, 1e10), intensity=intensity)
        assert frames.shape == (7, pixels, 3)
        assert frames.dtype == np.float32
        assert 0 <= frames.min() <= frames.max() <= 1, (pixels, intensity)


@each_effect
def test_a_frame_does_not_depend_on_earlier_ones(effect):
    times = moments(effect, 10)
    forwards = film(effect, 60, times)
    film(effect, 7, times, intensity=1)
    assert np.array_equal(forwards, film(effect, 60, times[::-1])[::-1])


@each_effect
def test_light_shows_within_half_a_second(effect):
    starts = [0] if effect.from_start else [*moments(effect, 25), *moments(effect, 25, MONTHS)]
    for pixels, intensity in itertools.product(LENGTHS, (0, 0.5, 1)):
        controls = {"intensity": intensity} | ({"palette": DEEPEST} if intensity != 0.5 else {})
        stage = replace(sample_stage(effect, pixels, 0), **controls)
        for start in starts[:: 5 if pixels > 60 else 1]:
            window = (replace(stage, time=min(start + delay, effect.seconds)) for delay in (0, 0.1, 0.2, 0.3, 0.4))
            assert any(effect.draw(each).max() >= VISIBLE for each in window), (pixels, intensity, start)


def most_swings_in_a_second(frames, size):
    """Count rises and falls, by turns, of at least a size in the strip's mean light, on its busiest channel."""
    most = 0
    for channel in frames.mean(axis=1).T.tolist():
        swings, direction, low, high = [], 0, channel[0], channel[0]
        for frame, light in enumerate(channel):
            low, high = min(low, light), max(high, light)
            rose, fell = direction <= 0 and light - low >= size, direction >= 0 and high - light >= size
            if rose or fell:
                swings.append(frame)
                direction, low, high = 1 if rose else -1, light, light
        most = max([most, *(sum(first <= other < first + FPS for other in swings) for first in swings)])
    return most


def strobes(frames):
    return most_swings_in_a_second(frames, 0.2) > 3 or most_swings_in_a_second(frames, 0.1) > 6


@effects_where(lambda effect: effect.seconds > 0)
def test_it_does_not_strobe(effect):
    for pixels, seconds in ((1, 12), (3, 6), (7, 4), (30, 5), (300, 2)):
        assert not strobes(film(effect, pixels, np.arange(seconds * FPS) / FPS)), pixels


@pytest.mark.parametrize("name", ["lightning", "television"])
@pytest.mark.parametrize("intensity", [0, 0.5, 1])
def test_what_imitates_flashes_keeps_to_three_a_second_at_the_highest_speed(name, intensity):
    for pixels in (1, 8, 150):
        times = np.arange(30 * FPS) / FPS
        assert not strobes(film(EFFECTS[name], pixels, times, intensity=intensity)), pixels
        fastest = film(EFFECTS[name], pixels, HIGHEST_RATE * times, intensity=intensity)
        assert 2 <= most_swings_in_a_second(fastest, 0.1) <= 6, pixels


@pytest.mark.parametrize(
    ("rate", "depth", "expected"), [(1, 1, False), (2, 1, True), (3, 0.15, False), (5, 0.15, True)]
)
def test_the_strobe_rule_catches_fast_blinking(rate, depth, expected):
    assert strobes(depth * film(EFFECTS["blink"], 1, rate * np.arange(3 * FPS) / FPS)) == expected


@effects_where(lambda effect: effect.seconds > 0 and effect.id != "blink")
def test_motion_is_smooth(effect):
    start = 0 if effect.from_start else MONTHS
    for pixels, seconds in ((30, 6), (1000, 2)):
        times = start + np.arange(seconds * FPS) / FPS
        steps = np.abs(np.diff(seen(film(effect, pixels, times)), axis=0)).max(axis=(1, 2))
        assert steps.max() < 0.6
        # A jump to the next pixel, or time that has lost its precision, is as large however finely it is sampled.
        for frame in steps.argsort()[-3:]:
            closely = seen(film(effect, pixels, times[frame] + np.linspace(0, 1 / FPS, 17)))
            assert np.abs(np.diff(closely, axis=0)).max() < 0.03 + steps[frame] / 4


@each_effect
def test_it_moves_for_as_long_as_it_says(effect):
    stage = sample_stage(effect, 60, 0)

    def at(time):
        return seen(effect.draw(replace(stage, time=time)))

    if math.isfinite(effect.seconds):
        assert np.array_equal(at(effect.seconds), at(effect.seconds + 12.3))
        assert at(effect.seconds).max() >= seen(VISIBLE)
    if effect.seconds:
        assert np.ptp([at(time) for time in moments(effect, 20, MONTHS)], axis=0).max() > 0.2


@each_effect
def test_it_uses_exactly_the_controls_it_declares(effect):
    for control, one, other, declared in (
        ("color", linear((255, 0, 0)), linear((0, 80, 255)), effect.uses_color),
        ("palette", PALETTES["fire"], PALETTES["ocean"], effect.palette is not None),
        ("intensity", 0, 0.5, effect.uses_intensity),
        ("intensity", 0.5, 1, effect.uses_intensity),
    ):
        first, second = (seen(film(effect, 60, moments(effect, 30), **{control: value})) for value in (one, other))
        change = np.abs(first - second).max(axis=2)
        assert (change > 0.08).mean() > 0.03 if declared else change.max() == 0, control


@effects_where(lambda effect: effect.uses_color)
def test_the_colour_asked_for_is_the_colour_seen(effect):
    color = linear((255, 120, 0))
    frames = film(effect, 60, moments(effect, 30), color=color)
    assert np.allclose(frames, frames[..., :1] * color)
    assert frames.max() > 0.8


def character(frames):
    """Describe a film by measures that do not depend on when it began. Each runs from 0 to about 1."""
    picture = seen(frames)
    level = picture.max(axis=2)

    def change(frames_apart, pixels_apart):
        later = np.roll(picture, (-frames_apart, -pixels_apart), axis=(0, 1))
        return np.abs(later - picture)[: len(picture) - frames_apart, 30:-30].max(axis=2).mean()

    lit = level.mean()
    drift = [change(2, pixels) - change(2, -pixels) for pixels in (1, 4)]
    texture = [change(*apart) for apart in ((0, 1), (0, 4), (0, 25), (1, 0), (4, 0), (20, 0))]
    balance = level[:, :40].mean() - level[:, -40:].mean(), level[:, 40:-40].mean() - lit
    trend = level[len(level) // 2 :].mean() - lit
    shape = np.array([*drift, *texture, *balance, trend]) / lit**0.5
    return np.array([*picture.mean(axis=(0, 1)), level.std(), *shape])


@cache
def character_of(name, start=0, intensity=0.5):
    effect = EFFECTS[name]
    seconds = max(39, effect.seconds) if math.isfinite(effect.seconds) else 39
    return character(film(effect, 120, start + np.linspace(0, seconds, 300), intensity=intensity))


def distance(one, other):
    return np.linalg.norm(one - other)


def test_every_two_effects_are_clearly_different():
    pairs = itertools.combinations(EFFECTS, 2)
    assert [pair for pair in pairs if distance(*map(character_of, pair)) < CLEARLY_DIFFERENT] == []


@pytest.mark.parametrize("name", ["comet", "twinkle", "fireplace", "rainbow", "ocean", "confetti"])
def test_a_shifted_and_retuned_copy_would_not_count_as_different(name):
    assert distance(character_of(name), character_of(name, 1234.5, 0.55)) < CLEARLY_DIFFERENT


def test_blink_is_on_for_the_first_half_of_each_second():
    assert EFFECTS["blink"].from_start
    assert film(EFFECTS["blink"], 1, (0, 0.49, 0.5, 0.99, 1))[:, 0, 0].tolist() == [1, 1, 0, 0, 1]


def test_theater_chase_lights_every_third_pixel_and_steps_forwards():
    frames = film(EFFECTS["theater_chase"], 9, (0.2, 0.47, 0.74))[..., 0]
    assert [np.flatnonzero(frame).tolist() for frame in frames] == [[1, 4, 7], [2, 5, 8], [0, 3, 6]]


def test_alternating_swaps_two_colours():
    red, blue = [1, 0, 0], [0, 0, 1]
    frames = film(EFFECTS["alternating"], 4, (1, 2), intensity=0, palette=Palette(0xFF0000, 0x0000FF))
    assert frames.tolist() == [[blue, red, blue, red], [red, blue, red, blue]]


def test_sunrise_grows_from_a_red_ember_to_daylight():
    sunrise = EFFECTS["sunrise"]
    light = film(sunrise, 60, moments(sunrise, 100)).mean(axis=1)
    assert (sunrise.from_start, sunrise.seconds) == (True, 600)
    assert 10 * light[0, 1] < light[0, 0] < 0.05
    assert (np.diff(light.sum(axis=1)) > 0).all()
    assert light[-1].min() > 0.5


@pytest.mark.parametrize("palette", PALETTES.values(), ids=PALETTES)
def test_a_palette_is_nowhere_dark_and_loops_without_a_seam(palette):
    looped = palette.loop(np.linspace(-1, 2, 6000))
    assert looped.max(axis=1).min() >= DEEPEST.pick(0).max()
    assert np.abs(np.diff(seen(looped), axis=0)).max() < 0.02
    assert np.array_equal(palette.ramp([-5, 5]), palette.ramp([0, 1]))


def test_picking_counts_round_a_palette():
    assert Palette(0xFF0000, 0x0000FF).pick([-1, 0, 1, 2e9]).tolist() == [[0, 0, 1], [1, 0, 0], [0, 0, 1], [1, 0, 0]]


def test_every_two_palettes_are_clearly_different():
    ramps = {name: seen(palette.ramp(np.linspace(0, 1, 50))) for name, palette in PALETTES.items()}
    for one, other in itertools.combinations(ramps, 2):
        assert np.abs(ramps[one] - ramps[other]).max(axis=1).mean() > 0.12, (one, other)


def test_the_docs_list_every_effect_with_its_controls_and_every_palette():
    effects, _, palettes = (DOCS / "reference/effects.md").read_text().partition("## Palettes")
    rows = {row[0]: row[1:] for row in re.findall(r"^\| `(\w+)` \| .+ \| (.+) \| (.+) \|$", effects, re.MULTILINE)}
    assert set(rows) == set(EFFECTS)
    for name, (colors, intensity) in rows.items():
        effect = EFFECTS[name]
        assert colors == (
            "light's colour" if effect.uses_color else f"`{effect.palette}`" if effect.palette else "fixed"
        )
        assert (intensity != "unused") == effect.uses_intensity
    assert [name for name in PALETTES if f"`{name}`" not in palettes] == []


def test_the_docs_show_every_sheet_of_the_gallery(tmp_path, monkeypatch):
    monkeypatch.setattr("sys.argv", ["gallery", "--output", str(tmp_path)])
    gallery.main()
    shown = re.findall(r"\(\.\./images/(\w+\.png)\)", (DOCS / "reference/effects.md").read_text())
    assert sorted(shown) == sorted(path.name for path in tmp_path.iterdir())
    for name in shown:
        with Image.open(tmp_path / name) as fresh, Image.open(DOCS / "images" / name) as stored:
            assert fresh.size == stored.size, "run python -m tools.gallery"
