"""Files as editors save them, and files that are not WLED's."""

import json
import re

import pytest

from custom_components.pixelwire.wled.importing.files import LARGEST_FILE_KB, FileError, Setup, with_file

from .samples import as_bytes, cfg, look, output, presets

PRESETS = presets(look("Café ½, ] // #1 \N{FULLWIDTH QUOTATION MARK}"))
TEXT = json.dumps(presets(look("Café, ] // #1")), indent=2, ensure_ascii=False)


@pytest.mark.parametrize(
    "data",
    [
        *(TEXT.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")),
        TEXT.replace("\n", "\r\n").encode(),
        f"// Mine\n/* and\nmore */{TEXT} // the end".encode(),
        TEXT.replace("\n  }\n}", ",\n  },\n}").encode(),
        f"```json\n{TEXT}\n```\n".encode(),
        TEXT.encode() + b"\0\0",
        TEXT.encode().replace(b"#1", b"#1\xe2\x82"),
    ],
)
def test_however_it_was_saved(data):
    assert with_file(Setup(), data, "cfg.json").presets == with_file(Setup(), TEXT.encode()).presets
    assert with_file(Setup(), data).presets[1].name == "Café, ] // #1"


def test_numbers_that_are_written_as_text():
    for file in (cfg(output(rev=True), hw={"relay": {"pin": -1}}), PRESETS):
        quoted = re.sub(rb'(?<=": )(-?[\d.]+|true|false)', rb'"\1"', as_bytes(file))
        assert with_file(Setup(), quoted) == with_file(Setup(), as_bytes(file))


def test_a_name_keeps_its_characters():
    assert with_file(Setup(), as_bytes(PRESETS)).presets[1].name == PRESETS["1"]["n"]


def test_notes_with_two_presets_files_lose_none():
    setup = with_file(Setup(), as_bytes(presets(look("One"))) + b"\n" + as_bytes(presets(look("Two"))))
    assert [each.name for each in setup.presets.values()] == ["One", "Two"]


@pytest.mark.parametrize("file", [cfg(), PRESETS, {"palette": [0, "ff0000", 255, "00ff00"]}, {"map": [1, -1, 0]}])
def test_a_file_that_is_cut_off_anywhere(file):
    data = as_bytes(file)
    for length in range(1, len(data)):
        with pytest.raises(FileError, match="cut_off"):
            with_file(Setup(), data[:length])


@pytest.mark.parametrize(
    ("file", "key"),
    [
        (b" \n", "empty"),
        (b"PK\3\4\0\0", "foreign"),
        (b"<html>Not found</html>", "foreign"),
        (b"[" * 500_000, "foreign|cut_off"),
        (b"[" + b"9" * 5000 + b"]", "foreign"),
        ({"name": "a package", "version": "1"}, "foreign"),
        ({"1": {"title": "A song"}}, "foreign"),
        (b" " * (1024 * LARGEST_FILE_KB + 1), "too_large"),
        (b'{"0": {},\n"1": {"n" "x"}}', "damaged"),
        (as_bytes(cfg()) + as_bytes(PRESETS), "several"),
        ({"nw": {"ins": [{"psk": "x"}]}, "ap": {"psk": "x"}}, "passwords"),
        ({"format": "pixelwire", "version": 1}, "own_backup"),
        ({"map": [0, "one"]}, "bad_map"),
        ({"map": [-1]}, "bad_map"),
        ({"palette": [0, "ff0000"]}, "bad_palette"),
        ({"palette": [0, 1, 2, 3, 300, 1, 2, 3]}, "bad_palette"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_refusal_names_its_cause(file, key):
    with pytest.raises(FileError, match=key):
        with_file(Setup(), as_bytes(file))


def test_a_palette_s_number_is_in_its_name_or_else_the_first_that_is_free():
    setup = Setup()
    for name, red in {"sunset.json": 1, "Palette0 (1).json": 2, "other.json": 3, "palette7.json": 4}.items():
        setup = with_file(setup, as_bytes({"palette": [0, red, 0, 0, 255, 0, 0, 0]}), name)
    assert {number: each.colors[0][0] for number, each in setup.palettes.items()} == {0: 2, 1: 1, 2: 3, 7: 4}
