"""Finds a strip's colour order and length by lighting it and asking what the user sees.

The answers go into the draft, which fills in the wiring form.
"""

from abc import ABC, abstractmethod
from dataclasses import replace
from typing import Any

import voluptuous as vol
from homeassistant.config_entries import SubentryFlowResult
from homeassistant.core import callback

from ..link.protocol import ControllerInfo
from ..runtime.test_pattern import TestPattern
from ..settings.strip_config import StripConfig
from . import length, wiring
from .color_questions import SOMETHING_ELSE, ColorQuestions
from .fields import COUNT, radio_buttons, read_whole_number, unanswered
from .form import Form, FormError, translated
from .pins import Pins
from .strip_saving import StripSaving

SKIP = "skip"
COLORED_PIXELS = 5
# The length is found a decimal place at a time, by counting marks.
PLACES = {"hundreds": 100, "tens": 10, "ones": 1}
COUNT_SCHEMA = vol.Schema({vol.Optional("count"): COUNT})


class GuideSteps(StripSaving, ABC):
    """The guide's part of the strip's flow."""

    _info: ControllerInfo
    _pins: Pins
    _pattern: TestPattern | None = None
    _colors: ColorQuestions
    _pixels_seen: int

    @abstractmethod
    async def async_step_wiring(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Show the form that saves the draft."""

    @property
    def _proposed(self) -> StripConfig:
        assert self._draft.config
        return self._draft.config

    def _keep_with_length(self, config: StripConfig) -> None:
        self._keep(config=config, has_length=True, answers={**self._draft.answers, "length": length.PIXELS})

    async def _async_guide(self) -> SubentryFlowResult:
        """Start from the draft's settings, which stay wherever a question is skipped."""
        self._pattern = TestPattern(
            self.hass, self._get_entry(), self.context.get("subentry_id"), self._info.max_pixels
        )
        return await self.async_step_pins()

    @callback
    def async_remove(self) -> None:
        """Leave the strip as it was, however the dialog ends."""
        self._end_test_pattern()

    def _end_test_pattern(self) -> None:
        if self._pattern:
            self._pattern.async_end()

    def _pin_notes(self) -> str:
        """Return the notes on the pins, after a warning if the chip needs a level shifter that the board may lack."""
        chip, board = self._proposed.chip, self._pins.board
        warn = chip.needs_level_shifter and not (board and board.has_level_shifter)
        warning = [translated(self.hass, "level_shifter").format(chip=chip.name)] if warn else []
        return "\n\n".join([*warning, self._pins.notes()])

    async def async_step_pins(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Ask for the pins, and light the first pixels."""
        form = Form().with_markdown(pin_notes=self._pin_notes())
        if user_input is not None:
            with form.catching():
                self._keep(config=wiring.read_pins(user_input, self._proposed, self._other_strips()))
                return await self._async_ask_color(ColorQuestions(self._proposed))
        return form.show(self, "pins", vol.Schema(wiring.pin_fields(self._proposed, self._pins)), user_input)

    async def async_step_color(self, user_input: dict[str, Any]) -> SubentryFlowResult:
        """Take the colour of one of the wire's channels."""
        seen, form = user_input["seen"], Form()
        if seen == SOMETHING_ELSE:
            return await self.async_step_trouble()
        with form.catching():
            colors = self._colors if seen == SKIP else self._colors.answered(seen)
            if seen != SKIP and len(colors.seen) < colors.total:
                return await self._async_ask_color(colors)
            self._keep(config=colors.result())
            return await self._async_ask_count("hundreds", 0)
        return self._color_form(form)

    async def async_step_trouble(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Say what to check, and offer to start again."""
        placeholders = Form(chip=self._proposed.chip.name).placeholders
        options = ["pins", "strip", "review"]
        return self.async_show_menu(step_id="trouble", menu_options=options, description_placeholders=placeholders)

    async def async_step_hundreds(self, user_input: dict[str, Any]) -> SubentryFlowResult:
        """Take the number of marks that are 100 pixels apart."""
        return await self._async_counted("hundreds", user_input, "tens")

    async def async_step_tens(self, user_input: dict[str, Any]) -> SubentryFlowResult:
        """Take the number of marks that are 10 pixels apart."""
        return await self._async_counted("tens", user_input, "ones")

    async def async_step_ones(self, user_input: dict[str, Any]) -> SubentryFlowResult:
        """Take the number of pixels that are left."""
        return await self._async_counted("ones", user_input, None)

    async def async_step_review(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """End the guide."""
        self._end_test_pattern()
        return await self.async_step_wiring()

    async def _async_show(self, channels: dict[int, int]) -> None:
        assert self._pattern
        await self._pattern.async_show(self._proposed, channels)

    async def _async_ask_color(self, colors: ColorQuestions) -> SubentryFlowResult:
        await self._async_show(dict.fromkeys(range(COLORED_PIXELS), len(colors.seen)))
        self._colors = colors
        return self._color_form(Form())

    def _color_form(self, form: Form) -> SubentryFlowResult:
        options = [*self._colors.options, SKIP]
        form.placeholders |= {"number": str(len(self._colors.seen) + 1), "total": str(self._colors.total)}
        return form.show(self, "color", vol.Schema({unanswered("seen"): radio_buttons(options, "seen")}))

    def _most_marks(self, place: str) -> int:
        return self._info.max_pixels // 100 if place == "hundreds" else 9

    async def _async_ask_count(self, place: str, pixels_seen: int) -> SubentryFlowResult:
        """Light marks beyond the pixels that are known to exist. Neighbours alternate in colour, to be told apart."""
        marks = range(1, self._most_marks(place) + 1)
        colored = [channel for channel, letter in enumerate(self._proposed.channels) if letter in "rgb"]
        await self._async_show(
            {pixels_seen + mark * PLACES[place] - 1: colored[mark % 2 * (place == "ones")] for mark in marks}
        )
        self._pixels_seen = pixels_seen
        return Form().show(self, place, COUNT_SCHEMA)

    async def _async_counted(self, place: str, user_input: dict[str, Any], then: str | None) -> SubentryFlowResult:
        if "count" not in user_input:
            return await self.async_step_review()
        form = Form()
        with form.catching():
            if not 0 <= (count := read_whole_number(user_input, "count")) <= self._most_marks(place):
                raise FormError("too_many_marks", "count", most=self._most_marks(place))
            pixels = self._pixels_seen + count * PLACES[place]
            if then:
                return await self._async_ask_count(then, pixels)
            if not pixels:
                return await self.async_step_trouble()
            self._keep_with_length(replace(self._proposed, pixels=min(pixels, self._info.max_pixels)))
            return await self.async_step_review()
        return form.show(self, place, COUNT_SCHEMA, user_input)
