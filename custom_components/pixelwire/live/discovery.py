"""Answers the programs that ask who is there. One answer speaks for all the lights on a port."""

import json
import math
import socket
from collections.abc import Iterator, Sequence
from itertools import batched, groupby, islice

from . import artnet, ddp
from .addresses import facing, family
from .ports import Discovery, Listener
from .settings import RGB

# The most that one poll can cause.
MAX_POLL_REPLIES = 64


def _ddp_replies(query: bytes, _sender: str, listeners: Sequence[Listener]) -> list[bytes]:
    """Describe one string that reaches the last channel of any light, since xLights only adds up the lengths."""
    if ddp.asks_for_status(query):
        answer: object = {"status": {"man": "Pixelwire", "mod": "Home Assistant", "push": True}}
    else:
        pixels = math.ceil(max(listener.wants.stop for listener in listeners) / RGB)
        answer = {"config": {"ports": [{"port": "1", "ts": "0", "l": str(pixels), "ss": "0"}]}}
    return [ddp.reply(query, json.dumps(answer).encode())]


def _artnet_replies(poll: bytes, sender: str, listeners: Sequence[Listener]) -> list[bytes]:
    if family(sender) != socket.AF_INET:
        return []
    own, polled = facing(sender), artnet.polled_universes(poll)
    # They are numbered before any is left out, so that a number always stands for the same universes.
    numbered = enumerate(islice(_in_replies(listeners), MAX_POLL_REPLIES), start=1)
    return [
        artnet.poll_reply(own, number, name, universes)
        for number, (name, universes) in numbered
        if any(universe in polled for universe in universes)
    ]


def _in_replies(listeners: Sequence[Listener]) -> Iterator[tuple[str, tuple[int, ...]]]:
    """Yield every universe once, with those that can share its reply, and the name of a light in the first."""
    names = {each: light.name for light in reversed(listeners) for each in light.wants if each <= artnet.MAX_UNIVERSE}
    for _, subnet in groupby(sorted(names), lambda universe: universe // artnet.UNIVERSES_IN_A_SUBNET):
        for universes in batched(subnet, artnet.UNIVERSES_IN_A_REPLY, strict=False):
            yield names[universes[0]], universes


DDP_QUERIES = Discovery(is_query=ddp.is_query, replies=_ddp_replies)
ARTNET_POLLS = Discovery(is_query=artnet.is_poll, replies=_artnet_replies, reply_port=artnet.PORT)
