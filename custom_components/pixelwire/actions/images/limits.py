"""What an image may cost. docs/reference/limits.md states these."""

from ...settings.user_input import InputError, invalid

MOST_MEGABYTES = 20
# A JPEG is decoded at a fraction of its size, so it may be larger than the others.
MOST_MEGAPIXELS = 20
MOST_JPEG_MEGAPIXELS = 64
MOST_FRAMES = 500
# Of all the frames of an animation together.
MOST_ANIMATED_MEGAPIXELS = 100


def check_bytes(size_bytes: int) -> None:
    """Refuse a file that is too large."""
    if size_bytes > MOST_MEGABYTES * 2**20:
        raise invalid("image_too_many_bytes", most=MOST_MEGABYTES)


def check_pixels(size: tuple[int, int], most_megapixels: int) -> None:
    """Refuse a frame that is too large."""
    if size[0] * size[1] > most_megapixels * 1e6:
        raise too_many_pixels()


def too_many_pixels() -> InputError:
    """Return the error for that."""
    return invalid("image_too_many_pixels", most=MOST_MEGAPIXELS, most_jpeg=MOST_JPEG_MEGAPIXELS)


def check_frames(count: int, size: tuple[int, int]) -> None:
    """Refuse an animation that is too long."""
    if count > MOST_FRAMES or count * size[0] * size[1] > MOST_ANIMATED_MEGAPIXELS * 1e6:
        raise invalid(
            "image_too_many_frames",
            count=count,
            width=size[0],
            height=size[1],
            most=MOST_FRAMES,
            megapixels=MOST_ANIMATED_MEGAPIXELS,
        )
