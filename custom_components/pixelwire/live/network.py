"""Works out where a strip's senders can be heard."""

import socket
from collections.abc import Collection, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress

from . import e131
from .ports import Listener, Ports, family

_ANY = {socket.AF_INET: "0.0.0.0", socket.AF_INET6: "::"}


def _facing(sender: str) -> str:
    """Return this machine's address on the way to a sender. Connecting a UDP socket sends nothing."""
    with suppress(OSError), socket.socket(family(sender), socket.SOCK_DGRAM) as probe:
        probe.connect((sender, e131.PORT))
        return str(probe.getsockname()[0])
    return _ANY[family(sender)]


@contextmanager
def listening_for_ddp(ports: Ports, number: int, listener: Listener) -> Iterator[None]:
    """Listen, or raise OSError."""
    with ExitStack() as stack:
        for host in {_ANY[family(sender)] for sender in listener.senders}:
            stack.enter_context(ports.listening(host, number, listener, shared=False))
        yield


@contextmanager
def listening_for_e131(ports: Ports, listener: Listener) -> Iterator[None]:
    """Listen, or raise OSError.

    A sender on this machine may bind the port as well, as the sacn package does, and would get its own packets
    back. So its address is also bound by itself, which takes precedence.
    """
    own = {sender for sender in listener.senders if _facing(sender) == sender}
    with ExitStack() as stack:
        for host in {_ANY[family(sender)] for sender in listener.senders} | own:
            stack.enter_context(ports.listening(host, e131.PORT, listener, shared=True))
        yield


@contextmanager
def joined(universes: Iterable[int], senders: Collection[str]) -> Iterator[None]:
    """Ask for these universes' multicast on the interfaces that face the senders, or raise OSError.

    Linux lets a socket join only 20 groups, but hands every group that the machine has joined to a bound port.
    So each membership gets a socket of its own.
    """
    interfaces = {_facing(sender) for sender in senders if family(sender) == socket.AF_INET}
    with ExitStack() as stack:
        for universe in universes:
            for interface in interfaces:
                member = stack.enter_context(socket.socket(socket.AF_INET, socket.SOCK_DGRAM))
                request = socket.inet_aton(e131.multicast_group(universe)) + socket.inet_aton(interface)
                member.setsockopt(socket.IPPROTO_IP, socket.IP_ADD_MEMBERSHIP, request)
        yield
