"""Input that is nearly right, since plain noise never gets past a parser's first check."""

import copy
import math
import random

from hypothesis import strategies as st


def noise(sizes):
    """Return bytes of these sizes, which cost Hypothesis only a seed."""
    return st.builds(lambda size, seed: random.Random(seed).randbytes(size), sizes, st.integers(0, 255))


def mostly(usual, unusual):
    return st.integers(0, 7).flatmap(lambda roll: unusual if roll == 7 else usual)


@st.composite
def damaged(draw, sound, header_size=200):
    """Change, add or remove a few bytes of the header, or cut the end off."""
    data = bytearray(draw(sound))
    for _ in range(draw(st.integers(1, 3))):
        at = draw(st.integers(0, min(len(data), header_size)))
        match draw(st.sampled_from(["change", "change", "change", "add", "remove", "cut", "extend"])):
            case "change":
                data[at : at + 1] = [draw(st.integers(0, 255))]
            case "add":
                data[at:at] = draw(st.binary(min_size=1, max_size=4))
            case "remove":
                del data[at : at + 1]
            case "cut":
                del data[at:]
            case "extend":
                data += draw(st.binary(min_size=1, max_size=4))
    return bytes(data)


def mostly_sound(sound):
    return mostly(sound, damaged(sound))


def spoiled(sound, pieces):
    """Put some of these pieces into a text, or take a little out."""

    def spoil(text, changes):
        for share, length, piece in changes:
            at = round(share / 1000 * len(text))
            text = text[:at] + piece + text[at + length :]
        return text

    change = st.tuples(st.integers(0, 1000), st.integers(0, 2), st.sampled_from(["", *pieces]) | st.characters())
    return st.builds(spoil, sound, st.lists(change, min_size=1, max_size=3))


# What any JSON reader gives.
PLAIN = [None, True, False, [], [[]], [0, 0, 0], {}, {"": {}}]
PLAIN += [-1, 0, 1, 2, 3, 100, 255, 256, 4096, 65535, 65536, 2**32, 2**63 - 1, -0.0, 0.5, 1.0, 5e-324, 1e-9, 1e9, 1e308]
PLAIN += ["", " ", "strip", "off", "live", "text", "image", "painted", "clock", "playlist:", "palette:", "a/b", "00"]
PLAIN += ["ff00", "a" * 300, "{x}", "\0", "<b>", "ß", "\u0301", "²", "٣", "nan", "1e999"]
# And what only Python's does, or YAML, or a template.
EXOTIC = [*PLAIN, math.nan, math.inf, -math.inf, 10**400, 2**64, "\ud800", "a\udfff", (1, 5)]


def _places(inner):
    """Yield each container in a document with each of its keys."""
    for key in list(inner) if isinstance(inner, dict) else range(len(inner)) if isinstance(inner, list) else ():
        yield inner, key
        yield from _places(inner[key])


def _kind(value):
    return float if type(value) is int else type(value)


def _with_one_change(document, values, chance):
    document = copy.deepcopy(document)
    if not (places := list(_places(document))):
        return document
    # First the name, so that a long list gets no more of the changes than a single setting.
    name = chance.choice(list(dict.fromkeys(key for _, key in places)))
    namesakes = [place for place in places if place[1] == name]
    inner, key = chance.choice(namesakes)
    match chance.choice(
        ["odd", "odd", "odd", "any", "from elsewhere", "from a namesake", "remove", "repeat", "rename"]
    ):
        case "remove":
            del inner[key]
            return document
        case "repeat" if isinstance(inner, list):
            inner.append(copy.deepcopy(inner[key]))
            return document
        case "rename" if isinstance(inner, dict):
            inner[chance.choice([other for _, other in places if isinstance(other, str)])] = inner.pop(key)
            return document
        case "odd":
            options = [each for each in values if _kind(each) is _kind(inner[key])]
        case "from elsewhere":
            options = [each[other] for each, other in places if type(each[other]) is type(inner[key])]
        case "from a namesake":
            options = [each[key] for each, _ in namesakes]
        case _:
            options = values
    inner[key] = copy.deepcopy(chance.choice(options or values))
    return document


def altered(document, values=PLAIN):
    """Change a few places of a document, often to a value of the same kind."""

    def alter(seed):
        changed, chance = document, random.Random(seed)
        for _ in range(chance.choice([1, 1, 2, 3])):
            changed = _with_one_change(changed, values, chance)
        return changed

    return st.integers(0, 2**32).map(alter)


def slipping_past(is_sound, document, values=PLAIN, *, tries=30):
    """Pile up the changes that a check lets through, so that one costly start tries many."""

    def alter(seed):
        kept, chance = document, random.Random(seed)
        for _ in range(tries):
            if is_sound(changed := _with_one_change(kept, values, chance)):
                kept = changed
        return kept

    return st.integers(0, 2**32).map(alter)
