import pytest
from aiohttp import web
from aiohttp.test_utils import TestServer

from custom_components.pixelwire.link.address import Address
from custom_components.pixelwire.link.errors import UnreachableError
from custom_components.pixelwire.wled import client
from custom_components.pixelwire.wled.client import WledClient
from custom_components.pixelwire.wled.errors import NotWledError
from tools.wled_stand_in.defaults import VERSIONS


@pytest.mark.parametrize("version", VERSIONS)
async def test_it_reads_the_api_and_files_as_they_are(hass, start_wled, version):
    wled = await start_wled(version=version, files={"/palette0.json": b"// mine\n{"})
    reader = WledClient(hass, wled.address)
    assert (await reader.json("/json/info"))["ver"] == version
    assert reader.peer == wled.address.host
    assert await reader.file("/palette0.json") == b"// mine\n{"
    assert await reader.file("/palette1.json") is None


async def test_nothing_answers(hass, start_wled, monkeypatch):
    monkeypatch.setattr(client, "ANSWER_SECONDS", 0.2)
    wled = await start_wled()
    await wled.unplug()
    for read in (WledClient.json, WledClient.file):
        with pytest.raises(UnreachableError):
            await read(WledClient(hass, wled.address), "/json")


@pytest.mark.parametrize("answer", ["redirect", "huge", "error"])
async def test_another_kind_of_server(hass, start_wled, answer):
    wled = await start_wled()

    async def handle(request):
        if answer == "redirect":
            raise web.HTTPFound(f"http://{wled.address}/json")
        return web.json_response([0] * client.LARGEST_ANSWER) if answer == "huge" else web.Response(status=500)

    app = web.Application()
    app.router.add_get("/json", handle)
    async with TestServer(app) as server:
        for read in (WledClient.json, WledClient.file):
            with pytest.raises(NotWledError):
                await read(WledClient(hass, Address(server.host, server.port)), "/json")
