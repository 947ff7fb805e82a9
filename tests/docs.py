"""Reads the manual."""

import re
from textwrap import dedent

from .common import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
_FENCED = re.compile(r"^ *```(\w*)\n(.*?)^ *```$", re.MULTILINE | re.DOTALL)


def prose(page):
    return _FENCED.sub("", page.read_text())


def examples(language):
    """Return the text of every block of code in a language."""
    return [dedent(text) for page in PAGES for kind, text in _FENCED.findall(page.read_text()) if kind == language]
