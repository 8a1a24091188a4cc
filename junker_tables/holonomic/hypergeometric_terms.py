"""Reading arithmetic, powers and factorials as elements."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import reduce
from math import comb, prod

from flint import fmpq, fmpz

from junker_tables import limits
from junker_tables.analysis.constants import Constants
from junker_tables.analysis.function_rewriting import Rules
from junker_tables.analysis.functions import UndefinedFault, check_index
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
from junker_tables.holonomic.validity_region import Form, Region
from junker_tables.letters.field import ONE, ZERO, Scalar, as_integer
from junker_tables.letters.polynomials import to_fraction
from junker_tables.syntax.evaluator import Fault
from junker_tables.syntax.source import Source
from junker_tables.syntax.tree import Name, Node, walk

UNIT, OUTSIDE = constant(ONE), Element({}, "outside")

_INVERTIBLE = ("gamma", "geometric", "exp", "power", "root")
_STEPS_A_NODE = 1500
_SHORT = 16
_MOST_TERMS = 500  # of the polynomial by which Γ(a + b + 30) is written as a multiple of (a + b)!


def outside_class(reason: str) -> Fault:
    return Fault("the holonomic methods do not cover {part}", reason)


class UndefinedPart(ParseError):
    """A part of an expression has no value, as opposed to one that the methods do not cover."""


def undefined(reason: str) -> Element:
    return Element({}, "undefined", UndefinedFault(reason))


class Terms(Rules[Element]):
    """The variables are the whole numbers of the `region`, and one `continuous` letter or none.

    An undefined value is passed on, and not raised, since a factor outside may yet cancel it.
    """

    field: Constants

    def __init__(self, field: Constants, whole: str | None, continuous: str | None) -> None:
        super().__init__(Source(""), field)
        self.ring, self.continuous = Ring(field), continuous
        self.region = Region(field, {whole: 1} if whole else {})
        self.ending: set[str] = set()  # indices that lack a bound, and run until the term ends
        self.positive = False  # whether the continuous letter is
        self.splitting = False  # whether a calculation may stop once it is seen to need cases
        self.whole: set[str] = set()  # letters that were taken for whole numbers
        self._bases: dict[Hashable, list[Scalar]] = {}
        self._products: dict[Scalar, dict[int, Scalar]] = {}

    @contextmanager
    def setting(self, values: Mapping[str, Scalar], **attributes: object) -> Iterator[None]:
        """Values for some letters, and other attributes, for a while."""
        attributes["bound"] = self.bound | {name: constant(n) for name, n in values.items()}
        before = {name: getattr(self, name) for name in attributes}
        vars(self).update(attributes)
        try:
            yield
        finally:
            vars(self).update(before)

    def value(self, node: Node) -> Element:
        self.field.work.spend(_STEPS_A_NODE)
        found = super().value(node)
        if found.state in ("outside", "pole") and self.blamed and not self._moves(node):
            # A 0 that is there for every index does not end the term, and so outweighs nothing.
            found = Element({}, "fixed pole" if found.fault else "", found.fault)
        if isinstance(found.fault, Fault) and self.blamed:
            return Element({}, found.state, self.located(found.fault, node))
        return found

    def located(self, fault: Fault, node: Node) -> Exception:
        error = super().located(fault, node)
        if isinstance(fault, UndefinedFault) and isinstance(error, ParseError):
            return UndefinedPart(str(error), error.position)
        return error

    def _moves(self, node: Node) -> bool:
        return any(isinstance(n, Name) and n.text in self.ending for n in walk(node))

    def constant(self, value: Scalar) -> Element:
        return constant(value)

    def scalar(self, value: Element) -> Scalar | None:
        return scalar(value)

    def varying(self, value: Element) -> set[str]:
        """The variables on which it depends."""
        names = {name for n in value.terms.values() for name in self.field.variables(n)}
        for atom in value.atoms():
            names.update(*map(self.varying, atom.arguments))
        return names & {*self.region.direction, self.continuous}

    def discrete(self, value: Element) -> bool:
        return bool(self.varying(value) - {self.continuous})

    def form(self, value: Element) -> tuple[Scalar, Form]:
        """An argument that has to be linear in the whole numbers, with rational slopes."""
        plain = scalar(value)
        if plain is not None and self.continuous not in self.varying(value):
            form = self.region.form(plain := self.field.simplified(plain))
            if form is not None and all(isinstance(n, fmpq) for n in form.slopes.values()):
                if self.field.may_hide_an_integer(form.rest):
                    raise outside_class("An argument may be a whole number. Simplify it.")
                return plain, form
        if self.continuous in self.varying(value):
            raise outside_class(f"Factorials and indices have to be free of {self.continuous}.")
        raise outside_class("Factorials and indices have to be linear, with rational slopes.")

    def offset(self, family: Hashable, value: Scalar) -> tuple[Scalar, int]:
        """The first value met that differs from this by an integer, and that integer."""
        bases = self._bases.setdefault(family, [])
        for base in bases:
            if (steps := as_integer(value - base)) is not None:
                return base, check_index(steps)
        bases.append(value)
        return value, 0

    def sum(self, terms: Sequence[tuple[bool, Element]]) -> Element:
        if all(value.state == "outside" for _, value in terms):
            return OUTSIDE
        values = [value.scaled(-ONE) if minus else value for minus, value in terms]
        return values[0] if len(values) == 1 else total(values)

    def product(self, factors: Sequence[Element]) -> Element:
        outside = any(value.state == "outside" for value in factors)
        faulty = [value for value in factors if value.fault]
        if faulty and not (outside and self.ending):
            states = {value.state for value in factors if not value.terms}
            state: State = "pole" if "pole" in states else "fixed pole"
            poles = states <= {"pole", "fixed pole"}
            return Element({}, state if poles else "undefined", faulty[0].fault)
        return OUTSIDE if outside else reduce(self.ring.times, factors)

    def inverse(self, value: Element) -> Element:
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
            raise outside_class("It divides by a sum or a function that may have many zeros.")
        powers_of = [UNIT, value]
        while not (found := dependency(self.field, [power.terms for power in powers_of])):
            if len(powers_of) > limits.MAX_ORDER:
                raise outside_class(f"A divisor has a degree above {limits.MAX_ORDER}.")
            powers_of.append(self.ring.times(powers_of[-1], value))
        if self.field.is_zero(found[0]):
            raise outside_class("A divisor vanishes on one branch of its roots.")
        return combined((-n / found[0] for n in found[1:]), powers_of[:-1])

    def power(self, base: Element, exponent: Element) -> Element:
        alpha, plain = scalar(exponent), scalar(base)
        if (whole := as_integer(alpha)) is not None:
            return self._whole_power(base, whole)
        if base.fault or exponent.fault:
            return total([base, exponent])
        if alpha is None or self.continuous in self.varying(exponent):
            if self.discrete(base) or self.discrete(exponent):
                raise outside_class("An exponent has to be linear.")
            return self.rule("exp(a*log(b))", a=exponent, b=base)
        form = self.region.form(alpha)
        if form is None or self.discrete(base) or (form.slopes and plain is None):
            raise outside_class(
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
                    raise outside_class(f"The exponent needs a whole multiple of {name}.")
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
                    outside_class("A factorial with a fractional slope has to stay positive."),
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
            found = constant(self.field.function("gamma", [base]))
        else:
            self.region.note(base)
            found = self.ring.single("gamma", constant(base))
        return found.scaled(self._rising(base, steps))

    def _rising(self, base: Scalar, steps: int) -> Scalar:
        """From a neighbour, if that is known: a sum asks for one after the other."""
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
        """start (start + 1) … with so many factors."""
        if (whole := as_integer(scalar(length))) is not None:
            steps = range(check_index(whole), 0) if whole < 0 else range(check_index(whole))
            found = self.product([UNIT, *(total([start, constant(ONE * j)]) for j in steps)])
            return self.inverse(found) if whole < 0 else found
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
        """For a whole b it is a(a - 1)…(a - b + 1)/b!, and 0 if b is negative."""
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
                return Element({}, "undefined", outside_class(cure))
            self._take_whole(b)
            return self._gammas([b - a], [b + 1, -a], b)
        return self._gammas([a + 1], [b + 1, a - b + 1])

    def _take_whole(self, value: Scalar) -> None:
        self.whole |= self.field.variables(value) - {*self.region.direction}

    def _may_be_negative(self, value: Scalar) -> bool:
        """For letters from 0 on."""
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
        factors = [self.gamma(constant(u)) for u in above]
        factors += [self.inverse(self.gamma(constant(u))) for u in below]
        return self.product([*factors, self.power(constant(-ONE), constant(sign))])


def rising(start: Scalar, length: int) -> Scalar:
    if length < 0:
        return ONE / rising(start + length, -length)
    if length > _SHORT:  # in halves, as products of equal sizes are the quickest
        return rising(start, length // 2) * rising(start + length // 2, length - length // 2)
    return prod((start + j for j in range(length)), start=ONE)
