"""Recurrences of expressions and of sums."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from functools import cache
from itertools import accumulate
from typing import Any

from junker_tables.analysis.flint_settings import calculation
from junker_tables.analysis.numeric.evaluation import NumericFunction
from junker_tables.analysis.results import Conditional, Line
from junker_tables.coefficients.formula_text import Formula, equation, joined, letter, number
from junker_tables.coefficients.rational_functions import ONE, ZERO, Scalar
from junker_tables.errors import InputError, JunkerError
from junker_tables.holonomic.boundary_terms import Summand, SumRecurrence
from junker_tables.holonomic.closed_forms import ClosedForm, Values, agree, closed_forms, evaluated
from junker_tables.holonomic.expression_reader import (
    Expression,
    Reader,
    as_variable,
    as_whole,
    letters_of,
)
from junker_tables.holonomic.formatting import (
    at_least,
    element_formula,
    recurrence_formula,
    value_lines,
)
from junker_tables.holonomic.integer_parameters import IntegerParameterProof, Unproved
from junker_tables.holonomic.multivariate_recurrences import FAR, Derived, proved_range
from junker_tables.holonomic.numeric_claims import Claims, all_of
from junker_tables.holonomic.operators import Operator, applied, determined_by
from junker_tables.holonomic.telescoping import Piece
from junker_tables.holonomic.term_algebra import combined, scalar
from junker_tables.holonomic.validity_region import FormalRegion, Region
from junker_tables.syntax.tree import Call, Name

_PARAMETERS = "xyztq"  # unless they are in a bound, or named as the variable
_MOST_EARLY = 20  # values before the recurrence holds, which are listed too


@dataclass(frozen=True, kw_only=True)
class Recurrence(Conditional):
    """The result of `recurrence`: a linear recurrence in the `variable` n.

    It says that Σ `recurrence`[j] s(n + j) = `rhs` for all n from `valid_from` on.

    With further whole letters, `valid_from` may be a formula in them.
    """

    recurrence: tuple[Formula, ...]
    rhs: Formula
    valid_from: int | Formula
    variable: str
    _left: Formula = field(repr=False)
    _others: tuple[str, ...] = field(default=(), repr=False)  # letters that may not be 0

    def _facts(self) -> dict[str, Any]:
        return {
            name: getattr(self, name) for name in ("recurrence", "rhs", "valid_from", "variable")
        }

    def _lines(self) -> Iterator[Line]:
        start = at_least(self.variable, self.valid_from)
        yield equation(self._left, self.rhs), " for ", start, *self._others


@dataclass(frozen=True, kw_only=True)
class Summation(Recurrence):
    """The result of `summation`: the recurrence of a sum, with its values and its certificate.

    The recurrence turns the term F into G(n, k + 1) - G(n, k), with G = `certificate` · F.

    A term that takes several forms within the bounds has `further_certificates`, by rising k.
    A sum with a fixed number of terms is added up, and has None.
    """

    certificate: Formula | None
    further_certificates: tuple[Formula, ...]
    initial_values: Mapping[int, Formula]
    closed_form: tuple[ClosedForm, ...]
    _index: str = field(repr=False)

    def _facts(self) -> dict[str, Any]:
        return super()._facts() | {
            "certificate": self.certificate,
            "further_certificates": self.further_certificates,
            "initial_values": self.initial_values,
            "closed_form": list(map(asdict, self.closed_form)),
        }

    def _lines(self) -> Iterator[Line]:
        yield from super()._lines()
        yield from value_lines("s", self.initial_values)
        if self.closed_form and len(self.recurrence) > 1:
            yield "Closed form:"
            yield from (part.line("s", self.variable) for part in self.closed_form)
        if self.certificate is None:
            yield "The terms were added one by one, so no certificate is needed."
            return
        n, k = letter(self.variable), letter(self._index)
        difference = joined("G(", n, ", ", k, " + 1) - G(", n, ", ", k, ")")
        yield (
            "Checked: the recurrence turns the term ",
            Formula("F"),
            " into ",
            difference,
            ", with",
        )
        for certificate in self.certificate, *self.further_certificates:
            yield "  ", equation("G/F", certificate)


@calculation
def recurrence(
    expression: Any, *, variable: Any = None, letters: Any = None, whole: Any = None
) -> Recurrence:
    """A linear recurrence with polynomial coefficients for a sequence s(n), after Koepf.

    Args:
        expression: sums and products of powers, factorials and special functions of n.
        variable: by default n, or the only letter.
        letters: names to take for plain letters, such as "e,E".
        whole: further letters, such as "m,r", that are whole numbers from 0 on.

    The result has `recurrence`, the coefficients of s(n), s(n + 1), …, and `valid_from`.
    Formulas in the result are text: call their `to_sympy()` to calculate with them.

    >>> print(recurrence("binomial(n, k)^2"))
    (n - k + 1)^2*s(n + 1) - (n + 1)^2*s(n) = 0 for n >= 0
    """
    given = Expression.of(expression, letters)
    n = as_variable(variable, given.free_letters(), "n", "--in", letters)
    reader = Reader(letters_of([given]), n, None)
    others = [name for name in as_whole(whole, [given]) if name != n]
    reader.take_as_whole(others, FAR)
    if others:
        fields = proved_range(reader, given, lambda: (reader.recurrence([given])[0], number(0), {}))
        return Recurrence(**fields)
    operator, start = reader.recurrence([given])
    values = cache(lambda at: scalar(reader.at(given, at)))
    fields = _recurrence_fields(reader, operator, number(0), start, values)
    if fields["valid_from"] and (guess := _formal_recurrence(reader, given)):
        other = _recurrence_fields(reader, guess, number(0), reader.region.start(n), values)
        fields = min(fields, other, key=lambda facts: facts["valid_from"])
    function, claims = NumericFunction(given.tree), Claims(reader.field.letters, n)
    claim = claims.recurrence(
        claims.terms_of(function), fields["recurrence"], "0", fields["valid_from"]
    )
    check, result = reader.numeric_check([given], n), Recurrence(**fields)
    remarks = check.test(claim, [function], proved=True)
    if check.whole:
        remarks += _for_whole_letters(given, result, check.whole).remarks
    return replace(result, _remarks=remarks)


def _for_whole_letters(
    sequence: Expression,
    result: Recurrence,
    whole: Sequence[str],
    values: Mapping[int, Formula] = {},
) -> IntegerParameterProof:
    """Proves the recurrence and these values, where a factor took some letters to be whole."""
    n, proof = result.variable, IntegerParameterProof(result.variable, whole)
    terms = [(factor, f"{n} + {j}") for j, factor in enumerate(result.recurrence)]
    try:
        proof.prove_sum(sequence, terms, result.rhs, int(result.valid_from))
        for at, value in values.items():
            proof.prove_sum(sequence, [("1", str(at))], value)
    except Unproved as gap:
        raise JunkerError(f"not decided: {gap}") from None
    return proof


def _formal_recurrence(reader: Reader, given: Expression) -> Operator | None:
    """The recurrence that holds if every factorial is finite, provided that it is valid.

    For large n, binomial(5, n) is just 0. Its usual recurrence holds there too, and earlier.
    """
    try:
        with reader.setting({}, region=FormalRegion(reader.field, {reader.n: 1})):
            guess, _ = reader.recurrence([given])
    except JunkerError:
        return None
    shifts = accumulate(guess[1:], lambda s, _: reader.shift(s), initial=reader.general(given))
    rest = combined(guess, shifts)
    return None if rest.terms or rest.fault else guess


@calculation
def summation(
    term: Any,
    low: Any = None,
    high: Any = None,
    *,
    index: Any = "k",
    variable: Any = None,
    letters: Any = None,
    whole: Any = None,
) -> Summation:
    """The recurrence of s(n) = Σ term, by the algorithms of Gosper and Zeilberger.

    Args:
        term: an expression in n and k.
        low, high: bounds that are linear in n. Without one, the sum runs on until the term is 0.
        index: the letter that is summed over.
        variable: by default n, or the only letter.
        letters: names to take for plain letters, such as "e,E".
        whole: further letters, such as "m,r", that are whole numbers from 0 on.

    The result says that Σ `recurrence`[j] s(n + j) = `rhs` from n = `valid_from` on. It has the
    `initial_values`, and a `closed_form` if one was found.
    Formulas in the result are text: call their `to_sympy()` to calculate with them.

    >>> summation("binomial(n, k)^2").closed_form[0].value
    'factorial(2*n)/factorial(n)^2'
    """
    given, k = Expression.of(term, letters), as_variable(index, [], "k", "--over", letters)
    bounds = [None if bound is None else Expression.of(bound, letters) for bound in (low, high)]
    moving = letters_of(filter(None, bounds))
    if k in moving:
        raise InputError(f"a bound holds the index {k}. Use another letter, or --over.")
    ends = (
        bound.tree if bound else Name(0, end)
        for bound, end in zip(bounds, ("-oo", "oo"), strict=True)
    )
    total = Expression(given.source, Call(0, "sum", (given.tree, Name(0, k), *ends)))
    named = as_whole(whole, [total])
    if named and variable is None:
        variable = _variable_among_whole(total, bounds, named)
    candidates = moving
    if not moving and (high is None or low is None):
        candidates = [name for name in given.free_letters() if name not in (k, *_PARAMETERS)]
    n = as_variable(variable, candidates, "n", "--in", letters)
    if n == k:
        raise InputError(f"{k} is both the index and the variable. Change --over or --in.")
    reader = Reader([k, *letters_of([given]), *moving], n, None)
    others = [name for name in named if name != n]
    reader.take_as_whole(others, FAR)
    limits = []
    for bound, side in zip(bounds, (1, -1), strict=True):
        with reader.setting({}, source=(bound or given).source):
            limits.append(reader.limit(bound and bound.tree, side))
    reader.source = given.source
    summand = Summand(given.tree, k, *limits)
    if others:
        return _sum_with_whole_letters(reader, total, summand)
    return _checked_sum(reader, total, _derived_sum(reader, summand))


def _variable_among_whole(
    total: Expression, bounds: Sequence[Expression | None], named: Sequence[str]
) -> str:
    """The variable of a sum for which --whole names some letters, and --in names none."""
    if "n" in total.free_letters():
        return "n"
    unnamed = sorted({*letters_of(filter(None, bounds))} - {*named})
    in_upper_bound = letters_of(filter(None, bounds[1:]))
    return [*unnamed, *in_upper_bound, *named][0]


def _sum_with_whole_letters(reader: Reader, total: Expression, summand: Summand) -> Summation:
    """The recurrence of a sum, proved for all whole values of the letters beside n."""

    def derive() -> Derived:
        sum_recurrence = reader.sum_recurrence(summand)
        return (
            sum_recurrence.operator,
            element_formula(reader, sum_recurrence.right),
            _certificate_fields(reader, sum_recurrence, summand.k),
        )

    facts = proved_range(reader, total, derive)
    forms: tuple[ClosedForm, ...] = ()
    if facts["recurrence"] == ("1",):  # it says s(n) = rhs
        forms = (ClosedForm(letter(reader.n), facts["rhs"], facts["valid_from"]),)
    return Summation(**facts, initial_values={}, closed_form=forms)


def _derived_sum(reader: Reader, summand: Summand) -> Summation:
    """The recurrence, initial values and closed form of a sum in n, not yet checked."""
    scalars, n = reader.field, reader.n
    term, k, *limits = summand
    sum_recurrence = reader.sum_recurrence(summand)

    @cache
    def values(at: int) -> Scalar | None:
        ends = [b if b is None else scalars.substitute(b, {n: ONE * at}) for b in limits]
        with reader.setting({n: ONE * at}, region=Region(scalars, {})):
            return scalar(reader.added_up(Summand(term, k, *ends)))

    facts = _recurrence_fields(
        reader,
        sum_recurrence.operator,
        element_formula(reader, sum_recurrence.right),
        sum_recurrence.start,
        values,
    )
    needed = determined_by(scalars, sum_recurrence.operator, n, facts["valid_from"])
    shown = needed if needed.start > _MOST_EARLY else range(needed.stop)
    return Summation(
        **facts,
        **_certificate_fields(reader, sum_recurrence, k),
        initial_values={j: scalars.formula(values(j)) for j in shown if values(j) is not None},
        closed_form=closed_forms(
            reader, sum_recurrence.operator, sum_recurrence.right, needed.start, values
        ),
    )


def _checked_sum(reader: Reader, total: Expression, result: Summation) -> Summation:
    """The result after its check by values, and its proof for letters taken to be whole."""
    n = reader.n
    function, claims = NumericFunction(total.tree), Claims(reader.field.letters, n)
    terms = claims.terms_of(function)
    claim = all_of(
        claims.values(terms, result.initial_values),
        claims.closed_forms(terms, result.closed_form),
        claims.recurrence(terms, result.recurrence, result.rhs, int(result.valid_from)),
    )
    check = reader.numeric_check([total], n)
    remarks = check.test(claim, [function], proved=True)
    if check.whole:
        proof = _for_whole_letters(total, result, check.whole, result.initial_values)
        try:
            for form in result.closed_form:
                proof.prove_sum(total, [("1", form.index)], form.value, form.valid_from)
        except Unproved:
            result = replace(result, closed_form=())
        remarks += proof.remarks
    return replace(result, _remarks=remarks)


def _recurrence_fields(
    reader: Reader, operator: Operator, right: Formula, start: int, values: Values
) -> dict[str, Any]:
    """The fields of a `Recurrence`. Its start is lowered as far as the exact values allow."""
    scalars, n = reader.field, reader.n

    def holds(at: int) -> bool:
        try:
            terms = [values(at + j) for j in range(len(operator))]
        except JunkerError:
            return False
        return None not in terms and agree(
            reader, applied(scalars, operator, n, at, terms), evaluated(reader, right, at)
        )

    while start and holds(start - 1):
        start -= 1
    return {
        "recurrence": tuple(map(scalars.formula, operator)),
        "rhs": right,
        "valid_from": start,
        "variable": n,
        "_left": recurrence_formula(scalars, operator, "s", n),
    }


def _certificate_fields(reader: Reader, sum_recurrence: SumRecurrence, k: str) -> dict[str, Any]:
    """The fields of a `Summation` that hold its certificates G/F."""

    def over_term(piece: Piece) -> Formula:
        term, g = piece.shifts[0], piece.certificate
        if len(term.terms) == 1 and set(g.terms) <= set(term.terms):
            ((key, value),) = term.terms.items()
            return reader.field.formula(g.terms.get(key, ZERO) / value)
        with reader.setting({}, region=piece.region):
            top, bottom = (element_formula(reader, value) for value in (g, term))
        return Formula(f"({top})/({bottom})", rf"({top.latex})/({bottom.latex})")

    certificates = tuple(dict.fromkeys(map(over_term, sum_recurrence.pieces.values())))
    return {
        "certificate": next(iter(certificates), None),
        "further_certificates": certificates[1:],
        "_index": k,
    }
