"""Keeps a sentence trigger attached whose sentences follow the home."""

from dataclasses import replace
from typing import Any

from homeassistant.components.conversation.agent_manager import get_agent_manager
from homeassistant.components.homeassistant.exposed_entities import async_listen_entity_updates
from homeassistant.components.light import ATTR_EFFECT_LIST
from homeassistant.components.select import ATTR_OPTIONS
from homeassistant.const import ATTR_ENTITY_ID, EVENT_HOMEASSISTANT_STOP, EVENT_STATE_CHANGED, Platform
from homeassistant.core import CALLBACK_TYPE, Context, Event, EventStateChangedData, HomeAssistant, callback
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import floor_registry as fr
from homeassistant.helpers.debounce import Debouncer
from homeassistant.helpers.script import ScriptRunResult
from homeassistant.helpers.trigger import async_initialize_triggers
from homeassistant.util.event_type import EventType

from ...const import DOMAIN, LOGGER
from .answers import Request, async_answer
from .grammar import Grammar, Heard, matches
from .home import Home, area_of_speaker, presets_of, read_home
from .language import Language
from .languages import LANGUAGES, async_get_language, code_of
from .languages.english import ENGLISH
from .pipelines import LanguagesInUse

CONVERSATION = "conversation"
_REFRESH_SECONDS = 1
_REGISTRY_EVENTS: tuple[EventType[Any], ...] = (
    er.EVENT_ENTITY_REGISTRY_UPDATED,
    dr.EVENT_DEVICE_REGISTRY_UPDATED,
    ar.EVENT_AREA_REGISTRY_UPDATED,
    fr.EVENT_FLOOR_REGISTRY_UPDATED,
)


@callback
def _changes_the_sentences(change: EventStateChangedData) -> bool:
    old, new = change["old_state"], change["new_state"]
    if old is None or new is None:
        return True
    if new.domain == "automation":
        return old.state != new.state
    if new.domain == Platform.SELECT:
        return old.attributes.get(ATTR_OPTIONS) != new.attributes.get(ATTR_OPTIONS)
    if new.domain != Platform.LIGHT or old.attributes is new.attributes:
        return False
    if old.attributes.get(ATTR_ENTITY_ID) != new.attributes.get(ATTR_ENTITY_ID):
        return True
    listed = old.attributes.get(ATTR_EFFECT_LIST) != new.attributes.get(ATTR_EFFECT_LIST)
    return listed and presets_of(old) != presets_of(new)


def _grammars(home: Home, languages: list[Language]) -> list[Grammar]:
    return [Grammar(home, language) for language in languages] if home.ours else []


def _reading(text: str, grammars: list[Grammar], code: str) -> Heard | None:
    """Try the request's language first. A trigger hears the sentences of all."""
    in_turn = sorted(grammars, key=lambda grammar: grammar.language.code != code)
    return next((heard for grammar in in_turn for heard in grammar.readings(text)), None)


class Trigger:
    """One trigger for all our sentences."""

    def __init__(self, hass: HomeAssistant) -> None:
        """Attach nothing yet."""
        self._hass = hass
        self._languages = LanguagesInUse(hass)
        self._made_for: tuple[Home, list[str]] | None = None
        self._grammars: list[Grammar] = []
        self._detach: CALLBACK_TYPE | None = None

    @property
    def _templates(self) -> list[str]:
        return [template for grammar in self._grammars for template in grammar.templates]

    async def async_start(self) -> None:
        """Attach it, and then follow the home. If it cannot be attached, nothing is left listening."""
        hass = self._hass
        await self._async_refresh()
        debouncer = Debouncer(hass, LOGGER, cooldown=_REFRESH_SECONDS, immediate=False, function=self._async_refresh)

        @callback
        def refresh_soon(_: Event[Any] | None = None) -> None:
            debouncer.async_schedule_call()

        @callback
        def stop(_: Event) -> None:
            debouncer.async_shutdown()

        for event in _REGISTRY_EVENTS:
            hass.bus.async_listen(event, refresh_soon)
        hass.bus.async_listen(EVENT_STATE_CHANGED, refresh_soon, event_filter=_changes_the_sentences)
        async_listen_entity_updates(hass, CONVERSATION, refresh_soon)
        self._languages.async_follow(refresh_soon)
        hass.bus.async_listen_once(EVENT_HOMEASSISTANT_STOP, stop)
        # For what changed while the first sentences were made.
        refresh_soon()

    async def _async_refresh(self) -> None:
        hass = self._hass
        home, codes = read_home(hass, CONVERSATION), self._languages.codes
        if (home, codes) != self._made_for:
            self._made_for = home, codes
            languages = [await async_get_language(hass, code) for code in codes]
            self._grammars = await hass.async_add_executor_job(_grammars, home, languages)
        ours = self._templates
        # Ours go last: Assist looks no further once a trigger has matched twice, as ours often does.
        if ours and get_agent_manager(hass).trigger_sentences[-len(ours) :] == ours:
            return
        if self._detach:
            self._detach()
        triggers = [{"platform": CONVERSATION, "command": ours}] if ours else []
        self._detach = await async_initialize_triggers(hass, triggers, self._async_heard, DOMAIN, "voice", LOGGER.log)

    async def _async_heard(self, variables: dict[str, Any], _: Context | None = None) -> ScriptRunResult | None:
        hass, trigger, grammars = self._hass, variables["trigger"], self._grammars
        text, spoken = trigger["sentence"], trigger["user_input"]
        # The user's own automation for a sentence goes before us.
        users = set(get_agent_manager(hass).trigger_sentences) - set(self._templates)
        if await hass.async_add_executor_job(matches, text, users):
            return None
        code = code_of(spoken["language"])
        heard = await hass.async_add_executor_job(_reading, text, grammars, code)
        language = heard.language if heard else ENGLISH
        if code in LANGUAGES:
            language = replace(language, asked_in=await async_get_language(hass, code))
        request = Request(
            hass=hass,
            language=language,
            home=read_home(hass, CONVERSATION),
            text=text,
            context=Context(user_id=spoken["context"]["user_id"], parent_id=spoken["context"]["id"]),
            device_id=trigger["device_id"],
            satellite_id=trigger["satellite_id"],
            area_id=area_of_speaker(hass, trigger["device_id"], trigger["satellite_id"]),
        )
        return ScriptRunResult(await async_answer(request, heard), None, {})
