"""Speaks HTTP to a WLED. It can change the running state, and has no way to change a setting or a file."""

import asyncio
from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager
from http import HTTPStatus
from typing import Any, Self

import aiohttp
from aiohttp.connector import Connection
from homeassistant.core import HomeAssistant
from homeassistant.helpers.aiohttp_client import async_get_clientsession
from yarl import URL

from ..link.address import Address
from ..link.errors import UnreachableError
from .errors import NotWledError
from .library import async_load_library

# With the library's second and third try, which a busy WLED needs.
ANSWER_SECONDS = 6
FILE_SECONDS = 30
# More than the file system of a 4 MB board holds.
LARGEST_ANSWER = 2 * 1024 * 1024


class _Answer(aiohttp.ClientResponse):
    """Knows where it came from, and is never larger than a WLED's can be."""

    peer: str | None = None

    async def start(self, connection: Connection) -> Self:
        if connection.transport and (peer := connection.transport.get_extra_info("peername")):
            self.peer = f"{peer[0]}%{peer[3]}" if len(peer) > 3 and peer[3] else peer[0]
        await super().start(connection)
        return self

    async def read(self) -> bytes:
        body = bytearray()
        async for chunk in self.content.iter_any():
            body += chunk
            if len(body) > LARGEST_ANSWER:
                raise NotWledError("its answer is larger than any of WLED's")
        return bytes(body)


class WledClient:
    """Needs no closing. Every method raises LinkError, and nothing else."""

    def __init__(self, hass: HomeAssistant, address: Address) -> None:
        """Send nothing yet."""
        self._hass = hass
        self.address = address
        # The IP address that gave the latest answer.
        self.peer: str | None = None

    async def json(self, path: str) -> Any:
        """Return a part of the JSON API, such as /json/cfg."""
        return await self._request(path, "GET", None)

    async def set_state(self, state: Mapping[str, Any]) -> None:
        """Change the running state, and keep WLED from passing that on to those that it syncs."""
        await self._request("/json/state", "POST", {**state, "udpn": {"nn": True}})

    async def file(self, path: str) -> bytes | None:
        """Return a file as it is stored, such as /presets.json, or None if there is none."""
        url = URL.build(scheme="http", host=self.address.host, path=path)
        async with self._session(FILE_SECONDS) as http, http.get(url) as answer:
            if answer.status == HTTPStatus.NOT_FOUND:
                return None
            if answer.status != HTTPStatus.OK:
                raise NotWledError(f"it answers {path} with status {answer.status}")
            return await answer.read()

    async def _request(self, path: str, method: str, data: dict[str, Any] | None) -> Any:
        """Use the library's plain request: its models refuse 0.13, and leave out most of the settings."""
        library = await async_load_library(self._hass)
        async with self._session(ANSWER_SECONDS) as http:
            try:
                return await library.WLED(self.address.host, session=http).request(path, method, data)
            except library.WLEDConnectionError as err:
                raise UnreachableError("it does not answer") from err
            except library.WLEDError as err:
                # The library's text is left out, since it can quote all that the other side has sent.
                raise NotWledError(f"it does not answer {path} as a WLED does") from err

    @asynccontextmanager
    async def _session(self, seconds: float) -> AsyncIterator[aiohttp.ClientSession]:
        connector = async_get_clientsession(self._hass).connector
        try:
            async with (
                asyncio.timeout(seconds),
                aiohttp.ClientSession(
                    connector=connector, connector_owner=False, response_class=_Answer, middlewares=[self._send]
                ) as http,
            ):
                yield http
        except TimeoutError as err:
            raise UnreachableError(f"no answer within {seconds} s") from err
        except (aiohttp.ClientError, OSError) as err:
            raise UnreachableError("it does not answer") from err

    async def _send(self, request: aiohttp.ClientRequest, send: aiohttp.ClientHandlerType) -> aiohttp.ClientResponse:
        """Go to our port, as the library knows only 80, and follow no redirection."""
        request.url = request.url.with_port(self.address.port)
        answer = await send(request)
        if HTTPStatus.MULTIPLE_CHOICES <= answer.status < HTTPStatus.BAD_REQUEST:
            answer.close()
            raise NotWledError("it redirects to another page")
        assert isinstance(answer, _Answer)
        self.peer = answer.peer
        return answer
