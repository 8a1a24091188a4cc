"""Reading the polynomial of --roots, whose roots are the points."""

import re
from fractions import Fraction
from itertools import islice
from typing import NamedTuple

from junker_tables.algebra.bases import Basis
from junker_tables.calculator import bound_tree
from junker_tables.calculator.binding.binder import Binder
from junker_tables.calculator.binding.options import spelling
from junker_tables.calculator.binding.reading_rules import Dialect
from junker_tables.calculator.evaluation.choose_evaluator import evaluate
from junker_tables.calculator.evaluation.rational_evaluator import RationalEvaluator
from junker_tables.calculator.result import Coefficients, Lettered, Powers, Value
from junker_tables.calculator.ring.arithmetic import Ring
from junker_tables.calculator.ring.change_of_basis import Converter
from junker_tables.errors import InputError
from junker_tables.syntax.letters import LETTER
from junker_tables.syntax.source_text import Source
from junker_tables.syntax.tokens import tokens
from junker_tables.syntax.tree import Call, Name, walk

_UNKNOWNS = "tzyuλXTws"  # after x and the user's variables, the likeliest first


class Head(NamedTuple):
    """The names in a definition such as P(x) = …, and its `body` with the left side blanked."""

    name: str
    unknown: str
    body: str


def head_of(text: str) -> Head | None:
    """Give the left side of a text such as P(x) = x^2 + 1, or None if it defines no name.

    >>> head_of("P(u) = u + 1"), head_of("P(u) = 0")
    (Head(name='P', unknown='u', body='       u + 1'), None)
    """
    start = [token for token in islice(tokens(Source(text)), 8) if token.kind != ":"]
    if [token.kind for token in start[:5]] != ["name", "(", "name", ")", "="]:
        return None
    if not start[2].text.isalpha() or [token.text for token in start[5:7]] == ["0", ""]:
        return None
    end = start[4].at + 1
    return Head(start[0].text, start[2].text, " " * end + text[end:])


def in_letters(text: str, dialect: Dialect) -> tuple[Value, list[str]]:
    """Evaluate a text in which every name is a letter. Give its value and these names."""
    lettered = Dialect(series=1, letters=dialect.letters, polynomials=dialect.polynomials)
    typed = lettered.parsed(text)
    names = sorted(
        {
            spelling(n)
            for n in walk(typed.tree)
            if isinstance(n, Name) and (n.declared or LETTER.fullmatch(n.text))
        }
    )
    if any(isinstance(node, Call) and node.name == "mean" for node in walk(typed.tree)):
        raise InputError(f"{text.strip()[:60]!r} holds a mean. Give a polynomial in letters.")
    question = Binder(lettered._replace(letters=frozenset(names)), [typed]).bound()
    value = _evaluated(question)
    pieces = [value.numerator, *(divisor for divisor, _ in value.divisors)]
    counts = any(power for piece in pieces for terms in piece.values() for _, power in terms)
    if value.parts or counts:
        raise InputError(
            f"{text.strip()[:60]!r} holds a symmetric function. Give a polynomial in letters."
        )
    return value, names


class _OfLetters(RationalEvaluator):
    """Arithmetic on letters alone."""

    def check_degree(self, degree: int) -> None:
        """A power such as (x+1)^1000 is no function of a weight, so it has the limit of letters."""


def _evaluated(question: bound_tree.Node) -> Value:
    converter, basis = Converter(Ring()), Basis.ELEMENTARY
    arithmetic = (
        Fraction | bound_tree.Letter | bound_tree.Sum | bound_tree.Product | bound_tree.Power
    )
    if not all(isinstance(node, arithmetic) for node in bound_tree.walk(question)):
        return evaluate(question, converter, basis, basis)
    letters = _OfLetters(question, converter, 0, 0, [0])
    return letters.answering(letters.value(question, {})).fraction(basis, basis, False)


def by_power(polynomial: Lettered, unknown: str) -> dict[int, Lettered]:
    """Collect a polynomial by the powers of its unknown, giving the coefficient of each."""
    coefficients: dict[int, dict[Powers, Coefficients]] = {}
    for powers, terms in polynomial.items():
        rest = tuple(pair for pair in powers if pair[0] != unknown)
        coefficients.setdefault(dict(powers).get(unknown, 0), {})[rest] = terms
    return {**coefficients}


def check_coefficient(name: str, unknown: str) -> None:
    """Refuse x2 as a coefficient of a polynomial in x, since it has rather lost its ^."""
    if re.fullmatch(f"{unknown}[0-9]+", name):
        raise InputError(f"{name} is no coefficient. Write {unknown}^{name[len(unknown) :]}.")


def read_polynomial(text: str, dialect: Dialect) -> tuple[Dialect, list[Lettered]]:
    """Read --roots. Give the dialect for its roots, and its coefficients from the leading one."""
    if (dialect.series or 1) > 1:
        raise InputError(
            "the roots of a polynomial are one series. Give --variables such as a,b,c."
        )
    named = head_of(text)
    text = named.body if named else text
    value, names = in_letters(text, dialect)
    free = [name for name in names if name not in dialect.letters]
    high = {name for powers in value.numerator for name, n in powers if n > 1}
    likely = [name for name in ("x", *dialect.variables, *_UNKNOWNS) if name in free]
    likely = [named.unknown] if named else likely or free[:1] * (len(free) == 1)
    if not likely and "x" in names:
        raise InputError(
            f"x is a letter of --letters or of a named polynomial, so {text[:60]!r} has no "
            "unknown. Rename that letter, or name the unknown as in 'P(x) = ...'."
        )
    if not likely:
        raise InputError(
            f"{text[:60]!r} has no unknown x. Give --roots a polynomial in x, or name its unknown "
            "as in 'P(a) = ...'."
        )
    unknown = next((name for name in likely if name in high), likely[0])
    for name in free:
        check_coefficient(name, unknown)
        if name != unknown and name in dialect.variables:
            raise InputError(f"{name} is both a root and a coefficient. Rename one of them.")
    coefficients = by_power(value.numerator, unknown)
    degree = max(coefficients, default=0)
    # A divisor may cancel. Else it may only be a power of the unknown, as in x + 1/x = 3.
    exact = all(by_power(divisor, unknown).keys() == {0} for divisor, _ in value.divisors)
    below = [{*by_power(guard, unknown)} for guard in value.guards]
    cleared = all(len(powers) == 1 for powers in below) and 0 in coefficients
    if not degree or not (exact or cleared):
        raise InputError(f"{text[:60]!r} is no polynomial in {unknown} that has roots. Give one.")
    if dialect.points not in (None, degree):
        raise InputError(
            f"the polynomial has {degree} roots, but there are {dialect.points} points. "
            "Make them agree."
        )
    letters = dialect.letters | {*names} - {unknown}
    with_roots = dialect._replace(points=degree, series=1, letters=letters, unknown=unknown)
    return with_roots, [coefficients.get(k, {}) for k in range(degree, -1, -1)]
