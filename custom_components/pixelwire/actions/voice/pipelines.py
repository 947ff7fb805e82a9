"""Which of our languages are in use. Assist reads a trigger's sentences on the event loop, so it gets no others."""

from collections.abc import Callable
from typing import Any

from homeassistant.const import EVENT_CORE_CONFIG_UPDATE
from homeassistant.core import HomeAssistant, callback
from homeassistant.setup import async_when_setup

from ...const import LOGGER
from .languages import LANGUAGES, code_of
from .languages.english import ENGLISH

# It is not imported: as a dependency, its audio libraries would have to be installed before any light could work.
_PIPELINES = "assist_pipeline"


class LanguagesInUse:
    """English, Home Assistant's own language, and those of its voice assistants."""

    def __init__(self, hass: HomeAssistant) -> None:
        """Know of no voice assistant yet."""
        self._hass = hass
        self._of_pipelines: set[str | None] = set()

    @property
    def codes(self) -> list[str]:
        """Those that we have."""
        wanted = {ENGLISH.code, *map(code_of, (self._hass.config.language, *self._of_pipelines))}
        return [code for code in LANGUAGES if code in wanted]

    @callback
    def async_follow(self, changed: Callable[..., None]) -> None:
        """Call back whenever they may have changed."""

        async def read_pipelines(_: Any = None) -> None:
            pipelines = self._hass.data[_PIPELINES].pipeline_store.async_items()
            # An AI agent's conversation_language is "*", and it is then given the first of the others.
            self._of_pipelines = {
                tag
                for each in pipelines
                for tag in (each.conversation_language, each.stt_language, each.tts_language, each.language)
            }
            changed()

        async def follow_pipelines(hass: HomeAssistant, _: str) -> None:
            try:
                await read_pipelines()
                hass.data[_PIPELINES].pipeline_store.async_add_change_set_listener(read_pipelines)
            except AttributeError, KeyError:
                LOGGER.warning("The voice assistants' languages cannot be read, so Assist is given all of Pixelwire's")
                self._of_pipelines = set(LANGUAGES)
                changed()

        self._hass.bus.async_listen(EVENT_CORE_CONFIG_UPDATE, changed)
        async_when_setup(self._hass, _PIPELINES, follow_pipelines)
