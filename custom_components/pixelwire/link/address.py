"""A controller's address, from whatever people paste."""

import re
from contextlib import suppress
from dataclasses import dataclass
from ipaddress import IPv4Address, IPv6Address
from typing import Self

from yarl import URL

DEFAULT_PORT = 80
LONGEST_TEXT = 1000
# In a URL, %25 is the % itself.
_SCOPE = re.compile(r"(?!25)([\w-]{1,15}\.)*[\w-]{1,15}", re.ASCII)
_HOST_NAME = re.compile(r"([a-z0-9_-]{1,63}\.)*[a-z0-9_-]{1,63}\.?")


def visible(text: str) -> str:
    """Return text without the invisible characters that come along from a web page or a chat."""
    return "".join(char for char in text if char.isprintable() or char.isspace())


def _ipv6(text: str) -> str:
    """Python takes any text as the scope, but a URL and the resolver do not."""
    address = IPv6Address(text)
    if address.scope_id and not _SCOPE.fullmatch(address.scope_id):
        raise ValueError(f"{address.scope_id!r} is not an interface")
    return str(address)


@dataclass(frozen=True)
class Address:
    """A host and a port."""

    host: str
    port: int = DEFAULT_PORT

    @classmethod
    def parse(cls, text: str) -> Self:
        """Take a host name, an IP address or a URL, each with or without a port. Raises ValueError."""
        if len(text) > LONGEST_TEXT:
            raise ValueError("it is too long for an address")
        text = re.sub(r"\s*:\s*", ":", visible(text).strip())
        with suppress(ValueError):
            return cls(_ipv6(text))
        try:
            url = URL(text if "://" in text else f"http://{text}")
        except IndexError as err:  # yarl's answer to brackets before an @ and no host after it
            raise ValueError(f"{text!r} is not an address") from err
        if url.scheme not in {"http", "https", "ws", "wss"} or not url.raw_host or url.explicit_port == 0:
            raise ValueError(f"{text!r} is not an address")
        host = url.raw_host
        if ":" in host:
            host = _ipv6(host.replace("%25", "%"))
        elif re.fullmatch(r"[\d.]+", host):
            host = str(IPv4Address(host))
        elif not _HOST_NAME.fullmatch(host):
            raise ValueError(f"{host!r} is not a host name")
        return cls(host, url.explicit_port or DEFAULT_PORT)

    def __str__(self) -> str:
        """Return the shortest text that parses to this address."""
        if self.port == DEFAULT_PORT:
            return self.host
        return f"[{self.host}]:{self.port}" if ":" in self.host else f"{self.host}:{self.port}"
