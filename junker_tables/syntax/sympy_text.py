"""Converting between SymPy's expressions and our text. Text is read by our parser alone."""

import re
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import sympy
from sympy.functions.special.polynomials import OrthogonalPolynomial
from sympy.printing.str import StrPrinter

from junker_tables.errors import InputError
from junker_tables.syntax.evaluator import Evaluator
from junker_tables.syntax.letters import LETTER
from junker_tables.syntax.parser import parse_tree
from junker_tables.syntax.source_text import Source
from junker_tables.syntax.tree import Call, Name

_WORD = re.compile(r"(?!I[IV]+[0-9])[^\W\d_]{2,}[0-9]*")  # but for Junker's relations


def rational(value: Fraction) -> Any:
    """Give a fraction as a number of SymPy."""
    return sympy.Rational(value.numerator, value.denominator)


def as_text(expression: Any) -> str:
    """Write a SymPy expression as text that our parser reads."""
    if isinstance(expression, sympy.Eq):
        return f"{as_text(expression.lhs)} = {as_text(expression.rhs)}"
    if isinstance(expression, sympy.Poly):
        expression = expression.as_expr()
    if isinstance(expression, int | Fraction):
        expression = rational(Fraction(expression))
    if not isinstance(expression, sympy.Expr):
        raise InputError(f"{expression!r} is not a SymPy expression. For text, use parse.")
    if expression.has(sympy.Float):
        raise InputError("the expression holds a Float, which is not exact. Use a Rational.")
    for symbol in expression.free_symbols:
        if not isinstance(parse_tree(Source(str(symbol)), {"sum"}), Name | Call):
            raise InputError(f"the symbol {str(symbol)!r} is not one name. Rename it.")
    return plain_text(expression)


def words_in(expression: Any) -> set[str]:
    """Give the names of an expression's symbols that text would make products of, such as kx."""
    names = map(str, getattr(expression, "free_symbols", ()))
    return {name for name in names if _WORD.fullmatch(name) and not LETTER.fullmatch(name)}


def function(name: str, arguments: Sequence[Any]) -> Any:
    """Apply the SymPy function that has one of our names to its arguments."""
    if match := re.fullmatch("hyp([0-9])f[0-9]", name):
        uppers = int(match[1])
        return sympy.hyper(arguments[:uppers], arguments[uppers:-1], arguments[-1])
    if name in ("product", "sum"):
        return getattr(sympy, name.capitalize())(arguments[0], tuple(arguments[1:]))
    known = getattr(sympy, name, sympy.Function(name))
    # SymPy's rules for its polynomials hold for whole degrees only.
    if isinstance(known, type) and issubclass(known, OrthogonalPolynomial):
        return known(*arguments, evaluate=bool(arguments[0].is_Integer))
    return known(*arguments)


def read_formula(text: str, letters: frozenset[str]) -> Any:
    """Read a formula that the program has printed, as a SymPy expression.

    Only pi and I are constants, unless they are among the `letters`.
    """
    source = Source(text, is_ours=True, letters=letters)
    return _Expressions(source).value(parse_tree(source))


def plain_text(expression: Any) -> str:
    """Write a SymPy expression in our spelling, with ^ for powers and its terms in their order."""
    return str(_Printer({"order": "none"}).doprint(expression)).replace("**", "^")


class _Printer(StrPrinter):  # type: ignore[misc]
    def _print_Exp1(self, _: Any) -> str:
        return "exp(1)"

    def _print_hyper(self, value: Any) -> str:
        arguments = self.stringify([*value.ap, *value.bq, value.argument], ", ")
        return f"hyp{len(value.ap)}f{len(value.bq)}({arguments})"

    def _print_Sum(self, value: Any) -> str:
        text = self._print(value.function)
        for limit in value.limits:
            text = f"sum({text}, {self.stringify(limit, ', ')})"
        return str(text)

    def _print_RisingFactorial(self, value: Any) -> str:
        return f"rf({self.stringify(value.args, ', ')})"


class _Expressions(Evaluator[Any]):
    def number(self, value: Fraction) -> Any:
        return sympy.Rational(value.numerator, value.denominator)

    def name(self, node: Name) -> Any:
        index = "".join(f"[{','.join(map(str, vector))}]" for vector in node.vectors)
        constants = {} if node.declared else {"pi": sympy.pi, "I": sympy.I, "inf": sympy.oo}
        return constants.get(node.text, sympy.Symbol(node.text + index))

    def call(self, node: Call) -> Any:
        return function(node.name, [self.value(argument) for argument in node.arguments])

    def sum(self, terms: Sequence[tuple[bool, Any]]) -> Any:
        return sympy.Add(*(-term if subtracted else term for subtracted, term in terms))

    def product(self, factors: Sequence[Any]) -> Any:
        return sympy.Mul(*factors)

    def inverse(self, value: Any) -> Any:
        return 1 / value

    def power(self, base: Any, exponent: Any) -> Any:
        return base**exponent
