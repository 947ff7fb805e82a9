"""Image files, the frames that a look keeps of them, and text."""

import zlib
from contextlib import suppress
from functools import cache
from io import BytesIO

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image, ImageCms

from custom_components.pixelwire.actions.content import _line_of_text
from custom_components.pixelwire.actions.images.decoding import decode
from custom_components.pixelwire.render.content import effect_for
from custom_components.pixelwire.render.effects.sheet import project
from custom_components.pixelwire.render.scaling import FITS
from custom_components.pixelwire.render.sources import Animation
from custom_components.pixelwire.render.timelines import Timeline
from custom_components.pixelwire.state.frames import Frames, unpacked
from custom_components.pixelwire.state.places import Places
from custom_components.pixelwire.storage.look_checks import CONTENT

from .refusals import clearly_refused
from .strategies import EXOTIC, damaged

MODES = {
    "PNG": ["RGB", "RGBA", "P", "LA", "1", "I;16"],
    "JPEG": ["RGB", "L", "CMYK"],
    "GIF": ["P"],
    "WEBP": ["RGBA"],
    "AVIF": ["RGB"],
    "BMP": ["RGB", "P"],
    "TIFF": ["RGB", "F", "I", "CMYK"],
}
GRIDS = st.builds(Places.grid, st.integers(1, 20), st.integers(1, 20))
TIMES = st.floats(0, 1e7)


@cache
def sample(kind, mode, size, animated):
    noise = np.random.default_rng(1).integers(0, 256, (2, *size, 3), np.uint8)
    first, second = (Image.fromarray(each).convert("L" if mode == "I;16" else "RGB").convert(mode) for each in noise)
    options = {"icc_profile": ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes(), "exif": Image.Exif()}
    options["exif"][0x0112] = 6
    if animated and kind not in {"JPEG", "BMP"}:
        options = {"save_all": True, "append_images": [second], "duration": 40}
    first.save(file := BytesIO(), kind, **options)
    return file.getvalue()


FILES = st.builds(
    lambda kind, *others: sample(*kind, *others),
    st.sampled_from([(kind, mode) for kind, modes in MODES.items() for mode in modes]),
    st.sampled_from([(1, 1), (3, 5), (40, 1)]),
    st.booleans(),
)


def check_drawing(effect_id, content, places, time):
    effect = effect_for(effect_id, content, places)
    controls = {"intensity": 50, "color": None, "palette": None, "content": content}
    light = Animation(canvas="strip", effect=effect, timeline=Timeline(effect_id, 1, 0), **controls).draw(places, time)
    assert light.shape == (places.count, 3)
    assert 0 <= light.min() <= light.max() < 1.002


@pytest.mark.filterwarnings("ignore:::PIL")
@given(FILES | damaged(FILES, 60) | damaged(FILES, 1500), GRIDS, st.sampled_from(FITS), TIMES)
def test_an_image_is_shown_or_refused(file, places, fit, time):
    with clearly_refused():
        (packed,) = decode(file, [project(places).sheet], fit).values()
        CONTENT["image"](packed.hex())
        check_drawing("image", packed, places, time)


PACKED = Frames(np.arange(36, dtype=np.uint8).reshape(2, 2, 3, 3), np.array([40, 1], np.uint32)).packed()


@given(damaged(st.just(zlib.decompress(PACKED)), 20).map(zlib.compress) | damaged(st.just(PACKED)), GRIDS, TIMES)
def test_stored_frames_are_shown_or_refused(packed, places, time):
    frames = None
    with suppress(ValueError):
        frames = unpacked(packed)
    if frames:
        check_drawing("image", packed, places, time)


@given(
    st.text(st.characters(), max_size=30)
    | st.text(st.characters(max_codepoint=0x370), max_size=300)
    | st.sampled_from(EXOTIC),
    GRIDS,
    TIMES,
)
def test_a_text_is_shown_or_refused(typed, places, time):
    with clearly_refused():
        text = _line_of_text(typed).encode()
        CONTENT["text"](text.hex())
        check_drawing("text", text, places, time)
