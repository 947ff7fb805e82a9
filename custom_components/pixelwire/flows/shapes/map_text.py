"""What all kinds of map file share: their text, and the numbers in it."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from ...settings.text_files import NotTextError, text_of
from ..form import FormError

_NUMBER = re.compile(r"[+-]?(?:\d{1,30}(?:\.\d*|,\d+)?|[.,]\d+)(?:[eE][+-]?\d{1,2})?")
_MAYBE_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_LONGEST_QUOTE = 30


class Row(NamedTuple):
    """The values for one pixel, and the line of the file on which they are."""

    line: int
    cells: Sequence[str]


def decoded(data: bytes) -> str:
    """Return a file's text, with plain spaces, signs and line ends. Its code page could only matter to a title."""
    try:
        return unicodedata.normalize("NFKC", text_of(data)).replace("\u2212", "-")
    except NotTextError:
        raise FormError("map_not_text") from None


def quoted(value: str) -> str:
    """Return enough of a value to find it by."""
    return value if len(value) <= _LONGEST_QUOTE else f"{value[:_LONGEST_QUOTE]}…"


def is_number(cell: str) -> bool:
    """Return whether it is one, with a decimal point or a decimal comma."""
    return bool(_NUMBER.fullmatch(cell))


def numbers(rows: Sequence[Row]) -> list[list[float]]:
    """Return the rows' values."""
    for line, cells in rows:
        for cell in cells:
            if not is_number(cell):
                raise FormError("map_not_a_number" if cell else "map_value_missing", line=line, value=quoted(cell))
    return [[float(cell.replace(",", ".")) for cell in cells] for _, cells in rows]


def refuse_thousands(rows: Sequence[Row], marks: str) -> None:
    """Refuse numbers in which one of these marks may as well group thousands as begin a fraction."""
    cells = [(line, cell) for line, row in rows for cell in row]
    marked = {mark: [(line, cell) for line, cell in cells if mark in cell] for mark in ".,"}
    largest_whole = max((abs(int(cell)) for _, cell in cells if cell.lstrip("+-").isdecimal()), default=0)
    if not (all(marked.values()) or 100 <= largest_whole < 1000):
        return
    for mark in marks:
        if marked[mark] and all(_MAYBE_THOUSANDS.fullmatch(cell) for _, cell in marked[mark]):
            raise FormError("map_thousands", line=marked[mark][0][0], value=marked[mark][0][1])


def check_count(rows: Sequence[Row], leds: int) -> None:
    """Refuse a map that does not have one row for each LED."""
    if len(rows) > leds:
        raise FormError("map_too_many", count=len(rows), pixels=leds, line=rows[leds].line)
    if len(rows) < leds:
        raise FormError("map_too_few", count=len(rows), pixels=leds, line=rows[-1].line)
