"""What holds for a stream of either kind."""

import random
from contextlib import suppress

import pytest
from hypothesis import strategies as st

from custom_components.pixelwire.live.drops import BadPacketError
from tests.live.screen import ENDED

SENDERS = st.sampled_from(["127.0.0.1"] * 5 + ["127.0.0.2"])
PAUSES = st.sampled_from([0, 0, 0, 0, 0.02, 0.15, 3])


def distinct_frames(count, channels):
    """Return frames that differ from each other in every channel, so that a mix of two is neither."""
    first = random.Random(channels).randbytes(channels)
    return [first.translate(bytes((value + number) % 256 for value in range(256))) for number in range(count)]


@st.composite
def losses(draw, frames, packets):
    """Return which of each frame's packets are lost: the stream may be joined late, and then loses one now and then."""
    lost = [set(range(draw(st.integers(0, packets - 1)))), set()]
    while len(lost) < frames:
        lost.append(set() if lost[-1] else draw(st.sets(st.integers(0, packets - 1), max_size=1)))
    return lost


def check_parsing(parse, datagram, fields):
    """Hold a parser to the fields that a second reading found, or to "dropped"."""
    if fields == "dropped":
        with pytest.raises(BadPacketError):
            parse(datagram)
    else:
        packet = parse(datagram)
        assert (packet and vars(packet)) == fields


def check_against_a_canvas(screen, take, channels, events, written):
    """Play (datagram, sender, pause). Whatever shows is a canvas as one source's packets had left it at some time.

    `written` gives a datagram's source, and the place and values of its channels.
    """
    canvases = []
    for datagram, sender, pause in events:
        before = len(screen.shown)
        with suppress(BadPacketError):
            take(datagram, sender)
            if write := written(datagram):
                source, offset, data = write
                ours = {offset + index: value for index, value in enumerate(data) if 0 <= offset + index < channels}
                # A stream can have begun with any packet.
                canvases.append(((sender, source), bytearray(channels), set()))
                for owner, canvas, past in canvases:
                    if owner == (sender, source):
                        for channel, value in ours.items():
                            canvas[channel] = value
                        past.add(bytes(canvas))
        screen.wait(pause)
        for frame in screen.shown[before:]:
            assert frame == ENDED or any(frame in past for *_, past in canvases)
    screen.wait(3)
    assert screen.shown[-1] == ENDED
    assert screen.receiver.idle
    screen.shown.clear()
