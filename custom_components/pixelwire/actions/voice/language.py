"""What a language consists of. Each file in languages/ fills it in."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum, auto

from ...render.effects import EFFECTS
from ...settings.user_input import PALETTE_LIST
from .names import key, spellings


class Kind(StrEnum):
    """What a sentence asks for."""

    WHITE = auto()
    CHANGE = auto()
    PACE = auto()
    NEXT = auto()
    LIST = auto()
    STATUS = auto()
    # One of Assist's own sentences, with a segment's short name.
    BUILT_IN = auto()


class Control(StrEnum):
    """What a sentence is about."""

    EFFECT = auto()
    PRESET = auto()
    PALETTE = auto()
    SPEED = auto()
    INTENSITY = auto()


class RefusalError(Exception):
    """A request that is not carried out. Its text is the reply."""


def each(meaning: object, words: str) -> dict[str, object]:
    """Give one meaning to words that have commas between them."""
    return dict.fromkeys(listed(words), meaning)


def listed(words: str) -> tuple[str, ...]:
    """Return words that have commas between them."""
    return tuple(word.strip() for word in words.split(","))


@dataclass(frozen=True, kw_only=True)
class Language:
    """The sentences that Assist takes in one language, and its replies. Accents may be left out of what is typed."""

    code: str

    # What a light is called beside its name, and beside an area's.
    light_nouns: tuple[str, ...]
    area_nouns: tuple[str, ...]
    # Where a strip is named after its area, these mean the area.
    plural_nouns: tuple[str, ...]
    # What may join a name to a noun after it, as in "Küche-n-licht". With none, they are always two words.
    joints: tuple[str, ...] = ()
    # What may link a noun to a name after it, as in "la lumière du bureau". With none, the noun never comes first.
    links: tuple[str, ...] = ()
    here: tuple[str, ...]
    # Before a noun.
    everywhere: tuple[str, ...]
    whole_home: tuple[str, ...]

    # What people call other devices, by domain or device class. The English word counts in every language.
    device_nouns: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    # After "set the desk to", Assist's own meaning of these goes before an effect's or a preset's.
    colors: tuple[str, ...]
    settings: tuple[str, ...]
    percent_words: tuple[str, ...]
    # In kelvin.
    whites: Mapping[str, int]
    effect_noun: str
    # How "degrees" starts.
    degrees: str

    # Regular expressions for what is dropped from a value that is not known with it.
    polite_ending: str
    leading_article: str
    no_effect_words: tuple[str, ...]
    random_words: tuple[str, ...]
    named_percents: Mapping[str, object]

    # For each slot, what its words mean.
    words: Mapping[str, Mapping[str, object]]
    # Words for "controls" that a fan or a thermostat with presets takes away.
    presets_words: tuple[str, ...]
    # <name> is a rule. {name} is a slot: one of words, a list in vocabulary.py, or {value}, which matches anything.
    # A sentence may have {value} only where its other words show that it is for one of our lights.
    # <unnamed> stands for the speaker's area: it matches silence, once a light has an area.
    rules: Mapping[str, str]
    # What may stand around any SENTENCE.
    polite: str
    # Of several that match, one with no {value} goes first, and then the first.
    sentences: Mapping[Kind, tuple[str, ...]]
    replies: Mapping[str, str]

    # By id, from translations/. What they lack is spoken as its id.
    effect_names: Mapping[str, str] = field(default_factory=dict)
    palette_names: Mapping[str, str] = field(default_factory=dict)
    # The request's language, which goes before the sentence's in a reply.
    asked_in: Language | None = None

    @property
    def of_replies(self) -> Language:
        """The language to answer in."""
        return self.asked_in or self

    def reply(self, key: str, /, **values: object) -> str:
        """Return a reply. Users' names in it are never read as a template."""
        return self.of_replies.replies[key].format(**values)

    def refusal(self, key: str, /, **values: object) -> RefusalError:
        """Return the error that has this reply."""
        return RefusalError(self.reply(key, **values))

    def spoken(self, control: Control, name: str) -> str:
        """Return the name of one of our effects or palettes for a reply, and anything else as it is."""
        return self.of_replies._name(control, name)

    def _name(self, control: Control, name: str) -> str:
        if control is Control.PALETTE:
            return self.palette_names.get(name) or (name.replace("_", " ") if name in PALETTE_LIST else name)
        return self.effect_names.get(name) or (name.replace("_", " ") if name in EFFECTS else name)

    def sayable(self, control: Control, names: Iterable[str]) -> dict[str, str]:
        """Return effects or palettes by each way to say them: first in this language, and then in English."""
        ours = PALETTE_LIST if control is Control.PALETTE else EFFECTS
        found: dict[str, str] = {}
        for name in (names := list(names)):
            for said in spellings(self._name(control, name)) if name in ours else [name]:
                found.setdefault(said, name)
        for name in filter(ours.__contains__, names):
            for said in spellings(name.replace("_", " ")):
                found.setdefault(said, name)
        return found

    def keys(self, phrase: str) -> set[str]:
        """Return how a phrase sounds, and how it would sound as a bare name with a noun after it."""
        keys = {sound := key(phrase)}
        for noun in map(key, self.area_nouns):
            if sound.endswith(noun):
                keys |= {sound.removesuffix(noun).removesuffix(joint) + noun for joint in self.joints}
            if self.links and sound.startswith(noun):
                keys |= {sound.removeprefix(noun).removeprefix(key(link)) + noun for link in ("", *self.links)}
        return keys

    def trimmings(self, said: str) -> tuple[str, str, str]:
        """Return a value as it was said, then without "please" after it, and then also without "the" before it."""
        brief = re.sub(self.polite_ending, "", said, flags=re.IGNORECASE)
        return said, brief, re.sub(self.leading_article, "", brief, flags=re.IGNORECASE)
