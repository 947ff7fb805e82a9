"""What a Home Assistant that is set to German names and words by itself."""

import html

from homeassistant.helpers import entity_registry as er

from tests.home.dialogs import Dialog
from tests.home.options import open_options
from tests.home.rig import strip


async def speak_german(rig):
    await rig.hass.config.async_update(language="de")
    await rig.hass.async_block_till_done()
    await rig.reload()


async def test_entities_keep_their_ids_and_only_new_ones_get_german_ids(hass, rig):
    await rig.set_up(strip(segments=[("Left", 0, 6)]))
    registry = er.async_get(hass)
    earlier = set(registry.entities)
    await speak_german(rig)
    assert set(registry.entities) == earlier
    assert rig.attribute("friendly_name", "number.desk_effect_speed") == "Desk Effektgeschwindigkeit"

    dialog = await Dialog.for_strip(hass, rig.entry)
    await (await dialog.press(name="Regal", chip="b1414ic")).press(pixels=20)
    await rig.settle()
    assert {"light.regal", "number.regal_effektgeschwindigkeit"} <= set(registry.entities)
    await rig.on("light.regal", effect="rainbow")
    assert rig.attribute("effect", "light.regal") == "rainbow"


async def test_a_form_has_german_labels_and_notes_with_decimal_commas(hass, rig):
    await rig.set_up()
    await speak_german(rig)
    dialog = await Dialog.for_strip(hass, rig.entry)
    assert dialog.labels("chip")[0] == "Weiß ich nicht"
    assert [label for label in dialog.labels("chip") if "Unbekannter Hersteller" in label]
    await dialog.press(name="Regal", chip="ws2818b", length="metres")
    await dialog.press(metres="5 Meter", pixels_a_metre="60 LEDs pro Meter", supply_amps="0")
    assert "0,08 A" in dialog.error
    await dialog.press(metres="5", pixels_a_metre="60", supply_amps="")
    assert "bis zu 14,8 A" in html.unescape(dialog.ending)


async def test_a_boards_button_has_a_german_name_and_goes_with_its_board(rig):
    await rig.set_up(strip(pin=16))
    await speak_german(rig)
    await (await open_options(rig, "board")).submit(board="dig2go")
    await rig.settle()
    assert rig.attribute("friendly_name", "event.pixelwire_000001_taster") == "Pixelwire 000001 Taster"
    await (await open_options(rig, "board")).submit(board="dig_octa")
    await rig.settle()
    assert rig.board.inputs == {34: "button"}
