"""Telling from the start of a file with which options it was written."""

import re
from pathlib import Path

from junker_tables.render.options import Options

_HEAD = 1 << 14  # bytes; the first labels and the first row lie within

# For each option: the formats that it shapes, and the mark of each of its values.
_MARKS: dict[str, tuple[tuple[str, ...], dict[object, str]]] = {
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
    """How the options of a file differ from these, as in "--notation modern" or "no --bare".

    What a user's own template has made unrecognisable counts as alike.
    """
    try:
        with path.open("rb") as stream:
            head = stream.read(_HEAD).decode(errors="replace")
    except OSError:
        return []
    found = []
    for name, (formats, marks) in _MARKS.items():
        schur = name == "notation" and "s" in path.stem.split("-")  # is always classical
        if format_name in formats and not schur:
            value = next((v for v, mark in marks.items() if re.search(mark, head, re.M)), None)
            if value not in (None, getattr(options, name)):
                flag = f"--{name}"
                found.append(
                    f"{flag} {value}" if isinstance(value, str) else "no " * (not value) + flag
                )
    return found
