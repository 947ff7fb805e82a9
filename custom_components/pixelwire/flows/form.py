"""Shows a form again with the reason why its input was refused."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, Self

import voluptuous as vol
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.data_entry_flow import FlowHandler, FlowResult
from homeassistant.helpers.translation import async_get_cached_translations

from ..const import DOMAIN
from ..link.errors import LinkError, NoFreeSlotError, OutOfRangeError, ProtocolError, RefusedError, WrongControllerError
from ..link.protocol import IMAGE_REFUSALS, Status
from ..wled.errors import LibraryError, NotWledError, UnusableError

# Refusals that a user cannot cause or mend.
_INTERNAL = {Status.UNKNOWN, Status.SUPERSEDED, Status.MALFORMED, Status.UNSUPPORTED, Status.NOT_ALLOWED}
_INTERNAL |= IMAGE_REFUSALS
# The first that fits counts.
_REASONS = {
    NoFreeSlotError: "no_free_slot",
    OutOfRangeError: "out_of_range",
    WrongControllerError: "wrong_controller",
    LibraryError: "wled_library",
    NotWledError: "not_wled",
    ProtocolError: "not_pixelwire",
}


class FormError(Exception):
    """A translated error, under a field or above them all."""

    def __init__(self, key: str, field: str = "base", **placeholders: object) -> None:
        """Take the translation's key and its placeholders."""
        super().__init__(key)
        self.key = key
        self.field = field
        self.placeholders = {name: str(value) for name, value in placeholders.items()}


def from_link_error(error: LinkError) -> FormError:
    """Return how a form reports a failure of the link."""
    if isinstance(error, RefusedError):
        status = error.result.status
        return FormError("incompatible" if status in _INTERNAL else status.name.lower(), value=error.result.value)
    if isinstance(error, UnusableError):
        return FormError(error.key)
    return FormError(next((key for kind, key in _REASONS.items() if isinstance(error, kind)), "cannot_connect"))


def text_at(hass: HomeAssistant, path: str) -> str:
    """Return any of our texts, by its place in the translations."""
    texts = async_get_cached_translations(hass, hass.config.language, path.partition(".")[0], DOMAIN)
    return texts.get(f"component.{DOMAIN}.{path}", path.rpartition(".")[2])


def translated(hass: HomeAssistant, key: str) -> str:
    """Return a text from `common`, for the labels and notes that a form puts together itself."""
    return text_at(hass, f"common.{key}")


def with_decimal_mark(hass: HomeAssistant, number: str) -> str:
    """Return a number as the home's language writes it."""
    return number.replace(".", translated(hass, "decimal_mark"))


async def async_wait_for_reload(entry: ConfigEntry) -> None:
    """Wait until an entry runs with what was just saved. A change has started a reload, which holds this lock."""
    async with entry.setup_lock:
        return


def _as_text(value: object) -> str:
    """Escape a value for a description, which is Markdown."""
    return re.sub(r"[^\w\s]|_", lambda mark: f"&#{ord(mark[0])};", str(value))


class _WithUnlisted(vol.Schema):  # type: ignore[misc]
    """Also takes fields that the form does not show."""

    def __init__(self, shown: vol.Schema, unlisted: Mapping[Any, Any]) -> None:
        super().__init__(shown.schema)
        self._whole = shown.extend(dict(unlisted))

    def __call__(self, data: Any, **options: Any) -> Any:
        return self._whole(data, **options)


class Form:
    """One showing of a step."""

    def __init__(self, **in_description: object) -> None:
        """Take the placeholders of the step's description."""
        self.placeholders = {name: _as_text(value) for name, value in in_description.items()}
        self._errors: dict[str, str] = {}

    def with_markdown(self, **in_description: str) -> Self:
        """Add placeholders that are our own Markdown, with no text of a user's or a controller's in them."""
        self.placeholders |= in_description
        return self

    @contextmanager
    def catching(self) -> Iterator[None]:
        """Keep the error that the block raises, to show it."""
        try:
            yield
        except (FormError, LinkError) as err:
            error = err if isinstance(err, FormError) else from_link_error(err)
            self._errors = {error.field: error.key}
            self.placeholders |= error.placeholders

    def show[ResultT: FlowResult[Any, Any]](
        self,
        flow: FlowHandler[Any, ResultT, Any],
        step_id: str,
        schema: vol.Schema | None = None,
        values: Mapping[str, Any] | None = None,
        unlisted: Mapping[Any, Any] | None = None,
    ) -> ResultT:
        """Show the form, filled in with these values. `unlisted` are fields for scripts alone."""
        schema = schema and flow.add_suggested_values_to_schema(schema, values)
        return flow.async_show_form(
            step_id=step_id,
            data_schema=_WithUnlisted(schema, unlisted) if schema and unlisted else schema,
            errors=self._errors,
            description_placeholders=self.placeholders,
        )
