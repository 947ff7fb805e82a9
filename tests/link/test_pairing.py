import pytest

from custom_components.pixelwire.link.client import connect, pair
from custom_components.pixelwire.link.errors import RefusedError, UnreachableError, WrongControllerError
from custom_components.pixelwire.link.protocol import MessageType, Status


async def use(dial, board, key):
    async with connect(dial, board.controller_id, key) as session:
        await session.request(MessageType.PING)


async def refusal(attempt):
    with pytest.raises(RefusedError) as caught:
        await attempt
    return caught.value.result.status


async def test_only_one_pairing_is_accepted(dial, board, key):
    await use(dial, board, key)
    for event in (lambda: None, board.press_button, board.power_cycle):
        event()
        assert await refusal(pair(dial, board.controller_id)) is Status.ALREADY_PAIRED
        await use(dial, board, key)


@pytest.mark.parametrize("reopen", ["press_button", "power_cycle"])
async def test_pairing_closes_after_15_minutes(dial, board, reopen):
    board.skip(14 * 60)
    assert board.pairing == "open"
    board.skip(61)
    assert await refusal(pair(dial, board.controller_id)) is Status.PAIRING_CLOSED
    getattr(board, reopen)()
    await use(dial, board, await pair(dial, board.controller_id))


async def test_holding_the_button_resets(dial, board, key):
    await use(dial, board, key)
    board.press_button(4)
    await use(dial, board, key)
    board.press_button(5.1)
    assert await refusal(use(dial, board, key)) is Status.NOT_PAIRED
    assert not any(key in blob for blob in board.flash.blobs.values())
    await use(dial, board, await pair(dial, board.controller_id))


async def test_a_key_that_was_never_used_can_be_replaced(dial, board, key):
    board.power_cycle()
    newer = await pair(dial, board.controller_id)
    assert newer != key
    assert await refusal(use(dial, board, key)) is Status.WRONG_KEY
    await use(dial, board, newer)


async def test_an_offered_key_survives_a_power_cut_and_the_window(dial, board, key):
    board.power_cycle()
    board.skip(3600)
    await use(dial, board, key)
    assert board.pairing == "paired"


@pytest.mark.parametrize("step", range(6))
async def test_a_pairing_cut_off_at_any_step_can_be_repeated(dial, board, step):
    """Pairing is three messages each way. The power fails instead of one of them."""

    class Cut:
        steps = iter(range(6))

        def __init__(self, transport):
            self.transport = transport

        def __getattr__(self, name):
            return getattr(self.transport, name)

        def count(self):
            if next(self.steps, None) == step:
                board.power_cycle()
                raise UnreachableError("cut")

        async def send(self, message):
            self.count()
            await self.transport.send(message)

        async def receive(self):
            message = await self.transport.receive()
            self.count()
            return message

    async def cut_dial():
        return Cut(await dial())

    with pytest.raises(UnreachableError, match="cut"):
        await pair(cut_dial, board.controller_id)
    await use(dial, board, await pair(dial, board.controller_id))


async def test_another_controller_gets_no_key(dial, board):
    with pytest.raises(WrongControllerError):
        await pair(dial, "0200000000ff")
    assert not board.flash.blobs
