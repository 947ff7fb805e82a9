"""scripts/package, in clones of their own."""

import os
import shutil
import subprocess
from zipfile import ZipFile

import pytest

from .sources import clone, run

FOLDER = "custom_components/pixelwire"


@pytest.fixture
def checkout(tmp_path):
    return clone(tmp_path / "a clone")


def test_it_holds_the_tracked_files_of_the_integration_and_the_licence(checkout):
    wanted = {name: (checkout / name).read_bytes() for name in run("git", "ls-files", FOLDER, cwd=checkout).split()}
    wanted[f"{FOLDER}/LICENSE"] = (checkout / "LICENSE").read_bytes()
    (checkout / FOLDER / "notes.txt").write_text("not tracked")
    (checkout / FOLDER / "const.py").write_text("not committed")

    done = subprocess.run([checkout / "scripts/package"], capture_output=True, text=True, check=True)
    assert "not committed are left out" in done.stderr
    assert done.stdout == f"{checkout}/build/pixelwire.zip\n"
    with ZipFile(done.stdout.strip()) as archive:
        assert {each.filename: archive.read(each) for each in archive.infolist() if not each.is_dir()} == wanted


def test_a_commit_gives_the_same_bytes_anywhere(checkout, tmp_path):
    other = clone(tmp_path / "other")
    run("git", "config", "core.autocrlf", "true", cwd=other)
    for path in (other / "LICENSE", other / FOLDER / "const.py"):
        os.utime(path, (1e9, 1e9))
    run(checkout / "scripts/package", "first.zip", cwd=tmp_path, env=os.environ | {"TZ": "WEST8"})
    run(other / "scripts/package", "second.zip", cwd=tmp_path, env=os.environ | {"TZ": "EAST-9"}, umask=0o077)
    assert (tmp_path / "first.zip").read_bytes() == (tmp_path / "second.zip").read_bytes()


def test_without_git_it_says_what_to_do(checkout):
    shutil.rmtree(checkout / ".git")
    done = subprocess.run([checkout / "scripts/package"], capture_output=True, text=True)
    assert done.returncode == 1
    assert f"copy {FOLDER} itself" in done.stderr
    assert not (checkout / "build").exists()
