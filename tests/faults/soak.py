"""Random commands and faults for two controllers."""

import asyncio
import random
from collections import Counter

from homeassistant.exceptions import HomeAssistantError

from custom_components.pixelwire.render.effects import EFFECTS
from custom_components.pixelwire.render.palettes import PALETTES
from tests.common import until
from tests.live.packets import ddp

LONGEST_FADE_SECONDS = 2.5
SCENES = 3


class Soak:
    """Each step is a method. Commands are not waited for, so they overlap each other and the faults."""

    def __init__(self, hass, strips, seed):
        self.hass, self.strips, self.random = hass, strips, random.Random(seed)
        self.rigs = list(dict.fromkeys(each.rig for each in strips))
        self.lights = [light for each in strips for light in each.lights]
        self.taken = Counter()
        self._commands = set()
        self._mends = {}
        self._weights = {
            self.turn_on: 30,
            self.turn_off: 10,
            self.toggle: 4,
            self.set_effect: 6,
            self.tune: 5,
            self.alert: 3,
            self.paint: 4,
            self.show_bar: 3,
            self.save_scene: 2,
            self.restore_scene: 4,
            self.stream: 3,
            self.drop: 1,
            self.stall: 1,
            self.vanish: 0.3,
            self.cut_power: 1,
            self.reload: 0.7,
            self.restart: 0.3,
        }

    async def step(self):
        (step,) = self.random.choices(list(self._weights), self._weights.values())
        self.taken[step.__name__] += 1
        await step()
        await asyncio.sleep(self.random.choice([0, 0, 0.001, 0.02, 0.1, 0.4]))

    async def calm_down(self):
        """Let every fault, command, stream, alert and fade run out."""
        await asyncio.gather(*self._mends.values())
        self._mends.clear()
        await asyncio.sleep(0.1)  # for a connection that has ended to be missed
        await until(lambda: all(rig.entry.runtime_data.available for rig in self.rigs))
        await asyncio.gather(*self._commands)
        self._commands.clear()
        await asyncio.sleep(3)

    def _call(self, action, **data):
        async def call():
            try:
                await self.hass.services.async_call(*action.split("."), data, blocking=True)
            except HomeAssistantError:
                self.taken["(commands that failed)"] += 1

        self._commands.add(asyncio.create_task(call()))

    def _command(self, action, **data):
        self._call(action, entity_id=self.random.sample(self.lights, self.random.choice([1, 1, 1, 3])), **data)

    def _some(self, **options):
        return {name: value for name, value in options.items() if self.random.random() < 0.5}

    def _color(self):
        return self.random.sample([255, self.random.randrange(256), self.random.choice([0, 90])], 3)

    def _fade(self):
        return self._some(transition=self.random.uniform(0, LONGEST_FADE_SECONDS))

    def _turning_on(self):
        return self._some(brightness=self.random.randint(1, 255)) | self._fade()

    async def turn_on(self):
        look = self.random.choice(
            [
                {},
                {"rgb_color": self._color()},
                {"rgb_color": self._color(), "effect": "off"},
                {"color_temp_kelvin": self.random.randint(2000, 6500)},
                {"effect": self.random.choice([*EFFECTS, "live"])},
                {"effect": "rainbow"},
                {"flash": "short"} if self.random.random() < 0.2 else {"effect": "off"},
            ]
        )
        self._command("light.turn_on", **look, **self._turning_on())

    async def turn_off(self):
        self._command("light.turn_off", **self._fade())

    async def toggle(self):
        self._command("light.toggle")

    async def set_effect(self):
        percent, palette = self.random.randint(0, 100), self.random.choice(list(PALETTES))
        controls = self._some(speed=percent, intensity=100 - percent, palette=palette, color=self._color())
        self._command("pixelwire.set_effect", effect=self.random.choice(list(EFFECTS)), **controls, **self._fade())

    async def tune(self):
        name, control = self.random.choice(self.strips).name, self.random.choice(["speed", "intensity", "palette"])
        if control == "palette":
            option = self.random.choice(list(PALETTES))
            self._call("select.select_option", entity_id=f"select.{name}_effect_palette", option=option)
        else:
            self._call(
                "number.set_value", entity_id=f"number.{name}_effect_{control}", value=self.random.randint(0, 100)
            )

    async def alert(self):
        self._command("pixelwire.alert", color=self._color(), duration=self.random.uniform(0.1, 2))

    async def paint(self):
        self._command("pixelwire.paint", gradient=[self._color(), self._color()], **self._turning_on())

    async def show_bar(self):
        self._command("pixelwire.show_bar", value=self.random.uniform(0, 100), **self._turning_on())

    async def save_scene(self):
        self._call("scene.create", scene_id=f"soak_{self.random.randrange(SCENES)}", snapshot_entities=self.lights)

    async def restore_scene(self):
        self._call("scene.turn_on", entity_id=f"scene.soak_{self.random.randrange(SCENES)}", **self._fade())

    async def stream(self):
        strip = self.random.choice([each for each in self.strips if each.sender])
        for _ in range(self.random.randint(1, 10)):
            strip.sender.post(ddp(self.random.randbytes(3 * strip.pixels)))
            await asyncio.sleep(0.02)

    async def drop(self):
        self.random.choice(self.rigs).relay.drop()

    async def stall(self):
        rig = self.random.choice(self.rigs)
        self._for_a_while(rig, rig.relay.stall, rig.relay.mend, 4)

    async def vanish(self):
        rig = self.random.choice(self.rigs)
        self._for_a_while(rig, rig.relay.vanish, rig.relay.mend, 30)

    async def cut_power(self):
        rig = self.random.choice(self.rigs)
        self._for_a_while(rig, rig.board.power_off, rig.board.power_on, 3)

    async def reload(self):
        assert await self.hass.config_entries.async_reload(self.random.choice(self.rigs).entry.entry_id)

    async def restart(self):
        rig = self.random.choice(self.rigs)
        await rig.stop()
        assert await self.hass.config_entries.async_setup(rig.entry.entry_id)

    def _for_a_while(self, rig, begin, end, longest_seconds):
        async def end_later(seconds):
            await asyncio.sleep(seconds)
            end()

        if (rig, end) not in self._mends or self._mends[rig, end].done():
            begin()
            self._mends[rig, end] = asyncio.create_task(end_later(self.random.uniform(0, longest_seconds)))
