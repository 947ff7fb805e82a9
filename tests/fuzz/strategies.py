"""Input that is nearly right, since plain noise never gets past a parser's first check."""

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
