"""Writing out shorthand in a tree: named polynomials, binomials, E and Var, sums over numbers.

This comes before any name is read, so the line "Read as" and the check need to know none of it.
"""

from collections.abc import Container, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import islice
from math import factorial, perm

from junker_tables import limits
from junker_tables.calculator.binding.ellipsis import (
    DOTS,
    check_lists,
    without_dotted_list,
    without_dotted_powers,
)
from junker_tables.calculator.binding.sum_extent import is_bracketed, is_sign
from junker_tables.syntax.evaluator import Fault
from junker_tables.syntax.numbers import check_digits, number_in
from junker_tables.syntax.source_text import Source
from junker_tables.syntax.tree import (
    Call,
    Name,
    Node,
    Number,
    Power,
    Product,
    Sum,
    replaced,
    walk,
)
from junker_tables.textio.notes import note

Polynomials = Mapping[str, Mapping[int, Node] | None]
"""For each name, the coefficient of each power. None marks a quotient that has a name."""

_MOMENTS = {"E": 1, "Var": 1, "Cov": 2}  # with the number of their arguments
_MOST_NODES = 200_000  # of one piece of shorthand, written out


def shorthand_names(polynomials: Polynomials, declared: frozenset[str], lettered: bool) -> set[str]:
    """List the functions that are shorthand, for the parser.

    Where any letter may be a coefficient, E(…) stays a product.
    """
    names = {"factorial", "binomial", *(f"{name}(" for name in polynomials)}
    names |= {f"{name}(" for name in ("Var", "Cov") if name not in declared}
    names |= {f"{name}[" for name in ("E", "mean") if name not in declared}
    if not (lettered or "E" in declared):
        names.add("E(")
    return names


def written_out(
    node: Node, source: Source, polynomials: Polynomials, families: Container[str]
) -> Node:
    """Give a tree without its shorthand. `families` are the stems of functions such as p_k."""
    if not any(isinstance(n, Call) or n[1:] == DOTS for n in walk(node)):
        return node
    check_lists(node, source)
    return _written_out(node, source, polynomials, families)


def _written_out(
    node: Node, source: Source, polynomials: Polynomials, families: Container[str]
) -> Node:
    def inner(child: Node) -> Node:
        return _written_out(child, source, polynomials, families)

    try:
        match node:
            case Sum(at, terms):
                return without_dotted_powers(
                    Sum(at, tuple((m, inner(n)) for m, n in terms)), source
                )
            case Product(at, factors, joints):
                return Product(at, tuple((under, inner(n)) for under, n in factors), joints)
            case Power(at, base, exponent):
                if isinstance(base, Call) and base.name == "E" and type(base.arguments[0]) is Sum:
                    note(
                        "E(a-b)^2 was read as a power of the mean. For the mean of the power, "
                        "write E((a-b)^2)."
                    )
                return Power(at, inner(base), inner(exponent))
            case Call(_, "of"):
                return without_dotted_list(node)
            case Call(at, name, arguments):
                if (terms_of := _terms_of(node, source, families)) is not None:
                    if parted := _ended_sooner(node, source):
                        return inner(parted)
                    _note_fixed_factors(node, source)
                    return _joined(node, map(inner, terms_of), source)
                call = Call(at, name, tuple(map(inner, arguments)))
                long = _call(call, source, polynomials)
                if long is not call:
                    _size(long, _MOST_NODES, source)
                return long
    except Fault as fault:
        raise source.error(node.at, fault.problem, fault.cure) from None
    return node


def _call(call: Call, source: Source, polynomials: Polynomials) -> Node:
    name = call.name.rstrip("'")
    counts = {"factorial": 1, "binomial": 2, **_MOMENTS, **dict.fromkeys(polynomials, 1)}
    if name != call.name and name not in polynomials:
        raise Fault(f"{name} has no derivative", "Leave out the prime.")
    if name not in counts:
        return call
    if len(call.arguments) != counts[name]:
        listed = ", ".join("fg"[: counts[name]])
        raise Fault(f"{name} has the wrong number of arguments", f"Write {name}({listed}).")
    at, first, last = call.at, call.arguments[0], call.arguments[-1]
    if name in polynomials:
        return _polynomial(call, polynomials[name], len(call.name) - len(name))
    if name == "E":
        return _mean(first, at)
    if name in _MOMENTS:
        both = _mean(_product(at, first, last), at)
        return Sum(at, ((False, both), (True, _product(at, _mean(first, at), _mean(last, at)))))
    count = _whole(last, source)
    if count is None or count < 0:
        which = "a factorial" if name == "factorial" else "the lower place of a binomial"
        raise Fault(f"{which} needs a whole number from 0 on", "Put one in.")
    check_digits(count)
    divisor = factorial(count)
    check_digits(divisor.bit_length())
    if name == "factorial":
        return Number(at, Fraction(divisor))
    falling = [Sum(at, ((False, first), (True, Number(at, Fraction(k))))) for k in range(1, count)]
    top = first if count else Power(at, first, Number(at, Fraction(0)))
    binomial = _product(at, Number(at, Fraction(1, divisor)), top, *falling)
    value = number_in(binomial, source)
    return binomial if value is None else Number(at, value)


def _mean(term: Node, at: int) -> Call:
    return Call(at, "mean", (term,))


def _product(at: int, *factors: Node) -> Product:
    return Product(at, tuple((False, factor) for factor in factors))


def _polynomial(call: Call, coefficients: Mapping[int, Node] | None, order: int) -> Node:
    """Write out a named polynomial, or its derivative of some order, at the call's argument."""
    if coefficients is None:
        raise Fault(f"{call.name[:30]} is no polynomial", "Write its value out.")
    at, (argument,) = call.at, call.arguments
    terms: list[Node] = []
    for power, coefficient in sorted(coefficients.items(), reverse=True):
        if power < order:
            continue
        factors = [replaced(coefficient, {}, at)]
        if order:
            factors.insert(0, Number(at, Fraction(perm(power, order))))
        if power == order + 1:
            factors.append(argument)
        elif power > order or not terms:  # even a constant keeps its argument, to have it read
            factors.append(Power(at, argument, Number(at, Fraction(power - order))))
        others = [factor for factor in factors if factor != Number(at, Fraction(1))] or factors
        terms.append(_product(at, *others) if others[1:] else others[0])
    zero = _product(at, Number(at, Fraction(0)), argument)
    return Sum(at, tuple((False, term) for term in terms or [zero]))


def _terms_of(call: Call, source: Source, families: Container[str]) -> Iterator[Node] | None:
    r"""List the terms of a sum or product whose index is a number, as in \sum_{k=0}^4 x^k.

    The degree of a function is one too, as in \sum_{k=1}^2 p_k.
    """
    if call.name not in ("sum", "product"):
        return None
    match call.arguments:
        case (term, Name(_, index), lower, upper):
            pass
        case (term, Call(_, "range", (Call(_, _, (lower, first, Name(_, index), last, upper)),))):
            if not first[1] == last[1] == "≤":
                return None
        case _:
            return None
    names = {node.text for node in walk(term) if isinstance(node, Name)}
    subscripted = [name for name in names if name.endswith(f"_{index}")]
    is_degree = any(name[:-2] in families for name in subscripted) and isinstance(upper, Number)
    if not (is_degree or _is_number_in(term, index)):
        return None
    start, stop = _whole(lower, source), _whole(upper, source)
    if start is None or stop is None or stop < start:
        raise Fault(
            f"the index {index} stands in the term",
            f"Then it needs whole numbers as bounds, as in _{{{index}=0}}^4.",
        )
    if stop - start > limits.MAX_LETTER_POWER:
        problem = f"this {call.name} has more than {limits.MAX_LETTER_POWER:,} terms"
        raise source.limit(call.at, problem, "Lower its bounds.")
    if subscripted and start < 0:
        raise Fault(f"{min(subscripted)} would have a negative subscript", "Start at 0 or later.")

    def at_index(k: int) -> Node:
        images: dict[str, Node] = {name: Name(0, f"{name[:-2]}{k}") for name in subscripted}
        return replaced(term, images | {index: Number(0, Fraction(k))})

    return map(at_index, range(start, stop + 1))


def _index_of(call: Call) -> str:
    """The one index of a sum that has two bounds, or nothing."""
    match call.arguments:
        case (_, Name(_, index), _, _):
            return index
        case (_, Call(_, "range", (Call(_, _, (_, _, Name(_, index), _, _)),))):
            return index
    return ""


def _uses(node: Node, index: str) -> bool:
    """Whether a node depends on an index. An inner sum may have its own index of that name."""
    if isinstance(node, Call) and node.name in ("sum", "product") and _index_of(node) == index:
        names = [n.text for n in walk(*node.arguments[1:]) if isinstance(n, Name)]
        return names.count(index) > 1
    return any(isinstance(n, Name) and n.text.split("_")[-1] == index for n in walk(node))


def _open_term(call: Call, source: Source) -> Product | None:
    """The factors after a sign, if no bracket shows where they end."""
    term = call.arguments[0]
    if is_sign(call, source) and isinstance(term, Product) and not is_bracketed(term, source):
        return term
    return None


def _ended_sooner(call: Call, source: Source) -> Product | None:
    """As over the points, a sign ends before a further one that does not use its index."""
    if not (term := _open_term(call, source)):
        return None
    *factors, (divides, last) = term.factors
    further = isinstance(last, Call) and is_sign(last, source) and not is_bracketed(last, source)
    if not (factors and further) or _uses(last, _index_of(call)):
        return None
    shorter = Product(term.at, tuple(factors), term.joints[:-1]) if factors[1:] else factors[0][1]
    first = call._replace(arguments=(shorter, *call.arguments[1:]))
    return Product(call.at, ((False, first), (divides, last)))


def _note_fixed_factors(call: Call, source: Source) -> None:
    if call.name == "product" and (term := _open_term(call, source)):
        last = term.factors[-1][1]
        if not (isinstance(last, Number) or _uses(last, _index_of(call))):
            note("a product takes in all the factors after it. To end it sooner, bracket it.")


def _is_number_in(node: Node, index: str) -> bool:
    """Whether the index itself stands in the node, other than in the range of an inner sum."""
    match node:
        case Sum(_, pairs) | Product(_, pairs):
            children: Sequence[Node] = [child for _, child in pairs]
        case Call(_, name, arguments):
            children = arguments[:1] if name in ("sum", "product") else arguments
        case Power(_, base, exponent):
            children = base, exponent
        case _:
            return isinstance(node, Name) and (node.text, node.vectors) == (index, ())
    return any(_is_number_in(child, index) for child in children)


def _joined(call: Call, terms: Iterator[Node], source: Source) -> Node:
    pairs, room = [], _MOST_NODES
    for term in terms:
        room -= _size(term, room, source)
        pairs.append((False, term))
    return Sum(call.at, tuple(pairs)) if call.name == "sum" else Product(call.at, tuple(pairs))


def _size(node: Node, most: int, source: Source) -> int:
    """Count the nodes of a tree, and refuse too many. Nested shorthand grows quickly."""
    size = sum(1 for _ in islice(walk(node), most + 1))
    if size > most:
        raise source.limit(node.at, "this is too long to write out", "Simplify it.")
    return size


def _whole(node: Node, source: Source) -> int | None:
    value = number_in(node, source)
    return int(value) if value is not None and value.denominator == 1 else None
