"""Reads what was put into a form's field for a file."""

from homeassistant.components.file_upload import process_uploaded_file
from homeassistant.core import HomeAssistant

from .form import FormError


def read_uploaded(hass: HomeAssistant, file_id: str, most_bytes: int) -> tuple[str, bytes]:
    """Return the file's name and its bytes, and delete it. Of one that is too large, one byte too many. It blocks."""
    try:
        with process_uploaded_file(hass, file_id) as path, path.open("rb") as file:
            return path.name, file.read(most_bytes + 1)
    except (OSError, ValueError) as err:
        raise FormError("upload_missing") from err
