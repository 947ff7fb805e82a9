import re

from custom_components.pixelwire.flows.form import from_link_error
from custom_components.pixelwire.flows.pins import JOBS
from custom_components.pixelwire.library.items import OwnPalette, Playlist, Preset
from custom_components.pixelwire.link.errors import RefusedError
from custom_components.pixelwire.link.protocol import Result, Status
from custom_components.pixelwire.render.effects import EFFECTS
from custom_components.pixelwire.settings.boards import Use
from tests.common import ROOT
from tests.home.dialogs import STRINGS
from tools import names

SOURCE = "".join(path.read_text() for path in (ROOT / "custom_components").rglob("*.py"))
FORM_ERRORS = STRINGS["config"]["error"] | STRINGS["config_subentries"]["strip"]["error"] | STRINGS["options"]["error"]
FORM_ERRORS |= STRINGS["config_subentries"]["wled_import"]["error"]


def test_every_effect_and_palette_has_its_name():
    for path, content in names.current_files().items():
        assert path.read_text() == content, "run python -m tools.names"


def test_every_error_has_a_message():
    assert set(re.findall(r'FormError\(\s*"(\w+)"', SOURCE)) <= set(FORM_ERRORS)
    assert set(re.findall(r'\binvalid\(\s*"(\w+)"', SOURCE)) <= set(STRINGS["exceptions"])


def test_every_kind_of_item_has_its_messages():
    for kind in (Preset.kind, Playlist.kind, OwnPalette.kind):
        keys = {start + kind for start in re.findall(r'\binvalid\(\s*f"(\w+)\{\w+\.kind\}"', SOURCE)}
        assert keys
        # No light has palettes of its own.
        assert keys - {"name_taken_by_own_palette"} <= set(STRINGS["exceptions"])


def test_every_refusal_has_a_message():
    for status in set(Status) - {Status.OK}:
        assert from_link_error(RefusedError(Result(status))).key in FORM_ERRORS


def test_every_use_of_a_pin_has_its_words():
    jobs = {*JOBS.values(), "unknown"}
    assert {f"pin_use_{use}" for use in (*Use, *jobs)} | {f"pin_cost_{job}" for job in jobs} <= set(STRINGS["common"])


def test_every_group_of_effects_has_its_label():
    groups = {effect.draw.__module__.rpartition(".")[2] for effect in EFFECTS.values()}
    assert {f"card_group_{group}" for group in groups} == {key for key in STRINGS["common"] if "card_group_" in key}


def test_the_card_has_all_its_words():
    source = "".join(path.read_text() for path in (ROOT / "custom_components/pixelwire/frontend").rglob("*.js"))
    used = set(re.findall(r'\btext\("(\w+)"', source))
    assert used
    assert {f"card_{key}" for key in used} <= set(STRINGS["common"])
