"""A controller at run time: its link, its strips and their stored state."""

import asyncio
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial

from homeassistant.config_entries import SOURCE_REAUTH, ConfigEntry
from homeassistant.core import CALLBACK_TYPE, CoreState, HassJob, HomeAssistant, callback
from homeassistant.util.hass_dict import HassKey

from ..connection.controller_repairs import async_report_storage, async_report_working_storage
from ..connection.kinds import Ability, can, kind_of
from ..connection.outage_log import OutageLog
from ..connection.sessions import entry_address
from ..const import DOMAIN
from ..library.library import LIBRARY
from ..library.strip_library import StripLibrary
from ..link.errors import LinkError, RefusedError
from ..link.protocol import ControllerInfo, Status
from ..live.ports import Ports
from ..playback import clock
from ..playback.pacer import Pacer
from ..render.timelines import Timelines
from ..settings.board_config import async_adopt_board_relay, entry_inputs
from ..settings.strip_config import StripConfig
from ..state.layout import WHOLE
from ..state.look_memory import LookMemory, Numbering
from ..storage.recovery import StoredStrips
from ..storage.store import StateStore
from .devices import async_describe_controller, async_register_devices, lasting_id
from .indicators import Indicators
from .inputs import Inputs, async_remove_deleted_inputs
from .listeners import Listeners
from .live_input import PORTS, LiveInput
from .new_strips import async_begin_new_strips
from .scenes import names_in_scenes
from .strip import Strip

type PixelwireConfigEntry = ConfigEntry[Controller]

# How long a setup waits, so that the lights appear as available. Bluetooth can take a minute to fail.
FIRST_ATTEMPT_SECONDS = 10
# Wi-Fi needs less, and while Home Assistant starts, the automations of every other light wait too.
FIRST_ATTEMPT_AT_START_SECONDS = 2
# How long Home Assistant's stop waits for the frames that are to stay.
LAST_FRAMES_SECONDS = 2

TIMELINES: HassKey[Timelines] = HassKey(f"{DOMAIN}_timelines")
PACER: HassKey[Pacer] = HassKey(f"{DOMAIN}_pacer")
NUMBERING: HassKey[Numbering] = HassKey(f"{DOMAIN}_numbering")

# By entry id: the strips that a reload has stopped, whose fades go on afterwards.
STOPPED_STRIPS: HassKey[dict[str, list[Strip]]] = HassKey(f"{DOMAIN}_stopped_strips")
# By entry id.
_OUTAGE_LOGS: HassKey[dict[str, OutageLog]] = HassKey(f"{DOMAIN}_outage_logs")


def shared_timelines(hass: HomeAssistant) -> Timelines:
    """Return the timelines that every strip and joined light runs on."""
    return hass.data.setdefault(TIMELINES, Timelines(clock.time_of_day))


@callback
def async_forget(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Drop what a controller keeps through a reload."""
    hass.data.get(STOPPED_STRIPS, {}).pop(entry.entry_id, None)
    hass.data.get(_OUTAGE_LOGS, {}).pop(entry.entry_id, None)


class Controller:
    """A controller is set up even while its hardware is away, so that its lights return as soon as it answers."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        configs: Mapping[str, StripConfig],
        store: StateStore,
        stored: StoredStrips,
    ) -> None:
        """Build the strips and their devices. Their settings and their state are by subentry id."""
        self._hass = hass
        self.entry = entry
        self._store = store
        outputs = [config.output for config in configs.values()]
        inputs = entry_inputs(entry) if can(entry, Ability.WIRING) else []
        wired = [each.input(list(configs)) for each in inputs]
        self.link = kind_of(entry).link(hass, entry, outputs, wired, self)
        # From the latest handshake.
        self.info: ControllerInfo | None = None
        timelines, pacer = shared_timelines(hass), hass.data.setdefault(PACER, Pacer(hass.loop))
        numbering = hass.data.setdefault(NUMBERING, Numbering())
        self.strips: list[Strip] = []
        new = async_begin_new_strips(hass, entry)
        for output, (strip_id, config) in enumerate(configs.items()):
            state = new.get(strip_id) or stored.get(strip_id, {})
            memory = LookMemory(state, numbering, partial(names_in_scenes, hass))
            owners = {part: lasting_id(strip_id, part) for part in config.layout.parts}
            library = StripLibrary(hass.data[LIBRARY], config.layout, owners)
            strip = Strip(
                entry.subentries[strip_id], config, state, memory, library, timelines, pacer, self.link, output
            )
            entry.async_on_unload(strip.close)
            self.strips.append(strip)
        earlier = {strip.id: strip for strip in hass.data.get(STOPPED_STRIPS, {}).pop(entry.entry_id, ())}
        save_soon = partial(store.async_save_soon, self._state)
        for strip in self.strips:
            if strip.id in earlier:
                strip.take_over(earlier[strip.id])
            strip.listen(WHOLE, save_soon)
        self.indicators = {each.id: Indicators(hass, each, stored.get(each.id, {}), save_soon) for each in self.strips}
        if new:
            save_soon()
        ports = hass.data.setdefault(PORTS, Ports())
        self._live_inputs = [
            LiveInput(hass, each, part, ports) for each in self.strips for part in each.config.live_parts
        ]
        self.inputs = Inputs(hass, inputs, self.strips, self.link)
        async_remove_deleted_inputs(hass, entry, inputs)
        self.device_infos = async_register_devices(hass, entry, self.strips)
        self._listeners = Listeners[()]()
        self._tried = asyncio.Event()
        self._outages = hass.data.setdefault(_OUTAGE_LOGS, {}).setdefault(entry.entry_id, OutageLog(hass, entry))
        self._known_down = False
        self._task: asyncio.Task[None] | None = None

    @property
    def available(self) -> bool:
        """Whether the link is up."""
        return self.link.up

    def listen(self, listener: CALLBACK_TYPE) -> Callable[[], None]:
        """Call back when availability may have changed."""
        return self._listeners.add(listener)

    async def confirm(self) -> None:
        """Wait until the controller has shown that it is still there."""
        await self.link.confirm()

    async def async_start(self) -> None:
        """Run the link, and wait for the outcome of its first attempt."""
        for live_input in self._live_inputs:
            live_input.start()
            # Also if the setup fails later on.
            self.entry.async_on_unload(live_input.stop)
        for indicators in self.indicators.values():
            indicators.start()
            self.entry.async_on_unload(indicators.stop)
        self.entry.async_on_unload(self._hass.async_add_shutdown_job(HassJob(self._async_park)))
        self._outages.start()
        self.entry.async_on_unload(self._outages.stop)
        self._task = self.entry.async_create_background_task(self._hass, self.link.run(), f"{DOMAIN} link")
        hurried = self._hass.state is not CoreState.running and entry_address(self.entry)
        with suppress(TimeoutError):
            async with asyncio.timeout(FIRST_ATTEMPT_AT_START_SECONDS if hurried else FIRST_ATTEMPT_SECONDS):
                await self._tried.wait()

    async def async_stop(self) -> None:
        """Disconnect and save. The strips hold their last frame."""
        for live_input in self._live_inputs:
            live_input.stop()
        if self.entry.disabled_by:
            await self._async_park()
        for indicators in self.indicators.values():
            indicators.stop()
        self.inputs.let_go()
        for strip in self.strips:
            strip.player.stop()
        if self._task:
            self._task.cancel()
            await asyncio.wait([self._task])
        if self.entry.disabled_by:
            await kind_of(self.entry).async_disabled(self._hass, self.entry)
        await self._store.async_save(self._state)
        self._hass.data.setdefault(STOPPED_STRIPS, {})[self.entry.entry_id] = self.strips

    def link_up(self, info: ControllerInfo) -> None:
        """Give every strip its frame, and withdraw what was said of the outage."""
        self.outputs_changed(info)
        self._outages.up()
        self._known_down = False
        for flow in self.entry.async_get_active_flows(self._hass, {SOURCE_REAUTH}):
            self._hass.config_entries.flow.async_abort(flow["flow_id"])
        self.info = info
        async_describe_controller(self._hass, self.entry, info)
        async_report_working_storage(self._hass, self.entry, info.storage_state)
        if can(self.entry, Ability.WIRING):
            async_adopt_board_relay(self._hass, self.entry, info)
        self._availability_changed()

    def outputs_changed(self, info: ControllerInfo) -> None:
        """Give every strip its frame."""
        for strip in self.strips:
            strip.start(info)
        self.inputs.send_lit_frames()

    def link_down(self, error: LinkError) -> None:
        """Make the entities unavailable, once, and ask for a new pairing if the key was refused."""
        if isinstance(error, RefusedError) and error.result.status in {Status.WRONG_KEY, Status.NOT_PAIRED}:
            self.entry.async_start_reauth(self._hass)
            async_report_storage(self._hass, self.entry, error.result.value)
        if self._known_down:
            return
        self._known_down = True
        self._outages.down(error)
        self.inputs.let_go()
        for strip in self.strips:
            strip.player.stop()
        self._availability_changed()

    def frame_taken(self, output: int) -> None:
        """Let the strip send its next."""
        self.strips[output].player.frame_taken()

    async def _async_park(self) -> None:
        """Leave nothing passing in the frames that the controller holds, and saves for after a power cut."""
        for indicators in self.indicators.values():
            indicators.withdraw()
        for strip in self.strips:
            strip.park()
        with suppress(LinkError, TimeoutError):
            async with asyncio.timeout(LAST_FRAMES_SECONDS):
                await self.link.park()

    def _availability_changed(self) -> None:
        self._tried.set()
        self._listeners.tell()

    def _state(self) -> StoredStrips:
        return {strip.id: strip.as_dict() | self.indicators[strip.id].as_dict() for strip in self.strips}
