"""What every benchmark is given."""

from dataclasses import dataclass

from ..demo.options import StripOption
from .home import Home
from .ledfx import LedFx
from .rounds import Rounds

THOUSAND = StripOption("b1818ic", 1000)
# Allows for the simulator's timers, which count in milliseconds.
NEARLY_60 = 59.5


@dataclass(frozen=True)
class Bench:
    """One Home Assistant and one LedFx serve all rows."""

    home: Home
    ledfx: LedFx
    rounds: Rounds
