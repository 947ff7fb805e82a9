import asyncio

import pytest

from custom_components.pixelwire.link.outbox import MOST_CUTS, Message, Outbox
from custom_components.pixelwire.link.protocol import MessageType, Status


class Box(Outbox):
    """A frame is a letter, and its messages are numbered."""

    def __init__(self):
        super().__init__()
        self.superseded = []

    def frame(self, name, size, output=0, urgent=False):
        def answered(result):
            assert result.status is Status.SUPERSEDED
            self.superseded.append(name)

        parts = [Message(MessageType.FRAME, f"{name}{index}") for index in range(size)]
        self.put_frame(output, [*parts[:-1], parts[-1]._replace(on_answer=answered)], urgent=urgent)

    async def drain(self, count):
        await asyncio.sleep(0)
        return " ".join([self.take().fields for _ in range(count)])


@pytest.fixture
def box():
    return Box()


async def test_requests_go_first_then_the_shortest_command_and_then_the_outputs_in_turn(box):
    box.frame("a", 2)
    box.frame("b", 2, output=1)
    box.frame("c", 2, output=2, urgent=True)
    box.frame("d", 1, output=3, urgent=True)
    box.put(Message(MessageType.PING, "ping"))
    assert await box.drain(8) == "ping d0 c0 c1 a0 b0 a1 b1"
    assert not box.superseded


async def test_after_some_cuts_a_frame_is_finished_and_only_the_newest_follows(box):
    for name in "abcd"[: MOST_CUTS + 1]:
        box.frame(name, 3, urgent=True)
        assert await box.drain(1) == f"{name}0"
    box.frame("e", 3, urgent=True)
    box.frame("f", 3, urgent=True)
    assert box.frames(0) == 2
    assert await box.drain(5) == "d1 d2 f0 f1 f2"
    assert (box.superseded, box.frames(0)) == (list("abce"), 0)


async def test_a_frame_that_is_shorter_than_the_rest_always_cuts_in(box):
    for name in "abcd":
        box.frame(name, 3, urgent=True)
        await box.drain(1)
    box.frame("e", 1, urgent=True)
    assert (await box.drain(1), box.frames(0)) == ("e0", 0)


async def test_dropped_frames_are_all_answered(box):
    box.frame("a", 2)
    box.frame("b", 2, output=1)
    await box.drain(1)
    box.drop_frames()
    box.put(Message(MessageType.CONFIGURE, "configure"))
    assert (await box.drain(1), sorted(box.superseded), box.frames(0)) == ("configure", ["a", "b"], 0)
