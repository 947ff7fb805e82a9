"""Puts a plan into words, as Markdown in which a user's text stays text."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError

from ...const import DOMAIN
from ...settings.user_input import quote
from ...wled.importing.files import Setup
from ...wled.importing.report import Finding, Outcome, Phrase, phrase
from ..form import Form, text_at, translated

# The placeholders that hold one of our ids, and where its name is.
_NAMES = {"effect": "entity.light.light.state_attributes.effect.state", "palette": "entity.select.palette.state"}
# Those that hold our own sentences, or lists.
_LONG = {"text", "strips", "keys"}


def error_text(hass: HomeAssistant, error: HomeAssistantError) -> str:
    """Return an error in the home's language, if it is one of ours."""
    if error.translation_domain != DOMAIN:
        return str(error)
    return text_at(hass, f"exceptions.{error.translation_key}.message").format(**error.translation_placeholders or {})


def in_words(hass: HomeAssistant, said: Phrase) -> str:
    """Return a sentence or a label."""
    values = {
        name: text_at(hass, f"{_NAMES[name]}.{value}") if name in _NAMES else value if name in _LONG else quote(value)
        for name, value in said.values
    }
    return translated(hass, f"import_{said.key}").format(**Form(**values).placeholders)


def what_was_read(hass: HomeAssistant, setup: Setup) -> str:
    """Return a list of the kinds of file."""
    kinds = {
        "read_config": bool(setup.config),
        "read_presets": len(setup.presets),
        "read_palettes": len(setup.palettes),
        "read_maps": len(setup.ledmaps) + bool(setup.gaps),
        "state": bool(setup.state),
    }
    listed = [in_words(hass, phrase(key, count=count)) for key, count in kinds.items() if count]
    return " · ".join(listed) or in_words(hass, phrase("read_nothing"))


def report(hass: HomeAssistant, findings: Sequence[Finding]) -> str:
    """Return a folded list for each outcome. What is said of pins is never folded away."""
    warnings = [each for each in findings if each.outcome is Outcome.APPROXIMATE and each.concerns_wiring]
    parts = [f"**{in_words(hass, phrase('check_first'))}**", _lines(hass, warnings)] if warnings else []
    for outcome in Outcome:
        if listed := [each for each in dict.fromkeys(findings) if each.outcome is outcome]:
            heading = in_words(hass, phrase(outcome, count=len(listed)))
            parts += [f"<details><summary>{heading}</summary>", _lines(hass, listed), "</details>"]
    return "\n\n".join(parts)


def _lines(hass: HomeAssistant, findings: Iterable[Finding]) -> str:
    """Things with the same reasons share a line."""
    lines: dict[object, list[Finding]] = defaultdict(list)
    for each in findings:
        lines[each.reasons or each.thing.key].append(each)
    return "\n".join(
        "- "
        + " · ".join(in_words(hass, each.thing) for each in alike)
        + "<br>" * bool(alike[0].reasons)
        + " ".join(in_words(hass, reason) for reason in alike[0].reasons)
        for alike in lines.values()
    )
