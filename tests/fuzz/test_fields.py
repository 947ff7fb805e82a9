"""What people type into the fields of actions and forms."""

import math
from datetime import timedelta
from ipaddress import ip_address

import pytest
from hypothesis import given
from hypothesis import strategies as st

from custom_components.pixelwire.actions import fields
from custom_components.pixelwire.flows import supply
from custom_components.pixelwire.flows.live import _read_senders
from custom_components.pixelwire.flows.shapes import line
from custom_components.pixelwire.settings.strip_config import StripConfig

from .refusals import clearly_refused
from .strategies import EXOTIC, spoiled

SOUND = ["red", "warm white", "#f80", "0xff8800", "2,700K", "rgb(1, 2, 3)", "[1, 2, 3], navy and 2700k", "50 %", "1,5"]
SOUND += [
    "1:30",
    "00:00:01.5",
    "1 h, 2 min and 3s",
    "P1DT2H",
    "2 days, 1:00:00",
    "-1",
    "1e3",
    "on",
    "1-3, 7 to 9",
    "5V 2,5 A",
]
SOUND += ["192.0.2.1, [2001:db8::1%eth0]"]
PIECES = [*",.:;%#-+ []()_e\n", "9" * 30, "9" * 5000, "inf", "nan", "٣", "²", "½", "\ud800", "k", "İ"]
TEXTS = spoiled(st.sampled_from(SOUND), PIECES)
KEYS = st.sampled_from(["hours", "seconds", "days", "active_choice", "a", 1, None])
VALUES = st.recursive(
    TEXTS | st.sampled_from(EXOTIC) | st.floats() | st.integers() | st.timedeltas(),
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(KEYS, inner, max_size=3),
    max_leaves=4,
)


def is_rgb(rgb):
    return len(bytes(rgb)) == 3


KINDS = {
    fields.light_color: lambda color: is_rgb(color.rgb) and (color.kelvin is None or 1000 <= color.kelvin <= 40000),
    fields.rgb_list: lambda colors: colors and all(map(is_rgb, colors)),
    fields.duration(0.1, 3600): lambda seconds: 0.1 <= seconds <= 3600,
    fields.transition: lambda seconds: 0 <= seconds <= 6553,
    fields.number: math.isfinite,
    fields.pixel: lambda pixel: type(pixel) is int,
    fields.percent: range(101).__contains__,
    fields.brightness: range(1, 256).__contains__,
    fields.on_off: lambda value: type(value) is bool,
    fields.one_of("on", "up"): {"on", "up"}.__contains__,
    fields.text: lambda text: text.encode().decode() == text,
}


@given(VALUES)
def test_any_value_is_read_within_its_kind_or_refused(value):
    for kind, is_sound in KINDS.items():
        with clearly_refused():
            assert is_sound(fields.read_fields({"field": fields.required(kind)}, {"field": value})["field"])


@given(st.lists(st.tuples(*[st.integers(0, 255)] * 3), min_size=1, max_size=4), st.data())
def test_colours_mean_the_same_however_they_are_written(colors, data):
    forms = st.sampled_from(
        ["#{:02x}{:02x}{:02x}", "0x{:02X}{:02X}{:02X}", "rgb({}, {}, {})", "[{},{},{}]", "({} {} {})"]
    )
    written = [data.draw(forms).format(*color) for color in colors]
    assert (
        fields.rgb_list(written)
        == fields.rgb_list(data.draw(st.sampled_from([", ", ";", "\n"])).join(written))
        == colors
    )


@given(st.integers(0, 23), st.integers(0, 59), st.integers(0, 59))
def test_durations_mean_the_same_however_they_are_written(hours, minutes, seconds):
    parts = {"hours": hours, "minutes": minutes, "seconds": seconds}
    total = timedelta(**parts).total_seconds()
    texts = [form.format(*parts.values()) for form in ("{}:{}:{}", "{}h {} min and {} seconds", "PT{}H{}M{}S")]
    for written in (parts, timedelta(**parts), total, f"{total:.1f}".replace(".", ","), *texts):
        assert fields.duration(0, 86400)(written) == pytest.approx(total)


@given(TEXTS.map(lambda text: text.encode(errors="replace").decode()))
def test_a_forms_text_is_read_or_refused(text):
    with clearly_refused():
        shape = line.read({"reverse": False, "group": 1, "skipped": text}, 10)
        assert line.read(line.values(shape), 10) == shape
        assert 1 <= shape.arrangement(10).places.count <= 10
    with clearly_refused():
        config = supply.read(
            {"supply_amps": text}, StripConfig(chip_id="ws2818b", data_pin=4, pixels=1, color_order="rgb")
        )
        assert 0 <= (config.budget_ma or 0) <= 1_000_000
    with clearly_refused():
        assert all(str(ip_address(sender)) == sender for sender in _read_senders(text))
