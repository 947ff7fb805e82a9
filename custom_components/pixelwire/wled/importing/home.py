"""What exists before an import, as values."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from ...library.contents import Contents
from ...link.protocol import Relay
from ...settings.input_config import BUTTON, MOTION, SWITCH, InputConfig
from ...settings.strip_config import StripConfig

# Of the id of a segment that an import has made.
SEGMENT_PREFIX = "wled_"
# For what has no name in WLED.
ENGLISH_NAMES = {"segment": "Segment {number}", BUTTON: "Button", SWITCH: "Switch", MOTION: "Motion"}


@dataclass(frozen=True, kw_only=True)
class Strip:
    """One of the controller's strips, or one that is planned."""

    id: str
    name: str
    config: StripConfig
    # Names the output that an import made it from, whatever the user has changed since.
    origin: str | None = None


@dataclass(frozen=True, kw_only=True)
class Join:
    """A joined light."""

    id: str
    name: str
    # Whether each member runs backwards, by its strip's id, in order.
    members: Mapping[str, bool]


@dataclass(frozen=True, kw_only=True)
class Hardware:
    """What a controller with our firmware can do. Its texts are in the user's language."""

    # Each pin that it can drive, with what the user must know before using it, or "".
    output_pins: Mapping[int, str]
    # The same for inputs, with None for one that the pin cannot take.
    input_warning: Callable[[InputConfig], str | None]
    # Those with no other job, the best first.
    spare_pins: tuple[int, ...]
    # A relay that holds one of these high keeps it from starting.
    low_at_boot: frozenset[int] = frozenset()
    max_inputs: int
    relay: Relay | None = None
    # Whether the user has chosen a relay, or chosen to have none.
    relay_is_settled: bool = False
    inputs: tuple[InputConfig, ...] = ()
    # Why it has refused an output, by the output's number.
    refusals: Mapping[int, str] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Home:
    """A controller, and what it shares with the others."""

    strips: tuple[Strip, ...] = ()
    joins: tuple[Join, ...] = ()
    library: Contents
    # None if it runs WLED, which then looks after pins, chips and power.
    hardware: Hardware | None = None
    names: Mapping[str, str] = field(default_factory=ENGLISH_NAMES.copy)
