"""The one parser of typed mathematics: from text to a tree. Nothing is evaluated here."""

import re
from collections.abc import Container, Iterable, Iterator
from fractions import Fraction

from junker_tables import limits
from junker_tables.errors import InputError, LimitError
from junker_tables.syntax.source import Source
from junker_tables.syntax.tokens import Split, Token, tokens
from junker_tables.syntax.tree import Call, Name, Node, Number, Power, Product, Sum
from junker_tables.textio.notes import note

_CLOSING = {"(": ")", "{": "}"}
_STARTS = ("name", "fraction", "over", *_CLOSING)  # of a factor that needs no sign before it
_ONE_LETTER = re.compile(r"(?![fgh]$).(?:[0-9]+|_[a-z])?")  # f(x) is hardly meant as f*x
_FUNCTION_LETTER = re.compile("[A-ZΓγζψ]")  # nor is J1(x), among other functions


def parse_tree(
    source: Source,
    functions: Container[str] = (),
    equation: bool = False,
    split: Split | None = None,
    unscaled: str = "",
    tight: bool = False,
) -> Node:
    """Read an expression. With `equation`, LEFT = RIGHT is read as LEFT - RIGHT.

    A name that is `split` is a product of its letters, among which Dx and Sn count as one.

    A product needs no sign, and then binds as `*` does: 1/2x is x/2. If it is `tight`, names
    that touch a divisor divide too: 1/ab is 1/(ab).

    >>> parse_tree(Source("2x"))
    Product(at=0, factors=((False, Number(at=0, value=Fraction(2, 1))), (False, Name(...))))
    """
    if not isinstance(source.text, str):
        raise InputError(f"an expression is text, not {type(source.text).__name__}. Give a str.")
    if len(source.text) > limits.MAX_CHARACTERS and not source.own:
        raise LimitError(
            f"the expression has more than {limits.MAX_CHARACTERS:,} characters. Split it."
        )
    return _Parser(source, functions, tokens(source, split, unscaled), tight).whole(equation)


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
        first, *rest = tokens(Source(text))
        if first.kind != "name" or first.vectors or len(rest) > 1 or len(text) > 30:
            raise InputError(f"{text[:30]!r} is not a name. Give --letters names such as e,E.")
        names.add(first.text.replace("_", ""))
    return frozenset(names)


class _Parser:
    def __init__(
        self, source: Source, functions: Container[str], given: Iterator[Token], tight: bool
    ) -> None:
        self.tight = tight
        self.source = source
        self.functions = functions
        self.tokens = given
        self.next = next(self.tokens)
        self.depth = 0

    def take(self) -> Token:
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
        while self.next.kind in ("*", "/", *_STARTS):
            divides = self.next.kind in ("*", "/") and self.take().kind == "/"
            by_name = self.next.kind == "name"
            factors.append((divides, self.signed()))
            if divides and self.touches():
                self.read_on(factors, by_name)
        return Product(at, tuple(factors)) if len(factors) > 1 else factors[0][1]

    def touches(self) -> bool:
        before = self.source.text[self.next.at - 1]
        return self.tight and self.next.kind == "name" and not before.isspace()

    def read_on(self, factors: list[tuple[bool, Node]], by_name: bool) -> None:
        """After a divisor that a name follows at once."""
        if by_name:
            note("letters that run together after / were all read as divisors: 1/ab is 1/(a*b).")
            while self.touches():
                factors.append((True, self.power()))
        elif not isinstance(factors[-2][1], Number):
            note("a/2b was read as a*b/2. For a/(2b), write the brackets.")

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
        if self.next.kind == "_" and "rf" in self.functions:
            node = Call(self.take().at, "rf", (node, self.argument()))  # (a)_n
        if self.next.kind == "!" and "factorial" in self.functions:
            node = Call(self.take().at, "factorial", (node,))
        if self.next.kind == "^":
            return Power(self.take().at, node, self.signed())
        if self.next.kind == "raised":
            _, text, at, _ = self.take()
            return Power(at, node, Number(at, self.number(text, at)))
        return node

    def atom(self) -> Node:
        if self.next.kind == "[":
            at, node = self.take().at, self.sum()
            self.close("]", at)
            return node
        if self.next.kind not in ("number", *_STARTS):
            if self.next.kind in ("end", ")", "}", "*", "/", "^", ",", "="):
                raise self.source.error(self.next.at, "a term is missing", "Put one in.")
            raise self.unexpected()
        kind, text, at, vectors = self.take()
        if kind == "number":
            return Number(at, self.number(text, at))
        if kind in _CLOSING:
            node = self.sum()
            self.close(_CLOSING[kind], at)
            return node
        if kind != "name":
            if text != "/" and text not in self.functions:
                raise self.source.error(at, f"a {text} cannot stand here", "Write it out.")
            if kind == "over":
                return self.over(text, at)
            first, second = self.argument(), self.argument()
            return (
                Product(at, ((False, first), (True, second)))
                if text == "/"
                else Call(at, text, (first, second))
            )
        if vectors:
            return Name(at, text, vectors)
        # What the program prints has every * written out, so any name before a bracket is called.
        called = (text in self.functions or self.source.own) and self.next.kind in _CLOSING
        if text in self.source.letters and self.next.kind != "[" and not called:
            return Name(at, text, declared=True)
        if called or (text in self.functions and text != "gamma"):
            return self.call(text, at)
        if self.next.kind == "(" or (text == "sqrt" and self.next.kind == "{"):
            self.check_factor(text, at)
        return Name(at, text, self.vectors() if self.next.kind == "[" else ())

    def argument(self) -> Node:
        """Of a LaTeX command: a group in braces, or one number or letter."""
        if self.next.kind == "name":
            _, text, at, vectors = self.take()
            return Name(at, text, vectors, text in self.source.letters)
        if self.next.kind not in ("number", "{"):
            raise self.source.error(self.next.at, "an argument is missing", "Put one in braces.")
        return self.atom()

    def over(self, name: str, at: int) -> Call:
        r"""\sum and its like take the product that follows.

        Bounds become further arguments, as in sum(TERM, k, 0, n). Any other range becomes one name,
        such as "i<j".
        """
        bounds: list[Node] = []
        if self.next.kind == "_":
            self.take()
            bounds = self.range() if self.next.kind == "{" else [self.argument()]
        if self.next.kind == "^":
            self.take()
            upper = self.argument()
            bounds += [upper] if bounds[1:] else []
        return Call(at, name, (self.product(), *bounds))

    def range(self) -> list[Node]:
        opening, pieces, depth = self.take().at, list[str](), 0
        while self.next.kind != "end" and (depth or self.next.kind != "}"):
            depth += (self.next.kind == "{") - (self.next.kind == "}")
            if self.next.kind == "=" and len(pieces) == 1:
                self.take()
                lower = self.sum()
                self.close("}", opening)
                return [Name(opening, pieces[0]), lower]
            pieces.append(self.take().text)
        self.close("}", opening)
        text = re.sub("^(?:1≤|text)|≤[mnrN]$|[{}]", "", "".join(pieces).replace("!=", "≠"))
        return [Name(opening, text)]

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
            meant = {"H": "harmonic", "F": "fibonacci", "fib": "fibonacci"}.get(name)
            cure = f"Check its name{f', perhaps {meant}' * bool(meant)}, or write a product with *."
            only = "Only polynomials and rational numbers can stand here; a product needs *."
            raise self.source.error(
                at, f"unknown function {name[:30]!r}", cure if analytic else only
            )

    def call(self, name: str, at: int) -> Node:
        exponent: Node | None = None
        if self.next.kind == "[" and name == "sqrt":
            bracket, root = self.take().at, self.sum()
            self.close("]", bracket)
            return Power(at, self.argument(), Product(at, ((True, root),)))
        if self.next.kind == "^":  # sin^2(x). With -1 the inverse function may be meant.
            self.take()
            exponent = self.argument()
        if self.next.kind not in _CLOSING or not isinstance(exponent, Number | None):
            raise self.source.error(at, f"{name} lacks its brackets", f"Write {name}(...).")
        opening = self.take()
        arguments = [self.sum()]
        while self.next.kind == ",":
            self.take()
            arguments.append(self.sum())
        self.close(_CLOSING[opening.kind], opening.at)
        found = Call(at, name, tuple(arguments))
        return found if exponent is None else Power(at, found, exponent)

    def vectors(self) -> tuple[tuple[int, ...], ...]:
        """The indices in [2,1;0,1]."""
        opening = self.take().at
        vectors: list[list[int]] = [[]]
        while True:
            kind, text, at, _ = self.take()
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
        if self.next.kind in ("end", ")", "]", "}") and self.next.kind != bracket:
            raise self.source.error(opening, "a bracket is never closed", f"Add a {bracket!r}.")
        if self.next.kind != bracket:
            raise self.unexpected()
        self.take()

    def unexpected(self) -> InputError:
        kind, text, at, _ = self.next
        if kind in (")", "]", "}"):
            return self.source.error(at, f"{text!r} closes no bracket", "Remove it, or open one.")
        cures = {
            "number": "Put an operator before it.",
            ",": "Write decimals with a point, as in 0.5.",
            "[": "Group with round brackets.",
        }
        cure = cures.get(kind, "Use numbers, symbols, + - * / ^ and round brackets.")
        return self.source.error(at, f"unexpected {text[:30]!r}", cure)
