"""A strip's indicators at run time. They are stored with its state, so that a change needs no reload."""

import asyncio
import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from datetime import datetime
from typing import Any

from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.event import async_call_later, async_track_state_change_event
from homeassistant.util import dt as dt_util

from ..playback import clock
from ..state.indicators import Binding, Indicator, NamedIndicator
from .indicator_readings import reading, seconds_to_next_step
from .strip import Strip

# However often entities change, and however short a timer is.
UPDATES_PER_SECOND = 10


class Indicators:
    """Those from the action lie on top of the bound ones, and of each kind the newest lies on top."""

    def __init__(self, hass: HomeAssistant, strip: Strip, stored: Mapping[str, Any], save: Callable[[], None]) -> None:
        """Take up the strip's stored state. Only a change to the lists or the switch is saved, never a reading."""
        self._hass = hass
        self._strip = strip
        self._save = save
        # A beginning in the future, after the time of day was set back, would freeze an effect until then.
        named = (each | {"since": min(each["since"], clock.now())} for each in stored.get("indicators", ()))
        self.named = list(map(NamedIndicator.from_dict, named))
        self.bindings = [Binding(**each) for each in stored.get("bindings", ())]
        self.hidden: bool = stored.get("indicators_hidden", False)
        self._running = False
        self._showing: list[Indicator] = []
        self._updated_at = -math.inf
        self._soon: asyncio.TimerHandle | None = None
        self._cancel_wake_up: CALLBACK_TYPE | None = None
        self._stop_following: CALLBACK_TYPE | None = None

    def as_dict(self) -> dict[str, Any]:
        """Return what is stored of them."""
        stored = {
            "indicators": [each.as_dict() for each in self.named],
            "bindings": [each.as_dict() for each in self.bindings],
            "indicators_hidden": self.hidden,
        }
        return {key: value for key, value in stored.items() if value}

    def start(self) -> None:
        """Show them, and follow their entities."""
        self._running = True
        self._follow_entities()
        self._update()

    def stop(self) -> None:
        """Leave the pixels as they are."""
        self._running = False
        self._follow_entities()
        self._cancel_timers()

    def withdraw(self) -> None:
        """Stop, and leave no fact on the strip, where it would grow stale."""
        self.stop()
        bindings = () if self.hidden else self._on_the_strip(self.bindings)
        self._show(filter(None, (reading(each, self._strip.state.layout, None, dt_util.utcnow()) for each in bindings)))

    def set_named(self, named: list[NamedIndicator]) -> None:
        """Replace those from the action."""
        if named != self.named:
            self.named = named
            self._changed()

    def set_bindings(self, bindings: list[Binding]) -> None:
        """Replace the bound ones."""
        self.bindings = bindings
        self._follow_entities()
        self._changed()

    def set_hidden(self, *, hidden: bool) -> None:
        """Hide them all, or show them. While they are hidden, they still change and expire."""
        self.hidden = hidden
        self._changed()

    def _changed(self) -> None:
        self._save()
        if self._running:
            self._update()

    def _follow_entities(self) -> None:
        if self._stop_following:
            self._stop_following()
        entities = {each.entity_id for each in self.bindings} if self._running else ()
        self._stop_following = async_track_state_change_event(self._hass, entities, self._update_soon)

    def _cancel_timers(self) -> None:
        if self._soon:
            self._soon.cancel()
        if self._cancel_wake_up:
            self._cancel_wake_up()
        self._soon = self._cancel_wake_up = None

    @callback
    def _update_soon(self, _: object) -> None:
        if self._running and not self._soon:
            self._soon = self._hass.loop.call_at(self._updated_at + 1 / UPDATES_PER_SECOND, self._update)

    def _update(self) -> None:
        self._cancel_timers()
        self._updated_at, now = self._hass.loop.time(), dt_util.utcnow()
        self.named = [each for each in self.named if each.ends is None or each.ends > now.timestamp()]
        bindings = [] if self.hidden else self._on_the_strip(self.bindings)
        named = [] if self.hidden else self._on_the_strip(each.shows for each in self.named)
        readings = (
            reading(each, self._strip.state.layout, self._hass.states.get(each.entity_id), now) for each in bindings
        )
        self._show([*filter(None, readings), *named])
        self._wake_up_for_the_next_change(bindings, now)

    def _wake_up_for_the_next_change(self, bindings: list[Binding], now: datetime) -> None:
        steps = (seconds_to_next_step(each, self._hass.states.get(each.entity_id), now) for each in bindings)
        ends = (each.ends - now.timestamp() for each in self.named if each.ends)
        if (seconds := min([*steps, *ends], default=math.inf)) < math.inf:
            self._cancel_wake_up = async_call_later(self._hass, seconds, self._update_soon)

    def _on_the_strip[T: (Binding, Indicator)](self, placed: Iterable[T]) -> list[T]:
        """Cut off what lies beyond a strip that has been shortened. It returns if the strip grows again."""
        pixels = self._strip.state.layout.pixels
        return [replace(each, stop=min(each.stop, pixels)) for each in placed if each.start < pixels]

    def _show(self, indicators: Iterable[Indicator]) -> None:
        earlier, self._showing = self._showing, list(indicators)
        if self._showing != earlier:
            self._strip.indicate(self._showing)
