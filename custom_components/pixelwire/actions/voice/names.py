"""Users' names in sentence templates, where they stay text, and names as they come back from speech."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from itertools import groupby

from hassil.util import normalize_text, remove_punctuation

# What an empty list matches: nothing that anyone says.
NOTHING = "\N{SYMBOL FOR NULL}"
_BRITISH = {"color": "colour", "theater": "theatre"}
_LATIN_ACCENT = re.compile(r"(?<=[a-zA-Z])[\u0300-\u036f]+")
_MARKDOWN = re.compile(r"[*`~]|\\(?![^\W_])|<(?=\S)|\](?=\()|(?<![^\W_])_|_(?![^\W_])|&(?=#?\w+;)")


def _is_spoken(character: str) -> bool:
    """Count marks too: they are the vowels of many scripts."""
    return unicodedata.category(character)[0] in "LMN"


def unaccented(text: str) -> str:
    """Return text as it is typed on a keyboard that lacks its letters. Switzerland writes no ß."""
    bare = _LATIN_ACCENT.sub("", unicodedata.normalize("NFD", text))
    return unicodedata.normalize("NFC", bare).replace("ß", "ss").replace("œ", "oe")


def spellings(*words: str) -> list[str]:
    """Return words of ours, each also without accents and as the British write it."""
    british = [word.replace(*pair) for word in words for pair in _BRITISH.items()]
    return list(dict.fromkeys([*words, *map(unaccented, words), *british]))


@lru_cache(maxsize=8192)
def key(name: str) -> str:
    """Return what is left of a name when it is spoken. Names with one key sound the same."""
    folded = unaccented(name.casefold()).replace("&", "and")
    return "".join(filter(_is_spoken, folded)).replace("colour", "color").replace("theatre", "theater")


def is_sayable(name: str) -> bool:
    """Return whether a name has anything to say. Otherwise its template would match silence."""
    return any(map(_is_spoken, name))


def endings(name: str) -> set[str]:
    """Return the keys of a name's last word, its last two, and so on."""
    words = name.replace("-", " ").split()
    return {key("".join(words[start:])) for start in range(len(words))}


@lru_cache(maxsize=8192)
def literal(name: str) -> str:
    """Return a template that matches only this name, as it is typed or spoken."""
    # Assist drops some punctuation from a sentence before it matches it.
    heard = " ".join(remove_punctuation(normalize_text(f"a {name} a"))[1:-1].split())
    runs = [(spoken, "".join(run)) for spoken, run in groupby(heard, _is_spoken)]
    return "".join(run if spoken else _gap(run) for spoken, run in runs)


def _gap(gap: str) -> str:
    """Spoken, what is between two words is a space or nothing. A choice for each mark would double the search."""
    # An escaped space keeps the words in one piece, which is quicker to parse and to match.
    typed = re.sub(r".", r"\\\g<0>", gap)
    if gap == " ":
        return typed
    spoken = "\\ and\\ " if gap.strip() == "&" else " "
    return f"({typed}|{spoken})" if " " in gap else f"[{typed}|{spoken}]"


def any_of(names: Iterable[str]) -> str:
    """Return a template that matches each of the names."""
    templates = {literal(name) for name in names if is_sayable(name)}
    return f"({'|'.join(sorted(templates)) or NOTHING})"


def any_of_nested(names: Iterable[str]) -> str:
    """Return the same as any_of(), with "Desk Left" and "Left" as "[Desk ]Left": half as much for Assist to parse."""
    left = set(filter(is_sayable, names))
    endings_by_start = defaultdict(list)
    for name in sorted(left):
        splits = ((name[: space.start()], name[space.end() :]) for space in re.finditer(r"(?<=\w) (?=\w)", name))
        if name in left and (split := next((each for each in splits if each[1] in left), None)):
            left -= {name, split[1]}
            endings_by_start[split[0]].append(split[1])
    nested = [f"[{literal(start)} ]{any_of(rest)}" for start, rest in endings_by_start.items()]
    return f"({'|'.join([any_of(left), *nested])})" if nested else any_of(left)


def find(said: str, names: Iterable[str]) -> str | None:
    """Return the name that was said. Of several that sound the same, take the one that was typed."""
    wanted, typed = key(said), " ".join(said.casefold().split())
    alike = [name for name in names if key(name) == wanted]
    exact = [name for name in alike if name.casefold() == typed]
    return next(iter(exact or (alike if wanted else ())), None)


def as_markdown(text: str) -> str:
    """Escape what Markdown would not show as it is, and no more."""
    return _MARKDOWN.sub(r"\\\g<0>", text)
