"""E1.31, from single packets to whole streams."""

from contextlib import suppress
from itertools import groupby

from hypothesis import given
from hypothesis import strategies as st

from custom_components.pixelwire.live.drops import BadPacketError
from custom_components.pixelwire.live.e131 import parse
from tests.live.packets import e131, sync
from tests.live.screen import Screen

from .strategies import damaged, mostly, mostly_sound, noise
from .streams import PAUSES, SENDERS, check_against_a_canvas, check_parsing, distinct_frames, losses

BYTE = st.integers(0, 255)
UNIVERSES = st.integers(1, 63999)
RARELY = mostly(st.just(False), st.just(True))
DATA = st.builds(
    e131,
    noise(st.integers(0, 512)),
    UNIVERSES,
    BYTE,
    source=BYTE,
    priority=st.integers(0, 200),
    sync_universe=st.integers(0, 63999),
    streamTerminated=RARELY,
    previewData=RARELY,
    dmxStartCode=mostly(st.just(0), BYTE),
)
# The sacn package always sends 512 channels. These have fewer, and are cut there or padded.
SHORT = st.builds(
    lambda packet, channels, padding: (packet[:123] + (channels + 1).to_bytes(2) + packet[125:])[
        : 126 + channels + padding
    ],
    DATA,
    st.integers(0, 512),
    st.sampled_from([0, 1, 512]),
)
SYNC = st.builds(sync, UNIVERSES, BYTE, source=BYTE)
DISCOVERY = SYNC.map(lambda packet: packet[:43] + b"\x02" + packet[44:])
SOURCES = mostly(st.just(1), st.just(2))
NEAR_THE_STRIP = st.builds(
    e131,
    noise(st.just(6)),
    st.integers(1, 4),
    st.integers(0, 3) | BYTE,
    source=SOURCES,
    priority=mostly(st.just(100), st.integers(99, 101)),
    sync_universe=st.sampled_from([0, 9, 9]),
    streamTerminated=RARELY,
) | st.builds(sync, st.sampled_from([9, 9, 8]), BYTE, source=SOURCES)


@st.composite
def one_field_changed(draw):
    """Aim at the priority, the sync universe, the options, the addressing and the count, and at the size."""
    packet = bytearray(draw(DATA))
    at = draw(st.integers(108, 125))
    packet[at] = draw(st.sampled_from([0, 1, 2, 200, 201, 249, 250, 255]) | BYTE)
    return bytes(packet[: draw(st.sampled_from([None, None, -1, 126]))]) + draw(st.sampled_from([b"", b"", b"\0"]))


def expected(datagram):
    """Read a packet by the byte offsets in the standard's tables."""

    def number(start, stop):
        return int.from_bytes(datagram[start:stop])

    if len(datagram) < 49 or datagram[:16] != b"\0\x10\0\0ASC-E1.17\0\0\0":
        return "dropped"
    vectors, source = (number(18, 22), number(40, 44)), datagram[22:38]
    if vectors == (8, 1):
        return {"source": source, "sequence": datagram[44], "universe": number(45, 47)}
    if vectors == (8, 2):
        return None
    if vectors != (4, 2) or not 126 <= len(datagram) <= 638 or not 1 <= number(123, 125) <= len(datagram) - 125:
        return "dropped"
    if number(117, 123) != 0x02A1_0000_0001 or datagram[108] > 200 or number(109, 111) > 63999:
        return "dropped"
    if datagram[112] >= 0x80 or datagram[125]:
        return None
    return {
        "source": source,
        "sequence": datagram[111],
        "priority": datagram[108],
        "universe": number(113, 115),
        "sync_universe": number(109, 111),
        "terminated": datagram[112] >= 0x40,
        "data": datagram[126 : 125 + number(123, 125)],
    }


@given(mostly(SHORT | one_field_changed() | damaged(DATA | SYNC, 126), SYNC | DISCOVERY | st.binary(max_size=60)))
def test_a_packet_is_read_or_dropped(datagram):
    check_parsing(parse, datagram, expected(datagram))


@given(
    pixels=st.integers(1, 4),
    first=st.integers(0, 5),
    events=st.lists(st.tuples(mostly_sound(NEAR_THE_STRIP), SENDERS, PAUSES), min_size=3, max_size=20),
)
def test_any_packets_show_only_what_was_sent_and_leave_nothing_behind(pixels, first, events):
    def written(datagram):
        fields = expected(datagram)
        if fields and "data" in fields:
            return fields["source"], 6 * (fields["universe"] - 1) - first, fields["data"][:6]
        return None

    screen = Screen(pixels, e131_channel=first + 1, e131_universe_size=6)
    check_against_a_canvas(screen, screen.receiver.take_e131, 3 * pixels, events, written)
    for universe in (1, 2, 3):
        screen.e131(b"\x07" * 6, universe)
    assert screen.shown == [b"\x07" * 3 * pixels]


@given(
    pixels=st.integers(1, 700),
    universe=st.integers(1, 63900),
    size=st.sampled_from([510, 512]) | st.integers(150, 512),
    synced=st.booleans(),
    twice=st.booleans(),
    data=st.data(),
)
def test_a_lossy_stream_shows_exactly_its_whole_frames(pixels, universe, size, synced, twice, data):
    first = data.draw(st.just(0) | st.integers(0, size - 1))
    offsets = range(0, first + 3 * pixels, size)
    frames = distinct_frames(data.draw(st.integers(2, 6)), first + 3 * pixels)
    lost, start = data.draw(losses(len(frames), len(offsets) + synced)), data.draw(BYTE | st.integers(250, 255))
    screen = Screen(pixels, e131_universe=universe, e131_channel=first + 1, e131_universe_size=size)
    for number, frame in enumerate(frames):
        sequence = (start + number) % 256
        packets = [
            e131(frame[offset:][:size], universe + index, sequence, sync_universe=9 * synced)
            for index, offset in enumerate(offsets)
        ] + [sync(9, sequence)] * synced
        for index, packet in enumerate(packets):
            if index not in lost[number]:
                screen.receiver.take_e131(packet, "127.0.0.1")
                with suppress(BadPacketError):
                    screen.receiver.take_e131(packet * twice, "127.0.0.1")
    # Until a sync packet has come, a frame shows both with its last universe and with that.
    shown = [frame for frame, _ in groupby(screen.shown)]
    assert shown == [frame[first:] for frame, gone in zip(frames, lost, strict=True) if not gone]
