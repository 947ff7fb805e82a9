"""Firmware images: what one says of itself, and how it reaches a controller."""

import hashlib
import re
import struct
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Self

from .protocol import MESSAGE_OVERHEAD, ControllerInfo, MessageType, Status
from .session import Session

# ESP-IDF's header: a magic byte, the chip, whether a hash is appended, the description's magic word, and the build.
_HEADER = struct.Struct("<B11xH9xB8xI140x32s")
_MAGIC = (0xE9, 1, 0xABCD5432)
_HASH_SIZE = 32
_BOARDS = {0: "esp32", 5: "esp32c3", 9: "esp32s3", 13: "esp32c6"}
_MARK = re.compile(rb"#Pixelwire firmware (\d[\w.+-]{0,31})\0")


class ImageError(Exception):
    """A file that a controller would refuse, with the status that it would give."""

    def __init__(self, status: Status) -> None:
        """Keep the reason."""
        super().__init__(status.name)
        self.status = status


@dataclass(frozen=True, kw_only=True)
class Image:
    """A whole Pixelwire firmware. The controller checks it again."""

    board: str | None
    version: str
    build: str
    data: bytes = field(repr=False)

    @classmethod
    def parse(cls, data: bytes) -> Self:
        """Check a file. This takes some milliseconds."""
        magic, chip_id, hashed, description_magic, build = _HEADER.unpack_from(data.ljust(_HEADER.size))
        if (magic, hashed, description_magic) != _MAGIC:
            raise ImageError(Status.IMAGE_FOREIGN)
        if hashlib.sha256(data[:-_HASH_SIZE]).digest() != data[-_HASH_SIZE:]:
            raise ImageError(Status.IMAGE_DAMAGED)
        if not (mark := _MARK.search(data)):
            raise ImageError(Status.IMAGE_FOREIGN)
        return cls(board=_BOARDS.get(chip_id), version=mark[1].decode(), build=build.hex(), data=data)

    def check_fits(self, info: ControllerInfo) -> None:
        """Raise unless this controller could run it."""
        if self.board != info.board:
            raise ImageError(Status.IMAGE_WRONG_CHIP)
        if len(self.data) > info.max_image_size:
            raise ImageError(Status.IMAGE_TOO_LARGE)


async def send_image(session: Session, data: bytes, on_progress: Callable[[int], None]) -> None:
    """Have the controller store an image and restart into it. Progress is in percent."""
    await session.request(MessageType.UPDATE_BEGIN, (1, len(data)))
    part_size = session.message_size - MESSAGE_OVERHEAD
    for offset in range(0, len(data), part_size):
        on_progress(100 * offset // len(data))
        await session.request(MessageType.UPDATE_DATA, (2, offset), (3, data[offset : offset + part_size]))
    await session.request(MessageType.UPDATE_END)
    on_progress(100)
