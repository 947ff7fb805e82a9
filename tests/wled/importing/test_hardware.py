"""Outputs, pins, relay, buttons and shapes, on a controller with our firmware."""

import pytest

from custom_components.pixelwire.settings.board_config import entry_inputs
from custom_components.pixelwire.settings.relay_config import entry_relay
from custom_components.pixelwire.settings.strip_config import StripConfig
from custom_components.pixelwire.state.shapes import Matrix
from tests.home.dialogs import Dialog
from tests.home.rig import strip

from .conftest import sections
from .samples import cfg, look, matrix, output, panel, presets, seg


def configs(rig):
    return {each.title: StripConfig.from_subentry(each) for each in rig.entry.subentries.values()}


def lit(rig, pin=4):
    return [led for led, pixel in enumerate(rig.pixels(pin)) if any(pixel)]


@pytest.mark.parametrize(
    ("kind", "order", "chip", "wire"),
    [
        (22, 0, "ws2812b", "gRb"),
        (22, 2, "ws2812b", "bRg"),
        (24, 3, "ws2811", "Rbg"),
        (30, 0, "sk6812_rgbw", "gRbw"),
        (30, 0x22, "ws2814", "wRgb"),
        (30, 0x30, "sk6812_rgbw", "gwbR"),
        (32, 1, "ws2805", "Rgbwc"),
        (28, 0, "fw1906", "gRbcwx"),
    ],
)
async def test_red_is_where_wled_sent_it(rig, importer, kind, order, chip, wire):
    await importer.run(cfg(output(length=1, type=kind, order=order)))
    await rig.on(rgb_color=(255, 0, 0), brightness=255)
    assert list(rig.sent().data) == [255 * (letter == "R") for letter in wire]
    assert configs(rig)["Desk"].chip_id == chip


async def test_a_clocked_output_keeps_both_pins(rig, importer):
    await importer.run(cfg(output(length=1, type=51, order=0) | {"pin": [18, 5]}))
    await rig.on(rgb_color=(255, 0, 0), brightness=255)
    assert (rig.pixels(18), configs(rig)["Desk"].clock_pin) == ([(255, 0, 0)], 5)


async def test_the_chip_is_asked_for_or_called_a_guess(rig, importer):
    unsure = await importer.preview(cfg(output(ledma=255)), chip="not_sure")
    assert "WLED does not name the chip, so WS2815 is a guess" in sections(unsure)["Approximate"]
    shown = await importer.run(cfg(output(ledma=255)), chip="ws2811")
    assert "Strip Desk, 12 \N{MULTIPLICATION SIGN} WS2811 on GPIO 4" in shown["Exact"]
    assert configs(rig)["Desk"].chip_id == "ws2811"


@pytest.mark.parametrize(
    ("led", "own", "budgets"),
    [
        ({"maxpwr": 900}, {}, [300, 600]),
        ({"maxpwr": 0}, {"maxpwr": 700}, [700, 700]),
        ({"maxpwr": 900, "ledma": 0}, {}, [None, None]),
        ({"maxpwr": 3}, {}, [13, 25]),
    ],
)
async def test_the_budget(rig, importer, led, own, budgets):
    await importer.run(cfg(output(0, 10, **own), output(10, 20, 5, **own), led=led))
    assert [each.budget_ma for each in configs(rig).values()] == budgets
    await rig.on(rgb_color=(255, 255, 255), brightness=255)
    assert lit(rig) == list(range(10))


async def test_reversed_and_skipped_leds(rig, importer):
    await importer.run(cfg(output(length=6, rev=True, skip=2)), presets(look("Ends", seg(0, 2))))
    await rig.on(effect="Ends")
    assert (len(rig.pixels()), lit(rig)) == (8, [6, 7])


async def test_what_is_said_of_pins_is_not_folded_away(rig, importer):
    dialog = await importer.preview(cfg(output(0, 5, 16), output(5, 5, 9), hw={"ir": {"pin": 4, "type": 1}}))
    in_view = dialog.description.partition("<details>")[0]
    assert "GPIO 16: A WROVER module" in in_view
    assert "GPIO 9 cannot be used here, so **connect it to GPIO 5**" in in_view
    await dialog.choose("save")
    assert [each.data_pin for each in configs(rig).values()] == [16, 5]


async def test_outputs_that_cannot_be_driven_are_explained(rig, importer):
    network = output(20, 5, type=80) | {"pin": [198, 51, 100, 9]}
    shown = await importer.run(cfg(output(0, 10), output(10, 1, 5, type=41), network, output(30, 30000, 13)))
    assert list(configs(rig)) == ["Desk 1"]
    for words in ("LED type 41", "LED type 80", "Output 4, with 30000 LEDs: A strip can have 1 to"):
        assert words in shown["Left out"]


async def test_the_relay_and_the_buttons(rig, importer):
    contacts = [(2, 0, 0), (3, 13, 7), (5, 14, 0), (7, 33, 0), (2, 4, 0), (2, 7, 0), (0, 25, 0)]
    buttons = [{"type": kind, "pin": [pin], "macros": [macro, 0, 0]} for kind, pin, macro in contacts]
    shown = await importer.run(cfg(hw={"relay": {"pin": 19, "rev": True}, "btn": {"ins": buttons}}))
    assert (entry_relay(rig.entry).pin, entry_relay(rig.entry).active_low) == (19, True)
    assert [(each.kind, each.pin, each.active_high, each.strip) for each in entry_inputs(rig.entry)] == [
        ("button", 0, False, "all"),
        ("button", 13, True, None),
        ("motion", 14, True, "all"),
    ]
    assert "To call presets with it, use an automation" in shown["Approximate"]
    assert all(f"sensor on GPIO {pin}" in shown["Left out"] for pin in (33, 4, 7))
    await rig.on()
    assert lit(rig)


@pytest.mark.parametrize(
    ("settings", "pin"),
    [
        ({"hw": {"relay": {"pin": 12, "rev": True}}}, None),
        ({"hw": {"relay": {"pin": 6, "rev": False}}}, None),
        ({"um": {"MultiRelay": {"enabled": True, "relay-0": {"pin": 15, "active-high": True}}}}, 15),
    ],
)
async def test_only_a_safe_relay_is_set(rig, importer, settings, pin):
    shown = await importer.run(cfg(**settings))
    assert (entry_relay(rig.entry) and entry_relay(rig.entry).pin) == pin
    assert ("cannot safely use this pin" in shown["Left out"]) == (pin is None)


TOP_ROW = presets(look("Top", seg(0, 3, startY=0, stopY=1)))


@pytest.mark.parametrize(
    ("panels", "more", "top_row"),
    [
        ([panel(3, 4)], [], [0, 1, 2]),
        ([panel(3, 4, b=True, r=True, v=True, s=True)], [], [3, 4, 11]),
        ([panel(3, 2, y=2), panel(3, 2)], [], [6, 7, 8]),
        ([panel(3, 4)], [[-1, 0, 1, *[1] * 9]], [1]),
        ([panel(3, 4)], [{"map": list(range(11, -1, -1))}], [9, 10, 11]),
        ([], [{"width": 3, "height": 4, "map": [5, -1, 7, 0, 1, 2, 3, 4, 6, 8, 9, 10]}], [5, 7]),
    ],
)
async def test_a_matrix_s_top_row(rig, importer, panels, more, top_row):
    await importer.run(*more, TOP_ROW, cfg(led=matrix(*panels)))
    await rig.on(effect="Top")
    assert lit(rig) == top_row
    assert isinstance(configs(rig)["Desk"].shape, Matrix) == (len(panels) == 1 and top_row != [1])


async def test_a_matrix_on_two_outputs(rig, importer):
    led = matrix(panel(2, 3, x=2), panel(2, 3))
    await importer.run(cfg(output(0, 6), output(6, 6, 5), led=led), TOP_ROW)
    await rig.on(effect="Top")
    assert (lit(rig, 4), lit(rig, 5)) == ([0], [0, 1])


async def test_a_ledmap_alone_shapes_the_strip_that_is_there(rig, importer):
    await importer.set_up(strip(pixels=4))
    shown = await importer.run({"map": [3, 0, 2, 1]}, ("ledmap1.json", {"map": [1]}), presets(look("Two", seg(0, 2))))
    await rig.on(effect="Two")
    assert lit(rig) == [0, 3]
    assert "Map 1" in shown["Left out"]


async def test_a_ledmap_can_follow_in_a_later_import(rig, importer):
    await importer.run(cfg(output(length=4)))
    await importer.run(presets(look("Two", seg(0, 2), seg(2, 4, on=False))))
    await importer.run({"map": [3, 0, 2, 1]})
    await rig.on(effect="Two")
    assert lit(rig) == [0, 3]


async def test_a_matrix_s_presets_do_not_shred_a_line(rig, importer):
    await importer.set_up(strip())
    left, right = seg(0, 2, startY=0, stopY=3), seg(2, 4, startY=0, stopY=3, on=False)
    await importer.run(presets(look("Left", left, right)))
    await rig.on(effect="Left")
    assert (configs(rig)["Desk"].segments, lit(rig)) == ((), [0, 1, 4, 5, 8, 9])


async def test_the_presets_can_go_to_other_hardware(rig, importer):
    await importer.set_up(strip(pixels=4))
    dialog = await importer.preview(cfg(output(0, 8, 16), hw={"relay": {"pin": 19}}), presets(look("Half", seg(4, 8))))
    await (await dialog.choose("own_strips")).choose("save")
    await rig.on(effect="Half")
    assert (list(configs(rig)), entry_relay(rig.entry), lit(rig)) == (["Desk"], None, [2, 3])


async def test_a_new_controller_s_first_form_names_the_import(hass, rig, importer):
    await importer.set_up()
    assert "Import from WLED" in (await Dialog.for_strip(hass, rig.entry)).description
