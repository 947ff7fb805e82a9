import html
import re

import pytest
from aiohttp import FormData

from tests.home.dialogs import STRINGS, Dialog

from .samples import as_bytes


class Importer:
    """Uses the import's dialog. A file is its content, or its name and its content."""

    def __init__(self, rig, client):
        self.rig, self._client = rig, client

    async def set_up(self, *strips):
        """With no strips, it is a new controller."""
        await self.rig.set_up(*strips)
        if not strips:
            self.rig.hass.config_entries.async_remove_subentry(self.rig.entry, next(iter(self.rig.entry.subentries)))
            await self.rig.settle()

    async def open(self, source, entry=None):
        manager = self.rig.hass.config_entries.subentries
        step = await manager.async_init(((entry or self.rig.entry).entry_id, "wled_import"), context={"source": "user"})
        return await Dialog(manager, STRINGS["config_subentries"]["wled_import"], step).choose(source)

    async def upload(self, dialog, *files):
        fields, client = {}, await self._client()
        for number, file in enumerate(files, 1):
            name, content = file if isinstance(file, tuple) else ("download.json", file)
            form = FormData()
            form.add_field("file", as_bytes(content), filename=name)
            fields[f"file_{number}"] = (await (await client.post("/api/file_upload", data=form)).json())["file_id"]
        return await dialog.submit(**fields)

    async def preview(self, *files, chip="ws2812b", entry=None):
        if not (entry or self.rig.entry):
            await self.set_up()
        dialog = await self.upload(await self.open("files", entry), *files)
        return await dialog.submit(chip=chip) if dialog.step["step_id"] == "chip" else dialog

    async def run(self, *files, **options):
        """Import, and return the preview's lines under each heading."""
        dialog = await self.preview(*files, **options)
        shown = sections(dialog)
        assert "is imported" in (await dialog.choose("save")).ending
        await self.rig.settle()
        return shown


def sections(dialog):
    text = dialog.step["description_placeholders"]["report"]
    found = re.findall(r"<summary>([^(]*) \(\d+\)</summary>(.*?)</details>", text, re.DOTALL)
    plain = {heading: html.unescape(lines.replace("**", "").replace("<br>", ": ")) for heading, lines in found}
    return {"Exact": "", "Approximate": "", "Left out": ""} | plain


@pytest.fixture
async def importer(rig, hass_client):
    return Importer(rig, hass_client)
