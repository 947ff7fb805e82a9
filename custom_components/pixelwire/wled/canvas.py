"""The one frame that a WLED takes for all its outputs, made so that each LED shows what was meant for it."""

from typing import NamedTuple

import numpy as np

from ..chips.encoders import Pixels
from ..state.shapes import Numbers
from .live_setup import LiveSetup
from .outputs import WhiteMode, WledOutput, overlapping


class _Route(NamedTuple):
    """The pixels of the frame that reach an output, and the LED on its wire that each of them reaches."""

    output: WledOutput
    pixels: Numbers | slice
    leds: Numbers | slice


class Canvas:
    """What is on no strip stays dark. What is on several shows the most that any of them asks of each LED."""

    def __init__(self, setup: LiveSetup) -> None:
        """Start dark."""
        self.channels = setup.channels
        self._frame = np.zeros((max(len(setup.leds) - setup.shift, 1), setup.channels), np.uint8)
        self._routes = {each.strip.data_pin: _route(each, setup) for each in setup.outputs}
        # By pin: the own frame of each output that has pixels in common with another.
        self._layers = {pin: np.zeros_like(self._frame) for pin in overlapping(setup.outputs)}
        self._values = None if (setup.gamma, setup.brightness) == (1, 255) else _values(setup.gamma, setup.brightness)

    @property
    def lit(self) -> bool:
        """Whether any LED is."""
        return bool(np.count_nonzero(self._frame))

    def draw(self, pin: int, pixels: Pixels) -> None:
        """Take the duties of each LED on a pin's wire: red, green, blue, and any whites."""
        if not (route := self._routes.get(pin)):
            return
        if (missing := route.output.strip.pixels - len(pixels)) > 0:
            pixels = np.pad(pixels, ((0, missing), (0, 0)))
        if pixels.shape[1] > 3:
            pixels = _with_white_as_taken(pixels, route.output, self.channels)
        self._layers.get(pin, self._frame)[route.pixels, : pixels.shape[1]] = pixels[route.leds]
        if pin in self._layers:
            self._frame[route.pixels] = np.max([layer[route.pixels] for layer in self._layers.values()], axis=0)

    def data(self) -> bytes:
        """Return the frame's channels."""
        data = self._frame.tobytes()
        return data.translate(self._values) if self._values else data


def _route(output: WledOutput, setup: LiveSetup) -> _Route:
    along = np.array(setup.leds, np.intp) - output.start
    reached = np.flatnonzero((along >= 0) & (along < output.length) & (np.arange(len(along)) >= setup.shift))
    leds = output.length - 1 - along[reached] if output.reverse else along[reached]
    return _Route(output, _as_slice(reached - setup.shift), _as_slice(leds + output.skipped))


def _as_slice(numbers: Numbers) -> Numbers | slice:
    """Most outputs are one run of pixels, which is copied much sooner."""
    return slice(numbers[0], numbers[-1] + 1) if len(numbers) and (np.diff(numbers) == 1).all() else numbers


def _values(gamma: float, brightness: int) -> bytes:
    """Return for each duty the value that WLED's curve brings nearest to it, and that its dimming leaves lit."""
    values = np.arange(256)
    curve = 255 * (values / 255) ** gamma
    nearest = np.abs(curve - values[:, None]).argmin(axis=1)
    least = np.argmax(np.rint(curve) * (brightness + 1) >= 256)
    return bytes([0, *np.maximum(nearest[1:], least).tolist()])


def _with_white_as_taken(pixels: Pixels, output: WledOutput, channels: int) -> Pixels:
    """Put white into the colours where WLED works it out from those, or cannot be sent any."""
    colors, white = pixels[:, :3], pixels[:, 3:].sum(axis=1, keepdims=True, dtype=np.uint16)
    mode = output.white_mode if output.strip.chip.whites else WhiteMode.ACCURATE
    if channels == 4 and mode is WhiteMode.MANUAL:
        taken = np.hstack((colors, white))
    elif channels == 4 and mode is WhiteMode.DUAL:
        # The least white keeps it from adding its own.
        taken = np.hstack((colors, np.maximum(white, colors.all(axis=1, keepdims=True))))
    elif mode in {WhiteMode.MANUAL, WhiteMode.ACCURATE}:
        taken = colors + white
    else:
        # It adds as much white again.
        taken = colors + (white + 1) // 2
    return np.minimum(taken, 255).astype(np.uint8)
