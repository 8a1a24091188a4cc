"""Detecting from the start of an existing table file with which options it was written."""

import re
from pathlib import Path

from junker_tables.render.options import Options

_HEAD_BYTES = 1 << 14  # enough to hold the column labels and the first row

# For each option: the formats that it affects, and for each of its values a regular expression
# that matches a file written with that value. The first that matches counts.
_PATTERNS: dict[str, tuple[tuple[str, ...], dict[object, str]]] = {
    "notation": (
        ("latex", "markdown", "csv", "html", "xlsx"),
        {
            "classical": r"\b[ep]_?\{?\d+(?![\d,])(?<![\d,]0)|\bm(?:\[|_\{\()\d+[])]",
            "modern": r"\b[epm](?:\[|_\{\(?)\d+,",
            "junker": r"\\Sigma|\\mathfrak|\ba_[\d{]|\bsum\(|[,*`][as][\d\[]",
        },
    ),
    "style": (
        ("latex", "markdown"),
        {"equations": r"\$\{\}.*= |^- [$`]", "table": r"^\\midrule|^\| :--"},
    ),
    "flavor": (("latex", "markdown"), {"github": r"\$`|\\tabcolsep", "pandoc": r"\$[^`]"}),
    "bare": (("latex",), {False: r"\\label\{", True: r"\\begin\{tabular\}"}),
    "standalone": (("latex",), {True: r"^\\documentclass", False: r"^% Needs"}),
}


def other_options(path: Path, format_name: str, options: Options) -> list[str]:
    """The options with which a file was written, where they differ from the given ones.

    Each is worded like "--notation modern" or "no --bare". An option that cannot be detected, as
    after a user's own template, counts as the same.
    """
    try:
        with path.open("rb") as stream:
            head = stream.read(_HEAD_BYTES).decode(errors="replace")
    except OSError:
        return []
    differences = []
    for name, (formats, patterns) in _PATTERNS.items():
        if format_name not in formats:
            continue
        if name == "notation" and "s" in path.stem.split("-"):
            continue  # a table of Schur functions is always in the classical notation
        value = _detected_value(head, patterns)
        if value not in (None, getattr(options, name)):
            differences.append(_as_flag(name, value))
    return differences


def _detected_value(head: str, patterns: dict[object, str]) -> object:
    """The first value of an option whose pattern matches the start of a file, or None."""
    for value, pattern in patterns.items():
        if re.search(pattern, head, re.MULTILINE):
            return value
    return None


def _as_flag(name: str, value: object) -> str:
    """An option and its value, as a message names them.

    >>> _as_flag("notation", "modern"), _as_flag("bare", True), _as_flag("bare", False)
    ('--notation modern', '--bare', 'no --bare')
    """
    if isinstance(value, str):
        return f"--{name} {value}"
    return f"--{name}" if value else f"no --{name}"
