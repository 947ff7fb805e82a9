"""Keeps every joined light in touch with its strips, whichever entry is set up, changed or removed first."""

from collections.abc import Collection, Mapping
from contextlib import suppress

from homeassistant.config_entries import SIGNAL_CONFIG_ENTRY_CHANGED, ConfigEntry, ConfigEntryChange, ConfigSubentry
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import ConfigEntryError
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from ..settings.checks import checked_strip
from ..settings.join_config import all_strips, entry_members, join_entries
from ..settings.repairs import async_set_repair
from ..state.joined_layout import MAX_JOINED_PIXELS, Member
from ..state.layout import Layout
from ..storage.store import StateStore
from .controller import Controller
from .join import Join

JOINS: HassKey[Joins] = HassKey(f"{DOMAIN}_joins")
# Why a member is left out. Each is the key of a repair.
_GONE, _TOO_LONG = _REASONS = ("member_gone", "join_too_long")


async def async_setup_joins(hass: HomeAssistant) -> None:
    """Start them ahead of every controller, so that a member's very first frame is its share of the whole."""
    joins = hass.data[JOINS] = Joins(hass)
    for entry in join_entries(hass):
        if not entry.disabled_by:
            # The entry's own setup reports it.
            with suppress(ConfigEntryError):
                await joins.async_start(entry)


class Joins:
    """The joined lights and the controllers that are running."""

    def __init__(self, hass: HomeAssistant) -> None:
        """Follow the settings."""
        self._hass = hass
        self._joins: dict[str, Join] = {}
        # By the id of each of their strips.
        self._controllers: dict[str, Controller] = {}
        async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, self._entry_changed)

    async def async_start(self, entry: ConfigEntry) -> Join:
        """Return an entry's joined light, which may be running already."""
        if entry.entry_id not in self._joins:
            store = StateStore(self._hass, entry)
            stored = await store.async_load()
            members = self._members(entry, all_strips(self._hass), ())
            self._joins[entry.entry_id] = Join(self._hass, entry, members, store, stored)
            self._arrange()
        return self._joins[entry.entry_id]

    async def async_stop(self, entry: ConfigEntry) -> None:
        """Stop an entry's joined light, if it is running."""
        self._report(entry, {})
        if join := self._joins.pop(entry.entry_id, None):
            await join.async_stop()

    @callback
    def add(self, controller: Controller) -> None:
        """Take in a controller's strips."""
        self._controllers |= {strip.id: controller for strip in controller.strips}
        self._arrange()

    @callback
    def remove(self, controller: Controller) -> None:
        """Go on without them."""
        self._controllers = {key: each for key, each in self._controllers.items() if each is not controller}
        self._arrange()

    @callback
    def _entry_changed(self, _: ConfigEntryChange, entry: ConfigEntry) -> None:
        if entry.domain == DOMAIN:
            self._arrange()

    def _arrange(self) -> None:
        if not self._joins:
            return
        strips, taken = all_strips(self._hass), set[str]()
        # One may reload, which begins at once.
        for join in list(self._joins.values()):
            members = self._members(join.entry, strips, taken)
            taken |= {member.id for member in members}
            join.arrange(members, self._controllers)

    def _members(
        self, entry: ConfigEntry, strips: Mapping[str, ConfigSubentry], taken: Collection[str]
    ) -> list[Member]:
        """Return the members that can take part, and report the others. The settings keep them all."""
        members: dict[str, Member] = {}
        left_out: dict[str, list[str]] = {}
        for config in entry_members(entry):
            if config.strip_id in members or config.strip_id in taken:
                continue
            if not (strip := strips.get(config.strip_id)):
                left_out.setdefault(_GONE, []).append(config.name)
            elif not (layout := self._layout(strip)):
                continue
            elif layout.pixels + sum(each.layout.pixels for each in members.values()) > MAX_JOINED_PIXELS:
                left_out.setdefault(_TOO_LONG, []).append(strip.title)
            else:
                members[config.strip_id] = Member(
                    id=config.strip_id, name=strip.title, layout=layout, reverse=config.reverse
                )
        self._report(entry, left_out)
        return list(members.values())

    def _layout(self, strip: ConfigSubentry) -> Layout | None:
        """Return the layout that it runs with, or else will. Damaged settings are its controller's to report."""
        if controller := self._controllers.get(strip.subentry_id):
            return next(each.state.layout for each in controller.strips if each.id == strip.subentry_id)
        with suppress(ConfigEntryError):
            return checked_strip(strip).layout
        return None

    def _report(self, entry: ConfigEntry, left_out: Mapping[str, list[str]]) -> None:
        for reason in _REASONS:
            texts = {
                "name": entry.title,
                "strips": ", ".join(left_out.get(reason, ())),
                "limit": str(MAX_JOINED_PIXELS),
            }
            # They are shown as code, where Markdown does nothing.
            as_code = {key: text.replace("`", "'") for key, text in texts.items()}
            async_set_repair(
                self._hass, f"{reason}_{entry.entry_id}", reason if reason in left_out else None, **as_code
            )
