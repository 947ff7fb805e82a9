"""Runs a simulated controller until it is interrupted."""

import argparse
import asyncio
import re
import signal
import sys
from contextlib import AsyncExitStack
from pathlib import Path

from yarl import URL

from .board import Board
from .flash import Flash
from .mdns import announce
from .native import board_names
from .server import serve


def _controller_id(text: str) -> str:
    if not re.fullmatch("[0-9a-fA-F]{12}", text):
        raise argparse.ArgumentTypeError("an id is 12 hexadecimal digits")
    return text.lower()


async def _run(board: Board, host: str, port: int, *, mdns: bool) -> None:
    stop = asyncio.Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        asyncio.get_running_loop().add_signal_handler(number, stop.set)
    async with AsyncExitStack() as stack:
        port = await stack.enter_async_context(serve(board, host, port))
        if mdns:
            await stack.enter_async_context(announce(board, host, port))
        print(URL.build(scheme="http", host=host, port=port), flush=True)
        await stop.wait()


def main() -> None:
    """Read the arguments and run."""
    parser = argparse.ArgumentParser(prog="python -m firmware.simulator", description=__doc__)
    parser.add_argument("--host", default="127.0.0.1", help="the address to listen on (%(default)s)")
    parser.add_argument("--port", type=int, default=0, help="default: any free one")
    parser.add_argument("--board", choices=board_names(), default="esp32")
    parser.add_argument("--id", type=_controller_id, default="020000000001")
    parser.add_argument("--flash", type=Path, help="the file that keeps its settings; default: none")
    parser.add_argument("--mdns", action="store_true", help="announce the controller, so that it is discovered")
    args = parser.parse_args()
    try:
        board = Board(name=args.board, controller_id=args.id, flash=Flash(args.flash))
    except ValueError as err:
        sys.exit(f"{args.flash} is not a simulator's flash file: {err}")
    try:
        asyncio.run(_run(board, args.host, args.port, mdns=args.mdns))
    except OSError as err:
        sys.exit(f"The simulator cannot start: {err}")


if __name__ == "__main__":
    main()
