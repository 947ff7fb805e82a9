"""Packets as senders make them. Those of E1.31 come from the sacn package."""

import struct

from sacn.messages.data_packet import DataPacket
from sacn.messages.sync_packet import SyncPacket


def ddp(data=b"", *, offset=0, push=True, sequence=0, flags=0x40, data_type=0x0B, destination=1, length=None):
    length = len(data) if length is None else length
    return struct.pack("!BBBBIH", flags | push, sequence, data_type, destination, offset, length) + bytes(data)


def e131(data, universe=1, sequence=0, *, source=1, **options):
    packet = DataPacket((source,) * 16, "test", universe, tuple(data), sequence=sequence, **options)
    return bytes(packet.getBytes())


def sync(universe, sequence=0, *, source=1):
    return bytes(SyncPacket((source,) * 16, universe, sequence).getBytes())
