"""Text, on or off, and one of some choices."""

from collections.abc import Callable
from typing import Any

import voluptuous as vol
from homeassistant.helpers import config_validation as cv

from ...settings.user_input import find_id, invalid, quote


def text(value: Any) -> str:
    """Read text as it is. YAML and templates make numbers of some."""
    try:
        typed = cv.string(value)
    except vol.Invalid:
        raise invalid("not_text", value=quote(value)) from None
    # YAML reads an emoji that is escaped as in JSON as two halves, and half of a character cannot be stored.
    return typed.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "replace")


def on_off(value: Any) -> bool:
    """Read on or off, yes or no, true or false."""
    try:
        return cv.boolean(value)
    except vol.Invalid:
        raise invalid("not_on_or_off", value=quote(value)) from None


def one_of(*choices: str) -> Callable[[Any], str]:
    """Return the kind of a choice among ids. Case, spaces and hyphens do not matter."""

    def read(value: Any) -> str:
        # YAML reads a bare on or off as true or false.
        typed = ("on" if value else "off") if isinstance(value, bool) else str(value)
        if (choice := find_id(typed, choices)) is None:
            raise invalid("not_a_choice", value=quote(value), choices=", ".join(choices))
        return choice

    return read
