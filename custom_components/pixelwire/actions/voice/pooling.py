"""Joins a language's sentences into a few templates, so that the names of the lights stand in fewer places.

Assist parses every list of names anew wherever it stands, on the event loop. "A desk B" and "C desk D" become
"(A|C) desk (B|D)". That also matches "A desk D", so sentences are joined only if each such mix still has a word that
shows it to be for a light: either all their beginnings have one, or all their endings.
"""

import re
from collections import defaultdict
from collections.abc import Iterable

from hassil.parser import next_chunk

# The rules that name lights.
TARGETS = ("place", "light", "player", "sole", "whose", "where")
# The rules and the slots that show a sentence to be ours. No sentence may have one as an option.
MARKS = ("effect", "palette", "preset", "speed")
_MARK_SLOTS = ("controls?", "shared_controls?", "dial", "look", "free_look", "effect", "faster", "hurry")
_MAY_BE_SILENT = ("<whose>", "<where>")

_TARGET = re.compile(f"<(?:{'|'.join(TARGETS)})>")
_MARK = re.compile(f"<({'|'.join(MARKS)})>|{{({'|'.join(_MARK_SLOTS)})}}")


def _ways(template: str) -> list[str]:
    """Multiply out the choices that have a target in them."""
    finished: list[str] = []
    ways = [""]
    while chunk := next_chunk(template):
        part, template = chunk.text, template[chunk.end_index :]
        if part == "|":
            finished, ways = finished + ways, [""]
        elif part[0] in "([" and _TARGET.search(part):
            choices = _ways(part[1:-1]) + ([""] if part[0] == "[" else [])
            ways = [way + choice for way in ways for choice in choices]
        else:
            ways = [way + part for way in ways]
    return finished + ways


def _one_of(parts: Iterable[str]) -> str:
    distinct = dict.fromkeys(parts)
    choices = "|".join(filter(None, distinct))
    return choices and (f"[{choices}]" if "" in distinct else f"({choices})")


def _family(before: str, target: str, after: str) -> tuple[bool, ...]:
    """Return what is the same in sentences that can be mixed."""
    is_marked = bool(_MARK.search(before))
    # Or "what is the effect of the light" would go on with anything, and "change the desk palette" with nothing.
    is_open = "{value}" in after
    # Or "raise the effect intensity" would be taken from an AI agent, which can do that.
    is_relative = not is_marked and "{raise}" in before
    # Or the word "effect" would be a sentence.
    may_be_alone = target in _MAY_BE_SILENT and before.startswith("[") and bool(_MARK.search(after))
    return is_marked, is_open, is_relative, may_be_alone


def pooled(sentences: Iterable[str]) -> list[str]:
    """Return templates that match all the sentences. Rules other than TARGETS and MARKS must be written out."""
    alone: list[str] = []
    alike = defaultdict(list)
    for way in (way for sentence in sentences for way in _ways(sentence)):
        if not ((target := _TARGET.search(way)) and _MARK.search(way)):
            alone.append(way)
            continue
        before, after = way[: target.start()], way[target.end() :]
        alike[target[0], _family(before, target[0], after)].append((before, after))
    return alone + [
        _one_of(before for before, _ in pairs) + target + _one_of(after for _, after in pairs)
        for (target, _), pairs in alike.items()
    ]
