"""What the dialog says once a strip is added."""

from homeassistant.core import HomeAssistant

from ..runtime.new_strips import first_brightness
from ..settings.strip_config import StripConfig
from ..state.look import FULL_BRIGHTNESS
from .form import Form, translated, with_decimal_mark


def placeholders(
    hass: HomeAssistant, name: str, config: StripConfig, *, lit: bool, at_risk: list[str]
) -> dict[str, str]:
    """Return the strip's name and length, and the notes that apply to it."""
    applies = {
        "added_lit": lit,
        "added_dim": lit and first_brightness(config) < FULL_BRIGHTNESS,
        "added_flicker": at_risk,
    }
    amps = with_decimal_mark(hass, f"{config.full_ma / 1000:.1f}")
    values = Form(name=name, pixels=config.pixels, amps=amps, strips=", ".join(at_risk))
    notes = [translated(hass, key).format(**values.placeholders) for key, wanted in applies.items() if wanted]
    return values.with_markdown(notes="\n\n".join(notes)).placeholders
