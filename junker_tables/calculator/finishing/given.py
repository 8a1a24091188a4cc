"""Putting in given values: linear equations one by one, and the rest by a Gröbner basis."""

from collections.abc import Sequence
from itertools import pairwise, product
from operator import itemgetter
from typing import Any, NamedTuple

from junker_tables import limits
from junker_tables.calculator.finishing.generator_field import GeneratorField
from junker_tables.calculator.writing.style import Style
from junker_tables.calculator.writing.text import function_text
from junker_tables.errors import InputError, LimitError
from junker_tables.letters.field import ZERO, Scalar
from junker_tables.letters.polynomials import Poly, primitive, to_flint
from junker_tables.textio.notes import note


class Equation(NamedTuple):
    """`value` is zero, and no divisor is. A relation between the functions has no text."""

    text: str
    value: Scalar
    divisors: Sequence[Scalar] = ()


def solved(
    field: GeneratorField,
    equations: Sequence[Equation],
    relations: Sequence[Scalar],
    top: Scalar,
    below: Sequence[Scalar],
) -> list[Scalar]:
    """A numerator and its divisors, with all that the equations say put in.

    An equation is solved for its heaviest generator that it holds linearly, or if it has none, for
    a letter.
    """
    waiting = sorted(equations, key=lambda equation: _weight(field, equation.value))
    waiting += [Equation("", relation) for relation in relations]
    values = [top, *below]
    while step := _next_step(field, waiting := _without_divisors(field, waiting)):

        def put(value: Scalar, step: tuple[str, Scalar] = step) -> Scalar:
            return field.substituted(field.ratio(field.parts(value)[0]), dict([step]))

        waiting = [Equation(text, put(v), [*map(put, some)]) for text, v, some in waiting]
        try:
            values = [field.substituted(value, dict([step])) for value in values]
        except ZeroDivisionError:
            return [ZERO, ZERO]
    if rest := [field.parts(each.value)[0] for each in waiting if each.text and each.value]:
        divisors = [field.parts(d)[0] for equation in waiting for d in equation.divisors]
        return _Ideal(field, rest, divisors).remainders(values)
    return values


def _weight(field: GeneratorField, value: Scalar) -> int:
    return max((sum(field.generators.get(name, ())) for name in field.variables(value)), default=0)


def _without_divisors(field: GeneratorField, equations: Sequence[Equation]) -> list[Equation]:
    """A factor that may not vanish says nothing."""
    divisors, found = list[Poly](), []
    for text, _, some in equations:
        if not all(some):
            raise InputError(
                f"the given values contradict each other: {text[:60]} would divide by zero. "
                "Correct them."
            )
        divisors += (field.parts(divisor)[0] for divisor in some)
    for equation in equations:
        top = field.parts(equation.value)[0]
        for divisor in divisors if top else ():
            while not (common := field.gcd(top, divisor)).is_constant():
                top /= common
        found.append(equation._replace(value=field.ratio(top)))
    return found


def _next_step(field: GeneratorField, equations: Sequence[Equation]) -> tuple[str, Scalar] | None:
    for text, value, _ in equations:
        if value and not _weight(field, value):
            for name in sorted(field.variables(value) - {"_r"}):
                rest, *factors = field.coefficients(value, name)
                if len(factors) == 1 and not field.variables(factors[0]):
                    _state(field, field.letter(name), -rest / factors[0])
                    return name, -rest / factors[0]
            if field.variables(value) == {"_r"}:
                raise InputError(f"{text[:60]} fixes the number of points. Give it with --points.")
            if not field.variables(value):
                what = "the given values contradict each other"
                what = f"{text[:60]} contradicts the other given values" if text else what
                raise InputError(f"{what}, or the number of points. Correct them.")
            if not text:
                _state_zero(field, field.parts(value)[0])
    for (_, value, _), name in product(equations, field.generators):
        if name in field.variables(value):
            rest, *factors = field.coefficients(value, name)
            if len(factors) == 1 and not _weight(field, factors[0]):
                return name, -rest / factors[0]
    return None


def _state(field: GeneratorField, left: Scalar, right: Scalar) -> None:
    sides = (
        function_text(field.quotient(side), Style("modern"), "plain") for side in (left, right)
    )
    note("for the given values to hold, {} must be {}.".format(*sides))


def _state_zero(field: GeneratorField, condition: Poly) -> None:
    condition = primitive(condition)
    first = field.ring.from_dict(dict([next(iter(condition.terms()))]))
    _state(field, field.ratio(first), field.ratio(first - condition))


class _Ideal:
    """What vanishes wherever some polynomials do, and no divisor does.

    The letters are in general position, unless the polynomials then contradict each other.
    """

    def __init__(
        self, field: GeneratorField, polynomials: Sequence[Poly], divisors: Sequence[Poly]
    ) -> None:
        import sympy

        self.field, self._sympy = field, sympy
        self._symbols = [sympy.Symbol(f"v{i}") for i in range(len(field.names))]
        held = {name for p in polynomials for name in field.variables(field.ratio(p))}
        degree = max(int(p.total_degree()) for p in polynomials)
        # A square root is in no general position.
        counts = [len(field.generators)] * (not field.squares) + [len(field.names)]
        polynomials = [*polynomials, *field.squares]
        for self._count in counts:
            if len(held & {*field.names[: self._count]}) * degree > limits.MAX_GIVEN_SIZE:
                raise LimitError(
                    "the given values are too far from linear to be solved. Give those of the "
                    "lowest functions too, or put numbers for letters."
                )
            self.basis = self._basis([*map(self._expression, polynomials)], divisors)
            if self.basis != [1]:
                break
        else:
            raise InputError("the given values contradict each other. Correct them.")
        for element in self.basis if self._count > len(field.generators) else ():
            condition = self._polynomial(element)
            if field.ratio(condition) and not _weight(field, field.ratio(condition)):
                if field.variables(field.ratio(condition)) == {"_r"}:
                    raise InputError("the given values fix the number of points. Give --points.")
                _state_zero(field, condition)

    def remainders(self, values: Sequence[Scalar]) -> list[Scalar]:
        """All but the first are divisors. They are zero if they vanish at every solution."""
        sympy, field, found = self._sympy, self.field, []
        divisors = [field.parts(value)[0] for value in values[1:]]
        if not all(values[1:]) or self._basis(self.basis, divisors) == [1]:
            return [ZERO, ZERO]
        for top, bottom in map(field.parts, values):
            _, rest = sympy.reduced(
                self._expression(top), self.basis, *self._symbols[: self._count], **self._options(0)
            )
            above, below = map(self._polynomial, sympy.fraction(sympy.together(rest)))
            found.append(field.ratio(above, below * bottom))
        return found

    def _basis(self, expressions: Sequence[Any], divisors: Sequence[Poly]) -> list[Any]:
        """Rabinowitsch: t times the divisors is 1, and then t is eliminated."""
        t, unit = self._sympy.Symbol("t"), self._expression(self.field.lcm(divisors))
        generators, options = [t, *self._symbols[: self._count]], self._options(1)
        basis = self._sympy.groebner([*expressions, t * unit - 1], *generators, **options)
        return [element for element in basis.exprs if not element.has(t)]

    def _options(self, start: int) -> dict[str, Any]:
        from sympy.polys.orderings import ProductOrder, grevlex

        cuts = pairwise([0, start, start + len(self.field.generators), None])
        order = ProductOrder(*((grevlex, itemgetter(slice(*cut))) for cut in cuts))
        letters, numbers = self._symbols[self._count :], self._sympy.QQ
        return {"order": order, "domain": numbers.frac_field(*letters) if letters else numbers}

    def _expression(self, value: Poly) -> Any:
        sympy = self._sympy
        terms = {tuple(map(int, k)): sympy.Rational(int(n.p), int(n.q)) for k, n in value.terms()}
        return sympy.Poly.from_dict(terms, *self._symbols).as_expr() if terms else sympy.S.Zero

    def _polynomial(self, value: Any) -> Poly:
        terms = self._sympy.Poly(value, *self._symbols).terms()
        return self.field.ring.from_dict({powers: to_flint(n) for powers, n in terms})
