"""Puts a frame together from universes, for E1.31 and Art-Net alike."""

from .assembly import Assembly
from .channels import Channels
from .settings import Patch

# E1.31's window: a sequence number that is less than this behind the latest is a late packet.
LATE = 20


class UniverseFrames:
    """Its owner says when a frame may show."""

    def __init__(self, patch: Patch) -> None:
        """Expect every universe of the light."""
        self._patch = patch
        self._channels = Channels(patch.channels)
        self.universes = patch.universes
        self.assembly = Assembly(self._channels, expected=self.universes)

    def write(self, universe: int, data: bytes, *, in_order: bool) -> bool:
        """Take a universe, and return whether it belongs to a frame. `in_order` if the sender's universes rise."""
        assembly, patch = self.assembly, self._patch
        if universe in assembly.arrived or (in_order and universe < max(assembly.arrived, default=0)):
            assembly.begin_frame()
        changed = self._channels.write(patch.offset(universe), data[: patch.universe_size])
        if not changed and universe not in assembly.expected:
            # Only a sign of life from a universe that holds still. Frames need not wait for it.
            return False
        assembly.add(universe)
        assembly.expect(universe)
        return True
