"""The steps that add a strip, or change its name, chip or wiring."""

from abc import abstractmethod
from types import MappingProxyType
from typing import Any

import voluptuous as vol
from homeassistant.config_entries import ConfigEntryState, ConfigSubentry, SubentryFlowResult
from homeassistant.const import CONF_NAME
from homeassistant.core import callback
from homeassistant.helpers.selector import AreaSelector, BooleanSelector, TextSelector

from ..chips.table import CHIPS
from ..connection.sessions import open_session
from ..const import DOMAIN, SUBENTRY_STRIP
from ..runtime.new_strips import NEW_STRIPS, NewStrip
from ..settings.board_config import entry_board
from ..settings.strip_config import strip_subentries
from . import board, chip_choice, ending, length, supply, wiring
from .drafts import Draft
from .fields import read_name, unanswered
from .form import Form, async_wait_for_reload, translated
from .guide import GuideSteps
from .pins import Pins

# A script's way to ask for the guide.
_UNLISTED = {vol.Optional("guide"): BooleanSelector()}


class SetupSteps(GuideSteps):
    """Two forms, with the guess at the chip and the guide between them for those who want that."""

    _lit = False
    _closed = False

    @abstractmethod
    async def async_step_menu(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Offer what can be done next."""

    @abstractmethod
    async def async_step_add_segment(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Start a new segment."""

    @abstractmethod
    async def async_step_shape(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Ask which kind of shape the strip has."""

    async def async_step_resume(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Take up the draft that an earlier dialog left, if any."""
        self._draft = self._drafts.get(self._draft_key, Draft())
        return await self.async_step_strip()

    async def async_step_strip(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Ask what the strip is, and with the first strip for the board."""
        self._end_test_pattern()
        form = Form().with_markdown(note=self._note())
        if user_input is not None:
            with form.catching():
                await self._async_take_strip(user_input)
                if user_input["chip"] == chip_choice.NOT_SURE:
                    return await self.async_step_looks()
                return await self._async_go_on_with(user_input["chip"])
        elif self._exists:
            user_input = {"chip": self._config.chip_id, **self._draft.answers, CONF_NAME: self._name}
        return form.show(self, "strip", self._strip_schema(), user_input or self._draft.answers, _UNLISTED)

    async def async_step_looks(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Guess the chip from what the strip looks like."""
        if user_input is None:
            return Form().show(self, "looks", chip_choice.LOOKS_SCHEMA)
        return await self._async_go_on_with(chip_choice.BY_LOOKS[user_input["looks"]])

    async def async_step_wiring(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Ask how long the strip is and how it is connected, and save it."""
        config = wiring.applied_to(self._config, self._proposed) if self._exists else self._proposed
        form = Form(name=self._name, chip=config.chip.name, order=config.chip.channels.upper())
        form.with_markdown(pin_notes=self._pin_notes())
        if user_input is not None:
            with form.catching():
                changed = wiring.read(user_input, config, self._info, self._other_strips())
                if not self._exists or changed != self._config:
                    supply.check(self.hass, changed)
                self._keep_with_length(changed)
                return await (self._async_rewire() if self._exists else self._async_add(user_input))
        way = length.METRES if "metres" in (user_input or ()) else self._draft.answers["length"]
        known = self._exists or self._draft.has_length
        schema = wiring.schema(config, self._pins, length.fields(way, config.pixels, known=known), new=not self._exists)
        return form.show(self, "wiring", schema, user_input, supply.UNLISTED)

    async def async_step_create(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Close the dialog of a strip that it has added."""
        placeholders = ending.placeholders(self.hass, self._name, self._config, lit=self._lit, at_risk=[])
        return self.async_abort(reason="added", description_placeholders=placeholders)

    @callback
    def async_remove(self) -> None:
        """Note that the dialog has gone, which a step may not have waited for."""
        super().async_remove()
        self._closed = True

    @property
    def _asks_for_board(self) -> bool:
        entry = self._get_entry()
        info = entry.runtime_data.info if entry.state is ConfigEntryState.LOADED else None
        return not strip_subentries(entry) and board.has_choice(info)

    def _note(self) -> str:
        if self._draft.answers:
            return translated(self.hass, "resumed")
        is_first = not strip_subentries(self._get_entry())
        return translated(self.hass, "from_wled").format(url=f"/config/integrations/integration/{DOMAIN}") * is_first

    def _strip_schema(self) -> vol.Schema:
        unnamed = not self._exists and not self._draft.config
        fields = board.field(self.hass, self._get_entry(), unanswered=unnamed) if self._asks_for_board else {}
        fields[vol.Required(CONF_NAME)] = TextSelector()
        if not self._exists:
            fields[vol.Optional("area")] = AreaSelector()
        fields[unanswered("chip")] = chip_choice.selector(self.hass)
        fields[vol.Required("length", default=length.PIXELS)] = length.CHOICE
        return vol.Schema(fields)

    async def _async_take_strip(self, user_input: dict[str, Any]) -> None:
        """Save what can be saved of the first form, and ask the controller what it has."""
        entry, name = self._get_entry(), read_name(user_input, (name for name, _ in self._other_strips()))
        answers = {key: value for key, value in user_input.items() if key != "guide"} | {CONF_NAME: name}
        self._keep(answers=answers | ({"length": length.FIND} if user_input.get("guide") else {}))
        if self._exists:
            self.hass.config_entries.async_update_subentry(entry, self._subentry, title=name)
            await async_wait_for_reload(entry)
        async with open_session(self.hass, entry) as session:
            self._info = session.info
        earlier_board = entry_board(entry)
        if board.FIELD in user_input and self._asks_for_board:
            await board.async_save(self.hass, entry, user_input, self._info)
        if entry_board(entry) != earlier_board:  # the pins were that board's
            self._keep(config=None, has_length=False)
        self._pins = Pins(self.hass, entry, self._info, without=self._reserved_pins)

    async def _async_go_on_with(self, chip_id: str) -> SubentryFlowResult:
        earlier = self._draft.config or (self._config if self._exists else None)
        config = wiring.suggest(CHIPS[chip_id], earlier, self._pins, self._other_strips())
        self._keep(config=config, answers={**self._draft.answers, "chip": chip_id})
        return await (self._async_guide() if self._draft.answers["length"] == length.FIND else self.async_step_wiring())

    async def _async_add(self, user_input: dict[str, Any]) -> SubentryFlowResult:
        """Add the draft as a strip. Home Assistant adds one only as its dialog ends, which this may not."""
        name, config = self._name, self._proposed
        at_risk = await self._async_ask_controller(config)
        self._abort_if_pin_is_taken(config)
        self._drafts.pop(self._draft_key, None)
        self._lit = user_input.get("turn_on", False)
        new = NewStrip(area_id=self._draft.answers.get("area"), lit=self._lit)
        self.hass.data.setdefault(NEW_STRIPS, {})[self._entry_id, name] = new
        if not (user_input["add_shape"] or user_input["add_segments"] or self._closed):
            placeholders = ending.placeholders(self.hass, name, config, lit=self._lit, at_risk=at_risk)
            return self.async_create_entry(title=name, data=config.as_data(), description_placeholders=placeholders)
        data = MappingProxyType(config.as_data())
        subentry = ConfigSubentry(data=data, subentry_type=SUBENTRY_STRIP, title=name, unique_id=None)
        self.hass.config_entries.async_add_subentry(self._get_entry(), subentry)
        self.context["subentry_id"] = subentry.subentry_id
        then = self.async_step_shape if user_input["add_shape"] else self.async_step_add_segment
        return await self._async_warn(at_risk, "wiring", then)

    async def _async_rewire(self) -> SubentryFlowResult:
        at_risk = await self._async_save_checked(self._proposed)
        self._drafts.pop(self._draft_key, None)
        return await self._async_warn(at_risk, "wiring", self.async_step_menu)
