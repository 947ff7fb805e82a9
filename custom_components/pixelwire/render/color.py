"""Light as LEDs add it up."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..state.color import GAMMA, Color

# Linear, from 0 to 1. The last axis is red, green and blue, which the encoder shares out among the LEDs.
# On a strip with white LEDs, five more follow, each for one LED alone: red, green, blue, and up to two whites.
type Light = NDArray[np.float32]
CHANNELS_WITH_WHITES = 8


def linear(rgb: ArrayLike) -> Light:
    """Return the light of colours that run from 0 to 255, as on a screen."""
    return np.asarray((np.asarray(rgb, np.float32) / 255) ** GAMMA, np.float32)


def light_of(color: Color) -> Light:
    """Return a colour's light. One that names the white LEDs has a channel for each LED."""
    if color.whites:
        return with_channels(linear((0, 0, 0, *color.rgb, *color.whites)), CHANNELS_WITH_WHITES)
    return linear(color.rgb)


def with_channels(light: Light, channels: int) -> Light:
    """Return light with this many channels. Those that it lacks are dark."""
    if light.shape[-1] == channels:
        return light
    if light.shape[-1] > channels:
        return light[..., :channels]
    wider = np.zeros((*light.shape[:-1], channels), np.float32)
    wider[..., : light.shape[-1]] = light
    return wider


def peak_of(light: Light) -> float:
    """Return the most that any channel has. On a few pixels, max() takes three times as long."""
    return light.item(light.argmax())


def brightest_channel(light: Light) -> Light:
    """Return a column with the most that any channel of each pixel has. max() is slow along so short an axis."""
    return np.asarray(np.maximum.reduce(light.T.copy())[:, None])


def share_of_light(brightness: float) -> float:
    """Return how much of full light a brightness from 0 to 255 gives."""
    return float((brightness / 255) ** GAMMA)
