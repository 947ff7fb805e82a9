"""English."""

from ...fields.colors import WHITES
from ..language import Control, Kind, Language, each, listed

_LIGHT_NOUNS = listed("light, lights, strip, strips, light strip, led strip, leds")
_AREA_NOUNS = (*_LIGHT_NOUNS, "lighting")
_COLORS = listed("white, black, red, orange, yellow, green, blue, purple, brown, pink, turquoise")
_STARTING = ("turn on", "switch on", "put on", "put", "start", "activate", "enable", "use", "apply", "load", "set")
_STOPPING = ("turn off", "switch off", "stop", "stop playing", "end", "cancel", "clear", "remove", "disable")
_EFFECT = ("effect", "effects", "animation", "animations")
_PALETTE = ("palette", "color palette", "colour palette", "effect palette")

_WORDS: dict[str, dict[str, object]] = {
    "start": dict.fromkeys((*_STARTING, "i want", "i'd like"), True)
    | dict.fromkeys((*_STOPPING, "pause", "no"), False),
    "on": {"on": True, "off": False},
    # Words that only lights have.
    "control": dict.fromkeys(_EFFECT, Control.EFFECT)
    | dict.fromkeys(_PALETTE, Control.PALETTE)
    | dict.fromkeys(("effect speed", "animation speed"), Control.SPEED)
    | {"effect intensity": Control.INTENSITY},
    # Words that fans, thermostats and speakers have too.
    "shared_control": dict.fromkeys(("preset", "playlist"), Control.PRESET)
    | dict.fromkeys(("mode", "pattern"), Control.EFFECT)
    | {"speed": Control.SPEED},
    "controls": {"effects": Control.EFFECT, "animations": Control.EFFECT, "light effects": Control.EFFECT}
    | dict.fromkeys(("palettes", "color palettes", "colour palettes"), Control.PALETTE)
    | dict.fromkeys(("light presets", "light playlists"), Control.PRESET),
    "shared_controls": dict.fromkeys(("presets", "playlists"), Control.PRESET),
    "faster": {"faster": 1, "quicker": 1, "slower": -1, "more slowly": -1},
    "hurry": {"speed up": 1, "speed": 1, "slow down": -1, "slow": -1},
    "raise": dict.fromkeys(("increase", "raise", "turn up"), 1)
    | dict.fromkeys(("decrease", "reduce", "lower", "turn down"), -1),
    "step": dict.fromkeys(("a bit", "a little", "a little bit", "slightly"), 5) | dict.fromkeys(("much", "a lot"), 25),
}

_RULES = {
    "the": "[the|my|our]",
    "set": "(set|change|switch|turn|make|put)",
    "play": "(play|show|run)",
    "at": "(on|in|for|of|from|at)",
    "effect": f"({'|'.join(_EFFECT)})",
    "speed": "speed",
    "kind": "(effect|animation|preset|playlist|mode)",
    "lights_in": f"[all] <the> ({'|'.join(_AREA_NOUNS)}) (in|on) <the> {{area}}",
    "within": "[in <the> {area}]",
    # From the one that takes any name of ours to the one that takes only what nothing else can mean.
    "place": "(<the> {place} <within>|<lights_in>)",
    "light": "(<the> {light} <within>|<lights_in>)",
    "player": "(<the> {player} <within>|<lights_in>)",
    "sole": "(<the> {sole}['s] <within>|<lights_in>)",
    "segment": "<the> {segment} <within>",
    "whose": "<the> ({place}['s]|<unnamed>)",
    "where": "(<at> <place>|<unnamed>)",
    "running": "(<sole>|<whose> <effect>|<the> <effect> <at> <place>)",
    "also": "[and [on|in] <the> {also}]",
    "dimmed": "[at {level} [brightness]]",
}

_THERE = "(are there|are available|do (you|i|we) have|do you know|can i (use|choose|play))"

_SENTENCES = {
    Kind.WHITE: (
        "(<set> [the (color|colour) of]|turn on) (<the> {lamp} <within>|<lights_in>) [color|colour] [to|in] {white}",
    ),
    Kind.CHANGE: (
        "(<set>|give) <light> <also> [to] <the> {look} [<kind>] <dimmed>",
        "<play> <the> {look} [<kind>] on <player> <also> <dimmed>",
        "(<play>|{start}) <the> {effect} <effect> <where> <also> <dimmed>",
        "[{start}|turn|switch] <player>['s] [on] [with|to|in] <the> {free_look} [<kind>] <dimmed>",
        "[{start}|change] <the> {place}['s] ([with|to|in] <the> {effect} <effect>|<effect> {effect}) <dimmed>",
        "{start} <the> {free_look} ((on|for) <player>|preset <where>)",
        "<set> <the> {area} [preset] to <the> {free_look} [preset]",
        "{start} [all] (<whose> {control}|<the> {control} <at> <place>)",
        "[turn|switch] (<whose> {control} {on}|<the> {control} (<at> <place> {on}|{on} <at> <place>))",
        "{start} (<sole> {shared_control}|<the> {shared_control} <at> <sole>)",
        "<set> <whose> {control} <within> to {value} <dimmed>",
        "<set> <the> {control} (<at> <place> to {value}|to {value} <at> <place>)",
        "(<set>|turn on) <place> [on] (to|with) {value} {control}",
        "{start} ({value} {control}|<the> {control} {value}) <at> <place>",
        "<play> {value} {control} on <player>",
        "(turn|switch) {value} {control} ({on} <at> <place>|<at> <place> {on})",
        "<set> <sole> ({shared_control} to {value}|to {value} {shared_control})",
        "<set> <the> {shared_control} <at> <sole> to {value}",
        "{start} ({value} {shared_control}|<the> {shared_control} {value}) (on|for) <sole>",
    ),
    Kind.PACE: (
        "[make|run] <running> [go|run|move] [{step}] {faster}",
        "(make|run) <the> <effect> [go|run|move] [{step}] {faster} <at> <place>",
        "{hurry} <running> [up|down] [{step}]",
        "{raise} (<the> <speed> (of|on) <running>|<running> <speed>|<the> <effect> speed <at> <place>) [{step}]",
    ),
    Kind.NEXT: ("[<play>|start|try|go to|switch to] <the> (next|another|a different) <effect> <where>",),
    Kind.LIST: (
        f"((what|which) {{controls}} {_THERE}|(list|tell me|show me|what are) [all] <the> {{controls}}) [<at> <place>]",
        "(what|which) {controls} (does|do|can) <place> (have|show|do|play|support)",
        f"((what|which) {{shared_controls}} {_THERE}|(list|tell me|what are) <the> {{shared_controls}}) <at> <sole>",
        "(what|which) {shared_controls} (does|do) <sole> have",
    ),
    Kind.STATUS: (
        "(what|which) {control} is [playing|running|showing|set] <where>",
        "(what is|what's) (<whose> {control}|<the> {control} <at> <place>)",
    ),
    Kind.BUILT_IN: (
        "((turn|switch) (on|off) <segment>|[turn|switch|is] <segment> (on|off))",
        f"<set> <segment> ({'|'.join(_COLORS)})",
        "(<set>|dim|brighten) <segment> [brightness|color|[color] temperature] to {value}",
        "<set> the (brightness|color|[color] temperature) of <segment> to {value}",
    ),
}

_REPLIES = {
    "effect_set": "Effect set to {name}",
    "palette_set": "Palette set to {name}",
    "palette_unseen": "Palette set to {name}. You will see it with an effect that uses a palette",
    "speed_set": "Speed set to {percent}",
    "intensity_set": "Intensity set to {percent}",
    "overruled": "{done}, but this step of the playlist has its own",
    "stopped": "Effect stopped",
    "white_set": "Color set to {name}",
    "effect_list": "There are {count} effects: {names}",
    "preset_list": "Your presets and playlists are: {names}",
    "palette_list": "There are {count} palettes: {names}",
    "and_more": "{names}, and {count} more",
    "no_presets": "There are no presets yet",
    "status": "{light}: {value}",
    "is_off": "off",
    "no_effect": "no effect",
    "which_one": "Say which one, as in: set the effect of {light} to rainbow",
    "nothing_running": "No effect is running there",
    "no_such_effect": "Sorry, that light has no such effect",
    "no_such_preset": "Sorry, that light has no such preset or playlist",
    "no_such_palette": "Sorry, there is no such palette",
    "did_you_mean": "{refusal}. Did you mean {name}?",
    "not_a_percentage": "Sorry, say a number from 0 to 100",
    "no_such_light": "Sorry, no light strip has that name",
    "several_lights": "Sorry, more than one light has that name",
    "no_area": "Sorry, I don't know which room you are in. Say which light you mean",
    "none_there": "Sorry, there is no light strip there",
    "unavailable": "Sorry, that light is unavailable",
    "not_allowed": "Sorry, you may not control that light",
    "no_answer": "Sorry, that light did not answer",
    "not_understood": "Sorry, I couldn't understand that",
}

ENGLISH = Language(
    code="en",
    light_nouns=_LIGHT_NOUNS,
    area_nouns=_AREA_NOUNS,
    plural_nouns=listed("lights, strips, lighting"),
    here=listed("here, this room"),
    everywhere=listed("all, all the, all my, all of the, every"),
    whole_home=listed("house, whole house, home, every room, all rooms"),
    colors=_COLORS,
    settings=listed("on, off, max, maximum, highest, min, minimum, lowest"),
    percent_words=("percent",),
    whites=WHITES,
    effect_noun="effect",
    degrees="deg",
    polite_ending=r"[\s,]+(please|for me)\W*$",
    leading_article=r"^(the|my|our|a|an)\s+",
    no_effect_words=listed("off, none, nothing, solid, no effect"),
    random_words=("random",),
    named_percents=each(0, "min, minimum, lowest, slowest")
    | each(25, "slow, low")
    | each(50, "normal, medium, half, default")
    | each(75, "fast, high")
    | each(100, "max, maximum, highest, fastest, full"),
    words=_WORDS,
    presets_words=("presets",),
    rules=_RULES,
    polite="[please|(can|could|would) you [please]] SENTENCE [please|for me]",
    sentences=_SENTENCES,
    replies=_REPLIES,
)
