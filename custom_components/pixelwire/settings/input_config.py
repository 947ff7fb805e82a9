"""A controller's buttons, switches and motion sensors, as its entry's options store them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, fields
from typing import Any, NamedTuple

from ..link.protocol import Input, InputKind
from .boards import Board, Use

KEY = "inputs"
BUTTON, SWITCH, MOTION = "button", "switch", "motion"
KINDS = {BUTTON: InputKind.BUTTON, SWITCH: InputKind.SWITCH, MOTION: InputKind.SENSOR}
ALL_STRIPS = "all"


@dataclass(frozen=True, kw_only=True)
class InputConfig:
    """Each field is a stored key, so a new one needs a default."""

    # Its entity's lasting id.
    id: str
    name: str
    kind: str
    pin: int
    active_high: bool = False
    double_press: bool = True
    # The subentry id of the strip that it is tied to, or ALL_STRIPS. That strip may have been deleted since.
    strip: str | None = None

    def outputs(self, strip_ids: Sequence[str]) -> tuple[int, ...]:
        """Return the places of its strips among these."""
        return tuple(output for output, strip_id in enumerate(strip_ids) if self.strip in {strip_id, ALL_STRIPS})

    def input(self, strip_ids: Sequence[str]) -> Input:
        """Return what the controller needs to know."""
        return Input(
            pin=self.pin,
            kind=KINDS[self.kind],
            active_high=self.active_high,
            double_press=self.double_press,
            outputs=self.outputs(strip_ids),
        )


def stored_inputs(options: Mapping[str, Any]) -> list[InputConfig]:
    """Read the options. A newer release's keys are skipped, and so are its kinds of input."""
    known = {each.name for each in fields(InputConfig)}
    usable = (each for each in options.get(KEY, ()) if each["kind"] in KINDS)
    return [InputConfig(**{key: value for key, value in each.items() if key in known}) for each in usable]


def with_inputs(options: Mapping[str, Any], inputs: Iterable[InputConfig]) -> dict[str, Any]:
    """Return the options with other inputs, and with all that a newer release has stored of them."""
    earlier = {each["id"]: each for each in options.get(KEY, ())}
    newer = [each for each in earlier.values() if each["kind"] not in KINDS]
    return {**options, KEY: [*(earlier.get(each.id, {}) | asdict(each) for each in inputs), *newer]}


class ButtonNames(NamedTuple):
    """What a board's only button is called, and one of several."""

    only: str
    on_pin: str


ENGLISH_NAMES = ButtonNames("Button", "Button on GPIO {pin}")


def board_buttons(board: Board | None, strip: str | None, called: ButtonNames = ENGLISH_NAMES) -> list[InputConfig]:
    """Return the buttons that a board has."""
    pins = [pin for pin, use in board.other_uses.items() if use is Use.BUTTON] if board else []
    names = [called.only] if len(pins) == 1 else [called.on_pin.format(pin=pin) for pin in pins]
    return [
        InputConfig(id=f"board_{pin}", name=name, kind=BUTTON, pin=pin, strip=strip)
        for pin, name in zip(pins, names, strict=True)
    ]
