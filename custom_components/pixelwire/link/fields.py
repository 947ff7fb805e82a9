"""The encoding of messages: fields of a tag (1 byte), a length (2) and a value."""

import struct

from .error_bases import ProtocolError

_HEADER = struct.Struct("<BH")
MAX_TEXT_SIZE = 64

type Field = tuple[int, int | bytes | None]


def pack(*fields: Field) -> bytes:
    """Encode fields, leaving out those that are None."""
    parts = []
    for tag, value in fields:
        if value is not None:
            raw = value.to_bytes((value.bit_length() + 7) // 8 or 1, "little") if isinstance(value, int) else value
            parts += [_HEADER.pack(tag, len(raw)), raw]
    return b"".join(parts)


def pack_message(message_type: int, *fields: Field) -> bytes:
    """Encode a message."""
    return bytes([message_type]) + pack(*fields)


class Fields:
    """Decoded fields. An absent field reads as empty, or 0."""

    def __init__(self, data: bytes) -> None:
        """Decode."""
        self._values: dict[int, bytes] = {}
        at = 0
        while at + _HEADER.size <= len(data):
            tag, size = _HEADER.unpack_from(data, at)
            at += _HEADER.size + size
            self._values.setdefault(tag, data[at - size : at])
        if at != len(data):
            raise ProtocolError("a message was cut short")

    def raw(self, tag: int) -> bytes:
        """Return a field's bytes."""
        return self._values.get(tag, b"")

    def number(self, tag: int) -> int:
        """Return a field as an unsigned number."""
        if len(raw := self.raw(tag)) > 4:
            raise ProtocolError("a number was wider than 4 bytes")
        return int.from_bytes(raw, "little")

    def outputs(self, tag: int) -> tuple[int, ...]:
        """Return a field that has a bit for each output, as the outputs whose bits are set."""
        mask = self.number(tag)
        return tuple(output for output in range(mask.bit_length()) if mask >> output & 1)

    def text(self, tag: int) -> str:
        """Return a field as one short line of text."""
        return "".join(filter(str.isprintable, self.raw(tag)[:MAX_TEXT_SIZE].decode(errors="replace")))


def unpack_message(data: bytes) -> tuple[int, Fields]:
    """Decode a message into its type and its fields."""
    if not data:
        raise ProtocolError("a message was empty")
    return data[0], Fields(data[1:])
