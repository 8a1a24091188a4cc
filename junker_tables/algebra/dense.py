"""The dense tables e = b·c and f = d·a (§6.3), without multiplying whole matrices.

The generators of b and a are put through the product rule one part at a time. An entry then costs
a few additions, whatever the size of the table.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import repeat
from math import lcm
from operator import add, mul, sub

from junker_tables.algebra.codes import Polynomial
from junker_tables.algebra.generators import Generators
from junker_tables.algebra.layout import Block, Layouts
from junker_tables.algebra.product_rule import coincidences, origins
from junker_tables.combinatorics import Weight, minus, multinomial, vector_factorial


class ElementaryInMonomial:
    """Kind e. Rows and columns follow the layout, in which the table is symmetric (§6.4).

    The coefficients of one monomial function in a whole block of products e_v·(rest) are a
    combination of rows of the table of the lower weight. The symmetry spares the blocks of
    large parts v, whose combinations would be long.
    """

    def __init__(self, generators: Generators, layouts: Layouts) -> None:
        self.generators = generators
        self.codes = generators.codes
        self.layouts = layouts
        self._tables: dict[Weight, list[list[int]]] = {}
        self._origins: dict[tuple[int, int], Polynomial] = {}

    def table(self, weight: Weight) -> list[list[int]]:
        if not any(weight):
            return [[1]]
        if weight not in self._tables:
            codes, _, blocks = self.layouts[weight]
            rows: list[list[int]] = [[] for _ in codes]
            for block in blocks:
                start, stop = block.start, block.stop
                pieces = list(self._pieces(block, codes[start:]))
                for row, piece in zip(rows[start:], pieces, strict=True):
                    row += piece
                mirrored = zip(*pieces[stop - start :], strict=True)
                for row, column in zip(rows[start:stop], mirrored, strict=False):
                    row += column
            self._tables[weight] = rows
        return self._tables[weight]

    def _pieces(self, block: Block, monomials: Sequence[int]) -> Iterator[list[int]]:
        """For each monomial function, its coefficients in the products of the block."""
        part = self.codes.part[block.prime]
        generator, scale = self.generators.elementary(part), vector_factorial(part)
        lower, position = self.table(block.rest), self.layouts[block.rest].position
        if block.skip:
            lower = [row[block.skip :] for row in lower]
        for monomial in monomials:
            weights: Polynomial = {}
            for product, coefficient in generator.items():
                for code, times in self._product_origins(monomial, product).items():
                    weights[code] = weights.get(code, 0) + coefficient * times
            total: Iterable[int] | None = None
            for code, times in weights.items():
                if times:
                    term = _scaled(lower[position[code]], times // scale)
                    total = term if total is None else map(add, total, term)
            yield [0] * (block.stop - block.start) if total is None else list(total)

    def _product_origins(self, monomial: int, product: int) -> Polynomial:
        """`origins` for a product of power sums."""
        if product in self.codes.part:
            return dict(origins(self.codes, monomial, product))
        found = self._origins.get((monomial, product))
        if found is None:
            prime = self.codes.factors(product)[0][0]
            found = self._origins[monomial, product] = {}
            for middle, value in self._product_origins(monomial, product // prime).items():
                for code, times in origins(self.codes, middle, prime):
                    found[code] = found.get(code, 0) + value * times
        return found


class MonomialInElementary:
    """Kind f: the recurrence of kind d, with each power sum replaced by its generator.

    A row follows the layout, and is scaled by `scale(weight)` and the partition's `symmetries`.
    """

    def __init__(self, generators: Generators, layouts: Layouts) -> None:
        self.generators = generators
        self.codes = generators.codes
        self.layouts = layouts
        self._rows: dict[int, list[int]] = {1: [1]}
        self._scales: dict[Weight, int] = {}
        self._steps: dict[tuple[Weight, int], tuple[Weight, list[tuple[int, list[int]]]]] = {}

    def scale(self, weight: Weight) -> int:
        """A common denominator of all products of power sums of this weight."""
        if weight not in self._scales:
            blocks = self.layouts[weight].blocks
            self._scales[weight] = lcm(
                *(multinomial(self.codes.part[b.prime]) * self.scale(b.rest) for b in blocks)
            )
        return self._scales[weight]

    def numerators(self, code: int, weight: Weight) -> list[int]:
        row = self._rows.get(code)
        if row is None:
            prime = self.codes.factors(code)[0][0]
            rest, terms = self._step(weight, prime)
            lower = self.numerators(code // prime, rest)
            row = [0] * len(self.layouts[weight].codes)
            for coefficient, targets in terms:
                for target, value in zip(targets, lower, strict=True):
                    if value:
                        row[target] += coefficient * value
            total: Iterable[int] = row
            for merged, times in coincidences(self.codes, code // prime, prime):
                total = map(sub, total, _scaled(self.numerators(merged, weight), times))
            row = self._rows[code] = list(total)
        return row

    def _step(self, weight: Weight, prime: int) -> tuple[Weight, list[tuple[int, list[int]]]]:
        """The lower weight, and where each term of the power sum sends the entries of its rows."""
        if (weight, prime) not in self._steps:
            part = self.codes.part[prime]
            rest = minus(weight, part)
            factor = self.scale(weight) // (self.scale(rest) * multinomial(part))
            position, lower = self.layouts[weight].position, self.layouts[rest].codes
            terms = [
                (factor * coefficient, [position[code * product] for code in lower])
                for product, coefficient in self.generators.power_sum(part).items()
            ]
            self._steps[weight, prime] = rest, terms
        return self._steps[weight, prime]


def _scaled(row: list[int], factor: int) -> Iterable[int]:
    return row if factor == 1 else map(mul, row, repeat(factor))
