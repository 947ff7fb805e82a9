"""A home with something of everything, for the fuzzers whose input goes through Home Assistant.

Their examples share the home, so one that fails may need those before it. They are reported as they are, not shrunk.
"""

import asyncio
import logging
import random
from functools import wraps
from itertools import count
from pathlib import Path

import pytest
from homeassistant.config_entries import ConfigEntryState
from homeassistant.helpers.json import json_bytes
from homeassistant.util.json import json_loads
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from custom_components.pixelwire.runtime.controller import NUMBERING, async_forget
from custom_components.pixelwire.state.shapes import Line, Map
from custom_components.pixelwire.storage.library_store import _sound_part
from custom_components.pixelwire.storage.recovery import StateRecovery
from tests.content.panels import panel
from tests.home.contacts import add_input, strip_id
from tests.home.dialogs import Dialog
from tests.home.rig import strip
from tests.home.senders import DdpSender

from . import SECONDS

LIGHTS = ["light.desk", "light.desk_left", "light.panel", "light.tree", "light.ceiling"]
STEPS = [
    {"effect": "Flag", "duration": 0.5, "transition": 0.2},
    {"effect": "chase", "duration": "2 s", "color": "2700K", "background": "navy", "speed": 10},
    {"effect": "plasma", "palette": "Team", "direction": "up"},
]
# Sound calls, in an order in which they all succeed. An image is left out, so that no fuzzer ever chooses a URL.
CALLS = [
    ("save_palette", None, {"name": "Team", "colors": ["red", "gold", [0, 9, 0]], "positions": [0, 80, 100]}),
    ("paint", "light.desk", {"ranges": [{"first": 1, "last": 2, "color": "red"}], "brightness_pct": 50}),
    ("paint", "light.panel", {"ranges": [{"left": 1, "right": 2, "top": 1, "color": "red"}], "gradient": "red, blue"}),
    ("save_preset", "light.panel", {"name": "Sign", "shared": True}),
    ("set_effect", "light.desk_left", {"effect": "comet", "speed": 9, "palette": "Team", "background": "navy"}),
    ("save_preset", "light.desk", {"name": "Flag"}),
    ("save_playlist", "light.desk", {"name": "Show", "steps": STEPS, "repeat": True, "shuffle": True}),
    ("show_bar", "light.ceiling", {"value": 5, "minimum": -10, "maximum": 10, "color": ["red", "lime"]}),
    ("sweep", "light.ceiling", {"turn": "on", "from": "last", "by": "segments", "duration": 0.1, "color": "red"}),
    ("alert", "light.tree", {"color": "red", "duration": 0.1, "effect": "blink", "brightness": 9}),
    ("set_effect", "light.ceiling", {"effect": "confetti", "colors": "red, gold", "intensity": 9, "transition": 1}),
    ("save_preset", "light.ceiling", {"name": "Party"}),
    ("show_text", "light.panel", {"text": "Hello", "color": "red", "background": "navy", "speed": 70}),
    ("save_preset", "light.panel", {"name": "Hello"}),
    ("indicate", "light.panel", {"name": "door", "left": 2, "top": 2, "bottom": 3, "color": "red", "duration": 9999}),
    ("indicate", "light.desk_left", {"name": "post", "first": 1, "last": 2, "color": "2700K", "effect": "blink"}),
    ("clear_indicator", "light.desk", {"name": "washing"}),
    ("rename_preset", "light.panel", {"name": "Hello", "new_name": "Hi"}),
    ("share_preset", "light.panel", {"name": "Hi", "shared": True}),
    ("rename_palette", None, {"name": "Team", "new_name": "Club"}),
    ("rename_playlist", "light.desk", {"name": "Show", "new_name": "Evening"}),
]


class Complaints(logging.Handler):
    def __init__(self):
        super().__init__(logging.ERROR)
        self.lines = []

    def emit(self, record):
        self.lines.append(self.format(record))


class Home:
    def __init__(self, rig):
        self.rig, self.hass, self.complaints = rig, rig.hass, Complaints()

    async def set_up(self):
        rig, live = self.rig, DdpSender(self.rig).settings(rgbw=True, timeout_seconds=9)
        tree = Map(leds=(0, 1, 3), x=(0, 1, 2), y=(1, 0, 1), cells=(3, 2))
        ring = Line(reverse=True, skipped=((0, 1),), first_led=3)
        await rig.set_up(
            strip(
                "sk6812_rgbw",
                7,
                segments=[("Left", 0, 2), ("Right", 2, 3, "mirror")],
                shape=ring,
                budget_ma=90,
                segment_live={"id_Left": live},
            ),
            panel(5, 8, pin=18),
            strip(pixels=4, name="Tree", pin=19, shape=tree, live=live),
        )
        await add_input(rig, strip=strip_id(rig))
        await (await Dialog.for_join(self.hass, rig.entry)).submit(name="Ceiling", strips=["light.desk", "light.tree"])
        await rig.settle()
        for action, light, data in CALLS:
            await rig.call(f"pixelwire.{action}", light, **data)
        return self

    @property
    def entries(self):
        return self.hass.config_entries.async_entries("pixelwire")

    def file(self, name):
        return Path(self.hass.config.path(".storage", f"pixelwire.{name}"))

    async def stop(self):
        """Keep nothing but what is stored."""
        for entry in self.entries:
            assert await self.hass.config_entries.async_unload(entry.entry_id)
            async_forget(self.hass, entry)
        self.hass.data.pop(NUMBERING, None)

    async def start(self):
        for entry in self.entries:
            await self.hass.config_entries.async_setup(entry.entry_id)
        await asyncio.sleep(0.2)

    async def show_all(self, most_names=8):
        """Turn each light on as it was, and then with the names that it lists."""
        for light in LIGHTS:
            if (state := self.hass.states.get(light)) and state.state != "unavailable":
                listed = state.attributes["effect_list"]
                for data in ({}, *({"effect": name} for name in listed[: listed.index("off")][-most_names:])):
                    await self.hass.services.async_call("light", "turn_on", {"entity_id": light, **data}, blocking=True)
                    await asyncio.sleep(0.02)

    def forget_errors_with_no_traceback(self):
        self.complaints.lines = [line for line in self.complaints.lines if "Traceback" in line]

    async def check(self):
        """Nothing has failed unseen, and the next start can read all that would be stored."""
        await asyncio.sleep(0.05)
        await self.hass.async_block_till_done()
        lines, self.complaints.lines = self.complaints.lines, []
        assert not lines, lines[0]
        self.check_the_state()
        if (library := self.file("library")).exists():
            assert not _sound_part(json_loads(library.read_bytes())["data"])[1]

    def check_the_state(self):
        assert all(state.as_dict_json for state in self.hass.states.async_all())
        for entry in self.entries:
            if entry.state is ConfigEntryState.LOADED:
                running = entry.runtime_data
                stored = running._state() if entry.unique_id else running.strip.as_dict()
                assert not StateRecovery({"strips": json_loads(json_bytes(stored))}).unreadable


@pytest.fixture
async def home(rig, monkeypatch):
    home = await Home(rig).set_up()
    monkeypatch.setattr(logging.root, "handlers", [home.complaints])
    return home


class Finding(BaseException):
    """Not an Exception, so that Hypothesis does not try the example again in a home that it has changed."""


class Draws:
    """Hypothesis's `data`, and all that has been drawn from it."""

    def __init__(self, data):
        self._data, self.drawn = data, []

    def draw(self, strategy):
        self.drawn.append(value := self._data.draw(strategy))
        return value


def in_the_home(quick_examples):
    """Make a fuzzer of a coroutine that takes `home`, any other fixtures, and `data` to draw from."""

    def decorate(test):
        examples = count()

        @settings(max_examples=2000 if SECONDS else quick_examples, suppress_health_check=list(HealthCheck))
        @given(data=st.data())
        @wraps(test)
        def run(home, data, **others):
            # Hypothesis gives every example the same seed, from which Home Assistant would make the same ids again.
            random.seed(next(examples) + 1)
            draws = Draws(data)
            try:
                home.hass.loop.run_until_complete(test(home, data=draws, **others))
                home.hass.loop.run_until_complete(home.check())
            except Exception as err:
                raise Finding(draws.drawn) from err

        return run

    return decorate
