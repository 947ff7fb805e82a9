"""Text and images. They are drawn as effects are, but are in no list, since an action must give them their content."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from ..state.frames import unpacked
from ..state.look import IMAGE, TEXT
from ..state.places import Places
from . import font
from .color import Light, linear
from .effects import EFFECTS, Effect, Stage
from .effects.sheet import Sheet, project
from .lettering import Ink, centred, enlarged, lettered
from .scaling import STRETCH, scaled

LONGEST_TEXT = 255
# Of the font, at the default speed.
_COLUMNS_A_SECOND = 14
# Before it starts to scroll, so that its first word can be read.
_STILL_SECONDS = 1
# Scrolling text is no larger than leaves this many of the font's columns in view.
_FEWEST_COLUMNS = 16


@lru_cache(maxsize=128)
def _banner(text: bytes, sheet: Sheet) -> tuple[Ink, int]:
    """Return the text at the sheet's height and the size of its dots. It is wider than the sheet if it must scroll."""
    ink = lettered(text.decode(errors="replace"))
    # A light with seven rows loses only the descenders.
    ink = ink[:-1] if sheet.height < font.HEIGHT else ink
    height, length = max(sheet.height, len(ink)), max(ink.shape[1], 1)
    if scale := min(height // len(ink), sheet.width // length):
        return centred(ink, scale, sheet.width, height), scale
    scale = max(1, min(height // len(ink), sheet.width // _FEWEST_COLUMNS))
    gap = max(sheet.width // scale // 2, 8)
    ink = enlarged(np.pad(ink, ((0, 0), (0, gap))), scale)
    return centred(ink, 1, ink.shape[1], height), scale


def _text(stage: Stage, sheet: Sheet) -> Light:
    """Scroll by whole pixels, which keeps the letters crisp."""
    banner, scale = _banner(stage.content, sheet)
    scrolled = int(max(stage.time - _STILL_SECONDS, 0) * _COLUMNS_A_SECOND * scale) % banner.shape[1]
    ink = banner.take(np.arange(sheet.width) + scrolled, axis=1, mode="wrap").astype(np.float32)
    light = ink[..., None] if len(ink) == sheet.height else scaled([ink], sheet.width, sheet.height, STRETCH)
    return light[::-1] * stage.color


@lru_cache(maxsize=64)
def _frame(image: bytes, number: int, sheet: Sheet) -> Light:
    light = linear(unpacked(image).rgb[number])
    if light.shape[:2] != (sheet.height, sheet.width):
        # It was saved from a light of another size.
        light = scaled(light.transpose(2, 0, 1), sheet.width, sheet.height)
    return np.ascontiguousarray(light[::-1])


def _image(stage: Stage, sheet: Sheet) -> Light:
    return _frame(stage.content, unpacked(stage.content).number_at(stage.time), sheet)


MOVING = {
    TEXT: Effect(id=TEXT, draw=lambda stage: stage.painted(_text), uses_color=True, on_black=True, from_start=True),
    IMAGE: Effect(id=IMAGE, draw=lambda stage: stage.painted(_image), uses_speed=False, from_start=True),
}
STILL = {name: replace(effect, seconds=0) for name, effect in MOVING.items()}
# Every effect that a look can have drawn.
DRAWN = EFFECTS | MOVING


def effect_for(effect_id: str, content: bytes, places: Places) -> Effect | None:
    """Return any effect that is drawn. One whose content stands still on these pixels needs no further frames.

    A strip that has left a joined light has no text or image of its own, and so shows its plain colour.
    """
    if effect_id not in MOVING or not content:
        return EFFECTS.get(effect_id)
    sheet = project(places).sheet
    moves = _banner(content, sheet)[0].shape[1] > sheet.width if effect_id == TEXT else len(unpacked(content).rgb) > 1
    return (MOVING if moves else STILL)[effect_id]
