"""Floods on a port of the live input."""

import asyncio
import socket

import pytest
from homeassistant.const import EVENT_STATE_CHANGED
from pytest_homeassistant_custom_component.common import async_capture_events

from custom_components.pixelwire.link.allowance import Allowance
from custom_components.pixelwire.live import e131 as e131_module
from custom_components.pixelwire.live.ports import Listener, Ports
from custom_components.pixelwire.live.settings import LiveSettings
from tests.common import until
from tests.home.rig import strip
from tests.home.senders import DdpSender, free_port
from tests.live.packets import ddp, e131


async def flood(port, datagrams, host="127.0.0.1"):
    """Send them as fast as the port reads, so that the system drops none before the limit does."""
    with socket.socket(type=socket.SOCK_DGRAM) as sender:
        sender.bind((host, 0))
        for count, datagram in enumerate(datagrams, start=1):
            sender.sendto(datagram, ("127.0.0.1", port))
            if count % 16 == 0:
                await asyncio.sleep(0)


async def test_a_port_reads_a_few_packets_a_turn_and_rests_above_its_rate(caplog):
    port, taken = free_port(), []
    listener = Listener({"127.0.0.1"}, lambda datagram, _: taken.append(datagram))
    with Ports().listening({"127.0.0.1"}, port, listener, shared=False):
        with socket.socket(type=socket.SOCK_DGRAM) as sender:
            for _ in range(100):
                sender.sendto(b"a", ("127.0.0.1", port))
        while not taken:  # noqa: ASYNC110
            await asyncio.sleep(0)
        assert len(taken) == 32
        await flood(port, [b"a"] * 3000)
        await until(lambda: "packets a second" in caplog.text)
    assert len(taken) == 2000


@pytest.mark.parametrize("host", ["127.0.0.1", "127.0.0.2"], ids=["a sender", "a stranger"])
async def test_a_flood_logs_little_and_the_port_works_afterwards(rig, caplog, monkeypatch, host):
    monkeypatch.setitem(Allowance.__init__.__kwdefaults__, "clock", rig.clock)
    sender = DdpSender(rig)
    await rig.set_up(strip(live=sender.settings()), strip(name="Shelf", pin=5))
    await flood(sender.port, [b"", b"\xff" * 200, ddp(b"abc", length=1), ddp(b"abc", data_type=0x13)] * 700, host)
    await until(lambda: "packets a second" in caplog.text)
    await rig.on("light.shelf", rgb_color=(0, 0, 255))
    assert rig.pixels(5) == [(0, 0, 255)] * 12
    assert caplog.text.count("dropped a packet") == (5 if host == "127.0.0.1" else 2)

    rig.clock.time += 1
    await until(lambda: sender.post(ddp(b"\xff\0\0" * 12)) or rig.state() == "on")
    await rig.wait(0)
    assert rig.pixels() == [(255, 0, 0)] * 12


async def test_streams_that_end_at_once_write_few_states(rig, caplog, monkeypatch):
    monkeypatch.setattr(e131_module, "PORT", port := free_port())
    await rig.set_up(strip(live=LiveSettings(e131=True, senders=("127.0.0.1",))))
    changes = async_capture_events(rig.hass, EVENT_STATE_CHANGED)
    for packet in [e131(b"\xff" * 36), e131(b"", sequence=1, streamTerminated=True)] * 10:
        await flood(port, [packet])
        await rig.settle()
    await until(lambda: "start and stop too often" in caplog.text)
    states = [event.data["new_state"].state for event in changes if event.data["entity_id"] == "light.desk"]
    assert states == ["on", "off"] * 5
