"""Takes values from a WLED's answers, which may hold anything."""

from collections.abc import Iterator
from contextlib import contextmanager

from .errors import NotWledError


@contextmanager
def reading(what: str) -> Iterator[None]:
    """Report a missing or impossible value as one error."""
    try:
        yield
    except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError) as err:
        raise NotWledError(f"its {what} cannot be read as a WLED's") from err


def whole(value: object, low: int = 0, high: int = 0xFFFF) -> int:
    """Return a whole number that lies within limits, or raise ValueError."""
    if not isinstance(value, int) or not low <= value <= high:
        raise ValueError(f"not a whole number from {low} to {high}")
    return int(value)
