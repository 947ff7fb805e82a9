"""Shares light out between a pixel's coloured and white LEDs."""

from collections.abc import Sequence

import numpy as np

from .encoders import Light


class WhiteLeds:
    """Light has three channels of colour, and may then have one for each LED alone: red, green, blue and the whites."""

    def __init__(self, lights: Sequence[Sequence[float]]) -> None:
        """Take the red, green and blue that the white LED gives, or the cold and the warm one."""
        self._lights = np.array(lights, np.float32)
        self._leds = 3 + len(lights)

    def share_out(self, light: Light) -> Light:
        """Return each LED's light. The white ones give as much of the colour as they can, and the others the rest."""
        color = light[:, :3]
        shares = self._shares(color)
        white_light = shares @ self._lights
        # min() is slow along so short an axis.
        red, green, blue = (color / white_light).T
        white = np.minimum(np.minimum(red, green), np.minimum(blue, 1))[:, None]
        leds = np.hstack((np.maximum(color - white * white_light, 0), white * shares))
        return leds if light.shape[1] == 3 else np.minimum(leds + light[:, 3 : 3 + self._leds], 1)

    def as_rgb(self, light: Light, dimmest: float) -> Light:
        """Return the colour that the LEDs add up to, at no more than full light."""
        if light.shape[1] == 3:
            return light
        whites = light[:, 6 : 3 + self._leds]
        # Even at its least step a white LED is white, and not just its strongest colour.
        lit = whites.max(axis=1, keepdims=True) >= dimmest / 2
        rgb = light[:, :3] + light[:, 3:6] + np.maximum(whites @ self._lights, dimmest) * lit
        return np.asarray(rgb / np.maximum(rgb.max(axis=1, keepdims=True), 1), np.float32)

    def _shares(self, color: Light) -> Light:
        """Return each white LED's share of the white that has the colour's own ratio of blue to red."""
        if len(self._lights) == 1:
            return np.ones((1, 1), np.float32)
        cold, warm = self._lights[:, 2] / self._lights[:, 0]
        red, blue = np.maximum(color[:, :1], 1e-9), color[:, 2:]
        cold_share = np.clip((blue / red - warm) / (cold - warm), 0, 1)
        return np.hstack((cold_share, 1 - cold_share))
