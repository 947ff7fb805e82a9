"""Reads captures: with a reader of our own, for timing, and with sigrok-cli, for the bytes."""

import re
import subprocess
from dataclasses import dataclass

import numpy as np


@dataclass
class Capture:
    # By wire: the times in ns at which it changes, starting from low.
    edges: dict
    end: int

    @classmethod
    def parse(cls, text):
        header, body = text.split("$enddefinitions $end")
        assert "$timescale 1 ns $end" in header
        names = dict(re.findall(r"\$var wire 1 (\S) (\w+) \$end", header))
        edges = {name: [] for name in names.values()}
        for token in body.split():
            if token[0] == "#":
                time = int(token[1:])
            elif time == 0:
                assert token[0] == "0", "every wire idles low"
            else:
                wire = edges[names[token[1]]]
                assert int(token[0]) == 1 - len(wire) % 2
                wire.append(time)
        assert all(len(wire) % 2 == 0 for wire in edges.values()), "every wire ends low"
        return cls({name: np.array(wire) for name, wire in edges.items()}, time)


def _sigrok(path, decoder, annotation):
    command = ["sigrok-cli", "-I", "vcd:downsample=25", "-i", path, "-P", decoder, "-A", annotation]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def sigrok_single_wire(path):
    """The decoder names colours as a WS2812B orders them: green, red, blue."""
    colors = re.findall(r"#([0-9a-f]{6})", _sigrok(path, "rgb_led_ws281x:din=data", "rgb_led_ws281x=rgb"))
    return b"".join(bytes.fromhex(color[2:4] + color[:2] + color[4:]) for color in colors)


def sigrok_clocked(path):
    return bytes.fromhex("".join(re.findall(r": (\w\w)", _sigrok(path, "spi:clk=clock:mosi=data", "spi=mosi-data"))))
