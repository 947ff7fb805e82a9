"""The actions and the card's WebSocket commands, with nearly sound fields, in a running Home Assistant."""

import pytest
from hypothesis import strategies as st

from tests.card.client import Card

from .home import CALLS, LIGHTS, in_the_home
from .refusals import clearly_refused
from .strategies import EXOTIC, altered, mostly

DELETIONS = [
    ("delete_preset", "light.panel", {"name": "Sign"}),
    ("delete_playlist", "light.desk", {"name": "Evening"}),
    ("delete_palette", None, {"name": "Club"}),
]
BAR = {"source": "sensor.tank", "kind": "bar", "first": 1, "last": 2, "minimum": 0, "maximum": 9, "color": [1, 2, 3]}
DOOR = {"source": "sensor.tank", "kind": "state", "first": 2, "last": 3, "colors": {"5": [255, 0, 0]}, "brightness": 9}
COMMANDS = [
    ("canvas", {}),
    ("preview", {}),
    ("library", {}),
    ("library/existing", {"kind": "preset", "name": "Flag"}),
    ("library/pictures", {"ids": ["playlist:", "Flag"]}),
    ("tune", {"speed": 5, "intensity": 99, "palette": "Club", "direction": "up"}),
    ("indicator/list", {"language": "de"}),
    ("indicator/save", BAR | {"reverse": True}),
    ("indicator/save", DOOR),
    ("indicator/remove", {"indicator_id": "a"}),
    ("segment/mark", {"first": 1, "last": 2, "edge": "last", "on_top": True}),
    ("segment/save", {"segment_id": "id_Right", "name": "Right", "first": 3, "last": 4, "mirror": True}),
    ("segment/save", {"name": "New", "first": 1, "last": 1, "reverse": False, "language": "en"}),
    ("segment/remove", {"segment_id": "id_Right"}),
]


@in_the_home(quick_examples=10)
async def test_an_action_is_carried_out_or_refused(home, data):
    action, light, fields = data.draw(st.sampled_from(CALLS + DELETIONS))
    for _ in range(10):
        target = {"entity_id": data.draw(mostly(st.just(light), st.sampled_from(LIGHTS)))} if light else {}
        call = data.draw(altered(fields, EXOTIC)) | target
        with clearly_refused():
            await home.hass.services.async_call("pixelwire", action, call, blocking=True)
            home.check_the_state()


@pytest.fixture
async def card(home, hass_ws_client):
    home.hass.states.async_set("sensor.tank", "5")
    return Card(await hass_ws_client(home.hass))


@in_the_home(quick_examples=10)
async def test_the_cards_command_is_answered(home, card, data):
    command, sound = data.draw(st.sampled_from(COMMANDS))
    for _ in range(5):
        fields = {"entity_id": data.draw(mostly(st.just(LIGHTS[0]), st.sampled_from(LIGHTS)))} | sound
        fields = data.draw(mostly(altered(fields), st.just(fields)))
        answer = await card.send(f"pixelwire/{command}", **fields)
        if answer["success"]:
            await tidy_up(home, card, command, fields, answer)
        else:
            assert answer["error"]["code"] != "unknown_error", home.complaints.lines[-1]
    # Home Assistant logs each refusal.
    home.forget_errors_with_no_traceback()


async def tidy_up(home, card, command, fields, answer):
    if command in {"preview", "library"}:
        await card.catch_up()
        await card.send("unsubscribe_events", subscription=answer["id"])
        card.events.clear()
    elif command == "indicator/save":
        home.check_the_state()
        for binding in answer["result"]["bindings"][2:]:
            await card.ask("indicator/remove", fields["entity_id"], indicator_id=binding["id"])
    elif command in {"segment/save", "segment/remove"}:
        await home.hass.async_block_till_done()
        await home.rig.settle()
