"""Tells the planner what exists, and lets the controller have its say."""

from dataclasses import replace

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from ...connection.kinds import Ability, can
from ...connection.sessions import open_session
from ...const import SUBENTRY_STRIP
from ...library.library import LIBRARY
from ...link.errors import RefusedError
from ...link.protocol import ControllerInfo, Result
from ...settings.board_config import entry_inputs
from ...settings.checks import checked_strip
from ...settings.join_config import entry_members, join_entries
from ...settings.relay_config import KEY as RELAY_KEY
from ...settings.relay_config import entry_relay
from ...settings.strip_config import strip_subentries
from ...wled.importing.files import Setup
from ...wled.importing.home import ENGLISH_NAMES, Hardware, Home, Join, Strip
from ...wled.importing.plan import Plan, make_plan
from ...wled.importing.report import added, phrase
from ..form import async_wait_for_reload, from_link_error, text_at, translated
from ..input_pins import InputPins
from ..pins import LOW_AT_BOOT_PIN, Pins


def current_home(hass: HomeAssistant, entry: ConfigEntry) -> Home:
    """Return all but the controller's hardware."""
    strips = (
        Strip(id=each.subentry_id, name=each.title, config=checked_strip(each), origin=each.unique_id)
        for each in strip_subentries(entry)
    )
    joins = (
        Join(id=each.entry_id, name=each.title, members={one.strip_id: one.reverse for one in entry_members(each)})
        for each in join_entries(hass)
    )
    names = {kind: translated(hass, f"import_name_{kind}") for kind in ENGLISH_NAMES}
    return Home(strips=tuple(strips), joins=tuple(joins), library=hass.data[LIBRARY].contents, names=names)


async def async_plan(hass: HomeAssistant, entry: ConfigEntry, setup: Setup, chip: str | None) -> tuple[Plan, Home]:
    """Return a plan that the controller accepts, and what it was made from. An output that it refuses is left out."""
    await async_wait_for_reload(entry)
    if not can(entry, Ability.WIRING):
        home = current_home(hass, entry)
        return await hass.async_add_executor_job(make_plan, setup, home), home
    async with open_session(hass, entry) as session:
        hardware = _hardware(hass, entry, session.info)
        while True:
            home = replace(current_home(hass, entry), hardware=hardware)
            plan = await hass.async_add_executor_job(make_plan, setup, home, chip)
            new = [each for each in plan.strips if each.is_new]
            strips = [*home.strips, *(each.strip for each in new)]
            if not (new or plan.relay):
                return plan, home
            try:
                outputs = [each.config.output for each in strips]
                answer = await session.configure(outputs, relay=plan.relay or hardware.relay, check_only=True)
            except RefusedError as err:
                if not new:
                    raise
                refused = new[min(max(err.result.output - len(home.strips), 0), len(new) - 1)].output.number
                hardware = replace(hardware, refusals={**hardware.refusals, refused: _refusal(hass, err)})
            else:
                return _with_flicker(plan, [strips[output].name for output in Result.read(answer).flicker_risk]), home


def _hardware(hass: HomeAssistant, entry: ConfigEntry, info: ControllerInfo) -> Hardware:
    pins, spare = Pins(hass, entry, info), list[int]()
    while (pin := pins.suggest(spare)) is not None:
        spare.append(pin)
    return Hardware(
        output_pins={pin: pins.warning(pin) for pin in pins.offered},
        input_warning=InputPins(hass, entry, info, ()).warning,
        spare_pins=tuple(spare),
        low_at_boot=frozenset({LOW_AT_BOOT_PIN}.intersection(info.shared_pins)),
        max_inputs=info.max_inputs,
        relay=entry_relay(entry),
        relay_is_settled=RELAY_KEY in entry.options,
        inputs=tuple(entry_inputs(entry)),
    )


def _refusal(hass: HomeAssistant, refused: RefusedError) -> str:
    """Say it as the strip's own form would."""
    error = from_link_error(refused)
    return text_at(hass, f"config_subentries.{SUBENTRY_STRIP}.error.{error.key}").format(**error.placeholders)


def _with_flicker(plan: Plan, names: list[str]) -> Plan:
    warning = added(phrase("timing"), [phrase("flicker", strips=", ".join(names))])
    return replace(plan, findings=(warning, *plan.findings)) if names else plan
