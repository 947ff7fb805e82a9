"""WLED's state, its live mode, and what its LEDs show.

Its own look is each segment's first colour. It has no effects, no fades and no current limiter.
"""

import copy
import json
import math
import struct
import time
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from . import defaults, maps
from .defaults import Json, merged
from .outputs import WITH_WHITE, Colors, on_the_wire, through_gamma

_DDP_HEADER = struct.Struct("!BBBBIH")
_PUSH, _QUERY, _REPLY, _TIMECODE = 0x01, 0x02, 0x04, 0x10
_LARGEST_PACKET = 1458
# Each changes a file. The last takes a command in another syntax, which can.
_WRITING_KEYS = {"psave", "pdel", "rmcpal", "win"}


class Wled:
    """`cfg`, `state` and `info` change a new WLED's. A file is bytes, text or JSON, by a path such as /presets.json."""

    def __init__(
        self,
        version: str = "0.15.3",
        *,
        mac: str = "020000000002",
        cfg: Mapping[str, Any] | None = None,
        state: Mapping[str, Any] | None = None,
        info: Mapping[str, Any] | None = None,
        files: Mapping[str, Any] | None = None,
        effects: list[str] = defaults.EFFECTS,
        palettes: list[str] = defaults.PALETTES,
    ) -> None:
        """Power it up."""
        self.version, self.generation, self.mac = version, defaults.generation(version), mac
        self.cfg = merged(defaults.cfg(version), cfg or {})
        self.files = {path: _as_bytes(each) for path, each in {"/presets.json": {"0": {}}, **(files or {})}.items()}
        self.effects, self.palettes = effects, palettes
        self._state_at_boot, self._info = state or {}, info or {}
        # Every request that would have changed a setting or a file. None is carried out.
        self.writes: list[str] = []
        # Every change of state that was asked for, and how many of them it would have passed on to other WLEDs.
        self.commands: list[Json] = []
        self.synced = 0
        self.frames = 0
        # Called whenever the LEDs may have changed.
        self.watchers: list[Callable[[], None]] = []
        self._skipped_seconds = 0.0
        self.boot()

    def boot(self) -> None:
        """Start afresh, as after a power cut."""
        self._booted = self._now()
        self._state = copy.deepcopy(merged(defaults.state(self.version, self.length), self._state_at_boot))
        self._table: list[int] = []
        self._load_map(0)
        self._load_map(self._state_at_boot.get("ledmap", 0))
        # When live mode ends, if it is in it.
        self._live_until: float | None = None
        self._live_source, self._seen_push, self._last_push = "", False, 0
        self._received: Colors = np.zeros((self.length, 4), np.int64)
        self._shown = self._received.copy()

    def skip(self, seconds: float) -> None:
        """Let time pass at once."""
        self._skipped_seconds += seconds

    @property
    def length(self) -> int:
        """How many pixels it has, with a matrix's holes."""
        width, height = maps.matrix_size(self.cfg) or (0, 0)
        return max(width * height, *(each["start"] + each["len"] for each in self.cfg["hw"]["led"]["ins"]), 0)

    @property
    def live(self) -> bool:
        """Whether it is in live mode."""
        if self._live_until is not None and self._now() > self._live_until:
            self._leave_live()
        return self._live_until is not None

    @property
    def brightness(self) -> int:
        """What it multiplies every LED by. Its relay is closed unless this is 0."""
        level = self._state["bri"] if self._state["on"] else 0
        if self._shows_live and self._live_settings["maxbri"]:
            level = 255
        elif self._shows_live and self._woken_by_live:
            level = self._state["bri"]
        if self.cfg["light"]["gc"]["bri"] > 1:
            level = int(through_gamma(level, self.cfg))
        return int(min(level * self.cfg["light"]["scale-bri"] // 100, 255))

    def leds(self, output: int = 0) -> list[tuple[int, ...]]:
        """Return the duty of each LED on an output's wire, out of 255: red, green, blue, and white if it has that."""
        setup = self.cfg["hw"]["led"]["ins"][output]
        duties = on_the_wire(self._mapped(self._picture()), setup, self.cfg, self.brightness)
        return [tuple(led) for led in duties[:, : 3 + (setup["type"] in WITH_WHITE)].tolist()]

    def state(self) -> Json:
        """Return /json/state."""
        _ = self.live  # its end may end an override
        return copy.deepcopy({key: value for key, value in self._state.items() if self._reports(key)})

    def info(self) -> Json:
        """Return /json/info."""
        white = any(each["type"] in WITH_WHITE for each in self.cfg["hw"]["led"]["ins"])
        leds: Json = {"count": self.length, "pwr": 0, "fps": 0, "maxpwr": self.cfg["hw"]["led"]["maxpwr"], "maxseg": 32}
        leds |= {"lc": 1 + 2 * white, "seglc": [1 + 2 * white] * len(self._state["seg"]), "rgbw": white, "wv": 0}
        if size := maps.matrix_size(self.cfg):
            leds["matrix"] = {"w": size[0], "h": size[1]}
        info = {"ver": self.version, "vid": self.cfg["vid"], "leds": leds, "name": self.cfg["id"]["name"], "ws": 0}
        info |= {"live": self.live, "lm": self._live_source, "lip": "", "udpport": 21324}
        info |= {"liveseg": self._state["mainseg"] if self._live_settings["mso"] else -1}
        info |= {"fxcount": len(self.effects), "palcount": len(self.palettes), "fs": {"u": 12, "t": 983, "pmt": 0}}
        info |= {"wifi": {"bssid": "02:00:00:00:00:09", "rssi": -55, "signal": 90, "channel": 6}, "freeheap": 180_000}
        info |= {"uptime": int(self._now() - self._booted), "arch": "esp32", "core": "v4.4", "opt": 79, "ip": ""}
        info |= {"brand": "WLED", "product": "FOSS", "mac": self.mac}
        if self.generation >= 14:
            info["cpalcount"] = sum(path.startswith("/palette") for path in self.files)
            info["maps"] = [{"id": n} for n in range(17) if not n or f"/ledmap{n}.json" in self.files]
        return merged(info, self._info)

    def command(self, request: Json) -> None:
        """Take a POST to /json/state, in the order in which WLED reads its keys."""
        self.commands.append(request)
        self.writes += sorted(_WRITING_KEYS & request.keys())
        state, before = self._state, (self._state["on"], self._state["bri"])
        state["on"] = request.get("on", request["bri"] > 0 if "bri" in request else state["on"])
        state["bri"] = request.get("bri") or state["bri"]
        state |= {key: request[key] for key in ("transition", "lor") if key in request}
        if request.get("live"):
            self._enter_live(math.inf, "")
        elif "live" in request and self.live:
            self._leave_live()
        for change in request.get("seg", ()):
            state["seg"][change.get("id", 0)] |= change
        if "ledmap" in request:
            self._load_map(request["ledmap"])
        self._woken_by_live = False
        self.synced += before != (state["on"], state["bri"]) and not request.get("udpn", {}).get("nn")
        self._follow_preset(request, before)
        if request.get("rb"):
            self.boot()
        self._tell_watchers()

    def datagram(self, packet: bytes) -> None:
        """Take a packet on DDP's port."""
        if not _DDP_HEADER.size <= len(packet) <= _LARGEST_PACKET:
            return
        flags, sequence, data_type, destination, offset, size = _DDP_HEADER.unpack_from(packet)
        data = packet[_DDP_HEADER.size + (4 if flags & _TIMECODE else 0) :][:size]
        if self.generation >= 16 and (flags & (_QUERY | _REPLY) or destination in {246, 250, 251} or len(data) < size):
            return
        if self._is_late(sequence & 15):
            return
        channels = 4 if self.generation >= 14 and data_type >> 3 & 7 == 3 else 3
        self._seen_push &= self.live and self._live_source == "DDP"
        timeout = self._live_settings["timeout"] / 10
        self._enter_live(math.inf if timeout == 65 else self._now() + timeout, "DDP")
        if not self._state["lor"]:
            first = offset // channels + self._live_settings["dmx"]["addr"] // channels + self._live_settings["offset"]
            self._write(first, np.frombuffer(data, np.uint8, len(data) // channels * channels).reshape(-1, channels))
        self._seen_push |= bool(flags & _PUSH)
        if flags & _PUSH or (self.generation >= 15 and not self._seen_push):
            self._shown, self._last_push = self._received.copy(), sequence & 15 or self._last_push
            self.frames += bool(flags & _PUSH)
            self._tell_watchers()

    @property
    def _live_settings(self) -> Json:
        settings: Json = self.cfg["if"]["live"]
        return settings

    @property
    def _shows_live(self) -> bool:
        return self.live and not self._state["lor"]

    def _now(self) -> float:
        return time.monotonic() + self._skipped_seconds

    def _reports(self, key: str) -> bool:
        return key != "ledmap" or self.generation >= 15

    def _tell_watchers(self) -> None:
        for watcher in self.watchers:
            watcher()

    def _follow_preset(self, request: Json, before: tuple[bool, int]) -> None:
        """From 0.14 on and off end the preset, and from 16 any brightness does, unless `pd` names one."""
        switched, dimmed = before[0] != self._state["on"], before[1] != self._state["bri"]
        if (switched and self.generation >= 14) or (dimmed and self.generation >= 16) or "seg" in request:
            self._state["ps"] = request.get("pd", -1)

    def _load_map(self, number: int) -> None:
        self._table = maps.load(self.generation, number, self.cfg, self.files, self._table)
        self._state["ledmap"] = number if f"/ledmap{number}.json" in self.files else 0

    def _is_late(self, sequence: int) -> bool:
        behind = (self._last_push - sequence) % 15
        return bool(self._live_settings["dmx"]["seqskip"] and sequence and self._last_push and 0 < behind < 5)

    def _enter_live(self, until: float, source: str) -> None:
        """Once it is held for ever, a packet's timeout does not shorten that."""
        if not self.live:
            self._received[:] = self._shown[:] = 0
            self._woken_by_live = not self._state["on"]
        self._live_until = math.inf if self._live_until == math.inf else until
        self._live_source = source

    def _leave_live(self) -> None:
        self._live_until, self._live_source = None, ""
        if self._state["lor"] == 1:
            self._state["lor"] = 0

    def _write(self, first: int, pixels: Any) -> None:
        places = first + np.arange(len(pixels))
        inside = (places >= 0) & (places < self.length)
        self._received[places[inside]] = 0
        self._received[places[inside], : pixels.shape[1]] = pixels[inside]

    def _picture(self) -> Colors:
        """Return each pixel's colour, after gamma and before the map."""
        corrects = self.cfg["light"]["gc"]["col"] > 1
        streamed = (
            through_gamma(self._shown, self.cfg) if corrects and not self._live_settings["no-gc"] else self._shown
        )
        if self._shows_live and not self._live_settings["mso"]:
            return streamed
        picture = np.zeros_like(streamed)
        for segment in (each for each in self._state["seg"] if each.get("on", True)):
            start, stop = (0, self.length) if maps.matrix_size(self.cfg) else (segment["start"], segment["stop"])
            if self._shows_live and segment["id"] == self._state["mainseg"]:
                colors = streamed[: stop - start][:: -1 if segment.get("rev") else 1]
            else:
                colors = np.array([*segment["col"][0], 0][:4])
                colors = through_gamma(colors, self.cfg) if corrects else colors
            picture[start:stop] = colors * (segment.get("bri", 255) + 1) >> 8
        return picture

    def _mapped(self, picture: Colors) -> Colors:
        """Of two pixels with the same LED, the later one stays."""
        ignored = self.live and not self._live_settings.get("rlm", True) and self.generation >= 15
        table = [] if ignored else self._table
        colors = np.zeros_like(picture)
        for pixel, color in enumerate(picture):
            if (led := table[pixel] if pixel < len(table) else pixel) < len(colors):
                colors[led] = color
        return colors


def _as_bytes(content: Any) -> bytes:
    if isinstance(content, bytes):
        return content
    return (content if isinstance(content, str) else json.dumps(content, separators=(",", ":"))).encode()
