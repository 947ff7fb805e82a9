"""Images as people save them."""

import struct
import zlib

import numpy as np
import pytest
from PIL import Image, ImageCms, ImageFile

from custom_components.pixelwire.actions.images.decoding import decode
from custom_components.pixelwire.render.effects.sheet import Sheet
from custom_components.pixelwire.settings.user_input import InputError
from custom_components.pixelwire.state.frames import MOST_PACKED_BYTES, unpacked

from .panels import animation, saved, speckles

RED, LIME, BLUE, WHITE, DARK = [255, 0, 0], [0, 255, 0], [0, 0, 255], [255] * 3, [0] * 3
CORNERS = np.array([[RED, LIME], [BLUE, WHITE]], np.uint8)
LARGE_CORNERS = Image.fromarray(CORNERS.repeat(32, axis=0).repeat(32, axis=1))


def frames(file, width=2, height=2, fit="contain"):
    return unpacked(decode(file, [sheet := Sheet(width, height)], fit)[sheet])


def still(*arguments, **options):
    (rgb,) = frames(*arguments, **options).rgb
    return rgb.astype(int)


def refusal(file):
    with pytest.raises(InputError) as caught:
        frames(file)
    return caught.value.translation_key


@pytest.mark.parametrize(
    ("kind", "mode"),
    [
        *((kind, "RGB") for kind in ("PNG", "JPEG", "GIF", "WEBP", "AVIF", "BMP", "TIFF")),
        ("PNG", "P"),
        ("PNG", "RGBA"),
        ("JPEG", "CMYK"),
        ("TIFF", "CMYK"),
    ],
)
def test_every_format_keeps_its_colours(kind, mode):
    assert np.abs(still(saved(LARGE_CORNERS.convert(mode), kind)) - CORNERS).max() < 50


@pytest.mark.parametrize("kind", ["JPEG", "PNG", "WEBP", "TIFF"])
@pytest.mark.parametrize(
    ("orientation", "as_stored"), [(3, "ROTATE_180"), (6, "ROTATE_90"), (8, "ROTATE_270"), (2, "FLIP_LEFT_RIGHT")]
)
def test_a_photo_keeps_its_orientation(kind, orientation, as_stored):
    (exif := Image.Exif())[0x0112] = orientation
    file = saved(LARGE_CORNERS.transpose(Image.Transpose[as_stored]), kind, exif=exif)
    assert np.array_equal(still(file) > 127, CORNERS > 127)


def test_a_phones_second_picture_is_no_animation():
    assert len(frames(animation(["red", "blue"], 100, "MPO")).rgb) == 1


def test_it_is_scaled_in_linear_light():
    squares = (np.indices((64, 64)).sum(axis=0) % 2 * 255).astype(np.uint8)
    assert set(still(saved(squares)).ravel()) == {186}


def test_what_is_transparent_is_dark_and_tints_nothing():
    rgba = np.array([[[*LIME, 0], [*RED, 255]], [[*WHITE, 128], [*WHITE, 0]]], np.uint8)
    assert still(saved(rgba)).tolist() == [[DARK, RED], [[186] * 3, DARK]]
    assert still(saved(rgba[:1]), 1, 1).tolist() == [[[186, 0, 0]]]
    assert still(saved(CORNERS, transparency=tuple(WHITE)))[1].tolist() == [BLUE, DARK]
    indexed = Image.fromarray(CORNERS).quantize()
    assert still(saved(indexed, "GIF", transparency=indexed.getpixel((0, 0))))[0].tolist() == [DARK, LIME]


@pytest.mark.parametrize("kind", ["PNG", "TIFF"])
def test_sixteen_bits_are_not_clipped(kind):
    grey = np.array([[0, 0x4040], [0x8080, 0xFFFF]], np.uint16)
    assert still(saved(grey, kind))[..., 1].tolist() == [[0, 64], [128, 255]]


def test_a_colour_profile_is_followed_unless_it_is_damaged():
    profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    swapped = profile.replace(b"rXYZ", b"....").replace(b"bXYZ", b"rXYZ").replace(b"....", b"bXYZ")
    assert np.abs(still(saved(CORNERS, icc_profile=swapped)) - CORNERS[..., ::-1]).max() < 8
    assert np.array_equal(still(saved(CORNERS, icc_profile=b"nonsense")), CORNERS)


def test_it_fits_as_asked():
    wide = saved(np.array([[RED, LIME, BLUE]], np.uint8))
    assert still(wide, 3, 3).tolist() == [[DARK] * 3, [RED, LIME, BLUE], [DARK] * 3]
    assert still(wide, 3, 3, "cover").tolist() == [[LIME] * 3] * 3
    assert still(wide, 3, 3, "stretch").tolist() == [[RED, LIME, BLUE]] * 3
    assert still(wide, 6, 1).tolist() == [[RED, RED, LIME, LIME, BLUE, BLUE]]


@pytest.mark.parametrize(("kind", "options"), [("GIF", {}), ("PNG", {}), ("WEBP", {"lossless": True})])
def test_an_animation_keeps_its_times(kind, options):
    played = frames(animation(["red", "lime", "blue"], [200, 10, 500], kind, **options), fit="cover")
    assert played.rgb[:, 0, 0].tolist() == [RED, LIME, BLUE]
    assert played.milliseconds.tolist() == [200, 100, 500]


def test_a_heavy_animation_loses_frames_and_no_time():
    noise = np.random.default_rng(0).integers(0, 256, (25, 64, 64, 3), np.uint8)
    first, *others = map(Image.fromarray, noise)
    (packed,) = decode(
        saved(first, save_all=True, append_images=others, duration=40), [Sheet(64, 64)], "cover"
    ).values()
    assert len(packed) <= MOST_PACKED_BYTES
    assert np.array_equal(unpacked(packed).rgb, noise[::4])
    assert unpacked(packed).milliseconds.sum() == 1000


def png_that_claims(width, height):
    file = saved(CORNERS)
    header = b"IHDR" + struct.pack(">II", width, height) + file[24:29]
    return file[:12] + header + struct.pack(">I", zlib.crc32(header)) + file[33:]


def test_what_is_beyond_a_limit_is_refused_before_it_is_decoded(monkeypatch):
    long = animation(["red", "blue"] * 251, 20, size=(1, 1))
    monkeypatch.setattr(ImageFile.ImageFile, "load", lambda _: pytest.fail("it was decoded"))
    assert refusal(bytes(20 * 2**20 + 1)) == "image_too_many_bytes"
    assert refusal(png_that_claims(5000, 4001)) == "image_too_many_pixels"
    assert refusal(png_that_claims(60_000, 60_000)) == "image_too_many_pixels"
    assert refusal(long) == "image_too_many_frames"


def test_a_large_photo_is_taken():
    assert still(saved(Image.new("L", (6000, 4000), 255), "JPEG"), fit="cover").min() == 255


def test_what_is_no_image_is_refused():
    assert refusal(b"") == refusal(b"<svg/>") == refusal(saved(CORNERS, "PPM")) == "image_format"
    assert refusal(saved(speckles(64, 64))[:600]) == "picture_damaged"
