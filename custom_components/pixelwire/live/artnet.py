"""Reads packets of Art-Net 4, and writes the reply to a poll."""

import socket
import struct
from collections.abc import Sequence
from dataclasses import dataclass

from .drops import BadPacketError

PORT = 6454
MAX_UNIVERSE = 32767
MAX_CHANNELS = 512
# A reply names up to four universes, which differ only in their last four bits.
UNIVERSES_IN_A_REPLY = 4
UNIVERSES_IN_A_SUBNET = 16
_ID = b"Art-Net\0"
_POLL, _DMX, _SYNC = _ID + b"\x00\x20", _ID + b"\x00\x50", _ID + b"\x00\x52"
_POLL_REPLY = _ID + b"\x00\x21"
# The id, the operation and the protocol's version.
_HEADER_BYTES = 12
_DMX_HEADER_BYTES = 18
# A poll's flags, and the last and the first universe that it asks about. A short one counts as filled with zeros.
_POLL_FIELDS = struct.Struct("!12xBxHH")
_TARGETED = 0x20
_REPLY = struct.Struct("!10s4s2s2xBBHxB2x18s64s64sH4s4x4s4x4s13x4sBB26x")
_UNKNOWN_OEM = 0x00FF
# Its lamps are normal, and its universes cannot be set over the network.
_STATUS_1 = 0xD0
# Its universes have 15 bits.
_STATUS_2 = 0x08
_DMX_OUTPUT, _TRANSMITTING = b"\x80", b"\x80"


@dataclass(frozen=True, kw_only=True)
class Dmx:
    """One universe's channels."""

    # From 1 to 255, or 0 if the sender does not count.
    sequence: int
    universe: int
    data: bytes


@dataclass(frozen=True)
class Sync:
    """The word to show what has been sent."""


def parse(datagram: bytes) -> Dmx | Sync | None:
    """Return None for a packet that is not about pixels, such as a poll."""
    if len(datagram) < _HEADER_BYTES or not datagram.startswith(_ID):
        raise BadPacketError("it is not Art-Net")
    if datagram.startswith(_SYNC):
        return Sync()
    if not datagram.startswith(_DMX):
        return None
    data, length = datagram[_DMX_HEADER_BYTES:], int.from_bytes(datagram[16:18])
    if len(data) > MAX_CHANNELS:
        raise BadPacketError(f"it has more than Art-Net's {MAX_CHANNELS} channels")
    # Hyperion rounds an odd length up in the header, as the standard asks, but does not send the last channel.
    if len(datagram) < _DMX_HEADER_BYTES or length > len(data) + len(data) % 2:
        raise BadPacketError("its length is not what its Art-Net header says")
    universe = int.from_bytes(datagram[14:16], "little") & MAX_UNIVERSE
    return Dmx(sequence=datagram[12], universe=universe, data=data[:length])


def is_poll(datagram: bytes) -> bool:
    """Return whether a packet asks who is there."""
    return len(datagram) >= _HEADER_BYTES and datagram.startswith(_POLL)


def polled_universes(poll: bytes) -> range:
    """Return the universes that a poll asks about."""
    flags, last, first = _POLL_FIELDS.unpack_from(poll.ljust(_POLL_FIELDS.size, b"\0"))
    return range(first, min(last, MAX_UNIVERSE) + 1) if flags & _TARGETED else range(MAX_UNIVERSE + 1)


def poll_reply(address: str, number: int, name: str, universes: Sequence[int]) -> bytes:
    """Return one of the replies to a poll, which are numbered from 1."""
    net, subnet = divmod(universes[0] // UNIVERSES_IN_A_SUBNET, 16)
    own = socket.inet_aton(address)
    return _REPLY.pack(
        *(_POLL_REPLY, own, PORT.to_bytes(2, "little"), net, subnet, _UNKNOWN_OEM, _STATUS_1),
        *(_text(name, 17), b"Pixelwire", b"#0001 [0000] Ready"),
        *(len(universes), _DMX_OUTPUT * len(universes), _TRANSMITTING * len(universes)),
        bytes(universe % UNIVERSES_IN_A_SUBNET for universe in universes),
        *(own, number, _STATUS_2),
    )


def _text(text: str, most_bytes: int) -> bytes:
    """Cut between characters, since some senders fail on half of one."""
    return text.encode(errors="replace")[:most_bytes].decode(errors="ignore").encode()
