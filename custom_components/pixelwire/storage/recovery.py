"""Checks the stored state of strips, and keeps all of it that is sound. What passes can be rendered."""

from collections.abc import Callable, Mapping
from typing import Any

import voluptuous as vol

from ..render.color import CHANNELS_WITH_WHITES
from ..render.content import DRAWN
from ..render.palettes import PALETTES
from ..settings.validators import number, record, whole_number
from ..state.indicators import MAX_INDICATORS
from ..state.layout import WHOLE
from ..state.look import LIVE, PALETTE_PREFIX, PLAYLIST_PREFIX, Look
from ..state.look_memory import Shelf, parse_name
from .indicator_checks import INDICATOR_LISTS
from .look_checks import CONTENT, EFFECT, KELVIN, LOOK, LOOK_AT_TIMES, MOMENT, PALETTE, PERCENT, PICTURE, RGB

# By subentry id.
type StoredStrips = dict[str, dict[str, Any]]

# Far beyond the longest transition that Home Assistant passes on.
_LONGEST_FADE_SECONDS = 24 * 3600
# Sums of weights are off by a rounding error.
_SHARE = number(0, 1.001)
_PLAYLIST = vol.Match(PLAYLIST_PREFIX)
_USERS_OWN = {"effect": vol.Any(EFFECT, _PLAYLIST), "palette": vol.Any(PALETTE, vol.Match(PALETTE_PREFIX))}

_LOOK = {key: vol.Schema(check) for key, check in (LOOK | _USERS_OWN).items()}
# Only version 1.1 has `tuned_apart`.
_LOOK_AT_TIMES = {
    key: vol.Schema(check) for key, check in (LOOK_AT_TIMES | {"preset": str, "tuned_apart": bool}).items()
}
_ANY_LOOK = _LOOK | {"effect": vol.Any(EFFECT, _PLAYLIST, LIVE)}
_STREAM_LOOK = record(_ANY_LOOK).extend({vol.Optional(key): check for key, check in _LOOK_AT_TIMES.items()})
_TIMELINE = record({"effect_id": vol.In(list(DRAWN)), "rate": number(0.01, 100), "origin": MOMENT})
_SOURCE = vol.Any(
    record({"light": vol.All([_SHARE], vol.Length(3, CHANNELS_WITH_WHITES)), "whiteness": _SHARE}),
    record({"canvas": str, "picture": PICTURE}),
    record(
        {
            "canvas": str,
            "timeline": _TIMELINE,
            "intensity": PERCENT,
            "rgb": vol.Maybe(RGB),
            "kelvin": KELVIN,
            "palette": vol.In([None, *PALETTES]),
        }
    ).extend({vol.Optional(key): check for key, check in (LOOK_AT_TIMES | {"content": str, "still": bool}).items()}),
)
_FADE = record(
    {
        "starts": MOMENT,
        "ends": MOMENT,
        "brightness": number(0, 255.001),
        "layers": [vol.All(list, vol.ExactSequence([int, _SHARE]))],
        "end_share": _SHARE,
    }
).extend(
    {
        vol.Optional("layers_start"): MOMENT,
        vol.Optional("layers_end"): MOMENT,
        vol.Optional("share_from"): vol.All(list, vol.ExactSequence([_SHARE, MOMENT, MOMENT])),
    }
)


def _fitting_together(fades: dict[str, Any]) -> dict[str, Any]:
    canvases = {index: source.get("canvas", WHOLE) for index, source in enumerate(fades["sources"])}
    for source in fades["sources"]:
        if "content" in source:
            CONTENT.get(source["timeline"]["effect_id"], PICTURE)(source["content"])
    for part, fade in fades["parts"].items():
        weights = [weight for _, weight in fade["layers"]]
        layer_seconds = fade.get("layers_end", fade["ends"]) - fade.get("layers_start", fade["starts"])
        if not all(0 < seconds <= _LONGEST_FADE_SECONDS for seconds in (fade["ends"] - fade["starts"], layer_seconds)):
            raise vol.Invalid("a fade has an impossible length")
        if "share_from" in fade and not 0 < fade["share_from"][2] - fade["share_from"][1] <= _LONGEST_FADE_SECONDS:
            raise vol.Invalid("a fade's share has an impossible length")
        if any(canvases.get(index) not in {part, WHOLE} for index, _ in fade["layers"]):
            raise vol.Invalid("a fade starts from a source that is not its own")
        if weights and round(sum(weights), 3) != 1:
            raise vol.Invalid("a fade's weights do not add up to 1")
    return fades


def _holds_its_light(named: dict[str, Any]) -> dict[str, Any]:
    if named["part"] not in named["looks"]:
        raise vol.Invalid("a named look lacks its own light")
    return named


# Its looks leave out what is at the default.
_NAMED_LOOK = vol.Schema(
    vol.All(
        record(
            {
                "part": str,
                "shelf": vol.In(list(Shelf)),
                "looks": {str: vol.Schema(_ANY_LOOK | LOOK_AT_TIMES, required=False)},
            }
        ),
        _holds_its_light,
    )
)
_DICT = vol.Schema(dict)
_STRIP = {"looks": _DICT, "left_off": vol.Schema([str]), "timelines": _DICT}
_STRIP_AT_TIMES = {
    "during_stream": vol.Schema({vol.Required(WHOLE): _STREAM_LOOK, str: _STREAM_LOOK}),
    "streamed_parts": vol.Schema([str]),
    "fades": vol.Schema(
        vol.All(record({"sources": [_SOURCE], "parts": {vol.Optional(str): _FADE}}), _fitting_together)
    ),
    "clock_lag": vol.Schema(MOMENT),
    "playlists": vol.Schema({str: record({"playlist": _PLAYLIST, "began": MOMENT, "seed": int})}),
    "named_looks": _DICT,
    "missed_a_call": vol.Schema(bool),
    "indicators_hidden": vol.Schema(bool),
    **dict.fromkeys(INDICATOR_LISTS, vol.Schema(vol.All(list, vol.Length(max=MAX_INDICATORS)))),
    "last_number": vol.Schema(whole_number(0, 10**15)),
}

type _Check = Callable[[Any], object]


class StateRecovery:
    """What could be read of a file's data, and the places in it that could not."""

    def __init__(self, data: object) -> None:
        """Go through the data."""
        self.unreadable: list[str] = []
        strips = self._fields("data", data, {"strips": _DICT}).get("strips", {})
        self.strips: StoredStrips = {strip_id: self._strip(strip_id, strip) for strip_id, strip in strips.items()}

    def _strip(self, place: str, stored: object) -> dict[str, Any]:
        strip: dict[str, Any] = {"looks": {}, "left_off": [], "timelines": {}}
        strip |= self._fields(place, stored, _STRIP, _STRIP_AT_TIMES)
        looks = {WHOLE: None} | strip["looks"]
        if named := strip.get("named_looks"):
            checks = {name: _NAMED_LOOK for name in named if parse_name(name) == name}
            strip["named_looks"] = self._fields(f"{place}.named_looks", named, {}, checks)
        for key in INDICATOR_LISTS.keys() & strip.keys():
            items = {str(index): item for index, item in enumerate(strip[key])}
            sound = self._fields(f"{place}.{key}", items, dict.fromkeys(items, INDICATOR_LISTS[key]))
            strip[key] = list(sound.values())
        return strip | {
            "looks": {part: self._look(f"{place}.looks.{part}", look) for part, look in looks.items()},
            "timelines": self._fields(
                f"{place}.timelines", strip["timelines"], {}, dict.fromkeys(strip["timelines"], _TIMELINE)
            ),
        }

    def _look(self, place: str, stored: object) -> dict[str, Any]:
        """Start a light off if any of its look is lost, and not in a look that nobody asked for."""
        look = self._fields(place, stored, _LOOK, _LOOK_AT_TIMES)
        whole = look.keys() >= _LOOK.keys() and not any(f"{place}.{key}" in self.unreadable for key in LOOK_AT_TIMES)
        return look if whole else Look().as_dict() | look | {"on": False}

    def _fields(
        self, place: str, stored: object, required: Mapping[str, _Check], optional: Mapping[str, _Check] | None = None
    ) -> dict[str, Any]:
        """Return the fields that pass their checks. A field with no check is from a newer release."""
        if not isinstance(stored, dict):
            self.unreadable.append(place)
            return {}
        checks = {**required, **(optional or {})}
        sound = {name: value for name, value in stored.items() if name in checks and _passes(checks[name], value)}
        self.unreadable += [f"{place}.{name}" for name in {**required, **stored} if name not in sound]
        return sound


def _passes(check: _Check, value: object) -> bool:
    try:
        check(value)
    except vol.Invalid:
        return False
    return True
