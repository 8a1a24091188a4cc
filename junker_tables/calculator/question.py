"""A question as the user puts it, and the way to its answer."""

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from junker_tables.algebra.bases import Basis
from junker_tables.arguments import as_choice, as_count
from junker_tables.calculator.conversion import Converter
from junker_tables.calculator.guessing import likely_roots, likely_variables, respelt
from junker_tables.calculator.interpreter import Functions, NotPolynomial, multiplied_out
from junker_tables.calculator.quotient import Quotient
from junker_tables.calculator.resolving import Resolved, Resolver
from junker_tables.calculator.ring import Element, Ring
from junker_tables.calculator.setting import Coordinate, Setting, as_names, as_variables
from junker_tables.calculator.vocabulary import Count, Member, Vocabulary
from junker_tables.errors import InputError, ParseError
from junker_tables.notation.labels import NOTATIONS, Notation, label
from junker_tables.syntax.evaluator import Fault
from junker_tables.syntax.intake import as_source
from junker_tables.syntax.tree import Call, walk
from junker_tables.textio.notes import note

_NAMED_LINE = re.compile(r"\s*(?:I[IV]+[0-9]+|\\mathrm\{I[IV]+\}_\{[0-9]+\})\s*=")  # of `relations`


class Answer(NamedTuple):
    value: Quotient
    notation: Notation
    estimates: bool = False  # whether it holds a k-statistic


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
) -> Answer:
    setting = Setting(
        notation=None if notation is None else as_choice(notation, "notation", NOTATIONS),
        points=None if points is None else as_count(points, "the number of points"),
        letters=as_names(letters),
        to_schur=basis is Basis.SCHUR,
    )
    if not any([variables, letters, roots, given, reduce, notation == "classical"]):
        setting = replace(setting, plain=bool(points) and not (basis and basis.definition.meaning))
    named = {} if variables is None else as_variables(variables)
    for name in sorted(setting.letters & {*named}):
        raise InputError(f"{name} is both a variable and a letter. Choose one.")
    if isinstance(text, str) and (start := _NAMED_LINE.match(text)):
        text = " " * start.end() + text[start.end() :]
    equations = _equations(given)
    if named:
        setting = _with_variables(setting, named)
    coefficients, guessed = None, []
    if roots is not None:
        from junker_tables.calculator.roots import read_polynomial

        setting, coefficients = read_polynomial(as_source(roots).text, setting)
    if isinstance(text, str):
        text, arguments = respelt(text, setting)
        if arguments and named and {*as_variables(arguments)} != {*named}:
            raise InputError(f"the arguments {arguments[:60]} are not the variables. Correct them.")
        if arguments:
            setting = _with_variables(setting, as_variables(arguments))
    if coefficients and not setting.variables and (guessed := likely_roots(setting, text)):
        setting = replace(setting, variables=as_variables(guessed))
    try:
        found = _either_h(setting, text, basis, coefficients, equations, reduce)
    except ParseError as error:
        guessed = [] if setting.series else likely_variables(setting, [text, *equations])
        if not guessed or setting.points not in (None, len(guessed)):
            raise
        from junker_tables.calculator.explicit import NotSymmetric

        try:
            setting = _with_variables(setting, as_variables(guessed))
            found = answer_in(setting, text, basis, None, equations, reduce)
        except NotSymmetric as fault:
            if fault.equation:
                raise
            cause = error.__cause__
            raise setting.source(text).error(
                error.position,
                cause.problem if isinstance(cause, Fault) else "unknown symbol",
                f"In {','.join(guessed)[:60]} it is not symmetric: {fault.swap}. Name the "
                "variables with --variables, or the coefficients with --letters.",
            ) from None
    if guessed:
        taken = "were taken for the variables" if guessed[1:] else "was taken for a root"
        note(f"{','.join(guessed)} {taken}. To name others, give --variables.")
    return found


def _either_h(setting: Setting, *question: Any) -> Answer:
    """For given points h2 is a coordinate, unless that makes no sense."""
    try:
        return answer_in(setting, *question)
    except InputError:
        if setting.points and re.search(r"(?<![A-Za-z])h_?\{?[0-9₀-₉]", str(question)):
            with suppress(InputError):
                return answer_in(replace(setting, complete=True), *question)
        raise


def answer_in(
    setting: Setting,
    text: str,
    basis: Basis | None,
    coefficients: Any = None,
    equations: Sequence[str] = (),
    reduce: bool = False,
) -> Answer:
    """The `coefficients` are those of the polynomial whose roots are the points."""
    if reduce and (basis is not Basis.POWER or setting.points is None):
        raise InputError("--reduce writes power sums in lower ones. Give --to power and --points.")
    resolver, converter = Resolver(Vocabulary(setting)), Converter(Ring(setting.points))
    ring = converter.ring

    def read(one: str) -> Resolved:
        source = setting.source(one)
        return resolver.resolved(source, setting.tree(source))

    def first_basis() -> Basis:
        members = (found.basis for found in resolver.symbols if isinstance(found, Member))
        written_out = not setting.series and any(
            isinstance(s, Coordinate) for s in resolver.symbols
        )
        return basis or next(members, Basis.MONOMIAL if written_out else Basis.ELEMENTARY)

    def polynomial(whole: Resolved) -> Element | None:
        calls = any(isinstance(node, Call) for node in walk(whole.tree))
        if calls or not all(isinstance(s, Member | Count) for s in resolver.used([whole.tree])):
            return None
        try:
            return Functions(whole.source, resolver.symbols, converter, first_basis()).value(
                whole.tree
            )
        except NotPolynomial:
            return None

    plain = coefficients is None and not equations and not reduce and isinstance(text, str)
    element = multiplied_out(ring, text, lambda one: polynomial(read(one))) if plain else None
    whole = None if element else read(text)
    if plain and whole:
        element = polynomial(whole)
    if element:
        convert = converter.finished if basis else converter.convert
        value = Quotient.of(first_basis(), ring.terms(convert(element, first_basis())))
    else:
        from junker_tables.calculator.solving import value_of

        assert whole is not None
        known = [(equation, read(equation)) for equation in equations]
        value = value_of(resolver, converter, whole, first_basis(), coefficients, known, reduce)
    resolver.vocabulary.note_second_reading()
    notation: Notation = "modern" if setting.notation == "modern" else "junker"
    if resolver.vocabulary.answers_classically and (value.series < 2 or setting.notation):
        notation = "classical"
    if value.letters and value.basis.of_products:
        for name in {label(value.basis, (p,), notation) for p in value.parts} & value.letters:
            raise InputError(f"{name} is both a letter and a function of the answer. Rename it.")
    return Answer(value, notation, any(getattr(s, "polykay", False) for s in resolver.symbols))


def _with_variables(setting: Setting, named: Mapping[str, Coordinate]) -> Setting:
    last = max(named.values())
    if setting.points not in (None, last.point):
        raise InputError(
            f"the variables are {last.point} points, not {setting.points}. Leave out --points."
        )
    return replace(setting, points=int(last.point), variables=named, series=last.series + 1)


def _equations(given: Any) -> list[str]:
    """From text such as "p1=3, p2=5", a list of such texts, or a dict. a = b = 0 is two."""
    if isinstance(given, Mapping):
        given = [f"{as_source(left).text}={as_source(right).text}" for left, right in given.items()]
    items = given if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    found: list[str] = []
    for text in (str(as_source(item).text) for item in items if item is not None):
        pieces, depth = [""], 0
        for character in re.sub(r"\s+and\s+", ",", text):
            depth += (character in "([{") - (character in ")]}")
            if character in ",;\n" and not depth:
                pieces.append("")
            else:
                pieces[-1] += character
        for piece in filter(str.strip, pieces):
            *sides, last = re.split("=+(?![^{}]*\\})", piece)
            if not sides:
                raise InputError(
                    f"{piece.strip()[:40]!r} gives no value. Write --given 'p1=3, p2=5'."
                )
            found += (f"{side.strip()} = {last.strip()}" for side in sides)
    return found
