"""Exact coefficients with letters: polynomials and rational functions on FLINT, and their text."""
