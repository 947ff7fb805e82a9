"""Chooses the light that gets the presets. WLED's span all its outputs, so several strips are joined."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...state.joined_layout import MAX_JOINED_PIXELS, MAX_MEMBERS, Member, lay_out, segment_id_of
from ...state.layout import WHOLE, Layout, Segment
from ...state.shapes import Numbers
from .canvas import Canvas, Placed
from .home import Join
from .names import cleaned, unlike
from .report import Finding, added, already_here, left_out, phrase

NEW_JOIN = "new_join"


@dataclass(frozen=True, kw_only=True, eq=False)
class Light:
    """A strip, or a joined light."""

    id: str
    name: str
    layout: Layout
    # WLED's pixel for each of its own.
    pixels: Numbers
    # For each part: the pixels across which it draws an effect, and the segment that it is, if any.
    extents: Mapping[str, tuple[Numbers, Segment | None]]
    whites: int
    white_mode: int

    @cached_property
    def extents_by_size(self) -> dict[int, list[Numbers]]:
        """The parts' extents, by how many of WLED's pixels each has."""
        by_size = defaultdict(list)
        for extent, _ in self.extents.values():
            by_size[int((self.pixels[extent] >= 0).sum())].append(extent)
        return by_size


def choose(
    placed: Sequence[Placed], canvas: Canvas, joins: Sequence[Join], name: str
) -> tuple[list[Light], Join | None, list[Finding]]:
    """Return the lights, and the joined light to add, if any. Strips that cannot be joined each get the presets."""
    alone = [_strip_light(each) for each in placed]
    ids = {each.id for each in alone}
    if len(alone) < 2:
        return alone, None, []
    if join := next((each for each in joins if each.members.keys() == ids), None):
        return [_joined_light(join, alone)], None, [already_here(phrase("joined", name=join.name))]
    # Porch 1 and Porch 2 make Porch.
    stem, *other_stems = {re.sub(r" [0-9]+$", "", each.name) for each in alone}
    name = unlike(
        cleaned(name if other_stems else stem, "WLED"), [*(each.name for each in joins), *(each.name for each in alone)]
    )
    too_large = len(alone) > MAX_MEMBERS or sum(each.layout.pixels for each in alone) > MAX_JOINED_PIXELS
    if too_large or any(ids & each.members.keys() for each in joins):
        return alone, None, [left_out(phrase("joined", name=name), phrase("not_joined"))]
    in_order = sorted(alone, key=lambda each: _leftmost(each, canvas))
    join = Join(id=NEW_JOIN, name=name, members={each.id: False for each in in_order})
    light = _joined_light(join, alone)
    is_rearranged = canvas.area and light.layout.places(WHOLE).width != canvas.width
    return [light], join, [added(phrase("joined", name=name), [phrase("side_by_side")] * bool(is_rearranged))]


def _leftmost(light: Light, canvas: Canvas) -> tuple[int, int]:
    first = int(light.pixels[light.pixels >= 0].min(initial=len(canvas.leds)))
    return (first % canvas.width if first < canvas.area else first), first


def _strip_light(placed: Placed) -> Light:
    strip = placed.wired.strip
    layout = strip.config.layout
    return Light(
        id=strip.id,
        name=strip.name,
        layout=layout,
        pixels=placed.pixels,
        extents={part: (layout.span(part).numbers, layout.by_id.get(part)) for part in layout.parts},
        whites=strip.config.chip.whites,
        white_mode=placed.wired.output.white_mode,
    )


def _joined_light(join: Join, strips: Sequence[Light]) -> Light:
    members = [next(each for each in strips if each.id == strip_id) for strip_id in join.members]
    layout, numbers = lay_out(
        [Member(id=each.id, name=each.name, layout=each.layout, reverse=join.members[each.id]) for each in members]
    )
    pixels = np.empty(layout.pixels, np.intp)
    extents: dict[str, tuple[Numbers, Segment | None]] = {WHOLE: (np.arange(layout.pixels), None)}
    for member, own in zip(members, numbers, strict=True):
        pixels[own] = member.pixels
        extents |= {segment_id_of(member.id, part): (own[some], each) for part, (some, each) in member.extents.items()}
    whitest = max(members, key=lambda each: each.whites)
    return Light(
        id=join.id,
        name=join.name,
        layout=layout,
        pixels=pixels,
        extents=extents,
        whites=whitest.whites,
        white_mode=whitest.white_mode,
    )
