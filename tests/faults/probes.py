"""Commands for a calm home, in whatever state the soak has left it, whose outcome is known to the pixel."""

import asyncio

import numpy as np

from tests.live.packets import ddp

from .judge import PRESETS, STEP, light_of
from .soak_home import BUTTON_PIN, GROUPS, ROOMS


class Probes:
    def __init__(self, home, random):
        self.home, self.random = home, random
        # By light: what its preset showed when it was saved.
        self._kept = {}

    async def run_one(self):
        probes = [self.area, self.group, self.button, self.stream, self.keep_a_preset, self.recall_a_preset]
        await (probe := self.random.choice(probes))()
        return probe.__name__

    async def _call(self, action, **data):
        await self.home.hass.services.async_call(*action.split("."), data, blocking=True)
        await asyncio.sleep(0.5)

    async def _fill(self, lights, **target):
        """Every pixel that the target reaches takes the colour, and no other that stood still changes."""
        home, (name, (rgb, _)) = self.home, self.random.choice(list(PRESETS.items()))
        before = {key: seen for light in home.lights if home.is_still(light) for key, seen in home.seen(light).items()}
        look = self.random.choice([{"effect": name}, {"effect": "off", "rgb_color": rgb}])
        await self._call("light.turn_on", **target, **look, brightness=222)
        reached = {key: seen for light in lights for key, seen in home.seen(light).items()}
        assert all(np.abs(seen - light_of(rgb, 222)).max() <= STEP for seen in reached.values()), (
            target,
            look,
            reached,
        )
        after = {key: seen for light in home.lights for key, seen in home.seen(light).items()}
        assert all(after[key] == before[key] for key in before.keys() - reached.keys()), (target, before, after)

    async def area(self):
        room = self.random.choice(list(ROOMS))
        await self._fill(ROOMS[room], area_id=room)

    async def group(self):
        name = self.random.choice(list(GROUPS))
        await self._fill(GROUPS[name], entity_id=f"light.{name}")

    async def button(self):
        """Two presses toggle the strip twice. One that was lit returns as it was."""
        home, rig = self.home, self.home.desk.rig
        state, before, still = rig.state(), home.seen("light.desk"), home.is_still("light.desk")
        for toggled in (True, False):
            for closed, seconds in ((True, 0.1), (False, 0.8)):
                rig.board.set_contact(BUTTON_PIN, closed=closed)
                await asyncio.sleep(seconds)
            assert (rig.state() != state) == toggled
            assert rig.state() == "on" or not np.any(list(home.seen("light.desk").values()))
        assert not still or home.seen("light.desk") == before

    async def stream(self):
        """It shows as it was sent, and leaves no trace."""
        home, light = self.home, self.random.choice(list(self.home.senders))
        still = [each for each in home.lights if home.is_still(each)]
        before = [home.seen(each) for each in still]
        frame = {(each.name, pixel): (pixel, 100, 255 - pixel) for each, pixel in home.pixels[light]}
        home.senders[light].post(ddp(b"".join(map(bytes, frame.values()))))
        await asyncio.sleep(0.5)
        assert all(tuple(np.rint(255 * np.array(seen))) == frame[key] for key, seen in home.seen(light).items()), light
        await asyncio.sleep(3)
        assert [home.seen(each) for each in still] == before, light

    async def keep_a_preset(self):
        for light in self.home.lights:
            if self.home.is_still(light) and self.home.hass.states.is_state(light, "on"):
                await self._call("pixelwire.save_preset", entity_id=light, name=f"Kept {light}")
                self._kept[light] = self.home.seen(light)

    async def recall_a_preset(self):
        """Whatever has happened since, it shows what it did."""
        for light in self.random.sample(list(self._kept), min(len(self._kept), 3)):
            await self._call("light.turn_on", entity_id=light, effect=f"Kept {light}")
            seen, kept = self.home.seen(light), self._kept[light]
            assert all(seen[key] == kept[key] for key in seen.keys() & kept.keys()), (light, seen, kept)
            assert self.home.hass.states.get(light).attributes["effect"] == f"Kept {light}"
