"""Formulas in our plain notation, written in the syntax of another system."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from junker_tables.render.systems.names import legal_names
from junker_tables.render.systems.rings import Ring
from junker_tables.render.systems.syntax import System

_TOKEN = re.compile(
    r"sqrt\((?P<root>-?[0-9]+)\)"
    r"|(?P<name>sum\([^()]*\)|[^\W\d]\w*(?:\[[^]]*\])*)(?:\^-(?P<inverse>[0-9]+))?"
    r"|\^(?P<exponent>[0-9]+)"
    r"|(?P<number>[0-9]+(?:/[0-9]+)?)(?P<touches>(?=[^\W\d]))?"
    r"|(?P<sign> [-+] )"
    r"|(?P<mark>[-*/()])"
    r"|(?P<unknown>.)"
)
_LONG_SUM = 100  # terms; Python's compiler recurses once for each sign
_Token = re.Match[str]


class Translation(NamedTuple):
    """Some formulas in another system's syntax, with the names that it must declare."""

    formulas: list[str]
    ring: Ring
    renamed: dict[str, str]  # the names that were not free, with those that they have now


def translated(texts: Iterable[str], system: System) -> Translation:
    """Translate the formulas for one file into a system's syntax, and collect their names.

    >>> from junker_tables.render.systems.syntax import SYSTEMS
    >>> translated(["2/3*e[2,1]^2 - I", "5"], SYSTEMS["sympy"]).formulas
    ['Rational(2, 3)*e_2_1**2 - I_', 'Rational(5)']
    """
    formulas = [list(_TOKEN.finditer(text)) for text in texts]
    tokens = [token for formula in formulas for token in formula]
    names = sorted({token["name"] for token in tokens if token["name"]}, key=_by_numbers)
    spellings, renamed = legal_names(names, system.names)
    primes = {p for token in tokens if token["root"] for p in _primes(token["root"])}
    ring = Ring(
        variables={spelling: name for name, spelling in spellings.items()},
        divisors={spellings[name] for formula in formulas for name in _divisors(formula)},
        roots={_root_name(prime): prime for prime in sorted(primes)},
    )
    written = [_Writer(system, spellings).formula(formula) for formula in formulas]
    return Translation(written, ring, {name: spellings[name] for name in renamed})


def number(text: str, system: System) -> str:
    """Write an integer or a fraction, which may have a sign, in a system's syntax."""
    sign, digits = ("-", text[1:]) if text[0] == "-" else ("", text)
    top, *bottom = (_integer(piece, system) for piece in digits.split("/"))
    return sign + (system.numbers.fraction.format(top, *bottom) if bottom else top)


class _Writer(NamedTuple):
    system: System
    spellings: dict[str, str]

    def formula(self, tokens: list[_Token]) -> str:
        text = self._sum(iter(tokens))
        is_integer = all(token[0].isdigit() or token[0] == "-" for token in tokens)
        return self.system.numbers.integer.format(text) if is_integer else text

    def _sum(self, tokens: Iterator[_Token]) -> str:
        """Translate the tokens of a sum, up to the bracket that closes it."""
        terms = [""]
        for token in tokens:
            if token[0] == ")":
                break
            if token["sign"]:
                terms.append(token["sign"])
            elif token[0] == "(":
                terms[-1] += f"({self._sum(tokens)})"
            else:
                terms[-1] += self._piece(token)
        if len(terms) > _LONG_SUM and (pattern := self.system.statements.long_sum):
            return _in_groups([re.sub(r"^ (?:\+|(-)) ", r"\1", term) for term in terms], pattern)
        return "".join(terms)

    def _piece(self, token: _Token) -> str:
        system = self.system
        if token["inverse"]:
            return (
                f"(1{system.over}{self.spellings[token['name']]}{system.power}{token['inverse']})"
            )
        if token["name"]:
            return self.spellings[token["name"]]
        if token["number"]:
            return number(token["number"], system) + ("" if token["touches"] is None else "*")
        if token["exponent"]:
            return system.power + token["exponent"]
        if token["root"] and system.numbers.root:
            return system.numbers.root.format(token["root"])
        if token["root"]:
            return "*".join(map(_root_name, _primes(token["root"])))
        if token["unknown"]:
            raise ValueError(f"no system has a spelling for {token[0]!r} in {token.string[:80]!r}")
        return system.over if token[0] == "/" else token[0]


def _in_groups(terms: list[str], pattern: str) -> str:
    """Write a long sum as a sum of shorter sums.

    Macaulay2 adds 5,000 terms so in a second, and in one list takes over 30 s.
    """
    starts = range(0, len(terms), _LONG_SUM)
    sums = [pattern.format(", ".join(terms[start : start + _LONG_SUM])) for start in starts]
    return _in_groups(sums, pattern) if sums[1:] else sums[0]


def _divisors(tokens: list[_Token]) -> Iterator[str]:
    """The names that have a negative exponent, or stand in the factor after a slash."""
    divides, depth = False, 0
    for token in tokens:
        if token["inverse"] or (divides and token["name"]):
            yield token["name"]
        if divides and token[0] == "(":
            depth += 1
        elif divides and token[0] == ")":
            depth -= 1
        divides = token[0] == "/" or depth > 0


def _integer(digits: str, system: System) -> str:
    if len(digits) <= (system.numbers.most_digits or len(digits)):
        return digits
    from flint import fmpz

    return hex(int(fmpz(digits)))


def _primes(radicand: str) -> list[int]:
    """The prime factors of a square-free number, with -1 if it is negative.

    Each gets a variable for its root, since a variable for √6 would not know √2·√3.
    """
    from flint import fmpz

    primes = [int(prime) for prime, _ in fmpz(radicand).factor()]
    return [-1, *primes] if radicand[0] == "-" else primes


def _root_name(prime: int) -> str:
    return "sqrtMinus1" if prime < 0 else f"sqrt{prime}"


def _by_numbers(name: str) -> str:
    return re.sub("[0-9]+", lambda digits: digits[0].zfill(12), name)
