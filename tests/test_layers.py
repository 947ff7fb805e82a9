"""The shape of the integration and the simulator, read from their imports."""

import ast
import subprocess
import sys
from graphlib import TopologicalSorter

import pytest

from custom_components.pixelwire import PLATFORMS
from tests.common import ROOT

INTEGRATION = ROOT / "custom_components/pixelwire"
# From the top down. A part may import only from the rows below its own.
LAYERS = (
    {"__init__", "config_flow", "diagnostics", "llm"},
    {"card"},
    {"actions", "flows"},
    set(PLATFORMS),
    {"entity"},
    {"runtime"},
    {"connection", "playback", "storage"},
    {"wled"},
    {"library"},
    {"settings"},
    {"const"},
    {"render"},
    {"state"},
    {"chips", "live"},
    {"link"},
)
WITHOUT_HOME_ASSISTANT = ("state", "render", "chips", "link", "live")
LOADED_BY_NAME = {"__init__", "config_flow", "diagnostics", "llm", *PLATFORMS}


def imports(folder):
    """Return what each module in a package imports, even only for its types. Our own start with a dot."""
    modules = {".".join(("", *path.relative_to(folder).with_suffix("").parts)): path for path in folder.rglob("*.py")}
    found = {name: set() for name in modules}
    for name, path in modules.items():
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Import):
                found[name] |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and not node.level:
                found[name].add(node.module)
            elif isinstance(node, ast.ImportFrom):
                base = ".".join([*name.split(".")[: -node.level], *filter(None, [node.module])])
                for alias in node.names:
                    candidates = (f"{base}.{alias.name}", f"{base}.{alias.name}.__init__", base, f"{base}.__init__")
                    found[name].add(next(each for each in candidates if each in modules))
    return found


def part(module):
    return module.split(".")[1]


IMPORTS = imports(INTEGRATION)


def test_the_top_holds_only_what_home_assistant_loads_by_name():
    assert {path.stem for path in INTEGRATION.glob("*.py")} - LOADED_BY_NAME == {"const", "entity"}


def test_imports_only_go_down():
    row = {name: number for number, names in enumerate(LAYERS) for name in names}
    assert set(map(part, IMPORTS)) == set(row), "each part has its row in LAYERS"
    ours = [(module, target) for module, targets in IMPORTS.items() for target in targets if target.startswith(".")]
    assert ours
    assert not [(a, b) for a, b in ours if part(a) != part(b) and row[part(a)] >= row[part(b)]]


@pytest.mark.parametrize("folder", ["custom_components/pixelwire", "firmware/simulator"])
def test_no_modules_import_each_other(folder):
    assert list(TopologicalSorter(imports(ROOT / folder)).static_order())


@pytest.mark.parametrize("package", WITHOUT_HOME_ASSISTANT)
def test_no_import_from_home_assistant(package):
    imported = {target.split(".")[0] for module in IMPORTS if part(module) == package for target in IMPORTS[module]}
    assert imported
    assert not imported & {"homeassistant", "voluptuous", "custom_components"}


def test_link_works_as_a_package_of_its_own():
    """So a script can drive a controller with nothing but that folder."""
    names = ", ".join(module.removeprefix(".link.") for module in IMPORTS if part(module) == "link")
    # Last in the path, or the integration's select.py would hide Python's.
    script = f"import sys; sys.path.append({str(INTEGRATION)!r}); from link import {names}"
    subprocess.run([sys.executable, "-c", script], check=True)
