"""The step that pairs a board that ran WLED and now has our firmware. Both take its Wi-Fi MAC address as its id."""

from contextlib import suppress
from typing import Any

from homeassistant.config_entries import ConfigEntry, ConfigFlow, ConfigFlowResult
from homeassistant.exceptions import ConfigEntryError

from ..connection.sessions import dial, open_session, pair_over_bluetooth
from ..const import CONF_KEY, DOMAIN
from ..link.address import Address
from ..link.client import pair
from ..link.errors import LinkError, RefusedError
from ..settings.address_config import address_data
from ..settings.checks import checked_strip
from ..settings.strip_config import strip_subentries
from ..settings.wled_config import is_wled
from ..wled import repairs
from .form import Form, async_wait_for_reload
from .wled_steps import wled_title


def title(controller_id: str) -> str:
    """Name a controller as its host name does."""
    return f"Pixelwire {controller_id[-6:]}"


class FlashedSteps(ConfigFlow):
    """The entry stays, with its strips, so their entities and presets do too."""

    _flashed_id: str
    # None over Bluetooth.
    _flashed_at: Address | None

    async def async_step_flashed(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Pair, once the user says so."""
        if not (entry := self._wled_entry(self._flashed_id)):
            return self.async_abort(reason="wled_gone")
        form = Form(name=entry.title, way=self._flashed_at or "Bluetooth")
        if user_input is not None:
            with form.catching():
                await self._async_pair_flashed(entry)
                if strip := await self._async_refused_strip(entry):
                    placeholders = Form(strip=strip).placeholders
                    return self.async_abort(reason="flashed_refused", description_placeholders=placeholders)
                return self.async_abort(reason="flashed")
        return form.show(self, "flashed")

    def _wled_entry(self, controller_id: str) -> ConfigEntry | None:
        entry = self.hass.config_entries.async_entry_for_domain_unique_id(DOMAIN, controller_id)
        return entry if entry and is_wled(entry) else None

    async def _async_offer_flashed(self, controller_id: str, address: Address | None) -> ConfigFlowResult:
        """Use an id of the offer's own: to ignore an offer is to replace the entry that has its id."""
        self._flashed_id, self._flashed_at = controller_id, address
        offer_id = f"flashed_{controller_id}"
        if address:
            self._end_offers(offer_id)
        await self.async_set_unique_id(offer_id)
        self._abort_if_unique_id_configured()
        self.context["title_placeholders"] = {"name": title(controller_id)}
        return await self.async_step_flashed()

    def _end_offers(self, offer_id: str) -> None:
        """Make way for a newer address, or for Wi-Fi in the place of Bluetooth."""
        for flow in self._async_in_progress(match_context={"unique_id": offer_id}):
            self.hass.config_entries.flow.async_abort(flow["flow_id"])

    async def _async_pair_flashed(self, entry: ConfigEntry) -> None:
        controller_id, address = self._flashed_id, self._flashed_at
        if address:
            key = await pair(dial(self.hass, address), controller_id)
            data = address_data(address) | {CONF_KEY: key.hex()}
        else:
            data = {CONF_KEY: (await pair_over_bluetooth(self.hass, controller_id)).hex()}
        name = title(controller_id) if entry.title == wled_title(controller_id) else entry.title
        self.hass.config_entries.async_update_entry(entry, title=name, data=data)
        repairs.async_report(self.hass, entry, ())

    async def _async_refused_strip(self, entry: ConfigEntry) -> str | None:
        """Return the name of a strip that WLED could drive and our firmware cannot, if there is one."""
        await async_wait_for_reload(entry)
        strips = strip_subentries(entry)
        with suppress(LinkError, ConfigEntryError):
            async with open_session(self.hass, entry) as session:
                try:
                    await session.configure([checked_strip(each).output for each in strips], check_only=True)
                except RefusedError as err:
                    return next((each.title for each in strips[err.result.output :]), None)
        return None
