"""Looks that a brightness, a colour and an effect cannot describe: how one is taken from a light, and put back.

Such a look holds what shows, as it would at full brightness. So it is equal at any brightness, and whatever the
parts that are off would show. A segment's holds the segment, and any share that it has of the strip's picture.
"""

from dataclasses import replace

from .color import NO_EFFECT_COLORS
from .dimmer import at_full, scaled
from .layout import WHOLE
from .look import CONTENT_EFFECTS, KEPT_EFFECTS, LIVE, Look, Looks, Tuning, is_drawn, is_playlist
from .pictures import fit
from .strip_state import StripState


def look_to_name(state: StripState, part: str) -> Looks | None:
    """Return a light's look, or None if it is off or its brightness, colour and effect say all."""
    light = state.light(part)
    if not light.on:
        return None
    plain = light.effect not in KEPT_EFFECTS and light.effect_colors == NO_EFFECT_COLORS
    if part != WHOLE:
        return None if plain else _take_segment(state, part)
    return None if plain and is_uniform(state, light) else take_strip(state)


def is_uniform(state: StripState, like: Look) -> bool:
    """Return whether one command to the strip, with this brightness, colour and effect, would change no pixel."""
    wanted = (True, like.brightness, like.color, like.effect, like.effect_colors)
    return all(
        (look.on, look.brightness, look.color, look.effect, look.effect_colors) == wanted
        and (not is_drawn(look.effect) or (state.canvas(part), state.tuning(part)) == (WHOLE, state.tuning(WHOLE)))
        for part in state.layout.visible_parts
        for look in [state.looks[part]]
    )


def restored(state: StripState, part: str, named: Looks, level: int) -> StripState:
    """Return the state with a light showing a look that it once had."""
    if part != WHOLE:
        return _restore_segment(state, part, named, level)
    # A segment that is newer than the look follows the strip, as it did when it was added.
    new_segment = replace(named[WHOLE], tuning=Tuning(), pictures={})
    looks = {each: _put_back(state, each, named.get(each, new_segment), level) for each in state.layout.parts}
    whole = looks[WHOLE]
    tuning, pictures = named[WHOLE].tuning.over(whole.tuning), whole.pictures | named[WHOLE].pictures
    return state.with_looks(looks | {WHOLE: replace(whole, tuning=tuning, pictures=pictures)})


def _take(state: StripState, part: str) -> Look:
    look = state.looks[part]
    return Look(
        on=True,
        color=look.color,
        effect=look.effect,
        effect_colors=look.effect_colors,
        tuning=look.tuning if is_drawn(look.effect) else Tuning(),
        pictures={effect: picture for effect, picture in look.pictures.items() if effect == look.effect},
    )


def _take_segment(state: StripState, part: str) -> Looks:
    look, layout = _take(state, part), state.layout
    if look.pictures or look.effect not in KEPT_EFFECTS:
        return {part: look}
    if look.effect in CONTENT_EFFECTS:
        return {part: look, WHOLE: Look(pictures={look.effect: state.kept(part)})}
    share = fit(state.kept(part), layout.pixels)[layout.span(part).pixels].tobytes()
    return {part: look, WHOLE: Look(pictures={look.effect: share})}


def take_strip(state: StripState) -> Looks:
    """Return the look of a strip that is lit."""
    looks = dict.fromkeys(state.layout.parts, Look())
    looks |= {part: replace(_take(state, part), brightness=at_full(state, part)) for part in state.lit}
    # The strip's own look also holds what its segments draw on: its effect, its controls and its pictures.
    whole, shared = state.looks[WHOLE], {looks[part].effect for part in state.lit if state.canvas(part) == WHOLE}
    if WHOLE not in state.lit and (is_drawn(whole.effect) or is_playlist(whole.effect)) and whole.effect in shared:
        looks[WHOLE] = Look(on=True, color=state.brightest.color, effect=whole.effect)
    # So does that of a joined light's member, which has no pixels if its segments cover it.
    running = {
        looks[part].effect for part in state.lit if is_drawn(looks[part].effect) or is_playlist(looks[part].effect)
    }
    for part in state.layout.by_id.keys() - state.layout.visible_parts:
        if state.looks[part].on and state.looks[part].effect in running:
            looks[part] = _take(state, part)
    tuning = state.tuning(WHOLE) if any(is_drawn(look.effect) for look in looks.values()) else Tuning()
    pictures = {effect: picture for effect, picture in whole.pictures.items() if effect in shared}
    return looks | {WHOLE: replace(looks[WHOLE], tuning=tuning, pictures=pictures)}


def _put_back(state: StripState, part: str, named: Look, level: int) -> Look:
    look = state.looks[part]
    if not named.on or (named.effect == LIVE and not state.stream_on(part)):
        return replace(look, on=named.on)
    if named.effect in KEPT_EFFECTS:
        look = look.with_picture(named.effect, named.pictures.get(named.effect))
    return replace(
        look,
        on=True,
        brightness=scaled(named.brightness, level),
        color=named.color,
        effect=named.effect,
        effect_colors=named.effect_colors,
        tuning=named.tuning if is_drawn(named.effect) else look.tuning,
    )


def _restore_segment(state: StripState, part: str, named: Looks, level: int) -> StripState:
    whole, span = state.looks[WHOLE], state.layout.span(part)
    for effect, share in named[WHOLE].pictures.items() if WHOLE in named else ():
        if effect in CONTENT_EFFECTS:
            whole = whole.with_picture(effect, share)
            continue
        picture = fit(whole.pictures.get(effect, b""), state.layout.pixels).copy()
        picture[span.pixels] = fit(share, len(span.numbers))
        whole = whole.with_picture(effect, picture.tobytes())
    look = _put_back(state, part, named[part], level)
    if level == state.looks[part].level:
        look = replace(look, brightness=state.looks[part].brightness)
    return state.with_looks({WHOLE: whole, part: look})
