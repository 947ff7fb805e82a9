"""Chooses the source for a look, an alert or an indicator."""

from dataclasses import replace

from ..state.color import NO_EFFECT_COLORS, Color, EffectColors
from ..state.commands import Alert
from ..state.layout import WHOLE, Layout
from ..state.look import LIVE, NO_EFFECT, PICTURE_EFFECTS, Direction, Tuning
from ..state.strip_state import StripState
from ..state.window import Window
from .content import effect_for
from .effects import DEFAULT_TUNING, EFFECTS, Effect
from .fade import DARK, Mix
from .feed import Feed
from .palettes import PALETTES
from .sources import Animation, Picture, Solid, Source
from .timelines import JoinedEffect, PartTimelines, Timeline, rate_at


class SourceChoice:
    """Knows what a strip's sources depend on besides its state: its timelines, its streams and its white LEDs."""

    def __init__(self, layout: Layout, timelines: PartTimelines, white_kelvins: tuple[float, ...]) -> None:
        """Take the temperature of each white LED."""
        self._layout = layout
        self._timelines = timelines
        self._white_kelvins = white_kelvins
        self.feeds = {part: Feed(part, len(white_kelvins)) for part in layout.parts}

    def for_look(self, state: StripState, part: str, joined: JoinedEffect | None, now: float, *, named: bool) -> Mix:
        """Return what a part is to show, and move its timeline to that. A command may just have named its effect."""
        look, canvas, kept = state.looks[part], state.canvas(part), state.kept(part)
        if look.effect == LIVE:
            # Its timeline is kept, so that the earlier effect returns where it would have got to.
            return Mix(look.level, ((self.feeds[state.stream_on(part) or WHOLE], 1),)) if look.on else DARK
        # A member that has a text or an image of its own shows that.
        joined = joined if joined and joined.timeline.effect_id == look.effect and not kept else None
        kept, places = (joined.content, joined.window.places) if joined else (kept, state.layout.places(canvas))
        effect = effect_for(look.effect, kept, places)
        source: Source
        color = look.color.for_leds(self._white_kelvins)
        if look.on and effect:
            tuning = state.tuning(part)
            with_strip = part != canvas and tuning.speed == state.tuning(WHOLE).speed
            window, leader = (joined.window, joined.timeline) if joined else (None, None)
            timeline = self._timelines.run(
                part, effect, tuning.speed or 0, now, named=named, with_strip=with_strip, joined=leader
            )
            source = _animation(
                WHOLE if joined else canvas, effect, timeline, tuning, color, look.effect_colors, window=window
            )
            source = self._on_time(replace(source, content=kept) if kept else source)
        else:
            self._timelines.leave(part, effect)
            if not look.on:
                return DARK
            source = Picture(canvas=canvas, rgb=kept) if look.effect in PICTURE_EFFECTS else Solid.of(color)
        return Mix(look.level, ((source, 1),))

    def for_alert(self, alert: Alert, now: float) -> Source:
        """Return an alert's source. Only a text or an image has controls."""
        places = alert.window.places if alert.window else self._layout.places(alert.part)
        effect = effect_for(alert.effect, alert.content, places)
        if not (effect and alert.content):
            return self.for_signal(alert.part, alert.effect, alert.color, now, alert.window)
        tuning, color = alert.tuning.over(DEFAULT_TUNING), alert.color.for_leds(self._white_kelvins)
        timeline = Timeline(effect.id, rate_at(tuning.speed or 0), now)
        animation = _animation(alert.part, effect, timeline, tuning, color, alert.effect_colors, window=alert.window)
        return replace(animation, content=alert.content)

    def for_signal(self, canvas: str, effect: str, color: Color, since: float, window: Window | None = None) -> Source:
        """Return the source of an alert or an indicator, which has no controls and keeps step with nothing."""
        color = color.for_leds(self._white_kelvins)
        if effect == NO_EFFECT:
            return Solid.of(color)
        animation = _animation(
            canvas, EFFECTS[effect], Timeline(effect, 1, since), DEFAULT_TUNING, color, window=window
        )
        return self._on_time(animation)

    def _on_time(self, animation: Animation) -> Animation:
        """Give an effect that tells the time the time of day."""
        if not animation.effect.tells_time:
            return animation
        return replace(animation, timeline=Timeline(animation.effect.id, 1, 0), time_of_day=self._timelines.time_of_day)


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
