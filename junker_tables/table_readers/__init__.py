"""Reading a file into rows of cells, one module a format. It serves `diff` and `expand --data`."""
