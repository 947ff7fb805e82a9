"""What LEDs must show, worked out from Home Assistant's states and the manual. It shares no code with the renderer."""

from dataclasses import dataclass, field

import numpy as np

from .home import FaultyRig

# Half a step for rounding, and the manual lets a dim channel be lifted to one step.
STEP = 1.01 / 255
# Shared presets of one colour, with their brightness. The playlist goes through them, each for less than a second.
PRESETS = {"Amber": ((255, 160, 0), 255), "Teal": ((0, 255, 200), 200), "Plum": ((180, 0, 255), 230)}
PLAYLIST, PLAYLIST_STEP_SECONDS = "Show", 0.7
VERDICTS = {"dark", "colour", "moving", "no brighter than asked", "preset", "playlist", "indicator"}


def light_of(rgb, brightness):
    return (brightness / 255) ** 2.2 * (np.array(rgb) / 255) ** 2.2


@dataclass
class Judged:
    """A strip of 8-bit LEDs with no budget. A segment is (name, start, length)."""

    rig: FaultyRig
    name: str
    pin: int
    pixels: int
    segments: tuple = ()
    # By name, from the lowest: the pixels and the light of each indicator that should be on it.
    indicators: dict = field(default_factory=dict)

    @property
    def lights(self):
        """The pixels of each light, in the order in which an action counts them."""
        lights = {f"light.{self.name}": list(range(self.pixels))}
        for name, start, length, *options in self.segments:
            lights[f"light.{self.name}_{name}"] = list(range(start, start + length))[
                :: -1 if "reverse" in options else 1
            ]
        return lights

    def light(self):
        return self.rig.light(self.pin)

    def covered(self):
        """Return the light of each pixel that shows an indicator."""
        if self.rig.state(f"switch.{self.name}_indicators") == "off":
            return {}
        return {pixel: light for pixels, light in self.indicators.values() for pixel in pixels}

    def uncovered(self, pixels):
        return [pixel for pixel in pixels if pixel not in self.covered()]

    def judge(self, a_second_ago):
        """Fail unless the pixels match the states. Return how each light was judged."""
        (whole, everywhere), *segments = (
            (self.rig.hass.states.get(light), self.uncovered(pixels)) for light, pixels in self.lights.items()
        )
        light, verdicts = np.stack((self.light(), a_second_ago), axis=1), []
        for pixel, expected in self.covered().items():
            assert np.abs(light[pixel] - expected).max() <= STEP, (self.name, self.indicators, light)
            verdicts.append("indicator")
        own = set(everywhere)
        for state, pixels in segments:
            own -= set(pixels)
            verdicts += judge(state, state.attributes.get("effect"), light[pixels])
        effect = whole.attributes.get("effect") or ""
        if not effect.startswith("segments"):
            return verdicts + judge(whole, effect, light[everywhere])
        own_effect = {"segments": "off", "segments_only": None}.get(effect, effect.removeprefix("segments_"))
        return verdicts + judge(whole, own_effect, light[sorted(own)])


def judge_joined(state, members, a_second_ago):
    """The joined light is to its strips what a strip is to its segments."""
    lit = [each for member in members if (each := member.rig.hass.states.get(f"light.{member.name}")).state == "on"]
    assert state.attributes["brightness"] == max((each.attributes["brightness"] for each in lit), default=None), state
    lights = (
        np.stack((each.light(), a_second_ago[each.name]), axis=1)[each.uncovered(range(each.pixels))]
        for each in members
    )
    return judge(state, state.attributes.get("effect"), np.concatenate(list(lights)))


def judge(state, effect, light):
    """`light` has each pixel now, and a second ago."""
    assert state.state in {"on", "off"}, state
    assert effect != "live", state
    return [_verdict(state, effect, light)] if len(light) else []


def _verdict(state, effect, light):
    if state.state == "off" or effect is None:
        assert not light.any(), (state, light)
        return "dark"
    brightness = state.attributes["brightness"]
    if effect == "off" or effect in PRESETS:
        rgb = PRESETS[effect][0] if effect in PRESETS else state.attributes["rgb_color"]
        assert np.abs(light - light_of(rgb, brightness)).max() <= STEP, (state, light)
        assert light.any(axis=2).all(), (state, light)
        return "preset" if effect in PRESETS else "colour"
    share = (brightness / 255) ** 2.2
    assert light.max() <= share + STEP, (state, light)
    if effect == PLAYLIST:
        now, earlier = (_steps_like(light[:, moment], brightness) for moment in (0, 1))
        assert any(one != other for one in now for other in earlier), (state, light)
        return "playlist"
    if effect == "rainbow" and share > 0.5:
        assert (light[:, 0] != light[:, 1]).any(), (state, light)
        return "moving"
    return "no brighter than asked"


def _steps_like(light, brightness):
    """Return the presets that all these pixels may be showing. A step's brightness is rounded to a whole level."""
    return [
        name
        for name, (rgb, level) in PRESETS.items()
        if any(
            np.abs(light - light_of(rgb, whole(brightness * level / 255))).max() <= STEP
            for whole in (np.floor, np.ceil)
        )
    ]
