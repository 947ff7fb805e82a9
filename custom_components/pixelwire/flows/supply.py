"""The field for the amps that are printed on a strip's supply. The strip's budget is a share of them."""

import math
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import voluptuous as vol
from homeassistant.core import HomeAssistant

from ..settings.strip_config import StripConfig
from .fields import DECIMAL, number, read_decimal, read_whole_number
from .form import FormError, with_decimal_mark

FIELD = "supply_amps"
# A fifth stays in reserve, for the controller and for strips that draw more than their datasheet says.
BUDGET_MA_AN_AMP = 800
# Well above what the longest strip draws. A number beyond 64 bits could not be stored.
LARGEST_BUDGET_MA = 1_000_000
# A script may give the budget itself.
UNLISTED = {vol.Optional("budget_ma"): number("mA", high=LARGEST_BUDGET_MA)}
# A label often has them before the amps.
_VOLTS = re.compile(r"^\s*(?:dc\s*)?[\d.,]{1,5}\s*v(?:\s*dc)?[\s,/⎓=]*", re.IGNORECASE)


def field(budget_ma: float | None) -> dict[Any, Any]:
    """Return the field. Its value is suggested and not a default, so that it can be emptied."""
    return {vol.Optional(FIELD, description={"suggested_value": _as_amps(budget_ma)}): DECIMAL}


def read(user_input: Mapping[str, Any], config: StripConfig) -> StripConfig:
    """Return the settings with this budget. One that was left as it was shown stays exactly as it is."""
    if "budget_ma" in user_input:
        return replace(config, budget_ma=read_whole_number(user_input, "budget_ma"))
    if not (typed := user_input.get(FIELD, "").strip()):
        return replace(config, budget_ma=None)
    if typed == _as_amps(config.budget_ma):
        return config
    amps = read_decimal({FIELD: _VOLTS.sub("", typed)}, FIELD, {"a|amps?|amp[eè]res?|amperios?": 1, "ma": 0.001})
    if (budget_ma := round(amps * BUDGET_MA_AN_AMP)) > LARGEST_BUDGET_MA:
        raise FormError("supply_too_large", FIELD, limit=_as_amps(LARGEST_BUDGET_MA))
    return replace(config, budget_ma=budget_ma)


def check(hass: HomeAssistant, config: StripConfig) -> None:
    """Raise an error unless the budget lets the strip light up at all."""
    if config.budget_ma is not None and config.budget_ma < config.least_ma:
        idle_ma, least_ma = round(config.pixels * config.chip.idle_ma), math.ceil(config.least_ma)
        amps = math.ceil(100 * least_ma / BUDGET_MA_AN_AMP) / 100
        key = "budget_below_idle" if idle_ma else "budget_too_low"
        raise FormError(key, FIELD, idle=idle_ma, least=least_ma, amps=with_decimal_mark(hass, f"{amps:g}"))


def _as_amps(budget_ma: float | None) -> str | None:
    """Five places hold any whole budget exactly."""
    return None if budget_ma is None else f"{budget_ma / BUDGET_MA_AN_AMP:.5f}".rstrip("0").rstrip(".")
