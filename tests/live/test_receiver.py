"""From datagrams to whole frames."""

import random
from contextlib import suppress

import pytest

from custom_components.pixelwire.live.drops import BadPacketError

from .packets import ddp, e131
from .screen import ENDED, Screen

A, B, C, D = b"\x0a", b"\x0b", b"\x0c", b"\x0d"


@pytest.mark.parametrize("sequences", [(1, 2, 3, 4), (14, 15, 1, 2), (15, 0, 1, 2), (7, 7, 8, 8), (0, 0, 0, 0)])
def test_ddp_shows_on_push_however_it_is_numbered(sequences):
    screen, number = Screen(4), iter(sequences)
    for value in (A, B):
        screen.ddp(value * 6, push=False, sequence=next(number))
        screen.ddp(value * 6, offset=6, sequence=next(number))
    assert screen.shown == [A * 12, B * 12]


def test_ddp_takes_a_push_of_its_own_a_timecode_and_duplicates():
    screen = Screen(2)
    for _ in range(2):
        screen.ddp(A * 3, push=False, sequence=1, data_type=1)
    screen.ddp(b"time" + B * 3, offset=3, push=False, flags=0x50, length=3, sequence=2)
    assert not screen.shown
    screen.ddp(data_type=0x80, destination=255)
    assert screen.shown == [A * 3 + B * 3]


@pytest.mark.parametrize("data_type", [0x00, 0x01, 0x03, 0x08, 0x09, 0x0A, 0x0B, 0x0D, 0x80, 0x8B, 0xFF], ids=hex)
def test_ddp_is_rgb_unless_it_says_otherwise(data_type):
    screen = Screen(1)
    screen.ddp(A + B + C, data_type=data_type)
    assert screen.shown == [A + B + C]


def test_ddp_repeats_of_a_still_frame_keep_the_stream_alive():
    screen = Screen(1)
    for _ in range(5):
        screen.ddp(A * 3)
        screen.wait(2)
    assert screen.shown == [A * 3]
    screen.wait(0.5)
    assert screen.shown == [A * 3, ENDED]


def test_ddp_without_any_push_shows_each_frame_when_the_next_begins():
    screen = Screen(2)
    for value in (A, B, C):
        screen.ddp(value * 3, push=False)
        screen.ddp(value * 3, offset=3, push=False)
    assert screen.shown == [A * 6, B * 6]


def test_ddp_without_any_push_or_number_shows_a_still_frame():
    screen = Screen(1)
    for value in (A, B, B):
        screen.ddp(value * 3, push=False)
    assert screen.shown == [A * 3, B * 3]


def test_ddp_without_any_push_finds_the_start_of_a_frame_again():
    screen = Screen(2)
    screen.ddp(A * 3, offset=3, push=False)
    for value in (B, C, D):
        screen.ddp(value * 3, push=False)
        screen.ddp(value * 3, offset=3, push=False)
    assert screen.shown == [B * 6, C * 6]


@pytest.mark.parametrize("lost", range(3))
def test_a_ddp_frame_that_lost_a_packet_is_never_shown(lost):
    screen = Screen(3)
    for frame, value in enumerate((A, B, C)):
        for piece in range(3):
            if (value, piece) != (B, lost):
                screen.ddp(value * 3, offset=3 * piece, push=piece == 2, sequence=frame + 1)
        screen.wait(0.025)
    screen.wait(1)
    assert screen.shown == [A * 9, C * 9]


def test_a_ddp_stream_joined_in_mid_frame_starts_with_the_next():
    screen = Screen(2)
    screen.ddp(A * 3, offset=3)
    screen.ddp(B * 3, push=False)
    screen.ddp(B * 3, offset=3)
    assert screen.shown == [B * 6]


def test_ddp_may_write_only_what_changed():
    screen = Screen(2)
    screen.ddp(A * 3, push=False)
    screen.ddp(A * 3, offset=3)
    screen.ddp(B * 3, offset=3)
    screen.wait(0.2)
    screen.ddp(C * 3, offset=3)
    assert screen.shown == [A * 6, A * 3 + B * 3, A * 3 + C * 3]


def test_a_strip_takes_only_its_own_ddp_channels():
    screen = Screen(1, ddp_channel=4)
    screen.ddp(A * 3)
    screen.ddp(A * 3, offset=2**32 - 1)
    assert not screen.shown
    screen.ddp(A * 3 + B * 3 + C * 3)
    assert screen.shown == [B * 3]


@pytest.mark.parametrize(
    ("datagram", "reason"),
    [
        (b"", "too short"),
        (ddp(B * 3)[:9], "too short"),
        (ddp(B * 3)[:-1], "length"),
        (ddp(B * 3) + B, "length"),
        (ddp(B * 1443), "more than"),
        (ddp(B * 3, flags=0x80), "version"),
        (ddp(B * 8, data_type=0x1C), "16-bit, not 8-bit RGB or RGBW"),
        (ddp(B * 3, data_type=0x13), "HSL"),
        (ddp(B * 3, data_type=0x23), "greyscale"),
        (ddp(B * 6, data_type=0x0C), "16-bit"),
        (ddp(B * 12, data_type=0x0E), "32-bit"),
        (ddp(B * 3, sequence=14), "out of order"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_ddp_is_dropped(datagram, reason):
    screen = Screen(1)
    screen.ddp(A * 3, sequence=1)
    with pytest.raises(BadPacketError, match=reason):
        screen.receiver.take_ddp(datagram, "127.0.0.1")
    screen.ddp(C * 3, sequence=2)
    assert screen.shown == [A * 3, C * 3]


def test_what_is_not_for_the_lights_starts_no_stream():
    screen = Screen(1)
    screen.ddp(flags=0x42, length=3)
    screen.ddp(b"{ }", destination=250)
    screen.ddp()
    screen.e131(A * 3, previewData=True)
    screen.e131(A * 3, dmxStartCode=0xDD)
    screen.e131(A * 3, universe=2)
    screen.e131(A * 3, streamTerminated=True)
    screen.sync(1)
    screen.wait(1)
    assert not screen.shown


@pytest.mark.parametrize(("size", "channel"), [(510, 1), (512, 1), (510, 301), (512, 512)])
def test_e131_spans_universes(size, channel):
    screen = Screen(400, e131_universe=7, e131_universe_size=size, e131_channel=channel)
    channels = random.Random(1).randbytes(4 * size)
    for index in range(4):
        screen.e131(channels[index * size :][:size], 7 + index)
    assert screen.shown == [channels[channel - 1 :][:1200]]


@pytest.mark.parametrize("lost", [1, 2, 3])
def test_an_e131_frame_that_lost_a_universe_is_never_shown(lost):
    screen = Screen(510)
    for sequence, value in enumerate((A, B, C, D)):
        for universe in (1, 2, 3):
            if (value, universe) != (B, lost):
                screen.e131(value * 510, universe, sequence)
        screen.wait(0.025)
    screen.wait(1)
    assert screen.shown == [value * 1530 for value in (A, C, D)]


def test_a_universe_that_holds_still_is_waited_for_only_once():
    screen = Screen(171)
    screen.e131(A * 510, 1, 0)
    screen.e131(A * 3, 2, 0)
    screen.e131(B * 510, 1, 1)
    screen.wait(0.2)
    screen.e131(A * 3, 2, 1)
    screen.e131(C * 510, 1, 2)
    assert screen.shown == [value * 510 + A * 3 for value in (A, B, C)]


def test_e131_waits_for_sync_only_while_sync_packets_come():
    screen = Screen(1)
    screen.e131(A * 3, 1, 0, sync_universe=9)
    assert (screen.shown, screen.receiver.sync_universe) == ([A * 3], 9)
    screen.sync(9, 0)
    screen.e131(B * 3, 1, 1, sync_universe=9)
    screen.sync(8, 1)
    screen.wait(2)
    assert B * 3 not in screen.shown
    screen.sync(9, 1)
    assert screen.shown[-1] == B * 3
    for sequence, value in ((2, C), (3, C), (4, D)):
        screen.e131(value * 3, 1, sequence, sync_universe=9)
        screen.wait(1.5)
    assert screen.shown[-2:] == [B * 3, D * 3]


@pytest.mark.parametrize(("sequence", "taken"), [(6, True), (5, False), (4, False), (242, False), (241, True)])
def test_e131_drops_what_is_less_than_20_behind(sequence, taken):
    screen = Screen(1)
    screen.e131(A * 3, 1, 5)
    with suppress(BadPacketError):
        screen.e131(B * 3, 1, sequence)
    assert (B * 3 in screen.shown) == taken


@pytest.mark.parametrize(
    "datagram",
    [b"", ddp(B * 60), e131(B * 3, 1, 1)[:100], e131(B * 3, 1, 1)[:-1], e131(B * 3, 1, 1) + B],
    ids=["empty", "foreign", "cut in the header", "cut in the data", "oversized"],
)
def test_bad_e131_is_dropped(datagram):
    screen = Screen(1)
    with pytest.raises(BadPacketError):
        screen.receiver.take_e131(datagram, "127.0.0.1")
    screen.wait(1)
    assert not screen.shown


def test_the_first_sender_keeps_the_strip_until_it_stops_or_is_outranked():
    screen = Screen(1)
    screen.ddp(A * 3)
    with pytest.raises(BadPacketError, match="another stream"):
        screen.ddp(B * 3, sender="127.0.0.2")
    with pytest.raises(BadPacketError, match="another stream"):
        screen.e131(B * 3, priority=100)
    screen.e131(C * 3, source=2, priority=150)
    screen.e131(B * 3, 1, 1, source=2, streamTerminated=True)
    screen.e131(D * 3, priority=1)
    assert screen.shown == [A * 3, C * 3, ENDED, D * 3]


def test_a_sender_that_keeps_stopping_starts_five_streams_and_then_one_a_second():
    screen = Screen(1)
    for streams in (5, 6, 7):
        for _ in range(20):
            with suppress(BadPacketError):
                screen.e131(A * 3, 1, 0)
            screen.e131(A * 3, 1, 1, streamTerminated=True)
        assert screen.shown == [A * 3, ENDED] * streams
        screen.wait(1)


def test_a_held_picture_gives_way_to_another_sender_and_to_one_that_counts_afresh():
    screen = Screen(1, timeout_seconds=60)
    screen.ddp(A * 3, sequence=4)
    screen.wait(2)
    with pytest.raises(BadPacketError, match="another stream"):
        screen.ddp(B * 3, sender="127.0.0.2")
    screen.wait(1)
    screen.ddp(B * 3, sequence=1)
    screen.wait(3)
    screen.art_dmx(C * 3, sender="127.0.0.2")
    screen.wait(59)
    assert screen.shown == [A * 3, B * 3, C * 3]
    screen.wait(1)
    assert screen.shown[3:] == [ENDED]


def test_with_no_timeout_nothing_is_left_to_watch_and_e131_can_still_end_its_stream():
    screen = Screen(1, timeout_seconds=0)
    screen.e131(A * 3)
    screen.wait(10**6)
    assert (screen.shown, screen.receiver.idle) == ([A * 3], True)
    screen.e131(A * 3, streamTerminated=True)
    assert screen.shown[1:] == [ENDED]


def test_e131_takes_rgbw_across_universes():
    screen = Screen(129, rgbw=True, e131_universe_size=512)
    screen.e131(A * 512)
    screen.e131(B * 512, universe=2)
    assert screen.shown == [A * 512 + B * 4]
