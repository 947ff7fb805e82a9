"""Any frame is cut into messages that fit, and that a controller puts together again."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from custom_components.pixelwire.link.fields import Fields, pack_message
from custom_components.pixelwire.link.frames import frame_parts

CIPHER_TAG_SIZE = 16


@st.composite
def frames(draw):
    """Runs of a few colours, with the zeros and spaces that a comparison of text would overlook."""
    size = draw(st.integers(1, 8))
    count = draw(st.sampled_from([1, 2, 4096]) | st.integers(1, 4096))
    chance = np.random.default_rng(draw(st.integers(0, 255)))
    colors = chance.choice(np.array([0, 0, 32, 255], np.uint8), (count, size))
    pixels = colors.repeat(chance.integers(1, draw(st.sampled_from([1, 2, 4, 8, 600])), count, endpoint=True), axis=0)
    return np.asarray(pixels[:count], order=draw(st.sampled_from("CF")))


@given(frames(), st.integers(0, 9), st.sampled_from([304, 4096]) | st.integers(200, 4096))
def test_parts_fit_and_give_the_frame_back(pixels, output, message_size):
    count, size = pixels.shape
    frame, carried = b"", 0
    for part in frame_parts(output, pixels, message_size):
        message = pack_message(21, (0, 2**32 - 1), *part)
        assert len(message) + CIPHER_TAG_SIZE <= message_size
        fields = Fields(message[1:])
        raw, runs = fields.raw(3), fields.raw(4)
        assert (fields.number(1), fields.number(2) * size) == (output, len(frame))
        assert bool(raw) != bool(runs)
        frame += raw
        for at in range(0, len(runs), 2 + size):
            length = int.from_bytes(runs[at : at + 2], "little")
            assert length
            frame += runs[at + 2 : at + 2 + size] * length
        carried += len(raw + runs)
    assert frame == pixels.tobytes()
    fewest_runs = 1 + (pixels[1:] != pixels[:-1]).any(axis=1).sum()
    assert carried == min(count * size, fewest_runs * (2 + size))
