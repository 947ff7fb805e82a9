"""One strip's pixels among those of a joined light."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from .layout import Layout
from .places import Places


@dataclass(frozen=True, kw_only=True)
class Window:
    """What is drawn for the whole joined light, a member sees through this."""

    # Of the whole.
    places: Places
    layout: Layout = field(compare=False, repr=False)
    # For each of the member's pixels, its number in the whole.
    pixels: NDArray[np.intp] = field(compare=False, repr=False)
    # The first and the last of those, which tell windows on the same places apart.
    ends: tuple[int, int]

    def cut[T: np.generic](self, whole: NDArray[T]) -> NDArray[T]:
        """Return the member's share of a value for each pixel, in the member's own order."""
        return whole.take(self.pixels, axis=0)
