"""The index of every table in an output folder, whichever run wrote it."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from junker_tables.book.catalogue import TableKey, key_of_stem, kinds_among, weight_text
from junker_tables.book.order import printed_order
from junker_tables.book.view import read_stem
from junker_tables.combinatorics import Partition, Weight, count_above
from junker_tables.notation.labels import LETTERS
from junker_tables.render.formats import EXTENSIONS, file_name
from junker_tables.render.options import Options
from junker_tables.render.templates import fill

_MOST_SEARCHED = 50_000  # rows; a file with the name of a larger table is hardly one


class PartFiles(NamedTuple):
    """The files, by format, that hold one part or other form of a table."""

    key: TableKey
    flags: list[str]  # the options with which it was written
    files: dict[str, str]


def tables_in(out: Path) -> dict[TableKey, dict[str, str]]:
    """The tables in the folder in catalogue order, each with its relative path by format."""
    tables: dict[TableKey, dict[str, str]] = {}
    for name, extension in EXTENSIONS.items():
        for path in (out / name).glob(f"*.{extension}"):
            if key := key_of_stem(path.stem):
                tables.setdefault(key, {})[name] = file_name(name, key.stem)
    return dict(sorted(tables.items(), key=lambda item: item[0].rank))


def parts_in(out: Path) -> dict[str, PartFiles]:
    """The parts and other forms of tables in the folder, by the stem of their files."""
    parts: dict[str, PartFiles] = {}
    for name, extension in EXTENSIONS.items():
        for path in (out / name).glob(f"*.{extension}"):
            if (named := read_stem(path.stem)) and named[1]:
                part = parts.setdefault(path.stem, PartFiles(*named, {}))
                part.files[name] = file_name(name, path.stem)
    return dict(sorted(parts.items(), key=lambda item: (item[1].key.rank, item[0])))


def render(out: Path, options: Options) -> Iterator[str]:
    """The Markdown index of all tables, and parts of tables, in an output folder."""
    yield from fill("markdown/index.md.j2", options.templates, tables=tables_in(out))
    if parts := parts_in(out):
        yield from fill("markdown/parts.md.j2", options.templates, parts=parts)


def render_html(out: Path, options: Options) -> Iterator[str]:
    """The front page of the HTML edition in an output folder, with its search box."""
    from junker_tables.render.html import key_to_symbols

    keys, weights = _pages_in(out), dict[Weight, dict[str, TableKey]]()
    for key in keys:
        weights.setdefault(key.weight, {})[key.kind] = key
    return fill(
        "html/index.html.j2",
        options.templates,
        weights=weights,
        parts={stem: part for stem, part in parts_in(out).items() if "html" in part.files},
        kinds=kinds_among(keys),
        labels=_labels(keys) | {"classical": options.notation == "classical"},
        **key_to_symbols(keys, options.notation),
    )


def render_script(out: Path, options: Options) -> Iterator[str]:
    """The script that tells the pages of the HTML edition which tables the folder has."""
    return fill("html/index.js.j2", options.templates, stems=[key.stem for key in _pages_in(out)])


def _pages_in(out: Path) -> list[TableKey]:
    return [key for key, files in tables_in(out).items() if "html" in files]


def _labels(keys: Sequence[TableKey]) -> dict[str, object]:
    """The labels that the search box looks through.

    Tables share the list of a basis at one weight.
    """
    rows, tables = {}, []
    for key in keys:
        if count_above(key.weight, _MOST_SEARCHED):
            continue
        sides = {}
        for side, basis in ("row", key.row_basis), ("column", key.column_basis):
            order = f"{weight_text(key.weight)} {basis}"
            sides[side] = {"basis": basis, "order": order}
            if order not in rows:
                rows[order] = list(map(_search_name, printed_order(basis, key.weight)))
        tables.append(
            {
                "stem": key.stem,
                "title": f"{key.title}: in {key.column_basis.members}",
                "number": key.number,
                "weight": key.weight,
                "kind": key.kind,
                "sides": sides,
                **sides["row"],  # where a user's copy of an earlier search.js.j2 looks for them
            }
        )
    return {"rows": rows, "tables": tables, "letters": LETTERS}


def _search_name(partition: Partition) -> str:
    """Write a partition as the search box does: its parts sorted, without trailing zeros."""
    return ";".join(sorted(re.sub("(,0)+$", "", weight_text(part)) for part in partition))


def title_of(text: str) -> str:
    """The title or first line of a page, by which our index is told from a user's own page."""
    match = re.search(r"<title>.*</title>", text) or re.search(r"\S.*", text)
    return match[0] if match else ""
