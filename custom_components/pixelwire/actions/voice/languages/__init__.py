"""The languages that Assist can be spoken to in. A new one is a file here, and a name in LANGUAGES."""

from dataclasses import replace

from homeassistant.core import HomeAssistant
from homeassistant.helpers.translation import async_get_translations
from homeassistant.util.language import Dialect

from ....const import DOMAIN
from ..language import Language
from .dutch import DUTCH
from .english import ENGLISH
from .french import FRENCH
from .german import GERMAN
from .spanish import SPANISH

LANGUAGES = {language.code: language for language in (ENGLISH, GERMAN, FRENCH, SPANISH, DUTCH)}
_EFFECTS = f"component.{DOMAIN}.entity.light.light.state_attributes.effect.state."
_PALETTES = f"component.{DOMAIN}.entity.select.palette.state."


def code_of(tag: str | None) -> str:
    """Return the language of a tag such as de-CH or es-419."""
    return Dialect.parse(tag or "").language


async def async_get_language(hass: HomeAssistant, tag: str | None) -> Language:
    """Return a language with its names for effects and palettes, or else English, whose names are the ids."""
    if (language := LANGUAGES.get(code_of(tag), ENGLISH)) is ENGLISH:
        return language
    texts = await async_get_translations(hass, language.code, "entity", [DOMAIN])

    def under(prefix: str) -> dict[str, str]:
        return {name.removeprefix(prefix): text for name, text in texts.items() if name.startswith(prefix)}

    return replace(language, effect_names=under(_EFFECTS), palette_names=under(_PALETTES))
