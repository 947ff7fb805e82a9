"""Turns one of WLED's playlists into ours."""

from collections.abc import Iterator, Mapping

from ...library.items import LONGEST_STEP_SECONDS, MOST_STEPS, SHORTEST_STEP_SECONDS, Playlist, Preset, Step
from . import presets
from .report import Phrase, phrase


def convert(
    playlist: presets.Playlist, name: str, entries: Mapping[int, presets.Entry], imported: Mapping[int, Preset]
) -> tuple[Playlist, list[Phrase]] | None:
    """Return the playlist and how it differs, or None if none of its presets is here. Ours repeat for ever or never."""
    listed = list(_flattened(playlist, entries))
    kept = [each for each in listed if each.preset in imported]
    if not kept:
        return None
    steps = [_step(each, imported[each.preset]) for each in kept]
    end = imported.get(playlist.end) if playlist.times and not playlist.shuffle else None
    times = max(min(playlist.times, (MOST_STEPS - bool(end)) // len(steps)), 1)
    played = steps * times + ([_step(kept[-1], end)] if end else [])
    applies = {
        phrase("steps_missing", count=len(listed) - len(kept)): len(kept) < len(listed),
        phrase("playlist_differs"): (
            len(played) > MOST_STEPS
            or times < playlist.times
            or (playlist.times and playlist.end and not end)
            or listed != list(playlist.steps)
            or any(step.seconds != each.tenths / 10 for step, each in zip(steps, kept, strict=True))
        ),
    }
    ours = Playlist(name=name, steps=tuple(played[:MOST_STEPS]), repeat=not playlist.times, shuffle=playlist.shuffle)
    return ours, [each for each in applies if applies[each]]


def _flattened(playlist: presets.Playlist, entries: Mapping[int, presets.Entry]) -> Iterator[presets.Step]:
    """Yield its steps, and those of any playlist among them."""
    for step in playlist.steps:
        inner = entries.get(step.preset)
        yield from inner.steps[:MOST_STEPS] if isinstance(inner, presets.Playlist) else [step]


def _step(step: presets.Step, preset: Preset) -> Step:
    """Give a step with no duration, which never ends in WLED, the longest."""
    seconds = min(max(step.tenths / 10 or LONGEST_STEP_SECONDS, SHORTEST_STEP_SECONDS), LONGEST_STEP_SECONDS)
    return Step(seconds=seconds, fade_seconds=min(step.fade_tenths / 10, seconds), preset=preset.id)
