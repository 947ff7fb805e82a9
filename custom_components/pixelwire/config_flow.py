"""Finding a controller, pairing with it, and following it to a new address."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import voluptuous as vol
from homeassistant.components import improv_ble
from homeassistant.components.bluetooth import BluetoothServiceInfoBleak
from homeassistant.config_entries import (
    SOURCE_BLUETOOTH,
    SOURCE_IGNORE,
    SOURCE_USER,
    SOURCE_ZEROCONF,
    ConfigEntry,
    ConfigFlowResult,
    ConfigSubentryFlow,
    FlowType,
    OptionsFlow,
    SubentryFlowContext,
)
from homeassistant.const import CONF_ADDRESS
from homeassistant.core import callback
from homeassistant.helpers.service_info.zeroconf import ZeroconfServiceInfo

from .connection.bluetooth_discovery import advertised_id
from .connection.kinds import Ability, can, kind_of
from .connection.sessions import (
    dial,
    entry_address,
    key_works,
    may_use_bluetooth,
    pair_again,
    pair_over_bluetooth,
)
from .const import CONF_KEY, DOMAIN, SUBENTRY_JOIN, SUBENTRY_STRIP, SUBENTRY_WLED_IMPORT
from .flows import wled_steps
from .flows.flashed_steps import FlashedSteps, title
from .flows.form import Form, FormError
from .flows.join_flow import JoinFlow, JoinOptionsFlow
from .flows.options_flow import ControllerOptionsFlow
from .flows.strip_flow import StripFlow
from .flows.wled_import.flow import WledImportFlow
from .link.address import DEFAULT_PORT, Address
from .link.client import identify, pair
from .link.errors import LinkError, ProtocolError, UnreachableError
from .link.protocol import is_controller_id
from .settings import migration
from .settings.address_config import address_data
from .settings.join_config import is_join
from .wled import found
from .wled.client import WledClient
from .wled.errors import NotWledError
from .wled.status import read_status

ADDRESS_SCHEMA = vol.Schema({vol.Required(CONF_ADDRESS): str})


def _parse_address(user_input: dict[str, Any]) -> Address:
    """Return the typed address, or else the chosen one."""
    try:
        return Address.parse(user_input.get(CONF_ADDRESS) or user_input.get(wled_steps.FIELD, ""))
    except ValueError as err:
        raise FormError("invalid_address", CONF_ADDRESS) from err


class PixelwireConfigFlow(wled_steps.WledSteps, FlashedSteps, domain=DOMAIN):
    """An entry's unique id is the id that the controller proves in the handshake, or a WLED's MAC address."""

    VERSION = 1
    MINOR_VERSION = migration.MINOR_VERSION

    _discovered: Address

    @classmethod
    @callback
    def async_get_supported_subentry_types(cls, config_entry: ConfigEntry) -> dict[str, type[ConfigSubentryFlow]]:
        """Offer strips, joining them, and importing them."""
        if is_join(config_entry):
            return {}
        return {SUBENTRY_STRIP: StripFlow, SUBENTRY_JOIN: JoinFlow, SUBENTRY_WLED_IMPORT: WledImportFlow}

    @staticmethod
    @callback
    def async_get_options_flow(config_entry: ConfigEntry) -> OptionsFlow:
        """Offer the firmware upload, the board, the relay and Bluetooth; or a joined light's strips."""
        return JoinOptionsFlow() if is_join(config_entry) else ControllerOptionsFlow()

    async def async_step_import(self, joined: dict[str, Any]) -> ConfigFlowResult:
        """Add the joined light that JoinFlow has asked about."""
        return self.async_create_entry(title=joined["title"], data=joined["data"])

    async def async_step_user(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Pair with the controller at a typed address, or go on to add the WLED that is there."""
        form = Form()
        if user_input is not None:
            with form.catching():
                return await self._async_add(_parse_address(user_input))
        choice = self._wled_field()
        schema = vol.Schema(choice | {vol.Optional(CONF_ADDRESS): str}) if choice else ADDRESS_SCHEMA
        return form.show(self, "user", schema, user_input)

    async def async_step_zeroconf(self, discovery_info: ZeroconfServiceInfo) -> ConfigFlowResult:
        """Offer a controller that announced itself. A WLED is only noted, for the first form and for its entry."""
        if discovery_info.type == found.SERVICE:
            found.async_note_announcement(self.hass, discovery_info)
            return self.async_abort(reason="not_pixelwire")
        controller_id = str(discovery_info.properties.get("id")).lower()
        if not is_controller_id(controller_id):
            return self.async_abort(reason="not_pixelwire")
        self._discovered = Address(discovery_info.host, discovery_info.port or DEFAULT_PORT)
        ble_address = str(discovery_info.properties.get("ble"))
        if self._wled_entry(controller_id):
            offer = await self._async_offer_flashed(controller_id, self._discovered)
            improv_ble.async_register_next_flow(self.hass, ble_address, self.flow_id)
            return offer
        for flow in self._async_in_progress(include_uninitialized=True, match_context={"unique_id": controller_id}):
            if flow["context"]["source"] == SOURCE_BLUETOOTH:
                # Wi-Fi is the better way, so this offer replaces that one.
                self.hass.config_entries.flow.async_abort(flow["flow_id"])
            elif flow["context"]["source"] == SOURCE_ZEROCONF and "step_id" in flow:
                improv_ble.async_register_next_flow(self.hass, ble_address, flow["flow_id"])
        await self._async_claim(controller_id, self._discovered)
        # If Improv's dialog has just put the controller on Wi-Fi, it goes on with this one.
        improv_ble.async_register_next_flow(self.hass, ble_address, self.flow_id)
        self.context["title_placeholders"] = {"name": title(controller_id)}
        return await self.async_step_pair()

    async def async_step_pair(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Pair with the discovered controller, once the user says so."""
        form = Form(name=title(str(self.unique_id)), address=self._discovered)
        if user_input is not None:
            # An offer that has outlived a setup must not replace that entry and its strips.
            self._abort_if_unique_id_configured()
            with form.catching():
                return await self._async_pair(self._discovered)
        return form.show(self, "pair")

    async def async_step_bluetooth(self, discovery_info: BluetoothServiceInfoBleak) -> ConfigFlowResult:
        """Offer a controller that was heard over Bluetooth."""
        controller_id = advertised_id(discovery_info)
        if not is_controller_id(controller_id):
            return self.async_abort(reason="not_pixelwire")
        if self._wled_entry(controller_id):
            return await self._async_offer_flashed(controller_id, None)
        await self.async_set_unique_id(controller_id)
        self._abort_if_unique_id_configured()
        self.context["title_placeholders"] = {"name": title(controller_id)}
        return await self.async_step_pair_bluetooth()

    async def async_step_pair_bluetooth(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Pair over Bluetooth, once the user says so. The entry has no address until the controller joins Wi-Fi."""
        controller_id = str(self.unique_id)
        form = Form(name=title(controller_id))
        if user_input is not None:
            self._abort_if_unique_id_configured()
            with form.catching():
                key = await pair_over_bluetooth(self.hass, controller_id)
                return self.async_create_entry(title=title(controller_id), data={CONF_KEY: key.hex()})
        return form.show(self, "pair_bluetooth")

    async def async_on_create_entry(self, result: ConfigFlowResult) -> ConfigFlowResult:
        """Go straight on to the first strip, or to the import if the controller has brought its own strips."""
        if is_join(entry := result["result"]):
            return result
        kind = SUBENTRY_STRIP if can(entry, Ability.WIRING) else SUBENTRY_WLED_IMPORT
        following = await self.hass.config_entries.subentries.async_init(
            (entry.entry_id, kind), context=SubentryFlowContext(source=SOURCE_USER)
        )
        result["next_flow"] = (FlowType.CONFIG_SUBENTRIES_FLOW, following["flow_id"])
        return result

    async def async_step_reconfigure(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Change the address, to one at which this controller proves itself."""
        entry, form = self._get_reconfigure_entry(), Form()
        if is_join(entry):
            return self.async_abort(reason="join_has_no_address")
        if user_input is not None:
            with form.catching():
                await kind_of(entry).async_move(self.hass, entry, _parse_address(user_input))
                return self.async_abort(reason="reconfigure_successful")
        elif address := entry_address(entry):
            user_input = {CONF_ADDRESS: str(address)}
        return form.show(self, "reconfigure", ADDRESS_SCHEMA, user_input)

    async def async_step_reauth(self, entry_data: Mapping[str, Any]) -> ConfigFlowResult:
        """Handle a refusal of the key. It came in the clear, so it need not have come from the controller."""
        return await self.async_step_reauth_confirm()

    async def async_step_reauth_confirm(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Pair again, keeping the strips. A key that still works is never replaced."""
        entry = self._get_reauth_entry()
        ways = [entry_address(entry), "Bluetooth" if may_use_bluetooth(entry) else None]
        form = Form(controller=entry.title, ways=", ".join(str(way) for way in ways if way))
        if user_input is not None:
            with form.catching():
                if await key_works(self.hass, entry):
                    return self.async_abort(reason="key_still_works")
                key = await pair_again(self.hass, entry)
                # Without a reason of its own, Home Assistant would say that authentication has succeeded.
                return self.async_update_and_abort(
                    entry, data_updates={CONF_KEY: key.hex()}, reason="reauth_successful"
                )
        return form.show(self, "reauth_confirm")

    async def _async_add(self, address: Address) -> ConfigFlowResult:
        try:
            greeting = await identify(dial(self.hass, address))
        except ProtocolError as not_ours:
            try:
                status = await read_status(WledClient(self.hass, address))
            except NotWledError, UnreachableError:
                raise not_ours from None
            await self._async_claim(status.mac, address)
            return await self._async_offer_wled(address, status)
        if self._wled_entry(greeting.controller_id):
            return await self._async_offer_flashed(greeting.controller_id, address)
        await self._async_claim(greeting.controller_id, address)
        return await self._async_pair(address)

    async def _async_pair(self, address: Address) -> ConfigFlowResult:
        controller_id = str(self.unique_id)
        key = await pair(dial(self.hass, address), controller_id)
        return self.async_create_entry(title=title(controller_id), data=address_data(address) | {CONF_KEY: key.hex()})

    async def _async_claim(self, controller_id: str, address: Address) -> None:
        """Abort if the controller is set up already, having followed it if it has moved."""
        entry = await self.async_set_unique_id(controller_id, raise_on_progress=self.source != SOURCE_USER)
        if entry and entry.source != SOURCE_IGNORE and await self._async_has_left(entry, address):
            with suppress(LinkError):
                await kind_of(entry).async_move(self.hass, entry, address)
        self._abort_if_unique_id_configured()

    async def _async_has_left(self, entry: ConfigEntry, seen_at: Address) -> bool:
        """Return whether the stored address no longer leads to it. A host name that still does is kept."""
        if not (stored := entry_address(entry)):
            return True
        if seen_at == stored:
            return False
        try:
            return (await identify(dial(self.hass, stored))).controller_id != entry.unique_id
        except LinkError:
            return True
