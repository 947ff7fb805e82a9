"""A controller's buttons, switches and sensors: their settings, their reports, and the answers to those."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from enum import IntEnum
from typing import Self

from .fields import Fields
from .protocol import Input, MessageType
from .session import Session


class Gesture(IntEnum):
    """The first four are a button's, and the last two a switch's or a sensor's."""

    NONE = 0  # also for one that only a newer firmware knows
    PRESS = 1
    DOUBLE = 2
    HOLD = 3
    RELEASE = 4
    ON = 5
    OFF = 6

    @classmethod
    def _missing_(cls, value: object) -> Gesture:
        return cls.NONE


@dataclass(frozen=True, kw_only=True)
class Report:
    """How the inputs stand, and what one of them has just done."""

    active_pins: frozenset[int]
    pin: int
    gesture: Gesture
    # By each output that the controller has switched by itself: whether it is on. It takes no frames until the answer.
    switched: dict[int, bool]

    @classmethod
    def read(cls, fields: Fields) -> Self:
        """Read a Report message."""
        return cls(
            active_pins=frozenset(fields.raw(2)),
            pin=fields.number(3),
            gesture=Gesture(fields.number(4)),
            switched=dict.fromkeys(fields.outputs(5), True) | dict.fromkeys(fields.outputs(6), False),
        )


class InputChannel:
    """Answers each report, and keeps the controller told which of the tied lights are on."""

    def __init__(self, inputs: Collection[Input] = ()) -> None:
        """Take the inputs that are wanted."""
        self._wanted = inputs
        self._session: Session | None = None
        self._lights_on = 0
        # Those of them that the latest controller could take.
        self.configured: list[Input] = []
        # The tied outputs that had no lit frame at the latest Configure.
        self.lacking_lit_frame: set[int] = set()
        # The first acts on a report before it is answered. The second sends the frames that had to wait for that.
        self.on_report: Callable[[Report], None] = lambda _: None
        self.on_answered: Callable[[Report], None] = lambda _: None

    def attach(self, session: Session, taken_pins: Collection[int | None]) -> list[Input]:
        """Listen to a session, and return the inputs for its Configure. No input may keep the strips from working."""
        self._session, session.on_report = session, self._take
        self.lacking_lit_frame.clear()
        usable = [each for each in self._wanted if each.pin in session.info.input_pins and each.pin not in taken_pins]
        self.configured = usable[: session.info.max_inputs]
        return self.configured

    def detach(self) -> None:
        """Stop listening. A form may go on using a Bluetooth session."""
        if self._session:
            self._session.on_report = None
        self._session = None

    def set_light(self, output: int, *, on: bool) -> None:
        """Call this before the light's next frame, so that the controller can keep the last lit one."""
        if bool(self._lights_on >> output & 1) != on:
            self._lights_on ^= 1 << output
            if any(output in each.outputs for each in self.configured):
                self._tell()

    def _take(self, fields: Fields) -> None:
        report = Report.read(fields)
        self.lacking_lit_frame.update(fields.outputs(7))
        self.on_report(report)
        self._tell(heard=fields.number(1))
        self.on_answered(report)

    def _tell(self, heard: int | None = None) -> None:
        if self._session:
            self._session.send(MessageType.LIGHTS, (1, heard), (2, self._lights_on))
