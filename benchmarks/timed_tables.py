"""Time one program on some tables of one weight: timed_tables.py PROGRAM WEIGHT KINDS.

With PROGRAM PARTITION KIND single, it converts just that one function of one series. The program
`unchecked` is ours without the check by values.

It runs in a new process each time, in the environment of that program. The clock starts after the
imports, and stops when every entry is there in the program's own exact form. The output is JSON,
with a digest of each table that does not depend on the order of rows and columns.
"""

import hashlib
import json
import resource
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from math import factorial, prod
from typing import Any

KINDS = {"a": "pe", "b": "ep", "c": "pm", "d": "mp", "e": "em", "f": "me"}

Weight = tuple[int, ...]
Cells = Iterator[tuple[Any, Any, Fraction]]
Program = tuple[Callable[[str], Any], Callable[[str, Any], Cells]]
"""Computes the table of a kind, and lists the cells of what it has computed."""


def letters(kind: str) -> list[str]:
    """The letters of the two bases of a kind: that of the rows, and that of the columns."""
    return list(KINDS[kind]) if kind in KINDS else kind.split(":")


def ours_single(parts: Weight) -> Program:
    """Our conversion of the single function with a given partition."""
    from junker_tables import parse

    def compute(kind: str) -> Any:
        source, target = letters(kind)
        return parse(f"{source}{list(parts)}", target, notation="classical")

    def cells(kind: str, function: Any) -> Cells:
        return ((parts, tuple(n for n, _ in p), value) for p, value in function.terms().items())

    return compute, cells


def unchecked(weight: Weight, single: bool) -> Program:
    """Our program, with its check by values switched off."""
    from junker_tables.calculator.verification.check import Check

    Check.hold = lambda *_: None
    return ours(weight, single)


def ours(weight: Weight, single: bool) -> Program:
    """Our computation of the tables of a weight, or of a `single` function."""
    if single:
        return ours_single(weight)

    from junker_tables.algebra.bases import bases_of
    from junker_tables.algebra.transitions import Transitions
    from junker_tables.book.order import printed_order, product_order

    def name(partition: Any) -> Any:
        if max(weight) > 1:
            return tuple(part[0] for part in partition)
        return _set_partition([i + 1 for i, n in enumerate(part) if n] for part in partition)

    def cells(kind: str, table: Any) -> Cells:
        rows, columns = (list(map(name, printed_order(basis, weight))) for basis in bases_of(kind))
        for label, row in zip(rows, table, strict=True):
            yield from ((label, columns[j], value) for j, value in row.terms())

    shared: list[Transitions] = []

    def compute(kind: str) -> Any:
        shared[:] = shared or [Transitions()]
        return shared[0].matrix(*bases_of(kind), product_order(weight))

    return compute, cells


def sage(weight: Weight, single: bool) -> Program:
    """Sage's computation of the tables of a weight, or of a `single` function."""
    from sage.all__sagemath_combinat import (
        QQ,
        Partitions,
        SetPartitions,
        SymmetricFunctions,
        SymmetricFunctionsNonCommutingVariables,
    )

    one_series = max(weight) > 1
    ring = (SymmetricFunctions if one_series else SymmetricFunctionsNonCommutingVariables)(QQ)
    bases = {letter: getattr(ring, letter)() for letter in ("epmhfs" if one_series else "epm")}
    name = (lambda partition: tuple(map(int, partition))) if one_series else _set_partition

    def compute(kind: str) -> Any:
        source, target = (bases[letter.removeprefix("a")] for letter in letters(kind))
        partitions = (Partitions if one_series else SetPartitions)(sum(weight))
        indices = [partitions(weight)] if single else partitions
        return [(index, target(source[index])) for index in indices]

    def cells(kind: str, table: Any) -> Cells:
        """List a table's cells, scaling for augmented monomial functions, which Sage lacks."""

        def scale(side: int, index: Any) -> int:
            return prod(map(factorial, index.to_exp())) if letters(kind)[side] == "am" else 1

        for row, function in table:
            for c, value in function:
                yield name(row), name(c), Fraction(str(value)) * scale(0, row) / scale(1, c)

    return compute, cells


def symfn(weight: Weight, single: bool) -> Program:
    """The computation by symfn of the tables of a weight, or of a `single` function."""
    import symfn as peer

    def compute(kind: str) -> Any:
        source, target = letters(kind)
        rows = [weight] if single else peer.partitions(sum(weight))
        if target == "p":
            return [(row, peer.to_power([(row, 1)], source)) for row in rows]
        return [(row, peer.convert_terms([(row, 1)], source, target)) for row in rows]

    def cells(kind: str, table: Any) -> Cells:
        for row, terms in table:
            for column, value in terms:
                yield (
                    tuple(row),
                    column,
                    Fraction(*value) if isinstance(value, tuple) else Fraction(value),
                )

    return compute, cells


def _set_partition(subsets: Iterable[Iterable[int]]) -> Any:
    return tuple(sorted(tuple(sorted(map(int, subset))) for subset in subsets))


def main(program: str, degrees: str, kinds: str, single: str = "") -> None:
    """Time one program, and print its seconds, peak memory and digests as JSON."""
    weight = tuple(map(int, degrees.split(",")))
    programs = {"ours": ours, "unchecked": unchecked, "sage": sage, "symfn": symfn}
    compute, cells = programs[program](weight, bool(single))
    start = time.perf_counter()
    tables = {kind: compute(kind) for kind in kinds.split(",")}
    seconds = time.perf_counter() - start
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    digests = {
        kind: hashlib.sha256(repr(sorted(c for c in cells(kind, t) if c[2])).encode()).hexdigest()
        for kind, t in tables.items()
    }
    print(json.dumps({"seconds": seconds, "peak": peak, "digests": digests}))


if __name__ == "__main__":
    main(*sys.argv[1:])
