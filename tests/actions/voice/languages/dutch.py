NAMES = """Bureau, Links, Aanrecht, Gootsteen, Kookplaat, Raam, Hoofdbord, Terras, Accenten, Studeerkamer, Keuken
    Slaapkamer, Terras, Gang, Boven, Keukenspeaker, Tuinspeaker, Slaapkamer TV, Ventilator, Thermostaat
    Dakluik, Haardvuur slaapkamer, Wasmachine, Vermaler, Rimpeling effect, Bureaulamp
    Licht van het hoofdbord, Keukenlicht"""

OURS = {
    "desk rainbow": """zet het bureau op regenboog; Zet het bureau even op regenboog, alsjeblieft.
        zet het regenboogeffect aan op het bureau; start het effect regenboog op het bureau; bureau regenboog
        speel regenboog af op het bureau; speel regenboog op het bureau af; bureau op regenboog
        zet het regenboog-effect in de studeerkamer aan; verander het effect van het bureau naar regenboog
        kun je de bureauverlichting op regenboog zetten? ; zet de ledstrip van het bureau op regenboog
        start in de studeerkamer het regenboogeffect; stel het effect van het bureau in op regenboog
        zet mijn bureau aan met regenboog; zet het bureau op rainbow; regenboog op het bureau starten
        zet het bureau in de studeerkamer op de regenboogmodus; geef het bureau het regenboogeffect""",
    "desk ocean at half": """zet het bureau op oceaan op 50 procent
        start het effect oceaan op het bureau met 50% helderheid""",
    "desk and hob ocean": """zet het bureau en de kookplaat op oceaan
        start het oceaaneffect op het bureau en op de kookplaat""",
    "desk fireplace": "speel haardvuur op het bureau; start het haardvuureffect in de studeerkamer",
    "desk next": "volgend effect op het bureau; probeer een ander effect in de studeerkamer",
    "bedroom ocean": """zet de slaapkamer op oceaan; zet de lampen in de slaapkamer op oceaan
        zet de slaapkamerverlichting op oceaan; @zet het effect op oceaan; @start het oceaaneffect hier
        @zet het licht op oceaan; speel het effect oceaan af in de slaapkamer""",
    "kitchen ocean": "zet de keukenverlichting op oceaan; zet in de keuken het effect oceaan aan",
    "upstairs comet": "start het effect komeet boven; zet de accenten op komeet",
    "everywhere disco": "zet alle lampen op disco; start het disco-effect in het hele huis; effect disco overal",
    "desk stop": """zet het effect op het bureau uit; stop het effect in de studeerkamer; bureau-effect uit
        zet het effect uit in de studeerkamer; effect op het bureau stoppen; beeindig het effect van het bureau
        doe in de studeerkamer alle effecten uit; zet het effect van het bureau op geen""",
    "bedroom stop": "@stop het effect; @effect uit; @zet de lichteffecten uit",
    "desk speed 60": """maak het bureau sneller; versnel het effect op het bureau; verhoog de snelheid van het bureau
        laat het effect in de studeerkamer sneller gaan; zet de snelheid van het bureau op 60
        stel de effectsnelheid van het bureau in op zestig procent""",
    "desk speed 100": "zet de snelheid van het bureau op maximaal",
    "bedroom speed 40": "@effect langzamer; @zet de effectsnelheid op 40%",
    "sink speed 45": "maak de gootsteen een beetje langzamer; gootsteen snelheid vijfenveertig",
    "desk intensity 80": "zet de effectintensiteit van het bureau op 80",
    "desk palette christmas": """zet het palet van het bureau op kerst; gebruik het kerstpalet in de studeerkamer
        zet het kleurenpalet van het bureau op Christmas""",
    "bedroom palette day of the dead": "@zet het palet op Dag van de Doden",
    "desk warm white": "zet het bureau op warm wit; maak de bureaustrip warmwit",
    "kitchen daylight": "zet de keuken op daglicht; zet de lampen in de keuken op 6500 kelvin",
    "sink off": "zet de gootsteen uit; gootsteen uitzetten; doe het licht van de gootsteen uit",
    "sink at half": "zet de gootsteen op 50 procent; zet de helderheid van de gootsteen op 50%",
    "hob red": "maak de kookplaat rood",
}

REPLIES = {
    "zet het bureau op lava lamp": "Effect ingesteld op Lavalamp$",
    "welke effecten zijn er?": r"Er zijn \d\d effecten: Achtervolging, Ademen, .* Zwerm",
    "noem de paletten": r"Er zijn \d\d paletten: Standaard, .* Kerst",
    "welke voorinstellingen heeft het bureau": "Er zijn nog geen",
    "welk effect speelt er op het bureau": "Bureau: Lavalamp",
    "wat is het palet in de slaapkamer": "Hoofdbord: Standaard",
    "staat de gootsteen aan": "Ja",
    "start het polka-effect op het bureau": "Sorry, die lamp heeft dat effect niet$",
    "zet het effect van het bureau op regenbog": r"Sorry.* Bedoel je Regenboog\?",
    "zet de snelheid van het bureau op 200": "Sorry, noem een getal",
    "zet het effect op het bureau aan": "Noem ook de naam",
    "zet het effect op oceaan": "Sorry, ik weet niet in welke ruimte",
    "zet het bureau op een willekeurig effect": "Effect ingesteld op",
}

NOT_OURS = """speel regen in de slaapkamer; speel disco af in de keuken; speel disco op het terras; speel oceaan
    speel regenboog op de keukenspeaker; speel jazz op het bureau; stop de muziek in de keuken; volgend nummer
    speel het vlindereffect in de slaapkamer; start de afspeellijst feest in de keuken; welke afspeellijsten zijn er
    wat speelt er in de keuken; zet het haardvuur in de slaapkamer aan; haardvuur uit
    zet het haardvuur op het terras aan
    start de wasmachine in de keuken; zet de keuken op wasmachine; zet de televisie in de slaapkamer aan
    zet de televisie op het terras uit; start het rimpeling effect; zet de ventilator sneller
    maak de slaapkamer sneller
    zet de snelheid in de slaapkamer op 30; zet de preset in de slaapkamer op eco; zet de slaapkamer op 21 graden
    welke voorinstellingen zijn er; zet de bureaulamp op regenboog; zet de bureaulamp op warm wit; zet de gang op oceaan
    zet het licht van het hoofdbord op oceaan; zet het keukenlicht op warm wit
    zet het effect op de bureaulamp op oceaan
    start het effect oceaan op de vloerlamp in de slaapkamer; doe het raam dicht; zet het raam uit; licht aan
    doe het licht in de keuken aan; bureau uit; zet het bureau op 50 procent; maak het bureau rood; sneller
    zet een timer op 5 minuten; zet popcorn op de boodschappenlijst; hoe laat is zonsopkomst; effect; palet
    welke effecten heeft aspirine; hoe is het verkeer; verhoog het volume in de keuken"""
