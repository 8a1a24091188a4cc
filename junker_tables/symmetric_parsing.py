"""The public function `parse`, which reads a symmetric function from text."""

import sys
from collections.abc import Iterable, Mapping
from typing import Any

from junker_tables.calculator.binding.options import as_names
from junker_tables.errors import InputError
from junker_tables.symmetric import SymmetricFunction, read_function
from junker_tables.syntax.input_to_text import is_sympy


def parse(
    text: str,
    basis: str | None = None,
    *,
    points: int | None = None,
    notation: str | None = None,
    variables: Any = None,
    letters: Any = None,
    roots: Any = None,
    given: Any = None,
    reduce: bool = False,
    resolvent: str | None = None,
    weight: Any = None,
    moments: str | None = None,
    data: Any = None,
    columns: Any = None,
) -> SymmetricFunction:
    """Read a symmetric function. With a basis, the result is that of `junker-tables expand --to`.

    Args:
        text: an expression in elementary functions (a12, e[1,1] or e3), power sums (s12, p[1,1] or
            p2) and monomial functions (sum(x1*y2) or m[1,0;0,1]), as plain text or LaTeX. It
            may hold h[1,1], f[2,1;0,1], am[1,0;1,0], schur[2,1] and the k-statistic k[2,1].
        basis: "elementary", "power", "monomial", or another of `SymmetricFunction.to`. By default,
            the first that the text uses. The function then keeps its form, even if it is a
            relation that vanishes for these points.
        points: the number of points. The text may then hold their coordinates x1, y1, x2, …
        notation: "classical" reads m[2,1] as a partition. It is also that of the answer.
        variables: your names for the points: "x,y,z", or "a,p; b,q" for (a,p) and (b,q).
        letters: the names of coefficients, such as "t,n".
        roots: a polynomial, at whose roots the function is taken.
        given: known values, as "p1=3, p2=5" or {"p1": 3, "p2": 5}.
        reduce: use only the power sums whose weight is at most the number of points, or shorten
            the elementary form by the relations.
        resolvent: a letter, for the polynomial whose roots are the images of the text.
        weight: of a series, the terms up to a total weight such as 4, or of one such as (4, 0).
        moments: "cumulants", "central" or "raw", for `mean(...)` and names such as kappa2.
        data: one point a row: the path of a table, a DataFrame, an array, or a list of points.
        columns: those of that table which are x, y, …, by their names or numbers.

    >>> parse("x1*y1 + x2*y2", "elementary", points=2)
    parse('a1*a2 - a12')
    >>> print(parse("1/x + 1/y + 1/z"), "and", parse("p3", roots="x^3 + p*x + q"))
    e2/e3 and -3*q
    """
    roots, given, letters = _without_sympy(text, roots, given, letters)
    sample = None
    if data is not None:
        from junker_tables.samples.read_sample import read_sample

        sample = read_sample(data, columns)
    elif columns is not None:
        raise InputError("--columns chooses among those of a table. Give it with --data.")
    return read_function(
        text,
        basis,
        points,
        notation=notation,
        variables=variables,
        letters=letters,
        roots=roots,
        given=given,
        reduce=reduce,
        resolvent=resolvent,
        weight=weight,
        moments=moments,
        sample=sample,
    )


def _without_sympy(question: Any, roots: Any, given: Any, letters: Any) -> tuple[Any, Any, Any]:
    """Put text for SymPy's expressions in some options, and add the letters that they need."""
    if "sympy" not in sys.modules:
        return roots, given, letters
    from junker_tables.calculator.from_sympy import option_text, polynomial_text

    names = {*as_names(letters)}

    def as_text(item: Any) -> Any:
        if not is_sympy(item):
            return item
        text, needed = option_text(item)
        names.update(needed)
        return text

    if isinstance(given, Mapping):
        given = {as_text(left): as_text(right) for left, right in given.items()}
    elif isinstance(given, Iterable) and not isinstance(given, str):
        given = [*map(as_text, given)]
    else:
        given = as_text(given)
    if is_sympy(roots):
        roots, needed = polynomial_text(roots, f"{question} {given} {' '.join(names)}")
        names |= needed
    return roots, given, sorted(names)
