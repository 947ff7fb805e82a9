"""The board's flash, in a file."""

import json
from pathlib import Path


class Flash:
    """Named blobs. With no path they last as long as the process."""

    def __init__(self, path: Path | None = None) -> None:
        """Load the file, if there is one."""
        self._path = path
        stored = json.loads(path.read_text()) if path and path.exists() else {}
        self.blobs = {name: bytes.fromhex(text) for name, text in stored.items()}

    def write(self, name: str, data: bytes) -> bool:
        """Store a blob."""
        self.blobs[name] = data
        if self._path:
            draft = self._path.with_suffix(".new")
            draft.touch(0o600)  # it holds the key
            draft.write_text(json.dumps({name: blob.hex() for name, blob in self.blobs.items()}, indent=1))
            draft.replace(self._path)
        return True
