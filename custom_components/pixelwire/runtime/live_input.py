"""Runs the live input of a strip or a segment: its ports, its receiver and their timers."""

import asyncio
from collections.abc import Callable
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from functools import partial

from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers.entity_registry import EVENT_ENTITY_REGISTRY_UPDATED, EventEntityRegistryUpdatedData
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN, LOGGER
from ..live import network
from ..live.assembly import GRACE_SECONDS
from ..live.drops import BadPacketError, DropLog
from ..live.ports import Listener, Ports
from ..live.receiver import Receiver
from ..playback import clock
from ..state.layout import WHOLE
from .devices import is_disabled
from .strip import Strip

PORTS: HassKey[Ports] = HassKey(f"{DOMAIN}_ports")
RETRY_SECONDS = 30


@dataclass(frozen=True)
class _PartDisplay:
    strip: Strip
    part: str

    def show_stream(self, frame: bytes) -> None:
        self.strip.show_stream(frame, self.part)

    def end_stream(self) -> None:
        self.strip.end_stream(self.part)


class LiveInput:
    """Listens while its light is enabled, even in an outage, so that a stream shows when the controller is back."""

    def __init__(self, hass: HomeAssistant, strip: Strip, part: str, ports: Ports) -> None:
        """Open nothing until start()."""
        self._hass = hass
        self._strip = strip
        self._part = part
        self._name = strip.name if part == WHOLE else f"{strip.name} {strip.config.layout.by_id[part].name}"
        self._settings = strip.config.live_of(part)
        self._pixels = strip.config.stream_pixels(part)
        self._ports = ports
        self._receiver = Receiver(self._settings, self._pixels, _PartDisplay(strip, part), clock.now)
        self._drops = DropLog(repr(self._name))
        self._loop = asyncio.get_running_loop()
        self._started = ExitStack()
        self._listening = False
        self._open = ExitStack()
        self._sync_group = ExitStack()
        self._sync_universe = 0
        self._tick: asyncio.Handle | None = None
        self._retries: dict[str, asyncio.Handle] = {}

    def start(self) -> None:
        """Listen whenever its light is enabled."""
        self._started.callback(self._close_ports)
        self._started.callback(self._hass.bus.async_listen(EVENT_ENTITY_REGISTRY_UPDATED, self._follow_registry))
        self._follow_registry()

    def stop(self) -> None:
        """Close the ports. The strip stays as it is, in case this is a reload in the middle of a stream."""
        self._started.close()

    @callback
    def _follow_registry(self, _: Event[EventEntityRegistryUpdatedData] | None = None) -> None:
        if any(is_disabled(self._hass, self._strip, part) for part in {WHOLE, self._part}):
            self._close_ports()
            if not self._receiver.idle or self._part in self._strip.state.streamed_parts:
                self._receiver.stop()
        elif not self._listening:
            self._open_ports()

    def _open_ports(self) -> None:
        """Open the ports. What cannot be opened is tried again, and holds up nothing else."""
        self._listening = True
        settings, senders = self._settings, self._settings.senders
        if settings.ddp:
            first = settings.ddp_channel - 1
            ddp = self._listener(self._receiver.take_ddp, range(first, first + self._pixels * settings.pixel_channels))
            self._keep_trying(
                f"DDP on port {settings.ddp_port}",
                lambda: self._open.enter_context(network.listening_for_ddp(self._ports, settings.ddp_port, ddp)),
            )
        if settings.e131:
            universes = settings.e131_patch(self._pixels).universes
            e131 = self._listener(self._receiver.take_e131, universes)
            self._keep_trying("E1.31", lambda: self._open.enter_context(network.listening_for_e131(self._ports, e131)))
            self._keep_trying("E1.31 multicast", lambda: self._open.enter_context(network.joined(universes, senders)))
        if settings.artnet:
            artnet = self._listener(self._receiver.take_artnet, settings.artnet_patch(self._pixels).universes)
            self._keep_trying(
                "Art-Net", lambda: self._open.enter_context(network.listening_for_artnet(self._ports, artnet))
            )
        self._keep_ticking()

    def _listener(self, take: Callable[[bytes, str], None], wants: range) -> Listener:
        return Listener(self._settings.senders, partial(self._take, take), self._name, wants)

    def _close_ports(self) -> None:
        for timer in (self._tick, *self._retries.values()):
            if timer:
                timer.cancel()
        self._listening, self._tick, self._sync_universe = False, None, 0
        self._sync_group.close()
        self._open.close()

    def _keep_trying(self, what: str, attempt: Callable[[], None]) -> None:
        try:
            attempt()
        except OSError as err:
            if what not in self._retries:
                LOGGER.warning("%r cannot listen for %s, and will keep trying: %s", self._name, what, err)
            self._retries[what] = self._loop.call_later(RETRY_SECONDS, self._keep_trying, what, attempt)

    def _take(self, take: Callable[[bytes, str], None], datagram: bytes, sender: str) -> None:
        try:
            take(datagram, sender)
        except BadPacketError as err:
            self._drops.note(sender, str(err))
        self._keep_ticking()

    def _keep_ticking(self) -> None:
        if not self._tick and not self._receiver.idle:
            self._tick = self._loop.call_later(GRACE_SECONDS, self._ticked)

    def _ticked(self) -> None:
        self._tick = None
        self._receiver.tick()
        if (universe := self._receiver.sync_universe) != self._sync_universe:
            self._sync_universe = universe
            self._sync_group.close()
            # Without sync packets, frames end with their last universe.
            with suppress(OSError):
                self._sync_group.enter_context(network.joined([universe] if universe else [], self._settings.senders))
        self._keep_ticking()
