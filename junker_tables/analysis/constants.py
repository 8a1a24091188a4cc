"""A field that also holds constants such as sqrt(pi), log(2) and sin(a).

Each constant is a new variable. What is an identity in these variables holds for their values too,
provided that nothing was divided by a hidden zero; `is_zero` is there to look for those.
"""

from collections.abc import Iterable
from fractions import Fraction
from math import prod
from typing import Any

from flint import acb, ctx, fmpq

from junker_tables import limits
from junker_tables.analysis.certified import decimal_text, precisions, rounded
from junker_tables.analysis.functions import SEQUENCES
from junker_tables.coefficients.formula_text import Formula, decimal
from junker_tables.coefficients.polynomials import Poly
from junker_tables.coefficients.rational_functions import ONE, ZERO, Field, Scalar
from junker_tables.errors import InputError, LimitError
from junker_tables.syntax.evaluator import Fault
from junker_tables.syntax.input_to_text import as_source
from junker_tables.syntax.source_text import Source
from junker_tables.syntax.tree import Name, Node, walk
from junker_tables.textio.notes import note

NAMED_CONSTANTS = ("pi", "e", "E", "I")
_MEANINGS = {"e": "Euler's number", "E": "Euler's number", "I": "the imaginary unit"}


def source_of(given: Any, letters: frozenset[str]) -> Source:
    """The text of an expression in which pi, e, E and I are constants, unless among `letters`."""
    symbols = {str(symbol).replace("π", "pi") for symbol in getattr(given, "free_symbols", ())}
    for name in sorted(symbols & {*NAMED_CONSTANTS} - letters):
        raise InputError(
            f"the symbol {name} would be read as a constant. Give letters={name!r}, or rename it."
        )
    for name in {*map(str, getattr(given, "atoms", tuple)())} & {"pi", "I"} & letters - symbols:
        raise _both(name)
    return as_source(given, letters)


def note_constants(tree: Node) -> None:
    """Tell the user of each e, E or I that was read as a constant.

    Kepler's e, an energy E and a current I are as common as the constants.
    """
    for node in walk(tree):
        if isinstance(node, Name) and node.text in _MEANINGS and not node.declared:
            name = node.text
            note(
                f"{name} was read as {_MEANINGS[name]}. For a plain letter, give --letters {name}."
            )


def _both(name: str) -> InputError:
    return InputError(
        f"{name} is a letter here, but the constant {name} comes up too. Rename the letter."
    )


class Constants(Field):
    """The rational functions in some letters and in irrational constants, added as they come up.

    SymPy is imported only when the first constant does.
    """

    def __init__(self, names: Iterable[str]) -> None:
        self.letters = list(names)
        super().__init__([*self.letters, *(f"_{i}" for i in range(limits.MAX_CONSTANTS))])
        self._values: dict[Any, str] = {}
        self._divisors: set[Scalar] = set()  # known not to be 0

    def named_constant(self, name: str) -> Scalar:
        """The constant that is called pi, e, E or I."""
        import sympy

        return self.from_sympy(getattr(sympy, "E" if name == "e" else name))

    def function(self, name: str, arguments: Iterable[Scalar]) -> Scalar:
        """The value of a named function at arguments that are constant."""
        from junker_tables.analysis.sympy_values import function_value

        values = [self.to_sympy(argument) for argument in arguments]
        if name in SEQUENCES and any(n.is_Rational and abs(n) > limits.MAX_DEGREE for n in values):
            raise LimitError(f"an argument of {name} is beyond the limit of {limits.MAX_DEGREE:,}.")
        return self.from_sympy(function_value(name, values))

    def general_power(self, base: Scalar, exponent: Scalar) -> Scalar:
        """The principal value of a power whose exponent need not be an integer."""
        if base == 1:
            return ONE
        for value in self.parts(exponent)[0].coeffs():
            self.check_bits(int(abs(value).ceil()) * 100 + int(value.q))
        return self.from_sympy(self.to_sympy(base) ** self.to_sympy(exponent))

    def has_constants(self, value: Scalar) -> bool:
        """Whether a value holds an irrational constant."""
        return bool(self._values) and not self.variables(value) <= set(self.letters)

    def hidden_letters(self, value: Scalar) -> set[str]:
        """The letters inside the constants of a value, as a is inside exp(a)."""
        present = (c for c, name in self._values.items() if name in self.variables(value))
        return {symbol.name for constant in present for symbol in constant.free_symbols}

    def check_divisor(self, value: Scalar) -> None:
        """Refuse a value whose denominator is a hidden zero."""
        if self.has_constants(value) and (bottom := self.ratio(value.bottom)) not in self._divisors:
            if self.is_zero(bottom):
                raise InputError(
                    "a hidden relation between the constants makes a divisor 0. Simplify the "
                    "input, and write related functions in one way."
                )
            self._divisors.add(bottom)

    def may_hide_an_integer(self, value: Scalar) -> bool:
        """Whether a value with irrational constants cannot be told from an integer."""
        if not self.has_constants(value):
            return False
        from junker_tables.analysis.nonzero_proof import ball

        with ctx.workprec(200):
            return bool(ball(self.to_sympy(value)).contains_integer())

    def is_zero(self, value: Scalar) -> bool:
        """Whether a value is 0, also through a relation between its constants.

        Raises `InputError` if that can be neither shown nor refuted.
        """
        if not self.has_constants(value):
            return not value
        self.check_divisor(value)
        import sympy

        from junker_tables.analysis.nonzero_proof import is_nonzero

        top = self._polynomial(value.top)
        if is_nonzero(top):
            return False
        size = sympy.count_ops(top)
        if (
            sympy.expand(top) == 0
            or (size < 500 and sympy.expand(top.rewrite([sympy.sin, sympy.cos], sympy.exp)) == 0)
            or (size < 50 and sympy.simplify(top) == 0)
        ):
            return True
        raise InputError(
            f"it cannot be decided whether {self.formula(value)[:200]} is 0. Simplify the input."
        )

    def simplified(self, value: Scalar) -> Scalar:
        """A value with its powers of radicals reduced, and sin² too where the cosine occurs."""
        if not self.has_constants(value):
            return value
        self.check_divisor(value)
        top, bottom = (self.from_sympy(self._polynomial(p)) for p in self.parts(value))
        return self._without_squared_sines(top) / self._without_squared_sines(bottom)

    def _without_squared_sines(self, value: Scalar) -> Scalar:
        import sympy

        for constant, name in self._values.items():
            cosine = isinstance(constant, sympy.sin) and self._values.get(sympy.cos(*constant.args))
            if {name, cosine} <= self.variables(value):
                sine, square = self.letter(name), 1 - self.letter(str(cosine)) ** 2
                value = sum(
                    part * square ** (j // 2) * sine ** (j % 2)
                    for j, part in enumerate(self.coefficients(value, name))
                )
        return value

    def decimal(self, value: Scalar, digits: int) -> Formula | None:
        """A value rounded to so many certified digits, or None unless it is a real number."""
        if self.variables(value) & set(self.letters):
            return None
        zero = self.is_zero(value)
        for bits in precisions(digits):
            with ctx.workprec(bits):
                if zero or isinstance(value, fmpq):
                    enclosure = acb(0 if zero else value)
                else:
                    from junker_tables.analysis.nonzero_proof import ball

                    enclosure = ball(self.to_sympy(value))
                if not enclosure.is_finite() or not enclosure.imag.is_zero():
                    break
                if (nearest := rounded(enclosure.real, digits)) is not None:
                    return decimal(decimal_text(nearest))
        return None

    def to_sympy(self, value: Scalar) -> Any:
        """A value as a SymPy expression."""
        top, bottom = self.parts(value)
        return self._polynomial(top) / self._polynomial(bottom)

    def from_sympy(self, value: Any) -> Scalar:
        """A SymPy expression as a value of the field, with a variable for each new constant."""
        import sympy

        if value.is_Rational:
            return fmpq(value.p, value.q)
        if value.has(sympy.zoo, sympy.nan, sympy.oo, -sympy.oo):
            raise Fault("{part} is infinite or undefined", "Choose another point, with --at.")
        if value.is_Symbol:
            return self.letter(value.name)
        if value.is_Add:
            return sum(map(self.from_sympy, value.args), ZERO)
        if value.is_Mul:
            return prod(map(self.from_sympy, value.args), start=ONE)
        base, exponent = (value, sympy.S.One) if value is sympy.I else value.as_base_exp()
        if exponent.is_Add:
            return prod((self.from_sympy(base**term) for term in exponent.args), start=ONE)
        if exponent.is_Integer and exponent != 1:
            return self.power(self.from_sympy(base), int(exponent))
        factor, rest = exponent.as_coeff_Mul()
        return self.power(self._variable(base, rest, factor.q), factor.p)

    def _variable(self, base: Any, exponent: Any, root: int) -> Scalar:
        import sympy

        from junker_tables.analysis.sympy_values import formula_of

        value = sympy.Pow(base, exponent / root)
        if value not in self._values:
            for name in {"pi", "I"} & {*self.letters}:
                if value.has(getattr(sympy, name)):
                    raise _both(name)
            if len(self._values) == limits.MAX_CONSTANTS:
                raise LimitError(
                    f"there are more than {limits.MAX_CONSTANTS} irrational constants."
                )
            index = len(self.letters) + len(self._values)
            self._values[value] = self.names[index]
            plain = exponent == 1 and base is not sympy.E
            self.symbols[index] = (
                (formula_of(base), Fraction(1, root)) if plain else (formula_of(value), Fraction(1))
            )
        return self.letter(self._values[value])

    def _polynomial(self, value: Poly) -> Any:
        import sympy

        values = [*map(sympy.Symbol, self.letters), *self._values]
        self.work.spend(5000 * len(value))
        return sympy.Add(
            *(
                sympy.Mul(
                    sympy.Rational(int(n.p), int(n.q)),
                    *(base ** int(k) for base, k in zip(values, powers, strict=False) if k),
                )
                for powers, n in value.terms()
            )
        )
