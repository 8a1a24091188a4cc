"""The command that adds an extra to this installation, however it was made.

The project is on no index, and its source may be gone. So the command names the libraries of the
extra, and the environment that is running.
"""

import os
import re
import shlex
import shutil
import sys
from importlib.util import find_spec
from pathlib import Path

_PROJECT = "junker-tables"
_CHECKOUT = Path(__file__).parents[2] / "pyproject.toml"
_OTHER_EXTRA = re.compile(r"junker[-_]tables\[(\w+)\]")


def install_command(extra: str) -> str:
    """The command that installs the extra "pdf" or "images". It works from any folder."""
    libraries, python = _requirements(extra), sys.executable
    if _is_managed_by_pipx():
        return _quoted("pipx", "inject", Path(sys.prefix).name, *libraries)
    with_pip = _quoted(python, "-m", "pip", "install", *libraries)
    if find_spec("pip"):
        return with_pip
    if shutil.which("uv"):
        return _quoted("uv", "pip", "install", "--python", python, *libraries)
    return f"{_quoted(python, '-m', 'ensurepip')} && {with_pip}"


def _is_managed_by_pipx() -> bool:
    """Whether `pipx inject` can reach this environment.

    It reaches neither the environments of `pipx run` nor those of `--global`.
    """
    prefix = Path(sys.prefix)
    return (
        (prefix / "pipx_metadata.json").is_file()
        and prefix.parent.name == "venvs"
        and prefix.is_relative_to(os.environ.get("PIPX_HOME") or Path.home())
        and bool(shutil.which("pipx"))
    )


def _requirements(extra: str) -> list[str]:
    libraries = []
    for requirement in _declared(extra):
        other = _OTHER_EXTRA.match(requirement)
        libraries += _requirements(other[1]) if other else [requirement]
    return sorted(set(libraries))


def _declared(extra: str) -> list[str]:
    """The requirements that the package lists for an extra."""
    import tomllib
    from importlib import metadata

    try:
        lines = metadata.requires(_PROJECT) or []
    except metadata.PackageNotFoundError:  # a checkout that is run without being installed
        project = tomllib.loads(_CHECKOUT.read_text(encoding="utf-8"))["project"]
        return list(project["optional-dependencies"][extra])
    marker = re.compile(rf"""extra\s*==\s*["']{extra}["']""")
    return [line.partition(";")[0].strip() for line in lines if marker.search(line)]


def _quoted(*arguments: str) -> str:
    if sys.platform != "win32":
        return shlex.join(arguments)
    # Windows has only double quotes, and takes the > of a version for a redirection.
    return " ".join(
        argument if re.fullmatch(r"[\w.:\\-]+", argument) else f'"{argument}"'
        for argument in arguments
    )
