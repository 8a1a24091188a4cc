"""Checking an answer: it and its question are evaluated at random points, from the definitions."""
