"""Reads WLED's presets: looks, playlists and commands."""

import re
from dataclasses import dataclass
from typing import Any

from ...settings.user_input import white_of
from .config import MOST_LEDS
from .values import Fields, whole

type Rgbw = tuple[int, int, int, int]

BLACK: Rgbw = (0, 0, 0, 0)
LAST_NUMBER = 250
_MOST_SEGMENTS = 64
# What a new WLED shows. It stands in for what a preset leaves as it was.
_USUAL_COLORS: tuple[Rgbw, ...] = ((255, 160, 0, 0), BLACK, BLACK)
_USUAL_BRIGHTNESS = 128
_USUAL_STEP_TENTHS = 100
USUAL_FADE_TENTHS = 7
_KEYS_SINCE = {16: {"bm", "lc"}, 14: {"c1", "o1", "m12", "startY"}, 13: {"grp"}}
_KNOWN_KEYS = {"n", "ql", "on", "bri", "transition", "tt", "bs", "mainseg", "seg", "ledmap", "playlist", "win"}
# What the page adds when it saves a preset.
_KNOWN_KEYS |= {"ib", "sb", "sc", "o", "v", "time", "psave"}
# The names in a command of WLED's HTTP API that set part of a look.
_OF_A_SEGMENT = {"FX": "fx", "SX": "sx", "IX": "ix", "FP": "pal"}
_OF_A_LOOK = {*_OF_A_SEGMENT, "A", "T", "R", "G", "B", "W", "R2", "G2", "B2", "W2", "CL", "C2", "C3"}


@dataclass(frozen=True)
class Bounds:
    """Where a segment is. On a matrix, the start and the stop are columns."""

    start: int
    stop: int
    top: int = 0
    bottom: int | None = None


@dataclass(frozen=True, kw_only=True)
class Segment:
    """Part of a look. Where two overlap, the later one shows."""

    # None stands for every segment.
    id: int | None
    name: str
    bounds: Bounds | None
    group: int
    spacing: int
    offset: int
    reverse: bool
    mirror: bool
    # Upside down, mirrored from top to bottom, transposed, or blended with what is beneath.
    otherwise_changed: bool
    on: bool
    brightness: int
    colors: tuple[Rgbw, ...]
    # From warm to cold.
    cold_share: float
    effect: int
    speed: int
    intensity: int
    palette: int
    # The start, the stop and the colour of each run of pixels that is set directly.
    painted: tuple[tuple[int, int, Rgbw], ...]


@dataclass(frozen=True, kw_only=True)
class Entry:
    """One of the presets. A plain Entry is a command, which sets no look of its own."""

    number: int
    name: str
    has_label: bool = False


@dataclass(frozen=True, kw_only=True)
class Look(Entry):
    """A preset that sets colours or effects."""

    on: bool
    brightness: int
    segments: tuple[Segment, ...]
    fade_tenths: int | None
    ledmap: int
    # It leaves its brightness, colours or effect as they were, or picks them anew each time.
    is_partial: bool
    unknown_keys: tuple[str, ...]
    # The earliest version that writes all its keys.
    version: int | None


@dataclass(frozen=True)
class Step:
    """A preset in a playlist."""

    preset: int
    tenths: int
    fade_tenths: int


@dataclass(frozen=True, kw_only=True)
class Playlist(Entry):
    """Presets in turn."""

    steps: tuple[Step, ...]
    # 0 is for ever.
    times: int
    shuffle: bool
    # The preset that follows, or 0.
    end: int


def read_entry(number: int, preset: Fields) -> Entry:
    """Read one preset, or the state of a running WLED."""
    named: dict[str, Any] = {"number": number, "name": preset.text("n"), "has_label": bool(preset.text("ql"))}
    if preset.part("playlist").listed("ps"):
        return _playlist(named, preset.part("playlist"))
    if "seg" not in preset.raw:
        preset = Fields(preset.raw | _as_state(preset.text("win")))
    listed = preset.parts("seg")[:_MOST_SEGMENTS]
    used = {place: each for place, each in enumerate(listed) if each.raw and whole(each.raw.get("stop"), None) != 0}
    if not any(map(_sets_a_look, used.values())) and preset.flag("on", default=True):
        return Entry(**named)
    for_all = isinstance(preset.raw.get("seg"), dict)
    keys = {key for each in used.values() for key in each.raw}
    return Look(
        **named,
        on=preset.flag("on", default=True) and preset.whole("bri", 1) > 0,
        brightness=preset.whole("bri", _USUAL_BRIGHTNESS),
        segments=tuple(_segment(each, None if for_all else place) for place, each in used.items()),
        fade_tenths=preset.whole("transition", None, 0xFFFF),
        ledmap=preset.whole("ledmap", 0),
        is_partial=preset.whole("bri", None) is None or not all(map(_is_whole, used.values())),
        unknown_keys=tuple(sorted(preset.raw.keys() - _KNOWN_KEYS)[:8]),
        version=next((version for version, since in _KEYS_SINCE.items() if keys & since), None),
    )


def read_color(value: object) -> Rgbw | None:
    """Read a colour in any of the ways that WLED does."""
    if isinstance(value, dict):
        value = [value.get(channel) for channel in "rgbw"]
    if isinstance(value, str) and re.fullmatch("(?:[0-9a-fA-F]{2}){3,4}", value):
        *white, red, green, blue = bytes.fromhex(value)
        value = [red, green, blue, *white]
    if not isinstance(value, str) and (kelvin := whole(value, None, 40000)) is not None:
        value = list(white_of(max(kelvin, 1000)).rgb) if kelvin else [0]
    if not isinstance(value, list) or not value:
        return None
    red, green, blue, own_white = (whole(each, 0) for each in [*value[:4], 0, 0, 0][:4])
    return red, green, blue, own_white


def _sets_a_look(segment: Fields) -> bool:
    numbers = (segment.whole(key, None) for key in ("fx", "pal"))
    colors = map(read_color, segment.listed("col")[:3])
    return any(number is not None for number in numbers) or any(colors) or bool(_painted(segment))


def _is_whole(segment: Fields) -> bool:
    has_color = any(map(read_color, segment.listed("col")[:1]))
    return bool(_painted(segment)) or (has_color and segment.whole("fx", None) is not None)


def _segment(segment: Fields, place: int | None) -> Segment:
    given = [*map(read_color, segment.listed("col")[:3]), None, None, None]
    return Segment(
        id=segment.whole("id", place),
        name=segment.text("n"),
        bounds=_bounds(segment),
        group=segment.whole("grp", 1, low=1),
        spacing=segment.whole("spc", 0),
        offset=segment.whole("of", 0, MOST_LEDS, -MOST_LEDS),
        reverse=segment.flag("rev"),
        mirror=segment.flag("mi"),
        otherwise_changed=any(map(segment.flag, ("rY", "mY", "tp", "bm", "rpt"))),
        on=segment.flag("on", default=True),
        brightness=segment.whole("bri", 255),
        colors=tuple(color or usual for color, usual in zip(given, _USUAL_COLORS, strict=False)),
        cold_share=segment.whole("cct", 127) / 255,
        effect=segment.whole("fx", 0),
        speed=segment.whole("sx", 128),
        intensity=segment.whole("ix", 128),
        palette=segment.whole("pal", 0),
        painted=_painted(segment),
    )


def _bounds(segment: Fields) -> Bounds | None:
    start, length = segment.whole("start", 0, MOST_LEDS), segment.whole("len", 0, MOST_LEDS)
    stop = segment.whole("stop", length and start + length, MOST_LEDS)
    rows = segment.whole("startY", 0, MOST_LEDS), segment.whole("stopY", None, MOST_LEDS, 1)
    return Bounds(start, stop, *rows) if stop else None


def _painted(segment: Fields) -> tuple[tuple[int, int, Rgbw], ...]:
    """Read colours that each follow a start and a stop, a start alone, or the colour before."""
    runs, numbers, start = [], list[int](), 0
    for each in segment.listed("i")[:MOST_LEDS]:
        if isinstance(each, int):
            numbers.append(whole(each, 0, MOST_LEDS))
            continue
        start = numbers[0] if numbers else start
        stop = max([start + 1, *numbers[1:2]])
        runs.append((start, stop, read_color(each) or BLACK))
        numbers, start = [], stop
    return tuple(runs)


def _as_state(command: str) -> dict[str, Any]:
    """Return the look that a command of the HTTP API sets, if it has plain values."""
    given = {name: value for name, _, value in (each.partition("=") for each in command.split("&")[:64]) if value}
    segment: dict[str, Any] = {key: given[name] for name, key in _OF_A_SEGMENT.items() if name in given}
    segment["col"] = [_command_color(given, *names) for names in (("CL", ""), ("C2", "2"), ("C3", "3"))]
    state = {"seg": segment, "on": given.get("T") != "0"} | ({"bri": given["A"]} if "A" in given else {})
    return state | {"win " + name: True for name in given.keys() - _OF_A_LOOK if name.isalnum()} if given else {}


def _command_color(given: dict[str, str], name: str, suffix: str) -> object:
    if (number := whole(given.get(name), None, 2**32 - 1)) is not None:
        return f"{number:08x}"
    channels = [whole(given.get(channel + suffix), None) for channel in "RGBW"]
    return given.get(name, "").lstrip("hH#") if channels == [None] * 4 else channels


def _playlist(named: dict[str, Any], playlist: Fields) -> Playlist:
    def at(key: str, place: int, usual: int) -> int:
        """Repeat the last of a short list."""
        listed = playlist.listed(key) or [usual]
        return whole(listed[min(place, len(listed) - 1)], usual, 2**32)

    steps = tuple(
        Step(whole(preset, -1), at("dur", place, _USUAL_STEP_TENTHS), at("transition", place, USUAL_FADE_TENTHS))
        for place, preset in enumerate(playlist.listed("ps")[:1000])
    )
    times = playlist.whole("repeat", 0, low=-255)
    shuffle = playlist.flag("r") or times < 0
    return Playlist(**named, steps=steps, times=max(times, 0), shuffle=shuffle, end=playlist.whole("end", 0))
