"""The frame that stays when Home Assistant stops while a strip is on its way somewhere."""

import pytest
from homeassistant.core import HassJob

from tests.common import until
from tests.home.dialogs import Dialog

from .home import DARK, RED, shows

ALERT = ("pixelwire.alert", {"color": "blue", "duration": 60})
OFF = ("light.turn_off", {})
# Each is some calls to a red strip, how long after them Home Assistant stops, and what is to stay.
UNDER_WAY = {
    "fade out": ([("light.turn_off", {"transition": 5})], 1, DARK),
    "fade in": ([OFF, ("light.turn_on", {"transition": 5})], 1, RED),
    "sweep": ([("pixelwire.sweep", {"turn": "off", "duration": 30})], 5, DARK),
    "alert": ([ALERT], 0.7, RED),
    "alert while off": ([OFF, ALERT], 0.1, DARK),
    "blink": ([("light.turn_on", {"effect": "blink"})], 0.7, RED),
}


@pytest.mark.parametrize("case", UNDER_WAY)
async def test_what_would_soon_be_over_does_not_stay(hass, home, rig, clock, case):
    calls, seconds, color = UNDER_WAY[case]
    await rig.set_up()
    wled = await home.add(name="Porch")
    both = ["light.desk", "light.porch"]
    await home.on(both, color_name="red")
    for action, data in calls:
        await home.call(action, both, **data)
    await rig.wait(seconds)
    await until(lambda: wled.leds() != [color] * 6)
    assert rig.pixels() != [color] * 12
    await hass.async_stop(force=True)
    rig.board.skip(1)
    assert rig.pixels() == [color] * 12
    await shows(wled, [color] * 6)


async def test_a_long_fade_waits_where_it_is(hass, home, clock):
    wled = await home.add()
    await home.on(color_name="red")
    await home.call("light.turn_off", transition=600)
    clock.time += 300
    await until(lambda: wled.leds()[0] != RED)
    halfway = wled.leds()
    await hass.async_stop(force=True)
    assert wled.leds() == halfway != [DARK] * 6


async def test_a_light_that_an_automation_fades_out_at_the_stop_goes_dark(hass, home):
    wled = await home.add()
    await home.on(color_name="red")

    async def at_the_stop():
        await home.call("light.turn_off", transition=2)

    hass.async_add_shutdown_job(HassJob(at_the_stop))
    await hass.async_stop(force=True)
    await shows(wled, [DARK] * 6)


async def test_a_dialogs_test_pattern_does_not_stay(hass, home):
    wled = await home.add(state={"on": False})
    await (await (await Dialog.for_strip(hass, home.entry, "Desk")).choose("shape")).choose("find_matrix")
    await until(lambda: wled.leds()[0] != DARK)
    await hass.async_stop(force=True)
    await shows(wled, [DARK] * 6)
