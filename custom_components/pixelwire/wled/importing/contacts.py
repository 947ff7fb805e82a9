"""Plans the supply's relay, and the buttons, switches and motion sensors."""

from collections.abc import Collection

from ...link.protocol import Relay
from ...settings.boards import SETTLE_MS
from ...settings.input_config import ALL_STRIPS, BUTTON, MOTION, SWITCH, InputConfig
from .config import Button, Config
from .home import Hardware, Home
from .names import unlike
from .report import Finding, added, already_here, left_out, phrase

# By WLED's type: our kind, and whether it is active while its pin is high.
_KINDS = {2: (BUTTON, False), 3: (BUTTON, True), 4: (SWITCH, False), 5: (MOTION, True)}


def plan_relay(
    config: Config, hardware: Hardware | None, driven: Collection[int]
) -> tuple[Relay | None, list[Finding]]:
    """Return the relay to add, if any. `driven` has the strips' pins."""
    relay, findings = None, []
    for each in config.relays:
        thing = phrase("relay", pin=each.pin)
        if not hardware:
            findings.append(left_out(thing, phrase("stays_with_wled")))
        elif hardware.relay and hardware.relay.pin == each.pin:
            findings.append(already_here(thing))
        elif relay or hardware.relay_is_settled:
            findings.append(left_out(thing, phrase("one_relay")))
        elif (
            each.pin not in hardware.output_pins
            or each.pin in {*driven, *(other.pin for other in hardware.inputs)}
            or (each.active_low and each.pin in hardware.low_at_boot)
        ):
            findings.append(left_out(thing, phrase("pin_unusable")))
        else:
            relay = Relay(pin=each.pin, active_low=each.active_low, settle_ms=SETTLE_MS)
            warnings = [phrase("said", text=text) for text in [hardware.output_pins[each.pin]] if text]
            findings.append(added(thing, warnings + [phrase("open_drain")] * each.open_drain))
    return relay, findings


def plan_inputs(config: Config, home: Home, driven: Collection[int]) -> tuple[list[InputConfig], list[Finding]]:
    """Return the inputs to add. `driven` has the strips' pins and the relay's."""
    inputs: list[InputConfig] = []
    findings = []
    for button in config.buttons:
        others = [*(home.hardware.inputs if home.hardware else ()), *inputs]
        made, finding = _plan_input(button, home, driven, others)
        inputs += [made] if made else []
        findings.append(finding)
    return inputs, findings


def _plan_input(
    button: Button, home: Home, driven: Collection[int], others: list[InputConfig]
) -> tuple[InputConfig | None, Finding]:
    thing, input_id = phrase("button", pin=button.pin), f"wled_{button.pin}"
    presets = [phrase("button_presets")] * any(button.presets)
    if not (hardware := home.hardware):
        return None, left_out(thing, phrase("stays_with_wled"))
    if any(other.pin == button.pin or other.id == input_id for other in others):
        return None, already_here(thing, *presets)
    if button.type not in _KINDS:
        return None, left_out(thing, phrase("not_in_pixelwire"))
    if len(others) >= hardware.max_inputs:
        return None, left_out(thing, phrase("no_room", most=hardware.max_inputs))
    kind, active_high = _KINDS[button.type]
    switches = (kind != BUTTON or button.number == 0) and not any(button.presets[:1])
    made = InputConfig(
        id=input_id,
        name=unlike(home.names[kind], (other.name for other in others)),
        kind=kind,
        pin=button.pin,
        active_high=active_high,
        double_press=kind == BUTTON,
        strip=ALL_STRIPS if switches else None,
    )
    if button.pin in driven or (warning := hardware.input_warning(made)) is None:
        return None, left_out(thing, phrase("pin_unusable"))
    differences = [phrase("button_differs" if switches else "button_for_automations")] * (
        kind != MOTION or not switches
    )
    return made, added(thing, differences + presets + [phrase("said", text=warning)] * bool(warning))
