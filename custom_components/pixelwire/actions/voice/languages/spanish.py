"""Spanish, written by a language model. Verbs have the forms for tú, usted and vos, and the infinitive.

A name follows its noun, so nothing shows where "el efecto {value}" ends. Only "en" and a light may come after it:
"de" would take "el efecto océano en la lámpara del salón", and a room would take music, which "pon" also asks for.
"""

from ..language import Control, Kind, Language, each, listed

_NOUNS = listed("luz, luces, iluminación, tira, tiras, tira LED, tira de LED, tira de luces, LED, LEDs")
_COLORS = listed("blanco, negro, rojo, naranja, amarillo, verde, azul, lila, morado, púrpura, marrón, café, rosa")
_DIALS = each(Control.SPEED, "velocidad del efecto, velocidad de efecto, velocidad de la animación") | each(
    Control.INTENSITY, "intensidad del efecto, intensidad de efecto"
)

_WORDS: dict[str, dict[str, object]] = {
    "start": each(True, "activa, active, activar, activá, enciende, encienda, encender, prende, prender, prendé")
    | each(True, "inicia, iniciar, usa, use, usar, usá, aplica, aplicar, carga, quiero")
    | each(False, "apaga, apague, apagar, apagá, desactiva, desactive, desactivar, para, parar, pará")
    | each(False, "detén, detener, detenga, quita, quite, quitar, quitá, cancela, sin"),
    # Words that only lights have.
    "control": each(Control.EFFECT, "efecto, efectos, efecto de luz, efectos de luz, animación, animaciones")
    | each(Control.PALETTE, "paleta, paleta de colores, paleta del efecto")
    | _DIALS,
    "dial": _DIALS,
    # Words that fans, thermostats and speakers have too.
    "shared_control": each(Control.PRESET, "preajuste, preset, lista de reproducción, playlist")
    | each(Control.EFFECT, "modo, patrón")
    | {"velocidad": Control.SPEED},
    "controls": each(Control.EFFECT, "efectos, efectos de luz, animaciones")
    | each(Control.PALETTE, "paletas, paletas de colores")
    | each(Control.PRESET, "preajustes de luz, listas de reproducción de luz"),
    "shared_controls": each(Control.PRESET, "preajustes, presets, listas de reproducción, playlists"),
    "faster": each(1, "más rápido, más rápida, más rápidas, más deprisa")
    | each(-1, "más lento, más lenta, más lentas, más despacio"),
    "hurry": each(1, "acelera, acelere, acelerar, acelerá") | each(-1, "ralentiza, ralentizar, frena, frenar"),
    "raise": each(1, "sube, suba, subir, subí, aumenta, aumentar")
    | each(-1, "baja, baje, bajar, bajá, reduce, reducir"),
    "step": each(5, "un poco, un poquito, algo") | each(25, "mucho, bastante"),
}

_RULES = {
    "the": "[el|la|los|las|mi|mis|nuestr(o|a)[s]]",
    "set": "(pon[ga|er|é|me]|(cambi|ajust|configur)(a|e|ar|á)|establece[r])",
    "do": "(<set>|{start})",
    "play": "(reproduce|reproducir|muestra|mostrar)",
    "to": "(a|al|en)",
    "on": "(en|para)",
    "at": "[en|de|del|para|a|al]",
    "all": "[todos|todas]",
    "effect": "(efecto|efecto de luz|animación)",
    "palette": "paleta [de colores]",
    "preset": "(preajuste|preset)",
    "speed": "velocidad",
    "kind": "(efecto|animación|preajuste|preset|lista de reproducción|modo)",
    "within": "[en <the> {area}]",
    # From the one that takes any name of ours to the one that takes only what nothing else can mean.
    "place": "<all> <the> {place} <within>",
    "light": "<all> <the> {light} <within>",
    "player": "<all> <the> {player} <within>",
    "sole": "<all> <the> {sole} <within>",
    "lamp": f"<all> <the> ({{lamp}} <within>|({'|'.join(_NOUNS)}) en <the> {{area}})",
    "segment": "<the> {segment} <within>",
    "where": "(<at> <place>|<unnamed>)",
    "also": "[(y|e) [en] <the> {also}]",
    "dimmed": "[(al|a) {level} [de brillo]]",
    "free_look": "<the> [<kind>] {free_look}",
    "a": "(<the>|un|una)",
    "running": "(<sole>|<the> <effect> <where>)",
    "there": "(hay [disponibles]|existen|están disponibles|tienes|tenés|tengo|conoces|puedo (usar|elegir))",
    "tell": "(lista|enumera|dime|decime|muéstrame|cuáles son) <all> <the>",
}

_SENTENCES = {
    Kind.WHITE: ("(<set> [el color (de|del)]|enciende|prende) <lamp> [<to>|de] [color] {white}",),
    Kind.CHANGE: (
        # With an article, "pon la luz en la fuente" names a place.
        "<do> <light> <also> (<to>|con) [<the> <kind>] {look} <dimmed>",
        "<play> <the> [<kind>] {look} <on> <player> <also> <dimmed>",
        "[<do>] <free_look> <on> <player> <also> <dimmed>",
        "[<do>] <player> [<kind>] {free_look} <dimmed>",
        "[<do>|<play>] <a> <effect> [<to>|de] {effect} <where> <also> <dimmed>",
        "[<do>] <the> <palette> [<to>|de] {palette} <where> <also> <dimmed>",
        "[<do>] <the> <preset> {free_look} <where> <also> <dimmed>",
        "<set> <the> {area} <to> [<the> <kind>] {free_look}",
        "{start} <all> <the> {control} <where>",
        "{start} <the> {shared_control} <at> <sole>",
        "<set> <the> {control} <at> <place> <to> {value} <dimmed>",
        "<do> <place> (<to>|con) <a> {control} {value} <dimmed>",
        "(<do>|<play>) <a> {control} {value} <on> <player>",
        "<set> <the> {dial} (a|al) {value} <unnamed>",
        "<set> <the> {shared_control} <at> <sole> <to> {value}",
        "<set> <sole> <to> <the> {shared_control} {value}",
        "(<do>|<play>) <the> {shared_control} {value} <on> <sole>",
    ),
    Kind.PACE: (
        "[<set>|haz [que]] <running> [vaya[n]] [{step}] {faster}",
        "(<set>|haz) [{step}] {faster} <running>",
        "{hurry} [{step}] <running> [{step}]",
        "{raise} [{step}] la <speed> (<at> <sole>|del <effect> <where>) [{step}]",
    ),
    Kind.NEXT: ("[<set>|<play>|prueba|pasa] [el|la|al|a] (<effect> siguiente|(siguiente|otro|otra) <effect>) <where>",),
    Kind.LIST: (
        "(qué {controls} <there>|<tell> {controls} [disponibles]) [<at> <place>]",
        "qué {controls} tiene[n] <place>",
        "(qué {shared_controls} (<there>|tiene[n])|<tell> {shared_controls}) <at> <sole>",
    ),
    Kind.STATUS: (
        "qué {control} (hay [puesto|puesta]|está (activo|activa|puesto|puesta)|tiene[n]|muestra[n]) <where>",
        "cuál es <the> {control} [actual] <at> <place>",
    ),
    Kind.BUILT_IN: (
        "(enciend(e|a)|encend(er|é)|prend(e|a|er|é)|apag(a|ue|ar|á)|[des]activ(a|e|ar|á)) <segment>",
        "está <segment> (encendid|apagad)(o|a)",
        f"<set> <segment> ({'|'.join(_COLORS)})",
        "(<set>|sube|baja) [(el (brillo|color)|la temperatura [de color]) de] <segment> <to> {value}",
    ),
}

_REPLIES = {
    "effect_set": "Efecto {name} establecido",
    "palette_set": "Paleta {name} establecida",
    "palette_unseen": "Paleta {name} establecida. La verás con un efecto que use una paleta",
    "speed_set": "Velocidad establecida en {percent}",
    "intensity_set": "Intensidad establecida en {percent}",
    "overruled": "{done}, pero este paso de la lista de reproducción tiene la suya",
    "stopped": "Efecto detenido",
    "white_set": "Color establecido en {name}",
    "effect_list": "Hay {count} efectos: {names}",
    "preset_list": "Tus preajustes y listas de reproducción son: {names}",
    "palette_list": "Hay {count} paletas: {names}",
    "and_more": "{names} y {count} más",
    "no_presets": "Todavía no hay preajustes",
    "status": "{light}: {value}",
    "is_off": "apagada",
    "no_effect": "sin efecto",
    "which_one": "Di también el nombre, por ejemplo: cambia el efecto de {light} a arcoíris",
    "nothing_running": "Ahí no hay ningún efecto activo",
    "no_such_effect": "Lo siento, esa luz no tiene ese efecto",
    "no_such_preset": "Lo siento, esa luz no tiene ese preajuste ni esa lista de reproducción",
    "no_such_palette": "Lo siento, esa paleta no existe",
    "did_you_mean": "{refusal}. ¿Querías decir {name}?",
    "not_a_percentage": "Lo siento, di un número del 0 al 100",
    "no_such_light": "Lo siento, ninguna tira LED se llama así",
    "several_lights": "Lo siento, hay varias luces con ese nombre",
    "no_area": "Lo siento, no sé en qué habitación estás. Di a qué luz te refieres",
    "none_there": "Lo siento, ahí no hay ninguna tira LED",
    "unavailable": "Lo siento, esa luz no está disponible",
    "not_allowed": "Lo siento, no tienes permiso para controlar esa luz",
    "no_answer": "Lo siento, esa luz no ha respondido",
    "not_understood": "Lo siento, no he entendido",
}

SPANISH = Language(
    code="es",
    light_nouns=_NOUNS,
    area_nouns=_NOUNS,
    plural_nouns=listed("luces, tiras, iluminación"),
    links=listed("de, del, de la, de los, de las"),
    here=listed("aquí, acá, esta habitación"),
    everywhere=listed("todas las, todos los, todas mis, cada"),
    whole_home=listed("casa, toda la casa, todas las habitaciones, todas partes"),
    device_nouns={
        "blind": ("persiana",),
        "curtain": ("cortina",),
        "door": ("puerta",),
        "fan": listed("ventilador, abanico"),
        "gate": listed("portón, verja"),
        "speaker": listed("altavoz, parlante, bocina"),
        "tv": listed("televisión, tele, televisor"),
        "window": ("ventana",),
    },
    colors=(*_COLORS, "anaranjado", "rosado"),
    settings=listed("marcha, pausa, máximo, máxima, tope, mínimo, mínima"),
    percent_words=listed("por ciento, porciento, por cien"),
    whites={"luz de vela": 1900, "blanco neutro": 3500, "blanco frío": 4000, "luz de día": 6500, "luz del día": 6500}
    | dict.fromkeys(listed("blanco cálido, blanco suave"), 2700),
    effect_noun="efecto",
    degrees="grado",
    polite_ending=r"[\s,]+(por favor|porfa|gracias)\W*$",
    leading_article=r"^(el|la|los|las|un|una|mi|nuestr[oa]|de|del)\s+",
    no_effect_words=listed("ninguno, nada, apagado, sin efecto, fijo"),
    random_words=listed("aleatorio, aleatoria, al azar, cualquiera"),
    named_percents=each(0, "mínimo, mínima")
    | each(25, "lento, lenta, baja")
    | each(50, "normal, media, mitad, predeterminada, default")
    | each(75, "rápido, rápida, alta")
    | each(100, "máximo, máxima, tope"),
    words=_WORDS,
    presets_words=listed("preajustes, presets"),
    rules=_RULES,
    polite="[por favor|[me] (puedes|podés|puede|podrías|podría)] SENTENCE [por favor|porfa|gracias]",
    sentences=_SENTENCES,
    replies=_REPLIES,
)
