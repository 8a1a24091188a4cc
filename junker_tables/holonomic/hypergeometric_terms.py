"""Evaluating arithmetic, powers, factorials and binomial coefficients to elements."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import reduce
from math import comb, prod

from flint import fmpq, fmpz

from junker_tables import limits
from junker_tables.analysis.constants import Constants
from junker_tables.analysis.function_rewriting import RewritingEvaluator
from junker_tables.analysis.functions import UndefinedFault, check_index
from junker_tables.coefficients.polynomials import to_fraction
from junker_tables.coefficients.rational_functions import ONE, ZERO, Scalar, as_integer
from junker_tables.errors import ParseError
from junker_tables.holonomic.linear_dependence import dependency
from junker_tables.holonomic.term_algebra import (
    Element,
    Ring,
    State,
    combined,
    constant,
    is_algebraic,
    scalar,
    total,
)
from junker_tables.holonomic.validity_region import LinearForm, Region
from junker_tables.syntax.evaluator import Fault
from junker_tables.syntax.source_text import Source
from junker_tables.syntax.tree import Name, Node, walk

UNIT, OUTSIDE = constant(ONE), Element({}, "outside")

_INVERTIBLE = ("gamma", "geometric", "exp", "power", "root")
_STEPS_A_NODE = 1500
_SHORT = 16
_MOST_TERMS = 500  # of the polynomial by which Γ(a + b + 30) is written as a multiple of (a + b)!


def not_covered(reason: str) -> Fault:
    """The error for an expression that the holonomic methods do not cover."""
    return Fault("the holonomic methods do not cover {part}", reason)


class UndefinedPart(ParseError):
    """A part of an expression has no value, as opposed to one that the methods do not cover."""


def undefined(reason: str) -> Element:
    """An element that has no value, for this reason."""
    return Element({}, "undefined", UndefinedFault(reason))


class TermReader(RewritingEvaluator[Element]):
    """Evaluates arithmetic, powers and factorials to elements.

    The variables are the whole numbers of the `region`, and one `continuous` letter or none.

    An undefined value is passed on, and not raised, since a factor outside may yet cancel it.
    """

    field: Constants

    def __init__(self, field: Constants, whole: str | None, continuous: str | None) -> None:
        super().__init__(Source(""), field)
        self.ring, self.continuous = Ring(field), continuous
        self.region = Region(field, {whole: 1} if whole else {})
        self.ending: set[str] = set()  # indices that lack a bound, and run until the term ends
        self.positive = False  # whether the continuous letter is taken to be positive
        self.splitting = False  # whether a calculation may stop once it is seen to need cases
        self.whole: set[str] = set()  # letters that were taken for whole numbers
        self._bases: dict[Hashable, list[Scalar]] = {}
        self._products: dict[Scalar, dict[int, Scalar]] = {}

    @contextmanager
    def setting(self, values: Mapping[str, Scalar], **attributes: object) -> Iterator[None]:
        """Within a `with` block, give values to some letters and change some attributes."""
        attributes["bound"] = self.bound | {name: constant(n) for name, n in values.items()}
        before = {name: getattr(self, name) for name in attributes}
        vars(self).update(attributes)
        try:
            yield
        finally:
            vars(self).update(before)

    def value(self, node: Node) -> Element:
        """The element for a node of an expression. An error in it is tied to the node."""
        self.field.work.spend(_STEPS_A_NODE)
        element = super().value(node)
        if element.state in ("outside", "pole") and self.blamed and not self._moves(node):
            # A 0 that is there for every index does not end the term, and so outweighs nothing.
            element = Element({}, "fixed pole" if element.fault else "", element.fault)
        if isinstance(element.fault, Fault) and self.blamed:
            return Element({}, element.state, self.located(element.fault, node))
        return element

    def located(self, fault: Fault, node: Node) -> Exception:
        """The error for a fault, with the place of the node in the user's text."""
        error = super().located(fault, node)
        if isinstance(fault, UndefinedFault) and isinstance(error, ParseError):
            return UndefinedPart(str(error), error.position)
        return error

    def _moves(self, node: Node) -> bool:
        return any(isinstance(n, Name) and n.text in self.ending for n in walk(node))

    def constant(self, value: Scalar) -> Element:
        """The element that equals a rational function."""
        return constant(value)

    def scalar(self, value: Element) -> Scalar | None:
        """The rational function that an element equals, or None if there is none."""
        return scalar(value)

    def varying(self, value: Element) -> set[str]:
        """The variables on which an element depends."""
        names = {name for n in value.terms.values() for name in self.field.variables(n)}
        for atom in value.atoms():
            names.update(*map(self.varying, atom.arguments))
        return names & {*self.region.direction, self.continuous}

    def discrete(self, value: Element) -> bool:
        """Whether an element depends on one of the whole numbers, such as n or k."""
        return bool(self.varying(value) - {self.continuous})

    def form(self, value: Element) -> tuple[Scalar, LinearForm]:
        """An argument as a rational function and as a linear form, which needs rational slopes."""
        plain = scalar(value)
        if plain is not None and self.continuous not in self.varying(value):
            form = self.region.form(plain := self.field.simplified(plain))
            if form is not None and all(isinstance(n, fmpq) for n in form.slopes.values()):
                if self.field.may_hide_an_integer(form.rest):
                    raise not_covered("An argument may be a whole number. Simplify it.")
                return plain, form
        if self.continuous in self.varying(value):
            raise not_covered(f"Factorials and indices have to be free of {self.continuous}.")
        raise not_covered("Factorials and indices have to be linear, with rational slopes.")

    def offset(self, family: Hashable, value: Scalar) -> tuple[Scalar, int]:
        """The first value met in a family that is a whole step from this one, and that step."""
        bases = self._bases.setdefault(family, [])
        for base in bases:
            if (steps := as_integer(value - base)) is not None:
                return base, check_index(steps)
        bases.append(value)
        return value, 0

    def sum(self, terms: Sequence[tuple[bool, Element]]) -> Element:
        """The sum of some elements, each of which comes with whether it is subtracted."""
        if all(value.state == "outside" for _, value in terms):
            return OUTSIDE
        values = [value.scaled(-ONE) if minus else value for minus, value in terms]
        return values[0] if len(values) == 1 else total(values)

    def product(self, factors: Sequence[Element]) -> Element:
        """The product of some elements. A factor that ends a sum outweighs an undefined one."""
        outside = any(value.state == "outside" for value in factors)
        faulty = [value for value in factors if value.fault]
        if faulty and not (outside and self.ending):
            states = {value.state for value in factors if not value.terms}
            state: State = "pole" if "pole" in states else "fixed pole"
            poles = states <= {"pole", "fixed pole"}
            return Element({}, state if poles else "undefined", faulty[0].fault)
        return OUTSIDE if outside else reduce(self.ring.times, factors)

    def inverse(self, value: Element) -> Element:
        """The reciprocal of an element that is algebraic, or a product of invertible atoms."""
        if value.fault:
            return {"pole": OUTSIDE, "fixed pole": Element({})}.get(value.state, value)
        if all(map(self.field.is_zero, value.terms.values())):
            return undefined("It divides by zero.")
        (monomial, n), *others = value.terms.items()
        if not others and all(atom.name in _INVERTIBLE for atom, _ in monomial):
            self.region.note(n)
            powers = [(a, 1 - k if a.name == "root" else -k) for a, k in monomial]
            bases = [self.inverse(a.arguments[0]) for a, _ in monomial if a.name == "root"]
            return self.product([self.ring.monomial(powers).scaled(ONE / n), *bases])
        if not is_algebraic(value):
            raise not_covered("It divides by a sum or a function that may have many zeros.")
        powers_of = [UNIT, value]
        while not (relation := dependency(self.field, [power.terms for power in powers_of])):
            if len(powers_of) > limits.MAX_ORDER:
                raise not_covered(f"A divisor has a degree above {limits.MAX_ORDER}.")
            powers_of.append(self.ring.times(powers_of[-1], value))
        if self.field.is_zero(relation[0]):
            raise not_covered("A divisor vanishes on one branch of its roots.")
        return combined((-n / relation[0] for n in relation[1:]), powers_of[:-1])

    def power(self, base: Element, exponent: Element) -> Element:
        """One element raised to the power of another."""
        alpha, plain = scalar(exponent), scalar(base)
        if (whole := as_integer(alpha)) is not None:
            return self._whole_power(base, whole)
        if base.fault or exponent.fault:
            return total([base, exponent])
        if alpha is None or self.continuous in self.varying(exponent):
            if self.discrete(base) or self.discrete(exponent):
                raise not_covered("An exponent has to be linear.")
            return self.rule("exp(a*log(b))", a=exponent, b=base)
        form = self.region.form(alpha)
        if form is None or self.discrete(base) or (form.slopes and plain is None):
            raise not_covered(
                "A power needs a fixed whole exponent, or a fixed base and a linear exponent."
            )
        if plain is not None and self.field.is_zero(plain):
            if form.numeric and self.region.positive(alpha):
                return constant(plain * 0)
            return undefined("A power of 0 needs a positive exponent.")
        if form.slopes:
            factors = [self.power(base, constant(form.rest))]
            for name, slope in form.slopes.items():
                step = self.power(base, constant(slope))
                if scalar(step) is None:
                    raise not_covered(f"The exponent needs a whole multiple of {name}.")
                factors.append(self.ring.single("geometric", step, self.letter(name)))
            return self.product(factors)
        if not self.varying(base):
            return constant(self.field.general_power(plain, alpha))
        if self.positive and plain is not None and isinstance(alpha, fmpq):
            top, bottom = (int(p.degrees()[0]) for p in self.field.parts(plain))
            letter = self.field.letter(self.field.names[0])
            scale = constant(plain / letter ** (top - bottom))
            if (whole := as_integer(alpha * (top - bottom))) and not self.varying(scale):
                return self.power(scale, exponent).scaled(letter**whole)
        self.inverse(base)  # as the derivative will need
        if not isinstance(alpha, fmpq):
            return self.ring.single("power", base, exponent)
        root = self.ring.monomial([(self.ring.atom("root", [base]), to_fraction(alpha) % 1)])
        return self.product([root, self._whole_power(base, int(alpha.floor()))])

    def _whole_power(self, base: Element, exponent: int) -> Element:
        if exponent < 0:
            base, exponent = self.inverse(base), -exponent
        if base.fault or (exponent and not base.terms):
            return base
        if (plain := scalar(base)) is not None:
            return constant(self.field.power(plain, exponent))
        return self.product([UNIT, *[base] * check_index(exponent)])

    def gamma(self, argument: Element) -> Element:
        """Γ of a linear form, as a multiple of the first Γ met that is a whole step away."""
        u, form = self.form(argument)
        if form.numeric and not self.region.positive(u):
            if form.whole:
                return Element(
                    {}, "pole", undefined("It has the factorial of a negative number.").fault
                )
            if any(slope.q != 1 for slope in form.slopes.values()):
                return Element(
                    {},
                    "undefined",
                    not_covered("A factorial with a fractional slope has to stay positive."),
                )
        if (whole := as_integer(u)) is not None:
            check_index((whole - 1) // 10)
            return constant(fmpq(fmpz.fac_ui(whole - 1)))
        top, bottom = self.field.parts(u)
        shift, count = int(top[(0,) * len(self.field.names)].ceil()), len(self.field.variables(u))
        if not form.slopes and bottom.is_one() and comb(abs(shift) + count, count) <= _MOST_TERMS:
            self.offset("gamma", u + 1 - shift)  # the base is then like that of a!
        base, steps = self.offset("gamma", u)
        if not form.slopes:
            gamma_of_base = constant(self.field.function("gamma", [base]))
        else:
            self.region.note(base)
            gamma_of_base = self.ring.single("gamma", constant(base))
        return gamma_of_base.scaled(self._rising(base, steps))

    def _rising(self, base: Scalar, steps: int) -> Scalar:
        """The rising factorial, from a known neighbour if possible: a sum asks for them in turn."""
        known = self._products.setdefault(base, {})
        if steps not in known:
            if steps - 1 in known:
                known[steps] = known[steps - 1] * (base + steps - 1)
            elif steps + 1 in known:
                known[steps] = known[steps + 1] / (base + steps)
            else:
                known[steps] = rising(base, steps)
        return known[steps]

    def rising(self, start: Element, length: Element) -> Element:
        """The rising factorial start (start + 1) … (start + length - 1), as an element."""
        if (whole := as_integer(scalar(length))) is not None:
            steps = range(check_index(whole), 0) if whole < 0 else range(check_index(whole))
            product = self.product([UNIT, *(total([start, constant(ONE * j)]) for j in steps)])
            return self.inverse(product) if whole < 0 else product
        (a, first), (b, second) = self.form(start), self.form(length)
        end = self.form(constant(a + b))[1]
        if self._counts(b) and (
            (first.whole and not self.region.positive(a))
            or (end.whole and not second.whole and not self.region.positive(a + b))
        ):
            self._take_whole(b)
            return self._gammas([1 - a], [1 - a - b], b)
        return self._gammas([a + b], [a])

    def binomial(self, upper: Element, lower: Element) -> Element:
        """The binomial coefficient a(a - 1)…(a - b + 1)/b!, which is 0 for a whole b < 0."""
        b, second = self.form(lower)
        if second.whole and not self.region.positive(b + 1):
            return OUTSIDE
        whole, top = as_integer(b), as_integer(scalar(upper))
        if whole is not None and top is None:
            falling = self.rising(total([upper, constant(1 - b)]), lower)
            return falling.scaled(ONE / fmpz.fac_ui(whole))
        a, first = self.form(upper)
        negative = first.whole and not self.region.positive(a + 1)
        if not second.whole and self._counts(b) and self.form(constant(a - b))[1].whole:
            # As in binomial(m - n, m), where the letter m cannot keep the top from falling below 0.
            negative = not self.region.positive(a - b + 1) and self._may_be_negative(a)
        if negative and self._counts(b):
            if not second.whole and self._may_be_negative(b):
                cure = "Its value depends on the size of a letter. Put a number for that."
                return Element({}, "undefined", not_covered(cure))
            self._take_whole(b)
            return self._gammas([b - a], [b + 1, -a], b)
        return self._gammas([a + 1], [b + 1, a - b + 1])

    def _take_whole(self, value: Scalar) -> None:
        self.whole |= self.field.variables(value) - {*self.region.direction}

    def _may_be_negative(self, value: Scalar) -> bool:
        """Whether a linear form may be negative when its letters are 0 or more."""
        letters = self.field.variables(value) - {*self.region.direction}
        bare = self.field.substitute(value, dict.fromkeys(letters, ZERO))
        falls = any(n < 0 for n in self.field.parts(value - bare)[0].coeffs())
        return falls or not self.region.positive(bare + 1)

    def _counts(self, value: Scalar) -> bool:
        """Whether a number of factors is whole if its letters are, as is then meant."""
        top, bottom = self.field.parts(value)
        plain = bottom.is_one() and not self.field.has_constants(value)
        return bool(plain) and all(n.q == 1 for n in top.coeffs())

    def _gammas(
        self, above: Sequence[Scalar], below: Sequence[Scalar], sign: Scalar = ZERO
    ) -> Element:
        """The product of Γ at the values `above`, over that at those `below`, times (-1)^sign."""
        factors = [self.gamma(constant(u)) for u in above]
        factors += [self.inverse(self.gamma(constant(u))) for u in below]
        return self.product([*factors, self.power(constant(-ONE), constant(sign))])


def rising(start: Scalar, length: int) -> Scalar:
    """The rising factorial start (start + 1) … (start + length - 1).

    For a negative length it is 1/((start - 1) … (start + length)).

    >>> rising(fmpq(3), 2), rising(fmpq(3), -2)
    (12, 1/2)
    """
    if length < 0:
        return ONE / rising(start + length, -length)
    if length > _SHORT:  # in halves, as products of equal sizes are the quickest
        return rising(start, length // 2) * rising(start + length // 2, length - length // 2)
    return prod((start + j for j in range(length)), start=ONE)
