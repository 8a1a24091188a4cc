"""The index of every table in an output folder, whichever run wrote it."""

import re
from collections.abc import Iterator
from pathlib import Path

from junker_tables.algebra.bases import KINDS
from junker_tables.book.catalogue import TableKey, key_of_stem
from junker_tables.combinatorics import Weight
from junker_tables.render.formats import EXTENSIONS, file_path
from junker_tables.render.options import Options
from junker_tables.render.templates import fill


def tables_in(out: Path) -> dict[TableKey, dict[str, str]]:
    """The tables in the folder in catalogue order, each with its relative path by format."""
    found: dict[TableKey, dict[str, str]] = {}
    for name, extension in EXTENSIONS.items():
        for path in (out / name).glob(f"*.{extension}"):
            if key := key_of_stem(path.stem):
                found.setdefault(key, {})[name] = file_path(Path(), name, key.stem).as_posix()
    return dict(sorted(found.items(), key=lambda item: item[0].rank))


def render(out: Path, options: Options) -> Iterator[str]:
    return fill("markdown/index.md.j2", options.templates, tables=tables_in(out))


def render_html(out: Path, options: Options) -> Iterator[str]:
    weights: dict[Weight, dict[str, TableKey]] = {}
    for key, files in tables_in(out).items():
        if "html" in files:
            weights.setdefault(key.weight, {})[key.kind] = key
    return fill("html/index.html.j2", options.templates, weights=weights, kinds=KINDS)


def title_of(text: str) -> str:
    """By this an index is told from a user's own page of the same name."""
    found = re.search(r"<title>.*</title>", text) or re.search(r"\S.*", text)
    return found[0] if found else ""
