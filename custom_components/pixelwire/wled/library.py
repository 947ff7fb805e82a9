"""Loads the `wled` library, in the version that Home Assistant's own WLED integration pins.

Our manifest does not name it: Home Assistant installs each manifest's version over the other's. Nor is that integration
one of our after_dependencies, or every Pixelwire light would wait at each start for any WLED that is unplugged.
"""

from types import ModuleType

from homeassistant.core import HomeAssistant
from homeassistant.helpers.importlib import async_import_module
from homeassistant.requirements import RequirementsNotFound, async_get_integration_with_requirements

from .errors import LibraryError

# Of the integration, of its library, and of that one's module.
NAME = "wled"


async def async_load_library(hass: HomeAssistant) -> ModuleType:
    """Install it if it is missing, and import it outside the event loop. Home Assistant remembers both."""
    try:
        await async_get_integration_with_requirements(hass, NAME)
        return await async_import_module(hass, NAME)
    except (RequirementsNotFound, ImportError) as err:
        raise LibraryError("Home Assistant could not install the wled library") from err
