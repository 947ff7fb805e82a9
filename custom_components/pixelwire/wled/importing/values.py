"""Reads WLED's JSON as leniently as WLED does: a value of the wrong kind counts as missing."""

import re
from typing import Any


class Fields:
    """A JSON object, or nothing."""

    def __init__(self, value: object) -> None:
        """Take any JSON value."""
        self.raw: dict[str, Any] = value if isinstance(value, dict) else {}

    def part(self, *path: str) -> Fields:
        """Return an object within it."""
        return Fields(self.raw.get(path[0])).part(*path[1:]) if path else self

    def listed(self, key: str) -> list[Any]:
        """Return a list. A single value is a list of one."""
        value = self.raw.get(key)
        return value if isinstance(value, list) else [] if value is None else [value]

    def parts(self, key: str) -> list[Fields]:
        """Return a list of objects."""
        return [Fields(each) for each in self.listed(key)]

    def whole[T](self, key: str, default: T, high: int = 255, low: int = 0) -> int | T:
        """Return a whole number within limits."""
        return whole(self.raw.get(key), default, high, low)

    def flag(self, key: str, *, default: bool = False) -> bool:
        """Return a truth value, which may be written as a number or a text."""
        value = self.raw.get(key)
        if isinstance(value, str):
            return {"true": True, "1": True, "false": False, "0": False}.get(value.lower(), default)
        return bool(value) if isinstance(value, bool | int | float) else default

    def text(self, key: str) -> str:
        """Return a text."""
        value = self.raw.get(key)
        return value if isinstance(value, str) else ""


def whole[T](value: object, default: T, high: int = 255, low: int = 0) -> int | T:
    """Return a whole number within limits."""
    number = decimal(value, None, high, low)
    return default if number is None else int(number)


def decimal[T](value: object, default: T, high: float, low: float) -> float | T:
    """Return any number within limits. It may be written as a text."""
    if isinstance(value, str) and re.fullmatch(r"-?[0-9]{1,10}(\.[0-9]*)?", value):
        value = float(value)
    if isinstance(value, bool) or not isinstance(value, int | float) or not low <= value <= high:
        return default
    return float(value)
