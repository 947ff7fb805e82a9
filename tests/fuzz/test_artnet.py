"""Art-Net, from single packets to whole streams, and its polls."""

from hypothesis import given
from hypothesis import strategies as st

from custom_components.pixelwire.live.artnet import parse
from custom_components.pixelwire.live.discovery import ARTNET_POLLS
from custom_components.pixelwire.live.drops import BadPacketError
from custom_components.pixelwire.live.ports import Listener
from tests.live.packets import ART_SYNC, art_dmx, art_poll
from tests.live.screen import Screen

from .strategies import damaged, mostly_sound, noise
from .streams import PAUSES, SENDERS, check_against_a_canvas, distinct_frames, losses

UNIVERSES = st.integers(0, 40) | st.integers(32750, 32767)
PACKETS = st.builds(
    art_dmx, noise(st.integers(0, 9) | st.integers(509, 515)), st.integers(0, 65535), st.integers(0, 255)
)
NEAR_THE_STRIP = st.builds(art_dmx, st.binary(max_size=8), st.integers(0, 4), st.just(0) | st.integers(0, 30))
POLLS = st.just(art_poll()) | st.builds(art_poll, UNIVERSES, UNIVERSES | st.just(65535))


def expected(datagram):
    if len(datagram) < 12 or datagram[:8] != b"Art-Net\0":
        return "dropped"
    if datagram[8:10] != b"\0P":
        return {} if datagram[8:10] == b"\0R" else None
    sent = len(datagram) - 18
    if not 0 <= sent <= 512 or (said := 256 * datagram[16] + datagram[17]) > (sent + 1) // 2 * 2:
        return "dropped"
    return {"sequence": datagram[12], "universe": datagram[14] + datagram[15] % 128 * 256, "data": datagram[18:][:said]}


@given(PACKETS | damaged(PACKETS | POLLS | st.just(ART_SYNC), 18) | st.binary(max_size=20))
def test_a_packet_is_read_or_dropped(datagram):
    try:
        read = (packet := parse(datagram)) and vars(packet)
    except BadPacketError:
        read = "dropped"
    assert read == expected(datagram)


@given(
    pixels=st.integers(1, 4),
    first=st.integers(0, 3),
    rgbw=st.booleans(),
    events=st.lists(
        st.tuples(mostly_sound(NEAR_THE_STRIP | st.just(ART_SYNC)), SENDERS, PAUSES), min_size=3, max_size=30
    ),
)
def test_any_packets_show_only_what_was_sent_and_leave_nothing_behind(pixels, first, rgbw, events):
    def written(datagram):
        fields = expected(datagram)
        return fields and (None, (fields["universe"] - 1) * 6 - first, fields["data"][:6])

    screen = Screen(pixels, rgbw=rgbw, artnet_universe=1, artnet_channel=first + 1, artnet_universe_size=6)
    check_against_a_canvas(screen, screen.receiver.take_artnet, (3 + rgbw) * pixels, events, written)


@given(universes=st.integers(1, 12), sync=st.sampled_from(["never", "each frame", "each packet"]), data=st.data())
def test_a_lossy_stream_shows_exactly_its_whole_frames(universes, sync, data):
    frames = distinct_frames(data.draw(st.integers(3, 20)), 510 * universes)
    lost, screen = data.draw(losses(len(frames), universes)), Screen(170 * universes)
    for number, frame in enumerate(frames):
        for universe in range(universes):
            if universe not in lost[number]:
                screen.art_dmx(frame[510 * universe :][:510], universe, number + 1)
            if sync == "each packet" or (sync == "each frame" and universe == universes - 1):
                screen.art_sync()
    assert list(dict.fromkeys(screen.shown)) == [frame for frame, gone in zip(frames, lost, strict=True) if not gone]


@given(
    mostly_sound(POLLS),
    st.lists(st.tuples(st.text(max_size=30), UNIVERSES, st.integers(1, 30)), min_size=1, max_size=5),
)
def test_replies_name_what_was_asked_for_and_ask_nothing(poll, lights):
    if not ARTNET_POLLS.is_query(poll):
        return
    listeners = [Listener((), print, name, range(first, first + count)) for name, first, count in lights]
    wanted, named = {each for light in listeners for each in light.wants if each < 32768}, []
    for reply in ARTNET_POLLS.replies(poll, "127.0.0.1", listeners):
        assert (len(reply), ARTNET_POLLS.is_query(reply), parse(reply)) == (239, False, None)
        assert reply[26:44].decode().endswith("\0")
        named += [reply[18] << 8 | reply[19] << 4 | low for low in reply[190:][: reply[173]]]
    poll = poll.ljust(18, b"\0")
    asked = {each for each in wanted if not poll[12] & 32 or poll[16:18] <= each.to_bytes(2) <= poll[14:16]}
    assert asked <= set(named) <= wanted
    assert len(named) == len(set(named))
