"""Turns a file's bytes into frames at the size of each light. It takes a while: keep it off the event loop."""

from collections.abc import Collection, Iterator
from contextlib import suppress
from io import BytesIO

import numpy as np
from PIL import Image, ImageCms, ImageOps, UnidentifiedImageError

from ...render.color import Light, linear
from ...render.effects.sheet import Sheet
from ...render.scaling import scaled
from ...render.screen import as_seen
from ...settings.user_input import InputError, invalid
from ...state.color import GAMMA
from ...state.frames import Frames
from . import limits

FORMATS = ("PNG", "JPEG", "GIF", "WEBP", "AVIF", "BMP", "TIFF")
# The further frames of the others are pages or previews.
_ANIMATED = {"PNG", "GIF", "WEBP", "AVIF"}
# A JPEG's decoder shrinks it to no less than this. It averages values and not light, so the rest is left to us.
_DRAFT_SIZE = (1024, 1024)
# Browsers show a frame that asks for 10 ms or less for 100, and people make their GIFs to suit.
_TOO_BRIEF_MS, _USUAL_MS, _LONGEST_MS = 10, 100, 3_600_000
_LIGHT_OF_BYTE = linear(np.arange(256))


def decode(file: bytes, sheets: Collection[Sheet], fit: str) -> dict[Sheet, bytes]:
    """Return the packed frames for each size, or raise the reason why the file cannot be shown."""
    limits.check_bytes(len(file))
    try:
        with Image.open(BytesIO(file), formats=FORMATS) as image:
            return _packed(image, sheets, fit)
    except InputError:
        raise
    except UnidentifiedImageError:
        raise invalid("image_format", formats=", ".join(FORMATS)) from None
    except Image.DecompressionBombError:
        raise limits.too_many_pixels() from None
    except Exception as err:
        # Pillow's decoders raise errors of many kinds.
        raise invalid("picture_damaged") from err


def _packed(image: Image.Image, sheets: Collection[Sheet], fit: str) -> dict[Sheet, bytes]:
    rgb: dict[Sheet, list[np.ndarray]] = {sheet: [] for sheet in sheets}
    milliseconds: list[int] = []
    for number in _frame_numbers(image):
        image.seek(number)
        # A GIF's later frames may be larger than its first.
        limits.check_pixels(image.size, limits.MOST_MEGAPIXELS)
        limits.check_frames(len(milliseconds) + 1, image.size)
        upright = ImageOps.exif_transpose(image)
        for sheet, frames in rgb.items():
            frames.append(as_seen(scaled(_channels(upright), sheet.width, sheet.height, fit)))
        asked = image.info.get("duration") or 0
        milliseconds.append(min(round(asked), _LONGEST_MS) if asked > _TOO_BRIEF_MS else _USUAL_MS)
    durations = np.array(milliseconds, np.uint32)
    return {sheet: Frames(np.stack(frames), durations).packed() for sheet, frames in rgb.items()}


def _frame_numbers(image: Image.Image) -> range:
    """Check the limits by what the file says of itself, before any pixel is decoded."""
    limits.check_pixels(image.size, limits.MOST_JPEG_MEGAPIXELS)
    image.draft(None, _DRAFT_SIZE)
    limits.check_pixels(image.size, limits.MOST_MEGAPIXELS)
    count = getattr(image, "n_frames", 1) if image.format in _ANIMATED else 1
    limits.check_frames(count, image.size)
    # An animated PNG may begin with a picture for programs that cannot play it.
    return range(1 if count > 1 and image.info.get("default_image") else 0, count)


def _channels(image: Image.Image) -> Iterator[Light]:
    """Yield the light of red, green and blue, one at a time to spare memory. What is transparent is dark."""
    if image.mode.startswith(("I", "F")):
        yield from [_deep_grey(image)] * 3
        return
    alpha = np.asarray(image.convert("RGBA").getchannel("A")) if image.has_transparency_data else None
    for channel in _in_srgb(image).split():
        light = _LIGHT_OF_BYTE[np.asarray(channel)]
        if alpha is not None:
            light *= alpha
            light /= 255
        yield light


def _deep_grey(image: Image.Image) -> Light:
    """Pillow's own conversion would clip 16 bits to 8, and leave nearly all white."""
    values = np.asarray(image)
    shares = np.nan_to_num(values.astype(np.float32) / (1 if image.mode == "F" else 0xFFFF), copy=False)
    if "transparency" in image.info:
        shares[values == image.info["transparency"]] = 0
    return np.asarray(shares.clip(0, 1) ** GAMMA, np.float32)


def _in_srgb(image: Image.Image) -> Image.Image:
    """Follow the colour profile that a phone or a print shop has put in, unless it is damaged."""
    plain = image if image.mode in {"RGB", "CMYK"} else image.convert("RGBA").convert("RGB")
    if profile := image.info.get("icc_profile"):
        with suppress(ImageCms.PyCMSError):
            srgb = ImageCms.createProfile("sRGB")
            plain = ImageCms.profileToProfile(plain, BytesIO(profile), srgb, outputMode="RGB") or plain
    return plain if plain.mode == "RGB" else plain.convert("RGB")
