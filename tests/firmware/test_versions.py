import json

from tests.common import ROOT


async def test_the_firmware_and_the_integration_are_released_together(open_session):
    manifest = json.loads((ROOT / "custom_components/pixelwire/manifest.json").read_text())
    async with open_session() as session:
        assert session.info.firmware == manifest["version"]
