"""A strip at run time: takes commands, and tells the player and the entities."""

import asyncio
from collections.abc import Callable, Collection, Hashable, Iterable
from functools import partial
from typing import Any, Protocol

import numpy as np
from homeassistant.config_entries import ConfigSubentry
from homeassistant.core import CALLBACK_TYPE

from ..library.schedule import Turn
from ..library.strip_library import StripLibrary
from ..link.interface import ControllerLink
from ..link.protocol import ControllerInfo
from ..playback import clock
from ..playback.meter import Meter
from ..playback.pacer import Pacer
from ..playback.player import Player
from ..render.color import Light
from ..render.content import DRAWN
from ..render.marker import Marker
from ..render.stored_fades import fades_as_dict, fades_from_dict
from ..render.timelines import JoinedEffect, PartTimelines, Timelines, timelines_from_dict
from ..settings.strip_config import StripConfig
from ..state import stream
from ..state.commands import Alert, Command, TurnOff, TurnOn
from ..state.indicators import Indicator
from ..state.layout import WHOLE
from ..state.look import Look
from ..state.look_memory import LookMemory
from ..state.rules import Rules, after_call, in_order
from ..state.stored_state import state_as_dict, state_from_dict
from ..state.strip_state import StripState
from .command_batch import CommandBatch
from .listeners import Listeners
from .playlists import Playlists, cross_fades
from .renderers import light_after_a_while, new_renderer
from .reported_look import reported_look

COLOR_EFFECTS = frozenset(effect.id for effect in DRAWN.values() if effect.uses_color)


class JoinedLight(Protocol):
    """What a strip needs of the joined light of which it is a member."""

    id: str

    def post_for(self, member_id: str, call_id: Hashable, commands: Iterable[Command]) -> asyncio.Future[None]:
        """Take the strip's commands, and apply them with the rest of their call."""

    def at_this_step(self, member_id: str, state: StripState) -> StripState:
        """Return the strip's state with the step that is showing in the place of the joined light's playlist."""

    def effect_across(self, member_id: str) -> JoinedEffect | None:
        """Return the effect that runs across the members."""


class Strip:
    """Holds the present state, which each call replaces."""

    def __init__(
        self,
        subentry: ConfigSubentry,
        config: StripConfig,
        stored: dict[str, Any],
        memory: LookMemory,
        library: StripLibrary,
        timelines: Timelines,
        pacer: Pacer,
        link: ControllerLink,
        output: int,
    ) -> None:
        """Take up the stored state, which is empty for a new strip."""
        self.id = self.subentry_id = subentry.subentry_id
        self.name = subentry.title
        self.config = config
        self.state = state_from_dict(config.layout, stored)
        # Those that have a light.
        self.parts = config.layout.parts
        self.joined: JoinedLight | None = None
        self.memory = memory
        self.library = library
        self._rules = Rules(
            color_effects=COLOR_EFFECTS,
            adaptive_lighting=config.adaptive_lighting,
            rules_of_0_2=config.rules_of_0_2,
        )
        self._batch = CommandBatch(self._apply)
        self._tell_controller = partial(link.inputs.set_light, output)
        self._tell_controller(on=bool(self.state.lit))
        now, layout = clock.now(), self.state.layout
        self.meter = Meter(config.supply_volts, now)
        shift_seconds = stored.get("clock_lag", 0) - clock.lag_seconds()
        self._playlists = Playlists(library, stored, shift_seconds, self._take_step)
        drawn, turns = self._playlists.advance(self.state, now)
        stored_timelines = timelines_from_dict(stored.get("timelines", {}), shift_seconds)
        own_timelines = PartTimelines(timelines, layout.parts, stored_timelines, now)
        self._renderer = new_renderer(config, lambda: self.player.encoder, drawn, own_timelines, now)
        self.player: Player = Player(self._renderer, config.encoder(), self.meter, pacer, link, output)
        for part, turn in turns.items():
            # An effect that has a beginning is as far as its step is.
            self._renderer.follow(drawn, turn.starts, 0, {part: TurnOn(part, 0, effect=turn.step.effect)})
        if "fades" in stored:
            self._renderer.resume(fades_from_dict(stored["fades"], shift_seconds), now)
        self._listeners = {part: Listeners[()]() for part in layout.parts}
        self._stop_following_library = library.listen(self._follow_library)

    @property
    def moving(self) -> bool:
        """Whether an effect, a fade, an alert or a stream is under way."""
        return self.state.shows_stream or self._renderer.moving(clock.now())

    @property
    def scaled_to_budget(self) -> bool:
        """Whether its look has only a share of the brightness that was asked for."""
        return self._renderer.scaled_to_budget

    def start(self, info: ControllerInfo) -> None:
        """Send frames to this controller. One that cannot dither has skipped that setting, and takes plain frames."""
        dither_bits = self.config.output.dither_bits if info.max_dither_bits else 0
        self.player.encoder = self.config.encoder(dither_bits, plain=info.plain_pixels)
        self._renderer.fit_budget(clock.now())
        self.player.send_again()

    def park(self) -> None:
        """Send a frame that is fit to stay while nothing drives the strip."""
        self._renderer.park()
        self.player.commanded()

    def close(self) -> None:
        """Stop for good."""
        self._playlists.stop()
        self._stop_following_library()

    def as_dict(self) -> dict[str, Any]:
        """Return what is stored of the strip."""
        stored = state_as_dict(self.state) | self.memory.as_dict() | self._playlists.as_dict()
        stored["timelines"] = self._renderer.timelines.as_dict()
        if fades := self._renderer.fades(clock.now()):
            stored["fades"] = fades_as_dict(fades)
        if lag_seconds := clock.lag_seconds():
            stored["clock_lag"] = lag_seconds
        return stored

    def take_over(self, earlier: Strip) -> None:
        """Carry on from this strip as it was before a reload."""
        if streamed := earlier.state.streamed_parts.intersection(self.config.live_parts):
            self.state = stream.resumed(self.state, streamed)
            self._tell_controller(on=bool(self.state.lit))
        now = clock.now()
        self._renderer.take_over(earlier._renderer, self._playlists.advance(self.state, now)[0], now)

    def listen(self, part: str, listener: CALLBACK_TYPE) -> Callable[[], None]:
        """Call back when a part's state may have changed. The strip's own may with any other."""
        return self._listeners[part].add(listener)

    def watch(self, watcher: CALLBACK_TYPE) -> Callable[[], None]:
        """Call back when frames are sent."""
        self.player.watchers.append(watcher)
        return partial(self.player.watchers.remove, watcher)

    def post(self, call_id: Hashable, *commands: Command) -> asyncio.Future[None]:
        """Add commands to a call. The future is done when its frame has left, and the entities have been told."""
        if self.joined:
            return self.joined.post_for(self.id, call_id, commands)
        return self._batch.post(call_id, *commands)

    def apply(self, calls: list[list[Command]], now: float) -> None:
        """Carry out calls whose commands are in their order."""
        before = self.state
        for commands in calls:
            self.state = after_call(self.state, commands, self._rules)
            self._follow(commands, now)
        self._show(before)

    def redraw(self, now: float, commands: dict[str, TurnOn | TurnOff], seconds: float | None = None) -> None:
        """Follow a change that is none of the state's, such as a playlist's step. No entity hears of it."""
        self._draw(now, commands, seconds)
        self.player.commanded()

    def catch_up(self, state: StripState) -> None:
        """Take the state that its joined light has kept for it while it was not running."""
        self._cut_to(stream.resumed(state, self.state.streamed_parts))

    def apply_now(self, command: Command) -> None:
        """Apply a command that is a whole call."""
        self._apply([[command]])

    def report(self, part: str) -> Look:
        """Return what a part's light shows in Home Assistant. A look that needs a name gets one."""
        return reported_look(self.state, part, self.library, self.memory, as_0_2=self.config.rules_of_0_2)

    def showing(self) -> StripState:
        """Return the state with the step that is showing in the place of each playlist."""
        return self._playlists.at_this_step(self._with_joined_step())

    def light_when_on(self) -> Light:
        """Return what it would show a while after it was turned on."""
        lit = after_call(self.state, [TurnOn(WHOLE)], self._rules)
        return light_after_a_while(self.config, self.player.encoder, self.library, lit)

    def mark(self, marker: Marker | None, seconds: float) -> None:
        """Show where a segment is being drawn, or stop that."""
        self._renderer.mark(marker, clock.now() + seconds)
        self.player.commanded()

    def indicate(self, indicators: list[Indicator]) -> None:
        """Show these on top of the light, in place of the earlier ones."""
        self._renderer.indicate(indicators, clock.now())
        self.player.commanded()

    def show_stream(self, frame: bytes, part: str = WHOLE) -> None:
        """Take a frame with three or four channels for each pixel. Only a stream's first changes any state."""
        config = self.config
        pixels = np.frombuffer(frame, np.uint8).reshape(config.stream_pixels(part), -1)
        if part == WHOLE and config.arrangement.streamed is not None:
            pixels = pixels[config.arrangement.streamed]
        self._renderer.feed(part, pixels, gamma=config.live_of(part).gamma)
        if part not in self.state.streamed_parts:
            self._cut_to(stream.begun(self.state, part))
        elif self.state.shows_stream:
            self.player.streamed()

    def end_stream(self, part: str = WHOLE) -> None:
        """Go back to the earlier look."""
        self._cut_to(stream.ended(self.state, part))

    def _cut_to(self, state: StripState) -> None:
        before, self.state = self.state, state
        now = clock.now()
        self._renderer.cut_to(self._advance(now)[0], now)
        self._show(before)

    def _apply(self, calls: list[list[Command]]) -> None:
        self.apply([in_order(call) for call in calls], clock.now())

    def _follow(self, commands: list[Command], now: float) -> None:
        """Start a call's fades and alerts."""
        reached: dict[str, TurnOn | TurnOff] = {}
        for command in commands:
            if isinstance(command, TurnOn | TurnOff):
                parts = [WHOLE] if command.own_pixels else self.state.layout.reached_by(command.part)
                reached |= dict.fromkeys(parts, command)
        self._renderer.end_alerts(part for part, command in reached.items() if not self._rules.adapts(command))
        self._draw(now, reached)
        for command in commands:
            if isinstance(command, Alert):
                self._renderer.alert(command, now)

    def _draw(self, now: float, commands: dict[str, TurnOn | TurnOff], seconds: float | None = None) -> None:
        """Head for the state, given the command that reached each part."""
        named = [part for part, command in commands.items() if isinstance(command, TurnOn) and command.names_effect]
        drawn, turns = self._advance(now, named)
        seconds = self.config.fade_seconds if seconds is None else seconds
        across = self.joined.effect_across(self.id) if self.joined else None
        self._renderer.follow(drawn, now, seconds, cross_fades(turns) | commands, across)

    def _advance(self, now: float, named: Collection[str] = ()) -> tuple[StripState, dict[str, Turn]]:
        return self._playlists.advance(self._with_joined_step(), now, named)

    def _with_joined_step(self) -> StripState:
        return self.joined.at_this_step(self.id, self.state) if self.joined else self.state

    def _take_step(self) -> None:
        self.redraw(clock.now(), {})

    def _follow_library(self) -> None:
        self._take_step()
        self._tell_listeners(None)

    def _show(self, before: StripState) -> None:
        """Let the frame leave before any state is written."""
        self._tell_controller(on=bool(self.state.lit))
        self.player.commanded()
        asyncio.get_running_loop().call_soon(self._tell_listeners, before)

    def _tell_listeners(self, before: StripState | None) -> None:
        looks = self.state.looks
        # Segments draw on the strip's own look.
        earlier = before.looks if before and looks[WHOLE] is before.looks[WHOLE] else {}
        for part, listeners in self._listeners.items():
            if part == WHOLE or looks[part] is not earlier.get(part):
                listeners.tell()
