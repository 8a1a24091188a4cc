"""Answering a question as the user puts it: from its text and options to a checked value."""

import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from junker_tables.algebra.bases import Basis
from junker_tables.arguments import as_choice, as_count
from junker_tables.calculator.binding.alternative_readings import other_readings
from junker_tables.calculator.binding.binder import Binder
from junker_tables.calculator.binding.candidates import Bound, Typed, bind, candidates
from junker_tables.calculator.binding.options import as_degrees, as_equations, as_names
from junker_tables.calculator.binding.reading_rules import Dialect, Text
from junker_tables.calculator.bound_tree import (
    Apply,
    Letter,
    Misfit,
    Node,
    NotSymmetric,
    Over,
    Place,
    Product,
    Sum,
    Truncated,
    as_node,
    raised,
    walk,
)
from junker_tables.calculator.data_points import Sample
from junker_tables.calculator.pipeline import FinishOptions, calculated
from junker_tables.calculator.read_as_line import Reading
from junker_tables.calculator.reserved_letters import FAMILIES, check_letters, radicand
from junker_tables.calculator.result import Lettered, Value
from junker_tables.calculator.writing.style import Style
from junker_tables.errors import InputError, JunkerError, LimitError, ParseError
from junker_tables.notation.labels import NOTATIONS
from junker_tables.syntax.ambiguous_products import add_hint
from junker_tables.syntax.greek_variants import check_shapes
from junker_tables.syntax.input_to_text import as_source
from junker_tables.textio.notes import collected_notes, note, notes_if_answered

_NAMED_LINE = re.compile(r"\s*(?:I[IV]+[0-9]+|\\mathrm\{I[IV]+\}_\{[0-9]+\})\s*=")  # of `relations`


class Answer(NamedTuple):
    """The value of a question, with the way to print it and the way in which it was read."""

    value: Value
    style: Style
    reading: Reading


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
) -> Answer:
    """Read a question, calculate it and check it. The options are those of `parse`."""
    if isinstance(text, str) and (start := _NAMED_LINE.match(text)):
        text = " " * start.end() + text[start.end() :]
    polynomial = None if roots is None else as_source(roots).text
    typed = Typed(text, polynomial, (*as_equations(given),), _as_typed(variables, resolvent))
    check_shapes(typed.texts, typed.declared)
    check_shapes([_as_typed(letters)])
    finishing = FinishOptions(reduce=reduce, sample=sample, resolvent=_as_letter(resolvent))
    finishing = finishing._replace(weight=() if weight is None else as_degrees(weight))
    if finishing.resolvent and (finishing.weight or sample):
        raise InputError("--resolvent takes no --weight and no --data. Leave them out.")
    if sample and (roots is not None or typed.given):
        raise InputError("--data gives all the points. Leave out --roots and --given.")
    options = Dialect(
        None if notation is None else as_choice(notation, "notation", NOTATIONS),
        basis,
        None if points is None else as_count(points, "the number of points"),
        letters=as_names(letters),
        finishes=bool(reduce or typed.given),
        permutes=bool(finishing.resolvent),
        series_wanted=bool(finishing.weight),
        moments="" if moments is None else as_choice(moments, "kind of moments", FAMILIES),
    )
    options = options if variables is None else options.with_variables(variables)
    try:
        answered = _in_first_reading(typed, options, finishing)
    except InputError as error:
        _spell_out_other(error, typed, options, finishing)
        raise
    except RecursionError:  # brackets have a limit, but a chain such as f[g][h] has none
        raise LimitError("the expression is too deep. Work out a part of it first.") from None
    for other in other_readings(typed, options):
        if other.is_open(answered.reading.outcome):
            note(f"{other.taken} {other.cure}")
    return answered


def _as_typed(*options: Any) -> str:
    """Join the names in some options, as they were spelt."""
    return " ".join(
        _as_typed(*option) if isinstance(option, list | tuple | set) else str(option or "")
        for option in options
    )


def _in_first_reading(typed: Typed, dialect: Dialect, finishing: FinishOptions) -> Answer:
    """The answer in the first of the candidates that fits the question."""
    equations: Sequence[str] = ()
    if typed.roots or typed.given:
        from junker_tables.calculator.named_polynomials import with_definitions

        dialect, equations = with_definitions(typed, dialect)
    if typed.roots is not None:
        from junker_tables.calculator.roots_option import read_polynomial

        dialect, polynomial = read_polynomial(typed.roots, dialect)
        finishing = finishing._replace(polynomial=polynomial)
    texts = [*map(dialect.parsed, (typed.question, *equations))]
    errors: list[InputError] = []
    rows = finishing.sample.count if finishing.sample else None
    for candidate in candidates(dialect, texts, rows):
        try:
            return _answer(typed, candidate.dialect, texts, finishing)
        except (Misfit, ParseError) as error:
            if candidate.is_sure:
                raise
            errors.append(error)
    raise errors[0]


def _spell_out_other(
    error: InputError, typed: Typed, options: Dialect, finishing: FinishOptions
) -> None:
    """Add to an error the hint for the first other reading that has an answer."""
    for other in other_readings(typed, options):
        with collected_notes(), suppress(JunkerError):
            _in_first_reading(other.typed, options, finishing)
            add_hint(error, other.cure)
            return


def _as_letter(given: Any) -> str:
    names = as_names(given)
    if given is not None and len(names) != 1:
        raise InputError("--resolvent takes one letter, such as t.")
    return min(names, default="")


@notes_if_answered()
def _answer(
    typed: Typed, options: Dialect, texts: Sequence[Text], finishing: FinishOptions
) -> Answer:
    bound = bind(options, texts)
    dialect, question, texts = bound.dialect, bound.question, bound.texts
    letters = {n.name for n in walk(question, *bound.sides) if isinstance(n, Letter)}
    _check(dialect, finishing, letters)
    for letter in sorted(filter(str.isalpha, letters - dialect.letters)):
        if finishing.resolvent and [dialect.unknown] in ([letter], [*dialect.variables]):
            note(f"{letter} was read as a letter. For a root, name all the roots with --variables.")
    _note_roots_in_given(bound)
    basis = dialect.basis or (Basis.ELEMENTARY if finishing.reduce else bound.basis)
    if weight := finishing.weight:
        question = Truncated(question, sum(weight), len(weight) > 1, Place(texts[0].source))
    given = [(text.source.text, side) for text, side in zip(texts[1:], bound.sides, strict=True)]
    given += _of_the_root(bound, finishing.polynomial)
    finishing = finishing._replace(given=given, unknown=dialect.unknown if dialect.at_roots else "")
    try:
        value = calculated(question, basis, dialect.points, finishing, bool(dialect.basis))
    except NotSymmetric as fault:
        raise _worded(fault, dialect, texts[0], options if bound.guessed else None) from None
    nodes, known = list(walk(question)), finishing.polynomial or finishing.sample
    estimates = any(isinstance(node, Apply) and node.name == "k" for node in nodes)
    sums = not dialect.points and any(isinstance(node, Over) for node in nodes)
    notation = bound.names.notation(value)
    value = value._replace(
        points=dialect.points,
        sample=dialect.points if estimates and not known else None,
        declared=dialect.letters | {finishing.resolvent} - {""},
        moments=dialect.moments,
    )
    style = Style(
        notation,
        cleared=finishing.reduce or len(finishing.weight) > 1,
        apart=bool(dialect.moments or sums),
        unknown=finishing.resolvent,
    )
    return Answer(value, style, Reading(typed, bound, finishing.polynomial, notation))


def _note_roots_in_given(bound: Bound) -> None:
    """Names that stand only in the given equations, one for each root, may be meant as roots."""
    dialect = bound.dialect
    if not (bound.sides and dialect.unknown) or dialect.variables:
        return
    names = {n.name for n in walk(*bound.sides) if isinstance(n, Letter) and not radicand(n.name)}
    names -= {n.name for n in walk(bound.question) if isinstance(n, Letter)}
    names -= {*dialect.letters, dialect.unknown}
    if len(names) == dialect.points != 1:
        listed = ",".join(sorted(names))
        note(
            f"in --given, {listed} were read as letters. For the roots, give --variables {listed}."
        )


def _of_the_root(bound: Bound, polynomial: Sequence[Lettered]) -> list[tuple[str, Node]]:
    """The equation of --roots, which a root must also satisfy if something is given of it."""
    unknown = Letter(bound.dialect.unknown)
    if not bound.gives_a_root:
        if unknown in walk(*bound.sides) and not bound.dialect.at_roots:
            note(f"in --given, {unknown.name} was read as a letter, and not as a root.")
        return []
    terms = [
        Product([as_node(Value(Basis.ELEMENTARY, coefficient)), raised(unknown, degree)])
        for degree, coefficient in enumerate(polynomial[::-1])
    ]
    return [("the equation of --roots", Sum([(1, term) for term in terms]))]


def _check(dialect: Dialect, finishing: FinishOptions, letters: set[str]) -> None:
    """Refuse options that do not go together. `letters` are those of the question."""
    if finishing.reduce and not (
        dialect.points and dialect.basis in (None, Basis.POWER, Basis.ELEMENTARY)
    ):
        raise Misfit(
            "--reduce uses the relations of a number of points. Give --points, and --to power or "
            "--to elementary."
        )
    if finishing.resolvent and not dialect.points:
        raise InputError("--resolvent permutes the points. Give --points, --variables or --roots.")
    coefficients = {
        name for coefficient in finishing.polynomial for powers in coefficient for name, _ in powers
    }
    if dialect.variable(finishing.resolvent) or finishing.resolvent in letters | coefficients:
        raise InputError(f"{finishing.resolvent} is in use. Give --resolvent another letter.")
    check_letters(dialect.letters | coefficients, dialect.moments)
    if finishing.sample and dialect.points not in (None, finishing.sample.count):
        raise Misfit(
            f"the data has {finishing.sample.count:,} points, not {dialect.points}. Leave out "
            "--points and --variables; its columns are x, y, z, …, as in sum(x*y)."
        )


def _worded(
    fault: NotSymmetric, dialect: Dialect, text: Text, unguessed: Dialect | None
) -> InputError:
    """Word the error of a question that is not symmetric, in the names of its variables.

    If the variables were only guessed, the fault lies rather with an unknown name.
    """

    def named(point: int) -> str:
        names = [name for name, place in dialect.variables.items() if place.point == point]
        return f"({','.join(names)})" if names[1:] else "".join(names) or str(point)

    pair = f"{named(fault.point)} and {named(fault.point + 1)}"
    if not dialect.variables:
        pair = f"points {pair}"
    resolvent = " For the polynomial of all its values, give --resolvent t."
    if unguessed and not (fault.equation or unguessed.unknown):
        try:
            Binder(unguessed, [text]).bound()
        except ParseError as error:
            return text.source.error(
                error.position,
                getattr(error.__cause__, "problem", "unknown symbol"),
                f"In {','.join(dialect.variables)[:60]} it is not symmetric: swapping {pair} "
                "changes it. Name the variables with --variables, or the coefficients with "
                f"--letters.{resolvent}",
            )
    suspect = "the variables" if dialect.variables else "the number of points"
    fault.args = (
        f"{fault.equation[:60] or 'the ' + fault.noun} is not symmetric in {dialect.points} "
        f"points: swapping {pair} changes it. Check it, and {suspect}."
        + ("" if fault.equation else resolvent),
    )
    return fault
