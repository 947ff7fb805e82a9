"""Which board a controller is, as its entry's options store it, and the relay and buttons that come with the board.

Options with no relay key wait for the board's relay. A relay of None is the user's choice to have none.
Options with no inputs key have the board's buttons, tied to nothing: choosing a board is what ties them.
"""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback

from ..link.protocol import ControllerInfo
from .boards import BOARDS, Board
from .input_config import ALL_STRIPS, ENGLISH_NAMES, ButtonNames, InputConfig, board_buttons, stored_inputs, with_inputs
from .input_config import KEY as INPUTS_KEY
from .relay_config import KEY as RELAY_KEY
from .relay_config import entry_relay
from .strip_config import StripConfig, strip_subentries

KEY = "board"


def entry_board(entry: ConfigEntry) -> Board | None:
    """Return the board. A plain module is None, and so is a board that only a newer release knows."""
    return BOARDS.get(entry.options.get(KEY, ""))


def entry_inputs(entry: ConfigEntry) -> list[InputConfig]:
    """Return the buttons, switches and motion sensors."""
    if INPUTS_KEY in entry.options:
        return stored_inputs(entry.options)
    taken = _driven_pins(entry.options, entry)
    return [each for each in board_buttons(entry_board(entry), None) if each.pin not in taken]


def reserved_pins(entry: ConfigEntry) -> set[int]:
    """Return the pins that no strip can have: the relay's and the inputs'."""
    return {each.pin for each in (entry_relay(entry), *entry_inputs(entry)) if each}


@callback
def async_set_board(
    hass: HomeAssistant, entry: ConfigEntry, board: Board | None, info: ControllerInfo, called: ButtonNames
) -> None:
    """Store a board. Its relay and buttons take the place of the earlier board's, but never of what the user set up."""
    earlier = entry_board(entry)
    if board == earlier:
        return
    options = {key: value for key, value in entry.options.items() if key != KEY}
    if board:
        options[KEY] = board.id
        if board.relay and entry_relay(entry) in {None, earlier and earlier.relay}:
            options.pop(RELAY_KEY, None)
    unchanged = [
        each
        for strip in (ALL_STRIPS, None)
        for names in (called, ENGLISH_NAMES)
        for each in board_buttons(earlier, strip, names)
    ]
    own = [each for each in entry_inputs(entry) if each not in unchanged]
    if board or INPUTS_KEY in options:
        with_relay = _with_board_relay(with_inputs(options, own), entry, info)
        options = _with_board_buttons(with_relay, entry, board_buttons(board, ALL_STRIPS, called))
    hass.config_entries.async_update_entry(entry, options=options)


@callback
def async_adopt_board_relay(hass: HomeAssistant, entry: ConfigEntry, info: ControllerInfo) -> None:
    """Set up a relay that had to wait for a firmware update, or for a strip to leave its pin."""
    hass.config_entries.async_update_entry(entry, options=_with_board_relay(entry.options, entry, info))


def _driven_pins(options: Mapping[str, Any], entry: ConfigEntry) -> set[int]:
    pins = {pin for strip in strip_subentries(entry) for pin in StripConfig.from_subentry(strip).pins}
    return pins | {relay["pin"]} if (relay := options.get(RELAY_KEY)) else pins


def _with_board_buttons(options: Mapping[str, Any], entry: ConfigEntry, buttons: list[InputConfig]) -> dict[str, Any]:
    own = stored_inputs(options)
    taken, ids = _driven_pins(options, entry) | {each.pin for each in own}, {each.id for each in own}
    brought = [each for each in buttons if each.pin not in taken and each.id not in ids]
    return with_inputs(options, [*own, *brought])


def _with_board_relay(options: Mapping[str, Any], entry: ConfigEntry, info: ControllerInfo) -> Mapping[str, Any]:
    board = BOARDS.get(options.get(KEY, ""))
    if RELAY_KEY in options or not board or not board.relay:
        return options
    taken = _driven_pins(options, entry) | {each.pin for each in stored_inputs(options)}
    if board.relay.pin not in {*info.pins, *info.shared_pins} - taken:
        return options
    return {**options, RELAY_KEY: asdict(board.relay)}
