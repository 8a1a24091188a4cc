"""Special functions as elements, and the derivatives and shifts of elements."""

from collections.abc import Mapping, Sequence
from typing import Any

from flint import fmpq

from junker_tables import limits
from junker_tables.analysis.functions import (
    DERIVATIVES,
    FAMILIES,
    HYPERGEOMETRIC,
    is_defined,
    theta_polynomials,
)
from junker_tables.coefficients.polynomials import to_flint, to_fraction
from junker_tables.coefficients.rational_functions import ONE, ZERO, Scalar, as_integer
from junker_tables.holonomic.hypergeometric_terms import UNIT, TermReader, not_covered, undefined
from junker_tables.holonomic.term_algebra import (
    Atom,
    Element,
    combined,
    constant,
    is_algebraic,
    scalar,
    total,
)
from junker_tables.syntax.evaluator import Fault

_EXPONENTIAL = {"sinh": "(exp(u) - exp(-u))/2", "cosh": "(exp(u) + exp(-u))/2"}
_NEGATIVE_LAGUERRE = "(-u)^(-a)*(n + a)!/n!*laguerre(n + a, -a, u)"  # for -n <= a < 0
_ADDITION = {"sin": "sin(a)*cos(b) + cos(a)*sin(b)", "cos": "cos(a)*cos(b) - sin(a)*sin(b)"}


class SpecialFunctionReader(TermReader):
    """Evaluates special functions to elements, and differentiates and shifts elements."""

    def apply(self, name: str, arguments: Sequence[Element]) -> Element:
        """The element for a named function at these arguments."""
        if any(argument.fault for argument in arguments):
            return total(arguments)
        if is_defined(name, len(arguments)) and name != "binomial":
            return super().apply(name, arguments)
        # Only a factor that the user wrote can end a sum. Within our own rewriting, a 0 times
        # something undefined stays undefined, and one over a pole says nothing of the function.
        with self.setting({}, ending=set()):
            if name == "binomial":
                return self.binomial(*arguments)
            value = super().apply(name, arguments)
        return value if name in ("gamma", "rf") or value.fault else Element(value.terms)

    def primitive(self, name: str, arguments: Sequence[Element]) -> Element:
        """The element for a function that is not defined by a formula in other functions."""
        if name in ("gamma", "rf"):
            return self.gamma(*arguments) if name == "gamma" else self.rising(*arguments)
        if name in ("harmonic", "fibonacci"):
            return self._sequence(name, *arguments)
        *parameters, u = arguments
        if name == "polylog":
            self._check_polylog(*arguments)
        if name in FAMILIES and FAMILIES[name].first:
            index, form = self.form(parameters[0])
            if form.whole and not self.region.positive(index + 1):
                return undefined("A polynomial needs an index from 0 on.")
        values = [scalar(argument) for argument in arguments]
        if None not in values and not any(map(self.varying, arguments)):
            try:
                return constant(self.field.function(name, values))
            except Fault:
                return undefined("It is infinite.")
        if name in _EXPONENTIAL:
            return self.rule(_EXPONENTIAL[name], u=u)
        if self.discrete(u):
            return self._of_whole_numbers(name, u)
        return self._of_algebraic_function(name, arguments)

    def _check_polylog(self, order: Element, u: Element) -> None:
        """Refuse a polylogarithm whose order varies, or is not whole while its argument varies."""
        if self.varying(u):
            if not 0 < (as_integer(scalar(order)) or 0) < limits.MAX_ORDER:
                raise not_covered(f"Its order has to be a whole number below {limits.MAX_ORDER}.")
        elif self.varying(order):
            raise not_covered("Its order has to be fixed.")

    def _of_algebraic_function(self, name: str, arguments: Sequence[Element]) -> Element:
        """The element for a function whose last argument is free of the whole numbers."""
        u = arguments[-1]
        slope = self.derivative(u) if name in ("exp", "sin", "cos", "log") else u
        slope = self.product([slope, self.inverse(u)]) if name == "log" else slope
        if name == "LambertW" or not is_algebraic(slope):
            raise not_covered("A function may be applied to an algebraic function only.")
        if name in FAMILIES:
            if not u.terms and not FAMILIES[name].first:
                raise not_covered("The recurrence of a Bessel function breaks down at 0.")
            return self._family(name, arguments)
        if name in HYPERGEOMETRIC:
            return self._hypergeometric(name, arguments)[0]
        if name == "exp":
            scale = self.field.parts(next(iter(u.terms.values())))[0].leading_coefficient()
            atom = self.ring.atom(name, [u.scaled(1 / scale)])
            return self.ring.monomial([(atom, to_fraction(scale))])
        return self.ring.single(name, *arguments)

    def _sequence(self, name: str, argument: Element, *others: Element) -> Element:
        """A harmonic or Fibonacci number, in terms of the first of its kind that was met."""
        (u, form), order = self.form(argument), as_integer(scalar(others[0])) if others else 0
        if order is None:
            raise not_covered("Its order has to be a whole number.")
        if any(n.q != 1 for n in form.slopes.values()) or (form.numeric and not form.whole):
            raise not_covered("Its argument has to be whole, and to move by whole steps.")
        if others and form.whole and not self.region.positive(u + 1):
            return undefined("A harmonic number needs an argument from 0 on.")
        self.offset(name, ZERO)
        base, steps = self.offset(name, u)

        def member(index: Scalar) -> Element:
            if form.slopes:
                return self.ring.single(name, constant(index), *others)
            return constant(self.field.function(name, [index, *map(scalar, others)]))

        if not others:
            this, following = (self.field.function(name, [ONE * j]) for j in (steps - 1, steps))
            return combined([this, following], [member(base), member(base + 1)])
        self.region.note(base + 1)
        terms = (
            self.field.power(base + j + 1, -order) for j in range(min(steps, 0), max(steps, 0))
        )
        return total([member(base), constant(sum(terms, ZERO) * (1 if steps > 0 else -1))])

    def _terminating(
        self, name: str, parameters: Sequence[Scalar], last: int, z: Element
    ) -> Element:
        """A hypergeometric series that ends, with a note of the places where it ends earlier.

        Parameters may cancel, but where one of them is 0 the series stops.
        """
        for value in parameters:
            for j in range(last):
                self.region.note(value + j)
        return super()._terminating(name, parameters, last, z)

    def _of_whole_numbers(self, name: str, u: Element) -> Element:
        """The element for exp, sin or cos of a linear form in the whole numbers."""
        plain = scalar(u)
        form = None if plain is None else self.region.form(plain)
        if self.continuous in self.varying(u):
            raise not_covered(f"No argument may hold both the index and {self.continuous}.")
        if form is None or name not in ("exp", *_ADDITION):
            raise not_covered("Only exp, sin and cos may be taken of a linear form.")
        if name == "exp":
            return self.power(constant(self.field.named_constant("E")), u)
        if not form.rest:
            return self.ring.single(name, u)
        return self.rule(_ADDITION[name], a=constant(plain - form.rest), b=constant(form.rest))

    def _family(self, name: str, arguments: Sequence[Element]) -> Element:
        """An orthogonal polynomial or Bessel function, in terms of the first two neighbours met."""
        (index, form), others = self.form(arguments[0]), arguments[1:]
        if any(self.form(parameter)[1].slopes for parameter in others[:-1]):
            series = self._by_series(name, arguments)
            cure = "Its parameters move, and take values at which its series breaks down."
            return Element({}, "undefined", not_covered(cure)) if series.fault else series
        if any(slope.q != 1 for slope in form.slopes.values()):
            raise not_covered("An index has to move by whole steps.")
        base, steps = self.offset((name, *others), index)
        self.region.note(base + 1)
        pair = [self.ring.single(name, constant(base + j), *others) for j in (0, 1)]
        for j in range(steps - 1):
            pair = [pair[1], self.step(name, [constant(base + j), *others], pair[1], pair[0], True)]
        for j in range(-1, steps - 1, -1):
            pair = [
                self.step(name, [constant(base + j), *others], pair[0], pair[1], False),
                pair[0],
            ]
        return pair[1] if steps > 0 else pair[0]

    def _by_series(self, name: str, arguments: Sequence[Element]) -> Element:
        (index, form), (a, moving) = map(self.form, arguments[:2])
        whole = name == "assoc_laguerre" and form.whole and moving.whole
        if whole and not self.region.positive(a + 1) and self.region.positive(index + a + 1):
            return self.rule(_NEGATIVE_LAGUERRE, n=arguments[0], a=arguments[1], u=arguments[2])
        return self.as_series(name, arguments)

    def _hypergeometric(self, name: str, arguments: Sequence[Element]) -> list[Element]:
        """The list F, θF, θ²F, … for a pFq, in terms of the first contiguous function met."""
        (uppers, lowers), z = HYPERGEOMETRIC[name], arguments[-1]
        wanted, forms = (
            zip(*map(self.form, arguments[:-1]), strict=True) if arguments[1:] else ((), ())
        )
        for value, form in zip(wanted[uppers:], forms[uppers:], strict=True):
            if form.numeric and not self.region.positive(value) and (form.whole or form.slopes):
                fault = not_covered("The lower parameters of its series have to stay positive.")
                return [Element({}, "undefined", fault)] * (lowers + 1)
        at_one = uppers > lowers and not self.varying(z) and self.field.is_zero(scalar(z) - ONE)
        pairs = zip(wanted[:uppers], forms, strict=False)
        if at_one and not any(form.whole and not self.region.positive(a) for a, form in pairs):
            # (1 - z) times a derivative need not tend to 0, as the contiguous relations would have.
            raise not_covered("At 1 a series has to terminate.")
        moving = tuple(form.rest if not form.slopes else None for form in forms)
        offsets = [self.offset((name, z, i, moving), value) for i, value in enumerate(wanted)]
        current = [base for base, _ in offsets]
        for base in current[uppers:]:
            self.region.note(base)
        thetas = [
            self.ring.single(name, *map(constant, current), z, order=i) for i in range(lowers + 1)
        ]
        moves = [(i, 1 if n > 0 else -1) for i, (_, n) in enumerate(offsets) for _ in range(abs(n))]
        for i, step in sorted(moves, key=lambda move: (move[1] > 0) == (move[0] < uppers)):
            direct = (step > 0) == (i < uppers)
            before, current = current, list(current)
            current[i] = before[i] + step
            source = before if direct else current
            # (θ + p)/p raises an upper parameter p, or lowers the lower parameter p + 1.
            p = source[i] if i < uppers else source[i] - 1
            thetas = self._contiguous(thetas, self._equation(name, source, z), p, direct)
        if thetas[0].fault:
            raise not_covered("Its contiguous relations break down. Write it as a sum.")
        return thetas

    def _contiguous(
        self, known: list[Element], equation: list[Element], p: Scalar, direct: bool
    ) -> list[Element]:
        """The list F, θF, … after the operator (θ + p)/p is applied, or undone if not `direct`."""
        if direct:
            following = [*known[1:], self._highest_derivative(equation, known)]
            scale = self.inverse(constant(p))
            return [
                total([self.product([b, scale]), a]) for a, b in zip(known, following, strict=True)
            ]
        parts = [constant(ZERO)]  # each of those sought is its part plus (-p)^i times the first
        for value in known:
            parts.append(combined([p, -p], [value, parts[-1]]))
        self.region.note(p)
        powers = [self.field.power(-p, i) if i else ONE for i in range(len(parts))]
        divisor = self.inverse(combined(powers, equation).scaled(-ONE if p else ZERO))
        first = self.product([total(map(self.ring.times, equation, parts)), divisor])
        return [
            combined([ONE, n], [part, first]) for n, part in zip(powers, parts[:-1], strict=False)
        ]

    def _equation(self, name: str, parameters: Sequence[Scalar], z: Element) -> list[Element]:
        """The coefficients of the differential equation of a pFq, by powers of θ = z d/dz."""
        uppers = HYPERGEOMETRIC[name][0]
        left, right = theta_polynomials(parameters[:uppers], parameters[uppers:])
        return [combined([a, -b], [UNIT, z]) for a, b in zip(left, right, strict=True)]

    def _highest_derivative(self, equation: Sequence[Element], lower: Sequence[Element]) -> Element:
        """The highest derivative, solved from a differential equation and the lower derivatives."""
        rest = total(map(self.ring.times, equation, lower))
        return self.product([rest.scaled(-ONE), self.inverse(equation[-1])])

    def derivative(self, value: Element) -> Element:
        """The derivative of an element by the continuous variable."""
        assert self.continuous is not None
        parts = []
        for monomial, n in value.terms.items():
            parts.append(Element({monomial: ONE}).scaled(self.field.derivative(n, self.continuous)))
            for place, (atom, k) in enumerate(monomial):
                if not self.varying(Element({((atom, 1),): ONE})) & {self.continuous}:
                    continue
                rest = list(monomial)
                if atom.name not in ("exp", "root", "power", "geometric"):
                    rest[place] = atom, k - 1  # for those four the slope is logarithmic
                factor = self.ring.monomial(rest).scaled(n * to_flint(k))
                parts.append(self.product([factor, self._slope(atom)]))
        return total(parts)

    def _slope(self, atom: Atom) -> Element:
        """The derivative of an atom: the logarithmic one for a power or an exponential."""
        name, arguments = atom.name, atom.arguments
        if name in ("root", "power", "geometric"):
            base, *exponent = arguments
            return self.product([self.derivative(base), self.inverse(base), *exponent])
        *parameters, u = arguments
        if name in FAMILIES:
            outer = self.family_derivative(name, arguments)
        elif name in HYPERGEOMETRIC:
            thetas = self._hypergeometric(name, arguments)
            thetas.append(
                self._highest_derivative(
                    self._equation(name, list(map(scalar, parameters)), u), thetas
                )
            )
            outer = self.product([thetas[atom.order + 1], self.inverse(u)])
        else:
            outer = UNIT if name == "exp" else self.rule(DERIVATIVES[name], n=arguments[0], u=u)
        return self.product([outer, self.derivative(u)])

    def substitute(self, value: Element, images: Mapping[str, Scalar]) -> Element:
        """An element with linear forms in place of some whole numbers, as n + 1 for n."""
        moved = {atom: self._moved(atom, images) for atom in value.atoms()}
        parts = []
        for monomial, n in value.terms.items():
            factors = [constant(self.field.substitute(n, images))]
            for atom, k in monomial:
                if moved[atom] is None:
                    factors.append(self.ring.monomial([(atom, k)]))
                else:
                    factors.append(self.power(moved[atom], constant(fmpq(int(k)))))
            parts.append(self.product(factors))
        return total(parts)

    def _moved(self, atom: Atom, images: Mapping[str, Scalar]) -> Any:
        """The element that an atom becomes under a substitution, or None if it stays as it is."""
        arguments = [self.substitute(argument, images) for argument in atom.arguments]
        if tuple(arguments) == atom.arguments:
            return None
        if atom.name == "geometric":
            return self.power(*arguments)
        if atom.name in HYPERGEOMETRIC:
            return self._hypergeometric(atom.name, arguments)[atom.order]
        return self.apply(atom.name, arguments)
