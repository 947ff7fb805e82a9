"""Encodes frames for one strip: in its colour order, and within its supply's budget."""

from collections.abc import Sequence

import numpy as np

from .encoders import Light, Pixels
from .table import Chip

# Halvings of the search for the brightest frame that fits. 10 come within 0.1% of it.
_SEARCH_STEPS = 10
_CLOSE_ENOUGH = 0.99


class StripEncoder:
    """Rounding can add current, so the budget is checked on the bytes, not on the light."""

    def __init__(
        self,
        chip: Chip,
        *,
        pixels: int,
        color_order: str,
        budget_ma: int | None,
        white_led: Sequence[float] = (1, 1, 1),
    ) -> None:
        """Take a budget above the idle current, or None for no limit, and the light of a white LED if it has one."""
        self._white_led = np.array(white_led, np.float32)
        self._chip = chip
        self._channels = None if color_order == "rgb" else ["rgb".index(color) for color in color_order]
        self.dimmest = chip.encoder.dimmest
        self.idle_ma = pixels * chip.idle_ma
        self._allowed = None if budget_ma is None else max(budget_ma - self.idle_ma, 0) / chip.channel_ma

    def encode(self, light: Light) -> tuple[Pixels, float]:
        """Return a frame's bytes and the mA that they draw. One over budget is dimmed evenly, which keeps hue."""
        light = self._in_wire_order(light)
        pixels, drive = self._scaled(light, 1)
        if self._allowed is not None and drive > self._allowed:
            pixels, drive = self._brightest_within(light, self._allowed, self._allowed / drive)
        return pixels, self.idle_ma + drive * self._chip.channel_ma

    def share_that_fits(self, light: Light) -> float:
        """Return about how much of this light the budget allows, from 0 to 1."""
        if self._allowed is None:
            return 1
        wanted = float(self._in_wire_order(light).sum())
        return 1 if wanted <= self._allowed else self._allowed / wanted

    def _in_wire_order(self, light: Light) -> Light:
        if not self._chip.has_white:
            return light[:, self._channels] if self._channels else light
        # The white LED gives as much of the light as it can, and the coloured ones the rest.
        white = np.minimum((light / self._white_led).min(axis=1, keepdims=True), 1)
        rest = np.maximum(light - white * self._white_led, 0)
        return np.hstack((rest[:, self._channels or slice(None)], white))

    def _scaled(self, light: Light, scale: float) -> tuple[Pixels, float]:
        pixels = self._chip.encoder.encode(light if scale == 1 else light * scale)
        return pixels, self._chip.encoder.drive(pixels)

    def _brightest_within(self, light: Light, allowed: float, estimate: float) -> tuple[Pixels, float]:
        best = None
        low, high = 0.0, min(2 * estimate, 1)
        # Aiming a little low is nearly always right the first time.
        scale = estimate * (1 + _CLOSE_ENOUGH) / 2
        for _ in range(_SEARCH_STEPS):
            pixels, drive = self._scaled(light, scale)
            if drive > allowed:
                high = scale
            else:
                low, best = scale, (pixels, drive)
                if drive >= _CLOSE_ENOUGH * allowed:
                    break
            scale = (low + high) / 2
        return best or self._scaled(light, 0)
