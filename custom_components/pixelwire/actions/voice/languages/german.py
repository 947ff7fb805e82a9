"""German, written by a language model.

A command has its verb first ("starte …"), last ("… starten") or in two parts ("schalte … ein"): <do> and <done>.
"""

from ..language import Control, Kind, Language, each, listed

_NOUNS = listed("Licht, Lichter, Lichtern, Beleuchtung, Streifen, LED Streifen, Lichtstreifen, Lichtband, LEDs")
_COLORS = listed("weiß, schwarz, rot, orange, gelb, grün, blau, violett, lila, braun, rosa, pink, türkis")
_DIALS = each(Control.SPEED, "Effektgeschwindigkeit, Effekt Geschwindigkeit, Effekttempo") | each(
    Control.INTENSITY, "Effektintensität, Effekt Intensität"
)

_WORDS: dict[str, dict[str, object]] = {
    "start": each(True, "starte, aktiviere, benutze, verwende, nimm, lade, ich möchte, ich will")
    | each(False, "stoppe, stopp, beende, deaktiviere, pausiere, entferne, halte, halt"),
    "play": each(True, "spiel, spiele, zeig, zeige"),
    "on": each(True, "an, ein, um, anmachen, anschalten, einschalten, starten, aktivieren, verwenden, benutzen")
    | each(True, "stellen, einstellen, umstellen, setzen, ändern, wechseln, spielen, abspielen")
    | each(False, "aus, ab, ausmachen, ausschalten, abschalten, stoppen, beenden, anhalten, deaktivieren"),
    # Words that only lights have.
    "control": each(Control.EFFECT, "Effekt, Effekte, Lichteffekt, Lichteffekte, Animation")
    | each(Control.PALETTE, "Palette, Farbpalette, Effektpalette")
    | _DIALS,
    "dial": _DIALS,
    # Words that fans, thermostats and speakers have too.
    "shared_control": each(Control.PRESET, "Preset, Voreinstellung, Playlist, Wiedergabeliste")
    | each(Control.EFFECT, "Modus, Muster")
    | each(Control.SPEED, "Geschwindigkeit, Tempo"),
    "controls": each(Control.EFFECT, "Effekte, Lichteffekte, Animationen")
    | each(Control.PALETTE, "Paletten, Farbpaletten")
    | each(Control.PRESET, "Licht Presets, Licht Voreinstellungen, Licht Wiedergabelisten"),
    "shared_controls": each(Control.PRESET, "Presets, Voreinstellungen, Playlists, Wiedergabelisten"),
    "faster": {"schneller": 1, "langsamer": -1},
    "hurry": {"beschleunige": 1, "verlangsame": -1},
    "raise": each(1, "erhöhe, erhöhen, steigere") | each(-1, "verringere, verringern, reduziere, reduzieren, senke"),
    "step": each(5, "etwas, ein bisschen, ein wenig") | each(25, "viel, deutlich"),
}

_RULES = {
    "the": "[der|die|das|dem|den|des|(mein|unser)[e|en|em|er|es]]",
    "please": "[bitte] [[doch] mal]",
    "set": "(stell|setz|schalt|mach|änder|wechsl)[e] <please>",
    "do": "[<set>|{start} <please>]",
    "done": "[<please> {on}]",
    "play": "{play} <please>",
    "do_or_play": "[<set>|{start} <please>|<play>|gib]",
    "on": "(auf|an|am|für)",
    "at": "[auf|an|am|in|im|bei|beim|von|vom|für]",
    # Between the parts of a compound.
    "glue": "[ |-]",
    "effect": "(Effekt|Lichteffekt|Animation)",
    "palette": "(Palette|Farbpalette)",
    "preset": "(Preset|Voreinstellung)",
    "speed": "(Geschwindigkeit|Tempo)",
    "kind": "(Effekt|Animation|Preset|Voreinstellung|Playlist|Wiedergabeliste|Modus)",
    "within": "[ (im|in der|in dem|auf der|auf dem) {area}]",
    # From the one that takes any name of ours to the one that takes only what nothing else can mean.
    "place": "<the> {place}[s|es|n]<within>",
    "light": "<the> {light}<within>",
    "player": "<the> {player}<within>",
    "sole": "<the> {sole}[s|es|n]<within>",
    "lamp": f"[alle] <the> ({{lamp}}[s|es]<within>|({'|'.join(_NOUNS)}) (im|in der|auf de(r|m)) {{area}})",
    "segment": "<the> {segment}<within>",
    "where": "(<at> <place>|<unnamed>)",
    "also": "[und [<on>] <the> {also}]",
    "dimmed": "[(mit|auf|bei) {level} [Helligkeit]]",
    "free_look": "[<the> <kind>|den|die|das] {free_look}[<glue><kind>]",
    "look": "[<the> <kind>|den] {look}[<glue><kind>]",
    "named_effect": "<the> (<effect> [auf] {effect}|{effect}<glue><effect>)",
    "a_value": "(den|die|das|einen|eine|dem|der)",
    "faster": "[{step}] {faster} [machen|stellen|laufen [lassen]]",
    "there": "(gibt es|gibt's|hast du|kennst du|habe ich|haben wir|sind verfügbar|kann ich wählen)",
    "tell": "(liste|nenne|nenn|zeige|zeig|sag) [mir] <please> [alle] <the>",
}

_SENTENCES = {
    Kind.WHITE: ("[<set>] [die Farbe [von|vom]] <lamp> [auf|in] {white} [ein|an|[ein]stellen|setzen|machen]",),
    Kind.CHANGE: (
        "<do> <light> <also> <please> (auf|zu|mit) <look> <dimmed> <done>",
        "<play> <look> <on> <player> <also> <dimmed> <done>",
        "<do> <free_look> <on> <player> <also> <dimmed> <done>",
        "<do_or_play> [<on>] <player> <free_look> <dimmed> <done>",
        "<do_or_play> <named_effect> <where> <also> <dimmed> <done>",
        "<do> <the> (<palette> [auf] {palette}|{palette}[s]<glue><palette>) <where> <also> <dimmed> <done>",
        "<do> <the> <preset> {free_look} <where> <also> <dimmed> <done>",
        "<do> <the> {area} auf <free_look> <done>",
        "<do> [alle] <the> {control} <at> <place> <done>",
        "<do> <at> <place><glue>[<the> |alle ]{control} <done>",
        "((<set>|{start} <please>) [alle] <the> {control} <done>|[alle] <the> {control} {on})<unnamed>",
        "<do> <the> {shared_control} <at> <sole> <done>",
        "<do> <the> {control} <at> <place> <please> (auf|zu) {value} <dimmed> <done>",
        "<do> <at> <place> <named_effect> <dimmed> <done>",
        "<do> <at> <place>(<glue>[<the> ]{control} auf| (auf|mit) <the> {control}) {value} <dimmed> <done>",
        "<do> <at> <place> (auf|mit) <a_value> {value}<glue>{control} <dimmed> <done>",
        "<do> (<the> {control} [auf] {value}|{value}<glue>{control}) <on> <player> <done>",
        "<do> <the> {dial} auf {value} <done><unnamed>",
        "<do> <the> {shared_control} <at> <sole> auf {value} <done>",
        "<do> <sole><glue>[auf <the> ]{shared_control} [auf] {value} <done>",
        "<do_or_play> (<the> {shared_control} {value}|<a_value> {value}<glue>{shared_control}) <on> <sole> <done>",
    ),
    Kind.PACE: (
        "[<set>|lass] (<sole>|<place><glue><effect>|<the> <effect> <where>) <faster>",
        "{hurry} <please> (<sole>|<the> <effect> <where>) [{step}]",
        "{raise} <please> <the> (<speed> <at> <sole>|Effekt<glue><speed> <where>) [{step}]",
        "<the> (<speed> <at> <sole>|Effekt<glue><speed> <where>) [{step}] {raise}",
    ),
    Kind.NEXT: (
        "[<set>|<play>|starte|probier[e]] [zum|den|einen] (nächste|andere)[r|n] <effect> <where> [an|ein|aus|starten]",
    ),
    Kind.LIST: (
        "((welche|was für) {controls} <there>|<tell> {controls}) [<at> <place>] [auf]",
        "(welche|was für) {controls} (hat|haben|kann|können) <place>",
        "((welche|was für) {shared_controls} (<there>|hat|haben)|<tell> {shared_controls}) <at> <sole> [auf]",
    ),
    Kind.STATUS: (
        "welche[r|n|s] {control} (läuft|ist|hat|zeigt) [gerade] <where> [an|aktiv|eingestellt]",
        "(was|wie|wie hoch) ist <the> {control} <at> <place>",
    ),
    Kind.BUILT_IN: (
        "[(schalt|mach)[e] <please>|ist] <segment> (an|ein|aus)[schalten|machen]",
        f"[<set>|färbe] <segment> [auf] ({'|'.join(_COLORS)}) [ein|[ein]stellen|machen|färben]",
        "[<set>|dimm[e]] [die (Helligkeit|Farbe|Farbtemperatur) [von|vom]] <segment> auf {value}",
    ),
}

_REPLIES = {
    "effect_set": "Effekt {name} eingestellt",
    "palette_set": "Palette {name} eingestellt",
    "palette_unseen": "Palette {name} eingestellt. Du siehst sie bei einem Effekt, der eine Palette verwendet",
    "speed_set": "Geschwindigkeit auf {percent} eingestellt",
    "intensity_set": "Intensität auf {percent} eingestellt",
    "overruled": "{done}, aber dieser Schritt der Wiedergabeliste hat eine eigene",
    "stopped": "Effekt beendet",
    "white_set": "Farbe auf {name} eingestellt",
    "effect_list": "Es gibt {count} Effekte: {names}",
    "preset_list": "Deine Voreinstellungen und Wiedergabelisten sind: {names}",
    "palette_list": "Es gibt {count} Paletten: {names}",
    "and_more": "{names} und {count} weitere",
    "no_presets": "Es gibt noch keine Voreinstellungen",
    "status": "{light}: {value}",
    "is_off": "aus",
    "no_effect": "kein Effekt",
    "which_one": "Nenne auch den Namen, zum Beispiel: Stelle den Effekt von {light} auf Regenbogen",
    "nothing_running": "Dort läuft kein Effekt",
    "no_such_effect": "Entschuldigung, diesen Effekt hat das Licht nicht",
    "no_such_preset": "Entschuldigung, diese Voreinstellung oder Wiedergabeliste hat das Licht nicht",
    "no_such_palette": "Entschuldigung, diese Palette gibt es nicht",
    "did_you_mean": "{refusal}. Meinst du {name}?",
    "not_a_percentage": "Entschuldigung, nenne eine Zahl von 0 bis 100",
    "no_such_light": "Entschuldigung, kein LED-Streifen hat diesen Namen",
    "several_lights": "Entschuldigung, mehrere Lichter haben diesen Namen",
    "no_area": "Entschuldigung, mir ist nicht bekannt, in welchem Raum du bist. Sag, welches Licht du meinst",
    "none_there": "Entschuldigung, dort gibt es keinen LED-Streifen",
    "unavailable": "Entschuldigung, dieses Licht ist nicht verfügbar",
    "not_allowed": "Entschuldigung, du darfst dieses Licht nicht steuern",
    "no_answer": "Entschuldigung, dieses Licht hat nicht geantwortet",
    "not_understood": "Entschuldigung, das habe ich nicht verstanden",
}

GERMAN = Language(
    code="de",
    light_nouns=_NOUNS,
    area_nouns=_NOUNS,
    plural_nouns=listed("Lichter, Lichtern, Beleuchtung"),
    joints=("n", "s"),
    links=listed("am, an der, vom, von der, im"),
    here=listed("hier, diesem Raum, diesem Zimmer"),
    everywhere=listed("alle, allen, sämtliche"),
    whole_home=listed("Haus, ganze Haus, ganzen Haus, ganze Wohnung, ganzen Wohnung, allen Räumen, überall"),
    device_nouns={
        "blind": listed("Jalousie, Rollo"),
        "curtain": listed("Vorhang, Gardine"),
        "door": listed("Tür, Türen"),
        "fan": listed("Ventilator, Lüfter"),
        "gate": ("Tor",),
        "speaker": ("Lautsprecher",),
        "tv": ("Fernseher",),
        "window": ("Fenster",),
    },
    colors=_COLORS,
    settings=listed("an, ein, aus, auf, zu, max, maximal, Maximum, hell, min, minimal, Minimum, Kerze"),
    percent_words=("Prozent",),
    whites={"Kerzenlicht": 1900, "Neutralweiß": 3500, "neutral weiß": 3500, "Tageslicht": 6500}
    | dict.fromkeys(listed("Warmweiß, warm weiß, warmes Weiß, sanftes Weiß"), 2700)
    | dict.fromkeys(listed("Kaltweiß, kalt weiß, kaltes Weiß, kühles Weiß"), 4000),
    effect_noun="Effekt",
    degrees="Grad",
    polite_ending=r"[\s,]+(bitte|danke)\W*$",
    leading_article=r"^(de[rnm]|die|das|(m?ein|unser)e?[nm]?)\s+",
    no_effect_words=listed("aus, kein, keinen, keiner, nichts, kein Effekt, einfarbig"),
    random_words=listed("Zufall, Zufalls, zufällig, zufällige, zufälligen, zufälliger"),
    named_percents=each(0, "min, minimal, Minimum")
    | each(25, "langsam, niedrig")
    | each(50, "normal, mittel, halb, Hälfte, Standard, default")
    | each(75, "schnell, hoch")
    | each(100, "max, maximal, Maximum, voll, hundert, hundert Prozent"),
    words=_WORDS,
    presets_words=listed("Presets, Voreinstellungen"),
    rules=_RULES,
    polite="[bitte|(kannst|könntest|würdest) du [mir] [bitte]] SENTENCE [bitte|danke]",
    sentences=_SENTENCES,
    replies=_REPLIES,
)
