"""The two firmware slots, and the bootloader's choice between them.

An image cannot run here. The same core boots in its place, under the image's version and build.
"""

import hashlib
import re

from .flash import Flash
from .native import library

CAPACITY = 0x1E0000
_BUILD = slice(176, 208)
_BUILD_SIZE = 32


class Slots:
    """The flash keeps the build and version of the image that works, and of one that is new or on trial."""

    def __init__(self, flash: Flash) -> None:
        """Start with an empty spare slot."""
        self._flash = flash
        self._first = hashlib.sha256(b"simulator").digest() + library().pw_firmware_version()
        self.spare = bytearray()

    @property
    def on_trial(self) -> bool:
        """Whether the running image has yet to be confirmed."""
        return "trial" in self._flash.raw

    @property
    def build(self) -> bytes:
        """The running image's build."""
        return self._running[:_BUILD_SIZE]

    @property
    def version(self) -> str:
        """The running image's version."""
        return self._running[_BUILD_SIZE:].decode()

    @property
    def _running(self) -> bytes:
        return self._flash.raw.get("trial") or self._flash.raw.get("valid", self._first)

    def boot(self) -> None:
        """Give a new image its one chance."""
        raw = self._flash.raw
        raw.pop("trial", None)
        if "new" in raw:
            raw["trial"] = raw.pop("new")

    def begin(self) -> bool:
        """Start at the spare slot's first byte."""
        self.spare.clear()
        return not self.on_trial

    def write(self, data: bytes) -> bool:
        """Go on filling the spare slot."""
        self.spare += self._flash.take(data)
        return not self._flash.power_lost

    def activate(self) -> bool:
        """Have the next boot try the spare slot."""
        if written := bool(self._flash.take(b"\0")):
            mark = re.search(rb"#Pixelwire firmware ([ -~]*)", self.spare)
            self._flash.raw["new"] = bytes(self.spare[_BUILD]).ljust(_BUILD_SIZE) + (mark[1] if mark else b"")
        return written

    def confirm(self) -> bool:
        """Keep the image that is on trial."""
        if written := bool(self._flash.take(b"\0")):
            self._flash.raw["valid"] = self._flash.raw.pop("trial")
        return written
