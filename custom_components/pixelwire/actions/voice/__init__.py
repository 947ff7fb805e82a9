"""Effects, presets, palettes and speed by voice, for which Assist has no intents.

A sentence trigger goes before every built-in intent, cannot hand a sentence back, and has slots that match anything.
So the names of our lights and looks are written into the sentences, and those that another device claims are left out.

    home.py         what is exposed, ours and others'
    names.py        users' names as templates, and as they sound
    language.py     what a language consists of
    languages/      the sentences and the replies, in a file for each language
    targets.py      which lights a name or a place stands for
    vocabulary.py   the names that each slot may match in this home
    pooling.py      sentences joined, so that Assist has fewer lists of names to read
    grammar.py      sentences and vocabulary as a trigger's templates, and a heard sentence as its slots
    pipelines.py    which languages are in use
    trigger.py      keeps the trigger up to date
    answers.py      what each kind of sentence does
    control.py      acts on lights, for Assist and for llm.py
"""

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.importlib import async_import_module
from homeassistant.helpers.start import async_at_started
from homeassistant.setup import async_when_setup

from ...const import LOGGER


@callback
def async_setup_voice(hass: HomeAssistant) -> None:
    """Start listening once Assist and the other devices are there."""

    async def when_started(hass: HomeAssistant, _: str) -> None:
        async_at_started(hass, _async_start)

    async_when_setup(hass, "conversation", when_started)


async def _async_start(hass: HomeAssistant) -> None:
    """Import the trigger only here, where it fails alone: it uses parts of Assist that any release may change."""
    try:
        trigger = await async_import_module(hass, f"{__name__}.trigger")
        await trigger.Trigger(hass).async_start()
    except Exception:
        LOGGER.exception("Assist cannot take Pixelwire's sentences in this Home Assistant. The lights work as usual")
