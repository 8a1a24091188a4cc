"""Finding and filling Jinja2 templates, ours or a user's."""

import json
import traceback
from collections.abc import Iterator
from functools import cache
from itertools import islice
from pathlib import Path
from typing import Any

import jinja2

from junker_tables.errors import FileError, InputError, JunkerError
from junker_tables.textio.decoding import read_text

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel holds the templates inside the package, a checkout beside it.
BUILT_IN = next(p for p in (_PACKAGE / "templates", _PACKAGE.parent / "templates") if p.is_dir())

_PIECES_AT_A_TIME = 100
_LATEX_SYNTAX: dict[str, Any] = {
    "block_start_string": r"\BLOCK{",
    "block_end_string": "}",
    "variable_start_string": r"\VAR{",
    "variable_end_string": "}",
    "comment_start_string": r"\#{",
    "comment_end_string": "}",
}


def fill(name: str, overrides: Path | None, /, **context: Any) -> Iterator[str]:
    """The text of a template, piece by piece, so that a large table is never whole in memory."""
    try:
        pieces = _environment(name.split("/")[0], overrides).get_template(name).generate(context)
        while batch := list(islice(pieces, _PIECES_AT_A_TIME)):
            yield "".join(batch)
    except (JunkerError, MemoryError):
        raise
    except Exception as error:
        if overrides is None:
            raise
        raise _broken(error, name) from None


def check_overrides(folder: Path) -> None:
    """Refuse a folder that overrides nothing or holds a template that cannot be parsed."""
    if not folder.is_dir():
        raise FileError(f"--templates {folder} is not a folder. Give the folder of your templates.")
    _environment.cache_clear()  # the folder may have changed since it was last used
    names = sorted(path.relative_to(BUILT_IN).as_posix() for path in BUILT_IN.glob("*/*.j2"))
    present = [name for name in names if (folder / name).is_file()]
    if not present:
        raise InputError(
            f"{folder} holds no template. Copy one from {BUILT_IN} and keep its folder and name, "
            "such as latex/table.tex.j2."
        )
    for name in present:
        try:
            _environment(name.split("/")[0], folder).get_template(name)
        except jinja2.TemplateSyntaxError as error:
            raise _broken(error, name) from None


def user_template(name: str, overrides: Path | None) -> str | None:
    """The text of the user's own template of a given name, or None if there is none."""
    if overrides and (overrides / name).is_file():
        return read_text(overrides / name, legacy=False)
    return None


def csv_field(text: str) -> str:
    """Quote a field as RFC 4180 asks."""
    plain = not ("," in text or '"' in text or "\n" in text)
    return text if plain else '"' + text.replace('"', '""') + '"'


@cache
def _environment(format_name: str, overrides: Path | None) -> jinja2.Environment:
    def load(name: str) -> tuple[str, str, None] | None:
        ours = name.startswith("built-in/")
        name = name.removeprefix("built-in/")
        for folder in [BUILT_IN] if ours or not overrides else [overrides, BUILT_IN]:
            if ".." not in name and name[:1].isalnum() and (folder / name).is_file():
                return read_text(folder / name, legacy=False), str(folder / name), None
        return None

    factory = jinja2.Environment
    if overrides:
        from jinja2.sandbox import SandboxedEnvironment

        factory = SandboxedEnvironment
    environment = factory(
        loader=jinja2.FunctionLoader(load),
        undefined=jinja2.StrictUndefined,
        autoescape=format_name == "html",
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
        optimized=False,  # which costs more than it saves
        **(_LATEX_SYNTAX if format_name == "latex" else {}),
    )
    environment.filters.update(csv=csv_field, json=json.dumps)
    environment.globals.update(version=version)
    return environment


def version() -> str:
    """The installed version of junker-tables, which templates may print."""
    from importlib import metadata

    return metadata.version("junker-tables")


def _broken(error: Exception, name: str) -> InputError:
    place, reason = name, str(error)
    if isinstance(error, jinja2.TemplateSyntaxError):
        place, reason = f"{error.filename}, line {error.lineno}", str(error.message)
    else:
        if isinstance(error, jinja2.TemplateNotFound):
            reason = f"there is no template {error.name}"
        for frame in traceback.extract_tb(error.__traceback__):
            if frame.filename.endswith(".j2"):
                place = f"{frame.filename}, line {frame.lineno}"
    return InputError(f"template {place}: {reason.rstrip('.')}. Correct the template.")
