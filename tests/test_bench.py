"""The benchmark's arithmetic, and the simulated controllers that it counts frames with."""

from types import SimpleNamespace

import numpy as np
import pytest

from tests.home.rig import strip
from tests.playback.test_timed_frames import PERIOD, QUEUE, clock, command, fill  # noqa: F401
from tools.bench import table
from tools.bench.boards import PunctualBoard


@pytest.mark.parametrize(
    ("ratios", "printed"),
    [
        ([0.2, 0.24, 0.21], "| A | 0.21 times (0.20 to 0.24) | B | met |"),
        ([0.2, 0.26, 0.21], "| A | 0.21 times (0.20 to 0.26) | B | too close to call |"),
        ([0.3, 0.26, 0.27], "| A | 0.27 times (0.26 to 0.30) | B | **missed** |"),
    ],
)
def test_there_is_a_verdict_only_if_all_rounds_agree(capsys, ratios, printed):
    table.row("A", table.spread(ratios, 2, "times"), "B", np.array(ratios) <= 0.25)
    assert capsys.readouterr().out == printed + "\n"


@pytest.fixture
async def board(clock, start_board, monkeypatch):  # noqa: F811
    monkeypatch.setattr("tools.bench.boards.time", SimpleNamespace(monotonic=clock))
    board = PunctualBoard("020000000001")

    def skip(seconds):
        clock.time += seconds
        board.catch_up()

    board.skip = skip
    return await start_board(board)


async def test_a_board_that_was_kept_waiting_still_shows_each_frame_at_its_time(rig):
    await rig.set_up(strip("b1818ic", 1))
    rig.unshown = rig.frames() - rig.board.wires.frames_sent[4]
    await command(rig, transition=10)
    await fill(rig)
    started = []
    rig.board.wires.listeners.append(lambda sent: started.append(sent.started))
    rig.board.skip((QUEUE + 1) * PERIOD)
    assert np.diff(started[-QUEUE:]) == pytest.approx([PERIOD] * (QUEUE - 1), abs=0.0021)
