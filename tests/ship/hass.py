"""A Home Assistant that scripts/lib/hass.sh installed. It has no test tools, and cannot import the checkout."""

import asyncio
import os
from contextlib import asynccontextmanager
from importlib.metadata import distributions

from packaging.utils import canonicalize_name

from tests.common import ROOT
from tools.demo.processes import stopping

from .sources import run


class Hass:
    def __init__(self, version):
        self.version = version
        folder = ROOT / ".venv/hass" / version
        self.python = folder / "venv/bin/python"
        (self.site_packages,) = folder.glob("venv/lib/python*/site-packages")
        # uv, which Home Assistant installs with, finds only the wheels of our requirements.
        self._environment = {
            "PATH": os.environ["PATH"],
            "UV_NO_CONFIG": "1",
            "UV_NO_CACHE": "1",
            "UV_OFFLINE": "1",
            "UV_FIND_LINKS": str(folder / "wheels"),
        }

    def packages(self):
        return {canonicalize_name(each.name): each for each in distributions(path=[str(self.site_packages)])}

    def uv_pip(self, *arguments):
        run(self.python, "-I", "-m", "uv", "pip", *arguments, env=self._environment)

    def can_import(self, module, folder):
        code = f"from importlib.util import find_spec; print(find_spec({module!r}))"
        return run(self.python, "-I", "-c", code, cwd=folder, env=self._environment).strip() != "None"

    @asynccontextmanager
    async def running(self, config, log):
        with log.open("a") as output:
            process = await asyncio.create_subprocess_exec(
                *(self.python, "-I", "-W", "always::DeprecationWarning", "-m", "homeassistant", "--config", config),
                cwd=config,
                env=self._environment,
                stdin=asyncio.subprocess.DEVNULL,
                stdout=output,
                stderr=output,
            )
        async with stopping(process):
            yield
        assert process.returncode == 0
