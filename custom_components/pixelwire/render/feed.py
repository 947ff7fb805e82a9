"""The latest frame of a live stream, as light."""

import math
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from ..state.places import Places
from .color import CHANNELS_WITH_WHITES, Light, brightest_channel, linear


@dataclass(eq=False)
class Feed:
    """It does not move by itself: whoever sets its pixels asks for a frame."""

    canvas: str
    # How many white LEDs each of the strip's pixels has.
    white_leds: int
    # A row for each pixel: red, green, blue and perhaps white.
    pixels: NDArray[np.uint8] = field(default_factory=lambda: np.zeros((0, 3), np.uint8))
    # Whether those are a screen's colours, and not already shares of full light.
    gamma: bool = False

    whiteness = 0.0
    moves_until = -math.inf

    @property
    def heaviest_light(self) -> tuple[float, ...]:
        """That of a pixel which draws as much as any that the stream can send."""
        if not self.white_leds:
            return (1, 1, 1)
        return tuple(self._on_their_own_leds(np.array([[1, 1, 1, self._has_white]], np.float32))[0].tolist())

    @property
    def _has_white(self) -> bool:
        return bool(self.pixels.shape[1] == 4)

    def draw(self, places: Places, _now: float) -> Light:
        """Return the light of each pixel. Where the light has grown since the frame came, they are dark."""
        pixels = self.pixels[: places.count]
        if missing := places.count - len(pixels):
            pixels = np.pad(pixels, ((0, missing), (0, 0)))
        if not self._has_white:
            return self._light(pixels)
        return self._on_their_own_leds(self._light(pixels)) if self.white_leds else self._light(_white_mixed_in(pixels))

    def _light(self, values: NDArray[np.uint8] | Light) -> Light:
        return linear(values) if self.gamma else np.divide(values, 255, dtype=np.float32)

    def _on_their_own_leds(self, rgbw: Light) -> Light:
        """Give each channel to its LED. A cold and a warm one share the white."""
        light = np.zeros((len(rgbw), CHANNELS_WITH_WHITES), np.float32)
        light[:, 3:6] = rgbw[:, :3]
        light[:, 6 : 6 + self.white_leds] = rgbw[:, 3:] / self.white_leds
        return light


def _white_mixed_in(rgbw: NDArray[np.uint8]) -> Light:
    """Add the white to each colour. A pixel that comes to more than full light is scaled back, and keeps its hue."""
    rgb = np.add(rgbw[:, :3], rgbw[:, 3:], dtype=np.float32)
    return np.asarray(rgb * (255 / np.maximum(brightest_channel(rgb), 255)), np.float32)
