"""Curves from text, as forms in x, y and z."""

import re
from collections.abc import Sequence
from fractions import Fraction
from functools import reduce
from typing import Any

from junker_tables import limits
from junker_tables.errors import InputError, LimitError
from junker_tables.letters.formulas import Formula, polynomial
from junker_tables.letters.polynomials import Poly, Work, height, names_of, ring_of, to_flint
from junker_tables.syntax.evaluator import Evaluator, Fault
from junker_tables.syntax.intake import as_source
from junker_tables.syntax.letters import LETTER, letters_in
from junker_tables.syntax.parser import parse_tree
from junker_tables.syntax.source import Source
from junker_tables.syntax.tree import Name

XYZ = ("x", "y", "z")
_RUN_TOGETHER = re.compile(r"[a-z]?[xyz]+")  # axy^2 is a*x*y^2


def read_curves(*curves: Any, letters: frozenset[str] | None = None) -> list[Poly]:
    """Forms in one ring, whose variables are x, y, z and then the letters.

    `letters` are the declared ones. With None, no letter at all is allowed.
    """
    for name in sorted({*XYZ} & (letters or set())):
        raise InputError(f"{name} is a coordinate of the curves. Give the letter another name.")
    sources = [as_source(curve, letters or frozenset()) for curve in curves]
    trees = [parse_tree(source, equation=True, split=_runs_together) for source in sources]
    ring = ring_of([*XYZ, *(letters_in(trees, XYZ) if letters is not None else ())])
    return [
        _form(_Curves(source, ring).value(tree), source)
        for source, tree in zip(sources, trees, strict=True)
    ]


def degree(form: Poly) -> int:
    return int(sum(form.monomial(0)[:3])) if form else 0


def curve_formula(form: Poly) -> Formula:
    """In x and y, unless the line at infinity is part of it."""
    return polynomial(form if not form.subs({"z": 0}) else form.subs({"z": 1}))


def _form(value: Poly, source: Source) -> Poly:
    degrees = {sum(powers[:3]) for powers in value.monoms()}
    quoted = repr(source.text if len(source.text) < 60 else source.text[:57] + "...")
    if not max(degrees, default=0):
        raise InputError(f"{quoted} is a constant, not a curve. Give a polynomial in x and y.")
    if value.degrees()[2] and len(degrees) > 1:
        raise InputError(
            f"{quoted} holds z but is not homogeneous. Give a polynomial in x and y, "
            "or a form in x, y and z."
        )
    top = max(degrees)
    terms = {(i, j, top - i - j, *rest): n for (i, j, _, *rest), n in value.terms()}
    return value.context().from_dict(terms)


class _Curves(Evaluator[Poly]):
    def __init__(self, source: Source, ring: Any) -> None:
        super().__init__(source)
        self.ring, self.work = ring, Work("Use fewer letters or smaller numbers.")

    def number(self, value: Fraction) -> Poly:
        return self.ring.constant(to_flint(value))

    def name(self, node: Name) -> Poly:
        names = names_of(self.ring)
        if node.text[0] in XYZ and node.text[1:].isdigit() and not node.declared:
            raise Fault(f"unknown symbol {node.text[:30]!r}", "Write a power as in x^2.")
        if node.vectors or not (node.declared or LETTER.fullmatch(node.text)):
            raise Fault(f"unknown symbol {node.text[:30]!r}", "Write a product with *.")
        if node.text not in names:
            raise Fault(
                f"the letter {node.text} is no rational number",
                "Only `curves common` and `curves singular` take letters.",
            )
        return self.ring.gen(names.index(node.text))

    def sum(self, terms: Sequence[tuple[bool, Poly]]) -> Poly:
        return _checked(sum(-term if subtracted else term for subtracted, term in terms))

    def product(self, factors: Sequence[Poly]) -> Poly:
        return reduce(lambda left, right: _checked(self.work.times(left, right)), factors)

    def inverse(self, value: Poly) -> Poly:
        if not value.is_constant():
            raise Fault("this is no polynomial", "Multiply by the denominator.")
        if not value:
            raise Fault("division by zero", "Correct the divisor.")
        return 1 / value

    def power(self, base: Poly, exponent: Poly) -> Poly:
        times = exponent.leading_coefficient() if exponent else to_flint(0)
        if not exponent.is_constant() or times.q > 1 or (times < 0 and not base.is_constant()):
            raise Fault("this is no polynomial", "Use a whole exponent from 0 on.")
        count = abs(int(times))
        _check(count * max(base.total_degree(), 0), count * (height(base) - 1))
        if base.is_constant():
            return _checked(
                (self.inverse(base) if times < 0 else base) ** min(count, 10**6 + count % 2)
            )
        return _checked(self.work.power(base, count))


def _checked(value: Poly) -> Poly:
    _check(value.total_degree(), height(value))
    return value


def _check(total_degree: int, bits: int) -> None:
    if total_degree > limits.MAX_CURVE_DEGREE:
        raise LimitError(f"a curve has a degree above the limit of {limits.MAX_CURVE_DEGREE}.")
    if bits > limits.MAX_DIGITS * 10 // 3:
        raise LimitError(f"a number has more than {limits.MAX_DIGITS:,} digits. Use smaller ones.")


def _runs_together(name: str, _: bool) -> bool:
    return bool(_RUN_TOGETHER.fullmatch(name))
