"""The folders in releases/. Each is what record.py wrote for one release, and never changes."""

import json
from dataclasses import dataclass
from pathlib import Path

FOLDER = Path(__file__).with_name("releases")
# "test", sixteen times over.
KEY = bytes.fromhex("7e57" * 16)


@dataclass(frozen=True)
class Release:
    folder: Path

    def read(self, name):
        return json.loads((self.folder / f"{name}.json").read_text())

    def storage(self):
        """Return Home Assistant's stored files, by key."""
        return {path.name: json.loads(path.read_text()) for path in (self.folder / "storage").iterdir()}


def releases():
    return [Release(folder) for folder in sorted(FOLDER.iterdir()) if folder.is_dir()]
