"""Getting from one look to another. Nothing here is ever read back from a frame."""

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import zip_longest

from .sources import Solid, Source

# Commands that interrupt each other pile up effects. Beyond this many the faintest is dropped.
MAX_LAYERS = 4
_DIMMEST = 1
_AT_ONCE_SECONDS = 0.001


# Sources whose weights add up to 1.
type Layers = tuple[tuple[Source, float], ...]


@dataclass(frozen=True)
class Mix:
    """Sources at a brightness. With no sources it is dark."""

    brightness: float = 0
    layers: Layers = ()

    @cached_property
    def solid(self) -> bool:
        """Whether it is one colour on every pixel."""
        return all(isinstance(source, Solid) for source, _ in self.layers)

    @cached_property
    def white(self) -> bool:
        """Whether most of it is a colour temperature that is made of red, green and blue."""
        return sum(source.whiteness * weight for source, weight in self.layers) >= 0.5


DARK = Mix()


@dataclass(frozen=True)
class Ramp[T]:
    """A value that goes from a start to an end, between two moments."""

    start: T
    end: T
    starts: float = -math.inf
    ends: float = -math.inf

    def progress(self, now: float) -> float:
        """Return how far it has got, from 0 to 1."""
        return 1 if now >= self.ends else max(now - self.starts, 0) / (self.ends - self.starts)


def steady[T](value: T) -> Ramp[T]:
    """Return a value that stays."""
    return Ramp(value, value)


def _ramp[T](start: T, end: T, now: float, seconds: float) -> Ramp[T]:
    return Ramp(start, end, now, now + seconds) if seconds > 0 and start != end else steady(end)  # NaN is not > 0


_ZERO = steady(0.0)
_NO_LAYERS: Ramp[Layers] = steady(())
_UNLIMITED = steady(1.0)


@dataclass(frozen=True)
class Fade:
    """Brightness moves evenly as the eye sees it, and the sources cross-fade, each in its own time."""

    # From what showed, to what was asked for. 0 is dark.
    brightness: Ramp[float] = _ZERO
    layers: Ramp[Layers] = _NO_LAYERS
    # The share of its final brightness that the supply's budget leaves it: during the fade, and after it.
    share: Ramp[float] = _UNLIMITED
    kept_share: float = 1

    @cached_property
    def asked(self) -> Mix:
        """What would show when it is over, with no budget."""
        return Mix(self.brightness.end, self.layers.end) if self.brightness.end else DARK

    @cached_property
    def end(self) -> Mix:
        """What shows when it is over."""
        return Mix(self.brightness.end * self.kept_share, self.asked.layers)

    @cached_property
    def ends(self) -> float:
        """When it is over."""
        return max(self.brightness.ends, self.layers.ends, self.share.ends)

    def to_brightness(self, brightness: float, now: float, seconds: float) -> Fade:
        """Return a fade whose brightness takes over from wherever this one's is. A fade to dark holds its colours."""
        showing = self.at(now)
        ramp = replace(_ramp(showing.brightness, brightness * self.kept_share, now, seconds), end=brightness)
        if now >= ramp.ends:
            ramp = steady(brightness)
        if brightness:
            layers = self.layers if showing.layers else _NO_LAYERS
        else:
            layers = steady(showing.layers) if now < ramp.ends else _NO_LAYERS
        return Fade(ramp, layers).with_share(self.kept_share)

    def holding(self, mix: Mix, until: float) -> Fade:
        """Return a fade that shows a mix as it is, and then goes dark at once."""
        ramp = Ramp(mix.brightness, 0, until - _AT_ONCE_SECONDS, until)
        return Fade(ramp, steady(mix.layers)).with_share(self.kept_share)

    def to_layers(self, layers: Layers, now: float, seconds: float) -> Fade:
        """Return a fade whose sources take over from wherever this one's are. Darkness has no colour to fade from."""
        showing = sorted(self.layers_at(now), key=lambda layer: -layer[1])[:MAX_LAYERS]
        total = sum(weight for _, weight in showing)
        start = tuple((source, weight / total) for source, weight in showing)
        return replace(self, layers=_ramp(start or layers, layers, now, seconds))

    def retuned(self, layers: Layers) -> Fade:
        """Return the same fade, with its source replaced wherever it shows."""
        ((old, _),), ((new, _),) = self.layers.end, layers
        start = tuple((new if source == old else source, weight) for source, weight in self.layers.start)
        return replace(self, layers=replace(self.layers, start=start, end=layers))

    def ending_in(self, end: Mix) -> Fade:
        """Return a stored fade with the end that it lacks."""
        start = self.layers.start or end.layers
        layers = replace(self.layers, end=end.layers) if end.layers and start != end.layers else steady(start)
        still = self.brightness.start == end.brightness
        return Fade(
            steady(end.brightness) if still else replace(self.brightness, end=end.brightness), layers, self.share
        )

    def with_share(self, share: float) -> Fade:
        """Return the fade towards this share of its brightness, which it then keeps."""
        return Fade(self.brightness, self.layers, steady(share), share)

    def within_budget(self, start_share: float, end_share: float, kept_share: float, now: float, until: float) -> Fade:
        """Return the fade as it runs from a share of what shows now, to a share of its final brightness."""
        showing, ramp = self.at(now).brightness * start_share, self.brightness
        share = Ramp(end_share, end_share, now, until) if now < until and end_share < 1 else steady(end_share)
        if now < ramp.ends:
            ramp = Ramp(showing, ramp.end, max(now, ramp.starts), ramp.ends)
        elif ramp.end and now < until:
            share = Ramp(showing / ramp.end, end_share, now, until)
        return Fade(ramp, self.layers, share, kept_share)

    def at(self, now: float) -> Mix:
        """Return what shows at a moment."""
        if now >= self.ends:
            return self.end
        ramp, share = self.brightness, self.share
        left = _between(share.start, share.end, share.progress(now)) if now < share.ends else self.kept_share
        end = ramp.end * left
        if now >= ramp.ends:
            return Mix(end, self.layers_at(now)) if end else DARK
        # A fade is lit for all of its length.
        return Mix(_between(ramp.start or _DIMMEST, end or _DIMMEST, ramp.progress(now)), self.layers_at(now))

    def layers_at(self, now: float) -> Layers:
        """Return the sources at a moment."""
        if now >= self.layers.ends:
            return self.layers.end
        progress = self.layers.progress(now)
        weights: dict[Source, float] = defaultdict(float)
        for layers, share in ((self.layers.start, 1 - progress), (self.layers.end, progress)):
            for source, weight in layers:
                weights[source] += weight * share
        return _merge_solids(weights)


def _between(start: float, end: float, progress: float) -> float:
    return start * (1 - progress) + end * progress


def _merge_solids(weights: dict[Source, float]) -> Layers:
    layers = [(source, weight) for source, weight in weights.items() if weight > 0]
    solids = [(source, weight) for source, weight in layers if isinstance(source, Solid)]
    if len(solids) < 2:
        return tuple(layers)
    total = sum(weight for _, weight in solids)
    weighted = ([channel * weight for channel in solid.light] for solid, weight in solids)
    merged = Solid(
        tuple(sum(channel) / total for channel in zip_longest(*weighted, fillvalue=0)),
        sum(solid.whiteness * weight for solid, weight in solids) / total,
    )
    return (*(layer for layer in layers if not isinstance(layer[0], Solid)), (merged, total))
