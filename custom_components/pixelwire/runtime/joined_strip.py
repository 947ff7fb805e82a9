"""Joined strips at run time. To entities and actions they are one strip, but each member renders its own frames."""

import asyncio
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import replace

from homeassistant.core import CALLBACK_TYPE

from ..library.library import Library
from ..library.resolution import players
from ..library.strip_library import StripLibrary
from ..playback import clock
from ..render.content import DRAWN
from ..render.timelines import JoinedEffect, PartTimelines, Timeline, Timelines, timelines_from_dict
from ..settings.join_config import JoinedConfig
from ..state.commands import Command, TurnOn
from ..state.joined import Chain
from ..state.joined_layout import Member, segment_id_of
from ..state.layout import WHOLE, Layout
from ..state.look import CONTENT_EFFECTS, Look
from ..state.look_memory import LookMemory
from ..state.rules import Rules, after_call, in_order
from ..state.stored_state import state_as_dict, state_from_dict
from ..state.strip_state import StripState
from ..storage.recovery import StoredStrips
from .command_batch import CommandBatch
from .listeners import Listeners
from .playlists import Playlists, cross_fades
from .reported_look import reported_look
from .seat import Seat
from .strip import COLOR_EFFECTS, Strip

# In a command that a member's light has posted, this stands between the member's id and the part.
_OF_MEMBER = "/"


class JoinedStrip:
    """All that is its own is a look with no pixels, which says what runs across the members. See state/joined.py."""

    parts = (WHOLE,)
    subentry_id = None
    # It is a member of no other.
    joined = None

    def __init__(
        self,
        join_id: str,
        name: str,
        members: Sequence[Member],
        stored: StoredStrips,
        memory: LookMemory,
        library: Library,
        timelines: Timelines,
    ) -> None:
        """Take up what as_dict() returned. No member is running until arrange()."""
        self.id, self.name, self.memory = join_id, name, memory
        self.library = StripLibrary(library, Layout(1), {WHOLE: join_id})
        self._stored = stored
        self._seats: dict[str, Seat] = {}
        self._lay_out(members)
        own = stored.get(join_id, {})
        earlier = state_from_dict(self.chain.layout, own)
        self._look, self._was_on = earlier.looks[WHOLE], earlier.was_on
        self._latest: tuple[list[object], StripState] | None = None
        self._batch = CommandBatch(self._apply)
        self._listeners = Listeners[()]()
        self._watchers = Listeners[()]()
        now, shift_seconds = clock.now(), own.get("clock_lag", 0) - clock.lag_seconds()
        self._playlists = Playlists(self.library, own, shift_seconds, self._take_step)
        stored_timelines = timelines_from_dict(own.get("timelines", {}), shift_seconds)
        self._timelines = PartTimelines(timelines, self.parts, stored_timelines, now)
        self._timeline: Timeline | None = None
        self._content = b""
        self._advance(self.state, now, named=False)
        self._stop_following_library = self.library.listen(self._follow_library)

    @property
    def state(self) -> StripState:
        """The members' states as that of one long strip."""
        states = {member_id: seat.state for member_id, seat in self._seats.items()}
        inputs = [self.chain, self._look, self._was_on, *states.values()]
        if not self._latest or any(a is not b for a, b in zip(self._latest[0], inputs, strict=False)):
            self._latest = inputs, self.chain.together(self._look, self._was_on, states)
        return self._latest[1]

    @property
    def running(self) -> dict[str, Strip]:
        """The members whose controllers are set up, connected or not."""
        return {member_id: seat.strip for member_id, seat in self._seats.items() if seat.strip}

    def arrange(self, members: Sequence[Member], running: Mapping[str, Strip]) -> None:
        """Follow a change of the members, of their settings, or of which are running."""
        wanted = {member.id: running[member.id] for member in members if member.id in running}
        if (tuple(members), wanted) == (self.chain.members, self.running):
            return
        for member_id, strip in self.running.items():
            if wanted.get(member_id) is not strip:
                self._release(self._seats[member_id], strip, goes_on=member_id in running)
        self._lay_out(members)
        for member_id, strip in wanted.items():
            if self._seats[member_id].strip is not strip:
                self._seat(self._seats[member_id], strip)
        self._take_step(seconds=0)
        self._tell_listeners()

    def close(self) -> None:
        """Stop for good, and leave the members to themselves."""
        for member_id, strip in self.running.items():
            self._release(self._seats[member_id], strip, goes_on=True)
        self._playlists.stop()
        self._stop_following_library()

    def as_dict(self) -> StoredStrips:
        """Return what is stored: its own, and each member's state for when that is not running."""
        own = state_as_dict(self.state)
        own["looks"] = {
            WHOLE: own["looks"][WHOLE] | {"pictures": {key: each.hex() for key, each in self._look.contents.items()}}
        }
        own |= self.memory.as_dict() | self._playlists.as_dict() | {"timelines": self._timelines.as_dict()}
        if lag_seconds := clock.lag_seconds():
            own["clock_lag"] = lag_seconds
        return {self.id: own} | {member_id: seat.as_dict() for member_id, seat in self._seats.items()}

    def listen(self, _part: str, listener: CALLBACK_TYPE) -> Callable[[], None]:
        """Call back when its state may have changed."""
        return self._listeners.add(listener)

    def watch(self, watcher: CALLBACK_TYPE) -> Callable[[], None]:
        """Call back when any member's frames are sent."""
        return self._watchers.add(watcher)

    def post(self, call_id: Hashable, *commands: Command) -> asyncio.Future[None]:
        """Add commands to a call, as for a strip."""
        return self._batch.post(call_id, *commands)

    def post_for(self, member_id: str, call_id: Hashable, commands: Iterable[Command]) -> asyncio.Future[None]:
        """Add a member's commands, so that a call which reaches both is one change."""
        return self.post(call_id, *(replace(each, part=member_id + _OF_MEMBER + each.part) for each in commands))

    def report(self, part: str) -> Look:
        """Return what its light shows in Home Assistant."""
        return reported_look(self.state, part, self.library, self.memory, as_0_2=False)

    def showing(self) -> StripState:
        """Return the state with the step that is showing in the place of each playlist."""
        states = {each: seat.strip.showing() if seat.strip else seat.state for each, seat in self._seats.items()}
        own = self._playlists.at_this_step(_own_playlist_only(self.state)).looks[WHOLE]
        return self.chain.together(own, self._was_on, states)

    def at_this_step(self, member_id: str, state: StripState) -> StripState:
        """Return a member's state with the step that is showing in the place of the joined light's playlist."""
        whole = self.state
        if not (playing := players(whole).get(WHOLE)):
            return state
        stepped = self._playlists.at_this_step(_own_playlist_only(whole))
        whole = whole.with_looks({part: stepped.looks[part] for part in playing})
        return state.with_looks(self.chain.share_of(whole, member_id, state))

    def effect_across(self, member_id: str) -> JoinedEffect | None:
        """Return the effect that runs across the members, as one of them sees it."""
        return JoinedEffect(self.chain.windows[member_id], self._timeline, self._content) if self._timeline else None

    def _lay_out(self, members: Sequence[Member]) -> None:
        self.chain = Chain(members)
        self.config = JoinedConfig(self.chain.layout)
        self.library.layout = self.chain.layout
        earlier = self._seats
        self._seats = {
            each.id: earlier.get(each.id) or Seat(each.layout, self._stored.pop(each.id, {})) for each in members
        }
        for member in members:
            self._seats[member.id].fit(member.layout)

    def _seat(self, seat: Seat, strip: Strip) -> None:
        seat.take(strip)
        strip.joined = self
        seat.watching.callback(strip.listen(WHOLE, self._tell_listeners))
        seat.watching.callback(strip.watch(self._watchers.tell))

    def _release(self, seat: Seat, strip: Strip, *, goes_on: bool) -> None:
        """Unless it goes on by itself, the strip is about to stop, and holds its last frame."""
        seat.leave()
        if strip.joined is self:
            strip.joined = None
            if goes_on:
                strip.redraw(clock.now(), {})

    def _apply(self, calls: list[list[Command]]) -> None:
        now = clock.now()
        for call in calls:
            own, of_members = _split(in_order(call))
            passed_on = self._obey(own, now) if own else {}
            for member_id, seat in self._seats.items():
                commands = passed_on.get(member_id, []) + in_order(of_members.get(member_id, []))
                if seat.strip and (commands or own):
                    seat.strip.apply([commands], now)
                elif commands:
                    seat.keep(after_call(seat.state, commands, self._rules))
        asyncio.get_running_loop().call_soon(self._tell_listeners)

    def _obey(self, commands: list[Command], now: float) -> dict[str, list[Command]]:
        """Apply the joined light's own commands, and return what each member is to be told."""
        after = after_call(self.state, commands, self._rules)
        self._look, self._was_on = after.looks[WHOLE], after.was_on
        named = any(isinstance(each, TurnOn) and each.part == WHOLE and each.names_effect for each in commands)
        self._advance(after, now, named=named)
        return {each: self.chain.passed_on(commands, after, each, seat.state) for each, seat in self._seats.items()}

    @property
    def _rules(self) -> Rules:
        adaptive_lighting = all(strip.config.adaptive_lighting for strip in self.running.values())
        return Rules(color_effects=COLOR_EFFECTS, adaptive_lighting=adaptive_lighting and bool(self.running))

    def _advance(self, state: StripState, now: float, *, named: bool) -> dict[str, TurnOn]:
        """Move its playlist and its effect's timeline on. Return the cross-fades to a new step."""
        drawn, turns = self._playlists.advance(_own_playlist_only(state), now, [WHOLE] if named else [])
        look = drawn.looks[WHOLE]
        self._content = look.contents.get(look.effect, b"")
        # A member that is turned on alone has no other text or image than this.
        if (effect := DRAWN.get(look.effect)) and (look.on or look.effect in CONTENT_EFFECTS):
            speed, begins = drawn.tuning(WHOLE).speed or 0, turns[WHOLE].starts if WHOLE in turns else now
            named = named or WHOLE in turns
            self._timeline = self._timelines.run(WHOLE, effect, speed, begins, named=named, with_strip=False)
        else:
            self._timelines.leave(WHOLE, effect)
            self._timeline = None
        return cross_fades(turns)

    def _take_step(self, seconds: float | None = None) -> None:
        now = clock.now()
        fades = self._advance(self.state, now, named=False)
        for member_id, strip in self.running.items():
            of_parts = ((part, fades.get(segment_id_of(member_id, part))) for part in strip.parts)
            strip.redraw(now, {part: fade for part, fade in of_parts if fade}, seconds)

    def _follow_library(self) -> None:
        self._take_step()
        self._tell_listeners()

    def _tell_listeners(self) -> None:
        if self._was_on and self.state.lit:
            self._was_on = frozenset()
        self._listeners.tell()


type AnyStrip = Strip | JoinedStrip


def _split(commands: Iterable[Command]) -> tuple[list[Command], dict[str, list[Command]]]:
    """Return the joined light's commands, and by member those of the members' lights."""
    own: list[Command] = []
    of_members: dict[str, list[Command]] = {}
    for command in commands:
        member_id, is_members, part = command.part.partition(_OF_MEMBER)
        if is_members:
            of_members.setdefault(member_id, []).append(replace(command, part=part))
        else:
            own.append(command)
    return own, of_members


def _own_playlist_only(state: StripState) -> StripState:
    """Leave out the playlists that members play by themselves."""
    apart = [canvas for canvas in players(state) if canvas != WHOLE]
    return state.changing(apart, on=False) if apart else state
