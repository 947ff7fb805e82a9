"""A trigger says only that a sentence matched. So the same templates are matched again, with their slots kept."""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import cached_property

from hassil import Intents, RecognizeResult, recognize_all
from hassil.intents import TextSlotList, WildcardSlotList

from .home import Home
from .language import Kind, Language
from .names import NOTHING, find, unaccented
from .pooling import MARKS, TARGETS, pooled
from .vocabulary import vocabulary

_RULE = re.compile(r"<(\w+)>")
_SLOT = re.compile(r"\{(\w+)\}")
_ACCENTED_WORD = re.compile(r"\w*[^\W\x00-\x7f]\w*")
_ANYTHING = "value"


@dataclass(frozen=True)
class Heard:
    """A sentence of ours."""

    language: Language
    kind: Kind
    # What was said in each slot, punctuation and all.
    slots: dict[str, str]


def _intents(sentences: dict[str, list[str]], code: str = "en") -> Intents:
    intents = {name: {"data": [{"sentences": templates}]} for name, templates in sentences.items()}
    return Intents.from_dict({"language": code, "intents": intents})


class Grammar:
    """One language's sentences for one home. It is slow in a large home, so make it and use it in the executor."""

    def __init__(self, home: Home, language: Language) -> None:
        """Write out the trigger's templates."""
        self.language = language
        self._rules = {**language.rules, "unnamed": f"[{NOTHING}]" if home.has_areas else NOTHING}
        self._vocabulary = vocabulary(home, language)
        self._sentences = [(kind, each) for kind, sentences in language.sentences.items() for each in sentences]
        joined = pooled(self._written_out(sentence, (*TARGETS, *MARKS)) for _, sentence in self._sentences)
        # In one pass, so that nothing in a user's name is read as a slot.
        self.templates = [
            _SLOT.sub(lambda slot: self._vocabulary.get(slot[1], slot[0]), self._whole(each)) for each in joined
        ]

    def _written_out(self, template: str, but: Collection[str] = ()) -> str:
        return _RULE.sub(
            lambda rule: rule[0] if rule[1] in but else self._written_out(self._rules[rule[1]], but), template
        )

    def _whole(self, sentence: str) -> str:
        template = self._written_out(self.language.polite.replace("SENTENCE", sentence))
        return _ACCENTED_WORD.sub(lambda word: f"({word[0]}|{unaccented(word[0])})", template)

    @cached_property
    def _with_slots(self) -> Intents:
        intents = _intents(
            {str(number): [self._whole(sentence)] for number, (_, sentence) in enumerate(self._sentences)}
        )
        for slot, template in self._vocabulary.items():
            intents.slot_lists[slot] = TextSlotList.from_tuples([(template, slot)])
        intents.slot_lists[_ANYTHING] = WildcardSlotList(_ANYTHING)
        return intents

    def readings(self, text: str) -> list[Heard]:
        """Return the ways to understand a sentence, the likeliest first."""

        def rank(result: RecognizeResult) -> tuple[int, int, int]:
            anything = result.entities.get(_ANYTHING)
            # "Todas las luces" is one name, though "todas las" may also stand before a name.
            in_slots = sum(len(slot.text.strip()) for slot in result.entities.values())
            return len(anything.text) if anything else 0, int(result.intent.name), -in_slots

        return [
            Heard(
                self.language,
                self._sentences[int(result.intent.name)][0],
                {name: slot.text.strip() for name, slot in result.entities.items()},
            )
            for result in sorted(recognize_all(text, self._with_slots), key=rank)
        ]


def matches(text: str, templates: Iterable[str]) -> bool:
    """Return whether other sentence triggers match. All their slots match anything."""
    templates = list(templates)
    intents = _intents({"any": templates})
    for sentence in intents.intents["any"].data[0].sentences:
        intents.slot_lists.update({name: WildcardSlotList(name) for name in sentence.list_names()})
    return any(recognize_all(text, intents))


def spoken_percent(language: Language, text: str) -> int | None:
    """Return 0 to 100, from digits or words."""
    if named := find(text, language.named_percents):
        return int(str(language.named_percents[named]))
    template = f"{{0..100:percent}}[[ ]%| ({'|'.join(language.percent_words)})]"
    results = recognize_all(text, _intents({"percent": [template]}, language.code))
    return next((int(result.entities["percent"].value) for result in results), None)
