import socket

import psutil
import pytest

from tests.home.dialogs import Dialog
from tests.home.rig import strip
from tests.home.senders import DdpSender, is_open

ON = {"ddp": True, "senders": "127.0.0.1"}


async def live_form(hass, rig):
    return await (await Dialog.for_strip(hass, rig.entry, "Desk")).choose("live")


async def test_no_port_is_open_but_while_it_is_enabled(hass, rig):
    before = psutil.Process().net_connections("udp")
    await rig.set_up()
    assert psutil.Process().net_connections("udp") == before
    assert "live" not in rig.attribute("effect_list")

    sender, dialog = DdpSender(rig), await live_form(hass, rig)
    pasted = " 192.0.2.1;\u200b[::FFFF:127.0.0.1],\n127.0.0.1"
    await dialog.submit(ddp=True, senders=pasted, ddp_options={"ddp_port": sender.port})
    await rig.settle()
    await sender.send([(1, 2, 3)] * 12)
    assert rig.pixels() == [(1, 2, 3)] * 12
    assert "live" in rig.attribute("effect_list")

    await dialog.choose("live")
    assert dialog.suggested["senders"] == "192.0.2.1, 127.0.0.1"
    await dialog.submit(ddp=False)
    await rig.settle()
    assert not is_open(sender.port)
    assert (rig.state(), rig.pixels()) == ("off", [(0, 0, 0)] * 12)


@pytest.mark.parametrize(
    ("answers", "error"),
    [
        ({"senders": " "}, "Name at least one sender."),
        ({"senders": "ledfx.local"}, "ledfx.local is not a computer's IP address."),
        ({"senders": "0.0.0.0"}, "0.0.0.0 is not a computer's IP address."),
        ({"senders": "239.255.0.1"}, "239.255.0.1 is not a computer's IP address."),
        ({"senders": " ".join(f"127.0.0.{host}" for host in range(1, 18))}, "up to 16 senders"),
        ({"senders": "127.0.0.1 " * 161}, "up to 16 senders"),
        ({"ddp_options": {"ddp_port": 70000}}, "port must be a whole number from 1024 to 65535"),
        ({"ddp_options": {"ddp_port": 5568}}, "UDP port 5568 cannot be opened"),
        ({"ddp_options": {"ddp_channel": 1.5}}, "first DDP channel must be a whole number"),
        ({"e131_options": {"e131_universe": 0}}, "from 1 to 63999"),
        ({"e131_options": {"e131_universe": 63999, "e131_channel": 500}}, "from 1 to 63998"),
        ({"e131_options": {"e131_channel": 511}}, "from 1 to 510"),
        ({"e131_options": {"e131_universe_size": 513}}, "from 150 to 512"),
        ({"ddp_options": {"ddp_port": 6454}}, "UDP port 6454 cannot be opened"),
        ({"artnet_options": {"artnet_universe": -1}}, "Art-Net universe must be a whole number from 0 to 32767"),
        ({"artnet_options": {"artnet_universe": 32767, "artnet_channel": 470}, "rgbw": True}, "from 0 to 32766"),
        ({"artnet_options": {"artnet_channel": 511}}, "Art-Net channel must be a whole number from 1 to 510"),
        ({"timeout_seconds": 0.1}, "Give 0.5 to 86400 seconds, or 0"),
        ({"timeout_seconds": -1}, "Give 0.5 to 86400 seconds, or 0"),
    ],
)
async def test_bad_settings_are_refused_and_kept_in_the_form(hass, rig, answers, error):
    await rig.set_up()
    dialog = await (await live_form(hass, rig)).submit(**ON | answers)
    assert error in dialog.error
    assert dialog.suggested["senders"] == (ON | answers)["senders"]


async def test_a_segment_has_settings_of_its_own_which_go_with_it(hass, rig):
    await rig.set_up(strip(pixels=6, segments=[("Left", 0, 2), ("Right", 2, 4, "mirror")]))
    sender, dialog = DdpSender(rig), await Dialog.for_strip(hass, rig.entry, "Desk")
    await (await dialog.choose("segment_live")).submit(segment="id_Right")
    assert "stream to Desk Right" in dialog.description
    assert "with 2 pixels" in dialog.description
    await dialog.press(**ON, ddp_options={"ddp_port": sender.port})
    await rig.settle()
    await sender.send([(1, 1, 1), (2, 2, 2)])
    assert [red for red, _, _ in rig.pixels()] == [0, 0, 1, 2, 2, 1]
    assert ["live" in rig.attribute("effect_list", f"light.desk{part}") for part in ("", "_left", "_right")] == [
        True,
        False,
        True,
    ]

    await dialog.choose("live")
    assert (dialog.suggested["senders"], "with 6 pixels" in dialog.description) == ("", True)
    await dialog.press()
    await (await dialog.choose("remove_segment")).submit(segment="id_Right")
    await rig.settle()
    (subentry,) = rig.entry.subentries.values()
    assert (is_open(sender.port), "segment_live" in subentry.data, rig.state()) == (False, False, "off")


async def test_settings_that_an_earlier_release_has_are_stored_as_it_did(hass, rig):
    await rig.set_up()
    await (await live_form(hass, rig)).press(senders="127.0.0.1", gamma=True)
    (subentry,) = rig.entry.subentries.values()
    assert subentry.data["live"] == {
        **{"senders": ["127.0.0.1"], "gamma": True, "ddp": False, "ddp_port": 4048, "ddp_channel": 1},
        **{"e131": False, "e131_universe": 1, "e131_channel": 1, "e131_universe_size": 510},
    }


async def test_a_port_that_another_program_has_is_refused(hass, rig):
    await rig.set_up()
    with socket.socket(type=socket.SOCK_DGRAM) as other:
        other.bind(("127.0.0.1", 0))
        port = other.getsockname()[1]
        dialog = await (await live_form(hass, rig)).submit(**ON, ddp_options={"ddp_port": port})
    assert f"UDP port {port} cannot be opened" in dialog.error
