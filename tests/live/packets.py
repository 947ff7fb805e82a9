"""Packets as senders make them. Those of E1.31 come from the sacn package."""

import struct

from sacn.messages.data_packet import DataPacket
from sacn.messages.sync_packet import SyncPacket


def ddp(data=b"", *, offset=0, push=True, sequence=0, flags=0x40, data_type=0x0B, destination=1, length=None):
    length = len(data) if length is None else length
    return struct.pack("!BBBBIH", flags | push, sequence, data_type, destination, offset, length) + bytes(data)


def artnet(operation, body=b""):
    return b"Art-Net\0" + operation.to_bytes(2, "little") + b"\0\x0e" + body


def art_dmx(data, universe=0, sequence=0, *, length=None):
    length = len(data) if length is None else length
    return artnet(0x5000, bytes([sequence, 0]) + universe.to_bytes(2, "little") + length.to_bytes(2) + bytes(data))


def art_poll(first=None, last=None):
    return artnet(0x2000, b"\x02\xe0" if first is None else struct.pack("!BBHH", 0x20, 0, last, first))


ART_SYNC = artnet(0x5200, bytes(2))


def e131(data, universe=1, sequence=0, *, source=1, **options):
    packet = DataPacket((source,) * 16, "test", universe, tuple(data), sequence=sequence, **options)
    return bytes(packet.getBytes())


def sync(universe, sequence=0, *, source=1):
    return bytes(SyncPacket((source,) * 16, universe, sequence).getBytes())
