"""The machinery of the tables: exact rows of integers in NumPy arrays, indexed by partitions."""
