import numpy as np
import pytest
from homeassistant.exceptions import ServiceValidationError

from custom_components.pixelwire.playback.pacer import Pacer
from custom_components.pixelwire.render.effects import EFFECTS
from tests.common import until
from tests.home.rig import DESK, strip


async def test_it_starts_off_and_white_is_full_drive(rig):
    await rig.set_up()
    assert (rig.state(), rig.pixels()) == ("off", [(0, 0, 0)] * 12)
    await rig.on()
    assert rig.pixels() == [(255, 255, 255)] * 12


async def test_color_modes_read_back_as_asked(rig):
    await rig.set_up()
    await rig.on(color_temp_kelvin=2700)
    warm = rig.pixels()
    assert (rig.attribute("color_mode"), rig.attribute("color_temp_kelvin")) == ("color_temp", 2700)
    assert warm[0][0] == 255 > warm[0][1] > warm[0][2] > 0
    await rig.on(color_name="red")
    assert (rig.attribute("color_mode"), rig.attribute("rgb_color")) == ("rgb", (255, 0, 0))
    await rig.on(color_temp_kelvin=2700)
    assert (rig.attribute("color_mode"), rig.attribute("color_temp_kelvin"), rig.pixels()) == ("color_temp", 2700, warm)
    await rig.on(color_temp_kelvin=20_000)
    assert rig.attribute("color_temp_kelvin") == 6500


@pytest.mark.parametrize("chip", ["ws2818b", "b1818ic"])
@pytest.mark.parametrize("color", [{"color_temp_kelvin": 2200}, {"color_temp_kelvin": 2700}, {"color_name": "wheat"}])
async def test_whites_stay_white_at_the_bottom(rig, chip, color):
    await rig.set_up(strip(chip, 1))
    for brightness in range(1, 60, 2):
        await rig.on(brightness=brightness, **color)
        red, green, blue = rig.light()[0]
        assert red >= green >= blue > 0


@pytest.mark.parametrize("chip", ["ws2818b", "b1818ic"])
async def test_a_dark_color_is_lit_at_the_bottom_and_gains_no_channel(rig, chip):
    await rig.set_up(strip(chip, 1))
    await rig.on(brightness=1, rgb_color=(0, 0, 40))
    assert (rig.light()[0] > 0).tolist() == [False, False, True]


async def test_b1818ic_keeps_hue_down_to_brightness_3(rig):
    await rig.set_up(strip("b1818ic", 1))
    for brightness in range(26, 2, -1):
        await rig.on(rgb_color=(255, 160, 0), brightness=brightness)
        red, green, blue = rig.light()[0]
        assert (green / red, blue) == (pytest.approx((160 / 255) ** 2.2, rel=0.15), 0)


async def test_white_balance(rig):
    await rig.set_up(strip(green_percent=80, blue_percent=60))
    await rig.on()
    assert rig.pixels()[0] == (255, 204, 153)
    await rig.on(color_name="blue", brightness=1)
    assert rig.pixels()[0] == (0, 0, 1)


@pytest.mark.parametrize("effect", ["rainbow", "breathe", "chase"])
async def test_an_effect_moves_until_it_is_stopped(rig, effect):
    await rig.set_up(strip(pixels=30))
    await rig.on(effect=effect, color_name="red")
    first = rig.pixels()
    await rig.wait(0.7)
    assert rig.attribute("effect") == effect
    assert rig.pixels() != first
    await rig.on(effect="off")
    frames = rig.frames()
    await rig.wait(1)
    assert (rig.pixels(), rig.frames()) == ([(255, 0, 0)] * 30, frames)


@pytest.mark.parametrize("chip", ["ws2818b", "b1818ic"])
async def test_every_listed_effect_reaches_the_wire(rig, chip):
    await rig.set_up(strip(chip, 60))
    assert set(rig.attribute("effect_list")) == {"off", *EFFECTS}
    for effect in EFFECTS:
        await rig.on(effect=effect)
        frames = rig.record()
        frames.append(rig.light())
        while not np.any(frames) and len(frames) < 5:
            await rig.wait(0.1)
        assert np.any(frames), effect
        rig.board.wires.listeners.clear()


@pytest.mark.parametrize("typed", ["Rainbow", " RAINBOW ", "rain bow"])
async def test_effects_as_people_type_them(rig, typed):
    await rig.set_up()
    await rig.on(effect=typed)
    assert rig.attribute("effect") == "rainbow"


@pytest.mark.parametrize(
    ("effect", "reason"),
    [("disco\ninferno", 'no effect called "discoinferno". The effects are: off, '), ("painted", "has nothing yet")],
)
async def test_an_unknown_effect_changes_nothing(rig, effect, reason):
    await rig.set_up()
    frames = rig.frames()
    with pytest.raises(ServiceValidationError, match=reason):
        await rig.on(effect=effect, color_name="red")
    await rig.settle()
    assert (rig.state(), rig.frames()) == ("off", frames)


async def test_a_color_asked_for_during_an_effect_is_seen(rig):
    await rig.set_up()
    await rig.on(effect="chase")
    await rig.on(color_name="blue")
    assert rig.attribute("effect") == "chase"
    assert rig.light().max(axis=0).tolist() == [0, 0, 1]
    await rig.on(effect="rainbow")
    await rig.on(brightness=255)
    assert rig.attribute("effect") == "rainbow"
    await rig.on(color_name="blue")
    assert (rig.attribute("effect"), rig.pixels()) == ("off", [(0, 0, 255)] * 12)


@pytest.mark.parametrize(
    ("chip", "pixels", "rate"), [("ws2818b", 60, 60), ("b1818ic", 4096, 37), ("ws2818b", 1024, 32)]
)
async def test_frames_are_scheduled_at_60_a_second_or_the_wires_rate(rig, monkeypatch, chip, pixels, rate):
    """Looks at the times that are asked for, which a busy machine cannot change."""
    monkeypatch.setattr("custom_components.pixelwire.playback.pacer._BUSY_SHARE", 1)
    await rig.set_up(strip(chip, pixels))
    asked, replace = set(), Pacer.replace

    def spy(pacer, earlier, tick):
        if tick:
            asked.add(tick.due)
        replace(pacer, earlier, tick)

    monkeypatch.setattr(Pacer, "replace", spy)
    await rig.on(effect="rainbow")
    await until(lambda: len(asked) > 20)
    assert 1 / np.diff(sorted(asked)).min() == pytest.approx(rate, rel=0.02)

    await rig.on(effect="off")
    asked.clear()
    await rig.wait(1)
    assert not asked
    assert not rig.hass.data["pixelwire_pacer"]._timer, "a still strip has no timer"


async def test_a_command_that_changes_no_byte_sends_nothing(rig):
    await rig.set_up()
    await rig.on(brightness=2)
    frames = rig.frames()
    await rig.on(DESK, brightness=3)
    assert (rig.attribute("brightness"), rig.frames()) == (3, frames)
