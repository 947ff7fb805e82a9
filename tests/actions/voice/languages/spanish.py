NAMES = """Escritorio, Izquierda, Encimera, Fregadero, Placa, Ventana, Cabecero, Patio, Acentos, Estudio, Cocina
    Dormitorio, Patio, Pasillo, Planta alta, Altavoz de la cocina, Altavoz del jardín, TV del dormitorio, Ventilador
    Termostato, Claraboya, Chimenea del dormitorio, Lavadora, Triturador, Efecto ondulación, Lámpara del escritorio
    Luz del cabecero, Luz cocina"""

OURS = {
    "desk rainbow": """pon el escritorio en arcoíris; Pon el escritorio en arcoiris, por favor.
        activa el efecto arcoíris en el escritorio; enciende el efecto de arcoíris en el estudio; escritorio arcoíris
        reproduce arcoíris en el escritorio; cambia el efecto del escritorio a arco iris; poné el escritorio en arcoíris
        ¿Puedes poner la tira LED del escritorio en arcoíris? ; prende mi escritorio con el efecto arcoíris
        ponga el escritorio en modo arcoíris; pon el escritorio en rainbow; pon arcoíris en el escritorio
        pon el escritorio en el estudio en arcoíris; quiero el efecto arcoíris en el escritorio""",
    "desk ocean at half": """pon el escritorio en océano al 50 por ciento
        activa el efecto oceano en el escritorio al 50 % de brillo""",
    "desk and hob ocean": """pon el escritorio y la placa en océano
        activa el efecto océano en el escritorio y en la placa""",
    "desk fireplace": "reproduce chimenea en el escritorio; pon el efecto chimenea en el estudio",
    "desk next": "siguiente efecto en el escritorio; prueba otro efecto en el estudio",
    "bedroom ocean": """pon el dormitorio en océano; pon las luces del dormitorio en océano
        pon todas las luces del dormitorio en océano; @cambia el efecto a océano; @activa el efecto océano aquí
        @pon la luz en océano; reproduce el efecto océano en el dormitorio""",
    "kitchen ocean": "pon la iluminación de la cocina en océano; pon el efecto océano en la cocina",
    "upstairs comet": "activa el efecto cometa en la planta alta; pon los acentos en cometa",
    "everywhere disco": "pon todas las luces en discoteca; activa el efecto discoteca en toda la casa",
    "desk stop": """para el efecto en el escritorio; apaga el efecto del escritorio; quita todos los efectos del estudio
        detén el efecto persecución del escritorio; cambia el efecto del escritorio a ninguno""",
    "bedroom stop": "@para el efecto; @desactiva los efectos de luz",
    "desk speed 60": """acelera el escritorio; acelera el efecto del escritorio; sube la velocidad del escritorio
        haz que el efecto del estudio vaya más rápido; pon la velocidad del escritorio al 60
        pon más rápido el escritorio; ajusta la velocidad del efecto del escritorio al sesenta por ciento""",
    "desk speed 100": "pon la velocidad del escritorio al máximo",
    "bedroom speed 40": "@ralentiza el efecto; @pon la velocidad del efecto al 40 %",
    "sink speed 45": "pon el fregadero un poco más lento; pon la velocidad del fregadero a cuarenta y cinco",
    "desk intensity 80": "pon la intensidad del efecto del escritorio al 80",
    "desk palette christmas": """cambia la paleta del escritorio a Navidad; usa la paleta de Navidad en el estudio
        cambia la paleta de colores del escritorio a Christmas""",
    "bedroom palette day of the dead": "@cambia la paleta a Día de Muertos",
    "desk warm white": "pon el escritorio en blanco cálido; enciende la tira del escritorio en blanco calido",
    "kitchen daylight": "pon la cocina en luz de día; pon las luces de la cocina a 6500 kelvin",
    "sink off": "apaga el fregadero; apaga la luz del fregadero",
    "sink at half": "pon el fregadero al 50 por ciento; baja el fregadero al 50 %",
    "hob red": "pon la placa en rojo",
}

REPLIES = {
    "pon el escritorio en lava lamp": "Efecto Lámpara de lava establecido$",
    "¿Qué efectos hay?": r"Hay \d\d efectos: Ajedrez, .* Océano, .* Órbitas, .* Vidriera",
    "dime las paletas": r"Hay \d\d paletas: Predeterminada, .* Navidad",
    "qué preajustes tiene el escritorio": "Todavía no hay",
    "que efecto tiene el escritorio": "Escritorio: Lámpara de lava",
    "cuál es la paleta del dormitorio": "Cabecero: Predeterminada",
    "¿está el fregadero encendido?": "Sí",
    "activa el efecto polca en el escritorio": "Lo siento, esa luz no tiene ese efecto$",
    "cambia el efecto del escritorio a arcoíri": r"Lo siento.* ¿Querías decir Arcoíris\?",
    "pon la velocidad del escritorio a 200": "Lo siento, di un número",
    "enciende el efecto del escritorio": "Di también el nombre",
    "cambia el efecto a océano": "Lo siento, no sé en qué habitación",
    "pon un efecto al azar en el escritorio": "Efecto .* establecido",
}

NOT_OURS = """pon lluvia en el dormitorio; reproduce discoteca en la cocina; pon disco en el patio; pon océano
    pon arcoíris en el altavoz de la cocina; pon jazz en el escritorio; para la música en la cocina; siguiente canción
    pon el efecto mariposa en el dormitorio; pon la lista de reproducción fiesta en la cocina; qué playlists hay
    enciende la chimenea en el dormitorio; enciende la chimenea en el patio; pon la lavadora en la cocina
    pon la cocina en lavadora; enciende la televisión en el dormitorio; apaga la televisión en el patio
    activa el efecto ondulación; acelera el ventilador; acelera el dormitorio; pon la velocidad del dormitorio al 30
    pon el preajuste del dormitorio en eco; pon el dormitorio a 21 grados; qué preajustes hay; pon el pasillo en océano
    pon la lámpara del escritorio en arcoíris; pon la lámpara del escritorio en blanco cálido
    pon la luz del cabecero en océano; pon la luz de la cocina en blanco cálido; enciende la luz en la fuente
    activa el efecto océano en la lámpara del escritorio; cambia el efecto de la lámpara del escritorio a océano
    cierra la ventana; apaga la ventana; enciende la luz en la cocina; enciende la luz; apaga el escritorio
    pon el escritorio al 50 %; pon el escritorio en rojo; más rápido; pon un temporizador de 5 minutos; efecto; paleta
    añade palomitas a la lista de la compra; cuáles son los efectos de la aspirina; sube el volumen en la cocina
    cuál es el efecto de la luz en el sueño; enciende la lámpara de lava; sube el brillo del escritorio"""
