"""The library as JSON: in Home Assistant's storage, and in a backup. docs/reference/presets.md describes it.

Things refer to each other by name here, so that a backup fits another installation.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import voluptuous as vol

from ..library.contents import PALETTES, SHARED, Contents
from ..library.items import (
    FEWEST_COLORS,
    LONGEST_STEP_SECONDS,
    MOST_STEPS,
    SHORTEST_STEP_SECONDS,
    Item,
    OwnPalette,
    Playlist,
    Preset,
    Step,
)
from ..library.names import LONGEST_NAME, name_key
from ..settings.user_input import EFFECT_LIST, invalid, quote
from ..settings.validators import number, whole_number
from ..state.color import Color, EffectColors, Gradient
from ..state.joined_layout import MAX_JOINED_PIXELS
from ..state.layout import MAX_SEGMENTS
from ..state.look import DEFAULT_PALETTE, PALETTE_PREFIX, PLAYLIST_PREFIX, Look, Tuning
from ..state.saved_look import SavedLook, SavedSegment
from .look_checks import DIRECTION, EFFECT_COLORS, GRADIENT, KELVIN, LOOK, LOOK_AT_TIMES, PALETTE, PERCENT, RGB

_TEXT = vol.All(str, vol.Length(1, 16 * LONGEST_NAME), str.encode)
_ITEM = {vol.Required("name"): str, "id": _TEXT, "former_names": vol.All([_TEXT], vol.Length(0, 16))}
_LOOK = {**LOOK, **LOOK_AT_TIMES, "own_palette": str, "columns": whole_number(1, MAX_JOINED_PIXELS)}
_SEGMENT = {vol.Required("id"): _TEXT, vol.Required("name"): _TEXT, vol.Required("look"): _LOOK}
_TIMES = {
    vol.Required("duration"): number(SHORTEST_STEP_SECONDS, LONGEST_STEP_SECONDS),
    vol.Required("transition"): number(0, LONGEST_STEP_SECONDS),
}
_EFFECT_STEP = {
    vol.Required("effect"): vol.In(EFFECT_LIST),
    "rgb": RGB,
    "kelvin": KELVIN,
    "speed": PERCENT,
    "intensity": PERCENT,
    "palette": PALETTE,
    "direction": DIRECTION,
    "own_palette": str,
    **EFFECT_COLORS,
}
_STEP = vol.Any({**_TIMES, vol.Required("preset"): str}, {**_TIMES, **_EFFECT_STEP})
_CHECKS: dict[type[Item], vol.Schema] = {
    OwnPalette: vol.Schema(
        {
            **_ITEM,
            "id": vol.All(str, vol.Match(PALETTE_PREFIX), _TEXT),
            vol.Required("gradient"): vol.All(
                GRADIENT, vol.Schema({"colors": vol.Length(FEWEST_COLORS)}, extra=vol.ALLOW_EXTRA)
            ),
        }
    ),
    Preset: vol.Schema(
        {
            **_ITEM,
            vol.Required("brightness"): whole_number(1, 255),
            vol.Required("look"): _LOOK,
            "segments": vol.All(vol.Length(0, MAX_SEGMENTS), [_SEGMENT]),
            "segments_cover_strip": bool,
        }
    ),
    Playlist: vol.Schema(
        {
            **_ITEM,
            "id": vol.All(str, vol.Match(PLAYLIST_PREFIX), _TEXT),
            vol.Required("steps"): vol.All(vol.Length(1, MOST_STEPS), [_STEP]),
            "repeat": bool,
            "shuffle": bool,
        }
    ),
}
_SECTION = {"presets": list, "playlists": list}
_OUTLINE = vol.Schema({"palettes": list, "shared": _SECTION, "lights": {str: _SECTION}})


@dataclass(frozen=True)
class Entry:
    """An item as a document has it, not yet checked."""

    # PALETTES, SHARED, or what the document calls a light.
    owner: str
    kind: type[Item]
    number: int
    data: Any

    @property
    def place(self) -> str:
        """Where an error says that it is."""
        name = self.data.get("name") if isinstance(self.data, dict) else None
        item = f"{self.kind.kind} {quote(name) if isinstance(name, str) else f'#{self.number}'}"
        return item if self.owner in {PALETTES, SHARED} else f"{quote(self.owner)}, {item}"


def as_document(contents: Contents, lights: Mapping[str, str], *, ids: bool) -> dict[str, Any]:
    """Return the library, given what to call each light."""

    def listed(kind: type[Item], owner: str) -> list[dict[str, Any]]:
        return [_as_dict(item, contents) | ({"id": item.id} if ids else {}) for item in contents.owned(kind, owner)]

    def section(owner: str) -> dict[str, Any]:
        return {"presets": listed(Preset, owner), "playlists": listed(Playlist, owner)}

    return {
        "palettes": listed(OwnPalette, PALETTES),
        "shared": section(SHARED),
        "lights": {called: section(light) for light, called in lights.items()},
    }


def entries(document: Any) -> Iterator[Entry]:
    """Return the items of a document, each after those that it may refer to."""
    _check(_OUTLINE, document)
    lists: list[tuple[str, type[Item], list[Any]]] = [(PALETTES, OwnPalette, document.get("palettes", []))]
    for owner, section in [(SHARED, document.get("shared", {})), *document.get("lights", {}).items()]:
        lists += [(owner, Preset, section.get("presets", [])), (owner, Playlist, section.get("playlists", []))]
    if not {PALETTES, SHARED}.isdisjoint(document.get("lights", {})):
        raise invalid("backup_damaged", place="lights")
    return (Entry(owner, kind, *each) for owner, kind, items in lists for each in enumerate(items, 1))


def read_item(entry: Entry, owner: str, contents: Contents) -> Item:
    """Return an entry's item with a new id, or raise what is wrong with it. `contents` has what it refers to."""
    _check(_CHECKS[entry.kind], data := entry.data)
    named: dict[str, Any] = {"name": data["name"], "former_names": tuple(map(name_key, data.get("former_names", ())))}
    if entry.kind is OwnPalette:
        return OwnPalette(**named, gradient=Gradient.from_dict(data["gradient"]))
    if entry.kind is Playlist:
        steps = tuple(_read_step(step, owner, contents) for step in data["steps"])
        return Playlist(**named, steps=steps, repeat=data.get("repeat", True), shuffle=data.get("shuffle", False))
    segments = (
        SavedSegment(each["id"], each["name"], _read_look(each["look"], contents)) for each in data.get("segments", ())
    )
    saved = SavedLook(_read_look(data["look"], contents), tuple(segments), data.get("segments_cover_strip", False))
    return Preset(**named, saved=saved, level=data["brightness"])


def _check(schema: vol.Schema, data: Any) -> None:
    try:
        schema(data)
    except vol.Invalid as err:
        raise invalid("backup_damaged", place=quote(".".join(map(str, err.path))) or "…") from None


def _read_palette(data: Mapping[str, Any], contents: Contents) -> str | None:
    own = data.get("own_palette")
    return data.get("palette") if own is None else contents.existing(OwnPalette, own, PALETTES).id


def _read_look(data: dict[str, Any], contents: Contents) -> Look:
    return Look.from_dict(data | {"palette": _read_palette(data, contents)})


def _read_step(data: dict[str, Any], owner: str, contents: Contents) -> Step:
    step = Step(seconds=data["duration"], fade_seconds=min(data["transition"], data["duration"]))
    if "preset" in data:
        return replace(step, preset=contents.existing(Preset, data["preset"], owner, SHARED).id)
    return replace(
        step,
        effect=data["effect"],
        color=Color(tuple(data["rgb"]), data.get("kelvin")) if "rgb" in data else None,
        tuning=Tuning(
            speed=data.get("speed"),
            intensity=data.get("intensity"),
            palette=_read_palette(data, contents),
            direction=data.get("direction"),
        ),
        effect_colors=EffectColors.from_dict(data),
    )


def _as_dict(item: Item, contents: Contents) -> dict[str, Any]:
    data: dict[str, Any] = {"name": item.name} | (
        {"former_names": list(item.former_names)} if item.former_names else {}
    )
    if isinstance(item, OwnPalette):
        return data | {"gradient": item.gradient.as_dict()}
    if isinstance(item, Playlist):
        steps = [_step_as_dict(step, contents) for step in item.steps]
        return data | {"steps": steps, "repeat": item.repeat, "shuffle": item.shuffle}
    assert isinstance(item, Preset)
    data |= {"brightness": item.level, "look": _naming_palette(item.saved.look.as_short_dict(), contents)}
    if item.saved.segments:
        data["segments"] = [
            {"id": each.id, "name": each.name, "look": _naming_palette(each.look.as_short_dict(), contents)}
            for each in item.saved.segments
        ]
        data["segments_cover_strip"] = item.saved.segments_cover_strip
    return data


def _step_as_dict(step: Step, contents: Contents) -> dict[str, Any]:
    times = {"duration": step.seconds, "transition": step.fade_seconds}
    if preset := contents.get(Preset, step.preset):
        return {"preset": preset.name, **times}
    color = {"rgb": list(step.color.rgb), "kelvin": step.color.kelvin} if step.color else {}
    data = {"effect": step.effect, **color, **vars(step.tuning), **step.effect_colors.as_dict(), **times}
    return _naming_palette({key: value for key, value in data.items() if value is not None}, contents)


def _naming_palette(data: dict[str, Any], contents: Contents) -> dict[str, Any]:
    if own := contents.get(OwnPalette, data.get("palette")):
        return {key: value for key, value in data.items() if key != "palette"} | {"own_palette": own.name}
    # A light may still have had a palette that was deleted.
    return data | {"palette": DEFAULT_PALETTE} if data.get("palette", "").startswith(PALETTE_PREFIX) else data
