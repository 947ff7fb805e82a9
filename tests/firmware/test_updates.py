"""What the controller itself makes of an update, with no check by the integration before it."""

import pytest

from custom_components.pixelwire.link.client import connect, pair
from custom_components.pixelwire.link.errors import RefusedError, UnreachableError
from custom_components.pixelwire.link.handshake import PAIRING_KEY
from custom_components.pixelwire.link.image import send_image
from custom_components.pixelwire.link.protocol import MessageType, Status
from custom_components.pixelwire.link.websocket import WebSocketTransport
from firmware.simulator.board import Board
from firmware.simulator.flash import Flash

from .images import CHIP_IDS, flipped, image

NEW = image("9.0.0")


async def install(open_session, board, data=NEW):
    async with open_session() as session:
        await send_image(session, data, lambda _: None)
    board.skip(1)


async def version(open_session):
    async with open_session() as session:
        return session.info.firmware


@pytest.mark.parametrize("name", CHIP_IDS)
async def test_each_board_takes_its_own_image_and_no_other(start_board, http, name):
    board = await start_board(name=name)

    def dial():
        return WebSocketTransport.dial(http, board.address)

    async with connect(dial, board.controller_id, await pair(dial, board.controller_id)) as session:
        for other in CHIP_IDS.keys() - {name}:
            with pytest.raises(RefusedError, match="wrong chip"):
                await send_image(session, image(board=other), lambda _: None)
        await send_image(session, image(board=name), lambda _: None)
    assert board.slots.spare == image(board=name)


@pytest.mark.parametrize(
    ("data", "status"),
    [
        pytest.param(image(name="Other"), Status.IMAGE_FOREIGN, id="foreign"),
        pytest.param(b"PK" * 5000, Status.IMAGE_FOREIGN, id="no image"),
        pytest.param(NEW[:-1], Status.IMAGE_DAMAGED, id="cut off"),
        pytest.param(flipped(NEW, 20_000), Status.IMAGE_DAMAGED, id="wrong hash"),
        pytest.param(image(size=0x1E0000), Status.IMAGE_TOO_LARGE, id="too large"),
    ],
)
async def test_a_bad_image_is_refused_and_the_old_firmware_runs_on(open_session, board, data, status):
    earlier = await version(open_session)
    with pytest.raises(RefusedError) as refusal:
        await install(open_session, board, data)
    assert refusal.value.result.status is status
    board.power_cycle()
    assert await version(open_session) == earlier


@pytest.mark.parametrize("written", [0, 1, 4000, 17_123, len(NEW) - 1, len(NEW)])
async def test_power_lost_during_an_update(open_session, board, written):
    earlier = await version(open_session)
    board.flash.bytes_until_power_loss = written
    with pytest.raises(UnreachableError):
        await install(open_session, board)
    board.power_on()
    assert await version(open_session) == earlier
    await install(open_session, board)
    assert await version(open_session) == "9.0.0"


async def test_another_connection_cannot_finish_an_update_that_was_cut_off(open_session, board):
    async with open_session() as session:
        await session.request(MessageType.UPDATE_BEGIN, (1, len(small := image(size=100))))
        await session.request(MessageType.UPDATE_DATA, (3, small))
    async with open_session() as session:
        with pytest.raises(RefusedError, match="not allowed"):
            await session.request(MessageType.UPDATE_END)


async def test_no_update_begins_while_one_is_about_to_boot(open_session, board, monkeypatch):
    now = board.now()
    monkeypatch.setattr(board, "now", lambda: now)
    async with open_session() as session:
        await send_image(session, NEW, lambda _: None)
        with pytest.raises(RefusedError, match="not allowed"):
            await send_image(session, image("9.1.0"), lambda _: None)
    assert board.slots.spare == NEW


@pytest.mark.parametrize("ending", [lambda board: board.skip(300), Board.power_cycle, Board.restart])
async def test_an_image_that_is_never_configured_rolls_back(open_session, board, ending):
    earlier = await version(open_session)
    await install(open_session, board)
    board.skip(200)
    assert await version(open_session) == "9.0.0"
    ending(board)
    assert await version(open_session) == earlier


async def test_an_image_that_is_configured_stays(start_board, http, tmp_path):
    board = await start_board(flash=Flash(tmp_path / "flash.json"))

    def dial():
        return WebSocketTransport.dial(http, board.address)

    key = await pair(dial, board.controller_id)
    await install(lambda: connect(dial, board.controller_id, key), board)
    async with connect(dial, board.controller_id, key) as session:
        await session.configure([])
    board.skip(600)
    await board.unplug()
    board = await start_board(flash=Flash(tmp_path / "flash.json"))
    assert await version(lambda: connect(dial, board.controller_id, key)) == "9.0.0"


@pytest.mark.parametrize("kind", [MessageType.UPDATE_BEGIN, MessageType.RESTART, MessageType.HEALTH])
async def test_only_the_holder_of_the_key_is_heard(dial, board, kind):
    async with connect(dial, board.controller_id, PAIRING_KEY) as session:
        with pytest.raises(RefusedError, match="not allowed"):
            await session.request(kind, (1, len(NEW)))
