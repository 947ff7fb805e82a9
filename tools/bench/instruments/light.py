"""A light that does nothing, to compare with."""

from typing import Any

from homeassistant.components.light import ColorMode, LightEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddEntitiesCallback


async def async_setup_platform(hass: HomeAssistant, config: Any, add: AddEntitiesCallback, _: Any = None) -> None:
    """Add it."""
    add([NothingLight()])


class NothingLight(LightEntity):
    """It only reports what it was told, as every light must."""

    _attr_name = "Nothing"
    _attr_should_poll = False
    _attr_color_mode = ColorMode.RGB
    _attr_supported_color_modes = {ColorMode.RGB}  # noqa: RUF012

    async def async_turn_on(self, **kwargs: Any) -> None:
        """Report on."""
        self._attr_is_on, self._attr_rgb_color = True, kwargs["rgb_color"]
        self.async_write_ha_state()
