"""Shares PIXELWIRE_FUZZ_SECONDS among the fuzzers of each file, and gives them their fixtures."""

import inspect
import time
from contextlib import suppress
from pathlib import Path
from unittest.mock import patch

import pytest
from hypothesis.errors import FlakyStrategyDefinition

from tests.faults.conftest import add_rig, hass_config_dir, hass_storage, loop, rig

from . import SECONDS
from .home import home

# A Home Assistant with real files, in virtual time.
__all__ = ["add_rig", "hass_config_dir", "hass_storage", "home", "loop", "rig"]


class TimeIsUp(BaseException):
    """Not an Exception, so that Hypothesis does not take it for a failure."""


def pytest_collection_modifyitems(items):
    for item in items:
        if SECONDS and item.path.parent == Path(__file__).parent:
            item.add_marker(pytest.mark.timeout(SECONDS + 300))


def pytest_pyfunc_call(pyfuncitem):
    if not SECONDS:
        return None
    fuzzer = pyfuncitem.obj
    ends = time.monotonic() + SECONDS / sum(item.path == pyfuncitem.path for item in pyfuncitem.session.items)
    check, examples, failures = fuzzer.hypothesis.inner_test, 0, 0

    def counted(**example):
        nonlocal examples, failures
        if time.monotonic() >= ends and not failures:
            raise TimeIsUp
        try:
            check(**example)
        except Exception, pytest.fail.Exception:
            failures += 1
            raise
        examples += 1

    with patch.object(fuzzer.hypothesis, "inner_test", counted), suppress(TimeIsUp):
        try:
            while True:
                fuzzer(**{name: pyfuncitem.funcargs[name] for name in inspect.signature(fuzzer).parameters})
        except FlakyStrategyDefinition as err:
            # Hypothesis notices when an example that was cut off has drawn less than it would have.
            if not isinstance(err.__context__, TimeIsUp):
                raise
    with pyfuncitem.config.pluginmanager.getplugin("capturemanager").global_and_fixture_disabled():
        print(f"\n{pyfuncitem.name}: {examples} examples")
    return True
