"""Finds or makes a strip for each of WLED's outputs."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import product

from ...chips.table import CHIPS
from ...settings.strip_config import StripConfig
from . import chips
from .config import Config, Output
from .files import Setup
from .home import Hardware, Home, Strip
from .names import cleaned, unlike
from .report import Finding, Phrase, added, already_here, left_out, phrase


@dataclass(frozen=True, kw_only=True)
class Wired:
    """A strip, and the output whose LEDs it has."""

    strip: Strip
    output: Output
    is_new: bool = False


def wire(setup: Setup, home: Home, ws281x_chip: str | None) -> tuple[list[Wired], list[Finding]]:
    """Return the strips in WLED's order. With no cfg.json, those that exist are taken to be WLED's outputs."""
    if not (config := setup.config) or not config.outputs:
        return _as_outputs(home.strips), []
    existing = _existing(config.outputs, home)
    wired, findings = [], []
    for output in config.outputs:
        thing = phrase("output", number=output.number, pixels=output.length)
        if strip := existing.get(output.number):
            wired.append(Wired(strip=strip, output=output))
            findings.append(already_here(thing, phrase("strip_stays", name=strip.name)))
            continue
        strips = [*home.strips, *(each.strip for each in wired)]
        made = _new_config(output, config, home.hardware, strips, ws281x_chip)
        if isinstance(made, Phrase):
            findings.append(left_out(thing, made))
            continue
        name, (settings, differences) = unlike(_name(output, setup), (each.name for each in strips)), made
        strip = Strip(id=f"new_{output.number}", name=name, config=settings, origin=_origin(output))
        wired.append(Wired(strip=strip, output=output, is_new=True))
        thing = phrase("strip", name=name, pixels=output.length, chip=settings.chip.name, pin=settings.data_pin)
        findings.append(added(thing, differences))
    return sorted(wired, key=lambda each: each.output.start), findings


def _as_outputs(strips: Iterable[Strip]) -> list[Wired]:
    wired, start = [], 0
    for number, strip in enumerate(strips, 1):
        wired.append(Wired(strip=strip, output=Output(number=number, start=start, length=strip.config.pixels)))
        start += strip.config.pixels
    return wired


def _origin(output: Output) -> str:
    return "_".join(map(str, ("wled_output", output.number, *output.pins)))


def _existing(outputs: Sequence[Output], home: Home) -> dict[int, Strip]:
    """Return each output's strip: that of an earlier import, or else the one on its pin."""
    found: dict[int, Strip] = {}
    by_origin = [(output, strip) for output, strip in product(outputs, home.strips) if strip.origin == _origin(output)]
    by_pin = [
        (each, strip) for each, strip in product(outputs, home.strips) if each.pins[:1] == (strip.config.data_pin,)
    ]
    for output, strip in (*by_origin, *by_pin):
        if strip not in found.values():
            found.setdefault(output.number, strip)
    return found


def _name(output: Output, setup: Setup) -> str:
    """One of several is called as the segment is that has just its pixels."""
    assert setup.config
    device = cleaned(setup.name, "WLED")
    if len(setup.config.outputs) == 1:
        return device
    own = output.start, output.start + output.length
    segments = (each for look in setup.looks for each in look.segments if each.name and not setup.config.panels)
    named = (each.name for each in segments if each.bounds and (each.bounds.start, each.bounds.stop) == own)
    return cleaned(next(named, ""), f"{device[:60]} {output.number}")


def _new_config(
    output: Output, config: Config, hardware: Hardware | None, others: Sequence[Strip], ws281x_chip: str | None
) -> tuple[StripConfig, list[Phrase]] | Phrase:
    """Return a strip's settings and how they differ from WLED's, or why there can be no such strip."""
    if not hardware:
        return phrase("not_on_this_wled")
    if not chips.is_known(output):
        return phrase("unknown_chip", type=output.type)
    if output.number in hardware.refusals:
        return phrase("said", text=hardware.refusals[output.number])
    chosen = ws281x_chip if output.type == chips.ANY_WS281X else None
    chip = CHIPS[chosen or chips.likely_chip(output)]
    pins, differences = _pins(output, 1 + chip.clocked, config, hardware, others)
    if not pins:
        return phrase("no_pin_left")
    settings = replace(chips.wired_as(output, chip, pins), fade_seconds=config.fade_tenths / 10)
    # With less, nothing would light.
    budget_ma = None if output.budget_ma is None else max(output.budget_ma, math.ceil(settings.least_ma))
    applies = {
        phrase("chip_guessed", chip=chip.name): output.type == chips.ANY_WS281X and not chosen,
        phrase("budget_shared", ma=budget_ma): output.shares_budget and budget_ma == output.budget_ma,
        phrase("budget_raised", ma=budget_ma): budget_ma != output.budget_ma,
        phrase("one_order"): output.has_other_orders,
    }
    return replace(settings, budget_ma=budget_ma), differences + [each for each in applies if applies[each]]


def _pins(
    output: Output, count: int, config: Config, hardware: Hardware, others: Sequence[Strip]
) -> tuple[list[int], list[Phrase]]:
    """Return WLED's pins. One that cannot be had gives way to a pin to which WLED had nothing wired."""
    taken = {pin for strip in others for pin in strip.config.pins}
    taken |= {each.pin for each in (hardware.relay, *hardware.inputs) if each}
    wled_used = {pin for each in config.outputs for pin in each.pins} | config.other_pins
    wled_used |= {each.pin for each in config.relays} | {each.pin for each in config.buttons}
    pins, differences = list[int](), []
    for wanted in (*output.pins, None, None)[:count]:
        if wanted is not None and wanted in hardware.output_pins and wanted not in {*taken, *pins}:
            pins.append(wanted)
        elif spare := [pin for pin in hardware.spare_pins if pin not in {*taken, *wled_used, *pins}]:
            pins.append(spare[0])
            differences.append(phrase("pin_moved", wanted="?" if wanted is None else wanted, pin=spare[0]))
        else:
            return [], []
        if warning := hardware.output_pins[pins[-1]]:
            differences.append(phrase("said", text=warning))
    return pins, differences
