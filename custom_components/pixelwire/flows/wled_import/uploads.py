"""The form for WLED's files."""

from typing import Any

import voluptuous as vol
from homeassistant.core import HomeAssistant
from homeassistant.helpers.selector import FileSelector, FileSelectorConfig

from ...wled.importing.files import LARGEST_FILE_KB, FileError, Setup, with_file
from ..form import FormError
from ..uploaded_files import read_uploaded

# Home Assistant's field takes one file.
FIELDS = ("file_1", "file_2", "file_3")
SCHEMA = vol.Schema({vol.Optional(each): FileSelector(FileSelectorConfig(accept=".json,.txt")) for each in FIELDS})


def read(hass: HomeAssistant, user_input: dict[str, Any], setup: Setup) -> tuple[Setup, FormError | None]:
    """Return the setup with every file that can be read, and why the first other one cannot. It blocks."""
    errors = []
    for field in filter(user_input.get, FIELDS):
        try:
            name, data = read_uploaded(hass, user_input[field], 1024 * LARGEST_FILE_KB)
            setup = with_file(setup, data, name)
        except FileError as err:
            errors.append(FormError(f"file_{err.key}", "base", number=FIELDS.index(field) + 1, **err.values))
        except FormError as err:
            errors.append(err)
    return setup, next(iter(errors), None)
