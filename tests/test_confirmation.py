"""A command that cannot reach its controller fails."""

import asyncio

import pytest
from homeassistant.exceptions import HomeAssistantError

from tests.common import until
from tests.home.rig import DESK, strip

COMMANDS = [
    ("light.turn_on", DESK, {"color_name": "red"}),
    ("light.turn_on", DESK, {"transition": 600}),
    ("light.turn_off", "light.desk_left", {}),
    ("pixelwire.alert", DESK, {}),
    ("number.set_value", "number.desk_effect_speed", {"value": 3}),
    ("select.select_option", "select.desk_effect_palette", {"option": "ocean"}),
    ("button.press", "button.pixelwire_000001_identify", {}),
]


@pytest.fixture
async def held(rig, board, monkeypatch):
    """The messages that a silent controller has not read."""
    await rig.set_up(strip(segments=[("Left", 0, 6)]))
    messages = []
    monkeypatch.setattr(board, "receive", lambda *message: messages.append(message))
    return messages


def start(hass, action, entity_id, data):
    return asyncio.create_task(
        hass.services.async_call(*action.split("."), {"entity_id": entity_id} | data, blocking=True)
    )


@pytest.mark.parametrize(("action", "entity_id", "data"), COMMANDS)
async def test_it_fails_if_the_controller_stays_silent(hass, held, monkeypatch, action, entity_id, data):
    monkeypatch.setattr("custom_components.pixelwire.link.session.ANSWER_TIMEOUT", 0.05)
    with pytest.raises(HomeAssistantError, match="Pixelwire 000001 did not confirm the command") as failure:
        await start(hass, action, entity_id, data)
    assert "no answer within" in str(failure.value.__cause__)


async def test_it_fails_if_the_link_is_lost_and_the_strip_catches_up(hass, rig, board, held):
    call = start(hass, *COMMANDS[0])
    await until(lambda: held)
    del board.receive
    board.power_cycle()
    with pytest.raises(HomeAssistantError, match="did not confirm the command") as failure:
        await call
    assert "the connection was" in str(failure.value.__cause__)
    await until(lambda: rig.pixels() == [(255, 0, 0)] * 12)
    assert rig.state() == "on"


async def test_it_outlasts_a_stall_and_the_state_does_not_wait(hass, rig, board, held):
    call = start(hass, *COMMANDS[0])
    await until(lambda: rig.state() == "on" and len(held) >= 2)
    assert not call.done()
    del board.receive
    for message in held:
        board.receive(*message)
    await call
    await rig.settle()
    assert rig.pixels() == [(255, 0, 0)] * 12


async def test_many_lights_share_a_frame_and_a_ping(hass, rig, board, monkeypatch):
    await rig.set_up(strip(pixels=20, segments=[(f"S{n}", n, 1) for n in range(20)]))
    messages, receive = [], board.receive
    monkeypatch.setattr(board, "receive", lambda *message: (messages.append(message), receive(*message)))
    await start(hass, "light.turn_on", [f"light.desk_s{n}" for n in range(20)], {})
    assert len(messages) == 2


async def test_an_action_for_unavailable_lights_fails_unless_it_has_another(hass, rig, board):
    await rig.set_up()
    board.power_off()
    await until(lambda: rig.state() == "unavailable")
    with pytest.raises(HomeAssistantError, match=r"the controller of light\.desk is unavailable"):
        await start(hass, "pixelwire.set_effect", DESK, {"effect": "rainbow"})
    await start(hass, "pixelwire.alert", DESK, {"area_id": "hall"})
