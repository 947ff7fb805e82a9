import os
from importlib.metadata import version

import pytest

from .hass import Hass


@pytest.fixture(params=os.environ.get("PIXELWIRE_HASS_VERSIONS", version("homeassistant")).split())
def installed_hass(request):
    """The pinned version, or each that scripts/test-install names."""
    return Hass(request.param)
