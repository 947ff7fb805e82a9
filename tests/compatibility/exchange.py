"""Reads a recorded exchange. It follows docs/reference/protocol.md, and shares no code with either side."""

import warnings
from dataclasses import dataclass, field

from noise.connection import Keypair, NoiseConnection

from .releases import KEY

ACCEPT, RESULT, PAIR, UNPAIR, CONFIGURE, FRAME, HEALTH, REPORT = 4, 16, 18, 19, 20, 21, 26, 27
OK, SUPERSEDED, UNSUPPORTED = 0, 1, 3
REQUEST, STATUS = 0, 1
# The recorded client's ephemeral key, without which nobody could read the recording.
EPHEMERAL_KEY = bytes.fromhex("e57e" * 16)


def field_list(data):
    found = []
    while data:
        end = 3 + int.from_bytes(data[1:3], "little")
        found.append((data[0], data[3:end]))
        data = data[end:]
    return found


def fields(message):
    """Return a message's fields by tag."""
    return dict(field_list(message[1:]))


def number(found, tag):
    return int.from_bytes(found.get(tag, b""), "little")


def message(kind, found):
    return bytes([kind]) + b"".join(bytes([tag]) + len(raw).to_bytes(2, "little") + raw for tag, raw in found.items())


def start_noise(hello, greeting, *, pairing, initiator):
    noise = NoiseConnection.from_name(b"Noise_NNpsk0_25519_AESGCM_SHA256")
    if initiator:
        noise.set_as_initiator()
        noise.set_keypair_from_private_bytes(Keypair.EPHEMERAL, EPHEMERAL_KEY)
    else:
        noise.set_as_responder()
    noise.set_psks(bytes(32) if pairing else KEY)
    noise.set_prologue(b"pixelwire" + hello + greeting)
    with warnings.catch_warnings(action="ignore"):  # about the fixed key
        noise.start_handshake()
    return noise


def is_pairing(initiate):
    return number(fields(initiate), 2) == 1


@dataclass
class Connection:
    """One that was recorded, in the clear. It may end after the Greeting, or with a Refuse."""

    hello: bytes
    greeting: bytes
    initiate: bytes | None = None
    refuse: bytes | None = None
    # The payload of the Accept.
    info: bytes | None = None
    # What the client sent after that, each with its Result if it got one.
    requests: list = field(default_factory=list)

    @classmethod
    def read(cls, lines):
        """Take the messages in hex, after > from the client and after < from the controller."""
        sent, heard = ([bytes.fromhex(line[2:]) for line in lines if line[0] == side] for side in "><")
        found = cls(sent[0], heard[0], *sent[1:2])
        if not found.initiate:
            return found
        if heard[1][0] != ACCEPT:
            found.refuse = heard[1]
            return found
        noise = start_noise(found.hello, found.greeting, pairing=is_pairing(found.initiate), initiator=True)
        assert noise.write_message() == fields(found.initiate)[1]
        found.info = bytes(noise.read_message(fields(heard[1])[1]))
        answers = (each for each in map(noise.decrypt, heard[2:]) if each[0] == RESULT)
        results = {number(fields(each), REQUEST): each for each in answers}
        for sealed in sent[2:]:
            request = noise.noise_protocol.cipher_state_encrypt.decrypt_with_ad(None, sealed)
            found.requests.append((request, results.get(number(fields(request), REQUEST))))
        return found


def connections(release):
    """Return the connections in their order, by the occasion that opened them."""
    return {name: [Connection.read(lines) for lines in each] for name, each in release.read("exchange").items()}


class Driven:
    """The outputs, the relay and the frames that a client's messages leave a controller with."""

    def __init__(self, requests=()):
        self.outputs, self.relay, self.frames, self._arriving = [], None, {}, {}
        for request in requests:
            self.take(request)

    def take(self, request):
        found = fields(request)
        if request[0] == CONFIGURE and not number(found, 2):
            self.outputs = [dict(field_list(raw)) for tag, raw in field_list(request[1:]) if tag == 1]
            self.relay = dict(field_list(found.get(3, b"")))
        elif request[0] == FRAME:
            index = number(found, 1)
            output = self.outputs[index]
            size = len(output[4]) * (2 if number(output, 16) else 1)
            runs = [found[4][at : at + 2 + size] for at in range(0, len(found.get(4, b"")), 2 + size)]
            pixels = found.get(3) or b"".join(run[2:] * int.from_bytes(run[:2], "little") for run in runs)
            self._arriving[index] = self._arriving.get(index, b"")[: number(found, 2) * size] + pixels
            if len(self._arriving[index]) == number(output, 3) * size:
                self.frames[index] = self._arriving.pop(index)
