"""Keeps a WLED connected, and carries frames to it."""

import asyncio
from collections.abc import Mapping, Sequence
from contextlib import closing, suppress
from typing import NoReturn

import numpy as np
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from ..chips.encoders import Pixels
from ..const import LOGGER
from ..link.errors import LinkError, UnreachableError
from ..link.frames import Parts
from ..link.health import Health
from ..link.inputs import InputChannel
from ..link.interface import LinkListener
from ..link.protocol import Output
from . import repairs
from .canvas import Canvas
from .ddp import Sender
from .entries import async_follow_move, async_give_back, entry_client
from .errors import UnusableError
from .hold import use_first_ledmap
from .live_setup import read_live_setup
from .session import WledSession
from .status import read_status

CHECK_SECONDS = 2
RETRY_SECONDS = 2


class WledLink:
    """A ControllerLink. A strip is on the WLED's output that has its data pin."""

    slow = False
    queue_length = 0

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, outputs: Sequence[Output], listener: LinkListener
    ) -> None:
        """Do nothing until run()."""
        self.up = False
        self.outputs = outputs
        self.inputs = InputChannel()
        self._hass = hass
        self._entry = entry
        self._listener = listener
        self._client = entry_client(hass, entry)
        self._session: WledSession | None = None
        self._output_with_pattern: int | None = None
        self._check_now = asyncio.Event()
        # Each caller of confirm() is told how the next check has ended.
        self._confirmations: list[asyncio.Future[LinkError | None]] = []

    async def run(self) -> NoReturn:
        """Stay connected until cancelled."""
        try:
            while True:
                error = await self._stay_up()
                self._end(error)
                self._listener.link_down(error)
                await async_follow_move(self._hass, self._entry)
                await asyncio.sleep(RETRY_SECONDS)
        finally:
            self._end(UnreachableError("the connection was closed"))

    def has_room(self, output: int, *, urgent: bool) -> bool:
        """Return whether a frame may be sent. None waits for an answer."""
        return self._session is not None and output != self._output_with_pattern

    def cut(self, output: int, pixels: Pixels) -> Parts:
        """Return a frame whole, since packets are cut from all outputs together."""
        return [((output, pixels.tobytes()),)]

    def send_frame(self, output: int, *frames: Parts, urgent: bool = False) -> None:
        """Send a frame, for which there must be room."""
        data, strip = frames[-1][0][0][1], self.outputs[output]
        assert isinstance(data, bytes)
        self._draw(strip, np.frombuffer(data, np.uint8).reshape(strip.pixels, -1))

    def send_lit_frame(self, output: int, pixels: Pixels) -> None:
        """Do nothing: no input switches a WLED's output for us."""

    async def confirm(self) -> None:
        """Wait until WLED has answered, and is in a state to show the latest frame."""
        if not self.up:
            raise UnreachableError("the connection was lost")
        self._confirmations.append(outcome := self._hass.loop.create_future())
        self._check_now.set()
        if error := await asyncio.shield(outcome):
            raise error

    async def park(self) -> None:
        """Take hold once more: if another program has ended live mode, our frames have begun one that times out."""
        if self._output_with_pattern is not None:
            await self.end_test_pattern()
        if self._session:
            await self._session.take_hold()

    async def show_test_pattern(self, index: int, output: Output, pixels: Pixels) -> None:
        """Show a frame in the place of an output's own. A reconnection ends that."""
        if not self._session:
            raise UnreachableError("the link is down")
        self._output_with_pattern = index
        self._draw(output, pixels)
        await self.confirm()

    async def end_test_pattern(self) -> None:
        """Return to the strip's own frames."""
        self._output_with_pattern = None
        if self._session:
            self._listener.outputs_changed(self._session.info)

    async def health(self) -> Health | None:
        """Return how WLED was doing at the latest check."""
        return self._session.status.health if self._session else None

    async def restart(self) -> None:
        """Restart WLED."""
        await self.confirm()
        await self._client.set_state({"rb": True})

    def diagnostics(self) -> Mapping[str, object]:
        """Return what WLED does to a frame."""
        if not self._session:
            return {}
        setup = self._session.setup
        outputs = [vars(each) | {"strip": each.strip.as_data()} for each in setup.outputs]
        return vars(setup) | {"outputs": outputs}

    def _draw(self, output: Output, pixels: Pixels) -> None:
        assert self._session
        self._session.draw(output.data_pin, pixels)
        if self._session.must_switch_on:
            self._check_now.set()

    def _end(self, error: LinkError) -> None:
        self.up = False
        self._answer(len(self._confirmations), error)

    def _answer(self, count: int, error: LinkError | None) -> None:
        for outcome in self._confirmations[:count]:
            outcome.set_result(error)
        del self._confirmations[:count]

    async def _stay_up(self) -> LinkError:
        """Go from session to session, and return why that has failed."""
        try:
            while True:
                await self._serve()
        except UnusableError as err:
            repairs.async_report(self._hass, self._entry, [err.key])
            if self.up:
                await async_give_back(self._hass, self._entry)
            return err
        except LinkError as err:
            return err
        except Exception as err:
            LOGGER.debug("Unexpected error on the link to WLED", exc_info=True)
            return LinkError(repr(err))

    async def _serve(self) -> None:
        """Return when WLED's setup must be read again."""
        status = await read_status(self._client, self._entry.unique_id)
        # Not the host name: frames must go to the very address that has given the MAC address.
        ip_address = str(self._client.peer)
        setup = await read_live_setup(self._client, status)
        repairs.async_report(self._hass, self._entry, repairs.problems(setup, self.outputs))
        canvas = Canvas(setup)
        with closing(Sender(ip_address, canvas)) as sender:
            session = self._session = WledSession(self._client, status, setup, canvas, sender)
            try:
                await self._begin(session)
                await self._keep_checking(session, ip_address)
            finally:
                self._session = self._output_with_pattern = None

    async def _begin(self, session: WledSession) -> None:
        waiting = len(self._confirmations)
        self._listener.outputs_changed(session.info)
        await use_first_ledmap(self._client, session.status)
        await session.take_hold()
        self.up = True
        self._listener.link_up(session.info)
        self._answer(waiting, None)

    async def _keep_checking(self, session: WledSession, ip_address: str) -> None:
        while True:
            with suppress(TimeoutError):
                async with asyncio.timeout(CHECK_SECONDS):
                    await self._check_now.wait()
            self._check_now.clear()
            waiting = len(self._confirmations)
            if not await session.check() or self._client.peer != ip_address:
                return
            self._answer(waiting, None)
