"""Keeps the place of each playlist that a strip plays."""

import asyncio
import math
import random
from collections.abc import Callable, Collection, Mapping
from typing import Any, NamedTuple

from ..library.items import Playlist, Step
from ..library.resolution import players, with_palettes, with_steps
from ..library.schedule import Turn, turn_at
from ..library.strip_library import StripLibrary
from ..state.commands import TurnOn
from ..state.strip_state import StripState

# The clocks of the event loop and of the strip round differently.
_LEAST_WAIT_SECONDS = 0.001


class _Place(NamedTuple):
    playlist: str
    began: float
    # Of its shuffle.
    seed: int


class Playlists:
    """To a strip's state a playlist is one effect. Only the renderer learns of its steps."""

    def __init__(
        self, library: StripLibrary, stored: Mapping[str, Any], shift_seconds: float, step_due: Callable[[], None]
    ) -> None:
        """Take up what as_dict() returned."""
        self._library = library
        self._step_due = step_due
        # By the part across which it plays.
        self._places = {
            part: _Place(place["playlist"], place["began"] + shift_seconds, place["seed"])
            for part, place in stored.get("playlists", {}).items()
        }
        self._turns: dict[str, Turn] = {}
        self._steps: dict[str, tuple[Playlist, Step]] = {}
        self._timer: asyncio.TimerHandle | None = None

    def as_dict(self) -> dict[str, Any]:
        """Return what is stored."""
        places = {part: place._asdict() for part, place in self._places.items()}
        return {"playlists": places} if places else {}

    def advance(self, state: StripState, now: float, named: Collection[str] = ()) -> tuple[StripState, dict[str, Turn]]:
        """Return the state to draw, and by part the turns that are new. A playlist that is named begins again."""
        playing = players(state)
        self._note_places({canvas: state.looks[canvas].effect for canvas in playing}, state, now, named)
        earlier, self._turns, self._steps = self._turns, {}, {}
        for canvas in playing:
            playlist_id, began, seed = self._places[canvas]
            if playlist := self._library.contents.get(Playlist, playlist_id):
                self._turns[canvas] = turn_at(playlist, began, now, seed)
                self._steps[canvas] = playlist, self._turns[canvas].step
        self._wake_at(min((turn.ends for turn in self._turns.values()), default=math.inf), now)
        new = {
            part: turn
            for canvas, turn in self._turns.items()
            if turn != earlier.get(canvas)
            for part in playing[canvas]
        }
        return with_palettes(self.at_this_step(state), self._library), new

    def at_this_step(self, state: StripState) -> StripState:
        """Return the state with the step that is showing in the place of each playlist."""
        return with_steps(state, self._steps, self._library)

    def stop(self) -> None:
        """Take no further step."""
        if self._timer:
            self._timer.cancel()
        self._timer = None

    def _note_places(self, playing: dict[str, str], state: StripState, now: float, named: Collection[str]) -> None:
        # One that a stream covers goes on beneath it.
        places = self._places if state.streams or state.interrupted else {}
        for canvas, playlist_id in playing.items():
            place = self._places.get(canvas)
            # A beginning lies in the future after the time of day was set back.
            goes_on = place and place.playlist == playlist_id and place.began <= now and canvas not in named
            places[canvas] = place if place and goes_on else _Place(playlist_id, now, random.getrandbits(31))
        self._places = places

    def _wake_at(self, moment: float, now: float) -> None:
        self.stop()
        if moment < math.inf:
            wait = max(moment - now, _LEAST_WAIT_SECONDS)
            self._timer = asyncio.get_running_loop().call_later(wait, self._step_due)


def cross_fades(turns: Mapping[str, Turn]) -> dict[str, TurnOn]:
    """Return what the renderer takes for the commands that began these turns."""
    return {part: TurnOn(part, turn.step.fade_seconds, effect=turn.step.effect) for part, turn in turns.items()}
