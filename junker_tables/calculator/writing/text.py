"""A symmetric function as text, LaTeX or JSON, with its terms in the order of the tables."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from math import gcd, lcm, prod
from operator import itemgetter
from typing import Any

from junker_tables.calculator.reserved_letters import radicand
from junker_tables.calculator.result import Lettered, Powers, Value
from junker_tables.calculator.ring.arithmetic import padded
from junker_tables.calculator.writing.style import Style
from junker_tables.calculator.writing.term_order import in_order, sorted_places
from junker_tables.combinatorics import Part, Partition, weight_of
from junker_tables.notation.labels import labeller
from junker_tables.notation.sums import sum_text
from junker_tables.notation.symbols import Script, Symbol, product_text
from junker_tables.syntax.letters import letter_latex
from junker_tables.textio.numbers import exact

_Pieces = list[tuple[Fraction, str]]


def function_text(value: Value, style: Style, script: Script) -> str:
    """Write a value as plain text or LaTeX, with its divisors as the style asks."""
    in_r = all(d.keys() == {()} for d, _ in value.divisors) and not value.divides_by_functions
    if style.apart and value.numerator and in_r and (value.divisors or value.moments):
        return _term_by_term(value, style, script)
    return _quotient(value, style, script)


def _term_by_term(value: Value, style: Style, script: Script) -> str:
    """Write each term over the divisors that do not cancel in it."""
    from junker_tables.coefficients.polynomials import of_powers, to_fraction

    signed = []
    for powers, partition, polynomial in _terms(value, value.numerator, style, True):
        top, divisors = of_powers(polynomial), []
        for divisor, times in value.divisors:
            factor = of_powers({power: n for (_, power), n in divisor[()].items()})
            while times and top % factor == 0:
                top, times = top // factor, times - 1
            if times:
                divisors.append((divisor, times))
        sign = 1 if top[top.degree()] > 0 else -1
        terms = {(partition, k): sign * to_fraction(n) for k, n in enumerate(top.coeffs()) if n}
        one = value._replace(numerator={powers: terms}, divisors=tuple(divisors))
        text = _quotient(one, style._replace(cleared=False), script)
        is_bare_sum = len(terms) > 1 and not (divisors or partition or powers)
        if is_bare_sum and sign < 0:
            text = f"({text})"
        signed += ["-" if sign < 0 else "+", text]
    first_sign, *rest = signed
    return ("-" if first_sign == "-" else "") + " ".join(rest)


def _quotient(value: Value, style: Style, script: Script) -> str:
    times = "*" if script == "plain" else " "
    above = _pieces(value, value.numerator, style, script, bool(value.divisors))
    if not (style.cleared or value.divisors):
        return sum_text(above, script)
    below = []
    for divisor, power in value.divisors:
        pieces = _pieces(value, divisor, style, script)
        if len(pieces) == 1 and pieces[0][0] != 1:  # its number belongs above the line
            above = [(n / pieces[0][0] ** power, text) for n, text in above]
            pieces = [(Fraction(1), pieces[0][1])]
        text = sum_text(pieces, script)
        several = len(pieces) > 1 or times in text or (power > 1 and "^" in text)
        below.append(_raised(f"({text})" if several else text, power, script))
    common = lcm(*(factor.denominator for factor, _ in above))
    if common > 1:
        below.insert(0, exact(common, 1))
    top, bottom = sum_text(((n * common, text) for n, text in above), script), times.join(below)
    if not below:
        return top
    if script == "latex":
        return rf"\frac{{{top}}}{{{bottom}}}"
    numerator = f"({top})" if above[1:] else top
    return f"{numerator}/({bottom})" if below[1:] else f"{numerator}/{bottom}"


def function_json(value: Value) -> dict[str, Any]:
    """Give the keys of a value's JSON.

    A divisor that holds functions makes the "denominator". Any other joins the coefficients.
    """
    basis, declared = value.basis, value.declared | value.letters
    functions = [d for d in value.divisors if any(p for t in d[0].values() for p, _ in t)]
    scalars = tuple(divisor for divisor in value.divisors if divisor not in functions)

    def terms(lettered: Lettered, divisors: tuple[tuple[Lettered, int], ...] = ()) -> list[Any]:
        by_partition: dict[Partition, dict[Powers, dict[tuple[Partition, int], Fraction]]] = {}
        for powers, coefficients in _alike(lettered).items():
            for (partition, power), n in coefficients.items():
                by_partition.setdefault(partition, {}).setdefault(powers, {})[(), power] = n
        order = in_order(basis, {(partition, 0): Fraction(1) for partition in by_partition})
        return [
            {
                "partition": partition,
                "coefficient": function_text(
                    Value(basis, by_partition[partition], divisors, declared=declared),
                    Style("modern"),
                    "plain",
                ),
            }
            for partition, _ in order
        ]

    factors = [{"terms": terms(divisor), "power": power} for divisor, power in functions]
    facts: dict[str, Any] = {"basis": basis.value, "terms": terms(value.numerator, scalars)}
    more = {"denominator": factors, "check": value.check}
    facts |= {key: fact for key, fact in more.items() if fact}
    if value.check and value.unchecked is not None:
        facts["unchecked"] = sorted(value.unchecked)
    return facts


def _alike(lettered: Lettered) -> Lettered:
    """Pad the parts so that those of one weight have one length, beside any letters."""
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


def _terms(
    value: Value, lettered: Lettered, style: Style, by_r: bool
) -> Iterator[tuple[Powers, Partition, dict[int, Fraction]]]:
    """List the terms by falling degree in the letters, and with `by_r` also in r.

    Of moments, the products of fewer factors come first, as is the custom.
    """
    names = sorted({name for powers in lettered for name, _ in powers if not radicand(name)})

    def rank(powers: Powers) -> list[Any]:
        known = dict(powers)
        degrees, surds = [known.get(name, 0) for name in names], _radicand(powers)
        first = known.get(style.unknown, 0), sum(degrees) * (-1 if value.moments else 1)
        return [*first, *degrees, -abs(surds), surds]

    for powers in sorted(lettered, key=rank, reverse=True):
        ordered = in_order(value.basis, lettered[powers])
        for partition, polynomial in sorted(ordered, key=lambda t: -max(t[1])) if by_r else ordered:
            yield powers, partition, polynomial


def _radicand(powers: Powers) -> int:
    return prod(radicand(name) or 1 for name, _ in powers)


def _pieces(
    value: Value, lettered: Lettered, style: Style, script: Script, by_r: bool = False
) -> _Pieces:
    times = "*" if script == "plain" else " "
    pieces, label = [], labeller(value.basis, style.notation, script)
    if lettered.keys() == {()} and not any(map(itemgetter(1), lettered[()])):  # only numbers
        partitions = [partition for partition, _ in lettered[()]]
        unsorted = [*zip(lettered[()].values(), map(label, partitions), strict=True)]
        return [unsorted[place] for place in sorted_places(value.basis, partitions)]
    for powers, partition, polynomial in _terms(value, lettered, style, by_r):
        if not (powers or any(polynomial)):
            pieces.append((polynomial[0], label(partition)))
            continue
        scalars = _scalars(polynomial, value.count_name, script)
        if len(scalars) > 1 and (partition or (powers and style.apart)):
            common = Fraction(1 if scalars[0][0] > 0 else -1)
            if style.apart and (value.divisors or value.moments or style.cleared):
                tops, bottoms = zip(*(n.as_integer_ratio() for n, _ in scalars), strict=True)
                common *= Fraction(gcd(*tops), lcm(*bottoms))
            scalars = [(common, f"({sum_text(((n / common, r) for n, r in scalars), script)})")]
        factors = [label(partition)] if partition else []
        if (number := _radicand(powers)) != 1:
            factors.insert(0, rf"\sqrt{{{number}}}" if script == "latex" else f"sqrt({number})")
        factors += [
            _raised(letter_latex(name) if script == "latex" else name, k, script)
            for name, k in powers
            if not radicand(name)
        ]
        for factor, scalar in scalars:
            shown = factors if scalar == "1" else [scalar, *factors]
            pieces.append((factor, times.join(shown) or "1"))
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
