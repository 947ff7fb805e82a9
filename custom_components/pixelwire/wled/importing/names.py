"""Makes names that can be kept from those that WLED's user typed."""

import unicodedata
from collections.abc import Iterable, Iterator
from itertools import count

from ...library.names import LONGEST_NAME

# Leaves room for what tells two apart.
_LONGEST = LONGEST_NAME - 12


def cleaned(typed: str, otherwise: str) -> str:
    """Return a name on one line, with nothing that cannot be shown or stored."""
    kept = (" " if unicodedata.category(each) in {"Cc", "Cs"} else each for each in typed[: 4 * LONGEST_NAME])
    name = unicodedata.normalize("NFC", " ".join("".join(kept).split()))[:LONGEST_NAME].strip()
    return name if any(each.isprintable() and each not in " _-" for each in name) else otherwise


def alternatives(name: str) -> Iterator[str]:
    """Yield a name, and then without end those that stand in for it."""
    yield name
    yield f"{name[:_LONGEST]} (WLED)"
    yield from (f"{name[:_LONGEST]} (WLED {number})" for number in count(2))


def unlike(name: str, taken: Iterable[str]) -> str:
    """Return a strip's, a segment's or an input's name, numbered if it is taken."""
    others = set(map(str.casefold, taken))
    numbered = (f"{name[:_LONGEST]} {number}" for number in count(2))
    return name if name.casefold() not in others else next(each for each in numbered if each.casefold() not in others)
