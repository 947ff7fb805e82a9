"""Home Assistant's own improv_ble, from its discovery to our flow."""

import pytest

from tests.common import until

from .rig import PASSWORD, SSID


@pytest.fixture
def flows(hass):
    return hass.config_entries.flow


async def hear_the_offer_end(rig):
    """The end is advertised only for a while, and in turns. In longer steps, the proxy could miss every turn."""
    await rig.pass_time_until(lambda: not rig.offers("improv_ble"), step=0.07)


async def open_improv(rig):
    dialog = await rig.offer("improv_ble")
    step = await dialog.manager.async_configure(dialog.step["flow_id"], {})
    assert step["step_id"] == "provision"
    return step["flow_id"]


async def outcome(rig, flows, flow_id):
    await rig.pass_time_until(lambda: flows.async_get(flow_id)["step_id"] == "provision_done", step=2)
    return await flows.async_configure(flow_id)


async def test_a_wrong_password_then_the_right_one_then_our_flow(hass, rig, board, proxy, flows):
    proxy.mtu = 23
    flow_id = await open_improv(rig)
    await rig.offer()
    await flows.async_configure(flow_id, {"ssid": SSID, "password": "not the password"})
    assert (await outcome(rig, flows, flow_id))["errors"] == {"base": "unable_to_connect"}
    assert not board.flash.blobs

    await flows.async_configure(flow_id, {"ssid": SSID, "password": PASSWORD})
    await rig.announce()
    ending = await outcome(rig, flows, flow_id)
    assert ending["reason"] == "provision_successful"
    (ours,) = rig.offers()
    assert (ending["next_flow"], ours["step_id"]) == (("config_flow", ours["flow_id"]), "pair")

    rig.entry = (await flows.async_configure(ours["flow_id"], {}))["result"]
    assert rig.way == "wifi"
    board.power_cycle()
    await until(lambda: not rig.way)
    await until(lambda: rig.way == "wifi")


async def test_it_hands_over_to_an_offer_that_was_there_already(rig, board, flows):
    await rig.offer()
    await rig.join_wifi()
    earlier = await rig.announce()
    await hear_the_offer_end(rig)
    board.press_button()
    flow_id = await open_improv(rig)
    await flows.async_configure(flow_id, {"ssid": SSID, "password": PASSWORD})
    await until(lambda: rig.proxy.answered_writes == 2)
    await rig.announce()
    assert (await outcome(rig, flows, flow_id))["next_flow"][1] == earlier.step["flow_id"]


async def test_a_controller_in_use_over_bluetooth_moves_to_wifi_after_a_press(hass, rig, board, flows, monkeypatch):
    monkeypatch.setattr("homeassistant.components.improv_ble.config_flow.PROVISIONING_TIMEOUT", 0.01)
    await rig.offer("improv_ble")
    await rig.set_up()
    await rig.on(color_name="red")
    await hear_the_offer_end(rig)

    board.press_button()
    flow_id = await open_improv(rig)
    await flows.async_configure(flow_id, {"ssid": SSID, "password": PASSWORD})
    assert (await outcome(rig, flows, flow_id))["reason"] == "provision_successful"
    assert (await rig.announce()).ending == "This controller is already set up."
    await rig.settle()
    assert hass.config_entries.async_entries("pixelwire") == [rig.entry]
    assert (rig.entry.data["port"], rig.way, rig.pixels()) == (board.address.port, "wifi", [(255, 0, 0)] * 12)
