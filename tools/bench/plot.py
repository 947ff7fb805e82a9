"""Draws light against brightness, for the bytes that each kind of chip is sent."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFont

from custom_components.pixelwire.chips.encoders import Dithered, Encoder
from custom_components.pixelwire.chips.table import CHIPS
from custom_components.pixelwire.render.color import share_of_light

PICTURE = Path(__file__).parents[2] / "docs" / "images" / "dimming.png"
KINDS: dict[str, tuple[Encoder, str]] = {
    "8-bit chips": (CHIPS["ws2818b"].encoder, "#d1495b"),
    "8-bit chips, dithered, 30 pixels": (Dithered(3, 3), "#edae49"),
    "APA102, SK9822": (CHIPS["apa102"].encoder, "#00798c"),
    "B1818IC": (CHIPS["b1818ic"].encoder, "#30323d"),
}
LEFT, TOP, WIDTH, HEIGHT, DECADES = 190, 40, 1400, 840, 6


def _light(encoder: Encoder, brightness: int) -> float:
    wanted: NDArray[np.float32] = np.full((1, 3), max(share_of_light(brightness), encoder.dimmest), np.float32)
    pixel = encoder.encode(wanted)
    if isinstance(encoder, Dithered):
        return (int(pixel[0, 0]) + int(pixel[0, 3]) / 256) / 255
    return encoder.drive(pixel) / 3


def _place(brightness: float, light: float) -> tuple[float, float]:
    return LEFT + WIDTH * np.log(brightness) / np.log(256), TOP - HEIGHT * np.log10(light) / DECADES


def main() -> None:
    """Write the picture. Both axes are logarithmic, since the differences are all at the bottom."""
    image = Image.new("RGB", (LEFT + WIDTH + 60, TOP + HEIGHT + 110), "white")
    draw, font = ImageDraw.Draw(image), ImageFont.load_default(26)
    for decade in range(DECADES + 1):
        _, y = _place(1, 10.0**-decade)
        draw.line([(LEFT, y), (LEFT + WIDTH, y)], "#dddddd", 2)
        draw.text((LEFT - 14, y), f"{100 * 10.0**-decade:g}%", "black", font, "rm")
    for brightness in (1, 2, 4, 8, 16, 32, 64, 128, 255):
        x, _ = _place(brightness, 1)
        draw.line([(x, TOP), (x, TOP + HEIGHT)], "#dddddd", 2)
        draw.text((x, TOP + HEIGHT + 14), str(brightness), "black", font, "ma")
    draw.text((LEFT + WIDTH / 2, TOP + HEIGHT + 60), "brightness", "black", font, "ma")
    draw.text((16, TOP + HEIGHT / 2 - 70), "light", "black", font, "lm")
    for row, (name, (encoder, color)) in enumerate(KINDS.items()):
        lights = [_light(encoder, brightness) for brightness in range(1, 256)]
        draw.line([_place(at + end, light) for at, light in enumerate(lights, 1) for end in (0, 1)], color, 4)
        draw.text((LEFT + 30, TOP + 30 + 40 * row), f"{name}: {len(set(lights))} levels", color, font)
    image.quantize(64).save(PICTURE, optimize=True)


if __name__ == "__main__":
    main()
