"""Reads the manual."""

import re
from textwrap import dedent

from homeassistant.util.yaml import parse_yaml

from .common import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
_FENCED = re.compile(r"^ *```(\w*)\n(.*?)^ *```$", re.MULTILINE | re.DOTALL)


def prose(page):
    return _FENCED.sub("", page.read_text())


def examples(language):
    """Return the text of every block of code in a language."""
    return [dedent(text) for page in PAGES for kind, text in _FENCED.findall(page.read_text()) if kind == language]


def _calls_in(part):
    if isinstance(part, dict) and str(part.get("action")).startswith("pixelwire."):
        yield part
    elif isinstance(part, dict | list):
        for inner in part.values() if isinstance(part, dict) else part:
            yield from _calls_in(inner)


def documented_calls():
    """Return every call of one of our actions, also from within automations."""
    return list(_calls_in([parse_yaml(text) for text in examples("yaml")]))
