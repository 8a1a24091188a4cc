"""The syntax of each system: its names, numbers, lists and declarations.

A text with {fields} is a pattern for `str.format`.
"""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from junker_tables.render.systems import rings

SIGNATURE = "Written by junker-tables for {title}."
"""The comment by which `diff` knows such a file."""


class Names(NamedTuple):
    """The rules by which a system's identifiers are formed."""

    reserved: str  # a pattern for the names that have a meaning there, or in what we write
    suffix: str  # frees such a name
    joint: str = "_"  # between the pieces of a name, if the system allows any
    indexed: str = ""  # a name with its `indices`. Without this they join the name
    vector: str = ""  # one of several vectors among the indices


class Numbers(NamedTuple):
    """The patterns by which a system writes decimals, fractions, integers and square roots."""

    decimal: str  # all statements that make f a number of so many `digits`, or `bits`
    fraction: str = "{}/{}"
    integer: str = "{}"  # one that is a whole formula
    most_digits: int | None = None  # above which an integer is read only in base 16
    root: str = ""  # of a whole number. Without this, the ring has a variable for it


class Statements(NamedTuple):
    """The patterns of the statements that define a function, a table or relations in a system.

    `ring` is R, or its field of fractions. `count` and `width` are the numbers of rows and columns.
    """

    function: str
    labels: str
    entries: str  # around the rows
    row: str
    relations: str
    long_sum: str = ""  # for a system that cannot read thousands of plus signs
    no_relations: str = ""  # what stands in an empty list of them


class System(NamedTuple):
    """All that is needed to write a script for one system of computer algebra."""

    title: str
    extension: str
    comment: str
    declarations: Callable[[rings.Ring], list[str]]
    names: Names
    numbers: Numbers
    statements: Statements
    power: str = "^"
    over: str = "/"
    fractions: str = "R"  # the ring that holds quotients


_SYMPY = System(
    title="SymPy",
    extension="py",
    comment="# {}",
    declarations=rings.sympy,
    names=Names("[CEINOQS]|pi|lambda|beta|gamma|zeta", "_"),
    numbers=Numbers(
        decimal='from sympy import Float\n\nf = Float("{mantissa}e{exponent}", {digits})',
        fraction="Rational({}, {})",
        integer="Rational({})",
        most_digits=4_000,
        root="sqrt({})",
    ),
    statements=Statements(
        function="{name} = {formula}",
        labels="{name} = Matrix([{formulas}])",
        entries="entries = Matrix([{rows}])",
        row="[{}]",
        relations="relations = [{formulas}]",
        long_sum="Add({})",
    ),
    power="**",
)

_SAGE = System(
    title="Sage",
    extension="sage",
    comment="# {}",
    declarations=rings.sage,
    names=Names("[eiINOR]|pi|lambda|beta|gamma|Gamma|zeta|psi|sigma", "_"),
    numbers=Numbers('f = RealField({bits})("{mantissa}e{exponent}")', root="QQbar({}).sqrt()"),
    statements=Statements(
        function="{name} = {ring}({formula})",
        labels="{name} = vector({ring}, [{formulas}])",
        entries="entries = matrix(QQ, [{rows}])",
        row="[{}]",
        relations="relations = [{formulas}]",
        long_sum="sum([{}])",
    ),
    fractions="R.fraction_field()",
)

_MATHEMATICA = System(
    title="Mathematica",
    extension="wl",
    comment="(* {} *)",
    declarations=rings.mathematica,
    names=Names("[CDEIKNO]|[A-Z][a-z].*", "Var", "", "{stem}[{indices}]", "{{{}}}"),
    numbers=Numbers("f = {mantissa}`{digits}*^{exponent};", root="Sqrt[{}]"),
    statements=Statements(
        function="{name} = ({formula});",
        labels="{name} = {{{formulas}}};",
        entries="entries = {{{rows}}};",
        row="{{{}}}",
        relations="relations = {{{formulas}}};",
        long_sum="Plus[{}]",
    ),
)

_SINGULAR = System(
    title="Singular",
    extension="sing",
    comment="// {}",
    declarations=rings.singular,
    names=Names("R|R0", "_"),
    numbers=Numbers("ring R = (real, {digits}), x, dp;\nnumber f = {mantissa}e{exponent:+};"),
    statements=Statements(
        function="poly {name} = {formula};",
        labels="matrix {name}[{count}][1] = {formulas};",
        entries="matrix entries[{count}][{width}] = {rows};",
        row="{}",
        relations="ideal relations = {formulas};",
        no_relations="0",
    ),
    over=" / ",  # or it would read x^2/3 as x^(2/3)
)

_MACAULAY2 = System(
    title="Macaulay2",
    extension="m2",
    comment="-- {}",
    declarations=rings.macaulay2,
    # o1, o2, … are the results of a session.
    names=Names("R|o[0-9]+|pi|chi|zeta|Gamma", "'", "", "{stem}_({indices})", "{{{}}}"),
    numbers=Numbers("f = {mantissa}p{bits}e{exponent};"),
    statements=Statements(
        function="{name} = promote({formula}, {ring});",
        labels="{name} = transpose matrix({ring}, {{{{{formulas}}}}});",
        entries="entryMatrix = matrix(QQ, {{{rows}}});",
        row="{{{}}}",
        relations="relationIdeal = ideal matrix(R, {{{{{formulas}}}}});",
        long_sum="sum({{{}}})",
    ),
    fractions="frac R",
)

SYSTEMS: Mapping[str, System] = {
    system.title.lower(): system for system in (_SYMPY, _SAGE, _MATHEMATICA, _SINGULAR, _MACAULAY2)
}
