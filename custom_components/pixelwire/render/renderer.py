"""Follows a strip's state through time, and returns its light at any moment."""

import math
from collections.abc import Collection
from dataclasses import dataclass

from .color import Color, Light
from .compositor import Compositor
from .effects import DEFAULT_TUNING, EFFECTS, Effect
from .fade import DARK, Fade, Mix
from .layout import WHOLE, Span
from .look import NO_EFFECT, PICTURE_EFFECTS, Tuning
from .palettes import PALETTES
from .sources import Animation, Picture, Solid, Source
from .state import StripState
from .timelines import Timeline, Timelines


@dataclass(frozen=True, kw_only=True)
class Alert:
    """Something to show for a while, over a state that does not change."""

    effect: str
    color: Color
    brightness: int
    seconds: float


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

    def __init__(self, state: StripState, compositor: Compositor, timelines: Timelines, now: float) -> None:
        """Show the state as it is, with no fade."""
        self._state = state
        self._compositor = compositor
        self._timelines = timelines
        self._tracks: dict[str, _Track] = {}
        self._runs: list[tuple[Span, _Track]] | None = None
        for part in state.layout.parts:
            self._tracks[part] = _Track(Fade(end=self._target(part, now)))

    def follow(self, now: float, seconds: float, commanded: Collection[str] = ()) -> None:
        """Head for the state. A commanded part starts afresh; one that only feels the change keeps its schedule."""
        parts = self._state.layout.parts if not commanded or WHOLE in commanded else commanded
        for part in parts:
            track, target = self._tracks[part], self._target(part, now)
            if part in commanded:
                self._tracks[part] = _Track(Fade(end=track.at(now)).towards(target, now, seconds))
            elif target != track.fade.end:
                fade = track.fade.towards(target, now, max(seconds, track.fade.ends - now))
                self._tracks[part] = _Track(fade, track.alert, track.alert_ends)
        self._runs = None

    def alert(self, part: str, alert: Alert, now: float) -> None:
        """Cover a part for a while. What is beneath goes on, and a command to it ends the alert."""
        source: Source = Solid.of(alert.color)
        if alert.effect != NO_EFFECT:
            source = _animation(part, EFFECTS[alert.effect], Timeline(1, now), DEFAULT_TUNING, alert.color)
        mix = Mix(alert.brightness, ((source, 1),))
        for each in self._state.layout.reached_by(part):
            self._tracks[each] = _Track(self._tracks[each].fade, mix, now + alert.seconds)
        self._runs = None

    def render(self, now: float) -> Light:
        """Return the frame for a moment."""
        return self._compositor.compose(((span, track.at(now)) for span, track in self._joined_runs()), now)

    def moving(self, now: float) -> bool:
        """Return whether a later frame may differ from the one for this moment."""
        return any(now < track.moves_until() for _, track in self._joined_runs())

    def _joined_runs(self) -> list[tuple[Span, _Track]]:
        """Join neighbours that show the same, so that segments cost nothing while they follow the strip."""
        if self._runs is None:
            self._runs = []
            for span in self._state.layout.spans:
                track = self._tracks[span.part]
                if self._runs and self._runs[-1][1] == track:
                    self._runs[-1] = (Span(WHOLE, self._runs[-1][0].start, span.stop), track)
                else:
                    self._runs.append((span, track))
        return self._runs

    def _target(self, part: str, now: float) -> Mix:
        look = self._state.looks[part]
        if not look.on:
            return DARK
        canvas = self._state.canvas(part)
        source: Source
        if look.effect in PICTURE_EFFECTS:
            source = Picture(canvas=canvas, rgb=self._state.looks[canvas].pictures.get(look.effect, b""))
        elif effect := EFFECTS.get(look.effect):
            tuning = self._state.tuning(part)
            source = _animation(canvas, effect, self._timeline(part, effect, now), tuning, look.color)
        else:
            source = Solid.of(look.color)
        return Mix(look.brightness, ((source, 1),))

    def _timeline(self, part: str, effect: Effect, now: float) -> Timeline:
        speed = self._state.tuning(part).speed or 0
        if part not in self._tracks:
            return self._timelines.resume(effect, speed, now)
        in_step = part != WHOLE and self._state.canvas(part) == WHOLE and speed == self._state.tuning(WHOLE).speed
        for source, _ in self._tracks[WHOLE if in_step else part].fade.end.layers:
            if isinstance(source, Animation) and source.effect is effect:
                return self._timelines.retime(effect, source.timeline, speed, now)
        return self._timelines.start(effect, speed, now)


def _animation(canvas: str, effect: Effect, timeline: Timeline, tuning: Tuning, color: Color) -> Animation:
    """Leave out what the effect ignores, so that changing it changes nothing."""
    return Animation(
        canvas=canvas,
        effect=effect,
        timeline=timeline,
        intensity=tuning.intensity or 0,
        color=color if effect.uses_color else None,
        palette=tuning.palette if effect.palette and tuning.palette in PALETTES else effect.palette,
    )
