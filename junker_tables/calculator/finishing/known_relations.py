"""The relations between the functions of a fixed number of points, as far as they are in reach."""

from collections.abc import Collection
from fractions import Fraction
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from junker_tables.algebra.bases import Basis
from junker_tables.calculator.relations.search import Search
from junker_tables.calculator.result import Lettered
from junker_tables.calculator.ring.arithmetic import padded
from junker_tables.combinatorics import Part, series_of
from junker_tables.errors import LimitError

_MOST_POINTS, _MOST_WEIGHTS = 4, 60  # for which all the relations are looked up
_MOST_POINTS_IN_PART, _MOST_WEIGHTS_IN_PART = 5, 20  # and for which some are


class Relations(NamedTuple):
    """Some relations between elementary functions.

    If they are `complete`, any values that keep them are those of some points.
    """

    polynomials: tuple[Lettered, ...] = ()
    complete: bool = True


def all_relations(points: int | None, series: int) -> Relations:
    """Return the relations up to twice the number of points in weight, which imply the others."""
    if points is None or series < 2:
        return Relations()
    if points > _MOST_POINTS or series > 4:
        return Relations((), False)
    return _within(points, (2 * points,) * series, _MOST_WEIGHTS)


def relations_of(points: int | None, parts: Collection[Part]) -> Relations:
    """Return the relations that bear on the elementary functions of these parts."""
    series = series_of(parts)
    if points is None or _are_free(points, parts):
        return Relations()
    if (relations := all_relations(points, series)).complete or points > _MOST_POINTS_IN_PART:
        return relations
    # If one series is known, the relations of low degree in the others give their functions.
    degrees = [max(padded(part)[s] for part in parts) for s in range(series)]
    degrees[degrees.index(max(degrees))] = 2 * points
    if series > 4:
        return relations
    return _within(points, tuple(degrees), _MOST_WEIGHTS_IN_PART)._replace(complete=False)


def _are_free(points: int, parts: Collection[Part]) -> bool:
    """Tell whether the elementary functions of these parts are known to take any values.

    Those of single series do, as the coefficients of polynomials. So do those up to weight 2, as
    every symmetric matrix is the scatter matrix of one more complex point than it has rows.
    """
    unmixed = all(sum(part) == max(part) for part in parts)
    return unmixed or (max(map(sum, parts)) <= 2 and points > series_of(parts))


@lru_cache(maxsize=16)
def _within(points: int, degrees: tuple[int, ...], most_weights: int) -> Relations:
    weights = [w for w in product(*(range(n + 1) for n in degrees)) if sum(w) <= 2 * points]
    if sum(sum(w) > points for w in weights) > most_weights:
        return Relations((), False)
    try:
        relations = [*Search(points, Basis.ELEMENTARY).minimal(weights[1:], None)]
    except LimitError:
        return Relations((), False)
    terms = ({(p, 0): Fraction(n) for p, n in relation.terms.items()} for relation in relations)
    return Relations(tuple({(): coefficients} for coefficients in terms))
