"""What all steps of a strip's dialog share: reading the strip, keeping a draft, and saving."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass, replace
from typing import Any

from homeassistant.config_entries import (
    ConfigSubentry,
    ConfigSubentryFlow,
    SubentryFlowResult,
)
from homeassistant.const import CONF_NAME
from homeassistant.data_entry_flow import AbortFlow

from ..connection.sessions import open_session
from ..link.errors import RefusedError
from ..link.protocol import Result, Status
from ..settings.board_config import reserved_pins
from ..settings.relay_config import entry_relay
from ..settings.strip_config import StripConfig, strip_subentries
from . import wiring
from .drafts import DRAFTS, Draft
from .form import Form

type Step = Callable[[], Awaitable[SubentryFlowResult]]


@dataclass(frozen=True)
class FlickerWarning:
    """The names of the strips at risk, and the steps before and after the warning."""

    strips: list[str]
    back_to: str
    then: Step


class StripSaving(ConfigSubentryFlow):
    """Every form is saved when it is submitted. Those that lead up to the wiring form are kept as a draft."""

    _draft = Draft()
    _warning: FlickerWarning

    async def async_step_flicker(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Name the strips that may flicker with what has just been saved, and offer to go on or back."""
        placeholders = Form(strips=", ".join(self._warning.strips)).placeholders
        options = ["accept_flicker", self._warning.back_to]
        return self.async_show_menu(step_id="flicker", menu_options=options, description_placeholders=placeholders)

    async def async_step_accept_flicker(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Go on in spite of the warning."""
        return await self._warning.then()

    @property
    def _exists(self) -> bool:
        return "subentry_id" in self.context

    @property
    def _subentry(self) -> ConfigSubentry:
        if not (subentry := self._get_entry().subentries.get(self.context["subentry_id"])):
            raise AbortFlow("deleted_meanwhile")
        return subentry

    @property
    def _name(self) -> str:
        return self._subentry.title if self._exists else str(self._draft.answers[CONF_NAME])

    @property
    def _config(self) -> StripConfig:
        return StripConfig.from_subentry(self._subentry)

    @property
    def _reserved_pins(self) -> set[int]:
        return reserved_pins(self._get_entry())

    @property
    def _drafts(self) -> dict[tuple[str, str | None], Draft]:
        return self.hass.data.setdefault(DRAFTS, {})

    @property
    def _draft_key(self) -> tuple[str, str | None]:
        return self._entry_id, self.context.get("subentry_id")

    def _keep(self, **changes: Any) -> None:
        self._drafts[self._draft_key] = self._draft = replace(self._draft, **changes)

    def _other_strips(self) -> wiring.OtherStrips:
        return wiring.other_strips(self._get_entry(), self.context.get("subentry_id"))

    def _abort_if_pin_is_taken(self, config: StripConfig) -> None:
        if config.pins & self._reserved_pins.union(*(other.pins for _, other in self._other_strips())):
            raise AbortFlow("pin_taken_meanwhile")

    async def _async_save_checked(self, config: StripConfig) -> list[str]:
        """Save unless the controller refuses, and return the names of the strips that may flicker."""
        at_risk = await self._async_ask_controller(config)
        self._abort_if_pin_is_taken(config)
        self._save(config)
        return at_risk

    async def _async_warn(self, at_risk: list[str], back_to: str, then: Step) -> SubentryFlowResult:
        self._warning = FlickerWarning(at_risk, back_to, then)
        return await (self.async_step_flicker() if at_risk else then())

    def _save(self, config: StripConfig) -> None:
        if config != self._config:
            self.hass.config_entries.async_update_subentry(self._get_entry(), self._subentry, data=config.as_data())

    async def _async_ask_controller(self, config: StripConfig) -> list[str]:
        """Return the names of the strips that may flicker, or raise the reason why this one cannot be driven."""
        entry = self._get_entry()
        # In the order in which they will run, since that decides which of them get DMA.
        by_id = {each.subentry_id: (each.title, StripConfig.from_subentry(each)) for each in strip_subentries(entry)}
        strips = list((by_id | {self.context.get("subentry_id", ""): (self._name, config)}).values())
        async with open_session(self.hass, entry) as session:
            while True:
                try:
                    outputs = [each.output for _, each in strips]
                    answer = await session.configure(outputs, relay=entry_relay(entry), check_only=True)
                    break
                except RefusedError as err:
                    # Two strips that came from a WLED would otherwise keep each other from being mended.
                    kept = [each for each in strips if each[1] is config or not _is_at_fault(each[1], err.result)]
                    if len(kept) == len(strips):
                        raise
                    strips = kept
        at_risk = Result.read(answer).flicker_risk
        return [name for output, (name, _) in enumerate(strips) if output in at_risk]


def _is_at_fault(config: StripConfig, refusal: Result) -> bool:
    """Return whether the controller would give this refusal for that strip alone."""
    has_the_pin = refusal.status is Status.PIN_UNUSABLE and refusal.value in config.pins
    return has_the_pin or (refusal.status is Status.PIXEL_COUNT and config.pixels > refusal.value)
