"""Random commands and faults for the soak's home."""

import asyncio
import random
from collections import Counter
from functools import partial

from homeassistant.exceptions import HomeAssistantError

from custom_components.pixelwire.render.effects import EFFECTS
from custom_components.pixelwire.render.palettes import PALETTES
from tests.common import until
from tests.live.packets import ddp

from .judge import PLAYLIST, PRESETS, light_of
from .soak_home import BUTTON_PIN, GROUPS, MOTION_PIN, ROOMS, SWITCH_PIN

LONGEST_FADE_SECONDS = 2.5
SCENES = 3
PRESET_NAMES, PLAYLIST_NAMES = ("One", "Two", "Three"), ("Long", "Short")


class Soak:
    """Each step is a method. Commands are not waited for, so they overlap each other and the faults."""

    def __init__(self, home, seed):
        self.home, self.hass, self.random = home, home.hass, random.Random(seed)
        self.rigs, self.lights = home.rigs, home.lights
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
            self.choose_from_the_library: 14,
            self.save_preset: 4,
            self.save_playlist: 2,
            self.change_the_library: 2,
            self.indicate: 3,
            self.clear_indicator: 4,
            self.hide_indicators: 1,
            self.move_the_door: 1,
            self.use_the_button: 4,
            self.move_a_contact: 3,
            self.stream: 4,
            self.drop: 1,
            self.stall: 1,
            self.vanish: 0.3,
            self.cut_power: 1,
            self.reload: 0.7,
            self.restart: 0.3,
            self.restart_joined: 0.5,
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
        await asyncio.sleep(4)

    def _call(self, action, **data):
        async def call():
            try:
                await self.hass.services.async_call(*action.split("."), data, blocking=True)
            except HomeAssistantError:
                self.taken["(commands that failed)"] += 1

        self._commands.add(asyncio.create_task(call(), eager_start=True))

    def _command(self, action, **data):
        targets = [{"entity_id": self.random.sample(self.lights, count)} for count in (1, 1, 1, 1, 3)]
        targets.append({"area_id": self.random.choice(list(ROOMS))})
        if action.startswith("light."):
            targets.append({"entity_id": f"light.{self.random.choice(list(GROUPS))}"})
        self._call(action, **self.random.choice(targets), **data)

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
        name, control = (
            self.random.choice([*(each.name for each in self.home.strips), "ceiling"]),
            self.random.choice(["speed", "intensity", "palette"]),
        )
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

    async def choose_from_the_library(self):
        name = self.random.choice([*PRESETS, *PRESET_NAMES, *PLAYLIST_NAMES, *[PLAYLIST] * 3])
        self._command("light.turn_on", effect=name, **self._turning_on())

    async def save_preset(self):
        self._command("pixelwire.save_preset", name=self.random.choice(PRESET_NAMES), shared=self.random.random() < 0.2)

    async def save_playlist(self):
        effects = self.random.choices([*PRESETS, *PRESET_NAMES, "rainbow", "sunrise"], k=self.random.randint(1, 3))
        steps = [{"effect": each, "duration": self.random.uniform(0.5, 3), **self._fade()} for each in effects]
        options = self._some(repeat=False, shuffle=True)
        self._command("pixelwire.save_playlist", name=self.random.choice(PLAYLIST_NAMES), steps=steps, **options)

    async def change_the_library(self):
        kind, names = self.random.choice([("preset", PRESET_NAMES), ("playlist", PLAYLIST_NAMES)])
        name, other = self.random.sample(names, 2)
        verb, data = self.random.choice([("delete", {}), ("rename", {"new_name": other})])
        self._command(f"pixelwire.{verb}_{kind}", name=name, **data)

    async def indicate(self):
        """Each light has one indicator, under its own name."""
        light, color, brightness = self.random.choice(self.lights), self._color(), self.random.randint(1, 255)
        pixels = self.home.pixels[light]
        last = self.random.randint(1, len(pixels))
        first = max(last - self.random.randrange(3), 1)
        if self._forget_indicator(light):
            for strip in self.home.strips:
                covered = [pixel for each, pixel in pixels[first - 1 : last] if each is strip]
                strip.indicators[light] = covered, light_of(color, brightness)
        shows = {"first": first, "last": last, "color": color, "brightness": brightness}
        self._call("pixelwire.indicate", entity_id=light, name=light, **shows)

    async def clear_indicator(self):
        self._forget_indicator(light := self.random.choice(self.lights))
        self._call("pixelwire.clear_indicator", entity_id=light, name=light)

    def _forget_indicator(self, light):
        """Return whether the light can hear of it."""
        if available := not self.hass.states.is_state(light, "unavailable"):
            for strip in self.home.strips:
                strip.indicators.pop(light, None)
        return available

    async def hide_indicators(self):
        self._call("switch.toggle", entity_id=f"switch.{self.random.choice(self.home.strips).name}_indicators")

    async def move_the_door(self):
        self.home.set_door(self.random.choice(["on", "off"]))

    async def use_the_button(self):
        """Press it once or twice, or hold it while the next steps go on."""
        rig = self.rigs[0]
        close, let_go = (partial(rig.board.set_contact, BUTTON_PIN, closed=each) for each in (True, False))
        for _ in range(presses := self.random.randrange(3)):
            for move in (close, let_go):
                move()
                await asyncio.sleep(0.06)
        if not presses:
            self._for_a_while(BUTTON_PIN, close, let_go, 3)

    async def move_a_contact(self):
        rig, pin = self.random.choice(list(zip(self.rigs, (MOTION_PIN, SWITCH_PIN), strict=True)))
        rig.board.set_contact(pin, closed=self.random.random() < 0.5)

    async def stream(self):
        light, sender = self.random.choice(list(self.home.senders.items()))
        for _ in range(self.random.randint(1, 10)):
            sender.post(ddp(self.random.randbytes(3 * len(self.home.pixels[light]))))
            await asyncio.sleep(0.02)

    async def drop(self):
        self.random.choice(self.rigs).relay.drop()

    async def stall(self):
        rig = self.random.choice(self.rigs)
        self._for_a_while(rig.relay, rig.relay.stall, rig.relay.mend, 4)

    async def vanish(self):
        rig = self.random.choice(self.rigs)
        self._for_a_while(rig.relay, rig.relay.vanish, rig.relay.mend, 30)

    async def cut_power(self):
        rig = self.random.choice(self.rigs)
        self._for_a_while(rig.board, rig.board.power_off, rig.board.power_on, 3)

    async def reload(self):
        assert await self.hass.config_entries.async_reload(self.random.choice(self.rigs).entry.entry_id)

    async def restart(self):
        rig = self.random.choice(self.rigs)
        await rig.stop()
        assert await self.hass.config_entries.async_setup(rig.entry.entry_id)

    async def restart_joined(self):
        await self.home.stop_joined()
        assert await self.hass.config_entries.async_setup(self.home.joined_entry.entry_id)

    def _for_a_while(self, what, begin, end, longest_seconds):
        async def end_later(seconds):
            await asyncio.sleep(seconds)
            end()

        if what not in self._mends or self._mends[what].done():
            begin()
            self._mends[what] = asyncio.create_task(end_later(self.random.uniform(0, longest_seconds)))
