"""From a typed tree to one whose names all have a meaning, and whose sums are functions."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.conversion import Converter
from junker_tables.calculator.ring import ZERO_PART, Element, Ring, check_weight
from junker_tables.calculator.setting import Coordinate, spelling
from junker_tables.calculator.vocabulary import Count, Meaning, Member, Relation, Vocabulary
from junker_tables.combinatorics import Part, symmetries
from junker_tables.syntax.evaluator import Fault
from junker_tables.syntax.numbers import exact_power
from junker_tables.syntax.source import Source
from junker_tables.syntax.tree import (
    Call,
    Name,
    Node,
    Number,
    Power,
    Product,
    Sum,
    free_names,
    walk,
)
from junker_tables.textio.notes import note

CYCLES = ("cyc", "cyclic", "sym")

_Term = tuple[Fraction, Counter[Coordinate]]


class Resolved(NamedTuple):
    """Each name in the tree is a place among the `symbols` of its `Resolver`.

    A call that is left is a sum or product that has to be written out. Its second argument names
    how it runs: "" over the distinct terms, or "cyc", "sym", "," or a sign such as "<".
    """

    source: Source
    tree: Node


class Resolver:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary, self.points = vocabulary, vocabulary.setting.points
        self.symbols: list[Meaning] = []
        self._places: dict[tuple[type, Meaning], str] = {}
        self._known: dict[tuple[object, ...], Meaning] = {}
        self._source = Source("")
        self._bare = False  # whether x stands for x_i in the sum at hand

    def resolved(self, source: Source, tree: Node) -> Resolved:
        self._source = source
        self.vocabulary.survey(tree)
        return Resolved(source, self._node(tree, False))

    def used(self, trees: Iterable[Node]) -> list[Meaning]:
        """In the order of the text."""
        names = (node.text for tree in trees for node in walk(tree) if isinstance(node, Name))
        return [self.symbols[int(name)] for name in dict.fromkeys(names) if name.isdigit()]

    def _node(self, node: Node, in_sum: bool) -> Node:
        try:
            match node:
                case Name():
                    return self._name(node, in_sum)
                case Sum(at, pairs) | Product(at, pairs):
                    return type(node)(at, tuple((flag, self._node(n, in_sum)) for flag, n in pairs))
                case Power(at, base, exponent):
                    return Power(at, self._node(base, in_sum), self._node(exponent, in_sum))
                case Call():
                    return self._call(node)
        except Fault as fault:
            raise self._source.error(node.at, fault.problem, fault.cure) from fault
        return node

    def _leaf(self, at: int, meaning: Meaning) -> Name:
        if (key := (type(meaning), meaning)) not in self._places:
            self._places[key] = str(len(self.symbols))
            self.symbols.append(meaning)
        return Name(at, self._places[key])

    def _name(self, node: Name, in_sum: bool) -> Node:
        if (key := (*node[1:3], in_sum, self._bare)) not in self._known:
            self._known[key] = self.vocabulary.meaning(node, in_sum, self._bare)
        meaning = self._known[key]
        if isinstance(meaning, Member) and meaning.polykay:
            return self._polykay(node.at, meaning)
        if isinstance(meaning, Relation):
            from junker_tables.calculator.search import named_relation

            terms = named_relation(meaning.name).terms.items()
            members = ((n, self._leaf(node.at, Member(Basis.ELEMENTARY, p))) for p, n in terms)
            return _combination(node.at, members)
        if isinstance(meaning, Coordinate) and not in_sum:
            if self.points is None:
                raise Fault(
                    f"the coordinate {node.text} needs a number of points",
                    "Give it with --points, or write a monomial function as sum(...)."
                    + " For the complete function, give --notation classical." * ("h" in node.text),
                )
            if int(meaning.point) > self.points:
                raise Fault(
                    f"there is no point {meaning.point} among {self.points}", "Raise --points."
                )
        return self._leaf(node.at, meaning)

    def _polykay(self, at: int, numerator: Member) -> Node:
        order = check_weight(sum(map(sum, numerator.parts)))
        if self.points is not None and self.points < order:
            raise Fault(
                f"there are too few points for the k-statistic of order {order}",
                f"Give at least {order} points.",
            )
        count = self._leaf(at, Count())
        falling = (Sum(at, ((False, count), (True, Number(at, Fraction(n))))) for n in range(order))
        return Product(at, ((False, self._leaf(at, numerator)), *((True, n) for n in falling)))

    def _call(self, node: Call) -> Node:
        node, outer = _flattened(node), self._bare
        at, names = node.at, list(free_names(node.arguments[0]))
        marks = [n.text for n in node.arguments[1:2] if isinstance(n, Name)]
        self._bare = not any(map(self._names_a_point, names)) and not {*marks} & {*CYCLES}
        term, self._bare = self._node(node.arguments[0], True), outer
        factors = term.factors if isinstance(term, Product) else ((False, term),)
        moving = [pair for pair in factors if self.coordinates(pair[1])]
        if not moving:
            cure = "Write it as in sum(x1^2*y2), or name your own with --variables."
            raise Fault(f"{node.name} takes coordinates", cure)
        points = {coordinate.point for coordinate in self.coordinates(term)}
        way = self._way(node, points)
        if indices := [name.text for name in names if name.text in points and not self._bare]:
            raise Fault(f"the index {indices[0]} stands in the term", "Then it is not symmetric.")
        found = self.term(Product(at, tuple(moving))) if node.name == "sum" else None
        function = found and self._monomial_sum(at, found, way, points)
        if function:
            return Product(at, ((False, function), *(f for f in factors if f not in moving)))
        if self.points is None:
            raise Fault(
                f"this {node.name} needs a number of points",
                "Give it with --points, or write a monomial function as in sum(x1^2*y2).",
            )
        return Call(at, node.name, (term, Name(at, way)))

    def _names_a_point(self, name: Name) -> bool:
        try:
            return isinstance(self.vocabulary.meaning(name, in_sum=True), Coordinate)
        except Fault:
            return False

    def _way(self, node: Call, points: set[int | str]) -> str:
        """How a sum runs, from what stands under and above its sign."""
        if len({type(point) for point in points}) > 1:
            raise Fault("this sum mixes numbered points with indices", "Use one or the other.")
        given = [spelling(n) if isinstance(n, Name) else n[1] for n in node.arguments[1:]]
        whole = {"n", "N", "r", "m", self.points}
        if given[1:] and (len(given) != 3 or given[1] != 1 or given[2] not in whole):
            raise Fault("a sum runs over all the points", "Leave out its bounds.")
        under = str(given[0]) if given else ""
        if under in ("", *CYCLES):
            return under[:3]
        under = under.removesuffix(f"≤{self.points}")
        marks = {*under[1::2]}
        if {*under[::2]} != points or len(marks) > 1 or not marks <= {*"<>≤≥≠,"}:
            raise Fault(f"the range {under[:30]!r} does not fit the term", "Write one such as i<j.")
        way = "".join(marks)
        if way not in "≠," and under[::2] != "".join(sorted(under[::2])):
            if under[::-2] != "".join(sorted(under[::2])):
                raise Fault("the indices are not in order", "Write them as in i<j<k.")
            return way.translate(str.maketrans("<>≤≥", "><≥≤"))
        return way

    def coordinates(self, node: Node) -> list[Coordinate]:
        """Those outside any inner sum."""
        meanings = (self.symbols[int(name.text)] for name in free_names(node))
        return [found for found in meanings if isinstance(found, Coordinate)]

    def term(self, node: Node) -> _Term | None:
        """A number times whole powers of coordinates, if the node is one."""
        match node:
            case Number(_, value):
                return value, Counter()
            case Name(text=text) if isinstance(found := self.symbols[int(text)], Coordinate):
                return Fraction(1), Counter([found])
            case Sum(_, pairs) if all(terms := [self.term(child) for _, child in pairs]):
                signed = [
                    (-t[0] if minus else t[0], t[1])
                    for (minus, _), t in zip(pairs, terms, strict=True)
                    if t
                ]
                if all(powers == signed[0][1] for _, powers in signed):
                    return sum((value for value, _ in signed), Fraction()), signed[0][1]
            case Product(_, pairs):
                return _multiplied((self.term(n), -1 if under else 1) for under, n in pairs)
            case Power(_, base, exponent) if (times := self.term(exponent)) and not times[1]:
                if times[0].denominator == 1:
                    return _multiplied([(self.term(base), int(times[0]))])
        return None

    def _monomial_sum(self, at: int, term: _Term, way: str, points: set[int | str]) -> Node | None:
        value, powers = term
        degrees = {point: list(ZERO_PART) for point in points}
        for (point, series), n in powers.items():
            degrees[point][series] = n
        parts = [tuple(part) for part in degrees.values() if any(part) or way]
        check_weight(sum(abs(n) for part in parts for n in part))
        if not value or not parts:
            raise Fault("sum takes one product of coordinates", "Write it as in sum(x1^2*y2).")
        unordered = way in ("", "≠", ",") or (way in "<>" and len({*parts}) == 1)
        if not (unordered and all(map(any, parts))):
            return None
        repeats = symmetries(tuple(parts))
        if repeats > 1 and not way and isinstance(next(iter(points)), str):
            note(
                "the sum counts each distinct term once. For the sum over all distinct indices, "
                rf"multiply it by {repeats}, or write \sum_{{i≠j}}."
            )
        groups = [[part] for part in parts] if way == "," else [parts]
        sums = [self._laurent(at, group) for group in groups]
        scale = Number(at, value * (repeats if way == "≠" else 1))
        return Product(at, tuple((False, n) for n in (scale, *sums) if n)) if all(sums) else None

    def _laurent(self, at: int, parts: Sequence[Part]) -> Node | None:
        """A monomial function. In one series, the reciprocals count as a second series."""
        if min(map(min, parts)) >= 0:
            return self._leaf(at, Member(Basis.MONOMIAL, tuple(parts)))
        if self.points is None or any(any(part[1:]) for part in parts):
            return None
        points, converter = self.points, Converter(Ring(self.points))

        def elementary(degree: int) -> Node:
            return self._leaf(at, Member(Basis.ELEMENTARY, ((degree,),) * bool(degree)))

        def reflected(part: Part) -> Node:
            return Product(at, ((False, elementary(points - part[0])), (True, elementary(points))))

        def power_sum(part: Part) -> Node:
            degree = part[0] - part[1]
            if degree >= 0:
                return self._leaf(at, Member(Basis.POWER, ((degree,),)) if degree else Count())
            found = converter.generator(Basis.POWER, (-degree, *ZERO_PART[1:]), Basis.ELEMENTARY)
            return _tree(at, converter.ring, found, reflected)

        split = [(max(part[0], 0), max(-part[0], 0)) for part in parts]
        found = converter.convert(converter.ring.member(Basis.MONOMIAL, split), Basis.POWER)
        return _tree(at, converter.ring, found, power_sum)


def _flattened(node: Call) -> Call:
    r"""A sum over i of a sum over j, or over j>i, as one sum."""
    inner, outer = node.arguments[0], node.arguments[1:]
    if not (isinstance(inner, Call) and inner.name == node.name and outer and inner.arguments[1:]):
        return node
    inner = _flattened(inner)
    first, (second, *bounds) = outer[0], inner.arguments[1:]
    if not (isinstance(first, Name) and isinstance(second, Name)):
        return node
    if [each[1] for each in bounds] not in ([], [each[1] for each in outer[1:]]):
        return node
    joined = second.text if first.text in second.text else f"{first.text},{second.text}"
    return Call(node.at, node.name, (inner.arguments[0], Name(first.at, joined), *outer[1:]))


def _multiplied(factors: Iterable[tuple[_Term | None, int]]) -> _Term | None:
    value, powers = Fraction(1), Counter[Coordinate]()
    for term, times in factors:
        if term is None or (times < 0 and not term[0]):
            return None
        value = exact_power(
            value * exact_power(1 / term[0] if times < 0 else term[0], abs(times)), 1
        )
        powers.update({coordinate: n * times for coordinate, n in term[1].items()})
    return value, powers


def _tree(at: int, ring: Ring, element: Element, image: Callable[[Part], Node]) -> Node:
    """A polynomial in generators, with a tree in place of each."""
    images: Mapping[Part, Node] = {p: image(p) for parts, _ in ring.terms(element) for p in parts}
    return _combination(
        at,
        (
            (value, Product(at, tuple((False, images[part]) for part in parts)))
            for (parts, _), value in ring.terms(element).items()
        ),
    )


def _combination(at: int, terms: Iterable[tuple[Fraction | int, Node]]) -> Node:
    products = (Product(at, ((False, Number(at, Fraction(n))), (False, node))) for n, node in terms)
    return Sum(at, tuple((False, term) for term in products) or ((False, Number(at, Fraction())),))
