"""What an assistant can see of the home: our lights, their places, and the devices that a sentence may mean instead."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from homeassistant.components.homeassistant.exposed_entities import async_should_expose
from homeassistant.components.light import ATTR_EFFECT_LIST
from homeassistant.components.select import ATTR_OPTIONS
from homeassistant.const import ATTR_DEVICE_CLASS, ATTR_ENTITY_ID, Platform
from homeassistant.core import HomeAssistant, State
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import floor_registry as fr
from homeassistant.helpers import intent

from ...const import DOMAIN
from ...settings.user_input import EFFECT_LIST, PALETTE_LIST, SEGMENT_EFFECTS
from ...state.look import KEPT_EFFECTS, LIVE
from ...state.look_memory import parse_name

# The attributes that list what another device can be set to.
_MODE_LISTS = ("hvac_modes", "preset_modes", "available_modes", "operation_list", "source_list", "options")
_NOT_THE_USERS = frozenset((*EFFECT_LIST, *KEPT_EFFECTS, *SEGMENT_EFFECTS, LIVE))


@dataclass(frozen=True, kw_only=True)
class Device:
    """An exposed entity."""

    entity_id: str
    domain: str
    names: tuple[str, ...]
    area_id: str | None
    # Our lights that it stands for: itself, a group's members, or none.
    lights: tuple[str, ...]
    # What a segment's tile says, where Assist knows the segment only with its strip's name in front.
    short_name: str | None
    device_class: str | None
    modes: tuple[str, ...]
    has_presets: bool


@dataclass(frozen=True, kw_only=True)
class Place:
    """An area or a floor."""

    # The slot that names it in Assist's own intents, and its id.
    slot: str
    id: str
    names: tuple[str, ...]
    area_ids: frozenset[str]


@dataclass(frozen=True, kw_only=True)
class Home:
    """The home at one moment."""

    ours: tuple[Device, ...] = ()
    others: tuple[Device, ...] = ()
    places: tuple[Place, ...] = ()
    presets: tuple[str, ...] = ()
    palettes: tuple[str, ...] = ()

    @property
    def has_areas(self) -> bool:
        """Whether any light of ours is in an area."""
        return any(device.area_id for device in self.ours)

    def lights_in(self, area_ids: Iterable[str] | None) -> tuple[str, ...]:
        """Return our exposed lights in some areas, or with None all of them."""
        wanted = None if area_ids is None else set(area_ids)
        lights = (each for each in self.ours if each.lights == (each.entity_id,))
        return tuple(each.entity_id for each in lights if wanted is None or each.area_id in wanted)


def presets_of(state: State | None) -> list[str]:
    """Return the presets and playlists in a light's effect list."""
    listed = (state.attributes.get(ATTR_EFFECT_LIST) if state else None) or ()
    return [name for name in listed if name not in _NOT_THE_USERS and not parse_name(name)]


def own_entity_ids(hass: HomeAssistant, domain: str | None = None) -> set[str]:
    """Return Pixelwire's entities."""
    registry = er.async_get(hass)
    return {
        entry.entity_id
        for config_entry in hass.config_entries.async_entries(DOMAIN)
        for entry in er.async_entries_for_config_entry(registry, config_entry.entry_id)
        if domain in {None, entry.domain}
    }


def palettes(hass: HomeAssistant) -> list[str]:
    """Return every palette, the user's first."""
    states = filter(None, map(hass.states.get, sorted(own_entity_ids(hass, Platform.SELECT))))
    lists = (state.attributes.get(ATTR_OPTIONS, ()) for state in states)
    options = next((each for each in lists if PALETTE_LIST[0] in each), ())
    return [*(name for name in options if name not in PALETTE_LIST), *PALETTE_LIST]


def area_of_speaker(hass: HomeAssistant, device_id: str | None, satellite_id: str | None = None) -> str | None:
    """Return the area from which a request comes."""
    entry = er.async_get(hass).async_get(satellite_id or "")
    if entry and (area := er.async_get_effective_area_id(hass, entry)):
        return area
    device = dr.async_get(hass).async_get(device_id or "")
    return dr.async_get_effective_area_id(hass, device) if device else None


def read_home(hass: HomeAssistant, assistant: str) -> Home:
    """Return what is exposed to an assistant."""
    if not (lights := own_entity_ids(hass, Platform.LIGHT)):
        return Home()
    skipped = own_entity_ids(hass) - lights
    devices = [
        _device(hass, state, lights)
        for state in sorted(hass.states.async_all(), key=lambda state: state.entity_id)
        if state.entity_id not in skipped and async_should_expose(hass, assistant, state.entity_id)
    ]
    reached = {light for device in devices for light in device.lights}
    return Home(
        ours=tuple(device for device in devices if device.lights),
        others=tuple(device for device in devices if not device.lights),
        places=tuple(_places(hass)),
        presets=tuple(sorted({name for light in reached for name in presets_of(hass.states.get(light))})),
        palettes=tuple(palettes(hass)),
    )


def _texts(attribute: object) -> list[str]:
    return [item for item in attribute if isinstance(item, str)] if isinstance(attribute, list | tuple) else []


def _device(hass: HomeAssistant, state: State, own_lights: set[str]) -> Device:
    entry = er.async_get(hass).async_get(state.entity_id)
    names = tuple(intent.async_get_entity_aliases(hass, entry, state=state))
    is_ours = state.entity_id in own_lights
    members = _texts(state.attributes.get(ATTR_ENTITY_ID)) if state.domain == Platform.LIGHT else []
    goes_by_its_name = is_ours and entry and er.COMPUTED_NAME in entry.aliases
    return Device(
        entity_id=state.entity_id,
        domain=state.domain,
        names=names,
        area_id=er.async_get_effective_area_id(hass, entry) if entry else None,
        lights=(state.entity_id,) if is_ours else tuple(sorted(own_lights.intersection(members))),
        short_name=_short_name(hass, entry, names) if entry and goes_by_its_name else None,
        device_class=state.attributes.get(ATTR_DEVICE_CLASS),
        modes=tuple(mode for name in _MODE_LISTS for mode in _texts(state.attributes.get(name))),
        has_presets="preset_modes" in state.attributes,
    )


def _short_name(hass: HomeAssistant, entry: er.RegistryEntry, names: tuple[str, ...]) -> str | None:
    device = dr.async_get(hass).async_get(entry.device_id or "")
    name = entry.name or (device.name_by_user or device.name if device else None)
    return None if name in names else name


def _places(hass: HomeAssistant) -> Iterator[Place]:
    areas = list(ar.async_get(hass).async_list_areas())
    for area in areas:
        yield Place(slot="area", id=area.id, names=(area.name, *sorted(area.aliases)), area_ids=frozenset([area.id]))
    for floor in fr.async_get(hass).async_list_floors():
        on_it = frozenset(area.id for area in areas if area.floor_id == floor.floor_id)
        yield Place(slot="floor", id=floor.floor_id, names=(floor.name, *sorted(floor.aliases)), area_ids=on_it)
