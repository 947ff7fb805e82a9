"""Bad input may be refused, but only in words that a user can be shown."""

from contextlib import contextmanager

from homeassistant.exceptions import HomeAssistantError

from custom_components.pixelwire.flows.form import FormError
from tests.home.dialogs import STRINGS


@contextmanager
def clearly_refused():
    try:
        yield
    except FormError as err:
        STRINGS["config_subentries"]["strip"]["error"][err.key].format(**err.placeholders).encode()
    except HomeAssistantError as err:
        assert err.translation_domain == "pixelwire", err  # noqa: PT017
        STRINGS["exceptions"][err.translation_key]["message"].format(**err.translation_placeholders or {}).encode()
