"""The one parser of typed mathematics: from text to a tree. Nothing is evaluated here."""

import re
from collections.abc import Container, Iterable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from itertools import accumulate

from junker_tables import limits
from junker_tables.errors import InputError, LimitError
from junker_tables.syntax.ambiguous_products import Doubt, TypedFactor, doubts_in, record
from junker_tables.syntax.latex_spacing import DEPTH_CHANGES
from junker_tables.syntax.letters import GREEK_LETTERS
from junker_tables.syntax.source_text import Source
from junker_tables.syntax.tokens import Split, Token, tokens
from junker_tables.syntax.tree import Call, Name, Node, Number, Power, Product, Sum, walk
from junker_tables.textio.notes import note

_CLOSING = {"(": ")", "{": "}"}
_BRACKETS = _CLOSING | {"[": "]"}
_STARTS = ("name", "fraction", "over", *_BRACKETS)  # of a factor that needs no sign before it
_SIGNS = {"<": "≤", ">": "≥", "!": "≠", **dict.fromkeys("≤≥≠=", "")}  # with an = after each
_FONT = r"\\(?:math[a-z]{2}|text[a-z]*|operatorname|mbox|rm|it|bf|sf|tt|scriptstyle)"
_CYCLE_NAME = re.compile(
    r"\s*(?:" + _FONT + r"\s*(\{)?)?\s*(?P<name>cyclic|cyc|sym)\.?\s*(?(1)\}\s*)\}"
)
_ONE_LETTER = re.compile(r"(?![fgh]$).(?:[0-9]+|_[a-z])?")  # f(x) is hardly meant as f*x
_FUNCTION_LETTER = re.compile("[A-ZΓγζψ]")  # nor is J1(x), among other functions
_SYMMETRIC = re.compile(r"(?:[aehkmpsσκμν]|sigma|kappa|mu|nu|I[IV]+)[0-9]+|mu|μ")  # f in f[g]
_EXPONENT_FIRST = re.compile(r"(?:\^(?:\w+|\{[^{}]*\})|[²³⁴-⁹])\s*(?:\\left)?\(")  # Q^2(x)
_WIDE_SPACE = re.compile(r"\\q?quad\s*$")
_NEW_FORMULA = re.compile(r"(?:\$\s+\$\$?|\\[])]\s*\\[\[(])\s*$")
_LINE_ENDS = re.compile(r"(?:\w|\^\{\w+\})\s*\\\\[\s&]*$")  # after a term, and not a bracket
_TAKES_INDICES = ("e", "p", "h", "m", "f", "s", "k", "am", "schur")

NO_INEQUALITY = "!= cannot be calculated with", "Leave it out, or for a factorial write ! =."
"""The problem and its cure."""


def parse_tree(
    source: Source,
    functions: Container[str] = (),
    equation: bool = False,
    split: Split | None = None,
    unscaled: str = "",
    doubts: list[Doubt] | None = None,
) -> Node:
    """Read an expression. With `equation`, LEFT = RIGHT is read as LEFT - RIGHT.

    A name that is `split` is a product of its letters, among which Dx and Sn count as one.

    A product needs no sign, and then binds as `*` does: 1/2x is x/2. If "of" is among the
    `functions`, a name may have a list after it, as in e2(x,y). If "e()" is, e(2) is e[2].
    If "e^" is, e^x is exp(x). With "plethysm" there is f[g], and with "skew" s[3,1/1].
    With "Q(" the name Q is a function before a bracket, where it may have primes, as in Q'(x).
    With "E[" that holds only before a square bracket.

    1/k(k+1) and a mixed number are products. Each gets a note, and is added to the `doubts`.

    >>> parse_tree(Source("2x"))
    Product(at=0, factors=((False, Number(...)), (False, Name(...))), joints=('number', '+name'))
    """
    if not isinstance(source.text, str):
        raise InputError(f"an expression is text, not {type(source.text).__name__}. Give a str.")
    if len(source.text) > limits.MAX_CHARACTERS and not source.is_ours:
        raise LimitError(
            f"the expression has more than {limits.MAX_CHARACTERS:,} characters. Split it."
        )
    parser = _Parser(source, functions, tokens(source, split, unscaled))
    tree = parser.whole(equation)
    record(source.text, parser.doubts)
    if doubts is not None:
        doubts += parser.doubts
    return tree


def as_letters(given: object) -> frozenset[str]:
    """Read the names that --letters declares, from text with commas or from a sequence.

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


def _may_be_function(node: Node) -> bool:
    """Whether a node is a symmetric function in some reading, so that [g] is no factor of it."""
    if isinstance(node, Call):
        return node.name not in ("sqrt", "factorial", "binomial")
    if not isinstance(node, Name) or node.declared:
        return False
    if node.vectors:
        return node.text in (*_TAKES_INDICES, "a")
    return bool(_SYMMETRIC.fullmatch(node.text))


class _Parser:
    """A parser by recursive descent. The levels are sum, product, signed, power and atom."""

    def __init__(self, source: Source, functions: Container[str], given: Iterator[Token]) -> None:
        self.source = source
        self.functions = functions
        self.tokens = given
        self.next = next(self.tokens)
        self.ahead: list[Token] = []  # looked at and put back, the first one last
        self.depth = 0
        self.doubts: list[Doubt] = []
        self.in_range = False  # where != is one sign

    def take(self) -> Token:
        token = self.next
        self.next = self.ahead.pop() if self.ahead else next(self.tokens, token)
        return token

    def whole(self, equation: bool) -> Node:
        if self.next.kind == "end":
            raise self.source.error(0, "the expression is empty", "Give one.")
        node = self.sum()
        if equation and self.next.kind == "=":
            node = Sum(self.take().at, ((False, node), (True, self.sum())))
        if self.next.kind in (".", ",") and (equation or self.functions) and self.after() == "end":
            self.take()  # it ends the sentence that the formula was copied from
        if self.next.kind != "end":
            raise self.unexpected()
        return node

    def after(self) -> str:
        """Look at the kind of the token after the next one."""
        if not self.ahead:
            self.ahead.append(next(self.tokens, self.next))
        return self.ahead[-1].kind

    def sum(self) -> Node:
        at, terms = self.next.at, [(False, self.product())]
        while self.next.kind in ("+", "-"):
            terms.append((self.take().kind == "-", self.product()))
        return Sum(at, tuple(terms)) if len(terms) > 1 else terms[0][1]

    def product(self) -> Node:
        factors = [self.factor("")]
        while self.next.kind in ("*", "/", *_STARTS):
            sign = self.take().kind if self.next.kind in ("*", "/") else ""
            if not sign:
                self.check_gap()
            factors.append(self.factor(sign))
        if len(factors) == 1:
            return factors[0].node
        for doubt in () if self.source.is_ours else doubts_in(factors, self.source.text):
            note(f"{doubt.taken} {doubt.cure}")
            self.doubts.append(doubt)
        first, *later = factors
        joints = (first.kind, *(f"+{f.kind}" if f.touches else f.kind for f in later))
        return Product(first.start, tuple((f.sign == "/", f.node) for f in factors), joints)

    def factor(self, sign: str) -> TypedFactor:
        kind, _, start, _ = self.next
        touches = not (sign or self.source.text[start - 1 : start].isspace())
        node = self.signed()
        return TypedFactor(node, sign, kind, touches, start, self.next.at)

    def check_gap(self) -> None:
        """Look at what parts two factors that have no sign between them."""
        at = self.next.at
        gap = self.source.text[max(0, at - 30) : at]
        if _NEW_FORMULA.search(gap):
            cure = "Give one, or for a factor join it with *."
            raise self.source.error(at, "a second formula seems to begin", cure)
        if self.next.kind == "name" and _LINE_ENDS.search(gap):
            note("the new line was read as a further factor. If it is a second formula, give one.")
        if _WIDE_SPACE.search(gap):
            note("what follows \\quad was read as a factor. If it is a remark, leave it out.")

    @contextmanager
    def nested(self) -> Iterator[None]:
        self.depth += 1
        if self.depth > limits.MAX_NESTING:
            problem = f"the expression is nested more than {limits.MAX_NESTING} deep"
            raise self.source.limit(self.next.at, problem, "Simplify it.")
        yield
        self.depth -= 1

    def signed(self) -> Node:
        at, negative = self.next.at, False
        with self.nested():
            while self.next.kind in ("+", "-"):
                negative ^= self.take().kind == "-"
            node = self.power()
        return Sum(at, ((True, node),)) if negative else node

    def power(self) -> Node:
        is_square = self.next.kind == "["  # [f][g] is a product
        node = self.atom()
        while self.next.kind == "[" and "plethysm" in self.functions and not is_square:
            if not any(map(_may_be_function, walk(node))):
                break
            node = Call(self.next.at, "[]", (node, self.atom()))
        if self.next.kind == "^" and node[1:] == ("e", (), False) and "e^" in self.functions:
            self.take()
            return Call(node.at, "exp", (self.signed(),))
        if self.next.kind == "_" and "rf" in self.functions:
            node = Call(self.take().at, "rf", (node, self.argument()))  # (a)_n
        unequal = self.next.kind == "!" and self.in_range and self.after() == "="
        if self.next.kind == "!" and "factorial" in self.functions and not unequal:
            if "of" in self.functions and self.source.text.startswith("!=", self.next.at):
                raise self.source.error(self.next.at, *NO_INEQUALITY)
            node = Call(self.take().at, "factorial", (node,))
        if self.next.kind == "^":
            return Power(self.take().at, node, self.signed())
        if self.next.kind == "raised":
            _, text, at, _ = self.take()
            return Power(at, node, Number(at, self.number(text, at)))
        return node

    def atom(self) -> Node:
        """Read a number, a bracket, a name or a call: whatever an exponent may follow."""
        if self.next.kind not in ("number", *_STARTS):
            if self.next.kind in ("end", ")", "}", "*", "/", "^", ",", "="):
                raise self.source.error(self.next.at, "a term is missing", "Put one in.")
            raise self.unexpected()
        kind, text, at, vectors = self.take()
        if kind == "number":
            return Number(at, self.number(text, at), text)
        if kind in _BRACKETS:
            node = self.sum()
            self.close(_BRACKETS[kind], at)
            return node
        if kind == "name":
            return self.with_list(Name(at, text, vectors)) if vectors else self.named(text, at)
        if text != "/" and text not in self.functions:
            raise self.source.error(at, f"a {text} cannot stand here", "Write it out.")
        return self.over(text, at) if kind == "over" else self.fraction(text, at)

    def fraction(self, name: str, at: int) -> Node:
        r"""Read the two arguments of \frac, whose `name` is /, or of \binom."""
        first = self.argument()
        if self.next.kind == "number" and self.next.text[1:]:
            digits = self.next.text[:30]
            note(f"{digits} was read as one argument. TeX takes one digit; write braces.")
        second = self.argument()
        if name == "/":
            return Product(at, ((False, first), (True, second)))
        return Call(at, name, (first, second))

    def named(self, name: str, at: int) -> Node:
        """Read what starts with a name: a call, a letter, or a name with indices."""
        if self.is_named_call(name):
            return self.with_primes(name, at)
        # What the program prints has every * written out, so any name before a bracket is called.
        called = (name in self.functions or self.source.is_ours) and self.next.kind in _CLOSING
        if name in self.source.letters and self.next.kind != "[" and not called:
            return Name(at, name, declared=True)
        if called or (name in self.functions and name not in GREEK_LETTERS):
            return self.call(name, at)
        if self.next.kind == "[":
            return self.before_square_bracket(name, at)
        indexed = f"{name}()" in self.functions
        if (self.next.kind == "(" and not indexed) or (name == "sqrt" and self.next.kind == "{"):
            self.check_factor(name, at)
        return self.with_list(Name(at, name))

    def before_square_bracket(self, name: str, at: int) -> Node:
        """Read e[2,1] or s[3,1/1]. A bracket that holds a term is left for the caller."""
        if not self.holds_indices(name):
            if not _SYMMETRIC.fullmatch(name):
                self.check_factor(name, at)
            return Name(at, name, declared=name in self.source.letters)
        inside = [token.kind for token in self.bracketed()[1:-1]]
        if "skew" in self.functions and name in ("s", "schur") and inside.count("/") == 1:
            shapes = self.vectors("/"), self.vectors()
            return Call(at, "skew", tuple(Name(at, "schur", shape) for shape in shapes))
        return self.with_list(Name(at, name, self.vectors()))

    def holds_indices(self, name: str) -> bool:
        """Whether the square brackets after a name hold indices, as in x[i+1], and not a term."""
        inside = self.bracketed()[1:-1]
        names = [token.text for token in inside if token.kind in ("name", "over", "fraction")]
        if names and name[-1].isdigit():
            return False
        ours = name in _TAKES_INDICES and name not in self.source.letters
        return ours or all(text in (*"ijklmn",) for text in names)

    def is_named_call(self, name: str) -> bool:
        """Whether a name that may also be a letter stands here as a function."""
        if f"{name}(" in self.functions:
            raised = _EXPONENT_FIRST.match(self.source.text, self.next.at)
            return self.next.kind in ("(", "[", "'") or bool(raised)
        bracket = f"{name}[" in self.functions and self.next.kind == "["
        return bracket and not self.holds_indices(name)

    def with_primes(self, name: str, at: int) -> Call:
        """Read a call of a function that the user has named, or of its derivative."""
        while self.next.kind == "'":
            name += self.take().text
        if self.next.kind not in _BRACKETS:
            cure = f"Write {name}(...), and any exponent after the brackets."
            raise self.source.error(at, f"{name[:30]} lacks its brackets", cure)
        return Call(at, name, self.arguments())

    def bracketed(self) -> list[Token]:
        """Look at the tokens from the next bracket to its partner, without taking them."""
        seen, depth = [self.take()], 1
        while depth and self.next.kind != "end":
            seen.append(token := self.take())
            depth += DEPTH_CHANGES.get(token.kind, 0)
        self.ahead += [self.next, *seen[:0:-1]]
        self.next = seen[0]
        return seen

    def with_list(self, name: Name) -> Node:
        """Read the list of variables after a function, as in e2(x,y), if there is one."""
        if "of" not in self.functions or self.next.kind != "(":
            return name
        seen = self.bracketed()
        depths = accumulate(DEPTH_CHANGES.get(token.kind, 0) for token in seen)
        commas = any(t.kind == "," and n == 1 for t, n in zip(seen, depths, strict=True))
        if len(seen) == 3 and seen[1].text.isdigit() and f"{name.text}()" in self.functions:
            return name if name.vectors else name._replace(vectors=self.vectors())
        return Call(name.at, "of", (name, *self.arguments())) if commas else name

    def argument(self) -> Node:
        """Read an argument of a LaTeX command: a group in braces, or one number or letter."""
        if self.next.kind == "name":
            _, text, at, vectors = self.take()
            return Name(at, text, vectors, text in self.source.letters)
        if self.next.kind not in ("number", "{"):
            raise self.source.error(self.next.at, "an argument is missing", "Put one in braces.")
        return self.atom()

    def over(self, name: str, at: int) -> Call:
        r"""Read \sum or \prod with the product that follows. Bounds become further arguments."""
        chains: list[list[Node]] = []
        upper: list[Node] = []
        while (self.next.kind == "_" and not chains) or (self.next.kind == "^" and not upper):
            if self.take().kind == "^":
                upper = [self.argument()]
            else:
                chains = self.range() if self.next.kind == "{" else [[self.argument()]]
        bounds: list[Node]
        match chains:
            case [] | [[Name()]]:
                bounds = [index for (index,) in chains]
            case [[Name() as index, Name(text="="), lower]]:
                bounds, upper = [index, lower, *upper], []
            case _:
                until = [Name(at, "≤"), *upper] if upper else []
                for chain in chains:  # i = 1 under the sign and n above it make 1 ≤ i ≤ n
                    is_start = len(chain) == 3 and chain[1][1] == "="
                    if is_start and (until or isinstance(chain[2], Number)):
                        chain[:] = [chain[2], Name(at, "≤"), chain[0], *until]
                        upper = []
                bounds = [Call(at, "range", tuple(Call(at, "chain", (*c,)) for c in chains))]
        if upper and "of" in self.functions:
            bounds.append(Call(at, "until", tuple(upper)))
        elif upper and len(bounds) == 1 and isinstance(bounds[0], Name):
            bounds += Sum(at, ((True, Name(at, "oo")),)), *upper
        elif upper:
            raise self.source.error(at, "the upper bound has no index", "Write one as in _{k=0}.")
        return Call(at, name, (self.product(), *bounds))

    def range(self) -> list[list[Node]]:
        """Read the braces under a sum, as chains of terms and signs such as 1 ≤ i < j."""
        opening = self.take().at
        if cycle := _CYCLE_NAME.match(self.source.text, opening + 1):
            while self.next.at < cycle.end() and self.next.kind != "end":
                self.take()
            return [[Name(opening, cycle["name"][:3])]]
        if stacked := self.next.kind == "{":
            self.take()
        self.in_range = True
        chains: list[list[Node]] = [[self.sum()]]
        while self.next.kind in (",", ";", *_SIGNS):
            _, sign, at, _ = self.take()
            if sign in "<>!" and self.next.kind == "=":
                sign, _ = _SIGNS[sign], self.take()
            if sign in ",;":
                chains.append([self.sum()])
            else:
                chains[-1] += Name(at, sign), self.sum()
        self.in_range = False
        for _ in range(1 + stacked):
            self.close("}", opening)
        return chains

    def check_factor(self, name: str, at: int) -> None:
        """Refuse a name before a bracket, unless it is plainly a factor."""
        analytic = "gamma" in self.functions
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
            perhaps = f", perhaps {meant}" if meant else ""
            cure = f"Check its name{perhaps}, or write a product with *."
            only = "Only polynomials and rational numbers can stand here; a product needs *."
            raise self.source.error(
                at, f"unknown function {name[:30]!r}", cure if analytic else only
            )

    def call(self, name: str, at: int) -> Node:
        """Read the arguments of a function, and an exponent that stands before them."""
        exponent: Node | None = None
        if self.next.kind == "[" and name == "sqrt":
            bracket, root = self.take().at, self.sum()
            self.close("]", bracket)
            return Power(at, self.argument(), Product(at, ((True, root),)))
        if self.next.kind == "^":  # sin^2(x). With -1 the inverse function may be meant.
            self.take()
            exponent = self.argument()
        # One letter, root or fraction needs no brackets, if nothing follows that may belong to it.
        lone = self.next.kind in ("name", "fraction") and "of" in self.functions
        lone &= name not in ("sum", "product")
        read = self.atom if self.next.text in ("sqrt", "/") else self.argument
        arguments: tuple[Node, ...] = ()
        if lone:
            with self.nested():
                arguments = (read(),)
        clear = self.next.kind in (("end", *")}]+-,") if lone else _CLOSING)
        if not clear or not isinstance(exponent, Number | None):
            raise self.source.error(at, f"{name} lacks its brackets", f"Write {name}(...).")
        call = Call(at, name, arguments or self.arguments())
        return call if exponent is None else Power(at, call, exponent)

    def arguments(self) -> tuple[Node, ...]:
        opening, arguments = self.take(), [self.sum()]
        while self.next.kind == ",":
            self.take()
            arguments.append(self.sum())
        self.close(_BRACKETS[opening.kind], opening.at)
        return tuple(arguments)

    def vectors(self, until: str = "") -> tuple[tuple[int, ...], ...]:
        """Read the indices in [2,1;0,1], or those before the mark `until`. [] is one vector."""
        closing, opening = _CLOSING.get(self.next.kind, "]"), self.take().at
        if self.next.kind == "]":
            self.take()
            return ((),)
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
                if self.next.kind != until:
                    self.close(closing, opening)
                return tuple(map(tuple, vectors))
            if self.take().kind == ";":
                vectors.append([])

    def number(self, text: str, at: int) -> Fraction:
        if len(text) < 20 and text.isdigit():
            return Fraction(int(text))
        from decimal import Decimal  # unlike int(), it reads any number of digits

        digits, _, scale = text.lower().partition("e")
        long = len(scale) > 20 or len(digits) + abs(int(scale or 0)) > limits.MAX_DIGITS
        if long and not self.source.is_ours:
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
            "'": "Only a polynomial that is named, as in --given 'Q(x)=x^2+1', has a derivative.",
        }
        cure = cures.get(kind, "Use numbers, symbols, + - * / ^ and round brackets.")
        return self.source.error(at, f"unexpected {text[:30]!r}", cure)
