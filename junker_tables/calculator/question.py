"""A question as the user puts it, and the way to its answer."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from junker_tables.algebra.bases import Basis
from junker_tables.arguments import as_choice, as_count
from junker_tables.calculator.binding import guessing
from junker_tables.calculator.binding.binder import Binder
from junker_tables.calculator.binding.dialect import Dialect, Text
from junker_tables.calculator.binding.options import as_degrees, as_equations, as_names
from junker_tables.calculator.calculation import Wishes, calculated
from junker_tables.calculator.constants import FAMILIES, check_letters
from junker_tables.calculator.nodes import (
    Apply,
    Letter,
    NotSymmetric,
    Over,
    Place,
    Truncated,
    walk,
)
from junker_tables.calculator.sample import Sample
from junker_tables.calculator.value import Value
from junker_tables.errors import InputError, ParseError
from junker_tables.notation.labels import NOTATIONS
from junker_tables.syntax import tree
from junker_tables.syntax.intake import as_source
from junker_tables.textio.notes import note, notes_if_answered

_NAMED_LINE = re.compile(r"\s*(?:I[IV]+[0-9]+|\\mathrm\{I[IV]+\}_\{[0-9]+\})\s*=")  # of `relations`


def answer(
    text: str,
    basis: Basis | None,
    *,
    points: Any = None,
    notation: Any = None,
    variables: Any = None,
    letters: Any = None,
    roots: Any = None,
    given: Any = None,
    reduce: bool = False,
    resolvent: Any = None,
    weight: Any = None,
    moments: Any = None,
    sample: Sample | None = None,
) -> Value:
    if isinstance(text, str) and (start := _NAMED_LINE.match(text)):
        text = " " * start.end() + text[start.end() :]
    typed = [text, *as_equations(given)]
    wishes = Wishes(reduce=reduce, sample=sample, resolvent=_as_letter(resolvent))
    wishes = wishes._replace(weight=() if weight is None else as_degrees(weight))
    if wishes.resolvent and (wishes.weight or sample):
        raise InputError("--resolvent takes no --weight and no --data. Leave them out.")
    if sample and (roots is not None or typed[1:]):
        raise InputError("--data gives all the points. Leave out --roots and --given.")
    dialect = Dialect(
        None if notation is None else as_choice(notation, "notation", NOTATIONS),
        basis,
        None if points is None else as_count(points, "the number of points"),
        letters=as_names(letters),
        finishes=bool(reduce or typed[1:]),
        permutes=bool(wishes.resolvent),
        series_wanted=bool(wishes.weight),
        moments="" if moments is None else as_choice(moments, "kind of moments", FAMILIES),
    )
    dialect = dialect if variables is None else dialect.with_variables(variables)
    if roots is not None:
        from junker_tables.calculator.polynomial import read_polynomial

        dialect, polynomial = read_polynomial(as_source(roots).text, dialect)
        wishes = wishes._replace(polynomial=polynomial)
    texts = [*map(dialect.parsed, typed)]
    family = dialect.moments or guessing.family_of_moments(dialect, texts, False)
    try:
        return _answer(dialect := dialect._replace(moments=family), texts, wishes)
    except InputError as error:
        for other, is_sure in _second_readings(dialect, texts, wishes, error):
            with suppress(() if is_sure else InputError):  # type: ignore[arg-type]
                return _answer(other, texts, wishes)
        raise


def _second_readings(
    dialect: Dialect, texts: Sequence[Text], wishes: Wishes, error: InputError
) -> Iterator[tuple[Dialect, bool]]:
    """For a question without an answer, so that none changes. If one is sure, its error counts."""
    nodes = tree.walk(*(text.tree for text in texts))
    if any(isinstance(n, tree.Name) and re.fullmatch("[hk][0-9]+", n.text) for n in nodes):
        yield dialect._replace(functions_first=True), False  # they make no sense as names of points
    if not dialect.moments and (family := guessing.family_of_moments(dialect, texts, True)):
        yield dialect._replace(moments=family), False
    others = guessing.letters_beside_unknown(dialect, texts[0]) if dialect.unknown else None
    if others is not None:
        yield dialect._replace(at_roots=True), not others
    if wishes.sample and not dialect.points and "--points" in str(error):
        yield dialect._replace(points=wishes.sample.count, functions_first=True), True


def _as_letter(given: Any) -> str:
    names = as_names(given)
    if given is not None and len(names) != 1:
        raise InputError("--resolvent takes one letter, such as t.")
    return min(names, default="")


@notes_if_answered()
def _answer(options: Dialect, texts: Sequence[Text], wishes: Wishes) -> Value:
    dialect, guessed = guessing.with_variables(options, texts)
    if dialect.variables != options.variables:  # they are read as if they had been declared
        texts = [dialect.parsed(text.source.text) for text in texts]
    binder = Binder(dialect, texts)
    question, *sides = map(binder.bound, range(len(texts)))
    letters = {n.name for n in walk(question, *sides) if isinstance(n, Letter)}
    _check(dialect, wishes, letters)
    for letter in sorted(filter(str.isalpha, letters - dialect.letters)):
        if wishes.resolvent and [dialect.unknown] in ([letter], [*dialect.variables]):
            note(f"{letter} was read as a letter. For a root, name all the roots with --variables.")
    monomials = binder.written_out and not dialect.series
    basis = dialect.basis or next(
        iter(binder.names.bases), Basis.MONOMIAL if monomials else Basis.ELEMENTARY
    )
    if wishes.reduce and not dialect.basis:
        basis = Basis.ELEMENTARY
    if weight := wishes.weight:
        question = Truncated(question, sum(weight), len(weight) > 1, Place(texts[0].source))
    given = [(text.source.text, side) for text, side in zip(texts[1:], sides, strict=True)]
    wishes = wishes._replace(given=given, unknown=dialect.unknown * dialect.at_roots)
    try:
        value = calculated(question, basis, dialect.points, wishes, bool(dialect.basis))
    except NotSymmetric as fault:
        raise _worded(fault, dialect, texts[0], options if guessed else None) from None
    nodes, known = list(walk(question)), wishes.polynomial or wishes.sample
    estimates = any(isinstance(node, Apply) and node.name == "k" for node in nodes)
    sums = not dialect.points and any(isinstance(node, Over) for node in nodes)
    return value._replace(
        points=dialect.points,
        sample=dialect.points if estimates and not known else None,
        declared=dialect.letters | {wishes.resolvent} - {""},
        notation=binder.names.notation(value.series),
        cleared=wishes.reduce or len(wishes.weight) > 1,
        apart=bool(dialect.moments or sums),
        moments=dialect.moments,
        unknown=wishes.resolvent,
    )


def _check(dialect: Dialect, wishes: Wishes, letters: set[str]) -> None:
    """That the options go together. `letters` are those of the question."""
    if wishes.reduce and not (
        dialect.points and dialect.basis in (None, Basis.POWER, Basis.ELEMENTARY)
    ):
        raise InputError(
            "--reduce uses the relations of a number of points. Give --points, and --to power or "
            "--to elementary."
        )
    if wishes.resolvent and not dialect.points:
        raise InputError("--resolvent permutes the points. Give --points, --variables or --roots.")
    coefficients = {name for each in wishes.polynomial for powers in each for name, _ in powers}
    if dialect.variable(wishes.resolvent) or wishes.resolvent in letters | coefficients:
        raise InputError(f"{wishes.resolvent} is in use. Give --resolvent another letter.")
    check_letters(dialect.letters | coefficients, dialect.moments)
    if wishes.sample and dialect.points not in (None, wishes.sample.count):
        raise InputError(
            f"the data has {wishes.sample.count:,} points, not {dialect.points}. Leave out "
            "--points and --variables; its columns are x, y, z, …, as in sum(x*y)."
        )


def _worded(
    fault: NotSymmetric, dialect: Dialect, text: Text, unguessed: Dialect | None
) -> InputError:
    """If the variables were only guessed, the fault lies rather with an unknown name."""

    def named(point: int) -> str:
        names = [name for name, place in dialect.variables.items() if place.point == point]
        return f"({','.join(names)})" if names[1:] else "".join(names) or str(point)

    pair = f"{'points ' * (not dialect.variables)}{named(fault.point)} and {named(fault.point + 1)}"
    if unguessed and not (fault.equation or unguessed.unknown):
        try:
            Binder(unguessed, [text]).bound()
        except ParseError as error:
            return text.source.error(
                error.position,
                getattr(error.__cause__, "problem", "unknown symbol"),
                f"In {','.join(dialect.variables)[:60]} it is not symmetric: swapping {pair} "
                "changes it. Name the variables with --variables, or the coefficients with "
                "--letters. For the polynomial of all its values, give --resolvent t.",
            )
    suspect = "the variables" if dialect.variables else "the number of points"
    fault.args = (
        f"{fault.equation[:60] or 'the ' + fault.noun} is not symmetric in {dialect.points} "
        f"points: swapping {pair} changes it. Check it, and {suspect}."
        + " For the polynomial of all its values, give --resolvent t."
        * (not fault.equation),
    )
    return fault
