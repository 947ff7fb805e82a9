"""Adding a strip, and changing it and its segments."""

from dataclasses import replace
from typing import Any

import voluptuous as vol
from homeassistant.config_entries import SOURCE_RECONFIGURE, ConfigSubentryFlow, SubentryFlowResult
from homeassistant.const import CONF_NAME
from homeassistant.helpers.selector import TextSelector

from ..chips.table import CHIPS, Chip
from ..connection import open_session
from ..link.protocol import ControllerInfo
from ..relay_config import entry_relay
from ..render.layout import MAX_SEGMENTS
from ..strip_config import StripConfig, strip_subentries
from . import segments, wiring
from .fields import dropdown, read_name
from .form import Form

STRIP_SCHEMA = vol.Schema(
    {
        vol.Required(CONF_NAME): TextSelector(),
        vol.Required("chip"): dropdown({chip.id: f"{chip.name} ({chip.maker})" for chip in CHIPS.values()}),
    }
)


class StripFlow(ConfigSubentryFlow):
    """A new strip is a draft until the flow ends. An existing one is saved at every step."""

    _name: str
    _chip: Chip
    _info: ControllerInfo
    _draft: StripConfig | None = None
    _segment_id: str | None = None

    async def async_step_user(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Start a new strip."""
        return await self.async_step_strip(user_input)

    async def async_step_reconfigure(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Open an existing strip."""
        self._name = self._get_reconfigure_subentry().title
        return await self.async_step_menu()

    async def async_step_menu(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Offer what can be done next."""
        config = self._config
        options = ["strip"] if self._exists else []
        if len(config.segments) < MAX_SEGMENTS:
            options.append("add_segment")
        if config.segments:
            options += ["choose_segment", "remove_segment"]
        form = Form(name=self._name, pixels=config.pixels, chip=config.chip.name, segments=len(config.segments))
        options.append("done" if self._exists else "create")
        return self.async_show_menu(step_id="menu", menu_options=options, description_placeholders=form.placeholders)

    async def async_step_strip(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Ask for the name and the chip, and ask the controller what it has."""
        form = Form()
        if user_input is not None:
            with form.catching():
                self._name = read_name(user_input, (name for name, _ in self._other_strips()))
                self._chip = CHIPS[user_input["chip"]]
                async with open_session(self.hass, self._get_entry()) as session:
                    pins = tuple(pin for pin in session.info.pins if pin not in self._relay_pins)
                    self._info = replace(session.info, pins=pins)
                return await self.async_step_wiring()
        elif self._exists:
            user_input = {CONF_NAME: self._name, "chip": self._config.chip_id}
        return form.show(self, "strip", STRIP_SCHEMA, user_input)

    async def async_step_wiring(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Ask how the strip is connected."""
        others = self._other_strips()
        config = wiring.suggest(self._chip, self._config if self._exists else None, self._info, others)
        form = Form(name=self._name, chip=self._chip.name, order=self._chip.color_order.upper())
        if user_input is not None:
            with form.catching():
                changed = wiring.read(user_input, config, self._info, others)
                await self._async_ask_board(changed)
                self._save(changed)
                if self._exists:
                    return await self.async_step_menu()
                return await (self.async_step_add_segment() if user_input["add_segments"] else self.async_step_create())
        return form.show(self, "wiring", wiring.schema(config, self._info, offer_segments=not self._exists), user_input)

    async def async_step_add_segment(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Start a new segment."""
        self._segment_id = None
        return await self.async_step_segment()

    async def async_step_choose_segment(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Ask which segment to change."""
        if user_input is None:
            return Form().show(self, "choose_segment", segments.choice_schema(self._config))
        self._segment_id = user_input["segment"]
        return await self.async_step_segment()

    async def async_step_segment(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Ask for a segment's name and place."""
        config = self._config
        form = Form(name=self._name, pixels=config.pixels)
        if user_input is not None:
            with form.catching():
                self._save(segments.read(user_input, config, self._segment_id))
                return await self.async_step_menu()
        elif segment := config.layout.by_id.get(str(self._segment_id)):
            user_input = segments.values(segment)
        return form.show(self, "segment", segments.SCHEMA, user_input or segments.suggest(config))

    async def async_step_remove_segment(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Ask which segment to remove."""
        if user_input is None:
            return Form().show(self, "remove_segment", segments.choice_schema(self._config))
        self._save(segments.without(self._config, user_input["segment"]))
        return await self.async_step_menu()

    async def async_step_create(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Add the strip, unless another dialog has taken its pin since."""
        if self._config.pins & self._relay_pins.union(*(other.pins for _, other in self._other_strips())):
            return self.async_abort(reason="pin_taken_meanwhile")
        return self.async_create_entry(title=self._name, data=self._config.as_data())

    async def async_step_done(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Close the dialog."""
        return self.async_abort(reason="reconfigure_successful")

    @property
    def _exists(self) -> bool:
        return self.source == SOURCE_RECONFIGURE

    @property
    def _config(self) -> StripConfig:
        return self._draft or StripConfig.from_subentry(self._get_reconfigure_subentry())

    @property
    def _relay_pins(self) -> set[int]:
        return {relay.pin} if (relay := entry_relay(self._get_entry())) else set()

    def _save(self, config: StripConfig) -> None:
        if self._exists:
            self.hass.config_entries.async_update_subentry(
                self._get_entry(), self._get_reconfigure_subentry(), title=self._name, data=config.as_data()
            )
        else:
            self._draft = config

    def _other_strips(self) -> wiring.OtherStrips:
        return [
            (subentry.title, StripConfig.from_subentry(subentry))
            for subentry in strip_subentries(self._get_entry())
            if subentry.subentry_id != self.context.get("subentry_id")
        ]

    async def _async_ask_board(self, config: StripConfig) -> None:
        """Raise the controller's reason if it could not drive this strip beside the others."""
        async with open_session(self.hass, self._get_entry()) as session:
            outputs = [*(other.output for _, other in self._other_strips()), config.output]
            await session.configure(outputs, relay=entry_relay(self._get_entry()), check_only=True)
