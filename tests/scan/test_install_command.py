"""The command that adds an extra fits the installation in which it is asked for."""

import shlex
import shutil
import subprocess
import sys
from importlib import metadata
from types import SimpleNamespace

import pytest

from junker_tables.scan import install_command
from support import ROOT

REQUIRES = [
    "click>=8",
    "junker-tables[pdf]; extra == 'images'",
    'pillow>=10; extra == "images"',
    "pypdfium2>=5.0; extra == 'pdf'",
]


@pytest.fixture
def command(monkeypatch, tmp_path):
    """The command in an environment that has these programs on its PATH."""

    def within(folder="env", programs=(), pip=False, python="/my env/python", platform="linux"):
        prefix = tmp_path / folder
        prefix.mkdir(parents=True)
        if "pipx" in folder:
            (prefix / "pipx_metadata.json").touch()
        system = SimpleNamespace(prefix=str(prefix), executable=python, platform=platform)
        monkeypatch.setenv("PIPX_HOME", str(tmp_path / "pipx"))
        monkeypatch.setattr(install_command, "sys", system)
        monkeypatch.setattr(install_command, "find_spec", lambda name: pip)
        monkeypatch.setattr(shutil, "which", lambda name: name in programs)
        monkeypatch.setattr(metadata, "requires", lambda name: REQUIRES)
        return install_command.install_command("images")

    return within


LIBRARIES = "'pillow>=10' 'pypdfium2>=5.0'"
WITH_PIP = f"'/my env/python' -m pip install {LIBRARIES}"


def test_with_pip(command):
    assert command(programs=["uv", "pipx"], pip=True) == WITH_PIP


def test_with_pipx(command):
    assert command("pipx/venvs/jt-2", ["pipx"], pip=True) == f"pipx inject jt-2 {LIBRARIES}"
    assert command("pipx/.cache/0a1b", ["pipx"], pip=True) == WITH_PIP
    assert command("opt/pipx/venvs/jt", ["pipx"], pip=True) == WITH_PIP


def test_with_uv(command):
    assert command(programs=["uv"]) == f"uv pip install --python '/my env/python' {LIBRARIES}"


def test_without_an_installer(command):
    assert command() == f"'/my env/python' -m ensurepip && {WITH_PIP}"


def test_on_windows(command):
    assert command(pip=True, python=r"C:\My Env\python.exe", platform="win32") == (
        r'"C:\My Env\python.exe" -m pip install "pillow>=10" "pypdfium2>=5.0"'
    )


def test_a_checkout_that_is_not_installed(monkeypatch):
    def missing(name):
        raise metadata.PackageNotFoundError(name)

    monkeypatch.setattr(metadata, "requires", missing)
    words = shlex.split(install_command.install_command("images"))
    names = [word.partition(">")[0] for word in words[-3:]]
    assert names == ["opencv-python-headless", "pillow", "pypdfium2"]


@pytest.mark.sweep
def test_the_command_installs_the_extra(tmp_path, monkeypatch):
    def run(*words, check=True):
        return subprocess.run(words, cwd=tmp_path, check=check, capture_output=True, text=True)

    monkeypatch.delenv("PYTHONPATH", raising=False)
    run(sys.executable, "-m", "venv", "my env")
    python = tmp_path / "my env" / ("Scripts" if sys.platform == "win32" else "bin") / "python"
    run(python, "-m", "pip", "wheel", "--no-deps", ROOT)
    (wheel,) = tmp_path.glob("*.whl")
    run(python, "-m", "pip", "install", "--no-compile", wheel)
    wheel.unlink()
    assert "No module named" in run(python, "-c", "import pypdfium2", check=False).stderr
    ask = "from junker_tables.scan.install_command import *; print(install_command('pdf'))"
    subprocess.run(run(python, "-c", ask).stdout, shell=True, cwd=tmp_path, check=True)
    assert run(python, "-c", "import pypdfium2 as p; print(p.__name__)").stdout == "pypdfium2\n"
