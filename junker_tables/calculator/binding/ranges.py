"""Reading the range of a sum: the indices under and above its sign, and their conditions."""

from collections import Counter
from collections.abc import Container, Iterator, Mapping, Sequence
from itertools import combinations, compress, cycle, groupby, pairwise, product
from typing import NamedTuple

from junker_tables.calculator.bound_tree import Condition
from junker_tables.syntax.evaluator import Fault
from junker_tables.syntax.tree import Call, Name, Node, Number, Product, Sum

ENDS = ("n", "N", "r", "m", "oo", "∞")
"""Each of these stands for the last point."""

_FIRST, _LAST = "", "$"  # the place before the first point, and the last point
_SIGNS = {None: "≠", 0: "≤", 1: "<"}
_GAPS = {"≤": 0, "<": 1}
_TURNED = {1: {"<": "<", "≤": "≤", "≠": "≠"}, -1: {">": "<", "≥": "≤", "≠": "≠"}}
_AT_MOST = Name(0, "≤")


class Bound(NamedTuple):
    """One condition of a range: `left` + `gap` ≤ `right`, or without a gap `left` ≠ `right`."""

    left: str
    gap: int | None
    right: str
    turned: bool = False  # whether the right side was written first


class Range(NamedTuple):
    """What stands under and above one sum: its indices, and their bounds."""

    names: list[str]  # in the order in which they are written
    bounds: list[Bound]
    declared: set[str]  # those that stand by themselves, or only between numbers and ends

    @property
    def between(self) -> list[Bound]:
        """The bounds between two indices, without those at the first and the last point."""
        return [bound for bound in self.bounds if not {bound.left, bound.right} & {_FIRST, _LAST}]

    @property
    def starts(self) -> bool:
        """Whether the range says at which point an index starts."""
        return any(bound.left == _FIRST for bound in self.bounds)

    def until(
        self, end: Node, indices: Sequence[str], used: Container[str], points: int | None
    ) -> "Range":
        """Add a bound that stands above the sign, and holds for each of these indices."""
        name, more = _side(end, True, used, points)
        if name in indices:
            raise _not_understood()
        return self._replace(bounds=[*self.bounds, *(Bound(i, -more, name) for i in indices)])

    def conditions(self, named: Mapping[str, str]) -> list[Condition]:
        """Give the conditions between the indices, which `named` has for each typed letter."""
        if {name for bound in self.bounds for name in (bound.left, bound.right)} - {
            *named,
            _FIRST,
            _LAST,
        }:
            raise _partial()
        if any(bound.gap not in _SIGNS for bound in self.between):
            raise _not_understood()
        return [Condition(named[a], _SIGNS[gap], named[b]) for a, gap, b, _ in self.between]

    def check_margins(self, named: Mapping[str, str], conditions: Sequence[Condition]) -> None:
        """Refuse a range that leaves out points at the ends, unless the conditions do so anyway."""
        before, after = depths(conditions), depths([Condition(*c[::-1]) for c in conditions])
        for left, gap, right, _ in {*self.bounds} - {*self.between}:
            if left == _FIRST and right in named:
                allowed = range(1, before[named[right]] + 2)
            else:
                allowed = range(after[named[left]] + 1 if left in named and right == _LAST else 0)
            if gap not in allowed:
                raise _partial()


def depths(conditions: Sequence[Condition]) -> Counter[str]:
    """Count for each index how many points must lie before it."""
    earlier = Counter[str]()
    for _ in {condition.right for condition in conditions}:
        for left, sign, right in conditions:
            if sign in _GAPS:
                earlier[right] = max(earlier[right], earlier[left] + _GAPS[sign])
    return earlier


def is_cycle(call: Call) -> bool:
    r"""Whether a sum has the range of \sum_{cyc} or \sum_{sym}."""
    return any(argument[1] in ("cyc", "cyclic", "sym") for argument in call.arguments[1:2])


def split_until(call: Call) -> tuple[Call, Node | None]:
    """Part a sum from its upper bound, if that belongs to no lower one."""
    *arguments, last = call.arguments
    if isinstance(last, Call) and last.name == "until":
        return call._replace(arguments=tuple(arguments)), last.arguments[0]
    return call, None


def check_last(end: Node | None, points: int | None) -> None:
    """Refuse any bound but the last point above a sum that names no index."""
    if end is not None and _side(end, True, (), points) != (_LAST, 0):
        raise _partial()


def read_range(
    under: Sequence[Node], outer: Sequence[str], used: Container[str], points: int | None
) -> Range:
    """Read the range in the further arguments of a sum. `outer` has the indices around it.

    A letter such as n is an index if it is `used` as one, and else the last point.
    """
    match under:
        case [Call(_, "range", calls)]:
            chains = [list(call.arguments) for call in calls if isinstance(call, Call)]
            chains = _with_lists_as_bounds(chains, used)
        case [index, lower, *upper] if upper or isinstance(lower, Number):
            chains = [[lower, _AT_MOST, index, *(n for end in upper for n in (_AT_MOST, end))]]
        case [index]:
            chains = [[index]]
        case _:
            raise _not_understood()
    read, lone, relations = Range([], [], set()), [list[str]()], list[list[Bound]]()
    for chain in chains:
        if not chain[1:]:
            names = _listed_indices(chain[0], used, lone[-1])
            lone[-1] += names
        else:
            names, bounds = _relation(chain, bool(under[1:]), outer, used, points)
            if len(indices := {*names} - {_FIRST, _LAST}) == 1:
                read.declared.update(indices)
            lone.append([])
            relations.append(bounds)
        read.names.extend(names)
    read.bounds.extend(_shared(relations, lone, outer))
    shared = {*read.bounds}.difference(*relations)
    joined = {name for bound in shared for name in (bound.left, bound.right)}
    related = {name for bound in read.bounds for name in (bound.left, bound.right)}
    read.declared.update({*lone[0]} - joined, {*read.names} - related)
    names = [str(under[0][1])] if under[1:] else read.names  # in j = i + 1, only j is new
    if not (names := [*dict.fromkeys(name for name in names if name.isalpha())]):
        raise _not_understood()
    return read._replace(names=names)


def _listed_indices(node: Node, used: Container[str], earlier: Sequence[str]) -> list[str]:
    """The indices that stand by themselves: i, or a run such as ij. None may come twice."""
    items = [factor for _, factor in node.factors] if isinstance(node, Product) else [node]
    if any(isinstance(item, Number) for item in items):
        raise _partial()
    names = [_side(item, False, used, None)[0] for item in items]
    if twice := [name for name, times in Counter([*earlier, *names]).items() if name and times > 1]:
        raise Fault(f"the range has the index {twice[0]} twice", "Rename one of the two.")
    return names


def _relation(
    chain: Sequence[Node],
    has_bounds: bool,
    outer: Sequence[str],
    used: Container[str],
    points: int | None,
) -> tuple[list[str], list[Bound]]:
    """Read a chain such as 1 ≤ i < j ≤ n: its names as they are written, and its bounds.

    With `has_bounds` it was typed as a lower and an upper bound, so that its end is no new index.
    """
    direction = -1 if chain[1][1] in (">", "≥") else 1
    rising = chain[::direction]
    signs = [_TURNED[direction].get(str(sign[1])) for sign in rising[1::2]]
    sides = [_side(item, item is rising[-1], used, points) for item in rising[::2]]
    end = sides[-1][0]
    ends_at_letter = signs[1:] and signs[-1] == "≤" and end not in (_LAST, *outer)
    if ends_at_letter and (has_bounds or end not in used):
        raise _partial()
    pairs = combinations(sides, 2) if {*signs} == {"≠"} else pairwise(sides)
    bounds = []
    for ((left, left_shift), (right, right_shift)), sign in zip(pairs, cycle(signs)):
        if sign is None or (sign == "≠" and left_shift != right_shift):
            raise _not_understood()
        if left == right and left.isalpha():
            raise Fault(f"the range compares {left} with itself", "Rename one of the two.")
        gap = None if sign == "≠" else left_shift - right_shift + _GAPS[sign]
        bounds.append(Bound(left, gap, right, turned=direction < 0))
    return [name for name, _ in sides[::direction]], bounds


def _with_lists_as_bounds(chains: Sequence[list[Node]], used: Container[str]) -> list[list[Node]]:
    """Write i = 1, 2, 3 as 1 ≤ i ≤ 3, and likewise i = 1, …, n and i = 1, n."""

    def is_value(chain: Sequence[Node]) -> bool:
        match chain:
            case [Name(_, text)]:
                return text == "…" or (text in ENDS and text not in used)
        return len(chain) == 1 and isinstance(chain[0], Number)

    joined: list[list[Node]] = []
    for are_values, group in groupby(chains, is_value):
        match joined[-1:]:
            case [[Number() as first, Name(_, "≤"), Name()]] if are_values:
                joined[-1] = [*joined[-1], _AT_MOST, _last_value(first, [c[0] for c in group])]
            case _:
                joined += group
    return joined


def _last_value(first: Number, later: Sequence[Node]) -> Node:
    """The end of a list of values, which must leave none out."""
    *between, last = later
    if between and between[-1][1] == "…":
        between.pop()
    elif isinstance(last, Number) or between:
        between.append(last)
    if any(item[1] != first.value + step for step, item in enumerate(between, start=1)):
        raise _partial()
    return last


def _shared(
    relations: Sequence[Sequence[Bound]], lone: Sequence[Sequence[str]], outer: Container[str]
) -> Iterator[Bound]:
    """List the bounds. In k, l ≠ i, j the `lone` names around a relation join its sides.

    Names among which is one of the relation's own only declare the indices, as in i, j, i ≠ j.
    """
    names = [{name for b in chain for name in (b.left, b.right)} for chain in relations]
    inner = [len(chain_names - {_FIRST, _LAST}) > 1 for chain_names in names]
    joins = {
        (i, i + side): bool(lone[i + side]) and inner[i] and not names[i] & {*lone[i + side]}
        for i in range(len(relations))
        for side in (0, 1)
    }
    for i, bounds in enumerate(relations):
        before, after = ([*lone[at]] if joins[i, at] else [] for at in (i, i + 1))
        related = set[str]().union(*compress(names, inner))
        anchored = any(name in outer for name in names[i])
        for name in before + after:
            unclear = bounds[1:] or (after and joins.get((i + 1, i + 1)))
            if unclear or not (anchored or name in outer or name in related):
                raise Fault(
                    f"the range may or may not restrict {name}", "Write each condition out."
                )
        for bound in bounds:
            lefts, rights = (after, before) if bound.turned else (before, after)
            for left, right in product([bound.left, *lefts], [bound.right, *rights]):
                yield Bound(left, bound.gap, right)


def _side(node: Node, last: bool, used: Container[str], points: int | None) -> tuple[str, int]:
    """Read an index or an end, and what is added to it. Only the `last` can be the end."""
    match node:
        case Number(_, value) if value.denominator == 1:
            if last and not points and value > 1:
                raise Fault("a sum runs over all the points", f"Give --points {value}.")
            return (_LAST, int(value) - points) if last and points else (_FIRST, int(value))
        case Name(_, text, ()) if text in ENDS and last and text not in used:
            return _LAST, 0
        case Name(_, text, ()) if len(text) == 1 and text.isalpha():
            return text, 0
        case Sum(_, ((False, first), (minus, Number(_, value)))) if value.denominator == 1:
            name, more = _side(first, last, used, points)
            return name, more + int(-value if minus else value)
    raise _not_understood()


def _partial() -> Fault:
    return Fault("a sum runs over all the points", "Leave out its bounds.")


def _not_understood() -> Fault:
    return Fault("this range is not understood", "Write one such as i<j, or j=i+1 up to n.")
