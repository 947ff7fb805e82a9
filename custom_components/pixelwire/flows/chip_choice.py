"""The question of which chip a strip has, and a guess from its looks for those who are not sure."""

import voluptuous as vol
from homeassistant.core import HomeAssistant
from homeassistant.helpers.selector import SelectSelector

from ..chips.table import CHIPS
from .fields import dropdown, radio_buttons, unanswered
from .form import translated

NOT_SURE = "not_sure"
COMMON = ("ws2812b", "sk6812_rgbw", "ws2811", "ws2815", "ws2814")
# The usual chip of a strip that looks like this. Each look has its words under `looks` in the translations.
BY_LOOKS = {
    "three_contacts_5_v": "ws2812b",
    "three_contacts_12_v": "ws2811",
    "backup_contact": "ws2815",
    "clock_contact": "apa102",
    "white_5_v": "sk6812_rgbw",
    "white_12_v": "ws2814",
    "two_whites": "ws2805",
    "cannot_tell": "ws2812b",
}
LOOKS_SCHEMA = vol.Schema({unanswered("looks"): radio_buttons(BY_LOOKS, "looks")})


def selector(hass: HomeAssistant) -> SelectSelector:
    """Return the choice, with the common chips before the others."""
    chips = [CHIPS[chip_id] for chip_id in (*COMMON, *sorted(CHIPS.keys() - COMMON))]
    labels = {chip.id: f"{chip.name} ({chip.maker or translated(hass, 'unknown_maker')})" for chip in chips}
    return dropdown({NOT_SURE: translated(hass, NOT_SURE)} | labels)
