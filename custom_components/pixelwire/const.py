"""Names that several modules share."""

import logging
from typing import Final

DOMAIN: Final = "pixelwire"
LOGGER = logging.getLogger(__package__)

CONF_BLUETOOTH: Final = "bluetooth"
CONF_KEY: Final = "key"
SUBENTRY_JOIN: Final = "join"
SUBENTRY_WLED_IMPORT: Final = "wled_import"
SUBENTRY_STRIP: Final = "strip"
