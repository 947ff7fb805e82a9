"""One spell of driving a WLED, during which it does not restart and its setup stays the same."""

import asyncio
import math

from ..chips.encoders import Pixels
from ..link.protocol import ControllerInfo
from .canvas import Canvas
from .client import WledClient
from .ddp import Sender
from .hold import hold, is_held
from .live_setup import LiveSetup, read_live_setup
from .status import Status, read_status

# WLED is switched off once it has been dark for this long, which opens its relay. A blinking effect is dark for less.
DARK_SECONDS = 5
# Few of its settings show in its state. Reading them takes WLED to its flash, which can disturb a frame.
SETTINGS_SECONDS = 300


class WledSession:
    """Draws frames, and keeps WLED showing them whatever else it is told."""

    def __init__(self, client: WledClient, status: Status, setup: LiveSetup, canvas: Canvas, sender: Sender) -> None:
        """Send nothing until take_hold()."""
        self.status = status
        self.setup = setup
        self.info = _info(status, setup)
        self._client = client
        self._canvas = canvas
        self._sender = sender
        self._loop = asyncio.get_running_loop()
        self._on = status.state.on
        # When a lit frame last gave way to another.
        self._lit_at = -math.inf
        self._setup_read_at = self._loop.time()

    @property
    def must_switch_on(self) -> bool:
        """Whether a frame waits for check()."""
        return not self._on and self._canvas.lit

    def draw(self, pin: int, pixels: Pixels) -> None:
        """Show a strip's frame."""
        if self._canvas.lit:
            self._lit_at = self._loop.time()
        self._canvas.draw(pin, pixels)
        self._sender.send_soon()

    async def take_hold(self) -> None:
        """Have WLED show the present frame until it is sent another."""
        await self._hold(on=self._canvas.lit)

    async def check(self) -> bool:
        """Undo what others have told WLED. Return False if this session's knowledge of it is out of date."""
        if self.must_switch_on:
            await self._hold(on=True)
        earlier, self.status = self.status, await read_status(self._client, self.status.mac)
        if not self.status.follows(earlier) or await self._setup_has_changed():
            return False
        self._on = self.status.state.on
        on = self._canvas.lit or (self._on and self._loop.time() < self._lit_at + DARK_SECONDS)
        if not is_held(self.status, on=on):
            await self._hold(on=on)
        return True

    async def _setup_has_changed(self) -> bool:
        if self._loop.time() < self._setup_read_at + SETTINGS_SECONDS:
            return False
        self._setup_read_at = self._loop.time()
        return await read_live_setup(self._client, self.status) != self.setup

    async def _hold(self, *, on: bool) -> None:
        await hold(self._client, on=on)
        self._on = on
        # Entering live mode clears the LEDs, and a new brightness shows only with the next frame.
        self._sender.send()


def _info(status: Status, setup: LiveSetup) -> ControllerInfo:
    return ControllerInfo(
        controller_id=status.mac,
        firmware=status.version,
        board=f"WLED {status.processor}".strip(),
        pins=tuple(each.strip.data_pin for each in setup.outputs),
        single_wire_channels=0,
        clocked_channels=0,
        frame_memory=0,
        max_pixels=status.pixels,
        storage_state=0,
        max_dither_bits=0,
        build="",
        max_image_size=0,
        plain_pixels=True,
    )
