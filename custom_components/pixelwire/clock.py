"""The one clock that every strip's effects and fades run on."""

import time


def now() -> float:
    """Return seconds that never go back."""
    return time.monotonic()
