"""Randomness without state: the same question always gets the same answer."""

from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .shapes import Values, ease, look_up

_KNOTS = 256
_STEPS_PER_KNOT = 256
# Keeps the keys of one lamp's turns clear of the next lamp's.
_KEYS_PER_LAMP = 2**40


def chance(keys: ArrayLike, salt: int = 0) -> Values:
    """Return a number from 0 to 1 for each whole number. Another salt gives unrelated ones."""
    mixed = np.atleast_1d(keys).astype(np.int64).view(np.uint64) + np.uint64((salt + 1) * 0x2F6B4A91C3D58E17 % 2**64)
    for factor in (0xD1B54A32D192ED03, 0xAEF17502108EF2D9):
        mixed ^= mixed >> 31
        mixed *= np.uint64(factor)
    return (mixed >> 32) * 2.0**-32


@lru_cache(maxsize=256)
def traits(count: int, salt: int) -> Values:
    """Return a lasting number from 0 to 1 for each of so many things. Read-only."""
    values = chance(np.arange(count), salt)
    values.flags.writeable = False
    return values


def _noise_table() -> Values:
    knots = traits(_KNOTS, 0)[:, None]
    return (knots + (np.roll(knots, -1) - knots) * ease(np.arange(_STEPS_PER_KNOT) / _STEPS_PER_KNOT)).ravel()


_NOISE = _noise_table()


def noise(at: Values | float) -> Values:
    """Return a curve that wanders between 0 and 1, and reaches a new height at each whole number."""
    return look_up(_NOISE, at * _STEPS_PER_KNOT)


@lru_cache(maxsize=64)
def _lattice(pixels: int, size: float) -> tuple[NDArray[np.intp], Values]:
    at = np.arange(pixels) / size
    knot = at.astype(np.intp)
    return knot, ease(at - knot)


def billow(pixels: int, size: float, time: float, salt: int) -> Values:
    """Return patches, `size` pixels across, that change where they are about once for each unit of time."""
    knot, blend = _lattice(pixels, size)
    heights = noise(time + _KNOTS * traits(int(knot[-1]) + 2, salt))
    return heights.take(knot) + (heights[1:] - heights[:-1]).take(knot) * blend


def turns(lamps: int, time: float) -> tuple[Values, NDArray[np.int64]]:
    """Give lamps turns of about one unit of time, each at its own pace.

    Returns how far each is through its turn, from 0 to 1, and a key for chance() that lasts for the turn.
    """
    clock = time * (0.75 + 0.5 * traits(lamps, 1)) + traits(lamps, 2)
    turn = np.floor(clock)
    return clock - turn, turn.astype(np.int64) + np.arange(lamps, dtype=np.int64) * _KEYS_PER_LAMP
