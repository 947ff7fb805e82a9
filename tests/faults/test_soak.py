"""PIXELWIRE_SOAK=STEPS:SEED chooses another run than the short one."""

import asyncio
import gc
import logging
import os
import re
import sys
from collections import Counter
from pathlib import Path

import pytest
from homeassistant.helpers.dispatcher import DATA_DISPATCHER

from custom_components.pixelwire.link.session import Session
from custom_components.pixelwire.runtime.controller import Controller
from custom_components.pixelwire.runtime.joined_strip import JoinedStrip
from custom_components.pixelwire.runtime.strip import Strip

from .judge import PLAYLIST, PRESETS, VERDICTS, judge_joined
from .probes import Probes
from .soak import Soak
from .soak_home import JOINED, Home

STEPS, SEED = map(int, os.environ.get("PIXELWIRE_SOAK", "300:1").split(":"))
STEPS_IN_A_ROUND = 25
# Ours for outages, and Home Assistant's for a command or a scene with a light that is unavailable.
EXPECTED_LINES = re.compile("is unavailable|is back|keeps losing|not currently available|specified for .*: unavailable")
# Of Python's own allocator, at about 100 bytes each: room for caches that fill, such as the effects' timelines.
MOST_NEW_BLOCKS = 5000
# A strip remembers up to 110 looks by name, beside those that show or are in a scene. Each takes about this many.
MOST_LOOKS, BLOCKS_FOR_A_LOOK = 150, 80


class Complaints(logging.Handler):
    """Keeps only what is unexpected, so that the log itself does not grow."""

    def __init__(self):
        super().__init__(logging.WARNING)
        self.lines = []

    def emit(self, record):
        if record.exc_info or not EXPECTED_LINES.search(record.getMessage()):
            self.lines.append(self.format(record))


def states(hass):
    """Return all that the user has set."""
    return {
        each.entity_id: (each.state, each.attributes)
        for each in hass.states.async_all(("light", "number", "select", "switch"))
    }


async def check_that_nothing_is_lost(soak):
    """Cut the power and restart from the stored state. Only a light that runs an effect may look different."""
    home = soak.home
    still = [light for light in home.lights if home.is_still(light)]
    before = states(soak.hass), [home.seen(light) for light in still]
    await home.cut_the_power_and_restart(soak.random)
    assert states(soak.hass) == before[0]
    assert [home.seen(light) for light in still] == before[1]


async def judge(home):
    earlier = {each.name: each.light() for each in home.strips}
    await asyncio.sleep(1)
    verdicts = [verdict for each in home.strips for verdict in each.judge(earlier[each.name])]
    return verdicts + judge_joined(home.hass.states.get(JOINED), home.members, earlier)


async def census(soak):
    """Count what is held, with every light off and nothing under way."""
    hass, loop = soak.hass, asyncio.get_running_loop()
    await hass.services.async_call("light", "turn_off", {"entity_id": soak.lights}, blocking=True)
    await asyncio.sleep(610)  # until a flapping controller counts as steady
    gc.collect()
    strips = [each for entry in hass.config_entries.async_entries("pixelwire") for each in entry.runtime_data.strips]
    looks = [len(each.memory.as_dict().get("named_looks", ())) for each in strips]
    assert max(looks) <= MOST_LOOKS
    kinds = Counter(map(type, gc.get_objects()))
    return {
        "tasks": len(asyncio.all_tasks()),
        "timers": sum(not timer.cancelled() for timer in loop._scheduled),
        "listeners": sum(hass.bus.async_listeners().values()),
        "signals": sum(map(len, hass.data[DATA_DISPATCHER].values())),
        "entry listeners": sum(len(rig.entry.update_listeners) + len(rig.entry._on_unload) for rig in soak.rigs),
        "files and sockets": len(list(Path("/dev/fd").iterdir())),  # noqa: ASYNC240
        **{kind.__name__: kinds[kind] for kind in (Controller, Strip, JoinedStrip, Session)},
    }, sys.getallocatedblocks() - BLOCKS_FOR_A_LOOK * sum(looks)


@pytest.mark.timeout(300 + STEPS)
async def test_soak(hass, add_rig, monkeypatch):
    home = await Home(hass, await add_rig(), await add_rig()).set_up()
    soak = Soak(home, SEED)
    probes = Probes(home, soak.random)
    monkeypatch.setattr(logging.root, "handlers", [complaints := Complaints()])
    verdicts, rounds = Counter(), STEPS // STEPS_IN_A_ROUND
    for done in range(1, rounds + 1):
        for _ in range(STEPS_IN_A_ROUND):
            await soak.step()
        await soak.calm_down()
        verdicts.update(await judge(home))
        if done % 4 == 0:
            await check_that_nothing_is_lost(soak)
        soak.taken[f"(probe: {await probes.run_one()})"] += 1
        verdicts.update(await judge(home))
        assert not complaints.lines
        if done == rounds // 4:
            held_early, blocks_early = await census(soak)
    await probes.stream()
    for effect in ("rainbow", PLAYLIST, *PRESETS):
        await home.desk.rig.on(JOINED, effect=effect, brightness=255)
        verdicts.update(await judge(home))
    held, blocks = await census(soak)
    print(f"\n{dict(soak.taken)}\n{dict(verdicts)}\n{held}\nblocks of memory: {blocks_early}, then {blocks}")
    assert verdicts.keys() == VERDICTS
    assert held == held_early
    assert blocks - blocks_early < MOST_NEW_BLOCKS
