"""How one call changes a strip. docs/reference/lights.md has these rules as a table.

Home Assistant expands a device, an area or a group to a strip and its segments, and calls them in no fixed order.
So the result depends only on the state before the call, and on the set of its commands.
"""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace

from . import named_looks, release_0_2, stream
from .color import NO_EFFECT_COLORS
from .commands import Adopt, Alert, Command, NotePreset, Toggle, Tune, TurnOff, TurnOn
from .dimmer import dimmed
from .layout import WHOLE
from .look import FULL_BRIGHTNESS, LIVE, NO_EFFECT, Look, Tuning, is_drawn
from .strip_state import StripState

_KINDS_IN_ORDER = (Toggle, TurnOff, TurnOn, Tune, NotePreset, Alert)


@dataclass(frozen=True, kw_only=True)
class Rules:
    """What the rules depend on, besides the state."""

    # The effects that are drawn in the light's colour.
    color_effects: Collection[str]
    # The strip's settings of the same names.
    adaptive_lighting: bool = False
    rules_of_0_2: bool = False

    def adapts(self, command: Command) -> bool:
        """Return whether a command only follows the daylight, so that all else goes on."""
        return (
            self.adaptive_lighting
            and isinstance(command, TurnOn)
            and not command.names_effect
            and bool(command.color.kelvin if command.color else command.brightness)
        )


def in_order(commands: Collection[Command]) -> list[Command]:
    """Return the commands of a call that count, as they are applied: the strip's first, and then its segments'."""
    if len(commands) == 1:
        return list(commands)
    strips = [command for command in commands if command.part == WHOLE]
    if Toggle(WHOLE) in strips:
        commands = strips
    # A group hands the strip's name to the segments too, and that name has said all about them.
    names = {command.name for command in strips if isinstance(command, TurnOn | TurnOff) and command.name}
    commands = [
        each for each in commands if each.part == WHOLE or not (isinstance(each, TurnOn) and each.name in names)
    ]
    if len({(command.part, type(command)) for command in commands}) < len(commands):
        commands = _shared_first(commands)
    return sorted(commands, key=lambda each: (each.part != WHOLE, each.part, _KINDS_IN_ORDER.index(type(each))))


def _shared_first(commands: Collection[Command]) -> list[Command]:
    """Let what a light is told by itself come after what it is told as one of a group."""
    requests = [(repr(replace(command, part="")), command) for command in commands]
    lights_told = Counter(request for request, _ in requests)
    return [command for _, command in sorted(requests, key=lambda pair: (-lights_told[pair[0]], pair[0]))]


def after_call(before: StripState, commands: Collection[Command], rules: Rules) -> StripState:
    """Return the state after a call, whose commands have been put in_order()."""
    state = before
    for command in commands:
        state = _obey(state, command, rules)
    if not any(isinstance(command, TurnOn | TurnOff) for command in commands):
        return state
    streams = before.streams and replace(before.streams, beneath=_beneath(before, commands, rules))
    was_on = _was_on(before, state, commands)
    if (was_on, streams, None) == (state.was_on, state.streams, state.interrupted):
        return state
    return replace(state, was_on=was_on, streams=streams, interrupted=None)


def _was_on(before: StripState, after: StripState, commands: Iterable[Command]) -> frozenset[str]:
    if after.lit:
        return frozenset()
    if before.lit and any(isinstance(command, TurnOff) and command.part == WHOLE for command in commands):
        return frozenset(part for part, look in before.looks.items() if look.on)
    return before.was_on


def _beneath(before: StripState, commands: Iterable[Command], rules: Rules) -> StripState:
    """Return what a stream will leave behind, so that its end undoes no command.

    A light that only the stream has lit is not turned on by being dimmed.
    """
    earlier = stream.beneath(before)
    neighbour = next((part for part in before.lit if not before.stream_on(part)), None)
    adjusting: list[Command] = []
    switching: list[Command] = []
    for command in commands:
        if isinstance(command, TurnOff):
            switching.append(command)
        elif isinstance(command, TurnOn) and not command.own_pixels:
            if command.is_bare or not before.light(command.part).on:
                switching.append(TurnOn(command.part))
            if command.is_bare or ((command.color or command.names_effect) and not rules.adapts(command)):
                continue
            if neighbour and command.part == WHOLE and command.brightness:
                earlier = _dimmed_in_step(earlier, before, neighbour, command.brightness)
                adjusting += [replace(command, brightness=None)] if command.color else []
            else:
                adjusting.append(command)
    adjusted = after_call(earlier, adjusting, rules).looks
    looks = {part: replace(look, on=earlier.looks[part].on) for part, look in adjusted.items()}
    return after_call(earlier.with_looks(looks), switching, rules)


def _dimmed_in_step(earlier: StripState, before: StripState, neighbour: str, level: int) -> StripState:
    """Dim what segments' streams hide as far as a lit part beside them is dimmed, so that they return alike."""
    was, becomes = before.looks[neighbour].brightness, dimmed(before, level).looks[neighbour].brightness
    looks = {part: earlier.looks[part] for part in earlier.lit if before.stream_on(part)}
    return earlier.with_looks(
        {
            part: replace(look, brightness=min(look.brightness / was * becomes, FULL_BRIGHTNESS))
            for part, look in looks.items()
        }
    )


def _within_streams(state: StripState, command: TurnOn) -> list[TurnOn]:
    """Return what the effect `live` comes to. It reaches only the parts that have a stream."""
    if command.effect != LIVE or state.stream_on(command.part):
        return [command]
    if command.part == WHOLE and state.streams and not command.own_pixels:
        return [replace(command, part=part) for part in sorted(state.streams.parts)]
    # From a scene that was saved during a stream. All that it can still mean is "on".
    return [TurnOn(command.part, tuning=command.tuning, own_pixels=command.own_pixels)]


def _obey(state: StripState, command: Command, rules: Rules) -> StripState:
    match command:
        case TurnOff():
            return state.changing([WHOLE] if command.own_pixels else state.layout.reached_by(command.part), on=False)
        case TurnOn() if rules.adapts(command):
            return _adapt(state, command)
        case TurnOn():
            for meant in _within_streams(state, command):
                for each in release_0_2.in_todays_terms(state, meant) if rules.rules_of_0_2 else [meant]:
                    state = _turn_on(state, each, rules)
            if command.tuning != Tuning():
                return _tune(state, Tune(command.part, command.tuning, overrules_segments=True))
        case Tune():
            return _tune(state, command)
        case NotePreset():
            return state.changing([command.part], preset=command.preset)
        case Adopt():
            return state.with_looks(command.looks)
    return state


def _turn_on(state: StripState, command: TurnOn, rules: Rules) -> StripState:
    part = command.part
    if command.named_look:
        after = named_looks.restored(state, part, command.named_look, command.brightness or state.light(part).level)
        after = after.changing([part], preset=command.preset)
        # The segments that it lit may have been removed since.
        return after if after.lit else _turn_on(state, TurnOn(part, brightness=command.brightness), rules)
    if command.painter and command.effect:
        picture = command.painter(state.picture_showing(part, command.effect))
        reached = state.layout.reached_by(part)
        state = state.with_looks(
            {
                each: state.looks[each].with_picture(command.effect, picture if each == part else None)
                for each in reached
            }
        )
    if part != WHOLE or command.own_pixels:
        return state.with_looks({part: _changed(state.looks[part], command, rules)})
    if command.color or command.effect not in {None, NO_EFFECT}:
        return _fill(state, command, rules)
    if command.brightness and not command.effect:
        return dimmed(_lit_again(state), command.brightness)
    state = _lit_again(state) if command.is_bare and not state.lit else state.changing(state.looks, on=True)
    if command.effect:
        state = state.changing(state.looks, effect=NO_EFFECT, effect_colors=NO_EFFECT_COLORS, preset=None)
    return dimmed(state, command.brightness) if command.brightness else state


def _changed(look: Look, command: TurnOn, rules: Rules) -> Look:
    effect = command.effect or look.effect
    if command.color and not command.effect and effect not in rules.color_effects:
        effect = NO_EFFECT
    # A scene repeats a segment's level after the strip's name has restored it to the fraction.
    repeated = command.effect == look.effect and command.brightness == look.level
    brightness = command.brightness if command.brightness and not repeated else look.brightness
    return replace(
        look,
        on=True,
        brightness=brightness,
        color=command.color or look.color,
        effect=effect,
        effect_colors=command.effect_colors if command.effect or effect == NO_EFFECT else look.effect_colors,
        preset=None if command.color or command.effect else look.preset,
    )


def _fill(state: StripState, command: TurnOn, rules: Rules) -> StripState:
    """Give every part one colour and effect. With only a colour named, the active parts keep their brightness."""
    model = state.brightest
    if any(state.looks[part].effect != model.effect for part in state.lit):
        model = replace(model, effect=NO_EFFECT)
    model = _changed(model, command, rules)
    keep_brightness = () if command.brightness or command.effect else state.active
    drop_tuning = command.effect and is_drawn(command.effect)
    return state.with_looks(
        {
            part: replace(
                model,
                brightness=look.brightness if part in keep_brightness else model.level,
                tuning=Tuning() if drop_tuning and part != WHOLE else look.tuning,
                pictures=look.pictures,
            )
            for part, look in state.looks.items()
        }
    )


def _lit_again(state: StripState) -> StripState:
    """Turn a dark strip on as it was. One that is lit stays as it is."""
    if state.lit:
        return state
    remembered = not state.was_on.isdisjoint(state.layout.visible_parts)
    return state.changing(state.was_on if remembered else state.looks, on=True)


def _adapt(state: StripState, command: TurnOn) -> StripState:
    """Dim what is lit, and give a white only to the parts that show a plain colour."""
    part = command.part
    state = _lit_again(state) if part == WHOLE else state.changing([part], on=True)
    if level := command.brightness:
        state = dimmed(state, level) if part == WHOLE else state.changing([part], brightness=level)
    reached = (each for each in state.layout.reached_by(part) if state.looks[each].on)
    plain = [each for each in reached if state.looks[each].effect == NO_EFFECT]
    return state.changing(plain, color=command.color) if command.color else state


def _tune(state: StripState, command: Tune) -> StripState:
    part, looks = command.part, state.looks
    tuning = command.tuning.over(looks[part].tuning)
    if part != WHOLE and is_drawn(looks[part].effect) and state.canvas(part) == WHOLE:
        # A share of the strip's effect that is set to the strip's values goes on following them.
        tuning = tuning.unlike(state.tuning(WHOLE))
    overruled = state.layout.by_id if part == WHOLE and command.overrules_segments else ()
    segments = {each: replace(looks[each], tuning=looks[each].tuning.without(command.tuning)) for each in overruled}
    tuned = state.with_looks(segments | {part: replace(looks[part], tuning=tuning)})
    return _palette_in_force(state, tuned, command) if command.tuning.palette else tuned


def _palette_in_force(before: StripState, after: StripState, command: Tune) -> StripState:
    """Drop the colours for one use where a palette was chosen. A scene that repeats the palette leaves them."""
    return after.with_looks(
        {
            part: replace(look, effect_colors=replace(look.effect_colors, gradient=None))
            for part in after.layout.reached_by(command.part)
            if (look := after.looks[part]).effect_colors.gradient
            and (command.overrules_segments or before.tuning(part).palette != after.tuning(part).palette)
        }
    )
