"""What WLED's outputs do to a colour on its way to an LED."""

import numpy as np
from numpy.typing import NDArray

from .defaults import Json

# A row of red, green, blue and white for each pixel.
type Colors = NDArray[np.int64]

WITH_WHITE = {28, 29, 30, 31, 32, 34}
_BRIGHTER, _ACCURATE, _DUAL, _MAX = 1, 2, 3, 4
_EACH_ITS_OWN = 255


def through_gamma[T: (Colors, int)](values: T, cfg: Json) -> Colors:
    """Apply the curve that is set. 0.13 has only one."""
    gamma = cfg["light"]["gc"].get("val", 2.8)
    return np.asarray(255 * (np.asarray(values) / 255) ** gamma + 0.5).astype(np.int64)


def on_the_wire(colors: Colors, output: Json, cfg: Json, brightness: int) -> Colors:
    """Return what each LED of an output shows, from the first on its wire. Skipped LEDs count, and stay dark."""
    own = colors[output["start"] : output["start"] + output["len"]].copy()
    if output["type"] in WITH_WHITE:
        for_all = cfg["hw"]["led"].get("rgbwm", _EACH_ITS_OWN)
        _work_out_white(own, output.get("rgbwm", 0) if for_all == _EACH_ITS_OWN else for_all)
    else:
        own[:, 3] = 0
    dimmed = own * (brightness + 1) >> 8
    return np.vstack((np.zeros((output.get("skip", 0), 4), np.int64), dimmed[:: -1 if output.get("rev") else 1]))


def _work_out_white(colors: Colors, mode: int) -> None:
    least = colors[:, :3].min(axis=1)
    if mode == _MAX:
        colors[:, 3] = colors[:, :3].max(axis=1)
    elif mode == _DUAL:
        colors[:, 3] = np.where(colors[:, 3], colors[:, 3], least)
    elif mode in {_BRIGHTER, _ACCURATE}:
        colors[:, 3] = least
        colors[:, :3] -= least[:, None] * (mode == _ACCURATE)
