"""Draws the diagrams in docs/guide/wiring.md and docs/reference/wiring.md."""

from dataclasses import dataclass
from pathlib import Path

IMAGES = Path(__file__).parents[1] / "docs" / "images"
RED, BLACK, GREEN, BLUE = "#c62828", "#222", "#2e7d32", "#1565c0"
# Where the two rails run, and the edges of the two boards that face each other.
TOP, GROUND = 40, 330
BOARD, STRIP = 290, 730


@dataclass(frozen=True, kw_only=True)
class Circuit:
    """A strip, and what it needs."""

    strip: str
    inputs: tuple[str, ...] = ("DIN",)
    shifter: bool = False
    backup: bool = False
    relay: bool = False


CIRCUITS = {
    "ws2812b": Circuit(strip="WS2812B", shifter=True),
    "ws2818b": Circuit(strip="WS2818B", shifter=True, backup=True),
    "bb_hrgb1818_b": Circuit(strip="BB-HRGB1818-B", shifter=True),
    "b1414ic_b3010ic": Circuit(strip="B1414IC/B3010IC"),
    "b1818ic": Circuit(strip="B1818IC", inputs=("DI", "CI")),
    "relay": Circuit(strip="Strip", relay=True),
}


def _wire(color: str, path: str) -> str:
    return f'<path d="M{path}" stroke="{color}" stroke-width="2" fill="none"/>'


def _text(x: int, y: int, text: str, anchor: str = "middle") -> str:
    return f'<text x="{x}" y="{y + 5}" text-anchor="{anchor}">{text}</text>'


def _box(x: int, y: int, width: int, height: int, label: str = "") -> str:
    box = f'<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="3" fill="#f3f5f7" stroke="{BLACK}"/>'
    return box + (_text(x + width // 2, y + height // 2, label) if label else "")


def _tap(x: int, rail: int, to: int) -> str:
    color = RED if rail == TOP else BLACK
    return _wire(color, f"{x} {rail}V{to}") + f'<circle cx="{x}" cy="{rail}" r="4" fill="{color}"/>'


def _power() -> list[str]:
    return [
        _wire(RED, f"65 150V{TOP}H810V90") + _wire(BLACK, f"65 220V{GROUND}H810V280"),
        _box(15, 150, 100, 70, "5 V supply") + _text(78, 138, "+") + _text(78, 232, "-"),
        _box(100, TOP - 12, 56, 24, "fuse") + _tap(225, TOP, 90) + _tap(225, GROUND, 280),
        _wire(RED, f"810 {TOP}H920V180M905 180H935") + _wire(BLACK, f"810 {GROUND}H920V190M905 190H935"),
        _tap(810, TOP, 90) + _tap(810, GROUND, 280) + _text(908, 168, "+") + _text(928, 206, "1,000 µF", "start"),
    ]


def _signal(index: int, name: str) -> str:
    y, pull_down, color = 160 + 60 * index, 390 - 70 * index, (GREEN, BLUE)[index]
    return (
        _wire(color, f"{BOARD} {y}H{STRIP}")
        + _tap(pull_down, GROUND, y)
        + f'<circle cx="{pull_down}" cy="{y}" r="4" fill="{color}"/>'
        + _box(pull_down - 8, 260, 16, 44)
        + _text(pull_down + 12, 282, "10 kΩ", "start")
        + _box(600, y - 12, 56, 24, "33 Ω")
        + _text(BOARD - 6, y, ("data pin", "clock pin")[index], "end")
        + _text(STRIP + 6, y, name, "start")
    )


def draw(circuit: Circuit) -> str:
    """Return a circuit as SVG."""
    parts = _power()
    for x, width, name in ((160, BOARD - 160, "ESP32"), (STRIP, 160, circuit.strip)):
        middle = x + width // 2
        parts += [_box(x, 90, width, 190), _text(middle, 102, "5V"), _text(middle, 268, "GND")]
        parts.append(f'<g font-weight="bold">{_text(middle, 190, name)}</g>')
    parts += [_signal(index, name) for index, name in enumerate(circuit.inputs)]
    if circuit.shifter:
        parts += [_tap(510, TOP, 110), _tap(510, GROUND, 230), _box(455, 110, 110, 120), _text(510, 190, "74AHCT125")]
        parts += [_text(510, 122, "VCC"), _text(461, 160, "1A", "start"), _text(559, 160, "1Y", "end")]
        parts.append(_text(510, 218, "GND, 1OE"))
    if circuit.backup:
        parts += [_tap(700, GROUND, 220), _wire(BLACK, f"700 220H{STRIP}"), _text(STRIP + 6, 220, "BIN", "start")]
    if circuit.relay:
        parts += [_wire(BLUE, f"{BOARD} 125H520V90"), _text(BOARD - 6, 125, "relay pin", "end")]
        parts += [_box(440, 15, 160, 75), _text(446, TOP, "COM", "start"), _text(594, TOP, "NO", "end")]
        parts += [_text(520, TOP, "relay"), _text(520, 78, "IN")]
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1000 350" font-family="sans-serif" font-size="14">\n'
        '<rect width="1000" height="350" fill="white"/>\n' + "\n".join(parts) + "\n</svg>\n"
    )


if __name__ == "__main__":
    for key, each in CIRCUITS.items():
        (IMAGES / f"wiring_{key}.svg").write_text(draw(each), encoding="utf-8")
