"""The shape's part of a strip's dialog."""

from abc import ABC
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import voluptuous as vol
from homeassistant.config_entries import SubentryFlowResult
from homeassistant.helpers.selector import FileSelector, FileSelectorConfig

from ...link.errors import LinkError
from ...runtime.test_pattern import TestPattern
from ...state.shapes import Map, Matrix, Shape, arrangement
from .. import segments
from ..fields import radio_buttons, unanswered
from ..form import Form, FormError, async_wait_for_reload, translated
from ..own_outputs import OwnOutputSteps
from . import line, map_file, matrix, matrix_guide, preview

BACK = "back"
_UPLOAD = vol.Schema({vol.Required("file"): FileSelector(FileSelectorConfig(accept=".csv,.tsv,.txt,.json,.js"))})


class ShapeSteps(OwnOutputSteps, ABC):
    """A line is saved at once. A matrix or a map is previewed first."""

    _previewed: Matrix | Map | None = None
    _answers: tuple[str, ...] = ()

    async def async_step_shape(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Ask which kind of shape the strip has."""
        self._end_test_pattern()
        self._pattern, self._previewed, self._answers = None, None, ()
        placeholders = Form(name=self._name).with_markdown(shape=self._in_words(self._config.shape)).placeholders
        options = ["line", "find_matrix", "matrix", "map", "menu"]
        return self.async_show_menu(step_id="shape", menu_options=options, description_placeholders=placeholders)

    async def async_step_line(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Ask which pixels are used, and in which order."""
        config = self._config
        form = Form(pixels=config.pixels)
        if user_input is not None:
            with form.catching():
                self._save(segments.reshaped(config, line.read(user_input, config.pixels)))
                return await self.async_step_menu()
        return form.show(self, "line", line.SCHEMA, user_input or line.values(config.shape))

    async def async_step_find_matrix(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Take an answer, and light the pixels for the next question."""
        if user_input and user_input["seen"] == BACK and not self._answers:
            return await self.async_step_shape()
        answers = self._answers
        if user_input:
            answers = answers[:-1] if user_input["seen"] == BACK else (*answers, user_input["seen"])
        found = matrix_guide.next_step(self._config.pixels, answers)
        form = Form(pixels=self._config.pixels)
        with form.catching():
            if found is None:
                raise FormError("no_matrix_found")
            if isinstance(found, Matrix):
                return await self._async_preview(found)
            await self._async_light(dict.fromkeys(found.lit, self._config.channels.index("g")))
            self._answers = answers
            form.with_markdown(question=translated(self.hass, f"matrix_{found.name}"), number=str(len(answers) + 1))
            choice = radio_buttons([*found.options, BACK], "matrix")
            return form.show(self, "find_matrix", vol.Schema({unanswered("seen"): choice}))
        self._end_test_pattern()
        return self._matrix_form(form)

    async def async_step_matrix(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Ask for a matrix's size and wiring."""
        self._end_test_pattern()
        form = Form(pixels=self._config.pixels)
        if user_input is not None:
            with form.catching():
                return await self._async_preview(matrix.read(user_input, self._config.pixels))
        return self._matrix_form(form, user_input)

    async def async_step_map(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Ask for a map's file."""
        self._end_test_pattern()
        leds = self._config.pixels
        form = Form(pixels=leds)
        if user_input is not None:
            with form.catching():
                read = self.hass.async_add_executor_job(map_file.read_upload, self.hass, user_input["file"], leds)
                return await self._async_preview(await read)
        return form.show(self, "map", _UPLOAD)

    async def async_step_preview(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Show the shape in the dialog and on the LEDs, and offer to save or change it."""
        shape, config = self._previewed, self._config
        assert shape
        arranged = arrangement(shape, max(config.pixels, shape.least_leds))
        note = "shape_not_lit"
        with suppress(LinkError):
            await self._async_light(preview.lit_leds(arranged, config.channels))
            note = "shape_lit"
        notes = [translated(self.hass, note)]
        if (unused := config.pixels - arranged.places.count) > 0:
            notes.append(translated(self.hass, "shape_unused").format(unused=unused, pixels=config.pixels))
        changes = (
            ["matrix"]
            if isinstance(shape, Matrix)
            else ["upside_down", "mirrored", *["stood_up"] * bool(shape.z), "map"]
        )
        form = Form().with_markdown(
            shape=self._in_words(shape), picture=preview.picture(arranged.places), notes="\n\n".join(notes)
        )
        options = ["save_shape", *changes, "shape"]
        return self.async_show_menu(step_id="preview", menu_options=options, description_placeholders=form.placeholders)

    async def async_step_upside_down(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Swap a map's top and bottom."""
        return await self._async_turn(map_file.upside_down)

    async def async_step_mirrored(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Swap a map's left and right."""
        return await self._async_turn(map_file.mirrored)

    async def async_step_stood_up(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Take a map's z as its height."""
        return await self._async_turn(map_file.stood_up)

    async def async_step_save_shape(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Save what was previewed, unless the strip has changed since so that it does not fit."""
        assert self._previewed
        self._end_test_pattern()
        form = Form(pixels=self._config.pixels)
        with form.catching():
            self._save(segments.reshaped(self._config, self._previewed))
            return await self.async_step_menu()
        return self._matrix_form(form) if isinstance(self._previewed, Matrix) else form.show(self, "map", _UPLOAD)

    async def _async_turn(self, turned: Callable[[Map], Map]) -> SubentryFlowResult:
        assert isinstance(self._previewed, Map)
        self._previewed = turned(self._previewed)
        return await self.async_step_preview()

    async def _async_preview(self, shape: Matrix | Map) -> SubentryFlowResult:
        """Refuse a shape that could not be saved before the user has looked it over."""
        self._previewed = shape
        segments.reshaped(self._config, shape)
        return await self.async_step_preview()

    async def _async_light(self, channels: dict[int, int]) -> None:
        entry, config = self._get_entry(), self._config
        await async_wait_for_reload(entry)
        self._pattern = self._pattern or TestPattern(self.hass, entry, self._subentry.subentry_id, config.pixels)
        await self._pattern.async_show(config, channels)

    def _matrix_form(self, form: Form, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        known = (each for each in (self._previewed, self._config.shape) if isinstance(each, Matrix))
        return form.show(self, "matrix", matrix.schema(next(known, matrix.suggest(self._config.pixels))), user_input)

    def _in_words(self, shape: Shape) -> str:
        places = arrangement(shape, max(self._config.pixels, shape.least_leds)).places
        kind = "line" if places.is_line else "matrix" if places.is_grid else "map"
        return translated(self.hass, f"shape_{kind}").format(
            count=places.count, width=places.width, height=places.height
        )
