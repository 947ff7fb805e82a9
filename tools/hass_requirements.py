"""Prints the packages that Home Assistant would install for the demo and the tests, so that they need no network."""

import argparse
import json
from pathlib import Path
from typing import Any

from homeassistant import bootstrap, components
from homeassistant.auth.mfa_modules import totp
from homeassistant.requirements import DISCOVERY_INTEGRATIONS

CORE = Path(components.__file__).parent
OURS = Path(__file__).parents[1] / "custom_components" / "pixelwire"
# Beside those that are always loaded: what the frontend imports, what the tests set up, and wled for its library.
ALSO = {"alexa", "assist_pipeline", "google_assistant", "recorder", "wled", "zeroconf"}
# Bluetooth waits for these if they are there. Neither the demo nor a test has one.
PROXIES = {"esphome", "ruuvi_gateway", "shelly", "smlight"}


def _manifest(folder: Path) -> Any:
    return json.loads((folder / "manifest.json").read_text())


def requirements(*, skip_pip: bool = True) -> set[str]:
    """Follow the manifests. Without --skip-pip, Home Assistant also wants those of integrations that it never loads."""
    waiting = {OURS, *(CORE / domain for domain in bootstrap.CORE_INTEGRATIONS | bootstrap.DEFAULT_INTEGRATIONS | ALSO)}
    seen: set[Path] = set()
    found = set() if skip_pip else set(totp.REQUIREMENTS)
    while waiting:
        seen.add(folder := waiting.pop())
        manifest = _manifest(folder)
        found.update(manifest.get("requirements", ()))
        needed = {*manifest.get("dependencies", ()), *manifest.get("after_dependencies", ())}
        discovery = {domain for domain, keys in DISCOVERY_INTEGRATIONS.items() if manifest.keys() & keys}
        waiting |= {CORE / domain for domain in (needed - PROXIES if skip_pip else needed | discovery)} - seen
    return found


def main() -> None:
    """Read the arguments and print."""
    parser = argparse.ArgumentParser(prog="python -m tools.hass_requirements", description=__doc__)
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument("--all", action="store_true", help="also those that only --skip-pip can do without")
    choice.add_argument("--ours", action="store_true", help="only those in Pixelwire's manifest, and the wled library")
    args = parser.parse_args()
    ours = _manifest(OURS)["requirements"] + _manifest(CORE / "wled")["requirements"]
    found = ours if args.ours else requirements(skip_pip=not args.all)
    print("\n".join(sorted(found)))


if __name__ == "__main__":
    main()
