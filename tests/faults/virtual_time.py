"""An event loop whose time stands nearly still while it works, and leaps over its waits.

Home Assistant, the simulator and the relay all run on it, so a deadline is met or missed whatever the machine's load.
"""

import asyncio
import time
from contextlib import contextmanager

# So that whoever polls the clock, with no wait, sees it move.
TURN_SECONDS = 1e-5


@contextmanager
def virtual_time():
    loop = asyncio.get_running_loop()
    selector, now, jobs = loop._selector, loop.time(), set()
    select, run_in_executor = selector.select, loop.run_in_executor

    def skip_the_wait(timeout):
        nonlocal now
        if timeout == 0 or timeout is None:
            now += TURN_SECONDS
            return select(timeout)
        if jobs:  # a thread takes no time either
            return select(1)
        if not (events := select(0)):
            now += timeout
        return events

    def run_job(*arguments):
        jobs.add(job := run_in_executor(*arguments))
        job.add_done_callback(jobs.discard)
        return job

    selector.select, loop.run_in_executor, loop.time = skip_the_wait, run_job, lambda: now
    try:
        yield loop
    finally:
        ahead = now - time.monotonic()
        selector.select, loop.run_in_executor, loop.time = select, run_in_executor, lambda: time.monotonic() + ahead
