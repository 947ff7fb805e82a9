"""Starts and stops Home Assistant and the simulator."""

import asyncio
import os
import socket
import sys
from asyncio.subprocess import DEVNULL, PIPE, STDOUT, Process
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from pathlib import Path

from .options import ROOT, DemoError

STOP_SECONDS = 30


def is_free(port: int) -> bool:
    """Return whether a loopback port can be listened on."""
    try:
        socket.create_server(("127.0.0.1", port)).close()
    except OSError:
        return False
    return True


@asynccontextmanager
async def stopping(process: Process) -> AsyncIterator[Process]:
    """Stop a process at the end, by force if it must be."""
    try:
        yield process
    finally:
        with suppress(ProcessLookupError):
            process.terminate()
            try:
                await asyncio.wait_for(process.wait(), STOP_SECONDS)
            except TimeoutError:
                process.kill()
                await process.wait()


@asynccontextmanager
async def simulator(flash: Path, port: int, *more: str) -> AsyncIterator[tuple[Process, str]]:
    """Run the simulator, on this port if it is free. Yields its URL too."""
    arguments = ["--flash", str(flash), "--port", str(port if is_free(port) else 0), *more]
    started = await asyncio.create_subprocess_exec(
        sys.executable, "-m", "firmware.simulator", *arguments, cwd=ROOT, stdin=DEVNULL, stdout=PIPE
    )
    async with stopping(started) as process:
        assert process.stdout
        if not (url := (await process.stdout.readline()).decode().strip()):
            raise DemoError("the simulator did not start")
        yield process, url


def _without_checkout() -> dict[str, str]:
    """Return the environment. With the checkout in its path, Home Assistant finds only the checkout's integrations."""
    folders = os.environ.get("PYTHONPATH", "").split(os.pathsep)
    others = [folder for folder in folders if Path(folder).resolve() != ROOT.resolve()]
    return os.environ | {"PYTHONPATH": os.pathsep.join(others)}


@asynccontextmanager
async def home_assistant(config: Path, output: Path) -> AsyncIterator[Process]:
    """Run Home Assistant."""
    with output.open("w") as log:
        started = await asyncio.create_subprocess_exec(
            *(sys.executable, "-P", "-m", "homeassistant", "--skip-pip", "--config", str(config)),
            # Each Home Assistant empties its folder for uploads when it starts and stops, so two cannot share one.
            env=_without_checkout() | {"TMPDIR": str(output.parent)},
            stdin=DEVNULL,
            stdout=log,
            stderr=STDOUT,
        )
    async with stopping(started) as process:
        yield process
