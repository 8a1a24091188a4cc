"""Reading the polynomial whose roots are the points."""

import re
from dataclasses import replace

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.conversion import Converter
from junker_tables.calculator.quotient import Coefficients, Lettered, Powers
from junker_tables.calculator.rational import Rational
from junker_tables.calculator.resolving import Resolver
from junker_tables.calculator.ring import Ring
from junker_tables.calculator.setting import Setting, as_names, spelling
from junker_tables.calculator.vocabulary import Vocabulary
from junker_tables.errors import InputError
from junker_tables.syntax.letters import LETTER
from junker_tables.syntax.tree import Name, walk
from junker_tables.textio.notes import note

_UNKNOWNS = "tzyuλXTws"  # after x and the user's variables, the likeliest first
_DEFINED = re.compile(r"\s*[^\W\d]\w*\((\\?[^\W\d]+)\)\s*:?=(?!\s*0\s*$)")  # P(x) =


def read_polynomial(text: str, setting: Setting) -> tuple[Setting, list[Lettered]]:
    """The setting with its roots and letters, and its coefficients from the leading one down."""
    if (setting.series or 1) > 1:
        raise InputError(
            "the roots of a polynomial are one series. Give --variables such as a,b,c."
        )
    named = _DEFINED.match(text)
    text = " " * named.end() + text[named.end() :] if named else text
    own = Setting(None, None, 1, letters=setting.letters)
    source = own.source(text)
    tree = own.tree(source)
    names = sorted(
        {
            spelling(n)
            for n in walk(tree)
            if isinstance(n, Name) and (n.declared or LETTER.fullmatch(n.text))
        }
    )
    free = [name for name in names if name not in setting.letters]
    resolver = Resolver(Vocabulary(replace(own, letters=frozenset(names))))
    whole = resolver.resolved(source, tree)
    rational = Rational(resolver, Converter(Ring()), [whole])
    top, bottom, _ = rational.fraction(whole)
    degrees = dict(zip(rational.field.names, map(int, top.degrees()), strict=True))
    likely = [name for name in ("x", *setting.variables, *_UNKNOWNS) if name in free]
    likely = [*as_names(named[1])] if named else likely or free[:1] * (len(free) == 1)
    if not likely:
        raise InputError(f"{text[:60]!r} has no unknown x. Give --roots a polynomial in x.")
    unknown = next((name for name in likely if degrees.get(name, 0) > 1), likely[0])
    if unknown != "x" and len({*likely}) > 1:
        note(
            f"{unknown} was taken for the unknown. To name it, write --roots 'P({unknown}) = ...'."
        )
    for name in free:
        if re.fullmatch(f"{unknown}[0-9]+", name):
            raise InputError(f"{name} is no coefficient. Write {unknown}^{name[len(unknown) :]}.")
        if name != unknown and name in setting.variables:
            raise InputError(f"{name} is both a root and a coefficient. Rename one of them.")
    by_power: dict[int, dict[Powers, Coefficients]] = {}
    for powers, terms in rational.in_basis(top, Basis.ELEMENTARY).items():
        rest = tuple(pair for pair in powers if pair[0] != unknown)
        by_power.setdefault(dict(powers).get(unknown, 0), {})[rest] = terms
    degree = max(by_power, default=0)
    if not degree or unknown in rational.field.variables(rational.field.ratio(bottom)):
        raise InputError(f"{text[:60]!r} is no polynomial in {unknown} that has roots. Give one.")
    if setting.points not in (None, degree):
        raise InputError(
            f"the polynomial has {degree} roots, but there are {setting.points} points. "
            "Make them agree."
        )
    letters = setting.letters | {*names} - {unknown}
    found = replace(setting, points=degree, series=1, letters=letters)
    return found, [by_power.get(k, {}) for k in range(degree, -1, -1)]
