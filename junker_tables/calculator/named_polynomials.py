"""Polynomials that the user names, as in --given 'Q(x) = x^2 + 1' or --roots 'P(x) = …'."""

import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import pairwise

from junker_tables.calculator.binding.candidates import Typed
from junker_tables.calculator.binding.reading_rules import Dialect
from junker_tables.calculator.reserved_letters import radicand
from junker_tables.calculator.result import Lettered
from junker_tables.calculator.roots_option import (
    Head,
    by_power,
    check_coefficient,
    head_of,
    in_letters,
)
from junker_tables.errors import InputError
from junker_tables.syntax.letters import LETTER
from junker_tables.syntax.source_text import Source
from junker_tables.syntax.tokens import tokens
from junker_tables.syntax.tree import Call, Name, Node, Number, Power, Product, Sum
from junker_tables.textio.notes import note

_OURS = re.compile("[ehmpsxσ][0-9]+")  # functions and coordinates


def with_definitions(typed: Typed, dialect: Dialect) -> tuple[Dialect, Sequence[str]]:
    """Add the named polynomials to a dialect. Give it with the other equations of --given."""
    heads = {text: head_of(text) for text in (typed.roots, *typed.given) if text}
    if not any(heads.values()) or not isinstance(typed.question, str):
        return dialect, typed.given
    bodies = [head.body if head else text for text, head in heads.items()]
    uses = [_uses(text, dialect) for text in (typed.question, *bodies)]
    called, plain = (set[str]().union(*names) for names in zip(*uses, strict=True))
    waiting: dict[str, Head] = {}
    equations = [*typed.given]
    for text, head in heads.items():
        if not head or not _defines(head, dialect):
            continue
        if text in equations:
            again = waiting.get(head.name, head).unknown != head.unknown  # P(a) = a, after P(x) =
            if again or head.name in plain:  # as in a(b) = b + 1, beside a*b
                continue
            equations = [equation for equation in equations if equation != text]
            if head.name not in called:
                note(f"the polynomial {head.name} is not used. Write it as in {head.name}(x1).")
        elif head.name not in called:
            continue
        elif _is_equation(head.body):
            raise InputError(
                f"{head.name} is named in a chain of equations. Define it with --given, and give "
                f"--roots one equation, such as '{head.name}({head.unknown}) - 3'."
            )
        if waiting.setdefault(head.name, head) != head:
            raise InputError(f"{head.name} is defined twice. Give one of the two another name.")
    of_roots = heads.get(typed.roots or "")
    if of_roots and waiting.get(of_roots.name, of_roots) != of_roots:
        raise InputError(
            f"{of_roots.name} is defined twice. For an equation in it, give --roots the "
            f"difference of the sides, as in '{of_roots.name}(x) - x'."
        )
    while waiting:
        ready = [h for h in waiting.values() if not _uses(h.body, dialect)[0] & waiting.keys()]
        if not ready:
            raise InputError(f"{min(waiting)} is defined in a circle. Write its terms out.")
        dialect = _with_polynomial(waiting.pop(ready[0].name), dialect, of_roots)
    return dialect, equations


def _uses(text: str, dialect: Dialect) -> tuple[set[str], set[str]]:
    """The names in a text that stand where a function may, and those that stand elsewhere."""
    called, plain = set(), set()
    source = Source(text, letters=dialect.letters | {*dialect.variables})
    for token, following in pairwise(tokens(source, dialect.is_run)):
        if token.kind == "name" and following.kind in ("(", "[", "'", "^", "raised"):
            called.add(token.text)
        elif token.kind == "name":
            plain.add(token.text)
    return called, plain


def _is_equation(body: str) -> bool:
    """Whether a text has a right side other than 0."""
    _, *sides = re.split("=+(?![^{}]*\\})", body)
    return any(side.strip(" .,$") != "0" for side in sides)


def _defines(head: Head, dialect: Dialect) -> bool:
    """Whether the left side is a name for the right one, and no product such as a(b)."""
    declared = head.name in dialect.letters or dialect.variable(head.name)
    if declared or not LETTER.fullmatch(head.name) or _OURS.fullmatch(head.name):
        return False
    return head.name != head.unknown and head.unknown in set[str]().union(
        *_uses(head.body, dialect)
    )


def _with_polynomial(head: Head, dialect: Dialect, of_roots: Head | None) -> Dialect:
    value, names = in_letters(head.body, dialect)
    letters = {*names} - {head.unknown}
    for name in sorted(letters - dialect.letters):
        if head == of_roots:
            check_coefficient(name, head.unknown)
        if dialect.variable(name) or (_OURS.fullmatch(name) and head != of_roots):
            raise InputError(
                f"{name} stands in the polynomial {head.name}. Its coefficients can only be "
                "numbers and letters."
            )
    divisors = [by_power(divisor, head.unknown) for divisor, _ in value.divisors]
    coefficients: Mapping[int, Node] | None = None
    if all(divisor.keys() == {0} for divisor in divisors):
        below = [_tree(divisor) for divisor, times in value.divisors for _ in range(times)]
        coefficients = {
            power: _quotient(_tree(coefficient), below)
            for power, coefficient in by_power(value.numerator, head.unknown).items()
        }
    polynomials = {**dialect.polynomials, head.name: coefficients}
    return dialect._replace(polynomials=polynomials, letters=dialect.letters | letters)


def _quotient(top: Node, divisors: Sequence[Node]) -> Node:
    below = [(True, divisor) for divisor in divisors if divisor != Number(0, Fraction(1))]
    return Product(0, ((False, top), *below)) if below else top


def _tree(polynomial: Lettered) -> Node:
    """Make the syntax tree of a polynomial in letters."""
    terms: list[tuple[bool, Node]] = []
    for powers, numbers in polynomial.items():
        (number,) = numbers.values()
        factors = [_power(name, times) for name, times in powers]
        if abs(number) != 1 or not factors:
            factors.insert(0, Number(0, abs(Fraction(number))))
        term = Product(0, tuple((False, f) for f in factors)) if factors[1:] else factors[0]
        terms.append((number < 0, term))
    return Sum(0, tuple(terms)) if terms[1:] or terms[0][0] else terms[0][1]


def _power(letter: str, times: int) -> Node:
    base: Node = Name(0, letter, declared=True)
    if (number := radicand(letter)) is not None:
        base = Call(0, "sqrt", (Number(0, Fraction(number)),))
    return base if times == 1 else Power(0, base, Number(0, Fraction(times)))
