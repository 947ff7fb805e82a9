"""A joined light's config entry at run time. To its entities it is what a controller is to a strip's."""

import asyncio
from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack
from functools import partial

from homeassistant.config_entries import ConfigEntry, ConfigEntryState
from homeassistant.core import CALLBACK_TYPE, HomeAssistant
from homeassistant.helpers import device_registry as dr

from ..const import DOMAIN
from ..library.library import LIBRARY
from ..link.errors import LinkError, UnreachableError
from ..state.joined_layout import Member
from ..state.layout import WHOLE
from ..state.look_memory import LookMemory, Numbering
from ..storage.recovery import StoredStrips
from ..storage.store import StateStore
from .controller import NUMBERING, Controller, shared_timelines
from .indicators import Indicators
from .joined_strip import JoinedStrip
from .listeners import Listeners
from .scenes import names_in_scenes


class Join:
    """Available while any of its members is."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        members: Sequence[Member],
        store: StateStore,
        stored: StoredStrips,
    ) -> None:
        """Build the joined strip and its device."""
        self._hass = hass
        self.entry = entry
        self._store = store
        numbering, timelines = hass.data.setdefault(NUMBERING, Numbering()), shared_timelines(hass)
        memory = LookMemory(stored.get(entry.entry_id, {}), numbering, partial(names_in_scenes, hass))
        self.strip = JoinedStrip(entry.entry_id, entry.title, members, stored, memory, hass.data[LIBRARY], timelines)
        self.strips = [self.strip]
        self.strip.listen(WHOLE, partial(store.async_save_soon, self.strip.as_dict))
        self.device_infos = {entry.entry_id: dr.DeviceInfo(identifiers={(DOMAIN, entry.entry_id)})}
        self._register_device()
        self._controllers: list[Controller] = []
        self._following = ExitStack()
        self._listeners = Listeners[()]()

    @property
    def available(self) -> bool:
        """Whether any of its controllers is connected."""
        return any(controller.available for controller in self._controllers)

    @property
    def indicators(self) -> dict[str, Indicators]:
        """Those of the members that are running, by id."""
        every = {key: each for controller in self._controllers for key, each in controller.indicators.items()}
        return {member_id: every[member_id] for member_id in self.strip.running}

    def listen(self, listener: CALLBACK_TYPE) -> Callable[[], None]:
        """Call back when availability may have changed."""
        return self._listeners.add(listener)

    async def confirm(self) -> None:
        """Wait for the first controller to answer. One that has just gone away must not hold the others up."""
        error: LinkError = UnreachableError("none of its controllers is connected")
        asking = [asyncio.create_task(each.confirm()) for each in self._controllers if each.available]
        try:
            for answer in asyncio.as_completed(asking):
                try:
                    return await answer
                except LinkError as err:
                    error = err
        finally:
            for task in asking:
                if not task.cancel() and not task.cancelled():
                    task.exception()
        raise error

    def arrange(self, members: Sequence[Member], controllers: Mapping[str, Controller]) -> None:
        """Follow the settings, given the controller of each strip that is running."""
        if self.strip.name != self.entry.title:
            self.strip.name = self.entry.title
            self._register_device()
        earlier, was_line = self._controllers, self._is_line
        self._controllers = list(dict.fromkeys(controllers[each.id] for each in members if each.id in controllers))
        self.strip.arrange(members, {strip.id: strip for each in controllers.values() for strip in each.strips})
        if self._controllers != earlier:
            self._following.close()
            for controller in self._controllers:
                self._following.callback(controller.listen(self._listeners.tell))
            self._listeners.tell()
        if self._is_line != was_line and self.entry.state is ConfigEntryState.LOADED:
            # Only a matrix or a map has an entity for the direction of effects.
            self._hass.config_entries.async_schedule_reload(self.entry.entry_id)

    async def async_stop(self) -> None:
        """Let go of the members, and save. Once it is disabled, it has nothing to tell a member later."""
        self._following.close()
        self.strip.close()
        stored = self.strip.as_dict()
        await self._store.async_save(
            lambda: {self.strip.id: stored[self.strip.id]} if self.entry.disabled_by else stored
        )

    @property
    def _is_line(self) -> bool:
        return self.strip.chain.layout.places(WHOLE).is_line

    def _register_device(self) -> None:
        dr.async_get(self._hass).async_get_or_create(
            config_entry_id=self.entry.entry_id,
            identifiers={(DOMAIN, self.entry.entry_id)},
            name=self.entry.title,
            manufacturer="Pixelwire",
            model="Joined strips",
        )


# What a light belongs to.
type Owner = Controller | Join
