"""The installation that record.py records: every setting, and every kind of stored state."""

from tests.live.packets import ddp, e131

# A stand-in for WLED, as it is found.
WLED = {"version": "0.15.3", "mac": "020000000018", "state": {"bri": 77, "ps": 3, "lor": 2}}
RELAY = {"pin": "27", "active_low": True, "settle_ms": 120}
BOARD = {"board": "dig_uno"}
# By kind, beside the board's own button.
INPUTS = {
    "button": {"name": "Wall", "pin": "32", "active_high": True, "double_press": False},
    "switch": {"name": "Door", "pin": "33"},
    "motion": {"name": "Landing", "pin": "34", "strip": "all"},
}
JOINED = {"name": "Run", "strips": ["light.shelf", "light.stairs"], "reversed": ["light.stairs"]}
FINE = {"fade_seconds": 0.5, "supply_volts": 12, "red_percent": 90, "green_percent": 80, "blue_percent": 70}
PANELS = {"width": 2, "height": 1, "corner": "top_right", "lines": "columns", "serpentine": False, "turned": True}
MATRIX = {"width": 2, "height": 2, "corner": "bottom_left", "lines": "columns", "serpentine": True, "panels": PANELS}
STAIRS_MAP = "x,y,z\n0,0,0\n1.5,2,1\n4,3,0.5\n"
# Stands for a dropdown's first option, where that is an id that is made up when it is saved.
FIRST_CHOICE = object()
ART_NET = {
    "artnet": True,
    "senders": "127.0.0.1",
    "rgbw": True,
    "timeout_seconds": 90,
    "artnet_options": {"artnet_universe": 300, "artnet_channel": 5, "artnet_universe_size": 512},
}


def _segment(name, first, last, **options):
    return "add_segment", {"name": name, "first": first, "last": last, **options}


# By name: the chip, the answers to the wiring form, and then each menu choice with the answers to its forms.
STRIPS = {
    "Desk": (
        "ws2818b",
        {"data_pin": "4", "pixels": 20, "budget_ma": 150},
        _segment("Left", 1, 6, reverse=True),
        _segment("Middle", 7, 12, mirror=True),
        _segment("Right", 13, 18),
        ("advanced", {"timing": "fast", "fed_at_backup": True}),
    ),
    "Shelf": (
        "b1818ic",
        {"data_pin": "18", "clock_pin": "19", "pixels": 8, "fine": FINE},
        ("advanced", {"timing": "custom", "linear": True}, {"max_clock_hz": 2_000_000}),
        ("shape", {"next_step_id": "matrix"}, MATRIX, {"next_step_id": "save_shape"}),
        ("add_segment", {"name": "Corner", "left": 3, "right": 4, "top": 1, "bottom": 2}),
    ),
    "Night": (
        "b1414ic",
        {"data_pin": "5", "pixels": 6},
        ("advanced", {"timing": "short_latch", "dither": True}),
        (
            "live",
            {"ddp": True, "senders": "127.0.0.1", "gamma": True, "ddp_options": {"ddp_port": 14048, "ddp_channel": 4}},
        ),
    ),
    "Kitchen": (
        "sk6812_rgbw",
        {"data_pin": "13", "pixels": 5, "power_on": "dark"},
        ("advanced", {"timing": "standard", "white_kelvin": 3000}),
        (
            "live",
            {
                "e131": True,
                "senders": "127.0.0.1",
                "e131_options": {"e131_universe": 7, "e131_channel": 10, "e131_universe_size": 512},
            },
        ),
    ),
    "Porch": (
        "b3010ic",
        {"data_pin": "14", "pixels": 12, "color_order": "bgr"},
        ("shape", {"next_step_id": "line"}, {"reverse": True, "skipped": "1, 6-7", "ring_start": 4, "group": 2}),
        _segment("Door", 1, 4),
        ("segment_live", {"segment": FIRST_CHOICE}, ART_NET),
        (
            "advanced",
            {"timing": "custom"},
            {"t0h_ns": 350, "t0l_ns": 950, "t1h_ns": 850, "t1l_ns": 450, "latch_us": 200},
        ),
    ),
    "Hall": (
        "bb_hrgb1818_b",
        {"data_pin": "15", "pixels": 6},
        _segment("Near", 1, 3),
        _segment("Far", 4, 6),
        ("behaviour", {"adaptive_lighting": True, "rules_of_0_2": True}),
    ),
    "Stairs": (
        "ws2805",
        {"data_pin": "16", "pixels": 3},
        ("behaviour", {"sweep_seconds": 0.2, "sweep_from": "last", "sweep_by": "segments"}),
    ),
    "Sign": (
        "ws2818b",
        {"data_pin": "17", "pixels": 40},
        ("shape", {"next_step_id": "matrix"}, {"width": 5, "height": 8}, {"next_step_id": "save_shape"}),
    ),
}


def _call(action, entity_id, **data):
    return {"action": action, "data": {"entity_id": entity_id, **data}}


def _stream(protocol, strip, packet):
    return {"stream": {"protocol": protocol, "strip": strip, "packet": packet.hex()}}


BAR = {"value": 5, "minimum": -10, "maximum": 10, "color": ["red", "yellow"], "background": "#000030"}
RANGES = [{"first": 2, "last": 3, "color": "lime"}, {"first": 5, "color": [0, 0, 255]}]
TUNING = {"speed": 70, "intensity": 30, "palette": "ocean"}

STEPS = [
    {"effect": "Flag", "duration": 600, "transition": 5},
    {"effect": "plasma", "duration": 3000, "palette": "Team", "speed": 10, "intensity": 20},
    {"effect": "chase", "duration": 3000, "color": "2700K", "background": "navy"},
    {"effect": "confetti", "duration": 3000, "colors": ["red", "lime"]},
]
LIBRARY = [
    {
        "action": "pixelwire.save_palette",
        "data": {"name": "Team", "colors": "red, gold, blue", "positions": [0, 20, 90]},
    },
    {"action": "pixelwire.save_palette", "data": {"name": "Old", "colors": ["red", "blue"]}},
    {"action": "pixelwire.rename_palette", "data": {"name": "Old", "new_name": "Gone"}},
    {"action": "pixelwire.delete_palette", "data": {"name": "Gone"}},
    _call("pixelwire.save_preset", "light.desk", name="夕焼け", shared=False),
    _call("pixelwire.rename_preset", "light.desk", name="夕焼け", new_name="Former"),
    _call("pixelwire.rename_preset", "light.desk", name="Former", new_name="夕焼け"),
    _call("pixelwire.save_preset", "light.shelf", name="Flag"),
    _call("pixelwire.share_preset", "light.shelf", name="Flag", shared=True),
    _call("pixelwire.save_preset", "light.shelf", name="Gone"),
    _call("pixelwire.delete_preset", "light.shelf", name="Gone"),
    _call(
        "pixelwire.save_playlist", "light.shelf", name="Old", steps=["rainbow"], repeat=False, shuffle=True, shared=True
    ),
    _call("pixelwire.rename_playlist", "light.shelf", name="Old", new_name="Gone"),
    _call("pixelwire.delete_playlist", "light.shelf", name="Gone"),
    _call("pixelwire.set_effect", "light.desk_right", effect="confetti", colors="red, gold", background="navy"),
    _call("pixelwire.save_preset", "light.desk_right", name="Party"),
    _call("pixelwire.save_playlist", "light.shelf", name="Show", steps=STEPS),
    # It is at its second step when the state is stored.
    _call("light.turn_on", "light.shelf", effect="Show"),
]

# Two frames of two pixels, as show_image leaves them. A recording has no file for that action to read.
ANIMATION = {"image": "789c636260606004622620fe0264ec0132fe03d940e23f435454140039b105c4"}
LOGO = {"name": "Logo", "brightness": 200, "look": {"on": True, "effect": "image", "pictures": ANIMATION}}
SIGN = [
    {
        "action": "pixelwire.import_backup",
        "data": {"backup": {"format": "pixelwire", "version": 1, "shared": {"presets": [LOGO]}}},
    },
    _call("pixelwire.show_text", "light.sign", text="Hi", duration=1),
    _call("pixelwire.set_effect", "light.sign", effect="fireplace", direction="left"),
    _call("light.turn_on", "light.sign", effect="Logo"),
    _call("pixelwire.show_text", "light.sign", text="5 °C", color="red", background="navy", speed=30, transition=1),
]

# On the shelf. Their entities are missing, which they show.
BINDINGS = [
    {"id": "a", "entity_id": "lock.door", "kind": "state", "start": 4, "stop": 5, "colors": {"open": [255, 0, 0]}},
    {"id": "b", "entity_id": "sensor.tank", "kind": "bar", "start": 5, "stop": 7, "minimum": -5, "reverse": True},
    {"id": "c", "entity_id": "timer.tea", "kind": "timer", "start": 7, "stop": 8, "color": [0, 0, 9], "brightness": 99},
]

# They use every field of every action.
COMMANDS = [
    _call("pixelwire.alert", "light.hall", color="blue", duration=1, effect="scanner", brightness=90),
    _call("light.turn_on", "light.desk", rgb_color=[255, 120, 0], brightness=200),
    _call("pixelwire.show_bar", "light.desk_left", **BAR),
    _call("pixelwire.paint", "light.desk_left", gradient=["navy", "gold"], ranges=RANGES, brightness=220, transition=1),
    _call("pixelwire.set_effect", "light.desk_middle", effect="comet", color="#ff00aa", speed=20),
    _call("pixelwire.show_bar", "light.desk_right", **BAR, brightness=180, transition=1),
    _call("pixelwire.paint", "light.shelf", gradient=["red", "white", "blue"]),
    _call("light.turn_on", "light.night", rgb_color=[255, 160, 60], brightness=30),
    _call("light.turn_on", "light.kitchen", color_temp_kelvin=4000, brightness=180),
    # It is still under way when the state is stored.
    _call("light.turn_on", "light.kitchen", color_temp_kelvin=2500, brightness=60, transition=3000),
    _call("pixelwire.set_effect", "light.porch", effect="plasma", **TUNING, brightness=240, transition=1),
    _call("pixelwire.set_effect", "light.porch_door", effect="sunrise", speed=0),
    _call("light.turn_on", "light.stairs", rgbww_color=[10, 0, 0, 40, 200]),
    _call("pixelwire.sweep", "light.stairs", turn="on", by="pixels", duration=1, brightness=200, **{"from": "ends"}),
    _call("pixelwire.indicate", "light.shelf", name="gone", color="red", effect="blink", duration=60),
    _call("pixelwire.clear_indicator", "light.shelf", name="gone"),
    _call("pixelwire.indicate", "light.shelf", name="door", first=2, last=3, color="2700K", brightness=200),
    _call("pixelwire.indicate", "light.shelf", name="edge", left=1, right=1, top=1, bottom=2, color="blue"),
    _call("pixelwire.indicate", "light.porch", name="hidden", color="red"),
    _call("switch.turn_off", "switch.porch_indicators"),
    _call("pixelwire.sweep", "light.hall", turn="on", color="red", duration=0),
    _call("light.turn_on", "light.hall", color_name="purple"),
    _call("light.turn_off", "light.hall_far"),
    _call("light.turn_off", "light.hall"),
    *LIBRARY,
    *SIGN,
]
# It runs while Home Assistant stores its state.
STREAM = _stream("ddp", "Night", ddp(bytes(range(100, 121))))
# Each brings to light something that was stored and did not show.
LATER = [
    _call("light.turn_on", "light.hall"),
    _call("light.turn_on", "light.desk_left", effect="bar"),
    _call("light.turn_on", "light.desk", color_name="white", brightness=255),
    _call("light.turn_on", "light.desk", effect="Custom 1"),
    _call("pixelwire.show_bar", "light.run", value=85),
    _call("light.turn_on", "light.desk", effect="Former"),
    _call("light.turn_on", "light.desk_right", effect="Party"),
    _call("light.turn_on", "light.shelf", effect="Flag"),
    _call("light.turn_off", "light.shelf"),
    _call("light.turn_on", "light.sign", effect="image"),
    _call("light.turn_on", "light.sign", effect="fireplace"),
    STREAM,
    _stream("e131", "Kitchen", e131(range(10, 250, 10), universe=7)),
]
