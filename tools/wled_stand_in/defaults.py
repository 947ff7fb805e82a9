"""What a newly flashed WLED has, in each version."""

from collections.abc import Mapping
from typing import Any

type Json = dict[str, Any]

# Each version's build number.
VERSIONS = {"0.13.3": 2208222, "0.14.4": 2405180, "0.15.3": 2508020, "16.0.1": 2605010}
EFFECTS = ["Solid", "Blink", "Breathe"]
PALETTES = ["Default", "* Random Cycle", "* Color 1"]


def generation(version: str) -> int:
    """Return 13 for 0.13.3, and 16 for 16.0.1."""
    major, minor = version.split(".")[:2]
    return int(major) or int(minor)


def merged(base: Mapping[str, Any], changes: Mapping[str, Any]) -> Json:
    """Return an object with some values replaced, at any depth."""
    result = dict(base)
    for key, value in changes.items():
        both = isinstance(value, Mapping) and isinstance(base.get(key), Mapping)
        result[key] = merged(base[key], value) if both else value
    return result


def output(start: int = 0, length: int = 30, pin: int = 16, **others: Any) -> Json:
    """Return an item of hw.led.ins. Its type is any WS281x, or 30 for RGBW."""
    return {"start": start, "len": length, "pin": [pin], "order": 0, "rev": False, "skip": 0, "type": 22} | others


def cfg(version: str) -> Json:
    """Return cfg.json, as far as it bears on the LEDs. A new WLED also has a limit of 850 mA, which is left off."""
    number = generation(version)
    gamma = 2.2 if number >= 16 else 2.8
    live: Json = {"en": True, "mso": False, "port": 5568, "mc": False, "timeout": 25, "maxbri": False, "no-gc": True}
    live |= {"offset": 0, "dmx": {"uni": 1, "seqskip": False, "addr": 1, "mode": 4}}
    return {
        "rev": [1, 0],
        "vid": VERSIONS.get(version, 0),
        "id": {"mdns": "wled", "name": "WLED"},
        "hw": {
            "led": {"maxpwr": 0, "cct": False, "cr": False, "cb": 0, "fps": 42, "ins": [output()]}
            | ({"rgbwm": 3} if number < 14 else {"rgbwm": 255})
            | ({"ledma": 55} if number < 15 else {}),
            "relay": {"pin": -1, "rev": False},
        },
        "light": {"scale-bri": 100, "gc": {"bri": 1, "col": gamma} | ({"val": gamma} if number >= 14 else {})},
        "def": {"ps": 0, "on": True, "bri": 128},
        "if": {"live": live | ({"rlm": True} if number >= 15 else {})},
    }


def state(version: str, leds: int) -> Json:
    """Return /json/state: one orange segment, at half brightness."""
    segment = {"id": 0, "start": 0, "stop": leds, "len": leds, "grp": 1, "spc": 0, "of": 0, "on": True, "frz": False}
    segment |= {"bri": 255, "cct": 127, "fx": 0, "sx": 128, "ix": 128, "pal": 0, "sel": True, "rev": False, "mi": False}
    return {
        "on": True,
        "bri": 128,
        "transition": 7,
        "ps": -1,
        "pl": -1,
        "nl": {"on": False, "dur": 60, "mode": 1, "tbri": 0, "rem": -1},
        "udpn": {"send": False, "recv": True, "sgrp": 1, "rgrp": 1},
        "lor": 0,
        "mainseg": 0,
        "seg": [segment | {"col": [[255, 160, 0], [0, 0, 0], [0, 0, 0]]}],
    } | ({"ledmap": 0} if generation(version) >= 15 else {})
