"""A controller's buttons."""

import asyncio

from homeassistant.components.button import ButtonDeviceClass, ButtonEntity, ButtonEntityDescription
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .const import DOMAIN
from .entity import PixelwireEntity
from .link.errors import LinkError
from .runtime.controller import PixelwireConfigEntry
from .settings.user_input import invalid
from .state.color import Color
from .state.commands import Alert
from .state.layout import WHOLE

PARALLEL_UPDATES = 0

RESTART = ButtonEntityDescription(
    key="restart", device_class=ButtonDeviceClass.RESTART, entity_category=EntityCategory.CONFIG
)
IDENTIFY = ButtonEntityDescription(
    key="identify", device_class=ButtonDeviceClass.IDENTIFY, entity_category=EntityCategory.DIAGNOSTIC
)
# Dim, because a strip with no budget may have a small supply.
BLINK = Alert(part=WHOLE, effect="blink", color=Color((255, 255, 255)), brightness=96, seconds=5)


async def async_setup_entry(
    hass: HomeAssistant, entry: PixelwireConfigEntry, async_add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Add the buttons."""
    controller, key = entry.runtime_data, str(entry.unique_id)
    async_add_entities([RestartButton(controller, key, RESTART), IdentifyButton(controller, key, IDENTIFY)])


class RestartButton(PixelwireEntity, ButtonEntity):
    """Restarts the controller."""

    async def async_press(self) -> None:
        """Ask for it."""
        try:
            await self.controller.link.restart()
        except LinkError as err:
            raise HomeAssistantError(translation_domain=DOMAIN, translation_key="restart_failed") from err


class IdentifyButton(PixelwireEntity, ButtonEntity):
    """Blinks the controller's strips, and leaves their state alone."""

    async def async_press(self) -> None:
        """Blink."""
        if not self.controller.strips:
            raise invalid("nothing_to_blink")
        await asyncio.gather(*(strip.post(self.call_id, BLINK) for strip in self.controller.strips))
        await self.async_confirm()
