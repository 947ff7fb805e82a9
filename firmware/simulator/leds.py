"""What LEDs make of a waveform. Written from the datasheets, and shares nothing with the encoders."""

import numpy as np
from numpy.typing import NDArray

from .wires import Transmission


def light(sent: Transmission) -> NDArray[np.float64]:
    """Return each pixel's red, green and blue as a share of full light.

    A clocked strip is taken to be B1818IC, and a single-wire one to be wired red, green, blue.
    """
    setup = sent.setup
    received = np.frombuffer(sent.waveform().decode(), np.uint8)[setup.lead_bytes :]
    words = received[: setup.pixels * setup.pixel_size].reshape(setup.pixels, -1)
    if not setup.spi_divider:
        return words[:, :3] / 255
    pwm = np.rint(8191 * (words[:, :0:-1] / 255) ** 2.8) / 8191
    return np.asarray((words[:, :1] & 31) / 31 * pwm)
