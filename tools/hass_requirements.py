"""Prints the packages that Home Assistant would install for the demo and the tests, so that they need no network."""

import json
from pathlib import Path

from homeassistant import bootstrap, components

CORE = Path(components.__file__).parent
OURS = Path(__file__).parents[1] / "custom_components" / "pixelwire"
# Beside those that are always loaded: what the frontend imports, and what the tests set up.
ALSO = {"alexa", "assist_pipeline", "google_assistant", "recorder", "zeroconf"}
# Bluetooth waits for these if they are there. Neither the demo nor a test has one.
PROXIES = {"esphome", "ruuvi_gateway", "shelly", "smlight"}


def requirements() -> set[str]:
    """Follow the manifests."""
    waiting = {OURS, *(CORE / domain for domain in bootstrap.CORE_INTEGRATIONS | bootstrap.DEFAULT_INTEGRATIONS | ALSO)}
    seen: set[Path] = set()
    found: set[str] = set()
    while waiting:
        seen.add(folder := waiting.pop())
        manifest = json.loads((folder / "manifest.json").read_text())
        found.update(manifest.get("requirements", ()))
        needed = (*manifest.get("dependencies", ()), *manifest.get("after_dependencies", ()))
        waiting |= {CORE / domain for domain in needed if domain not in PROXIES} - seen
    return found


if __name__ == "__main__":
    print("\n".join(sorted(requirements())))
