"""The ready-made boards that setup knows by name. docs/reference/boards.md gives each row's source."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from ..link.protocol import Relay

# What WLED, which these boards come with, waits after it has switched their supply on.
SETTLE_MS = 50


class Use(StrEnum):
    """What a board has wired to a pin. Each has a label, `pin_use_...`, in the translations."""

    ANALOG_OUTPUT = "analog_output"
    BUTTON = "button"
    ETHERNET = "ethernet"
    INFRARED = "infrared"
    MICROPHONE = "microphone"
    RELAY = "relay"
    THERMOMETER = "thermometer"


@dataclass(frozen=True, kw_only=True)
class Board:
    """An ESP32 with terminals for strips."""

    # Entries store it, so it never changes.
    id: str
    name: str
    # As the controller reports it.
    processor: str = "esp32"
    # The label of each pin that leads to a strip's terminal, in the order in which they are suggested.
    outputs: Mapping[int, str]
    # The outputs that are meant for a clock.
    clock_pins: tuple[int, ...] = ()
    relay: Relay | None = None
    other_uses: Mapping[int, Use] = field(default_factory=dict)
    has_level_shifter: bool = False

    def use_of(self, pin: int) -> Use | None:
        """Return what the board has on a pin, other than a strip's terminal."""
        return Use.RELAY if self.relay and self.relay.pin == pin else self.other_uses.get(pin)


def _on_when_high(pin: int) -> Relay:
    return Relay(pin=pin, active_low=False, settle_ms=SETTLE_MS)


def _used_for(use: Use, *pins: int) -> dict[int, Use]:
    return dict.fromkeys(pins, use)


def _numbered(*pins: int) -> dict[int, str]:
    return {pin: f"LED{number}" for number, pin in enumerate(pins, start=1)}


def _named_by_pin(*pins: int) -> dict[int, str]:
    return {pin: f"IO{pin}" for pin in pins}


def _ethernet(*own_pins: int) -> dict[int, Use]:
    """Add the pins that an ESP32's Ethernet always takes."""
    return _used_for(Use.ETHERNET, 19, 21, 22, 25, 26, 27, *own_pins)


_DIG = {0: Use.BUTTON, 13: Use.THERMOMETER}
_DIG_ETHERNET = _ethernet(5, 17, 18, 23)
_AE_PLUS_OUTPUTS = dict.fromkeys((21, 17, 22), "AE+")
_AE_PLUS = {33: Use.BUTTON, 26: Use.INFRARED} | _used_for(Use.MICROPHONE, 25, 27, 32)
_GLEDOPTO = {17: Use.BUTTON} | _used_for(Use.MICROPHONE, 15, 32)
_GLEDOPTO_ETHERNET = _GLEDOPTO | _ethernet(0, 5, 23, 33)

_ROWS = (
    Board(
        id="dig_uno",
        name="QuinLED Dig-Uno v3",
        outputs=_numbered(16, 3),
        relay=_on_when_high(15),
        other_uses=_DIG | _DIG_ETHERNET,
        has_level_shifter=True,
    ),
    Board(
        id="dig_uno_ae_plus",
        name="QuinLED Dig-Uno v3 with AE+",
        outputs=_numbered(16, 3) | _AE_PLUS_OUTPUTS,
        relay=_on_when_high(15),
        other_uses=_DIG | _AE_PLUS,
        has_level_shifter=True,
    ),
    Board(
        id="dig_quad",
        name="QuinLED Dig-Quad v3",
        outputs=_numbered(16, 3, 1, 4),
        relay=_on_when_high(15),
        other_uses=_DIG | _DIG_ETHERNET,
        has_level_shifter=True,
    ),
    Board(
        id="dig_quad_ae_plus",
        name="QuinLED Dig-Quad v3 with AE+",
        outputs=_numbered(16, 3, 1, 4) | _AE_PLUS_OUTPUTS,
        relay=_on_when_high(15),
        other_uses=_DIG | _AE_PLUS,
        has_level_shifter=True,
    ),
    Board(
        id="dig2go",
        name="QuinLED dig2go",
        outputs={16: "LED output"},
        relay=_on_when_high(12),
        other_uses={0: Use.BUTTON, 5: Use.INFRARED} | _used_for(Use.MICROPHONE, 4, 18, 19),
        has_level_shifter=True,
    ),
    Board(
        id="dig_octa",
        name="QuinLED Dig-Octa Brainboard-32-8L",
        outputs=_numbered(0, 1, 2, 3, 4, 5, 12, 13),
        relay=_on_when_high(33),
        other_uses={34: Use.BUTTON, 32: Use.THERMOMETER} | _ethernet(17, 18, 23),
        has_level_shifter=True,
    ),
    Board(
        id="gledopto_016wl",
        name="GLEDOPTO GL-C-015WL-D or 016WL-D",
        outputs=_named_by_pin(16, 2),
        relay=_on_when_high(18),
        # Older units have their button on 0, and their relay on 12.
        other_uses=_GLEDOPTO | {0: Use.BUTTON, 12: Use.RELAY},
    ),
    Board(
        id="gledopto_017wl",
        name="GLEDOPTO GL-C-017WL",
        outputs=_named_by_pin(16, 12, 4, 2),
        relay=_on_when_high(18),
        other_uses=_GLEDOPTO,
    ),
    Board(
        id="gledopto_615wl",
        name="GLEDOPTO GL-C-615WL or 015WL-M",
        outputs=_named_by_pin(16, 2),
        relay=_on_when_high(18),
        other_uses=_GLEDOPTO,
        has_level_shifter=True,
    ),
    Board(
        id="gledopto_616wl",
        name="GLEDOPTO GL-C-616WL",
        outputs=_named_by_pin(16, 2),
        relay=_on_when_high(18),
        other_uses=_GLEDOPTO_ETHERNET,
    ),
    Board(
        id="gledopto_618wl",
        name="GLEDOPTO GL-C-618WL",
        outputs=_named_by_pin(16, 12, 4, 2),
        relay=_on_when_high(18),
        other_uses=_GLEDOPTO_ETHERNET,
        has_level_shifter=True,
    ),
    Board(
        id="gledopto_619wl",
        name="GLEDOPTO GL-C-619WL",
        outputs=_named_by_pin(16, 14, 13, 12, 4, 2),
        relay=_on_when_high(18),
        other_uses=_GLEDOPTO_ETHERNET,
    ),
    Board(
        id="gledopto_620wl",
        name="GLEDOPTO GL-C-620WL",
        outputs=_named_by_pin(16),
        relay=_on_when_high(18),
        other_uses=_GLEDOPTO_ETHERNET | _used_for(Use.ANALOG_OUTPUT, 2, 4),
    ),
    Board(
        id="athom_ls8p",
        name="Athom ESP32 music controller LS8P",
        outputs={18: "DATA1", 5: "CLK1"},
        clock_pins=(5,),
        relay=_on_when_high(2),
        other_uses={0: Use.BUTTON, 25: Use.INFRARED} | _used_for(Use.MICROPHONE, 15, 32),
    ),
)
BOARDS = {board.id: board for board in _ROWS}
