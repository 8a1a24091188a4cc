"""The rules by which a question is read, as its options and its names settle them.

docs/reading.md has these rules as a table.
"""

import re
from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.binding.options import as_variables
from junker_tables.calculator.binding.shorthand import Polynomials, shorthand_names, written_out
from junker_tables.calculator.bound_tree import Coordinate
from junker_tables.calculator.named_functions import ANALYTIC, OPERATIONS
from junker_tables.errors import InputError
from junker_tables.syntax.ambiguous_products import Doubt
from junker_tables.syntax.letters import GREEK, GREEK_LETTERS
from junker_tables.syntax.long_sums import FlatTerm, flat_sum
from junker_tables.syntax.parser import parse_tree
from junker_tables.syntax.source_text import Source
from junker_tables.syntax.tree import Call, Name, Node, Number, Power, Product, free_names, walk
from junker_tables.textio.notes import note

_FUNCTIONS = "(?:arc|a)?(?:sin|cos|tan|cot|sec|csc)h?|exp|log|ln|sqrt|abs|max|min|det|gcd|lim"
NO_FUNCTION_HERE = re.compile(f"{_FUNCTIONS}|(?:sin|cos|tan|log|exp|sqrt)[a-z]")
_FUNCTION_USE = re.compile(
    rf"(?<![A-Za-z\\])(?P<word>{_FUNCTIONS})(?![A-Za-z])"
    r"(?P<end>(?:\s*(?:\^|\*\*)\s*(?:[0-9]+|\{[0-9]+\})|[²³⁴-⁹])?\s*"
    r"(?:[-+−/=,)}\]·⋅×.$&]|\*(?!\*)|\\(?:cdot|times|right|q?quad|\\)|$))?"
)
_WORD = re.compile("(?:sum|product|I[IV]+|am|schur)[0-9]*|[xyz][ijkl]")
_JUNKERS = re.compile(r"[asxyztuvwgh][0-9]+|r|I[IV]+[0-9]+|[aspem]\[|sum\(")


class Text(NamedTuple):
    """A typed expression with its syntax tree."""

    source: Source
    tree: Node
    terms: Sequence[FlatTerm] = ()  # of a long flat sum, whose tree has only its distinct factors
    doubts: Sequence[Doubt] = ()


class Dialect(NamedTuple):
    """The rules for reading one question: its options, and what `chosen` adds from its names."""

    notation: str | None = None
    basis: Basis | None = None
    points: int | None = None
    series: int | None = None  # if the user has fixed it, every unknown letter is a coefficient
    variables: Mapping[str, Coordinate] = {}
    letters: frozenset[str] = frozenset()
    unknown: str = ""  # of the polynomial whose roots are the points
    polynomials: Polynomials = MappingProxyType({})  # that the user has named
    finishes: bool = False  # with given values, or by reducing
    functions_first: bool = False  # a later candidate: h2 and k2 are no names of points
    series_wanted: bool = False  # up to some weight
    moments: str = ""  # the family of the answer; kappa2 and its like are then no mere letters
    permutes: bool = False  # for a resolvent, which need not name all the roots
    at_roots: bool = False  # a later candidate: the unknown stands for each root
    digits: bool = False  # p10 is p[1,0], as a name such as p01 is present

    beside_classical: bool = False  # e3 or p2 stands in the text
    schur: bool = False  # s[2,1] is a Schur function, even where brackets hold degrees
    operates: bool = False  # on a Schur function, so that other brackets hold partitions too
    shapes: bool = False  # partitions are evident, so that s[2,0] is not our label of p2
    lettered_a: bool = False  # a1 is a coefficient, as a0 or a2 is one
    tight: bool = True  # in 1/ab both letters divide

    @property
    def partitions(self) -> bool:
        """Whether brackets hold a partition."""
        one_series = self.series == 1 or self.basis is Basis.SCHUR
        return self.notation == "classical" or (self.notation is None and one_series)

    @property
    def counts_from_1(self) -> bool:
        """Whether the numbers in the names of the variables are those of their points."""
        return not self.misnumbered

    @property
    def misnumbered(self) -> set[str]:
        """The stems of variables such as x0,x1 or a1,a2,a4, whose numbers are not 1, 2, 3, …."""
        numbers: dict[tuple[str, int], set[int]] = {}
        for name, place in self.variables.items():
            if match := re.fullmatch(r"(\D+?)\[?([0-9]+)\]?", name):
                numbers.setdefault((match[1], place.series), set()).add(int(match[2]))
        due = {*range(1, (self.points or 0) + 1)} if numbers else set()
        return {
            stem
            for (stem, _), used in numbers.items()
            if 0 in used or (len(used) == len(due) and used != due)
        }

    @property
    def families(self) -> set[str]:
        """The stems that a subscript makes functions of, as p in p_k, unless they are declared."""
        stems = {"e", "p", "σ", "sigma", *(["h"] if self.partitions else [])}
        return stems - {re.split("[0-9[]", name)[0] for name in (*self.letters, *self.variables)}

    def chosen(self, texts: Sequence[Text]) -> "Dialect":
        """Add the rules that follow from the names in a question and in its equations so far."""
        trees = [text.tree for text in texts]
        names = {n.text for n in walk(*trees) if isinstance(n, Name) and not n.vectors}
        classical = any(re.fullmatch("[ep][0-9]+", name) for name in names - self.letters)
        h = {name for name in names if re.fullmatch("h[0-9]+", name) and not self.points}
        complete = bool(h) and any(n.text in h for tree in trees for n in free_names(tree))
        calls = {n.name for n in walk(*trees) if isinstance(n, Call)}
        textbook = bool(calls & {"[]", *OPERATIONS} - {"mean"})
        named = (n for n in walk(*trees) if isinstance(n, Name) and n.text in ("s", "schur"))
        shapes = [name.vectors[0] for name in named if name.vectors]
        subscripts = (n[1:] for n in names | self.letters if re.fullmatch("a[0-9]+", n))
        return self._replace(
            beside_classical=classical,
            schur=(classical or complete or textbook) and not self.notation,
            operates=textbook and bool(shapes),
            shapes=textbook or "of" in calls or any(any(shape[1:]) for shape in shapes),
            lettered_a=any(map(self.is_foreign, subscripts)),
            tight="r" not in names or not self._junkers_polynomial(texts[-1]),
        )

    def _junkers_polynomial(self, text: Text) -> bool:
        """Whether a text is plain, has only Junker's names, and divides by numbers and r alone."""
        others = self.series or self.letters or self.finishes or self.notation == "classical"
        if others or not self.points or (self.basis and self.basis.definition.meaning):
            return False
        nodes = list(walk(text.tree))
        divisors = [n for p in nodes if isinstance(p, Product) for under, n in p.factors if under]
        divisors += (p.base for p in nodes if isinstance(p, Power) and type(p[2]) is not Number)
        names = [f"{n.text}[" if n.vectors else n.text for n in nodes if isinstance(n, Name)]
        names += (n.name + "(" for n in nodes if isinstance(n, Call))
        return (
            all(n.text == "r" for n in walk(*divisors) if isinstance(n, Name))
            and all(map(_JUNKERS.fullmatch, names))
            and not {*text.source.text} & {*"\\{=Σ∑"}
        )

    def with_variables(self, names: object) -> "Dialect":
        """Add the user's names for the points, which also fix their number and their series."""
        variables = as_variables(names)
        last = max(variables.values())
        for name in sorted(self.letters & {*variables}):
            raise InputError(f"{name} is both a variable and a letter. Choose one.")
        if self.unknown and self.points != last.point:
            raise InputError(
                f"the variables are {last.point} points, but the polynomial has {self.points} "
                "roots. Name them all."
            )
        if self.points not in (None, last.point):
            raise InputError(
                f"the variables are {last.point} points, not {self.points}. Leave out --points."
            )
        return self._replace(points=int(last.point), variables=variables, series=last.series + 1)

    def variable(self, name: str) -> Coordinate | None:
        """Give the coordinate that one of the user's variables names. alpha and α are the same."""
        stem, index = re.split(r"(?=[0-9\[])|$", name, maxsplit=1)
        other = GREEK.get(stem) or GREEK_LETTERS.get(stem, stem)
        return self.variables.get(name) or self.variables.get(other + index)

    def is_foreign(self, digits: str) -> bool:
        """Whether some digits name a series that the points lack."""
        return bool(self.series) and not set(digits) <= set("123456789"[: self.series])

    def parsed(self, text: str) -> Text:
        """Parse a text, and write its shorthand out. Only the declared names bear on the tree."""
        source = Source(text, letters=self.letters | {*self.variables})
        unscaled = "[eE].*" if {"e", "E"} & source.letters else "e[0-9]+"
        functions = {"sum", "product", "of", *(["e()", "p()", "h()"] if self.partitions else ())}
        named = [*OPERATIONS, *ANALYTIC, "sqrt", *(["e^"] if self.series_wanted else [])]
        functions |= {name for name in named if not (name in self.letters or self.variable(name))}
        lettered = bool(self.series) and not self.moments
        functions |= shorthand_names(self.polynomials, source.letters, lettered)
        doubts: list[Doubt] = []
        products, families = self._without_arguments(text), self.families

        def is_run(name: str, before_bracket: bool) -> bool:
            return name in products or self.is_run(name, before_bracket)

        def parse(source: Source) -> Node:
            tree = parse_tree(source, functions, True, is_run, unscaled, doubts)
            return written_out(tree, source, self.polynomials, families)

        has_coordinates = not self.series and all(map(str.isalpha, source.letters))
        tree, terms = flat_sum(source, parse, has_coordinates) or (parse(source), ())
        return Text(source, tree, terms, doubts)

    def _without_arguments(self, text: str) -> set[str]:
        """The names of functions that are products here, as max is in x^2 + max + b."""
        if not (self.series and isinstance(text, str)):
            return set()
        uses = [(use["word"], use["end"] is not None) for use in _FUNCTION_USE.finditer(text)]
        products = {word for word, _ in uses} - {word for word, is_bare in uses if not is_bare}
        for word in sorted(products - self.letters - {*self.variables}):
            if not self.is_run(word, False):
                note(f"{word} was read as {'*'.join(word)}. A function would need an argument.")
        return products

    def is_run(self, name: str, before_bracket: bool) -> bool:
        """Whether a name is the product of its letters."""
        stem = name.rstrip("0123456789")
        named = NO_FUNCTION_HERE.fullmatch(stem)
        if not stem[1:] or all(self.variable(a) or (named and a in self.letters) for a in stem):
            return bool(stem[1:])
        word = named or stem in GREEK_LETTERS or _WORD.fullmatch(name)
        return not (word or (before_bracket and len(stem) > 2) or "_" in name)
