"""The value of an expression that is a polynomial in symmetric functions and r."""

import re
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import reduce

from junker_tables import limits
from junker_tables.algebra.bases import Basis
from junker_tables.algebra.codes import Polynomial
from junker_tables.calculator.conversion import Converter
from junker_tables.calculator.ring import Element, Form, Ring
from junker_tables.calculator.vocabulary import Meaning, Member
from junker_tables.errors import JunkerError
from junker_tables.syntax.evaluator import Evaluator, Fault
from junker_tables.syntax.source import Source
from junker_tables.syntax.tree import Name

_LONG = 20_000  # characters, from which on a tree is slow to build
_FACTOR = re.compile(r"-?(?:[0-9]{1,900}(?:/[0-9]{1,900})?|[aspeh][][0-9,]+(?:\^[0-9]+)?)")


class NotPolynomial(Exception):
    """The expression divides by more than a number."""


class Functions(Evaluator[Element]):
    """Each piece stays in its own basis until it meets another."""

    def __init__(
        self, source: Source, symbols: Sequence[Meaning], converter: Converter, basis: Basis
    ) -> None:
        super().__init__(source)
        self.converter, self.ring, self.basis = converter, converter.ring, basis
        self._symbols = symbols
        self._names: dict[str, Element] = {}

    def number(self, value: Fraction) -> Element:
        return self.ring.number(value)

    def name(self, node: Name) -> Element:
        if node.text not in self._names:
            found = self._symbols[int(node.text)]
            self._names[node.text] = (
                found.element(self.converter) if isinstance(found, Member) else self.ring.count()
            )
        return self._names[node.text]

    def sum(self, terms: Sequence[tuple[bool, Element]]) -> Element:
        groups: dict[Form, list[tuple[int, Element]]] = {}
        for subtracted, term in terms:
            groups.setdefault(term.form, []).append((-1 if subtracted else 1, term))
        totals = [self.ring.combine(group) for group in groups.values()]
        return self.ring.combine([(1, total) for total in self._alike(totals)])

    def product(self, factors: Sequence[Element]) -> Element:
        return reduce(self.ring.product, self._alike(factors)) if factors else self.ring.number(1)

    def inverse(self, value: Element) -> Element:
        divisor = value.constant()
        if divisor is None:
            raise NotPolynomial
        if not divisor:
            raise Fault("division by zero", "Correct the divisor.")
        return self.ring.number(1 / divisor)

    def power(self, base: Element, exponent: Element) -> Element:
        times = exponent.constant()
        if times is None or times.denominator > 1:
            raise Fault("this power is no polynomial", "Use a whole exponent from 0 on.")
        return self.ring.power(self.inverse(base) if times < 0 else base, abs(int(times)))

    def _alike(self, elements: Sequence[Element]) -> Sequence[Element]:
        if len({element.form for element in elements} - {None}) < 2:
            return elements
        return [self.converter.convert(element, self.basis) for element in elements]


def multiplied_out(ring: Ring, text: str, read: Callable[[str], Element | None]) -> Element | None:
    """A long sum of products of generators, as the program prints one, without a tree.

    Each distinct factor is `read` once. None leaves the text to the parser, which then also places
    any fault.
    """
    if not _LONG < len(text) <= limits.MAX_CHARACTERS:
        return None
    known: dict[str, tuple[int, int, int, int]] = {}  # code, numerator, denominator, weight
    forms: set[Form] = set()
    sums: dict[int, Polynomial] = {}
    highest = 0
    for term in " ".join(text.split()).replace(" - ", " + -1*").split(" + "):
        code, top, bottom, weight = 1, 1, 1, 0
        for factor in term.split("*"):
            if factor not in known:
                if not _FACTOR.fullmatch(factor) or not (found := _one_term(factor, read)):
                    return None
                forms.add(found.form)
                known[factor] = *next(iter(found.terms.items())), found.denominator, found.weight
            one, above, below, size = known[factor]
            code, top, bottom, weight = code * one, top * above, bottom * below, weight + size
            if weight > limits.MAX_WEIGHT or top.bit_length() + bottom.bit_length() > _LONG:
                return None
        terms, highest = sums.setdefault(bottom, {}), max(highest, weight)
        terms[code] = terms.get(code, 0) + top
    if len(forms := forms - {None}) != 1:
        return None
    form = forms.pop()
    return ring.combine([(1, Element(form, t, d, highest)) for d, t in sums.items()])


def _one_term(text: str, read: Callable[[str], Element | None]) -> Element | None:
    if text.isdigit():
        return Element(None, {1: int(text)})
    try:
        found = read(text)
    except (JunkerError, NotPolynomial):
        return None
    return found if found and len(found.terms) == 1 else None
