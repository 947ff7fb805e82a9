"""All that a running controller asks of its link, whichever firmware is at the other end."""

from collections.abc import Mapping, Sequence
from typing import NoReturn, Protocol

import numpy as np
from numpy.typing import NDArray

from .errors import LinkError
from .frames import Parts
from .health import Health
from .inputs import InputChannel
from .protocol import ControllerInfo, Output


class LinkListener(Protocol):
    """Whoever owns a link."""

    def link_up(self, info: ControllerInfo) -> None:
        """Handle a new connection. Its outputs are configured, and each needs a frame."""

    def outputs_changed(self, info: ControllerInfo) -> None:
        """Give each output a frame again, as after the start or the end of a test pattern."""

    def link_down(self, error: LinkError) -> None:
        """Handle a lost connection, or a failed attempt at one."""

    def frame_taken(self, output: int) -> None:
        """Handle there being room for another frame."""


class ControllerLink(Protocol):
    """A connection that comes back by itself. What waits for the controller raises LinkError."""

    up: bool
    # How many timed frames each output can hold.
    queue_length: int
    outputs: Sequence[Output]
    inputs: InputChannel

    @property
    def slow(self) -> bool:
        """Whether a long frame may take seconds."""

    async def run(self) -> NoReturn:
        """Stay connected until cancelled."""

    def has_room(self, output: int, *, urgent: bool) -> bool:
        """Return whether a frame may be sent. Without room, the caller renders a newer frame later."""

    def cut(self, output: int, pixels: NDArray[np.uint8]) -> Parts:
        """Return a frame as send_frame() takes it."""

    def send_frame(self, output: int, *frames: Parts, urgent: bool = False) -> None:
        """Send a frame, for which there must be room. Timed frames that go together count as one."""

    def send_lit_frame(self, output: int, pixels: NDArray[np.uint8]) -> None:
        """Send what an input is to show when it switches an output on by itself."""

    async def confirm(self) -> None:
        """Wait until the controller has shown that it is still there."""

    async def park(self) -> None:
        """Wait until the controller has the latest frames, and would hold them without us."""

    async def show_test_pattern(self, index: int, output: Output, pixels: NDArray[np.uint8]) -> None:
        """Show a frame on an output with other settings, or on a further one. A reconnection ends that too."""

    async def end_test_pattern(self) -> None:
        """Return to the link's own outputs."""

    async def health(self) -> Health | None:
        """Return how the controller is doing, or None while there is no connection."""

    async def restart(self) -> None:
        """Restart the controller."""

    def diagnostics(self) -> Mapping[str, object]:
        """Return what helps with a bug report, beside the controller's info."""
