"""A member's place in a joined light. While its strip is not running, its state is kept and changed here."""

from collections.abc import Mapping
from contextlib import ExitStack
from typing import Any

from ..state.layout import Layout
from ..state.stored_state import state_as_dict, state_from_dict
from ..state.strip_state import StripState
from .strip import Strip


class Seat:
    """It is empty until take()."""

    def __init__(self, layout: Layout, stored: Mapping[str, Any]) -> None:
        """Take up what as_dict() returned."""
        self.strip: Strip | None = None
        # It is closed when the strip leaves.
        self.watching = ExitStack()
        self._kept = state_from_dict(layout, stored)
        self._missed_a_call: bool = stored.get("missed_a_call", False)

    @property
    def state(self) -> StripState:
        """The strip's, or else the one that is kept for it."""
        return self.strip.state if self.strip else self._kept

    def as_dict(self) -> dict[str, Any]:
        """Return what is stored."""
        return state_as_dict(self.state) | {"timelines": {}} | ({"missed_a_call": True} if self._missed_a_call else {})

    def fit(self, layout: Layout) -> None:
        """Follow a change of the strip's length, shape or segments."""
        if self._kept.layout != layout:
            self._kept = state_from_dict(layout, state_as_dict(self._kept))

    def keep(self, state: StripState) -> None:
        """Take the outcome of a call that the strip has missed."""
        self._kept, self._missed_a_call = state, True

    def take(self, strip: Strip) -> None:
        """Seat a strip, and let it catch up."""
        if self._missed_a_call:
            strip.catch_up(state_from_dict(strip.state.layout, state_as_dict(self._kept)))
        self.strip, self._missed_a_call = strip, False

    def leave(self) -> None:
        """Let the strip go, and keep its state."""
        self.watching.close()
        self.strip, self._kept = None, self.state
