"""What the protocol needs of the layer below it."""

from collections.abc import Awaitable, Callable
from typing import Protocol


class Transport(Protocol):
    """Whole messages, in order. Failures are LinkErrors."""

    async def send(self, message: bytes) -> None:
        """Send a message."""

    async def receive(self) -> bytes:
        """Wait for a message."""

    async def close(self) -> None:
        """End the connection, without waiting long for the other side."""


type Dial = Callable[[], Awaitable[Transport]]
