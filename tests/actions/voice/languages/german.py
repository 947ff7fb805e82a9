NAMES = """Schreibtisch, Links, Theke, Spüle, Herd, Fenster, Kopfteil, Terrasse, Akzente, Arbeitszimmer, Küche
    Schlafzimmer, Terrasse, Flur, Obergeschoss, Küchenlautsprecher, Gartenbox, Schlafzimmer TV, Ventilator, Thermostat
    Dachluke, Kaminfeuer Schlafzimmer, Waschmaschine, Häcksler, Effekt Wasserringe, Schreibtischlampe
    Licht am Kopfteil, Küchenlicht"""

OURS = {
    "desk rainbow": """stelle den Schreibtisch auf Regenbogen; Stell bitte den Schreibtisch auf Regenbogen ein.
        schalte den Regenbogeneffekt am Schreibtisch ein; starte den Effekt Regenbogen auf dem Schreibtisch
        spiel Regenbogen auf dem Schreibtisch ab; Schreibtisch auf Regenbogen; Schreibtisch Regenbogen
        mach mal den Regenbogen-Effekt im Arbeitszimmer an; setze den Effekt des Schreibtischs auf Regenbogen
        kannst du das Schreibtischlicht auf Regenbogen stellen? ; stelle das Licht am Schreibtisch auf Regenbogen
        starte im Arbeitszimmer den Regenbogeneffekt; Regenbogen am Schreibtisch starten; Schreibtisch Effekt Regenbogen
        stelle den Schreibtisch-Effekt auf Regenbogen, bitte; schalte meinen Schreibtisch mit Regenbogen ein
        stelle den Schreibtisch auf Rainbow; stelle den Schreibtisch im Arbeitszimmer auf den Modus Regenbogen
        stelle den Effekt auf dem Schreibtisch auf Regenbogen um; gib dem Schreibtisch den Regenbogeneffekt""",
    "desk ocean at half": """stelle den Schreibtisch auf Ozean mit 50 Prozent
        schalte den Effekt Ozean am Schreibtisch mit 50 % Helligkeit ein""",
    "desk and hob ocean": """stelle den Schreibtisch und den Herd auf Ozean
        starte den Ozeaneffekt am Schreibtisch und am Herd""",
    "desk fireplace": "spiele Kaminfeuer auf dem Schreibtisch; starte den Kaminfeuereffekt im Arbeitszimmer",
    "desk next": "nächster Effekt am Schreibtisch; wechsle zum nächsten Effekt im Arbeitszimmer",
    "bedroom ocean": """stelle das Schlafzimmer auf Ozean; stelle die Lichter im Schlafzimmer auf Ozean
        stelle die Schlafzimmerbeleuchtung auf Ozean; @stelle den Effekt auf Ozean; @Effekt Ozean hier starten
        @stelle das Licht auf Ozean; spiel den Effekt Ozean im Schlafzimmer""",
    "kitchen ocean": "stelle die Küchenbeleuchtung auf Ozean; schalte in der Küche den Effekt Ozean ein",
    "upstairs comet": "starte den Effekt Komet im Obergeschoss; stelle die Akzente auf Komet",
    "everywhere disco": "stelle alle Lichter auf Disco; starte den Disco-Effekt im ganzen Haus; Effekt Disco überall",
    "desk stop": """schalte den Effekt am Schreibtisch aus; stoppe den Effekt im Arbeitszimmer; Schreibtischeffekt aus
        halte den Effekt am Schreibtisch an; Effekt am Schreibtisch beenden; schalte den Effekt am Schreibtisch ab
        mach im Arbeitszimmer alle Effekte aus; stelle den Effekt am Schreibtisch auf keinen""",
    "bedroom stop": "@stoppe den Effekt; @Effekt aus; @mach die Lichteffekte aus",
    "desk speed 60": """mach den Schreibtisch schneller; beschleunige den Effekt am Schreibtisch
        erhöhe die Geschwindigkeit des Schreibtischs; lass den Effekt im Arbeitszimmer schneller laufen
        stelle die Geschwindigkeit vom Schreibtisch auf 60; Effektgeschwindigkeit am Schreibtisch erhöhen
        stelle die Effektgeschwindigkeit am Schreibtisch auf sechzig Prozent ein""",
    "desk speed 100": "stelle die Geschwindigkeit am Schreibtisch auf Maximum",
    "bedroom speed 40": "@Effekt langsamer; @stelle die Effektgeschwindigkeit auf 40 %",
    "sink speed 45": "mach die Spüle etwas langsamer; Spüle Geschwindigkeit fünfundvierzig",
    "desk intensity 80": "stelle die Effektintensität am Schreibtisch auf 80",
    "desk palette christmas": """stelle die Palette am Schreibtisch auf Weihnachten
        verwende die Palette Weihnachten im Arbeitszimmer; stelle die Farbpalette vom Schreibtisch auf Christmas""",
    "bedroom palette day of the dead": "@stelle die Palette auf Tag der Toten",
    "desk warm white": "stelle den Schreibtisch auf Warmweiss; mach das Schreibtischlicht warmweiß",
    "kitchen daylight": "stelle die Küche auf Tageslicht; stelle die Lichter in der Küche auf 6500 Kelvin",
    "sink off": "schalte die Spüle aus; Spüle ausschalten; mach das Licht an der Spüle aus",
    "sink at half": "dimme die Spüle auf 50 Prozent; stelle die Helligkeit von der Spüle auf 50 %",
    "hob red": "stelle den Herd auf rot",
}

REPLIES = {
    "stelle den Schreibtisch auf Lava Lamp": "Effekt Lavalampe eingestellt$",
    "welche Effekte gibt es?": r"Es gibt \d\d Effekte: Atmen, Auflösen, .* Wunderkerze",
    "liste die Paletten auf": r"Es gibt \d\d Paletten: Standard, .* Weihnachten",
    "welche Voreinstellungen hat der Schreibtisch": "Es gibt noch keine",
    "welcher Effekt läuft gerade am Schreibtisch": "Schreibtisch: Lavalampe",
    "was ist die Palette im Schlafzimmer": "Kopfteil: Standard",
    "ist die Spüle an": "Ja",
    "starte den Polkaeffekt am Schreibtisch": "Entschuldigung, diesen Effekt hat das Licht nicht$",
    "stelle den Effekt am Schreibtisch auf Regenbogn": r"Entschuldigung.* Meinst du Regenbogen\?",
    "stelle die Geschwindigkeit am Schreibtisch auf 200": "Entschuldigung, nenne eine Zahl",
    "schalte den Effekt am Schreibtisch ein": "Nenne auch den Namen",
    "stelle den Effekt auf Ozean": "Entschuldigung, mir ist nicht bekannt",
    "stelle den Schreibtisch auf einen zufälligen Effekt": r"Effekt .* eingestellt",
}

NOT_OURS = """spiel Regen im Schlafzimmer; spiele Disco in der Küche ab; spiel Disco auf der Terrasse; spiel Ozean
    spiel Regenbogen auf dem Küchenlautsprecher; spiel Jazz auf dem Schreibtisch; stoppe die Musik in der Küche
    spiel den Schmetterlingseffekt im Schlafzimmer; starte die Playlist Party in der Küche; nächster Titel
    welche Playlists gibt es; was läuft in der Küche; schalte das Kaminfeuer im Schlafzimmer ein; Kaminfeuer aus
    schalte das Kaminfeuer auf der Terrasse ein; starte die Waschmaschine in der Küche
    stelle die Küche auf Waschmaschine
    mach den Fernseher im Schlafzimmer an; schalte den Fernseher auf der Terrasse aus; starte den Effekt Wasserringe
    mach den Ventilator schneller; mach das Schlafzimmer schneller; stelle die Geschwindigkeit im Schlafzimmer auf 30
    stelle das Preset im Schlafzimmer auf eco; stelle das Schlafzimmer auf 21 Grad; welche Voreinstellungen gibt es
    stelle die Schreibtischlampe auf Regenbogen; stelle die Schreibtischlampe auf Warmweiß; stelle den Flur auf Ozean
    stelle das Licht am Kopfteil auf Ozean; stelle das Küchenlicht auf Warmweiß; stelle den Schreibtisch auf Kerze
    stelle den Effekt auf der Schreibtischlampe auf Ozean; starte den Effekt Ozean auf der Stehlampe im Schlafzimmer
    mach das Fenster zu; schalte das Fenster aus; schalte das Licht in der Küche ein; Licht an; Schreibtisch aus
    stelle den Schreibtisch auf 50 Prozent; stelle den Schreibtisch auf rot; mach den Schreibtisch heller; schneller
    stelle einen Timer auf 5 Minuten; setze Popcorn auf die Einkaufsliste; wann ist Sonnenaufgang; Effekt; Palette
    welche Effekte hat Aspirin; wie ist der Verkehr; wie viel Uhr ist es; erhöhe die Lautstärke in der Küche"""
