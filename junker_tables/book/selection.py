"""From the text of --weight, --number and --kind to a list of tables."""

import re
from collections.abc import Sequence
from itertools import product, starmap

from junker_tables import limits
from junker_tables.algebra.arrays.memory_limit import check_memory
from junker_tables.algebra.bases import KINDS
from junker_tables.book.catalogue import (
    BOOK,
    WHOLE,
    TableKey,
    as_key,
    as_kind,
    as_weight,
    check_size,
    key_of_number,
    parse_degrees,
)
from junker_tables.book.order import BOOK_WEIGHTS
from junker_tables.combinatorics import Weight
from junker_tables.errors import InputError, LimitError


def select(
    weights: Sequence[str] = (),
    numbers: Sequence[str] = (),
    kinds: Sequence[str] = (),
    max_size: int = limits.MAX_ROWS,
    computed: bool = True,
) -> list[TableKey]:
    """The tables of the given weights and numbers (by default the book), narrowed by kind.

    If they are to be `computed`, and not only listed, they must fit in the memory.

    >>> [key.stem for key in select(weights=["4,3"], numbers=["47-49"], kinds=["f"])]
    ['nr-048', 'w4-3-f']
    """
    wanted = {kind for text in kinds for kind in _parse_kinds(text)}
    keys = {key_of_number(number) for text in numbers for number in parse_numbers(text)}
    chosen = {key for key in keys if not wanted or key.kind in wanted}
    default_weights = [] if numbers else ["6"]
    for text in weights or default_weights:
        named_weights = _weights(text, max_size if weights else limits.MAX_ROWS, computed)
        is_one_weight = len(parse_degrees(text)) > 1
        for key in starmap(TableKey, product(named_weights, wanted or KINDS)):
            # Of all the weights up to some total, only those of one series have Schur functions.
            if is_one_weight or key.series == 1 or not key.has_schur:
                chosen.add(as_key(*key))
    if not chosen:
        raise InputError(
            f"no table among Nr. {', '.join(numbers)} is of kind {' or '.join(sorted(wanted))}. "
            "Leave out --kind, or see `junker-tables list`."
        )
    return sorted(chosen, key=lambda key: key.rank)


def parse_numbers(text: str) -> list[int]:
    """Read table numbers and ranges of them.

    >>> parse_numbers("48, 67-69")
    [48, 67, 68, 69]
    """
    numbers: list[int] = []
    for piece in text.split(","):
        match = re.fullmatch(f"{WHOLE}(?:[-–]{WHOLE})?", piece)
        if not match:
            raise InputError(
                f"{text!r} is not a table number. Give a number from 1 to {len(BOOK)}, "
                "or a range such as 67-90."
            )
        first, last = int(match[1]), int(match[2] or match[1])
        if key_of_number(first).rank > key_of_number(last).rank:
            raise InputError(f"the range {first}-{last} runs backwards. Write {last}-{first}.")
        numbers.extend(range(first, last + 1))
    return numbers


def _parse_kinds(text: str) -> list[str]:
    """Read the kinds in one --kind. Junker's letters need no comma between them.

    >>> _parse_kinds("ab, h : m")
    ['a', 'b', 'h:m']
    """
    names: list[str] = []
    for piece in re.findall(r"[^,\s]+", re.sub(r"\s*:\s*", ":", text)) or [text]:
        if re.fullmatch("[a-fA-F]+", piece):
            names.extend(piece)
        else:
            names.append(piece)
    return [as_kind(name) for name in names]


def _weights(text: str, max_size: int, computed: bool) -> list[Weight]:
    """The weights that one --weight names: a single weight, or all up to a total weight."""

    def check(weight: Weight) -> None:
        if computed and max_size > limits.MAX_ROWS:  # first, as an exact count can take long
            check_memory(weight)
        check_size(weight, max_size)

    degrees = parse_degrees(text)
    weight = as_weight(degrees)
    if len(degrees) > 1:
        check(weight)
        return [weight]
    total = degrees[0]
    if total > limits.MAX_WEIGHT:
        raise LimitError(
            f"weight {total} is far above the limit of {max_size:,} rows a table. Choose a lower "
            "one, such as 12."
        )
    in_two_series = {(n - k, k) for n in range(1, total + 1) for k in range(n // 2 + 1)}
    weights = [*in_two_series, *(w for w in BOOK_WEIGHTS if len(w) > 2 and sum(w) <= total)]
    try:
        # The most even weight has the most partitions, so a refusal comes with the first count.
        for candidate in sorted(weights, key=lambda w: (sum(w), min(w)), reverse=True):
            check(candidate)
    except LimitError as error:
        raise LimitError(f"total weight {total} is too large: {error}") from None
    return weights
