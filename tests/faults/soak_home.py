"""The home that the soak runs in: two controllers, a joined light across both, rooms, groups, inputs and a library."""

import asyncio

from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.setup import async_setup_component

from custom_components.pixelwire.library.library import LIBRARY
from custom_components.pixelwire.runtime.controller import NUMBERING, async_forget
from custom_components.pixelwire.state.indicators import Binding
from custom_components.pixelwire.storage.library_store import async_load_library
from tests.home.contacts import add_input, strip_id
from tests.home.dialogs import Dialog
from tests.home.rig import strip
from tests.home.rooms import add_groups, device_of
from tests.home.senders import DdpSender

from .judge import PLAYLIST, PLAYLIST_STEP_SECONDS, PRESETS, Judged, light_of

JOINED, DOOR = "light.ceiling", "binary_sensor.door"
BUTTON_PIN, SWITCH_PIN, MOTION_PIN = 13, 14, 27
# A segment is in its strip's room, unless it is named.
ROOMS = {"study": ["light.desk", JOINED], "hall": ["light.stairs", "light.shelf", "light.desk_right"]}
GROUPS = {
    "nested": ["light.desk", "light.desk_left", "light.porch_far", JOINED],
    "apart": ["light.stairs", "light.shelf_top", "light.desk_right"],
}


class Home:
    def __init__(self, hass, first, second):
        self.hass, self.rigs = hass, [first, second]
        self.desk = Judged(first, "desk", 4, 12, (("left", 0, 4, "reverse"), ("right", 6, 5, "mirror")))
        self.stairs = Judged(first, "stairs", 18, 5)
        self.shelf = Judged(second, "shelf", 4, 8, (("top", 0, 3), ("bottom", 3, 4)))
        self.porch = Judged(second, "porch", 18, 6, (("near", 0, 3), ("far", 3, 3)))
        self.strips = [self.desk, self.stairs, self.shelf, self.porch]
        self.members = [self.desk, self.porch, self.stairs]
        self.senders = {
            "light.desk": DdpSender(first),
            "light.desk_left": DdpSender(first),
            "light.porch_far": DdpSender(second),
        }
        # Each light's pixels as (strip, number), in the order in which an action counts them. The porch runs backwards.
        self.pixels = {
            light: [(each, pixel) for pixel in pixels] for each in self.strips for light, pixels in each.lights.items()
        }
        self.pixels[JOINED] = self.pixels["light.desk"] + self.pixels["light.porch"][::-1] + self.pixels["light.stairs"]
        self.lights = list(self.pixels)

    async def set_up(self):
        hass, (first, second) = self.hass, self.rigs
        assert await async_setup_component(hass, "scene", {})
        await add_groups(hass, **GROUPS)
        whole, left, far = (each.settings() for each in self.senders.values())
        await first.set_up(
            _subentry(self.desk, live=whole, segment_live={"id_left": left}), _subentry(self.stairs, power_on="dark")
        )
        await second.set_up(
            _subentry(self.shelf, fade_seconds=0.3, rules_of_0_2=True),
            _subentry(self.porch, segment_live={"id_far": far}),
        )
        await add_input(first, pin=BUTTON_PIN, strip=strip_id(first, "desk"))
        await add_input(first, "motion", name="Landing", pin=MOTION_PIN, strip=strip_id(first, "stairs"))
        await add_input(second, "switch", name="Flip", pin=SWITCH_PIN, strip="all")
        members = [f"light.{each.name}" for each in self.members]
        await (await Dialog.for_join(hass, first.entry)).submit(
            name="Ceiling", strips=members, reversed=["light.porch"]
        )
        await first.settle()
        (self.joined_entry,) = (each for each in hass.config_entries.async_entries("pixelwire") if not each.unique_id)
        devices = dr.async_get(hass)
        for room, lights in ROOMS.items():
            area = ar.async_get(hass).async_create(room)
            for light in lights:
                move = devices.async_update_child_device if "_" in light else devices.async_update_device
                move(device_of(hass, light), area_id=area.id)
        await self._fill_the_library()
        self.set_door("off")
        binding = Binding(id="door", entity_id=DOOR, kind="state", start=4, stop=5, colors={"on": [255, 0, 0]})
        first.entry.runtime_data.indicators[strip_id(first, "stairs")].set_bindings([binding])
        return self

    async def _fill_the_library(self):
        rig, light = self.stairs.rig, "light.stairs"
        for name, (rgb, brightness) in PRESETS.items():
            await rig.on(light, rgb_color=rgb, brightness=brightness)
            await rig.call("pixelwire.save_preset", light, name=name, shared=True)
        steps = [{"effect": name, "duration": PLAYLIST_STEP_SECONDS, "transition": 0} for name in PRESETS]
        await rig.call("pixelwire.save_playlist", light, name=PLAYLIST, steps=steps, shared=True)

    def set_door(self, state):
        """Its indicator lies beneath those of the action."""
        self.hass.states.async_set(DOOR, state)
        door = {DOOR: ([4] if state == "on" else [], light_of((255, 0, 0), 255))}
        self.stairs.indicators = door | self.stairs.indicators | door

    def seen(self, light):
        """Return what a light's pixels show, but for those under an indicator."""
        lights = {each.name: each.light() for each in self.strips}
        return {
            (each.name, pixel): lights[each.name][pixel].tolist()
            for each, pixel in self.pixels[light]
            if pixel not in each.covered()
        }

    def is_still(self, light):
        names = {each.name for each, _ in self.pixels[light]}
        running = (built for rig in self.rigs for built in rig.entry.runtime_data.strips if built.name in names)
        looks = [(built, look) for built in running for look in built.state.looks.values()]
        return not any(built.moving or (look.on and look.effect.startswith("playlist:")) for built, look in looks)

    async def stop_joined(self):
        assert await self.hass.config_entries.async_unload(self.joined_entry.entry_id)
        async_forget(self.hass, self.joined_entry)

    async def cut_the_power_and_restart(self, random):
        """Keep nothing but what is stored. Home Assistant starts its entries in any order."""
        await self.stop_joined()
        for rig in self.rigs:
            await rig.stop()
            rig.board.power_cycle()
        del self.hass.data[NUMBERING]
        self.hass.data[LIBRARY] = await async_load_library(self.hass)
        for entry in random.sample([self.joined_entry, *(rig.entry for rig in self.rigs)], 3):
            assert await self.hass.config_entries.async_setup(entry.entry_id)
        await asyncio.gather(*(rig.settle() for rig in self.rigs))


def _subentry(judged, **settings):
    return strip(name=judged.name, pin=judged.pin, pixels=judged.pixels, segments=judged.segments, **settings)
