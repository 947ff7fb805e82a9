"""Programs that stream to a strip, on real sockets."""

import asyncio
import socket

from custom_components.pixelwire.live.settings import LiveSettings
from tests.live.packets import ddp


def free_port():
    with socket.socket(type=socket.SOCK_DGRAM) as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def is_open(port):
    with socket.socket(type=socket.SOCK_DGRAM) as probe:
        try:
            probe.bind(("127.0.0.1", port))
        except OSError:
            return True
    return False


class DdpSender:
    def __init__(self, rig):
        self.rig, self.port = rig, free_port()

    def settings(self, **others):
        return LiveSettings(**{"ddp": True, "ddp_port": self.port, "senders": ("127.0.0.1",)} | others)

    def post(self, datagram, host="127.0.0.1"):
        ipv6 = ":" in host
        with socket.socket(socket.AF_INET6 if ipv6 else socket.AF_INET, socket.SOCK_DGRAM) as sender:
            sender.bind((host, 0))
            sender.sendto(datagram, (host if ipv6 else "127.0.0.1", self.port))

    async def send(self, pixels, data_type=0x0B, **options):
        """Send a frame, and wait until it would be on the wire."""
        data = bytes(channel for pixel in pixels for channel in pixel)
        for offset in range(0, len(data), 1440):
            self.post(
                ddp(data[offset : offset + 1440], offset=offset, push=offset + 1440 >= len(data), data_type=data_type),
                **options,
            )
        await self.rig.hass.async_block_till_done()
        await self.rig.wait(0)

    async def fall_silent(self, seconds=3):
        self.rig.clock.time += seconds
        await asyncio.sleep(0.11)  # the receiver's timer is due before this one
        await self.rig.settle()
