"""Which lights a name, a place or the speaker's room stands for."""

from collections.abc import Iterator
from dataclasses import dataclass

from .home import Device, Home, Place
from .language import Language
from .names import key, spellings


@dataclass(frozen=True)
class Phrase:
    """A way to name lights, such as "desk" and "strip". With neither device nor place, it is the speaker's room."""

    name: str
    noun: str
    device: Device | None = None
    place: Place | None = None

    @property
    def key(self) -> str:
        """How it sounds."""
        return key(self.name) + key(self.noun)


@dataclass(frozen=True)
class Target:
    """Our lights that were meant, and the device or place by which they were named."""

    lights: tuple[str, ...]
    device: Device | None = None
    place: Place | None = None


_WHOLE_HOME = Place(slot="home", id="", names=(), area_ids=frozenset())


def place_phrases(home: Home, language: Language) -> Iterator[Phrase]:
    """Yield the bare names of the places that have our lights."""
    for place in home.places:
        if home.lights_in(place.area_ids):
            yield from (Phrase(name, "", place=place) for name in place.names)
    taken = {key(name) for place in home.places for name in place.names}
    whole_home = spellings(*language.whole_home)
    yield from (Phrase(name, "", place=_WHOLE_HOME) for name in whole_home if key(name) not in taken)
    if home.has_areas:
        yield from (Phrase(name, "") for name in spellings(*language.here))


def phrases(home: Home, language: Language) -> list[list[Phrase]]:
    """Return every way to name our lights, in ranks. Of phrases that sound the same, those of the first rank count."""
    names = [Phrase(name, "", device) for device in home.ours for name in device.names]
    places = list(place_phrases(home, language))
    taken = {key(name) for place in home.places for name in place.names}
    taken |= {key(word) for word in (*language.area_nouns, *language.everywhere, *language.here)}
    short = [Phrase(each.short_name, "", each) for each in home.ours if each.short_name]
    short = [phrase for phrase in short if phrase.key not in taken]
    everywhere = [Phrase(name, "", place=_WHOLE_HOME) for name in spellings(*language.everywhere)]
    here = [Phrase(noun, "") for noun in spellings(*language.area_nouns)] if home.has_areas else []

    def with_nouns(bare: list[Phrase], nouns: tuple[str, ...]) -> list[Phrase]:
        return [Phrase(each.name, noun, each.device, each.place) for each in bare for noun in nouns]

    return [
        names,
        with_nouns(places, language.plural_nouns),
        with_nouns(names, language.light_nouns),
        with_nouns([*places, *everywhere], language.area_nouns),
        short,
        with_nouns(short, language.light_nouns),
        places,
        here,
    ]


def _of_place(home: Home, language: Language, place: Place | None, speakers_area: str | None) -> Target:
    if place is None:
        if speakers_area is None:
            raise language.refusal("no_area")
        place = next(each for each in home.places if (each.slot, each.id) == ("area", speakers_area))
    if not (lights := home.lights_in(None if place.slot == "home" else place.area_ids)):
        raise language.refusal("none_there")
    return Target(lights, place=place)


def _of_devices(language: Language, devices: set[Device], speakers_area: str | None) -> Target:
    """Of several with one name, take the one in the speaker's area, as Assist's own sentences do."""
    nearby = {device for device in devices if speakers_area and device.area_id == speakers_area}
    ours = [device for device in nearby or devices if device.lights]
    if len(ours) != 1:
        raise language.refusal("several_lights" if devices else "none_there")
    return Target(ours[0].lights, device=ours[0])


def find_target(
    home: Home, language: Language, name: str | None, area: str | None, speakers_area: str | None
) -> Target:
    """Return what a light's or a place's name means, perhaps within an area. With neither, it is the speaker's."""
    within = None
    if area is not None:
        if not (named := next((each for each in place_phrases(home, language) if each.key == key(area)), None)):
            raise language.refusal("none_there")
        within = _of_place(home, language, named.place, speakers_area)
    if name is None:
        return within or _of_place(home, language, None, speakers_area)
    wanted, ranks = language.keys(name), phrases(home, language)
    # A bare name counts only as it was said: "la lumière du salon" is not the strip that is called "Salon lumière".
    alike = ([each for each in rank if each.key == key(name) or (each.noun and each.key in wanted)] for rank in ranks)
    if not (found := next(filter(None, alike), None)):
        raise language.refusal("no_such_light")
    if not found[0].device:
        return within or _of_place(home, language, found[0].place, speakers_area)
    devices = {phrase.device for phrase in found if phrase.device}
    devices |= {other for other in home.others if other.domain == "light" and key(name) in map(key, other.names)}
    if within and within.place and within.place.slot != "home":
        devices = {device for device in devices if device.area_id in within.place.area_ids}
    return _of_devices(language, devices, speakers_area)
