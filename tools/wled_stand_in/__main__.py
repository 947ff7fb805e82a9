"""Runs a stand-in for a WLED until it is interrupted. Its page shows the LEDs."""

import argparse
import asyncio
import signal
import sys
from contextlib import AsyncExitStack

from yarl import URL
from zeroconf.asyncio import AsyncServiceInfo, AsyncZeroconf

from .defaults import VERSIONS, output
from .device import Wled
from .server import serve

_SERVICE = "_wled._tcp.local."
_PINS = (16, 4, 2, 13, 14, 18, 19, 21)


async def _run(wled: Wled, host: str, port: int, *, mdns: bool) -> None:
    stop = asyncio.Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        asyncio.get_running_loop().add_signal_handler(number, stop.set)
    async with AsyncExitStack() as stack:
        port = await stack.enter_async_context(serve(wled, host, port))
        if mdns:
            name = f"wled-{wled.mac[-6:]}"
            info = AsyncServiceInfo(
                _SERVICE,
                f"{name}.{_SERVICE}",
                port=port,
                parsed_addresses=[host],
                server=f"{name}.local.",
                properties={"mac": wled.mac},
            )
            zeroconf = await stack.enter_async_context(AsyncZeroconf(interfaces=[host]))
            await (await zeroconf.async_register_service(info))
        print(URL.build(scheme="http", host=host, port=port), flush=True)
        await stop.wait()


def main() -> None:
    """Read the arguments and run."""
    parser = argparse.ArgumentParser(prog="python -m tools.wled_stand_in", description=__doc__)
    parser.add_argument("--host", default="127.0.0.2", help="the address to listen on (%(default)s)")
    parser.add_argument("--port", type=int, default=0, help="default: any free one")
    parser.add_argument("--version", choices=VERSIONS, default="0.15.3")
    parser.add_argument("--mac", default="020000000002")
    parser.add_argument("--pixels", type=int, nargs="+", default=[60], help="the length of each output, of at most 8")
    parser.add_argument("--rgbw", action="store_true", help="give the LEDs a white channel")
    parser.add_argument("--mdns", action="store_true", help="announce it, so that Home Assistant finds it")
    args = parser.parse_args()
    if len(args.pixels) > len(_PINS) or min(args.pixels) < 1:
        parser.error(f"--pixels takes up to {len(_PINS)} lengths, each of at least 1")
    outputs = [
        output(sum(args.pixels[:number]), length, _PINS[number], type=30 if args.rgbw else 22)
        for number, length in enumerate(args.pixels)
    ]
    wled = Wled(args.version, mac=args.mac, cfg={"hw": {"led": {"ins": outputs}}})
    try:
        asyncio.run(_run(wled, args.host, args.port, mdns=args.mdns))
    except OSError as err:
        sys.exit(f"The stand-in cannot start: {err}")


if __name__ == "__main__":
    main()
