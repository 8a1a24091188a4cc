"""The well-known readings of a name that we do not take, each as the user would have to type it.

An answer gets a note on each. A refusal gets a hint, if the other reading has an answer.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from junker_tables.calculator.binding.candidates import Typed
from junker_tables.calculator.binding.reading_rules import Dialect
from junker_tables.calculator.result import Lettered
from junker_tables.errors import JunkerError
from junker_tables.syntax.ambiguous_products import in_other_reading
from junker_tables.syntax.equation_numbers import TAG, without_equation_numbers
from junker_tables.syntax.source_text import Source
from junker_tables.syntax.tokens import Token, tokens
from junker_tables.textio.notes import collected_notes

_LONGEST = 2_000  # characters of a text that is looked through; a longer one is a program's
_NAMES_UNKNOWN = re.compile(r"\s*[^\W\d]\w*\(\\?[^\W\d]+\)\s*:?=(?!\s*0\s*$)")  # P(x) =
_P0 = re.compile(r"(?<![A-Za-z\\])p(?:\[\s*0\s*\]|\(\s*0\s*\)|_\{\(0\)\})")
_NUMBER = r"\([0-9]+(?:\.[0-9]+)*\)"
_LOOSE_NUMBER = re.compile(
    rf"^\s*(?:[0-9]{{1,2}}\.|{TAG})\s+(?=\w)"
    rf"|(?:(?<=[\w)}}])[\s\\]*\s{_NUMBER}"
    r"|(?<=[-+=^ ][0-9])\s\[[0-9]+\]"  # after a name it would hold an index
    rf"|(?<=[\w)}}])(?:[\s\\]{{2,}}|\t|\s*\\[,;:]\s*)(?:{TAG}))[\s.,]*$"
)
_CALLED = re.compile("[A-Zfg]")  # the letters that name polynomials


class Outcome(NamedTuple):
    """What the reading that was taken made of the names."""

    letters: frozenset[str]
    variables: frozenset[str]
    unknown: str
    polynomial: Sequence[Lettered]

    def degree(self, letter: str) -> int:
        """Give the degree of a letter in the polynomial of --roots."""
        if letter == self.unknown:
            return len(self.polynomial) - 1
        degrees = (
            dict(powers).get(letter, 0) for coefficient in self.polynomial for powers in coefficient
        )
        return max(degrees, default=0)


class Other(NamedTuple):
    """A reading that was not taken, with the question as it would have to be typed for it."""

    taken: str  # a sentence on the reading that was taken
    cure: str  # a sentence on how to get this one
    typed: Typed
    is_open: Callable[[Outcome], bool]  # whether the question, as it was answered, leaves it open


def other_readings(typed: Typed, options: Dialect) -> Iterator[Other]:
    """List the well-known readings of a question that we do not take.

    `options` has only the names that the user has declared.
    """
    if not all(isinstance(text, str) and len(text) <= _LONGEST for text in typed.texts):
        return
    if typed.roots and not _NAMES_UNKNOWN.match(typed.roots):
        yield from _left_side(typed, typed.roots, options)
        yield from _unknowns(typed, typed.roots, options)
    yield from _imaginary_unit(typed, options)
    yield from _number_of_points(typed)
    yield from _polynomials(typed, options)
    yield from _brackets(typed, options)
    yield from _equation_numbers(typed)


def _left_side(typed: Typed, roots: str, options: Dialect) -> Iterator[Other]:
    """In y = x^2 - 5x + 6, y may only name the polynomial."""
    typed_tokens = _tokens(roots, options)
    if (
        len(typed_tokens) < 3
        or not _is_free(typed_tokens[0], options)
        or typed_tokens[1].kind != "="
    ):
        return
    name, right = typed_tokens[0].text, roots[typed_tokens[1].at + 1 :].strip()
    if all(token.text != name for token in typed_tokens[2:]):
        yield Other(
            f"{name} was read as a coefficient.",
            f"For the zeros of the right side, give --roots '{_short(right)}'.",
            typed._replace(roots=right),
            lambda outcome: name != outcome.unknown,
        )


def _unknowns(typed: Typed, roots: str, options: Dialect) -> Iterator[Other]:
    """In k^3 - t*k + 1, a letter that is raised to a power may be the unknown."""
    pairs = pairwise(_tokens(roots, options))
    raised = [a.text for a, b in pairs if _is_free(a, options) and b.kind in ("^", "raised")]
    for name in [*dict.fromkeys(raised)][:3]:

        def is_open(outcome: Outcome, name: str = name) -> bool:
            degree = outcome.degree(outcome.unknown)
            return outcome.degree(name) > degree and (outcome.unknown != "x" or degree == 1)

        named = f"P({name}) = " + re.sub(r"=\s*0\s*$", "", roots).strip()
        yield Other(
            f"{name} was read as a coefficient.",
            f"For the unknown {name}, give --roots '{_short(named)}'.",
            typed._replace(roots=named),
            is_open,
        )


def _imaginary_unit(typed: Typed, options: Dialect) -> Iterator[Other]:
    """The letter i may be meant as sqrt(-1)."""

    def replaced(text: str) -> str:
        for token in reversed([*_outside_ranges(_tokens(text, options))]):
            if token.text == "i" and _is_free(token, options) and text[token.at] == "i":
                text = f"{text[: token.at]} sqrt(-1) {text[token.at + 1 :]}"
        return text

    if (other := _everywhere(typed, replaced)) != typed:
        yield Other(
            "i was read as a letter.",
            "For the imaginary unit, write sqrt(-1).",
            other,
            lambda outcome: "i" in outcome.letters,
        )


def _number_of_points(typed: Typed) -> Iterator[Other]:
    """p[0] may be meant as the number of points."""
    if (other := _everywhere(typed, lambda text: _P0.sub(" p0 ", text))) != typed:
        yield Other(
            "p[0] was read as the empty product, 1.",
            "For the number of points, write p0.",
            other,
            lambda outcome: not {"p", "p[0]"} & (outcome.letters | outcome.variables),
        )


def _polynomials(typed: Typed, options: Dialect) -> Iterator[Other]:
    """Q(x1) may be a polynomial that the user has forgotten to define."""
    pairs = pairwise(_tokens(typed.question, options))
    called = [
        a.text for a, b in pairs if _is_free(a, options) and b.kind == "(" and b.at == a.at + 1
    ]
    for name in [*dict.fromkeys(filter(_CALLED.fullmatch, called))][:3]:
        cure = f"For a polynomial, define it as in --given '{name}(x) = x^2 + 1'."
        yield Other(
            f"{name}(…) was read as a product.",
            f"For the mean, write E[…]. {cure}" if name == "E" else cure,
            typed._replace(given=(*typed.given, f"{name}(x) = x^2 + 1")),
            lambda outcome, name=name: name in outcome.letters,  # type: ignore[misc]
        )


def _brackets(typed: Typed, options: Dialect) -> Iterator[Other]:
    """1/k(k+1) may be meant as 1/(k(k+1)), and likewise a mixed number. The parser notes these."""
    cures: list[str] = []

    def bracketed(text: str) -> str:
        with collected_notes(), suppress(JunkerError):
            text, sentences = in_other_reading(text, options.parsed(text).doubts)
            cures.extend(sentences)
        return text

    if (other := _everywhere(typed, bracketed)) != typed:
        yield Other("", " ".join(dict.fromkeys(cures[:3])), other, lambda _: False)


def _equation_numbers(typed: Typed) -> Iterator[Other]:
    """In a + b = 3 (1), the number in brackets may be that of the equation."""
    with collected_notes(), suppress(JunkerError):  # those that stand apart are no factors
        typed = _everywhere(typed, without_equation_numbers)
    if match := next(filter(None, map(_LOOSE_NUMBER.search, typed.texts)), None):
        number = _short(match[0].strip("\\ \t\n.,;:"))
        yield Other(
            f"{number} was read as a factor.",
            "If it is the number of an equation, leave it out.",
            _everywhere(typed, lambda text: _LOOSE_NUMBER.sub("", text)),
            lambda _: True,
        )


def _tokens(text: str, options: Dialect) -> list[Token]:
    source = Source(text, letters=options.letters | {*options.variables})
    try:
        return [*tokens(source, options.is_run)]
    except JunkerError:
        return []


def _outside_ranges(typed_tokens: Sequence[Token]) -> Iterator[Token]:
    """Leave out the tokens under the sign of a sum, where i is an index."""
    depth, before = 0, ""
    for token in typed_tokens:
        if depth or before == "_":
            depth += {"{": 1, "}": -1}.get(token.kind, 0)
        else:
            yield token
        before = token.kind


def _is_free(token: Token, options: Dialect) -> bool:
    """Whether a token is a name that the user has not declared to be a letter."""
    return token.kind == "name" and not token.vectors and token.text not in options.letters


def _everywhere(typed: Typed, change: Callable[[str], str]) -> Typed:
    roots = typed.roots and change(typed.roots)
    return Typed(change(typed.question), roots, tuple(map(change, typed.given)), typed.declared)


def _short(text: str) -> str:
    return text if len(text) <= 60 else text[:40] + " ..."
