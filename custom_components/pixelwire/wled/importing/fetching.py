"""Reads the same files from a running WLED. This is the one module here that is not pure."""

from contextlib import suppress
from dataclasses import replace

from homeassistant.core import HomeAssistant

from ..client import WledClient
from ..errors import NotWledError
from .files import MOST_PALETTES, FileError, Setup, with_document, with_file
from .values import Fields

# WLED 16 stops looking for palettes after this many numbers in a row that have no file.
_LONGEST_GAP = 20
_MOST_LEDMAPS = 16


async def async_fetch(hass: HomeAssistant, client: WledClient) -> Setup:
    """Return its setup, or raise LinkError. It is asked for one thing at a time, since it is a small computer."""
    answer, setup = await client.json("/json"), Setup()
    info = Fields(answer).part("info")
    if not info.part("leds").raw:
        raise NotWledError("it does not describe its LEDs")
    setup = await hass.async_add_executor_job(with_document, setup, answer)
    # Its presets are worth having even without its settings.
    with suppress(NotWledError, FileError):
        setup = await hass.async_add_executor_job(with_document, setup, await client.json("/json/cfg"))
    setup = setup if setup.config else replace(setup, unreadable=("cfg.json",))
    others = [number for each in info.parts("maps")[:_MOST_LEDMAPS] if (number := each.whole("id", 0))]
    for name in ("presets.json", "ledmap.json", "2d-gaps.json", *(f"ledmap{number}.json" for number in others)):
        setup = await _async_with(hass, client, setup, name) or setup
    left, gap = info.whole("cpalcount", 0), 0
    for number in range(MOST_PALETTES):
        if not left or gap > _LONGEST_GAP:
            break
        more = await _async_with(hass, client, setup, f"palette{number}.json")
        setup, left, gap = (more, left - 1, 0) if more else (setup, left, gap + 1)
    return setup


async def _async_with(hass: HomeAssistant, client: WledClient, setup: Setup, name: str) -> Setup | None:
    """Return the setup with a file, or with the fact that it cannot be read, or None if there is no such file."""
    try:
        if (data := await client.file(f"/{name}")) is None:
            return None
        return await hass.async_add_executor_job(with_file, setup, data, name)
    except NotWledError, FileError:
        return replace(setup, unreadable=(*setup.unreadable, name))
