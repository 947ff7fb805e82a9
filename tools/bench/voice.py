"""Prints what Pixelwire's sentences cost Assist on the event loop: python -m tools.bench.voice."""

import gc
import json
from dataclasses import replace
from pathlib import Path
from time import process_time

from hassil import Intents, recognize_all
from hassil.intents import WildcardSlotList

from custom_components import pixelwire
from custom_components.pixelwire.actions.voice.grammar import Grammar
from custom_components.pixelwire.actions.voice.home import Device, Home, Place
from custom_components.pixelwire.actions.voice.language import Language
from custom_components.pixelwire.actions.voice.languages import LANGUAGES
from custom_components.pixelwire.actions.voice.languages.english import ENGLISH
from custom_components.pixelwire.settings.user_input import PALETTE_LIST

_RUNS = 3
# Assist's own, and so tried against every one of ours.
_SENTENCES = ("turn on the light in the room 1", "set the shelf 1 to red", "what time is it", "play jazz in the room 2")


def _light(name: str, area: int, short_name: str | None = None) -> Device:
    return Device(
        entity_id=name,
        domain="light",
        names=(name,),
        area_id=str(area),
        lights=(name,),
        short_name=short_name,
        device_class=None,
        modes=(),
        has_presets=False,
    )


def _home(strips: int, segments: int, presets: int, areas: int) -> Home:
    lights = [_light(f"Shelf {strip}", strip % areas) for strip in range(strips)]
    for strip in range(strips):
        parts = (f"Part {strip}{number}" for number in range(segments))
        lights += [_light(f"Shelf {strip} {part}", strip % areas, part) for part in parts]
    rooms = map(str, range(areas))
    return Home(
        ours=tuple(lights),
        places=tuple(Place(slot="area", id=id_, names=(f"Room {id_}",), area_ids=frozenset([id_])) for id_ in rooms),
        presets=tuple(f"Evening {number}" for number in range(presets)),
        palettes=tuple(PALETTE_LIST),
    )


def _language(code: str) -> Language:
    if code == ENGLISH.code:
        return ENGLISH
    names = json.loads((Path(pixelwire.__file__).parent / f"translations/{code}.json").read_text())["selector"]
    return replace(LANGUAGES[code], effect_names=names["effect"]["options"], palette_names=names["palette"]["options"])


def seconds(templates: list[str]) -> tuple[float, float]:
    """Return the CPU for the first sentence after a change, and for each later one. Assist reads triggers this way."""
    gc.collect()
    start = process_time()
    intents = Intents.from_dict({"language": "en", "intents": {"ours": {"data": [{"sentences": templates}]}}})
    intents.slot_lists["value"] = WildcardSlotList("value")
    any(recognize_all("hello", intents))
    parsed = process_time()
    for sentence in _SENTENCES:
        any(recognize_all(sentence, intents))
    return parsed - start, (process_time() - parsed) / len(_SENTENCES)


def main() -> None:
    """Print the least of a few runs."""
    gc.freeze()
    print("| lights | presets | languages | first sentence | later ones |\n|---|---|---|---|---|")
    for home in (_home(3, 1, 5, 3), _home(40, 8, 1000, 20)):
        for codes in (["en"], ["en", "de"], list(LANGUAGES)):
            templates = [each for code in codes for each in Grammar(home, _language(code)).templates]
            first, later = map(min, zip(*(seconds(templates) for _ in range(_RUNS)), strict=True))
            print(f"| {len(home.ours)} | {len(home.presets)} | {len(codes)} | {first:.2f} s | {later * 1000:.0f} ms |")


if __name__ == "__main__":
    main()
