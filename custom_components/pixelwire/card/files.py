"""Serves the card's modules, and has every page load them."""

import hashlib
from pathlib import Path

from homeassistant.components.frontend import add_extra_js_url
from homeassistant.components.http import StaticPathConfig
from homeassistant.core import HomeAssistant

from ..const import DOMAIN

FOLDER = Path(__file__).parents[1] / "frontend"


def fingerprint(folder: Path) -> str:
    """Return a name that changes with any of the modules."""
    digest = hashlib.sha256()
    for path in sorted(folder.rglob("*.js")):
        digest.update(path.name.encode() + path.read_bytes())
    return digest.hexdigest()[:12]


async def async_serve_card(hass: HomeAssistant, _: str) -> None:
    """Put the fingerprint in the path, which imported modules inherit. A query would renew only the first."""
    url = f"/{DOMAIN}/{await hass.async_add_executor_job(fingerprint, FOLDER)}"
    await hass.http.async_register_static_paths([StaticPathConfig(url, str(FOLDER), cache_headers=True)])
    add_extra_js_url(hass, f"{url}/register.js")
