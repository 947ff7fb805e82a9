"""What people type into the fields of actions."""

from datetime import timedelta

import pytest
from homeassistant.core import Context, SupportsResponse
from homeassistant.exceptions import ServiceValidationError, Unauthorized
from homeassistant.helpers.template import Template

from custom_components.pixelwire.actions import fields
from custom_components.pixelwire.actions.register import async_register_without_target
from custom_components.pixelwire.chips.table import CHIPS
from tests.home.rig import DESK, strip

RED, BLUE, ORANGE = (255, 0, 0), (0, 0, 255), (255, 136, 0)
AN_HOUR_AT_MOST = fields.duration(0.1, 3600)
DIRECTION = fields.one_of("off", "from_center")
READ = {
    fields.rgb: [
        (ORANGE, ["f80", "F80", "#f80", "0xFF8800", "ff 88 00", "255,136,0", (255, 136, 0)]),
        ((255, 167, 87), ["warm white", "Warm-White", "2700K", "2700 k", "2,700 Kelvin"]),
    ],
    fields.rgb_list: [
        ([ORANGE], ["f80", "255, 136, 0", "[255, 136, 0]", [255, 136, 0], [[255, 136, 0]], ["255", "136", "0"]]),
        (
            [RED, BLUE],
            [
                *("red, blue", "red,blue,", "red; blue", "red and blue", "red\nblue", "f00, #00f", "255 0 0, 0 0 255"),
                *("rgb(255, 0, 0), blue", "[255, 0, 0], [0, 0, 255]", "[[255, 0, 0], [0, 0, 255]]", '["red", "blue"]'),
                *(["red, blue"], ["red", [0, 0, 255]]),
            ],
        ),
    ],
    fields.percent: [(30, [30, 30.9, "30", "30%", " 30 % ", "30,5", "30 percent"]), (0, [0, "0%"])],
    fields.brightness: [(128, [128, 128.7, "128", "50%", "50,2 %"]), (1, [1, "0.1%"]), (255, ["100%"])],
    fields.number: [(-0.125, [-0.125, "-0,125", "\N{MINUS SIGN}0.125", "-125e-3"]), (1, ["1.000", "1%"])],
    AN_HOUR_AT_MOST: [
        (90, [90, "90", "90s", "1,5 min", "1m30s", "1 minute and 30 seconds", "00:01:30", "PT1M30S"]),
        (90, [{"minutes": 1, "seconds": "30"}, {"hours": 0, "minutes": "1,5"}, timedelta(seconds=90)]),
        (0.5, ["0,5", ".5 s", "500 ms", "0:00:00,5", {"milliseconds": 500}]),
        (1800, ["00:30", "0.5h"]),
    ],
    fields.transition: [(0, [0, -1, "0 s"]), (6553, [1e9, "1 day, 0:00:00"])],
    fields.on_off: [(True, [True, "on", "Yes", 1]), (False, [False, "off", "no", 0])],
    DIRECTION: [("from_center", ["From center", "from-center"]), ("off", [False])],
    fields.text: [("2024", [2024, "2024"])],
}
REFUSED = {
    fields.rgb: ["", "100", 2700, 112233, "900K", "99000K", "red, blue", "ff80", {"r": 1}, True, [1, 2, 3, 4]],
    fields.rgb_list: ["", ",", [], "red blue", "1, 2", "255, 0, 0, 0, 0, 255", ["red", None], ["red"] * 257],
    fields.percent: ["fast", "%", 101, "101%", -1, "nan", "inf", [30], 10**400],
    fields.brightness: [0, "0%", 256, "101%", "bright", 0.5],
    fields.number: ["1,000", "1,2,3", "21 °C", "unavailable", "inf"],
    AN_HOUR_AT_MOST: ["", "soon", "5 parsecs", "1:30", 0, "-5 s", "nan", "P", {}, {"weeks": 1}, [5], "9" * 99 + ":0"],
    fields.transition: ["nan", "slow", {"seconds": None}],
    fields.pixel: ["last", "inf"],
    fields.on_off: ["perhaps"],
    DIRECTION: ["left", True],
    fields.text: [["a"], {"a": 1}],
}


def test_each_kind_reads_its_forms():
    for kind, meanings in READ.items():
        for meant, forms in meanings:
            assert [kind(form) for form in forms] == [meant] * len(forms), forms


async def test_each_kind_refuses_the_rest_in_whole_sentences(rig):
    await rig.set_up()
    for kind, values in REFUSED.items():
        for value in values:
            with pytest.raises(ServiceValidationError, match=r"^it(, #\d)?: [^_]+ ") as error:
                fields.read_fields({"it": kind}, {"it": value})
            assert "{where}" not in str(error.value)


async def test_a_decimal_comma_from_a_template(hass):
    assert fields.number(Template("{{ '1,05' }}", hass).async_render()) == 1.05


@pytest.mark.parametrize("chip", {len(chip.channels): chip.id for chip in CHIPS.values()}.values())
async def test_a_white_is_the_white_of_turn_on(rig, chip):
    await rig.set_up(strip(chip))
    for typed, kelvin in (("warm white", 2700), ("5000K", 5000), ("candlelight", 1900)):
        await rig.on(color_temp_kelvin=kelvin, brightness_pct=40)
        expected = rig.sent().data, rig.hass.states.get(DESK).attributes
        await rig.on(color_name="blue", brightness=255)
        await rig.call("pixelwire.alert", DESK, effect=False, color=typed, brightness="40%")
        assert rig.sent().data == expected[0]
        await rig.call("pixelwire.set_effect", DESK, effect="off", color=typed, brightness_pct=40)
        assert (rig.sent().data, rig.hass.states.get(DESK).attributes) == expected


async def test_a_call_as_people_type_it(rig):
    await rig.set_up(strip(pixels=4))
    await rig.call("pixelwire.show_bar", DESK, value="50%", color="red, blue, red, red", transition="0,1 min")
    await rig.wait(5)
    assert 0 < rig.pixels()[0][0] < 255
    await rig.wait(1)
    assert rig.pixels() == [RED, BLUE, (0, 0, 0), (0, 0, 0)]


async def test_an_error_names_the_light_the_field_and_an_example(rig):
    await rig.set_up()
    for action, data, message in (
        ("set_effect", {"effect": "chase", "speed": "fast"}, ', speed: "fast" is not a percentage.* such as 30'),
        ("set_effect", {"effect": "polka"}, ", effect: There is no effect .* rainbow"),
        ("set_effect", {}, ", effect: This field is required"),
        ("alert", {"colour": "red"}, ': There is no field called "colour". The fields are: color, '),
        ("alert", {"brightness_pct": 200}, ', brightness_pct: "200" is not a brightness.* such as 50%'),
        ("alert", {"brightness_pct": 5, "brightness": 5}, ": Give brightness or brightness_pct"),
        ("alert", {"duration": "1:30"}, ', duration: "1:30" is 5400 seconds. Give from 0.1 to 3600'),
        ("paint", {"ranges": [{"first": 1, "color": "red"}, {"first": 2, "color": 2700}]}, ", ranges, #2, color: .*0K"),
        (
            "paint",
            {"ranges": "1-5"},
            ', ranges, #1: "1-5" needs fields .* first, last, left, right, top, bottom, color',
        ),
        ("paint", {"ranges": {"first": 13, "color": "red"}}, ", ranges: Pixels 13 to 13"),
        ("show_bar", {"value": "1,000"}, ', value: "1,000" could be 1 or 1000'),
        ("show_bar", {"value": "50%", "maximum": 200}, ", value: 50% could be a share"),
    ):
        with pytest.raises(ServiceValidationError, match=rf"^Desk \(light.desk\){message}"):
            await rig.call(f"pixelwire.{action}", DESK, **data)
    assert rig.state() == "off"


async def test_an_action_with_no_target(hass, rig, hass_read_only_user):
    async def echo(values, call):
        return values

    await rig.set_up()
    table = {"colors": fields.rgb_list, "loop": fields.default(fields.on_off, "on")}
    async_register_without_target(hass, "echo", table, echo, response=SupportsResponse.ONLY, admin_only=True)

    def call(colors, **options):
        data = {"colors": colors}
        return hass.services.async_call("pixelwire", "echo", data, blocking=True, return_response=True, **options)

    assert await call("red, blue") == {"colors": [RED, BLUE], "loop": True}
    with pytest.raises(ServiceValidationError, match=r'^colors, #2: "bleu" is not a colour'):
        await call("red, bleu")
    with pytest.raises(Unauthorized):
        await call("red", context=Context(user_id=hass_read_only_user.id))
