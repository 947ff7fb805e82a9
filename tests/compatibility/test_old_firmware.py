"""Today's integration, with a controller that still runs a release's firmware."""

from types import SimpleNamespace

import numpy as np
import pytest

from tests.common import until
from tests.home.dialogs import Dialog
from tests.home.options import open_options

from .exchange import Driven, connections
from .home import read_registries, start_from
from .recorded_firmware import RecordedFirmware
from .releases import KEY
from .seen import assert_same_entities


@pytest.fixture
async def firmware(hass, release):
    firmware = RecordedFirmware([each for occasion in connections(release).values() for each in occasion])
    async with firmware.serving() as firmware.port:
        yield firmware
        for entry in hass.config_entries.async_loaded_entries("pixelwire"):
            await hass.config_entries.async_unload(entry.entry_id)


async def test_it_drives_the_strips_as_that_release_did(hass, hass_storage, clock, wled, firmware, release):
    home, now = release.read("home"), firmware.driven
    then = Driven(request for each in connections(release)["driving"] for request, _ in each.requests)
    clock.time = home["clock"]
    await start_from(hass, hass_storage, release.storage(), firmware.port, wled)
    await until(lambda: len(now.frames) == len(then.outputs))
    await until(lambda: all(state.state != "unavailable" for state in map(hass.states.get, home["entities"])))
    assert_same_entities(hass, home["entities"])

    # With any other value, the controller would drop its power-on frames. It skips a field that it does not know.
    for output, recorded in zip([*now.outputs, now.relay], [*then.outputs, then.relay], strict=True):
        assert output.items() >= recorded.items()
    for index, frame in then.frames.items():
        np.testing.assert_allclose(list(now.frames[index]), list(frame), atol=1)


async def test_a_board_says_which_of_its_pins_need_an_update(hass, clock, firmware, monkeypatch):
    monkeypatch.setattr("custom_components.pixelwire.link.client.secrets", SimpleNamespace(token_bytes=lambda _: KEY))
    await read_registries(hass)
    entry = (await (await Dialog.for_controller(hass)).submit(address=f"127.0.0.1:{firmware.port}")).step["result"]
    dialog = await (await Dialog.for_strip(hass, entry)).submit(board="dig2go", name="Desk", chip="ws2818b")
    if entry.runtime_data.info.shared_pins:
        assert dialog.chosen("data_pin") == "LED output (GPIO 16)"
    else:
        assert "firmware update** before it can use LED output (GPIO 16), GPIO 12: supply relay." in dialog.description
        assert (dialog.chosen("data_pin"), entry.options["board"], entry.options.get("relay")) == (None, "dig2go", None)
    if not entry.runtime_data.info.max_inputs:
        assert [state.state for state in hass.states.async_all("event")] == ["unavailable"]
        dialog = await open_options(SimpleNamespace(hass=hass, entry=entry), "inputs")
        assert "needs a firmware update" in dialog.ending


async def test_it_pairs_adds_a_strip_and_keeps_frames_flowing(hass, clock, firmware, monkeypatch):
    monkeypatch.setattr("custom_components.pixelwire.link.client.secrets", SimpleNamespace(token_bytes=lambda _: KEY))
    await read_registries(hass)
    dialog = await (await Dialog.for_controller(hass)).submit(address=f"127.0.0.1:{firmware.port}")
    assert firmware.key == KEY
    dialog = await (await Dialog.for_strip(hass, dialog.step["result"])).submit(name="Desk", chip="ws2818b")
    # The recorded answer was for more strips.
    await (await dialog.submit(pixels=3, color_order="rgb")).accept_any_flicker()
    await hass.async_block_till_done()
    await until(lambda: hass.states.is_state("light.desk", "off"))

    # More frames than may be in flight, and through a fade.
    for color in ((255, 0, 0), (0, 255, 0), (0, 0, 255)) * 4:
        data = {"entity_id": "light.desk", "rgb_color": color, "transition": 1}
        await hass.services.async_call("light", "turn_on", data, blocking=True)
        clock.time += 2
        await until(lambda color=color: firmware.driven.frames.get(0) == bytes(color) * 3)
