"""Lights a strip whose settings are not yet known, while the controller's other strips carry on."""

from dataclasses import replace
from datetime import datetime

import numpy as np
from homeassistant.config_entries import ConfigEntry, ConfigEntryState
from homeassistant.core import CALLBACK_TYPE, HassJob, HomeAssistant, callback
from homeassistant.helpers.event import async_call_later

from ..link.errors import RefusedError, UnreachableError
from ..link.protocol import Status
from ..settings.strip_config import StripConfig
from .controller import Controller

# Plain to see, and little current whatever the supply.
SHARE_OF_LIGHT = 0.03
# A dialog in a closed browser tab never ends by itself.
ABANDONED_SECONDS = 300
_LEAST_PIXELS = 10
_TOO_LONG = {Status.NOT_ENOUGH_MEMORY, Status.PIXEL_COUNT}


class TestPattern:
    """Borrows one of the controller's outputs: the strip's own, or a further one for a new strip."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry, strip_id: str | None, max_pixels: int) -> None:
        """Light nothing yet."""
        self._hass = hass
        self._entry = entry
        self._strip_id = strip_id
        self._pixels = max_pixels
        self._cancel_timer: CALLBACK_TYPE | None = None

    async def async_show(self, config: StripConfig, channels: dict[int, int]) -> None:
        """Light some pixels, each on one channel in the wire's order. The frame is as long as the board allows."""
        if not (controller := self._controller()):
            raise UnreachableError("the controller is not set up")
        self._expire_later()
        ids = [strip.id for strip in controller.strips]
        index = ids.index(self._strip_id) if self._strip_id in ids else len(ids)
        plain = controller.info is not None and controller.info.plain_pixels
        chip, order = (config.plain_chip, config.plain_chip.channels) if plain else (config.chip, config.channels)
        while True:
            light = np.zeros((self._pixels, len(order)), np.float32)
            for pixel, channel in channels.items():
                light[pixel : pixel + 1, order.index(config.channels[channel])] = SHARE_OF_LIGHT
            pixels = chip.encoder.encode(light)
            try:
                await controller.link.show_test_pattern(
                    index, replace(config, pixels=self._pixels, power_on="dark", dither=False).output, pixels
                )
            except RefusedError as err:
                if err.result.status not in _TOO_LONG or self._pixels <= _LEAST_PIXELS:
                    raise
                self._pixels = self._pixels * 9 // 10
            else:
                return

    @callback
    def async_end(self, _: datetime | None = None) -> None:
        """Put everything back as it was."""
        if not self._cancel_timer:
            return
        self._cancel_timer()
        self._cancel_timer = None
        if controller := self._controller():
            self._entry.async_create_task(self._hass, controller.link.end_test_pattern())

    def _controller(self) -> Controller | None:
        return self._entry.runtime_data if self._entry.state is ConfigEntryState.LOADED else None

    def _expire_later(self) -> None:
        if self._cancel_timer:
            self._cancel_timer()
        job = HassJob(self.async_end, cancel_on_shutdown=True)
        self._cancel_timer = async_call_later(self._hass, ABANDONED_SECONDS, job)
