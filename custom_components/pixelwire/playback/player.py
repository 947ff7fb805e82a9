"""Decides when a strip gets a frame.

| what happens                   | what is sent                                                    |
|--------------------------------|-----------------------------------------------------------------|
| a command, or a new connection | an urgent frame for now, in place of those that were sent ahead |
| a stream's frame               | a frame for now, at once unless that would exceed the frame rate|
| a tick, while the strip moves  | the next few frames, each with its time                         |

The link keeps room for one urgent frame beyond the others. When it has no room, nothing is rendered or queued: the
player notes that it owes a frame, and makes it once there is room. So the newest light always wins.
"""

import asyncio
import math
from collections.abc import Callable
from enum import Enum, auto
from functools import partial

from ..chips.strip_encoder import StripEncoder
from ..link.frames import Parts, timed
from ..link.interface import ControllerLink
from ..render.color import Light
from ..render.renderer import Renderer
from . import clock
from .frames_ahead import Frame, FramesAhead
from .meter import Meter
from .pacer import Pacer, Tick

# Slightly slower than the wire, so that frames do not wait for it.
_WIRE_MARGIN = 1.02
# The share of a period by which a timer may fire early, and still count as its own tick.
_EARLY = 0.1


class _Urgency(Enum):
    """Whether a frame may take the room that the link keeps for commands."""

    ORDINARY = auto()
    URGENT = auto()


class Player:
    """Renders, encodes and sends one strip's frames."""

    def __init__(
        self, renderer: Renderer, encoder: StripEncoder, meter: Meter, pacer: Pacer, link: ControllerLink, output: int
    ) -> None:
        """Stay idle until it is asked for a frame."""
        self._renderer = renderer
        self.encoder = encoder
        self._meter = meter
        self._pacer = pacer
        self._link = link
        self._output = output
        self._loop = asyncio.get_running_loop()
        self._wire_period = link.outputs[output].frame_seconds * _WIRE_MARGIN
        self._ahead = FramesAhead(self._make_frame)
        self._next: Tick | None = None
        # The frame that waits for room, if one does.
        self._owed: _Urgency | None = None
        # The last frame that the controller was given, which is not sent twice.
        self._sent: Parts | None = None
        # The event loop's time from which a stream's next frame may leave.
        self._stream_due = -math.inf
        # Who is told when frames are sent.
        self.watchers: list[Callable[[], None]] = []

    @property
    def light(self) -> Light | None:
        """What the strip shows, before the power limit."""
        return frame.light if (frame := self._ahead.at(clock.now())) else None

    @property
    def ahead(self) -> bool:
        """Whether frames have been sent that the strip does not show yet."""
        return self._ahead.at(clock.now()) is not self._ahead.at(math.inf)

    @property
    def _period(self) -> float:
        return max(self._pacer.period, self._wire_period)

    def send_again(self) -> None:
        """Send the present frame, even if it was the last one sent."""
        self._sent = None
        self.commanded()

    def stop(self) -> None:
        """Send nothing more. What the strip draws from now on is unknown."""
        self._schedule(None)
        self._meter.draw(0, clock.now())

    def commanded(self) -> None:
        """Send a frame at once."""
        self._ahead.outdated = True
        self._play(_Urgency.URGENT)

    def streamed(self) -> None:
        """Send a stream's new frame at once, unless that would exceed the frame rate."""
        if self._ahead.outdated and self._next:
            return
        self._ahead.outdated = True
        time = self._loop.time()
        self._schedule(max(self._stream_due, time))
        # A frame that is a little late does not hold the next one up, or a stream at the full rate would lag.
        self._stream_due = max(self._stream_due, time - self._period / 2) + self._period

    def frame_taken(self) -> None:
        """Send the frame that had to wait for room."""
        if self._owed:
            self._play(self._owed)

    def _play(self, urgency: _Urgency, deadline: float = -math.inf) -> None:
        """Send the next frames, or owe them. Only a tick has time to render further ahead, until its deadline."""
        self._schedule(None)
        urgent = _Urgency.URGENT in (urgency, self._owed)
        if self._link.has_room(self._output, urgent=urgent):
            self._send_next(clock.now(), deadline, urgent=urgent)
        else:
            self._owe(clock.now(), urgent=urgent)

    def _send_next(self, now: float, deadline: float, *, urgent: bool) -> None:
        self._owed = None
        was_moving = self._ahead.moving
        if frames := self._render(now, deadline):
            # The frame that ends a fade stays on the strip, so it is as urgent as a command's.
            self._send(frames, now, urgent=urgent or (was_moving and not frames[0].moving))
        if self._ahead.moving:
            self._schedule_tick()

    def _owe(self, now: float, *, urgent: bool) -> None:
        moving = self._renderer.moving(now)
        fade_has_ended = self._ahead.moving and not moving
        if fade_has_ended and not urgent:
            self._play(_Urgency.URGENT)
            return
        self._owed = _Urgency.URGENT if urgent else _Urgency.ORDINARY
        # So that a weak link has little to get through before a command's frame.
        self._ahead.slow_down()
        # On a slow link a fade may end long before there is room, and only a tick notices that.
        if moving and self._link.slow:
            self._schedule_tick()

    def _render(self, now: float, deadline: float) -> list[Frame]:
        if not self._ahead.outdated:
            return self._ahead.extend(now, self._period, self._link.queue_length, lambda: self._loop.time() < deadline)
        if self.ahead:
            # Even the same frame must go again, since a frame for now is what empties the controller's queue.
            self._sent = None
        return self._ahead.restart(now)

    def _schedule_tick(self) -> None:
        """Ticks lie on multiples of the period, so that strips share a wake-up and a late frame delays no other."""
        now, time, period = clock.now(), self._loop.time(), self._period
        spare_seconds = self._ahead.spare_seconds(now, period, self._link.queue_length)
        if spare_seconds <= 0 and self._ahead.fell_short(now):
            # A strip that has time for only one frame a turn would otherwise never build up a reserve.
            self._schedule(time)
        else:
            self._schedule(math.ceil((time + max(spare_seconds, _EARLY * period)) / period) * period)

    def _make_frame(self, moment: float) -> Frame:
        light = self._renderer.render(moment)
        pixels, milliamps = self.encoder.encode(light)
        return Frame(moment, light, self._link.cut(self._output, pixels), milliamps, self._renderer.moving(moment))

    def _send(self, frames: list[Frame], now: float, *, urgent: bool) -> None:
        changes = []
        for frame in frames:
            if frame.parts != self._sent:
                self._sent = frame.parts
                changes.append(frame.parts if frame.moment == now else timed(frame.parts, now, frame.moment))
        if changes:
            self._link.send_frame(self._output, *changes, urgent=urgent)
            for watcher in self.watchers:
                watcher()
        # Until the next frames, the strip draws the mean of these, or what the last one draws if it then stands still.
        lasting = frames if frames[-1].moving else frames[-1:]
        self._meter.draw(sum(frame.milliamps for frame in lasting) / len(lasting), now)

    def _schedule(self, due: float | None) -> None:
        earlier = self._next
        self._next = None if due is None else Tick(due, self._link, partial(self._play, _Urgency.ORDINARY))
        self._pacer.replace(earlier, self._next)
