"""A DDP stream, and how it meets everything else."""

import json
import socket
from contextlib import suppress
from datetime import timedelta

import numpy as np
import pytest
from homeassistant.const import EVENT_STATE_CHANGED, EVENT_STATE_REPORTED
from homeassistant.core import callback
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.util.dt import utcnow
from pytest_homeassistant_custom_component.common import async_fire_time_changed

from custom_components.pixelwire.chips.table import CHIPS
from custom_components.pixelwire.link.allowance import Allowance
from custom_components.pixelwire.runtime.controller import STOPPED_STRIPS
from firmware.simulator.leds import channels
from tests.common import until
from tests.home.rig import DESK, strip
from tests.home.senders import DdpSender, is_open
from tests.live.packets import ddp

LEFT = "light.desk_left"
RED, GREEN, BLUE, DARK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (0, 0, 0)
FRAME = [(1, 2, 3), (40, 50, 60), (128, 0, 255), (255, 255, 255)]


@pytest.fixture
def sender(rig):
    return DdpSender(rig)


@pytest.fixture
async def desk(rig, sender):
    """Green, with a red left half."""
    await rig.set_up(strip(pixels=4, segments=[("Left", 0, 2, "reverse")], live=sender.settings()))
    await rig.on(color_name="lime")
    await rig.on(LEFT, color_name="red")
    return rig


async def test_a_stream_shows_as_sent_and_then_the_earlier_look_returns(hass, desk, sender):
    before = [hass.states.get(light).attributes for light in (DESK, LEFT)]
    await sender.send(FRAME)
    assert desk.pixels() == FRAME
    assert [desk.attribute("effect", light) for light in (DESK, LEFT)] == ["live", "live"]
    await sender.fall_silent()
    assert desk.pixels() == [RED, RED, GREEN, GREEN]
    assert [hass.states.get(light).attributes for light in (DESK, LEFT)] == before


async def test_a_strip_that_was_off_is_on_only_while_it_runs(desk, sender):
    await desk.on(brightness=3)
    await desk.off(LEFT)
    await desk.off()
    await sender.send(FRAME)
    assert (desk.state(), desk.attribute("brightness"), desk.pixels()) == ("on", 255, FRAME)
    await sender.fall_silent()
    assert (desk.state(), desk.pixels()) == ("off", [DARK] * 4)
    await desk.on()
    assert (desk.attribute("brightness"), desk.state(LEFT)) == (3, "off")


async def test_off_darkens_it_for_good_and_on_brings_it_back(desk, sender):
    await sender.send(FRAME)
    await desk.off()
    await sender.send([BLUE] * 4)
    assert (desk.state(), desk.pixels()) == ("off", [DARK] * 4)
    await desk.on(brightness=128)
    assert desk.pixels() == [(0, 0, 56)] * 4
    await desk.off()
    await sender.fall_silent()
    assert (desk.state(), desk.pixels()) == ("off", [DARK] * 4)
    await desk.on(brightness=255)
    assert desk.pixels() == [RED, RED, GREEN, GREEN]


async def test_its_end_does_not_undo_a_brightness(desk, sender):
    await desk.off(LEFT)
    await sender.send(FRAME)
    await desk.on(brightness=128)
    await sender.fall_silent()
    assert desk.pixels() == [DARK, DARK, (0, 56, 0), (0, 56, 0)]


@pytest.mark.parametrize(("data", "state"), [({}, "on"), ({"brightness": 255}, "off")])
async def test_a_strip_that_only_the_stream_lit_stays_on_if_it_was_turned_on(desk, sender, data, state):
    await desk.off()
    await sender.send(FRAME)
    await desk.on(**data)
    await sender.fall_silent()
    assert (desk.state(), desk.pixels()) == (state, [RED, RED, GREEN, GREEN] if state == "on" else [DARK] * 4)


async def test_a_color_takes_a_part_from_the_stream_and_outlasts_it(desk, sender):
    await sender.send([DARK] * 4)
    await desk.on(LEFT, color_name="blue")
    await sender.send(FRAME)
    assert (desk.pixels(), desk.attribute("effect")) == ([BLUE, BLUE, *FRAME[2:]], "Custom 2")
    await sender.fall_silent()
    assert desk.pixels() == [BLUE, BLUE, GREEN, GREEN]


async def test_an_alert_shows_over_it(desk, sender):
    await desk.call("pixelwire.alert", DESK, color="blue", effect="off", duration=1)
    await sender.send(FRAME)
    assert desk.pixels() == [BLUE] * 4
    await desk.wait(1.5)
    assert desk.pixels() == FRAME


async def test_an_effect_that_had_ended_does_not_start_again(desk, sender):
    await desk.on(effect="sunset")
    await desk.wait(24 * 3600)
    ended = desk.pixels()
    await sender.send(FRAME)
    await sender.fall_silent()
    assert desk.pixels() == ended


@pytest.mark.parametrize("lights", [[DESK, LEFT], [LEFT, DESK]])
@pytest.mark.parametrize("left_is_blue", [False, True])
async def test_a_scene_saved_during_a_stream(desk, sender, scenes, lights, left_is_blue):
    await sender.send(FRAME)
    if left_is_blue:
        await desk.on(LEFT, color_name="blue")
    saved = desk.pixels()
    await desk.call("scene.create", scene_id="saved", snapshot_entities=lights)
    await desk.on(effect="rainbow", brightness=9)
    await desk.call("scene.turn_on", "scene.saved")
    assert desk.pixels() == saved

    afterwards = [BLUE if left_is_blue else RED] * 2 + [GREEN] * 2
    await sender.fall_silent()
    assert desk.pixels() == afterwards
    await desk.off()
    await desk.call("scene.turn_on", "scene.saved")
    assert desk.pixels() == afterwards
    assert "live" not in desk.attribute("effect")


async def test_frames_write_no_state(hass, desk, sender):
    await sender.send(FRAME)
    writes = []
    for event in (EVENT_STATE_CHANGED, EVENT_STATE_REPORTED):
        hass.bus.async_listen(event, writes.append, callback(lambda data: not data["entity_id"].startswith("sensor")))
    frames = desk.frames()
    for value in range(10):
        await sender.send([(value, 0, 0)] * 4)
    assert (desk.frames() - frames, writes) == (10, [])


async def test_a_long_frame_appears_whole_and_within_the_budget(rig, sender):
    await rig.set_up(strip(pixels=1000, budget_ma=5000, live=sender.settings()))
    frames = rig.frames()
    await sender.send([(255, 255, 255)] * 1000)
    streamed = rig.pixels()
    assert rig.frames() - frames == len(set(streamed)) == 1
    assert 0 < streamed[0][0] < 255
    await rig.on(color_name="white")
    assert rig.pixels() == streamed


async def test_it_passes_through_the_chips_encoder_and_the_strips_settings(rig, sender):
    await rig.set_up(
        strip("b1818ic", 1, live=sender.settings(gamma=True)),
        strip(pixels=1, name="B", pin=18, color_order="grb", blue_percent=50, live=sender.settings(ddp_channel=4)),
    )
    await sender.send([(128, 0, 0), (10, 20, 200)])
    assert np.allclose(rig.light(), [((128 / 255) ** 2.2, 0, 0)], rtol=0.02)
    assert rig.pixels(18) == [(20, 10, 100)]


@pytest.mark.parametrize(
    ("chip", "leds"),
    [
        ("sk6812_rgbw", [(10, 20, 30, 40), (255, 255, 255, 0), (255, 0, 0, 254)]),
        ("ws2805", [(10, 20, 30, 20, 20), (255, 255, 255, 0, 0), (255, 0, 0, 127, 127)]),
        ("ws2818b", [(50, 60, 70), (255, 255, 255), (255, 127, 127)]),
    ],
)
@pytest.mark.parametrize(("data_type", "rgbw"), [(0x1B, False), (0x01, True)], ids=["as the packet says", "as set"])
async def test_rgbw_reaches_each_led_or_is_mixed(rig, sender, chip, leds, data_type, rgbw):
    await rig.set_up(
        strip(chip, 3, color_order=CHIPS[chip].color_order.replace("grb", "rgb"), live=sender.settings(rgbw=rgbw))
    )
    await sender.send([(10, 20, 30, 40), (255, 255, 255, 0), (255, 0, 0, 254)], data_type)
    assert np.rint(255 * channels(rig.sent())).tolist() == [list(pixel) for pixel in leds]
    await sender.send([RED, GREEN, BLUE])
    assert rig.pixels() == [RED, GREEN, BLUE]


async def test_rgbw_is_dimmed_and_stays_within_the_budget(rig, sender):
    await rig.set_up(strip("sk6812_rgbw", 500, budget_ma=3000, live=sender.settings()))
    await sender.send([(255, 255, 255, 255)] * 500, 0x1B)
    streamed = channels(rig.sent())
    await rig.on(brightness=128)
    assert 0 < channels(rig.sent()).min() <= channels(rig.sent()).max() < streamed.min()
    await rig.on(rgbw_color=(255, 255, 255, 255), brightness=255)
    assert (channels(rig.sent()) == streamed).all()


@pytest.mark.parametrize(("seconds", "at_last"), [(600, DARK), (0, BLUE)])
async def test_a_picture_that_is_sent_once_stays_until_the_timeout(rig, sender, seconds, at_last):
    await rig.set_up(strip(pixels=4, live=sender.settings(timeout_seconds=seconds)))
    await sender.send([BLUE] * 4)
    await sender.fall_silent(590)
    await rig.reload()
    await sender.fall_silent(5)
    assert rig.pixels() == [BLUE] * 4
    await sender.fall_silent(600)
    assert rig.pixels() == [at_last] * 4
    disable_light(rig.hass, True)
    await rig.settle()
    assert rig.pixels() == [DARK] * 4


async def answers(rig, sender, *queries, host="127.0.0.1"):
    with socket.socket(type=socket.SOCK_DGRAM) as asker:
        asker.bind((host, 0))
        asker.setblocking(False)
        for query in queries:
            asker.sendto(query, ("127.0.0.1", sender.port))
        await rig.wait(0)
        replies = []
        with suppress(BlockingIOError):
            while True:
                replies.append(asker.recv(2000))
        return replies


STATUS, CONFIG = (ddp(flags=0x42, push=False, data_type=0, destination=each) for each in (251, 250))


async def test_a_query_gets_one_answer_for_all_the_strips_on_the_port(rig, sender):
    await rig.set_up(
        strip(pixels=60, live=sender.settings()),
        strip(pixels=30, name="B", pin=5, live=sender.settings(ddp_channel=181, rgbw=True)),
        strip(pixels=30, name="C", pin=18, live=sender.settings(ddp_channel=999, senders=("127.0.0.9",))),
    )
    status, config = await answers(rig, sender, STATUS, CONFIG)
    for reply, source in ((status, 251), (config, 250)):
        assert reply == ddp(reply[10:], flags=0x44, data_type=0, destination=source)
    assert json.loads(status[10:])["status"]["man"] == "Pixelwire"
    # As xLights works out the channels.
    ports = json.loads(config[10:])["config"]["ports"]
    assert sum((int(port["ts"]) + 1) * int(port["l"]) * 3 for port in ports) == 60 * 3 + 30 * 4
    assert rig.state() == "off"


async def test_answers_go_only_to_senders_and_are_few(rig, sender, monkeypatch):
    monkeypatch.setitem(Allowance.__init__.__kwdefaults__, "clock", rig.clock)
    await rig.set_up(strip(live=sender.settings()))
    assert not await answers(rig, sender, STATUS, CONFIG, host="127.0.0.2")
    replies = await answers(rig, sender, *[STATUS] * 30)
    assert len(replies) == 10
    rig.clock.time += 1
    assert not await answers(rig, sender, *replies, ddp(flags=0x46, destination=251))
    assert len(await answers(rig, sender, *[STATUS] * 30)) == 2
    await sender.send([BLUE] * 12)
    assert rig.pixels() == [BLUE] * 12


async def test_only_named_senders_are_heard_and_the_log_stays_short(desk, sender, caplog):
    for _ in range(20):
        sender.post(ddp(b"\xff" * 12), host="127.0.0.2")
        sender.post(b"A")
    await sender.send([BLUE] * 4, host="127.0.0.2")
    assert desk.pixels() == [RED, RED, GREEN, GREEN]
    assert [record.message.split(": ")[1] for record in caplog.records if "dropped" in record.message] == [
        "no strip names it as a sender. This is logged only once",
        "it is too short for DDP. This is logged only once",
    ]


async def test_a_sender_may_use_ipv6(rig, sender):
    await rig.set_up(strip(pixels=4, live=sender.settings(senders=("127.0.0.1", "::1"))))
    await sender.send(FRAME, host="::1")
    assert rig.pixels() == FRAME


async def test_a_reload_in_mid_stream_does_not_blink(desk, sender):
    await sender.send(FRAME)
    before, frames = desk.light(), desk.record()
    await desk.reload()
    assert frames
    assert all((frame == before).all() for frame in frames)
    await sender.fall_silent()
    assert desk.pixels() == [RED, RED, GREEN, GREEN]


async def test_a_restart_in_mid_stream_keeps_both_looks(hass, desk, sender):
    async def restart():
        await hass.config_entries.async_unload(desk.entry.entry_id)
        del hass.data[STOPPED_STRIPS]
        await hass.config_entries.async_setup(desk.entry.entry_id)

    await sender.send(FRAME)
    await desk.off(LEFT)
    await restart()
    await sender.send(FRAME)
    assert desk.pixels() == [DARK, DARK, *FRAME[2:]]
    await restart()
    await sender.fall_silent()
    assert desk.pixels() == [DARK, DARK, GREEN, GREEN]
    await sender.send(FRAME)
    assert desk.pixels() == FRAME


async def test_after_an_outage_the_newest_frame_shows(desk, sender, board):
    await sender.send([BLUE] * 4)
    board.power_off()
    await until(lambda: desk.state() == "unavailable")
    sender.post(ddp(b"".join(map(bytes, FRAME))))
    board.power_on()
    await desk.settle()
    assert (desk.pixels(), desk.attribute("effect")) == (FRAME, "live")


async def test_a_port_that_is_taken_at_start_is_tried_again(hass, rig, sender, caplog):
    with socket.socket(type=socket.SOCK_DGRAM) as other:
        other.bind(("127.0.0.1", sender.port))
        await rig.set_up(strip(pixels=4, live=sender.settings()))
        await rig.on(color_name="red")
        assert rig.pixels() == [RED] * 4
    assert caplog.text.count("cannot listen for DDP") == 1
    async_fire_time_changed(hass, utcnow() + timedelta(seconds=31))
    await until(lambda: is_open(sender.port))
    await sender.send(FRAME)
    assert rig.pixels() == FRAME


def disable_light(hass, disabled):
    er.async_get(hass).async_update_entity(DESK, disabled_by=er.RegistryEntryDisabler.USER if disabled else None)


def disable_device(hass, disabled):
    device_id = er.async_get(hass).async_get(DESK).device_id
    dr.async_get(hass).async_update_device(device_id, disabled_by=dr.DeviceEntryDisabler.USER if disabled else None)


@pytest.mark.parametrize("disable", [disable_light, disable_device])
async def test_a_disabled_strip_takes_no_stream(hass, desk, sender, disable):
    await sender.send(FRAME)
    disable(hass, True)
    for _ in range(2):
        await desk.settle()
        await sender.send([BLUE] * 4)
        assert (is_open(sender.port), desk.pixels()) == (False, [RED, RED, GREEN, GREEN])
        await desk.reload()

    disable(hass, False)
    await desk.settle()
    await sender.send(FRAME)
    assert desk.pixels() == FRAME
    await sender.fall_silent()
    assert desk.pixels() == [RED, RED, GREEN, GREEN]


async def test_a_new_entity_id_or_a_disabled_segment_does_not_interrupt_a_stream(hass, desk, sender):
    await sender.send(FRAME)
    frames = desk.record()
    er.async_get(hass).async_update_entity(DESK, new_entity_id="light.table")
    er.async_get(hass).async_update_entity(LEFT, disabled_by=er.RegistryEntryDisabler.USER)
    await desk.settle()
    assert all(np.rint(255 * frame).tolist() == [list(pixel) for pixel in FRAME] for frame in frames)
    await sender.send([BLUE] * 4)
    assert (desk.attribute("effect", "light.table"), desk.pixels()) == ("live", [BLUE] * 4)
