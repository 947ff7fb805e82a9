NAMES = """Bureau, Gauche, Comptoir, Évier, Plaque, Fenêtre, Tête de lit, Terrasse, Accents, Atelier, Cuisine
    Chambre, Terrasse, Entrée, Étage, Enceinte de la cuisine, Enceinte du jardin, TV de la chambre, Ventilateur
    Thermostat, Velux, Feu de cheminée de la chambre, Machine à laver, Broyeur, Effet ondulation, Lampe du bureau
    Lumière de la tête de lit, Lumière cuisine"""

OURS = {
    "desk rainbow": """mets le bureau sur arc-en-ciel; Mets le bureau en arc en ciel, s'il te plaît.
        lance l'effet arc-en-ciel sur le bureau; active l\u2019effet Arc-en-ciel dans l\u2019atelier; bureau arc-en-ciel
        joue arc-en-ciel sur le bureau; règle l'effet du bureau sur arc-en-ciel
        regle l'effet de l'atelier sur arc-en-ciel
        peux-tu mettre le ruban LED du bureau en arc-en-ciel ? ; est-ce que tu peux mettre le bureau en arc-en-ciel
        allume mon bureau avec l'effet arc-en-ciel; passe le bureau en mode arc-en-ciel; mets le bureau sur rainbow
        mets le bureau dans l'atelier sur arc-en-ciel; effet arc-en-ciel sur le bureau; mets l'arc-en-ciel sur le bureau
        je voudrais un effet arc-en-ciel sur le bureau""",
    "desk ocean at half": """mets le bureau sur océan à 50 pour cent
        lance l'effet ocean sur le bureau à 50 % de luminosité""",
    "desk and hob ocean": """mets le bureau et la plaque sur océan
        lance l'effet océan sur le bureau et sur la plaque""",
    "desk fireplace": "joue feu de cheminée sur le bureau; lance l'effet feu de cheminée dans l'atelier",
    "desk next": "effet suivant sur le bureau; essaie un autre effet dans l'atelier",
    "bedroom ocean": """mets la chambre sur océan; mets les lumières de la chambre sur océan
        mets toutes les lumières dans la chambre en océan; @mets l'effet sur océan; @lance l'effet océan ici
        @mets la lumière sur océan; joue l'effet océan dans la chambre""",
    "kitchen ocean": "mets l'éclairage de la cuisine sur océan; mets l'effet océan à la cuisine",
    "upstairs comet": "lance l'effet comète à l'étage; mets les accents sur comète",
    "everywhere disco": """mets toutes les lumières en disco; lance l'effet disco dans toute la maison
        effet disco partout""",
    "desk stop": """arrête l'effet sur le bureau; éteins l'effet du bureau; coupe tous les effets dans l'atelier
        arrete l'effet poursuite sur le bureau; mets l'effet du bureau sur aucun""",
    "bedroom stop": "@arrête l'effet; @désactive les effets lumineux",
    "desk speed 60": """accélère le bureau; accélère l'effet du bureau; augmente la vitesse du bureau
        fais aller l'effet dans l'atelier plus vite; règle la vitesse du bureau à 60; bureau plus vite
        règle la vitesse de l'effet du bureau à soixante pour cent""",
    "desk speed 100": "mets la vitesse du bureau au maximum",
    "bedroom speed 40": "@ralentis l'effet; @règle la vitesse de l'effet à 40 %",
    "sink speed 45": "ralentis un peu l'évier; mets la vitesse de l'évier à quarante-cinq",
    "desk intensity 80": "règle l'intensité de l'effet du bureau à quatre-vingts",
    "desk palette christmas": """mets la palette du bureau sur Noël; utilise la palette de Noel dans l'atelier
        règle la palette de couleurs du bureau sur Christmas""",
    "bedroom palette day of the dead": "@mets la palette sur Jour des morts",
    "desk warm white": "mets le bureau en blanc chaud; allume le ruban du bureau en blanc chaud",
    "kitchen daylight": "mets la cuisine en lumière du jour; règle les lumières de la cuisine à 6500 kelvins",
    "sink off": "éteins l'évier; éteins la lumière de l'évier",
    "sink at half": "mets l'évier à 50 pour cent; règle la luminosité de l'évier à 50 %",
    "hob red": "mets la plaque en rouge",
}

REPLIES = {
    "mets le bureau sur battement de coeur": "Effet réglé sur Battement de cœur$",
    "mets le bureau sur feu d'artifice": "Effet réglé sur Feu d.artifice$",
    "quels effets y a-t-il ?": r"Il y a \d\d effets : Alternance, .* Échiquier, .* Yeux",
    "liste les palettes": r"Il y a \d\d palettes : Par défaut, .* Noël",
    "quels préréglages a le bureau": "Il n'y a pas encore",
    "quel effet est en cours sur le bureau": "Bureau : Feu d.artifice",
    "quelle est la palette de la chambre": "Tête de lit : Par défaut",
    "est-ce que l'évier est allumé": "Oui",
    "lance l'effet polka sur le bureau": "Désolé, cette lumière n'a pas cet effet$",
    "règle l'effet du bureau sur arc-en-cil": r"Désolé.* Vouliez-vous dire Arc-en-ciel \?",
    "règle la vitesse du bureau à 200": "Désolé, dites un nombre",
    "allume l'effet du bureau": "Précisez le nom",
    "mets l'effet sur océan": "Désolé, je ne sais pas dans quelle pièce",
    "mets un effet au hasard sur le bureau": "Effet réglé sur",
}

NOT_OURS = """joue pluie dans la chambre; mets disco dans la cuisine; mets du disco sur la terrasse; joue océan
    joue arc-en-ciel sur l'enceinte de la cuisine; joue du jazz sur le bureau; arrête la musique dans la cuisine
    joue l'effet papillon dans la chambre; lance la playlist fête dans la cuisine; morceau suivant
    quelles playlists y a-t-il; allume le feu de cheminée dans la chambre; allume le feu de cheminée sur la terrasse
    lance la machine à laver dans la cuisine; mets la cuisine sur machine à laver; allume la télévision dans la chambre
    éteins la télévision sur la terrasse; lance l'effet ondulation; accélère le ventilateur; accélère la chambre
    règle la vitesse de la chambre à 30; mets le préréglage de la chambre sur eco; mets la chambre à 21 degrés
    quels préréglages y a-t-il; mets la lampe du bureau en arc-en-ciel; mets la lampe du bureau en blanc chaud
    mets l'entrée sur océan; mets la lumière de la tête de lit sur océan; mets la lumière de la cuisine en blanc chaud
    lance l'effet océan sur la lampe du bureau; mets l'effet de la lampe du bureau sur océan; mets le bureau sur bougie
    ferme la fenêtre; éteins la fenêtre; allume la lumière dans la cuisine; allume la lumière; éteins le bureau
    mets le bureau à 50 %; mets le bureau en rouge; plus vite; mets un minuteur de 5 minutes; effet; palette
    ajoute du pop-corn à ma liste de courses; quels sont les effets de l'aspirine; monte le volume dans la cuisine
    quel est l'effet de la lumière sur le sommeil; augmente la luminosité du bureau"""
