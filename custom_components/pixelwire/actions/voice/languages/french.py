"""French, written by a language model.

A name follows its noun, so nothing shows where "l'effet {value}" ends. Only "sur" and a light's name may come after it:
"de" or "dans" would take "l'effet océan sur la lampe du salon".
"""

from ..language import Control, Kind, Language, each, listed

_NOUNS = listed("lumière, lumières, éclairage, ruban, rubans, ruban LED, bande LED, bandeau, bandeau LED, LED")
_COLORS = listed("blanc, noir, rouge, orange, jaune, vert, bleu, violet, marron, rose, turquoise")
_DIALS = each(Control.SPEED, "vitesse de l'effet, vitesse d'effet, vitesse de l'animation") | each(
    Control.INTENSITY, "intensité de l'effet, intensité d'effet"
)

_WORDS: dict[str, dict[str, object]] = {
    "start": each(True, "lance, lancer, démarre, démarrer, active, activer, allume, allumer, utilise, utiliser")
    | each(True, "applique, appliquer, charge, je veux, je voudrais")
    | each(False, "arrête, arrêter, stoppe, stopper, éteins, éteint, éteindre, désactive, désactiver, coupe, couper")
    | each(False, "enlève, enlever, annule, annuler, pas de, aucun"),
    # Words that only lights have.
    "control": each(Control.EFFECT, "effet, effets, effet lumineux, effets lumineux, animation, animations")
    | each(Control.PALETTE, "palette, palette de couleurs, palette de l'effet")
    | _DIALS,
    "dial": _DIALS,
    # Words that fans, thermostats and speakers have too.
    "shared_control": each(Control.PRESET, "préréglage, preset, playlist, liste de lecture")
    | each(Control.EFFECT, "mode, motif")
    | {"vitesse": Control.SPEED},
    "controls": each(Control.EFFECT, "effets, effets lumineux, animations")
    | each(Control.PALETTE, "palettes, palettes de couleurs")
    | each(Control.PRESET, "préréglages de lumière, playlists de lumière"),
    "shared_controls": each(Control.PRESET, "préréglages, presets, playlists, listes de lecture"),
    "faster": each(1, "plus vite, plus rapide") | each(-1, "moins vite, moins rapide, plus lent, plus lentement"),
    "hurry": each(1, "accélère, accélérer") | each(-1, "ralentis, ralentit, ralentir"),
    "raise": each(1, "augmente, augmenter, monte, monter") | each(-1, "diminue, diminuer, baisse, baisser, réduis"),
    "step": each(5, "un peu, un petit peu, légèrement") | each(25, "beaucoup, bien, nettement"),
}

_RULES = {
    "the": "[le|la|les|l'|mon|ma|mes|notre|nos]",
    "please": "(s'il (te|vous) plaît|stp)",
    "set": "(met[s|tre]|règle|régler|change[r]|passe[r]|ajuste[r])",
    "do": "(<set>|{start})",
    "play": "(joue[r]|affiche[r]|montre[r])",
    "to": "(sur|en|à|au|pour)",
    "on": "(sur|pour)",
    "at": "[sur|dans|de|du|des|d'|à|au|aux|pour]",
    "all": "[tous|toutes]",
    "effect": "(effet|effet lumineux|animation)",
    "palette": "palette [de couleurs]",
    "preset": "(préréglage|preset)",
    "speed": "vitesse",
    "kind": "(effet|animation|préréglage|preset|playlist|liste de lecture|mode)",
    "within": "[(dans|à|au) <the> {area}]",
    # From the one that takes any name of ours to the one that takes only what nothing else can mean.
    "place": "<all> <the> {place} <within>",
    "light": "<all> <the> {light} <within>",
    "player": "<all> <the> {player} <within>",
    "sole": "<all> <the> {sole} <within>",
    "lamp": f"<all> <the> ({{lamp}} <within>|({'|'.join(_NOUNS)}) dans <the> {{area}})",
    "segment": "<the> {segment} <within>",
    "where": "(<at> <place>|<unnamed>)",
    "also": "[et [sur|dans] <the> {also}]",
    "dimmed": "[à {level} [de luminosité]]",
    "free_look": "<the> [<kind>] {free_look}",
    "look": "<the> [<kind>] {look}",
    "a": "(<the>|un|une)",
    "running": "(<sole>|<the> <effect> <where>)",
    "which": "(quel|quelle)[s]",
    "there": "(y a t il|existent|sont disponibles|as tu|connais tu|ai je|puis je (utiliser|choisir))",
    "tell": "(liste[r]|(donne|dis|montre) moi|<which> sont) <all> <the>",
}

_SENTENCES = {
    Kind.WHITE: ("(<set> [la couleur (de|du|des)]|allume[r]) <lamp> [en|sur|à] {white}",),
    Kind.CHANGE: (
        "<do> <light> <also> (sur|en|avec) <look> <dimmed>",
        "<play> <look> <on> <player> <also> <dimmed>",
        "[<do>] <free_look> <on> <player> <also> <dimmed>",
        "[<do>] <player> [en] [<kind>] {free_look} <dimmed>",
        "[<do>|<play>] <a> <effect> [<to>] {effect} <where> <also> <dimmed>",
        "[<do>] <the> <palette> [<to>|de] {palette} <where> <also> <dimmed>",
        "[<do>] <the> <preset> {free_look} <where> <also> <dimmed>",
        "<set> <the> {area} (sur|en) <free_look>",
        "{start} <all> <the> {control} <where>",
        "{start} <the> {shared_control} <at> <sole>",
        "<set> <the> {control} <at> <place> <to> {value} <dimmed>",
        "<do> <place> (sur|en|avec) <a> {control} {value} <dimmed>",
        "(<do>|<play>) <a> {control} {value} <on> <player>",
        "<set> <the> {dial} <to> {value} <unnamed>",
        "<set> <the> {shared_control} <at> <sole> <to> {value}",
        "<set> <sole> <to> <the> {shared_control} {value}",
        "(<do>|<play>) <the> {shared_control} {value} <on> <sole>",
    ),
    Kind.PACE: (
        "[<set>|rends|fais (aller|tourner|défiler)] <running> [{step}] {faster}",
        "{hurry} [{step}] <running> [{step}]",
        "{raise} [{step}] la <speed> (<at> <sole>|de l'<effect> <where>) [{step}]",
    ),
    Kind.NEXT: ("[<set> [à]|<play>|lance[r]|essaie] <a> (<effect> suivant[e]|autre <effect>) <where>",),
    Kind.LIST: (
        "(<which> {controls} <there>|<tell> {controls} [disponibles]) [<at> <place>]",
        "<which> {controls} (a|ont|propose|connaît) <place>",
        "(<which> {shared_controls} (<there>|a|ont)|<tell> {shared_controls}) <at> <sole>",
    ),
    Kind.STATUS: (
        "<which> {control} (est (en cours|actif|active|affiché[e])|joue|tourne|passe) <where>",
        "(<which> est|c'est quoi) <the> {control} [en cours|actuel[le]] <at> <place>",
    ),
    Kind.BUILT_IN: (
        "((allume[r]|éteins|éteint|éteindre|[dés]active[r]) <segment>|<segment> est [il|elle] (allumé|éteint)[e])",
        f"(<set>|allume[r]) <segment> [en] ({'|'.join(_COLORS)})",
        "(<set>|baisse[r]|monte[r]) [la (luminosité|couleur|température de couleur) d(e|u)] <segment> (à|en) {value}",
    ),
}

_REPLIES = {
    "effect_set": "Effet réglé sur {name}",
    "palette_set": "Palette réglée sur {name}",
    "palette_unseen": "Palette réglée sur {name}. Elle se verra avec un effet qui utilise une palette",
    "speed_set": "Vitesse réglée à {percent}",
    "intensity_set": "Intensité réglée à {percent}",
    "overruled": "{done}, mais cette étape de la liste de lecture a la sienne",
    "stopped": "Effet arrêté",
    "white_set": "Couleur réglée sur {name}",
    "effect_list": "Il y a {count} effets : {names}",
    "preset_list": "Vos préréglages et listes de lecture sont : {names}",
    "palette_list": "Il y a {count} palettes : {names}",
    "and_more": "{names} et {count} de plus",
    "no_presets": "Il n'y a pas encore de préréglage",
    "status": "{light} : {value}",
    "is_off": "éteint",
    "no_effect": "aucun effet",
    "which_one": "Précisez le nom, par exemple : règle l'effet de {light} sur arc-en-ciel",
    "nothing_running": "Aucun effet n'y est en cours",
    "no_such_effect": "Désolé, cette lumière n'a pas cet effet",
    "no_such_preset": "Désolé, cette lumière n'a ni préréglage ni liste de lecture de ce nom",
    "no_such_palette": "Désolé, cette palette n'existe pas",
    "did_you_mean": "{refusal}. Vouliez-vous dire {name} ?",
    "not_a_percentage": "Désolé, dites un nombre de 0 à 100",
    "no_such_light": "Désolé, aucun ruban LED ne porte ce nom",
    "several_lights": "Désolé, plusieurs lumières portent ce nom",
    "no_area": "Désolé, je ne sais pas dans quelle pièce vous êtes. Précisez la lumière",
    "none_there": "Désolé, il n'y a pas de ruban LED à cet endroit",
    "unavailable": "Désolé, cette lumière est indisponible",
    "not_allowed": "Désolé, vous n'avez pas le droit de contrôler cette lumière",
    "no_answer": "Désolé, cette lumière n'a pas répondu",
    "not_understood": "Désolé, je n'ai pas compris",
}

FRENCH = Language(
    code="fr",
    light_nouns=_NOUNS,
    area_nouns=_NOUNS,
    plural_nouns=listed("lumières, rubans, éclairage"),
    links=listed("de, du, des, d', de la, de l'"),
    here=listed("ici, cette pièce"),
    everywhere=listed("tous les, toutes les, toutes mes, chaque"),
    whole_home=listed("maison, toute la maison, tout l'appartement, toutes les pièces, partout"),
    device_nouns={
        "blind": ("store",),
        "curtain": listed("rideau, rideaux"),
        "door": ("porte",),
        "fan": listed("ventilateur, ventilo"),
        "gate": ("portail",),
        "speaker": ("enceinte",),
        "tv": listed("télévision, télé, téléviseur"),
        "window": ("fenêtre",),
    },
    colors=(*_COLORS, *listed("blanche, noire, verte, bleue, violette")),
    settings=listed("marche, route, pause, max, maximum, min, minimum, bougie"),
    percent_words=listed("pour cent, pourcent"),
    # Assist takes neutral white for cold.
    whites={"lumière de bougie": 1900, "lumière du jour": 6500}
    | dict.fromkeys(listed("blanc chaud, blanc doux"), 2700)
    | dict.fromkeys(listed("blanc froid, blanc neutre"), 4000),
    effect_noun="effet",
    degrees="deg",
    polite_ending=r"[\s,]+(s['\u2019]il (te|vous) pla[iî]t|stp|merci)\W*$",
    leading_article=r"^((le|la|les|un|une|mon|ma|notre|de|du)\s+|l['\u2019])",
    no_effect_words=listed("aucun, rien, aucun effet, arrêt, fixe, uni"),
    random_words=listed("aléatoire, au hasard, hasard"),
    named_percents=each(0, "min, minimum")
    | each(25, "lent, lente, faible")
    | each(50, "normal, normale, moyen, moyenne, moitié, par défaut, default")
    | each(75, "rapide, fort, forte")
    | each(100, "max, maximum, fond"),
    words=_WORDS,
    presets_words=listed("préréglages, presets"),
    rules=_RULES,
    polite="[<please>|est ce que [tu peux]|tu peux|peux tu|pourrais tu|pouvez vous] SENTENCE [<please>|merci]",
    sentences=_SENTENCES,
    replies=_REPLIES,
)
