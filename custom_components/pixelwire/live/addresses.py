"""Our own addresses, as senders see them."""

import socket
from contextlib import suppress

from . import e131


def family(address: str) -> socket.AddressFamily:
    """Return an IP address's family."""
    return socket.AF_INET6 if ":" in address else socket.AF_INET


def any_address(sender: str) -> str:
    """Return what stands for all of this machine's addresses in a sender's family."""
    return "::" if family(sender) == socket.AF_INET6 else "0.0.0.0"


def facing(sender: str) -> str:
    """Return this machine's address on the way to a sender. Connecting a UDP socket sends nothing."""
    with suppress(OSError), socket.socket(family(sender), socket.SOCK_DGRAM) as probe:
        probe.connect((sender, e131.PORT))
        return str(probe.getsockname()[0])
    return any_address(sender)
