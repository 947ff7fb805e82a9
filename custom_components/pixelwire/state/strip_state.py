"""All that a strip and its segments have been asked to show, as one value."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import pictures
from .layout import WHOLE, Layout
from .look import DEFAULT_TUNING, KEPT_EFFECTS, LIVE, Look, Looks, Tuning


@dataclass(frozen=True)
class RunningStreams:
    """The parts that have a stream, seen or not, and the state that returns when those end."""

    parts: frozenset[str]
    beneath: StripState


@dataclass(frozen=True)
class InterruptedStreams:
    """The parts whose streams a restart cut off, and the looks then. They return if a stream is still running."""

    parts: frozenset[str]
    looks: Looks


@dataclass(frozen=True)
class StripState:
    """Nothing changes one. The rules return another."""

    layout: Layout
    looks: Looks
    # While the strip is dark because it was turned off: the parts that were on until then.
    was_on: frozenset[str] = frozenset()
    streams: RunningStreams | None = None
    interrupted: InterruptedStreams | None = None

    def with_looks(self, looks: Looks) -> StripState:
        """Return the state with other looks for some parts."""
        return replace(self, looks=self.looks | looks)

    def changing(self, parts: Iterable[str], **fields: Any) -> StripState:
        """Return the state with other values in the looks of some parts."""
        return self.with_looks({part: replace(self.looks[part], **fields) for part in parts})

    @cached_property
    def lit(self) -> tuple[str, ...]:
        """The parts that are on and have pixels."""
        return tuple(part for part in self.layout.visible_parts if self.looks[part].on)

    @cached_property
    def active(self) -> tuple[str, ...]:
        """The parts that the strip's light stands for: those that are lit, or that turning it on would light."""
        visible = self.layout.visible_parts
        return self.lit or tuple(part for part in visible if part in self.was_on) or visible

    @cached_property
    def brightest(self) -> Look:
        """The look whose brightness and colour are the strip's."""
        return max((self.looks[part] for part in self.active), key=lambda look: look.brightness)

    @property
    def streamed_parts(self) -> frozenset[str]:
        """The parts that have a stream of their own, seen or not."""
        return self.streams.parts if self.streams else frozenset()

    def stream_on(self, part: str) -> str | None:
        """Return whose stream a part can show: its own, the strip's or none."""
        return next((each for each in (part, WHOLE) if each in self.streamed_parts), None)

    @cached_property
    def shows_stream(self) -> bool:
        """Whether any part shows a stream."""
        return any(look.on and look.effect == LIVE for look in self.looks.values())

    def light(self, part: str) -> Look:
        """Return the look that stands for a part's light. The strip is on while any part is lit."""
        return replace(self.brightest, on=bool(self.lit)) if part == WHOLE else self.looks[part]

    def tuning(self, part: str) -> Tuning:
        """Return a part's controls, none of them None. A segment follows the strip's where it has none of its own."""
        own = self.looks[part].tuning
        return self._strips_tuning if part == WHOLE or own == Tuning() else own.over(self._strips_tuning)

    def canvas(self, part: str) -> str:
        """Return the part across which this one's effect is drawn: itself, or the whole strip."""
        look, whole = self.looks[part], self.looks[WHOLE]
        if look.effect in KEPT_EFFECTS:
            return part if look.effect in look.pictures else WHOLE
        return WHOLE if whole.on and whole.effect == look.effect else part

    def kept(self, part: str) -> bytes:
        """Return the picture, text or image that a part's effect shows, all across its canvas."""
        return self.looks[self.canvas(part)].pictures.get(self.looks[part].effect, b"")

    def picture_showing(self, part: str, effect: str) -> NDArray[np.uint8]:
        """Return what a part shows with a picture effect, as it is drawn. Pixels that show anything else are dark."""
        layout = self.layout
        pixels = np.zeros((layout.pixels, 3), np.uint8)
        for span in layout.spans:
            look, canvas = self.looks[span.part], self.canvas(span.part)
            if look.on and look.effect == effect:
                drawn = pictures.fit(self.looks[canvas].pictures.get(effect, b""), layout.drawn_length(canvas))
                shown = drawn[span.pixels] if canvas == WHOLE else layout.by_id[canvas].arrange(drawn)
                pixels[span.pixels] = shown
        return pixels if part == WHOLE else pixels[layout.drawn_pixels(part)]

    @cached_property
    def _strips_tuning(self) -> Tuning:
        return self.looks[WHOLE].tuning.over(DEFAULT_TUNING)
