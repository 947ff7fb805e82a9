"""Still pictures for the paint and bar actions, as red, green and blue bytes for each pixel."""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from .color import GAMMA, Rgb


def _gradient(colors: Sequence[Rgb], pixels: int) -> NDArray[np.float64]:
    stops, at = np.linspace(0, 1, len(colors)), np.linspace(0, 1, pixels)
    return np.column_stack([np.interp(at, stops, channel) for channel in zip(*colors, strict=True)])


def _bytes(rgb: NDArray[np.float64]) -> bytes:
    return np.rint(rgb).astype(np.uint8).tobytes()


def gradient(colors: Sequence[Rgb], pixels: int) -> bytes:
    """Spread colours evenly from the first pixel to the last. A single one fills them all."""
    return _bytes(_gradient(colors, pixels))


def paint(beneath: bytes, pixels: int, ranges: Iterable[tuple[range, Rgb]]) -> bytes:
    """Paint ranges, in order, over a picture."""
    picture = bytearray(beneath.ljust(3 * pixels, b"\0")[: 3 * pixels])
    for span, color in ranges:
        picture[3 * span.start : 3 * span.stop] = bytes(color) * len(span)
    return bytes(picture)


def bar(share: float, colors: Sequence[Rgb], background: Rgb, pixels: int) -> bytes:
    """Light a share of the pixels. The last is lit in part, so that a short strip shows small changes too."""
    covered = np.clip(share * pixels - np.arange(pixels), 0, 1)[:, None]
    light = _gradient(colors, pixels) ** GAMMA * covered + np.array(background) ** GAMMA * (1 - covered)
    return _bytes(light ** (1 / GAMMA))
