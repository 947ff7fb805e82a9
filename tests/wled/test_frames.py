"""Whatever a WLED is set to do to a frame, its LEDs show our light."""

from itertools import product

import numpy as np
import pytest

from custom_components.pixelwire.wled.outputs import read_outputs
from tests.common import until
from tools.wled_stand_in.defaults import VERSIONS, output

from .home import BLUE, DARK, GREEN, RED, SIX, cfg, shows

each_version = pytest.mark.parametrize("version", VERSIONS)
FROM_0_14 = list(VERSIONS)[1:]


@each_version
async def test_its_own_brightness_and_gamma_do_not_count(home, version):
    plain = await home.add(version=version, name="Plain", mac="020000000003", state={"bri": 255})
    curved = cfg(live={"no-gc": False}, light={"gc": {"bri": 2.8}})
    wled = await home.add(version=version, cfg=curved, state={"bri": 9, "lor": 2})
    for brightness, duty in ((1, 1), (64, 13), (128, 57), (255, 255)):
        await home.on(["light.plain", "light.desk"], brightness=brightness, color_name="red")
        await until(lambda duty=duty: abs(plain.leds()[0][0] - duty) <= (duty not in {1, 255}))
        await until(lambda: wled.leds() == plain.leds())


@pytest.mark.parametrize("no_gamma", [True, False])
@pytest.mark.parametrize("percent", [5, 50, 99])
async def test_brightness_1_is_lit_under_its_brightness_factor(home, percent, no_gamma):
    wled = await home.add(cfg=cfg(live={"no-gc": no_gamma}, light={"scale-bri": percent}))
    await home.on(color_name="red", brightness=1)
    await shows(wled, [(1, 0, 0)] * 6)
    await home.on()
    await shows(wled, [(255 * percent // 100, 0, 0)] * 6)


async def test_overlapping_outputs_do_not_darken_each_other_and_are_reported(hass, home):
    wled = await home.add(cfg=cfg(output(0, 6, 16), output(4, 4, 4), output(8, 1, 5)))
    await home.on("light.desk_1", color_name="red")
    await home.off("light.desk_2")
    await shows(wled, [RED, RED, DARK, DARK], output=1)
    assert (wled.leds(), home.repairs) == ([RED] * 6, {"wled_overlap"})
    await home.on("light.desk_2", color_name="blue")
    await home.off("light.desk_1")
    await shows(wled, [DARK] * 4 + [BLUE] * 2)
    hass.config_entries.async_remove_subentry(home.entry, list(home.entry.subentries)[1])
    await home.settle()
    assert not home.repairs


@each_version
async def test_outputs_that_are_reversed_skip_leds_and_leave_a_gap(home, version):
    outputs = output(8, 6, 4, rev=True, skip=2, order=1), output(0, 3, 16)
    wled = await home.add(version=version, cfg=cfg(*outputs))
    await home.paint(SIX, "light.desk_1")
    await home.on("light.desk_2", color_name="blue")
    await shows(wled, [DARK, DARK, *SIX[::-1]])
    await shows(wled, [BLUE] * 3, output=1)


@each_version
@pytest.mark.parametrize("text", ['{"map":[2,0,1,5,4]}', '{"n": "Mine", "map": [2, 0, 1, 5, 4]}\n', "{cut off"])
async def test_a_ledmap_is_undone(home, version, text):
    wled = await home.add(version=version, files={"/ledmap.json": text})
    await home.paint(SIX)
    # No pixel leads to the fourth LED, where WLED takes the map.
    taken = "map" in text and (version != "16.0.1" or '"map":[' in text)
    await shows(wled, [*SIX[:3], DARK, *SIX[4:]] if taken else SIX)


@each_version
async def test_a_map_with_a_hole_that_a_preset_has_loaded_is_undone_and_put_back(home, version):
    files = {"/ledmap.json": {"map": [1, 0, -1, 2, 3, 4]}, "/ledmap2.json": {"map": [4, 3, -1, 2, 1, 0]}}
    files["/presets.json"] = {"0": {}, "7": {"n": "Turned", "ledmap": 2}}
    segments = [{"id": 0, "start": 0, "stop": 2, "col": [[255, 0, 0]]}]
    wled = await home.start_wled(version=version, cfg=cfg(), files=files, state={"ledmap": 2, "ps": 7, "seg": segments})
    own_look = wled.leds()
    await home.add(wled)
    await home.paint(SIX)
    await shows(wled, [*SIX[:5], DARK])
    await home.hass.config_entries.async_remove(home.entry.entry_id)
    assert wled.leds() == own_look


@pytest.mark.parametrize("version", ["0.15.3", "16.0.1"])
async def test_a_map_that_frames_do_not_go_through_is_left_alone(home, version):
    files = {"/ledmap.json": {"map": [5, 4, 3, 2, 1, 0]}}
    wled = await home.add(version=version, cfg=cfg(live={"rlm": False}), files=files)
    await home.paint(SIX)
    await shows(wled, SIX)


async def test_every_wiring_of_a_panel_is_undone(home):
    wled = await home.start_wled(cfg=cfg())
    await home.add(wled)
    await home.paint(SIX)
    for wiring in product((False, True), repeat=4):
        panel = {"w": 3, "h": 2, "x": 0, "y": 0} | dict(zip("brvs", wiring, strict=True))
        wled.cfg["hw"]["led"]["matrix"] = {"mpc": 1, "panels": [panel]}
        wled.boot()
        assert await home.hass.config_entries.async_reload(home.entry.entry_id)
        await shows(wled, SIX)


@pytest.mark.parametrize("version", FROM_0_14)
async def test_panels_with_gaps_are_undone(home, version):
    panels = [{"w": 2, "h": 2, "x": 2, "y": 0, "v": True, "s": True}, {"w": 2, "h": 2, "x": 0, "y": 0, "b": True}]
    files = {"/2d-gaps.json": [1, -1, 0, 1, 1, 1, -1, 1]}
    wled = await home.add(version=version, cfg=cfg(led={"matrix": {"panels": panels}}), files=files)
    await home.paint(SIX)
    await shows(wled, [DARK, *SIX[1:]])


@each_version
@pytest.mark.parametrize(
    ("live", "lost"),
    [({"offset": -4}, 0), ({"offset": 2}, 2), ({"offset": -1, "dmx": {"addr": 7, "seqskip": True}}, 1)],
)
async def test_an_offset_is_undone_and_what_it_hides_is_reported(home, version, live, lost):
    wled = await home.add(version=version, cfg=cfg(live=live))
    await home.paint(SIX)
    await shows(wled, [DARK] * lost + SIX[lost:])
    assert home.repairs == ({"wled_offset"} if lost else set())


@each_version
@pytest.mark.parametrize("mode", range(4), ids=["manual", "brighter", "accurate", "dual"])
async def test_white_is_as_bright_and_as_white_in_each_mode(home, version, mode):
    own = {"rgbwm": mode}
    outputs = output(0, 2, 16, type=30, **own), output(2, 1, 4)
    wled = await home.add(version=version, cfg=cfg(*outputs, led=own if version == "0.13.3" else {}))
    await home.paint([(255, 255, 255), GREEN], "light.desk_1")
    await home.on("light.desk_2", color_name="red")
    # Brighter adds white to the colours, and 0.13 cannot be sent any white.
    white = (128, 128, 128, 128) if mode == 1 else (0, 0, 0, 255)
    if version == "0.13.3":
        white = {0: (255, 255, 255, 0), 3: (128, 128, 128, 128)}.get(mode, white)
    await shows(wled, [white, (*GREEN, 0)])
    await shows(wled, [RED], output=1)


async def test_two_whites_go_as_one(home):
    wled = await home.add(cfg=cfg(output(length=1, type=32)))
    await home.on(color_temp_kelvin=2700)
    await until(lambda: wled.leds()[0][3] > 250 and max(wled.leds()[0][:3]) < 5)


@pytest.mark.parametrize("kind", [22, 30])
async def test_a_long_strip_comes_as_one_frame(home, kind):
    wled = await home.add(cfg=cfg(output(length=1100, type=kind)))
    await home.on(color_name="red")
    await until(lambda: wled.leds()[-1][:3] == RED)
    seen = []
    wled.watchers.append(lambda: seen.append({led[:3] for led in wled.leds()}))
    await home.on(color_name="blue")
    await until(lambda: {BLUE} in seen)
    assert all(each in ({RED}, {BLUE}) for each in seen)


async def test_an_effect_moves(home, clock):
    wled = await home.add()
    await home.on(effect="rainbow")
    await until(lambda: len(set(wled.leds())) == 6)
    first = wled.leds()
    clock.time += 1
    await until(lambda: wled.leds() != first)


async def test_a_lost_packet_is_made_good(home, monkeypatch):
    wled = await home.add()
    await home.on(color_name="red")
    await shows(wled, [RED] * 6)
    lost = []
    with monkeypatch.context() as patch:
        patch.setattr(wled, "datagram", lost.append)
        await home.on(color_name="blue")
        await until(lambda: any(packet.endswith(bytes(BLUE)) for packet in lost))
    await shows(wled, [BLUE] * 6)


async def test_its_limit_becomes_each_strips_budget(home):
    wled = await home.add(cfg=cfg(output(0, 30, 16), output(30, 10, 4), led={"maxpwr": 1000}))
    assert [each.data["budget_ma"] for each in home.entry.subentries.values()] == [750, 250]
    await home.on("light.desk_2", color_name="white")
    await until(lambda: 240 < 10 + 20 * np.sum(wled.leds(1)) / 255 <= 250 and len(set(wled.leds(1)[0])) == 1)


@pytest.mark.parametrize(
    ("item", "chip", "order"),
    [
        ({"type": 22, "order": 4}, "ws2811", "bgr"),
        ({"type": 22, "ledma": 255}, "ws2815", "grb"),
        ({"type": 30, "order": 0x22}, "ws2814", "wrgb"),
        ({"type": 30, "order": 0x10}, "sk6812_rgbw", "grwb"),
        ({"type": 32, "order": 0x41}, "ws2805", "rgbcw"),
        ({"type": 51, "pin": [23, 18]}, "apa102", "bgr"),
        ({"type": 31}, "sk6812_rgbw", "grb"),
    ],
)
def test_a_strip_has_the_chip_and_order_that_our_firmware_would_need(item, chip, order):
    (found,) = read_outputs(cfg(output() | item))
    assert (found.strip.chip_id, found.strip.color_order, found.strip.pins) == (chip, order, set(item.get("pin", [16])))
