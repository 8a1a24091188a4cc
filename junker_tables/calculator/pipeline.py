"""From a bound question to its checked answer."""

from collections.abc import Sequence
from typing import NamedTuple

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.data_points import Sample
from junker_tables.calculator.evaluation.choose_evaluator import apply_functions, evaluate
from junker_tables.calculator.evaluation.substitution import Substitution
from junker_tables.calculator.nodes import (
    Apply,
    Combination,
    Coordinate,
    Member,
    Node,
    NotSymmetric,
    Truncated,
    as_node,
    free_points,
    walk,
)
from junker_tables.calculator.result import Lettered, Value
from junker_tables.calculator.ring.arithmetic import Ring, padded
from junker_tables.calculator.ring.change_of_basis import Converter
from junker_tables.calculator.verification.check import Check
from junker_tables.combinatorics import Weight, weight_of
from junker_tables.errors import InputError, LimitError

_HEAVY = 40  # a function of this weight is too long in elementary ones to be taken at roots
_LONG = 15  # and power sums of this weight are quicker left as they are


class FinishOptions(NamedTuple):
    """What is to be done beyond the question."""

    polynomial: Sequence[Lettered] = ()  # whose roots are the points
    unknown: str = ""  # the letter that stands for each of them
    given: Sequence[tuple[str, Node]] = ()
    sample: Sample | None = None
    reduce: bool = False
    resolvent: str = ""
    weight: Weight = ()


def calculated(
    question: Node,
    basis: Basis,
    points: int | None,
    wishes: FinishOptions = FinishOptions(),  # noqa: B008
    vanishing: bool = True,
    checked: bool = True,
) -> Value:
    """Evaluate, finish and check. What is put in while finishing stays unchecked."""
    polynomial, given, sample = wishes.polynomial, wishes.given, wishes.sample
    if sample and points and not (isinstance(question, Truncated) or free_points(question)):
        return _at_sample(question, basis, wishes)
    converter, working, free = Converter(Ring(points, bool(sample))), basis, None
    if wishes.resolvent:
        from junker_tables.calculator.evaluation.resolvents import resolvent

        question = resolvent(question, wishes.resolvent, converter)
    if polynomial:
        working = free = _basis_at_roots(question, *(side for _, side in given))
    elif sample:
        working = free = Basis.POWER
    elif given or (wishes.reduce and basis is Basis.POWER):
        free = Basis.ELEMENTARY if points else basis if basis.of_products else Basis.POWER
    coefficients = [as_node(Value(Basis.ELEMENTARY, each)) for each in polynomial]
    taken = (
        _at_roots(question, converter, coefficients, not given)
        if polynomial
        else Substitution(question)
    )
    try:
        value = evaluate(taken.question, converter, working, free, vanishing)
    except LimitError as error:
        raise taken.obstacle or error from None
    sides = []
    for text, side in given:
        try:
            sides.append((text, evaluate(side, converter, working, free, all_guards=True)))
        except NotSymmetric as fault:
            fault.equation = text
            raise
    found = _of_weight(value, wishes.weight) if wishes.weight[1:] else value

    def finished(form: Value) -> Value:
        from junker_tables.calculator.finishing.substitute_and_cancel import finish

        return finish(form, converter, basis, polynomial, sides, sample, wishes.unknown)

    if wishes.reduce and basis is Basis.ELEMENTARY and points:
        from junker_tables.calculator.finishing.reduce_by_relations import shortened, size

        # Known values may settle the short form, and leave the long one open.
        forms = [found, shortened(found, points)] if given else [found]
        forms = [*map(finished, forms)] if value.divisors else forms
        found = min((shortened(form, points) for form in forms), key=size)
    elif value.divisors:
        found = finished(found)
    if not checked:
        return found
    check = Check(points, converter.ring.steps)
    unfinished = polynomial or given or sample or wishes.weight[1:]
    check.hold(taken.question, value if unfinished else found)
    check.hold_at_roots(taken.pieces, coefficients)
    for (_, side), (_, known) in zip(given, sides, strict=True):
        check.hold(side, known)
    if wishes.resolvent:
        from junker_tables.calculator.finishing.values_at_roots import note_rational_roots

        note_rational_roots(found, wishes.resolvent)
    unchecked = check.unchecked | _unchecked_steps(wishes)
    if check.outcome == "full" and not (value.parts or given) and taken.are_parts_of(question):
        unchecked -= {"roots"}  # they were all put in where the check saw it
    return found._replace(check=check.outcome, unchecked=unchecked)


def _unchecked_steps(wishes: FinishOptions) -> set[str]:
    """Each has the name of the option that asks for it."""
    steps = {
        "roots": wishes.polynomial,
        "given": wishes.given,
        "data": wishes.sample,
        "resolvent": wishes.resolvent,
        "weight": wishes.weight[1:],
    }
    return {name for name, is_taken in steps.items() if is_taken}


def _basis_at_roots(*nodes: Node) -> Basis:
    """The coefficients give both the elementary functions and the power sums."""
    inner = list(walk(*nodes))
    members = [n for n in inner if isinstance(n, Member) and n.basis is not Basis.ELEMENTARY]
    weight = max((sum(map(sum, member.parts)) for member in members), default=0)
    others = (n for n in inner if isinstance(n, Member | Combination | Coordinate | Apply))
    in_power_sums = all(isinstance(n, Member) and n.basis is Basis.POWER for n in others)
    return Basis.POWER if weight > (_LONG if in_power_sums else _HEAVY) else Basis.ELEMENTARY


def _at_roots(
    question: Node, converter: Converter, polynomial: Sequence[Node], is_last: bool
) -> Substitution:
    """Sums and products are taken with the roots put in, since they are far shorter so."""
    from junker_tables.calculator.evaluation.orbit_products import with_products_taken
    from junker_tables.calculator.evaluation.root_substitution import with_roots_taken

    taken = with_roots_taken(question, converter, polynomial, is_last)
    if taken.pieces or any(isinstance(node, Apply | Truncated) for node in walk(question)):
        return taken
    try:
        return with_products_taken(question, converter, polynomial)._replace(
            obstacle=taken.obstacle
        )
    except LimitError as error:
        raise taken.obstacle or error from None


def _of_weight(value: Value, weight: Weight) -> Value:
    """From the terms of that total weight."""
    if value.divides_by_functions:
        if value.series > 1 or any(weight[1:]):
            raise InputError("a quotient in several series has no single weight. Give a total one.")
        return value
    kept = {
        powers: {key: n for key, n in terms.items() if padded(weight_of(key[0])) == padded(weight)}
        for powers, terms in value.numerator.items()
    }
    return value._replace(numerator={powers: terms for powers, terms in kept.items() if terms})


def _at_sample(question: Node, basis: Basis, wishes: FinishOptions) -> Value:
    """This is the definition itself, so nothing is left to check it against."""
    from junker_tables.calculator.evaluation.data_evaluator import DataEvaluator
    from junker_tables.calculator.finishing.substitute_and_cancel import finish

    assert wishes.sample
    converter = Converter(Ring(wishes.sample.count))
    apply_functions(question, converter)
    value = DataEvaluator(question, converter, wishes.sample).fraction(
        Basis.POWER, Basis.POWER, False
    )
    check = Check(wishes.sample.count, 0)
    check.skip(question)
    unchecked = check.unchecked | _unchecked_steps(wishes)
    return finish(value, converter, basis)._replace(check=check.outcome, unchecked=unchecked)
