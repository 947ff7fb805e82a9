"""Keeps the library through a restart."""

from dataclasses import replace
from functools import partial
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.util.file import WriteError

from ..const import DOMAIN
from ..library.contents import Contents
from ..library.items import Item
from ..library.library import Library
from ..settings.user_input import InputError
from .issues import async_report_library, async_report_locked_library
from .library_document import as_document, entries, read_item
from .versioned_store import OtherVersionError, VersionedStore

VERSION = 1
MINOR_VERSION = 1


class _Store(VersionedStore):
    async def _async_write_data(self, data: dict[str, Any]) -> None:
        """Fail the change. Home Assistant would only log the error."""
        try:
            await super()._async_write_data(data)
        except WriteError as err:
            raise _not_saved(self.path, str(err)) from err


async def async_load_library(hass: HomeAssistant) -> Library:
    """Return what was saved, or what can be read of it once a copy is safe.

    A file that cannot be opened or copied, or has a newer major version, stays as it is. The lights then work without
    a library, and nothing can be saved.
    """
    store = _Store(
        hass,
        VERSION,
        f"{DOMAIN}.library",
        atomic_writes=True,
        minor_version=MINOR_VERSION,
        serialize_in_event_loop=False,
    )
    try:
        contents, unreadable = await _async_read(store)
        if unreadable:
            async_report_library(hass, await store.async_keep_copy(), unreadable)
            # So that the next start makes no second copy.
            await _async_save(store, contents)
    except (HomeAssistantError, OSError) as err:
        async_report_locked_library(hass, store.path, str(err))
        return Library(Contents(), partial(_async_refuse, store.path, str(err)))
    return Library(contents, partial(_async_save, store))


async def _async_read(store: _Store) -> tuple[Contents, list[str]]:
    unreadable = []
    try:
        data: object = await store.async_load()
    except OtherVersionError as err:
        data, unreadable = err.data, [f"version {err.version}"]
    except KeyError, TypeError:
        return Contents(), ["version"]
    if data is None and not await store.async_exists():
        return Contents(), []
    contents, places = await store.hass.async_add_executor_job(_sound_part, data)
    return contents, unreadable + places


def _sound_part(document: object) -> tuple[Contents, list[str]]:
    """Names are not checked, so a preset outlasts a release that adds an effect of the same name."""
    contents, unreadable = Contents(), []
    try:
        listed = entries(document)
    except InputError:
        return contents, ["data"]
    for entry in listed:
        try:
            item = read_item(entry, entry.owner, contents)
            # With another item's id it would take that item's place.
            if contents.get(Item, stored_id := entry.data.get("id", item.id)):
                unreadable.append(entry.place)
                stored_id = item.id
            contents.put(entry.owner, replace(item, id=stored_id))
        except InputError:
            unreadable.append(entry.place)
    return contents, unreadable


async def _async_save(store: _Store, contents: Contents) -> None:
    lights = {light: light for light in contents.lights}
    await store.async_save(await store.hass.async_add_executor_job(partial(as_document, contents, lights, ids=True)))


async def _async_refuse(path: str, error: str, _contents: Contents) -> None:
    raise _not_saved(path, error)


def _not_saved(path: str, error: str) -> HomeAssistantError:
    return HomeAssistantError(
        translation_domain=DOMAIN,
        translation_key="library_not_saved",
        translation_placeholders={"path": path, "error": error},
    )
