"""The pins that an input's form offers, and those that it refuses."""

from collections.abc import Iterable
from functools import partial

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.helpers.selector import SelectSelector

from ..link.protocol import ControllerInfo
from ..settings.board_config import entry_board
from ..settings.boards import Use
from ..settings.input_config import BUTTON, InputConfig
from ..settings.relay_config import entry_relay
from . import wiring
from .fields import dropdown
from .form import FormError, translated
from .pins import JOBS, LOW_AT_BOOT_PIN


class InputPins:
    """Lists the pins that are in use too, last, so that nobody wonders where one has gone."""

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, info: ControllerInfo, others: Iterable[InputConfig]
    ) -> None:
        """Take the controller's other inputs."""
        self._info = info
        self._board = entry_board(entry)
        self._relay = entry_relay(entry)
        self._text = partial(translated, hass)
        self._users = {pin: name for name, config in wiring.other_strips(entry) for pin in config.pins}
        self._users |= {each.pin: each.name for each in others}

    def dropdown(self) -> SelectSelector:
        """Return the choice, with the plain pins first."""
        notes = {pin: self._note(pin) for pin in self._info.input_pins}
        in_order = sorted(notes, key=lambda pin: (self._is_taken(pin), bool(notes[pin]), pin))
        return dropdown({str(pin): ": ".join(filter(None, [f"GPIO {pin}", notes[pin]])) for pin in in_order})

    def check(self, config: InputConfig) -> None:
        """Raise the reason why an input cannot have its pin."""
        pin = config.pin
        if pin in self._users:
            raise FormError("pin_taken", "pin", value=pin, strip=self._users[pin])
        if self._is_relays(pin):
            raise FormError("pin_has_relay", "pin", value=pin)
        if self._board and self._board.use_of(pin) is Use.ETHERNET:
            raise FormError("pin_has_ethernet", "pin", value=pin)
        if pin == self._info.boot_pin and (config.kind != BUTTON or config.active_high):
            raise FormError("boot_pin_takes_button", "pin", value=pin)
        if pin == LOW_AT_BOOT_PIN and pin in self._info.shared_pins and (config.kind != BUTTON or config.active_high):
            raise FormError("input_stops_boot", "pin", value=pin)

    def warning(self, config: InputConfig) -> str | None:
        """Return what to know of a pin that the user has not picked from the list, or None if it is refused."""
        try:
            self.check(config)
        except FormError:
            return None
        note = "" if config.pin == self._info.boot_pin else self._note(config.pin)
        return (note and f"GPIO {config.pin}: {note}.") if config.pin in self._info.input_pins else None

    def _is_relays(self, pin: int) -> bool:
        return self._relay is not None and self._relay.pin == pin

    def _is_taken(self, pin: int) -> bool:
        return pin in self._users or self._is_relays(pin)

    def _note(self, pin: int) -> str:
        if pin in self._users:
            return self._text("pin_used_by").format(name=self._users[pin])
        if use := Use.RELAY if self._is_relays(pin) else self._board and self._board.use_of(pin):
            return self._text(f"pin_use_{use}")
        if self._board and pin in self._board.outputs:
            return self._text("pin_use_output")
        if pin == self._info.boot_pin:
            return self._text("pin_use_boot_button")
        if pin in self._info.shared_pins:
            return self._text(f"pin_use_{JOBS.get(pin, 'unknown')}")
        return "" if pin in self._info.pins else self._text("pin_needs_resistor")
