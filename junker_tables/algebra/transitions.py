"""The six matrices of one weight."""

from collections.abc import Sequence

from junker_tables.algebra import sparse
from junker_tables.algebra.bases import KINDS, Basis
from junker_tables.algebra.codes import Codes
from junker_tables.algebra.dense import ElementaryInMonomial, MonomialInElementary
from junker_tables.algebra.generators import Generators
from junker_tables.algebra.layout import Layouts
from junker_tables.algebra.rows import Row
from junker_tables.combinatorics import Partition, parts_within, symmetries, weight_of

SPARSE_KINDS: dict[str, type[sparse.SparseRows]] = {
    "a": sparse.PowerInElementary,
    "b": sparse.ElementaryInPower,
    "c": sparse.PowerInMonomial,
    "d": sparse.MonomialInPower,
}


class Transitions:
    """Computes each kind on its own; the kinds of a weight share only their generators.

    >>> [row.terms() for row in Transitions([((1, 0), (1, 0)), ((2, 0),)]).matrix("a")]
    [[(0, Fraction(1, 1))], [(0, Fraction(1, 1)), (1, Fraction(-2, 1))]]
    """

    def __init__(self, products: Sequence[Partition]) -> None:
        """`products` are all the partitions of one weight. Monomial functions run against them."""
        self._partitions = products
        self.weight = weight = weight_of(products[0])
        codes = Codes(parts_within(weight))
        self._generators = Generators(codes)
        self._layouts = Layouts(codes)
        self._products = [codes.encode(partition) for partition in products]

    def matrix(self, kind: str) -> list[Row]:
        rows, columns = (
            self._products[::-1] if basis is Basis.MONOMIAL else self._products
            for basis in KINDS[kind]
        )
        if kind in SPARSE_KINDS:
            return self._sparse(SPARSE_KINDS[kind](self._generators), rows, columns)
        position = self._layouts[self.weight].position
        if kind == "e":
            table = ElementaryInMonomial(self._generators, self._layouts).table(self.weight)
            dense = [Row(1, table[position[code]]) for code in rows]
        else:
            dense = self._kind_f(rows)
        order = [position[code] for code in columns]
        for row in dense:
            assert isinstance(row.numerators, list)
            row.numerators[:] = [row.numerators[index] for index in order]
        return dense

    def _sparse(self, source: sparse.SparseRows, rows: list[int], columns: list[int]) -> list[Row]:
        position = {code: index for index, code in enumerate(columns)}.__getitem__
        matrix = []
        for code in rows:
            terms = source.numerators(code)
            matrix.append(Row(source.denominator(code), [*terms.values()], [*map(position, terms)]))
        return matrix

    def _kind_f(self, rows: list[int]) -> list[Row]:
        source = MonomialInElementary(self._generators, self._layouts)
        scale = source.scale(self.weight)
        return [
            Row(scale * symmetries(partition), source.numerators(code, self.weight))
            for code, partition in zip(rows, self._partitions[::-1], strict=True)
        ]
