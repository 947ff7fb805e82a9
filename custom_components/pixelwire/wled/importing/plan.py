"""Works out all that an import would add, from WLED's files and from what exists."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product

from ...library.contents import PALETTES
from ...library.items import Item, OwnPalette, Preset
from ...link.protocol import Relay
from ...settings.input_config import InputConfig
from ...state.look import TEXT
from . import canvas, contacts, lights, looks, nearest, playlists, presets, segments, strips
from .additions import Additions
from .bounds import usual_bounds, with_bounds
from .canvas import Canvas
from .effects import Translator
from .files import MOST_PALETTES, Setup
from .home import Home, Join
from .lights import Light
from .names import cleaned
from .report import Finding, left_out, phrase
from .strips import Wired


@dataclass(frozen=True, kw_only=True)
class Plan:
    """Only additions. Until they exist, new strips and a new joined light have stand-ins for their ids."""

    findings: tuple[Finding, ...]
    # Those that are new, or that gain a shape or segments.
    strips: tuple[Wired, ...]
    relay: Relay | None
    inputs: tuple[InputConfig, ...]
    join: Join | None
    # Each with its owner, and after those that it refers to.
    items: tuple[tuple[str, Item], ...]
    # The names of the lights that the presets are for.
    lights: tuple[str, ...]
    # Whether WLED has outputs that none of the existing strips is on.
    has_other_outputs: bool

    @property
    def adds_anything(self) -> bool:
        """Whether there is something to save."""
        return bool(self.strips or self.relay or self.inputs or self.join or self.items)


def make_plan(setup: Setup, home: Home, ws281x_chip: str | None = None) -> Plan:
    """Return the plan. `ws281x_chip` is the user's answer to what WLED's settings leave open."""
    additions = Additions(home.library)
    translator = _with_palettes(Translator(setup=setup, version=setup.version, palettes={}), additions)
    wired, of_strips = strips.wire(setup, home, ws281x_chip)
    space, placed, of_shapes = canvas.place(setup, wired)
    usual = usual_bounds(setup)
    bounded = {look.number: with_bounds(look, usual, space) for look in setup.looks}
    used = [_without_text(each, translator) for look in bounded.values() for each in look.segments]
    divided = [segments.divided(each, space, used, translator.moves, home.names["segment"]) for each in placed]
    chosen, join, of_join = lights.choose([each for each, _ in divided], space, home.joins, setup.name)
    entries = {number: bounded.get(number, entry) for number, entry in setup.presets.items()}
    _add_presets(entries, chosen, space, translator, additions)
    changed = tuple(each.wired for each, _ in divided if each.wired.strip not in home.strips)
    relay, inputs, of_contacts = _contacts(setup, home, changed)
    of_segments = [finding for _, findings in divided for finding in findings]
    findings = [*of_strips, *of_shapes, *of_segments, *of_join, *of_contacts, *additions.findings]
    return Plan(
        findings=(*findings, *_not_imported(setup, has_light=bool(chosen))),
        strips=changed,
        relay=relay,
        inputs=tuple(inputs),
        join=join,
        items=tuple(additions.items),
        lights=tuple(each.name for each in chosen),
        has_other_outputs=sum(not each.is_new for each in wired) < len(setup.outputs),
    )


def _without_text(segment: presets.Segment, translator: Translator) -> presets.Segment:
    """Drop a name that is only the text that the segment scrolls."""
    row = translator.effect(segment)
    return replace(segment, name="") if row and row.ours == TEXT else segment


def _with_palettes(translator: Translator, additions: Additions) -> Translator:
    """Add the palettes. One whose file is missing may have come with an earlier import."""
    setup, found = translator.setup, {}
    for number in sorted({*setup.palettes, *range(MOST_PALETTES)}):
        name = f"WLED palette {number}"
        palette = additions.draft.find(name, PALETTES)
        if number in setup.palettes:
            guessed = [phrase("number_guessed", number=number)] * (number in setup.guessed_palettes)
            gradient = translator.gradient(setup.palettes[number])
            palette = additions.add(PALETTES, OwnPalette(name=name, gradient=gradient), guessed, setup.palettes[number])
        if isinstance(palette, OwnPalette):
            found[number] = palette.id, palette.gradient
    return replace(translator, palettes=found)


def _name(entry: presets.Entry) -> str:
    return cleaned(entry.name, f"WLED {entry.number}")


def _source(number: int, translator: Translator) -> object:
    """Return a look as WLED has it, with the custom palettes that it uses. So it comes again once those are here."""
    look = translator.setup.presets[number]
    assert isinstance(look, presets.Look)
    used = {nearest.custom_palette_number(each.palette, translator.version) for each in look.segments}
    return replace(look, number=0), [own_id for each, (own_id, _) in translator.palettes.items() if each in used]


def _add_presets(
    entries: Mapping[int, presets.Entry], chosen: Sequence[Light], space: Canvas, translator: Translator, to: Additions
) -> None:
    """Give every light each preset, even where that is black, so that their playlists keep step."""
    imported: dict[str, dict[int, Preset]] = {light.id: {} for light in chosen}
    for look in (each for each in entries.values() if isinstance(each, presets.Look) and chosen):
        converted = {light.id: looks.convert(look, light, space, translator) for light in chosen}
        if all(each.lights_only_others for each in converted.values()):
            to.findings.append(left_out(phrase("preset", name=_name(look)), phrase("lights_others")))
            continue
        for owner, ours in converted.items():
            item = Preset(name=_name(look), saved=ours.saved, level=ours.level)
            if preset := to.add(owner, item, ours.differences, _source(look.number, translator)):
                imported[owner][look.number] = preset
    for playlist, owner in product((each for each in entries.values() if isinstance(each, presets.Playlist)), imported):
        if played := playlists.convert(playlist, _name(playlist), entries, imported[owner]):
            to.add(owner, *played, source=replace(played[0], id=""))
        else:
            to.findings.append(left_out(phrase("playlist", name=_name(playlist)), phrase("no_steps")))


def _contacts(
    setup: Setup, home: Home, changed: Sequence[Wired]
) -> tuple[Relay | None, list[InputConfig], list[Finding]]:
    if not setup.config:
        return None, [], []
    driven = {pin for strip in (*home.strips, *(each.strip for each in changed)) for pin in strip.config.pins}
    relay, of_relay = contacts.plan_relay(setup.config, home.hardware, driven)
    driven |= {each.pin for each in (relay, home.hardware and home.hardware.relay) if each}
    inputs, of_inputs = contacts.plan_inputs(setup.config, home, driven)
    return relay, inputs, of_relay + of_inputs


def _not_imported(setup: Setup, *, has_light: bool) -> list[Finding]:
    findings, entries = [], setup.presets.values()
    for entry in entries:
        thing = phrase("playlist" if isinstance(entry, presets.Playlist) else "preset", name=_name(entry))
        if type(entry) is presets.Entry or not has_light:
            findings.append(left_out(thing, phrase("command" if type(entry) is presets.Entry else "no_strip")))
    findings += [left_out(phrase("file", name=name), phrase("unreadable")) for name in setup.unreadable]
    usual_fades = {None, setup.config.fade_tenths if setup.config else presets.USUAL_FADE_TENTHS}
    applies = {
        left_out(phrase("labels"), phrase("not_in_pixelwire")): any(each.has_label for each in entries),
        left_out(phrase("fades"), phrase("one_fade")): any(each.fade_tenths not in usual_fades for each in setup.looks),
        left_out(phrase("state"), phrase("save_it_first")): setup.state,
    }
    return findings + [each for each in applies if applies[each]] + list(setup.config.unused if setup.config else ())
