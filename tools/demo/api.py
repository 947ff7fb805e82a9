"""Home Assistant's REST and WebSocket interfaces, as its frontend uses them."""

import asyncio
import secrets
from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import Any

import aiohttp

from .options import DemoError

USERNAME = "demo"
PATIENCE_SECONDS = 180


async def until[T](what: str, attempt: Callable[[], Awaitable[T | None]]) -> T:
    """Try until the result is true."""
    with suppress(TimeoutError):
        async with asyncio.timeout(PATIENCE_SECONDS):
            while True:
                with suppress(aiohttp.ClientError):
                    if result := await attempt():
                        return result
                await asyncio.sleep(0.2)
    raise DemoError(f"gave up waiting for {what}")


class Api:
    """A client of one Home Assistant."""

    def __init__(self, http: aiohttp.ClientSession, url: str, token: str) -> None:
        """Take a token, which is empty before onboarding."""
        self._http = http
        self.url = url
        self.token = token

    async def get(self, path: str) -> Any:
        """Read from the REST interface."""
        return await self._request("GET", path)

    async def post(self, path: str, data: dict[str, Any]) -> Any:
        """Write to the REST interface."""
        return await self._request("POST", path, json=data)

    async def delete(self, path: str) -> Any:
        """Delete through the REST interface."""
        return await self._request("DELETE", path)

    async def command(self, kind: str, **fields: Any) -> Any:
        """Run one WebSocket command."""
        async with self._http.ws_connect(f"{self.url}/api/websocket", max_msg_size=0) as socket:
            await socket.receive_json()
            await socket.send_json({"type": "auth", "access_token": self.token})
            await socket.receive_json()
            await socket.send_json({"id": 1, "type": kind, **fields})
            answer = await socket.receive_json()
        if not answer["success"]:
            raise DemoError(f"Home Assistant refused {kind}: {answer['error']['message']}")
        return answer["result"]

    async def onboard(self, password: str) -> None:
        """Create the owner, unless an interrupted run did, and get a token that lasts."""
        self.token = ""
        client = {"client_id": f"{self.url}/"}
        login = {"username": USERNAME, "password": password}
        if await until("Home Assistant", self._owner) == "missing":
            created = await self.post("/api/onboarding/users", client | login | {"name": "Demo", "language": "en"})
            code = created["auth_code"]
        else:
            start = client | {"handler": ["homeassistant", None], "redirect_uri": f"{self.url}/"}
            flow = await self.post("/auth/login_flow", start)
            code = (await self.post(f"/auth/login_flow/{flow['flow_id']}", client | login))["result"]
        grant = client | {"grant_type": "authorization_code", "code": code}
        self.token = (await self._request("POST", "/auth/token", data=grant))["access_token"]
        name = f"demo {secrets.token_hex(2)}"
        self.token = await self.command("auth/long_lived_access_token", client_name=name, lifespan=3650)

    async def is_running(self) -> bool:
        """Return whether it has finished starting."""
        return bool((await self.get("/api/config"))["state"] == "RUNNING")

    async def _owner(self) -> str | None:
        async with self._http.get(self.url, allow_redirects=False) as response:
            return {200: "exists", 302: "missing"}.get(response.status)

    async def _request(self, method: str, path: str, **body: Any) -> Any:
        headers = {"Authorization": f"Bearer {self.token}"} if self.token else {}
        async with self._http.request(method, self.url + path, headers=headers, raise_for_status=True, **body) as reply:
            return await reply.json()
