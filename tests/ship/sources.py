"""The two ways in which the integration reaches a configuration folder. Both take the last commit."""

import json
import shutil
import subprocess
from zipfile import ZipFile

from tests.common import ROOT


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def clone(folder):
    run("git", "clone", "--quiet", "--depth=1", ROOT.as_uri(), folder)
    return folder


def unpack_the_zip(config, scratch):
    run(ROOT / "scripts/package", scratch / "pixelwire.zip")
    with ZipFile(scratch / "pixelwire.zip") as archive:
        archive.extractall(config)


def copy_as_hacs_does(config, scratch):
    """It takes the first folder in custom_components, and names the copy after the manifest's domain."""
    folder = min(path for path in (clone(scratch / "clone") / "custom_components").iterdir() if path.is_dir())
    shutil.copytree(folder, config / "custom_components" / json.loads((folder / "manifest.json").read_text())["domain"])
    shutil.rmtree(scratch / "clone")
