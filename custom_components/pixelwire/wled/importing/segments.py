"""Divides a strip into segments. WLED's may overlap, and change with each preset. Ours do neither."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ...state.layout import MAX_SEGMENTS, WHOLE, Layout, Segment
from ...state.shapes import Numbers
from . import presets
from .canvas import Canvas, Mask, Placed
from .home import SEGMENT_PREFIX
from .names import cleaned, unlike
from .report import Finding, added, already_here, left_out, phrase

_MOST_TRIED = 4 * MAX_SEGMENTS

# Every segment with the same pixels, from all presets.
type Uses = list[presets.Segment]


def divided(
    placed: Placed,
    canvas: Canvas,
    segments: Sequence[presets.Segment],
    moves: Callable[[presets.Segment], bool],
    unnamed: str,
) -> tuple[Placed, list[Finding]]:
    """Return the strip with a segment for each piece that WLED's segments cut it into, where it has none yet."""
    strip = placed.wired.strip
    layout = strip.config.layout
    labels, cuts, findings = np.zeros(layout.pixels, np.intp), list[tuple[Mask, Uses]](), []
    for number, (mask, uses) in enumerate(_ranges(placed, canvas, segments)):
        # What stands still can be painted, and so need not cut into the segments that are used more.
        is_tried = number < _MOST_TRIED and (any(map(moves, uses)) or not labels[mask].any())
        if is_tried and (finer := _cut(labels, mask, layout)) is not None:
            labels, cuts = finer, [*cuts, (mask, uses)]
        else:
            findings.append(left_out(phrase("segment", name=_name(uses, unnamed)), phrase("no_segment")))
    for rectangle in sorted(_rectangles(labels, layout), key=lambda each: each.start):
        layout, finding = _with_piece(layout, rectangle, cuts, unnamed)
        findings.append(finding)
    config = replace(strip.config, segments=layout.segments)
    return replace(placed, wired=replace(placed.wired, strip=replace(strip, config=config))), findings


def _ranges(placed: Placed, canvas: Canvas, segments: Sequence[presets.Segment]) -> list[tuple[Mask, Uses]]:
    """Return those that have some of the strip's pixels but not all, the most used first."""
    by_bounds, by_pixels = defaultdict(list), defaultdict[bytes, Uses](list)
    for segment in segments:
        # Segments with spacing are shifted by a pixel or two, so as to fill each other's gaps.
        if not segment.spacing:
            by_bounds[segment.bounds].append(segment)
    for bounds, uses in by_bounds.items():
        if (mask := canvas.covers(bounds, placed.pixels)).any() and not mask[placed.pixels >= 0].all():
            by_pixels[mask.tobytes()] += uses
    return sorted(
        ((np.frombuffer(mask, bool), uses) for mask, uses in by_pixels.items()), key=lambda each: -len(each[1])
    )


def _cut(labels: Numbers, mask: Mask, layout: Layout) -> Numbers | None:
    """Return a label for each piece once this is cut out too, and 0 for the rest. None if there are too many."""
    finer = np.unique(2 * labels + mask, return_inverse=True)[1] + bool((labels.astype(bool) | mask).all())
    # Part of a matrix would shred a strip that is only a line.
    shreds = layout.canvas is None and len(list(_rectangles(mask.astype(np.intp), layout))) > 1
    return None if shreds or len(list(_rectangles(finer, layout))) > MAX_SEGMENTS else finer


def _rectangles(labels: Numbers, layout: Layout) -> Iterator[Segment]:
    """Yield those that the pixels of each label but 0 make up. On a line they have one row."""
    rows, growing = labels.reshape(-1, layout.row_length), dict[tuple[int, int, int], int]()
    for number, row in enumerate([*rows, np.zeros(1, np.intp)]):
        edges = [0, *(np.flatnonzero(np.diff(row)) + 1).tolist(), len(row)]
        runs = [(start, stop, int(row[start])) for start, stop in pairwise(edges) if row[start]]
        for start, stop, label in growing.keys() - runs:
            top = growing[start, stop, label]
            first = top * layout.row_length + start
            yield Segment(
                id=f"{SEGMENT_PREFIX}{first}_{stop - start}_{number - top}",
                name="",
                start=first,
                length=stop - start,
                rows=number - top,
            )
        growing = {run: growing.get(run, number) for run in runs}


def _with_piece(
    layout: Layout, piece: Segment, cuts: Sequence[tuple[Mask, Uses]], unnamed: str
) -> tuple[Layout, Finding]:
    """Add a piece, named for the smallest of WLED's segments that it is in."""
    pixels = Layout(layout.pixels, (piece,), layout.canvas).span(piece.id).numbers
    mask, uses = min((each for each in cuts if each[0][piece.start]), key=lambda each: int(each[0].sum()))
    for other in layout.segments:
        if (other.start, other.length, other.rows) == (piece.start, piece.length, piece.rows):
            return layout, already_here(phrase("segment", name=other.name))
    is_taken = any(span.part != WHOLE and np.isin(span.numbers, pixels).any() for span in layout.spans)
    if is_taken or piece.id in layout.by_id or len(layout.segments) >= MAX_SEGMENTS:
        return layout, left_out(phrase("segment", name=_name(uses, unnamed)), phrase("no_segment"))
    (reverse, mirror), _ = Counter((each.reverse, each.mirror) for each in uses).most_common(1)[0]
    name = unlike(_name(uses, unnamed), (other.name for other in layout.segments))
    segments = sorted(
        (*layout.segments, replace(piece, name=name, reverse=reverse, mirror=mirror)), key=lambda each: each.start
    )
    differences = [phrase("segment_cut")] * (len(pixels) < int(mask.sum()))
    return replace(layout, segments=tuple(segments)), added(phrase("segment", name=name), differences)


def _name(uses: Uses, unnamed: str) -> str:
    names = Counter(each.name for each in uses if each.name)
    return cleaned(max(names, key=names.__getitem__, default=""), unnamed.format(number=uses[0].id or 0))
