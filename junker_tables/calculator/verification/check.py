"""Comparing an answer with its question at random points. docs/method.md says what this finds."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import count, islice
from random import Random

from junker_tables import limits
from junker_tables.calculator.bound_tree import (
    Apply,
    Combination,
    Coordinate,
    Letter,
    Member,
    Moved,
    Node,
    Over,
    Power,
    Product,
    Sum,
    Truncated,
    as_node,
    root_of_coordinates,
    walk,
)
from junker_tables.calculator.named_functions import FUNCTIONS
from junker_tables.calculator.reserved_letters import radicand
from junker_tables.calculator.result import Value
from junker_tables.calculator.verification.modular_evaluator import (
    PRIME,
    ModularEvaluator,
    Unchecked,
)

_STEPS = 250_000  # about 50 ms. Steps and not seconds, so that every machine says the same
_FEW = 3  # points
_PRIMES = 20
_MOST_SPLIT = 60  # roots, for which a field that holds them all is sought
_SHORT_PRIME = 2_718_281_831  # factoring modulo it takes half as long as modulo `PRIME`
_LONG_NAMES = {"k": "k-statistic"}


class Mismatch(Exception):
    """Raised when an answer differs from its question. It is our fault, so no `JunkerError`."""


class Check:
    """The check of one question and its given equations, which share one budget of steps."""

    def __init__(self, points: int | None, steps: int) -> None:
        """Start a check, whose budget grows with the `steps` that the answer took."""
        self.points, self._left = points, _STEPS + steps // 2
        self._ran: list[bool] = []
        self._trusted: set[str] = set()  # the functions whose rules it could only go on from

    @property
    def outcome(self) -> str:
        """Say how much of the check has run: "full", "partial" or "skipped"."""
        if all(self._ran):
            return "full"
        return "partial" if any(self._ran) else "skipped"

    @property
    def unchecked(self) -> frozenset[str]:
        """Name the rules that the check had to trust, and the "expansion" if it was too long."""
        return frozenset(self._trusted if all(self._ran) else {*self._trusted, "expansion"})

    def hold(self, question: Node, value: Value) -> None:
        """Compare a question with its value at random points, and raise `Mismatch` if they differ.

        The operands of its named functions are checked too, each for its own number of points.
        """
        points = self.points
        self._trust_rules(question)
        for node in (node for node in walk(question) if isinstance(node, Apply)):
            for argument, operand in zip(node.arguments, node.operands, strict=False):
                self.points = operand.points
                self.hold(argument, operand)
        self.points = points
        answer, nodes = as_node(value), list(walk(question))
        sizes = (n.terms if isinstance(n, Combination) else () for n in walk(question, answer))
        self._left += 10 * len(nodes) + 20 * sum(map(len, sizes))  # for reading and writing
        runs = any(isinstance(node, Coordinate | Over | Moved) for node in nodes)
        runs |= any(isinstance(node, Apply) and node.name == "delta" for node in nodes)
        weight = self._weight(question, answer)
        if self.points is None:  # the elementary functions above the number of points vanish
            many = max(weight, _FEW) + 1
            self._ran.append(
                self._agree(question, answer, _FEW, _FEW)
                or self._agree(question, answer, many + 1, many + 1)
            )
            self._ran.append(self._agree(question, answer, many, many))
        else:
            drawn = self.points if runs else min(self.points, weight + 1)
            self._ran.append(self._agree(question, answer, drawn, self.points))

    def hold_at_roots(
        self, pieces: Sequence[tuple[Node, Node]], polynomial: Sequence[Node]
    ) -> None:
        """Compare parts of a question with their values at the roots of a polynomial, modulo a
        prime.
        """
        for question, answer in pieces:
            nodes = sum(1 for _ in walk(question, answer))
            self._left += 50 * nodes * min(len(polynomial), _MOST_SPLIT) + 100 * len(polynomial)
            ways = [self._at_factors] if isinstance(question, Over) else []
            ways.append(self._in_splitting_field)
            agree = (self._agree_at_roots(way, question, answer, polynomial) for way in ways)
            self._ran.append(any(agree))

    def skip(self, question: Node) -> None:
        """Record that an answer has nothing independent to be compared with."""
        self._trust_rules(question)
        self._ran.append(False)

    def _trust_rules(self, question: Node) -> None:
        names = (node.name for node in walk(question) if isinstance(node, Apply))
        self._trusted |= {_LONG_NAMES.get(n, n) for n in names if not FUNCTIONS[n].definition}

    def _agree_at_roots(
        self,
        way: Callable[..., ModularEvaluator],
        question: Node,
        answer: Node,
        polynomial: Sequence[Node],
    ) -> bool:
        try:
            evaluator = way(question, polynomial)
            if evaluator.value(question) != evaluator.value(answer):
                raise Mismatch("the answer differs from the question at the roots, modulo a prime")
        except Unchecked:
            return False
        return True

    def _at_factors(self, question: Node, polynomial: Sequence[Node]) -> ModularEvaluator:
        from junker_tables.calculator.verification.residue_fields import ResidueFieldEvaluator

        prime = next(self._primes(question, *polynomial, first=_SHORT_PRIME))
        return ResidueFieldEvaluator(
            ModularEvaluator([], len(polynomial) - 1, self._spend, prime), polynomial
        )

    def _in_splitting_field(self, question: Node, polynomial: Sequence[Node]) -> ModularEvaluator:
        """Make an evaluator in the smallest splitting field that any of a few primes gives."""
        from junker_tables.calculator.verification.splitting_field import (
            SplittingFieldEvaluator,
            degree_of_field,
        )

        points = len(polynomial) - 1
        if points > _MOST_SPLIT:
            raise Unchecked
        primes = islice(self._primes(question, *polynomial), _PRIMES)
        evaluators = (ModularEvaluator([], points, self._spend, prime) for prime in primes)
        return SplittingFieldEvaluator(
            min(evaluators, key=lambda evaluator: degree_of_field(evaluator, polynomial)),
            polynomial,
        )

    def _agree(self, question: Node, answer: Node, drawn: int, count: int) -> bool:
        random = Random(count)
        try:
            self._spend(20 * drawn)
            prime, root = next(self._primes(question)), root_of_coordinates(question)
            points = [
                [pow(random.randrange(prime), root, prime) for _ in range(limits.MAX_SERIES)]
                for _ in range(drawn)
            ]
            evaluator = ModularEvaluator(points, count, self._spend, prime)
            if _value(evaluator, question) != evaluator.value(answer):
                raise Mismatch(f"the answer differs from the question at {count} random points")
        except Unchecked:
            return False
        return True

    def _primes(self, *nodes: Node, first: int = PRIME) -> Iterator[int]:
        """Yield the primes modulo which all square roots in these nodes exist."""
        letters = (node.name for node in walk(*nodes) if isinstance(node, Letter))
        numbers = set(filter(None, map(radicand, letters)))
        if not numbers:
            yield first
            first += 2
        from flint import fmpz

        for prime in count(first, 2):
            self._spend(1)
            if all(fmpz(n).jacobi(prime) == 1 for n in numbers) and fmpz(prime).is_prime():
                yield prime

    def _weight(self, *nodes: Node) -> int:
        """Bound the total weight of the terms in the numerators and denominators of these nodes."""
        constants = ModularEvaluator([], self.points or 0, self._spend)
        size = cache(sum)

        @cache
        def weight(node: Node) -> int:
            match node:
                case Product(factors):
                    return sum(map(weight, factors))
                case Sum(terms):
                    return max((weight(term) for _, term in terms), default=0)
                case Power(base, exponent):
                    return weight(base) and weight(base) * abs(constants.exponent(exponent))
                case Member(_, parts):
                    return sum(map(sum, parts))
                case Combination(_, terms):
                    return max([sum(map(size, parts)) for parts, _ in terms], default=0)
                case Over() | Moved():
                    return weight(node.term)
                case Truncated():
                    return node.weight
                case Apply():
                    return max(map(weight, [*map(as_node, node.operands), node.result]))
            return 1 if isinstance(node, Coordinate) else 0

        try:
            return min(max(map(weight, nodes)), limits.MAX_WEIGHT)
        except (Unchecked, LookupError):
            return limits.MAX_WEIGHT

    def _spend(self, steps: int) -> None:
        self._left -= steps
        if self._left < 0:
            raise Unchecked


def _value(evaluator: ModularEvaluator, question: Node) -> int:
    if not isinstance(question, Truncated):
        return evaluator.value(question)
    from junker_tables.calculator.verification.modular_series import truncated

    return truncated(evaluator, question) % evaluator.prime
