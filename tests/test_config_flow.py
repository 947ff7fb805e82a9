import html
from ipaddress import ip_address

import pytest
from aiohttp import web
from homeassistant.helpers.service_info.zeroconf import ZeroconfServiceInfo

from custom_components.pixelwire.link.client import connect, pair
from firmware.simulator.board import Board
from firmware.simulator.mdns import txt_record
from tests.common import until
from tests.home.dialogs import STRINGS, Dialog
from tests.home.rig import Rig, strip


async def discover(hass, board, controller_id=None):
    host = ip_address(board.address.host)
    info = ZeroconfServiceInfo(
        ip_address=host,
        ip_addresses=[host],
        port=board.address.port,
        hostname="pixelwire-000001.local.",
        type="_pixelwire._tcp.local.",
        name="pixelwire-000001._pixelwire._tcp.local.",
        properties=txt_record(board) | {"id": controller_id or board.controller_id},
    )
    return await Dialog.for_controller(hass, "zeroconf", info)


def entries(hass):
    return hass.config_entries.async_entries("pixelwire")


async def test_from_discovery_to_a_lit_strip(hass, rig, board):
    dialog = await discover(hass, board)
    assert not board.flash.blobs, "nothing is paired until the user says so"
    await dialog.submit()
    rig.entry = dialog.step["result"]
    assert (rig.entry.unique_id, board.pairing) == (board.controller_id, "paired")

    strips = hass.config_entries.subentries
    flow_id = dialog.step["next_flow"][1]
    await strips.async_configure(flow_id, {"name": "Desk", "chip": "b1414ic"})
    await strips.async_configure(flow_id, {"pixels": 2})
    await rig.settle()
    assert rig.state() == "off"
    await rig.on(color_name="blue")
    assert rig.pixels() == [(0, 0, 255)] * 2


@pytest.mark.parametrize(
    ("host", "typed"),
    [
        ("127.0.0.1", "127.0.0.1:{}"),
        ("127.0.0.1", "  HTTP://127.0.0.1:{}/  "),
        ("::1", "[::1]:{}"),
        ("::1", "http://[0:0::1]:{}/"),
    ],
)
async def test_a_typed_address(hass, rig, start_board, host, typed):
    board = await start_board(host=host)
    dialog = await (await Dialog.for_controller(hass)).submit(address=typed.format(board.address.port))
    assert dialog.step["result"].data["host"] == host
    assert dialog.step["result"].runtime_data.available


async def test_each_failure_says_why_and_can_be_retried(hass, rig, board, start_board, aiohttp_server):
    gone, website = await start_board(), await aiohttp_server(web.Application())
    await gone.unplug()
    board.skip(16 * 60)
    dialog = await Dialog.for_controller(hass)
    for address, reason in (
        ("my desk", "not a host name"),
        (str(gone.address), "does not answer"),
        (f"127.0.0.1:{website.port}", "not a Pixelwire controller"),
        (str(board.address), "Press the controller's BOOT button"),
    ):
        await dialog.submit(address=address)
        assert reason in dialog.error
        assert dialog.suggested == {"address": address}
        assert not entries(hass)
    board.press_button()
    await dialog.submit(address=str(board.address))
    assert len(entries(hass)) == 1


async def test_a_controller_that_someone_else_has(hass, rig, board, dial):
    async with connect(dial, board.controller_id, await pair(dial, board.controller_id)):
        dialog = await (await discover(hass, board)).submit()
    assert "already paired" in dialog.error


async def test_a_controller_is_set_up_once(hass, rig, board):
    await rig.set_up()
    typed = await (await Dialog.for_controller(hass)).submit(address=str(board.address))
    assert typed.ending == (await discover(hass, board)).ending == "This controller is already set up."


async def test_an_announcement_with_a_bad_id(hass, rig, board):
    assert "not a Pixelwire" in (await discover(hass, board, "<b>")).ending


@pytest.mark.parametrize("how", ["discovery", "reconfigure"])
async def test_a_new_address(hass, rig, board, start_board, how):
    await rig.set_up()
    await rig.on(color_name="red")
    moved = await start_board(Board(flash=board.flash))
    await board.unplug()
    rig.board = moved
    if how == "discovery":
        await discover(hass, moved)
    else:
        dialog = await Dialog.for_controller(hass, "reconfigure", entry_id=rig.entry.entry_id)
        assert dialog.suggested == {"address": str(board.address)}
        assert (await dialog.submit(address=str(moved.address))).ending == "The address is saved."
    await rig.settle()
    assert rig.entry.data["port"] == moved.address.port
    assert rig.pixels() == [(255, 0, 0)] * 12


async def test_an_address_is_kept_unless_the_controller_proves_a_new_one(hass, rig, board, start_board):
    await rig.set_up()
    other, same_id = await start_board(controller_id="0200000000ff"), await start_board()
    await board.unplug()
    await discover(hass, same_id)
    dialog = await Dialog.for_controller(hass, "reconfigure", entry_id=rig.entry.entry_id)
    assert "different controller" in (await dialog.submit(address=str(other.address))).error
    assert rig.entry.data["port"] == board.address.port


async def test_a_reset_controller_is_paired_again_and_keeps_its_strips(hass, rig, board):
    await rig.set_up()
    await rig.on(color_name="red")
    board.press_button(6)
    assert rig.pixels() == [(0, 0, 0)] * 12
    await until(hass.config_entries.flow.async_progress)
    (flow,) = hass.config_entries.flow.async_progress()
    assert rig.state() == "unavailable"

    assert (await hass.config_entries.flow.async_configure(flow["flow_id"], {}))["reason"] == "reauth_successful"
    await rig.settle()
    assert rig.pixels() == [(255, 0, 0)] * 12


@pytest.fixture
async def stranger(hass, rig, board, start_board):
    """An unpaired board that has taken the id and the address of a paired one."""
    await rig.set_up()
    await rig.on(color_name="red")
    await board.unplug()
    stranger = await start_board(controller_id=board.controller_id, port=board.address.port)
    await until(hass.config_entries.flow.async_progress)
    return stranger


async def test_a_strangers_refusal_changes_nothing_and_the_dialog_says_what_is_unproven(
    hass, rig, board, stranger, start_board
):
    (flow,) = hass.config_entries.flow.async_progress()
    step = await hass.config_entries.flow.async_configure(flow["flow_id"])
    words = html.unescape(
        STRINGS["config"]["step"]["reauth_confirm"]["description"].format(**step["description_placeholders"])
    )
    assert "cannot prove" in words
    assert f"whichever device answers here: {board.address}." in words
    assert (stranger.pairing, stranger.wires.setups) == ("open", [])

    await stranger.unplug()
    await start_board(board, port=board.address.port)
    await rig.settle()
    assert rig.pixels() == [(255, 0, 0)] * 12
    assert not hass.config_entries.flow.async_progress()


async def test_agreeing_to_pair_again_keeps_a_key_that_works(hass, rig):
    await rig.set_up()
    data = rig.entry.data
    flow = await rig.entry.start_reauth_flow(hass)
    assert (await hass.config_entries.flow.async_configure(flow["flow_id"], {}))["reason"] == "key_still_works"
    assert rig.entry.data == data


async def test_pairing_with_a_stranger_is_undone_by_a_reset(hass, rig, board, stranger, start_board):
    async def agree():
        await until(hass.config_entries.flow.async_progress)
        (flow,) = hass.config_entries.flow.async_progress()
        result = await hass.config_entries.flow.async_configure(flow["flow_id"], {})
        assert (result["reason"], result.get("translation_domain")) == ("reauth_successful", None), "our own words"
        await rig.settle()

    old_key = bytes.fromhex(rig.entry.data["key"])
    await agree()
    assert stranger.pairing == "paired"
    assert not any(old_key in blob for blob in stranger.flash.blobs.values())

    await stranger.unplug()
    await until(lambda: rig.state() == "unavailable")
    await start_board(board, port=board.address.port)
    board.press_button(6)
    await agree()
    assert rig.pixels() == [(255, 0, 0)] * 12


async def test_removing_the_entry_unpairs_and_darkens(hass, rig, board, hass_storage):
    await rig.set_up()
    await rig.on()
    await hass.config_entries.async_remove(rig.entry.entry_id)
    assert board.pairing == "open"
    assert rig.pixels() == [(0, 0, 0)] * 12
    assert not [key for key in hass_storage if key.startswith("pixelwire")]


async def test_removing_an_unreachable_controller_says_how_to_reset_it(hass, rig, board, caplog):
    await rig.set_up()
    await board.unplug()
    await hass.config_entries.async_remove(rig.entry.entry_id)
    assert "Hold its BOOT button" in caplog.text
    assert not entries(hass)


async def test_two_controllers_that_swap_addresses_never_get_each_others_frames(hass, rig, start_board, clock):
    other = Rig(hass, await start_board(controller_id="020000000002"), clock)
    rigs = [await rig.set_up(), await other.set_up(strip(name="Shelf"))]
    await rig.on(color_name="red")
    await other.on("light.shelf", color_name="blue")
    frames = [each.record() for each in rigs]
    ports = [each.board.address.port for each in rigs]
    for each in rigs:
        await each.board.unplug()
    for each, port in zip(rigs, reversed(ports), strict=True):
        await start_board(each.board, port=port)
    for each in rigs:
        await hass.config_entries.async_reload(each.entry.entry_id)
    assert rig.state() == rig.state("light.shelf") == "unavailable"
    assert not hass.config_entries.flow.async_progress(), "the keys are still good"

    for each in rigs:
        await discover(hass, each.board)
        await each.settle()
    assert (rig.pixels()[0], other.pixels()[0]) == ((255, 0, 0), (0, 0, 255))
    assert not any(frame[:, 2].any() for frame in frames[0])
    assert not any(frame[:, 0].any() for frame in frames[1])


async def test_an_offer_that_outlives_a_setup_does_not_replace_it(hass, rig, board):
    dialog = await discover(hass, board)
    await rig.set_up()
    assert (await dialog.submit()).step["reason"] == "already_configured"
    assert entries(hass) == [rig.entry]
