"""The public class `SymmetricFunction`: a multisymmetric polynomial as a value.

The calculations are those of `calculator`. Stored pickles name this module, so it must stay.
"""

import json
import re
import sys
import zlib
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import partial
from numbers import Rational
from typing import TYPE_CHECKING, Any, TypeAlias

from junker_tables.algebra.bases import Basis
from junker_tables.algebra.values_at_points import ValuesAtPoints
from junker_tables.arguments import as_choice, as_count
from junker_tables.calculator.binding.delta_operator import read_operator
from junker_tables.calculator.bound_tree import Apply, Node, Product, Sum, as_node, raised
from junker_tables.calculator.common_weight import common_weight
from junker_tables.calculator.from_coefficients import value_from
from junker_tables.calculator.pipeline import calculated
from junker_tables.calculator.question import answer
from junker_tables.calculator.read_as_line import Reading
from junker_tables.calculator.reserved_letters import (
    FAMILIES,
    in_family,
    radicand,
    with_moments_alike,
)
from junker_tables.calculator.result import Coefficients, Value
from junker_tables.calculator.ring.change_of_basis import sample_points
from junker_tables.calculator.ring.differential_operators import image_basis
from junker_tables.calculator.valid_point_counts import (
    Again,
    holds_for,
    needs_its_points,
    restricted,
    without_trials,
)
from junker_tables.calculator.writing.style import Style
from junker_tables.calculator.writing.term_order import in_order
from junker_tables.calculator.writing.text import function_json, function_text
from junker_tables.combinatorics import Partition, Weight
from junker_tables.errors import InputError, LimitError
from junker_tables.notation.labels import LETTERS, NOTATIONS, SERIES, Notation, check_notation
from junker_tables.notation.symbols import Script
from junker_tables.render.systems.syntax import SYSTEMS
from junker_tables.syntax.input_to_text import is_sympy
from junker_tables.syntax.letters import LETTER
from junker_tables.syntax.numbers import as_fraction

if TYPE_CHECKING:
    from sympy import Expr

    Operand: TypeAlias = "SymmetricFunction | Fraction | int | Expr"

FORMATS = ("text", "latex", "json", *SYSTEMS)


class SymmetricFunction:
    """A symmetric function, written in one basis. It never changes; `parse` makes one.

    Functions add, subtract and multiply, also with ints, Fractions and SymPy's symbols, and the
    result is in the basis of the left one. Two are equal if they are so for every number of points.

    >>> from junker_tables import parse
    >>> parse("a1") ** 2 - 2 * parse("a11") == parse("s11")
    True
    """

    __slots__ = ("_reading", "_style", "_value")
    _value: Value
    _style: Style
    _reading: Reading | str | None  # if `parse` made it; a pickle keeps only the expression

    def __new__(cls, *arguments: object) -> "SymmetricFunction":
        """Refuse to make a function directly; `parse` makes one."""
        raise InputError("a SymmetricFunction is not made directly. Use parse('a1*a2 - a12').")

    @property
    def basis(self) -> str:
        """The name of the function's basis: "elementary", "power", "monomial", or another of `to`.

        >>> from junker_tables import parse
        >>> parse("s12").basis
        'power'
        """
        return self._value.basis.value

    @property
    def name(self) -> str | None:
        """Junker's name, if this is a relation that has one (§6.1), and else None.

        >>> from junker_tables import relations
        >>> relations(2)[0].name
        'II22'
        """
        return self._value.name

    @property
    def weight(self) -> Weight | None:
        """The degree of the function in each series, or None if it is 0 or not homogeneous.

        Letters count for nothing, and the weight of a denominator is subtracted.

        >>> from junker_tables import parse
        >>> parse("a1*s112").weight, parse("p3").weight, parse("a1 + a2").weight
        ((3, 1), (3, 0), None)
        """
        return common_weight(self._value)

    def terms(self) -> dict[Partition, Fraction]:
        """The non-zero coefficients, in the order of the tables.

        Each key is a partition: a tuple with one vector of degrees for each factor (§1).

        >>> from junker_tables import parse
        >>> parse("2*a1*a22").terms()
        {((0, 2), (1, 0)): Fraction(2, 1)}
        """
        basis, terms = self._value.basis, self._numeric().plain or {}
        return {partition: value[0] for partition, value in in_order(basis, terms)}

    @staticmethod
    def from_terms(terms: Mapping[Any, Any], basis: str = "elementary") -> "SymmetricFunction":
        """Make a function from its coefficients by partition, as `terms` gives them.

        Args:
            terms: exact coefficients by partition. For one series a part may be a plain number.
            basis: as for `to`.

        >>> SymmetricFunction.from_terms({((2, 0), (0, 1)): 3, (1, 1): "1/2"}, "monomial")
        parse('3*sum(x1^2*y2) + 1/2*sum(x1*x2)')
        """
        value = value_from(terms, Basis.named(basis))
        notation: Notation = "classical" if value.basis is Basis.SCHUR else "junker"
        function = _made(value, Style(notation))
        return function._of(as_node(value))

    def to(self, basis: str, *, points: int | None = None) -> "SymmetricFunction":
        """The same function in another basis (§3, §4 and §6).

        Args:
            basis: "elementary", "power", "monomial", "complete", "forgotten", "augmented" or
                "schur", or its letter: "e", "p", "m", "h", "f", "am" or "s".
            points: the number of points. Without it the result holds for any number, or if that
                one would be too large, for the number with which the function was read.

        >>> from junker_tables import parse
        >>> print(parse("s111").to("elementary", points=2))
        a1^3 - 3*a1*a11
        """
        value, target, count = self._value, Basis.named(basis), _count(points)
        value.check_points(count)
        used = count
        try:
            converted = calculated(as_node(value), target, count)
        except LimitError:
            if count or not value.points:
                raise
            used = value.points
            converted = calculated(as_node(value), target, used)
        fixed = value.divisors and not converted.divisors  # they were those in r
        sample = count if fixed and count else value.sample
        function = self._like(converted, sample=sample, points=count or value.points)
        return function._restricted([as_node(value)], used, lambda _: value)

    def delta(self, operator: str, *, points: int | None = None) -> "SymmetricFunction":
        """The image under one of Junker's differential operators (§5 and §7.2).

        Args:
            operator: "x:y" for Δ_x^y = Σ y_i ∂/∂x_i, "x" for Δ_x = Σ ∂/∂x_i, or "x:y^2" for
                Σ y_i² ∂/∂x_i. Any series and any power will do.
            points: the number of points. Without it, that number is the letter r.

        >>> from junker_tables import parse
        >>> print(parse("a11").delta("x:y"), "and", parse("a11").delta("x"))
        a12 and (r - 1)*a1
        """
        value, rule, count = self._value, read_operator(operator), _count(points)
        value.check_points(count)
        image, basis = Apply("delta", rule, [value]), image_basis(value.basis, rule)
        function = self._like(calculated(image, basis, count, vanishing=False))
        again = partial(calculated, image, basis)
        return function._restricted([image, as_node(value)], count, again)

    def omega(self) -> "SymmetricFunction":
        """The image under the involution ω, which swaps e and h, in the same basis.

        >>> from junker_tables import parse
        >>> print(parse("a12").omega())
        2*a1*a2 - a12
        """
        return self._of(Apply("omega", None, [self._value]))

    def scalar(self, other: "SymmetricFunction") -> Fraction:
        """The scalar product in which the complete and the monomial functions are dual.

        Args:
            other: a function in any basis. The coefficients of both must be numbers.

        >>> from junker_tables import parse
        >>> parse("p1^3").scalar(parse("s[2,1]", notation="classical"))
        Fraction(2, 1)
        """
        operands = [function._numeric() for function in (self, _function(other))]
        return (self._of(Apply("scalar", None, operands))._value.plain or {}).get(
            ((), 0), Fraction()
        )

    def plethysm(self, inner: "SymmetricFunction") -> "SymmetricFunction":
        """This function of the terms of another.

        Args:
            inner: a function of any number of series. Its letters are raised like coordinates.

        >>> from junker_tables import parse
        >>> print(parse("h2").plethysm(parse("e2")).to("schur"))
        s[2,2] + s[1,1,1,1]
        """
        return self._with_other("plethysm", inner)

    def skew(self, other: "SymmetricFunction") -> "SymmetricFunction":
        """The image under the adjoint of multiplying by another function.

        Args:
            other: a function in any basis.

        >>> from junker_tables import parse
        >>> print(parse("p1^3").skew(parse("p1")))
        3*p1^2
        """
        return self._with_other("skew", other)

    def kronecker(self, other: "SymmetricFunction") -> "SymmetricFunction":
        """The product that corresponds to that of characters of the symmetric group.

        Args:
            other: a function of one series.

        >>> from junker_tables import parse
        >>> print(parse("e2").kronecker(parse("e2")).to("complete"))
        h2
        """
        return self._with_other("kronecker", other)

    def mean(self, moments: str = "cumulants") -> "SymmetricFunction":
        """The mean over samples of r independent points, or of as many as it was read with.

        Args:
            moments: "cumulants", "central" or "raw".

        >>> from junker_tables import parse
        >>> print(parse("k2^2").mean("central"))
        mu4/r + (r^2 - 2*r + 3)*mu2^2/(r*(r - 1))
        """
        value, family = self._value, as_choice(moments, "kind of moments", FAMILIES)
        mean = Apply("mean", family, (), [in_family(value, family)])
        averaged = calculated(mean, value.basis, value.points)
        return self._like(
            averaged, apart=True, moments=family, sample=None, most_points=None, trials=frozenset()
        )

    def evaluate(self, points: Iterable[Any]) -> Fraction:
        """The exact value at given points, computed from the definitions.

        Args:
            points: a list such as [(x1, y1), (x2, y2)], or [x1, x2] for one series, or a
                matrix with a point in each row. A coordinate is an int, a Fraction, or text
                such as "1/2" or "0.5". A float is refused, as it is not exact.

        >>> from junker_tables import parse
        >>> parse("a12").evaluate([(1, 2), (3, "1/2")])
        Fraction(13, 2)
        """
        if letters := sorted(self._value.letters):
            raise InputError(f"{letters[0]} has no rational value. Use .to_sympy(points=...).")
        if is_sympy(points) and hasattr(points, "tolist"):
            rows = points.tolist()
            points = rows[0] if len(rows) == 1 and self._value.series < 2 else rows
        needed = self._value.series
        given = list(points) if isinstance(points, Iterable) else [points]
        given = [[one] if isinstance(one, Rational) and needed < 2 else one for one in given]
        for point in given:
            if isinstance(point, str) or not hasattr(point, "__len__") or len(point) < needed:
                raise InputError(
                    f"{point!r} is no point for this function. Give a list of points, each with "
                    f"the coordinates ({', '.join(SERIES[: needed or 1])})."
                )
        self._value.check_points(len(given))
        self._check_made_for(len(given))
        try:
            return self._at([[as_fraction(value) for value in point] for point in given])
        except ZeroDivisionError:
            raise InputError(
                f"the function divides by zero at these {len(given)} points. Give more, or others."
            ) from None

    def render(
        self, format: str = "text", *, notation: str | None = None, digits: int | None = None
    ) -> str:
        """The text that `junker-tables expand` prints.

        Args:
            format: "text", "latex" or "json"; or "sympy", "sage", "mathematica", "singular" or
                "macaulay2", for input that defines f in that system.
            notation: "junker" for a112, "modern" for e[2,1], or "classical" for e3. By default
                the one in which it was read.
            digits: for a number, a decimal with so many significant digits.

        >>> from junker_tables import parse
        >>> parse("a1*a12").render("latex", notation="modern")
        'e_{1,0} e_{1,1}'
        """
        value, rounded = with_moments_alike(self._value), {}
        wanted = self._style.notation if notation is None else notation
        names = as_choice(wanted, "notation", NOTATIONS)
        if digits is not None:
            from junker_tables.calculator.writing.decimals import decimal

            rounded["decimal"] = decimal(value, digits)
        if (format := as_choice(format, "format", FORMATS)) in SYSTEMS:
            from junker_tables.render.systems.scripts import decimal_script, function_script

            if digits is not None:
                return decimal_script(rounded["decimal"], digits, SYSTEMS[format])
            return function_script(self.render(notation=notation), SYSTEMS[format])
        if format == "json":
            named = {"name": value.name} if value.name else {}
            read_as = {"read_as": self._read_as()} if self._reading else {}
            return json.dumps(named | function_json(value) | rounded | read_as)
        if text := rounded.get("decimal"):
            return re.sub(r"e\+?(.*)", r" \\cdot 10^{\1}", text) if format == "latex" else text
        if names == "classical":
            check_notation(names, self._value.series, "this function")
        script: Script = "latex" if format == "latex" else "plain"
        return function_text(value, self._style._replace(notation=value.unambiguous(names)), script)

    def to_sympy(self, *, points: int | None = None) -> Any:
        """A SymPy expression in symbols such as a12.

        Args:
            points: write it out in the coordinates x1, y1, x2, … of so many points.

        >>> from junker_tables import parse
        >>> parse("a12").to_sympy(points=2)
        x1*y2 + x2*y1
        """
        from junker_tables.calculator.writing.to_sympy import expression

        value = with_moments_alike(self._value)
        return expression(value, value.unambiguous(self._style.notation), _count(points))

    @staticmethod
    def from_sympy(
        expression: Any,
        basis: str | None = None,
        *,
        points: int | None = None,
        notation: str | None = None,
    ) -> "SymmetricFunction":
        """Make a function from a SymPy expression, such as `to_sympy` gives.

        Args:
            expression: a SymPy expression, whose symbols have the names that `parse` reads. Beside
                a function any other symbol is a letter, and a word such as kx always is.
            basis, points: as for `parse`.
            notation: as for `parse`. By default s[2,1] and m[2,1] hold partitions, unless another
                symbol belongs to Junker's or the modern notation.

        >>> from junker_tables import parse
        >>> SymmetricFunction.from_sympy(parse("s12").to_sympy(), "elementary")
        parse('a1*a2 - a12')
        """
        from junker_tables.calculator.from_sympy import (
            algebraic_text,
            are_partitions,
            may_be_letter,
        )
        from junker_tables.syntax.sympy_text import words_in

        text = algebraic_text(expression)
        names = {*map(str, getattr(expression, "free_symbols", ()))}
        if notation is None and are_partitions(names):
            notation = "classical"
        functions = {name for name in names if _is_function(name, notation)}
        letters = words_in(expression) - functions
        if functions:
            letters |= {
                name for name in names - functions if LETTER.fullmatch(name) and may_be_letter(name)
            }
        return read_function(text, basis, points, notation=notation, letters=letters)

    def __add__(self, other: "Operand") -> "SymmetricFunction":
        return self._with(other, lambda left, right: Sum([(1, left), (1, right)]))

    def __sub__(self, other: "Operand") -> "SymmetricFunction":
        return self._with(other, lambda left, right: Sum([(1, left), (-1, right)]))

    def __rsub__(self, other: "Operand") -> "SymmetricFunction":
        return self._with(other, lambda left, right: Sum([(-1, left), (1, right)]))

    def __neg__(self) -> "SymmetricFunction":
        return self * -1

    def __pos__(self) -> "SymmetricFunction":
        return self

    def __mul__(self, other: "Operand") -> "SymmetricFunction":
        return self._with(other, lambda left, right: Product([left, right]))

    __radd__ = __add__
    __rmul__ = __mul__

    def __truediv__(self, other: "Fraction | int | Expr") -> "SymmetricFunction":
        if _is_expression(other) and not isinstance(other, Rational):
            return self * other**-1
        if not isinstance(other, Rational):
            return NotImplemented
        return self * (1 / as_fraction(other))

    def __pow__(self, exponent: int) -> "SymmetricFunction":
        return self._of(raised(as_node(self._value), as_count(exponent, "the exponent", 0)))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, SymmetricFunction | Rational):
            return NotImplemented
        return not self - other

    def __hash__(self) -> int:
        """The value at fixed points, which is the same in every basis and family of moments."""
        value = self._value
        try:
            function = self._of(in_family(value, "cumulants")) if value.moments else self
            return hash(function._at(sample_points(6)))
        except (ZeroDivisionError, InputError):
            return 0

    def __bool__(self) -> bool:
        return bool(self._value.numerator)

    def __str__(self) -> str:
        return self.render()

    def __repr__(self) -> str:
        value = self._value
        notation = ", notation='classical'" if self._style.notation == "classical" else ""
        not_roots = (name for name in value.letters if not radicand(name))
        names = sorted(value.letters & value.declared if value.moments else not_roots)
        letters = f", letters={','.join(names)!r}" if names else ""
        moments = f", moments={value.moments!r}" if value.moments else ""
        return f"parse({self.render()!r}{notation}{letters}{moments})"

    def __reduce__(self) -> tuple[Any, ...]:
        value, style = self._value, self._style
        more = {"points": value.points, "declared": value.declared, "check": value.check}
        more |= {"apart": style.apart, "moments": value.moments, "unknown": style.unknown}
        more |= {"unchecked": value.unchecked, "read_as": self._read_as()}
        more |= {"most_points": value.most_points}
        stored = self.basis, (value.numerator, value.divisors), self.name, style.notation
        return _restore, (*stored, value.sample, style.cleared, more)

    def _check_made_for(self, count: int) -> None:
        """Refuse a number of points for which the form of this function does not hold."""
        if not holds_for(self._value, count):
            made_for = self._value.sample or self._value.most_points
            raise InputError(
                f"this function was made for {made_for} points, not {count}. "
                "Read it without points or variables, and it serves for any sample."
            )

    def _read_as(self) -> str | None:
        return self._reading.expression if isinstance(self._reading, Reading) else self._reading

    def _repr_latex_(self) -> str:
        return f"$\\displaystyle {self.render('latex')}$"

    def _numeric(self) -> Value:
        terms = self._value.plain
        if terms is None or any(power for _, power in terms):
            raise InputError(
                "the coefficients are not numbers. Fix r first, with .to(basis, points=...); for "
                "letters and quotients use .to_sympy()."
            )
        return self._value

    def _like(self, result: Value, apart: bool = False, **changes: Any) -> "SymmetricFunction":
        """Wrap a result, which keeps this function's notation, letters and number of points."""
        value, style, notation = self._value, self._style, self._style.notation
        if result.basis is Basis.SCHUR is not value.basis:
            notation = "classical"
        elif notation == "classical" and result.series > 1:
            notation = "modern"
        result = result._replace(points=value.points, sample=value.sample, declared=value.declared)
        unchecked = frozenset[str]().union(result.unchecked or (), value.unchecked or ())
        result = result._replace(moments=value.moments, unchecked=unchecked)
        result = result._replace(most_points=value.most_points, trials=value.trials)
        style = Style(notation, apart=apart or style.apart, unknown=style.unknown)
        return _made(result._replace(**changes), style)

    def _restricted(
        self, sources: Sequence[Node], points: int | None, again: Again, kept: bool = False
    ) -> "SymmetricFunction":
        value = restricted(self._value, sources, points, kept, again)
        return _made(value, self._style, self._reading)

    def _of(self, node: Node, basis: Basis | None = None, **changes: Any) -> "SymmetricFunction":
        result = calculated(node, basis or self._value.basis, None, checked=False)
        return self._like(result, **changes)

    def _with_other(self, name: str, other: object) -> "SymmetricFunction":
        return self._with(_function(other), lambda *both: Apply(name, None, (), both))

    def _with(self, other: object, operation: Callable[[Node, Node], Node]) -> "SymmetricFunction":
        if isinstance(other, Rational):
            return self._of(operation(as_node(self._value), as_fraction(other)))
        if _is_expression(other):
            other = self._read_beside(other)
        if not isinstance(other, SymmetricFunction):
            return NotImplemented  # type: ignore[no-any-return]
        left, right = self._value, other._value
        family = left.moments or right.moments
        counts = {left.points, right.points} - {None}
        return self._of(
            operation(in_family(left, family), in_family(right, family)),
            right.basis if left.basis is Basis.SCHUR and right.series > 1 else left.basis,
            points=counts.pop() if len(counts) == 1 else None,
            sample=left.sample or right.sample,
            most_points=min(filter(None, (left.most_points, right.most_points)), default=None),
            trials=left.trials | right.trials,
            declared=left.declared | right.declared,
            moments=family,
            apart=other._style.apart,
        )

    def _read_beside(self, expression: Any) -> "SymmetricFunction":
        """Read a SymPy expression as an operand. A symbol is a letter, unless we use its name.

        A short name of another notation, as e2 beside a1, may be either, and is refused.
        """
        from junker_tables.calculator.from_sympy import algebraic_text, are_partitions

        value = self._value
        names = {str(symbol) for symbol in expression.free_symbols} - {value.count_name}
        has_degrees = any(name.endswith(",0]") for name in names)
        is_classical = self._style.notation == "classical" and not has_degrees
        notation = "classical" if is_classical or are_partitions(names) else None
        known = value.declared | value.letters
        letters = {name for name in names if name in known or not _is_function(name, notation)}
        foreign = "[as][0-9]+" if self._style.notation == "classical" else "[ehmp][0-9]+"
        for name in sorted(names - letters):
            if re.fullmatch(foreign, name):
                raise InputError(
                    f"the symbol {name} may be a letter, or a function of another notation. Write "
                    f"parse({name!r}, letters={name!r}) for the first, or parse({name!r})."
                )
        moments = value.letters - value.declared if value.moments else frozenset()
        text, letters = algebraic_text(expression), letters - moments
        return read_function(
            text, letters=letters, notation=notation, moments=value.moments or None
        )

    def _at(self, points: Sequence[Sequence[Any]]) -> Fraction:
        """The value at some points. Each letter gets a number that is made from its name."""
        values, count, basis = ValuesAtPoints(points), len(points), self._value.basis

        def term(partition: Partition, power: int) -> Any:
            return count**power * values.member(basis, partition)

        return self._value.value(term, lambda name: zlib.crc32(name.encode()))


def read_function(
    text: str, basis: str | None = None, points: int | None = None, **options: Any
) -> SymmetricFunction:
    """Make the function that answers a question, with the numbers of points for which it holds.

    The options are those of `calculator.question.answer`. Users call `parse` instead.
    """
    ask = partial(answer, text, None if basis is None else Basis.named(basis), **options)
    answered = ask(points=points)
    function, bound, value = _made(*answered), answered.reading.bound, answered.value
    has_values = options.get("roots") is not None or bound.sides or options.get("sample")
    if has_values and not value.parts:
        return function  # a number, which no points change
    kept = basis is None and not options.get("reduce") and not bound.sides
    is_finished = bound.sides or options.get("weight") or options.get("resolvent")

    def again(count: int) -> Value:
        if is_finished or needs_its_points(bound.question):
            return ask(points=count).value
        return calculated(bound.question, value.basis, count)

    return function._restricted([bound.question, *bound.sides], value.points, again, kept)


def from_terms(
    basis: Basis, terms: Coefficients, name: str | None = None, notation: Notation = "junker"
) -> SymmetricFunction:
    """Make a function of non-zero coefficients whose parts have one length. Not public API."""
    return _made(Value.of(basis, terms)._replace(name=name), Style(notation))


def value_of(function: SymmetricFunction) -> Value:
    """Give the terms and divisors of a function. This is not public API."""
    return function._value


def style_of(function: SymmetricFunction) -> Style:
    """Give the way in which a function is printed. This is not public API."""
    return function._style


def reading_of(function: SymmetricFunction) -> Reading:
    """Give the reading of a function that `parse` has just made. This is not public API."""
    assert isinstance(function._reading, Reading)
    return function._reading


def with_reading(function: SymmetricFunction, reading: Reading) -> SymmetricFunction:
    """Attach a reading to the answer of a command that goes on from what it has read."""
    return _made(function._value, function._style, reading)


def _function(given: object) -> SymmetricFunction:
    if not isinstance(given, SymmetricFunction):
        raise InputError(f"{given!r} is no SymmetricFunction. Make one with parse(...).")
    return given


def _is_expression(given: object) -> bool:
    """Whether a value is an expression of SymPy. Whoever has one has imported SymPy already."""
    return "sympy" in sys.modules and isinstance(given, sys.modules["sympy"].Expr)


def _is_function(name: str, notation: str | None) -> bool:
    if not re.match(rf"sum\(|(?:{'|'.join(LETTERS)})[0-9[]", name):
        return False
    try:
        return bool(read_function(name, notation=notation)._value.parts)
    except InputError:  # as for a0
        return False


def _made(value: Value, style: Style, reading: Reading | str | None = None) -> SymmetricFunction:
    function = object.__new__(SymmetricFunction)
    function._value, function._style, function._reading = value, style, reading
    return function


def _restore(
    basis: str,
    terms: Any,
    name: str | None,
    notation: Notation = "junker",
    sample: int | None = None,
    cleared: bool = False,
    more: Mapping[str, Any] = {},
) -> SymmetricFunction:
    """Make a function from a pickle. Those of format 1 hold only the coefficients."""
    plain = isinstance(terms, Mapping)
    value = Value.of(Basis(basis), terms) if plain else Value(Basis(basis), *terms)
    facts = dict(more)
    style = Style(notation, cleared, facts.pop("apart", False), facts.pop("unknown", ""))
    read_as = facts.pop("read_as", None)
    return _made(without_trials(value._replace(name=name, sample=sample, **facts)), style, read_as)


def _count(points: int | None) -> int | None:
    return None if points is None else as_count(points, "the number of points")
