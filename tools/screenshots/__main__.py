"""Run it as `scripts/isolated .venv/bin/python -m tools.screenshots`, where discovery stays on loopback."""

import argparse
import asyncio

from . import guide, readme

SETS = {"guide": guide.take, "readme": readme.take}

parser = argparse.ArgumentParser(prog="python -m tools.screenshots", description="Writes pictures into docs/images.")
parser.add_argument("sets", nargs="*", choices=SETS, help="default: all")
for name in parser.parse_args().sets or SETS:
    asyncio.run(SETS[name]())
