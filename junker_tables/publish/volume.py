"""A selection as one typeset volume, by the TeX that is on the PATH."""

from collections.abc import Iterator, Sequence
from itertools import chain, groupby
from pathlib import Path

from junker_tables import limits
from junker_tables.algebra.bases import KINDS, Basis
from junker_tables.book.catalogue import TableKey, weight_text
from junker_tables.book.grid import compute_grids
from junker_tables.combinatorics import count_partitions
from junker_tables.errors import LimitError
from junker_tables.notation.labels import label
from junker_tables.publish.tex import (
    typeset,
)
from junker_tables.render.latex import fragment
from junker_tables.render.options import Options
from junker_tables.render.templates import fill

_SHARES_A_PAGE = 5  # rows; a weight with larger tables starts a page


def check_length(keys: Sequence[TableKey]) -> None:
    cells = sum(count_partitions(key.weight) ** 2 for key in keys)
    if cells > limits.MAX_PDF_CELLS:
        raise LimitError(
            f"the selection has {cells:,} cells, above the limit of {limits.MAX_PDF_CELLS:,} for "
            "one PDF. Select fewer tables, or another format."
        )


def write(keys: Sequence[TableKey], options: Options, target: Path) -> bool:
    """Returns whether the file is new or changed."""
    return typeset(source(keys, options), target)


def source(keys: Sequence[TableKey], options: Options) -> Iterator[str]:
    plain = Options(options.notation, options.style, templates=options.templates)
    sections = (
        (
            _heading(same),
            count_partitions(same[0].weight) <= _SHARES_A_PAGE,
            chain.from_iterable(fragment(t, plain, in_volume=True) for t in compute_grids(same)),
        )
        for same in (list(group) for _, group in groupby(keys, lambda key: key.weight))
    )
    partitions = {Basis.MONOMIAL: ((2, 1), (0, 1))}
    return fill(
        "latex/volume.tex.j2",
        options.templates,
        sections=sections,
        kinds=KINDS,
        modern=options.notation == "modern",
        examples={
            b: label(b, partitions.get(b, ((2, 1),)), options.notation, "latex") for b in Basis
        },
    )


def _heading(keys: Sequence[TableKey]) -> str:
    numbers = [str(key.number) for key in keys if key.number]
    named = f"{numbers[0]}--{numbers[-1]}" if len(numbers) == len(KINDS) else ", ".join(numbers)
    return f"Weight ({weight_text(keys[0].weight)})" + f": Nr.~{named}" * bool(numbers)
