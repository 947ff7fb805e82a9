"""The pins that a form offers: their labels, which to suggest, and what those with another job cost."""

from collections.abc import Container
from functools import partial

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.helpers.selector import SelectSelector

from ..link.protocol import ControllerInfo
from ..settings.board_config import entry_board
from .fields import dropdown
from .form import translated

# The ESP32 does not boot while this pin is high.
LOW_AT_BOOT_PIN = 12
# What each of the ESP32's shared pins is for. Each job has a `pin_use_...` and a `pin_cost_...` in the translations.
JOBS = {0: "boot_button", 1: "serial_out", 3: "serial_in", LOW_AT_BOOT_PIN: "low_at_boot", 16: "psram", 17: "psram"}
# These cost nothing on a board's own output, since its maker has chosen the module and the circuit.
_SETTLED_BY_MAKER = {"low_at_boot", "psram"}
# On most modules the pins below this one affect booting, so they are suggested last.
_FIRST_PLAIN_PIN = 4


class Pins:
    """A controller's pins, as its board has them."""

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, info: ControllerInfo, without: Container[int] = ()
    ) -> None:
        """Offer all that the firmware can drive, but for `without`."""
        self.board = entry_board(entry)
        self._info = info
        self._text = partial(translated, hass)
        self._outputs = self.board.outputs if self.board else {}
        self._usable = {*info.pins, *info.shared_pins}
        others = sorted(self._usable - set(self._outputs), key=lambda pin: (self._other_use(pin) is not None, pin))
        self.offered = [pin for pin in (*self._outputs, *others) if pin in self._usable and pin not in without]

    def suggest(self, taken: Container[int | None], *, clock: bool = False) -> int | None:
        """Return a free pin that has no other use. On a named board that is one of its outputs, or none."""
        if not self.board:
            candidates = sorted(self._info.pins, key=lambda pin: pin < _FIRST_PLAIN_PIN)
        elif clock:
            candidates = [*self.board.clock_pins, *self._outputs]
        else:
            candidates = [pin for pin in self._outputs if pin not in self.board.clock_pins]
        return next((pin for pin in candidates if pin in self.offered and pin not in taken), None)

    def dropdown(self) -> SelectSelector:
        """Return the choice: the board's outputs first, and last the pins that have another use."""
        return dropdown({str(pin): self.label(pin) for pin in self.offered})

    def name(self, pin: int) -> str:
        """Return what is printed beside the pin, with its number if that does not give it."""
        if not (printed := self._outputs.get(pin)):
            return f"GPIO {pin}"
        return printed if printed == f"IO{pin}" else f"{printed} (GPIO {pin})"

    def label(self, pin: int) -> str:
        """Return the name, and the other use of a pin that is not one of the board's outputs."""
        use = None if pin in self._outputs else self._other_use(pin)
        return f"{self.name(pin)}: {self._text(f'pin_use_{use}')}" if use else self.name(pin)

    def missing_note(self) -> str:
        """Return why some of the board's own pins are not offered, if that is so."""
        own = [*self._outputs, *([self.board.relay.pin] if self.board and self.board.relay else [])]
        if not (missing := [self.label(pin) for pin in own if pin not in self._usable]):
            return ""
        key = "pins_not_on_this_chip" if self._info.shared_pins else "pins_need_update"
        return self._text(key).format(pins=", ".join(missing))

    def notes(self) -> str:
        """Return Markdown for a form's description: the pins that are missing, and what the shared ones cost."""
        costs = [f"- **{self.name(pin)}**: {self._text(f'pin_cost_{job}')}" for pin, job in self._costly().items()]
        heading = f"<details><summary>{self._text('pin_costs')}</summary>"
        folded = [heading, "\n".join(costs), "</details>"] if costs else []
        return "\n\n".join(filter(None, [self.missing_note(), *folded]))

    def warning(self, pin: int) -> str:
        """Return what to know before a pin is driven that the user has not picked from the list, if anything."""
        use = self.board.use_of(pin) if self.board and pin not in self._outputs else None
        also = use and self._text("pin_also").format(pin=pin, use=self._text(f"pin_use_{use}"))
        cost = (job := self._job(pin)) and f"GPIO {pin}: {self._text(f'pin_cost_{job}')}"
        return " ".join(filter(None, [also, cost]))

    def _job(self, pin: int) -> str | None:
        job = JOBS.get(pin, "unknown") if pin in self._info.shared_pins else None
        return None if pin in self._outputs and job in _SETTLED_BY_MAKER else job

    def _other_use(self, pin: int) -> str | None:
        return (self.board and self.board.use_of(pin)) or self._job(pin)

    def _costly(self) -> dict[int, str]:
        return {pin: job for pin in self.offered if (job := self._job(pin))}
