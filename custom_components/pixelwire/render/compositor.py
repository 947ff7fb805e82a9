"""Adds mixes up into one frame of light."""

from collections.abc import Callable, Hashable, Iterable

import numpy as np

from ..state.color import GAMMA
from ..state.layout import WHOLE, Layout, Span
from ..state.places import Places
from .color import CHANNELS_WITH_WHITES, Light, brightest_channel, peak_of, share_of_light, with_channels
from .fade import Mix
from .sources import Animation, Solid, Source

# A channel with this share of the brightest looks half as bright as that: nearer to lit than to dark.
_VISIBLE_SHARE = 0.5**GAMMA
# A white needs all of red, green and blue, but not an LED that it does not name.
_NEEDED_IN_WHITE = np.array([0] * 3 + [_VISIBLE_SHARE] * (CHANNELS_WITH_WHITES - 3), np.float32)


class Compositor:
    """Also keeps the bottom of the range usable, since it knows the least light that the chip can give."""

    def __init__(
        self,
        layout: Layout,
        *,
        dimmest: Callable[[], float],
        white_balance: tuple[float, float, float],
        white_kelvins: tuple[float, ...] = (),
    ) -> None:
        """Take the white balance as each channel's share of full light, and the temperature of each white LED."""
        self._layout = layout
        shapes = [
            (layout.places(each.id), each.length, each.rows, each.reverse, each.mirror) for each in layout.segments
        ]
        # Segments on which an effect draws the same have the same number.
        self._shapes = dict(zip(layout.by_id, map(shapes.index, shapes), strict=True))
        self._dimmest = dimmest
        self.white_kelvins = white_kelvins
        self._channels = CHANNELS_WITH_WHITES if white_kelvins else 3
        balance = np.array((*white_balance, *white_balance, 1, 1), np.float32)[: self._channels]
        self._balance = None if white_balance == (1, 1, 1) else balance

    def compose(self, mixes: Iterable[tuple[Span, Mix]], now: float) -> Light:
        """Return the frame. A source is drawn once for all its spans, and an effect once for equal segments."""
        frame = np.zeros((self._layout.pixels, self._channels), np.float32)
        drawn: dict[Hashable, tuple[Light, float]] = {}
        for span, mix in mixes:
            light: Light | None = None
            peak = 0.0
            for source, weight in mix.layers:
                key = (source.likeness, self._shapes.get(source.canvas)) if isinstance(source, Animation) else source
                layer, layer_peak = drawn.get(key) or drawn.setdefault(key, self._draw(source, now))
                if not isinstance(source, Solid) and source.canvas == WHOLE:
                    layer = layer[span.pixels]
                layer = _times(layer, weight)
                light = layer if light is None else light + layer
                peak = max(peak, layer_peak * weight)
            if light is not None and peak > 0:
                frame[span.pixels] = self._dim(light, peak, mix)
        return frame

    def draw_alone(self, source: Source, brightness: float, places: Places, now: float) -> Light:
        """Return a source's light on pixels that are no part of the strip."""
        light, peak = self._draw(source, now, places)
        if peak > 0:
            light = self._dim(light, peak, Mix(brightness, ((source, 1),)))
        return np.broadcast_to(light, (places.count, self._channels))

    def _draw(self, source: Source, now: float, places: Places | None = None) -> tuple[Light, float]:
        """Return a source's light and the most that any channel of it has. A solid is a single row."""
        if isinstance(source, Solid):
            light = np.array([source.light], np.float32)
        else:
            light = source.draw(places or self._layout.places(source.canvas), now)
            if source.canvas != WHOLE:
                light = self._layout.by_id[source.canvas].arrange(light)
        light = with_channels(light, self._channels)
        if self._balance is not None:
            light = light * self._balance
        return light, peak_of(light)

    def _dim(self, light: Light, peak: float, mix: Mix) -> Light:
        dimmest = self._dimmest()
        # The curve is lifted where it would leave a light that is on dark. But an effect that has
        # faded to nothing by itself stays so.
        lift = dimmest / peak if mix.solid else min(dimmest / peak, 1)
        light = _times(light, max(share_of_light(mix.brightness), lift))
        if not (mix.solid or mix.white):
            return light
        # Rounding the weaker channels to nothing would turn a warm white, or an orange, red.
        brightest = brightest_channel(light)
        share = _NEEDED_IN_WHITE[: self._channels] if mix.white else _VISIBLE_SHARE
        needed = (brightest >= dimmest / 2) & (light >= brightest * share)
        return np.maximum(light, needed * np.float32(dimmest))


def _times(light: Light, factor: float) -> Light:
    return light if factor == 1 else light * factor
