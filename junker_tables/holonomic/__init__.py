"""Recurrences, differential equations and proofs of identities, after Koepf's report."""

from junker_tables.holonomic.contiguous_relations import relation
from junker_tables.holonomic.differential import ode
from junker_tables.holonomic.expansions import series
from junker_tables.holonomic.groebner_bases import groebner
from junker_tables.holonomic.proofs import prove
from junker_tables.holonomic.sequences import recurrence, summation

__all__ = ["groebner", "ode", "prove", "recurrence", "relation", "series", "summation"]
