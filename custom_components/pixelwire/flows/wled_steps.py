"""The step that adds a WLED, with a strip for each of its outputs."""

from dataclasses import asdict, dataclass
from typing import Any

import voluptuous as vol
from homeassistant.config_entries import ConfigFlow, ConfigFlowResult, ConfigSubentryData
from homeassistant.const import CONF_NAME
from homeassistant.helpers.selector import (
    AreaSelector,
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
    TextSelector,
)
from homeassistant.helpers.translation import async_load_integrations

from ..const import DOMAIN, SUBENTRY_STRIP
from ..link.address import Address
from ..runtime.new_strips import NEW_STRIPS, NewStrip
from ..settings import wled_config
from ..settings.address_config import address_data
from ..wled.client import WledClient
from ..wled.errors import NotWledError
from ..wled.found import Found, async_found_wleds
from ..wled.hold import as_found
from ..wled.live_setup import LiveSetup, read_live_setup
from ..wled.status import Status, read_status
from .fields import MAX_NAME_LENGTH, read_name
from .form import Form, FormError, translated

FIELD = "wled"
_SCHEMA = vol.Schema({vol.Required(CONF_NAME): TextSelector(), vol.Optional("area"): AreaSelector()})


def wled_title(mac: str) -> str:
    """Name it as its host name does."""
    return f"WLED {mac[-6:]}"


@dataclass(frozen=True)
class _Candidate:
    client: WledClient
    status: Status
    setup: LiveSetup


class WledSteps(ConfigFlow):
    """Nothing on the WLED changes until the user has read what is given up, and has agreed."""

    _wled: _Candidate

    async def async_step_wled(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Say what was found and what is given up, and ask for a name."""
        status, setup = self._wled.status, self._wled.setup
        lengths = ", ".join(str(each.length) for each in setup.outputs)
        form = Form(name=status.name, version=status.version, address=self._wled.client.address, lengths=lengths)
        form.with_markdown(note=translated(self.hass, "wled_other_outputs") if setup.other_outputs else "")
        if user_input is not None:
            self._abort_if_unique_id_configured()
            with form.catching():
                return await self._async_add_wled(read_name(user_input, ()), user_input.get("area"))
        return form.show(self, "wled", _SCHEMA, user_input or {CONF_NAME: self._free_name(status.name)})

    def _wled_field(self) -> dict[Any, Any]:
        """Return the choice of those that Home Assistant knows of and Pixelwire does not have, if there are any."""
        found: dict[str, Found] = {}
        for each in async_found_wleds(self.hass):
            found.setdefault(each.mac, each)
        taken = self._async_current_ids(include_ignore=False)
        options = [
            SelectOptionDict(value=str(each.address), label=f"{each.name} ({each.address})")
            for each in sorted(found.values(), key=lambda each: each.name.casefold())
            if each.mac not in taken
        ]
        choice = SelectSelector(SelectSelectorConfig(options=options, mode=SelectSelectorMode.LIST))
        return {vol.Optional(FIELD): choice} if options else {}

    async def _async_offer_wled(self, address: Address, status: Status) -> ConfigFlowResult:
        client = WledClient(self.hass, address)
        try:
            self._wled = _Candidate(client, status, await read_live_setup(client, status))
        except NotWledError as err:
            raise FormError("wled_unreadable") from err
        if not self._wled.setup.outputs:
            raise FormError("wled_no_outputs")
        # Before the first controller, Pixelwire is not set up, and its texts are not loaded.
        await async_load_integrations(self.hass, {DOMAIN})
        return await self.async_step_wled()

    def _free_name(self, name: str) -> str:
        """Keep a voice command from meaning both our light and that of Home Assistant's WLED integration."""
        taken = {light.name.casefold() for light in self.hass.states.async_all("light")}
        return translated(self.hass, "wled_strip_name").format(name=name) if name.casefold() in taken else name

    async def _async_add_wled(self, name: str, area_id: str | None) -> ConfigFlowResult:
        client, outputs = self._wled.client, self._wled.setup.outputs
        # Again, since the form may have been open for long.
        status = await read_status(client, self.unique_id)
        found = await as_found(client, status)
        self._abort_if_unique_id_configured()
        numbered = [f"{name[: MAX_NAME_LENGTH - 3]} {number}" for number in range(1, len(outputs) + 1)]
        strips = [
            ConfigSubentryData(title=title, data=output.strip.as_data(), subentry_type=SUBENTRY_STRIP, unique_id=None)
            for title, output in zip(numbered if len(outputs) > 1 else [name], outputs, strict=True)
        ]
        new = NewStrip(area_id=area_id, lit=found.on)
        self.hass.data.setdefault(NEW_STRIPS, {}).update({(status.mac, each["title"]): new for each in strips})
        data = address_data(client.address) | {wled_config.KEY: asdict(found)}
        return self.async_create_entry(title=wled_title(status.mac), data=data, subentries=strips)
