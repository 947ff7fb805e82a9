"""Turns one of WLED's looks into a preset's, for one light."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...state.color import Color
from ...state.layout import WHOLE
from ...state.look import DEFAULT_TUNING, FULL_BRIGHTNESS, NO_EFFECT, PAINTED, Look, Looks, Tuning, is_drawn, level_of
from ...state.saved_look import SavedLook, SavedSegment
from ...state.shapes import Numbers
from . import presets, stills
from .canvas import NOWHERE, Canvas
from .effects import SOLID, Translator
from .lights import Light
from .report import Phrase, phrase

# A preset cannot switch a light off.
BLACK_LOOK = SavedLook(Look(on=True, color=Color((0, 0, 0))))


@dataclass(frozen=True)
class Converted:
    """What a preset holds, and how that differs from WLED's."""

    saved: SavedLook
    level: int
    differences: list[Phrase]
    # All that it lights is beyond this light's pixels.
    lights_only_others: bool = False


def convert(look: presets.Look, light: Light, canvas: Canvas, translator: Translator) -> Converted:
    """Return the preset."""
    if not look.on:
        return Converted(BLACK_LOOK, FULL_BRIGHTNESS, [phrase("shows_black")])
    translator = replace(translator, whites=light.whites, white_mode=light.white_mode)
    layers = _Layers([each for each in look.segments if each.on and each.brightness], light, canvas, translator)
    looks, differences = layers.looks()
    applies = {
        phrase("partial"): look.is_partial,
        phrase("one_shape"): look.ledmap,
        phrase("keys_unused", keys=", ".join(look.unknown_keys)): look.unknown_keys,
    }
    differences += [each for each in applies if applies[each]]
    lit = [looks[part].brightness for part in light.layout.visible_parts if looks[part].on]
    if not lit:
        return Converted(BLACK_LOOK, FULL_BRIGHTNESS, differences, layers.lights_others())
    level = level_of(max(lit) * translator.master(look.brightness))
    return Converted(_saved(looks, light, max(lit)), level, differences)


class _Layers:
    """WLED's segments, laid over each other on a light's pixels."""

    def __init__(
        self, segments: Sequence[presets.Segment], light: Light, canvas: Canvas, translator: Translator
    ) -> None:
        self._segments, self._light, self._canvas, self._translator = segments, light, canvas, translator
        # For each pixel: the place in the list of the segment that shows there, and the colour if that stands still.
        self._top = np.full(light.layout.pixels, NOWHERE, np.intp)
        self._picture = np.zeros((light.layout.pixels, 3))
        self._covered = [canvas.covers(each.bounds, light.pixels) for each in segments]
        self._moving = {place: translator.moving(each) for place, each in enumerate(segments) if translator.moves(each)}
        for place, segment in enumerate(segments):
            if place in self._moving:
                mask, colors = self._covered[place], np.zeros(3)
            else:
                mask, colors = stills.painted(segment, canvas, light.pixels, translator)
            self._top[mask], self._picture[mask] = place, colors

    def looks(self) -> tuple[Looks, list[Phrase]]:
        """Return each part's look, with the brightness that it has under a master of 255."""
        layout, looks, differences = self._light.layout, {}, []
        for part in layout.parts:
            own = [span.numbers for span in layout.spans if span.part == part]
            looks[part], more = self._visible(part, np.concatenate(own)) if own else (self._beneath(part), [])
            differences += more
        if painted := [span.numbers for span in layout.spans if looks[span.part].effect == PAINTED]:
            shown = np.isin(np.arange(layout.pixels), np.concatenate(painted))[:, None]
            picture = np.rint(shown * self._picture * 255 / self._picture.max()).astype(np.uint8).tobytes()
            columns = layout.row_length if layout.is_matrix else None
            looks[WHOLE] = replace(looks[WHOLE].with_picture(PAINTED, picture), columns=columns)
        return looks, differences

    def lights_others(self) -> bool:
        """Return whether a segment that gives light has none of these pixels."""
        return any(
            not self._covered[place].any() and (place in self._moving or any(segment.colors[0]) or segment.painted)
            for place, segment in enumerate(self._segments)
        )

    def _visible(self, part: str, pixels: Numbers) -> tuple[Look, list[Phrase]]:
        """Return an effect or a picture, whichever has more of the part's pixels."""
        pixels = pixels[self._light.pixels[pixels] >= 0]
        top, still_lit = self._top[pixels], int(self._picture[pixels].any(axis=1).sum())
        moving = {place: int((top == place).sum()) for place, (look, _) in self._moving.items() if look.on}
        most = max(moving.values(), default=0)
        mixed = [phrase("other_pixels")] * (0 < most < len(pixels))
        if most and most >= still_lit:
            place = max(moving, key=moving.__getitem__)
            look, differences = self._moving[place]
            return look, differences + mixed + self._placement(place, part)
        if not still_lit:
            return Look(), []
        segment = self._segments[top[0]]
        differences = mixed + [phrase("arrangement")] * any(
            self._segments[place].otherwise_changed and not self._is_solid(place)
            for place in set(top.tolist()) - {NOWHERE}
        )
        if (top == top[0]).all() and self._is_solid(int(top[0])):
            return self._translator.solid(segment), differences
        return Look(on=True, brightness=float(self._picture.max()), effect=PAINTED), differences

    def _is_solid(self, place: int) -> bool:
        row = self._translator.effect(segment := self._segments[place])
        return bool(row and row.name == SOLID and not segment.painted)

    def _beneath(self, part: str) -> Look:
        """Return the effect that runs across all the segments that cover a part, if any."""
        extent, _ = self._light.extents[part]
        across = (place for place in reversed(self._moving) if self._spans(place, extent) and place in self._top)
        return next((self._moving[place][0] for place in across), Look())

    def _spans(self, place: int, extent: Numbers) -> bool:
        return bool(self._covered[place][extent][self._light.pixels[extent] >= 0].all())

    def _placement(self, place: int, part: str) -> list[Phrase]:
        """Return how an effect is drawn otherwise than in WLED."""
        segment, count = self._segments[place], int(self._covered[place].sum())
        fits = any(self._spans(place, each) for each in self._light.extents_by_size.get(count, ()))
        extent, ours = self._light.extents[part]
        direction = (ours.reverse, ours.mirror) if ours and len(extent) == count else (False, False)
        is_plain = (segment.group, segment.spacing, segment.offset, segment.otherwise_changed) == (1, 0, 0, False)
        is_alike = is_plain and direction == (segment.reverse, segment.mirror)
        return [phrase("other_pixels")] * (not fits) + [phrase("arrangement")] * (not is_alike)


def _saved(looks: Looks, light: Light, brightest: float) -> SavedLook:
    """Return the looks as at full brightness. If all parts show the same, it needs no segments."""
    layout = light.layout
    at_full = {
        part: replace(look, brightness=min(round(FULL_BRIGHTNESS * look.brightness / brightest, 4), FULL_BRIGHTNESS))
        if look.on
        else look
        for part, look in looks.items()
    }
    first, *others = (
        replace(at_full[part], pictures=at_full[part].contents, columns=None) for part in layout.visible_parts
    )
    whole = at_full[WHOLE]
    if all(each == first for each in others) and (first.effect in {NO_EFFECT, PAINTED, whole.effect}):
        return SavedLook(replace(first, pictures=whole.pictures, columns=whole.columns))
    # A segment keeps only the controls in which it differs, so that the light's own still reach it.
    shared = whole.tuning.over(DEFAULT_TUNING) if any(is_drawn(each.effect) for each in looks.values()) else Tuning()
    own = {part: replace(look, tuning=look.tuning.unlike(shared)) for part, look in at_full.items()}
    segments = tuple(SavedSegment(each.id, each.name, own[each.id]) for each in layout.segments)
    return SavedLook(replace(whole, tuning=shared), segments, WHOLE not in layout.visible_parts)
