"""Each controller plays its own queue of frames that were sent ahead, at ticks of its own."""

from custom_components.pixelwire.render.palettes import Palette
from tests.common import until
from tests.home.dialogs import Dialog
from tests.home.rig import DESK, Rig, strip
from tests.playback.test_timed_frames import PERIOD, QUEUE, board, clock, level  # noqa: F401


async def join_two(rig, start_board):
    await rig.set_up(strip("b1818ic", 1))
    other = Rig(rig.hass, await start_board(controller_id="000000000001"), rig.clock)
    rigs = rig, await other.set_up(strip("b1818ic", 40, name="Shelf"))
    await (await Dialog.for_join(rig.hass, rig.entry)).submit(name="Both", strips=[DESK, "light.shelf"])
    for each in rigs:
        await each.settle()
    return rigs


async def test_members_draw_each_frame_of_their_effect_once_between_them(rig, start_board, monkeypatch):
    rigs, drawn, loop = await join_two(rig, start_board), [], Palette.loop
    monkeypatch.setattr(Palette, "loop", lambda palette, at: drawn.append(len(at)) or loop(palette, at))
    await rig.hass.services.async_call(
        "light", "turn_on", {"entity_id": "light.both", "effect": "rainbow"}, blocking=True
    )
    players = [each.entry.runtime_data.strips[0].player for each in rigs]
    # The second starts again a moment later, as after a command of its own.
    rig.clock.time += PERIOD / 5
    players[1].commanded()
    await until(lambda: all(each._ahead.waiting(rig.clock.time) == QUEUE for each in players))
    assert drawn == [41] * (2 + QUEUE)


async def test_members_on_two_controllers_show_the_same_moment_within_one_frame(rig, start_board):
    rigs = await join_two(rig, start_board)
    rig.clock.time += 1
    began = rig.clock.time
    await rig.hass.services.async_call("light", "turn_on", {"entity_id": "light.both", "transition": 1}, blocking=True)

    for _ in range(4):
        for each in rigs:
            (player,) = (member.player for member in each.entry.runtime_data.strips)
            await until(lambda player=player: player._ahead.waiting(rig.clock.time) >= QUEUE // 2)
            await each.entry.runtime_data.confirm()
        # Home Assistant is busy meanwhile, so the controllers keep the time by themselves.
        for _ in range(3 * (QUEUE // 2 - 1)):
            rig.clock.time += PERIOD / 3
            for each in rigs:
                each.board.skip(0)
            first, second = ((level(each.light()) - 1) / 254 for each in rigs)
            assert abs(first - second) <= PERIOD + 0.002
        assert abs(first - (rig.clock.time - began)) <= 2 * PERIOD
