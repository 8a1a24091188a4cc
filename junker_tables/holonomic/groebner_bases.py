"""Left Gröbner bases of typed operators, and the elimination that gives a recurrence for a sum."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import reduce
from typing import Any

from junker_tables import limits
from junker_tables.analysis.constants import Constants
from junker_tables.analysis.flint_settings import calculation
from junker_tables.analysis.implicit_products import note_runs, parse_runs
from junker_tables.analysis.results import Line, Result, as_text, separated
from junker_tables.arguments import as_choice
from junker_tables.coefficients.formula_text import Formula, equation, joined, letter, product
from junker_tables.coefficients.polynomials import Poly, coefficients, height, to_flint
from junker_tables.coefficients.rational_functions import as_integer
from junker_tables.errors import InputError, LimitError
from junker_tables.holonomic.formatting import linear_formula, recurrence_formula
from junker_tables.holonomic.operators import normalized
from junker_tables.holonomic.ore import OreRing
from junker_tables.holonomic.validity_region import whole_roots
from junker_tables.syntax.evaluator import Evaluator, Fault
from junker_tables.syntax.input_to_text import as_source
from junker_tables.syntax.letters import LETTER
from junker_tables.syntax.numbers import as_list
from junker_tables.syntax.parser import as_letters
from junker_tables.syntax.source_text import Source
from junker_tables.syntax.tree import Name, walk

TERM_ORDERS = ("lex", "deglex", "degrevlex")

_OPERATOR = re.compile(r"[DS][a-z]|[A-Z]")
_RUN_TOGETHER = re.compile(
    rf"(?!{LETTER.pattern}$)[a-z]*[A-Z][A-Za-z]*|(?!{LETTER.pattern}$)[a-z]{{2}}"
)


@dataclass(frozen=True, kw_only=True)
class Basis(Result):
    """The result of `groebner`: the reduced left Gröbner `basis` for an `order` of the letters.

    `recurrence` holds the coefficients of s(n), s(n + 1), … for a sum that has one.
    """

    basis: tuple[Formula, ...]
    order: tuple[str, ...]
    recurrence: tuple[Formula, ...] | None
    _text: Sequence[Line] = field(repr=False)

    def _facts(self) -> dict[str, Any]:
        facts = {"basis": self.basis, "order": self.order, "recurrence": self.recurrence}
        if self.recurrence is None:
            return facts
        return facts | {"assumptions": [as_text(self._text[0]) + " the recurrence."]}

    def _lines(self) -> Iterator[Line]:
        names = separated(map(_symbol, self.order), " > ")
        yield ("Left Groebner basis for ", joined(*names), ":") if names else "Basis:"
        yield from (("  ", operator) for operator in self.basis)
        yield from self._text


@calculation
def groebner(
    operators: Sequence[Any],
    *,
    order: Any = None,
    term_order: str = "lex",
    sum_over: Any = None,
    letters: Any = None,
) -> Basis:
    """The reduced left Gröbner basis of operators that shift and differentiate, after Koepf.

    Args:
        operators: polynomials in letters and operators. N or Sn shifts n by 1, Dt is the
            derivative by t, and D that by x.
        order: the letters from the highest down, such as "k,n,K,N". By default operators first.
        term_order: "lex", "deglex" or "degrevlex".
        sum_over: a letter to eliminate, which gives a `recurrence` for the sum over it.
        letters: names to take for plain letters, such as "e,E".

    Formulas in the result are text: call their `to_sympy()` to calculate with them.

    >>> groebner(["KN - 1 - K", "(n + 1 - k)N - (n + 1)"], order="k,n,K,N").basis[0]
    '(k + 1)*K + k - n'
    """
    declared = as_letters(letters)
    items = [operators] if isinstance(operators, str) else list(operators)
    if not items:
        raise InputError("there is no operator. Give some, such as 'K*N - K - 1'.")
    sources = [as_source(item, declared) for item in items]
    trees, runs = parse_runs(sources, _runs_together)
    used = {node.text for tree in trees for node in walk(tree) if isinstance(node, Name)}
    acts_on = {
        name: _variable(name) for name in sorted(used - declared) if _OPERATOR.fullmatch(name)
    }
    if len({*acts_on.values()}) < len(acts_on):
        raise InputError(
            f"two of {', '.join(acts_on)} act on one variable. Give each variable one operator."
        )
    note_runs(runs, [*acts_on, *acts_on.values()])
    shifts = {name: x for name, x in acts_on.items() if name[0] != "D"}
    plain = sorted(
        {*filter(LETTER.fullmatch, used - {*acts_on}), *(used & declared), *acts_on.values()}
    )
    k = None if sum_over is None else str(sum_over)
    if k is not None and (k not in shifts.values() or len(shifts) != 2):
        raise InputError(
            f"a sum over {k[:30]} needs its shift and that of one other variable, such as K and N."
        )
    discrete = sorted(shifts.values(), key=lambda name: name != k)
    names = _ordered(order, [*discrete, *acts_on, *plain] if k else [*acts_on, *discrete, *plain])
    term_order = as_choice(term_order, "term order", TERM_ORDERS)
    if k and (names[0] != k or term_order != "lex"):
        raise InputError(f"to eliminate {k}, the order has to be lex and to start with {k}.")
    ring = OreRing(names, term_order, shifts, {d: x for d, x in acts_on.items() if d not in shifts})
    basis = ring.basis(_Operators(s, ring).value(t) for s, t in zip(sources, trees, strict=True))
    scalars = Constants([name for name in names if name not in acts_on])
    recurrence, text = _summed(ring, scalars, basis, k) if k else (None, [])
    return Basis(
        basis=tuple(_written(ring, scalars, value) for value in basis),
        order=tuple(names),
        recurrence=recurrence,
        _text=text,
    )


def _variable(operator: str) -> str:
    return operator[1:] or ("x" if operator == "D" else operator.lower())


def _symbol(name: str) -> Formula:
    return Formula(name, "_".join(name)) if _OPERATOR.fullmatch(name) else letter(name)


def _ordered(order: Any, names: Sequence[str]) -> list[str]:
    given = [] if order is None else as_list(order, None, "the order", "letters such as k,n,K,N")
    first = [str(name).strip() for name in given]
    if not set(first) <= set(names) or len(set(first)) < len(first):
        raise InputError(
            f"the order takes each of {', '.join(dict.fromkeys(names))} at most once, "
            "and nothing else."
        )
    if len(set(names)) > limits.MAX_LETTERS:
        raise LimitError(f"there are more than {limits.MAX_LETTERS} letters. Put numbers for some.")
    return list(dict.fromkeys([*first, *names])) or ["x"]


def _by_operators(ring: OreRing, scalars: Constants, value: Poly) -> dict[tuple[int, ...], Any]:
    """The coefficient of each product of operators."""
    acting = [name not in scalars.letters for name in ring.names]
    groups: dict[tuple[int, ...], dict[Any, Any]] = {}
    for powers, n in value.terms():
        exponents = list(zip(map(int, powers), acting, strict=True))
        key = [j for j, is_operator in exponents if is_operator]
        rest = [j for j, is_operator in exponents if not is_operator]
        groups.setdefault(tuple(key), {})[(*rest, *[0] * (len(scalars.names) - len(rest)))] = n
    return {
        key: scalars.ratio(scalars.ring.from_dict(groups[key]))
        for key in sorted(groups, reverse=True)
    }


def _written(ring: OreRing, scalars: Constants, value: Poly) -> Formula:
    symbols = [_symbol(name) for name in ring.names if name not in scalars.letters]
    groups = _by_operators(ring, scalars, value)
    names = [product(zip(symbols, powers, strict=True)) for powers in groups]
    return linear_formula(scalars, list(groups.values()), names)


def _summed(
    ring: OreRing, scalars: Constants, basis: Sequence[Poly], k: str
) -> tuple[tuple[Formula, ...] | None, list[Line]]:
    """The recurrence of the sum over k, and its text, from an element that is free of k.

    Summing over all k turns the shift of k into 1.
    """
    (moving, _), (shift, n) = sorted(ring.shifts.items(), key=lambda pair: pair[1] != k)
    candidates = []
    for value in basis:
        degrees = dict(zip(ring.names, value.degrees(), strict=True))
        if not any(degrees[name] for name in (k, *ring.derivatives)) and (
            summed := value.subs({moving: 1})
        ):
            parts = coefficients(summed, ring.names.index(shift))
            candidates.append(
                [sum(_by_operators(ring, scalars, p).values(), to_flint(0)) for p in parts]
            )
    if not candidates:
        return None, ["No element gives a recurrence for the sum."]
    operator, scale = normalized(scalars, min(candidates, key=len))
    for root in whole_roots(scalars, scale, n):
        operator = [c * (scalars.letter(n) - root) if root >= 0 else c for c in operator]
    return tuple(map(scalars.formula, operator)), [
        (
            "If the operators annihilate a term everywhere, and it is 0 for almost all ",
            letter(k),
            ", its sum obeys",
        ),
        ("  ", equation(recurrence_formula(scalars, operator, "s", n), "0")),
    ]


class _Operators(Evaluator[Poly]):
    """Evaluates a typed operator in an Ore ring."""

    def __init__(self, source: Source, ring: OreRing) -> None:
        super().__init__(source)
        self.ring = ring

    def number(self, value: Fraction) -> Poly:
        return self.ring.ring.constant(to_flint(value))

    def name(self, node: Name) -> Poly:
        if node.vectors or node.text not in self.ring.letters:
            raise Fault("unknown symbol {part}", "Use single letters, and write a product with *.")
        return self.ring.letters[node.text]

    def sum(self, terms: Sequence[tuple[bool, Poly]]) -> Poly:
        return sum(-value if minus else value for minus, value in terms)

    def product(self, factors: Sequence[Poly]) -> Poly:
        return reduce(self.ring.times, factors)

    def inverse(self, value: Poly) -> Poly:
        if not value or not value.is_constant():
            raise Fault("{part} is no polynomial", "Multiply from the left by its denominator.")
        return self.ring.ring.constant(1 / value.leading_coefficient())

    def power(self, base: Poly, exponent: Poly) -> Poly:
        times = as_integer(sum(exponent.coeffs(), to_flint(0))) if exponent.is_constant() else None
        if times is None or times < 0:
            raise Fault("{part} is no polynomial", "Use whole exponents from 0 on.")
        if times * max(1, base.total_degree(), height(base) // 500) > limits.MAX_DEGREE:
            raise LimitError(f"a power is above the limit of {limits.MAX_DEGREE:,}. Lower it.")
        return self.product([base**0, *[base] * times])


def _runs_together(name: str, _: bool) -> bool:
    return bool(_RUN_TOGETHER.fullmatch(name))
