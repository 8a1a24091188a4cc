"""Tables as other people write them, with errors planted, and what `diff` says of them."""

import json
import random
from fractions import Fraction
from functools import cache
from itertools import groupby
from pathlib import Path

from junker_tables.book.catalogue import TableKey
from junker_tables.book.grid import compute_grid
from junker_tables.notation.cells import blank_zero


@cache
def table(n, kind):
    """The entries by pairs of partitions, and the partitions of the rows and of the columns."""
    grid = compute_grid(TableKey((n, 0), kind))
    rows, columns = (
        [tuple(sorted((part[0] for part in key), reverse=True)) for key in axis.keys]
        for axis in (grid.rows, grid.columns)
    )
    lines = zip(rows, grid.texts(blank_zero), strict=True)
    entries = {
        (p, q): Fraction(text or 0)
        for p, line in lines
        for q, text in zip(columns, line, strict=True)
    }
    return entries, rows, columns


def planted(n, kind, count, zeros=True):
    """The entries with some errors, and the places of these as the report counts them."""
    entries, rows, columns = table(n, kind)
    generator = random.Random(f"{n}{kind}")
    wrong = generator.sample([at for at, value in entries.items() if value or zeros], count)
    changed = {at: entries[at] + generator.choice([1009, -2003]) for at in wrong}
    return entries | changed, sorted((rows.index(p) + 1, columns.index(q) + 1) for p, q in wrong)


def falling(n):
    return sorted(table(n, "e")[1], reverse=True)


def by_length(n):
    return sorted(falling(n), key=lambda p: (len(p), p[::-1]))


def conjugate(p):
    return tuple(sum(part > i for part in p) for i in range(p[0]))


def powers(p, spell=str, mark="^{}"):
    runs = ((part, len(list(same))) for part, same in groupby(p))
    return "".join(spell(part) + (mark.format(n) if n > 1 else "") for part, n in runs)


def letters(p):
    return "$" + powers(p[::-1], lambda part: "abcdefghijk"[part]) + "$"


def matrix(entries, rows, columns):
    return [[str(entries[p, q]) for q in columns] for p in rows]


def labelled(lines, rows, columns, between="\t"):
    body = ([name, *line] for name, line in zip(rows, lines, strict=True))
    return "\n".join(map(between.join, [["", *columns], *body]))


def diff(cli, text, *options):
    Path("theirs.txt").write_text(text + "\n", encoding="utf-8")
    return cli("diff", "theirs.txt", "--format", "json", *options)


def found(cli, text, *options):
    """The kind, the cells that differ, and how the one table was read."""
    outcome = diff(cli, text, *options)
    assert outcome.status in (0, 1), outcome.err
    (one,) = json.loads(outcome.out)["tables"]
    cells = [(cell["row"], cell["column"]) for cell in one["cells"]]
    assert (outcome.status, one["labels"], one["surplus"]) == (bool(cells), [], [])
    return one["kind"], cells, " ".join(one["reading"])


LABELS = {
    "sage": lambda b, p: f"{b}{list(p)}",
    "subscript": lambda b, p: f"${b}_{{{''.join(map(str, p))}}}$",
    "macaulay2": lambda b, p: f"{b}_({','.join(map(str, p))})",
    "called": lambda b, p: f"{b}({powers(p)})",
    "raised": lambda b, p: (
        "("
        + "".join(f"{part}{['', '', *'²³⁴⁵⁶'][len(list(same))]}" for part, same in groupby(p))
        + ")"
    ),
    "spaces": lambda b, p: " ".join(map(str, p)),
    "gap": lambda b, p: f"[ {', '.join(map(str, p))} ]",
    "digits": lambda b, p: "".join(map(str, p)),
    "rising": lambda b, p: "{" + ",".join(map(str, p[::-1])) + "}",
}


BARE = {
    "sage": lambda m: "sage: M\n" + "\n".join(f"[{' '.join(c.rjust(6) for c in r)}]" for r in m),
    "pmatrix": lambda m: (
        r"\[\begin{pmatrix}" + " \\\\\n".join(map(" & ".join, m)) + r"\end{pmatrix}\]"
    ),
    "gap": lambda m: "[ " + ",\n  ".join(f"[ {', '.join(r)} ]" for r in m) + " ]",
    "macaulay2": lambda m: "o3 = " + "\n     ".join(f"| {' '.join(r)} |" for r in m),
    "csv": lambda m: "\n".join(map(",".join, m)),
    "dots": lambda m: "\n".join("\t".join("⋅" if c == "0" else c for c in r) for r in m),
    "triangle": lambda m: "\n".join(",".join(c for c in r if c != "0") for r in m),
}
