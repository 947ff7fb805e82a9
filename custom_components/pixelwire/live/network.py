"""Works out where a strip's senders can be heard."""

import socket
from collections.abc import Collection, Iterable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager

from . import artnet, e131
from .addresses import any_address, facing, family
from .discovery import ARTNET_POLLS, DDP_QUERIES
from .ports import Discovery, Listener, Ports


def listening_for_ddp(ports: Ports, number: int, listener: Listener) -> AbstractContextManager[None]:
    """Listen, or raise OSError."""
    hosts = set(map(any_address, listener.senders))
    return ports.listening(hosts, number, listener, shared=False, discovery=DDP_QUERIES)


def listening_for_e131(ports: Ports, listener: Listener) -> AbstractContextManager[None]:
    """Listen, or raise OSError."""
    return _sharing(ports, e131.PORT, listener)


def listening_for_artnet(ports: Ports, listener: Listener) -> AbstractContextManager[None]:
    """Listen, or raise OSError."""
    return _sharing(ports, artnet.PORT, listener, ARTNET_POLLS)


@contextmanager
def _sharing(ports: Ports, number: int, listener: Listener, discovery: Discovery | None = None) -> Iterator[None]:
    """Listen on a port that a sender on this machine may bind as well, as the sacn package does.

    That sender would get its own packets back. So its address is also bound by itself, which takes precedence.
    """
    own = {sender for sender in listener.senders if facing(sender) == sender}
    hosts = own.union(map(any_address, listener.senders))
    with ports.listening(hosts, number, listener, shared=True, discovery=discovery):
        yield


@contextmanager
def joined(universes: Iterable[int], senders: Collection[str]) -> Iterator[None]:
    """Ask for these universes' multicast on the interfaces that face the senders, or raise OSError.

    Linux lets a socket join only 20 groups, but hands every group that the machine has joined to a bound port.
    So each membership gets a socket of its own.
    """
    interfaces = {facing(sender) for sender in senders if family(sender) == socket.AF_INET}
    with ExitStack() as stack:
        for universe in universes:
            for interface in interfaces:
                member = stack.enter_context(socket.socket(socket.AF_INET, socket.SOCK_DGRAM))
                request = socket.inet_aton(e131.multicast_group(universe)) + socket.inet_aton(interface)
                member.setsockopt(socket.IPPROTO_IP, socket.IP_ADD_MEMBERSHIP, request)
        yield
