"""The general formulas of Lehmann and Kamber, as tables for the same renderers as Junker's."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import factorial, perm, prod

from flint import fmpq

from junker_tables import limits
from junker_tables.algebra.arrays.rational_matrix import Matrix
from junker_tables.analysis.flint_settings import calculation
from junker_tables.arguments import as_choice, as_count
from junker_tables.book.grid import Grid
from junker_tables.coefficients.polynomials import to_fraction
from junker_tables.combinatorics import partitions
from junker_tables.errors import InputError, LimitError
from junker_tables.export.table_base_class import Exportable
from junker_tables.notation.labels import Notation
from junker_tables.notation.symbols import Script, Symbol, product_text
from junker_tables.series.reversion_formulas import kamber_determinant
from junker_tables.series.reversion_methods import q_numbers

Label = tuple[Symbol, ...]
Rows = Iterator[tuple[Symbol, dict[Label, Fraction | int]]]

_MOST_BRACKETS = 3  # in a typeset term; of more, only the first two and the last are shown


@dataclass(frozen=True)
class _Axis:
    products: Sequence[Label]

    @property
    def keys(self) -> Sequence[str]:
        return self.labels("junker", "plain")

    def labels(self, notation: Notation, script: Script) -> Sequence[str]:
        return [product_text(_shortened(symbols, script), script) for symbols in self.products]


def _shortened(symbols: Label, script: Script) -> Label:
    brackets = sum(symbol.name[0] == "(" for symbol in symbols)
    if script == "plain" or brackets <= _MOST_BRACKETS:
        return symbols
    return *symbols[:2], Symbol("⋯"), *symbols[brackets - 1 :]


class Formulas(Exportable):
    """The result of `table`. `formulas[row, column]` takes labels, or positions from 0."""

    _style = "equations"

    def __init__(self, grid: Grid) -> None:
        self._grid = grid

    def __getitem__(self, key: tuple[str | int, str | int]) -> Fraction:
        try:
            i, j = (
                labels.index(place) if isinstance(place, str) else range(len(labels))[place]
                for place, labels in zip(key, (self.rows, self.columns), strict=True)
            )
        except (ValueError, IndexError, TypeError):
            raise InputError(
                f"the table has no cell {key!r}. Give one of its rows and one of its columns."
            ) from None
        return dict(self._grid.cells[i].terms()).get(j, Fraction(0))

    def __repr__(self) -> str:
        return f"table({self._grid.facts['name']!r}, {self._grid.facts['order']})"


def table(name: str, order: int = 6) -> Formulas:
    """A table of the general formulas of Lehmann and Kamber.

    Args:
        name: "reversion", "kamber", "derivatives", "phi", "R", "q", "H" or "bernoulli".
        order: the index of the last formula.

    The result is indexed and rendered as a `Table` is.

    >>> table("phi", 5)["phi5", "alpha^3*alpha1*alpha2^2"]
    Fraction(34, 1)
    """
    return Formulas(grid(name, order))


@calculation
def grid(name: str, order: int) -> Grid:
    """The labels and cells of the named table, up to the formula with the index `order`."""
    title, description, formulas = TABLES[as_choice(name, "table", TABLES)]
    if as_count(order, "the order") > limits.MAX_CLASSICAL_TERMS:
        raise LimitError(
            f"the order {order:,} is above the limit of {limits.MAX_CLASSICAL_TERMS}. Lower it."
        )
    rows, columns = [], dict[Label, None]()
    for symbol, terms in formulas(order):
        columns |= dict.fromkeys(terms)
        if len(columns) > limits.MAX_ROWS:
            raise LimitError(
                f"the table has more terms than the limit of {limits.MAX_ROWS:,}. "
                f"Ask for an order of {int(symbol.subscript.split(',')[-1]) - 1} at most."
            )
        rows.append((symbol, terms))
    places = {label: j for j, label in enumerate(sorted(columns) if name == "R" else columns)}
    cells = [{places[label]: value for label, value in terms.items()} for _, terms in rows]
    return Grid(
        stem=f"{name}-{order}",
        title=f"{title}, to order {order}",
        description=description,
        reference=f"series:{name}-{order}",
        facts={"name": name, "order": order},
        rows=_Axis([(symbol,) for symbol, _ in rows]),
        columns=_Axis(list(places)),
        cells=Matrix.of(cells, len(places)),
    )


def _partitions(total: int) -> Iterator[tuple[Counter[int], int, int]]:
    """The partitions of a number, as the multiplicities of their parts.

    Each comes with its number of parts, and the product of the factorials of its multiplicities.
    """
    for partition in partitions((total,)) if total else [()]:
        parts = Counter(sorted(part for (part,) in partition))
        yield parts, parts.total(), prod(map(factorial, parts.values()))


def _product(name: str, parts: Counter[int], shift: int = 0) -> Label:
    return tuple(Symbol(name, str(part + shift), times) for part, times in parts.items())


def _power(name: str, exponent: int) -> Label:
    return (Symbol(name, "", exponent),) if exponent > 0 else ()


def _inverse(order: int, row: str, name: str, weight: Callable[[int], int]) -> Rows:
    """Van Orstrand's formula, for coefficients that are multiplied by weights."""
    for n in range(1, order + 1):
        terms: dict[Label, Fraction | int] = {
            (Symbol(name, "1", -n - r), *_product(name, parts, 1)): Fraction(
                (-1) ** r * perm(n + r - 1, r) * weight(n),
                n * repeats * prod(weight(part + 1) for part in parts.elements()),
            )
            for parts, r, repeats in _partitions(n - 1)
        }
        yield Symbol(row, str(n)), terms


def _kamber(order: int) -> Rows:
    for nu in range(1, order + 1):
        brackets = [Symbol(f"({nu} + n + {j if j > 1 else ''}m)") for j in range(1, nu)]
        terms: dict[Label, Fraction | int] = {
            (*brackets[: r - 1], *_product("c", parts)): Fraction((-1) ** r, repeats)
            for parts, r, repeats in _partitions(nu)
        }
        yield Symbol("b", f"n,{nu}"), terms


def _phi(order: int) -> Rows:
    """The rows of Lehmann's φ_k = α φ'_(k-1). A term is kept as the orders of its derivatives."""
    phi = Counter[tuple[int, ...]]({(0,): 1})
    for k in range(order + 1):
        yield (
            Symbol("φ", str(k)),
            {
                tuple(Symbol("α", str(j or ""), times) for j, times in Counter(term).items()): n
                for term, n in sorted(phi.items())
            },
        )
        before, phi = phi, Counter()
        for term, n in before.items():
            for i, j in enumerate(term):
                phi[tuple(sorted((0, *term[:i], j + 1, *term[i + 1 :])))] += n


def _lehmann_r(order: int) -> Rows:
    r = [1]
    for k in range(order + 1):
        yield Symbol("R", str(k)), {_power("z", j): n for j, n in enumerate(r) if n}
        pairs = enumerate(zip([0, *r], [*r[1:], 0, 0], strict=True))
        r = [2 * (k + 1) * lower + (j + 1) * higher for j, (lower, higher) in pairs]


def _lehmann_q(order: int) -> Rows:
    for k, value in enumerate(q_numbers(order // 2 + 1)):
        yield Symbol("q", str(2 * k)), {(): int(value)}


def _cioranescu_h(order: int) -> Rows:
    for n in range(order + 1):
        terms: dict[Label, Fraction | int] = {
            (*_product("a", parts), *_power("x", r)): Fraction(1, repeats)
            for parts, r, repeats in _partitions(n)
        }
        yield Symbol("H", str(n)), terms


def _bernoulli(order: int) -> Rows:
    """The rows of Bernoulli numbers, from Kamber's §3: m = 1/2, n = -1/2, c_ν = 2/(2ν + 1)."""
    c, half = [fmpq(2, 2 * nu + 1) for nu in range(order + 1)], fmpq(1, 2)
    for nu in range(1, order + 1):
        b = to_fraction(kamber_determinant(c, nu, half, -half))
        yield Symbol("B", str(nu)), {(): (-1) ** nu * b * factorial(2 * nu) / 2 ** (2 * nu + 1)}


TABLES: dict[str, tuple[str, str, Callable[[int], Rows]]] = {
    "reversion": (
        "Reversion of a power series",
        "the coefficients b of the inverse in terms of the coefficients a of the series, "
        "both numbered by their powers",
        lambda order: _inverse(order, "b", "a", lambda _: 1),
    ),
    "kamber": (
        "Kamber's coefficients",
        "the coefficients b of his series (4) in terms of the coefficients c of his series (2)",
        _kamber,
    ),
    "derivatives": (
        "Derivatives of an inverse function",
        "those of x by y in terms of those of y by x, with their orders as subscripts",
        lambda order: _inverse(order, "x", "y", factorial),
    ),
    "phi": (
        "Lehmann's differential operator",
        "his functions (7) in terms of the derivatives of alpha, with their orders as subscripts",
        _phi,
    ),
    "R": (
        "Lehmann's polynomials R",
        "his differential operator for the error integral",
        _lehmann_r,
    ),
    "q": (
        "Lehmann's numbers q",
        "the values of his polynomials R at 0, which vanish for an odd subscript",
        _lehmann_q,
    ),
    "H": (
        "Cioranescu's polynomials H",
        "the coefficients of exp(x f(t)) in terms of the coefficients a of f",
        _cioranescu_h,
    ),
    "bernoulli": (
        "Bernoulli numbers",
        "from Kamber's determinant, in the old numbering that leaves out signs and zeros",
        _bernoulli,
    ),
}
