"""Every translation has what the English has, and can be filled in."""

import json
import re
import unicodedata
from collections import Counter
from string import Formatter

import pytest

from tests.common import ROOT

FOLDER = ROOT / "custom_components/pixelwire/translations"
LANGUAGES = ["de", "es", "fr", "nl"]
# The names of effects and palettes stand in an entity's states, and again in an action's list.
NAMES = {
    "entity.light.light.state_attributes.effect.state.": "selector.effect.options.",
    "entity.select.palette.state.": "selector.palette.options.",
}


def flat(tree, path=""):
    for key, value in tree.items():
        yield from flat(value, f"{path}{key}.") if isinstance(value, dict) else [(path + key, value)]


def read(language):
    return dict(flat(json.loads((FOLDER / f"{language}.json").read_text(encoding="utf-8"))))


def placeholders(text):
    return {name for _, name, *_ in Formatter().parse(text) if name is not None}


def markdown(text):
    return Counter(re.findall(r"\*\*|`[^`]*`|\]\([^)]*\)|\n-?", text))


def as_searched(name):
    return re.sub(r"\W", "", unicodedata.normalize("NFD", name.casefold()))


def under(texts, prefix):
    return {key.removeprefix(prefix): text for key, text in texts.items() if key.startswith(prefix)}


ENGLISH = read("en")


@pytest.fixture(params=LANGUAGES)
def texts(request):
    return read(request.param)


def test_every_file_is_checked():
    assert {path.stem for path in FOLDER.iterdir()} == {"en", *LANGUAGES}


def test_no_key_is_missing(texts):
    assert not ENGLISH.keys() - texts.keys()


def test_no_key_is_surplus(texts):
    assert not texts.keys() - ENGLISH.keys()


@pytest.mark.parametrize("parts", [placeholders, markdown])
def test_placeholders_and_markdown_are_those_of_the_english(texts, parts):
    assert not [key for key in texts.keys() & ENGLISH.keys() if parts(texts[key]) != parts(ENGLISH[key])]


def test_texts_are_plain(texts):
    """The frontend takes an apostrophe before a brace for a quote. hassfest forbids the rest."""
    forbidden = r"'[{}]|<[a-zA-Z].*>|\w://|www\.|\[%|\A\s|\s\Z|\A\Z"
    assert not [key for key, text in texts.items() if re.search(forbidden, text)]


@pytest.mark.parametrize(("states", "options"), NAMES.items())
def test_each_effect_and_palette_has_one_name_of_its_own(texts, states, options):
    names = under(texts, states)
    assert names
    assert under(texts, options).items() <= names.items()
    assert not [name for name, count in Counter(map(as_searched, names.values())).items() if count > 1]
