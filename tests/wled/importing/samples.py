"""Files as WLED writes them."""

import json

RED, GREEN, BLUE, BLACK = [255, 0, 0], [0, 255, 0], [0, 0, 255], [0, 0, 0]
# Nothing of these may be stored, logged or shown.
SECRETS = (
    "Attic-5G",
    "Fallback-AP",
    "attic-lights",
    "broker.example",
    "48.8584",
    "2.2945",
    "198, 51",
    "198.51",
    "203.0.113",
)
VERSIONS = {13: 2208222, 14: 2405180, 15: 2412100, 16: 2605010}


def output(start=0, length=12, pin=4, **more):
    """Its order is RGB, in which the tests read a waveform."""
    return {"start": start, "len": length, "pin": [pin], "order": 1, "rev": False, "skip": 0, "type": 22} | more


def cfg(*outputs, version=15, led=None, hw=None, **more):
    return {
        "rev": [1, 0],
        "vid": VERSIONS[version],
        "id": {"mdns": "attic-lights", "name": "Desk"},
        "nw": {"ins": [{"ssid": "Attic-5G", "ip": [198, 51, 100, 7]}]},
        "ap": {"ssid": "Fallback-AP"},
        "hw": {"led": {"maxpwr": 0, "ins": list(outputs or [output()])} | (led or {})} | (hw or {}),
        "light": {"gc": {"bri": 1, "col": 2.8 if version < 16 else 2.2}, "tr": {"dur": 0}},
        "if": {"mqtt": {"broker": "broker.example"}, "ntp": {"host": "203.0.113.9", "lt": 48.8584, "ln": 2.2945}},
    } | more


def panel(width, height, **more):
    return {"w": width, "h": height, "x": 0, "y": 0, "b": False, "r": False, "v": False, "s": False} | more


def matrix(*panels):
    return {"matrix": {"mpc": len(panels), "panels": list(panels)}}


def seg(start=0, stop=12, color=RED, second=BLACK, third=BLACK, **more):
    usual = {"grp": 1, "spc": 0, "of": 0, "on": True, "bri": 255, "fx": 0, "sx": 128, "ix": 128, "pal": 0, "c1": 128}
    return {"start": start, "stop": stop, "col": [color, second, third]} | usual | more


def look(name, *segments, **more):
    listed = [{"id": number} | each for number, each in enumerate(segments or [seg()])]
    return {"n": name, "on": True, "bri": 255, "mainseg": 0, "seg": [*listed, {"stop": 0}, {"stop": 0}]} | more


def playlist(name, numbers, **more):
    return {"n": name, "playlist": {"ps": numbers, "dur": [20], "transition": 0, "repeat": 0, "end": 0} | more}


def presets(*entries):
    return {"0": {}} | {str(number): each for number, each in enumerate(entries, 1)}


def as_bytes(file):
    return file if isinstance(file, bytes) else json.dumps(file, ensure_ascii=False).encode()
