"""Scales brightness to what the supply's budget allows. The encoder still has the last word on every frame.

A look gets one share of its brightness: that at which it just fits with every lit part at 255. The share does not
depend on any brightness, so the whole slider changes the light, and dimming one part brightens no other. An effect
counts with its heaviest frame, so that it does not pump. So does a stream that shares the strip with any other light.

A strip that behaves as in 0.2 has a share only during a fade, which would stand still where the encoder dims it.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from ..state.color import GAMMA
from ..state.layout import WHOLE, Layout, Runs
from ..state.look import FULL_BRIGHTNESS
from ..state.places import Places
from .color import Light
from .compositor import Compositor
from .fade import DARK, Fade, Mix
from .feed import Feed
from .indicators import Overlay
from .sources import Animation, Solid, Source
from .timelines import Timeline

# Where in an effect's first hour its heaviest frame is looked for. Steps of the golden ratio miss no beat.
_SAMPLED_SECONDS = 3600
_SAMPLES = (1, *(np.arange(47) * (5**0.5 - 1) / 2 % 1).tolist())
# A frame that was missed is taken to exceed the heaviest by as much as that exceeds the one of this rank.
_RUNNER_UP = 6


class Budget:
    """Gives fades their share of brightness."""

    def __init__(
        self,
        layout: Layout,
        compositor: Compositor,
        share_that_fits: Callable[[Light], float] | None,
        *,
        whole_slider: bool,
    ) -> None:
        """Take what says how much of a frame's light the budget allows. It is None for a strip with no budget."""
        self._layout = layout
        self._compositor = compositor
        self._share_that_fits = share_that_fits
        self._whole_slider = whole_slider

    def share_of_frame(self, light: Light) -> float:
        """Return the share of its brightness that the encoder leaves a frame."""
        return float(self._share_that_fits(light) ** (1 / GAMMA)) if self._share_that_fits else 1

    def share_of_look(self, mixes: Mapping[str, Mix], overlays: Sequence[Overlay] = ()) -> float:
        """Return the share of its brightness that a look keeps. Each part has at most one source."""
        if not (self._share_that_fits and self._whole_slider):
            return 1
        frame, headroom = self._heaviest_frame({part: mix.layers[0][0] for part, mix in mixes.items() if mix.layers})
        for overlay in overlays:
            # An indicator may take more than the pixels that it covers. If it takes less, no other pixel brightens.
            source, _ = _at_its_heaviest(overlay.source, overlay.places)
            light = self._compositor.draw_alone(source, overlay.brightness, overlay.places, 0)
            if light.sum() > frame[overlay.span.pixels].sum():
                frame[overlay.span.pixels] = light
        share = self._share_that_fits(frame)
        return float((share / headroom) ** (1 / GAMMA)) if share < 1 else 1

    def fitted(
        self,
        fades: Mapping[str, Fade],
        overlays: Sequence[Overlay],
        now: float,
        swept: Collection[str],
        sweep_ends: float,
    ) -> Mapping[str, Fade] | None:
        """Return the fades with their shares, or None if they have them. A sweep may just have begun on some parts."""
        visible = [fades[part] for part in self._layout.visible_parts]
        if self._whole_slider:
            end = kept = self.share_of_look({part: fade.asked for part, fade in fades.items()}, overlays)
            if all(fade.kept_share == kept for fade in fades.values()):
                return None
            ramps = (ramp for fade in visible for ramp in (fade.brightness, fade.layers))
            until = max([sweep_ends if swept else now, *(ramp.ends for ramp in ramps if ramp.starts == now)])
        else:
            until, kept = max(sweep_ends, *(fade.brightness.ends for fade in visible)), 1
            end = (
                self._share_at({part: fade.with_share(1) for part, fade in fades.items()}, until) if now < until else 1
            )
        # A sweep shows only some of the pixels, so the encoder's share of them all says nothing.
        start = self._share_at(fades, now) if now >= sweep_ends and any(now < fade.ends for fade in visible) else 1
        if start == end == 1 and all(fade.kept_share == 1 and now >= fade.share.ends for fade in fades.values()):
            return None
        return {
            part: (fade.with_share(end) if part in swept else fade).within_budget(start, end, kept, now, until)
            for part, fade in fades.items()
        }

    def _share_at(self, fades: Mapping[str, Fade], now: float) -> float:
        if not self._share_that_fits:
            return 1
        mixes = ((span, fades[span.part].at(now)) for span in self._layout.spans)
        return self.share_of_frame(self._compositor.compose(mixes, now))

    def _heaviest_frame(self, sources: Mapping[str, Source]) -> tuple[Light, float]:
        """Return these parts at full brightness, with each effect where it draws the most, and the headroom needed."""
        layout = self._layout
        runs: dict[Source, Runs] = defaultdict(tuple)
        for span in layout.spans:
            if span.part in sources:
                runs[sources[span.part]] += span.runs
        mixes, headrooms = {}, [1.0]
        for source, shown_on in runs.items():
            canvas = source.canvas if isinstance(source, Animation) else WHOLE
            heaviest, headroom = _at_its_heaviest(source, layout.places(canvas), shown_on if canvas == WHOLE else ())
            if isinstance(source, Feed) and len(runs) > 1:
                heaviest = Solid(source.heaviest_light, 0)
            mixes[source] = Mix(FULL_BRIGHTNESS, ((heaviest, 1),))
            headrooms.append(headroom)
        spans = ((span, mixes[sources[span.part]] if span.part in sources else DARK) for span in layout.spans)
        return self._compositor.compose(spans, 0), max(headrooms)


def _at_its_heaviest(source: Source, places: Places, runs: Runs = ()) -> tuple[Source, float]:
    """Return the source with its heaviest frame at the clock's time 0, and its headroom. Only some pixels may count."""
    if not isinstance(source, Animation):
        return source, 1
    from_zero = replace(source, canvas=WHOLE, timeline=Timeline(source.effect.id, 1, 0))
    time, headroom = _heaviest_time(from_zero, places, runs or ((0, places.count),))
    return replace(source, timeline=Timeline(source.effect.id, 1, -time)), headroom


@lru_cache(maxsize=256)
def _heaviest_time(animation: Animation, places: Places, runs: Runs) -> tuple[float, float]:
    counted = np.zeros(places.count, np.float32)
    for start, stop in runs:
        counted[start:stop] = 1
    endless = math.isinf(animation.effect.seconds)
    times = {share * (_SAMPLED_SECONDS if endless else animation.effect.seconds) for share in _SAMPLES}
    loads = sorted((float((counted @ animation.draw(places, time)).sum()), time) for time in times)
    most, time = loads[-1]
    return time, 2 - loads[-_RUNNER_UP][0] / most if endless and most else 1
