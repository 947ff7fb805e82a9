"""Fields that the strip's forms and the segment's share."""

from collections.abc import Iterable, Mapping
from typing import Any

from homeassistant.const import CONF_NAME
from homeassistant.helpers.selector import (
    NumberSelector,
    NumberSelectorConfig,
    NumberSelectorMode,
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
)

from .form import FormError

MAX_NAME_LENGTH = 64
# With no limits of its own, so that a wrong number gets our reason and not the schema's.
COUNT = NumberSelector(NumberSelectorConfig(step=1, mode=NumberSelectorMode.BOX))


def number(low: float, high: float, step: float, unit: str) -> NumberSelector:
    """Return a box for a number within limits."""
    config = NumberSelectorConfig(min=low, max=high, step=step, unit_of_measurement=unit, mode=NumberSelectorMode.BOX)
    return NumberSelector(config)


def dropdown(labels: Mapping[str, str]) -> SelectSelector:
    """Return a choice of values, shown by their labels."""
    options = [SelectOptionDict(value=value, label=label) for value, label in labels.items()]
    return SelectSelector(SelectSelectorConfig(options=options, mode=SelectSelectorMode.DROPDOWN))


def read_whole_number(user_input: Mapping[str, Any], field: str) -> int:
    """Return a COUNT."""
    if not float(user_input[field]).is_integer():
        raise FormError("not_a_whole_number", field)
    return int(user_input[field])


def read_name(user_input: Mapping[str, Any], taken: Iterable[str]) -> str:
    """Return the name on one line, if nothing beside it has it."""
    name = " ".join(user_input[CONF_NAME].split())
    if not 0 < len(name) <= MAX_NAME_LENGTH:
        raise FormError("name_length", CONF_NAME, limit=MAX_NAME_LENGTH)
    if name.casefold() in map(str.casefold, taken):
        raise FormError("name_taken", CONF_NAME)
    return name
