"""The power fails at each byte of a save in turn."""

from contextlib import suppress
from dataclasses import replace
from itertools import count

import pytest

from custom_components.pixelwire.chips.table import CHIPS
from custom_components.pixelwire.link.errors import UnreachableError
from custom_components.pixelwire.link.protocol import MessageType

STRIP = replace(CHIPS["ws2818b"].output(pixels=4, data_pin=4, clock_pin=None), keep_frame=True)
OLD, NEW = bytes(range(12)), bytes(range(100, 112))


async def show(open_session, board, frame, output=STRIP):
    async with open_session() as session:
        await session.configure([output])
        await session.request(MessageType.FRAME, (3, frame))
    board.skip(3)


def cuts(board):
    """Arm each cut on the same flash, until a save has ended before its cut."""
    blobs, raw = dict(board.flash.blobs), dict(board.flash.raw)
    for cut in count():
        board.flash.blobs, board.flash.raw = dict(blobs), dict(raw)
        board.power_cycle()
        board.flash.bytes_until_power_loss = cut
        yield cut
        if board.flash.bytes_until_power_loss is not None:
            return


async def test_during_a_save_of_the_settings(open_session, board):
    await show(open_session, board, OLD)
    found = []
    for _ in cuts(board):
        with suppress(UnreachableError):
            async with open_session() as session:
                await session.configure([replace(STRIP, pixels=5)])
        board.power_cycle()
        found.append(board.wires.latest[4].frame)
        async with open_session() as session:
            assert session.info.storage_state == 0
    assert len(found) > 100
    assert set(found) == {OLD, bytes(15)}
    assert found[-1] == bytes(15)


async def test_during_a_save_of_the_frame(open_session, board):
    await show(open_session, board, OLD)
    found = []
    for _ in cuts(board):
        await show(open_session, board, NEW)
        board.power_cycle()
        found.append(board.wires.latest[4].frame)
    assert found == [OLD] * (16 + 16 + len(NEW)) + [NEW]


async def test_a_frame_does_not_outlive_a_new_budget_that_could_not_be_saved(open_session, board, monkeypatch):
    await show(open_session, board, OLD)
    monkeypatch.setattr(board.flash, "write", lambda name, data: False)
    async with open_session() as session:
        await session.configure([replace(STRIP, frame_tag=1)])
    board.power_cycle()
    assert board.wires.latest[4].frame == bytes(12)


@pytest.mark.parametrize(("reason", "frame"), [("brownout", bytes(12)), ("watchdog", OLD)])
async def test_only_a_brownout_keeps_the_frame_back(open_session, board, reason, frame):
    await show(open_session, board, OLD)
    board.restart(reason)
    assert board.wires.latest[4].frame == frame
