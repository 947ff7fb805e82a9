"""Still pictures for the paint and bar actions, as red, green and blue bytes for each pixel."""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from .color import GAMMA, Rgb
from .places import Axis, Places


def _bytes(rgb: NDArray[np.number]) -> bytes:
    return bytes(np.rint(rgb).astype(np.uint8).tobytes())


def fit(picture: bytes, pixels: int) -> NDArray[np.uint8]:
    """Return a picture's pixels. Where its light has grown since it was made, they are dark."""
    return np.frombuffer(picture.ljust(3 * pixels, b"\0"), np.uint8, 3 * pixels).reshape(-1, 3)


def spread(picture: bytes, columns: int | None, places: Places) -> bytes:
    """Return a picture for a light of another size or shape. It has `columns` if it was made on a matrix."""
    rgb = fit(picture, max(len(picture) // 3, columns or 1))
    if len(rgb) == places.count and columns in {None, places.width}:
        return _bytes(rgb)
    if columns is None:
        return _bytes(rgb[_nearest(places.steps, len(rgb))])
    return _bytes(rgb[_nearest(places.y, len(rgb) // columns) * columns + _nearest(places.x, columns)])


def _nearest(axis: Axis, count: int) -> NDArray[np.intp]:
    return np.asarray((axis + 0.5) * count / (axis.max() + 1), np.intp)


def gradient(colors: Sequence[Rgb], places: Places) -> NDArray[np.float64]:
    """Spread colours evenly from one end to the other. A single one fills them all."""
    stops, at = np.linspace(0, 1, len(colors)), places.steps * (1 / (places.steps.max() or 1))
    return np.column_stack([np.interp(at, stops, channel) for channel in zip(*colors, strict=True)])


def paint(beneath: NDArray[np.number], ranges: Iterable[tuple[NDArray[np.intp], Rgb]]) -> bytes:
    """Paint ranges, in order, over some pixels."""
    picture = beneath.copy()
    for pixels, color in ranges:
        picture[pixels] = color
    return _bytes(picture)


def bar(share: float, colors: Sequence[Rgb], background: Rgb, places: Places) -> bytes:
    """Light a share of the pixels. The last is lit in part, so that a short strip shows small changes too."""
    covered = np.clip(min(max(share, 0), 1) * (places.steps.max() + 1) - places.steps, 0, 1)[:, None]
    light = gradient(colors, places) ** GAMMA * covered + np.array(background) ** GAMMA * (1 - covered)
    return _bytes(light ** (1 / GAMMA))
