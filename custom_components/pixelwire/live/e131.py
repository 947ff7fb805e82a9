"""Reads packets of ANSI E1.31, also called sACN."""

import struct
from dataclasses import dataclass

from .drops import BadPacketError

PORT = 5568
MAX_UNIVERSE = 63999
MAX_CHANNELS = 512
DEFAULT_PRIORITY = 100
_MAX_PRIORITY = 200
_PREAMBLE = b"\x00\x10\x00\x00ASC-E1.17\x00\x00\x00"
# The root layer's vector and the source's id, and the framing layer's vector.
_ROOT = struct.Struct("!18xI16s2xI")
_DATA_VECTORS, _SYNC_VECTORS, _DISCOVERY_VECTORS = (4, 2), (8, 1), (8, 2)
# The rest of the framing layer, and the DMP layer up to its start code.
_DATA = struct.Struct("!108xBHBBH2x6sHB")
_SYNC = struct.Struct("!44xBH2x")
# Set properties, of one byte each, from address 0 in steps of 1.
_DMP_ADDRESSING = b"\x02\xa1\x00\x00\x00\x01"
_PREVIEW, _TERMINATED = 0x80, 0x40


@dataclass(frozen=True, kw_only=True)
class Data:
    """One universe's channels."""

    source: bytes
    sequence: int
    priority: int
    universe: int
    # The universe on which the word to show them will come, or 0.
    sync_universe: int
    terminated: bool
    data: bytes


@dataclass(frozen=True, kw_only=True)
class Sync:
    """The word to show what has been sent."""

    source: bytes
    sequence: int
    universe: int


def multicast_group(universe: int) -> str:
    """Return the IPv4 address to which a universe is multicast."""
    return f"239.255.{universe >> 8}.{universe & 0xFF}"


def parse(datagram: bytes) -> Data | Sync | None:
    """Return None for a sound packet that is not for lights, such as discovery or a console's preview."""
    if len(datagram) < _SYNC.size or not datagram.startswith(_PREAMBLE):
        raise BadPacketError("it is not E1.31")
    root_vector, source, framing_vector = _ROOT.unpack_from(datagram)
    vectors = (root_vector, framing_vector)
    if vectors == _DATA_VECTORS:
        return _parse_data(datagram, source)
    if vectors == _SYNC_VECTORS:
        sequence, universe = _SYNC.unpack_from(datagram)
        return Sync(source=source, sequence=sequence, universe=universe)
    if vectors == _DISCOVERY_VECTORS:
        return None
    raise BadPacketError("it is an unknown kind of E1.31 packet")


def _parse_data(datagram: bytes, source: bytes) -> Data | None:
    if len(datagram) < _DATA.size:
        raise BadPacketError("it is too short for E1.31")
    priority, sync_universe, sequence, options, universe, addressing, count, start_code = _DATA.unpack_from(datagram)
    data = datagram[_DATA.size :]
    if len(data) > MAX_CHANNELS:
        raise BadPacketError(f"it has more than E1.31's {MAX_CHANNELS} channels")
    # The count includes the start code. Some senders pad a short universe to the full size.
    if not 0 <= count - 1 <= len(data):
        raise BadPacketError("its length is not what its E1.31 header says")
    if addressing != _DMP_ADDRESSING or priority > _MAX_PRIORITY or sync_universe > MAX_UNIVERSE:
        raise BadPacketError("its E1.31 header is malformed")
    if options & _PREVIEW or start_code:
        return None
    return Data(
        source=source,
        sequence=sequence,
        priority=priority,
        universe=universe,
        sync_universe=sync_universe,
        terminated=bool(options & _TERMINATED),
        data=data[: count - 1],
    )
