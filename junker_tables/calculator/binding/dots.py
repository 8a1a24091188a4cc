"""x_1 + x_2 + … + x_n as a sum over an index, and likewise a product."""

import re
from collections.abc import Sequence

from junker_tables.calculator.binding.ranges import ENDS
from junker_tables.syntax.tree import Call, Name, Node, Product, Sum, free_names, replaced, text_of

_Items = Sequence[tuple[bool, Node]]


def without_dots(node: Sum | Product, points: int | None) -> Sum | Product:
    """The first terms must be those of the points 1, 2, …. Other dots are left in."""
    items = list(node[1])
    if isinstance(node, Sum) and isinstance(first := items[0][1], Sum) and not first.terms[1:]:
        items[0] = first.terms[0] if not items[0][0] else items[0]  # a leading minus
    for at, (_, item) in enumerate(items):
        if isinstance(item, Name) and item.text == "…":
            for size in range(1, len(items) - at) if isinstance(node, Product) else [1]:
                if found := _run(items[:at], items[at + 1 : at + 1 + size], points):
                    start, mark, term = found
                    name = "sum" if isinstance(node, Sum) else "product"
                    whole = Call(item.at, name, (term, Name(item.at, "n")))
                    items[start : at + 1 + size] = [(mark, whole)]
                    return without_dots(type(node)(node.at, tuple(items)), points)
    return node


def _run(before: _Items, last: _Items, points: int | None) -> tuple[int, bool, Node] | None:
    """Where the run starts, whether it is subtracted or divides, and its general term."""
    if len({mark for mark, _ in last}) != 1:
        return None
    term = Product(last[0][1].at, tuple((False, n) for _, n in last)) if last[1:] else last[0][1]
    ending = re.compile(rf"(\D+?)(?:_[{''.join(ENDS[:4])}]|{points or '$.'})")
    stems = {n.text: m[1] for n in free_names(term) if (m := ending.fullmatch(n.text))}
    stems |= {n.text: "x" for n in free_names(term) if n.text == "xn"}

    def at_point(node: Node, index: str) -> Node:
        return replaced(node, {name: Name(0, stem + index) for name, stem in stems.items()})

    for count in range(1, len(before) // len(last) + 1) if stems else ():
        due = [(m, text_of(at_point(n, str(i + 1)))) for i in range(count) for m, n in last]
        if due == [(mark, text_of(n)) for mark, n in before[-len(due) :]]:
            return len(before) - len(due), last[0][0], at_point(term, "_n")
    return None
