"""Binding sums and products over the points: which indices each one has, and how they run."""

import re
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from itertools import combinations, count, pairwise
from math import factorial, inf, perm
from typing import NamedTuple

from junker_tables import limits
from junker_tables.algebra.bases import Basis
from junker_tables.calculator import bound_tree
from junker_tables.calculator.binding import ranges, summands
from junker_tables.calculator.binding.names import NAME_THE_POINTS, Names, Unknown
from junker_tables.calculator.binding.sum_extent import (
    enclosures,
    is_bracketed,
    is_lagranges,
    is_sign,
    powers,
)
from junker_tables.calculator.bound_tree import Condition, Node, Over, Place, free_points, walk
from junker_tables.calculator.named_functions import OPERATIONS
from junker_tables.syntax import tree
from junker_tables.syntax.evaluator import Fault
from junker_tables.syntax.letters import GREEK_LETTERS
from junker_tables.syntax.numbers import check_digits
from junker_tables.syntax.source_text import Source
from junker_tables.textio.notes import collected_notes, note

CLOSED = {"[]", *OPERATIONS}
"""The calls into which no index reaches."""

_FEW_POINTS = 12  # up to which \sum_{cyc} and \sum_{sym} keep an index for each point
_TIMES = ("*", "·", "⋅", "×", "\\cdot", "\\times")

Written = int | str
"""A point as it is typed: a number, or the letter of an index."""


class Scope(NamedTuple):
    """What the sums around a part of the question mean for its names."""

    source: Source
    indices: Mapping[Written, str] = {}
    bare: str = ""  # the index that x has, without one
    around: tree.Call | None = None  # the innermost sum
    innermost: frozenset[Written] = frozenset()  # its indices
    is_second: bool = False  # whether its sign directly follows another

    @property
    def letters(self) -> str:
        """The letters that can be indices here."""
        return ("ijklmn" if self.around else "") + "".join(map(str, self.indices))


class Sums:
    """Binds the sums and products of a question. `bind` is used for their terms."""

    def __init__(self, names: Names, bind: Callable[[tree.Node, Scope], Node]) -> None:
        self.names, self._bind, self._serial = names, bind, count()
        self.ends: set[str] = set()  # the letters that have stood for the last point
        self._pieces: dict[int, list[Node]] = {}  # by place: a sum, and those that stand beside it

    def bound(self, call: tree.Call, scope: Scope) -> Node:
        """Bind one sum or product. It may end before the last factors that follow its sign."""
        call, end = ranges.split_until(self._as_one_sign(call, scope))
        if ranges.is_cycle(call):
            ranges.check_last(end, self.names.dialect.points)
            bound, term = self._cyclic(call, scope)
        else:
            if call.arguments[1:]:
                over = self._ranged(call, end, scope)
            else:
                ranges.check_last(end, self.names.dialect.points)
                over = self._distinct(call, scope)
            functions = summands.as_functions(over)
            self.names.bases += [Basis.MONOMIAL] if functions else summands.first_basis(over)
            bound, term = functions or over, over.term
        if call.name == "product" and is_sign(call, scope.source):
            fixed = (factor for factor in summands.factors(term)[1:] if not free_points(factor))
            if not all(isinstance(factor, Fraction) for factor in fixed):
                note("a product takes in all the factors after it. To end it sooner, bracket it.")
        pieces = self._pieces[call.at]
        pieces.insert(0, bound)
        return bound_tree.Product(pieces) if pieces[1:] else bound

    def inverse(self, call: tree.Call, whole: Node, scope: Scope) -> Node:
        r"""Bind a sign that divides. In a/\prod…/\sum… the product has ended, so both divide."""
        place = Place(scope.source, call.at)
        first, *beside = self._pieces[call.at]
        has_ended = call.name == "product" and not is_bracketed(call, scope.source)
        if (
            has_ended
            and beside
            and isinstance(beside[0], bound_tree.Power)
            and beside[0].exponent == -1
        ):
            return bound_tree.Product([bound_tree.Power(first, Fraction(-1), place), *beside])
        return bound_tree.Power(whole, Fraction(-1), place)

    def power_sum(self, degree: int, place: Place) -> Over:
        """Write a power sum of one series as the sum of x_i^degree."""
        index = f"i#{next(self._serial)}"
        term = bound_tree.Power(bound_tree.Coordinate(index, 0), Fraction(degree), place)
        return Over("sum", [index], [], term, [], place)

    def add_ends(self, names: set[str]) -> None:
        """Record which of these names stood for the last point, and note it if several have."""
        self.ends |= names & {*ranges.ENDS[:4]}
        if len(self.ends) > 1:
            ends = " and ".join(sorted(self.ends))
            note(f"{ends} were each read as the number of points. A sum runs over all of them.")

    def _as_one_sign(self, call: tree.Call, scope: Scope) -> tree.Call:
        r"""Join \sum\sum with i≠j under either sign into one sum: each index has its own sign."""
        signs, ranged = [call], [call] if call.arguments[1:] else []
        while isinstance(inner := signs[-1].arguments[0], tree.Call) and inner.name == call.name:
            both = [*ranged[:1], inner] if inner.arguments[1:] else []
            unlike = len({tuple(map(tree.text_of, sign.arguments[1:])) for sign in both}) > 1
            if unlike or is_bracketed(inner, scope.source):
                break
            signs.append(inner)
            if inner.arguments[1:]:
                ranged.append(inner)
        if len(signs) == 1 or not ranged or not all(is_sign(sign, scope.source) for sign in signs):
            return call
        under = ranged[0].arguments[1:]
        names = {n.text for n in tree.walk(*under) if isinstance(n, tree.Name) and n.text.isalpha()}
        written = {*self._points_in(signs[-1], scope, "")}
        new = names - ({*ranges.ENDS} - written) - {*scope.indices}
        if written == names - ({*ranges.ENDS} - written):  # outer indices may run anew
            new = {*map(str, written)}
        bare = not written and self._points_in(signs[-1], scope, "i")
        if bare or len(new) < len(signs) or written - names - {*scope.indices}:
            return call
        if len(new) == len(signs) and isinstance(whole := under[0], tree.Call):
            lone = (tree.Call(call.at, "chain", (tree.Name(call.at, i),)) for i in sorted(new))
            if new & {*scope.indices} and not whole.arguments[1:]:  # none of them is kept
                under = (whole._replace(arguments=(*lone, *whole.arguments)), *under[1:])
        return call._replace(arguments=(signs[-1].arguments[0], *under))

    def _term(self, call: tree.Call, scope: Scope, new: Mapping[Written, str], bare: str) -> Node:
        """Bind the term of a sign, which ends before a further sign that uses none of its indices.

        A product with an index for each of the points does not end so, as in release f00fc48.
        """
        typed, beside = call.arguments[0], list[Node]()
        is_second = _follows_sign(call, scope)
        inner = Scope(scope.source, {**scope.indices, **new}, bare, call, frozenset(new), is_second)
        term = self._bind(typed, inner)
        self._pieces[call.at] = beside
        divides, last = typed.factors[-1] if isinstance(typed, tree.Product) else (False, typed)
        if not (
            isinstance(last, tree.Call)
            and is_sign(last, scope.source)
            and is_sign(call, scope.source)
        ):
            return term
        bracketed = is_bracketed(typed, scope.source) or is_bracketed(last, scope.source)
        joined = scope.indices if is_second else {}
        takes_all_points = len({*joined, *new}) >= (self.names.dialect.points or inf)
        if bracketed or (call.name == "product" and takes_all_points):
            return term
        *kept, whole = [term] if last is typed else summands.factors(term)
        pieces = [whole] if divides else [*self._pieces[last.at]]
        while pieces and (kept or pieces[1:]) and not free_points(pieces[-1]) & {*new.values()}:
            beside.insert(0, pieces.pop())
        kept += pieces
        if not beside:
            return term
        return bound_tree.Product(kept) if kept[1:] else kept[0]

    def _distinct(self, call: tree.Call, scope: Scope) -> Over:
        """Bind a sum without a range: its points are distinct, and each term counts once."""
        bare = "" if self._points_in(call, scope, "") else "i"
        written = self._points_in(call, scope, bare)
        indices, term = self._entered(call, scope, written, bare)
        idle = summands.idle(term, indices, self.names.dialect.points) if call.name == "sum" else []
        if 0 < len(idle) < len(indices):  # any other index may stand in for them
            kept = [index for index in indices if index not in idle]
            new = {p: i if i in kept else kept[0] for p, i in zip(written, indices, strict=True)}
            indices, term = kept, self._term(call, scope, new, bare)
        if call.name == "sum":
            indices, term = summands.without_idle(indices, term)
        order = summands.each_term_once(term, indices, self.names.dialect.points)
        over = _over(call, scope, indices, [*order, *_all_distinct(indices)], term)
        if isinstance(written[0], str):
            _note_ranges(over, [*map(str, written)], scope)
        elif self.names.dialect.variables and is_sign(call, scope.source):
            points = self.names.dialect.points or 0
            if (number := perm(points, len(indices)) // summands.repeats(over)) > points:
                command = "\\" + call.name[:4]
                note(
                    f"{command} takes all {number} distinct terms. For the rotations, "
                    f"write {command}_{{cyc}}."
                )
        return over

    def _cyclic(self, call: tree.Call, scope: Scope) -> tuple[Node, Node]:
        """Bind a sum in which all the points are turned round, or permuted. Give its term too.

        Among many points, only those that the term needs get an index.
        """
        points, written = self.names.dialect.points or 0, self._points_in(call, scope, "")
        if written and not points:
            raise Fault(f"this {call.name} needs a number of points", "Give it with --points.")
        if len(written) > points:
            raise Fault(f"this {call.name} has more indices than there are points", "Write it out.")
        named = min(points, limits.MAX_COORDINATES)  # no later point could be written out
        if written and isinstance(written[0], str):
            written += map(str, range(named - len(written)))
        elif written:
            written = [*range(1, named + 1)]
        indices, term = self._entered(call, scope, written, "")
        permuted = call.arguments[1][1] == "sym"
        if points <= _FEW_POINTS:
            conditions = _all_distinct(indices) if permuted else _in_turn(indices)
            return _over(call, scope, indices, conditions, term), term
        used = free_points(term)
        moving = [index for index in indices if index in used] or indices[:1]
        if permuted:
            return _over_permutations(call, scope, moving, term, points), term
        arc = indices[indices.index(moving[0]) : indices.index(moving[-1]) + 1]
        rotations = _over(call, scope, arc, _in_turn(arc), term)
        return summands.as_functions(rotations) or rotations, term

    def _ranged(self, call: tree.Call, end: tree.Node | None, scope: Scope) -> Over:
        """Bind a sum with a range such as i<j. A sum that ends its term is joined with it."""
        outer = [name for name in scope.indices if isinstance(name, str)]
        inside = [n.text for n in tree.walk(call.arguments[0]) if isinstance(n, tree.Name)]
        used = {*outer, *(text[-1] for text in inside if text[1:])}
        read = ranges.read_range(call.arguments[1:], outer, used, self.names.dialect.points)
        running = self._running(call, read, scope)
        if end is not None:
            read = read.until(end, running, used, self.names.dialect.points)
        indexed = self._points_in(call, scope, "") or any(text[-1] == running[0] for text in inside)
        indices, term = self._entered(
            call, scope, running, "" if indexed or running[1:] else running[0]
        )
        bounds = [*call.arguments[1:], *([] if end is None else [end])]
        under = {n.text for n in tree.walk(*bounds) if isinstance(n, tree.Name)}
        self.add_ends(under - {*outer} - ({*running} if under - {*running} else set()))
        stems = {re.sub(r"(?<=.)_?[i-n]$|_[a-z]$", "", text) for text in inside}
        if read.starts and stems & self.names.dialect.misnumbered:
            raise Fault(
                f"the variables are not numbered from 1 to {self.names.dialect.points}",
                "Leave out the bounds, or correct --variables.",
            )
        _note_idle(call, read, dict(zip(running, indices, strict=True)), term, scope)
        named = {name: scope.indices[name] for name in outer} | dict(
            zip(running, indices, strict=True)
        )
        conditions, (*rest, last) = read.conditions(named), summands.factors(term)
        nested = isinstance(last, Over) and last.name == call.name and {*last.outer} & {*indices}
        if nested and isinstance(last, Over) and (call.name == "sum" or not rest):
            indices, conditions = [*indices, *last.indices], [*conditions, *last.conditions]
            term = bound_tree.Product([*rest, *summands.factors(last.term)])
        read.check_margins(named, conditions)
        return _over(call, scope, indices, conditions, term)

    def _running(self, call: tree.Call, read: ranges.Range, scope: Scope) -> Sequence[str]:
        """List the indices that a range binds. docs/reading.md says when an outer one runs anew."""
        names, around = read.names, scope.around
        new = [name for name in names if name not in scope.indices]
        ordered = any(bound.gap is not None for bound in read.between)
        if around and not (new or read.declared) and self._is_inner(call, names, scope):
            new = [name for name in names if name not in scope.innermost]
        if not around or len(new) in (0, len(names)):
            return names
        running = [name for name in names if name in new or name in read.declared]
        if _follows_sign(call, scope):
            return running if is_bracketed(call, scope.source) else new
        if running == names:
            return names
        outer = next(name for name in names if name not in running)
        term, outer_first = around.arguments[0], names[0] == outer
        last = term.factors[-1] if isinstance(term, tree.Product) else (True, term)
        side_by_side = not last[0] and last[1][:2] == call[:2] and around.name == call.name
        before = (
            scope.source.text[: call.at].rstrip().removesuffix("(").removesuffix("\\left").rstrip()
        )
        is_divisor = before.endswith("/") and call.name == "sum"
        spelt_as_pairs = (before.endswith(_TIMES) or is_divisor) and names == sorted(names)
        if (outer_first and side_by_side) or (
            (outer_first or ordered or spelt_as_pairs) and self._stands_alone(call, read, scope)
        ):
            command = "\\" + call.name[:4]
            keeping = f"{command}_{{{new[0]}≠{outer}}}"
            if ordered:
                later = any(bound.left == outer for bound in read.between)
                bounds = f"{outer}+1}}^n" if later else f"1}}^{{{outer}-1}}"
                keeping = f"{command}_{{{new[0]}={bounds}"
            elif not outer_first and is_divisor:
                note(f"{outer} runs anew after the /. To keep it, write the quotient with \\frac.")
                return names
            elif not outer_first:
                note(f"{outer} runs anew after the times sign. To keep it, leave that sign out.")
                return names
            note(f"{outer} runs anew in the second range. To keep it, use one such as {keeping}.")
            return names
        if outer_first or (
            before.endswith(("/", *_TIMES)) and self._stands_alone(call, read, scope)
        ):
            note(
                f"in the inner range {outer} was read as the outer index. For a new one, rename it."
            )
        return running

    def _is_inner(self, call: tree.Call, names: Sequence[str], scope: Scope) -> bool:
        """Whether a range belongs to the sum next to it, though earlier ones have all its letters.

        So does j>i after a sum over i, or any range that is not one of pairs in their usual order.
        """
        if names != sorted(names):
            return names[0] not in scope.innermost
        if _follows_sign(call, scope):
            return not scope.is_second
        return set() < {*self._points_in(call, scope, "")} < {*names}

    def _stands_alone(self, call: tree.Call, read: ranges.Range, scope: Scope) -> bool:
        """Whether the inner sum and the rest of the outer one each make sense without the other."""
        assert scope.around
        written = self._points_in(call, scope, "")
        if {*written} != {*read.names} or not self._points_in(scope.around, scope, ""):
            return False
        ordered = [(b.left, b.right) for b in read.between if b.gap is not None]
        if not ordered:
            return self._is_beside(call, scope)
        anew: dict[Written, str] = {name: f"{name}#{next(self._serial)}" for name in read.names}
        with collected_notes():
            term = self._bind(
                call.arguments[0], Scope(scope.source, {**scope.indices, **anew}, "", call)
            )
        points = self.names.dialect.points
        return all(summands.treats_alike(term, anew[a], anew[b], points) for a, b in ordered)

    def _is_beside(self, call: tree.Call, scope: Scope) -> bool:
        """Whether a range such as i≠j is one of pairs, though the sum around it has an i.

        It is so within the sum of a monomial, as in release f00fc48. Within anything else release
        d7c7903 was the first to answer, and it keeps i. So does a product that plainly needs it.
        """
        assert scope.around
        term, source = scope.around.arguments[0], scope.source
        moving = [base for base, _ in powers(term, source) if self._points_of(base, scope, "")]
        if scope.around.name != "sum" or not all(isinstance(base, tree.Name) for base in moving):
            return False
        if call.name == "sum":
            return True
        shared = any(self._points_of(part, scope, "") for part in enclosures(call, term, source))
        return not (shared or is_lagranges(call, term, source))

    def _points_in(self, call: tree.Call, scope: Scope, bare: str) -> list[Written]:
        return self._points_of(call.arguments[0], scope, bare)

    def _points_of(self, term: tree.Node, scope: Scope, bare: str) -> list[Written]:
        """List the points and indices that are written in a term, outside inner sums."""
        points = set()
        for name in tree.free_names(term, CLOSED):
            try:
                meaning = self.names.meaning(name, "ijklmn", bare)
            except Unknown:
                continue
            except Fault as fault:
                raise scope.source.error(name.at, fault.problem, fault.cure) from fault
            if isinstance(meaning, bound_tree.Coordinate):
                points.add(meaning.point)
        return sorted(points, key=lambda point: (isinstance(point, str), point))

    def _entered(
        self, call: tree.Call, scope: Scope, written: Sequence[Written], bare: str
    ) -> tuple[Sequence[str], Node]:
        """Make a new index for each of these points, and bind the term with them."""
        if len({type(point) for point in written}) > 1:
            raise Fault("this sum mixes numbered points with indices", "Use one or the other.")
        typed, new = call.arguments[0], {p: f"{p}#{next(self._serial)}" for p in written}
        for name in (name.text for name in tree.free_names(typed) if name.text in new):
            if call.arguments[1:] or not bare:
                raise Fault(f"the index {name} stands in the term", "Then it is not symmetric.")
        term = self._term(call, scope, new, bare)
        if not written:
            cure = "Write it as in sum(x1^2*y2), or name your own with --variables."
            raise Fault(f"{call.name} takes coordinates", cure)
        for letter in (node.name for node in walk(term) if isinstance(node, bound_tree.Letter)):
            if letter[-2:] in [f"_{point}" for point in written]:
                raise Fault(f"the letter {letter} has the index of a {call.name}", NAME_THE_POINTS)
        dialect, moves = self.names.dialect, free_points(term) & {*new.values()}
        if bare and moves and dialect.unknown and not dialect.variables:
            self._note_bare_root(term)
        return [*new.values()], term

    def _note_bare_root(self, term: Node) -> None:
        dialect = self.names.dialect
        letters = {node.name for node in walk(term) if isinstance(node, bound_tree.Letter)}
        for letter in sorted(letters - dialect.letters - {*"tuvwyzsTX"}):
            first, others = GREEK_LETTERS.get(letter, letter), range(1, dialect.points or 0)
            in_turn = first in ("a", "α") and len(others) < 4
            names = [chr(ord(first) + i) if in_turn else f"{first[0]}{i + 1}" for i in others]
            note(
                f"x was read as each root in turn, and {letter} as a letter. For the reverse, "
                f"give --variables {','.join([letter, *names])}."
            )


def _follows_sign(call: tree.Call, scope: Scope) -> bool:
    """Whether a sum is the whole term of the sum around it."""
    return scope.around is not None and scope.around.arguments[0][:2] == call[:2]


def _note_idle(
    call: tree.Call, read: ranges.Range, indices: Mapping[str, str], term: Node, scope: Scope
) -> None:
    """Note an index that runs but is not in the term, as i in a sum of x_j over j≠i."""
    used = free_points(term)
    idle = [name for name, index in indices.items() if index not in used]
    for name in idle if len(idle) < len(indices) else ():
        if name not in read.declared and name not in scope.indices:
            note(
                f"no outer sum fixes {name}, so the {call.name} runs over {name} too. For one "
                f"{call.name} at each {name}, put it within \\sum_{name} or \\prod_{name}."
            )


def _note_ranges(over: Over, written: Sequence[str], scope: Scope) -> None:
    """Note the other readings of a sum that has indices but no range."""
    name, command = over.name, "\\" + over.name[:4]
    new = [index for index in written if index not in scope.indices]
    if new and (kept := [index for index in written if index not in new]):
        note(
            f"the inner {name} has no range, so {kept[0]} runs anew in it. To keep it, write "
            f"{command}_{{{new[0]}≠{kept[0]}}}."
        )
    places = [node for node in walk(over.term) if isinstance(node, bound_tree.Coordinate)]
    monomial, distinct = summands.as_functions(over), f"{command}_{{{'≠'.join(written)}}}"
    if (repeats := summands.repeats(over)) > 1:
        multiply = f"multiply it by {repeats}, or " if name == "sum" else ""
        note(
            f"the {name} takes each distinct term once. For all distinct indices, "
            f"{multiply}write {distinct}."
        )
    if written[1:] and not (monomial and len({place.series for place in places}) == 1):
        unrestricted = f"{command}_{{{','.join(written)}}}"
        note(f"the {name} leaves out equal indices. To take them in, write {unrestricted}.")


def _over(
    call: tree.Call,
    scope: Scope,
    indices: Sequence[str],
    conditions: Sequence[Condition],
    term: Node,
) -> Over:
    used = free_points(term).union(*(condition[::2] for condition in conditions))
    outer = sorted(point for point in used - {*indices} if isinstance(point, str))
    return Over(call.name, indices, conditions, term, outer, Place(scope.source, call.at))


def _over_permutations(
    call: tree.Call, scope: Scope, moving: Sequence[str], term: Node, points: int
) -> Node:
    r"""Bind \sum_{sym} as each distinct term once, times the permutations that give it."""
    order = summands.each_term_once(term, moving, points)
    once = _over(call, scope, moving, [*order, *_all_distinct(moving)], term)
    check_digits(points - len(moving))  # n! has more than n bits
    times = factorial(points - len(moving)) * summands.repeats(once)
    check_digits(times.bit_length())
    if call.name == "product":
        return bound_tree.Power(once, Fraction(times), once.place)
    return bound_tree.Product([Fraction(times), summands.as_functions(once) or once])


def _in_turn(indices: Sequence[str]) -> list[Condition]:
    return [Condition(one, "→", other) for one, other in pairwise(indices)]


def _all_distinct(indices: Sequence[str]) -> list[Condition]:
    return [Condition(one, "≠", other) for one, other in combinations(indices, 2)]
