"""Turning the options of `relations` into the weights that are searched, and searching them."""

from collections.abc import Sequence
from typing import NamedTuple

from junker_tables.algebra.bases import Basis
from junker_tables.arguments import as_count
from junker_tables.book.catalogue import as_weight, weight_text
from junker_tables.calculator.relations.search import Relation, Search, weights_up_to
from junker_tables.errors import InputError


class RelationList(NamedTuple):
    """The relations that a search gave, with their basis and the weights that it covered."""

    basis: Basis
    relations: list[Relation]
    minimal: bool
    scope: str  # a phrase that says which weights were searched


def find_relations(
    points: int, weight: int | Sequence[int] | None, basis: str, minimal: bool, degree: int | None
) -> RelationList:
    """Check the options of `relations`, and search the weights that they ask for."""

    generators = Basis.named(basis)
    if generators not in (Basis.ELEMENTARY, Basis.POWER):
        verb = "are not searched for" if generators.definition.twisted else "have no"
        functions = generators.definition.functions
        raise InputError(f"{functions} {verb} relations. Choose elementary or power.")
    search = Search(as_count(points, "the number of points"), generators)
    degree = None if degree is None else as_count(degree, "the degree")
    minimal = minimal or (weight is None and degree is None)
    if isinstance(weight, Sequence):
        weights = [as_weight(weight)]
        scope = f"of weight {weight_text(weights[0])}"
    elif weight is None and degree is not None and not minimal:
        weights, scope = weights_up_to(search.degree_reach(degree)), "of any weight in two series"
    else:
        total = search.default_reach() if weight is None else as_count(weight, "the weight")
        weights, scope = weights_up_to(total), f"up to total weight {total} in two series"
    relations = (search.minimal if minimal else search.relations)(weights, degree)
    return RelationList(generators, list(relations), minimal, scope)
