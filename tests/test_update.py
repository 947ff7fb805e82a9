"""From an upload in the dialog to the firmware that the controller runs."""

import asyncio
from uuid import uuid4

import pytest
from aiohttp import FormData
from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.core import callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import entity_registry as er

from tests.common import until
from tests.firmware.images import flipped, image
from tests.home.options import open_options

FIRMWARE = "update.pixelwire_000001_firmware"
NEW = image("9.0.0")


@pytest.fixture
async def upload(rig, hass_client):
    await rig.set_up()
    client = await hass_client()

    async def send(data):
        form = FormData()
        form.add_field("file", data, filename="firmware.bin")
        file_id = (await (await client.post("/api/file_upload", data=form)).json())["file_id"]
        return await (await open_options(rig, "upload")).submit(file=file_id)

    return send


def install(rig):
    return asyncio.ensure_future(rig.hass.services.async_call("update", "install", {"entity_id": FIRMWARE}, True))


async def test_an_update_is_offered_installed_and_kept(hass, rig, upload):
    await rig.on(rgb_color=(255, 0, 0))
    assert rig.state(FIRMWARE) == "off"
    assert "is ready" in (await upload(NEW)).ending
    await rig.reload()
    assert (rig.state(FIRMWARE), rig.attribute("latest_version", FIRMWARE)) == ("on", "9.0.0")
    assert not rig.board.slots.spare

    states, frames = [], rig.record()
    hass.bus.async_listen(EVENT_STATE_CHANGED, callback(lambda event: states.append(event.data["new_state"])))
    await install(rig)
    own = [state for state in states if state.entity_id == FIRMWARE]
    progress = [state.attributes["update_percentage"] for state in own if state.attributes["in_progress"]]
    assert progress == sorted(progress)
    assert (progress[0], progress[-1]) == (0, 100)
    assert len(set(progress)) > 5
    assert rig.board.slots.spare == NEW

    rig.board.power_cycle()
    assert rig.board.slots.version == "9.0.0"
    assert (rig.state(FIRMWARE), rig.attribute("installed_version", FIRMWARE)) == ("off", "9.0.0")
    assert frames
    assert all(frame[0].tolist() == [1, 0, 0] for frame in frames), "the light never changes"


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        pytest.param(image(board="esp32c3"), "another kind of ESP32", id="other chip"),
        pytest.param(image(name="Other"), "not a Pixelwire firmware", id="foreign"),
        pytest.param(b"\xff" * 4096 + NEW, "not a Pixelwire firmware", id="whole flash"),
        pytest.param(b"\xe9", "not a Pixelwire firmware", id="one byte"),
        pytest.param(NEW[:20_000], "cut off or damaged", id="cut off"),
        pytest.param(flipped(NEW, 9000), "cut off or damaged", id="wrong hash"),
        pytest.param(image(size=0x1E0000), "too large", id="too large"),
    ],
)
async def test_a_bad_file_is_refused_and_the_earlier_upload_stays(rig, upload, data, reason):
    await upload(image("3.0.0"))
    assert reason in (await upload(data)).error
    assert rig.attribute("latest_version", FIRMWARE) == "3.0.0"


async def test_a_file_that_is_gone(rig, upload):
    dialog = await open_options(rig, "upload")
    assert "choose it again" in (await dialog.submit(file=uuid4().hex)).error


async def test_an_older_version_and_another_build_can_be_installed(rig, upload):
    await upload(image("0.0.1"))
    await install(rig)
    assert "already runs" in (await upload(image("0.0.1"))).error
    await upload(other := image("0.0.1", size=500))
    assert rig.attribute("latest_version", FIRMWARE).startswith("0.0.1+")
    await install(rig)
    assert rig.board.slots.spare == other
    assert rig.state(FIRMWARE) == "off"


async def test_an_interrupted_update_can_be_repeated(rig, upload):
    await upload(NEW)
    rig.board.flash.bytes_until_power_loss = 15_000
    with pytest.raises(HomeAssistantError, match="connection was lost during the update"):
        await install(rig)
    await until(lambda: rig.state() == "unavailable")
    rig.board.power_on()
    await rig.settle()
    assert (rig.state(FIRMWARE), rig.attribute("in_progress", FIRMWARE)) == ("on", False)
    await install(rig)
    assert rig.attribute("installed_version", FIRMWARE) == "9.0.0"


async def test_a_flash_that_fails_is_reported(rig, upload, monkeypatch):
    await upload(NEW)
    monkeypatch.setattr(rig.board.flash, "take", lambda data: b"")
    with pytest.raises(HomeAssistantError, match="could not store the update"):
        await install(rig)


async def boot_without_network(rig):
    installing = install(rig)
    await until(lambda: rig.board.slots.spare)
    rig.board.reachable = False
    await until(lambda: rig.board.slots.on_trial and rig.state() == "unavailable")
    return installing


async def test_an_image_that_never_connects_rolls_back(rig, upload):
    earlier = rig.attribute("installed_version", FIRMWARE)
    await upload(NEW)
    installing = await boot_without_network(rig)
    assert rig.attribute("in_progress", FIRMWARE)
    rig.board.skip(300)
    rig.board.reachable = True
    with pytest.raises(HomeAssistantError, match="went back to the earlier one"):
        await installing
    assert (rig.state(FIRMWARE), rig.attribute("installed_version", FIRMWARE)) == ("on", earlier)


async def test_unloading_ends_the_wait_for_the_controller(hass, rig, upload):
    await upload(NEW)
    installing = await boot_without_network(rig)
    await hass.config_entries.async_unload(rig.entry.entry_id)
    with pytest.raises(HomeAssistantError, match="has not been seen since"):
        await installing


@pytest.mark.parametrize("moment", ["before", "during"])
async def test_a_new_entity_id_does_not_fail_an_update(hass, rig, upload, moment):
    async def rename(old, new):
        er.async_get(hass).async_update_entity(old, new_entity_id=new)
        await until(lambda: hass.states.get(new))

    if moment == "before":
        await rename(FIRMWARE, "update.other")
        await rename("update.other", FIRMWARE)
    await upload(NEW)
    installing = await boot_without_network(rig)
    if moment == "during":
        await rename(FIRMWARE, "update.other")
    rig.board.reachable = True
    await installing
    (state,) = hass.states.async_all("update")
    assert (state.state, state.attributes["installed_version"], state.attributes["in_progress"]) == (
        "off",
        "9.0.0",
        False,
    )


async def test_disabling_the_entity_does_not_fail_an_update(hass, rig, upload):
    await upload(NEW)
    installing = await boot_without_network(rig)
    er.async_get(hass).async_update_entity(FIRMWARE, disabled_by=er.RegistryEntryDisabler.USER)
    await until(lambda: not hass.states.get(FIRMWARE))
    rig.board.reachable = True
    await installing
    assert (rig.board.slots.version, hass.states.get(FIRMWARE)) == ("9.0.0", None)


async def test_the_dialog_needs_the_controller(rig):
    await rig.set_up()
    await rig.board.unplug()
    assert "not available" in (await open_options(rig)).ending
