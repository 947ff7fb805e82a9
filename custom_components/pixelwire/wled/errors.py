"""What can go wrong with a WLED, beside what can on any link."""

from ..link.errors import LinkError, ProtocolError


class NotWledError(ProtocolError):
    """What answered is not a WLED, or its answer cannot be read."""


class LibraryError(LinkError):
    """Home Assistant could not install the library that speaks to WLED."""


class UnusableError(LinkError):
    """A WLED that cannot be driven as it is. `key` names the text that tells the user what to change."""

    def __init__(self, key: str, reason: str) -> None:
        """Take the reason for the log too."""
        super().__init__(reason)
        self.key = key
