"""Writes the folder of the release in the manifest. Run `scripts/test tests/compatibility/record.py` on its commit."""

import asyncio
import json
import re
from contextlib import contextmanager
from copy import deepcopy
from types import SimpleNamespace

import pytest
from aiohttp import FormData
from homeassistant.const import EVENT_HOMEASSISTANT_FINAL_WRITE
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.restore_state import RestoreStateData
from noise.backends.default.diffie_hellmans import ED25519
from noise.backends.default.keypairs import KeyPair25519

from custom_components.pixelwire.connection.sessions import dial
from custom_components.pixelwire.link.client import connect
from custom_components.pixelwire.link.errors import RefusedError
from custom_components.pixelwire.link.frames import timed
from custom_components.pixelwire.link.protocol import Relay
from custom_components.pixelwire.link.websocket import WebSocketTransport
from custom_components.pixelwire.state.indicators import Binding
from tests.bluetooth.conftest import air, board, proxy, rig  # noqa: F401
from tests.bluetooth.rig import PASSWORD, SSID
from tests.common import until
from tests.home.contacts import add_input
from tests.home.dialogs import Dialog
from tests.home.options import open_options
from tests.library.helpers import play
from tests.wled.conftest import start_wled  # noqa: F401

from . import household, seen
from .exchange import EPHEMERAL_KEY
from .flash import board_with, flash_contents
from .home import act, read_registries
from .names import INTEGRATION, public_names
from .releases import FOLDER, KEY

UNKNOWN_TYPE = 250


class Tap:
    """Keeps the messages that cross a socket."""

    def __init__(self):
        self.occasions = {}

    @contextmanager
    def listening(self, occasion):
        """Record the connections that open meanwhile."""
        lines, send, receive = {}, WebSocketTransport.send, WebSocketTransport.receive
        dial = WebSocketTransport.dial

        async def dialling(*arguments):
            transport = await dial(*arguments)
            lines[transport] = []
            return transport

        async def sending(transport, *messages):
            lines.get(transport, []).extend(f"> {message.hex()}" for message in messages)
            await send(transport, *messages)

        async def receiving(transport):
            message = await receive(transport)
            lines.get(transport, []).append(f"< {message.hex()}")
            return message

        with pytest.MonkeyPatch.context() as patch:
            for name, method in {"dial": dialling, "send": sending, "receive": receiving}.items():
                patch.setattr(WebSocketTransport, name, method)
            yield
        self.occasions[occasion] = deepcopy(list(lines.values()))


@pytest.fixture(autouse=True)
async def registries(hass):
    await read_registries(hass)


@pytest.fixture
def expected_lingering_timers():
    """Home Assistant discovers the removed controller again, and puts off saying so."""
    return True


@pytest.fixture(autouse=True)
def known_keys(monkeypatch):
    monkeypatch.setattr("custom_components.pixelwire.link.client.secrets", SimpleNamespace(token_bytes=lambda _: KEY))
    monkeypatch.setattr(ED25519, "generate_keypair", lambda _: KeyPair25519.from_private_bytes(EPHEMERAL_KEY))


async def pair(rig):  # noqa: F811
    dialog = await (await Dialog.for_controller(rig.hass)).submit(address=str(rig.board.address))
    rig.entry = dialog.step["result"]
    rig.hass.config_entries.subentries.async_abort(dialog.step["next_flow"][1])
    await rig.settle()


async def fill_in_forms(rig):  # noqa: F811
    for name, (chip, wiring, *choices) in household.STRIPS.items():
        dialog = await (await Dialog.for_strip(rig.hass, rig.entry)).submit(name=name, chip=chip)
        await dialog.submit(**wiring)
        assert (await dialog.accept_any_flicker()).step["type"] == "create_entry"
        await rig.settle()
        for choice, *forms in choices:
            dialog = await (await Dialog.for_strip(rig.hass, rig.entry, name)).choose(choice)
            for answers in forms:
                chosen = {key: dialog.first_option(key) for key in answers if answers[key] is household.FIRST_CHOICE}
                await (await dialog.submit(**answers | chosen)).accept_any_flicker()
            assert (await dialog.choose("done")).step["type"] == "abort"
            await rig.settle()
    for step, answers in {"relay": household.RELAY, "bluetooth": {"bluetooth": True}}.items():
        assert (await (await open_options(rig, step)).submit(**answers)).step["type"] == "create_entry"
        await rig.settle()
    await (await open_options(rig, "board")).submit(**household.BOARD)
    await rig.settle()
    assert rig.entry.options["board"] == household.BOARD["board"]
    for kind, answers in household.INPUTS.items():
        assert (await add_input(rig, kind, **answers)).step["type"] == "create_entry"
    assert (await (await Dialog.for_join(rig.hass, rig.entry)).submit(**household.JOINED)).step["reason"] == "joined"
    await rig.settle()


async def upload_map(rig, client):  # noqa: F811
    dialog = await (await Dialog.for_strip(rig.hass, rig.entry, "Stairs")).choose("shape")
    form = FormData()
    form.add_field("file", household.STAIRS_MAP.encode(), filename="map.csv")
    uploaded = await (await client.post("/api/file_upload", data=form)).json()
    await (await (await dialog.choose("map")).submit(file=uploaded["file_id"])).choose("save_shape")
    assert (await dialog.choose("done")).step["type"] == "abort"
    await rig.settle()


async def add_wled(hass, wled):
    dialog = await (await Dialog.for_controller(hass)).submit(address=str(wled.address))
    if import_flow := (await dialog.submit(name="Garden")).step.get("next_flow"):
        hass.config_entries.subentries.async_abort(import_flow[1])
    await hass.async_block_till_done()
    return dialog.step["result"]


def personalise(hass):
    """Rename an entity, and put a segment in an area."""
    entities = er.async_get(hass)
    entities.async_update_entity("number.shelf_effect_speed", new_entity_id="number.books_speed")
    area = ar.async_get(hass).async_create("Garden")
    dr.async_get(hass).async_update_child_device(entities.async_get("light.porch_door").device_id, area_id=area.id)


def bind_indicators(entry):
    controller = entry.runtime_data
    (shelf,) = (strip for strip in controller.strips if strip.name == "Shelf")
    controller.indicators[shelf.id].set_bindings([Binding(**each) for each in household.BINDINGS])


async def stored_files(hass, hass_storage, entry):
    """Return them without what belongs to the Bluetooth proxy, and with the port of a real controller."""
    await RestoreStateData.async_save_persistent_states(hass)
    hass.bus.async_fire(EVENT_HOMEASSISTANT_FINAL_WRITE)
    await hass.async_block_till_done()
    keys = ("area_registry", "config_entries", "device_registry", "entity_registry", "restore_state")
    ours = (key for key in hass_storage if key.startswith("pixelwire."))
    files = {key: deepcopy(hass_storage[key]) for key in (*(f"core.{key}" for key in keys), *ours)}
    entries = files["core.config_entries"]["data"]["entries"]
    entries[:] = [each for each in entries if each["domain"] == "pixelwire"]
    entries[0]["data"]["port"] = 80
    return files


def after_a_power_cut(controller):
    booted = board_with(controller)
    booted.power_on()
    found = {"strips": seen.strips(booted), "relay": booted.wires.levels[controller["relay_pin"]]}
    booted.power_off()
    return found


def send_timed_frame(rig):  # noqa: F811
    """Repeat the first strip's frame. On a clock that stands still, the player sends none ahead."""
    controller, now = rig.entry.runtime_data, rig.clock.time
    controller.link.send_frame(0, timed(controller.strips[0].player._sent, now, now + 0.001), urgent=True)


async def provoke_refusals(session):
    with pytest.raises(RefusedError):
        await session.request(UNKNOWN_TYPE)
    with pytest.raises(RefusedError):
        await session.configure([], relay=Relay(pin=6, active_low=False, settle_ms=0), check_only=True)


def write(path, content):
    """Keep each list of numbers or of short names on one line."""
    text = json.dumps(content, indent=1)
    text = re.sub(r'\[\s+((?:(?:[-\d.]+|"\w{1,30}"),?\s+)+)\]', lambda found: f"[{' '.join(found[1].split())}]", text)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text + "\n")


def new_folder():
    """People also install main between releases, so a version may have several recordings: 0.3.0, then 0.3.0-2."""
    version = json.loads((INTEGRATION / "manifest.json").read_text())["version"]
    earlier = [each for each in FOLDER.iterdir() if each.name.partition("-")[0] == version]
    return FOLDER / (f"{version}-{len(earlier) + 1}" if earlier else version)


async def test_record(hass, hass_storage, hass_client, rig, board, start_wled):  # noqa: F811
    folder = new_folder()
    tap = Tap()
    await rig.offer()
    await rig.join_wifi()
    hass.config_entries.flow.async_abort(rig.offers()[0]["flow_id"])
    with tap.listening("pairing"):
        await pair(rig)
    await fill_in_forms(rig)
    await upload_map(rig, await hass_client())
    personalise(hass)
    wled_entry = await add_wled(hass, await start_wled(**household.WLED))
    bind_indicators(rig.entry)
    for command in household.COMMANDS:
        await act(rig, command)
        await rig.wait(2)
    await play(rig, 900)

    backup = await hass.services.async_call("pixelwire", "export_backup", blocking=True, return_response=True)
    await act(rig, household.STREAM)
    storage = await stored_files(hass, hass_storage, rig.entry)
    rig.clock.time += 3
    await until(lambda: rig.attribute("effect", "light.night") != "live")
    await rig.wait(0)
    assert await hass.config_entries.async_reload(wled_entry.entry_id)
    with tap.listening("driving"):
        await rig.reload()
        send_timed_frame(rig)
        await provoke_refusals(rig.entry.runtime_data.link.session)
    home = {"clock": rig.clock.time, "entities": seen.entities(hass), "strips": seen.strips(board), "later": []}
    for _ in range(10):  # until the power-on frames are saved, with no silence that would end the connection
        board.skip(30)
        await rig.settle()
    controller = {
        "id": board.controller_id,
        "wifi": [SSID, PASSWORD],
        "flash": flash_contents(board.flash),
        "relay_pin": int(household.RELAY["pin"]),
    }
    controller["power_on"] = after_a_power_cut(controller)

    for step in household.LATER:
        await act(rig, step)
        await rig.wait(0.25)
        home["later"].append(step | {"strips": seen.strips(board)})
    with tap.listening("removing"):
        await hass.config_entries.async_remove(rig.entry.entry_id)
        with pytest.raises(RefusedError):
            async with connect(dial(hass, board.address), board.controller_id, KEY):
                pass

    await hass.config_entries.async_unload(wled_entry.entry_id)
    names = await asyncio.to_thread(public_names)
    files = {"home": home, "controller": controller, "exchange": tap.occasions, "names": names, "backup": backup}
    for name, content in (files | {"commands": household.COMMANDS}).items():
        write(folder / f"{name}.json", content)
    for key, content in storage.items():
        write(folder / "storage" / key, content)
