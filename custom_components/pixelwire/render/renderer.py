"""Follows a strip's state through time, and returns its light at any moment."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from ..state.color import NO_EFFECT_COLORS, Color, EffectColors
from ..state.commands import Alert, TurnOff, TurnOn
from ..state.indicators import Indicator
from ..state.layout import WHOLE, Span
from ..state.look import FULL_BRIGHTNESS, LIVE, NO_EFFECT, PICTURE_EFFECTS, Direction, Tuning
from ..state.strip_state import StripState
from ..state.window import Window
from .budget import Budget
from .color import Light
from .compositor import Compositor
from .content import effect_for
from .effects import DEFAULT_TUNING, EFFECTS, Effect
from .fade import DARK, Fade, Mix, steady
from .feed import Feed
from .indicators import Overlay
from .marker import Marker
from .palettes import PALETTES
from .sources import Animation, Picture, Solid, Source
from .sweeps import Sweeps
from .timelines import JoinedEffect, PartTimelines, Timeline, rate_at

# In place of a part's id.
_OVERLAYS = "indicators"


@dataclass(frozen=True)
class _Track:
    """What a part shows: an alert until that is over, and otherwise its fade."""

    fade: Fade
    alert: Mix = DARK
    alert_ends: float = -math.inf

    def at(self, now: float) -> Mix:
        return self.alert if now < self.alert_ends else self.fade.at(now)

    def moves_until(self) -> float:
        return max(self.alert_ends, self.fade.ends, *(source.moves_until for source, _ in self.fade.end.layers))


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
        self._tracks = dict.fromkeys(state.layout.parts, _Track(Fade()))
        self._joined: JoinedEffect | None = None
        self._feeds = {part: Feed(part, len(compositor.white_kelvins)) for part in state.layout.parts}
        # Whether a stream's frame has come since the budget was shared out.
        self._fed = False
        self._overlays: Sequence[Overlay] = ()
        # All that the indicators have of a fade is their share of the budget.
        self._overlays_fade = Fade(steady(FULL_BRIGHTNESS))
        self._marker: Marker | None = None
        self._marker_ends = -math.inf
        self._runs: list[tuple[Span, _Track]] | None = None
        self._head_for_the_state(self._tracks, now, 0, {})

    def take_over(self, earlier: Renderer, state: StripState, now: float) -> None:
        """Carry on the fades, sweeps and alerts of this strip from before its settings were reloaded."""
        self._state = state
        for part in self._feeds.keys() & earlier._feeds.keys():
            self.feed(part, earlier._feeds[part].pixels, gamma=earlier._feeds[part].gamma)
        self._tracks = {part: earlier._tracks.get(part, earlier._tracks[WHOLE]) for part in self._tracks}
        self._sweeps.take_over(earlier._sweeps)
        self._head_for_the_state(self._tracks, now, 0, {})

    def feed(self, part: str, pixels: NDArray[np.uint8], *, gamma: bool) -> None:
        """Take the latest frame of a part's stream."""
        feed = self._feeds[part]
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
                self._tracks[part] = _Track(replace(fade.ending_in(track.fade.asked), kept_share=track.fade.kept_share))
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
                end = self._target(part, now, named=False)
                self._tracks[part] = replace(self._tracks[part], fade=Fade(steady(end.brightness), steady(end.layers)))
                self._sweeps.uncover(part)
        self._head_for_the_state(state.looks, now, 0, {})
        self.fit_budget(now)

    def _head_for_the_state(
        self, parts: Iterable[str], now: float, seconds: float, commands: Mapping[str, TurnOn | TurnOff]
    ) -> None:
        for part in parts:
            track, command = self._tracks[part], commands.get(part)
            target = self._target(part, now, named=isinstance(command, TurnOn) and command.names_effect)
            own_seconds = seconds if command is None or command.seconds is None else command.seconds
            fade = _redirected(track.fade, target, command, now, own_seconds)
            self._tracks[part] = _Track(fade, track.alert, track.alert_ends)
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
            Overlay.of(each, self._signal(WHOLE, each.effect, each.color, each.since), self._state.layout)
            for each in indicators
        ]
        self.fit_budget(now)

    def mark(self, marker: Marker | None, ends: float) -> None:
        """Show a marker above everything else, until a moment."""
        self._marker, self._marker_ends = marker, ends if marker else -math.inf

    def alert(self, alert: Alert, now: float) -> None:
        """Cover a part for a while. What is beneath goes on."""
        reached = self._state.layout.reached_by(alert.part)
        mix = Mix(alert.brightness, ((self._alerting(alert, now), 1),))
        asked = {part: mix if part in reached else track.fade.asked for part, track in self._tracks.items()}
        mix = Mix(mix.brightness * self._budget.share_of_look(asked, self._overlays), mix.layers)
        for part in reached:
            self._tracks[part] = _Track(self._tracks[part].fade, mix, now + alert.seconds)
        self._runs = None

    def _alerting(self, alert: Alert, now: float) -> Source:
        """Return an alert's source. Only a text or an image has controls."""
        places = alert.window.places if alert.window else self._state.layout.places(alert.part)
        effect = effect_for(alert.effect, alert.content, places)
        if not (effect and alert.content):
            return self._signal(alert.part, alert.effect, alert.color, now, alert.window)
        tuning, color = alert.tuning.over(DEFAULT_TUNING), alert.color.for_leds(self._compositor.white_kelvins)
        timeline = Timeline(effect.id, rate_at(tuning.speed or 0), now)
        animation = _animation(alert.part, effect, timeline, tuning, color, alert.effect_colors, window=alert.window)
        return replace(animation, content=alert.content)

    def _on_time(self, animation: Animation) -> Animation:
        """Give an effect that tells the time the time of day."""
        if not animation.effect.tells_time:
            return animation
        return replace(animation, timeline=Timeline(animation.effect.id, 1, 0), time_of_day=self.timelines.time_of_day)

    def _signal(self, canvas: str, effect: str, color: Color, since: float, window: Window | None = None) -> Source:
        """Return the source of an alert or an indicator, which has no controls and keeps step with nothing."""
        color = color.for_leds(self._compositor.white_kelvins)
        if effect == NO_EFFECT:
            return Solid.of(color)
        animation = _animation(
            canvas, EFFECTS[effect], Timeline(effect, 1, since), DEFAULT_TUNING, color, window=window
        )
        return self._on_time(animation)

    def end_alerts(self, parts: Iterable[str]) -> None:
        """Uncover these parts."""
        for part in parts:
            self._tracks[part] = _Track(self._tracks[part].fade)
        self._runs = None

    def render(self, now: float) -> Light:
        """Return the frame for a moment."""
        if self._fed and self._state.shows_stream:
            # Here and not as they arrive, since a stream may send far more frames than are shown.
            self.fit_budget(now)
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
        return (
            now < max(self._marker_ends, self._sweeps.ends)
            or any(now < track.moves_until() for _, track in self._joined_runs())
            or any(now < max(each.source.moves_until, self._overlays_fade.ends) for each in self._overlays)
        )

    def _joined_runs(self) -> list[tuple[Span, _Track]]:
        """Join neighbours that show the same, so that segments cost nothing while they follow the strip."""
        if self._runs is None:
            self._runs = []
            for span in self._state.layout.spans:
                track = self._tracks[span.part]
                if self._runs and self._runs[-1][1] == track:
                    self._runs[-1] = (self._runs[-1][0].joined(span), track)
                else:
                    self._runs.append((span, track))
        return self._runs

    def _target(self, part: str, now: float, *, named: bool) -> Mix:
        state = self._state
        look, canvas = state.looks[part], state.canvas(part)
        kept = state.kept(part)
        # A member that has a text or an image of its own shows that.
        joined = self._joined if self._joined and self._joined.timeline.effect_id == look.effect and not kept else None
        kept, places = (joined.content, joined.window.places) if joined else (kept, state.layout.places(canvas))
        effect = effect_for(look.effect, kept, places)
        if look.effect == LIVE:
            # Its timeline is kept, so that the earlier effect returns where it would have got to.
            return Mix(look.level, ((self._feeds[state.stream_on(part) or WHOLE], 1),)) if look.on else DARK
        source: Source
        color = look.color.for_leds(self._compositor.white_kelvins)
        if look.on and effect:
            tuning = state.tuning(part)
            with_strip = part != canvas and tuning.speed == state.tuning(WHOLE).speed
            window, leader = (joined.window, joined.timeline) if joined else (None, None)
            timeline = self.timelines.run(
                part, effect, tuning.speed or 0, now, named=named, with_strip=with_strip, joined=leader
            )
            source = _animation(
                WHOLE if joined else canvas, effect, timeline, tuning, color, look.effect_colors, window=window
            )
            source = self._on_time(replace(source, content=kept) if kept else source)
        else:
            self.timelines.leave(part, effect)
            if not look.on:
                return DARK
            source = Picture(canvas=canvas, rgb=kept) if look.effect in PICTURE_EFFECTS else Solid.of(color)
        return Mix(look.level, ((source, 1),))


def _redirected(fade: Fade, target: Mix, command: TurnOn | TurnOff | None, now: float, seconds: float) -> Fade:
    """Start afresh what a command names or changes. The rest of a fade goes on as it was."""
    names_brightness, names_layers = isinstance(command, TurnOff), False
    if isinstance(command, TurnOn) and target.layers:
        only_a_transition = command.is_bare and command.seconds is not None
        names_brightness = only_a_transition or bool(command.brightness)
        names_layers = only_a_transition or bool(command.color) or command.names_effect
    if names_brightness or target.brightness != fade.brightness.end:
        fade = fade.to_brightness(target.brightness, now, seconds)
    if names_layers:
        return fade.to_layers(target.layers, now, seconds)
    if not target.layers or target.layers == fade.layers.end:
        return fade
    # The controls of its effect have changed.
    return fade.retuned(target.layers) if now < fade.layers.ends else fade.to_layers(target.layers, now, seconds)


def _animation(
    canvas: str,
    effect: Effect,
    timeline: Timeline,
    tuning: Tuning,
    color: Color,
    colors: EffectColors = NO_EFFECT_COLORS,
    *,
    window: Window | None = None,
) -> Animation:
    """Leave out what the effect ignores, so that changing it changes nothing."""
    return Animation(
        canvas=canvas,
        effect=effect,
        timeline=timeline,
        window=window,
        intensity=tuning.intensity or 0,
        color=color if effect.uses_color else None,
        palette=tuning.palette if effect.palette and tuning.palette in PALETTES else effect.palette,
        direction=(effect.heading and tuning.direction) or Direction.DEFAULT,
        effect_colors=EffectColors(
            colors.gradient if effect.palette else None, colors.background if effect.on_black else None
        ),
    )
