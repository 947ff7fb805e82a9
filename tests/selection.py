"""Which tests --quick runs, and the order in which workers are given the files."""

from collections import Counter

import pytest

# Fixtures that start a browser, a compiler or a Home Assistant in a process of its own.
PROGRAMS = {"visit", "compile_sketch", "installed_hass"}
QUICK_BROWSER_FILE = "test_card.py"


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="run the first short test of each file, and one of the card")


def is_long(item):
    """A test that asks for a time limit of its own is long too."""
    return bool(
        item.path.parent.name == "end_to_end" or PROGRAMS & set(item.fixturenames) or item.get_closest_marker("timeout")
    )


def quick_ones(items):
    firsts = {}
    for item in items:
        if not is_long(item) or item.path.name == QUICK_BROWSER_FILE:
            firsts.setdefault(item.path, item)
    return list(firsts.values())


def long_files_first(items):
    """So that no worker is left alone with a long file at the end. Within a file, the order stays."""
    long, sizes = {item.path for item in items if is_long(item)}, Counter(item.path for item in items)
    return sorted(items, key=lambda item: (item.path not in long, -sizes[item.path], item.path))


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(config, items):
    if config.option.quick:
        chosen = quick_ones(items)
        config.hook.pytest_deselected(items=list(set(items) - set(chosen)))
        items[:] = chosen
    if hasattr(config, "workerinput"):
        items[:] = long_files_first(items)
