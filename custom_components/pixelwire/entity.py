"""The bases of Pixelwire's entities."""

import asyncio
from collections.abc import Callable, Iterable

from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.entity import Entity, EntityDescription
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback, EntityPlatform

from .const import DOMAIN
from .link.errors import LinkError
from .link.inputs import Report
from .runtime.controller import Controller
from .runtime.devices import part_id
from .runtime.entity_ids import new_object_id
from .runtime.join import Owner
from .runtime.joined_strip import AnyStrip
from .settings.input_config import InputConfig
from .state.commands import Command
from .state.layout import WHOLE
from .state.look import Tuning


class PixelwireEntity[OwnerT: Owner = Controller](Entity):
    """Available while its controller is."""

    _attr_has_entity_name = True
    _attr_should_poll = False

    def __init__(self, controller: OwnerT, device_key: str, description: EntityDescription) -> None:
        """Belong to the controller's own device, a strip's or a segment's."""
        self.controller = controller
        self.entity_description = description
        self._attr_device_info = controller.device_infos[device_key]
        self._attr_unique_id = f"{device_key}_{description.key}"

    @property
    def available(self) -> bool:
        """Whether the link is up."""
        return self.controller.available

    async def async_added_to_hass(self) -> None:
        """Follow the link."""
        await super().async_added_to_hass()
        self.async_on_remove(self.controller.listen(self.async_write_ha_state))

    @property
    def call_id(self) -> str | None:
        """What all the commands of the present call have in common."""
        return self._context.id if self._context else None

    async def async_confirm(self) -> None:
        """Fail unless the controller answers after a command's frame. An outage begins before anything shows it."""
        try:
            await self.controller.confirm()
        except LinkError as err:
            raise HomeAssistantError(
                translation_domain=DOMAIN,
                translation_key="not_confirmed",
                translation_placeholders={"controller": self.controller.entry.title},
            ) from err


class InputEntity(PixelwireEntity):
    """A button, a switch or a sensor on one of a controller's pins."""

    def __init__(self, controller: Controller, config: InputConfig, description: EntityDescription) -> None:
        """Belong to the controller's own device."""
        super().__init__(controller, str(controller.entry.unique_id), description)
        self.config = config
        self._attr_name = config.name

    @property
    def available(self) -> bool:
        """Whether the link is up, and the controller watches the pin."""
        return super().available and self.controller.inputs.is_configured(self.config)

    async def async_added_to_hass(self) -> None:
        """Follow the controller's reports."""
        await super().async_added_to_hass()
        self.async_on_remove(self.controller.inputs.listen(self._reported))

    @callback
    def _reported(self, report: Report) -> None:
        self.async_write_ha_state()


class PartEntity[StripT: AnyStrip = AnyStrip](PixelwireEntity[Owner]):
    """An entity of a strip, of one of its segments, or of joined strips."""

    def __init__(self, controller: Owner, strip: StripT, part: str, description: EntityDescription) -> None:
        """Belong to the part's device."""
        super().__init__(controller, part_id(strip, part), description)
        self.strip = strip
        self.part = part

    @callback
    def add_to_platform_start(
        self, hass: HomeAssistant, platform: EntityPlatform, parallel_updates: asyncio.Semaphore | None
    ) -> None:
        """Suggest an id for an entity that has none. Its name is not known before this."""
        super().add_to_platform_start(hass, platform, parallel_updates)
        if not er.async_get(hass).async_get_entity_id(platform.domain, DOMAIN, str(self.unique_id)):
            entry_id = self.controller.entry.entry_id
            object_id = new_object_id(hass, entry_id, self.strip, self.part, self.suggested_object_id)
            self.entity_id = f"{platform.domain}.{object_id}"

    async def async_added_to_hass(self) -> None:
        """Follow the part's state."""
        await super().async_added_to_hass()
        self.async_on_remove(self.strip.listen(self.part, self._part_changed))
        if (entry := self.registry_entry) and entry.suggested_object_id:
            # The suggestion is spent. If it stayed, the id could not be made anew after its device is renamed.
            er.async_get(self.hass).async_get_or_create(
                entry.domain, DOMAIN, entry.unique_id, suggested_object_id=None, object_id_base=self.suggested_object_id
            )

    async def async_post(self, *commands: Command) -> None:
        """Add commands to the call under way. End only when the state is written and the controller has answered."""
        await self.strip.post(self.call_id, *commands)
        await self.async_confirm()

    @callback
    def _part_changed(self) -> None:
        self.async_write_ha_state()


class TuningEntity(PartEntity):
    """A control of effects. Most segments never need their own."""

    _written: Tuning | None = None

    @property
    def entity_registry_enabled_default(self) -> bool:
        """Only a strip's."""
        return self.part == WHOLE

    @callback
    def _part_changed(self) -> None:
        """Write only on a change: most commands are for the light."""
        if (tuning := self.strip.state.tuning(self.part)) != self._written:
            self._written = tuning
            super()._part_changed()


@callback
def async_add_for_each_part(
    controller: Owner, add: AddConfigEntryEntitiesCallback, build: Callable[[AnyStrip, str], Iterable[Entity]]
) -> None:
    """Add the entities of every strip and segment, each under its strip's subentry."""
    for strip in controller.strips:
        add([entity for part in strip.parts for entity in build(strip, part)], config_subentry_id=strip.subentry_id)
