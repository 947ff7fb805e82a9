"""Two Art-Net packages as the senders. Art-Net has one port, so every test that opens it is in this file."""

import asyncio
import os
import socket
from contextlib import closing

import pytest
import pytest_socket
from aioartnet import ArtNetClient
from aioartnet.client import ArtNetClientProtocol
from stupidArtnet import StupidArtnet

from custom_components.pixelwire.live.settings import LiveSettings
from tests.common import until
from tests.home.rig import strip
from tests.home.senders import DdpSender
from tests.live.packets import art_dmx

pytestmark = pytest.mark.skipif("PIXELWIRE_ISOLATED" not in os.environ, reason="needs the isolated network")


@pytest.mark.parametrize("sync", [False, True])
async def test_stupidartnet_lights_a_strip_as_ledfx_uses_it(rig, sync):
    await rig.set_up(strip(pixels=3 * 170, live=LiveSettings(artnet=True, senders=("127.0.0.1",), artnet_universe=15)))
    await rig.on(color_name="red")
    frames = rig.record()
    with closing(StupidArtnet("127.0.0.1", packet_size=510, artsync=sync)) as sender:
        for shade in (1, 2, 3):
            for universe in range(3):
                sender.set_universe(15 + universe)
                sender.set(bytearray((universe, shade, 0) * 170))
                sender.show()
            await rig.wait(0)
            assert rig.pixels() == [(universe, shade, 0) for universe in range(3) for _ in range(170)]
    assert all(len(set(frame[:, 1])) == 1 for frame in frames)
    await DdpSender(rig).fall_silent()
    assert set(rig.pixels()) == {(255, 0, 0)}


async def test_a_sender_on_this_machine_keeps_no_other_light_from_its_own_sender(rig):
    pytest_socket.socket_allow_hosts(["127.0.0.1", "127.0.0.2"], allow_unix_socket=True)
    senders = {"127.0.0.1": (1, 2, 3), "127.0.0.2": (4, 5, 6)}
    live = {f"id_{name}": LiveSettings(artnet=True, senders=(host,)) for name, host in zip("AB", senders, strict=True)}
    await rig.set_up(strip(pixels=2, segments=[("A", 0, 1), ("B", 1, 1)], segment_live=live))
    for host, color in senders.items():
        with socket.socket(type=socket.SOCK_DGRAM) as sender:
            sender.bind((host, 0))
            sender.sendto(art_dmx(color), ("127.0.0.1", 6454))
    await rig.hass.async_block_till_done()
    await rig.wait(0)
    assert rig.pixels() == list(senders.values())


async def test_aioartnet_finds_a_strip_by_its_poll_and_only_then_sends_to_it(rig):
    pytest_socket.socket_allow_hosts(["127.0.0.1", "127.0.0.2"], allow_unix_socket=True)
    settings = LiveSettings(artnet=True, senders=("127.0.0.2",), artnet_universe=0x123, rgbw=True)
    await rig.set_up(strip(pixels=2, name="Fenêtre du côté été", live=settings))
    client = ArtNetClient()
    client.unicast_ip, client.broadcast_ip = "127.0.0.2", "127.255.255.255"
    universe = client.set_port_config("1:2:3", is_input=True)
    own = socket.socket(type=socket.SOCK_DGRAM)
    for option in (socket.SO_REUSEADDR, socket.SO_BROADCAST):
        own.setsockopt(socket.SOL_SOCKET, option, True)
    own.bind(("127.0.0.2", 6454))
    transport, protocol = await asyncio.get_running_loop().create_datagram_endpoint(
        lambda: ArtNetClientProtocol(client), sock=own
    )
    polling = asyncio.create_task(protocol.art_poll_task())
    try:
        await until(lambda: universe.subscribers)
        (node,) = universe.subscribers
        assert (node.ip, node.portName, node.longName) == ("127.0.0.1", "Fenêtre du côt", "Pixelwire")
        client.set_dmx(universe, bytes([1, 2, 3, 10, 0, 0, 0, 9]).ljust(512, b"\0"))
        await rig.wait(0)
        assert rig.pixels() == [(11, 12, 13), (9, 9, 9)]
    finally:
        polling.cancel()
        transport.close()
