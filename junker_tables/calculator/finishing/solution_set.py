"""The solutions of given equations: whether any exist, and how many values they leave an answer."""

from collections.abc import Sequence
from fractions import Fraction
from math import prod

from flint import fmpq_poly

from junker_tables.calculator.finishing.generator_field import GeneratorField
from junker_tables.calculator.finishing.groebner import Budget, Ideal
from junker_tables.coefficients.formula_text import added, letter, quotient
from junker_tables.coefficients.polynomials import Poly, ring_of, to_fraction
from junker_tables.coefficients.rational_functions import Scalar
from junker_tables.textio.notes import note

_GENERAL = 1_000_003  # stands for a number in general position, as do some that are made from it


class Solutions:
    """The complex values of functions and letters at which equations hold and no divisor is 0.

    Each method raises `TooHard` once the steps have run out.
    """

    def __init__(
        self, field: GeneratorField, equations: Sequence[Scalar], divisors: Sequence[Scalar]
    ) -> None:
        self._field, self._free = field, not any(equations)
        self._ring = ring_of([*field.names, "_inverse", "_below", "_answer"], "degrevlex")
        *self._variables, inverse, self._below, self._answer = self._ring.gens()
        self._held = {name for value in (*equations, *divisors) for name in field.variables(value)}
        self._has_surds = bool(field.squares)
        polynomials = [*map(self._numerator, equations), *map(self._lifted, field.squares)]
        if not self._free:  # Rabinowitsch: what has an inverse is not 0
            polynomials.append(inverse * self._product(divisors) - 1)
        self._ideal = Ideal(Budget()).extended(polynomials)

    @property
    def exist(self) -> bool:
        """Tell whether the equations have a solution."""
        return self._ideal.has_zeros

    def bound_letters(self) -> set[str]:
        """Return the letters that cannot take every value, once earlier letters have one."""
        return self._with_numbers(self._held)[1]

    def settle(
        self, top: Scalar, below: Sequence[Scalar], relations: Sequence[Scalar], complete: bool
    ) -> Scalar | None:
        """Return the one value of `top` over the first divisor, or else note why there is none.

        These `relations` hold too. Unless they are `complete`, nothing is shown to be open.
        ZeroDivisionError says that a divisor vanishes at all the solutions.
        """
        field, answer = self._field, top / below[0]
        if self._free and not any(relations):
            note_open(complete)
            return None
        conditions = [*map(self._numerator, relations), self._below * self._product(below) - 1]
        self._ideal = self._ideal.extended(conditions)
        if not self.exist:
            raise ZeroDivisionError
        names = self._held.union(*map(field.variables, (answer, *relations)))
        ideal, bound = self._with_numbers(names)
        above, under = map(self._lifted, field.parts(answer))
        if ideal.extended([above - _GENERAL * under]).has_zeros:
            note_open(complete)
            return None
        values = ideal.extended([above - self._answer * under]).values(self._answer)
        if names - field.generators.keys() or self._has_surds:
            if values.degree() == 1:
                note("the given values determine the answer, but it was too hard to find.")
            elif bound or self._has_surds:
                note("the given values allow only finitely many values of the answer.")
            else:
                note(f"the given values allow at most {values.degree()} values of the answer.")
        elif values.degree() == 1:
            return -values[0] / values[1]
        else:
            _note_values(values, complete)
        return None

    def _with_numbers(self, names: set[str]) -> tuple[Ideal, set[str]]:
        """Put a number for each free letter; return that ideal and the other letters."""
        ideal, bound = self._ideal, set()
        for place, name in enumerate(self._field.names):
            if name in names and name not in self._field.generators:
                number = pow(7, 20 + place**2, _GENERAL)
                if (narrower := ideal.extended([self._variables[place] - number])).has_zeros:
                    ideal = narrower
                else:
                    bound.add(name)
        return ideal, bound

    def _product(self, divisors: Sequence[Scalar]) -> Poly:
        return prod(map(self._numerator, dict.fromkeys(divisors)), start=self._ring.constant(1))

    def _numerator(self, value: Scalar) -> Poly:
        return self._lifted(self._field.parts(value)[0])

    def _lifted(self, polynomial: Poly) -> Poly:
        return self._ring.from_dict({(*powers, 0, 0, 0): n for powers, n in polynomial.terms()})


def note_open(is_sure: bool) -> None:
    """Tell the user that the given values leave the answer open, or that they may do so."""
    if is_sure:
        note("the given values leave the answer open: it can take infinitely many values.")
    else:
        note("it was too hard to find out whether the given values determine the answer.")


def _note_values(values: fmpq_poly, complete: bool) -> None:
    """Note the possible answers: the rational ones, and a polynomial for the others."""
    roots = sorted((root for root, _ in values.roots()), reverse=True)
    others = (values // prod((fmpq_poly([-root, 1]) for root in roots), start=1)).numer()
    choices = [*map(str, roots)]
    if others.degree():
        t = letter("t")
        terms = [(to_fraction(n), k) for k, n in enumerate(others.coeffs()) if n]
        text = added(quotient(n, [(t, Fraction(k))] if k else []) for n, k in reversed(terms))
        choices.append(f"a root of {text}")
    *first, last = choices
    listed = f"{', '.join(first)} or {last}" if first else last
    count = f"{values.degree()}" if complete else f"at most {values.degree()}"
    note(f"the given values allow {count} values of the answer: it is {listed}.")
