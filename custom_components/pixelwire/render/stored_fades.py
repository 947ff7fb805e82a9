"""Fades that are under way, as they are stored. Their ends are left out, since those follow from the looks."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from ..state.color import Color, EffectColors
from ..state.look import Direction
from .content import DRAWN, STILL
from .fade import Fade, Ramp, steady
from .feed import Feed
from .sources import Animation, Picture, Solid, Source
from .timelines import Timeline


def fades_as_dict(fades: Mapping[str, Fade]) -> dict[str, Any]:
    """Return the parts' fades. Each source is listed once.

    One with a stream, a clock, or a share of a joined light's text or image is left out.
    """
    sources: dict[Source, int] = {}
    parts = {
        part: _fade_as_dict(fade, sources)
        for part, fade in fades.items()
        if all(_can_be_stored(source) for source, _ in (*fade.layers.start, *fade.layers.end))
    }
    return {"sources": [_source_as_dict(source) for source in sources], "parts": parts}


def fades_from_dict(stored: Mapping[str, Any], shift_seconds: float) -> dict[str, Fade]:
    """Read what fades_as_dict() returned, and move its times. Each fade has yet to be given its end."""
    sources = [_source_from_dict(source, shift_seconds) for source in stored["sources"]]
    return {part: _fade_from_dict(fade, sources, shift_seconds) for part, fade in stored["parts"].items()}


def _can_be_stored(source: Source) -> bool:
    if isinstance(source, Animation):
        return not (source.time_of_day or (source.content and source.window))
    return not isinstance(source, Feed)


def _fade_as_dict(fade: Fade, sources: dict[Source, int]) -> dict[str, Any]:
    """Whichever of the brightness and the sources does not move takes the other's times."""
    brightness, layers = (ramp if ramp.starts < ramp.ends else None for ramp in (fade.brightness, fade.layers))
    share = fade.share
    timed = brightness or layers or share
    stored = {
        "starts": timed.starts,
        "ends": timed.ends,
        "brightness": fade.brightness.start,
        "layers": [[sources.setdefault(source, len(sources)), weight] for source, weight in fade.layers.start],
        "end_share": fade.share.end,
    } | ({"layers_start": layers.starts, "layers_end": layers.ends} if layers else {})
    return stored | ({"share_from": [share.start, share.starts, share.ends]} if share.start != share.end else {})


def _fade_from_dict(stored: Mapping[str, Any], sources: list[Source], shift_seconds: float) -> Fade:
    times = (stored["starts"] + shift_seconds, stored["ends"] + shift_seconds)
    layer_times = (stored.get("layers_start", stored["starts"]), stored.get("layers_end", stored["ends"]))
    layers = tuple((sources[index], weight) for index, weight in stored["layers"])
    share = Ramp(end, end, *times) if (end := stored["end_share"]) < 1 else steady(1.0)
    if "share_from" in stored:
        start, starts, ends = stored["share_from"]
        share = Ramp(start, end, starts + shift_seconds, ends + shift_seconds)
    return Fade(
        Ramp(stored["brightness"], 0, *times),
        Ramp(layers, (), *(moment + shift_seconds for moment in layer_times)),
        share,
    )


def _source_as_dict(source: Source) -> dict[str, Any]:
    if isinstance(source, Solid):
        return {"light": list(source.light), "whiteness": source.whiteness}
    if isinstance(source, Animation):
        return {
            "canvas": source.canvas,
            "timeline": asdict(source.timeline),
            "intensity": source.intensity,
            "rgb": list(source.color.rgb) if source.color else None,
            "kelvin": source.color.kelvin if source.color else None,
            "palette": source.palette,
            **source.effect_colors.as_dict(),
            **({"direction": source.direction} if source.direction != Direction.DEFAULT else {}),
            **({"content": source.content.hex(), "still": not source.effect.seconds} if source.content else {}),
        } | ({"whites": list(source.color.whites)} if source.color and source.color.whites else {})
    assert isinstance(source, Picture)
    return {"canvas": source.canvas, "picture": source.rgb.hex()}


def _source_from_dict(stored: Mapping[str, Any], shift_seconds: float) -> Source:
    if "light" in stored:
        return Solid(tuple(stored["light"]), stored["whiteness"])
    if "picture" in stored:
        return Picture(canvas=stored["canvas"], rgb=bytes.fromhex(stored["picture"]))
    timeline = Timeline.from_dict(stored["timeline"], shift_seconds)
    whites = tuple(stored.get("whites", ()))
    return Animation(
        canvas=stored["canvas"],
        effect=(DRAWN | STILL if stored.get("still") else DRAWN)[timeline.effect_id],
        timeline=timeline,
        intensity=stored["intensity"],
        color=Color(tuple(stored["rgb"]), stored["kelvin"], whites) if stored["rgb"] else None,
        palette=stored["palette"],
        effect_colors=EffectColors.from_dict(stored),
        direction=stored.get("direction", Direction.DEFAULT),
        content=bytes.fromhex(stored.get("content", "")),
    )
