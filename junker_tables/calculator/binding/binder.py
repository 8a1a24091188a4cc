"""The binder, which turns a syntax tree into a bound tree by giving each name its meaning."""

import re
from collections.abc import Sequence
from fractions import Fraction

from junker_tables import limits
from junker_tables.algebra.bases import Basis
from junker_tables.calculator.binding.calls import called, power
from junker_tables.calculator.binding.ellipsis import without_dots
from junker_tables.calculator.binding.long_sums import long_sum
from junker_tables.calculator.binding.names import Names, Unknown
from junker_tables.calculator.binding.options import spelling
from junker_tables.calculator.binding.reading_rules import Dialect, Text
from junker_tables.calculator.binding.summands import factors
from junker_tables.calculator.binding.sums import Scope, Sums
from junker_tables.calculator.bound_tree import (
    Apply,
    Combination,
    Coordinate,
    Count,
    Letter,
    Member,
    Node,
    Place,
    Power,
    Product,
    Sum,
    walk,
)
from junker_tables.notation.labels import LETTERS
from junker_tables.syntax import tree
from junker_tables.syntax.evaluator import Fault
from junker_tables.syntax.letters import LETTER
from junker_tables.textio.notes import note

_OVER = ("sum", "product")
_FOR_COMPLETE = " For the complete function, give --notation classical."
_LOST_SUBSCRIPTS = re.compile(r"([^\W\d])([ijk])\1(?!\2)([jkl])")
_COMMAND_CURES = {"over": r"Write a quotient as \frac{a}{b}.", "choose": r"Write \binom{a}{b}."}


class Binder:
    """Binds a question, and then its given equations."""

    def __init__(self, dialect: Dialect, texts: Sequence[Text]) -> None:
        self.names = Names(dialect)
        self.sums = Sums(self.names, self.node)
        self.written_out = False  # whether there is a coordinate
        self._texts = texts

    def bound(self, index: int = 0) -> Node:
        """Bind one of the texts. Those before it bear on how it is read."""
        text = self._texts[index]
        self.names.dialect = self.dialect = self.names.dialect.chosen(self._texts[: index + 1])
        self.source = text.source
        self._check_numbers(text.tree)
        question = self.node(text.tree, Scope(text.source))
        self._note_ends(question)
        return long_sum(factors(question), text.terms) if text.terms else question

    def node(self, node: tree.Node, scope: Scope) -> Node:
        """Bind a part of the current text. A fault becomes an error that points to it."""
        try:
            return self._node(node, scope)
        except Fault as fault:
            if isinstance(fault, Unknown):
                self._check_commands()
                fault = Unknown(self._unknown(node))
            raise self.source.error(node.at, fault.problem, fault.cure) from fault

    def _node(self, node: tree.Node, scope: Scope) -> Node:
        if isinstance(node, tree.Sum | tree.Product) and self._dotted:
            node = without_dots(node, self.dialect.points)
        match node:
            case tree.Number():
                return node.value
            case tree.Name():
                return self._name(node, scope)
            case tree.Sum():
                return Sum([(-1 if minus else 1, self.node(n, scope)) for minus, n in node.terms])
            case tree.Product():
                return Product([self._factor(*pair, scope) for pair in self._factors(node)])
            case tree.Power(at, base, exponent):
                place = Place(self.source, at)
                return power(self.node(base, scope), self.node(exponent, scope), place)
            case tree.Call(at, "of", (name, *listed)):
                function = self.node(name, scope)
                if not isinstance(function, Member | Apply | Count) or not all(
                    isinstance(n, tree.Name) for n in listed
                ):
                    cure = "Only a function takes one, and only of plain names, as in e2(x,y,z)."
                    raise Fault("this list is not understood", cure)
                self.sums.add_ends({tree.text_of(listed[-1]).partition("_")[2]})
                return function
        assert isinstance(node, tree.Call)
        if node.name in _OVER:
            self._check_indices(node)
            return self.sums.bound(node, scope)
        return called(node, scope, self.dialect, self.node)

    def _name(self, node: tree.Name, scope: Scope) -> Node:
        meaning, points = self.names.meaning(node, scope.letters, scope.bare), self.dialect.points
        if isinstance(meaning, Member | Combination | Apply):
            self.names.bases.append(getattr(meaning, "basis", Basis.POWER))
        match meaning:
            case Member(Basis.POWER, [(degree, *_)]) if self.dialect.unknown:
                if degree > limits.MAX_WEIGHT:  # as a sum it is a trace, which has no such limit
                    return self.sums.power_sum(degree, Place(self.source, node.at))
        if not isinstance(meaning, Coordinate):
            return meaning
        self.written_out = True
        if meaning.point in scope.indices:
            return meaning._replace(point=scope.indices[meaning.point])
        if isinstance(meaning.point, str):
            raise Fault(
                f"the range does not fit the term, which has {node.text}", "Write one such as i<j."
            )
        if points is None:
            raise Fault(
                f"the coordinate {node.text} needs a number of points",
                "Give it with --points, or write a monomial function as sum(...)."
                + (_FOR_COMPLETE if "h" in node.text else ""),
            )
        if meaning.point > points:
            raise Fault(f"there is no point {meaning.point} among {points}", "Raise --points.")
        return meaning

    def _factor(self, divides: bool, node: tree.Node, scope: Scope) -> Node:
        factor = self.node(node, scope)
        if divides and isinstance(node, tree.Call) and node.name in _OVER:
            return self.sums.inverse(node, factor, scope)
        return Power(factor, Fraction(-1), Place(self.source, node.at)) if divides else factor

    def _factors(self, node: tree.Product) -> Sequence[tuple[bool, tree.Node]]:
        """The factors of a product, each with whether it divides, as b does in 1/ab."""
        pairs = list(node.factors)
        for i, joint in enumerate(node.joints):
            divides, before = pairs[i - 1]
            if joint == "+(":
                _note_call(before, pairs[i][1])
            if joint != "+name" or not divides or before[1] == "of":
                continue
            surd = before[1] == "sqrt" and not any(tree.free_names(before))
            if surd or not node.joints[i - 1].endswith("name"):
                if not isinstance(pairs[i - 2][1], tree.Number):
                    note("a/2b was read as a*b/2. For a/(2b), write the brackets.")
            elif self.dialect.tight:
                pairs[i] = True, pairs[i][1]
            else:
                note("only the power of r was read as a divisor. For more, write the brackets.")
        return pairs

    def _check_numbers(self, whole: tree.Node) -> None:
        """Refuse 2e1, which may be 20, unless e1 is the only likely reading."""
        dialect, nodes = self.dialect, list(tree.walk(whole))
        names = [n for n in nodes if isinstance(n, tree.Name)]
        self._dotted = dialect.counts_from_1 and any(name.text == "…" for name in names)
        if {"e", "E"} & self.source.letters:
            return
        ends = {n.at + len(n.text): n.text for n in nodes if isinstance(n, tree.Number)}
        apart = any(re.match("[epσ][0-9[]", spelling(n)) and n.at not in ends for n in names)
        for name in names:
            if name.at in ends and re.match("e[0-9]", self.source.text[name.at : name.at + 2]):
                number = ends[name.at]
                if number == "1" or "." in number or not (apart or dialect.notation == "classical"):
                    problem = "e may mean an elementary function or a power of ten"
                    raise self.source.error(name.at, problem, "Write 2*e[1,0] or 2*10^1.")
        for text in ends.values() if dialect.series else ():
            if re.fullmatch("[2-9][0-9]*e[-+][0-9]+", text):
                note(f"{text[:30]} was read as one number. For a letter e, give --letters e.")

    def _note_ends(self, whole: Node) -> None:
        """Note a letter such as n that may have been meant as the number of points."""
        for end in sorted(self.sums.ends):
            if Letter(end) in walk(whole):
                note(f"outside the bounds {end} is a letter. For the number of points, write p0.")
        is_free = "n" not in {*self.sums.ends, *self.dialect.letters}
        if is_free and self.written_out and Letter("n") in walk(whole):
            note("n was read as a letter. For the number of points, write p0.")

    def _check_indices(self, call: tree.Call) -> None:
        """In the term of a sum, xixj is hardly meant as x*i*x*j."""
        for name in tree.free_names(call.arguments[0]):
            if match := _LOST_SUBSCRIPTS.match(self.source.text, name.at):
                stem, first, second = match.groups()
                if name.text == stem:
                    cure = f"Write indices as in {stem}_{first} {stem}_{second}."
                    raise self.source.error(name.at, f"{match[0]} is not understood", cure)

    def _check_commands(self) -> None:
        """An unknown command of LaTeX is no letter that the user has forgotten to declare."""
        for name in tree.walk(*(t.tree for t in self._texts if t.source is self.source)):
            if isinstance(name, tree.Name) and not (name.declared or LETTER.fullmatch(name.text)):
                word = name.text.rstrip("0123456789")
                if word != "oo" and self.source.text.startswith(f"\\{word}", name.at):
                    cure = _COMMAND_CURES.get(word, "Leave it out, or write what it stands for.")
                    raise self.source.error(name.at, f"unknown command \\{word[:30]}", cure)

    def _unknown(self, first: tree.Node) -> list[str]:
        """List an unknown name, and all the others that must be declared with it."""
        unknown = [spelling(first)] if isinstance(first, tree.Name) else []
        trees = [text.tree for text in self._texts]
        calls = (n for n in tree.walk(*trees) if isinstance(n, tree.Call) and n.name in _OVER)
        parts = [
            *((whole, "") for whole in trees),
            *((call.arguments[0], "ijklmn") for call in calls),
        ]
        for name, indices in ((n, i) for part, i in parts for n in tree.free_names(part)):
            try:
                self.names.meaning(name, indices, indices[:1])
            except Fault as fault:
                if isinstance(fault, Unknown):
                    unknown.append(spelling(name))
        return [*dict.fromkeys(unknown)]


def _note_call(before: tree.Node, bracket: tree.Node) -> None:
    """Note a product f(g) that may have been meant as a function with its argument."""
    if isinstance(before, tree.Name) and before.vectors:
        note(
            f"{spelling(before)}(…) was read as a product. Only plain names in the "
            "brackets name variables. For a plethysm, write plethysm(f, g)."
        )
    elif _as_in_sage(before) and _as_in_sage(bracket):
        note("(f)(g) was read as a product. For a plethysm, write plethysm(f, g).")
    elif _is_function_of_one_name(before, bracket):
        name = tree.text_of(before)
        note(
            f"{name}({tree.text_of(bracket)}) was read as a product. For the function of all the "
            f"variables, write {name} alone."
        )


def _is_function_of_one_name(function: tree.Node, argument: tree.Node) -> bool:
    """Whether these look like e_2(x), where x is short for all the variables."""
    if not (isinstance(function, tree.Name) and isinstance(argument, tree.Name)):
        return False
    is_classical = re.fullmatch("(?:[ehmpσ]|sigma)[0-9]+", function.text) and not function.declared
    return bool(is_classical) and spelling(argument).isalpha() and argument.text != "r"


def _as_in_sage(node: tree.Node) -> bool:
    return any(name.vectors and name.text in LETTERS for name in tree.free_names(node))
