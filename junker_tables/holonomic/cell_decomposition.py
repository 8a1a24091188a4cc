"""Whole values of several letters in each range where no argument of a function changes sign.

An expression such as binomial(54 - m, 54 - m) has one form in each such cell, so a claim is tried
in all of them, however far out they lie. The cells are found as in a cylindrical decomposition:
letters are eliminated by resultants, and then given values one by one, around the real roots.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations, pairwise
from math import prod
from random import Random

from flint import fmpq, fmpq_mpoly_ctx, fmpq_poly

from junker_tables.coefficients.factoring import in_one_letter
from junker_tables.coefficients.polynomials import Poly
from junker_tables.syntax.tree import Call, Name, Node, Number, Power, Product, Sum, text_of, walk

_MOST_CELLS = 60  # beyond these numbers a seeded sample is taken
_MOST_BORDERS = 60
_HIGHEST_DEGREE = 8
_DIGITS = 1000
_INSIDE = 12  # how far into an unbounded cell to go

Place = dict[str, int]


def cells(trees: Sequence[Node], starts: Mapping[str, int]) -> list[Place]:
    """A few integer points in each cell, the smallest first. Each letter runs from its start on.

    >>> from junker_tables.syntax.parser import parse_tree
    >>> from junker_tables.syntax.source_text import Source
    >>> tree = parse_tree(Source("gamma(500 - 2m)"), {"gamma"})
    >>> [place["m"] for place in cells([tree], {"m": 0})]
    [0, 2, 249, 250, 251, 252, 263]
    """
    names, random = [*starts], Random(0)
    borders = _Borders(trees, names)
    levels = [borders.polynomials]
    for name in names[:0:-1]:
        edge = borders.letters[name] - starts[name]
        levels.append(borders.without(name, [edge, *levels[-1]]))
    places: list[Place] = [{}]
    for name, level in zip(names, levels[::-1], strict=True):
        groups: dict[tuple[int, ...], list[Place]] = {}
        for place in places:
            lines = [
                in_one_letter(border.subs(dict(enumerate(place.values())))) for border in level
            ]
            for value in _around(lines, starts[name]):
                signs = tuple(_sign(line(value)) for line in lines)
                groups.setdefault(signs, []).append(place | {name: value})
        chosen = random.sample([*groups.values()], min(len(groups), _MOST_CELLS))
        places = [cell[i] for cell in chosen for i in {0, len(cell) // 2, len(cell) - 1}]
    return sorted(places, key=lambda place: (sum(place.values()), *place.values()))


def offsets(tree: Node, names: Sequence[str]) -> dict[str, int]:
    """What is added to each letter, as 45 is to n in binomial(n + 46, m) - binomial(n + 45, m).

    Without it the borders of the cells would lie nearest to the origin.
    """
    borders, offset = _Borders([tree], names), dict.fromkeys(names, 0)
    zero = [fmpq(0)] * len(borders.letters)
    forms = [border for border in borders.polynomials if border.total_degree() == 1]
    constants = [form(*zero) for form in forms]
    for i, name in enumerate(names):
        pairs = [(c, form.derivative(i)(*zero)) for c, form in zip(constants, forms, strict=True)]
        steps = sorted({0, *(int((c / slope).floor()) for c, slope in pairs if c * slope > 0)})
        offset[name] = min(steps, key=lambda step: sum(abs(c - slope * step) for c, slope in pairs))
        constants = [c - slope * offset[name] for c, slope in pairs]
    return offset


class _Borders:
    """The polynomials in the `names` at whose zeros a function or a sum changes its form."""

    def __init__(self, trees: Sequence[Node], names: Sequence[str]) -> None:
        calls = [node for tree in trees for node in walk(tree) if isinstance(node, Call)]
        indices = (text_of(call.arguments[1]) for call in calls if call.name in ("sum", "product"))
        # An index may have the name of a letter outside its sum.
        self._names = [*names, *(f"{index}'" for index in dict.fromkeys(indices))]
        self._ring = fmpq_mpoly_ctx.get(("x", len(self._names) or 1))
        self.letters = dict(zip(self._names, self._ring.gens(), strict=False))
        self.polynomials = _factors(
            border for tree in trees for border in self._of(tree, self.letters)
        )

    def without(self, name: str, borders: Sequence[Poly]) -> list[Poly]:
        """Eliminate one letter: give polynomials that are 0 where its zeros meet or run off."""
        i = self._names.index(name)
        moving = [border for border in borders if border.degrees()[i]]
        return _factors(
            [
                *(border for border in borders if not border.degrees()[i]),
                *(one.resultant(two, i) for one, two in combinations(moving, 2)),
                *(one.resultant(one.derivative(i), i) for one in moving if one.degrees()[i] > 1),
            ]
        )

    def _of(self, node: Node, letters: Mapping[str, Poly]) -> Iterator[Poly]:
        match node:
            case Call(_, "sum" | "product", (term, index, *bounds)):
                k = self.letters[name := f"{text_of(index)}'"]
                inner = [k - end for end in self._polynomials(bounds, letters)]
                inner += self._of(term, {**letters, text_of(index): k})
                yield from self.without(name, _factors(inner))
            case Call(_, name, arguments):
                polynomials = self._polynomials(arguments, letters)
                yield from polynomials
                for one, two in combinations(polynomials, 2):
                    yield one - two if name in ("binomial", "ff") else one + two
                for argument in arguments:
                    yield from self._of(argument, letters)
            case Sum(_, pairs) | Product(_, pairs):
                for _, child in pairs:
                    yield from self._of(child, letters)
            case Power(_, base, exponent):
                yield from self._of(base, letters)
                yield from self._of(exponent, letters)

    def _polynomials(self, nodes: Iterable[Node], letters: Mapping[str, Poly]) -> list[Poly]:
        values = (self._polynomial(node, letters) for node in nodes)
        return [value for value in values if value is not None]

    def _polynomial(self, node: Node, letters: Mapping[str, Poly]) -> Poly | None:
        """The polynomial that a node stands for, or None if it is not one.

        Anything else is in general position, and so has no whole values.
        """
        match node:
            case Number(_, value):
                return self._ring.constant(fmpq(value.numerator, value.denominator))
            case Name(text=text):
                return letters.get(text)
            case Call(_, "floor" | "ceil" | "ceiling", (inner,)):
                return self._polynomial(inner, letters)
            case Power(_, base, Number(_, times)) if times.denominator == 1:
                below = self._polynomial(base, letters)
                if below is not None and times <= (
                    _DIGITS if below.is_constant() else _HIGHEST_DEGREE
                ):
                    return below ** int(times)
            case Sum(_, pairs) | Product(_, pairs):
                parts = self._polynomials((child for _, child in pairs), letters)
                marked = [(mark, part) for (mark, _), part in zip(pairs, parts, strict=False)]
                if len(parts) < len(pairs):
                    return None
                if isinstance(node, Sum):
                    return sum(-part if minus else part for minus, part in marked)
                if all(part and part.is_constant() for divides, part in marked if divides):
                    return prod(1 / part if divides else part for divides, part in marked)
        return None


def _sign(value: fmpq) -> int:
    if value == 0:
        return 0
    return 1 if value > 0 else -1


def _factors(values: Iterable[Poly]) -> list[Poly]:
    usable = (value for value in values if 0 < value.total_degree() <= _HIGHEST_DEGREE)
    distinct = {str(factor): factor for value in usable for factor, _ in value.factor()[1]}
    return [*distinct.values()][:_MOST_BORDERS]


def _around(lines: Iterable[fmpq_poly], start: int) -> list[int]:
    """The whole numbers next to the real roots, midway between them, and beyond the last."""
    roots = sorted({start, *(root for line in lines for root in _floors(line) if root > start)})
    near = (root + step for root in roots for step in (-1, 0, 1, 2))
    middles = ((low + high) // 2 for low, high in pairwise(roots))
    return sorted(n for n in {*near, *middles, roots[-1] + 1 + _INSIDE} if n >= start)


def _floors(line: fmpq_poly) -> list[int]:
    if line.degree() < 2:
        return [int((-line[0] / line[1]).floor())] if line.degree() == 1 else []
    real = (root.real for root, _ in line.complex_roots() if root.imag.contains(0))
    return [int(root.mid().floor().unique_fmpz()) for root in real]
