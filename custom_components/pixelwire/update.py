"""Installs the firmware that the user has uploaded."""

import asyncio
from contextlib import suppress
from typing import Any

from homeassistant.components.update import (
    UpdateDeviceClass,
    UpdateEntity,
    UpdateEntityDescription,
    UpdateEntityFeature,
)
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .connection.kinds import Ability, can
from .connection.sessions import open_session
from .const import DOMAIN
from .entity import PixelwireEntity
from .link.errors import LinkError, RefusedError
from .link.image import Image, send_image
from .link.protocol import IMAGE_REFUSALS, Status
from .runtime.controller import Controller, PixelwireConfigEntry
from .runtime.uploads import UPLOADS_CHANGED, async_get_upload, async_set_upload

PARALLEL_UPDATES = 0

# A new image has 5 minutes to be reached. Then the earlier one needs time to return.
RETURN_SECONDS = 7 * 60
DESCRIPTION = UpdateEntityDescription(key="firmware", device_class=UpdateDeviceClass.FIRMWARE)


async def async_setup_entry(
    hass: HomeAssistant, entry: PixelwireConfigEntry, async_add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Add the entity."""
    if can(entry, Ability.FIRMWARE_UPDATES):
        async_add_entities([FirmwareUpdate(entry.runtime_data)])


def _failure(key: str, **placeholders: str) -> HomeAssistantError:
    return HomeAssistantError(translation_domain=DOMAIN, translation_key=key, translation_placeholders=placeholders)


class FirmwareUpdate(PixelwireEntity, UpdateEntity):
    """An update is available while the uploaded build is not the one that runs."""

    _attr_supported_features = UpdateEntityFeature.INSTALL | UpdateEntityFeature.PROGRESS

    def __init__(self, controller: Controller) -> None:
        """Belong to the controller's device."""
        super().__init__(controller, str(controller.entry.unique_id), DESCRIPTION)
        self._entry_id = controller.entry.entry_id
        # The wait for the controller follows the entry and not this entity, which a new entity id removes for a moment.
        self._woken = asyncio.Event()
        self._unloaded = False
        controller.entry.async_on_unload(controller.listen(self._woken.set))
        controller.entry.async_on_unload(self._stop_waiting)

    async def async_added_to_hass(self) -> None:
        """Follow uploads."""
        await super().async_added_to_hass()
        self.async_on_remove(async_dispatcher_connect(self.hass, UPLOADS_CHANGED, self.async_write_ha_state))

    @callback
    def _stop_waiting(self) -> None:
        self._unloaded = True
        self._woken.set()

    @property
    def available(self) -> bool:
        """Also while the controller restarts for an update."""
        return super().available or bool(self.in_progress)

    @property
    def installed_version(self) -> str | None:
        """What runs."""
        return self.controller.info.firmware if self.controller.info else None

    @property
    def latest_version(self) -> str | None:
        """What was uploaded. Another build of the same version is told apart by its hash."""
        if not (image := self._waiting_image):
            return self.installed_version
        return f"{image.version}+{image.build[:8]}" if image.version == self.installed_version else image.version

    def version_is_newer(self, latest_version: str, installed_version: str) -> bool:
        """Offer an older version too, since the user chose it."""
        return True

    async def async_install(self, version: str | None, backup: bool, **kwargs: Any) -> None:
        """Send the image, and return once the controller runs it."""
        image = self._waiting_image
        assert image, "Home Assistant installs only what is on offer"
        self._attr_in_progress = True
        self._show_progress(0)
        await self._async_send(image)
        await self._async_await_return()
        if not self._runs(image):
            raise _failure("update_rolled_back")
        if async_get_upload(self.hass, self._entry_id) is image:
            async_set_upload(self.hass, self._entry_id, None)

    @property
    def _waiting_image(self) -> Image | None:
        image = async_get_upload(self.hass, self._entry_id)
        return image if image and not self._runs(image) else None

    def _runs(self, image: Image) -> bool:
        return self.controller.info is not None and self.controller.info.build == image.build

    async def _async_send(self, image: Image) -> None:
        try:
            # On a connection of its own, so that frames do not queue behind it.
            async with open_session(self.hass, self.controller.entry) as session:
                await send_image(session, image.data, self._show_progress)
        except RefusedError as err:
            if err.result.status in IMAGE_REFUSALS:
                raise _failure(err.result.status.name.lower()) from err
            if err.result.status is Status.STORAGE_FAILED:
                raise _failure("update_not_stored") from err
            raise _failure("update_refused", code=err.result.status.name) from err
        except LinkError as err:
            raise _failure("update_interrupted") from err

    async def _async_await_return(self) -> None:
        # Each handshake gives a new one.
        earlier = self.controller.info
        with suppress(TimeoutError):
            async with asyncio.timeout(RETURN_SECONDS):
                while not self._unloaded:
                    if self.controller.available and self.controller.info is not earlier:
                        return
                    self._woken.clear()
                    await self._woken.wait()
        raise _failure("update_unconfirmed")

    @callback
    def _show_progress(self, percent: int) -> None:
        self._attr_update_percentage = percent
        self.async_write_ha_state()
