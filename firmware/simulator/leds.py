"""What LEDs make of a waveform. Written from the datasheets, and shares nothing with the encoders."""

import numpy as np
from numpy.typing import NDArray

from .wires import Transmission


def light(sent: Transmission, order: str | None = None, *, linear: bool = False) -> NDArray[np.float64]:
    """Return each pixel's red, green and blue as a share of full light. A white LED adds to all three.

    Unless told otherwise, a single-wire strip is wired red, green, blue, and a clocked one is a B1818IC.
    """
    setup = sent.setup
    received = np.frombuffer(sent.waveform().decode(), np.uint8)[setup.lead_bytes :]
    words = received[: setup.pixels * setup.pixel_size].reshape(setup.pixels, -1)
    if setup.spi_divider:
        pwm = words[:, 1:] / 255 if linear else np.rint(8191 * (words[:, 1:] / 255) ** 2.8) / 8191
        channels = (words[:, :1] & 31) / 31 * pwm
    else:
        channels = np.minimum((words[:, :3] + words[:, 3:].sum(axis=1, keepdims=True)) / 255, 1)
    order = order or ("bgr" if setup.spi_divider else "rgb")
    return np.asarray(channels[:, [order.index(color) for color in "rgb"]])
