"""The question of which board a controller is."""

from collections.abc import Mapping
from typing import Any

import voluptuous as vol
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from ..link.protocol import ControllerInfo
from ..settings.board_config import async_set_board, entry_board
from ..settings.boards import BOARDS
from ..settings.input_config import ButtonNames
from .fields import dropdown
from .form import FormError, async_wait_for_reload, translated

FIELD = "board"
PLAIN = "plain"


def has_choice(info: ControllerInfo | None) -> bool:
    """Return whether a controller could be one of the named boards. One that has not answered yet could."""
    return info is None or any(board.processor == info.board for board in BOARDS.values())


def field(hass: HomeAssistant, entry: ConfigEntry, *, unanswered: bool = False) -> dict[Any, Any]:
    """Return the field, with the entry's board. If that is a plain module, `unanswered` makes the user say so."""
    board = entry_board(entry)
    labels = {PLAIN: translated(hass, "plain_board")} | {board.id: board.name for board in BOARDS.values()}
    description = {"suggested_value": ""} if unanswered and not board else None
    return {vol.Required(FIELD, default=board.id if board else PLAIN, description=description): dropdown(labels)}


async def async_save(
    hass: HomeAssistant, entry: ConfigEntry, user_input: Mapping[str, Any], info: ControllerInfo
) -> None:
    """Store the answer, and wait until the entry runs with it."""
    board = BOARDS.get(user_input[FIELD])
    if board and board.processor != info.board:
        raise FormError("other_processor", FIELD, expected=board.processor.upper(), found=info.board.upper())
    called = ButtonNames(translated(hass, "board_button"), translated(hass, "board_button_on"))
    async_set_board(hass, entry, board, info, called)
    await async_wait_for_reload(entry)
