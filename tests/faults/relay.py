"""A TCP relay in front of a simulated controller, with the faults of a network."""

import asyncio
import socket
from contextlib import ExitStack

from custom_components.pixelwire.link.address import Address

HOST = "127.0.0.1"


class _End(asyncio.Protocol):
    """One of a connection's two sockets. It passes on what it reads, and its own end, while the relay flows."""

    def __init__(self, relay):
        self.relay, self.transport, self.other = relay, None, None
        self.held, self.ended = bytearray(), False

    def connection_made(self, transport):
        self.transport = transport
        self._hurry()

    def data_received(self, data):
        self._hurry()
        self.held += data
        self.pass_on()

    def connection_lost(self, exc):
        self.ended = True
        self.pass_on()

    def _hurry(self):
        """Let nothing wait for one of the kernel's timers, during which minutes of virtual time could pass."""
        for option in ("TCP_NODELAY", "TCP_QUICKACK"):
            if hasattr(socket, option):
                self.transport.get_extra_info("socket").setsockopt(socket.IPPROTO_TCP, getattr(socket, option), 1)

    def pass_on(self):
        if not self.relay.flowing or not self.other:
            return
        if self.held and not self.other.transport.is_closing():
            self.other.transport.write(bytes(self.held))
        self.held.clear()
        if self.ended:
            self.other.transport.close()
            self.relay.ends.discard(self)


class Relay:
    def __init__(self, target):
        self.flowing, self.ends = True, set()
        self._target = target
        self._loop = asyncio.get_running_loop()
        self._joining = set()
        self._port = ExitStack()
        self.address = Address(HOST, self._listen(0))

    def stall(self):
        """Hold every byte back. New connections are accepted, and hear nothing."""
        self.flowing = False

    def vanish(self):
        """Also drop every SYN in silence, as the kernel does while a listener's queue is full."""
        self.stall()
        self._port.close()
        self._port.enter_context(socket.create_server((HOST, self.address.port), backlog=0))
        self._port.enter_context(socket.create_connection((HOST, self.address.port)))

    def drop(self):
        """End every connection."""
        for end in self.ends:
            end.transport.abort()
        self.ends.clear()

    def mend(self):
        self._listen(self.address.port)
        self.flowing = True
        for end in list(self.ends):
            end.pass_on()

    async def close(self):
        self._port.close()
        await asyncio.gather(*self._joining)
        self.drop()

    def _listen(self, port):
        self._port.close()
        listener = self._port.enter_context(socket.create_server((HOST, port)))
        listener.setblocking(False)
        self._loop.add_reader(listener, self._accept, listener)
        self._port.callback(self._loop.remove_reader, listener)
        return listener.getsockname()[1]

    def _accept(self, listener):
        self._joining.add(task := self._loop.create_task(self._join(listener.accept()[0])))
        task.add_done_callback(self._joining.discard)

    async def _join(self, client):
        near, far = _End(self), _End(self)
        await self._loop.connect_accepted_socket(lambda: near, client)
        await self._loop.create_connection(lambda: far, self._target.host, self._target.port)
        near.other, far.other = far, near
        self.ends |= {near, far}
        near.pass_on()
        far.pass_on()
