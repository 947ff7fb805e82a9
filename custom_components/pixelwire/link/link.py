"""Keeps a controller connected and configured, and carries frames to it."""

import asyncio
import logging
import math
from collections import Counter
from collections.abc import Container, Mapping, Sequence
from contextlib import AbstractAsyncContextManager, AsyncExitStack, suppress
from functools import partial
from typing import NoReturn, Protocol

import numpy as np
from numpy.typing import NDArray

from .clock_pause import seconds_to_wait
from .errors import LinkError, ProtocolError, UnreachableError
from .frames import Parts, frame_parts
from .health import Health, read_health
from .inputs import InputChannel
from .interface import LinkListener
from .protocol import QUEUE_LENGTH_TAG, Input, MessageType, Output, Relay, Result
from .session import Session

_LOGGER = logging.getLogger(__name__)

KEEP_ALIVE_SECONDS = 10
FIRST_RETRY_SECONDS = 0.25
LONGEST_RETRY_SECONDS = 3
# For each output. Two frames keep a wire busy across a round trip, and a command may add a third.
FRAMES_IN_FLIGHT = 2
# While answers come back before the next frame is due, this many frames in a row ask for no answer. Reading an
# answer costs more than sending a frame.
UNANSWERED_FRAMES = 7
# Of timed frames that go together, this many count as one of those. Otherwise every batch would ask for an answer.
_TIMED_FRAMES_AS_ONE = 3
# Timed frames for each output, however many the controller offers to hold.
LONGEST_QUEUE = 12


class Ways(Protocol):
    """The ways to reach a controller."""

    def connect(self) -> AbstractAsyncContextManager[Session]:
        """Open a session, by the best way that works."""

    async def wait_for_better_way(self, session: Session) -> None:
        """Return when connect() would give a better session than this one."""


class Link:
    """The ControllerLink to Pixelwire's own firmware."""

    def __init__(
        self,
        ways: Ways,
        outputs: Sequence[Output],
        listener: LinkListener,
        relay: Relay | None = None,
        inputs: Sequence[Input] = (),
    ) -> None:
        """Do nothing until run()."""
        self.session: Session | None = None
        # True also during the change from Bluetooth to Wi-Fi, when there is no session.
        self.up = False
        # How many timed frames each output can hold. 0 on a slow link, where a command would wait behind them.
        self.queue_length = 0
        self._ways = ways
        self.outputs = outputs
        self.inputs = InputChannel(inputs)
        self._relay = relay
        self._listener = listener
        self._in_flight: Counter[int] = Counter()
        # For each output: how many more frames may go without asking for an answer.
        self._credit: Counter[int] = Counter()
        # The outputs that had a frame in flight at the last keep-alive, and have had no answer since.
        self._unanswered: set[int] = set()
        # For each output: the latest pause that was kept for its chip.
        self._pauses: dict[int, asyncio.Handle] = {}
        # The outputs that take no frames: the one with a test pattern, and all while the list changes.
        self._withheld: Container[int] = ()
        self._changing = asyncio.Lock()
        self._retry_seconds: float = FIRST_RETRY_SECONDS
        self._unsent_ping: asyncio.Task[LinkError | None] | None = None

    @property
    def slow(self) -> bool:
        """Whether a long frame may take seconds."""
        return self.session is not None and self.session.slow

    async def run(self) -> NoReturn:
        """Stay connected until cancelled."""
        last_surprise = ""
        while True:
            try:
                async with AsyncExitStack() as connection:
                    await self._stay_up(connection)
            except LinkError as err:
                self._listener.link_down(err)
            except Exception as err:
                if repr(err) != last_surprise:
                    last_surprise = repr(err)
                    _LOGGER.exception("Unexpected error on the link")
                self._listener.link_down(LinkError(repr(err)))
            await asyncio.sleep(self._retry_seconds)
            self._retry_seconds = min(2 * self._retry_seconds, LONGEST_RETRY_SECONDS)

    def has_room(self, output: int, *, urgent: bool) -> bool:
        """Return whether a frame may be sent. Without room, the caller renders a newer frame later."""
        if self.session is None or output in self._withheld:
            return False
        if seconds_to_wait(self.outputs[output], self.session.info):
            return not self._in_flight[output]
        # On a slow link, an urgent frame takes the place of those that have not wholly left.
        if unsent := self.session.unsent_frames(output):
            return urgent and self._in_flight[output] - unsent <= FRAMES_IN_FLIGHT
        return self._in_flight[output] < FRAMES_IN_FLIGHT + urgent

    def cut(self, output: int, pixels: NDArray[np.uint8]) -> Parts:
        """Return a frame in the messages that the present connection takes."""
        assert self.session
        return frame_parts(output, pixels, self.session.message_size)

    def send_frame(self, output: int, *frames: Parts, urgent: bool = False) -> None:
        """Send a frame, for which there must be room. Timed frames that go together count as one."""
        assert self.session
        parts = [part for frame in frames for part in frame]
        cost = math.ceil(len(frames) / _TIMED_FRAMES_AS_ONE)
        if self._credit[output] >= cost and not urgent:
            self._credit[output] -= cost
            self.session.send_frame(output, parts, None, urgent=False)
        else:
            self._credit[output] = 0
            self._in_flight[output] += 1
            self.session.send_frame(output, parts, partial(self._frame_answered, output), urgent=urgent)

    def send_lit_frame(self, output: int, pixels: NDArray[np.uint8]) -> None:
        """Send what an input is to show when it switches an output on by itself."""
        if self.session and output not in self._withheld:
            for part in self.cut(output, pixels):
                self.session.send(MessageType.LIT_FRAME, *part)

    async def confirm(self) -> None:
        """Wait until the controller has shown that it is still there. Callers in one turn share a Ping."""
        self._unsent_ping = self._unsent_ping or asyncio.create_task(self._ping())
        if error := await asyncio.shield(self._unsent_ping):
            raise error

    async def _ping(self) -> LinkError | None:
        self._unsent_ping = None
        session = self.session
        try:
            # Bluetooth's own supervision ends a dead link within seconds, and a Ping would hold the frame up.
            if session and not session.slow:
                await session.request(MessageType.PING)
        except LinkError as err:
            return err
        # The change from Bluetooth to Wi-Fi is no outage.
        return None if self.up else UnreachableError("the connection was lost")

    async def park(self) -> None:
        """Wait until the controller has the frames that are on their way."""
        if (session := self.session) and +self._in_flight:
            # Over Bluetooth a Ping overtakes frames, so one may not be enough.
            while True:
                await session.request(MessageType.PING)
                if not any(map(session.unsent_frames, range(len(self.outputs)))):
                    return

    async def health(self) -> Health | None:
        """Return how the controller is doing, or None while there is no session."""
        return await read_health(self.session) if self.session else None

    async def restart(self) -> None:
        """Restart the controller."""
        if not self.session:
            raise UnreachableError("the connection was lost")
        await self.session.request(MessageType.RESTART)

    def diagnostics(self) -> Mapping[str, object]:
        """Return the way that it takes, and how far ahead frames are sent."""
        return {"way": self.session and self.session.way, "queue_length": self.queue_length}

    async def show_test_pattern(self, index: int, output: Output, pixels: NDArray[np.uint8]) -> None:
        """Show a frame on an output with other settings, or on a further one. A reconnection ends that too."""
        session = await self._change_outputs([*self.outputs[:index], output, *self.outputs[index + 1 :]], [index])
        await session.request_frame(index, frame_parts(index, pixels, session.message_size))

    async def end_test_pattern(self) -> None:
        """Return to the link's own outputs. If this fails, the next connection configures them."""
        with suppress(LinkError):
            await self._change_outputs(self.outputs, ())

    async def _change_outputs(self, outputs: Sequence[Output], kept_back: Container[int]) -> Session:
        async with self._changing:
            if not (session := self.session):
                raise UnreachableError("the link is down")
            withheld, self._withheld = self._withheld, range(len(self.outputs))
            try:
                await self._configure(session, outputs)
                withheld = kept_back
            finally:
                if self.session is session:
                    self._withheld = withheld
                    self._listener.outputs_changed(session.info)
            return session

    async def _configure(self, session: Session, outputs: Sequence[Output]) -> None:
        # Outputs that change are darkened, which is a frame too.
        pause = max((seconds_to_wait(each, session.info) for each in (*self.outputs, *outputs)), default=0)
        if pause:
            await asyncio.sleep(pause)
        taken = {pin for each in outputs for pin in (each.data_pin, each.clock_pin)}
        taken.add(self._relay.pin if self._relay else None)
        answer = await session.configure(outputs, relay=self._relay, inputs=self.inputs.attach(session, taken))
        if pause:
            await asyncio.sleep(pause)
        self.queue_length = 0 if session.slow or pause else min(answer.number(QUEUE_LENGTH_TAG), LONGEST_QUEUE)

    async def _stay_up(self, connection: AsyncExitStack) -> NoReturn:
        """Serve until a connection fails. The link is down at once, though the caller takes a while to close it."""
        try:
            while True:
                await self._serve(await connection.enter_async_context(self._ways.connect()))
                await connection.aclose()
        finally:
            self.up = False
            self.inputs.detach()

    async def _serve(self, session: Session) -> None:
        """Return when there is a better way, or raise when the connection fails."""
        await self._configure(session, self.outputs)
        self._in_flight.clear()
        self._credit.clear()
        self._unanswered.clear()
        self._withheld = ()
        self.session, self.up = session, True
        better_way = asyncio.create_task(self._ways.wait_for_better_way(session))
        try:
            self._listener.link_up(session.info)
            while not await session.watch(KEEP_ALIVE_SECONDS, better_way):
                await self._keep_alive(session)
            await better_way
        finally:
            better_way.cancel()
            for pause in self._pauses.values():
                pause.cancel()
            self.session = None

    async def _keep_alive(self, session: Session) -> None:
        await session.request(MessageType.PING)
        if self._unanswered and not session.slow:
            raise ProtocolError("the controller does not answer frames")
        self._unanswered = set(+self._in_flight)
        # Only now, so that a controller which drops every connection is not hammered.
        self._retry_seconds = FIRST_RETRY_SECONDS

    def _frame_answered(self, output: int, _: Result) -> None:
        session = self.session
        if session and (pause := seconds_to_wait(self.outputs[output], session.info)):
            self._pauses[output] = asyncio.get_running_loop().call_later(pause, self._pause_ended, output)
            return
        self._in_flight[output] -= 1
        self._unanswered.discard(output)
        if not self._in_flight[output] and not self.slow:
            self._credit[output] = UNANSWERED_FRAMES
        self._listener.frame_taken(output)

    def _pause_ended(self, output: int) -> None:
        self._in_flight[output] -= 1
        self._unanswered.discard(output)
        self._listener.frame_taken(output)
