"""What becomes of each thing in a WLED's setup, and why. The sentences are `import_...` in the translations."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum


class Outcome(StrEnum):
    """In the order in which a preview lists them."""

    EXACT = "exact"
    APPROXIMATE = "approximate"
    LEFT_OUT = "left_out"
    ALREADY_HERE = "already_here"


@dataclass(frozen=True)
class Phrase:
    """A sentence or a label, by its key. Its values may be a user's text."""

    key: str
    values: tuple[tuple[str, str], ...] = ()


def phrase(key: str, **values: object) -> Phrase:
    """Return a phrase with its placeholders' values."""
    return Phrase(key, tuple((name, str(value)) for name, value in values.items()))


@dataclass(frozen=True)
class Finding:
    """One line of the preview."""

    thing: Phrase
    outcome: Outcome
    reasons: tuple[Phrase, ...] = ()

    @property
    def concerns_wiring(self) -> bool:
        """Whether the user should read it before any pin is driven."""
        return any(reason.key in {"said", "pin_moved", "open_drain", "flicker"} for reason in self.reasons)


def added(thing: Phrase, differences: Iterable[Phrase] = ()) -> Finding:
    """Return the finding for something that is imported."""
    reasons = tuple(dict.fromkeys(differences))
    return Finding(thing, Outcome.APPROXIMATE if reasons else Outcome.EXACT, reasons)


def left_out(thing: Phrase, reason: Phrase) -> Finding:
    """Return the finding for something that is not."""
    return Finding(thing, Outcome.LEFT_OUT, (reason,))


def already_here(thing: Phrase, *differences: Phrase) -> Finding:
    """Return the finding for something that exists, and stays as it is."""
    return Finding(thing, Outcome.ALREADY_HERE, differences)
