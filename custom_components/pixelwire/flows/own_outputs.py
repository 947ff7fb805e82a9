"""The form for a strip on a controller that has outputs of its own, which decide the strip's pins and length."""

from dataclasses import replace
from typing import Any

import voluptuous as vol
from homeassistant.config_entries import SubentryFlowResult
from homeassistant.const import CONF_NAME
from homeassistant.helpers.selector import TextSelector

from ..chips.table import CHIPS, Chip
from ..connection.kinds import kind_of
from ..link.errors import LinkError
from ..settings.strip_config import StripConfig
from . import advanced, ending, supply, wiring
from .fields import dropdown, read_name
from .form import Form, FormError, translated
from .setup_steps import SetupSteps


def _fits(chip: Chip, output: StripConfig) -> bool:
    return (sorted(chip.channels), chip.clocked) == (sorted(output.channels), output.chip.clocked)


def _on_output(config: StripConfig, output: StripConfig, chip: Chip) -> StripConfig:
    """Return a strip's settings with this chip, and with all that the output decides."""
    if not _fits(chip, output):
        raise FormError("chip_not_of_output", "chip", chip=output.chip.name)
    config = config if config.chip_id == chip.id else config.for_chip(chip)
    wiring.check_length(config, output.pixels, "output")
    decided = {name: getattr(output, name) for name in ("data_pin", "clock_pin", "pixels", "color_order")}
    return replace(config, **decided)


class OwnOutputSteps(SetupSteps):
    """One form, in the place of the setup's steps."""

    # By data pin: those that no other strip has.
    _outputs: dict[str, StripConfig]

    async def async_step_output(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Ask which output the strip is on, and for what the controller does not know of it."""
        form = Form()
        if user_input is not None:
            with form.catching():
                return await self._async_take_output(user_input)
        elif reason := await self._async_read_outputs():
            return self.async_abort(reason=reason)
        values = user_input or ({CONF_NAME: self._name} if self._exists else None)
        return form.show(self, "output", self._output_schema(), values, supply.UNLISTED)

    async def _async_read_outputs(self) -> str | None:
        """Return the reason why there is none to choose, if so."""
        entry = self._get_entry()
        try:
            outputs = await kind_of(entry).async_own_outputs(self.hass, entry)
        except LinkError:
            return "unavailable"
        taken = {other.data_pin for _, other in self._other_strips()}
        self._outputs = {str(each.data_pin): each for each in outputs if each.data_pin not in taken}
        return None if self._outputs else "no_free_output"

    def _output_schema(self) -> vol.Schema:
        first = next(iter(self._outputs.values()))
        config = self._config if self._exists else first
        output = self._outputs.get(str(config.data_pin), first)
        label = translated(self.hass, "own_output")
        outputs = {pin: label.format(pin=pin, pixels=each.pixels) for pin, each in self._outputs.items()}
        chips = {id_: chip.name for id_, chip in CHIPS.items() if any(_fits(chip, o) for o in self._outputs.values())}
        return vol.Schema(
            {
                vol.Required(CONF_NAME): TextSelector(),
                vol.Required("output", default=str(output.data_pin)): dropdown(outputs),
                vol.Required("chip", default=(config if _fits(config.chip, output) else output).chip_id): dropdown(
                    dict(sorted(chips.items()))
                ),
                **supply.field(config.budget_ma),
                **{vol.Required(key, default=getattr(config, key)): f for key, f in advanced.whites(config).items()},
                **wiring.fine_section(config),
            }
        )

    async def _async_take_output(self, user_input: dict[str, Any]) -> SubentryFlowResult:
        name = read_name(user_input, (name for name, _ in self._other_strips()))
        output = self._outputs[user_input["output"]]
        config = self._config if self._exists else output
        whites = {key: user_input[key] for key in advanced.whites(config) if key in user_input}
        config = replace(supply.read(user_input, config), **whites, **user_input.get("fine", {}))
        config = _on_output(config, output, CHIPS[user_input["chip"]])
        supply.check(self.hass, config)
        if any(other.data_pin == config.data_pin for _, other in self._other_strips()):
            return self.async_abort(reason="pin_taken_meanwhile")
        if not self._exists:
            placeholders = ending.placeholders(self.hass, name, config, lit=False, at_risk=[])
            return self.async_create_entry(title=name, data=config.as_data(), description_placeholders=placeholders)
        self.hass.config_entries.async_update_subentry(
            self._get_entry(), self._subentry, title=name, data=config.as_data()
        )
        return await self.async_step_menu()
