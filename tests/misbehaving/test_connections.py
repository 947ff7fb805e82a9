"""Whatever comes over a controller's socket, Home Assistant drops it, says why once, and carries on."""

import asyncio
import random
import zlib
from datetime import timedelta
from functools import partial
from socket import SO_SNDBUF, SOL_SOCKET
from unittest.mock import Mock

import pytest
from homeassistant.util.dt import utcnow
from pytest_homeassistant_custom_component.common import async_fire_time_changed

from custom_components.pixelwire.link import session as session_module
from custom_components.pixelwire.link.client import connect, identify
from custom_components.pixelwire.link.errors import ProtocolError, RefusedError
from custom_components.pixelwire.link.protocol import MessageType
from custom_components.pixelwire.link.websocket import WebSocketTransport
from tests.common import until
from tests.link.responder import CONTROLLER_ID, GREETING, KEY

from .fake import BINARY, COMPRESSED, CONTINUATION, FINAL, PING, PONG, STAGES, TEXT, Fake, behave, frame

GARBAGE = random.Random(0).randbytes(300)
FLOOD, MALFORMED = "far more than it was asked for", "too long or malformed"
# The stage, what is sent there, what is then repeated, and the reason in the log.
MISDEEDS = {
    "garbage for HTTP": ("requested", GARBAGE, b"", "not a Pixelwire controller"),
    "half a header": ("requested", b"HTTP/1.1 101 OK\r\nA: " + b"<b>" * 2000 + b"\r\nB", None, "was closed"),
    "endless headers": ("requested", b"HTTP/1.1 101 OK\r\n", b"A: b\r\n" * 100, "not a Pixelwire controller"),
    "one endless header": ("requested", b"HTTP/1.1 101 OK\r\nA: ", b"b" * 1000, "not a Pixelwire controller"),
    "endless interim answers": ("requested", b"", b"HTTP/1.1 100 Continue\r\n\r\n" * 400, "was closed"),
    "an endless page": ("requested", b"HTTP/1.1 200 OK\r\n\r\n", b"a" * 1000, "HTTP status 200"),
    "garbage for a frame": ("upgraded", GARBAGE, b"", MALFORMED),
    "garbage for a greeting": ("upgraded", frame(GARBAGE), b"", "cut short"),
    "pings for a greeting": ("upgraded", b"", frame(first=FINAL | PING) * 600, FLOOD),
    "garbage for an accept": ("greeted", frame(b"\4\1\x2c\1" + GARBAGE), b"", "does not hold the key"),
    "garbage for a result": ("configured", frame(GARBAGE), b"", "not authentic"),
    "a byte too many": ("configured", frame(bytes(4097)), b"", MALFORMED),
    "an exabyte": ("configured", b"\x82\x7f" + (2**60).to_bytes(8), b"", MALFORMED),
    "text": ("configured", frame(b"hello", FINAL | TEXT), b"", "sent text"),
    "compression": (
        "configured",
        frame(zlib.compress(bytes(10**6), wbits=-15), FINAL | COMPRESSED | BINARY),
        b"",
        MALFORMED,
    ),
    "endless fragments": ("configured", frame(first=BINARY), frame(bytes(100), CONTINUATION), MALFORMED),
    "endless empty fragments": ("configured", frame(first=BINARY), frame(first=CONTINUATION) * 5000, FLOOD),
    "pings": ("configured", b"", frame(b"a", FINAL | PING) * 600, FLOOD),
    "pongs": ("configured", b"", frame(first=FINAL | PONG) * 600, FLOOD),
}


@pytest.fixture
def dial(http, fake):
    return partial(WebSocketTransport.dial, http, fake.address)


@pytest.mark.parametrize("misdeed", MISDEEDS)
async def test_bad_bytes(home, fake, misdeed):
    stage, first, repeated, reason = MISDEEDS[misdeed]

    async def misbehave(peer):
        peer.write(first)
        if repeated is None:
            peer.writer.close()
        elif repeated:
            await peer.repeat(repeated)

    async def script(peer):
        await peer.reach(stage)
        await misbehave(peer)

    if stage == "configured":
        await misbehave(await home.quiet_peer())
    else:
        fake.script = script
        await home.add_fake()
    line = await home.outage()
    assert reason in line
    assert len(line) < 200
    await home.check_the_rest_carries_on()


@pytest.mark.parametrize(
    ("message", "count", "most"),
    [(b"\x10\0\1\0\1", 1500, 500), (b"\x10\0\1\0\xff", 1500, 500), (b"\x63" + b"\1\0\0" * 1359, 50, 16)],
    ids=["a duplicate result", "an unknown request", "the slowest to decode"],
)
async def test_a_flood_of_valid_messages_is_cut_off(home, monkeypatch, message, count, most):
    peer = await home.quiet_peer()
    monkeypatch.setattr(session_module, "unpack_message", decode := Mock(wraps=session_module.unpack_message))
    peer.write(b"".join(frame(peer.responder.noise.encrypt(message)) for _ in range(count)))
    assert FLOOD in await home.outage()
    assert sum(call.args == (message,) for call in decode.call_args_list) <= most
    await home.check_the_rest_carries_on()
    await home.until_fake_is_available()


@pytest.mark.parametrize("stage", STAGES)
async def test_a_controller_that_trickles_is_given_up(home, fake, stage):
    trickling = asyncio.Event()

    async def script(peer):
        await peer.reach(stage)
        peer.write(b"HTTP/1.1 101 OK\r\nA: " if stage == "requested" else frame(bytes(4000))[:4])
        trickling.set()

    fake.script = script
    adding = asyncio.create_task(home.add_fake())
    await trickling.wait()
    if stage == "configured":
        await adding
    for _ in range(10):
        if home.logged():
            break
        fake.peers[0].write(b"a")
        # Each time limit ends. The healthy controller has nothing to answer at that moment.
        await home.rig.entry.runtime_data.link.session.request(MessageType.PING)
        async_fire_time_changed(home.hass, utcnow() + timedelta(seconds=11))
        await asyncio.sleep(0.01)
    await adding
    assert "no answer within" in await home.outage()
    await home.check_the_rest_carries_on()


@pytest.mark.parametrize("stage", [None, *STAGES])
async def test_a_controller_that_drops_each_connection(home, fake, stage):
    async def script(peer):
        if stage:
            await peer.reach(stage)
        peer.writer.transport.abort()

    fake.script = script
    await home.add_fake()
    await until(lambda: fake.ended >= 2 and home.logged())
    await home.check_the_rest_carries_on()
    fake.script = behave
    await home.until_fake_is_available()


@pytest.mark.parametrize("status", [301, 302, 307, 308])
async def test_a_redirect_is_not_followed(fake, dial, status):
    async with Fake().serving() as elsewhere:

        async def script(peer):
            await peer.reach("requested")
            peer.write(f"HTTP/1.1 {status} Moved\r\nLocation: http://{elsewhere.address}/\r\n\r\n".encode())

        fake.script = script
        with pytest.raises(ProtocolError, match=str(status)):
            await identify(dial)
        assert not elsewhere.peers


async def test_a_fragmented_message_with_a_ping_in_it_is_read(fake, dial):
    async def script(peer):
        await peer.reach("upgraded")
        peer.write(frame(GREETING[:5], BINARY) + frame(b"hi", FINAL | PING) + frame(GREETING[5:], FINAL | CONTINUATION))
        await peer.receive()

    fake.script = script
    assert (await identify(dial)).controller_id == CONTROLLER_ID
    await until(lambda: fake.ended)
    assert fake.peers[0].pongs == [b"hi"]


async def test_a_controller_that_never_reads_keeps_no_socket_open(fake, dial, monkeypatch):
    async def script(peer):
        await peer.reach("upgraded")
        peer.writer.transport.pause_reading()
        await asyncio.Event().wait()

    monkeypatch.setattr("custom_components.pixelwire.link.websocket.CLOSE_TIMEOUT", 0)
    fake.script = script
    transport = await dial()
    socket = transport._socket.get_extra_info("socket")
    socket.setsockopt(SOL_SOCKET, SO_SNDBUF, 4096)

    async def fill():
        for _ in range(10_000):
            await transport.send(bytes(4096))

    filling = asyncio.create_task(fill())
    await asyncio.sleep(0)
    assert not filling.done()
    filling.cancel()
    await transport.close()
    await until(lambda: socket.fileno() == -1)


async def test_answers_that_were_asked_for_are_no_flood(dial):
    async with connect(dial, CONTROLLER_ID, KEY) as session:
        for _ in range(12):
            await asyncio.gather(*(session.request(MessageType.PING) for _ in range(250)))
        assert not session.ended


async def test_a_few_stray_results_change_nothing(fake, dial):
    async def script(peer):
        await peer.reach("configured")
        peer.responder.read(await peer.receive())
        for request, status in ((1, 0), (0, 0), (2**32 - 1, 0), (2, 4), (2, 0)):
            peer.answer(request, (1, status))
        await peer.answer_all()

    fake.script = script
    async with connect(dial, CONTROLLER_ID, KEY) as session:
        await session.configure([])
        with pytest.raises(RefusedError, match="not allowed"):
            await session.request(MessageType.RESTART)
        await session.request(MessageType.PING)


async def test_unanswered_requests_do_not_pile_up(fake, dial):
    fake.script = lambda peer: peer.reach("configured")
    async with connect(dial, CONTROLLER_ID, KEY) as session:
        await session.configure([])
        for _ in range(1000):
            session.send(MessageType.PING, on_answer=Mock())
        assert not session.ended
        with pytest.raises(ProtocolError, match="1000 requests"):
            await session.request(MessageType.PING)


async def test_a_controller_that_answers_all_but_frames_is_dropped(home, fake, monkeypatch):
    async def script(peer):
        await peer.reach("configured")
        while True:
            kind, request = peer.responder.read(await peer.receive())
            if kind != MessageType.FRAME:
                peer.answer(request)

    monkeypatch.setattr("custom_components.pixelwire.link.link.KEEP_ALIVE_SECONDS", 0.05)
    fake.script = script
    await home.add_fake()
    assert "does not answer frames" in await home.outage()
