"""Arithmetic on polynomials in the members of a basis."""
