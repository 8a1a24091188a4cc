"""Reading a user's expression, sums included, as an element: for a general n or for one value."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from math import lcm
from typing import Any, NamedTuple

from flint import fmpq

from junker_tables.analysis.constants import NAMED_CONSTANTS, Constants, note_constants, source_of
from junker_tables.analysis.functions import AS_SUM, FAMILIES, FUNCTIONS
from junker_tables.coefficients.rational_functions import ONE, ZERO, Scalar
from junker_tables.errors import InputError
from junker_tables.holonomic.boundary_terms import (
    Summand,
    SumRecurrence,
    infinite_sum_error,
    recurrence_of_sum,
)
from junker_tables.holonomic.hypergeometric_terms import UNIT, not_covered
from junker_tables.holonomic.numeric_check import NumericCheck
from junker_tables.holonomic.operators import Operator, annihilator, images, normalized
from junker_tables.holonomic.special_functions import SpecialFunctionReader
from junker_tables.holonomic.term_algebra import Atom, Element, combined, scalar, total
from junker_tables.holonomic.validity_region import FormalRegion, Region
from junker_tables.syntax.evaluator import Fault
from junker_tables.syntax.letters import LETTER, letters_in, unused
from junker_tables.syntax.parser import as_letters, parse_tree
from junker_tables.syntax.source_text import Source
from junker_tables.syntax.tree import Call, Name, Node, replaced, text_of, walk

_INFINITE = ("oo", "inf", "infinity")
_ROUNDING = {"floor": -1, "ceil": 1, "ceiling": 1}
_NAMES = FUNCTIONS | {"sum", "product", *_ROUNDING}
_WITH_PARAMETERS = {
    **{(name, len(FAMILIES[name].parameters)): name for name in AS_SUM},
    ("laguerre", 3): "assoc_laguerre",
}


class Expression(NamedTuple):
    """A parsed expression, with its text for use in error messages."""

    source: Source
    tree: Node

    @classmethod
    def of(cls, given: Any, letters: Any = None, generated: bool = False) -> "Expression":
        """Parse text or a SymPy expression. `generated` marks a formula that the program wrote."""
        source = source_of(given, as_letters(letters))._replace(is_ours=generated)
        tree = parse_tree(source, _NAMES)
        if not generated:
            note_constants(tree)
        return cls(source, tree)

    def free_letters(self) -> list[str]:
        """The letters of the expression, apart from the indices of its sums and products."""
        sums = (n for n in walk(self.tree) if isinstance(n, Call) and n.name in ("sum", "product"))
        bound = {
            id(node)
            for call in sums
            for part in call.arguments[:2]
            for node in walk(part)
            if isinstance(node, Name) and [node.text] == [*map(text_of, call.arguments[1:2])]
        }
        free = (n for n in walk(self.tree) if isinstance(n, Name) and id(n) not in bound)
        return letters_in(free, NAMED_CONSTANTS)


def formula_tree(text: str, letters: Iterable[str]) -> Node:
    """The tree of a formula that the program has written."""
    return Expression.of(str(text), letters, generated=True).tree


def letters_of(expressions: Iterable[Expression]) -> list[str]:
    """All the letters of some expressions, indices included, but not constants such as pi."""
    return letters_in((expression.tree for expression in expressions), NAMED_CONSTANTS)


def as_variable(
    given: object, letters: Sequence[str], usual: str, option: str, declared: Any = None
) -> str:
    """The variable: the `given` letter, or else the only letter, or else the `usual` one."""
    if given is None:
        if usual not in letters and len(letters) > 1:
            raise InputError(f"there is no {usual} in the input. Name the variable with {option}.")
        return letters[0] if len(letters) == 1 else usual
    name = str(given).replace("_", "").replace("π", "pi")
    if name not in as_letters(declared) and (not LETTER.fullmatch(name) or name in NAMED_CONSTANTS):
        raise InputError(
            f"{name[:30]!r} cannot be a variable. Give {option} a letter such as {usual}."
        )
    return name


class Reader(SpecialFunctionReader):
    """Evaluates expressions to elements, with their sums and products over an index."""

    def __init__(self, letters: Iterable[str], whole: str | None, continuous: str | None) -> None:
        names = list(dict.fromkeys(filter(None, [continuous, whole, *letters])))
        self.spare = unused("ji", names)  # for the index of a sum or product of our own
        super().__init__(Constants([*names, self.spare]), whole, continuous)
        self.n = whole or ""
        self.summing = False

    def take_as_whole(self, names: Sequence[str], spread: Scalar = ONE) -> None:
        """Take further letters to be whole numbers, as n is.

        With a large `spread` they are far smaller than n, and each is far smaller than the one
        before.
        """
        sizes = {
            name: fmpq(100_003, 100_019 + 1009 * i * i) / spread**i
            for i, name in enumerate(names, 1)
        }
        self.region = Region(self.field, {self.n: 1, **sizes})

    def numeric_check(self, expressions: Sequence[Expression], *variables: str) -> NumericCheck:
        """The numerical check for a result about these expressions, in these `variables`."""
        free = dict.fromkeys(
            name for expression in expressions for name in expression.free_letters()
        )
        letters = [name for name in free if name not in variables]
        indices = [name for name in variables if name != self.continuous]
        return NumericCheck(
            [expression.tree for expression in expressions], letters, self.whole, indices
        )

    def read(self, expression: Expression, values: Mapping[str, Scalar] = {}) -> Element:
        """The element for an expression, with these values for some of its letters."""
        with self.setting(values, source=expression.source):
            return self.value(expression.tree)

    @contextmanager
    def blaming(self, expression: Expression) -> Iterator[None]:
        """Within a `with` block, tie a fault in a shift or a derivative to the whole expression."""
        try:
            yield
        except Fault as fault:
            with self.setting({}, source=expression.source):
                raise self.located(fault, expression.tree) from None

    def general(self, expression: Expression) -> Element:
        """The element that equals an expression for all large n."""
        element = self.read(expression)
        if element.fault:
            raise element.fault
        if self.n and not self.continuous:
            with self.blaming(expression):
                if fault := self.shift(element).fault:
                    raise fault
        return element

    def at(self, expression: Expression, n: int, values: Mapping[str, Scalar] = {}) -> Element:
        """The element for an expression at one value of n."""
        with self.setting({self.n: ONE * n, **values}, region=Region(self.field, {})):
            return self.read(expression)

    def recurrence(self, expressions: Sequence[Expression]) -> tuple[Operator, int]:
        """A recurrence that all the expressions obey, and an n from which it is known to hold."""
        shifts = images([self.general(expression) for expression in expressions], self.shift)
        with self.blaming(expressions[0]):
            operator, scale = normalized(self.field, annihilator(self.field, shifts))
        self.region.note(scale)
        return operator, self.region.start(self.n)

    def shift(self, value: Element) -> Element:
        """An element with n + 1 in place of n."""
        return self.substitute(value, {self.n: self.field.letter(self.n) + 1})

    def call(self, node: Call) -> Element:
        """The element for a function call, which may be a sum or a product over an index."""
        if node.name in _ROUNDING:
            raise not_covered(f"{node.name} may only make up a bound of a sum.")
        # In one of our own rules a name stands for a value, which would not move with the sum's n.
        if self.blamed and (node.name, len(node.arguments)) in _WITH_PARAMETERS:
            return self._with_parameters(node)
        if node.name not in ("sum", "product"):
            return super().call(node)
        term, index, *bounds = (*node.arguments, None)[: max(2, len(node.arguments))]
        if (
            not isinstance(index, Name)
            or index.text not in self.field.letters
            or len(bounds) % 2
            or bounds[2:]
        ):
            raise Fault("{part} is not understood", f"Write {node.name}(TERM, k, 0, n).")
        if index.text in (self.n, self.continuous):
            raise Fault("{part} runs over the variable", "Give its index another letter.")
        assert term is not None
        low, high = map(self.limit, bounds or (None, None), (1, -1))
        summand = Summand(term, index.text, low, high)
        finite = isinstance(low, fmpq) and isinstance(high, fmpq)
        if node.name == "product":
            if not finite:
                raise not_covered("Write a product of varying length with rf(a, n).")
            return self.product([UNIT, *self._terms(summand, low, high)])
        if finite or not (self.region.direction or self.continuous):
            return self.added_up(summand)
        if self.summing or self.continuous:
            raise not_covered("Here a sum needs numbers as its bounds.")
        sum_recurrence = self.sum_recurrence(summand)
        self.region.note(self.field.letter(self.n) - sum_recurrence.start + 1)
        if len(sum_recurrence.operator) == 1:
            return self.product(
                [sum_recurrence.right, self.inverse(self.constant(sum_recurrence.operator[0]))]
            )
        return self.ring.single("sum", self.letter(self.n), sum_recurrence=sum_recurrence)

    def _with_parameters(self, node: Call) -> Element:
        """An orthogonal polynomial whose parameters depend on n, as a series or else as a sum."""
        index, *parameters, u = map(self.value, node.arguments)
        if (
            self.summing
            or self.continuous
            or any(value.fault for value in (index, *parameters, u))
            or not (self.discrete(index) and any(map(self.discrete, parameters)))
            or self.discrete(u)
            or not self.form(index)[1].whole
            or not self.region.positive(self.form(index)[0] + 1)
        ):
            return super().call(node)
        with suppress(Fault):
            series = super().call(node)
            if not series.fault and not self.shift(self.shift(series)).fault:
                return series
        name = _WITH_PARAMETERS[node.name, len(node.arguments)]
        named = dict(zip(FAMILIES[name].parameters, node.arguments, strict=True))
        written = formula_tree(AS_SUM[name], "nabuk")
        with self.setting({}, blamed=False):
            return self.value(replaced(written, named | {"k": Name(0, self.spare, (), True)}))

    def limit(self, node: Node | None, side: int) -> Scalar | None:
        """A lower (1) or upper (-1) bound, as a linear form that need not be whole."""
        sign = "-" if side > 0 else ""
        if node is None or text_of(node) in [sign + name for name in _INFINITE]:
            return None
        rounding = _ROUNDING.get(node.name, 0) if isinstance(node, Call) else 0
        inner = node.arguments[0] if isinstance(node, Call) and rounding else node
        value = scalar(self.value(inner))
        form = None if value is None else self.region.form(value)
        if form is None or not form.numeric or (rounding and len(node.arguments) > 1):  # type: ignore[union-attr]
            cure = f"A bound has to be linear in {self.n or 'n'}."
            others = self.field.variables(value) & {*self.field.letters} - {*self.region.direction}
            if form is not None and others and not self.continuous:
                cure = (
                    f"If the letters of a bound are whole, give --whole {','.join(sorted(others))}."
                )
            raise self.located(not_covered(cure), node)
        steps = lcm(*(int(n.q) for n in (form.rest, *form.slopes.values())))
        return value + (rounding * fmpq(steps - 1, steps) if rounding == -side else ZERO)

    def sum_recurrence(self, summand: Summand) -> SumRecurrence:
        """The recurrence in n of a sum, by Zeilberger's algorithm with boundary terms."""
        with self.setting({}, summing=True, ending={summand.k} if None in summand[2:] else set()):
            try:
                return recurrence_of_sum(self, summand, self.n)
            except Fault as fault:
                raise self.located(fault, summand.term) from None

    def added_up(self, summand: Summand) -> Element:
        """The value of a sum, added term by term. Without a bound it runs until the term ends."""
        bounds = [summand.low, summand.high]
        if None in bounds:  # a factor that is undefined for every k is not outweighed
            formal = FormalRegion(self.field, {summand.k: 1})
            with self.setting({summand.k: self.field.letter(summand.k)}, region=formal):
                if (term := self.value(summand.term)).fault:
                    return term
        with self.setting(
            {}, summing=True, ending=self.ending | ({summand.k} if None in bounds else set())
        ):
            for place, side in (0, -1), (1, 1):
                if bounds[place] is None:
                    region = Region(self.field, {summand.k: side})
                    with self.setting({summand.k: self.field.letter(summand.k)}, region=region):
                        far = self.value(summand.term)
                    if far.fault or far.terms:
                        return Element(
                            {}, "undefined", far.fault or infinite_sum_error(summand.k, side > 0)
                        )
                    bounds[place] = (max if side > 0 else min)(
                        region.roots(summand.k), default=ZERO
                    )
            return total(self._terms(summand, *bounds))

    def _terms(self, summand: Summand, low: Any, high: Any) -> Iterable[Element]:
        indices = range(int(low.ceil()), int(high.floor()) + 1)
        self.field.work.spend(5000 * max(0, indices.stop - indices.start))
        for k in indices:
            with self.setting({summand.k: ONE * k}):
                term = self.value(summand.term)
            yield term

    def _moved(self, atom: Atom, images: Mapping[str, Scalar]) -> Any:
        """The element that a substitution makes of an atom. A sum is only ever shifted by 1."""
        if atom.name != "sum":
            return super()._moved(atom, images)
        *lower, leading = atom.sum_recurrence.operator
        shifts = [
            self.ring.single("sum", *atom.arguments, order=j, sum_recurrence=atom.sum_recurrence)
            for j in range(len(lower))
        ]
        if atom.order + 1 < len(shifts):
            return shifts[atom.order + 1]
        rest = combined([ONE, *(-c for c in lower)], [atom.sum_recurrence.right, *shifts])
        return self.product([rest, self.inverse(self.constant(leading))])


def as_whole(given: Any, expressions: Sequence[Expression]) -> list[str]:
    """The letters that --whole names, in the order of the alphabet."""
    names, free = (
        as_letters(given),
        [name for expression in expressions for name in expression.free_letters()],
    )
    calls = (
        node
        for expression in expressions
        for node in walk(expression.tree)
        if isinstance(node, Call)
    )
    indices = {
        text_of(n) for call in calls if call.name in ("sum", "product") for n in call.arguments[1:2]
    }
    for name in sorted(names - {*free, "n"} | names & indices):
        reason = "the index of a sum" if name in indices else "no letter of the input"
        raise InputError(f"--whole {name} names {reason}. Name a parameter, or rename the index.")
    return sorted(names)
