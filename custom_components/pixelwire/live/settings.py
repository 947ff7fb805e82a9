"""What a strip or a segment listens to."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any, Self

DDP_PORT = 4048
# The channels of a pixel.
RGB, RGBW = 3, 4
# E1.31's time after which a silent source counts as lost.
SILENCE_SECONDS = 2.5
LONGEST_TIMEOUT_SECONDS = 86400
# Release 0.2 refuses any other key, so the others are stored only once they are used.
_ALWAYS_STORED = {
    "gamma",
    "ddp",
    "ddp_port",
    "ddp_channel",
    "e131",
    "e131_universe",
    "e131_channel",
    "e131_universe_size",
}


@dataclass(frozen=True, kw_only=True)
class Patch:
    """Where a light's channels lie in the universes of E1.31 or Art-Net."""

    first_universe: int
    first_channel: int
    universe_size: int
    channels: int

    @property
    def universes(self) -> range:
        """Those that have any of its channels."""
        last_channel = self.first_channel - 1 + self.channels - 1
        return range(self.first_universe, self.first_universe + last_channel // self.universe_size + 1)

    def offset(self, universe: int) -> int:
        """Return where a universe begins, counted from the light's first channel."""
        return (universe - self.first_universe) * self.universe_size - (self.first_channel - 1)


@dataclass(frozen=True, kw_only=True)
class LiveSettings:
    """Each field is stored, so a new one needs a default. Channels count from 1, as they do in the senders."""

    senders: tuple[str, ...] = ()
    # Whether the values are a screen's colours, and not already the share of full light.
    gamma: bool = False
    # Whether a pixel has four channels, where the packets do not say.
    rgbw: bool = False
    # How long the last frame stays. 0 is for ever.
    timeout_seconds: float = SILENCE_SECONDS
    ddp: bool = False
    ddp_port: int = DDP_PORT
    ddp_channel: int = 1
    e131: bool = False
    e131_universe: int = 1
    e131_channel: int = 1
    e131_universe_size: int = 510
    artnet: bool = False
    artnet_universe: int = 0
    artnet_channel: int = 1
    artnet_universe_size: int = 510

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        """Read what as_data() returned."""
        return cls(**{**data, "senders": tuple(data["senders"])})

    def as_data(self) -> dict[str, Any]:
        """Return the settings as they are stored."""
        defaults = vars(LiveSettings())
        data = {key: value for key, value in asdict(self).items() if key in _ALWAYS_STORED or value != defaults[key]}
        return data | {"senders": list(self.senders)}

    @property
    def enabled(self) -> bool:
        """Whether any port is open."""
        return self.ddp or self.e131 or self.artnet

    @property
    def pixel_channels(self) -> int:
        """The channels of a pixel, where the packets do not say."""
        return RGBW if self.rgbw else RGB

    def e131_patch(self, pixels: int) -> Patch:
        """Return where a light of this length lies in E1.31."""
        return Patch(
            first_universe=self.e131_universe,
            first_channel=self.e131_channel,
            universe_size=self.e131_universe_size,
            channels=pixels * self.pixel_channels,
        )

    def artnet_patch(self, pixels: int) -> Patch:
        """Return the same for Art-Net."""
        return Patch(
            first_universe=self.artnet_universe,
            first_channel=self.artnet_channel,
            universe_size=self.artnet_universe_size,
            channels=pixels * self.pixel_channels,
        )
