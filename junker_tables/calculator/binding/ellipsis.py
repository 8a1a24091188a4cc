"""What dots stand for: all the points in x_1 + … + x_n, or the powers between in x^6 + … + 1."""

import re
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from junker_tables import limits
from junker_tables.calculator.binding.ranges import ENDS
from junker_tables.syntax.evaluator import Fault
from junker_tables.syntax.numbers import number_in
from junker_tables.syntax.source_text import Source
from junker_tables.syntax.tree import (
    Call,
    Name,
    Node,
    Number,
    Power,
    Product,
    Sum,
    free_names,
    replaced,
    text_of,
    walk,
)

DOTS = ("…", (), False)
"""Their node, without its place."""

_NUMBERED = re.compile(r"(\D+)([0-9]{1,3})")
_Items = Sequence[tuple[bool, Node]]


def without_dots(node: Sum | Product, points: int | None) -> Sum | Product:
    """Write x_1 + x_2 + … + x_n as a sum over an index, and likewise a product.

    The first terms must be those of the points 1, 2, …. Other dots are left in.
    """
    items = list(node[1])
    if isinstance(node, Sum) and isinstance(first := items[0][1], Sum) and not first.terms[1:]:
        items[0] = first.terms[0] if not items[0][0] else items[0]  # a leading minus
    for at, (_, item) in enumerate(items):
        if isinstance(item, Name) and item.text == "…":
            for size in range(1, len(items) - at) if isinstance(node, Product) else [1]:
                if run := _run(items[:at], items[at + 1 : at + 1 + size], points):
                    start, mark, term, end = run
                    name = "sum" if isinstance(node, Sum) else "product"
                    until = [Call(item.at, "until", (Name(item.at, end),))] if end != "n" else []
                    whole = Call(item.at, name, (term, Name(item.at, "n"), *until))
                    items[start : at + 1 + size] = [(mark, whole)]
                    return without_dots(type(node)(node.at, tuple(items)), points)
    return node


def _run(before: _Items, last: _Items, points: int | None) -> tuple[int, bool, Node, str] | None:
    """Find the terms around dots: their start, their sign, the general term, and its end."""
    if len({mark for mark, _ in last}) != 1:
        return None
    term = Product(last[0][1].at, tuple((False, n) for _, n in last)) if last[1:] else last[0][1]
    ending = re.compile(rf"(\D+?)(?:_[{''.join(ENDS[:4])}]|{points or '$.'})")
    stems = {n.text: m[1] for n in free_names(term) if (m := ending.fullmatch(n.text))}
    stems |= {n.text: "x" for n in free_names(term) if n.text == "xn"}
    ends = {name[-1] for name in stems if name[-1].isalpha()} or {"n"}
    if len(ends) > 1:
        raise Fault(f"these dots end both at {' and at '.join(sorted(ends))}", "Use one letter.")

    def at_point(node: Node, index: str) -> Node:
        return replaced(node, {name: Name(0, stem + index) for name, stem in stems.items()})

    typed = [(mark, text_of(item)) for mark, item in before] if stems else []

    def is_typed_at(point: int, start: int) -> bool:
        due = [(mark, text_of(at_point(item, str(point)))) for mark, item in last]
        return typed[start : start + len(last)] == due

    for start in range(len(typed) - len(last), -1, -len(last)):
        places = range(start, len(typed), len(last))
        if all(is_typed_at(point, place) for point, place in enumerate(places, start=1)):
            return start, last[0][0], at_point(term, "_n"), ends.pop()
    return None


def check_lists(whole: Node, source: Source) -> None:
    """Refuse lists with dots, as in e2(x_1, …, x_n), unless they all run over all the points."""
    starts, ends = set(), set()
    for call in walk(whole):
        if not (isinstance(call, Call) and call.name == "of"):
            continue
        names = [*map(text_of, call.arguments[1:])]
        if "…" in names:
            at = names.index("…")
            starts.update(names[:at][:1])
            ends.update(names[at + 1 :][-1:])
            if len(starts) > 1 or len(ends) > 1 or not _is_whole_list(names[:at], names[at + 1 :]):
                cure = "Let each such list run over all of them, as in e2(x_1, ..., x_n)."
                raise source.error(call.at, "this list is not that of the points", cure)


def _is_whole_list(first: Sequence[str], last: Sequence[str]) -> bool:
    """Whether the names before the dots of a list and those after them cover all the points."""
    if not first or len(last) > 1:
        return not (first or last)
    if not (start := _NUMBERED.fullmatch(first[0])):  # as in a, b, c, …
        letters = "".join([*first, *last])
        following = "".join(chr(ord(letters[0]) + i) for i in range(len(first)))
        return len(letters) == len(first) + len(last) and letters.startswith(following)
    stem, number = start[1], int(start[2])
    ending = re.compile(rf"{re.escape(stem)}(?:_?[{''.join(ENDS[:4])}k]|[0-9]{{1,3}})")
    in_turn = first == [f"{stem}{number + i}" for i in range(len(first))]
    return number < 2 and in_turn and all(map(ending.fullmatch, last))


def without_dotted_list(call: Call) -> Call:
    """Write out a list with a last number, so that e2(x_1, …, x_4) names four points."""
    function, *items = call.arguments
    first, last = (_NUMBERED.fullmatch(text_of(item)) for item in (items[0], items[-1]))
    if not (first and last and any(item[1:] == DOTS for item in items)):
        return call
    numbers = range(int(first[2]), int(last[2]) + 1)
    if len(numbers) < len(items) - 1:
        raise Fault("this list ends too soon", "Correct its last name.")
    return call._replace(arguments=(function, *(Name(call.at, f"{first[1]}{n}") for n in numbers)))


class _Monomial(NamedTuple):
    coefficient: Fraction
    base: Node | None  # a number has none
    exponent: int


def without_dotted_powers(node: Sum, source: Source) -> Sum:
    """Fill in dots among the powers of one base. Dots among the points are left.

    The exponents go in equal steps. The coefficients are equal or alternate, as the sign before the
    dots says. Where the typed terms suggest another pattern, the dots are refused.
    """
    places = [i for i, (_, term) in enumerate(node.terms) if term[1:] == DOTS]
    if not places:
        return node
    at, (minus, dots) = places[0], node.terms[places[0]]
    typed = [_monomial(*pair, source) for pair in (*node.terms[:at], *node.terms[at + 1 :])]
    shown = [term for term in typed if term]
    bases = {text_of(term.base): term.base for term in shown if term.base}
    if len(shown) < len(typed) or len(bases) != 1 or not 0 < at < len(typed):
        names = {n.text for n in walk(node) if isinstance(n, Name)} - {"…"}
        if any(re.search("[0-9_]|xn", name) for name in names):
            return node
        raise _unclear()
    left, right = shown[at - 1 : at + 1]
    steps = {
        b.exponent - a.exponent for side in (shown[:at], shown[at:]) for a, b in pairwise(side)
    }
    step = max(steps, default=1 if right.exponent > left.exponent else -1)
    distance = right.exponent - left.exponent
    if len(steps) > 1 or not step or distance % step or distance // step < 1:
        raise _unclear()
    if distance // step > limits.MAX_LETTER_POWER:
        problem = f"these dots stand for more than {limits.MAX_LETTER_POWER:,} terms"
        raise source.limit(dots.at, problem, "Use lower powers.")

    def coefficient(exponent: int, ratio: int) -> Fraction:
        return left.coefficient * (ratio if (exponent - left.exponent) // step % 2 else 1)

    def fits(terms: Sequence[_Monomial], ratio: int) -> bool:
        return all(term.coefficient == coefficient(term.exponent, ratio) for term in terms)

    ratio = 1 if minus == (left.coefficient < 0) else -1
    sizes = {abs(term.coefficient) for term in shown}
    if len(sizes) > 1 or not fits([right], ratio) or fits(shown, -ratio) > fits(shown, ratio):
        raise _unclear()
    (base,), filled = bases.values(), list[tuple[bool, Node]]()
    for exponent in range(left.exponent + step, right.exponent, step):
        number = coefficient(exponent, ratio)
        term: Node = Power(dots.at, base, Number(dots.at, Fraction(exponent)))
        if abs(number) != 1:
            term = Product(dots.at, ((False, Number(dots.at, abs(number))), (False, term)))
        filled.append((number < 0, term))
    return Sum(node.at, (*node.terms[:at], *filled, *node.terms[at + 1 :]))


def _monomial(minus: bool, node: Node, source: Source) -> _Monomial | None:
    """Read a term as a number times a whole power, if it is one."""
    sign = Fraction(-1 if minus else 1)
    if (number := number_in(node, source)) is not None:
        return _Monomial(sign * number, None, 0)
    match node:
        case Sum(_, ((negative, term),)):
            return _monomial(minus != negative, term, source)
        case Product(_, ((False, first), (False, second))):
            number, term_of = number_in(first, source), _monomial(minus, second, source)
            if number is not None and term_of:
                return term_of._replace(coefficient=number * term_of.coefficient)
        case Power(_, base, exponent):
            times = number_in(exponent, source)
            if times is not None and times.denominator == 1:
                return _Monomial(sign, base, int(times))
        case Name() | Sum():
            return _Monomial(sign, node, 1)
    return None


def _unclear() -> Fault:
    return Fault(
        "these dots are not understood",
        "Give numbers as exponents and equal coefficients, as in x^6+x^5+...+1, or all the terms.",
    )
