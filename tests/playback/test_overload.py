"""A host that is too slow for its strips. The event loop and the controllers run on a virtual clock."""

import asyncio
import math
from types import SimpleNamespace

import numpy as np
import pytest

from custom_components.pixelwire.chips.strip_encoder import StripEncoder
from tests.home.rig import DESK, Rig, strip
from tests.home.senders import DdpSender
from tests.live.packets import ddp

CONTROLLERS = 6


class Host:
    """Time passes only while a frame is made or the event loop waits, and a wait takes no real time."""

    def __init__(self, monkeypatch):
        self.frame_seconds = 0
        self.time = 0.0
        self._monkeypatch = monkeypatch

    def __call__(self):
        return self.time

    def take_over(self, loop):
        self.time = loop.time()
        select, encode = loop._selector.select, StripEncoder.encode

        def wait(timeout):
            if not (events := select(0)):
                # As epoll does, it waits for whole milliseconds.
                self.time += math.ceil(1000 * timeout) / 1000
            return events

        def slow_encode(encoder, light):
            self.time += self.frame_seconds
            return encode(encoder, light)

        self._monkeypatch.setattr(loop, "time", self)
        self._monkeypatch.setattr(loop._selector, "select", wait)
        self._monkeypatch.setattr(StripEncoder, "encode", slow_encode)
        self._monkeypatch.setattr("firmware.simulator.board.time", SimpleNamespace(monotonic=self))
        self._monkeypatch.setattr("custom_components.pixelwire.playback.clock.now", self)


@pytest.fixture
def clock():
    """The rig's own would stop the effects."""


@pytest.fixture
async def house(rig, start_board, monkeypatch):
    """A desk, and controllers with one strip or two that all show a rainbow. The last has little frame memory."""
    await rig.set_up(strip("b1818ic", 1))
    pins = []
    for number in range(1, CONTROLLERS + 1):
        other = Rig(rig.hass, await start_board(controller_id=f"{number:012x}"), None)
        own = (4, 18)[: 1 + number % 2]
        pixels = 4096 if number == CONTROLLERS else 30
        timing = {"custom_timing": {"max_clock_hz": 10_000_000}}
        await other.set_up(*(strip("b1818ic", pixels, name=f"S{number} {pin}", pin=pin, **timing) for pin in own))
        pins += [(other.board, pin) for pin in own]
    host = Host(monkeypatch)
    host.take_over(rig.hass.loop)
    lights = [each for each in rig.hass.states.async_entity_ids("light") if each != DESK]
    await rig.hass.services.async_call("light", "turn_on", {"entity_id": lights, "effect": "rainbow"}, blocking=True)

    async def rates(seconds):
        """Count what arrives. The controllers share this event loop, so they could not show it all on time."""
        before = np.array([board.frames_received(pin) for board, pin in pins])
        await asyncio.sleep(seconds)
        return ([board.frames_received(pin) for board, pin in pins] - before) / seconds

    yield SimpleNamespace(host=host, rates=rates, strips=len(pins))
    # The rest of the test's life, with its files and threads, is in real time.
    monkeypatch.undo()


@pytest.mark.parametrize("frame_seconds", [0.0025, 0.005])
async def test_frame_rates_fall_evenly_and_leave_the_host_time_and_then_recover(house, frame_seconds):
    house.host.frame_seconds = frame_seconds
    await asyncio.sleep(3)
    # Long enough that a batch of frames more or less makes little difference.
    rates = await house.rates(10)
    assert rates.min() > 0.9 * rates.max(), rates
    assert 0.35 < rates.sum() * frame_seconds < 0.7, rates

    house.host.frame_seconds = 0.0001
    await asyncio.sleep(2.5)
    assert await house.rates(2) == pytest.approx([60] * house.strips, abs=4.5)


async def test_a_command_reaches_the_wire_within_50_ms(house, rig):
    house.host.frame_seconds = 0.004
    shown, delays = {}, []
    rig.board.wires.listeners.append(lambda sent: shown.setdefault(sent.data, house.host.time))
    for level in range(100, 220, 3):
        asked = house.host.time + 0.0537
        await asyncio.sleep(asked - house.host.time)
        # From a socket to a service, a request takes several turns of the event loop.
        for _ in range(5):
            await asyncio.sleep(0)
        await rig.hass.services.async_call("light", "turn_on", {"entity_id": DESK, "brightness": level}, blocking=True)
        delays.append(shown[rig.sent().data] - asked)
    assert 0 < min(delays) <= max(delays) < 0.05


async def test_one_long_stall_lowers_no_frame_rate(house, rig):
    await asyncio.sleep(1)
    house.host.time += 3
    await asyncio.sleep(0.001)
    await asyncio.sleep(0.02)
    assert rig.hass.data["pixelwire_pacer"].period == 1 / 60
    await asyncio.sleep(0.5)
    assert await house.rates(2) == pytest.approx([60] * house.strips, abs=4.5)


@pytest.mark.parametrize(("sent_a_second", "least"), [(50, 49.5), (60, 59.5), (200, 59.5)])
async def test_a_stream_passes_at_its_own_rate_up_to_60(rig, monkeypatch, sent_a_second, least):
    sender = DdpSender(rig)
    await rig.set_up(strip("b1818ic", 1, live=sender.settings()))
    (host := Host(monkeypatch)).take_over(rig.hass.loop)
    began, before = host.time, rig.frames()
    for number in range(4 * sent_a_second):
        # No sender keeps perfect time.
        await asyncio.sleep(began + number / sent_a_second + number % 3 * 0.002 - host.time)
        sender.post(ddp(bytes((10 + number % 20 * 12, 0, 0))))
    await asyncio.sleep(0.005)
    monkeypatch.undo()
    assert least <= (rig.frames() - before) / 4 <= 61


async def test_a_fade_long_after_an_overload_is_smooth_from_its_start(house, rig):
    house.host.frame_seconds = 0.02
    await asyncio.sleep(3)
    await rig.hass.services.async_call("light", "turn_off", {"entity_id": "all", "transition": 0}, blocking=True)
    house.host.frame_seconds = 0
    await asyncio.sleep(5)
    before = rig.board.frames_received(4)
    await rig.hass.services.async_call("light", "turn_on", {"entity_id": DESK, "transition": 0.5}, blocking=True)
    await asyncio.sleep(1)
    assert rig.board.frames_received(4) - before == pytest.approx(31, abs=2)
