"""Gathers a WLED's setup, shows what would become of it, and saves that."""

from typing import Any

import voluptuous as vol
from homeassistant.config_entries import ConfigSubentryFlow, SubentryFlowResult
from homeassistant.const import CONF_ADDRESS
from homeassistant.exceptions import ConfigEntryError, HomeAssistantError

from ...chips.table import CHIPS
from ...connection.sessions import entry_address
from ...settings.strip_config import strip_subentries
from ...settings.wled_config import is_wled
from ...wled.importing.chips import ANY_WS281X, WS281X_CHIPS
from ...wled.importing.files import Setup
from ...wled.importing.home import Home
from ...wled.importing.plan import Plan
from ...wled.importing.report import phrase
from ..chip_choice import NOT_SURE
from ..fields import dropdown
from ..form import Form, FormError, translated
from . import running, saving, texts, uploads
from .planning import async_plan


class WledImportFlow(ConfigSubentryFlow):
    """Gives the integration's page its button. It adds strips, and no subentry of its own."""

    _setup = Setup()
    # The answer to the question of the chip, once it has been asked.
    _chip: str | None = None
    _previewed: Plan

    async def async_step_user(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Ask where the setup is."""
        options = [*["itself"] * is_wled(self._get_entry()), "running", "files", "close"]
        return self.async_show_menu(step_id="user", menu_options=options, description_placeholders={})

    async def async_step_itself(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Read the WLED that is this controller."""
        return await self.async_step_running({CONF_ADDRESS: str(entry_address(self._get_entry()))})

    async def async_step_running(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Read a WLED on the network."""
        form = Form()
        if user_input is not None:
            with form.catching():
                self._setup = await running.async_read(self.hass, running.read_address(user_input))
                return await self.async_step_preview()
        return form.show(self, "running", running.schema(self.hass), user_input)

    async def async_step_files(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Take some files. Those that can be read are kept, even if another is refused."""
        form = Form()
        if user_input is not None:
            with form.catching():
                self._setup, error = await self.hass.async_add_executor_job(
                    uploads.read, self.hass, user_input, self._setup
                )
                if error or not (any(user_input.values()) or self._setup != Setup()):
                    raise error or FormError("no_file")
                return await self.async_step_preview()
        return form.with_markdown(read=texts.what_was_read(self.hass, self._setup)).show(self, "files", uploads.SCHEMA)

    async def async_step_chip(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Ask for the chip that WLED only calls WS281x."""
        if user_input is not None:
            self._chip = user_input["chip"]
            return await self.async_step_preview()
        labels = {NOT_SURE: translated(self.hass, NOT_SURE)} | {each: CHIPS[each].name for each in WS281X_CHIPS}
        return Form().show(self, "chip", vol.Schema({vol.Required("chip", default=NOT_SURE): dropdown(labels)}))

    async def async_step_preview(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Show what is exact, what is approximate and what is left out."""
        form = Form()
        with form.catching():
            plan, _ = await self._async_plan()
            if not self._chip and any(each.is_new and each.output.type == ANY_WS281X for each in plan.strips):
                return await self.async_step_chip()
            return self._preview(plan)
        return form.show(self, "again")

    async def async_step_own_strips(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Preview the presets on the strips that exist, for those who have wired other hardware."""
        self._setup = self._setup.without_wiring()
        return await self.async_step_preview()

    async def async_step_again(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Try again after a failure, with the files that were read."""
        return await self.async_step_preview()

    async def async_step_save(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Save what was previewed. If anything has changed meanwhile, preview it again."""
        form = Form()
        with form.catching():
            plan, home = await self._async_plan()
            if plan != self._previewed:
                return self._preview(plan, "changed_meanwhile")
            try:
                await saving.async_save(self.hass, self._get_entry(), self._setup, plan, home)
            except HomeAssistantError as err:
                raise FormError("not_saved", error=texts.error_text(self.hass, err)) from err
            lights = phrase("presets_are_on", strips=", ".join(plan.lights))
            ending = {"presets": texts.in_words(self.hass, lights) if plan.lights and self._setup.presets else ""}
            return self.async_abort(reason="imported", description_placeholders=ending)
        return form.show(self, "again")

    async def async_step_close(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Leave everything as it is."""
        return self.async_abort(reason="nothing_imported")

    async def _async_plan(self) -> tuple[Plan, Home]:
        chip = None if self._chip == NOT_SURE else self._chip
        try:
            return await async_plan(self.hass, self._get_entry(), self._setup, chip)
        except ConfigEntryError as err:
            raise FormError("not_saved", error=texts.error_text(self.hass, err)) from err

    def _preview(self, plan: Plan, *notes: str) -> SubentryFlowResult:
        self._previewed = plan
        applies = {
            **dict.fromkeys(notes, True),
            "check_names": self._setup.doubtful,
            "nothing_new": not plan.adds_anything,
            "no_config": not self._setup.outputs and plan.lights,
            "no_presets": self._setup.config and not self._setup.presets,
        }
        placeholders = {
            "read": texts.what_was_read(self.hass, self._setup),
            "notes": " ".join(texts.in_words(self.hass, phrase(key)) for key in applies if applies[key]),
            "report": texts.report(self.hass, plan.findings),
        }
        offered = {
            "save": plan.adds_anything,
            "own_strips": plan.has_other_outputs and strip_subentries(self._get_entry()),
            "files": True,
            "close": True,
        }
        options = [option for option in offered if offered[option]]
        return self.async_show_menu(step_id="preview", menu_options=options, description_placeholders=placeholders)
