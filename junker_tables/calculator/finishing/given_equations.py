"""Using the equations of `--given`: the linear ones one by one, and the rest by a Gröbner basis."""

from collections.abc import Sequence
from itertools import pairwise, product
from math import prod
from operator import itemgetter
from typing import Any, NamedTuple

from junker_tables import limits
from junker_tables.calculator.finishing.generator_field import GeneratorField
from junker_tables.calculator.finishing.groebner import TooHard
from junker_tables.calculator.finishing.solution_set import Solutions, note_open
from junker_tables.calculator.writing.style import Style
from junker_tables.calculator.writing.text import function_text
from junker_tables.coefficients.polynomials import Poly, primitive, to_flint
from junker_tables.coefficients.rational_functions import ONE, ZERO, Scalar
from junker_tables.errors import InputError, LimitError
from junker_tables.textio.notes import note, notes_if_answered

_CONTRADICTION = "the given values contradict each other. Correct them."


class Equation(NamedTuple):
    """The statement that `value` is zero and that none of the `divisors` is.

    A relation between the functions has no text.
    """

    text: str
    value: Scalar
    divisors: Sequence[Scalar] = ()


class System(NamedTuple):
    """The given equations and the answer, with all substitutions so far made in them."""

    equations: Sequence[Equation]
    values: Sequence[Scalar]  # the numerator of the answer and its divisors
    binding: Sequence[Scalar]  # the relations that the given functions must keep
    further: Sequence[Scalar]  # those that may bear on the answer
    complete: bool = True  # whether no other relation can
    pivots: Sequence[Scalar] = ()  # expressions in letters by which a step has divided
    guesses: Sequence[Scalar] = ()  # those pivots that the equations might have allowed to be 0
    vanishing: Sequence[Scalar] = ()  # expressions in letters that were found to be 0


class _Step(NamedTuple):
    """An equation in the form `pivot` * `name` + `rest` = 0, ready to be solved for `name`."""

    name: str
    pivot: Scalar
    rest: Scalar


class Contradiction(InputError):
    """Raised when no points have the given values."""


def solved(field: GeneratorField, system: System, relations: Sequence[Scalar]) -> list[Scalar]:
    """Return the numerator and divisors of the answer, with all that the equations say put in.

    An equation, or one of the `relations`, is solved for its heaviest generator that it holds
    linearly, or if it has none, for a letter.
    """
    equations = sorted(system.equations, key=lambda equation: _weight(field, equation.value))
    equations += [Equation("", relation) for relation in relations]
    return _solved(field, system._replace(equations=equations))


def _solved(field: GeneratorField, system: System) -> list[Scalar]:
    """Solve the linear equations in turn.

    A step may divide by letters; if no solution is left then, that divisor must be 0.
    """
    while True:
        system = system._replace(equations=_without_divisors(field, system.equations))
        if not (step := _next_step(field, system.equations, system.vanishing)):
            return _finished(field, system)
        if not field.variables(step.pivot):
            system = _after(field, system, step)
            continue
        guesses = [*system.guesses]
        if field.variables(step.rest) or not step.rest:
            guesses.append(step.pivot)
        general = system._replace(pivots=[*system.pivots, step.pivot], guesses=guesses)
        try:
            with notes_if_answered():
                return _solved(field, _after(field, general, step))
        except Contradiction:
            if field.variables(step.pivot) == {"_r"}:
                raise
            text = " and ".join(equation.text for equation in system.equations if equation.text)
            system = system._replace(
                equations=[*system.equations, Equation(text, step.pivot)],
                vanishing=[*system.vanishing, step.pivot],
            )


def _after(field: GeneratorField, system: System, step: _Step) -> System:
    image = {step.name: -step.rest / step.pivot}

    def put(value: Scalar) -> Scalar:
        return field.substituted(field.ratio(field.parts(value)[0]), image)

    try:
        values = [field.substituted(value, image) for value in system.values]
    except ZeroDivisionError:
        values = [ZERO, ZERO]
    lists = "binding", "further", "pivots", "guesses", "vanishing"
    changed: dict[str, Any] = {name: [*map(put, getattr(system, name))] for name in lists}
    if not all(changed["pivots"]):
        raise Contradiction(_CONTRADICTION)
    equations = [
        Equation(text, put(v), [*map(put, divisors)]) for text, v, divisors in system.equations
    ]
    return system._replace(equations=equations, values=values, **changed)


def _finished(field: GeneratorField, system: System) -> list[Scalar]:
    """Reduce the answer by the equations that are not linear, and note how far it is settled."""
    values = [*system.values]
    rest = [equation.value for equation in system.equations if equation.text and equation.value]
    divisors = [divisor for equation in system.equations for divisor in equation.divisors]
    if rest:
        tops = ([field.parts(value)[0] for value in group] for group in (rest, divisors))
        values = _Ideal(field, *tops).remainders(values)
    solutions = _solutions(field, system, rest, [*divisors, *system.pivots])
    if not all(values[1:]):
        return values
    if _weight(field, values[0] / values[1]):
        try:
            if solutions is None:
                raise TooHard
            value = solutions.settle(values[0], values[1:], system.further, system.complete)
            values = values if value is None else [value, ONE]
        except TooHard:
            note_open(False)
        except ZeroDivisionError:
            return [ZERO, ZERO]
    _note_guesses(field, system.guesses, values[0] / values[1])
    return values


def _solutions(
    field: GeneratorField, system: System, equations: Sequence[Scalar], divisors: Sequence[Scalar]
) -> Solutions | None:
    """Find the solutions that keep the relations too, or return None if that is too hard."""
    try:
        solutions = Solutions(field, [*equations, *system.binding], divisors)
        if not solutions.exist:
            cause = ", or the number of points" if any(system.binding) else ""
            raise Contradiction(f"the given values contradict each other{cause}. Correct them.")
        bound = solutions.bound_letters() if any(system.binding) else set()
        if bound and (bound := bound - Solutions(field, equations, divisors).bound_letters()):
            note(f"so few points have the given values only for some values of {min(bound)}.")
    except TooHard:
        if any(system.binding) or (equations and system.pivots):
            note_unchecked()
        return None
    return solutions


def note_unchecked() -> None:
    """Tell the user that the given values could not be checked for a contradiction."""
    note("it was too hard to check that the points can have all the given values.")


def _note_guesses(field: GeneratorField, pivots: Sequence[Scalar], answer: Scalar) -> None:
    """Note each divisor that was taken not to be 0, unless the answer shows it as a divisor."""
    shown = field.parts(answer)[1]
    for pivot in pivots:
        for factor, _ in field.parts(pivot)[0].factor()[1]:
            if field.variables(field.ratio(factor)) - {"_r"} and shown % factor:
                text = _text(field, field.ratio(primitive(factor)))
                note(f"{text} was taken not to be 0, as the given values were divided by it.")


def _weight(field: GeneratorField, value: Scalar) -> int:
    return max((sum(field.generators.get(name, ())) for name in field.variables(value)), default=0)


def _without_divisors(field: GeneratorField, equations: Sequence[Equation]) -> list[Equation]:
    """Remove from the equations their repeated factors, and those that may not vanish."""
    divisors, simplified = list[Poly](), []
    for text, _, nonzero in equations:
        if not all(nonzero):
            raise Contradiction(
                f"the given values contradict each other: {text[:60]} would divide by zero. "
                "Correct them."
            )
        divisors += (field.parts(divisor)[0] for divisor in nonzero)
    for equation in equations:
        top = field.parts(equation.value)[0]
        for divisor in divisors if top else ():
            while not (common := field.gcd(top, divisor)).is_constant():
                top /= common
        if top and equation.text:
            top = prod((factor for factor, _ in top.factor_squarefree()[1]), start=field.one)
        simplified.append(equation._replace(value=field.ratio(top)))
    return simplified


def _next_step(
    field: GeneratorField, equations: Sequence[Equation], vanishing: Sequence[Scalar]
) -> _Step | None:
    for text, value, _ in equations:
        if value and not _weight(field, value):
            for name in sorted(field.variables(value) - {"_r"}):
                rest, *factors = field.coefficients(value, name)
                if len(factors) == 1 and not field.variables(factors[0]):
                    _state(field, field.letter(name), -rest / factors[0])
                    return _Step(name, factors[0], rest)
            if field.variables(value) == {"_r"}:
                raise InputError(f"{text[:60]} fixes the number of points. Give it with --points.")
            if not field.variables(value):
                what = "the given values contradict each other"
                what = f"{text[:60]} contradicts the other given values" if text else what
                raise Contradiction(f"{what}, or the number of points. Correct them.")
            if not text:
                _state_zero(field, field.parts(value)[0])
    for (_, value, _), name in product(equations, field.generators):
        if name in field.variables(value):
            rest, *factors = field.coefficients(value, name)
            if len(factors) == 1 and not _weight(field, factors[0]) and factors[0] not in vanishing:
                return _Step(name, factors[0], rest)
    return None


def _text(field: GeneratorField, value: Scalar) -> str:
    return function_text(field.quotient(value), Style("modern"), "plain")


def _state(field: GeneratorField, left: Scalar, right: Scalar) -> None:
    note(f"for the given values to hold, {_text(field, left)} must be {_text(field, right)}.")


def _state_zero(field: GeneratorField, condition: Poly) -> None:
    condition = primitive(condition)
    first = field.ring.from_dict(dict([next(iter(condition.terms()))]))
    _state(field, field.ratio(first), field.ratio(first - condition))


class _Ideal:
    """The ideal of all that vanishes wherever some polynomials do and no divisor does.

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
        counts = [len(field.names)] if field.squares else [len(field.generators), len(field.names)]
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
            raise Contradiction(_CONTRADICTION)
        for element in self.basis if self._count > len(field.generators) else ():
            condition = self._polynomial(element)
            if field.ratio(condition) and not _weight(field, field.ratio(condition)):
                if field.variables(field.ratio(condition)) == {"_r"}:
                    raise InputError("the given values fix the number of points. Give --points.")
                _state_zero(field, condition)

    def remainders(self, values: Sequence[Scalar]) -> list[Scalar]:
        """Reduce a numerator and its divisors; all are 0 if a divisor is 0 at every solution."""
        sympy, field, remainders = self._sympy, self.field, []
        divisors = [field.parts(value)[0] for value in values[1:]]
        if not all(values[1:]) or self._basis(self.basis, divisors) == [1]:
            return [ZERO, ZERO]
        for top, bottom in map(field.parts, values):
            _, rest = sympy.reduced(
                self._expression(top), self.basis, *self._symbols[: self._count], **self._options(0)
            )
            above, below = map(self._polynomial, sympy.fraction(sympy.together(rest)))
            remainders.append(field.ratio(above, below * bottom))
        return remainders

    def _basis(self, expressions: Sequence[Any], divisors: Sequence[Poly]) -> list[Any]:
        """Find a Gröbner basis by Rabinowitsch's trick: t times the divisors is 1, and t is
        eliminated.
        """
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
