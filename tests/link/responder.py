"""A controller's side of the protocol, for tests that need one to say what no firmware would."""

from noise.connection import NoiseConnection

from custom_components.pixelwire.link.fields import pack, pack_message, unpack_message

CONTROLLER_ID = "0badc0ffee00"
KEY = bytes(range(32))
# By tag.
INFO = {
    1: 1,
    2: bytes.fromhex(CONTROLLER_ID),
    3: b"0.1.0",
    4: b"esp32",
    5: bytes([2, 4, 5, 13]),
    6: 8,
    7: 2,
    8: 96_000,
    9: 4096,
    11: bytes(32),
    12: 1_900_000,
}
GREETING = pack_message(2, (1, 1), (2, bytes.fromhex(CONTROLLER_ID)), (3, bytes(16)), (4, 1))


class Responder:
    def __init__(self, hello):
        self.noise = NoiseConnection.from_name(b"Noise_NNpsk0_25519_AESGCM_SHA256")
        self.noise.set_as_responder()
        self.noise.set_psks(KEY)
        self.noise.set_prologue(b"pixelwire" + hello + GREETING)
        self.noise.start_handshake()

    def accept(self, initiate, payload=None):
        self.noise.read_message(unpack_message(initiate)[1].raw(1))
        payload = pack(*INFO.items()) if payload is None else payload
        return pack_message(4, (1, bytes(self.noise.write_message(payload))))

    def read(self, message):
        """Return its type and its request number."""
        kind, fields = unpack_message(self.noise.decrypt(message))
        return kind, fields.number(0)

    def result(self, request, *fields):
        return self.noise.encrypt(pack_message(16, (0, request), *fields))
