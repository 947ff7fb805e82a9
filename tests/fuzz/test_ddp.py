"""DDP, from single packets to whole streams."""

import json
from itertools import count

from hypothesis import given
from hypothesis import strategies as st

from custom_components.pixelwire.live.ddp import parse
from custom_components.pixelwire.live.discovery import DDP_QUERIES
from custom_components.pixelwire.live.ports import Listener
from tests.live.packets import ddp
from tests.live.screen import Screen

from .strategies import damaged, mostly, mostly_sound, noise
from .streams import PAUSES, SENDERS, check_against_a_canvas, check_parsing, distinct_frames, losses

BYTE = st.integers(0, 255)
PACKETS = st.builds(
    ddp,
    noise(st.integers(0, 12) | st.integers(1438, 1446)),
    offset=st.integers(0, 2**32 - 1),
    push=st.booleans(),
    sequence=BYTE,
    flags=mostly(st.just(0x40), BYTE),
    data_type=mostly(st.sampled_from([0, 1, 3, 8, 10, 11, 13, 0x8B, 0x1B, 0x9B]), BYTE),
    destination=mostly(st.sampled_from([1, 255]), BYTE),
)
TIMECODED = st.binary(max_size=9).map(lambda data: ddp(b"time" + data, flags=0x50, length=len(data)))
QUERIES = st.builds(ddp, flags=mostly(st.just(0x42), BYTE), push=st.booleans(), destination=st.integers(249, 255))
NEAR_THE_STRIP = st.builds(
    ddp,
    st.binary(max_size=9),
    offset=st.sampled_from([0, 3, 6]) | st.integers(0, 20),
    push=st.booleans(),
    sequence=st.just(0) | st.integers(0, 15),
)


def expected(datagram):
    if len(datagram) < 10 or datagram[0] >> 6 != 1:
        return "dropped"
    if datagram[0] & 0b1110 or datagram[3] not in {1, 255}:
        return None
    data = datagram[14:] if datagram[0] & 0b10000 else datagram[10:]
    if int.from_bytes(datagram[8:10]) != len(data) or len(data) > 1440:
        return "dropped"
    bits = f"{datagram[2]:08b}"
    if data and (bits[2:5] in {"010", "100"} or bits[5:] in {"100", "110"}):
        return "dropped"
    offset = int.from_bytes(datagram[4:8])
    fields = {"sequence": datagram[1] % 16, "offset": offset, "data": data, "push": datagram[0] % 2 == 1}
    return fields | {"pixel_channels": {"001": 3, "011": 4}.get(bits[2:5])}


@given(PACKETS | TIMECODED | damaged(PACKETS | TIMECODED, 14) | st.binary(max_size=20))
def test_a_packet_is_read_or_dropped(datagram):
    check_parsing(parse, datagram, expected(datagram))


@given(
    pixels=st.integers(1, 4),
    first=st.integers(0, 6),
    events=st.lists(st.tuples(mostly_sound(NEAR_THE_STRIP), SENDERS, PAUSES), min_size=3, max_size=30),
)
def test_any_packets_show_only_what_was_sent_and_leave_nothing_behind(pixels, first, events):
    def written(datagram):
        fields = expected(datagram)
        return fields and (None, fields["offset"] - first, fields["data"])

    screen = Screen(pixels, ddp_channel=first + 1)
    check_against_a_canvas(screen, screen.receiver.take_ddp, 3 * pixels, events, written)
    screen.ddp(b"\x07" * 3 * pixels, offset=first)
    assert screen.shown == [b"\x07" * 3 * pixels]


@given(
    pixels=st.integers(1, 4096),
    first=st.just(0) | st.integers(0, 3000),
    size=st.sampled_from([1440, 1024, 510]),
    push=st.sampled_from(["with the last", "apart", "never"]),
    numbering=st.sampled_from(["packets", "frames", "none"]),
    twice=st.booleans(),
    data=st.data(),
)
def test_a_lossy_stream_shows_exactly_its_whole_frames(pixels, first, size, push, numbering, twice, data):
    stop = first + 3 * pixels
    offsets = range(0, stop, size)
    packets = len(offsets) + (push == "apart")
    needed = set(range(first // size, packets))
    frames = distinct_frames(data.draw(st.integers(3, 20)), stop)
    lost = [*data.draw(losses(len(frames) - 1, packets)), set()]
    screen, counter = Screen(pixels, ddp_channel=first + 1), count(data.draw(st.integers(0, 14)))
    for number, frame in enumerate(frames):
        for index in range(packets):
            sequence = {"packets": next(counter) % 15 + 1, "frames": number % 15 + 1, "none": 0}[numbering]
            part = {"data": frame[offsets[index] :][:size], "offset": offsets[index]} if index < len(offsets) else {}
            for _ in range(0 if index in lost[number] else 1 + (twice and numbering != "none")):
                screen.ddp(**part, sequence=sequence, push=push != "never" and index == packets - 1)
    whole = [frame[first:] for frame, gone in zip(frames, lost, strict=True) if not gone & needed]
    assert screen.shown == (whole[:-1] if push == "never" else whole)


@given(
    pixels=st.integers(1, 900),
    rgbw=st.booleans(),
    kinds=st.lists(st.sampled_from([0x00, 0x01, 0x0B, 0x8B, 0x1B, 0x9B]), min_size=1, max_size=6),
)
def test_a_sender_may_change_between_rgb_and_rgbw(pixels, rgbw, kinds):
    screen, frames = Screen(pixels, rgbw=rgbw), []
    for number, kind in enumerate(kinds):
        frames.append(frame := distinct_frames(6, pixels * {0: 3 + rgbw, 0x08: 3, 0x18: 4}[kind & 0x38])[number])
        for offset in range(0, len(frame), 1440):
            screen.ddp(frame[offset:][:1440], offset=offset, data_type=kind, push=False)
        screen.ddp(data_type=0x80)
    assert screen.shown[-1] == frames[-1]
    assert all(len(frame) in {3 * pixels, 4 * pixels} for frame in screen.shown)


@given(mostly_sound(QUERIES), st.lists(st.integers(1, 2**32), min_size=1, max_size=3))
def test_only_a_query_is_answered_and_briefly(datagram, ends):
    asks = (
        len(datagram) >= 10 and f"{datagram[0]:08b}"[:2] == "01" and datagram[0] & 6 == 2 and datagram[3] in {250, 251}
    )
    assert DDP_QUERIES.is_query(datagram) == asks
    if asks:
        (reply,) = DDP_QUERIES.replies(datagram, "127.0.0.1", [Listener((), print, "", range(end)) for end in ends])
        assert (DDP_QUERIES.is_query(reply), parse(reply), len(reply) < 100) == (False, None, True)
        assert list(json.loads(reply[10:])) == ["status" if datagram[3] == 251 else "config"]
