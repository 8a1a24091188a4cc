r"""Every value that a chain of sums and products can have, by brute force.

A sign may end after any factor, and an outer index in a condition such as i<j may be kept or run
anew. Only these things are not in doubt:

- An index that a range lists by itself, as in i,j=1, runs.
- In j≠i and in j=i+1, only j runs, and i is that of an outer sign. A range of pairs is i≠j.
- `\sum_{i<j}\sum` is one sum, with a sign for each index, so both run.
- So in i≠j only i runs, if its sign follows the term of a sum over j with no operator between.
- In `\sum_i \sum_{j>i}`, with nothing between the signs, only j runs.
- A product that is 0 at all points, because a sum in it is empty, is meant by nobody.
- A sign without a range takes the indices that stand before the next sign, if there are any.
- A bound above the sign holds, and an empty one says nothing.
"""

import operator
import re
from fractions import Fraction
from itertools import combinations, product, takewhile
from math import prod
from typing import NamedTuple

_BRACES = r"\{(?:[^{}]|\{[^{}]*\})*\}"
_TOKEN = re.compile(
    rf"\\(?P<sign>sum|prod)(?:_(?P<under>{_BRACES}|\w))?(?:\^(?P<above>{_BRACES}|\w))?"
    r"|x_[ij]|e_1|\\frac|\^?[0-9]+|\S"
)
_SPELLINGS = {r"\\(limits|left|right|substack)": "", r"\\(cdot|times)": "*", r"\\neq?\b": "≠"}
_SPELLINGS |= {r"\\le\b": "≤", r"\\\\": ","}
_RELATIONS = {"<": operator.lt, "≤": operator.le, ">": operator.gt, "≠": operator.ne}
_BOUNDS = {"j=i+1": "=j>i", "j=1^i-1": "=j<i", "j^i-1": "=j<i"}  # with =, only j runs


class NoChain(Exception):
    """The text has something that this module does not know."""


class EmptyFactor(Exception):
    """A factor of a product is a sum without terms."""


class EmptySum(Fraction):
    """The 0 of a sum without terms. It stays recognisable as a factor."""

    def __mul__(self, _):
        return self

    def __pow__(self, exponent):
        return self if exponent > 0 else Fraction(0) ** exponent

    def __radd__(self, other):
        return other or self

    __rmul__ = __mul__


class Sign(NamedTuple):
    r"""A \sum or \prod with its range."""

    name: str
    range: str  # without spaces, and without the bounds 1 and n


class Bracket(NamedTuple):
    """A sum of terms in brackets, or the whole text."""

    terms: list  # each is a list of factors, and each of these a base with its exponent


def values(text, points, allows_empty=False):
    """Give the values of all readings of a chain. One that divides by zero has none.

    With `allows_empty`, a product may have an empty sum as a factor.
    """
    for spelling, plainer in _SPELLINGS.items():
        text = re.sub(spelling, plainer, text)
    tokens = [*_TOKEN.finditer(f"{text})")][::-1]
    whole = _bracket(tokens)
    if tokens:
        raise NoChain
    results = set()
    for reading in _readings(whole, frozenset(), points):
        try:
            results.add(reading({"allows_empty": allows_empty}))
        except (ZeroDivisionError, EmptyFactor):
            continue
    return results


def value_of_answer(text, points):
    """Evaluate a printed quotient of polynomials in r and the elementary functions."""
    names = {"r": Fraction(len(points)), "Fraction": Fraction}
    for k in range(1, 40):
        names[f"e{k}"] = names["a" + "1" * k] = Fraction(sum(map(prod, combinations(points, k))))
    if not {*re.findall(r"[^\W\d]\w*", text)} <= {*names}:
        raise NoChain
    return eval(re.sub(r"\b[0-9]+", r"Fraction(\g<0>)", text).replace("^", "**"), names)


def _bracket(tokens):
    """Takes the tokens up to the closing bracket. The last in the list comes first."""
    terms, exponent, after_operator = [[]], 1, False
    while tokens:
        token = tokens.pop()
        text = token[0]
        if text in ")}":
            return Bracket([factors for factors in terms if factors])
        if text in "+-":
            terms.append([("-1", 1)] if text == "-" else [])
        elif text in "*/":
            exponent, after_operator = -1 if text == "/" else 1, True
        elif re.fullmatch(r"\^[0-9]+", text) and terms[-1]:
            base, power = terms[-1].pop()
            terms[-1].append((base, power * int(text[1:])))
        else:
            base = _base(token, tokens)
            signs = [earlier for earlier, _ in terms[-1] if isinstance(earlier, Sign)]
            follows = signs[-1:] == [Sign("sum", "j")] and not after_operator
            doubled = tokens and tokens[-1]["sign"]
            if follows and isinstance(base, Sign) and base.range == "i≠j" and not doubled:
                base = base._replace(range="=i≠j")
            if base == Sign("sum", "j>i") and terms[-1][-1:] == [(Sign("sum", "i"), 1)]:
                base = base._replace(range="=j>i")
            terms[-1].append((base, exponent))
            exponent, after_operator = 1, False
    raise NoChain


def _base(token, tokens):
    if token["sign"]:
        under, above = (re.sub(r"[{}\s]", "", token[part] or "") for part in ("under", "above"))
        written = under if above in ("", "n", "N") else f"{under}^{above}"
        return Sign(token["sign"], _BOUNDS.get(written) or re.sub("^1≤|≤n$|=1$", "", written))
    if token[0] == r"\frac":
        above, below = (_base(tokens.pop(), tokens) for _ in range(2))
        return Bracket([[(above, 1), (below, -1)]])
    if token[0] in "({":
        return _bracket(tokens)
    if re.fullmatch("x_[ij]|e_1|r|[0-9]+", token[0]):
        return token[0]
    raise NoChain


def _readings(base, outer, points):
    """Each is a function of the places of the `outer` indices. With a free index there is none."""
    if isinstance(base, Bracket):
        for terms in product(*(_products(term, outer, points) for term in base.terms)):
            yield lambda at, terms=terms: sum(term(at) for term in terms)
    elif not base.startswith("x_"):
        number = Fraction({"e_1": sum(points), "r": len(points)}.get(base, base))
        yield lambda _: number
    elif base[-1] in outer:
        yield lambda at: Fraction(points[at[base[-1]]])


def _products(factors, outer, points):
    if not factors:
        yield lambda _: Fraction(1)
        return
    (base, exponent), *rest = factors
    if isinstance(base, Sign):
        if rest and rest[0][0] == Sign(base.name, "") and {"i", "j"} <= {*base.range}:
            rest = rest[1:]
            if not base.range.startswith("i,j"):
                base = base._replace(range=f"i,j,{base.range}")
        ends = range(1, len(rest) + 1)
        ways = [(_overs(base, rest[:end], outer, points), rest[end:]) for end in ends]
    else:
        ways = [(_readings(base, outer, points), rest)]
    for heads, after in ways:
        for head, tail in product(heads, _products(after, outer, points)):
            yield lambda at, head=head, tail=tail: head(at) ** exponent * tail(at)


def _overs(sign, factors, outer, points):
    for running, allows in _ranges(sign.range, factors, outer):
        for term in _products(factors, outer | {*running}, points):

            def over(at, running=running, allows=allows, term=term):
                choices = product(range(len(points)), repeat=len(running))
                places = (at | dict(zip(running, choice, strict=True)) for choice in choices)
                terms = [term(place) for place in places if allows(place)]
                return _combined(sign, terms, at["allows_empty"])

            yield over


def _combined(sign, terms, allows_empty):
    if sign.name == "sum":
        return sum(terms) if terms else EmptySum()
    if not allows_empty and any(isinstance(term, EmptySum) for term in terms):
        raise EmptyFactor
    return Fraction(prod(terms))


def _indices_in(factors):
    return {*re.findall("x_([ij])", repr(factors))}


def _ranges(written, factors, outer):
    """The indices that may be those that run, with the condition on all of them."""
    if written in ("i", "j", "i,j"):
        yield written.split(","), lambda _: True
    elif match := re.fullmatch("(=|i,j,)?([ij])([<≤>≠])([ij])", written):
        start, left, relation, right = match.groups()
        choices = [[left], [right], [left, right]]
        if start == "i,j,":
            choices = [[left, right]]
        elif start == "=" or written == "j≠i":
            choices = [[left]]
        for running in choices:
            if {left, right} <= outer | {*running}:
                yield running, lambda at: _RELATIONS[relation](at[left], at[right])
    elif written:
        raise NoChain
    else:
        before_next = [*takewhile(lambda factor: not isinstance(factor[0], Sign), factors)]
        used = _indices_in(before_next) or _indices_in(factors)
        for running in (["i"], ["j"], ["i", "j"]):
            if {*running} <= used:
                yield running, lambda _: True
        if used == {"i", "j"}:
            yield ["i", "j"], lambda at: at["i"] != at["j"]
            yield ["i", "j"], lambda at: at["i"] < at["j"]
