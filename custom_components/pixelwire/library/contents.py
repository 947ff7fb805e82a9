"""All that is saved, and the rules that keep it sound. A change that is refused may leave it half changed."""

from collections.abc import Iterable
from dataclasses import replace

from ..render.effects import EFFECTS
from ..settings.user_input import invalid, quote
from ..state.color import EffectColors
from ..state.look import DEFAULT_PALETTE, Look, Tuning, is_drawn
from .items import Item, OwnPalette, Playlist, Preset, Step
from .names import checked_name, name_key

# An item's owner is a light's lasting id, or one of these. One light's names must differ from the shared ones.
SHARED = "shared"
PALETTES = "palettes"
MOST_FORMER_NAMES = 5


class Contents:
    """Items by owner and name."""

    def __init__(self) -> None:
        """Start empty."""
        self._by_owner: dict[str, dict[str, Item]] = {}
        self._by_id: dict[str, tuple[str, Item]] = {}

    def copy(self) -> Contents:
        """Return a draft to change."""
        draft = Contents()
        draft._by_owner = {owner: dict(items) for owner, items in self._by_owner.items()}
        draft._by_id = dict(self._by_id)
        return draft

    @property
    def lights(self) -> list[str]:
        """The lights that have something of their own."""
        return [owner for owner, items in self._by_owner.items() if items and owner not in {SHARED, PALETTES}]

    def owned[T: Item](self, kind: type[T], *owners: str) -> list[T]:
        """Return items in the order of their names."""
        named = {key: item for owner in owners for key, item in self._by_owner.get(owner, {}).items()}
        return [item for key in sorted(named) if isinstance(item := named[key], kind)]

    def differs(self, other: Contents, *owners: str) -> bool:
        """Return whether anything of these owners' is not as it is in the other."""
        return any(self._by_owner.get(owner, {}) != other._by_owner.get(owner, {}) for owner in owners)

    def get[T: Item](self, kind: type[T], item_id: str | None) -> T | None:
        """Return the item with an id, unless it has been deleted."""
        _, item = self._by_id.get(item_id or "", (None, None))
        return item if isinstance(item, kind) else None

    def owner_of(self, item: Item) -> str:
        """Return whose it is."""
        return self._by_id[item.id][0]

    def named(self, name: str, *owners: str) -> Item | None:
        """Return the item that has a name today."""
        key = name_key(name)
        return next((item for owner in owners if (item := self._by_owner.get(owner, {}).get(key))), None)

    def find(self, name: str, *owners: str) -> Item | None:
        """Return the item that has a name, or else one that once had it."""
        key = name_key(name)
        items = (item for owner in owners for item in self._by_owner.get(owner, {}).values())
        return self.named(name, *owners) or next((item for item in items if key in item.former_names), None)

    def existing[T: Item](self, kind: type[T], name: str, *owners: str) -> T:
        """Return the item of a kind that has a name today, or raise the error that says there is none."""
        if not isinstance(item := self.named(name, *owners), kind):
            raise invalid(f"no_such_{kind.kind}", name=quote(name))
        return item

    def save(self, owner: str, item: Item, *, also_replacing: tuple[str, ...] = (), restored: bool = False) -> None:
        """Add an item, or put it in the place of one of that name: the owner's, or else one of these others'."""
        given_earlier = restored or isinstance(self.named(item.name, owner, *also_replacing), type(item))
        item = replace(item, name=checked_name(item.name, type(item), given_earlier=given_earlier))
        if isinstance(old := self.named(item.name, owner, *also_replacing), type(item)):
            item = replace(item, id=old.id, former_names=old.former_names)
        self.put(owner, item)

    def put(self, owner: str, item: Item) -> None:
        """Add an item, or replace the one with its id, which may have had another name or owner."""
        self._check_name_is_free(owner, item)
        self._check_references(owner, item)
        self._remove(item.id)
        if sum(type(each) is type(item) for each in self._by_owner.get(owner, {}).values()) >= item.most:
            raise invalid(f"no_room_for_{item.kind}", most=item.most)
        self._add(owner, item)

    def rename(self, item: Item, typed: str) -> None:
        """Give an item another name. It still answers to the old one, until something else has that."""
        name = checked_name(typed, type(item))
        former = [key for key in (name_key(item.name), *item.former_names) if key != name_key(name)]
        self.put(self.owner_of(item), replace(item, name=name, former_names=tuple(former[:MOST_FORMER_NAMES])))

    def delete(self, item: Item) -> None:
        """Delete an item. What used a palette keeps its colours."""
        self._check_no_playlist_needs(item, self._by_owner)
        self._remove(item.id)
        if isinstance(item, OwnPalette):
            for owner, each in list(self._by_id.values()):
                self._add(owner, _with_colors_of(item, each))

    def forget_light(self, light: str) -> None:
        """Delete all that is a light's own."""
        for item in self.owned(Item, light):
            self._remove(item.id)

    def _add(self, owner: str, item: Item) -> None:
        self._by_owner.setdefault(owner, {})[name_key(item.name)] = item
        self._by_id[item.id] = owner, item

    def _remove(self, item_id: str) -> None:
        if item_id in self._by_id:
            owner, item = self._by_id.pop(item_id)
            del self._by_owner[owner][name_key(item.name)]

    def _check_name_is_free(self, owner: str, item: Item) -> None:
        rivals = {PALETTES: [], SHARED: self.lights}.get(owner, [SHARED])
        for each in (owner, *rivals):
            if (other := self.named(item.name, each)) and other.id != item.id:
                if each in {owner, SHARED}:
                    raise invalid(f"name_taken_by_{other.kind}", name=item.name)
                raise invalid(f"name_taken_by_own_{other.kind}", name=item.name)

    def _check_references(self, owner: str, item: Item) -> None:
        if isinstance(item, Playlist):
            for preset_owner, preset in (self._by_id[step.preset] for step in item.steps if step.preset):
                if preset_owner not in {owner, SHARED}:
                    raise invalid("preset_not_shared", preset=preset.name, playlist=item.name)
        elif isinstance(item, Preset) and owner == SHARED:
            if item.saved.segments:
                raise invalid("preset_has_segments", name=item.name)
        elif item.id in self._by_id:
            self._check_no_playlist_needs(item, self._by_owner.keys() - {owner})

    def _check_no_playlist_needs(self, item: Item, owners: Iterable[str]) -> None:
        for playlist in (each for owner in owners for each in self.owned(Playlist, owner)):
            if any(step.preset == item.id for step in playlist.steps):
                raise invalid("preset_in_playlist", preset=item.name, playlist=playlist.name)


def _with_colors_of(palette: OwnPalette, item: Item) -> Item:
    """Return the item with the palette's colours in the place of its id."""

    def change[T: (Look, Step)](each: T, followed: str | None = None) -> T:
        if (each.tuning.palette or followed) != palette.id:
            return each
        effect = EFFECTS.get(each.effect)
        gradient = each.effect_colors.gradient or (palette.gradient if effect and effect.palette else None)
        tuning = Tuning(palette=DEFAULT_PALETTE).over(each.tuning)
        return replace(each, tuning=tuning, effect_colors=EffectColors(gradient, each.effect_colors.background))

    if isinstance(item, Preset):
        strips = item.saved.look.tuning.palette
        return replace(
            item, saved=item.saved.changing(lambda look: change(look, strips if is_drawn(look.effect) else None))
        )
    if isinstance(item, Playlist):
        return replace(item, steps=tuple(map(change, item.steps)))
    return item
