"""Follows a strip's state through time, and returns its light at any moment."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from ..state.commands import Alert, TurnOff, TurnOn
from ..state.indicators import Indicator
from ..state.layout import WHOLE, Span
from ..state.look import FULL_BRIGHTNESS
from ..state.strip_state import StripState
from .budget import Budget
from .color import Light
from .compositor import Compositor
from .fade import Fade, Mix, steady
from .indicators import Overlay
from .marker import Marker
from .source_choice import SourceChoice
from .sweeps import Sweeps
from .timelines import JoinedEffect, PartTimelines
from .tracks import Track, joined_runs, redirected

# In place of a part's id.
_OVERLAYS = "indicators"
# A restart takes longer, so a fade with no more than this left would not go on after it.
_NEARLY_OVER_SECONDS = 10
# Where to look for a lit frame of an effect that blinks. The step is in time with none.
_SECONDS_LATER = tuple(0.37 * step for step in range(1, 17))


class Renderer:
    """Holds the fades and alerts of one strip."""

    def __init__(
        self,
        state: StripState,
        compositor: Compositor,
        timelines: PartTimelines,
        budget: Budget,
        sweeps: Sweeps,
        now: float,
    ) -> None:
        """Show the state as it is, with no fade. Call fit_budget() before the first frame."""
        self._state = state
        self._compositor = compositor
        self.timelines = timelines
        self._budget = budget
        self._sweeps = sweeps
        self._tracks = dict.fromkeys(state.layout.parts, Track(Fade()))
        self._joined: JoinedEffect | None = None
        self._sources = SourceChoice(state.layout, timelines, compositor.white_kelvins)
        # Whether a stream's frame has come since the budget was shared out.
        self._fed = False
        self._overlays: Sequence[Overlay] = ()
        # All that the indicators have of a fade is their share of the budget.
        self._overlays_fade = Fade(steady(FULL_BRIGHTNESS))
        self._marker: Marker | None = None
        self._marker_ends = -math.inf
        self._parked = False
        self._runs: list[tuple[Span, Track]] | None = None
        self._head_for_the_state(self._tracks, now, 0, {})

    def take_over(self, earlier: Renderer, state: StripState, now: float) -> None:
        """Carry on the fades, sweeps and alerts of this strip from before its settings were reloaded."""
        self._state = state
        for part, feed in earlier._sources.feeds.items():
            if part in self._tracks:
                self.feed(part, feed.pixels, gamma=feed.gamma)
        self._tracks = {part: earlier._tracks.get(part, earlier._tracks[WHOLE]) for part in self._tracks}
        self._sweeps.take_over(earlier._sweeps)
        self._head_for_the_state(self._tracks, now, 0, {})

    def feed(self, part: str, pixels: NDArray[np.uint8], *, gamma: bool) -> None:
        """Take the latest frame of a part's stream."""
        feed = self._sources.feeds[part]
        feed.pixels, feed.gamma, self._fed = pixels, gamma, True

    def fades(self, now: float) -> dict[str, Fade]:
        """Return the fades that are under way, by part."""
        fades = {part: track.fade for part, track in self._tracks.items()}
        return {part: fade for part, fade in fades.items() if now < fade.ends}

    def resume(self, fades: Mapping[str, Fade], now: float) -> None:
        """Carry on fades from before a restart, towards the state.

        One that starts in the future, after the time of day was set back, would stand still until then.
        """
        self.fit_budget(now)
        for part, track in self._tracks.items():
            if (fade := fades.get(part)) and max(fade.brightness.starts, fade.layers.starts) <= now < fade.ends:
                self._tracks[part] = Track(replace(fade.ending_in(track.fade.asked), kept_share=track.fade.kept_share))
        self._runs = None
        self.fit_budget(now)

    def follow(
        self,
        state: StripState,
        now: float,
        seconds: float,
        commands: Mapping[str, TurnOn | TurnOff],
        joined: JoinedEffect | None = None,
    ) -> None:
        """Head for a new state, given the command that reached each part. `seconds` is for those that give none."""
        earlier = self._state.looks
        switches = self._sweeps.switches(earlier, state.looks, commands, seconds, now)
        before = self._showing(now) if switches else {}
        self._state = state
        # Segments draw on the strip's own look.
        everywhere = state.looks[WHOLE] is not earlier[WHOLE] or joined != self._joined
        if joined and joined != self._joined:
            self.timelines.fall_in(joined.timeline)
        self._joined = joined
        parts = [
            part for part, look in state.looks.items() if everywhere or part in commands or look is not earlier[part]
        ]
        swept = {part: switch for part, switch in switches.items() if switch.sweep}
        # The sweep takes the place of their fade.
        at_once = {part: replace(commands[part], seconds=0) for part, switch in swept.items() if switch.cuts}
        self._head_for_the_state(parts, now, seconds, {**commands, **at_once})
        for part, switch in swept.items():
            if not switch.on and before[part].layers:
                track = self._tracks[part]
                self._tracks[part] = replace(track, fade=track.fade.holding(before[part], now + switch.seconds))
        self.fit_budget(now, at_once, now + max((switch.seconds for switch in swept.values()), default=0))
        for part, switch in switches.items():
            after = self._tracks[part].fade.at(now).brightness
            self._sweeps.start(part, switch, before[part].brightness / after if after else 0, now)

    def _showing(self, now: float) -> dict[str, Mix]:
        """Return each part's fade as the encoder leaves it."""
        share = self._budget.share_of_frame(self.render(now))
        mixes = {part: track.fade.at(now) for part, track in self._tracks.items()}
        return {part: Mix(mix.brightness * share, mix.layers) for part, mix in mixes.items()}

    def cut_to(self, state: StripState, now: float) -> None:
        """Show at once the parts that a stream takes or leaves, whatever fade is under way. An alert stays on top."""
        earlier, self._state = self._state.looks, state
        for part, look in state.looks.items():
            if look != earlier[part]:
                end = self._sources.for_look(state, part, self._joined, now, named=False)
                self._tracks[part] = replace(self._tracks[part], fade=Fade(steady(end.brightness), steady(end.layers)))
                self._sweeps.uncover(part)
        self._head_for_the_state(state.looks, now, 0, {})
        self.fit_budget(now)

    def _head_for_the_state(
        self, parts: Iterable[str], now: float, seconds: float, commands: Mapping[str, TurnOn | TurnOff]
    ) -> None:
        for part in parts:
            track, command = self._tracks[part], commands.get(part)
            named = isinstance(command, TurnOn) and command.names_effect
            target = self._sources.for_look(self._state, part, self._joined, now, named=named)
            own_seconds = seconds if command is None or command.seconds is None else command.seconds
            fade = redirected(track.fade, target, command, now, own_seconds)
            self._tracks[part] = Track(fade, track.alert, track.alert_ends)
        self._runs = None

    def fit_budget(self, now: float, swept: Collection[str] = (), until: float = -math.inf) -> None:
        """Give every part the share of its brightness that the budget leaves. Some may be swept, until a moment."""
        self._fed = False
        fades = {part: track.fade for part, track in self._tracks.items()} | {_OVERLAYS: self._overlays_fade}
        if fitted := self._budget.fitted(fades, self._overlays, now, swept, max(until, self._sweeps.ends)):
            self._tracks = {part: replace(track, fade=fitted[part]) for part, track in self._tracks.items()}
            self._overlays_fade = fitted[_OVERLAYS]
            self._runs = None

    @property
    def scaled_to_budget(self) -> bool:
        """Whether the look has only a share of its brightness."""
        return self._overlays_fade.kept_share < 1

    def indicate(self, indicators: Iterable[Indicator], now: float) -> None:
        """Show these on top of all else, in place of the earlier ones."""
        self._overlays = [
            Overlay.of(each, self._sources.for_signal(WHOLE, each.effect, each.color, each.since), self._state.layout)
            for each in indicators
        ]
        self.fit_budget(now)

    def mark(self, marker: Marker | None, ends: float) -> None:
        """Show a marker above everything else, until a moment."""
        self._marker, self._marker_ends = marker, ends if marker else -math.inf

    def alert(self, alert: Alert, now: float) -> None:
        """Cover a part for a while. What is beneath goes on."""
        reached = self._state.layout.reached_by(alert.part)
        mix = Mix(alert.brightness, ((self._sources.for_alert(alert, now), 1),))
        asked = {part: mix if part in reached else track.fade.asked for part, track in self._tracks.items()}
        mix = Mix(mix.brightness * self._budget.share_of_look(asked, self._overlays), mix.layers)
        for part in reached:
            self._tracks[part] = Track(self._tracks[part].fade, mix, now + alert.seconds)
        self._runs = None

    def end_alerts(self, parts: Iterable[str]) -> None:
        """Uncover these parts."""
        for part in parts:
            self._tracks[part] = Track(self._tracks[part].fade)
        self._runs = None

    def park(self) -> None:
        """From now on, give only frames that are fit to stay on the strip with none to follow."""
        self._parked = True

    def render(self, now: float) -> Light:
        """Return the frame for a moment."""
        if self._fed and self._state.shows_stream:
            # Here and not as they arrive, since a stream may send far more frames than are shown.
            self.fit_budget(now)
        return self._lasting_frame(now) if self._parked else self._frame(now)

    def _lasting_frame(self, now: float) -> Light:
        """Leave out what would soon be over, and do not catch an effect in a dark moment."""
        self.end_alerts(self._tracks)
        self.mark(None, now)
        ends = (fade.ends for fade in self.fades(now).values() if fade.ends <= now + _NEARLY_OVER_SECONDS)
        moment = max(now, self._sweeps.ends, *ends)
        moments = (moment + seconds for seconds in (0, *_SECONDS_LATER))
        return self._frame(next((each for each in moments if self._frame(each).any()), moment))

    def _frame(self, now: float) -> Light:
        runs = self._joined_runs()
        frame = self._compositor.compose(((span, track.at(now)) for span, track in runs), now)
        if now < self._sweeps.ends:
            self._sweeps.cover(frame, (span for span, track in runs if now >= track.alert_ends), now)
        for overlay in self._overlays:
            overlay.draw(frame, self._compositor, self._overlays_fade.at(now).brightness / FULL_BRIGHTNESS, now)
        if self._marker and now < self._marker_ends:
            self._marker.draw(frame)
        return frame

    def moving(self, now: float) -> bool:
        """Return whether a later frame may differ from the one for this moment."""
        return not self._parked and (
            now < max(self._marker_ends, self._sweeps.ends)
            or any(now < track.moves_until() for _, track in self._joined_runs())
            or any(now < max(each.source.moves_until, self._overlays_fade.ends) for each in self._overlays)
        )

    def _joined_runs(self) -> list[tuple[Span, Track]]:
        if self._runs is None:
            self._runs = joined_runs(self._state.layout, self._tracks)
        return self._runs
