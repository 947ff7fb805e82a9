"""What is taken from WLED's cfg.json. Its networks, addresses and location are never among that."""

from collections.abc import Iterator
from dataclasses import dataclass

from ...state.shapes import BOTTOM_LEFT, BOTTOM_RIGHT, COLUMNS, ROWS, TOP_LEFT, TOP_RIGHT, Grid, Line
from ..panels import Panel
from .report import Finding, Phrase, left_out, phrase
from .values import Fields, decimal, whole

# Each is more than any build of WLED takes.
MOST_LEDS = 32768
_MOST_OUTPUTS = 64
_MOST_PANELS = 64
_MOST_BUTTONS = 32
_MOST_USERMODS = 64
# From this type on, an output's pins are an address.
_FIRST_NETWORK_TYPE = 80
_NO_WHITE_MODE = 255
_CORNERS = ((TOP_LEFT, TOP_RIGHT), (BOTTOM_LEFT, BOTTOM_RIGHT))
# The first build number of each version.
_BUILDS = {16: 2605010, 15: 2412100, 14: 2210000, 13: 1}
_KNOWN_KEYS = {"rev", "vid", "id", "nw", "ap", "wifi", "eth", "hw", "light", "def", "if", "remote", "ol", "timers"}
_KNOWN_KEYS |= {"ota", "um"}


@dataclass(frozen=True, kw_only=True)
class Output:
    """A run of WLED's one space of pixels."""

    # From 1.
    number: int
    start: int
    length: int
    type: int = 22
    pins: tuple[int, ...] = ()
    order: int = 0
    reverse: bool = False
    # Unused LEDs before its first.
    skip: int = 0
    white_mode: int = 0
    # What WLED takes an LED to draw. 255 is its choice for WS2815.
    led_ma: int = 55
    budget_ma: int | None = None
    shares_budget: bool = False
    has_other_orders: bool = False

    @property
    def line(self) -> Line:
        """The shape that its wiring alone gives it."""
        return Line(reverse=self.reverse, skipped=((0, self.skip),) * bool(self.skip))


@dataclass(frozen=True, kw_only=True)
class Relay:
    """Switches the strips' supply."""

    pin: int
    active_low: bool
    open_drain: bool = False


@dataclass(frozen=True, kw_only=True)
class Button:
    """A contact of any kind."""

    # From 0. Only the first switches the light by itself.
    number: int
    type: int
    pin: int
    # For a press, a long press and a double press. 0 is none.
    presets: tuple[int, ...]


@dataclass(frozen=True, kw_only=True)
class Config:
    """The hardware, and how WLED turns numbers into light."""

    name: str
    version: int | None
    outputs: tuple[Output, ...]
    panels: tuple[Panel, ...]
    relays: tuple[Relay, ...]
    buttons: tuple[Button, ...]
    # Of the infrared receiver, the microphone and Ethernet.
    other_pins: frozenset[int]
    color_gamma: float | None
    brightness_gamma: float
    brightness_share: float
    fade_tenths: int
    unused: tuple[Finding, ...]


def read_config(cfg: Fields) -> Config:
    """Read the whole file."""
    hardware, light = cfg.part("hw"), cfg.part("light")
    build = cfg.whole("vid", 0, 10**8)
    other_pins = [*hardware.part("ir").listed("pin"), *cfg.part("eth").listed("pin")]
    if (microphone := cfg.part("um", "AudioReactive")).flag("enabled"):
        other_pins += [*microphone.part("digitalmic").listed("pin"), *microphone.part("analogmic").listed("pin")]
    return Config(
        name=cfg.part("id").text("name"),
        version=next((version for version, first in _BUILDS.items() if build >= first), None),
        outputs=_outputs(hardware),
        panels=_panels(hardware.part("led", "matrix")),
        relays=tuple(_relays(cfg)),
        buttons=tuple(_buttons(hardware)),
        other_pins=frozenset(_pins(other_pins)),
        color_gamma=_gamma(light.part("gc"), "col"),
        brightness_gamma=_gamma(light.part("gc"), "bri") or 1,
        brightness_share=light.whole("scale-bri", 100, low=1) / 100,
        fade_tenths=light.part("tr").whole("dur", 0, 600),
        unused=tuple(_unused(cfg)),
    )


def _pins(listed: list[object]) -> tuple[int, ...]:
    return tuple(pin for each in listed if (pin := whole(each, None, 127)) is not None)


def _gamma(settings: Fields, key: str) -> float | None:
    """Any value above 1 only switches it on, where there is one for both."""
    own, shared = (decimal(settings.raw.get(each), None, 5, 0.1) for each in (key, "val"))
    return (shared or own) if own and own > 1 else own


def _outputs(hardware: Fields) -> tuple[Output, ...]:
    leds = hardware.part("led")
    listed = [each for each in leds.parts("ins")[:_MOST_OUTPUTS] if each.whole("len", 0, MOST_LEDS)]
    total = sum(each.whole("len", 0, MOST_LEDS) for each in listed)
    shared_ma, white_mode = leds.whole("maxpwr", 0, 10**6), leds.whole("rgbwm", _NO_WHITE_MODE)
    other_orders = [
        (each.whole("start", 0, MOST_LEDS), each.whole("len", 0, MOST_LEDS)) for each in hardware.parts("com")
    ]
    outputs = []
    for number, each in enumerate(listed, 1):
        start, length, kind = each.whole("start", 0, MOST_LEDS), each.whole("len", 1, MOST_LEDS), each.whole("type", 22)
        led_ma = each.whole("ledma", leds.whole("ledma", 55))
        budget_ma = round(shared_ma * length / total) if shared_ma else each.whole("maxpwr", 0, 10**6)
        outputs.append(
            Output(
                number=number,
                start=start,
                length=length,
                type=kind,
                pins=_pins(each.listed("pin")[:2]) if kind < _FIRST_NETWORK_TYPE else (),
                order=each.whole("order", 0),
                reverse=each.flag("rev"),
                skip=each.whole("skip", int(each.flag("skip"))),
                white_mode=each.whole("rgbwm", 0) if white_mode == _NO_WHITE_MODE else white_mode,
                led_ma=led_ma,
                budget_ma=budget_ma if led_ma and (shared_ma or budget_ma) else None,
                shares_budget=bool(led_ma and shared_ma) and len(listed) > 1,
                has_other_orders=any(max(at, start) < min(at + count, start + length) for at, count in other_orders),
            )
        )
    return tuple(outputs)


def _panels(matrix: Fields) -> tuple[Panel, ...]:
    return tuple(
        Panel(
            each.whole("x", 0),
            each.whole("y", 0),
            Grid(
                width=each.whole("w", 8, low=1),
                height=each.whole("h", 8, low=1),
                corner=_CORNERS[each.flag("b")][each.flag("r")],
                lines=COLUMNS if each.flag("v") else ROWS,
                serpentine=each.flag("s"),
            ),
        )
        for each in matrix.parts("panels")[: matrix.whole("mpc", _MOST_PANELS, _MOST_PANELS, 1)]
    )


def _relays(cfg: Fields) -> Iterator[Relay]:
    """Leave out the usermod's external relays, which do not follow the light."""
    own, usermod = cfg.part("hw", "relay"), cfg.part("um", "MultiRelay")
    for pin in _pins(own.listed("pin")[:1]):
        yield Relay(pin=pin, active_low=own.flag("rev"), open_drain=own.flag("odrain"))
    for each in (usermod.part(f"relay-{number}") for number in range(8) if usermod.flag("enabled")):
        for pin in () if each.flag("external") else _pins(each.listed("pin")[:1]):
            yield Relay(pin=pin, active_low=not each.flag("active-high"))


def _buttons(hardware: Fields) -> Iterator[Button]:
    for number, each in enumerate(hardware.part("btn").parts("ins")[:_MOST_BUTTONS]):
        presets = tuple(whole(preset, 0) for preset in each.listed("macros")[:3])
        for pin in _pins(each.listed("pin")[:1]) if each.whole("type", 0) else ():
            yield Button(number=number, type=each.whole("type", 0), pin=pin, presets=presets)


def _unused(cfg: Fields) -> Iterator[Finding]:
    """Yield the settings that are in use, and that nothing here takes over."""
    timers, infrared, usermods = cfg.part("timers"), cfg.part("hw", "ir"), cfg.part("um")
    automation, missing = phrase("use_an_automation"), phrase("not_in_pixelwire")
    has_timers = any(each.flag("en") and each.whole("macro", 0) for each in timers.parts("ins"))
    remotes = cfg.part("remote").flag("remote_enabled") or cfg.part("nw").flag("espnow")
    settings: list[tuple[Phrase, object, Phrase]] = [
        (phrase("timers"), has_timers or timers.part("cntdwn").whole("macro", 0), automation),
        (phrase("timers"), cfg.part("light", "nl").whole("macro", 0), automation),
        (phrase("boot_preset"), cfg.part("def").whole("ps", 0), phrase("last_look_returns")),
        (phrase("remotes"), (_pins(infrared.listed("pin")) and infrared.whole("type", 0)) or remotes, missing),
        (phrase("microphone"), usermods.part("AudioReactive").flag("enabled"), missing),
        (phrase("ethernet"), cfg.part("eth").whole("type", 0), missing),
        (phrase("clock_overlay"), cfg.part("ol").whole("clock", 0), missing),
        (phrase("network"), cfg.raw.keys() & {"nw", "if"}, phrase("never_read")),
    ]
    for name in list(usermods.raw)[:_MOST_USERMODS]:
        is_on = all(usermods.part(name).flag(key, default=True) for key in ("enabled", "Enabled", "active"))
        settings.append((phrase("usermod", name=name), is_on and name != "AudioReactive", missing))
    unknown = sorted(cfg.raw.keys() - _KNOWN_KEYS)[:_MOST_USERMODS]
    settings += [(phrase("setting", name=name), True, phrase("not_known")) for name in unknown]
    yield from dict.fromkeys(left_out(thing, reason) for thing, in_use, reason in settings if in_use)
