"""What each part of a strip shows over time, and how a command changes its course."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from ..state.commands import TurnOff, TurnOn
from ..state.layout import Layout, Span
from .fade import DARK, Fade, Mix


@dataclass(frozen=True)
class Track:
    """What a part shows: an alert until that is over, and otherwise its fade."""

    fade: Fade
    alert: Mix = DARK
    alert_ends: float = -math.inf

    def at(self, now: float) -> Mix:
        """Return what shows at a moment."""
        return self.alert if now < self.alert_ends else self.fade.at(now)

    def moves_until(self) -> float:
        """Return when it comes to rest."""
        return max(self.alert_ends, self.fade.ends, *(source.moves_until for source, _ in self.fade.end.layers))


def joined_runs(layout: Layout, tracks: Mapping[str, Track]) -> list[tuple[Span, Track]]:
    """Join neighbours that show the same, so that segments cost nothing while they follow the strip."""
    runs: list[tuple[Span, Track]] = []
    for span in layout.spans:
        track = tracks[span.part]
        if runs and runs[-1][1] == track:
            runs[-1] = (runs[-1][0].joined(span), track)
        else:
            runs.append((span, track))
    return runs


def redirected(fade: Fade, target: Mix, command: TurnOn | TurnOff | None, now: float, seconds: float) -> Fade:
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
