"""WLED's presets, playlists and palettes, on the wire."""

import numpy as np
import pytest

from custom_components.pixelwire.render.content import DRAWN
from custom_components.pixelwire.render.palettes import PALETTES
from custom_components.pixelwire.wled.importing import nearest
from tests.home.dialogs import Dialog
from tests.home.rig import strip
from tests.library.helpers import play

from .samples import BLACK, BLUE, GREEN, RED, cfg, look, output, playlist, presets, seg

COLORS = {(255, 0, 0): "r", (0, 255, 0): "g", (0, 0, 255): "b", (0, 0, 0): "."}


def letters(rig, *pins):
    return "".join(COLORS.get(pixel, "?") for pin in pins or [4] for pixel in rig.pixels(pin))


@pytest.mark.parametrize(("version", "gamma"), [(14, 2.8), (16, 2.2)])
async def test_the_leds_give_the_light_that_they_gave(rig, importer, version, gamma):
    dim = look("Dim", seg(0, 6, [255, 160, 60], bri=128), seg(6, 12, [0, 200, 0]), bri=100)
    shown = await importer.run(cfg(version=version), presets(dim))
    await rig.on(effect="Dim")
    in_wled = 100 * (np.array([[255, 160, 60], [0, 200, 0]]) / 255) ** gamma * [[128 / 255], [1]]
    assert np.abs(np.array(rig.pixels())[[0, 11]] - in_wled).max() <= 1.5
    assert "Preset Dim" in shown["Exact"]
    assert rig.attribute("effect") == "Dim"


@pytest.mark.parametrize(
    ("mode", "color", "wire"),
    [(0, [0, 0, 0, 255], [0, 0, 0, 255]), (0, [255] * 3, [255, 255, 255, 0]), (1, [255] * 3, [255] * 4)],
)
async def test_the_white_led(rig, importer, mode, color, wire):
    await importer.run(cfg(output(length=1, type=30, rgbwm=mode)), presets(look("White", seg(0, 1, color))))
    await rig.on(effect="White")
    assert list(rig.sent().data) == wire


STILLS = {
    "rrrrggggbbbb": look("", seg(0, 4, n="Left"), seg(4, 8, GREEN, n="Middle"), seg(8, 12, BLUE, n="Right")),
    "rrggggggrrrr": look("", seg(), seg(2, 8, GREEN)),
    "......bbb...": look("", seg(0, 6, on=False), seg(6, 9, BLUE)),
    "rgrgrgrgrgrg": look("", seg(spc=1), seg(1, 12, GREEN, spc=1)),
    "rrbrrbrrbrrb": look("", seg(second=BLUE, fx=83, sx=1, ix=0)),
    "rrggbbrrggbb": look("", seg(second=GREEN, third=BLUE, fx=84, ix=32)),
    "......rrrrrr": look("", seg(fx=98, ix=50, rev=True)),
    "g.bbbr......": {"bri": 255, "seg": {"i": ["00FF00", 2, 5, BLUE, "FF0000"]}},
    "gggggggggggg": {"bri": 255, "seg": {"col": ["00ff00"], "fx": 0}},
    "bbbbbbbbbbbb": {"win": "A=255&FX=0&R=0&G=0&B=255"},
    "bbbbrrrr....": {"bri": 255, "seg": [{"id": 0, "col": [{"b": 255}]}, {"id": 1, "col": [RED]}]},
    "............": {"on": False},
}


@pytest.mark.parametrize("outputs", [[output()], [output(0, 5), output(5, 7, 5)]], ids=["strip", "joined"])
async def test_what_stands_still_is_the_same_pixel_for_pixel(rig, importer, outputs):
    entries = [each | {"n": f"Look {number}"} for number, each in enumerate(STILLS.values())]
    await importer.run(cfg(*outputs), presets(*entries, entries[0] | {"n": "Again"}))
    for number, expected in enumerate(STILLS):
        await rig.on(effect=f"Look {number}")
        assert letters(rig, *(each["pin"][0] for each in outputs)) == expected
        assert rig.attribute("effect") == f"Look {number}"


async def test_segments_become_lights_and_are_cut_where_effects_need_it(rig, importer):
    halves = look("Halves", seg(0, 6, n="Shelf"), seg(6, 12, GREEN, n="Screen"))
    corner = look("Corner", seg(4, 6, BLUE, fx=2, n="Corner"))
    shown = await importer.run(cfg(), presets(halves, halves | {"n": "Twin"}, corner))
    assert "Segment Shelf: It is one piece" in shown["Approximate"]
    await rig.on("light.desk_screen", rgb_color=RED, brightness=255)
    assert letters(rig) == "......rrrrrr"
    await rig.on(effect="Corner")
    assert [bool(blue) for _, _, blue in rig.pixels()] == [led in {4, 5} for led in range(12)]
    await rig.on(effect="Halves")
    assert letters(rig) == "rrrrrrgggggg"


@pytest.mark.parametrize("outputs", [[output()], [output(0, 5), output(5, 7, 5)]], ids=["strip", "joined"])
async def test_an_effect_runs_across_all_segments_and_outputs(rig, importer, outputs):
    await importer.run(cfg(*outputs), presets(look("Split", seg(0, 3), seg(3, 12)), look("Hues", seg(fx=9))))
    await rig.on(effect="Hues")
    imported = [pixel for each in outputs for pixel in rig.pixels(each["pin"][0])]
    await rig.on(effect="rainbow", brightness=255)
    assert imported == [pixel for each in outputs for pixel in rig.pixels(each["pin"][0])]


async def test_each_output_keeps_its_own_effect(rig, importer):
    both = look("Both", seg(0, 5, fx=2, sx=10), seg(5, 12, BLUE, fx=15))
    await importer.run(cfg(output(0, 5), output(5, 7, 5)), presets(both))
    await rig.on(effect="Both")
    assert [rig.attribute("effect", f"light.desk{end}") for end in ("", "_1", "_2")] == [
        "Both",
        "breathe",
        "running_lights",
    ]
    assert [rig.light(pin).any(axis=0).tolist() for pin in (4, 5)] == [[True, False, False], [False, False, True]]


async def test_strips_that_cannot_be_joined_each_get_the_presets(hass, rig, importer):
    await importer.set_up(strip(pixels=5), strip(pixels=7, name="Shelf", pin=5), strip(name="Bed", pin=13))
    await (await Dialog.for_join(hass, rig.entry)).submit(name="Room", strips=["light.shelf", "light.bed"])
    file = presets(look("Start", seg(0, 2)), look("Beyond", seg(12, 13)))
    shown = await importer.run(cfg(output(0, 5), output(5, 7, 5), output(12, 1, 14, type=41)), file)
    await rig.on(["light.desk", "light.shelf"], effect="Start")
    assert letters(rig, 4, 5) == "rr.........."
    assert "Each gets the presets for itself" in shown["Left out"]
    assert "Preset Beyond: All that it lights" in shown["Left out"]


@pytest.mark.parametrize(("pixels", "expected"), [(6, "rrrggg"), (14, "rrrrrrgggggg..")])
async def test_presets_alone_fit_the_strip_that_is_there(rig, importer, pixels, expected):
    await importer.set_up(strip(pixels=pixels))
    await importer.run(presets(look("Halves", seg(0, 6), seg(6, 12, GREEN))))
    await rig.on(effect="Halves")
    assert letters(rig) == expected


def test_the_tables_name_only_what_we_have():
    colors = {"1", "12", "123", "default", *PALETTES}
    assert {row.ours for row in nearest.EFFECT_ROWS} <= {"off", *DRAWN}
    assert {row.colors for row in (*nearest.EFFECT_ROWS, *nearest.PALETTE_ROWS)} <= colors
    assert all(DRAWN[ours].palette and not DRAWN[other].palette for other, ours in nearest.WITH_A_PALETTE.items())
    assert [row.id for row in nearest.PALETTE_ROWS] == list(range(72))
    for row in nearest.EFFECT_ROWS:
        assert nearest.effect_row(0, 16, (row.name,)) == row
    for version, count in {13: 118, 16: 216}.items():
        ids = [row.id for row in nearest.EFFECT_ROWS if version in row.versions and (version > 13 or row.id < 118)]
        assert len(ids) == len(set(ids)) == count


@pytest.mark.parametrize("controls", [{}, {"pal": 35, "sx": 0, "ix": 1}, {"color": BLACK, "second": BLUE, "pal": 3}])
async def test_every_effect_shows_light(rig, importer, controls):
    numbers = [row.id for row in nearest.EFFECT_ROWS if 16 in row.versions and row.id and row.name != "Percent"]
    entries = [look(f"Number {number}", seg(0, 30, fx=number, **controls), bri=40) for number in numbers]
    await importer.run(cfg(output(length=30), version=16), presets(*entries))
    for entry in entries:
        await rig.on(effect=entry["n"])
        for _ in range(8):
            if rig.light().any():
                break
            await rig.wait(0.7)
        assert rig.light().any(), entry["n"]


@pytest.mark.parametrize(
    ("version", "number", "words"),
    [
        (13, 48, "Police becomes Pixelwire's Police lights"),
        (14, 48, "Rolling Balls becomes Pixelwire's Pendulum"),
        (15, 77, "Meteor Smooth becomes Pixelwire's Comet"),
        (16, 77, "Copy Segment becomes"),
        (15, 190, "effect 190 is not known"),
    ],
)
async def test_a_reused_id_follows_the_version(importer, version, number, words):
    entry = {"n": "Old", "bri": 9, "seg": [{"fx": number, "col": [RED]}]}
    assert words in (await importer.run(cfg(version=version), presets(entry)))["Approximate"]


@pytest.mark.parametrize(("version", "number"), [(15, 254), (16, 199)])
async def test_a_custom_palette(rig, importer, version, number):
    file = ("palette1.json", {"palette": [0, "0000ff", 128, "0000ff", 130, "00ff00", 255, "00ff00"]})
    await importer.run(file, cfg(version=version), presets(look("Own", seg(fx=65, sx=0, pal=number))))
    await rig.on(effect="Own")
    assert letters(rig) == "bbbbbbgggggg"
    assert rig.state("select.desk_effect_palette") == "WLED palette 1"


async def test_a_missing_palette_is_named(importer):
    shown = await importer.run(cfg(), presets(look("Own", seg(fx=65, pal=253))))
    assert "add WLED's palette2.json" in shown["Approximate"]


async def test_an_effect_keeps_its_colour_and_its_background(rig, importer):
    await importer.run(cfg(), presets(look("Flash", seg(second=BLUE, fx=1))))
    await rig.on(effect="Flash")
    seen = set()
    for _ in range(4):
        seen.add(letters(rig))
        await rig.wait(0.25)
    assert {"r" * 12, "b" * 12} <= seen


@pytest.mark.parametrize(
    ("options", "expected"),
    [({}, "rgrgrgr"), ({"repeat": 2, "end": 3}, "rgrgbbb"), ({"dur": [40, 20]}, "rrgrrgr"), ({"ps": [9, 5]}, "b" * 7)],
)
async def test_a_playlist(rig, importer, options, expected):
    colors = [look(str(color), seg(color=color)) for color in (RED, GREEN, BLUE)]
    await importer.run(cfg(), presets(*colors, playlist("Round", [1, 2], **options), playlist("Inner", [3])))
    await rig.on(effect="Round")
    await play(rig, 1)
    seen = ""
    for _ in expected:
        seen += letters(rig)[0]
        await play(rig, 2)
    assert seen == expected
