"""The relations of a given number of points, as symmetric functions."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from junker_tables.arguments import as_count
from junker_tables.basis import Basis
from junker_tables.catalogue import as_weight, weight_text
from junker_tables.errors import InputError
from junker_tables.symmetric import SymmetricFunction, from_terms


class Found(NamedTuple):
    functions: list[SymmetricFunction]
    minimal: bool
    scope: str  # the weights that were searched, in words


def relations(
    points: int,
    weight: int | Sequence[int] | None = None,
    *,
    basis: str = "elementary",
    minimal: bool = False,
    degree: int | None = None,
) -> list[SymmetricFunction]:
    """The identities between the elementary functions, or power sums, of so many points (§6).

    `weight` is one weight, such as (4, 2), or a bound on the total weight in two series. With
    neither a weight nor a degree, the result is the minimal relations.

    >>> [relation.name for relation in relations(3)]
    ['III32', 'III23', 'III42', 'III33', 'III24']
    """
    return find_relations(points, weight, basis, minimal, degree).functions


def find_relations(
    points: int, weight: int | Sequence[int] | None, basis: str, minimal: bool, degree: int | None
) -> Found:
    from junker_tables.algebra.relations import Search, weights_up_to

    generators = Basis.named(basis)
    if generators is Basis.MONOMIAL:
        raise InputError("monomial functions have no relations. Choose elementary or power.")
    search = Search(as_count(points, "the number of points"), generators)
    degree = None if degree is None else as_count(degree, "the degree")
    minimal = minimal or (weight is None and degree is None)
    if isinstance(weight, Sequence):
        weights = [as_weight(weight)]
        scope = f"of weight {weight_text(weights[0])}"
    elif weight is None and degree is not None and not minimal:
        weights, scope = weights_up_to(search.degree_reach(degree)), "of any weight"
    else:
        total = search.default_reach() if weight is None else as_count(weight, "the weight")
        weights, scope = weights_up_to(total), f"up to total weight {total}"
    functions = [
        from_terms(generators, {(p, 0): Fraction(n) for p, n in terms.items()}, name)
        for _, terms, name in (search.minimal if minimal else search.relations)(weights, degree)
    ]
    return Found(functions, minimal, scope)
