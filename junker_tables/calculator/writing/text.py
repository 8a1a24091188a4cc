"""A symmetric function as text, LaTeX or JSON, with its terms in the order of the tables."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import groupby
from math import lcm
from operator import itemgetter
from typing import Any

from junker_tables.algebra.bases import Basis
from junker_tables.book.order import product_rank
from junker_tables.calculator.ring.elements import padded
from junker_tables.calculator.value import Coefficients, Lettered, Powers, Value
from junker_tables.combinatorics import Part, Partition, weight_of
from junker_tables.notation.labels import Notation, labeller
from junker_tables.notation.sums import sum_text
from junker_tables.notation.symbols import Script, Symbol, product_text
from junker_tables.syntax.letters import letter_latex
from junker_tables.textio.numbers import exact

_Pieces = list[tuple[Fraction, str]]


def in_order(basis: Basis, terms: Coefficients) -> Iterator[tuple[Partition, dict[int, Fraction]]]:
    """Each partition with its polynomial in r. Higher weights come first."""
    parts = set[Part]().union(*(partition for partition, _ in terms))
    as_number = {part: sum(n << 16 * s for s, n in enumerate(part)) for part in parts}.__getitem__
    alike: dict[int, list[tuple[Partition, int, Fraction]]] = {}  # by weight, added as one number
    for (partition, power), value in terms.items():
        alike.setdefault(sum(map(as_number, partition)), []).append((partition, power, value))
    weights = {weight_of(same[0][0]): same for same in alike.values()}
    for weight in sorted(weights, key=lambda w: (sum(w), w), reverse=True):
        same, rank = weights[weight], product_rank(weight) if weight else len
        same.sort(key=lambda term: rank(term[0]), reverse=not basis.of_products)
        if any(map(itemgetter(1), same)):
            for partition, group in groupby(same, itemgetter(0)):
                yield partition, {power: value for _, power, value in group}
        else:
            yield from [(partition, {0: value}) for partition, _, value in same]


def function_text(value: Value, notation: Notation, script: Script) -> str:
    """If it is cleared of fractions, or has divisors, it is written over one denominator."""
    times = "*" if script == "plain" else " "
    above = _pieces(value, value.numerator, notation, script, bool(value.divisors))
    if not (value.cleared or value.divisors):
        return sum_text(above, script)
    below = []
    for divisor, power in value.divisors:
        pieces = _pieces(value, divisor, notation, script)
        if len(pieces) == 1 and pieces[0][0] != 1:  # its number belongs above the line
            above = [(n / pieces[0][0] ** power, text) for n, text in above]
            pieces = [(Fraction(1), pieces[0][1])]
        text = sum_text(pieces, script)
        several = len(pieces) > 1 or times in text or (power > 1 and "^" in text)
        below.append(_raised(f"({text})" if several else text, power, script))
    common = lcm(*(factor.denominator for factor, _ in above))
    below = [exact(common, 1)] * (common > 1) + below
    top, bottom = sum_text(((n * common, text) for n, text in above), script), times.join(below)
    if not below:
        return top
    if script == "latex":
        return rf"\frac{{{top}}}{{{bottom}}}"
    return f"{f'({top})' if above[1:] else top}/{f'({bottom})' if below[1:] else bottom}"


def function_json(value: Value) -> dict[str, Any]:
    """A divisor that holds functions makes the "denominator". Any other joins the coefficients."""
    basis, declared = value.basis, value.declared | value.letters
    functions = [d for d in value.divisors if any(p for t in d[0].values() for p, _ in t)]
    scalars = tuple(divisor for divisor in value.divisors if divisor not in functions)

    def terms(lettered: Lettered, divisors: tuple[tuple[Lettered, int], ...] = ()) -> list[Any]:
        found: dict[Partition, dict[Powers, dict[tuple[Partition, int], Fraction]]] = {}
        for powers, coefficients in _alike(lettered).items():
            for (partition, power), n in coefficients.items():
                found.setdefault(partition, {}).setdefault(powers, {})[(), power] = n
        order = in_order(basis, {(partition, 0): Fraction(1) for partition in found})
        return [
            {
                "partition": partition,
                "coefficient": function_text(
                    Value(basis, found[partition], divisors, declared=declared), "modern", "plain"
                ),
            }
            for partition, _ in order
        ]

    factors = [{"terms": terms(divisor), "power": power} for divisor, power in functions]
    facts = {"basis": basis.value, "terms": terms(value.numerator, scalars)}
    more = {"denominator": factors, "check": value.check}
    return facts | {key: fact for key, fact in more.items() if fact}


def _alike(lettered: Lettered) -> Lettered:
    """Each product of letters has parts of its own length. Those of one weight get the longest."""
    if len(lettered) < 2:
        return lettered
    lengths: dict[Part, int] = {}
    for parts in (parts for terms in lettered.values() for parts, _ in terms if parts):
        weight = padded(weight_of(parts))
        lengths[weight] = max(lengths.get(weight, 0), len(parts[0]))

    def lengthened(parts: Partition) -> Partition:
        return tuple(padded(part)[: lengths[padded(weight_of(parts))]] for part in parts)

    return {
        powers: {(lengthened(parts), power): n for (parts, power), n in terms.items()}
        for powers, terms in lettered.items()
    }


def _pieces(
    value: Value, lettered: Lettered, notation: Notation, script: Script, by_r: bool = False
) -> _Pieces:
    """The terms of higher degree in the letters come first, and with `by_r` those in r."""
    times, names = "*" if script == "plain" else " ", sorted({n for p in lettered for n, _ in p})

    def rank(powers: Powers) -> list[int]:
        return [sum(dict(powers).values()), *(dict(powers).get(name, 0) for name in names)]

    basis, count = value.basis, value.count_name
    pieces, label = [], labeller(basis, notation, script)
    for powers in sorted(lettered, key=rank, reverse=True):
        letters = [
            _raised(letter_latex(n) if script == "latex" else n, k, script) for n, k in powers
        ]
        ordered = in_order(basis, lettered[powers])
        for partition, polynomial in sorted(ordered, key=lambda t: -max(t[1])) if by_r else ordered:
            if not (letters or any(polynomial)):
                pieces.append((polynomial[0], label(partition)))
                continue
            scalars = _scalars(polynomial, count, script)
            if partition and len(scalars) > 1:
                sign = Fraction(1 if scalars[0][0] > 0 else -1)
                scalars = [(sign, f"({sum_text(((n * sign, r) for n, r in scalars), script)})")]
            name = [label(partition)] if partition else []
            for factor, scalar in scalars:
                pieces.append(
                    (factor, times.join([scalar] * (scalar != "1") + name + letters) or "1")
                )
    return pieces


def _raised(text: str, power: int, script: Script) -> str:
    if power == 1:
        return text
    return f"{text}^{{{power}}}" if script == "latex" and power > 9 else f"{text}^{power}"


def _scalars(polynomial: Mapping[int, Fraction], count: str, script: Script) -> _Pieces:
    return [
        (
            polynomial[power],
            product_text([Symbol(count[0], count[1:], power)], script) if power else "1",
        )
        for power in sorted(polynomial, reverse=True)
    ]
