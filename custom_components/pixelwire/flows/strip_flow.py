"""A strip's dialog: its menu, and the forms that the menu leads to."""

from dataclasses import replace
from typing import Any

from homeassistant.config_entries import SOURCE_USER, SubentryFlowResult

from ..connection.kinds import Ability, can
from ..live.ports import Ports
from ..runtime.live_input import PORTS
from ..settings.strip_config import CUSTOM_TIMING
from ..state.layout import MAX_SEGMENTS, WHOLE
from . import advanced, behaviour, live, segments
from .drafts import Draft
from .form import Form
from .shapes.steps import ShapeSteps


class StripFlow(ShapeSteps):
    """A new strip starts with the setup's steps, and an existing one with the menu."""

    _segment_id: str | None = None
    _live_part = WHOLE

    async def async_step_user(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Start a new strip, or go on with one whose dialog was closed."""
        return await (self.async_step_resume() if self._is_wired_here else self.async_step_output())

    async def async_step_reconfigure(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Open an existing strip."""
        return await self.async_step_menu()

    async def async_step_menu(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Offer what can be done next."""
        config, self._draft, self._live_part = self._config, Draft(), WHOLE
        options = ["resume"] if self._draft_key in self._drafts else []
        options += ["strip" if self._is_wired_here else "output", "shape"]
        if len(config.segments) < MAX_SEGMENTS:
            options.append("add_segment")
        if config.segments:
            options += ["choose_segment", "remove_segment"]
        options += ["live", "segment_live"] if config.segments else ["live"]
        options += ["behaviour", "advanced"] if self._is_wired_here else ["behaviour"]
        options.append("create" if self.source == SOURCE_USER else "done")
        form = Form(name=self._name, pixels=config.pixels, chip=config.chip.name, segments=len(config.segments))
        return self.async_show_menu(step_id="menu", menu_options=options, description_placeholders=form.placeholders)

    async def async_step_advanced(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Ask about the points that the chip's datasheet leaves open."""
        form = Form(chip=self._config.chip.name)
        if user_input is not None:
            with form.catching():
                at_risk = await self._async_save_checked(advanced.read(user_input, self._config))
                if user_input["timing"] == CUSTOM_TIMING:
                    return await self.async_step_timing()
                return await self._async_warn(at_risk, "advanced", self.async_step_menu)
        return form.show(self, "advanced", advanced.schema(self._config), user_input)

    async def async_step_timing(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Ask for custom timing."""
        form = Form()
        if user_input is not None:
            with form.catching():
                at_risk = await self._async_save_checked(advanced.read_timing(user_input, self._config))
                return await self._async_warn(at_risk, "advanced", self.async_step_menu)
        return form.show(self, "timing", advanced.timing_schema(self._config), user_input)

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
        layout = config.layout
        form = Form(
            name=self._name, pixels=layout.pixels, width=layout.row_length, height=layout.pixels // layout.row_length
        )
        if user_input is not None:
            with form.catching():
                self._save(segments.read(user_input, config, self._segment_id))
                return await self.async_step_menu()
        elif segment := layout.by_id.get(str(self._segment_id)):
            user_input = segments.values(segment, layout)
        step = "rectangle" if layout.is_matrix else "segment"
        return form.show(self, step, segments.schema(layout), user_input or segments.suggest(config))

    async def async_step_rectangle(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Take a segment of a matrix."""
        return await self.async_step_segment(user_input)

    async def async_step_remove_segment(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Ask which segment to remove."""
        if user_input is None:
            return Form().show(self, "remove_segment", segments.choice_schema(self._config))
        self._save(segments.without(self._config, user_input["segment"]))
        return await self.async_step_menu()

    async def async_step_segment_live(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Ask which segment is to take a stream of its own."""
        if user_input is None:
            return Form().show(self, "segment_live", segments.choice_schema(self._config))
        self._live_part = user_input["segment"]
        return await self.async_step_live()

    async def async_step_live(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Ask which programs may stream to the strip, or to the segment that was chosen."""
        config, part = self._config, self._live_part
        segment = config.layout.by_id.get(part)
        name = f"{self._name} {segment.name}" if segment else self._name
        form = Form(name=name, pixels=config.stream_pixels(part if segment else WHOLE))
        if user_input is not None:
            with form.catching():
                self._save(live.read(user_input, config, part, self.hass.data.setdefault(PORTS, Ports())))
                return await self.async_step_menu()
        return form.show(self, "live", live.schema(config.live_of(part)), user_input)

    async def async_step_behaviour(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Ask how the strip takes commands."""
        if user_input is None:
            return Form().show(self, "behaviour", behaviour.schema(self._config))
        self._save(replace(self._config, **user_input))
        return await self.async_step_menu()

    async def async_step_done(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Close the dialog."""
        return self.async_abort(reason="reconfigure_successful")

    @property
    def _is_wired_here(self) -> bool:
        return can(self._get_entry(), Ability.WIRING)
