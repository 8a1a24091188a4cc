"""The steps from a bound question to its answer: evaluating, finishing and checking."""

from collections.abc import Sequence
from typing import NamedTuple

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.bound_tree import (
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
from junker_tables.calculator.data_points import Sample
from junker_tables.calculator.evaluation.choose_evaluator import apply_functions, evaluate
from junker_tables.calculator.evaluation.substitution import Substitution
from junker_tables.calculator.result import Lettered, Value, VanishingDivisor
from junker_tables.calculator.ring.arithmetic import Ring, padded
from junker_tables.calculator.ring.change_of_basis import Converter
from junker_tables.calculator.verification.check import Check
from junker_tables.combinatorics import Weight, weight_of
from junker_tables.errors import InputError, LimitError

_HEAVY = 40  # a function of this weight is too long in elementary ones to be taken at roots
_LONG = 15  # and power sums of this weight are quicker left as they are


class FinishOptions(NamedTuple):
    """The options that act on the value of a question, such as `--roots` and `--given`."""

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
    options: FinishOptions = FinishOptions(),  # noqa: B008
    vanishing: bool = True,
    checked: bool = True,
) -> Value:
    """Evaluate, finish and check a question. What is put in while finishing stays unchecked."""
    if options.sample and points and not (isinstance(question, Truncated) or free_points(question)):
        return _at_sample(question, basis, options)
    converter = Converter(Ring(points, bool(options.sample)))
    if options.resolvent:
        from junker_tables.calculator.evaluation.resolvents import resolvent

        question = resolvent(question, options.resolvent, converter)
    substitution = Substitution(question)
    if options.polynomial:
        substitution = _at_roots(question, converter, _coefficients(options), not options.given)
    evaluation = _evaluated(question, substitution, converter, basis, options, vanishing)
    try:
        answer = _finished(evaluation, converter, basis, options)
    except VanishingDivisor:
        if not substitution.is_partial:
            raise
        # The divisor may cancel against a product that was replaced by its value at the roots.
        general = Substitution(question, obstacle=substitution.obstacle)
        evaluation = _evaluated(question, general, converter, basis, options, vanishing)
        answer = _finished(evaluation, converter, basis, options)
    if not checked:
        return answer
    answer = _checked(question, evaluation, answer, converter.ring, options)
    if options.resolvent:
        from junker_tables.calculator.finishing.values_at_roots import note_rational_roots

        note_rational_roots(answer, options.resolvent)
    return answer


class _Evaluation(NamedTuple):
    """The values of a question and of its given equations, before they are finished."""

    substitution: Substitution  # the question, with its sums at the roots replaced by their values
    value: Value
    sides: Sequence[tuple[str, Value]]  # the text of each equation, and its left less its right


def _evaluated(
    question: Node,
    substitution: Substitution,
    converter: Converter,
    basis: Basis,
    options: FinishOptions,
    vanishing: bool,
) -> _Evaluation:
    """Evaluate what a substitution has left of a question, and the given equations.

    If some parts are already taken at the roots and others are not, no divisor may be cancelled.
    """
    working, free = _working_bases(question, basis, converter.ring.points, options)
    all_guards = substitution.is_partial
    try:
        value = evaluate(substitution.question, converter, working, free, vanishing, all_guards)
    except LimitError as error:
        raise substitution.obstacle or error from None
    sides = []
    for text, side in options.given:
        try:
            sides.append((text, evaluate(side, converter, working, free, all_guards=True)))
        except NotSymmetric as fault:
            fault.equation = text
            raise
    return _Evaluation(substitution, value, sides)


def _working_bases(
    question: Node, basis: Basis, points: int | None, options: FinishOptions
) -> tuple[Basis, Basis | None]:
    """Choose the basis of the value, and that of the independent generators if any are needed."""
    if options.polynomial:
        at_roots = _basis_at_roots(question, *(side for _, side in options.given))
        return at_roots, at_roots
    if options.sample:
        return Basis.POWER, Basis.POWER
    if not (options.given or (options.reduce and basis is Basis.POWER)):
        return basis, None
    if points:
        return basis, Basis.ELEMENTARY
    return basis, basis if basis.of_products else Basis.POWER


def _coefficients(options: FinishOptions) -> list[Node]:
    return [as_node(Value(Basis.ELEMENTARY, coefficient)) for coefficient in options.polynomial]


def _finished(
    evaluation: _Evaluation, converter: Converter, basis: Basis, options: FinishOptions
) -> Value:
    """Keep the weight that was asked for, put in what is known, cancel, and shorten."""
    value, points = evaluation.value, converter.ring.points
    kept = _of_weight(value, options.weight) if options.weight[1:] else value

    def finished(form: Value) -> Value:
        if not value.divisors:
            return form
        from junker_tables.calculator.finishing.substitute_and_cancel import finish

        known = options.polynomial, evaluation.sides, options.sample, options.unknown
        return finish(form, converter, basis, *known)

    if not (options.reduce and basis is Basis.ELEMENTARY and points):
        return finished(kept)
    from junker_tables.calculator.finishing.reduce_by_relations import shortened, size

    # Known values may settle the short form, and leave the long one open.
    forms = [kept, shortened(kept, points)] if options.given else [kept]
    forms = [finished(form) for form in forms]
    return min((shortened(form, points) for form in forms), key=size)


def _checked(
    question: Node, evaluation: _Evaluation, answer: Value, ring: Ring, options: FinishOptions
) -> Value:
    """Check the calculation at random points, and record in the answer how far the check went."""
    substitution, value, sides = evaluation
    check = Check(ring.points, ring.steps)
    finishing_changes = options.polynomial or options.given or options.sample or options.weight[1:]
    check.hold(substitution.question, value if finishing_changes else answer)
    check.hold_at_roots(substitution.pieces, _coefficients(options))
    for (_, side), (_, known) in zip(options.given, sides, strict=True):
        check.hold(side, known)
    unchecked = check.unchecked | _unchecked_steps(options)
    has_no_functions = not (value.parts or options.given)
    if check.outcome == "full" and has_no_functions and substitution.are_parts_of(question):
        unchecked -= {"roots"}  # they were all put in where the check saw it
    return answer._replace(check=check.outcome, unchecked=unchecked)


def _unchecked_steps(options: FinishOptions) -> set[str]:
    """Name the finishing steps that were taken, each by the option that asks for it."""
    steps = {
        "roots": options.polynomial,
        "given": options.given,
        "data": options.sample,
        "resolvent": options.resolvent,
        "weight": options.weight[1:],
    }
    return {name for name, is_taken in steps.items() if is_taken}


def _basis_at_roots(*nodes: Node) -> Basis:
    """Choose elementary functions or power sums to work in; the coefficients give either."""
    inner = list(walk(*nodes))
    members = [n for n in inner if isinstance(n, Member) and n.basis is not Basis.ELEMENTARY]
    weight = max((sum(map(sum, member.parts)) for member in members), default=0)
    others = (n for n in inner if isinstance(n, Member | Combination | Coordinate | Apply))
    in_power_sums = all(isinstance(n, Member) and n.basis is Basis.POWER for n in others)
    return Basis.POWER if weight > (_LONG if in_power_sums else _HEAVY) else Basis.ELEMENTARY


def _at_roots(
    question: Node, converter: Converter, polynomial: Sequence[Node], is_last: bool
) -> Substitution:
    """Take sums and products with the roots put in, since they are far shorter so."""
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
    """Keep the terms of one weight, from a value whose terms have that total weight."""
    if value.divides_by_functions:
        if value.series > 1 or any(weight[1:]):
            raise InputError("a quotient in several series has no single weight. Give a total one.")
        return value
    kept = {
        powers: {key: n for key, n in terms.items() if padded(weight_of(key[0])) == padded(weight)}
        for powers, terms in value.numerator.items()
    }
    return value._replace(numerator={powers: terms for powers, terms in kept.items() if terms})


def _at_sample(question: Node, basis: Basis, options: FinishOptions) -> Value:
    """Evaluate a question at the data term by term.

    As that is the definition, it is not checked.
    """
    from junker_tables.calculator.evaluation.data_evaluator import DataEvaluator
    from junker_tables.calculator.finishing.substitute_and_cancel import finish

    assert options.sample
    converter = Converter(Ring(options.sample.count))
    apply_functions(question, converter)
    value = DataEvaluator(question, converter, options.sample).fraction(
        Basis.POWER, Basis.POWER, False
    )
    check = Check(options.sample.count, 0)
    check.skip(question)
    unchecked = check.unchecked | _unchecked_steps(options)
    return finish(value, converter, basis)._replace(check=check.outcome, unchecked=unchecked)
