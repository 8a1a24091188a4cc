"""Exact facts about the common points of plane curves: Parts II and III of Junker's paper."""

from junker_tables.curves.conditions import common, singular
from junker_tables.curves.generic_formulas import doubly_symmetric, formulas
from junker_tables.curves.intersection import intersect
from junker_tables.curves.splitting import splits

__all__ = ["common", "doubly_symmetric", "formulas", "intersect", "singular", "splits"]
