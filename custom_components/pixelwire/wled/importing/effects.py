"""Turns one of WLED's segments into a look of ours."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...render.content import DRAWN, LONGEST_TEXT
from ...render.palettes import PALETTES, palette_of
from ...state.color import GAMMA, Color, EffectColors, Gradient, Rgb
from ...state.look import DEFAULT_PALETTE, DEFAULT_TUNING, FULL_BRIGHTNESS, TEXT, Look
from ..outputs import WhiteMode
from . import nearest
from .files import Setup
from .nearest import EffectRow
from .presets import BLACK, Rgbw, Segment
from .report import Phrase, phrase

SOLID, PATTERN, THREE_COLORS, PERCENT = "Solid", "Solid Pattern", "Solid Pattern Tri", "Percent"
# Their content is a file or another segment.
_WITHOUT_CONTENT = {"Image", "Copy Segment"}
# Of a colour, for the deep end of an effect that shades from one colour to another.
_SHADE = 0.4


@dataclass(frozen=True, kw_only=True)
class Translator:
    """Works out the numbers that give the same light here. WLED has another gamma, and none for brightness."""

    setup: Setup
    version: int
    # Our id and the colours of each custom palette, by its number.
    palettes: Mapping[int, tuple[str, Gradient]]
    # Of the light: how many white LEDs a pixel has, and how WLED drove them.
    whites: int = 0
    white_mode: int = WhiteMode.MANUAL

    def effect(self, segment: Segment) -> EffectRow | None:
        """Return WLED's effect, if the table has it."""
        return nearest.effect_row(segment.effect, self.version, self.setup.effect_names)

    def moves(self, segment: Segment) -> bool:
        """Return whether it needs an effect. What does not can be painted."""
        name = row.name if (row := self.effect(segment)) else ""
        is_plain = name in {PATTERN, PERCENT} and not segment.palette
        return not (segment.painted or name in {SOLID, THREE_COLORS} or is_plain)

    def master(self, brightness: int) -> float:
        """Return our brightness, from 0 to 1, for that of a whole preset."""
        config = self.setup.config
        gamma, share = (config.brightness_gamma, config.brightness_share) if config else (1, 1)
        return float(min(brightness / 255 * share, 1) ** (gamma / GAMMA))

    def rgb(self, color: Rgbw) -> Rgb:
        """Return a colour with its white mixed in. WLED ignores the white where there is no such LED."""
        *channels, white = self._regraded(color)
        white *= bool(self.whites or not self.setup.outputs) and self.white_mode in {WhiteMode.MANUAL, WhiteMode.DUAL}
        red, green, blue = (round(min(each**GAMMA + white**GAMMA, 255**GAMMA) ** (1 / GAMMA)) for each in channels)
        return red, green, blue

    def gradient(self, gradient: Gradient) -> Gradient:
        """Return a custom palette."""
        return replace(gradient, colors=tuple(self.rgb((*color, 0)) for color in gradient.colors))

    def solid(self, segment: Segment) -> Look:
        """Return its first colour. As for any look from here, its brightness is as under a master of 255."""
        color = self._color(segment.colors[0], segment)
        return _at_full(Look(on=True, brightness=opacity(segment) * FULL_BRIGHTNESS, color=color))

    def moving(self, segment: Segment) -> tuple[Look, list[Phrase]]:
        """Return our nearest effect, and how it differs."""
        known = self.effect(segment)
        row = known or nearest.UNKNOWN_EFFECT
        if row.name == "Solid Glitter" and not any(map(any, segment.colors)):
            # Its glints are white unless they are given a colour.
            row, segment = replace(row, ours="twinkle"), replace(segment, colors=((255, 255, 255, 0), BLACK, BLACK))
        colors, differences = self._colors(segment, row)
        effect = _variant(row, segment, has_palette=colors != nearest.FIRST)
        tuning = replace(DEFAULT_TUNING, speed=round(segment.speed / 2.55), intensity=round(segment.intensity / 2.55))
        look = Look(on=True, brightness=opacity(segment) * FULL_BRIGHTNESS, effect=effect, tuning=tuning)
        if effect == TEXT:
            look = look.with_picture(TEXT, segment.name[:LONGEST_TEXT].encode(errors="replace"))
        names = self.setup.effect_names
        name = row.name or (names[segment.effect] if segment.effect < len(names) else str(segment.effect))
        applies = {
            phrase("effect" if known else "unknown_effect", name=name, effect=effect): True,
            phrase("no_sound"): row.listens,
            phrase("no_content"): row.name in _WITHOUT_CONTENT,
        }
        return self._colored(look, segment, colors), [each for each in applies if applies[each]] + differences

    def _regraded(self, color: Sequence[int]) -> list[int]:
        config = self.setup.config
        gamma = (config and config.color_gamma) or (2.8 if self.version < 16 else 2.2)
        return [max(round(255 * (each / 255) ** (gamma / GAMMA)), min(each, 1)) for each in color]

    def _color(self, color: Rgbw, segment: Segment) -> Color:
        red, green, blue, white = self._regraded(color)
        if not self.whites or self.white_mode == WhiteMode.ACCURATE:
            return Color(self.rgb(color))
        if self.white_mode in {WhiteMode.BRIGHTER, WhiteMode.MAX} or (self.white_mode == WhiteMode.DUAL and not white):
            white = (max if self.white_mode == WhiteMode.MAX else min)(red, green, blue)
        shares = (1,) if self.whites == 1 else (segment.cold_share, 1 - segment.cold_share)
        whites = tuple(round(white * share ** (1 / GAMMA)) for share in shares)
        return Color((red, green, blue), whites=whites if white or min(red, green, blue) else ())

    def _colors(self, segment: Segment, row: EffectRow) -> tuple[str, list[Phrase]]:
        """Return what it draws with, as the tables write that, or as the id of the user's palette."""
        if not segment.palette:
            return row.colors, []
        if palette := nearest.palette_row(segment.palette, self.setup.palette_names):
            is_ours = palette.colors in PALETTES
            return palette.colors, [phrase("palette_becomes", name=palette.name, palette=palette.colors)] * is_ours
        number = nearest.custom_palette_number(segment.palette, self.version)
        if number is not None and number in self.palettes:
            return self.palettes[number][0], []
        missing = phrase("unknown_palette") if number is None else phrase("palette_missing", number=number)
        return DEFAULT_PALETTE, [missing]

    def _colored(self, look: Look, segment: Segment, colors: str) -> Look:
        effect = DRAWN[look.effect]
        given = [self.rgb(each) for each in segment.colors]
        # Most of WLED's effects have the second colour behind them.
        behind = given[1] if any(given[1]) and effect.on_black and not colors.startswith(nearest.FIRST_TWO) else None
        if not colors.isdecimal():
            if effect.uses_color:
                look = replace(look, color=Color(self._middle_of(colors)))
            palette = colors if effect.palette else DEFAULT_PALETTE
            return replace(look, tuning=replace(look.tuning, palette=palette), effect_colors=EffectColors(None, behind))
        # Where the first is black, the others are all that shows.
        place = next((place for place, each in enumerate(given) if any(each)), 0)
        behind = None if place else behind
        if effect.uses_color:
            color = self._color(segment.colors[place], segment)
            return _at_full(replace(look, color=color, effect_colors=EffectColors(None, behind)))
        if not effect.palette:
            return look
        stops = _stops(given, place, len(colors), on_black=effect.on_black)
        return _at_full(replace(look, effect_colors=EffectColors(Gradient(stops), behind)))

    def _middle_of(self, palette: str) -> Rgb:
        own = {palette_id: palette_of(gradient) for palette_id, gradient in self.palettes.values()}
        lights = (own | PALETTES).get(palette, PALETTES["rainbow"]).ramp([0.5, 0.25, 0.75, 0, 1])
        light = next((each for each in lights if each.max() >= lights.max() / 2), lights[0])
        red, green, blue = np.rint(255 * light ** (1 / GAMMA)).astype(int).tolist()
        return red, green, blue


def opacity(segment: Segment) -> float:
    """Return a segment's own brightness as ours, from 0 to 1."""
    return float((segment.brightness / 255) ** (1 / GAMMA))


def _variant(row: EffectRow, segment: Segment, *, has_palette: bool) -> str:
    """Return our effect, where the segment's controls make WLED's another."""
    if row.ours == TEXT and (not segment.name or re.match("#(TIME|HHMM)", segment.name)):
        return "clock"
    if row.name == "Sunrise" and 60 < segment.speed <= 120:
        return "sunset"
    if row.name == "Palette" and not segment.speed:
        return "gradient"
    if row.ours == "rainbow" and segment.palette in {0, 11}:
        return row.ours
    return nearest.WITH_A_PALETTE.get(row.ours, row.ours) if has_palette or row.ours == "rainbow" else row.ours


def _stops(given: Sequence[Rgb], first_lit: int, count: int, *, on_black: bool) -> tuple[Rgb, ...]:
    """Return the colours for an effect that takes a palette. One that draws on black would lose a black one."""
    lit = tuple(each for each in given[: max(count, first_lit + 1)] if any(each)) or (BLACK[:3],)
    if on_black or len(lit) > 1:
        return lit
    if count > 1:
        return lit[0], BLACK[:3]
    red, green, blue = (round(_SHADE * each) for each in lit[0])
    return given[1] if any(given[1]) and not first_lit else (red, green, blue), lit[0]


def _at_full(look: Look) -> Look:
    """Move the dimness of a look's colours into its brightness, where Home Assistant shows it. Black is off."""
    gradient, behind, color = look.effect_colors.gradient, look.effect_colors.background, look.color
    used = [*(gradient.colors if gradient else (color.rgb, color.whites)), behind or ()]
    if not (peak := max(channel for each in used for channel in each)):
        return Look()

    def raised(rgb: Rgb) -> Rgb:
        red, green, blue = (round(each * 255 / peak) for each in rgb)
        return red, green, blue

    if gradient:
        gradient = Gradient(tuple(map(raised, gradient.colors)))
    else:
        color = Color(raised(color.rgb), whites=tuple(round(each * 255 / peak) for each in color.whites))
    colors = EffectColors(gradient, behind and raised(behind))
    return replace(look, brightness=look.brightness * peak / 255, color=color, effect_colors=colors)
