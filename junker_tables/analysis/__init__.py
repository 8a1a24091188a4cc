"""Special functions, rational functions and Taylor series, for `series` and `holonomic`."""
