"""A controller's own dialog: uploading firmware, its board, its inputs, its supply relay, and Bluetooth."""

from typing import Any

import voluptuous as vol
from homeassistant.config_entries import ConfigEntry, ConfigFlowResult
from homeassistant.core import HomeAssistant
from homeassistant.helpers.selector import BooleanSelector, FileSelector, FileSelectorConfig

from ..connection.bluetooth_discovery import has_bluetooth
from ..connection.kinds import Ability, can
from ..connection.sessions import entry_address, may_use_bluetooth, open_session
from ..const import CONF_BLUETOOTH
from ..link.errors import LinkError
from ..link.image import Image, ImageError
from ..link.protocol import ControllerInfo, Relay, Status
from ..runtime.uploads import async_set_upload
from ..settings.board_config import entry_board, entry_inputs
from ..settings.relay_config import entry_relay, options_with_relay
from . import board, wiring
from .fields import number, read_whole_number
from .form import Form, FormError
from .inputs import InputSteps
from .pins import LOW_AT_BOOT_PIN, Pins
from .uploaded_files import read_uploaded

DEFAULT_SETTLE_MS = 250
LONGEST_SETTLE_MS = 3000
# More than any ESP32's flash holds, so that a wrong file cannot fill the memory.
LARGEST_FILE = 32 * 1024 * 1024
UPLOAD_SCHEMA = vol.Schema({vol.Required("file"): FileSelector(FileSelectorConfig(accept=".bin"))})
BLUETOOTH_SCHEMA = vol.Schema({vol.Required(CONF_BLUETOOTH, default=False): BooleanSelector()})


def _read_image(hass: HomeAssistant, file_id: str) -> Image:
    _, data = read_uploaded(hass, file_id, LARGEST_FILE)
    if len(data) > LARGEST_FILE:
        raise ImageError(Status.IMAGE_FOREIGN)
    return Image.parse(data)


def _relay_schema(pins: Pins) -> vol.Schema:
    return vol.Schema(
        {
            vol.Optional("pin"): pins.dropdown(),
            vol.Required("active_low", default=False): BooleanSelector(),
            vol.Required("settle_ms", default=DEFAULT_SETTLE_MS): number("ms"),
        }
    )


def _read_relay(user_input: dict[str, Any]) -> Relay | None:
    if "pin" not in user_input:
        return None
    settle_ms = read_whole_number(user_input, "settle_ms")
    if not 0 <= settle_ms <= LONGEST_SETTLE_MS:
        raise FormError("settle_time", "settle_ms", limit=LONGEST_SETTLE_MS)
    return Relay(pin=int(user_input["pin"]), active_low=user_input["active_low"], settle_ms=settle_ms)


def _relay_outcome(entry: ConfigEntry) -> tuple[str, int | None]:
    """Return what to say once a board is saved, and the pin that it is about."""
    relay, named = entry_relay(entry), entry_board(entry)
    own = named.relay if named else None
    if relay:
        is_own = own and (own.pin, own.active_low) == (relay.pin, relay.active_low)
        return "board_saved_with_relay" if is_own else "board_saved_relay_kept", relay.pin
    if own and any(own.pin in config.pins for _, config in wiring.other_strips(entry)):
        return "board_saved_relay_pin_taken", own.pin
    return "board_saved", None


class ControllerOptionsFlow(InputSteps):
    """The upload, the board and the relay need the controller, to ask what it can do."""

    _info: ControllerInfo

    async def async_step_init(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Offer what can be done now."""
        entry = self.config_entry
        # Its cog cannot be hidden: Home Assistant would remember that after the board is flashed.
        if not can(entry, Ability.WIRING):
            placeholders = Form(address=entry_address(entry)).placeholders
            return self.async_abort(reason="settings_elsewhere", description_placeholders=placeholders)
        has_choice = entry_address(entry) and (has_bluetooth(self.hass) or may_use_bluetooth(entry))
        try:
            async with open_session(self.hass, entry) as session:
                self._info = session.info
        except LinkError:
            return await self.async_step_unavailable() if has_choice else self.async_abort(reason="unavailable")
        offered = {
            "upload": can(entry, Ability.FIRMWARE_UPDATES),
            "board": board.has_choice(self._info),
            "inputs": True,
            "relay": True,
            "bluetooth": has_choice,
        }
        options = [option for option, applies in offered.items() if applies]
        return self.async_show_menu(step_id="init", menu_options=options, description_placeholders={})

    async def async_step_unavailable(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Offer Bluetooth, which may be the way to reach it."""
        return self.async_show_menu(step_id="unavailable", menu_options=["bluetooth"], description_placeholders={})

    async def async_step_bluetooth(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Ask whether Bluetooth may stand in for Wi-Fi."""
        if user_input is None:
            return Form().show(self, "bluetooth", BLUETOOTH_SCHEMA, self.config_entry.options)
        return self.async_create_entry(data=self.config_entry.options | user_input)

    async def async_step_upload(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Take an image, for the update entity to offer."""
        form = Form(board=self._info.board, version=self._info.firmware)
        if user_input is not None:
            with form.catching():
                image = await self._async_read_upload(user_input["file"])
                async_set_upload(self.hass, self.config_entry.entry_id, image)
                return self.async_abort(
                    reason="uploaded", description_placeholders=Form(new=image.version).placeholders
                )
        return form.show(self, "upload", UPLOAD_SCHEMA)

    async def async_step_board(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Ask which board it is, and say what has become of the relay."""
        entry, form = self.config_entry, Form()
        if user_input is not None:
            with form.catching():
                await board.async_save(self.hass, entry, user_input, self._info)
                reason, pin = _relay_outcome(entry)
                ending = Form(pin=pin).with_markdown(pin_notes=Pins(self.hass, entry, self._info).missing_note())
                return self.async_abort(reason=reason, description_placeholders=ending.placeholders)
        return form.show(self, "board", vol.Schema(board.field(self.hass, entry)), user_input)

    async def async_step_relay(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Ask for the relay's pin. None means no relay."""
        pins = Pins(self.hass, self.config_entry, self._info)
        form = Form().with_markdown(pin_notes=pins.notes())
        if user_input is not None:
            with form.catching():
                relay = _read_relay(user_input)
                await self._async_check(relay)
                # Here, since the dialog may have been closed during the check.
                options = options_with_relay(self.config_entry, relay)
                self.hass.config_entries.async_update_entry(self.config_entry, options=options)
                return self.async_create_entry(data=options)
        elif relay := entry_relay(self.config_entry):
            user_input = {"pin": str(relay.pin), "active_low": relay.active_low, "settle_ms": relay.settle_ms}
        return form.show(self, "relay", _relay_schema(pins), user_input)

    async def _async_read_upload(self, file_id: str) -> Image:
        try:
            image = await self.hass.async_add_executor_job(_read_image, self.hass, file_id)
            image.check_fits(self._info)
        except ImageError as err:
            raise FormError(err.status.name.lower()) from err
        if image.build == self._info.build:
            raise FormError("image_running")
        return image

    async def _async_check(self, relay: Relay | None) -> None:
        strips = wiring.other_strips(self.config_entry)
        if relay:
            wiring.check_pin_is_free("pin", relay.pin, strips)
            for each in entry_inputs(self.config_entry):
                if each.pin == relay.pin:
                    raise FormError("pin_taken", "pin", value=relay.pin, strip=each.name)
            if relay.active_low and relay.pin == LOW_AT_BOOT_PIN and relay.pin in self._info.shared_pins:
                raise FormError("relay_stops_boot", "pin", value=relay.pin)
        async with open_session(self.hass, self.config_entry) as session:
            await session.configure([config.output for _, config in strips], relay=relay, check_only=True)
