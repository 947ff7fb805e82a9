"""A controller's inputs at run time: their state for the entities, and what they do to the strips."""

from collections.abc import Callable, Sequence

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er

from ..link.inputs import Gesture, Report
from ..link.interface import ControllerLink
from ..settings.input_config import InputConfig
from ..state.commands import TurnOff, TurnOn
from ..state.layout import WHOLE
from .listeners import Listeners
from .strip import Strip
from .tie import Tie

_KEY_PREFIX = "input_"


def entity_key(config: InputConfig) -> str:
    """Return the end of the unique id of an input's entity."""
    return f"{_KEY_PREFIX}{config.id}"


@callback
def async_remove_deleted_inputs(hass: HomeAssistant, entry: ConfigEntry, configs: Sequence[InputConfig]) -> None:
    """Remove their entities from the registry."""
    registry = er.async_get(hass)
    wanted = {f"{entry.unique_id}_{entity_key(each)}" for each in configs}
    for entity in er.async_entries_for_config_entry(registry, entry.entry_id):
        if entity.unique_id.startswith(f"{entry.unique_id}_{_KEY_PREFIX}") and entity.unique_id not in wanted:
            registry.async_remove(entity.entity_id)


class Inputs:
    """Acts on each report at once: the controller switches a strip by itself if the answer is late."""

    def __init__(
        self, hass: HomeAssistant, configs: Sequence[InputConfig], strips: Sequence[Strip], link: ControllerLink
    ) -> None:
        """Take the strips in the order of their outputs."""
        self.configs = configs
        self.active_pins: frozenset[int] = frozenset()
        self._strips = dict(enumerate(strips))
        self._link = link
        ids = [strip.id for strip in strips]
        tied = ((each, [strips[output] for output in each.outputs(ids)]) for each in configs)
        self._ties = {each.pin: Tie(hass, each.kind, own) for each, own in tied if own}
        self._listeners = Listeners[Report]()
        link.inputs.on_report, link.inputs.on_answered = self._take, self._resume_frames

    def is_configured(self, config: InputConfig) -> bool:
        """Return whether the controller has taken an input. Older firmware takes none."""
        return any(each.pin == config.pin for each in self._link.inputs.configured)

    def listen(self, listener: Callable[[Report], None]) -> Callable[[], None]:
        """Call back with each report."""
        return self._listeners.add(listener)

    def send_lit_frames(self) -> None:
        """Give the controller a frame to switch on, for each strip that it has not seen lit with these settings."""
        for output, strip in self._strips.items():
            if output in self._link.inputs.lacking_lit_frame and not strip.state.lit:
                self._link.send_lit_frame(output, strip.player.encoder.encode(strip.light_when_on())[0])

    def let_go(self) -> None:
        """End every hold, since its release can no longer be heard."""
        for tie in self._ties.values():
            tie.act(Gesture.RELEASE)

    def _take(self, report: Report) -> None:
        self.active_pins = report.active_pins
        switched = self._switched(report)
        for strip, on in switched.items():
            _adopt(strip, on=on)
        tie = self._ties.get(report.pin)
        # If the controller has switched its strips, it has done what the gesture asked.
        if tie and (report.gesture is Gesture.RELEASE or switched.keys().isdisjoint(tie.strips)):
            tie.act(report.gesture)
        self._listeners.tell(report)

    def _resume_frames(self, report: Report) -> None:
        for strip in self._switched(report):
            strip.player.send_again()

    def _switched(self, report: Report) -> dict[Strip, bool]:
        return {self._strips[output]: on for output, on in report.switched.items() if output in self._strips}


def _adopt(strip: Strip, *, on: bool) -> None:
    """Take up what the strip already shows, so with no fade."""
    if not on:
        strip.apply_now(TurnOff(WHOLE, 0))
    elif not strip.state.lit:
        strip.apply_now(TurnOn(WHOLE, 0))
