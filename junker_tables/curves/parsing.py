"""Parsing the equations of curves into forms: homogeneous polynomials in x, y and z."""

import re
from collections.abc import Sequence
from fractions import Fraction
from functools import reduce
from typing import Any, NamedTuple

from junker_tables import limits
from junker_tables.analysis.implicit_products import note_runs, parse_runs
from junker_tables.calculator.binding.options import as_variables
from junker_tables.coefficients.formula_text import Formula, polynomial
from junker_tables.coefficients.polynomials import Poly, Work, height, names_of, primitive, to_flint
from junker_tables.coefficients.rational_functions import ONE, Field, Ratio, Scalar, as_integer
from junker_tables.errors import InputError, LimitError, ParseError
from junker_tables.syntax.evaluator import Evaluator, Fault
from junker_tables.syntax.input_to_text import as_source
from junker_tables.syntax.letters import GREEK_LETTERS, letters_in, unused
from junker_tables.syntax.parser import as_letters, parse_tree
from junker_tables.syntax.source_text import Source
from junker_tables.syntax.tree import Name, Node
from junker_tables.textio.notes import note

XYZ = ("x", "y", "z")
_WORK_CURE = "Use fewer letters or smaller numbers."


class Curves(NamedTuple):
    """Forms in one ring, whose variables are the three coordinates and then the letters.

    A curve that was typed with quotients is multiplied out. For each curve, `divisors` has the
    irreducible factors of what it divides by.
    """

    forms: list[Poly]
    divisors: list[list[Poly]]

    @property
    def excluded(self) -> list[Poly]:
        """The divisors that depend on a coordinate. Points at which one is 0 are left out."""
        return [value for factors in self.divisors for value in factors if degree(value)]

    @property
    def has_letters(self) -> bool:
        """Whether any coefficient of the curves holds a letter."""
        return bool(self.forms[0].context().nvars() > 3)


def read_curves(*curves: Any, letters: Any = None, variables: Any = None) -> Curves:
    """Parse equations or polynomials into forms over one ring.

    The coordinates are the `variables`. By default they are x, y and z, unless the input has just
    two or three other letters.

    >>> read_curves("y = x^2 + 1").forms
    [-x^2 + y*z - z^2]
    """
    sources = [as_source(curve, as_letters(letters)) for curve in curves]
    if variables is not None:
        return _read(sources, _as_coordinates(variables))
    try:
        return _read(sources, XYZ)
    except InputError as error:
        trees = [parse_tree(source, equation=True, split=_is_product) for source in sources]
        names = [name for name in letters_in(trees) if name not in sources[0].letters]
        if len(names) not in (2, 3) or {"x", "y"} & {*names}:
            raise
        try:
            parsed = _read(sources, names)
        except ParseError:
            raise
        except InputError:
            raise error from None
    of_form = ""
    if len(names) == 3:
        of_form = f" of a form, with {names[-1]} = 1 at finite points"
    taken = f"{','.join(names)} were taken for the variables{of_form}"
    note(f"{taken}. To name others, give --variables.")
    return parsed


def _as_coordinates(given: Any) -> list[str]:
    names = list(as_variables(given))
    if len(names) not in (2, 3) or any("[" in name for name in names):
        raise InputError(
            f"{','.join(names)[:60]} are not the coordinates of a plane. Give two variables, "
            "as u,v, or three for a form."
        )
    return names


def _read(sources: Sequence[Source], names: Sequence[str]) -> Curves:
    """Parse the sources with these names for the two or three coordinates."""
    for name in sorted({*names} & sources[0].letters):
        raise InputError(f"{name} is a coordinate of the curves. Give the letter another name.")
    coordinate = "|".join(map(re.escape, names))
    together = re.compile(f"[a-zA-Z]?(?:{coordinate})+")  # axy^2 is a*x*y^2

    def split(name: str, _: bool) -> bool:
        return name not in (*names, *GREEK_LETTERS) and bool(together.fullmatch(name))

    sources = [source._replace(letters=source.letters | {*names}) for source in sources]
    trees, runs = parse_runs(sources, split)
    letters = [name for name in letters_in(trees) if name not in names]
    homogeneous = names if len(names) == 3 else [*names, unused("zwt", [*names, *letters])]
    field = Field([*homogeneous, *letters])
    field.work = Work(_WORK_CURE)
    curves = Curves([], [])
    for source, tree in zip(sources, trees, strict=True):
        reader = _QuotientEvaluator(source, field)
        numerator = field.parts(reader.value(tree))[0]
        divisors = [primitive(f) for value in reader.divisors for f, _ in value.factor()[1]]
        divisors = list({str(value): value for value in divisors}.values())
        for divisor in divisors:
            while numerator and any(divisor.degrees()[:3]) and not numerator % divisor:
                numerator /= divisor
        if not any(any(powers[:3]) for powers in numerator.monoms()):
            raise _no_curve(source, tree, names)
        curves.forms.append(_homogenized(numerator, source))
        curves.divisors.append([_homogenized(divisor, source) for divisor in divisors])
    note_runs(runs, names)
    return curves


def degree(form: Poly) -> int:
    """The degree of a form in the three coordinates. Letters do not count."""
    return int(sum(form.monomial(0)[:3])) if form else 0


def curve_formula(form: Poly) -> Formula:
    """The formula of a form: in x and y alone, unless the line at infinity is a component."""
    return polynomial(form if not form.subs({2: 0}) else form.subs({2: 1}))


def _no_curve(source: Source, tree: Node, names: Sequence[str]) -> InputError:
    present, wanted = letters_in([tree]), f"Give an equation in {names[0]} and {names[1]}"
    if present and not {*present} & {*names}:
        return InputError(
            f"{_quoted(source)} has no {names[0]} or {names[1]}. {wanted}, or name its coordinates "
            "with --variables."
        )
    return InputError(f"{_quoted(source)} has a constant numerator, and is not a curve. {wanted}.")


def _quoted(source: Source) -> str:
    return repr(source.text if len(source.text) < 60 else source.text[:57] + "...")


def _homogenized(value: Poly, source: Source) -> Poly:
    degrees = {sum(powers[:3]) for powers in value.monoms()}
    if value.degrees()[2] and len(degrees) > 1:
        x, y, z = names_of(value.context())[:3]
        raise InputError(
            f"{_quoted(source)} holds {z} but is not homogeneous. Give a polynomial in {x} and "
            f"{y}, or a form in {x}, {y} and {z}, or name the coordinates with --variables."
        )
    top = max(degrees)
    terms = {(i, j, top - i - j, *rest): n for (i, j, _, *rest), n in value.terms()}
    return value.context().from_dict(terms)


class _QuotientEvaluator(Evaluator[Scalar]):
    """Evaluates an equation to a rational function, and records what it divides by."""

    def __init__(self, source: Source, field: Field) -> None:
        super().__init__(source)
        self.field, self.divisors = field, list[Poly]()

    def number(self, value: Fraction) -> Scalar:
        return to_flint(value)

    def name(self, node: Name) -> Scalar:
        text = node.text
        # x2 is likelier a power than a letter, unless x1 or x_2 shows that indices are in use.
        powerlike = text[0] in self.field.names[:3] and text[1:].isdigit() and not node.declared
        if powerlike and not re.search(f"{text[0]}(?:[01_₀-₉])", self.source.text):
            cure = f"Write a power as in {text[0]}^2, or a letter as in {text[0]}_2."
            raise Fault(f"unknown symbol {text[:30]!r}", cure)
        if node.vectors or text not in self.field.names:
            cure = "Coefficients are rational numbers and letters; write a product with *."
            raise Fault(f"unknown symbol {text[:30]!r}", cure)
        return self.field.letter(text)

    def sum(self, terms: Sequence[tuple[bool, Scalar]]) -> Scalar:
        values = [-term if subtracted else term for subtracted, term in terms]
        while values[1:]:  # in pairs, to keep long sums quick
            values = [self._checked(sum(values[i : i + 2])) for i in range(0, len(values), 2)]
        return values[0]

    def product(self, factors: Sequence[Scalar]) -> Scalar:
        return reduce(lambda left, right: self._checked(left * right), factors)

    def inverse(self, value: Scalar) -> Scalar:
        if not value:
            raise Fault("division by zero", "Correct the divisor.")
        if isinstance(value, Ratio):
            self.divisors.append(value.top)
        return ONE / value

    def power(self, base: Scalar, exponent: Scalar) -> Scalar:
        if (times := as_integer(exponent)) is None:
            raise Fault("this is no polynomial or quotient", "Use a whole exponent.")
        base, count = self.inverse(base) if times < 0 else base, abs(times)
        for part in self.field.parts(base):
            _check_limits(count * max(part.total_degree(), 0), count * (height(part) - 1))
        return self._checked(self.field.power(base, count))

    def _checked(self, value: Scalar) -> Scalar:
        for part in self.field.parts(value):
            _check_limits(part.total_degree(), height(part))
        return value


def _check_limits(total_degree: int, bits: int) -> None:
    if total_degree > limits.MAX_CURVE_DEGREE:
        raise LimitError(f"a curve has a degree above the limit of {limits.MAX_CURVE_DEGREE}.")
    if bits > limits.MAX_DIGITS * 10 // 3:
        raise LimitError(f"a number has more than {limits.MAX_DIGITS:,} digits. Use smaller ones.")


def _is_product(name: str, _: bool) -> bool:
    return name.isalpha() and len(name) < 4 and name not in GREEK_LETTERS
