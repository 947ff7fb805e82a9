"""Map files of every kind, in the encodings that editors and spreadsheets save."""

import json

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from custom_components.pixelwire.flows.shapes.map_file import mirrored, read_map, stood_up, upside_down
from custom_components.pixelwire.render.effects.sheet import project
from custom_components.pixelwire.settings.stored_shapes import check_shape, shape_as_data, shape_from_data

from .refusals import clearly_refused
from .strategies import EXOTIC, altered, damaged, spoiled

NUMBERS = st.integers(-3, 9) | st.floats(-99, 99).map(lambda value: round(value, 2))
EXTREMES = st.sampled_from([1e-99, 1e-30, 1e-9, 4095, 4096, 65536, 10**29, 1e99, -1e99])
ENCODINGS = st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
PIECES = [
    *',;\t|"[]{}#.-\n\r ',
    "//",
    "/*",
    "e99",
    "x",
    "z",
    "index",
    "```",
    "٣",
    "²",
    "\0",
    "9" * 40,
    ".000",
    '"map":',
]


def points(numbers):
    return st.integers(2, 3).flatmap(lambda axes: st.lists(st.tuples(*[numbers] * axes), min_size=2, max_size=9))


@st.composite
def written(draw, places):
    """Return the places as Pixelblaze's list, or as a table."""
    if draw(st.booleans()):
        return json.dumps(places, indent=draw(st.sampled_from([None, 1])))
    rows, delimiter = [tuple("xyz"[: len(places[0])]), *places], draw(st.sampled_from(",;\t |"))
    if draw(st.booleans()):
        rows = [(number or "index", *row) for number, row in enumerate(rows)]
    text = draw(st.sampled_from(["\n", "\r\n", "\r"])).join(delimiter.join(map(str, row)) for row in rows)
    return text.replace(".", ",") if delimiter == ";" else text


def check(file, leds):
    """A map that is taken can be stored, opened again and drawn on, whichever way it is turned."""
    with clearly_refused(), np.errstate(divide="raise", invalid="raise", over="raise"):
        read = read_map(file, leds)
        for shape in (read, mirrored(read), upside_down(read), stood_up(read)):
            assert shape_from_data(check_shape(json.loads(json.dumps(shape_as_data(shape))))) == shape
            assert shape.least_leds <= leds
            sheet = project(shape.arrangement(leds).places).sheet
            assert 0 < sheet.width * sheet.height < 100_000


@given(points(NUMBERS).filter(lambda places: len(set(places)) > 1), ENCODINGS, st.data())
def test_the_same_places_make_the_same_map_however_they_are_written(places, encoding, data):
    file = data.draw(written(places)).encode(encoding)
    assert read_map(file, len(places)) == read_map(json.dumps(places).encode(), len(places))


@given(points(NUMBERS | EXTREMES), ENCODINGS, st.data())
def test_a_list_or_a_table_is_usable_or_refused(places, encoding, data):
    texts = written(places)
    files = (texts | spoiled(texts, PIECES)).map(lambda text: text.encode(encoding, "replace"))
    check(data.draw(files | damaged(files)), len(places))


@given(
    st.permutations(range(-1, 7)), st.sampled_from([{}, {"width": 4}, {"width": 2, "height": 4}]), ENCODINGS, st.data()
)
def test_a_ledmap_is_usable_or_refused(leds, size, encoding, data):
    ledmap = {"n": "Sign", "map": leds, **size}
    text = data.draw(altered(ledmap, EXOTIC).map(json.dumps) | spoiled(st.just(json.dumps(ledmap)), PIECES))
    check(text.encode(encoding, "replace"), 7)
