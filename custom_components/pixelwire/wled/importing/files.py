"""Tells WLED's files apart by what is in them, and gathers them into one setup."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import batched, count
from typing import Any

from ...library.items import FEWEST_COLORS, MOST_COLORS
from ...settings.text_files import NotTextError, is_unicode, text_of, without_comments, without_last_commas
from ...state.color import Gradient
from .config import MOST_LEDS, Config, Output, read_config
from .nearest import LATEST
from .presets import LAST_NUMBER, Entry, Look, read_color, read_entry
from .values import Fields, whole

# WLED's usual file system holds less than half of this.
LARGEST_FILE_KB = 2048
MOST_PALETTES = 129


class FileError(Exception):
    """Why a file is refused. It never holds any of the file's text."""

    def __init__(self, key: str, **values: int) -> None:
        """Take the key of the form's error, and its placeholders."""
        super().__init__(key)
        self.key, self.values = key, values


@dataclass(frozen=True)
class Ledmap:
    """An LED's number for each of WLED's pixels, or -1 for a hole."""

    leds: tuple[int, ...]
    width: int | None


@dataclass(frozen=True, kw_only=True)
class Setup:
    """All that has been read of one WLED. A later file replaces an earlier one of its kind."""

    config: Config | None = None
    presets: Mapping[int, Entry] = field(default_factory=dict)
    # By the number in the file's name. The map that WLED starts with has 0.
    ledmaps: Mapping[int, Ledmap] = field(default_factory=dict)
    palettes: Mapping[int, Gradient] = field(default_factory=dict)
    # Those whose file's name had none.
    guessed_palettes: frozenset[int] = frozenset()
    # For each cell of the matrix: 1 for an LED, 0 for an unused one, and -1 for none.
    gaps: tuple[int, ...] = ()
    # Which of the config and the presets came in some code page, so that their names may be garbled.
    doubtful: frozenset[str] = frozenset()
    # The files of a running WLED that it could not hand over whole.
    unreadable: tuple[str, ...] = ()
    # The rest only a running WLED tells.
    state: Look | None = None
    running_name: str = ""
    running_version: int | None = None
    effect_names: tuple[str, ...] = ()
    palette_names: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        """What the user called it."""
        return self.running_name or (self.config.name if self.config else "")

    @property
    def outputs(self) -> tuple[Output, ...]:
        """Those that are known."""
        return self.config.outputs if self.config else ()

    def without_wiring(self) -> Setup:
        """Return it without all that depends on WLED's board and LEDs."""
        config = self.config and replace(self.config, outputs=(), panels=(), relays=(), buttons=())
        return replace(self, config=config, ledmaps={}, gaps=())

    @property
    def looks(self) -> list[Look]:
        """What it shows now, and then its presets that are looks."""
        return [each for each in (self.state, *self.presets.values()) if isinstance(each, Look)]

    @property
    def version(self) -> int:
        """The latest version that has written any of it."""
        written = [self.config.version if self.config else None, *(look.version for look in self.looks)]
        return self.running_version or max(filter(None, written), default=LATEST)


def with_file(setup: Setup, data: bytes, name: str = "") -> Setup:
    """Return the setup with one more file, or raise why that cannot be. Its name only numbers a map or a palette."""
    after = with_document(setup, _document(data), name)
    named = {kind for kind in ("config", "presets") if getattr(after, kind) is not getattr(setup, kind)}
    return replace(after, doubtful=setup.doubtful - named if is_unicode(data) else setup.doubtful | named)


def _document(data: bytes) -> Any:
    """Someone's notes may hold several presets files, one after another."""
    if len(data) > 1024 * LARGEST_FILE_KB:
        raise FileError("too_large", limit=LARGEST_FILE_KB)
    try:
        text = without_last_commas(without_comments(text_of(data))).replace("\N{NO-BREAK SPACE}", " ").rstrip()
    except NotTextError:
        raise FileError("foreign") from None
    if not text:
        raise FileError("empty")
    documents: list[Any] = []
    at = 0
    while found := re.compile(r"\S").search(text, at):
        if found[0] not in "{[" or len(documents) >= LAST_NUMBER:
            line = text.count("\n", 0, found.start()) + 1
            raise FileError("damaged", line=line) if documents else FileError("foreign")
        document, at = _document_at(text, found.start())
        documents.append(document)
    if len(documents) > 1 and not all(map(_is_presets, documents)):
        raise FileError("several")
    return _renumbered(documents) if len(documents) > 1 else documents[0]


def _document_at(text: str, start: int) -> tuple[Any, int]:
    try:
        return json.JSONDecoder(strict=False).raw_decode(text, start)
    except json.JSONDecodeError as err:
        # What is left of a last word or number has none of these.
        is_at_the_end = err.msg.startswith("Unterminated") or not re.search(r"[,\]}]", text[err.pos :])
        error = FileError("cut_off") if is_at_the_end else FileError("damaged", line=err.lineno)
    except ValueError, RecursionError:
        error = FileError("foreign")
    # Out here, so that it does not refer to the error that holds the whole text.
    raise error


def _renumbered(documents: list[dict[str, Any]]) -> dict[str, Any]:
    """Return them as one. A preset whose number is taken gets one after all others."""
    merged: dict[str, Any] = {}
    free = map(str, count(1000))
    for document in documents:
        for number, preset in document.items():
            merged[next(free) if merged.get(number) and merged[number] != preset else number] = preset
    return merged


def _is_presets(document: object) -> bool:
    if not isinstance(document, dict) or not document:
        return False
    numbered = all(whole(key, None, 9999) is not None and isinstance(each, dict) for key, each in document.items())
    used = [each for each in document.values() if each]
    return numbered and (not used or any(each.keys() & {"n", "seg", "playlist", "win"} for each in used))


def with_document(setup: Setup, document: object, name: str = "") -> Setup:
    """Do the same for JSON that is already parsed."""
    fields = Fields(document)
    if _is_presets(document):
        used = sorted((int(key), key) for key, each in fields.raw.items() if each)[: 4 * LAST_NUMBER]
        return replace(setup, presets={number: read_entry(number, fields.part(key)) for number, key in used})
    if fields.part("hw", "led").raw:
        return replace(setup, config=read_config(fields))
    if fields.part("info", "leds").raw or fields.part("state").listed("seg"):
        return _with_running(setup, fields)
    if fields.listed("seg"):
        return _with_running(setup, Fields({"state": document}))
    if isinstance(fields.raw.get("map"), list):
        return replace(setup, ledmaps={**setup.ledmaps, _number_in(name, "ledmap") or 0: _ledmap(fields)})
    if isinstance(fields.raw.get("palette"), list):
        return _with_palette(setup, _gradient(fields.listed("palette")), _number_in(name, "palette"))
    if isinstance(document, list) and document and all(type(each) is int and -1 <= each <= 1 for each in document):
        return replace(setup, gaps=tuple(document))
    if "psk" in fields.part("ap").raw:
        raise FileError("passwords")
    raise FileError("own_backup" if fields.text("format") == "pixelwire" else "foreign")


def _number_in(name: str, stem: str) -> int | None:
    return int(found[1]) if (found := re.search(stem + r"([0-9]{1,3})\b", name.lower())) else None


def _with_running(setup: Setup, answer: Fields) -> Setup:
    """Take the answer to /json. Its state is a look, whether or not the light is on just now."""
    kept = {key: value for key, value in answer.part("state").raw.items() if key in {"bri", "seg", "ledmap"}}
    state = read_entry(-1, Fields(kept))
    version = re.match(r"(?:0\.)?([0-9]{1,3})", answer.part("info").text("ver"))
    return replace(
        setup,
        state=state if isinstance(state, Look) else None,
        running_name=answer.part("info").text("name"),
        running_version=min(int(version[1]), LATEST) if version else None,
        effect_names=tuple(str(each).partition("@")[0] for each in answer.listed("effects")[:256]),
        palette_names=tuple(map(str, answer.listed("palettes")[:256])),
    )


def _ledmap(ledmap: Fields) -> Ledmap:
    listed = ledmap.listed("map")
    if not 0 < len(listed) <= 2 * MOST_LEDS or any(whole(each, None, 2**32, -(2**32)) is None for each in listed):
        raise FileError("bad_map")
    width, height = (ledmap.whole(key, None, MOST_LEDS, 1) for key in ("width", "height"))
    leds = tuple(whole(each, -1, MOST_LEDS) for each in listed)
    if max(leds) < 0:
        raise FileError("bad_map")
    return Ledmap(leds, width or (height and -(-len(leds) // height)))


def _gradient(listed: list[Any]) -> Gradient:
    """Each stop is a position and a colour in hex, or a position, red, green and blue."""
    in_hex = len(listed) > 1 and isinstance(listed[1], str)
    stops, size = [], 2 if in_hex else 4
    for stop in batched(listed[: size * MOST_COLORS], size, strict=False):
        position, color = whole(stop[0], None), read_color(stop[-1] if in_hex else list(stop[1:]))
        if position is None or color is None or len(stop) < size:
            raise FileError("bad_palette", fewest=FEWEST_COLORS, most=MOST_COLORS)
        stops.append((round(position / 2.55, 1), color[:3]))
    if len(stops) < FEWEST_COLORS or len(listed) > size * MOST_COLORS:
        raise FileError("bad_palette", fewest=FEWEST_COLORS, most=MOST_COLORS)
    positions, colors = zip(*sorted(stops, key=lambda stop: stop[0]), strict=True)
    return Gradient(colors, positions)


def _with_palette(setup: Setup, gradient: Gradient, number: int | None) -> Setup:
    """Those with no number of their own take the first free ones, in the order in which they came."""
    numbered = {each: colors for each, colors in setup.palettes.items() if each not in setup.guessed_palettes}
    others = [setup.palettes[each] for each in sorted(setup.guessed_palettes)]
    if number is not None:
        numbered[number] = gradient
    elif gradient not in setup.palettes.values():
        others.append(gradient)
    guessed = dict(zip((each for each in count() if each not in numbered), others, strict=False))
    return replace(setup, palettes=dict(sorted((numbered | guessed).items())), guessed_palettes=frozenset(guessed))
