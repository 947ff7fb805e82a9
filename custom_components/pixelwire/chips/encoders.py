"""The ways in which chips take a pixel. Light is quantised here, and nowhere else."""

from typing import Protocol

import numpy as np
from numpy.typing import NDArray

# Both have a row for each pixel. Light has a column for each channel, and runs from 0 to 1.
type Light = NDArray[np.float32]
type Pixels = NDArray[np.uint8]


class Encoder(Protocol):
    """Channels come and go in the wire's order."""

    dark_pixel: bytes
    # The least light that a lit channel gives.
    dimmest: float

    def encode(self, light: Light) -> Pixels:
        """Return the bytes that come nearest to the light."""

    def drive(self, pixels: Pixels) -> float:
        """Return the current that these bytes draw, in channels at full light."""


class EightBit:
    """A byte of linear PWM for each channel."""

    dimmest = 1 / 255

    def __init__(self, channels: int = 3) -> None:
        """Take more channels for a chip with white LEDs."""
        self.dark_pixel = bytes(channels)

    def encode(self, light: Light) -> Pixels:
        """Return the bytes that come nearest to the light."""
        return _rounded(light * 255, np.uint8)

    def drive(self, pixels: Pixels) -> float:
        """Return the current that these bytes draw, in channels at full light."""
        return int(pixels.sum(dtype=np.uint32)) / 255


class SixteenBit:
    """Two bytes of linear PWM for each channel, the high one first."""

    dimmest = 1 / 65535

    def __init__(self, channels: int, header: bytes = b"") -> None:
        """Take any bytes with which every pixel starts."""
        self._header = np.frombuffer(header, np.uint8)
        self.dark_pixel = header + bytes(2 * channels)

    def encode(self, light: Light) -> Pixels:
        """Return the bytes that come nearest to the light."""
        pixels = np.empty((len(light), len(self.dark_pixel)), np.uint8)
        pixels[:, : len(self._header)] = self._header
        pixels[:, len(self._header) :] = _rounded(light * 65535, np.uint16).astype(">u2", order="C").view(np.uint8)
        return pixels

    def drive(self, pixels: Pixels) -> float:
        """Return the current that these bytes draw, in channels at full light."""
        words = np.ascontiguousarray(pixels[:, len(self._header) :]).view(">u2")
        return int(words.sum(dtype=np.uint64)) / 65535


class Dithered:
    """EightBit's bytes, and then a fraction for each in 256ths, which the controller shows over time."""

    def __init__(self, bits: int, channels: int) -> None:
        """Take how many bits of each fraction the controller uses."""
        self._bits = bits
        self._channels = channels
        self.dark_pixel = bytes(2 * channels)
        self.dimmest = 1 / (255 << bits)

    def encode(self, light: Light) -> Pixels:
        """Return the bytes that come nearest to the light."""
        fixed = _rounded(light * (255 << self._bits), np.uint16) << (8 - self._bits)
        return np.hstack((fixed >> 8, fixed & 255)).astype(np.uint8)

    def drive(self, pixels: Pixels) -> float:
        """Return the current with every fraction rounded up, which no frame on the wire exceeds."""
        whole, fractions = pixels[:, : self._channels], pixels[:, self._channels :]
        return (int(whole.sum(dtype=np.uint32)) + int(np.count_nonzero(fractions))) / 255


class Dimmed:
    """Three set bits and five of dimming, then a code for each channel, which the chip puts through a gamma.

    A channel gives dimming / 31 * round(pwm_steps * (code / 255) ** gamma) / pwm_steps.
    """

    dark_pixel = b"\xe0\0\0\0"
    _FLAG = 0xE0
    _FULL_DIMMING = 31
    # Of the brightest channel's square root, so that they are finest where the levels are.
    _BINS = 8192

    def __init__(self, *, gamma: float, pwm_steps: int) -> None:
        """Work out the look-up tables."""
        pwm = np.rint(pwm_steps * (np.arange(256) / 255) ** gamma)
        self.dimmest = 1 / (self._FULL_DIMMING * pwm_steps)
        self._pwm = pwm.astype(np.int64)
        self._code_for_pwm = _nearest(pwm, np.arange(pwm_steps + 1)).astype(np.uint8)

        # A level is dimming * pwm. The least dimming that reaches it leaves the most PWM steps to the
        # other channels; the next two fill the gaps between codes near the top. Any more would let a
        # fade leap about in dimming, whose steps on a real chip are not perfectly even.
        dimmings, pwms = (grid.ravel() for grid in np.meshgrid(np.arange(1, 32), np.unique(pwm), indexing="ij"))
        least = np.ceil(dimmings * pwms / pwm_steps)
        allowed = dimmings <= np.maximum(least + np.minimum(least // 6, 2), 1)
        levels, first = np.unique((dimmings * pwms)[allowed], return_index=True)
        chosen = first[_nearest(levels, np.linspace(0, 1, self._BINS + 1) ** 2 / self.dimmest)]
        self._header_for_bin = (self._FLAG | dimmings[allowed][chosen]).astype(np.uint8)
        self._pwm_for_bin = pwms[allowed][chosen].astype(np.float32)
        self._header_for_bin[self._pwm_for_bin == 0] = self._FLAG

    def encode(self, light: Light) -> Pixels:
        """Give the brightest channel its nearest level, and keep the others in proportion to that."""
        # A row for each channel, since numpy is several times quicker along long rows.
        channels = light.T.copy()
        peak = np.maximum.reduce(channels)
        bins = _rounded(np.sqrt(peak) * self._BINS, np.intp)
        channels *= self._pwm_for_bin.take(bins) / np.maximum(peak, self.dimmest / 4)
        pixels = np.empty((len(light), 4), np.uint8)
        pixels[:, 0] = self._header_for_bin.take(bins)
        pixels[:, 1], pixels[:, 2], pixels[:, 3] = self._code_for_pwm.take(_rounded(channels, np.intp))
        return pixels

    def drive(self, pixels: Pixels) -> float:
        """Return the current that these bytes draw, in channels at full light."""
        columns = pixels.T.astype(np.intp, order="C")
        pwm = np.add.reduce(self._pwm.take(columns[1:]))
        return int(pwm.dot(columns[0] & self._FULL_DIMMING)) * self.dimmest


def _rounded[T: np.integer](values: Light, kind: type[T]) -> NDArray[T]:
    """Return the nearest whole numbers. The values are overwritten."""
    values += 0.5
    return values.astype(kind)


def _nearest(rising: NDArray[np.floating], wanted: NDArray[np.number]) -> NDArray[np.intp]:
    """Return the index of the nearest value for each that is wanted."""
    return np.searchsorted((rising[:-1] + rising[1:]) / 2, wanted)
