"""What a strip listens to."""

from dataclasses import dataclass

DDP_PORT = 4048
CHANNELS_PER_PIXEL = 3


@dataclass(frozen=True, kw_only=True)
class LiveSettings:
    """Each field is stored, so a new one needs a default. Channels count from 1, as they do in the senders."""

    senders: tuple[str, ...] = ()
    # Whether the values are a screen's colours, and not already the share of full light.
    gamma: bool = False
    ddp: bool = False
    ddp_port: int = DDP_PORT
    ddp_channel: int = 1
    e131: bool = False
    e131_universe: int = 1
    e131_channel: int = 1
    e131_universe_size: int = 510

    @property
    def enabled(self) -> bool:
        """Whether any port is open."""
        return self.ddp or self.e131

    def universes(self, pixels: int) -> range:
        """Return the E1.31 universes that a strip of this length takes."""
        last_channel = self.e131_channel - 1 + pixels * CHANNELS_PER_PIXEL - 1
        return range(self.e131_universe, self.e131_universe + last_channel // self.e131_universe_size + 1)
