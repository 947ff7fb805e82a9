"""Adds palettes, presets and playlists to a draft of the library, beside all that is there."""

import hashlib
from collections.abc import Iterable
from dataclasses import replace

from ...library.contents import PALETTES, SHARED, Contents
from ...library.items import Item
from ...library.names import checked_name
from ...settings.user_input import InputError
from .names import alternatives
from .report import Finding, Phrase, added, already_here, left_out, phrase


class Additions:
    """An item's id is made of what it was in WLED, so it is found again after the user has changed it or its light."""

    def __init__(self, library: Contents) -> None:
        """Leave the library itself as it is."""
        self.draft = library.copy()
        self.items: list[tuple[str, Item]] = []
        self.findings: list[Finding] = []

    def add[T: Item](self, owner: str, item: T, differences: Iterable[Phrase], source: object) -> T | None:
        """Return the item as the library has it now, or None if there is no room for it."""
        thing = phrase(item.kind, name=item.name)
        prefix, colon, _ = item.id.rpartition(":")
        digest = hashlib.sha256(repr((owner, item.name, source)).encode()).hexdigest()[:32]
        item = replace(item, id=prefix + colon + digest)
        name, same = self._name_for(owner, item)
        if earlier := self.draft.get(type(item), item.id) or same:
            is_new = any(earlier.id == each.id for _, each in self.items)
            self.findings.append(left_out(thing, phrase("twice")) if is_new else already_here(thing))
            return earlier
        if len(self.draft.owned(type(item), owner)) >= item.most:
            self.findings.append(left_out(thing, phrase("no_room", most=item.most)))
            return None
        renamed = [phrase("renamed", name=name)] * (name != item.name)
        self.draft.put(owner, item := replace(item, name=name))
        self.items.append((owner, item))
        self.findings.append(added(thing, [*differences, *renamed]))
        return item

    def _name_for[T: Item](self, owner: str, item: T) -> tuple[str, T | None]:
        """Return the first name that is free, or that of an item that holds the same."""
        for name in alternatives(item.name):
            try:
                checked_name(name, type(item))
            except InputError:
                continue
            other = self.draft.find(name, owner, owner if owner == PALETTES else SHARED)
            if not other:
                break
            if other == (same := replace(item, id=other.id, name=other.name, former_names=other.former_names)):
                return name, same
        return name, None
