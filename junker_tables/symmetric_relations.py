"""The public function `relations`, which lists the identities that hold for few points."""

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from junker_tables.algebra.bases import Basis
from junker_tables.symmetric import SymmetricFunction, from_terms

if TYPE_CHECKING:
    from junker_tables.calculator.relations.search import Relation


def relations(
    points: int,
    weight: int | Sequence[int] | None = None,
    *,
    basis: str = "elementary",
    minimal: bool = False,
    degree: int | None = None,
) -> list[SymmetricFunction]:
    """The polynomials in the elementary functions that vanish for so many points (§6, §7.3).

    Args:
        points: the number of points.
        weight: one weight, such as (4, 2), or a bound on the total weight in two series.
        basis: "power" for relations between power sums.
        minimal: keep only those that do not follow from lower ones. This is implied if there is
            neither a weight nor a degree.
        degree: keep only those with at most so many factors in a term.

    >>> [relation.name for relation in relations(3)]
    ['III32', 'III23', 'III42', 'III33', 'III24']
    """
    from junker_tables.calculator.relations.weights_to_search import find_relations

    search = find_relations(points, weight, basis, minimal, degree)
    return [from_relation(search.basis, relation) for relation in search.relations]


def from_relation(basis: Basis, relation: "Relation") -> SymmetricFunction:
    """Turn a relation that the search has given into a function."""
    terms = {(partition, 0): Fraction(n) for partition, n in relation.terms.items()}
    return from_terms(basis, terms, relation.name)
