import pytest

from tests.home.senders import free_port
from tests.wled.conftest import start_wled  # noqa: F401

from . import household
from .releases import releases


def pytest_generate_tests(metafunc):
    if "release" in metafunc.fixturenames:
        found = releases()
        assert found
        metafunc.parametrize("release", found, ids=lambda release: release.folder.name)


@pytest.fixture(autouse=True)
def custom_integrations(enable_custom_integrations):
    """Let Home Assistant find Pixelwire."""


@pytest.fixture
async def wled(start_wled):  # noqa: F811
    """The household's WLED, with another state than the one in which the release found it."""
    return await start_wled(**household.WLED | {"state": {}})


@pytest.fixture
def load_registries():
    """Leave that to home.py. The plugin's registries neither read nor write."""
    return False


@pytest.fixture(autouse=True)
def own_e131_port(monkeypatch, socket_enabled):
    """Keep off the real one, which a test in another process may be using."""
    monkeypatch.setattr("custom_components.pixelwire.live.e131.PORT", free_port())
