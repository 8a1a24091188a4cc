"""Kamber's series for a root of an equation (his §5), with a proved bound on its error."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from junker_tables.analysis.certified import as_digits
from junker_tables.analysis.flint_settings import calculation
from junker_tables.analysis.results import Line, Result
from junker_tables.arguments import as_choice
from junker_tables.coefficients.formula_text import (
    Formula,
    added,
    equation,
    letter,
    number,
)
from junker_tables.errors import InputError, LimitError
from junker_tables.series.input_function import InputFunction
from junker_tables.series.reversion_methods import METHODS, check_terms, inverse
from junker_tables.series.root_finding import RootFinder, size
from junker_tables.textio.notes import note

_FEW_TERMS, _MANY_TERMS = 12, 96  # by which convergence is judged


@dataclass(frozen=True, kw_only=True)
class Root(Result):
    """The result of `root`: the first terms of a series for a root of an equation.

    `sum` is `at` plus the `terms`, and `decimal` is its value if that is a real number.

    A root lies within `bound` of the sum. It is None if the sum is not near a root, or has letters.
    """

    at: Formula
    terms: tuple[Formula, ...]
    sum: Formula
    decimal: Formula | None
    bound: Formula | None = None
    _variable: Formula = field(repr=False)
    _numeric: bool = field(default=False, repr=False)
    _chosen: bool = field(default=False, repr=False)

    def _facts(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in ("at", "terms", "sum", "decimal", "bound")}

    def _lines(self) -> Iterator[Line]:
        if self._chosen:
            start = equation(self._variable, self.at)
            yield "From 0 the sum is not near a root, so this series starts from ", start, "."
        series = added([self.at, *self.terms, Formula("...", r"\dots")])
        yield (equation(self._variable, series),)
        if self.decimal:
            yield "These terms add up to ", self.decimal, "."
        if self.bound == "0":
            yield "Their sum is a root."
        elif self.bound:
            yield "A root lies within ", self.bound, " of their exact sum."
        elif self._numeric:
            yield "The sum is not near any root that was found. Start closer to one, with --at."
        else:
            yield "The series converges only from a start near the root. No error bound is claimed."


@calculation
def root(
    equation: Any,
    terms: int | None = None,
    *,
    at: Any = None,
    digits: int = 15,
    method: str = "flint",
    letters: Any = None,
) -> Root:
    """Kamber's series (29) for a root of an equation, with a proved bound on its error.

    Args:
        equation: an equation in x, or an expression that is to vanish.
        terms: how many to add up, by default 10.
        at: a start near the root. By default 0, or one that is found if the series from 0
            diverges.
        digits: the significant digits of the `decimal`.
        method: as for `revert`.
        letters: names to take for plain letters, such as "e,E".

    The result has the exact `terms` and their `sum`. A root lies within `bound` of the sum, unless
    that is None.
    Formulas in the result are text: call their `to_sympy()` to calculate with them.

    >>> root("x^5 - x + a", 9).sum
    'a*(5*a^8 + a^4 + 1)'
    """

    def read(start: Any) -> InputFunction:
        return InputFunction(
            equation, None, [start], "xz", letters, equation=True, noting=at is not None
        )

    given, digits = read(0 if at is None else at), as_digits(digits)
    if len(given.letters) > 1:
        return _root_from(given, terms, digits, method, None)
    root_finder = RootFinder(given.tree, given.variable)
    if at is not None:
        return _root_from(given, terms, digits, method, root_finder)
    first: Root | InputError
    try:
        first = _root_from(given, terms, digits, method, root_finder)
        if first.bound:
            return first
    except InputError as error:
        first = error
    for start in root_finder.starts():
        try:
            nearer = _root_from(read(start), terms, digits, method, root_finder)
        except InputError:
            continue
        if nearer.bound and isinstance(first, Root) and _seems_to_converge(read(0)):
            note(f"from 0 the series converges slowly. For a sum near a root, give --at '{start}'.")
            return first
        if nearer.bound:
            return replace(nearer, _chosen=True)
    if isinstance(first, InputError):
        raise first
    return first


def _seems_to_converge(given: InputFunction) -> bool:
    """Whether late terms of the series shrink. This only chooses the start, and proves nothing.

    It errs towards yes just outside the circle of convergence, and towards no if the terms grow
    for longer than it looks. Terms with constants such as sin(1) are long, so it takes fewer.
    """
    scalars, series = given.field, given.series(*given.constants)
    is_rational = not any(scalars.variables(series[k]) for k in range(1, _FEW_TERMS))
    count = _MANY_TERMS if is_rational else _FEW_TERMS
    try:
        coefficients = inverse(scalars, [series[k + 1] for k in range(count)], "flint")
        step = size(scalars.formula(series[0]))
        sizes = [(size(scalars.formula(b)) * step**k).mid() for k, b in enumerate(coefficients)]
    except LimitError:
        return False
    stretch = max(4, count // 8)
    return bool(max(sizes[-stretch:]) <= max(sizes[-2 * stretch : -stretch]))


def _root_from(
    given: InputFunction,
    terms: int | None,
    digits: int,
    method: str,
    root_finder: RootFinder | None,
) -> Root:
    """The series for a root from one start. With a `root_finder`, it gets an error bound."""
    scalars, (point,) = given.field, given.constants
    terms = given.count(terms)
    check_terms(terms, as_choice(method, "method", METHODS))
    series = given.series(point)
    if scalars.is_zero(series[1]):
        raise InputError(
            f"the linear term is zero at {given.variable} = {scalars.formula(point)}, so the "
            "series cannot start there. Choose another point with --at."
        )
    value, reverted = series[0], inverse(scalars, [series[k + 1] for k in range(terms)], method)
    parts = [b * scalars.power(-value, k) for k, b in enumerate(reverted, start=1)]
    total = sum(parts, point)
    start, end = scalars.formula(point), scalars.formula(total)
    # Any other sum is called a root only by the finder, which evaluates the equation as it stands.
    final = scalars.is_zero(value) or (root_finder is None and terms > 1 and not any(parts[1:]))
    if final and not given.is_defined(total):
        raise InputError(
            f"the series leads to {given.variable} = {end[:60]}, where the equation is undefined, "
            "so that is no root. Start near another point, with --at."
        )
    bound = None
    if root_finder is not None:
        bound = number(0) if scalars.is_zero(value) else root_finder.distance(start, end)
    return Root(
        at=start,
        terms=tuple(map(scalars.formula, parts)),
        sum=end,
        decimal=scalars.decimal(total, digits),
        bound=bound,
        _variable=letter(given.variable),
        _numeric=root_finder is not None,
    )
