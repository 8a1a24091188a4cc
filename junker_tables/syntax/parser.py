"""The one parser of typed mathematics: from text to a tree. Nothing is evaluated here."""

import re
from collections.abc import Container, Iterable, Iterator
from fractions import Fraction
from typing import NamedTuple

from junker_tables import limits
from junker_tables.errors import InputError, LimitError
from junker_tables.syntax.source import Source
from junker_tables.syntax.tree import Call, Name, Node, Number, Power, Product, Sum

_PLAIN = str.maketrans("−–‐·⋅×∗÷⁄𝔞\ufeff\u200b₀₁₂₃₄₅₆₇₈₉", "---****//s  0123456789")
_PLAIN |= str.maketrans("\u00b5ϵϑϕϱϰ\u2126\u2206", "μεθφρκΩΔ")  # other shapes of Greek letters
_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_TOKEN = re.compile(
    r"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)"
    r"|(?P<name>hyp[0-9]f[0-9]|[a-z]{2,}_[a-z]+|(?:[A-Za-z]+|[α-ωΓΔΘΛΞΠΦΨΩ])(?:_?[0-9]+)?)"
    r"|(?P<raised>⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)"
    r"|(?P<mark>\*\*|\S)"
)
_ONE_LETTER = re.compile(r"(?![fgh]$).(?:_?[0-9]+)?")  # f(x) is hardly meant as f*x
_FUNCTION_LETTER = re.compile("[A-ZΓγζψ]")  # nor is J1(x), among other functions


class _Token(NamedTuple):
    kind: str
    text: str
    at: int


def parse_tree(
    source: Source,
    functions: Container[str] = (),
    equation: bool = False,
    split: re.Pattern[str] | None = None,
) -> Node:
    """Read an expression. With `equation`, LEFT = RIGHT is read as LEFT - RIGHT.

    A name that matches `split` is a product of its letters, among which Dx and Sn count as one.

    A product needs no sign, and then binds as `*` does: 1/2x is x/2.

    >>> parse_tree(Source("2x"))
    Product(at=0, factors=((False, Number(at=0, value=Fraction(2, 1))), (False, Name(...))))
    """
    if not isinstance(source.text, str):
        raise InputError(f"an expression is text, not {type(source.text).__name__}. Give a str.")
    if len(source.text) > limits.MAX_CHARACTERS and not source.own:
        raise LimitError(
            f"the expression has more than {limits.MAX_CHARACTERS:,} characters. Split it."
        )
    return _Parser(source, functions, _tokens(source, split)).whole(equation)


def as_letters(given: object) -> frozenset[str]:
    """The names that --letters declares, from text with commas or from a sequence.

    >>> sorted(as_letters("e, E, π, k_1"))
    ['E', 'e', 'k1', 'pi']
    """
    if given is None:
        return frozenset()
    items = given if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    names = set()
    for text in (piece for item in items for piece in re.split(r"[,\s]+", str(item)) if piece):
        first, *rest = _tokens(Source(text), None)
        if first.kind != "name" or len(rest) > 1 or len(text) > 30:
            raise InputError(f"{text[:30]!r} is not a name. Give --letters names such as e,E.")
        names.add(first.text.replace("_", ""))
    return frozenset(names)


def _tokens(source: Source, split: re.Pattern[str] | None) -> Iterator[_Token]:
    text = source.text
    for match in _TOKEN.finditer(text.translate(_PLAIN)):
        kind, found = match.lastgroup or "", match[0]
        found = "pi" if found == "π" else found
        if kind == "name" and split and split.fullmatch(found) and found not in source.letters:
            letters = re.finditer(r"[DS][a-z]|.", found)
            yield from (_Token(kind, one[0], match.start() + one.start()) for one in letters)
            continue
        yield _Token(found.replace("**", "^") if kind == "mark" else kind, found, match.start())
    yield _Token("end", "", len(text.rstrip()))


class _Parser:
    def __init__(self, source: Source, functions: Container[str], tokens: Iterator[_Token]) -> None:
        self.source = source
        self.functions = functions
        self.tokens = tokens
        self.next = next(self.tokens)
        self.depth = 0

    def take(self) -> _Token:
        token, self.next = self.next, next(self.tokens, self.next)
        return token

    def whole(self, equation: bool) -> Node:
        if self.next.kind == "end":
            raise self.source.error(0, "the expression is empty", "Give one.")
        node = self.sum()
        if equation and self.next.kind == "=":
            node = Sum(self.take().at, ((False, node), (True, self.sum())))
        if self.next.kind != "end":
            raise self.unexpected()
        return node

    def sum(self) -> Node:
        at, terms = self.next.at, [(False, self.product())]
        while self.next.kind in ("+", "-"):
            terms.append((self.take().kind == "-", self.product()))
        return Sum(at, tuple(terms)) if len(terms) > 1 else terms[0][1]

    def product(self) -> Node:
        at, factors = self.next.at, [(False, self.signed())]
        while self.next.kind in ("*", "/", "name", "("):
            divides = self.next.kind in ("*", "/") and self.take().kind == "/"
            factors.append((divides, self.signed()))
        return Product(at, tuple(factors)) if len(factors) > 1 else factors[0][1]

    def signed(self) -> Node:
        at, negative = self.next.at, False
        self.depth += 1
        if self.depth > limits.MAX_NESTING:
            raise self.source.limit(
                at, f"the expression is nested more than {limits.MAX_NESTING} deep", "Simplify it."
            )
        while self.next.kind in ("+", "-"):
            negative ^= self.take().kind == "-"
        node = self.power()
        self.depth -= 1
        return Sum(at, ((True, node),)) if negative else node

    def power(self) -> Node:
        node = self.atom()
        if self.next.kind == "!" and "factorial" in self.functions:
            node = Call(self.take().at, "factorial", (node,))
        if self.next.kind == "^":
            return Power(self.take().at, node, self.signed())
        if self.next.kind == "raised":
            _, text, at = self.take()
            return Power(at, node, Number(at, self.number(text.translate(_LOWERED), at)))
        return node

    def atom(self) -> Node:
        if self.next.kind not in ("number", "name", "("):
            if self.next.kind in ("end", ")", "*", "/", "^", ",", "="):
                raise self.source.error(self.next.at, "a term is missing", "Put one in.")
            raise self.unexpected()
        kind, text, at = self.take()
        if kind == "number":
            return Number(at, self.number(text, at))
        if kind == "(":
            node = self.sum()
            self.close(")", at)
            return node
        # What the program prints has every * written out, so any name before a bracket is called.
        called = (text in self.functions or self.source.own) and self.next.kind == "("
        if text.replace("_", "") in self.source.letters and self.next.kind != "[" and not called:
            return Name(at, text.replace("_", ""), declared=True)
        if called or (text in self.functions and text != "gamma"):
            return self.call(text, at)
        if self.next.kind == "(":
            self.check_factor(text, at)
        return Name(at, text.replace("_", ""), self.vectors() if self.next.kind == "[" else ())

    def check_factor(self, name: str, at: int) -> None:
        """Refuse a name before a bracket, unless it is plainly a factor."""
        analytic = "exp" in self.functions
        if analytic and name == "O":
            raise self.source.error(
                at,
                "an order term leaves the function undetermined",
                "Leave it out, or give the known --coefficients to `series revert`.",
            )
        if not (name == "pi" or _ONE_LETTER.fullmatch(name)) or (
            analytic and _FUNCTION_LETTER.match(name)
        ):
            cure = "Check its name, or write a product with *."
            only = "Only polynomials and rational numbers can stand here; a product needs *."
            raise self.source.error(
                at, f"unknown function {name[:30]!r}", cure if analytic else only
            )

    def call(self, name: str, at: int) -> Call:
        if self.next.kind != "(":
            raise self.source.error(at, f"{name} lacks its brackets", f"Write {name}(...).")
        opening, arguments = self.take().at, [self.sum()]
        while self.next.kind == ",":
            self.take()
            arguments.append(self.sum())
        self.close(")", opening)
        return Call(at, name, tuple(arguments))

    def vectors(self) -> tuple[tuple[int, ...], ...]:
        """The indices in [2,1;0,1]."""
        opening = self.take().at
        vectors: list[list[int]] = [[]]
        while True:
            kind, text, at = self.take()
            if kind != "number" or not text.isdigit():
                problem = {"-": "negative index", "number": "fractional index"}
                raise self.source.error(
                    at, problem.get(kind, "an index is missing"), "Give a whole number from 0 on."
                )
            vectors[-1].append(int(self.number(text, at)))
            if self.next.kind not in (",", ";"):
                self.close("]", opening)
                return tuple(map(tuple, vectors))
            if self.take().kind == ";":
                vectors.append([])

    def number(self, text: str, at: int) -> Fraction:
        if len(text) < 20 and text.isdigit():
            return Fraction(int(text))
        from decimal import Decimal  # unlike int(), it reads any number of digits

        digits, _, scale = text.lower().partition("e")
        long = len(scale) > 20 or len(digits) + abs(int(scale or 0)) > limits.MAX_DIGITS
        if long and not self.source.own:
            raise self.source.limit(
                at, f"a number has more than {limits.MAX_DIGITS:,} digits", "Use a shorter one."
            )
        return Fraction(Decimal(text))

    def close(self, bracket: str, opening: int) -> None:
        if self.next.kind in ("end", ")", "]") and self.next.kind != bracket:
            raise self.source.error(opening, "a bracket is never closed", f"Add a {bracket!r}.")
        if self.next.kind != bracket:
            raise self.unexpected()
        self.take()

    def unexpected(self) -> InputError:
        kind, text, at = self.next
        if kind in (")", "]"):
            return self.source.error(at, f"{text!r} closes no bracket", "Remove it, or open one.")
        cures = {
            "number": "Put an operator before it.",
            ",": "Write decimals with a point, as in 0.5.",
            "[": "Group with round brackets.",
            "{": "Group with round brackets.",
        }
        cure = cures.get(kind, "Use numbers, symbols, + - * / ^ and round brackets.")
        return self.source.error(at, f"unexpected {text[:30]!r}", cure)
