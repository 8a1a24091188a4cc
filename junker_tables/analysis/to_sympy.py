"""Between our formulas and SymPy's expressions. Text is read by our parser alone."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import sympy
from sympy.printing.str import StrPrinter

from junker_tables.analysis.functions import FAMILIES, FUNCTIONS, HYPERGEOMETRIC
from junker_tables.notation.formulas import Formula
from junker_tables.notation.parser import parse_tree
from junker_tables.notation.syntax import Call, Evaluator, Name, Source

_POLYNOMIALS = [name for name, family in FAMILIES.items() if family.first]


def function(name: str, arguments: Sequence[Any]) -> Any:
    if name in HYPERGEOMETRIC:
        uppers = HYPERGEOMETRIC[name][0]
        return sympy.hyper(arguments[:uppers], arguments[uppers:-1], arguments[-1])
    if name in ("product", "sum"):
        return getattr(sympy, name.capitalize())(arguments[0], tuple(arguments[1:]))
    if name in _POLYNOMIALS and not arguments[0].is_Integer:
        return getattr(sympy, name)(*arguments, evaluate=False)
    return getattr(sympy, name, sympy.Function(name))(*arguments)


def function_value(name: str, arguments: Sequence[Any]) -> Any:
    """For calculating. SymPy's polynomials are kept out, as their rules hold for whole degrees."""
    first, last = arguments[0], arguments[-1]
    if name in HYPERGEOMETRIC:
        if any(b.is_Integer and b <= 0 for b in arguments[HYPERGEOMETRIC[name][0] : -1]):
            return sympy.nan
        return sympy.S.One if last == 0 else function(name, arguments)
    if name not in _POLYNOMIALS:
        return function(name, arguments)
    if last == 0 and name.startswith("chebyshev"):
        return sympy.cos(sympy.pi * first / 2)
    if last == 0 and name in ("hermite", "legendre"):
        scale = 2**first if name == "hermite" else 1 / sympy.gamma(1 + first / 2)
        return scale * sympy.sqrt(sympy.pi) / sympy.gamma((1 - first) / 2)
    return sympy.Function(name)(*arguments)


def read_formula(text: str, letters: frozenset[str]) -> Any:
    """What the program has printed. Only pi and I are constants, unless they are `letters`."""
    source = Source(text, own=True, letters=letters)
    return _Expressions(source).value(parse_tree(source, {*FUNCTIONS, "product", "sum"}))


def formula_of(expression: Any) -> Formula:
    return Formula(plain_text(expression), sympy.latex(expression))


def plain_text(expression: Any) -> str:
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
        constants = {} if node.declared else {"pi": sympy.pi, "I": sympy.I}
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
