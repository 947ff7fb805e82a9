"""Reads and writes packets of the Distributed Display Protocol, version 1."""

import struct
from collections.abc import Iterator
from dataclasses import dataclass

from .drops import BadPacketError
from .settings import RGB, RGBW

# Whole pixels of either kind, in one Ethernet frame.
MAX_DATA_BYTES = 1440
_HEADER = struct.Struct("!BBBBIH")
_TIMECODE_BYTES = 4
_VERSION_MASK, _VERSION_1 = 0xC0, 0x40
_TIMECODE, _STORAGE, _REPLY, _QUERY, _PUSH = 0x10, 0x08, 0x04, 0x02, 0x01
# The default output, and all devices.
_DEFAULT_ID = 1
_DISPLAY_IDS = {_DEFAULT_ID, 255}
_CONFIG_ID, _STATUS_ID = 250, 251
# The data type's bits are CRTTTSSS: a custom flag, a reserved one, the kind of pixel and the size of a channel.
# Senders disagree on how to say RGB at 8 bits: 0x00, 0x01, 0x0A, 0x0B, 0x0D and 0x8B are all in use.
_PIXEL_CHANNELS = {1: RGB, 3: RGBW}
_OTHER_KINDS = {2: "HSL", 4: "greyscale"}
_OTHER_SIZES = {4: "16-bit", 6: "32-bit"}
# What we send, by channels a pixel.
_DATA_TYPES = {RGB: 0x0B, RGBW: 0x1B}
# WLED may drop a numbered packet as late, but never one with no number.
_NOT_NUMBERED = 0


@dataclass(frozen=True, kw_only=True)
class Packet:
    """Channels to write, and perhaps the word to show them."""

    # From 1 to 15, or 0 if the sender does not count.
    sequence: int
    offset: int
    data: bytes
    push: bool
    # None if the packet does not say.
    pixel_channels: int | None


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
    kind = data_type >> 3 & 7
    if data and (other := _OTHER_KINDS.get(kind) or _OTHER_SIZES.get(data_type & 7)):
        raise BadPacketError(f"its pixels are {other}, not 8-bit RGB or RGBW")
    return Packet(
        sequence=sequence & 0x0F,
        offset=offset,
        data=data,
        push=bool(flags & _PUSH),
        pixel_channels=_PIXEL_CHANNELS.get(kind),
    )


def is_query(datagram: bytes) -> bool:
    """Return whether a packet asks for the status or the configuration. A reply never does."""
    return (
        len(datagram) >= _HEADER.size
        and datagram[0] & (_VERSION_MASK | _REPLY | _QUERY) == _VERSION_1 | _QUERY
        and datagram[3] in {_CONFIG_ID, _STATUS_ID}
    )


def asks_for_status(query: bytes) -> bool:
    """Return whether a query is for the status, and not the configuration."""
    return query[3] == _STATUS_ID


def reply(query: bytes, data: bytes) -> bytes:
    """Return the whole answer to a query."""
    return _HEADER.pack(_VERSION_1 | _REPLY | _PUSH, 0, 0, query[3], 0, len(data)) + data


def frame_packets(data: bytes, channels: int) -> Iterator[bytes]:
    """Cut a frame up. The last packet says to show it."""
    for offset in range(0, len(data), MAX_DATA_BYTES):
        part = data[offset : offset + MAX_DATA_BYTES]
        flags = _VERSION_1 | (_PUSH if offset + len(part) == len(data) else 0)
        yield _HEADER.pack(flags, _NOT_NUMBERED, _DATA_TYPES[channels], _DEFAULT_ID, offset, len(part)) + part
