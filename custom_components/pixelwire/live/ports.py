"""UDP ports, which strips share, and which are open only while a strip listens."""

import asyncio
import socket
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from typing import Any

from ..link.allowance import Allowance
from .addresses import family
from .drops import DropLog

_LARGEST_DATAGRAM = 65535
# Enough for a frame of the longest strip, and few enough that a flood cannot hold up the event loop.
_READS_AT_ONCE = 32
# Beyond this a port rests, and the system drops what it has no room for.
PACKETS_PER_SECOND = 20_000
PACKETS_AT_ONCE = 2000
REST_SECONDS = 0.05
# A query can bear a forged address, and its answer is the larger. xLights sends a few at once.
ANSWERS_PER_SECOND = 2
ANSWERS_AT_ONCE = 10


@dataclass(frozen=True, eq=False)
class Listener:
    """Who may send, and what takes each datagram with its sender's address."""

    senders: Collection[str]
    take: Callable[[bytes, str], None]
    # For those who ask: the light's name, and its universes or, in DDP, its channels.
    name: str = ""
    wants: range = range(0)


@dataclass(frozen=True, kw_only=True)
class Discovery:
    """How a protocol asks who is there."""

    is_query: Callable[[bytes], bool]
    # Takes the query, its sender, and the listeners that name that sender.
    replies: Callable[[bytes, str, Sequence[Listener]], list[bytes]]
    # None for the port that the query came from.
    reply_port: int | None = None


class _Port:
    """A bound socket."""

    def __init__(
        self, host: str, number: int, listeners: Sequence[Listener], discovery: Discovery | None, *, shared: bool
    ) -> None:
        self.users = 0
        self._listeners = listeners
        self._discovery = discovery
        self._drops = DropLog(f"UDP port {number}")
        self._loop = asyncio.get_running_loop()
        self._allowance = Allowance(per_second=PACKETS_PER_SECOND, at_once=PACKETS_AT_ONCE)
        self._answers = Allowance(per_second=ANSWERS_PER_SECOND, at_once=ANSWERS_AT_ONCE)
        self._rest: asyncio.Handle | None = None
        with ExitStack() as on_failure:
            self._socket = on_failure.enter_context(socket.socket(family(host), socket.SOCK_DGRAM))
            self._socket.setblocking(False)
            self._socket.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, shared)
            if family(host) == socket.AF_INET6:
                self._socket.setsockopt(socket.IPPROTO_IPV6, socket.IPV6_V6ONLY, True)
            self._socket.bind((host, number))
            on_failure.pop_all()
        self._listen()

    def close(self) -> None:
        if self._rest:
            self._rest.cancel()
        self._loop.remove_reader(self._socket)
        self._socket.close()

    def _listen(self) -> None:
        # Not a datagram transport: that closes a turn of the loop later, when a reload already wants the port.
        self._loop.add_reader(self._socket, self._read)

    def _read(self) -> None:
        for _ in range(_READS_AT_ONCE):
            try:
                datagram, address = self._socket.recvfrom(_LARGEST_DATAGRAM)
            except OSError:
                return
            sender = address[0]
            if not self._allowance.spend():
                self._drops.note(sender, f"more than {PACKETS_PER_SECOND} packets a second reach the port")
                self._loop.remove_reader(self._socket)
                self._rest = self._loop.call_later(REST_SECONDS, self._listen)
                return
            listeners = [listener for listener in self._listeners if sender in listener.senders]
            if not listeners:
                self._drops.note(sender, "no strip names it as a sender")
            elif self._discovery and self._discovery.is_query(datagram):
                self._answer(self._discovery, datagram, address, listeners)
            else:
                for listener in listeners:
                    listener.take(datagram, sender)

    def _answer(self, discovery: Discovery, query: bytes, address: Any, listeners: Sequence[Listener]) -> None:
        sender, port, *scope = address
        if not self._answers.spend():
            self._drops.note(sender, f"more than {ANSWERS_PER_SECOND} queries a second reach the port")
            return
        with suppress(OSError):
            for reply in discovery.replies(query, sender, listeners):
                self._socket.sendto(reply, (sender, discovery.reply_port or port, *scope))


class Ports:
    """All the open ports."""

    def __init__(self) -> None:
        """Start with none."""
        self._open: dict[tuple[str, int], _Port] = {}
        # By port, whatever the host: a socket on one address gets all that is sent there, for any light.
        self._listeners: dict[int, list[Listener]] = defaultdict(list)

    @contextmanager
    def listening(
        self, hosts: set[str], number: int, listener: Listener, *, shared: bool, discovery: Discovery | None = None
    ) -> Iterator[None]:
        """Listen, or raise OSError. Other programs may bind a shared port too."""
        listeners = self._listeners[number]
        with ExitStack() as stack:
            for host in hosts:
                if (host, number) not in self._open:
                    self._open[host, number] = _Port(host, number, listeners, discovery, shared=shared)
                self._open[host, number].users += 1
                stack.callback(self._release, host, number)
            listeners.append(listener)
            stack.callback(listeners.remove, listener)
            yield

    def _release(self, host: str, number: int) -> None:
        port = self._open[host, number]
        port.users -= 1
        if not port.users:
            self._open.pop((host, number)).close()
