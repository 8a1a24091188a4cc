"""The values of expressions at numbers, straight from the definitions.

This is the second opinion on every result of `holonomic`. It shares the parser with the methods
that find those results, and nothing else: no recurrence, no rule of rewriting, no SymPy.
"""
