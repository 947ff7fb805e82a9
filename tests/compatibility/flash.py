"""A controller's flash, as a release's folder holds it: in hex, and without the blank end of each sector."""

from firmware.simulator.board import Board
from firmware.simulator.flash import SECTOR_SIZE, Flash


def flash_contents(flash):
    return {
        "blobs": {name: data.hex() for name, data in flash.blobs.items()},
        "sectors": {name: data.rstrip(b"\xff").hex() for name, data in flash.raw.items()},
    }


def board_with(controller):
    """Return a board that is switched off, and gets online only with the recorded Wi-Fi credentials."""
    flash, contents = Flash(), controller["flash"]
    flash.blobs = {name: bytes.fromhex(text) for name, text in contents["blobs"].items()}
    flash.raw = {name: bytes.fromhex(text).ljust(SECTOR_SIZE, b"\xff") for name, text in contents["sectors"].items()}
    board = Board(controller_id=controller["id"], flash=flash)
    board.wifi.require(*controller["wifi"])
    return board
