"""A question as the user puts it, and the way to its answer."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from junker_tables.algebra.bases import Basis
from junker_tables.arguments import as_choice, as_count
from junker_tables.calculator.conversion import Converter
from junker_tables.calculator.interpreter import Functions, NotPolynomial, multiplied_out
from junker_tables.calculator.quotient import Quotient
from junker_tables.calculator.resolving import Resolved, Resolver
from junker_tables.calculator.ring import Element, Ring
from junker_tables.calculator.setting import Coordinate, Setting, as_names, as_variables, spelling
from junker_tables.calculator.vocabulary import Count, Member, Unknown, Vocabulary
from junker_tables.errors import InputError, ParseError
from junker_tables.notation.labels import NOTATIONS, Notation
from junker_tables.syntax.evaluator import Fault
from junker_tables.syntax.intake import as_source
from junker_tables.syntax.letters import LETTER
from junker_tables.syntax.tree import Call, free_names, walk
from junker_tables.textio.notes import note

_NAMED_LINE = re.compile(r"\s*(?:I[IV]+[0-9]+|\\mathrm\{I[IV]+\}_\{[0-9]+\})\s*=")  # of `relations`


class Answer(NamedTuple):
    value: Quotient
    notation: Notation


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
    named = {} if variables is None else as_variables(variables)
    setting = Setting(
        notation=None if notation is None else as_choice(notation, "notation", NOTATIONS),
        points=None if points is None else as_count(points, "the number of points"),
        letters=as_names(letters),
    )
    for name in sorted(setting.letters & {*named}):
        raise InputError(f"{name} is both a variable and a letter. Choose one.")
    if isinstance(text, str) and (start := _NAMED_LINE.match(text)):
        text = " " * start.end() + text[start.end() :]
    equations = _equations(given)
    if roots is not None and equations:
        raise InputError("the roots settle every function. Leave out --given, or --roots.")
    if named:
        setting = _with_variables(setting, named)
    coefficients = None
    if roots is not None:
        from junker_tables.calculator.roots import read_polynomial

        setting, coefficients = read_polynomial(as_source(roots).text, setting)
    try:
        return answer_in(setting, text, basis, coefficients, equations, reduce)
    except ParseError as error:
        names = [] if setting.series else _likely_variables(setting, text)
        if not names or setting.points not in (None, len(names)):
            raise
        from junker_tables.calculator.explicit import NotSymmetric

        listed = ",".join(names)
        try:
            setting = _with_variables(setting, as_variables(names))
            found = answer_in(setting, text, basis, None, equations, reduce)
        except NotSymmetric as fault:
            problem = (
                error.__cause__.problem if isinstance(error.__cause__, Fault) else "unknown symbol"
            )
            raise setting.source(text).error(
                error.position,
                problem,
                f"In {listed[:60]} it is not symmetric: {fault.swap}. Name the variables with "
                "--variables, or the coefficients with --letters.",
            ) from None
        note(f"{listed} were taken for the variables. To name others, give --variables.")
        return found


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
    if resolver.vocabulary.answers_classically and (value.series < 2 or setting.notation):
        return Answer(value, "classical")
    return Answer(value, "modern" if setting.notation == "modern" else "junker")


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
        for character in text:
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


def _likely_variables(setting: Setting, text: str) -> list[str]:
    """The names in a text that uses none of our functions, and some name that we do not know."""
    try:
        tree = replace(setting, series=1).tree(setting.source(text))
    except InputError:
        return []
    vocabulary, names, unknown = Vocabulary(setting), dict[str, None](), False
    for node in free_names(tree):
        try:
            meaning = vocabulary.meaning(node)
        except Fault as fault:
            if not (isinstance(fault, Unknown) or node.text.endswith("0")):
                return []
            meaning, unknown = Count(), True
        if isinstance(meaning, Member) or not LETTER.fullmatch(node.text):
            return []
        if isinstance(meaning, Coordinate | Count):
            names[spelling(node)] = None
    lone = re.fullmatch(r"\s*\w+\s*", text)
    return (
        sorted(names, key=lambda n: (len(n), n)) if unknown and len(names) > 1 and not lone else []
    )
