"""A second client, written from docs/reference/protocol.md on top of `noiseprotocol`, against the compiled core."""

import os

import aiohttp
import pytest
from noise.connection import NoiseConnection

HELLO = bytes.fromhex("0101010001")
KEY = bytes(range(1, 33))
RED, BLUE = b"\xff\0\0", b"\0\0\xff"
RESULT, PING, PAIR, UNPAIR, CONFIGURE, FRAME = range(16, 22)
OK, MALFORMED, UNSUPPORTED, NOT_ALLOWED, WRONG_KEY, NOT_PAIRED, ALREADY_PAIRED = 0, 2, 3, 4, 5, 6, 7


def field(tag, value):
    value = value.to_bytes(4, "little") if isinstance(value, int) else value
    return bytes([tag]) + len(value).to_bytes(2, "little") + value


def fields(data):
    found = {}
    while data:
        end = 3 + int.from_bytes(data[1:3], "little")
        found[data[0]], data = data[3:end], data[end:]
    return found


def output(**changes):
    values = {1: 1, 2: 4, 3: 2, 4: bytes(3), 7: 300, 8: 900, 9: 900, 10: 300, 11: 300}
    values |= {int(name.removeprefix("tag")): value for name, value in changes.items()}
    return field(1, b"".join(field(*item) for item in values.items()))


class Client:
    def __init__(self, socket):
        self.socket = socket
        self.sent = []
        self.heard = []

    async def exchange(self, message):
        """Return the answer, or None if the controller hangs up."""
        self.sent.append(message)
        await self.socket.send_bytes(message)
        answer = await self.socket.receive()
        self.heard.append(answer.data if answer.type is aiohttp.WSMsgType.BINARY else None)
        return self.heard[-1]

    async def handshake(self, key, hello=HELLO, alter=bytes):
        """Return the status."""
        greeting = await self.exchange(hello)
        self.noise = NoiseConnection.from_name(b"Noise_NNpsk0_25519_AESGCM_SHA256")
        self.noise.set_as_initiator()
        self.noise.set_psks(key or bytes(32))
        self.noise.set_prologue(b"pixelwire" + hello + alter(greeting))
        self.noise.start_handshake()
        answer = await self.exchange(b"\x03" + field(1, bytes(self.noise.write_message())) + field(2, int(not key)))
        if answer[0] == 5:
            return fields(answer[1:])[1][0]
        self.info = fields(bytes(self.noise.read_message(fields(answer[1:])[1])))
        return OK

    def seal(self, kind, body=b""):
        return self.noise.encrypt(bytes([kind]) + field(0, 7) + body)

    async def request(self, kind, body=b""):
        """Return the status."""
        answer = self.noise.decrypt(await self.exchange(self.seal(kind, body)))
        self.result = fields(answer[1:])
        assert (answer[0], self.result[0]) == (RESULT, b"\x07")
        return self.result[1][0]


@pytest.fixture
async def connect(http, board):
    sockets = []

    async def open_socket():
        sockets.append(await http.ws_connect(f"ws://{board.address}/pixelwire"))
        return Client(sockets[-1])

    yield open_socket
    for socket in sockets:
        await socket.close()


@pytest.fixture
async def owner(connect):
    """A paired client that has made two pixels red."""
    pairing, client = await connect(), await connect()
    assert await pairing.handshake(None) == OK
    assert await pairing.request(PAIR, field(1, KEY)) == OK
    assert not any(KEY in message for message in pairing.sent + pairing.heard)
    assert await client.handshake(KEY) == OK
    assert await client.request(CONFIGURE, output()) == OK
    assert await client.request(FRAME, field(3, RED * 2)) == OK
    return client


def shown(board):
    board.skip(1)
    return board.wires.latest[4].waveform().decode()


async def test_it_lights_a_strip(owner, board):
    assert shown(board) == RED * 2
    assert owner.info[2].hex() == board.controller_id
    assert owner.info[4] == b"esp32"
    assert await owner.request(FRAME, field(4, b"\x01\0" + BLUE + b"\x01\0" + RED)) == OK
    assert shown(board) == BLUE + RED


async def test_a_wrong_key_changes_no_pixel(owner, connect, board):
    stranger = await connect()
    assert await stranger.handshake(os.urandom(32)) == WRONG_KEY
    assert (await stranger.socket.receive()).type is aiohttp.WSMsgType.CLOSE
    assert shown(board) == RED * 2
    assert await owner.request(PING) == OK


async def test_a_replayed_message_changes_no_pixel(owner, board):
    red_frame = owner.sent[-1]
    assert await owner.request(FRAME, field(3, BLUE * 2)) == OK
    assert await owner.exchange(red_frame) is None
    assert shown(board) == BLUE * 2


async def test_a_replayed_connection_changes_no_pixel(owner, connect, board):
    hello, initiate, *_ = owner.sent
    assert await owner.request(FRAME, field(3, BLUE * 2)) == OK
    replayer = await connect()
    await replayer.exchange(hello)
    assert await replayer.exchange(initiate) == bytes([5, 1, 1, 0, WRONG_KEY])
    assert shown(board) == BLUE * 2
    assert await owner.request(PING) == OK


async def test_an_altered_message_changes_no_pixel(owner, board):
    sealed = bytearray(owner.seal(FRAME, field(3, BLUE * 2)))
    sealed[-17] ^= 1
    assert await owner.exchange(bytes(sealed)) is None
    assert shown(board) == RED * 2


async def test_an_altered_greeting_fails_the_handshake(owner, connect):
    assert await (await connect()).handshake(KEY, alter=lambda greeting: greeting[:-1] + b"?") == WRONG_KEY


async def test_an_unpaired_client_changes_no_pixel(owner, connect, board):
    assert await (await connect()).handshake(None) == ALREADY_PAIRED
    in_the_clear = bytes([FRAME]) + field(3, BLUE * 2)
    assert await (await connect()).exchange(in_the_clear) == bytes([5, 1, 1, 0, NOT_ALLOWED])
    assert shown(board) == RED * 2


async def test_a_pairing_session_can_only_pair(connect, board):
    assert await (await connect()).handshake(KEY) == NOT_PAIRED
    client = await connect()
    assert await client.handshake(None) == OK
    for kind, body in ((CONFIGURE, output()), (FRAME, field(3, RED * 2)), (UNPAIR, b"")):
        assert await client.request(kind, body) == NOT_ALLOWED
    assert await client.request(PAIR, field(1, bytes(32))) == MALFORMED
    assert not board.wires.latest


async def test_a_pairing_session_that_was_open_cannot_replace_a_confirmed_key(connect):
    first, second, keyed = await connect(), await connect(), await connect()
    assert [await first.handshake(None), await second.handshake(None)] == [OK, OK]
    assert await first.request(PAIR, field(1, KEY)) == OK
    assert await keyed.handshake(KEY) == OK
    assert await second.request(PAIR, field(1, os.urandom(32))) == ALREADY_PAIRED


async def test_only_the_driver_shows_frames(owner, connect, board):
    second = await connect()
    assert await second.handshake(KEY) == OK
    assert await second.request(CONFIGURE, output() + field(2, 1)) == OK
    assert await second.request(FRAME, field(3, BLUE * 2)) == NOT_ALLOWED
    assert await second.request(CONFIGURE, output()) == OK
    assert (await owner.socket.receive()).type is aiohttp.WSMsgType.CLOSE
    assert shown(board) == RED * 2


async def test_what_a_newer_client_adds_is_skipped(owner, connect, board):
    newer = await connect()
    assert await newer.handshake(KEY, hello=b"\x01" + field(200, b"new") + field(1, 9)) == OK
    assert await newer.request(99, field(1, b"new")) == UNSUPPORTED
    assert await newer.request(CONFIGURE, field(200, b"new") + output(tag200=5)) == OK
    assert await newer.request(FRAME, field(200, b"new") + field(3, BLUE * 2)) == OK
    assert shown(board) == BLUE * 2


@pytest.mark.parametrize(
    ("outputs", "status", "index", "value"),
    [
        (output(tag2=6), 10, 0, 6),
        (output() + output(), 11, 1, 4),
        (output(tag3=4097), 14, 0, 4096),
        (output(tag7=50), 16, 0, 0),
        (output(tag1=2, tag12=5, tag13=40_000_000), 17, 0, 0),
    ],
)
async def test_refused_outputs_change_nothing(owner, board, outputs, status, index, value):
    assert await owner.request(CONFIGURE, outputs) == status
    assert [int.from_bytes(owner.result[tag], "little") for tag in (2, 3)] == [index, value]
    assert shown(board) == RED * 2
    assert await owner.request(FRAME, field(3, BLUE * 2)) == OK


@pytest.mark.parametrize(
    "body",
    [
        field(3, BLUE * 3),
        field(3, BLUE + b"\0"),
        field(2, 1) + field(3, BLUE),
        field(1, 1) + field(3, BLUE * 2),
        field(4, b"\xff\xff" + BLUE),
        field(4, b"\x02\0" + BLUE + b"\x01"),
    ],
)
async def test_a_frame_that_does_not_fit_is_not_shown(owner, board, body):
    assert await owner.request(FRAME, body) == MALFORMED
    assert shown(board) == RED * 2


async def test_a_message_over_the_limit_ends_the_connection(owner):
    padding = 4096 - 16 - 1 - 7 - 3
    assert await owner.request(PING, field(200, bytes(padding))) == OK
    assert await owner.exchange(owner.seal(PING, field(200, bytes(padding + 1)))) is None


async def test_15_mhz_gives_a_clock_below_it(owner, board):
    assert await owner.request(CONFIGURE, output(tag1=2, tag12=5, tag13=15_000_000)) == OK
    assert await owner.request(FRAME, field(3, RED * 2)) == OK
    rises = board.wires.latest[4].waveform().clock[::2]
    assert set(rises[1:] - rises[:-1]) == {75}
