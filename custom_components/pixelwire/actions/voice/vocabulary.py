"""The names that each slot may match in this home: ours, less those by which a sentence could mean another device."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable

from homeassistant.const import Platform

from ...render.effects import EFFECTS
from .home import Device, Home
from .language import Control, Language
from .names import NOTHING, any_of, any_of_nested, endings, key, spellings
from .targets import Phrase, phrases, place_phrases

_WITH_SPEEDS_OR_PRESETS = (Platform.FAN, Platform.CLIMATE, Platform.HUMIDIFIER, Platform.VACUUM)
_LEVEL = "((1|2|3|4|5|6|7|8|9)[0|1|2|3|4|5|6|7|8|9]|100)"
_KELVIN = "(1|2|3|4|5|6|7|8|9)(0|1|2|3|4|5|6|7|8|9)(0|5)0[ ](k|kelvin[s])"


def vocabulary(home: Home, language: Language) -> dict[str, str]:
    """Return a template for each slot."""
    words = {slot: list(meanings) for slot, meanings in language.words.items()}
    if not any(other.has_presets for other in home.others):
        words["controls"] += language.presets_words
    looks = list(language.sayable(Control.EFFECT, [*EFFECTS, *home.presets]))
    return {
        **{slot: _any_spelling(each) for slot, each in words.items()},
        "white": f"({_any_spelling(language.whites)}|{_KELVIN})",
        "level": f"{_LEVEL}([ ]%| {any_of(language.percent_words)})",
        "palette": any_of(language.sayable(Control.PALETTE, home.palettes)),
        **_look_slots(home, language, looks),
        **_light_slots(home, language, looks),
    }


def _any_spelling(words: Iterable[str]) -> str:
    return any_of(spellings(*words))


def _names(language: Language, devices: Iterable[Device]) -> set[str]:
    return {sound for device in devices for name in device.names for sound in language.keys(name)}


def _loose_names(home: Home, language: Language, devices: Collection[Device]) -> set[str]:
    """People call the "Living room TV" the TV, the "Cheminée du salon" the cheminée, and any fan the fan."""
    kinds = {kind for device in devices for kind in (device.domain, device.device_class) if kind}
    nouns = {key(noun) for kind in kinds for noun in (kind, *language.device_nouns.get(kind, ()))}
    names = [name for device in devices for name in device.names]
    loose = nouns | {f"{noun}s" for noun in nouns} | {end for name in names for end in endings(name)}
    if language.links:
        tails = [*language.links, *(name for place in home.places for name in place.names)]
        tail = re.compile(rf" ({'|'.join(map(re.escape, tails))})\b.*", re.IGNORECASE)
        loose |= {key(tail.sub("", name)) for name in names}
    return loose


def _with_the_word_effect(language: Language, sound: str) -> set[str]:
    noun = key(language.effect_noun)
    return {sound + noun, noun + sound} if language.links else {sound + noun}


def _look_slots(home: Home, language: Language, looks: list[str]) -> dict[str, str]:
    built_in = set(map(key, (*language.colors, *language.settings, *language.whites)))
    amount = re.compile(rf"\d+({'|'.join(map(key, language.percent_words))}|k)?")
    degrees = re.compile(rf"\d+ ?({language.degrees}|°)", re.IGNORECASE)
    plain = [name for name in looks if key(name) not in built_in and not amount.fullmatch(key(name))]
    others = _names(language, home.others)
    claimed = _loose_names(home, language, (*home.others, *home.ours))
    claimed |= {key(mode) for other in home.others for mode in other.modes}
    claimed |= {key(name) for place in home.places for name in place.names}
    return {
        # Beside the word "effect".
        "effect": any_of(name for name in looks if others.isdisjoint(_with_the_word_effect(language, key(name)))),
        # Beside the name of a light.
        "look": any_of(plain),
        # Where "the fireplace", "eco", "the kitchen" or "21 degrees" may be a device, a segment, a room or a setting.
        "free_look": any_of(name for name in plain if key(name) not in claimed and not degrees.match(name)),
    }


def _light_slots(home: Home, language: Language, looks: list[str]) -> dict[str, str]:
    meant: dict[str, list[Phrase]] = {}
    for rank in phrases(home, language):
        for phrase in rank:
            meant.setdefault(phrase.key, []).append(phrase)
    # Each spelling, with the meaning that its sound has.
    spelt = [(phrase, alike[0]) for alike in meant.values() for phrase in alike]

    def of_domains(*domains: str) -> list[Device]:
        return [other for other in home.others if other.domain in domains]

    look_keys = set(map(key, looks))
    lamps = _names(language, of_domains(Platform.LIGHT))
    with_our_looks = [other for other in home.others if not look_keys.isdisjoint(map(key, other.modes))]
    settable = lamps | _names(language, with_our_looks)
    players = of_domains(Platform.MEDIA_PLAYER)
    with_players = {player.area_id for player in players}
    playable = settable | _loose_names(home, language, players)
    playable |= {key(name) for place in home.places if place.area_ids & with_players for name in place.names}
    claimed = playable | _names(language, of_domains(*_WITH_SPEEDS_OR_PRESETS))
    others, loose = _names(language, home.others), _loose_names(home, language, home.others)

    nouns = spellings(*language.area_nouns)

    def is_bare_place(phrase: Phrase) -> bool:
        return not (phrase.device or phrase.noun or phrase.name in nouns)

    def is_short(phrase: Phrase) -> bool:
        return bool(phrase.device and phrase.name == phrase.device.short_name)

    def is_no_other_effect(phrase: Phrase) -> bool:
        return others.isdisjoint(_with_the_word_effect(language, phrase.key))

    def assist_knows(phrase: Phrase) -> bool:
        return bool(phrase.device or (phrase.place and phrase.place.slot != "home"))

    lights = [phrase for phrase, meaning in spelt if not is_bare_place(meaning)]
    allowed = {
        # Beside a word that only lights have.
        "place": [each for each, _ in spelt if not (each.noun and each.key in lamps) and is_no_other_effect(each)],
        "light": [each for each in lights if each.key not in settable],
        "player": [each for each in lights if each.key not in playable],
        "sole": [each for each in lights if each.key not in claimed],
        # A white is for every light in a place, and is left to Assist's own intent.
        "lamp": [each for each, meaning in spelt if each.key not in lamps and assist_knows(meaning)],
        "segment": [each for each, meaning in spelt if is_short(meaning) and each.key not in loose],
    }
    slots = {slot: _template(language, each) for slot, each in allowed.items()}
    return slots | {"also": slots["light"], "area": any_of(each.name for each in place_phrases(home, language))}


def _template(language: Language, allowed: Iterable[Phrase]) -> str:
    """Write each name once, and each set of nouns once for all the names that it may follow."""
    nouns_by_name = defaultdict(set)
    for phrase in allowed:
        nouns_by_name[phrase.name].add(phrase.noun)
    names_by_nouns = defaultdict(list)
    for name, nouns in nouns_by_name.items():
        names_by_nouns[frozenset(nouns)].append(name)
    groups = [_with_nouns(language, any_of_nested(names), nouns) for nouns, names in names_by_nouns.items()]
    return f"({'|'.join(sorted(groups)) or NOTHING})"


def _with_nouns(language: Language, names: str, nouns: Collection[str]) -> str:
    """Return the names with each noun. An empty noun lets them stand alone."""
    if not any(nouns):
        return names
    noun = _any_spelling(nouns)
    last = f"[{'|'.join(language.joints)}][ ]{noun}" if language.joints else f" {noun}"
    first = f"{noun} [{_any_spelling(language.links)}] " if language.links else ""
    if "" in nouns:
        return f"[{first}]{names}[{last}]" if first else f"{names}[{last}]"
    return f"({first}{names}|{names}{last})" if first else names + last
