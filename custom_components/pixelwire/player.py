"""Decides when a strip gets a frame."""

import asyncio
import math
import zlib
from collections.abc import Callable

from . import clock
from .chips.strip_encoder import StripEncoder
from .link.frames import Parts
from .link.link import Link
from .meter import Meter
from .reel import Frame, Reel
from .render.color import Light
from .render.renderer import Renderer

FRAMES_PER_SECOND = 60
# Slightly slower than the wire, so that frames do not wait for it.
_WIRE_MARGIN = 1.02
# Turns of the event loop for which a frame waits while commands keep arriving.
_LONGEST_BURST = 16
# After a tick is due, all strips together may render ahead for this long.
_AHEAD_SECONDS = 0.0025
# The most that a late tick puts off the next.
_LONGEST_REST_SECONDS = 0.25
# Controllers are spread over this many moments of a period, so that many of them never hold the event loop at once.
_PHASES = 4


class Player:
    """Renders only when light may have changed and the link has room, so the newest frame always wins."""

    def __init__(self, renderer: Renderer, encoder: StripEncoder, meter: Meter, link: Link, output: int) -> None:
        """Stay idle until start()."""
        self._renderer = renderer
        self.encoder = encoder
        self._meter = meter
        self._link = link
        self._output = output
        self._period = max(1 / FRAMES_PER_SECOND, link.outputs[output].frame_seconds * _WIRE_MARGIN)
        self._loop = asyncio.get_running_loop()
        self._next: asyncio.Handle | None = None
        self._reel = Reel(self._make_frame, self._period)
        self._sent: Parts | None = None
        self._held_back = self._moving = self._urgent = False
        self._commands = 0
        # Commands that go out in one frame are a burst.
        self.bursts = 0
        self._played = self._phase = 0.0
        # The light of the latest frame sent, before the power limit, and who is told of each.
        self.light: Light | None = None
        self.watchers: list[Callable[[], None]] = []

    def start(self, controller_id: str) -> None:
        """Send the present frame, whatever the controller may have."""
        self._phase = zlib.crc32(controller_id.encode()) % _PHASES / _PHASES
        self._sent = None
        self._reel.clear()
        self._play(urgent=True)

    def stop(self) -> None:
        """Send nothing more. What the strip draws from now on is unknown."""
        self._schedule(None)
        self._commands = 0
        self._meter.draw(0, clock.now())

    def commanded(self) -> None:
        """Send a frame as soon as the event loop has turned once without another command.

        That gathers the commands of a scene or a light group, with no timer to delay a single one.
        """
        self._reel.clear()
        if not self._commands:
            self._schedule(self._loop.call_soon(self._await_quiet, 0, _LONGEST_BURST))
        self._commands += 1

    def streamed(self) -> None:
        """Send a stream's new frame at once, unless that would exceed the frame rate."""
        self._reel.clear()
        if not self._next:
            self._schedule(self._loop.call_at(self._played + self._period, self._play, False))

    def frame_taken(self) -> None:
        """Send the frame that had to wait for room."""
        if self._held_back and not self._commands:
            self._play(urgent=False)

    def _await_quiet(self, seen: int, turns_left: int) -> None:
        if self._commands != seen and turns_left:
            self._next = self._loop.call_soon(self._await_quiet, self._commands, turns_left - 1)
        else:
            self.bursts += 1
            self._play(urgent=True)

    def _play(self, urgent: bool, due: float | None = None) -> None:
        """Send the frame for now, if there is room. `due` is given on a tick of an animation."""
        self._schedule(None)
        self._commands = 0
        now = clock.now()
        frame = self._reel.ready(now)
        moving = frame.moving if frame else self._renderer.moving(now)
        # The frame that ends a fade is as urgent as a command's, and either stays so while it waits for room.
        urgent = urgent or self._urgent or (self._moving and not moving)
        self._held_back = not self._link.has_room(self._output, urgent=urgent)
        self._moving, self._urgent = moving, urgent and self._held_back
        if not self._held_back:
            deadline = due + _AHEAD_SECONDS if due and not self._link.slow else 0
            self._send(frame or self._reel.render(now, lambda: self._loop.time() < deadline), now, urgent)
        # On a slow link, that end may come long before there is room.
        if moving and (self._link.slow or not self._held_back):
            self._schedule_tick(due)

    def _schedule_tick(self, due: float | None) -> None:
        time = self._loop.time()
        # A host that is behind gets as long again for its own work. Frames are skipped, and time is kept.
        rest = min(time - due, _LONGEST_REST_SECONDS) if due else 0
        # On multiples of the period, so that strips share a wake-up and a late frame delays no other.
        tick = (math.floor((time + rest) / self._period - self._phase + 0.1) + 1 + self._phase) * self._period
        self._schedule(self._loop.call_at(tick, self._play, False, tick))

    def _make_frame(self, moment: float) -> Frame:
        light = self._renderer.render(moment)
        pixels, milliamps = self.encoder.encode(light)
        return Frame(light, self._link.cut(self._output, pixels), milliamps, self._renderer.moving(moment))

    def _send(self, frame: Frame, now: float, urgent: bool) -> None:
        self._played = self._loop.time()
        if frame.parts != self._sent:
            self._link.send_frame(self._output, frame.parts, urgent=urgent)
            self._sent = frame.parts
            self._meter.draw(frame.milliamps, now)
            self.light = frame.light
            for watcher in self.watchers:
                watcher()

    def _schedule(self, handle: asyncio.Handle | None) -> None:
        if self._next:
            self._next.cancel()
        self._next = handle
