"""Firmware images in ESP-IDF's format, with noise for code."""

import hashlib
import random
import struct

CHIP_IDS = {"esp32": 0, "esp32c3": 5, "esp32s3": 9, "esp32c6": 13}


def image(version="0.2.0", board="esp32", *, size=30_000, name="Pixelwire"):
    code = random.Random(version).randbytes(size) + f"#{name} firmware {version}\0".encode()
    description = struct.pack("<I140x32s80x", 0xABCD5432, hashlib.sha256(code).digest())
    header = struct.pack("<BB10xH9xB", 0xE9, 1, CHIP_IDS[board], 1)
    body = header + struct.pack("<II", 0x3F400020, len(description) + len(code)) + description + code
    return body + hashlib.sha256(body).digest()


def flipped(data, at):
    return data[:at] + bytes([data[at] ^ 1]) + data[at + 1 :]
