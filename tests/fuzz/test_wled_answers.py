"""What the controller for a stock WLED reads from the device, up to the frame that it would send."""

import json
from contextlib import suppress
from functools import cache
from types import SimpleNamespace

import numpy as np
from homeassistant.helpers.json import json_bytes
from hypothesis import given
from hypothesis import strategies as st

from custom_components.pixelwire.link.errors import LinkError
from custom_components.pixelwire.settings.checks import checked_strip
from custom_components.pixelwire.wled.canvas import Canvas
from custom_components.pixelwire.wled.hold import as_found
from custom_components.pixelwire.wled.live_setup import read_live_setup
from custom_components.pixelwire.wled.status import read_status
from tests.wled.home import cfg
from tools.wled_stand_in.defaults import output
from tools.wled_stand_in.device import Wled

from .peers import in_a_loop
from .strategies import EXOTIC, altered, damaged, mostly

PANELS = [{"x": x, "y": 0, "w": 2, "h": 2, "b": False, "r": True, "v": False, "s": True} for x in (0, 2)]
FILES = {
    "/presets.json": {"1": {"ledmap": 1}},
    "/ledmap.json": {"map": [3, -1, 0, 7, 2]},
    "/2d-gaps.json": [1, 1, 0, -1, 1, 1, 1, 1],
}


@cache
def answers_of(version):
    outputs = output(length=5), output(length=3) | {"start": 5, "pin": [5], "type": 30, "rev": True, "skip": 1}
    wled = Wled(version, cfg=cfg(*outputs, led={"matrix": {"mpc": 2, "panels": PANELS}}, live={"no-gc": False}))
    settings = {
        "hw": {"led": wled.cfg["hw"]["led"]},
        "if": {"live": wled.cfg["if"]["live"]},
        "light": wled.cfg["light"],
    }
    return {"/json/si": {"state": wled.state() | {"ps": 1}, "info": wled.info()}, "/json/cfg": settings}


class Client:
    """Answers as WledClient does, with no socket."""

    def __init__(self, answers):
        self._answers = answers

    async def json(self, path):
        return self._answers[path]

    async def file(self, path):
        return self._answers.get(path)


@st.composite
def devices(draw):
    answers = answers_of(draw(st.sampled_from(["0.13.3", "0.14.4", "0.15.3", "16.0.1"])))
    drawn = {path: draw(st.just(each) | altered(each, EXOTIC)) for path, each in answers.items()}
    for path, content in FILES.items():
        files = (st.just(content) | altered(content, EXOTIC)).map(
            lambda each: json.dumps(each, separators=",:").encode()
        )
        drawn[path] = draw(st.none() | mostly(files, damaged(files)))
    return drawn


@given(devices())
@in_a_loop
async def test_a_wled_is_driven_or_refused(answers):
    client, setup = Client(answers), None
    with suppress(LinkError):
        status = await read_status(client)
        json_bytes([status.name, status.version, status.processor, vars(await as_found(client, status))])
        setup = await read_live_setup(client, status)
    if not setup:
        return
    canvas = Canvas(setup)
    for each in setup.outputs:
        strip = checked_strip(SimpleNamespace(title="", data=json.loads(json_bytes(each.strip.as_data()))))
        canvas.draw(strip.data_pin, np.full((strip.pixels, 3 + strip.chip.whites), 200, np.uint8))
    assert len(canvas.data()) % setup.channels == 0
    assert 0 < len(canvas.data()) < 2**19
