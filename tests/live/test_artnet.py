import pytest

from custom_components.pixelwire.live.discovery import ARTNET_POLLS
from custom_components.pixelwire.live.drops import BadPacketError
from custom_components.pixelwire.live.ports import Listener

from .packets import art_dmx, art_poll, artnet
from .screen import Screen

A, B, C = b"a", b"b", b"c"


def send(screen, value, universes=(0, 1)):
    for universe in universes:
        screen.art_dmx(value * 510, universe)


def test_frames_wait_for_their_senders_sync_packets_until_those_stop():
    screen = Screen(340, timeout_seconds=10)
    send(screen, A)
    screen.art_sync()
    screen.shown.clear()
    send(screen, B, (1, 0))
    screen.art_sync(sender="127.0.0.2")
    screen.wait(1)
    assert not screen.shown
    screen.art_sync()
    assert screen.shown == [B * 1020]
    screen.wait(4)
    send(screen, C)
    assert screen.shown[1:] == [C * 1020]


@pytest.mark.parametrize("lost", [0, 1])
def test_a_frame_that_lost_a_universe_is_not_mixed_with_the_next(lost):
    screen = Screen(340)
    for value, universes in ((A, (0, 1)), (B, [1 - lost]), (C, (0, 1))):
        send(screen, value, universes)
        screen.art_sync()
    assert set(screen.shown) == {A * 1020, C * 1020}


def test_a_late_packet_is_dropped_but_not_a_repeated_number_or_none():
    screen = Screen(1)
    for sequence in (254, 255, 1, 1, 0, 9):
        screen.art_dmx(A * 3, sequence=sequence)
    with pytest.raises(BadPacketError, match="out of order"):
        screen.art_dmx(B * 3, sequence=8)
    assert screen.shown == [A * 3] * 6


def test_an_odd_length_may_be_rounded_up():
    screen = Screen(1, artnet_universe=0x1234, artnet_channel=3)
    screen.art_dmx(b"..abc", 0x1234, length=6)
    assert screen.shown == [b"abc"]


@pytest.mark.parametrize(
    ("datagram", "reason"),
    [
        (b"Art-Net\0", "not Art-Net"),
        (b"a" + art_dmx(A * 4)[1:], "not Art-Net"),
        (art_dmx(b"")[:-1], "length"),
        (art_dmx(A * 4, length=6), "length"),
        (art_dmx(A * 514), "more than"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_packets_are_dropped(datagram, reason):
    with pytest.raises(BadPacketError, match=reason):
        Screen(1).receiver.take_artnet(datagram, "127.0.0.1")


def test_what_is_not_for_the_light_starts_no_stream():
    screen = Screen(1)
    screen.art_dmx(A * 3, 1)
    screen.art_sync()
    screen.receiver.take_artnet(artnet(0x5100, art_dmx(A * 3)[12:]), "127.0.0.1")
    screen.wait(1)
    assert not screen.shown


def listed(poll, *wanted):
    """Return each reply's number and universes."""
    replies = ARTNET_POLLS.replies(poll, "127.0.0.1", [Listener((), print, "Desk", each) for each in wanted])
    assert all(len(reply) == 239 for reply in replies)
    return {each[211]: [each[18] << 8 | each[19] << 4 | low for low in each[190:][: each[173]]] for each in replies}


def test_a_poll_lists_each_universe_once_and_a_targeted_one_only_its_own():
    wanted = range(14, 21), range(20, 22), range(32767, 32769)
    assert listed(art_poll(), *wanted) == {1: [14, 15], 2: [16, 17, 18, 19], 3: [20, 21], 4: [32767]}
    assert listed(art_poll(21, 100), *wanted) == {3: [20, 21]}
    assert not listed(art_poll(22, 100), *wanted)
    assert len(listed(art_poll(), range(2000))) == 64
