"""The docs' links lead somewhere, and their tables of chips and boards are the code's."""

import re
from dataclasses import astuple

import pytest

from custom_components.pixelwire.chips.table import CHIPS
from custom_components.pixelwire.settings.boards import BOARDS

from .common import ROOT
from .docs import PAGES, prose

LINK = re.compile(r'\]\(([^)\s]+)\)|<(?:img|a) [^>]*?(?:src|href)="([^"]+)"')
MENTION = re.compile(r"\b(docs/[\w/-]+\.md|(?<=pixelwire\.example/)docs)(?:#([\w-]+))?")
PRODUCT = ("custom_components", "firmware", "tools")
SOURCE_SUFFIXES = {".py", ".json", ".yaml", ".js", ".html", ".h", ".cpp", ".ino"}


def anchors(page):
    """Return the ids that GitHub gives a page's headings."""
    headings = re.findall(r"^#+ (.+)$", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    """Yield the file and the anchor of each relative link."""
    for link in map("".join, LINK.findall(prose(page))):
        if not re.match(r"\w+:", link):
            path, _, anchor = link.partition("#")
            yield (page.parent / path).resolve() if path else page, anchor


def unresolved(targets):
    return [
        f"{file.name}#{anchor}"
        for file, anchor in targets
        if not file.exists() or (anchor and anchor not in anchors(file))
    ]


def broken_links(page):
    return unresolved(links(page))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_its_links_resolve(page):
    assert broken_links(page) == []


def test_a_broken_link_is_found(tmp_path):
    (page := tmp_path / "a.md").write_text(
        '## Wi-Fi, `set_up`\n[a](#wi-fi-set_up) [b](a.md#wi-fi) <img src="c.png"> [d](#d)\n```sh\n# d\n```\n'
    )
    assert broken_links(page) == ["a.md#wi-fi", "c.png#", "a.md#d"]


def test_every_page_and_picture_is_linked_from_another_page():
    linked = {file for page in PAGES for file, _ in links(page) if file != page}
    files = {path.resolve() for path in (ROOT / "docs").rglob("*") if path.suffix in {".md", ".png", ".svg", ".webp"}}
    assert files - linked == {ROOT / "docs/README.md"}


@pytest.mark.parametrize("page", sorted((ROOT / "docs/guide").glob("*.md")), ids=lambda page: page.name)
def test_a_guide_page_shows_a_picture(page):
    assert any(file.parent.name == "images" for file, _ in links(page))


def mentions(text):
    """Yield the file and the anchor of each page that source code names, by its path or by the manual's address."""
    for path, anchor in MENTION.findall(text):
        yield ROOT / (path if path.endswith(".md") else "docs/README.md"), anchor


def test_the_pages_that_the_product_names_exist():
    files = [file for folder in PRODUCT for file in (ROOT / folder).rglob("*") if file.suffix in SOURCE_SUFFIXES]
    named = {mention for file in files for mention in mentions(file.read_text())}
    assert (ROOT / "docs/README.md", "") in named, "the manifest's link"
    assert unresolved(named) == []


def test_a_missing_page_in_the_product_is_found():
    text = "See docs/gone.md, https://pixelwire.example/docs/guide/card.md#gone and docs/guide/card.md."
    assert unresolved(mentions(text)) == ["gone.md#", "card.md#gone"]


@pytest.mark.parametrize("chip", CHIPS.values(), ids=CHIPS)
def test_a_chip_has_its_line(chip):
    if chip.clocked:
        timing = f"clocked, at {chip.signal.max_clock_hz / 1e6:g} MHz | |"
        timing += f" {chip.signal.latch_us} µs" if chip.signal.latch_us else ""
    else:
        timing = "{} / {} ns | {} / {} ns | {} µs".format(*astuple(chip.signal))
    start = f"| `{chip.id}` | {timing} | {chip.channels.upper()} | "
    _, found, rest = (ROOT / "docs/reference/chips.md").read_text().partition(start)
    assert found, start
    for stated, value in zip(rest.split("|"), (chip.channel_ma, chip.idle_ma), strict=False):
        assert stated.strip() in {f"{value:g}", "not given"}


@pytest.mark.parametrize("named", BOARDS.values(), ids=BOARDS)
def test_a_board_has_its_line(named):
    outputs = ", ".join(label if label == f"IO{pin}" else f"{label} {pin}" for pin, label in named.outputs.items())
    relay = f"{named.relay.pin}, {'low' if named.relay.active_low else 'high'}" if named.relay else "none"
    assert f"| {named.name} | {outputs} | {relay} |" in (ROOT / "docs/reference/boards.md").read_text()
