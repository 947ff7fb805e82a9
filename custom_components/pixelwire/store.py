"""Keeps the state of a controller's strips through a restart.

Restored entity state would not do: it is saved only every 15 minutes, and not for disabled entities.
"""

from collections.abc import Callable
from typing import Any

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.storage import Store

from .const import DOMAIN

VERSION = 1
SAVE_DELAY_SECONDS = 2

# By subentry id.
type StoredStrips = dict[str, dict[str, Any]]


class StateStore:
    """One file for each config entry."""

    def __init__(self, hass: HomeAssistant, entry_id: str) -> None:
        """Read nothing yet."""
        self._store = Store[dict[str, StoredStrips]](hass, VERSION, f"{DOMAIN}.{entry_id}", atomic_writes=True)
        self._unsaved: Callable[[], StoredStrips] | None = None

    @property
    def path(self) -> str:
        """Where the file is."""
        return str(self._store.path)

    async def async_load(self) -> StoredStrips:
        """Return what was saved."""
        stored = await self._store.async_load()
        return stored["strips"] if stored else {}

    @callback
    def async_save_soon(self, strips: Callable[[], StoredStrips]) -> None:
        """Save after a delay, which further changes do not extend."""
        if not self._unsaved:
            self._store.async_delay_save(lambda: self._take(strips), SAVE_DELAY_SECONDS)
        self._unsaved = strips

    async def async_flush(self) -> None:
        """Save now, if there is anything to save."""
        if self._unsaved:
            await self._store.async_save(self._take(self._unsaved))

    async def async_remove(self) -> None:
        """Delete the file."""
        await self._store.async_remove()

    def _take(self, strips: Callable[[], StoredStrips]) -> dict[str, StoredStrips]:
        self._unsaved = None
        return {"strips": strips()}
