"""Polynomials and rational functions in letters, on FLINT, and their text."""
