"""Writing a bound question as text that reads back, with every product, bracket and range shown."""

from collections.abc import Iterator, Mapping, Sequence
from enum import IntEnum
from fractions import Fraction
from functools import cache
from itertools import combinations, groupby
from math import prod
from typing import NamedTuple

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.binding.spelling import Speller
from junker_tables.calculator.bound_tree import (
    NOWHERE,
    Analytic,
    Apply,
    Combination,
    Condition,
    Coordinate,
    Count,
    Letter,
    Member,
    Node,
    Over,
    Power,
    Product,
    Sum,
    Truncated,
    free_points,
    raised,
    walk,
)
from junker_tables.calculator.reserved_letters import moment_letter, radicand
from junker_tables.combinatorics import Part, Partition
from junker_tables.notation.sums import sum_text
from junker_tables.textio.numbers import exact

_INDICES = "ijklqbcdouvw"  # none stands for the last point, and only k for a function
_TURNED = {"<": ">", "≤": "≥", "≠": "≠"}
_ASCII = {"≠": "!=", "≤": "<=", "≥": ">="}

Indices = Mapping[str, int | str]
"""For each index of the sums around, its letter, or the point whose name it borrows."""


class Level(IntEnum):
    """How firmly a text holds together."""

    OVER = 0  # \sum takes in what follows it
    SUM = 1
    NEGATIVE = 2
    QUOTIENT = 3
    PRODUCT = 4
    POWER = 5
    ATOM = 6


class Piece(NamedTuple):
    """The text of a part of the question, with how firmly it holds together."""

    text: str
    level: Level = Level.ATOM

    def at_least(self, level: Level) -> str:
        """Give the text, in brackets if it holds together less firmly than `level` asks."""
        return self.text if self.level >= level else f"({self.text})"


_ONE = Piece("1")


class Writer:
    """Writes bound trees as text. No index may take one of the question's `letters`.

    Where no option names the variables, the text must show them again. So the first function gets
    the `listed` ones, as in e2(x,y,z), and with `by_name` a sum keeps them, as in sum(a/b).
    """

    def __init__(
        self,
        speller: Speller,
        letters: frozenset[str],
        listed: Sequence[str] = (),
        by_name: bool = False,
    ) -> None:
        self.speller, self._listed, self._by_name = speller, listed, by_name
        self._taken = letters | speller.dialect.letters | {*speller.dialect.variables}

    def text(self, node: Node) -> str:
        """Write a bound tree as an expression."""
        return self._piece(node, {}).text

    def equation(self, node: Node) -> str:
        """Write an equation, given the difference of its sides."""
        match node:
            case Sum([(1, left), (-1, right)]):
                return f"{self.text(left)} = {self.text(right)}"
        return f"{self.text(node)} = 0"

    def _piece(self, node: Node, indices: Indices) -> Piece:
        match node:
            case Fraction():
                return _number(node)
            case Letter(name):
                return Piece(name)
            case Coordinate(point, series):
                place = Coordinate(indices.get(str(point), point), series)
                return Piece(self.speller.coordinate(place))
            case Member(basis, parts):
                return self._member(basis, parts, indices)
            case Product(factors):
                return self._root(node) if _is_root(node) else self._product(factors, indices)
            case Sum(terms):
                return self._sum(terms, indices)
            case Power(_, Fraction(numerator=-1, denominator=1)):
                return self._product([node], indices)
            case Power(base, exponent):
                return _power(self._piece(base, indices), self._piece(exponent, indices))
            case Over():
                return self._over(node, indices)
            case Combination():
                return self._combination(node)
            case Analytic(name, term):
                return Piece(f"{name}({self._piece(term, indices).text})")
            case Truncated(term):  # by an option
                return self._piece(term, indices)
            case Count():
                return self._function(self.speller.count())
        assert isinstance(node, Apply)
        return self._applied(node)

    def _applied(self, node: Apply) -> Piece:
        """Write a k-statistic, a moment, or a named function with its arguments."""
        if node.name == "k":
            return self._function(self.speller.polykay(node.data))
        if node.name == "moment":
            family, degrees, _ = node.data
            return Piece(moment_letter(family, degrees, len(degrees)))
        return Piece(f"{node.name}({', '.join(map(self.text, node.arguments))})")

    def _function(self, name: str) -> Piece:
        """The name of a function. The first one also gets the list of variables, if one is due."""
        if not self._listed or name.endswith(")"):
            return Piece(name)
        listed, self._listed = ",".join(self._listed), ()
        return Piece(f"{name}({listed})")

    def _member(self, basis: Basis, parts: Partition, indices: Indices) -> Piece:
        if not parts:
            return Piece(self.speller.one())
        if not basis.of_products:
            name = self.speller.member(basis, parts, bool(indices))
            return self._function(name) if name else self._over(_as_sum(parts), indices)
        powers = []
        for part, same in groupby(parts):
            generator = self._function(str(self.speller.member(basis, (part,), bool(indices))))
            powers.append(_power(generator, Piece(str(len([*same])))))
        return _multiplied(powers)

    def _combination(self, node: Combination) -> Piece:
        """Write a long sum, which may have very many terms but few different factors."""
        if node.name:
            return Piece(node.name)

        @cache
        def power(part: Part, times: int) -> str:
            return self._member(node.basis, (part,) * times, {}).text

        def product(parts: Partition) -> str:
            if parts and not node.basis.of_products:
                return self._member(node.basis, parts, {}).at_least(Level.POWER)
            return "*".join([power(part, len([*same])) for part, same in groupby(parts)]) or "1"

        terms = ((n, product(parts)) for (parts, _), n in node.terms.items() if n)
        return Piece(sum_text(terms, "plain"), Level.SUM)

    def _sum(self, terms: Sequence[tuple[int, Node]], indices: Indices) -> Piece:
        pieces: list[str] = []
        for times, term in terms:
            scaled = term if abs(times) == 1 else Product([Fraction(abs(times)), term])
            piece = self._piece(scaled, indices)
            if pieces:
                pieces += "-" if times < 0 else "+", piece.at_least(Level.QUOTIENT)
            elif times < 0:
                pieces.append("-" + piece.at_least(Level.QUOTIENT))
            elif terms[1:]:
                pieces.append(piece.text if piece.level > Level.OVER else f"({piece.text})")
            else:
                return piece
        return Piece(" ".join(pieces) or "0", Level.SUM if terms[1:] else Level.NEGATIVE)

    def _product(self, factors: Sequence[Node], indices: Indices) -> Piece:
        """Write a product. Each quotient has its own brackets, so that a/b*c is (a/b)*c."""
        quotients: list[Piece] = []
        above: list[Piece] = []
        for divides, run in groupby(factors, _divides):
            if not divides:
                above = [self._piece(factor, indices) for factor in run]
                continue
            below = [self._piece(node.base, indices) for node in run if isinstance(node, Power)]
            top = _multiplied(above)
            sign = Level.NEGATIVE if top.level is Level.NEGATIVE else Level.QUOTIENT
            left = top.text if sign is Level.NEGATIVE else top.at_least(Level.PRODUCT)
            quotients.append(Piece(f"{left}/{_multiplied(below).at_least(Level.POWER)}", sign))
            above = []
        return _multiplied([*quotients, *above])

    def _root(self, node: Product) -> Piece:
        """Write the square root of a number, which the binder has split into those of primes."""
        rational, under = Fraction(1), []
        for factor in node.factors:
            match factor:
                case Letter(name):
                    under.append(radicand(name) or 1)
                case Power(Fraction() as base, Fraction() as exponent):
                    rational *= base ** int(exponent)
                case Fraction():
                    rational *= factor
        root = Piece(f"sqrt({exact(prod(under), 1)})") if under else _ONE
        return _multiplied([_number(rational), root])

    def _over(self, node: Over, indices: Indices) -> Piece:
        """Write a sum or product over the points. Its indices have names such as i#3 or 1#4."""
        typed = [index.partition("#")[0] for index in node.indices]
        numbered = typed[0].isdigit()
        by_name = numbered and self._by_name and not node.outer
        is_cyclic = any(condition.sign == "→" for condition in node.conditions)
        names: Sequence[int | str]
        if by_name:
            names = [*map(int, typed)]
        elif is_cyclic:  # it takes its points or letters in their natural order
            names = [*map(int, typed)] if numbered else typed
        else:
            names = self._new_letters(node, typed, indices)
        indices = {**indices, **dict(zip(node.indices, names, strict=True))}
        term = self._piece(node.term, indices)
        if is_cyclic:
            limits = "_{cyc}"
        elif by_name and _permutes(node, self.speller.dialect.points):
            limits = "_{sym}"
        elif by_name:
            return Piece(f"{node.name}({term.text})")
        else:
            bounds = _bounds(node, indices) if self.speller.dialect.counts_from_1 else None
            limits = bounds or _script("_", _range(node, indices))
        return Piece(f"\\{node.name[:4]}{limits} {term.at_least(Level.POWER)}", Level.OVER)

    def _new_letters(self, node: Over, typed: Sequence[str], indices: Indices) -> list[str]:
        """Choose letters for the indices of a sum: the typed ones, as far as they are free."""
        taken = {*self._taken, *indices.values()}
        if any(isinstance(n, Apply) and n.name == "k" for n in walk(node.term, typed=True)):
            taken.add("k")
        kept = [name for name in typed if name in (*_INDICES,) and name not in taken]
        free = (name for name in (*_INDICES, *_INDICES.upper()) if name not in {*taken, *kept})
        letters: list[str] = []
        for name in typed:
            letters.append(name if name in kept and name not in letters else next(free))
        return letters


def _as_sum(parts: Partition) -> Over:
    """A monomial function of one series as the sum over indices that defines it."""
    degrees = {f"?#{place}": part[0] for place, part in enumerate(parts)}
    pairs = [*combinations(degrees, 2)]
    conditions = [Condition(a, "<" if degrees[a] == degrees[b] else "≠", b) for a, b in pairs]
    term = Product([raised(Coordinate(index, 0), degree) for index, degree in degrees.items()])
    return Over("sum", [*degrees], conditions, term, (), NOWHERE)


def _permutes(node: Over, points: int | None) -> bool:
    """Whether the indices of a sum take all the points, in every order."""
    pairs = {Condition(one, "≠", other) for one, other in combinations(node.indices, 2)}
    return len(node.indices) == points and {*node.conditions} == pairs


def _script(mark: str, text: str) -> str:
    return f"{mark}{{{text}}}" if text[1:] else mark + text


def _bounds(node: Over, indices: Indices) -> str | None:
    """Write _{j=i+1}^n for an index that outer ones bound. In j>i, i might seem to run anew."""
    index, lower, upper = node.indices[0], [], []
    for left, sign, right in node.conditions:
        if sign == "≠" or (left == index) == (right == index):
            return None
        if right == index:
            lower.append(f"{indices[left]}+1" if sign == "<" else f"{indices[left]}")
        else:
            upper.append(f"{indices[right]}-1" if sign == "<" else f"{indices[right]}")
    if node.indices[1:] or lower[1:] or upper[1:] or not node.conditions:
        return None
    start, end = (*lower, "1")[0], (*upper, "n")[0]
    return _script("_", f"{indices[index]}={start}") + _script("^", end)


def _range(node: Over, indices: Indices) -> str:
    """Write what stands under a sign. An index that runs comes first, or a list of all."""
    running_indices, chains = node.indices, list[list[str]]()
    conditions = sorted(
        _needed(node.conditions), key=lambda c: not {c.left, c.right} & {*running_indices}
    )
    for left, sign, right in conditions:
        if left not in running_indices and right in running_indices:
            left, sign, right = right, _TURNED[sign], left
        if chains and chains[-1][-1] == left and {sign, chains[-1][-2]} <= {"<", "≤"}:
            chains[-1] += sign, right
        else:
            chains.append([left, sign, right])
    spelt: Mapping[str, int | str] = {**_ASCII, **indices}
    restrictions = ", ".join("".join(str(spelt.get(w, w)) for w in chain) for chain in chains)
    if {*running_indices} <= {item for chain in chains for item in chain} & free_points(node.term):
        return restrictions
    running = ",".join(str(indices[index]) for index in running_indices)
    return f"{running}; {restrictions}" if chains else running


def _needed(conditions: Sequence[Condition]) -> Iterator[Condition]:
    """Leave out redundant conditions: beside i<j and j<k, neither i<k nor i≠j says anything new."""
    ordered = {(left, right) for left, sign, right in conditions if sign == "<"}
    kept = {*ordered}
    for left, sign, right in dict.fromkeys(conditions):
        if sign == "<" and any({(left, k), (k, right)} <= kept for _, k in kept - {(left, right)}):
            kept.remove((left, right))
        elif not (sign == "≠" and ordered & {(left, right), (right, left)}):
            yield Condition(left, sign, right)


def _divides(node: Node) -> bool:
    return isinstance(node, Power) and isinstance(node.exponent, Fraction) and node.exponent == -1


def _is_root(node: Product) -> bool:
    """Whether a product is what the binder makes of the square root of a number."""

    def is_ours(factor: Node) -> bool:
        if isinstance(factor, Power):
            return isinstance(factor.base, Fraction) and factor.place is NOWHERE
        return isinstance(factor, Letter) and radicand(factor.name) is not None

    if not node.factors[1:]:
        return False
    return isinstance(node.factors[0], Fraction) and all(map(is_ours, node.factors[1:]))


def _number(value: Fraction) -> Piece:
    text = exact(value.numerator, value.denominator)
    if value < 0:
        return Piece(text, Level.NEGATIVE)
    return Piece(text, Level.ATOM if value.denominator == 1 else Level.QUOTIENT)


def _power(base: Piece, exponent: Piece) -> Piece:
    if exponent == _ONE:
        return base
    return Piece(f"{base.at_least(Level.ATOM)}^{exponent.at_least(Level.ATOM)}", Level.POWER)


def _multiplied(pieces: Sequence[Piece]) -> Piece:
    first, *rest = [piece for piece in pieces if piece != _ONE] or [_ONE]
    if not rest:
        return first
    others = [piece.at_least(Level.PRODUCT) for piece in rest]
    if first.level is Level.NEGATIVE and "/" not in first.text:
        return Piece("*".join([first.text, *others]), Level.NEGATIVE)
    return Piece("*".join([first.at_least(Level.PRODUCT), *others]), Level.PRODUCT)
