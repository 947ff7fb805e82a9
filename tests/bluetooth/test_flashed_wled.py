"""A board that ran WLED has no Wi-Fi once it is flashed, so it may first be heard over Bluetooth."""

from dataclasses import asdict

from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.pixelwire.settings.migration import MINOR_VERSION
from custom_components.pixelwire.settings.wled_config import AsFound
from tests.home.rig import strip


async def test_it_is_paired_into_the_entry_that_it_had(hass, rig, board, unused_tcp_port):
    rig.entry = MockConfigEntry(
        domain="pixelwire",
        minor_version=MINOR_VERSION,
        title="Porch",
        unique_id=board.controller_id,
        data={"host": "127.0.0.1", "port": unused_tcp_port, "wled": asdict(AsFound(on=True, brightness=128))},
        subentries_data=[strip(pixels=2)],
    )
    rig.entry.add_to_hass(hass)
    dialog = await rig.offer()
    assert "here: Bluetooth" in dialog.description
    assert "kept its strips" in (await dialog.submit()).ending
    await hass.config_entries.async_reload(rig.entry.entry_id)
    await rig.settle()
    await rig.on(color_name="blue")
    assert (rig.entry.title, rig.pixels()) == ("Porch", [(0, 0, 255)] * 2)
