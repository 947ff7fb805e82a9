"""Frames that are sent ahead. Home Assistant and the controller both run on a clock that only the test moves."""

import asyncio
from functools import partial
from types import SimpleNamespace

import numpy as np
import pytest

from tests.card.conftest import open_card  # noqa: F401
from tests.common import until
from tests.home.rig import DESK, Clock, strip

PERIOD = 1 / 60
QUEUE = 12


@pytest.fixture
def clock(monkeypatch):
    monkeypatch.setattr("custom_components.pixelwire.playback.clock.now", manual := Clock())
    monkeypatch.setattr("firmware.simulator.board.time", SimpleNamespace(monotonic=manual))
    # A busy machine would use up the time for rendering ahead, and lower the frame rate.
    monkeypatch.setattr("custom_components.pixelwire.playback.pacer._AHEAD_SECONDS", 60)
    monkeypatch.setattr("custom_components.pixelwire.playback.pacer._BUSY_SHARE", 1)
    return manual


@pytest.fixture
def board(clock, board):
    return board


async def command(rig, **data):
    """Turn on without skipping any of the controller's time."""
    rig.clock.time += PERIOD
    await rig.hass.services.async_call("light", "turn_on", {"entity_id": DESK} | data, blocking=True)


async def fill(rig, pin=4):
    """Wait until the controller has been given its queue's worth of frames."""
    await until(lambda: rig.frames(pin) - rig.board.wires.frames_sent[pin] >= rig.unshown + QUEUE)


def step(rig, periods=1):
    """Move time on, with no turn of the event loop."""
    for _ in range(periods):
        rig.clock.time += PERIOD / 2
        rig.board.skip(0)
        rig.clock.time += PERIOD / 2
        rig.board.skip(0)


def level(light):
    return 255 * light.max() ** (1 / 2.2)


@pytest.fixture
async def desk(rig):
    await rig.set_up(strip("b1818ic", 1))
    rig.unshown = rig.frames() - rig.board.wires.frames_sent[4]
    return rig


async def test_a_fade_goes_on_in_time_while_home_assistant_is_busy(desk):
    await command(desk, transition=1)
    shown = desk.record()
    for _ in range(4):
        await fill(desk)
        step(desk, QUEUE - 1)
    # Times are whole milliseconds, so the latest may be due a moment from now.
    assert len(shown) in {43, 44}
    assert [level(each) for each in shown] == pytest.approx(1 + 254 * PERIOD * np.arange(1, len(shown) + 1), abs=0.6)


async def test_a_fade_ends_on_its_target_and_leaves_no_timer(desk):
    await command(desk, transition=0.1)
    player = desk.entry.runtime_data.strips[0].player
    await until(lambda: not player._next)
    await desk.entry.runtime_data.link.confirm()
    assert level(desk.light()) < 2
    step(desk, 8)
    assert desk.pixels() == [(255, 255, 255)]


async def test_a_command_shows_at_once_and_no_earlier_frame_follows(desk):
    await command(desk, effect="rainbow")
    await fill(desk)
    await command(desk, effect="off", color_name="blue")
    step(desk)
    assert desk.pixels() == [(0, 0, 255)]
    shown = desk.record()
    step(desk, 2 * QUEUE)
    assert not shown


async def test_a_command_for_the_light_that_was_sent_last_empties_the_queue_too(desk):
    await command(desk, transition=0.15)
    await until(lambda: not desk.entry.runtime_data.strips[0].player._next)
    await command(desk, transition=0)
    step(desk)
    assert desk.pixels() == [(255, 255, 255)]


async def test_after_a_long_pause_the_first_frame_is_the_present_one(desk):
    await command(desk, transition=10)
    await fill(desk)
    step(desk, 300)
    shown = desk.record()
    await until(lambda: shown)
    assert level(shown[0]) == pytest.approx(128, abs=1)


async def test_a_preview_shows_the_present_and_follows_frames_that_were_sent_earlier(desk, open_card):  # noqa: F811
    card = await open_card()
    await card.ask("preview")
    await command(desk, transition=0.15)
    await until(lambda: not desk.entry.runtime_data.strips[0].player._next)
    await card.catch_up()
    assert card.pixels[0] < (100, 100, 100)
    step(desk, QUEUE)
    await card.until(lambda: card.pixels == [(255, 255, 255)])


async def test_the_meter_ends_on_the_last_frame(desk):
    meter = desk.entry.runtime_data.strips[0].meter
    await command(desk)
    full = meter.watts
    await command(desk, brightness=1)
    await command(desk, brightness=255, transition=0.15)
    assert meter.watts < full / 2
    await until(lambda: meter.watts == full)


async def test_a_controller_with_no_memory_to_spare_gets_each_frame_at_its_time(rig):
    await rig.set_up(
        strip("b1818ic", 4096), strip("b1818ic", 4096, name="Shelf", pin=18), strip(pixels=4096, name="Top", pin=13)
    )
    assert rig.entry.runtime_data.link.queue_length == 0
    await command(rig, transition=10)

    def shows(second):
        # While the clock stands still, a repeat of the earlier frame would hold the wire for ever.
        rig.board.wires.finish()
        rig.board.skip(0)
        return abs(level(rig.light()) - 1 - 25.4 * second) < 1

    for second in (1, 2):
        rig.clock.time += 1
        await until(partial(shows, second))


async def test_a_link_that_does_not_answer_is_sent_two_batches_at_most(desk, monkeypatch):
    await command(desk, effect="rainbow")
    await fill(desk)
    held = []
    monkeypatch.setattr(desk.board, "receive", lambda *message: held.append(message))
    for _ in range(40):
        step(desk, 4)
        await asyncio.sleep(PERIOD)
    assert 0 < len(held) <= 3 * 7 + 2 * (QUEUE + 1)
    monkeypatch.delattr(desk.board, "receive")
    for message in held:
        desk.board.receive(*message)
