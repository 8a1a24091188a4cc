"""A question as the user puts it, and the way to its answer."""

import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from junker_tables.algebra.bases import Basis
from junker_tables.arguments import as_choice, as_count
from junker_tables.calculator.binding import guessing
from junker_tables.calculator.binding.binder import Binder
from junker_tables.calculator.binding.dialect import Dialect, Text
from junker_tables.calculator.binding.options import as_equations, as_names
from junker_tables.calculator.evaluation.values import evaluate
from junker_tables.calculator.nodes import Apply, Member, Node, NotSymmetric, walk
from junker_tables.calculator.ring.conversion import Converter
from junker_tables.calculator.ring.elements import Ring
from junker_tables.calculator.value import Lettered, Value
from junker_tables.calculator.verification.check import Check
from junker_tables.errors import InputError, ParseError
from junker_tables.notation.labels import NOTATIONS
from junker_tables.syntax import tree
from junker_tables.syntax.intake import as_source
from junker_tables.textio.notes import notes_if_answered

_NAMED_LINE = re.compile(r"\s*(?:I[IV]+[0-9]+|\\mathrm\{I[IV]+\}_\{[0-9]+\})\s*=")  # of `relations`
_HEAVY = 40  # a function of this weight is too long in elementary ones to be taken at roots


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
) -> Value:
    if isinstance(text, str) and (start := _NAMED_LINE.match(text)):
        text = " " * start.end() + text[start.end() :]
    typed = [text, *as_equations(given)]
    dialect = Dialect(
        None if notation is None else as_choice(notation, "notation", NOTATIONS),
        basis,
        None if points is None else as_count(points, "the number of points"),
        letters=as_names(letters),
        finishes=bool(reduce or typed[1:]),
    )
    dialect = dialect if variables is None else dialect.with_variables(variables)
    polynomial: Sequence[Lettered] = ()
    if roots is not None:
        from junker_tables.calculator.polynomial import read_polynomial

        dialect, polynomial = read_polynomial(as_source(roots).text, dialect)
    texts = [*map(dialect.parsed, typed)]
    try:
        return _answer(dialect, texts, polynomial, reduce)
    except InputError:  # the one fallback: h2 and k2 make no sense as names of points
        names = (
            node for node in tree.walk(*(text.tree for text in texts)) if type(node) is tree.Name
        )
        if any(re.fullmatch("[hk][0-9]+", name.text) for name in names):
            with suppress(InputError):
                return _answer(dialect._replace(functions_first=True), texts, polynomial, reduce)
        raise


@notes_if_answered()
def _answer(
    options: Dialect, texts: Sequence[Text], polynomial: Sequence[Lettered], reduce: bool
) -> Value:
    dialect, guessed = guessing.with_variables(options, texts)
    if dialect.variables != options.variables:  # they are read as if they had been declared
        texts = [dialect.parsed(text.source.text) for text in texts]
    if reduce and (dialect.basis is not Basis.POWER or dialect.points is None):
        raise InputError("--reduce writes power sums in lower ones. Give --to power and --points.")
    binder = Binder(dialect, texts)
    question, *sides = map(binder.bound, range(len(texts)))
    monomials = binder.written_out and not dialect.series
    basis = dialect.basis or next(
        iter(binder.names.bases), Basis.MONOMIAL if monomials else Basis.ELEMENTARY
    )
    given = [(text.source.text, side) for text, side in zip(texts[1:], sides, strict=True)]
    try:
        value = calculated(
            question, basis, dialect.points, polynomial, given, reduce, bool(dialect.basis)
        )
    except NotSymmetric as fault:
        raise _worded(fault, dialect, texts[0], options if guessed else None) from None
    estimates = any(isinstance(node, Apply) and node.name == "k" for node in walk(question))
    return value._replace(
        points=dialect.points,
        sample=dialect.points if estimates and not polynomial else None,
        declared=dialect.letters,
        notation=binder.names.notation(value.series),
        cleared=reduce,
    )


def calculated(
    question: Node,
    basis: Basis,
    points: int | None,
    polynomial: Sequence[Lettered] = (),
    given: Sequence[tuple[str, Node]] = (),
    reduce: bool = False,
    vanishing: bool = True,
    checked: bool = True,
) -> Value:
    """Evaluate, finish and check. Roots seldom exist modulo a prime, so they stay unchecked."""
    converter, working, free = Converter(Ring(points)), basis, None
    if polynomial:
        members = [n for n in walk(question, *(side for _, side in given)) if isinstance(n, Member)]
        heavy = any(sum(map(sum, member.parts)) > _HEAVY for member in members)
        working = free = Basis.POWER if heavy else Basis.ELEMENTARY
    elif given or reduce:
        free = Basis.ELEMENTARY if points else basis if basis.of_products else Basis.POWER
    found = value = evaluate(question, converter, working, free, vanishing)
    sides = []
    for text, side in given:
        try:
            sides.append((text, evaluate(side, converter, working, free, all_guards=True)))
        except NotSymmetric as fault:
            fault.equation = text
            raise
    if value.divisors:
        from junker_tables.calculator.finishing.finish import finish

        found = finish(value, converter, basis, polynomial, sides)
    if not checked:
        return found
    check = Check(points, converter.ring.steps)
    check.hold(question, value if polynomial or given else found)
    for (_, side), (_, known) in zip(given, sides, strict=True):
        check.hold(side, known)
    return found._replace(check=check.outcome)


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
                "--letters.",
            )
    suspect = "the variables" if dialect.variables else "the number of points"
    fault.args = (
        f"{fault.equation[:60] or 'the ' + fault.noun} is not symmetric in {dialect.points} "
        f"points: swapping {pair} changes it. Check it, and {suspect}.",
    )
    return fault
