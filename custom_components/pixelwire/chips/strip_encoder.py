"""Encodes frames for one strip: in its colour order, and within its supply's budget."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .channel_order import LEDS, UNUSED, spelled_out
from .encoders import Light, Pixels
from .table import Chip
from .white_leds import WhiteLeds

# Halvings of the search for the brightest frame that fits. 10 come within 0.1% of it.
_SEARCH_STEPS = 10
_CLOSE_ENOUGH = 0.99


class _Scaled(NamedTuple):
    """A share of a frame's light, its bytes, and what they draw in channels at full light."""

    share: float
    pixels: Pixels
    drive: float


class StripEncoder:
    """Rounding can add current, so the budget is checked on the bytes, not on the light."""

    def __init__(
        self,
        chip: Chip,
        *,
        pixels: int,
        color_order: str,
        budget_ma: int | None,
        white_leds: Sequence[Sequence[float]] = (),
        shown: NDArray[np.intp] | None = None,
    ) -> None:
        """Take a budget above the idle current, or None for no limit, and the light of each white LED.

        `shown` has the row of a frame that each LED on the wire shows, or -1 for one that stays dark.
        """
        self._shown = shown
        self._unused_leds = None if shown is None or shown.min() >= 0 else np.flatnonzero(shown < 0)
        self._whites = WhiteLeds(white_leds) if white_leds else None
        self._chip = chip
        order, leds = spelled_out(color_order, chip.whites), LEDS[chip.whites]
        self._has_unused = UNUSED in order
        self._channels = None if order == leds else np.array([(leds + UNUSED).index(letter) for letter in order])
        self.dimmest = chip.encoder.dimmest
        self.idle_ma = pixels * chip.idle_ma
        self._allowed = None if budget_ma is None else max(budget_ma - self.idle_ma, 0) / chip.channel_ma

    def encode(self, light: Light) -> tuple[Pixels, float]:
        """Return a frame's bytes and the mA that they draw. One over budget is dimmed evenly, which keeps hue."""
        _, pixels, drive = self._within_budget(light)
        return pixels, self.idle_ma + drive * self._chip.channel_ma

    def share_that_fits(self, light: Light) -> float:
        """Return how much of this light encode() keeps, from 0 to 1."""
        return 1 if self._allowed is None else self._within_budget(light)[0]

    def as_rgb(self, light: Light) -> Light:
        """Return the colour that a frame's light has to the eye."""
        return self._whites.as_rgb(light, self.dimmest) if self._whites else light

    def _in_wire_order(self, light: Light) -> Light:
        if self._whites:
            light = self._whites.share_out(light)
        if self._shown is not None:
            light = light.take(self._shown, axis=0)
        if self._unused_leds is not None:
            light[self._unused_leds] = 0
        if self._has_unused:
            light = np.hstack((light, np.zeros((len(light), 1), np.float32)))
        return light if self._channels is None else light.take(self._channels, axis=1)

    def _scaled(self, light: Light, scale: float) -> _Scaled:
        pixels = self._chip.encoder.encode(light if scale == 1 else light * scale)
        return _Scaled(scale, pixels, self._chip.encoder.drive(pixels))

    def _within_budget(self, light: Light) -> _Scaled:
        light = self._in_wire_order(light)
        whole = self._scaled(light, 1)
        if self._allowed is None or whole.drive <= self._allowed:
            return whole
        return self._brightest_within(light, self._allowed, self._allowed / whole.drive)

    def _brightest_within(self, light: Light, allowed: float, estimate: float) -> _Scaled:
        best = None
        low, high = 0.0, min(2 * estimate, 1)
        # Aiming a little low is nearly always right the first time.
        scale = estimate * (1 + _CLOSE_ENOUGH) / 2
        for _ in range(_SEARCH_STEPS):
            tried = self._scaled(light, scale)
            if tried.drive > allowed:
                high = scale
            else:
                low, best = scale, tried
                if tried.drive >= _CLOSE_ENOUGH * allowed:
                    break
            scale = (low + high) / 2
        return best or self._scaled(light, 0)
