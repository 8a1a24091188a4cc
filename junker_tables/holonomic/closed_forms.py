"""The solutions of recurrences with two terms."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from math import factorial, gcd, prod

from flint import fmpq

from junker_tables import limits
from junker_tables.analysis.results import Line
from junker_tables.coefficients.formula_text import Formula, added, call, equation, letter, number
from junker_tables.coefficients.rational_functions import ONE, Scalar
from junker_tables.errors import JunkerError
from junker_tables.holonomic.expression_reader import Expression, Reader
from junker_tables.holonomic.formatting import at_least, element_formula, expanded
from junker_tables.holonomic.gosper import antidifference, factors_in, shift_form, shifted
from junker_tables.holonomic.hypergeometric_terms import rising
from junker_tables.holonomic.operators import Operator
from junker_tables.holonomic.term_algebra import Element, constant, scalar, total
from junker_tables.holonomic.validity_region import Region, whole_roots

Values = Callable[[int], Scalar | None]
"""The exact terms of a sequence, with None where it is undefined."""


@dataclass(frozen=True)
class ClosedForm:
    """A formula for a sequence: its term at `index` is `value`, for all n from `valid_from` on."""

    index: Formula
    value: Formula
    valid_from: int

    def line(self, name: str, n: str) -> Line:
        """The printed line for this closed form of the sequence called `name`."""
        return (
            "  ",
            equation(call(name, [self.index]), self.value),
            " for ",
            at_least(n, self.valid_from),
        )


def closed_forms(
    reader: Reader, operator: Operator, right: Element, start: int, values: Values
) -> tuple[ClosedForm, ...]:
    """Solve a recurrence with two terms: one formula for each residue class of n, or none."""
    field, n = reader.field, reader.n
    present = [j for j, c in enumerate(operator) if c]
    if len(present) > 2 or (right.terms and present not in ([0], [0, 1])):
        return ()
    low, period = present[0], max(1, present[-1] - present[0])
    with reader.setting({}, region=Region(field, {n: 1})):
        particular = _particular(reader, operator, right)
        if particular is None:
            return ()
        reader.region.note_poles(particular.terms.values())
        roots = [root + 1 for j in present for root in whole_roots(field, operator[j], n)]
        start = max(start, reader.region.start(n), *roots) + low
        if start > limits.MAX_DEGREE:
            return ()
        ratio = shifted(field, -operator[low] / operator[-1], n, -low)
        forms = []
        for residue in range(period):
            index, first = period * field.letter(n) + residue, -((residue - start) // period)
            value = element_formula(reader, particular)
            if len(present) == 2:
                given, part = values(period * first + residue), evaluated(reader, value, first)
                if given is None or part is None:
                    return ()
                step = field.substitute(ratio, {n: index})
                value = added([_product(reader, step, first, given - part), value])
            while first and agree(
                reader, evaluated(reader, value, first - 1), values(period * (first - 1) + residue)
            ):
                first -= 1
            forms.append(ClosedForm(expanded(field, index), value, first))
    return tuple(forms)


def evaluated(reader: Reader, formula: Formula, n: int) -> Scalar | None:
    """The exact value of a printed formula at one n, or None if it has none.

    The text itself is read, so that what is printed is what is checked.
    """
    return scalar(reader.at(Expression.of(str(formula), reader.field.letters, generated=True), n))


def agree(reader: Reader, left: Scalar | None, right: Scalar | None) -> bool:
    """Whether two values are shown to be equal. It is False also if that cannot be decided."""
    try:
        return left is not None and right is not None and reader.field.is_zero(left - right)
    except JunkerError:
        return False


def _particular(reader: Reader, operator: Operator, right: Element) -> Element | None:
    """One solution of a recurrence with a right side, or None if none is found.

    It comes from variation of the constant, and Gosper's algorithm for the sum that this leaves.
    """
    field, n = reader.field, reader.n
    if len(operator) == 1 or not right.terms:
        return right.scaled(ONE / operator[-1])
    parts = []
    for monomial, value in right.terms.items():
        term = Element({monomial: value})
        following = reader.shift(term).terms
        if list(following) != [monomial]:
            return None
        ratio = -following[monomial] / value * operator[1] / shifted(field, operator[0], n, 1)
        factor = antidifference(field, ratio, n)
        if factor is None:
            return None
        parts.append(term.scaled(-factor / operator[0]))
    return total(parts)


def _product(reader: Reader, ratio: Scalar, first: int, value: Scalar) -> Formula:
    """The sequence with this ratio of neighbours, and this value at `first`."""
    field, n = reader.field, reader.n
    if field.is_zero(value):
        return number(0)
    m, there = field.letter(n), {n: ONE * first}
    top, bottom, above = shift_form(field, ratio, n)
    bottom, top, below = shift_form(field, bottom / top, n)
    rational, base = above / below, top / bottom
    classes: Counter[fmpq] = Counter()
    extra: list[tuple[Formula, int]] = []
    for sign, part in zip((1, -1), field.parts(base), strict=True):
        for factor, times in factors_in(field, part, n).items():
            times, alpha = sign * times, factor - m
            base /= factor**times
            if isinstance(alpha, fmpq):
                steps = int(alpha.ceil()) - 1
                classes[alpha - steps] += times
                rational *= rising(m + alpha - steps, steps) ** times
            elif n not in field.variables(alpha):
                extra.append((call("rf", [expanded(field, alpha), letter(n)]), times))
                value /= rising(alpha, first) ** times
            else:
                j = reader.spare
                factor = field.formula(field.substitute(factor, {n: field.letter(j)}))
                bounds = number(first), expanded(field, m - 1)
                extra.append((call("product", [factor, letter(j), *bounds]), times))
    factors = []
    for d in sorted({1, *(int(alpha.q) for alpha in classes)}, reverse=True):
        # (dn)! is d^(dn) times the rising factorials of 1/d, 2/d, …, 1.
        counts = [classes[fmpq(j, d)] for j in range(1, min(d, 50) + 1) if gcd(j, d) == 1]
        if d <= 50 and (min(counts) > 0 or max(counts) < 0):
            times = min(counts, key=abs)
            classes.subtract({fmpq(j, d): times for j in range(1, d + 1)})
            factors.append(reader.power(reader.gamma(constant(d * m + 1)), constant(ONE * times)))
            base /= fmpq(d) ** (d * times)
            value /= fmpq(factorial(d * first)) ** times
            classes = Counter({alpha: count for alpha, count in classes.items() if count})
    extra += [(call("rf", [number(alpha), letter(n)]), k) for alpha, k in classes.items() if k]
    value /= prod((rising(alpha, first) ** k for alpha, k in classes.items()), start=ONE)
    value /= field.substitute(rational, there) * field.power(base, first)
    term = reader.product(
        [constant(value * rational), reader.power(constant(base), constant(m)), *factors]
    )
    return element_formula(reader, term, extra)
