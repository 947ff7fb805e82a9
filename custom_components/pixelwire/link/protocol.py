"""The protocol's numbers, and what its messages carry."""

import re
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Self

from .fields import Field, Fields, pack

VERSION = 1
MAX_MESSAGE_SIZE = 4096
# Room for the type, the cipher's tag, and the fields beside a message's pixels or part of an image.
MESSAGE_OVERHEAD = 48
KEY_SIZE = 32
REQUEST_TAG = 0
# In the answer to Configure.
QUEUE_LENGTH_TAG = 8
_FLICKER_RISK_TAG = 9


def is_controller_id(text: str) -> bool:
    """Return whether this is six bytes in lower-case hex."""
    return re.fullmatch("[0-9a-f]{12}", text) is not None


class MessageType(IntEnum):
    """A message's first byte."""

    HELLO = 1
    GREETING = 2
    INITIATE = 3
    ACCEPT = 4
    REFUSE = 5
    RESULT = 16
    PING = 17
    PAIR = 18
    UNPAIR = 19
    CONFIGURE = 20
    FRAME = 21
    UPDATE_BEGIN = 22
    UPDATE_DATA = 23
    UPDATE_END = 24
    RESTART = 25
    HEALTH = 26
    REPORT = 27
    LIGHTS = 28
    LIT_FRAME = 29


class Status(IntEnum):
    """How a request or a handshake ended."""

    UNKNOWN = -1  # from a newer firmware
    OK = 0
    SUPERSEDED = 1
    MALFORMED = 2
    UNSUPPORTED = 3
    NOT_ALLOWED = 4
    WRONG_KEY = 5
    NOT_PAIRED = 6
    ALREADY_PAIRED = 7
    PAIRING_CLOSED = 8
    STORAGE_FAILED = 9
    PIN_UNUSABLE = 10
    PIN_IN_USE = 11
    NO_SINGLE_WIRE_CHANNEL = 12
    NO_CLOCKED_CHANNEL = 13
    PIXEL_COUNT = 14
    NOT_ENOUGH_MEMORY = 15
    TIMING_OUT_OF_RANGE = 16
    CLOCK_OUT_OF_RANGE = 17
    HARDWARE_FAILED = 18
    IMAGE_TOO_LARGE = 19
    IMAGE_FOREIGN = 20
    IMAGE_WRONG_CHIP = 21
    IMAGE_DAMAGED = 22
    TOO_MANY_INPUTS = 23

    @classmethod
    def _missing_(cls, value: object) -> Status:
        return cls.UNKNOWN


IMAGE_REFUSALS = {Status.IMAGE_TOO_LARGE, Status.IMAGE_FOREIGN, Status.IMAGE_WRONG_CHIP, Status.IMAGE_DAMAGED}


@dataclass(frozen=True)
class Result:
    """The answer to a request. `value` is the pin or the limit that the status speaks of."""

    status: Status
    output: int = 0
    value: int = 0
    fields: Fields = field(default_factory=lambda: Fields(b""), compare=False, repr=False)

    @classmethod
    def read(cls, fields: Fields) -> Self:
        """Read a Result or a Refuse message."""
        return cls(Status(fields.number(1)), fields.number(2), fields.number(3), fields)

    @property
    def flicker_risk(self) -> tuple[int, ...]:
        """After a Configure or a check of one: the outputs whose signal Wi-Fi may disturb."""
        return self.fields.outputs(_FLICKER_RISK_TAG)


@dataclass(frozen=True, kw_only=True)
class Greeting:
    """What a controller tells anyone. Nothing in it is proved until the handshake has succeeded."""

    controller_id: str
    prologue: bytes


@dataclass(frozen=True, kw_only=True)
class ControllerInfo:
    """What a controller says of itself inside the handshake."""

    controller_id: str
    firmware: str
    board: str
    pins: tuple[int, ...]
    single_wire_channels: int
    clocked_channels: int
    frame_memory: int
    max_pixels: int
    storage_state: int
    # 0 from a firmware that cannot dither.
    max_dither_bits: int
    build: str
    max_image_size: int
    # Usable too, but each has another job.
    shared_pins: tuple[int, ...] = ()
    # A firmware that has no inputs gives none of these.
    input_pins: tuple[int, ...] = ()
    max_inputs: int = 0
    boot_pin: int = 0
    # It encodes for the chip itself, and takes a byte for each of a pixel's LEDs. Our own firmware does not.
    plain_pixels: bool = False

    @classmethod
    def read(cls, fields: Fields) -> Self:
        """Read the payload of the Accept message."""
        return cls(
            controller_id=fields.raw(2).hex(),
            firmware=fields.text(3),
            board=fields.text(4),
            pins=tuple(fields.raw(5)),
            single_wire_channels=fields.number(6),
            clocked_channels=fields.number(7),
            frame_memory=fields.number(8),
            max_pixels=fields.number(9),
            storage_state=fields.number(10),
            max_dither_bits=fields.number(13),
            build=fields.raw(11).hex(),
            max_image_size=fields.number(12),
            shared_pins=tuple(fields.raw(14)),
            input_pins=tuple(fields.raw(15)),
            max_inputs=fields.number(16),
            boot_pin=fields.number(17),
        )


@dataclass(frozen=True)
class SingleWire:
    """Bits as pulses of two lengths on one wire."""

    t0h_ns: int
    t0l_ns: int
    t1h_ns: int
    t1l_ns: int
    latch_us: int
    # The chip also takes these pulses rounded to multiples of this, which lets a controller send them by DMA.
    step_ns: int | None = None


@dataclass(frozen=True)
class Clocked:
    """Bits on one wire, and their clock on another."""

    max_clock_hz: int
    # For a chip that shows a frame when its clock rests: the least pause between two frames.
    latch_us: int = 0


@dataclass(frozen=True, kw_only=True)
class Output:
    """All that a controller needs to know of a strip."""

    signal: SingleWire | Clocked
    data_pin: int
    clock_pin: int | None
    pixels: int
    dark_pixel: bytes
    lead_bytes: int
    tail_bytes: int
    # Whether its last still frame comes back after a power cut. One saved under another tag never does.
    keep_frame: bool = False
    frame_tag: int = 0
    dither_bits: int = 0

    @property
    def frame_seconds(self) -> float:
        """How long a frame occupies the wire."""
        bits = 8 * (self.lead_bytes + self.pixels * len(self.dark_pixel) + self.tail_bytes)
        signal = self.signal
        if isinstance(signal, Clocked):
            return bits / signal.max_clock_hz + signal.latch_us / 1e6
        return bits * max(signal.t0h_ns + signal.t0l_ns, signal.t1h_ns + signal.t1l_ns) / 1e9 + signal.latch_us / 1e6

    def pack(self) -> bytes:
        """Return the output as the Configure message carries it."""
        fields: list[Field] = [
            (2, self.data_pin),
            (3, self.pixels),
            (4, self.dark_pixel),
            (5, self.lead_bytes),
            (6, self.tail_bytes),
            (14, self.keep_frame),
            (15, self.frame_tag),
            (16, self.dither_bits or None),
        ]
        signal = self.signal
        if isinstance(signal, Clocked):
            return pack((1, 2), *fields, (11, signal.latch_us or None), (12, self.clock_pin), (13, signal.max_clock_hz))
        timing = (signal.t0h_ns, signal.t0l_ns, signal.t1h_ns, signal.t1l_ns, signal.latch_us)
        return pack((1, 1), *fields, *enumerate(timing, start=7), (17, signal.step_ns))


@dataclass(frozen=True, kw_only=True)
class Relay:
    """Switches the supply of all of a controller's strips."""

    pin: int
    active_low: bool
    settle_ms: int

    def pack(self) -> bytes:
        """Return the relay as the Configure message carries it."""
        return pack((1, self.pin), (2, self.active_low), (3, self.settle_ms))


class InputKind(IntEnum):
    """A button has gestures. A switch toggles its strips with each change, and a sensor's strips follow it."""

    BUTTON = 1
    SWITCH = 2
    SENSOR = 3


@dataclass(frozen=True, kw_only=True)
class Input:
    """A contact on one of a controller's pins."""

    pin: int
    kind: InputKind
    active_high: bool = False
    double_press: bool = False
    # Those that the controller switches by itself when no client answers.
    outputs: tuple[int, ...] = ()

    def pack(self) -> bytes:
        """Return the input as the Configure message carries it."""
        mask = sum(1 << output for output in self.outputs)
        return pack((1, self.pin), (2, self.kind), (3, self.active_high), (4, self.double_press), (5, mask))
