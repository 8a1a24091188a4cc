"""Proving a result for which a letter was taken to be whole, as m is in binomial(-1, m).

The other factors were then read with that letter in general position. So the derivation proves
nothing by itself, and no values can make up for that: only the cases cover all whole numbers.
Where these cannot read a part of the claim, a wider claim with a new letter for it is proved.
"""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from math import inf

from junker_tables.analysis.results import Line
from junker_tables.errors import InputError, JunkerError
from junker_tables.holonomic.expression_reader import Expression, Reader, formula_tree, letters_of
from junker_tables.holonomic.proof_by_cases import ProofByCases, UnsettledCase
from junker_tables.syntax.letters import unused
from junker_tables.syntax.tree import (
    Call,
    Name,
    Node,
    Number,
    Power,
    Product,
    Sum,
    replaced,
    text_of,
    walk,
)

_ENTIRE = {"sin", "cos", "exp", "sinh", "cosh", "sqrt", "erf"}
_NATURAL = {"factorial": 1, "catalan": 1, "fibonacci": 0, "lucas": 1}  # with their least values
_COUNTS = {"binomial", "rf", "pochhammer", "ff"}
_ONE = Number(0, Fraction(1))


class Unproved(JunkerError):
    """A claim was not proved for all whole letters. It may be false at `place`, if given."""

    def __init__(self, message: str, place: Mapping[str, int] | None = None) -> None:
        super().__init__(message)
        self.place = place


class IntegerParameterProof:
    """Proves claims for all whole `n` from some start, and for the `whole` letters from 0 on."""

    def __init__(self, n: str, whole: Sequence[str]) -> None:
        self.n, self.whole = n, whole
        self.remarks: list[Line] = []

    def prove(self, zero: Expression, start: int = 0) -> None:
        """Return if the expression `zero` is 0 for all these values, and else raise `Unproved`."""
        tree, divisors = self._cleared(zero.tree)
        zero, place = zero._replace(tree=tree), None
        names = [self.n, *self.whole]
        try:
            ProofByCases(zero, names).prove(start)
        except UnsettledCase as doubt:
            place, reason = doubt.place, "some case is undefined, or not seen to hold"
        except JunkerError as obstacle:
            reason = "the cases exceed the limits"
            if isinstance(obstacle, InputError):
                reason = "the methods do not cover an argument or a divisor that holds it"
            if any(_holds(claim, [*names, *more], start) for claim, more in self._wider(zero)):
                reason = ""
        else:
            reason = ""
        if reason:
            listed = ", ".join(self.whole)
            raise Unproved(
                f"a factor takes {listed} to be whole, and there is no proof for all whole "
                f"{listed}: {reason}. Put a number for {listed}.",
                place,
            )
        if divisors:
            self.remarks = ["This leaves out the whole values that make a divisor 0."]

    def prove_sum(
        self, sequence: Expression, terms: Sequence[tuple[str, str]], right: str, start: int = 0
    ) -> None:
        """Prove that Σ factor · s(index) = `right`, for the factors and indices in `terms`."""

        def read(text: str) -> Node:
            return formula_tree(text, [self.n, *letters_of([sequence])])

        products = (
            _times([read(factor), replaced(sequence.tree, {self.n: read(index)})])
            for factor, index in terms
        )
        tree = Sum(0, (*((False, product) for product in products), (True, read(right))))
        self.prove(sequence._replace(tree=tree), start)

    def _cleared(self, node: Node) -> tuple[Node, list[Node]]:
        """An expression as a numerator, and the divisors that a whole letter may make 0."""
        match node:
            case Sum(at, terms):
                parts = [(minus, *self._cleared(term)) for minus, term in terms]
                common: list[Node] = []
                for _, _, below in parts:
                    common += _without(below, common)
                numerators = tuple(
                    (minus, _times([top, *_without(common, below)])) for minus, top, below in parts
                )
                return Sum(at, numerators), common
            case Product(at, factors):
                kept, divisors = [(False, _times([]))], list[Node]()
                for divides, factor in factors:
                    if not divides:
                        top, below = self._cleared(factor)
                        kept.append((False, top))
                        divisors += below
                        continue
                    for part in _factors(factor):
                        if self._may_vanish(part):
                            divisors.append(part)
                        else:
                            kept.append((True, part))
                return (Product(at, tuple(kept)) if divisors else node), divisors
        return node, []

    def _may_vanish(self, node: Node) -> bool:
        least = _least(node, [self.n, *self.whole])
        plain = not any(isinstance(part, Call) for part in walk(node))
        return plain and least is not None and least <= 0 and bool(_names(node) & {*self.whole})

    def _wider(self, zero: Expression) -> Iterator[tuple[Expression, list[str]]]:
        """Claims that imply this one, each with its further whole letters."""
        calls = (node for node in walk(zero.tree) if isinstance(node, Call))
        indices = {text_of(c.arguments[1]) for c in calls if c.name in ("sum", "product")}
        if general := self._with_general_factors(zero, indices):
            yield general, []
        linear, letters = self._with_linear_arguments(zero, {*self.whole} - indices)
        if letters:
            yield linear, letters

    def _with_general_factors(self, zero: Expression, indices: set[str]) -> Expression | None:
        """The claim with a new letter for each factor that the cases cannot read, if any."""
        taken = [self.n, *letters_of([zero])]
        whole = {*self.whole} - indices
        new_letters = _NewLetters(taken)

        def unread(node: Node) -> bool:
            """Whether a node is free of n, always has a value, and cannot be read by the cases."""
            names = _names(node)
            if names & {self.n, *indices} or not names & whole or not _defined(node, whole):
                return False
            reader = Reader(taken, self.n, None)
            reader.take_as_whole(self.whole)
            with suppress(JunkerError):
                return bool(reader.read(zero._replace(tree=node)).fault)
            return True

        def factors(node: Node) -> Node:
            """Replace the unreadable factors. The claim is a polynomial in them."""
            match node:
                case Sum(at, terms):
                    return Sum(at, tuple((minus, factors(term)) for minus, term in terms))
                case Product(at, parts):
                    return Product(at, tuple((d, p if d else factors(p)) for d, p in parts))
                case Call(at, "sum", (term, *rest)):
                    return Call(at, "sum", (factors(term), *rest))
                case Power(at, base, Number(_, times) as exponent) if times.denominator == 1:
                    return Power(at, factors(base), exponent)
            return new_letters.name_for(node) if unread(node) else node

        tree = factors(zero.tree)
        return zero._replace(tree=tree) if new_letters.names else None

    def _with_linear_arguments(
        self, zero: Expression, whole: set[str]
    ) -> tuple[Expression, list[str]]:
        """The claim with a new whole letter for each part of an argument that is like m^2."""
        new_letters = _NewLetters([self.n, *letters_of([zero])])

        def natural(node: Node) -> bool:
            """Whether a node is not linear, and is a whole number from 0 on."""
            least = _least(node, whole)
            nonlinear = isinstance(node, Call | Power) or (
                isinstance(node, Product) and sum(bool(_names(f)) for _, f in node.factors) > 1
            )
            return nonlinear and bool(_names(node)) and least is not None and least >= 0

        inside = {
            text_of(part)
            for node in walk(zero.tree)
            if isinstance(node, Power) or (isinstance(node, Call) and node.name != "sum")
            for argument in (node.arguments if isinstance(node, Call) else [node.exponent])
            for part in walk(argument)
            if natural(part)
        }
        tree = _rewritten(
            zero.tree, lambda node: new_letters.name_for(node) if text_of(node) in inside else None
        )
        return zero._replace(tree=tree), [*new_letters.names.values()]


class _NewLetters:
    """Gives parts of an expression unused letters. Parts with the same text share a letter."""

    def __init__(self, taken: Sequence[str]) -> None:
        self._taken = taken
        self.names: dict[str, str] = {}

    def name_for(self, node: Node) -> Name:
        """The letter that stands for this node."""
        spare = unused("pqw", [*self._taken, *self.names.values()])
        return Name(node.at, self.names.setdefault(text_of(node), spare), (), True)


def _holds(zero: Expression, names: Sequence[str], start: int) -> bool:
    try:
        ProofByCases(zero, names).prove(start)
    except (UnsettledCase, JunkerError):
        return False
    return True


def _least(node: Node, whole: Collection[str]) -> float | None:
    """A lower bound (1, 0 or -inf) for a node whose value is always an integer, and else None."""
    match node:
        case Number(_, value):
            return min(1, int(value)) if value.denominator == 1 else None
        case Name(text=text):
            return 0 if text in whole else None
    given = [_least(child, whole) for child in _children(node)]
    if len(bounds := [bound for bound in given if bound is not None]) < len(given):
        return None
    match node:
        case Sum(_, terms):
            return -inf if any(minus for minus, _ in terms) else min(1, sum(bounds))
        case Product(_, factors) if not any(divides for divides, _ in factors):
            return min(bounds)
        case Power() if bounds[1] >= 0:
            return bounds[0]
        case Call(_, name, (_,)) if name in _NATURAL and bounds[0] >= 0:
            return _NATURAL[name]
        case Call(_, name, (_, _)) if name == "binomial" or (name in _COUNTS and bounds[1] >= 0):
            return min(0, bounds[0])
    return None


def _defined(node: Node, whole: Collection[str]) -> bool:
    """Whether a node is seen to have a value for all whole letters, the others being general."""

    def above(part: Node, bound: float) -> bool:
        return (least := _least(part, whole)) is not None and least >= bound

    def nonzero(part: Node) -> bool:
        if isinstance(part, Sum) and len(part.terms) == 1:
            return nonzero(part.terms[0][1])
        if isinstance(part, Number):
            return bool(part.value)
        return above(part, 1) or (isinstance(part, Name) and part.text not in whole)

    if not all(_defined(child, whole) for child in _children(node)):
        return False
    match node:
        case Product(_, factors):
            return all(nonzero(factor) for divides, factor in factors if divides)
        case Power(_, base, exponent):
            return nonzero(base) or above(exponent, 0) or isinstance(exponent, Number)
        case Call(_, "binomial", (_, count)):
            return above(count, -inf)
        case Call(_, name, (_, count)) if name in _COUNTS:
            return above(count, 0)
        case Call(_, "gamma" | "log", (argument,)):
            return above(argument, 1)
        case Call(_, name, (argument,)) if name in _NATURAL or name == "harmonic":
            return above(argument, 0)
        case Call(_, name):
            return name in _ENTIRE
    return True


def _children(node: Node) -> Sequence[Node]:
    match node:
        case Sum(_, pairs) | Product(_, pairs):
            return [child for _, child in pairs]
        case Call(_, _, arguments):
            return arguments
        case Power(_, base, exponent):
            return base, exponent
    return ()


def _rewritten(node: Node, image: Callable[[Node], Node | None]) -> Node:
    if (replacement := image(node)) is not None:
        return replacement
    inner = [_rewritten(child, image) for child in _children(node)]
    match node:
        case Sum(at, pairs) | Product(at, pairs):
            return type(node)(at, tuple(zip((mark for mark, _ in pairs), inner, strict=True)))
        case Call(at, name):
            return Call(at, name, tuple(inner))
        case Power(at):
            return Power(at, inner[0], inner[1])
    return node


def _names(node: Node) -> set[str]:
    return {part.text for part in walk(node) if isinstance(part, Name)}


def _factors(node: Node) -> list[Node]:
    if isinstance(node, Product) and not any(divides for divides, _ in node.factors):
        return [part for _, factor in node.factors for part in _factors(factor)]
    return [node]


def _times(factors: Sequence[Node]) -> Node:
    if len(factors) < 2:
        return factors[0] if factors else _ONE
    return Product(0, tuple((False, factor) for factor in factors))


def _without(nodes: Sequence[Node], others: Sequence[Node]) -> list[Node]:
    """The nodes that are left when each of the `others` removes one with the same text."""
    texts, left = [*map(text_of, others)], []
    for node in nodes:
        if (text := text_of(node)) in texts:
            texts.remove(text)
        else:
            left.append(node)
    return left
