"""The function that a user gives to a command of `series`, and its series at a point."""

import re
from collections.abc import Sequence
from typing import Any

from junker_tables.analysis.constants import NAMED_CONSTANTS, Constants, note_constants, source_of
from junker_tables.analysis.functions import FUNCTIONS
from junker_tables.analysis.lazy_series import Stream
from junker_tables.analysis.taylor import Place, constant_value, expansion, laurent
from junker_tables.arguments import as_count
from junker_tables.coefficients.rational_functions import Scalar
from junker_tables.errors import InputError, ParseError
from junker_tables.syntax.input_to_text import as_source
from junker_tables.syntax.letters import LETTER, letters_in, unused
from junker_tables.syntax.numbers import as_list
from junker_tables.syntax.parser import as_letters, parse_tree
from junker_tables.syntax.source_text import Source
from junker_tables.syntax.tree import Call, Name, Node, walk
from junker_tables.textio.notes import note

_USUAL_TERMS = 10
_NAMED = re.compile(r"\s*(\\?[^\W\d][\w{}]*)\s*(?:\(\s*\\?[^\W\d]\w*\s*\))?\s*")


class InputFunction:
    """A function of one variable, given as an expression or by its coefficients of x, x², ….

    It comes with the values of some `constants`, such as the point of expansion.
    """

    def __init__(
        self,
        function: Any,
        coefficients: Any,
        constants: Sequence[Any],
        variables: str,
        letters: Any,
        equation: bool = False,
        noting: bool = True,
    ) -> None:
        """Parse the input. The variable is the first of `variables` in it, or else its only letter.

        Without `noting`, the constants are the program's own, and get no note.
        """
        if (function is None) == (coefficients is None):
            raise InputError("give either an expression or --coefficients, such as 1,1/2,1/6.")
        self.listed = function is None
        items = [function]
        if self.listed:
            items = as_list(coefficients, None, "the list", "coefficients such as 1,1/2,1/6")
        declared = as_letters(letters)
        if self.listed:  # in a list such as a,b,c,d,e the last is a letter like the others
            named = (parse_tree(as_source(item, declared), FUNCTIONS) for item in items)
            declared |= {*letters_in(named)} & {*NAMED_CONSTANTS}
        sources = [source_of(given, declared) for given in (*items, *constants)]
        self.result = None  # the user's name for the value of the function
        if not (self.listed or equation):
            sources[0], self.result = _right_side(sources[0])
        trees = [parse_tree(source, FUNCTIONS, equation) for source in sources]
        self._items = list(zip(sources, trees, strict=True))[: len(items)]
        self.tree = trees[0]
        for tree in trees if noting else trees[:1]:
            note_constants(tree)
        function_letters = letters_in(trees[: len(items)], NAMED_CONSTANTS)
        self.letters = list(dict.fromkeys([*function_letters, *letters_in(trees, NAMED_CONSTANTS)]))
        for source, tree in zip(sources, trees, strict=True):
            _check_names(source, tree, self.letters)
        spare = unused(variables + "wuvts", self.letters)
        self.variable = spare if self.listed else _variable(self.tree, function_letters, variables)
        if self.result in self.letters:
            raise InputError(
                f"{self.result} stands on both sides. Give an equation such as y = x + sin(x), "
                "with one letter alone on its left."
            )
        if self.variable in letters_in(trees[len(items) :]):
            raise InputError(f"{self.variable} is the variable. Use another letter for a constant.")
        self.field = Constants(self.letters)
        self.constants = [
            constant_value(source, tree, self.field)
            for source, tree in list(zip(sources, trees, strict=True))[len(items) :]
        ]

    def count(self, terms: int | None, zeros: int = 0) -> int:
        """The number of terms to compute: `terms`, or the default if that is None.

        A list of coefficients determines one term for each, apart from the `zeros` at its start.
        """
        known = len(self._items) - zeros
        if terms is None:
            return known if self.listed else _USUAL_TERMS
        if as_count(terms, "the number of terms") > known and self.listed:
            raise InputError(
                f"{len(self._items)} coefficient(s) determine only {known if zeros else 'as many'} "
                f"terms, not {terms}: each further term depends on a further coefficient. Give "
                "more, with zeros for a polynomial, or ask for fewer."
            )
        return terms

    def series(self, point: Scalar) -> Stream:
        """The Taylor series of the function about a point."""
        if self.listed:
            return self.laurent(Place(point))
        return expansion(*self._items[0], self.field, self.variable, point)[0]

    def is_defined(self, point: Scalar) -> bool:
        """Whether the function has a value at a point. sin(x)/x has a series at 0, but no value."""
        try:
            constant_value(*self._items[0], self.field, {self.variable: point})
        except ParseError:
            return False
        return True

    def laurent(self, place: Place) -> Stream:
        """The Laurent series of the function at a finite point or at infinity."""
        if not self.listed:
            return laurent(*self._items[0], self.field, self.variable, place)[0]
        if place.point is None:
            raise InputError(
                "coefficients belong to a finite point. Give an expression for --at inf."
            )
        values = [constant_value(*item, self.field) for item in self._items]
        return Stream(self.field, lambda power: values[power - 1], 1, len(values))


def _check_names(source: Source, tree: Node, letters: Sequence[str]) -> None:
    """Refuse a name that is neither one of the letters nor a constant such as pi."""
    for node in walk(tree):
        if isinstance(node, Name) and node.text not in (*letters, *NAMED_CONSTANTS):
            name = node.text[:30]
            cure = f"Write a product with *, or declare the name with --letters {name}."
            raise source.error(node.at, f"unknown symbol {name}", cure)


def _right_side(source: Source) -> tuple[Source, str | None]:
    """The expression in y = …, f(x) = … or … = y, and the letter y if there is one.

    The other side is blanked out, so that an error still points to the right character.
    """
    if not isinstance(source.text, str) or source.text.count("=") != 1:
        return source, None
    sides = source.text.replace(":=", " =").split("=")
    for i, side in enumerate(sides):
        if match := _NAMED.fullmatch(side):
            node = parse_tree(source._replace(text=match[1]))
            if isinstance(node, Name) and (node.declared or LETTER.fullmatch(node.text)):
                sides[i] = " " * len(side)
                return source._replace(text=" ".join(sides)), None if "(" in side else node.text
    raise InputError(
        "neither side of the equation is one letter. Solve it for one, as in y = x + sin(x), or "
        "use `junker-tables series root` for its roots."
    )


def _variable(tree: Node, letters: Sequence[str], usual: str) -> str:
    """The variable of an expression: the first of the `usual` letters in it, or its only letter.

    Failing these, it is the one letter of which a function is taken, as in E - e*sin(E).
    """
    for name in usual:
        if name in letters:
            return name
    inner = letters_in(
        (n.arguments[-1] for n in walk(tree) if isinstance(n, Call)), NAMED_CONSTANTS
    )
    if len(letters) > 1 and len(inner) == 1:
        note(
            f"{inner[0]} was taken for the variable. To choose another letter, call it {usual[0]}."
        )
        return inner[0]
    if len(letters) != 1:
        named = {n.text for n in walk(tree) if isinstance(n, Name)} & {"e", "E", "I"} - {*letters}
        declare = f", or give --letters {','.join(sorted(named))}" if named else ""
        raise InputError(
            f"the expression has no variable {usual[0]}. Write it in {usual[0]}{declare}."
        )
    return letters[0]
