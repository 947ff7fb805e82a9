"""WLED's files, from their bytes to what would be saved."""

import json
from contextlib import suppress
from dataclasses import replace
from types import SimpleNamespace

from hypothesis import given
from hypothesis import strategies as st

from custom_components.pixelwire.library.contents import Contents
from custom_components.pixelwire.settings.checks import checked_strip
from custom_components.pixelwire.settings.strip_config import StripConfig
from custom_components.pixelwire.storage.library_document import as_document, entries, read_item
from custom_components.pixelwire.wled.importing.files import FileError, Setup, with_file
from custom_components.pixelwire.wled.importing.home import Hardware, Home, Strip
from custom_components.pixelwire.wled.importing.plan import make_plan
from custom_components.pixelwire.wled.importing.report import Outcome
from tests.home.dialogs import STRINGS
from tests.wled.importing import samples

from .strategies import damaged, mostly

ANYTHING = st.recursive(
    st.none() | st.booleans() | st.integers(-300, 300) | st.integers() | st.floats() | st.text(max_size=6),
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(st.sampled_from(["r", "pin", "ps", "1"]), inner),
    max_leaves=4,
)
SMALL, BYTE, FLAG = st.integers(0, 14), st.integers(0, 255), st.booleans()
NAME = st.sampled_from(["", "Rainbow", "Twin", "twin", "\ud83d", "_", "x" * 99]) | st.text(max_size=5)
COLOR = st.lists(st.sampled_from([0, 0, 1, 255]), min_size=3, max_size=4)


def some(**fields):
    """Return objects with some of these keys, now and then with a value of the wrong kind."""
    return st.fixed_dictionaries({}, optional={key: mostly(each, ANYTHING) for key, each in fields.items()})


def over(base, changes):
    return st.builds(lambda one, other: one | other, base, changes)


SEGMENT = over(
    st.builds(samples.seg, SMALL, SMALL, COLOR, COLOR, fx=st.sampled_from([0, 0, 83, 84, 98, 122]) | BYTE),
    some(id=SMALL, n=NAME, startY=SMALL, stopY=SMALL, grp=SMALL, spc=SMALL, of=SMALL, bri=BYTE, pal=BYTE, ix=BYTE)
    | some(rev=FLAG, mi=FLAG, stop=st.none(), i=st.lists(SMALL | COLOR, max_size=5), col=st.lists(COLOR, max_size=3)),
)
PLAYLIST = some(ps=st.lists(st.integers(0, 4)), dur=st.lists(BYTE), transition=BYTE, repeat=SMALL, end=SMALL, r=FLAG)
ENTRY = over(
    some(n=NAME, bri=BYTE),
    st.fixed_dictionaries({"seg": st.lists(SEGMENT, max_size=3) | SEGMENT})
    | some(playlist=PLAYLIST, win=st.sampled_from(["FX=9&A=1", "CL=hFF00FF&T=0", "PL=~"]), on=FLAG),
)
OUTPUT = over(
    st.builds(samples.output, SMALL, SMALL, SMALL),
    some(
        type=st.sampled_from([24, 28, 30, 32, 41, 51, 80]), order=BYTE, rev=FLAG, skip=SMALL, maxpwr=BYTE, rgbwm=SMALL
    ),
)
PANEL = over(st.builds(samples.panel, st.integers(1, 4), st.integers(1, 4)), some(x=SMALL, y=SMALL, b=FLAG, v=FLAG))
CONFIG = st.builds(
    lambda outputs, led, hw: samples.cfg(*outputs, led=led, hw=hw),
    st.lists(OUTPUT, max_size=3),
    some(maxpwr=BYTE, matrix=some(panels=st.lists(PANEL, max_size=2))),
    some(relay=some(pin=SMALL, rev=FLAG), btn=some(ins=st.lists(some(type=SMALL, pin=SMALL), max_size=3))),
)
PRESETS = st.lists(ENTRY, min_size=1, max_size=4).map(lambda listed: samples.presets(*listed))
OTHER = (
    some(map=st.lists(st.integers(-1, 14)), width=SMALL, height=SMALL)
    | some(palette=st.lists(BYTE, min_size=8, max_size=8))
    | st.lists(st.integers(-1, 1))
    | some(state=some(seg=st.lists(SEGMENT, max_size=2)), effects=st.lists(NAME), info=some(ver=NAME, name=NAME))
)
DESK = Strip(id="desk", name="Desk", config=StripConfig(chip_id="ws2812b", data_pin=4, pixels=9, color_order="grb"))
HARDWARE = Hardware(
    output_pins=dict.fromkeys(range(2, 12), ""), input_warning=lambda _: "", spare_pins=(4, 5, 6), max_inputs=2
)


def files(documents):
    return documents.map(lambda document: json.dumps(document).encode())


@given(damaged(files(CONFIG | PRESETS | OTHER), 2000) | files(ANYTHING) | st.binary(max_size=20))
def test_a_file_is_read_or_refused_in_our_own_words(data):
    try:
        with_file(Setup(), data)
    except FileError as err:
        error = err
    else:
        return
    assert STRINGS["config_subentries"]["wled_import"]["error"][f"file_{error.key}"].format(number=1, **error.values)
    assert all(isinstance(value, int) for value in error.values.values())


@given(st.tuples(files(mostly(CONFIG, OTHER)), files(PRESETS), files(OTHER)), st.sampled_from([(), (DESK,)]))
def test_what_is_planned_can_be_stored_and_is_not_planned_again(given_files, strips):
    setup = Setup()
    for data in given_files:
        with suppress(FileError):
            setup = with_file(setup, data)
    home = Home(strips=strips, library=Contents(), hardware=HARDWARE)
    plan = make_plan(setup, home)
    for finding in plan.findings:
        assert bool(finding.reasons) or finding.outcome in {Outcome.EXACT, Outcome.ALREADY_HERE}
        for said in (finding.thing, *finding.reasons):
            assert STRINGS["common"][f"import_{said.key}"].format(**dict(said.values))
    assert sum(each.thing.key in {"preset", "playlist"} for each in plan.findings) >= len(setup.presets)
    after = after_saving(home, plan)
    assert not make_plan(setup, after).adds_anything


def after_saving(home, plan):
    """Return what would exist then, having checked that a restart could read it."""
    strips = {each.id: each for each in (*home.strips, *(wired.strip for wired in plan.strips))}
    for each in strips.values():
        assert checked_strip(SimpleNamespace(title=each.name.encode(), data=each.config.as_data())) == each.config
    pins = [pin for each in strips.values() for pin in each.config.pins]
    pins += [each.pin for each in (plan.relay, *plan.inputs) if each]
    assert len(pins) == len(set(pins))
    library = Contents()
    for owner, item in plan.items:
        library.put(owner, item)
    document = as_document(library, {light: light for light in library.lights}, ids=True)
    for entry in entries(json.loads(json.dumps(document, ensure_ascii=False).encode())):
        read_item(entry, entry.owner, library)
    return Home(
        strips=tuple(strips.values()),
        joins=(plan.join,) * bool(plan.join),
        library=library,
        hardware=replace(HARDWARE, relay=plan.relay, relay_is_settled=bool(plan.relay), inputs=plan.inputs),
    )
