"""A WLED's outputs, and the strip that is on each."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import IntEnum
from itertools import permutations
from typing import Any

from ..chips.table import CHIPS
from ..settings.strip_config import StripConfig
from .importing import chips
from .importing.config import Output, read_config
from .importing.values import Fields
from .reading import reading

# By WLED's type, for the chips that we lack: the type of one with the same LEDs and wires. WLED does the encoding.
_LIKE = {**dict.fromkeys((23, 25, 26, 27, 33), 22), 31: 30, 34: 32, **dict.fromkeys((52, 53, 54), 51)}


class WhiteMode(IntEnum):
    """How WLED lights a white LED."""

    # As it is told.
    MANUAL = 0
    # As much as the weakest colour.
    BRIGHTER = 1
    # The same, and that much is taken from the colours.
    ACCURATE = 2
    # As it is told, but like BRIGHTER if that is 0.
    DUAL = 3
    # As much as the strongest colour.
    MAX = 4


@dataclass(frozen=True, kw_only=True)
class WledOutput:
    """An output with addressable, coloured LEDs."""

    # Among all of WLED's LEDs. The skipped ones come first on the wire, and are not counted there.
    start: int
    length: int
    skipped: int
    reverse: bool
    white_mode: WhiteMode
    # As Pixelwire's firmware would need it, so that flashing that changes nothing.
    strip: StripConfig


def read_outputs(cfg: Any) -> list[WledOutput]:
    """Return the outputs in a cfg.json that can be strips. The others are white only, not addressable, or on no pin."""
    with reading("LED settings"):
        outputs = (replace(each, type=_LIKE.get(each.type, each.type)) for each in read_config(Fields(cfg)).outputs)
        return [
            WledOutput(
                start=each.start,
                length=each.length,
                skipped=each.skip,
                reverse=each.reverse,
                white_mode=WhiteMode(each.white_mode),
                strip=_strip(each),
            )
            for each in outputs
            if chips.is_known(each) and each.pins
        ]


def overlapping(outputs: Iterable[WledOutput]) -> set[int]:
    """Return the data pins of those to which WLED gives some of another's pixels."""
    return {
        one.strip.data_pin
        for one, other in permutations(outputs, 2)
        if one.start < other.start + other.length and other.start < one.start + one.length
    }


def _strip(output: Output) -> StripConfig:
    strip = chips.wired_as(output, CHIPS[chips.likely_chip(output)], output.pins)
    # WLED's own limit still guards a strip for which that is less than our chip's idle current.
    return replace(strip, budget_ma=output.budget_ma) if (output.budget_ma or 0) > strip.least_ma else strip
