"""A controller at run time: its link, its strips and their stored state."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from homeassistant.config_entries import SOURCE_REAUTH, ConfigEntry
from homeassistant.core import CALLBACK_TYPE, HomeAssistant
from homeassistant.util.hass_dict import HassKey

from .connection import entry_address
from .const import DOMAIN, LOGGER
from .devices import async_describe_controller, async_register_devices
from .link.errors import LinkError, RefusedError
from .link.link import Link
from .link.protocol import ControllerInfo, Status
from .live.ports import Ports
from .live_input import PORTS, LiveInput
from .relay_config import entry_relay
from .render.layout import WHOLE
from .render.timelines import Timelines
from .route import Route
from .storage_issue import async_report_storage
from .store import StateStore, StoredStrips
from .strip import Strip
from .strip_config import StripConfig, strip_subentries

type PixelwireConfigEntry = ConfigEntry[Controller]

# Bluetooth can take a minute to fail, which must not hold up Home Assistant's start.
FIRST_ATTEMPT_SECONDS = 10

TIMELINES: HassKey[Timelines] = HassKey(f"{DOMAIN}_timelines")

# By entry id: the strips that a reload has stopped, whose fades go on afterwards.
STOPPED_STRIPS: HassKey[dict[str, list[Strip]]] = HassKey(f"{DOMAIN}_stopped_strips")


class Controller:
    """It exists whether or not the hardware answers, so that lights return the moment it does."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry, store: StateStore, stored: StoredStrips) -> None:
        """Build the strips and their devices."""
        self._hass = hass
        self.entry = entry
        self._store = store
        subentries = strip_subentries(entry)
        outputs = [StripConfig.from_subentry(subentry).output for subentry in subentries]
        self.link = Link(Route(hass, entry).connect, outputs, self, entry_relay(entry))
        # From the latest handshake.
        self.info: ControllerInfo | None = None
        timelines = hass.data.setdefault(TIMELINES, Timelines())
        self.strips = [
            Strip(subentry, stored.get(subentry.subentry_id), timelines, self.link, output)
            for output, subentry in enumerate(subentries)
        ]
        earlier = {strip.id: strip for strip in hass.data.get(STOPPED_STRIPS, {}).pop(entry.entry_id, ())}
        for strip in self.strips:
            if strip.id in earlier:
                strip.take_over(earlier[strip.id])
            strip.listen(WHOLE, partial(store.async_save_soon, self._state))
        ports = hass.data.setdefault(PORTS, Ports())
        self._live_inputs = [LiveInput(strip, ports) for strip in self.strips if strip.config.live.enabled]
        self.device_infos = async_register_devices(hass, entry, self.strips)
        self._listeners: list[CALLBACK_TYPE] = []
        self._tried = asyncio.Event()
        self._outage_logged = False
        self._task: asyncio.Task[None] | None = None

    @property
    def available(self) -> bool:
        """Whether the link is up."""
        return self.link.up

    def listen(self, listener: CALLBACK_TYPE) -> Callable[[], None]:
        """Call back when availability may have changed."""
        self._listeners.append(listener)
        return lambda: self._listeners.remove(listener)

    async def async_start(self) -> None:
        """Run the link, and wait for the outcome of its first attempt."""
        for live_input in self._live_inputs:
            live_input.start()
            # Also if the setup fails later on.
            self.entry.async_on_unload(live_input.stop)
        self._task = self.entry.async_create_background_task(self._hass, self.link.run(), f"{DOMAIN} link")
        with suppress(TimeoutError):
            await asyncio.wait_for(self._tried.wait(), FIRST_ATTEMPT_SECONDS)

    async def async_stop(self) -> None:
        """Disconnect and save. The strips hold their last frame."""
        for live_input in self._live_inputs:
            live_input.stop()
        for strip in self.strips:
            strip.player.stop()
        if self._task:
            self._task.cancel()
            await asyncio.wait([self._task])
        await self._store.async_flush()
        self._hass.data.setdefault(STOPPED_STRIPS, {})[self.entry.entry_id] = self.strips

    def link_up(self, info: ControllerInfo) -> None:
        """Give every strip its frame."""
        for strip in self.strips:
            strip.start(info)
        if self._outage_logged:
            LOGGER.info("%r is back", self.entry.title)
            self._outage_logged = False
        for flow in self.entry.async_get_active_flows(self._hass, {SOURCE_REAUTH}):
            self._hass.config_entries.flow.async_abort(flow["flow_id"])
        self.info = info
        async_describe_controller(self._hass, self.entry, info)
        async_report_storage(self._hass, self.entry, info.storage_state)
        self._availability_changed()

    def link_down(self, error: LinkError) -> None:
        """Say so once, and ask for a new pairing if the key no longer works."""
        if isinstance(error, RefusedError) and error.result.status in {Status.WRONG_KEY, Status.NOT_PAIRED}:
            self.entry.async_start_reauth(self._hass)
            async_report_storage(self._hass, self.entry, error.result.value)
        if self._outage_logged:
            return
        place = f"at {address}" if (address := entry_address(self.entry)) else "on Bluetooth"
        LOGGER.warning("%r %s is unavailable: %s", self.entry.title, place, error)
        self._outage_logged = True
        for strip in self.strips:
            strip.player.stop()
        self._availability_changed()

    def frame_taken(self, output: int) -> None:
        """Let the strip send its next."""
        self.strips[output].player.frame_taken()

    def _availability_changed(self) -> None:
        self._tried.set()
        for listener in self._listeners:
            listener()

    def _state(self) -> StoredStrips:
        return {strip.id: strip.as_dict() for strip in self.strips}
