"""Reads packets of the Distributed Display Protocol, version 1."""

import struct
from dataclasses import dataclass

from .drops import BadPacketError

MAX_DATA_BYTES = 1440
_HEADER = struct.Struct("!BBBBIH")
_TIMECODE_BYTES = 4
_VERSION_MASK, _VERSION_1 = 0xC0, 0x40
_TIMECODE, _STORAGE, _REPLY, _QUERY, _PUSH = 0x10, 0x08, 0x04, 0x02, 0x01
# The default output, and all devices.
_DISPLAY_IDS = {1, 255}
# Undefined; what Hyperion and xLights send; RGB of no stated size; 8 bits of no stated kind; RGB at 8 bits a
# channel; and RGB at 24 bits, by those who count a whole pixel.
_RGB_TYPES = {0x00, 0x01, 0x08, 0x03, 0x0B, 0x0D}


@dataclass(frozen=True, kw_only=True)
class Packet:
    """Channels to write, and perhaps the word to show them."""

    # From 1 to 15, or 0 if the sender does not count.
    sequence: int
    offset: int
    data: bytes
    push: bool


def parse(datagram: bytes) -> Packet | None:
    """Return None for a sound packet that is not about pixels, such as a query."""
    if len(datagram) < _HEADER.size:
        raise BadPacketError("it is too short for DDP")
    flags, sequence, data_type, destination, offset, length = _HEADER.unpack_from(datagram)
    if flags & _VERSION_MASK != _VERSION_1:
        raise BadPacketError("it is not DDP version 1")
    if flags & (_STORAGE | _REPLY | _QUERY) or destination not in _DISPLAY_IDS:
        return None
    data = datagram[_HEADER.size + (_TIMECODE_BYTES if flags & _TIMECODE else 0) :]
    if len(data) != length:
        raise BadPacketError("its length is not what its DDP header says")
    if length > MAX_DATA_BYTES:
        raise BadPacketError(f"it has more than DDP's {MAX_DATA_BYTES} channels")
    if data and data_type not in _RGB_TYPES:
        raise BadPacketError("its pixels are not 8-bit RGB")
    return Packet(sequence=sequence & 0x0F, offset=offset, data=data, push=bool(flags & _PUSH))
