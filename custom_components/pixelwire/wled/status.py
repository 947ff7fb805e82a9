"""Who a WLED is, and what it is doing."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

from ..link.errors import WrongControllerError
from ..link.health import Health
from ..link.protocol import is_controller_id
from ..settings.wled_config import AsFound
from .client import WledClient
from .reading import reading, whole

_LONGEST_TEXT = 64
# Each keeps a segment from showing pixels just as they come.
_SEGMENT_OPTIONS = ("spc", "of", "rev", "mi", "rY", "mY", "tp")


@dataclass(frozen=True, kw_only=True)
class Status:
    """From /json/si."""

    mac: str
    name: str
    version: str
    # 13 for 0.13.3, and 16 for 16.0.1.
    generation: int
    processor: str
    # With the holes of a matrix.
    pixels: int
    # Whether frames reach only its main segment, and that is anything but all pixels as they come.
    confines_frames: bool
    live: bool
    state: AsFound
    fade_tenths: int
    health: Health

    @classmethod
    def parse(cls, answer: Any) -> Self:
        """Raise NotWledError for anything else."""
        with reading("state"):
            state, info = answer["state"], answer["info"]
            if not is_controller_id(mac := info["mac"].lower()):
                raise ValueError("no MAC address")
            major, minor = map(int, re.findall(r"\d{1,4}", info["ver"])[:2])
            pixels = whole(info["leds"]["count"])
            return cls(
                mac=mac,
                name=_text(info.get("name", "")),
                version=_text(info["ver"]),
                generation=major or minor,
                processor=_text(info.get("arch", "")),
                pixels=pixels,
                confines_frames=info.get("liveseg", -1) >= 0 and not _is_one_plain_segment(state["seg"], pixels),
                live=bool(info["live"]),
                state=AsFound(
                    on=bool(state["on"]),
                    brightness=whole(state["bri"], 0, 255),
                    live_override=whole(state.get("lor", 0), 0, 2),
                    preset=max(whole(state.get("ps", 0), -1), 0),
                    ledmap=whole(state.get("ledmap", 0)),
                ),
                fade_tenths=whole(state.get("transition", 0)),
                health=_health(info),
            )

    def follows(self, earlier: Status) -> bool:
        """Return whether it has run on since then, with no sign that its setup has changed."""
        return self.health.uptime_seconds >= earlier.health.uptime_seconds and self._signs == earlier._signs

    @property
    def _signs(self) -> object:
        return self.version, self.pixels, self.state.ledmap, self.confines_frames


async def read_status(client: WledClient, mac: str | None = None) -> Status:
    """Ask. With a MAC address, no other WLED will do."""
    status = Status.parse(await client.json("/json/si"))
    if mac and status.mac != mac:
        raise WrongControllerError(f"WLED {status.mac} answered instead of {mac}")
    return status


def _text(value: str) -> str:
    return " ".join("".join(char if char.isprintable() else " " for char in value[:_LONGEST_TEXT]).split())


def _is_one_plain_segment(segments: list[Mapping[str, Any]], pixels: int) -> bool:
    if len(segments) != 1:
        return False
    (only,) = segments
    rows = only.get("stopY", 1) - only.get("startY", 0)
    altered = any(map(only.get, _SEGMENT_OPTIONS)) or (rows > 1 and only.get("m12"))
    whole_light = (only.get("on", True), only.get("bri", 255), only.get("grp", 1)) == (True, 255, 1)
    return (only["stop"] - only["start"]) * rows == pixels and whole_light and not altered


def _health(info: Mapping[str, Any]) -> Health:
    signal_dbm = whole(info.get("wifi", {}).get("rssi", 0), -255, 255)
    return Health(
        way="wifi",
        uptime_seconds=whole(info["uptime"], 0, 2**32),
        reset_reason=None,
        free_memory=whole(info.get("freeheap", 0), 0, 2**32),
        signal_dbm=signal_dbm if signal_dbm < 0 else None,
        bluetooth_fault=None,
    )
