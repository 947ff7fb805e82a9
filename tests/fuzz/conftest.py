"""Shares PIXELWIRE_FUZZ_SECONDS among the fuzzers of each file."""

import time
from pathlib import Path
from unittest.mock import patch

import pytest

from . import SECONDS


def pytest_collection_modifyitems(items):
    for item in items:
        if SECONDS and item.path.parent == Path(__file__).parent:
            item.add_marker(pytest.mark.timeout(SECONDS + 300))


def pytest_pyfunc_call(pyfuncitem):
    if not SECONDS:
        return None
    fuzzer = pyfuncitem.obj
    ends = time.monotonic() + SECONDS / sum(item.path == pyfuncitem.path for item in pyfuncitem.session.items)
    check, examples = fuzzer.hypothesis.inner_test, 0

    def counted(**example):
        nonlocal examples
        examples += 1
        check(**example)

    with patch.object(fuzzer.hypothesis, "inner_test", counted):
        while time.monotonic() < ends:
            fuzzer()
    with pyfuncitem.config.pluginmanager.getplugin("capturemanager").global_and_fixture_disabled():
        print(f"\n{pyfuncitem.name}: {examples} examples")
    return True
