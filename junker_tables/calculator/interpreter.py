"""Reading symmetric functions and operators, in every plain notation."""

import re
from collections.abc import Sequence
from fractions import Fraction
from functools import reduce

from junker_tables import limits
from junker_tables.algebra.bases import Basis
from junker_tables.algebra.codes import Polynomial
from junker_tables.calculator import coordinates
from junker_tables.calculator.conversion import Converter
from junker_tables.calculator.operators import Operator
from junker_tables.calculator.ring import ZERO_PART, Element, Form, Ring
from junker_tables.errors import InputError, JunkerError, ParseError
from junker_tables.notation.labels import LETTERS, SERIES
from junker_tables.syntax.evaluator import Evaluator, Fault
from junker_tables.syntax.parser import parse_tree
from junker_tables.syntax.source import Source
from junker_tables.syntax.tree import Call, Name, walk

_NAMED_LINE = re.compile(r"\s*I[IV]+[0-9]+\s*=")  # as `relations` prints it
_LONG = 20_000  # characters, from which on a tree is slow to build
_FACTOR = re.compile(r"-?(?:[0-9]{1,900}(?:/[0-9]{1,900})?|[aspe][][0-9,]+(?:\^[0-9]+)?)")
_SYMBOLS = "Write a12 or e[1,1], s12 or p[1,1], sum(x1*y2) or m[1,0;0,1]."


def read_function(converter: Converter, text: str, basis: Basis | None) -> Element:
    """The function in the given basis, or else in the first one that the text uses."""
    if isinstance(text, str) and (start := _NAMED_LINE.match(text)):
        text = " " * start.end() + text[start.end() :]
    source = Source(text)
    if isinstance(text, str) and (doubt := re.search(r"(?<=[0-9.])e[0-9]", text)):
        raise source.error(
            doubt.start(),
            "e may mean an elementary function or a power of ten",
            "Write 2*e[1,0] or 2*10^1.",
        )
    reader = _Functions(source, converter, basis)
    element = reader.multiplied_out() or reader.value(parse_tree(source, {"sum"}))
    written_out = Basis.MONOMIAL if element.form == "coordinates" else Basis.ELEMENTARY
    return converter.convert(element, reader.basis or written_out)


def read_operator(text: str) -> Operator:
    """Read x, x:y or x:y^2. After the colon may stand any product of series.

    >>> read_operator("y:x^2")
    Operator(series=1, gain=(2, 0, 0, 0, 0, 0, 0, 0, 0))
    """
    refusal = InputError(
        f"{text!r} is not an operator. Write x, x:y or x:y^2, with the series {', '.join(SERIES)}."
    )
    series, colon, factor = (piece.strip() for piece in str(text).partition(":"))
    if series not in tuple(SERIES) or "r" in factor:
        raise refusal
    source = Source(re.sub(f"[{SERIES}]", r"\g<0>1", factor) if colon else "1")
    ring = Ring(points=1)
    try:
        term = _Functions(source, Converter(ring), None).value(parse_tree(source))
    except ParseError:
        raise refusal from None
    if isinstance(term.form, Basis) or [*term.terms.values(), term.denominator] != [1, 1]:
        raise refusal
    gain = coordinates.parts_by_point(ring, next(iter(term.terms))).get(1, ZERO_PART)
    return Operator(SERIES.index(series), gain)


class _Functions(Evaluator[Element]):
    """Each piece stays in its own basis until it meets another."""

    def __init__(self, source: Source, converter: Converter, basis: Basis | None) -> None:
        super().__init__(source)
        self.converter, self.ring, self.basis = converter, converter.ring, basis
        self._in_sum = False
        self._names: dict[object, Element] = {}

    def multiplied_out(self) -> Element | None:
        """A long sum of products of generators, as the program prints one, without a tree.

        Each distinct factor goes through the parser once. None leaves the text to the parser, which
        then also places any fault.
        """
        text = self.source.text
        if not isinstance(text, str) or not _LONG < len(text) <= limits.MAX_CHARACTERS:
            return None
        known: dict[str, tuple[int, int, int, int]] = {}  # code, numerator, denominator, weight
        forms: set[Form] = set()
        sums: dict[int, Polynomial] = {}
        highest = 0
        for term in " ".join(text.split()).replace(" - ", " + -1*").split(" + "):
            code, top, bottom, weight = 1, 1, 1, 0
            for factor in term.split("*"):
                if factor not in known:
                    if not _FACTOR.fullmatch(factor) or not (found := self._factor_of(factor)):
                        return None
                    forms.add(found.form)
                    known[factor] = (
                        *next(iter(found.terms.items())),
                        found.denominator,
                        found.weight,
                    )
                one, above, below, size = known[factor]
                code, top, bottom, weight = code * one, top * above, bottom * below, weight + size
                if weight > limits.MAX_WEIGHT or top.bit_length() + bottom.bit_length() > _LONG:
                    return None
            terms, highest = sums.setdefault(bottom, {}), max(highest, weight)
            terms[code] = terms.get(code, 0) + top
        if len(forms := forms - {None}) != 1:
            return None
        form = forms.pop()
        return self.ring.combine([(1, Element(form, t, d, highest)) for d, t in sums.items()])

    def _factor_of(self, text: str) -> Element | None:
        if text.isdigit():
            return Element(None, {1: int(text)})
        try:
            found = self.value(parse_tree(Source(text)))
        except JunkerError:
            return None
        return found if len(found.terms) == 1 else None

    def number(self, value: Fraction) -> Element:
        return self.ring.number(value)

    def name(self, node: Name) -> Element:
        if match := re.fullmatch(f"([{SERIES}])([0-9]+)", "" if node.vectors else node.text):
            return self._coordinate(match[1], match[2])
        if self._in_sum:
            raise Fault(f"{node.text[:30]!r} is no coordinate", "Write a sum as in sum(x1^2*y2).")
        if node[1:] not in self._names:
            element = self._names[node[1:]] = self._symbol(node)
            if isinstance(element.form, Basis):
                self.basis = self.basis or element.form
        return self._names[node[1:]]

    def call(self, node: Call) -> Element:
        fault = Fault("sum takes one product of coordinates", "Write it as in sum(x1^2*y2).")
        if len(node.arguments) > 1 or any(isinstance(n, Call) for n in walk(node.arguments[0])):
            raise fault
        self._in_sum = True
        term = self.value(node.arguments[0])
        self._in_sum = False
        if len(term.terms) != 1 or 1 in term.terms:
            raise fault
        ((code, value),) = term.terms.items()
        self.basis = self.basis or Basis.MONOMIAL
        parts = coordinates.parts_by_point(self.ring, code).values()
        member = self.ring.member(Basis.MONOMIAL, parts)
        return self.ring.combine([(Fraction(value, term.denominator), member)])

    def sum(self, terms: Sequence[tuple[bool, Element]]) -> Element:
        groups: dict[Form, list[tuple[int, Element]]] = {}
        for subtracted, term in terms:
            groups.setdefault(term.form, []).append((-1 if subtracted else 1, term))
        totals = [self.ring.combine(group) for group in groups.values()]
        return self.ring.combine([(1, total) for total in self._alike(totals)])

    def product(self, factors: Sequence[Element]) -> Element:
        return reduce(self.ring.product, self._alike(factors))

    def inverse(self, value: Element) -> Element:
        divisor = value.constant()
        if divisor is None:
            raise Fault("division by a function", "Divide by numbers only.")
        if not divisor:
            raise Fault("division by zero", "Correct the divisor.")
        return self.ring.number(1 / divisor)

    def power(self, base: Element, exponent: Element) -> Element:
        times = exponent.constant()
        if times is None or times.denominator > 1 or (times < 0 and base.constant() is None):
            raise Fault("this power is no polynomial", "Use a whole exponent from 0 on.")
        return self.ring.power(self.inverse(base) if times < 0 else base, abs(int(times)))

    def _alike(self, elements: Sequence[Element]) -> Sequence[Element]:
        forms = {element.form for element in elements} - {None}
        if len(forms) < 2:
            return elements
        form: Form = "coordinates" if "coordinates" in forms else self.basis
        return [self.converter.convert(element, form) for element in elements]

    def _coordinate(self, letter: str, digits: str) -> Element:
        if not digits.strip("0") or len(digits) > 9:
            raise Fault(f"there is no point {digits[:30]}", "Count the points from 1.")
        point, points = int(digits), self.ring.points
        if not self._in_sum and points is None:
            raise Fault(
                f"the coordinate {letter}{point} needs a number of points",
                "Give it with --points, or write a monomial function as sum(...).",
            )
        if not self._in_sum and points is not None and point > points:
            raise Fault(f"there is no point {point} among {points}", "Raise --points.")
        return coordinates.coordinate(self.ring, point, SERIES.index(letter))

    def _symbol(self, node: Name) -> Element:
        text, vectors = node.text, node.vectors
        if text in LETTERS and vectors:
            if len(vectors) > 1 and text != "m":
                raise Fault(f"{text}[...] takes one vector", "Write a product with *.")
            if len(set(map(len, vectors))) > 1 or len(vectors[0]) > limits.MAX_SERIES:
                raise Fault(
                    "wrong number of indices",
                    f"Give each part one for every series, and at most {limits.MAX_SERIES}.",
                )
            if not all(map(any, vectors)):
                raise Fault("a part has only zero indices", "Give it a weight of 1 or more.")
            return self.ring.member(LETTERS[text], vectors)
        if not vectors and re.fullmatch("[as][0-9]+", text):
            if "0" in text:
                raise Fault(
                    f"zero index in {text[:30]!r}",
                    f"Each digit names a series from 1 on; write degrees as in {text[0]}[10,0].",
                )
            return self.ring.member(LETTERS[text[0]], [tuple(map(text.count, "123456789"))])
        if not vectors and text == "r":
            return self.ring.count()
        if not vectors and text.startswith("I"):
            from junker_tables.calculator.search import NAMED, named_relation

            if text in NAMED:
                terms = {(p, 0): Fraction(n) for p, n in named_relation(text).terms.items()}
                return self.ring.element(Basis.ELEMENTARY, terms)
        raise Fault(f"unknown symbol {text[:30]!r}", _SYMBOLS)
