"""Dutch, written by a language model.

A command has its verb first ("start …"), last ("… starten") or in two parts ("zet … aan"): <do> and <done>.
"""

from ..language import Control, Kind, Language, each, listed

_NOUNS = listed("licht, lichten, lampen, verlichting, strip, strips, ledstrip, led strip, lichtstrip, leds")
_COLORS = listed("wit, zwart, rood, oranje, geel, groen, blauw, paars, bruin, roze, turquoise")
_DIALS = each(Control.SPEED, "effectsnelheid, effect snelheid, animatiesnelheid") | each(
    Control.INTENSITY, "effectintensiteit, effect intensiteit"
)

_WORDS: dict[str, dict[str, object]] = {
    "start": each(True, "start, activeer, gebruik, laad, kies, ik wil, ik wil graag")
    | each(False, "stop, beëindig, deactiveer, pauzeer, verwijder, annuleer"),
    "play": each(True, "speel, toon"),
    "on": each(True, "aan, in, aanzetten, aan zetten, aandoen, inschakelen, starten, activeren, gebruiken")
    | each(True, "zetten, instellen, veranderen, spelen, afspelen")
    | each(False, "uit, af, uitzetten, uit zetten, uitdoen, uitschakelen, stoppen, beëindigen, deactiveren"),
    # Words that only lights have.
    "control": each(Control.EFFECT, "effect, effecten, lichteffect, lichteffecten, animatie")
    | each(Control.PALETTE, "palet, kleurenpalet, kleurpalet, effectpalet")
    | _DIALS,
    "dial": _DIALS,
    # Words that fans, thermostats and speakers have too.
    "shared_control": each(Control.PRESET, "preset, voorinstelling, afspeellijst, playlist")
    | each(Control.EFFECT, "modus, patroon")
    | each(Control.SPEED, "snelheid, tempo"),
    "controls": each(Control.EFFECT, "effecten, lichteffecten, animaties")
    | each(Control.PALETTE, "paletten, kleurenpaletten")
    | each(Control.PRESET, "lichtpresets, lichtvoorinstellingen, lichtafspeellijsten"),
    "shared_controls": each(Control.PRESET, "presets, voorinstellingen, afspeellijsten, playlists"),
    "faster": {"sneller": 1, "langzamer": -1, "trager": -1},
    "hurry": {"versnel": 1, "vertraag": -1},
    "raise": each(1, "verhoog, verhogen") | each(-1, "verlaag, verlagen"),
    "step": each(5, "iets, wat, een beetje, ietsje") | each(25, "veel, een stuk, flink"),
}

_RULES = {
    "the": "[de|het|mijn|m'n|ons|onze]",
    "please": "[even|eens|maar]",
    "set": "(zet|doe|maak|verander|schakel|stel|wijzig) <please>",
    "do": "[<set>|{start} <please>]",
    "done": "[<please> {on}]",
    "to": "<please> [in] (op|naar)",
    "play": "{play} <please>",
    "do_or_play": "[<set>|{start} <please>|<play>|geef]",
    "on": "(op|voor|bij)",
    "at": "[op|in|van|bij|voor]",
    # Between the parts of a compound.
    "glue": "[ |-]",
    "effect": "(effect|lichteffect|animatie)",
    "palette": "(palet|kleurenpalet)",
    "preset": "(preset|voorinstelling)",
    "speed": "(snelheid|tempo)",
    "kind": "(effect|animatie|preset|voorinstelling|afspeellijst|modus)",
    "within": "[ (in|op) [de|het] {area}]",
    # From the one that takes any name of ours to the one that takes only what nothing else can mean.
    "place": "<the> {place}<within>",
    "light": "<the> {light}<within>",
    "player": "<the> {player}<within>",
    "sole": "<the> {sole}<within>",
    "lamp": f"[alle] <the> ({{lamp}}<within>|({'|'.join(_NOUNS)}) (in|op) <the> {{area}})",
    "segment": "<the> {segment}<within>",
    "where": "(<at> <place>|<unnamed>)",
    "also": "[en [<on>] <the> {also}]",
    "dimmed": "[(op|met) {level} [helderheid]]",
    "free_look": "<the> [<kind>] {free_look}[<glue><kind>]",
    "look": "<the> [<kind>] {look}[<glue><kind>]",
    "named_effect": "<the> (<effect> [<to>] {effect}|{effect}<glue><effect>)",
    "a_value": "(de|het|een)",
    "faster": "[{step}] {faster} [maken|zetten|gaan|lopen]",
    "there": "(zijn er|zijn [er] beschikbaar|heb je|ken je|heb ik|hebben we|kan ik kiezen)",
    "tell": "(noem|toon|geef|wat zijn) [me|mij] [alle] <the>",
}

_SENTENCES = {
    Kind.WHITE: ("[<set>] [de kleur van] <lamp> [<to>|aan in] {white} [in|zetten|instellen|maken]",),
    Kind.CHANGE: (
        "<do> <light> <also> (<to>|[aan] met) <look> <dimmed> <done>",
        "<play> <look> [af] <on> <player> <also> <dimmed> <done>",
        "<do> <free_look> <done> <on> <player> <also> <dimmed> <done>",
        "<do_or_play> [<on>] <player> <free_look> <dimmed> <done>",
        "<do_or_play> <named_effect> <done> <where> <also> <dimmed> <done>",
        "<do> <the> (<palette> [<to>] {palette}|{palette}<glue><palette>) <where> <also> <dimmed> <done>",
        "<do> <the> <preset> {free_look} <where> <also> <dimmed> <done>",
        "<do> <the> {area} <to> <free_look> <done>",
        "<do> [alle] <the> {control} [{on}] <at> <place> <done>",
        "<do> <at> <place><glue>[<the> |alle ]{control} <done>",
        "((<set>|{start} <please>) [alle] <the> {control} <done>|[alle] <the> {control} {on})<unnamed>",
        "<do> <the> {shared_control} <at> <sole> <done>",
        "<do> <the> {control} <at> <place> <to> {value} <dimmed> <done>",
        "<do> <at> <place> <named_effect> <dimmed> <done>",
        "<do> <at> <place>(<glue>[<the> ]{control} <to>| (<to>|met) <the> {control}) {value} <dimmed> <done>",
        "<do> <at> <place> (<to>|met) <a_value> {value}<glue>{control} <dimmed> <done>",
        "<do> (<the> {control} [<to>] {value}|{value}<glue>{control}) <done> <on> <player> <done>",
        "<do> <the> {dial} <to> {value} <done><unnamed>",
        "<do> <the> {shared_control} <at> <sole> <to> {value} <done>",
        "<do> <sole><glue>[<to> <the> ]{shared_control} [<to>] {value} <done>",
        "<do_or_play> (<the> {shared_control} {value}|<a_value> {value}<glue>{shared_control}) <on> <sole> <done>",
    ),
    Kind.PACE: (
        "[<set>|laat] (<sole>|<place><glue><effect>|<the> <effect> <where>) <faster>",
        "{hurry} <please> (<sole>|<the> <effect> <where>) [{step}]",
        "{raise} <please> <the> (<speed> <at> <sole>|effect<glue><speed> <where>) [{step}]",
        "<the> (<speed> <at> <sole>|effect<glue><speed> <where>) [{step}] {raise}",
    ),
    Kind.NEXT: ("[<set>|<play>|start|probeer|ga naar] [het|de|een] (volgend|ander)[e] <effect> <where> [aan]",),
    Kind.LIST: (
        "((welke|wat voor) {controls} <there>|<tell> {controls}) [<at> <place>]",
        "(welke|wat voor) {controls} (heeft|hebben|kan|kunnen) <place>",
        "((welke|wat voor) {shared_controls} (<there>|heeft|hebben)|<tell> {shared_controls}) <at> <sole>",
    ),
    Kind.STATUS: (
        "welk[e] {control} (speelt|draait|loopt|staat|is|heeft|toont) [er] [nu] [aan|actief] <where> [aan|actief]",
        "wat is <the> {control} <at> <place>",
    ),
    Kind.BUILT_IN: (
        "[zet|doe|schakel|is|staat] <segment> (aan|in|uit)[[ ](zetten|doen|schakelen)]",
        f"[<set>] <segment> [op|naar] ({'|'.join(_COLORS)}) [zetten|maken]",
        "(<set>|dim) [de (helderheid|kleur|kleurtemperatuur) van] <segment> (op|naar) {value}",
    ),
}

_REPLIES = {
    "effect_set": "Effect ingesteld op {name}",
    "palette_set": "Palet ingesteld op {name}",
    "palette_unseen": "Palet ingesteld op {name}. Je ziet het bij een effect dat een palet gebruikt",
    "speed_set": "Snelheid ingesteld op {percent}",
    "intensity_set": "Intensiteit ingesteld op {percent}",
    "overruled": "{done}, maar deze stap van de afspeellijst heeft een eigen instelling",
    "stopped": "Effect gestopt",
    "white_set": "Kleur ingesteld op {name}",
    "effect_list": "Er zijn {count} effecten: {names}",
    "preset_list": "Je voorinstellingen en afspeellijsten zijn: {names}",
    "palette_list": "Er zijn {count} paletten: {names}",
    "and_more": "{names} en nog {count}",
    "no_presets": "Er zijn nog geen voorinstellingen",
    "status": "{light}: {value}",
    "is_off": "uit",
    "no_effect": "geen effect",
    "which_one": "Noem ook de naam, bijvoorbeeld: zet het effect van {light} op regenboog",
    "nothing_running": "Daar loopt geen effect",
    "no_such_effect": "Sorry, die lamp heeft dat effect niet",
    "no_such_preset": "Sorry, die lamp heeft die voorinstelling of afspeellijst niet",
    "no_such_palette": "Sorry, dat palet bestaat niet",
    "did_you_mean": "{refusal}. Bedoel je {name}?",
    "not_a_percentage": "Sorry, noem een getal van 0 tot en met 100",
    "no_such_light": "Sorry, er is geen ledstrip met die naam",
    "several_lights": "Sorry, er zijn meerdere lampen met die naam",
    "no_area": "Sorry, ik weet niet in welke ruimte je bent. Zeg welke lamp je bedoelt",
    "none_there": "Sorry, daar is geen ledstrip",
    "unavailable": "Sorry, die lamp is niet beschikbaar",
    "not_allowed": "Sorry, je mag die lamp niet bedienen",
    "no_answer": "Sorry, die lamp reageerde niet",
    "not_understood": "Sorry, ik snap het niet",
}

DUTCH = Language(
    code="nl",
    light_nouns=_NOUNS,
    area_nouns=_NOUNS,
    plural_nouns=listed("lichten, lampen, strips, verlichting"),
    joints=("s",),
    links=listed("van, van de, van het, in het"),
    here=listed("hier, deze kamer, deze ruimte"),
    everywhere=listed("alle, al de, al mijn, elke"),
    whole_home=listed("huis, hele huis, heel het huis, alle kamers, overal"),
    device_nouns={
        "blind": listed("jaloezie, luxaflex"),
        "curtain": listed("gordijn, gordijnen"),
        "door": listed("deur, deuren"),
        "fan": ("ventilator",),
        "gate": listed("hek, poort"),
        "speaker": ("luidspreker",),
        "tv": ("televisie",),
        "window": listed("raam, ramen"),
    },
    colors=_COLORS,
    settings=listed("aan, uit, open, dicht, max, maximaal, maximum, helft, min, minimaal, minimum, pauze, stop"),
    percent_words=("procent",),
    whites={"kaarslicht": 1900, "neutraal wit": 3500, "daglicht": 6500}
    | dict.fromkeys(listed("warm wit, warmwit, zacht wit"), 2700)
    | dict.fromkeys(listed("koel wit, koelwit, koud wit, koudwit"), 4000),
    effect_noun="effect",
    degrees="gra",
    polite_ending=r"[\s,]+(alsjeblieft|alstublieft|graag)\W*$",
    leading_article=r"^(de|het|een|mijn|ons|onze)\s+",
    no_effect_words=listed("uit, geen, niets, geen effect, effen"),
    random_words=listed("willekeurig, willekeurige, random"),
    named_percents=each(0, "min, minimaal, minimum, laagst, laagste")
    | each(25, "langzaam, traag, laag")
    | each(50, "normaal, gemiddeld, half, helft, standaard, default")
    | each(75, "snel, hoog")
    | each(100, "max, maximaal, maximum, hoogst, hoogste, vol"),
    words=_WORDS,
    presets_words=listed("presets, voorinstellingen"),
    rules=_RULES,
    polite="[alsjeblieft|graag|(kun[t]|kan|wil[t]) (je|u) [alsjeblieft|even]] SENTENCE [alsjeblieft|alstublieft|graag]",
    sentences=_SENTENCES,
    replies=_REPLIES,
)
