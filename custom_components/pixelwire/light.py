"""A light for each strip and each segment."""

import asyncio
from collections.abc import Collection, Sequence
from typing import Any

from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
    ATTR_COLOR_TEMP_KELVIN,
    ATTR_EFFECT,
    ATTR_EFFECT_LIST,
    ATTR_FLASH,
    ATTR_RGB_COLOR,
    ATTR_RGBW_COLOR,
    ATTR_RGBWW_COLOR,
    ATTR_TRANSITION,
    FLASH_LONG,
    ColorMode,
    LightEntity,
    LightEntityDescription,
    LightEntityFeature,
)
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .entity import PartEntity, async_add_for_each_part
from .runtime.controller import PixelwireConfigEntry
from .runtime.devices import LIGHT_KEY, light_with_id
from .runtime.effect_choice import with_effect
from .runtime.join import Owner
from .runtime.joined_strip import AnyStrip
from .runtime.scenes import is_groups_average
from .settings.user_input import EFFECT_LIST, naming, quote, white_of
from .state.color import Color
from .state.commands import Alert, Command, Toggle, TurnOff, TurnOn
from .state.layout import WHOLE
from .state.look import LIVE

PARALLEL_UPDATES = 0

MIN_KELVIN = 2000
MAX_KELVIN = 6500
# By how many white LEDs a colour names.
COLOR_MODES = (ColorMode.RGB, ColorMode.RGBW, ColorMode.RGBWW)
SHORT_FLASH_SECONDS = 1
LONG_FLASH_SECONDS = 10
SETTLING_SECONDS = 2
DESCRIPTION = LightEntityDescription(key=LIGHT_KEY, translation_key="light", name=None)


async def async_setup_entry(
    hass: HomeAssistant, entry: PixelwireConfigEntry, async_add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Add the lights."""
    controller = entry.runtime_data
    async_add_for_each_part(
        controller, async_add_entities, lambda strip, part: [PixelwireLight(controller, strip, part)]
    )


def outermost(lights: Collection[PixelwireLight]) -> list[PixelwireLight]:
    """Leave out the parts of another: a strip stands for its segments, and a joined light for its members."""
    wholes = {light.strip.id for light in lights if light.part == WHOLE}
    return [light for light in lights if wholes.isdisjoint(light.part_of)]


def _color(kwargs: dict[str, Any], light: PixelwireLight) -> Color | None:
    if ATTR_COLOR_TEMP_KELVIN in kwargs:
        return light.within_range(white_of(kwargs[ATTR_COLOR_TEMP_KELVIN]))
    if channels := kwargs.get(ATTR_RGB_COLOR) or kwargs.get(ATTR_RGBW_COLOR) or kwargs.get(ATTR_RGBWW_COLOR):
        red, green, blue, *whites = channels
        return Color((red, green, blue), whites=tuple(whites))
    return None


class PixelwireLight(PartEntity, LightEntity):
    """Reports the target of a fade at once, and nothing while an effect runs."""

    _attr_supported_features = LightEntityFeature.EFFECT | LightEntityFeature.FLASH | LightEntityFeature.TRANSITION
    _saved_names: Sequence[str] = ()
    _also_listed: str | None = None
    _settling: asyncio.TimerHandle | None = None

    def __init__(self, controller: Owner, strip: AnyStrip, part: str) -> None:
        """Keep RGB beside the white LEDs' mode, or Home Assistant would share out every colour by its own rule."""
        super().__init__(controller, strip, part, DESCRIPTION)
        whites = strip.config.white_kelvins
        self._attr_supported_color_modes = {ColorMode.RGB, ColorMode.COLOR_TEMP, COLOR_MODES[len(whites)]}
        coldest, warmest = whites if len(whites) == 2 else (MAX_KELVIN, MIN_KELVIN)
        self._attr_min_color_temp_kelvin, self._attr_max_color_temp_kelvin = round(warmest), round(coldest)

    @property
    def effect_list(self) -> list[str]:
        """With live input, also the way back to a stream."""
        listens = any(WHOLE in {part, self.part} or part == self.part for part in self.strip.config.live_parts)
        return [*EFFECT_LIST, LIVE] if listens else EFFECT_LIST

    @property
    def extra_state_attributes(self) -> dict[str, Any] | None:
        """List users' names too. The registry's list stays as it is, since that may not change often.

        Home Assistant's dialog shows only an effect that is listed, so a look's name is while it shows.
        """
        names = [*([self._also_listed] if self._also_listed else []), *self._saved_names]
        return {ATTR_EFFECT_LIST: [*names, *self.effect_list]} if names else None

    @property
    def label(self) -> str:
        """What errors call the light."""
        state = self.hass.states.get(self.entity_id)
        return f"{quote(state.name)} ({self.entity_id})" if state else self.entity_id

    @property
    def part_of(self) -> list[str]:
        """The ids of the strip and of the joined light that this light is a part of."""
        joined = [self.strip.joined.id] if self.strip.joined else []
        return joined if self.part == WHOLE else [self.strip.id, *joined]

    def within_range(self, color: Color) -> Color:
        """Return the colour, or for a white the nearest one that the light has."""
        if color.kelvin is None:
            return color
        return white_of(min(max(color.kelvin, self.min_color_temp_kelvin), self.max_color_temp_kelvin))

    async def async_added_to_hass(self) -> None:
        """Start from the part's state."""
        await super().async_added_to_hass()
        self.async_on_remove(self._stop_settling)
        self._read_look()
        self._also_listed = self._unlisted_effect

    async def async_turn_on(self, **kwargs: Any) -> None:
        """Turn on, or only flash."""
        around = [light_with_id(self.hass, each) for each in self.part_of]
        if self._context and is_groups_average(self.hass, self._context, self.entity_id, around, kwargs):
            return
        turn_on = TurnOn(self.part, kwargs.get(ATTR_TRANSITION), kwargs.get(ATTR_BRIGHTNESS), _color(kwargs, self))
        command: Command = turn_on
        if ATTR_EFFECT in kwargs:
            with naming(self.label):
                command = with_effect(self.hass, self.strip, turn_on, kwargs[ATTR_EFFECT])
        await self.async_post(self._flash(kwargs[ATTR_FLASH], turn_on) if ATTR_FLASH in kwargs else command)

    async def async_turn_off(self, **kwargs: Any) -> None:
        """Turn off."""
        flash = [self._flash(kwargs[ATTR_FLASH], TurnOn(self.part))] if ATTR_FLASH in kwargs else []
        await self.async_post(TurnOff(self.part, kwargs.get(ATTR_TRANSITION)), *flash)

    async def async_toggle(self, **kwargs: Any) -> None:
        """Turn on or off, and say that it was a toggle."""
        self.strip.post(self.call_id, Toggle(self.part))
        await super().async_toggle(**kwargs)

    def _flash(self, length: str, asked: TurnOn) -> Alert:
        look = self.strip.report(self.part)
        return Alert(
            part=self.part,
            effect="blink",
            color=asked.color or look.color,
            brightness=asked.brightness or look.level,
            seconds=LONG_FLASH_SECONDS if length == FLASH_LONG else SHORT_FLASH_SECONDS,
        )

    @property
    def _unlisted_effect(self) -> str | None:
        return self.effect if self.is_on and self.effect not in (*self._saved_names, *self.effect_list) else None

    def _list_the_effect(self) -> None:
        """While names follow each other quickly, wait for the last: a group writes each new list to the registry."""
        if not self._settling:
            if self._also_listed == self._unlisted_effect:
                return
            self._also_listed = self._unlisted_effect
        self._stop_settling()
        self._settling = self.hass.loop.call_later(SETTLING_SECONDS, self._settled)

    def _settled(self) -> None:
        self._settling = None
        if self._also_listed != self._unlisted_effect:
            self._also_listed = self._unlisted_effect
            self.async_write_ha_state()

    def _stop_settling(self) -> None:
        if self._settling:
            self._settling.cancel()
        self._settling = None

    @callback
    def _part_changed(self) -> None:
        self._read_look()
        self._list_the_effect()
        super()._part_changed()

    def _read_look(self) -> None:
        self._saved_names = self.strip.library.names(self.part)
        look = self.strip.report(self.part)
        self._attr_is_on = look.on
        self._attr_brightness = look.level
        self._attr_effect = look.effect
        color = look.color.for_leds(self.strip.config.white_kelvins)
        first_white, second_white, *_ = (*color.whites, 0, 0)
        self._attr_rgb_color = color.rgb
        self._attr_rgbw_color = (*color.rgb, first_white)
        self._attr_rgbww_color = (*color.rgb, first_white, second_white)
        self._attr_color_temp_kelvin = color.kelvin
        self._attr_color_mode = ColorMode.COLOR_TEMP if color.kelvin else COLOR_MODES[len(color.whites)]
