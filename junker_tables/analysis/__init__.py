"""Special functions, Taylor series, certified digits, and the results of the companions.

The companions are the packages `curves`, `series` and `holonomic`. The calculator uses the series
and the digits too.
"""
