"""All that is read from a controller, a firmware file or a typed address."""

import asyncio
import hashlib
import struct
from contextlib import suppress

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from yarl import URL

from custom_components.pixelwire.link.address import Address
from custom_components.pixelwire.link.client import connect, identify
from custom_components.pixelwire.link.errors import ProtocolError, RefusedError, UnreachableError
from custom_components.pixelwire.link.fields import Fields, pack, pack_message
from custom_components.pixelwire.link.health import read_health
from custom_components.pixelwire.link.image import Image, ImageError
from custom_components.pixelwire.link.inputs import InputChannel
from custom_components.pixelwire.link.protocol import MessageType
from tests.firmware.images import CHIP_IDS, image
from tests.link.responder import CONTROLLER_ID, GREETING, INFO, KEY

from .peers import Controller, Radio, in_a_loop, turns
from .strategies import damaged, mostly, mostly_sound, noise

NUMBERS = st.integers(0, 30) | st.sampled_from([127, 128, 129, 4096, 4097, 2**32 - 1]) | st.integers(0, 2**32 - 1)
VALUES = NUMBERS | st.binary(max_size=8) | st.text(max_size=80).map(str.encode) | noise(st.integers(0, 300))
FIELDS = st.lists(st.tuples(st.integers(0, 14), mostly(NUMBERS, VALUES)), max_size=5)


def split(data):
    """Return the first value of each tag, or None if the fields do not end where the data does."""
    values = {}
    while data:
        if len(data) < 3 or len(data) < (end := 3 + data[1] + 256 * data[2]):
            return None
        values.setdefault(data[0], data[3:end])
        data = data[end:]
    return values


def number(values, tag):
    return int.from_bytes(values.get(tag, b""), "little")


def has_numbers(values, *tags):
    return values is not None and all(len(values.get(tag, b"")) <= 4 for tag in tags)


def is_a_short_line(text):
    return len(text) <= 64 and text.isprintable()


@given(mostly_sound(st.lists(st.tuples(st.integers(0, 5), VALUES)).map(lambda each: pack(*each))) | st.binary())
def test_fields(data):
    if (values := split(data)) is None:
        with pytest.raises(ProtocolError):
            Fields(data)
        return
    fields = Fields(data)
    for tag in {*values, 0}:
        assert fields.raw(tag) == values.get(tag, b"")
        assert is_a_short_line(fields.text(tag))
        if has_numbers(values, tag):
            assert Fields(pack((tag, fields.number(tag)))).number(tag) == number(values, tag)
        else:
            with pytest.raises(ProtocolError):
                fields.number(tag)


@given(
    damaged(st.just(GREETING))
    | FIELDS.map(lambda fields: GREETING[:1] + pack(*fields) + GREETING[1:])
    | st.builds(lambda kind, fields: pack_message(kind, *fields), st.sampled_from([2, 4, 5]), FIELDS)
)
@in_a_loop
async def test_greetings(greeting):
    controller, values = Controller(greeting=greeting), split(greeting[1:])
    if greeting[:1] == b"\2" and has_numbers(values, 1) and number(values, 1) <= 1 and len(values.get(2, b"")) == 6:
        assert (await identify(controller.dial)).controller_id == values[2].hex()
    else:
        with pytest.raises(RefusedError if greeting[:1] == b"\5" and has_numbers(values, 1, 2, 3) else ProtocolError):
            await identify(controller.dial)
    assert controller.closed


@given(st.data())
@in_a_loop
async def test_a_changed_accept_is_never_believed(data):
    def change(accept):
        # Its bytes are random, and what is drawn must not depend on them.
        message = bytearray(accept[4:])
        message[data.draw(st.integers(0, len(message) - 1))] ^= data.draw(st.integers(1, 255))
        key = data.draw(st.sampled_from([message[:32], bytes(32), b"\1" + bytes(31)]))
        return pack_message(4, (1, bytes(key + message[32:])[: data.draw(st.none() | st.integers(0, 60))]))

    controller = Controller(change_accept=change)
    with pytest.raises(ProtocolError, match="does not hold the key"):
        async with connect(controller.dial, CONTROLLER_ID, KEY):
            pass
    assert controller.closed


@given(
    mostly_sound(
        st.fixed_dictionaries(
            {}, optional={3: VALUES, 4: VALUES, 5: VALUES, 9: NUMBERS, 14: VALUES, 15: VALUES, 16: VALUES, 17: VALUES}
        )
        .flatmap(lambda aimed: FIELDS.map(lambda others: INFO | aimed | dict(others[:1])))
        .map(lambda info: pack(*info.items()))
    )
)
@in_a_loop
async def test_what_a_controller_says_of_itself(payload):
    values = split(payload)
    usable = (
        has_numbers(values, 6, 7, 8, 9, 10, 12, 13, 16, 17)
        and values.get(2) == INFO[2]
        and len(set(values.get(5, b""))) >= 3
        and number(values, 9) > 0
    )
    info = None
    with suppress(ProtocolError):
        async with connect(Controller(payload=payload).dial, CONTROLLER_ID, KEY) as session:
            info = session.info
    assert bool(info) == usable
    if info:
        assert sorted(info.pins) == sorted(set(values[5]))
        assert info.max_pixels == min(number(values, 9), 4096)
        assert is_a_short_line(info.firmware)
        assert is_a_short_line(info.board)


RESULTS = st.builds(
    lambda kind, request, fields: pack_message(kind, (0, request), *fields),
    mostly(st.just(16), st.integers(0, 255)),
    st.integers(0, 5),
    FIELDS,
)


@given(st.lists(mostly_sound(RESULTS), min_size=1, max_size=10))
@in_a_loop
async def test_each_request_gets_its_first_result_and_no_other(messages):
    expected, ending = {}, UnreachableError
    for message in messages:
        values = split(message[1:]) if message else None
        is_result = message[:1] == b"\x10"
        awaited = is_result and has_numbers(values, 0) and number(values, 0) in {1, 2, 3, 4} - set(expected)
        if not has_numbers(values, *[0] * is_result, *[1, 2, 3] * awaited):
            ending = ProtocolError
            break
        if awaited:
            expected[number(values, 0)] = (number(values, 1) if number(values, 1) <= 23 else -1, number(values, 3))

    controller, answers = Controller(), []
    async with connect(controller.dial, CONTROLLER_ID, KEY) as session:
        for request in range(1, 5):
            session.send(
                MessageType.PING, on_answer=lambda got, n=request: answers.append((n, (got.status, got.value)))
            )
        for message in messages:
            controller.say(message)
        controller.inbox.put_nowait(None)
        with pytest.raises(ending):
            await session.watch(30)
    assert answers == list(expected.items())


REPORTS = st.dictionaries(st.integers(1, 8), mostly(NUMBERS, VALUES)).map(
    lambda fields: pack_message(27, *fields.items())
)


@given(mostly_sound(REPORTS).filter(lambda message: message.startswith(b"\x1b")))
@in_a_loop
async def test_a_report_of_the_inputs_is_taken_once_or_ends_the_session(message):
    controller, inputs, reports, values = Controller(), InputChannel(), [], split(message[1:])
    inputs.on_report = reports.append
    async with connect(controller.dial, CONTROLLER_ID, KEY) as session:
        inputs.attach(session, ())
        controller.say(message)
        await turns()
        controller.inbox.put_nowait(None)
        with pytest.raises(UnreachableError if (sound := has_numbers(values, 1, 3, 4, 5, 6, 7)) else ProtocolError):
            await session.watch(30)
    if sound:
        (report,) = reports
        assert (report.pin, report.active_pins) == (number(values, 3), set(values.get(2, b"")))
        assert report.gesture == (number(values, 4) if number(values, 4) <= 6 else 0)
        assert sum(1 << output for output in report.switched) == number(values, 5) | number(values, 6)


@given(st.dictionaries(st.integers(4, 7), mostly(NUMBERS, VALUES)))
@in_a_loop
async def test_health(fields):
    controller, values = Controller(), split(pack(*fields.items()))
    async with connect(controller.dial, CONTROLLER_ID, KEY) as session:
        reading = asyncio.create_task(read_health(session))
        await turns()
        controller.say(pack_message(16, (0, controller.requests[0]), *fields.items()))
        if not has_numbers(values, 4, 5, 6, 7):
            with pytest.raises(ProtocolError):
                await reading
            return
        health = await reading
    assert (health.uptime_seconds, health.free_memory) == (number(values, 4), number(values, 6))
    assert (health.reset_reason is not None) == (1 <= number(values, 5) <= 6)
    assert health.signal_dbm == (-number(values, 7) if 1 <= number(values, 7) <= 128 else None)


OPENED = st.builds(
    lambda window, size: struct.pack("<BBH", 0x80, window, size),
    mostly(st.integers(1, 63), st.integers(0, 255)),
    mostly(st.integers(20, 514), st.integers(0, 19) | st.integers(0, 65535)),
)


@st.composite
def notifications(draw):
    """Mostly parts in turn, some in runs that are long enough for their count to wrap or their message to overflow."""
    packets, count = [], 0
    for _ in range(draw(st.integers(0, 6))):
        part = draw(noise(st.sampled_from([0, 1, 19, 64, 512])))
        for last in [False] * draw(st.sampled_from([0, 0, 1, 7, 8, 63, 64])) + [True]:
            packets.append(bytes([0x40 * last + count % 64]) + part)
            count += 1
    for _ in range(draw(st.integers(0, 2))):
        packets.insert(draw(st.integers(0, len(packets))), draw(st.binary(max_size=3) | st.just(b"\x81")))
    return packets


def reassemble(packets):
    """Return the messages, and how the stream ends."""
    messages, partial = [], b""
    for count, packet in enumerate(each for each in packets if each and (each[0] < 0x80 or each[0] == 0x81)):
        if packet[0] == 0x81 or packet[0] % 64 != count % 64:
            break
        if len(partial := partial + packet[1:]) > 4096:
            return messages, ProtocolError
        if packet[0] >= 0x40:
            messages.append(partial)
            partial = b""
    return messages, UnreachableError


@given(st.lists(st.binary(max_size=4), max_size=2), mostly_sound(OPENED), notifications())
@example([], b"\x80\x08\x14\0", [b"\0" + bytes(4095), b"\x41a", b"\2" + bytes(4096), b"\x43a"])
@in_a_loop
async def test_bluetooth_packets(stale, opened, packets):
    first = [*stale, opened]
    radio, received = Radio(first), []
    at = next((at for at, packet in enumerate(first) if packet[:1] == b"\x80"), None)
    if at is None:
        messages, ending = [], UnreachableError
    elif not 0 < int.from_bytes(first[at][1:2]) < 64 or int.from_bytes(first[at][2:4], "little") < 20:
        messages, ending = [], ProtocolError
    else:
        messages, ending = reassemble(first[at + 1 :] + packets)

    async def listen():
        async with radio.dial() as transport:
            for packet in packets:
                radio.notify(packet)
            radio.drop()
            while True:
                received.append(await transport.receive())

    with pytest.raises(ending):
        await listen()
    assert received == messages
    assert not radio.connected


@given(st.integers(1, 63), st.integers(20, 600), noise(st.integers(1, 4096)), st.randoms(use_true_random=True))
@in_a_loop
async def test_bluetooth_sends_only_as_far_as_its_credit(window, size, message, chance):
    radio, credited = Radio([struct.pack("<BBH", 0x80, window, size)]), 0
    async with radio.dial() as transport:
        sending = asyncio.create_task(transport.send(message))
        await turns()
        while not sending.done():
            assert len(radio.written[1:]) == credited + window
            credited += chance.randint(1, window)
            radio.notify([0xC0 + credited % 64])
            await turns()
        await sending
    assert max(map(len, radio.written)) <= min(size, 244)
    assert reassemble(radio.written)[0] == [message]


def sealed(data):
    """Give a changed image its hash, so that it gets past that check."""
    return data[:-32] + hashlib.sha256(data[:-32]).digest()


IMAGES = st.builds(
    image,
    st.from_regex(r"[0-9][0-9a-z.+_-]{0,33}", fullmatch=True) | st.text(max_size=6),
    st.sampled_from(sorted(CHIP_IDS)),
    size=st.integers(0, 40),
    name=mostly(st.just("Pixelwire"), st.just("Other")),
)


@given(IMAGES | damaged(IMAGES, 400) | damaged(IMAGES, 40).map(sealed) | damaged(IMAGES, 400).map(sealed))
def test_firmware_files(data):
    plain = b"0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ.+_-"
    texts = [after.partition(b"\0")[0] for after in data.split(b"#Pixelwire firmware ")[1:] if b"\0" in after]
    versions = [text for text in texts if text[:1].isdigit() and len(text) <= 32 and not text.strip(plain)]
    if (data[:1], data[23:24], data[32:36]) != (b"\xe9", b"\1", b"\x32\x54\xcd\xab"):
        refusal = "FOREIGN"
    else:
        refusal = "DAMAGED" if sealed(data) != data else None if versions else "FOREIGN"
    if refusal:
        with pytest.raises(ImageError, match=refusal):
            Image.parse(data)
        return
    parsed = Image.parse(data)
    assert (parsed.version, parsed.build) == (versions[0].decode(), data[176:208].ljust(32).hex())
    assert parsed.board is None or CHIP_IDS[parsed.board] == int.from_bytes(data[12:14], "little")


ADDRESS_PARTS = st.sampled_from(
    [*"[]:./%@#? -_\u200bé", "http://", "ws://", "desk", ".local", "127.0.0.1", "::1", "fe80::1%", "%25", "80", "99999"]
)


@given(st.lists(mostly(ADDRESS_PARTS, st.text(max_size=3)), min_size=1, max_size=6).map("".join))
def test_an_address_that_is_taken_can_be_dialled_and_typed_again(text):
    try:
        address = Address.parse(text)
    except ValueError:
        return
    url = URL.build(scheme="ws", host=address.host, port=address.port, path="/pixelwire")
    assert (url.raw_host.encode("idna").decode(), url.port, url.path) == (address.host, address.port, "/pixelwire")
    assert Address.parse(str(address)) == address
