"""Reading the polynomial whose roots are the points."""

import re

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.binding.binder import Binder
from junker_tables.calculator.binding.dialect import Dialect
from junker_tables.calculator.binding.options import as_names, spelling
from junker_tables.calculator.evaluation.values import evaluate
from junker_tables.calculator.ring.conversion import Converter
from junker_tables.calculator.ring.elements import Ring
from junker_tables.calculator.value import Coefficients, Lettered, Powers
from junker_tables.errors import InputError
from junker_tables.syntax.letters import LETTER
from junker_tables.syntax.tree import Name, walk
from junker_tables.textio.notes import note

_UNKNOWNS = "tzyuλXTws"  # after x and the user's variables, the likeliest first
_DEFINED = re.compile(r"\s*[^\W\d]\w*\((\\?[^\W\d]+)\)\s*:?=(?!\s*0\s*$)")  # P(x) =


def read_polynomial(text: str, dialect: Dialect) -> tuple[Dialect, list[Lettered]]:
    """The dialect with its roots and letters, and its coefficients from the leading one down."""
    if (dialect.series or 1) > 1:
        raise InputError(
            "the roots of a polynomial are one series. Give --variables such as a,b,c."
        )
    named = _DEFINED.match(text)
    text = " " * named.end() + text[named.end() :] if named else text
    own = Dialect(series=1, letters=dialect.letters)
    typed = own.parsed(text)
    names = sorted(
        {
            spelling(n)
            for n in walk(typed.tree)
            if isinstance(n, Name) and (n.declared or LETTER.fullmatch(n.text))
        }
    )
    free = [name for name in names if name not in dialect.letters]
    question = Binder(own._replace(letters=frozenset(names)), [typed]).bound()
    value = evaluate(question, Converter(Ring()), Basis.ELEMENTARY, Basis.ELEMENTARY)
    if value.parts:
        raise InputError(f"{text[:60]!r} holds a symmetric function. Give a polynomial in letters.")
    high = {name for powers in value.numerator for name, n in powers if n > 1}
    likely = [name for name in ("x", *dialect.variables, *_UNKNOWNS) if name in free]
    likely = [*as_names(named[1])] if named else likely or free[:1] * (len(free) == 1)
    if not likely:
        raise InputError(
            f"{text[:60]!r} has no unknown x. Give --roots a polynomial in x, or name its unknown "
            "as in 'P(a) = ...'."
        )
    unknown = next((name for name in likely if name in high), likely[0])
    if unknown != "x" and len({*likely}) > 1:
        note(
            f"{unknown} was taken for the unknown. To name it, write --roots 'P({unknown}) = ...'."
        )
    for name in free:
        if re.fullmatch(f"{unknown}[0-9]+", name):
            raise InputError(f"{name} is no coefficient. Write {unknown}^{name[len(unknown) :]}.")
        if name != unknown and name in dialect.variables:
            raise InputError(f"{name} is both a root and a coefficient. Rename one of them.")
    by_power: dict[int, dict[Powers, Coefficients]] = {}
    for powers, terms in value.numerator.items():
        rest = tuple(pair for pair in powers if pair[0] != unknown)
        by_power.setdefault(dict(powers).get(unknown, 0), {})[rest] = terms
    degree = max(by_power, default=0)
    # As in x + 1/x = 3, it may divide by the unknown alone, if 0 is no root.
    below = [{dict(powers).get(unknown, 0) for powers in each} for each in value.guards]
    if not degree or any(each != {0} and (len(each) > 1 or 0 not in by_power) for each in below):
        raise InputError(f"{text[:60]!r} is no polynomial in {unknown} that has roots. Give one.")
    if dialect.points not in (None, degree):
        raise InputError(
            f"the polynomial has {degree} roots, but there are {dialect.points} points. "
            "Make them agree."
        )
    letters = dialect.letters | {*names} - {unknown}
    found = dialect._replace(points=degree, series=1, letters=letters, unknown=unknown)
    return found, [by_power.get(k, {}) for k in range(degree, -1, -1)]
